package chart

// This file is the canvas of a live figure: SVG that is quick to write, send and paint.

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"strconv"
	"strings"
	"sync"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// screen writes coordinates as whole tenths of a point, and joins consecutive paths
// of one look into one element. Greys become shades of the page's own text colour,
// so that one picture suits a light page and a dark one.
type screen struct {
	// The rest of the interface is never called: text comes through the typesetter, and nothing else is turned.
	vg.Canvas

	out    []byte
	height vg.Length
	pen    pen
	open   pen // of the path element that is being written, if its kind is set
	x, y   int // where that path has got to
}

type pen struct {
	kind        string // "fill", "stroke", or the cap of a stroke that draws dots
	color       color.Color
	width       vg.Length
	dash, space vg.Length
	paper       bool // the ground is light whatever the page, and greys stay as they are
}

// exact is a colour that stays as it is on a dark page, even if it is a grey.
type exact struct{ color.Color }

func screenOf(c vg.Canvas) *screen {
	for {
		switch inner := c.(type) {
		case *screen:
			return inner
		case draw.Canvas:
			c = inner.Canvas
		case *draw.Canvas:
			c = inner.Canvas
		default:
			return nil
		}
	}
}

func tenths(l vg.Length) int { return int(math.Floor(float64(l)*10 + 0.5)) }

func newScreen(width, height vg.Length) *screen {
	s := &screen{height: height, out: make([]byte, 0, 1<<14)}
	s.out = fmt.Appendf(s.out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %d %d" fill="none" `+
		`stroke-linejoin="round" font-family="'DejaVu Sans',Verdana,sans-serif">`, pixels(width), pixels(height), tenths(width), tenths(height))
	return s
}

func (s *screen) finish() string {
	s.closePath()
	return string(append(s.out, "</svg>"...))
}

// onPaper keeps greys as they are, until the function that it returns is called.
func (s *screen) onPaper() func() {
	s.pen.paper = true
	return func() { s.pen.paper = false }
}

func (s *screen) SetColor(c color.Color)   { s.pen.color = c }
func (s *screen) SetLineWidth(w vg.Length) { s.pen.width = w }

func (s *screen) SetLineDash(pattern []vg.Length, _ vg.Length) {
	s.pen.dash, s.pen.space = 0, 0
	if len(pattern) > 1 {
		s.pen.dash, s.pen.space = pattern[0], pattern[1]
	}
}

// paint writes the attribute "fill" or "stroke".
func (s *screen) paint(attribute string, c color.Color) {
	_, isExact := c.(exact)
	n := color.NRGBAModel.Convert(c).(color.NRGBA)
	opacity := float64(n.A) / 255
	if n.R == n.G && n.G == n.B && !s.pen.paper && !isExact {
		s.out = fmt.Appendf(s.out, ` %s="currentColor"`, attribute)
		opacity *= min(1, float64(255-n.R)/float64(255-Black.R))
	} else {
		s.out = fmt.Appendf(s.out, ` %s="#%02x%02x%02x"`, attribute, n.R, n.G, n.B)
	}
	if opacity < 1 {
		s.out = fmt.Appendf(s.out, ` %s-opacity="%.2f"`, attribute, opacity)
	}
}

func (s *screen) closePath() {
	if s.open.kind != "" {
		s.out, s.open = append(s.out, `"/>`...), pen{}
	}
}

// use starts a path element, unless the one being written has the same look.
func (s *screen) use(p pen) {
	if p == s.open {
		return
	}
	s.closePath()
	s.out = append(s.out, "<path"...)
	if p.kind == "fill" {
		s.paint("fill", p.color)
	} else {
		s.paint("stroke", p.color)
		s.out = fmt.Appendf(s.out, ` stroke-width="%d"`, tenths(p.width))
	}
	if p.kind == "round" || p.kind == "square" {
		s.out = fmt.Appendf(s.out, ` stroke-linecap="%s"`, p.kind)
	}
	if p.kind == "stroke" && p.dash > 0 {
		s.out = fmt.Appendf(s.out, ` stroke-dasharray="%d %d"`, tenths(p.dash), tenths(p.space))
	}
	s.out, s.open = append(s.out, ` d="`...), p
}

func (s *screen) pair(command byte, x, y int) {
	s.out = strconv.AppendInt(append(s.out, command), int64(x), 10)
	s.out = strconv.AppendInt(append(s.out, ' '), int64(y), 10)
}

func (s *screen) move(to vg.Point) {
	s.x, s.y = tenths(to.X), tenths(s.height-to.Y)
	s.pair('M', s.x, s.y)
}

