package display

import (
	"fmt"
	"image"
	stddraw "image/draw"
	"reflect"
	"strings"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"krylov/internal/render/show"
	"krylov/viz"
)

// The methods by which a value shows itself, under gophernotes' names.
type (
	renderer       = interface{ Render() Data }
	simpleRenderer = interface{ SimpleRender() MIMEMap }
	htmler         = interface{ HTML() string }
	javaScripter   = interface{ JavaScript() string }
	jpeger         = interface{ JPEG() []byte }
	jsoner         = interface{ JSON() MIMEMap }
	latexer        = interface{ Latex() string }
	markdowner     = interface{ Markdown() string }
	pdfer          = interface{ PDF() []byte }
	pnger          = interface{ PNG() []byte }
	svger          = interface{ SVG() string }
)

// bareData is Data as a library spells it that cannot import this package.
type bareData = struct{ Data, Metadata, Transient MIMEMap }

// Of returns every form in which v can show itself.
func Of(v any) Data {
	switch v := v.(type) {
	case Data:
		return Plain("").merge(v)
	case bareData:
		return Of(Data(v))
	case error:
		return Plain("error: " + fmt.Sprint(v))
	}
	if r := reflect.ValueOf(v); r.Kind() == reflect.Pointer && r.IsNil() {
		return Plain("<nil>")
	}
	switch v := v.(type) {
	case *plot.Plot:
		c := vgimg.New(450, 300)
		v.Draw(draw.New(c))
		return Image(c.Image())
	case interface{ Image() stddraw.Image }: // a canvas of vgimg
		return Image(v.Image())
	case image.Image:
		return Image(v)
	}
	d := plainly(v)
	if v, ok := v.(*viz.Explorer); ok {
		d = d.withFigure(v, 0)
	}
	if v, ok := v.(renderer); ok {
		d = d.merge(v.Render())
	}
	if v, ok := v.(interface{ Render() bareData }); ok {
		d = d.merge(v.Render())
	}
	if v, ok := v.(simpleRenderer); ok {
		d = d.merge(Data{Data: v.SimpleRender()})
	}
	offer(d, v, mimeHTML, htmler.HTML)
	offer(d, v, mimeJavaScript, javaScripter.JavaScript)
	offer(d, v, mimeJPEG, jpeger.JPEG)
	offer(d, v, mimeJSON, jsoner.JSON)
	offer(d, v, mimeLatex, latexer.Latex)
	offer(d, v, mimeMarkdown, markdowner.Markdown)
	offer(d, v, mimePDF, pdfer.PDF)
	offer(d, v, mimePNG, pnger.PNG)
	offer(d, v, mimeSVG, svger.SVG)
	return d
}

// offer adds a form to d if v has the method that makes it.
func offer[I, Form any](d Data, v any, mime string, method func(I) Form) {
	if v, ok := v.(I); ok {
		d.set(mime, method(v))
	}
}

// plainly returns what v shows without a method for rich output.
func plainly(v any) Data {
	m, ok := gonumMatrix(v)
	if _, prints := v.(fmt.Stringer); prints || !ok {
		return Plain(fmt.Sprint(v))
	}
	return MakeData3(mimeLatex, m.String(), m.Latex())
}

// gonumMatrix lays out a matrix of gonum, or what would be one behind a
// pointer, such as the result of var c mat.Dense; c.Mul(a, b).
func gonumMatrix(v any) (m show.Matrix, ok bool) {
	if r := reflect.ValueOf(v); r.Kind() == reflect.Struct {
		pointer := reflect.New(r.Type())
		pointer.Elem().Set(r)
		v = pointer.Interface()
	}
	defer func() { _ = recover() }() // a factorization is a matrix only once it has been computed
	switch v := v.(type) {
	case mat.Matrix:
		m.Rows, m.Cols = v.Dims()
		m.At = func(i, j int) complex128 { return complex(v.At(i, j), 0) }
	case mat.CMatrix:
		m.Rows, m.Cols = v.Dims()
		m.At = v.At
	default:
		return m, false
	}
	if m.Rows > 0 && m.Cols > 0 {
		m.At(0, 0)
	}
	return m, true
}

// Result returns the output for the values of a cell's last expression, or nil
// if there is nothing to show. A final nil, as an error would be, is left out.
func Result(values []any, of func(any) Data) *Data {
	if n := len(values); n > 0 && values[n-1] == nil {
		values = values[:n-1]
	}
	var d Data
	switch len(values) {
	case 0:
		return nil
	case 1:
		d = of(values[0])
	default:
		d = Plain(strings.TrimSuffix(fmt.Sprintln(values...), "\n"))
	}
	return &d
}
