// Package viz draws the figures of the course, one line each:
//
//	viz.RitzConvergence(l)
//	viz.Plot("Residuals", "step", "‖r‖").Line("mine", nil, r).LogY()
//
// As the last line of a notebook cell a figure shows itself; elsewhere use Save.
// Explore makes a figure that is drawn again as the reader moves its controls.
// Points that are NaN or infinite are left out, and a zero on a logarithmic axis
// is drawn at the axis's lower end.
//
// True eigenvalues are drawn when the operator knows them, as the gallery's do,
// or has order at most 600, so that a dense solver can find them quickly.
package viz

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"krylov/internal/base/disk"
	"krylov/internal/render/chart"
	"krylov/lecture"
)

// Figure is a picture. Its methods return a changed copy, so they can be
// chained. In a figure made by Beside or Above they change every panel.
type Figure struct{ panels []chart.Panel }

func figure(p chart.Panel) *Figure { return &Figure{[]chart.Panel{p}} }

// Plot returns empty axes, for Line and Points to draw on.
func Plot(title, xLabel, yLabel string) *Figure {
	return figure(chart.Panel{Title: title, X: chart.Axis{Label: xLabel}, Y: chart.Axis{Label: yLabel}})
}

// Plane returns the empty complex plane, with equal scales, for Values to draw on.
func Plane(title string) *Figure {
	return Plot(title, "real part", "imaginary part").edit(func(p *chart.Panel) {
		p.Aspect, p.X.Spectral, p.Y.Spectral = chart.Widen, true, true
	})
}

// Beside puts figures side by side, over one legend. A label keeps one colour
// in all of them, and different labels get different colours.
func Beside(figures ...*Figure) *Figure { return join(true, figures) }

// Above is like Beside, but puts each figure above the next. Together they make
// rows and columns: Above(Beside(a, b), Beside(c, d)).
func Above(figures ...*Figure) *Figure { return join(false, figures) }

func join(sideBySide bool, figures []*Figure) *Figure {
	parts := make([][]chart.Panel, len(figures))
	for i, f := range figures {
		require(f != nil, "figure %d of %d is nil", i+1, len(figures))
		parts[i] = f.panels
	}
	all := &Figure{chart.Join(sideBySide, parts...)}
	chart.Distinguish(all.panels)
	return all
}

func (f *Figure) edit(change func(*chart.Panel)) *Figure {
	g := &Figure{slices.Clone(f.panels)}
	for i := range g.panels {
		g.panels[i].Series = slices.Clone(g.panels[i].Series)
		change(&g.panels[i])
	}
	chart.Distinguish(g.panels)
	return g
}

func (f *Figure) with(series ...chart.Series) *Figure {
	return f.edit(func(p *chart.Panel) { p.Series = append(p.Series, series...) })
}

// unusedStyle returns the first style whose colour the panel has not used.
func unusedStyle(p *chart.Panel) chart.Style {
	for i := range 7 {
		if !slices.ContainsFunc(p.Series, func(s chart.Series) bool { return s.Style.Color == chart.Nth(i).Color }) {
			return chart.Nth(i)
		}
	}
	return chart.Nth(len(p.Series))
}

// add draws a user's data.
func (f *Figure) add(label string, x, y []float64, adjust func(*chart.Series)) *Figure {
	counted := x == nil
	if counted {
		x = count(len(y))
	}
	require(len(x) == len(y), "%q has %d x values but %d y values", label, len(x), len(y))
	return f.edit(func(p *chart.Panel) {
		s := chart.Series{Label: label, X: slices.Clone(x), Y: slices.Clone(y), Style: unusedStyle(p), AnyColor: true}
		adjust(&s)
		p.X.Integer = p.X.Integer || counted
		p.Series = append(p.Series, s)
	})
}

// Line adds a curve through the points (x[i], y[i]). A nil x stands for 1, 2, 3, …
// An empty label leaves it out of the legend.
func (f *Figure) Line(label string, x, y []float64) *Figure {
	return f.add(label, x, y, func(*chart.Series) {})
}

// Guide is like Line, but dashed and without markers: for a bound or a slope.
func (f *Figure) Guide(label string, x, y []float64) *Figure {
	return f.add(label, x, y, func(s *chart.Series) { s.Style.Dashed, s.Style.Marker = true, nil })
}

// Level adds a dashed line across the whole figure, at the height y.
func (f *Figure) Level(label string, y float64) *Figure {
	return f.edit(func(p *chart.Panel) {
		style := chart.Style{Color: chart.Black, Width: 0.8, Dashed: true}
		if label != "" && slices.ContainsFunc(p.Series, func(s chart.Series) bool { return s.Style == style && s.Label != "" }) {
			style.Color = unusedStyle(p).Color
		}
		p.Series = append(p.Series, chart.Series{Label: label, Y: []float64{y}, Across: true, Style: style, AnyColor: true})
	})
}