func (s *screen) line(to vg.Point) {
	if x, y := tenths(to.X), tenths(s.height-to.Y); x != s.x || y != s.y {
		s.pair('l', x-s.x, y-s.y)
		s.x, s.y = x, y
	}
}

// circle returns the path of a circle from its rightmost point.
func circle(radius vg.Length) string {
	return fmt.Sprintf("a%d %[1]d 0 1 0-%d 0a%[1]d %[1]d 0 1 0 %[2]d 0", tenths(radius), 2*tenths(radius))
}

func (s *screen) path(kind string, path vg.Path) {
	if len(path) < 2 {
		return
	}
	p := s.pen
	p.kind = kind
	s.use(p)
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			s.move(part.Pos)
		case vg.LineComp:
			s.line(part.Pos)
		case vg.ArcComp: // a dot
			s.out = append(s.out, circle(part.Radius)...)
		case vg.CloseComp:
			s.out = append(s.out, 'z')
		}
	}
}

func (s *screen) Stroke(path vg.Path) {
	if s.pen.width > 0 {
		s.path("stroke", path)
	}
}

func (s *screen) Fill(path vg.Path) {
	s.closePath() // or a hole in one shape would be filled by the next
	s.path("fill", path)
}

// stamp draws the commonest markers in a few bytes each, and reports whether this is one.
func (s *screen) stamp(style Style, points []vg.Point) bool {
	p, shape, offset := pen{color: style.Color, paper: s.pen.paper}, "h0", vg.Point{}
	switch style.Marker {
	case Dot:
		p.kind, p.width = "round", 2*style.Radius
	case Box:
		p.kind, p.width = "square", 2*style.Radius*vg.Length(math.Sqrt(math.Cos(math.Pi/4)))
	case Ring:
		p.kind, p.width, shape, offset.X = "stroke", 1, circle(style.Radius), style.Radius
	default:
		return false
	}
	for _, at := range points {
		s.use(p)
		s.move(at.Add(offset))
		s.out = append(s.out, shape...)
	}
	return true
}

// text puts each line where text.Plain would.
func (s *screen) text(words string, style text.Style, at vg.Point) {
	if strings.TrimSpace(words) == "" {
		return
	}
	s.closePath()
	anchor := map[text.XAlignment]string{draw.XLeft: "start", draw.XCenter: "middle", draw.XRight: "end"}[style.XAlign]
	lines := style.Handler.Lines(words)
	x, y := tenths(at.X), tenths(s.height-at.Y)
	rise := style.Height(words)*vg.Length(style.YAlign) - style.FontExtents().Ascent
	for i, line := range lines {
		baseline := y - tenths(rise+vg.Length(len(lines)-i)*style.Font.Size)
		s.out = fmt.Appendf(s.out, `<text x="%d" y="%d" font-size="%d" text-anchor="%s"`, x, baseline, tenths(style.Font.Size), anchor)
		if style.Rotation != 0 {
			s.out = fmt.Appendf(s.out, ` transform="rotate(%.0f %d %d)"`, -style.Rotation*180/math.Pi, x, y)
		}
		s.paint("fill", style.Color)
		escaped := bytes.NewBuffer(append(s.out, '>'))
		_ = xml.EscapeText(escaped, []byte(line)) // a buffer takes all
		s.out = append(escaped.Bytes(), "</text>"...)
	}
}

// encoders keeps the compressor's tables, which cost more to make than a picture does.
type encoders struct{ sync.Pool }

func (e *encoders) Get() *png.EncoderBuffer {
	buffer, _ := e.Pool.Get().(*png.EncoderBuffer)
	return buffer
}

func (e *encoders) Put(buffer *png.EncoderBuffer) { e.Pool.Put(buffer) }

var quickPNG = png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: &encoders{}}

func (s *screen) DrawImage(r vg.Rectangle, img image.Image) {
	var data bytes.Buffer
	_ = quickPNG.Encode(&data, img) // it is not empty, and a buffer takes all
	s.closePath()
	s.out = fmt.Appendf(s.out, `<image x="%d" y="%d" width="%d" height="%d" preserveAspectRatio="none" image-rendering="pixelated" `+
		`href="data:image/png;base64,`, tenths(r.Min.X), tenths(s.height-r.Max.Y), tenths(r.Size().X), tenths(r.Size().Y))
	s.out = append(base64.StdEncoding.AppendEncode(s.out, data.Bytes()), `"/>`...)
}
