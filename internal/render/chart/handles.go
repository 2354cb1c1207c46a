package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Handles are points that can be dragged. With both X and Y set they lie at
// x + iy. With one, their real parts lie on that axis, at the panel's edge.
type Handles struct {
	Label string
	At    []complex128
	X, Y  bool
}

const handleRadius = 7.5

// HandleColor returns the colour of a panel's i-th set of handles. No series is yellow.
func HandleColor(i int) color.RGBA { return [...]color.RGBA{rgb(0xf0d020), Sky, Purple}[i%3] }

// coordinates returns NaN for an axis along which the handles do not move.
func (h Handles) coordinates() (xs, ys []float64) {
	for _, z := range h.At {
		x, y := real(z), imag(z)
		if !h.X {
			x, y = math.NaN(), real(z)
		} else if !h.Y {
			y = math.NaN()
		}
		xs, ys = append(xs, x), append(ys, y)
	}
	return xs, ys
}

// withHandles adds the handles to the transformed data that the axes must show.
func (p Panel) withHandles(xs, ys []float64) (_, _ []float64) {
	for _, h := range p.Handles {
		hx, hy := h.coordinates()
		xs, ys = withRoom(xs, p.X.transform(hx, false)), withRoom(ys, p.Y.transform(hy, false))
	}
	return xs, ys
}

// withRoom adds handles to the values on an axis, and room on both sides to drag them into.
func withRoom(values, handles []float64) []float64 {
	handles = slices.DeleteFunc(handles, func(v float64) bool { return !finite(v) })
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, v := range slices.Concat(values, handles) {
		if finite(v) {
			lo, hi = min(lo, v), max(hi, v)
		}
	}
	room := hi/10 - lo/10
	for _, v := range handles {
		values = append(values, v-room, v+room)
	}
	return values
}

func (p Panel) handleEntries() (entries []Series) {
	for i, h := range p.Handles {
		style := Style{Color: HandleColor(i), Marker: knob{}, Radius: handleRadius}
		entries = append(entries, Series{Label: "drag: " + h.Label, Style: style})
	}
	return entries
}

// drawHandles is for a still picture. In a live one they are the page's own elements.
func (p *content) drawHandles(c draw.Canvas) {
	for i, h := range p.Handles {
		xs, ys := h.coordinates()
		xs, ys = p.X.transform(xs, false), p.Y.transform(ys, false)
		for k := range xs {
			at := vg.Point{X: c.Max.X, Y: c.Min.Y}
			if h.X {
				at.X = c.X(p.x.place(xs[k]))
			}
			if h.Y {
				at.Y = c.Y(p.y.place(ys[k]))
			}
			c.DrawGlyph(draw.GlyphStyle{Color: HandleColor(i), Radius: handleRadius, Shape: knob{}}, at)
		}
	}
}

// knob is a disc through which the marks below it show.
type knob struct{}

func (knob) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	fill := color.NRGBAModel.Convert(style.Color).(color.NRGBA)
	fill.A = 0x70
	c.SetColor(fill)
	Dot.DrawGlyph(c, style, at)
	style.Color = ink
	Ring.DrawGlyph(c, style, at)
}