// Points is like Line, but leaves the points unconnected. With the label "eigenvalues"
// or "kept Ritz values" they get the mark that those have throughout the course.
func (f *Figure) Points(label string, x, y []float64) *Figure {
	return f.add(label, x, y, func(s *chart.Series) {
		s.Style.Width, s.Style.Thin = 0, false
		if mark, fixed := markOf[label]; fixed {
			s.Style, s.AnyColor = mark, false
		} else if len(y) > 200 {
			s.Style.Radius = 1.3
		}
	})
}

// Values adds the entries of z as points of the complex plane.
func (f *Figure) Values(label string, z *lecture.Vector) *Figure {
	return f.Points(label, z.Real(), z.Imag())
}

// Shifts adds shifts or poles to the complex plane, with the mark that they have
// in the figures of filters.
func (f *Figure) Shifts(label string, z ...complex128) *Figure {
	return f.with(points(label, z, shiftMark))
}

// Text writes texts[i] beside the point (x[i], y[i]), on a side that is free if
// there is one. A nil x stands for 1, 2, 3, …
func (f *Figure) Text(texts []string, x, y []float64) *Figure {
	if x == nil {
		x = count(len(y))
	}
	require(len(x) == len(texts) && len(y) == len(texts), "%d texts, but %d x values and %d y values", len(texts), len(x), len(y))
	return f.with(chart.Series{X: slices.Clone(x), Y: slices.Clone(y), Texts: append([]string{}, texts...)})
}

// Title replaces the title.
func (f *Figure) Title(title string) *Figure { return f.edit(func(p *chart.Panel) { p.Title = title }) }

// Labels replaces the labels of the axes. A Plane with both empty is a sketch, and has no ticks.
func (f *Figure) Labels(x, y string) *Figure {
	return f.edit(func(p *chart.Panel) {
		sketch := x == "" && y == "" && p.Aspect == chart.Widen
		p.X.Label, p.Y.Label, p.X.Bare, p.Y.Bare = x, y, sketch, sketch
	})
}

// LogX makes the horizontal axis logarithmic.
func (f *Figure) LogX() *Figure { return f.edit(func(p *chart.Panel) { p.X.Log = true }) }

// LogY makes the vertical axis logarithmic.
func (f *Figure) LogY() *Figure { return f.edit(func(p *chart.Panel) { p.Y.Log = true }) }

// XRange sets the ends of the horizontal axis. The complex plane shows at least that much.
func (f *Figure) XRange(lo, hi float64) *Figure {
	require(lo < hi, "the range %v to %v is empty", lo, hi)
	return f.edit(func(p *chart.Panel) { p.X.Min, p.X.Max = lo, hi })
}

// YRange sets the ends of the vertical axis. The complex plane shows at least that much.
func (f *Figure) YRange(lo, hi float64) *Figure {
	require(lo < hi, "the range %v to %v is empty", lo, hi)
	return f.edit(func(p *chart.Panel) { p.Y.Min, p.Y.Max = lo, hi })
}

// PNG returns the picture at 192 dots per inch, which is how a notebook shows it.
func (f *Figure) PNG() []byte { return f.raster(chart.Sharp) }

func (f *Figure) raster(dpi int) []byte {
	var b bytes.Buffer
	err := chart.Raster(&b, f.panels, dpi)
	require(err == nil, "cannot encode the figure: %v", err)
	return b.Bytes()
}

// Save writes the figure to a file whose name ends in .png, .svg or .pdf.
func (f *Figure) Save(path string) error {
	encoders := map[string]func(io.Writer, []chart.Panel) error{".png": chart.PNG, ".svg": chart.SVG, ".pdf": chart.PDF}
	encode, ok := encoders[strings.ToLower(filepath.Ext(path))]
	if !ok {
		return fmt.Errorf("viz: cannot save %q: the name must end in .png, .svg or .pdf", path)
	}
	var b bytes.Buffer
	if err := encode(&b, f.panels); err != nil {
		return fmt.Errorf("viz: cannot save %q: %w", path, err)
	}
	return disk.Write(path, b.Bytes(), 0o644)
}

// String returns the titles, axes and legend, for where no picture can be shown.
func (f *Figure) String() string { return chart.Describe(f.panels) }

func count(n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = float64(i + 1)
	}
	return x
}

func require(ok bool, format string, args ...interface{}) {
	if !ok {
		panic("viz: " + fmt.Sprintf(format, args...))
	}
}
