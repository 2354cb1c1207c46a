package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The colour-blind-safe palette of Okabe and Ito, and two greys.
var (
	Blue      = rgb(0x0072b2)
	Vermilion = rgb(0xd55e00)
	Green     = rgb(0x009e73)
	Purple    = rgb(0xcc79a7)
	Orange    = rgb(0xe69f00)
	Sky       = rgb(0x56b4e9)
	Black     = rgb(0x222222)
	Grey      = rgb(0x777777)
	Pale      = rgb(0xc8c8c8)
)

func rgb(c uint32) color.RGBA { return color.RGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), 0xff} }

// Markers, drawn with heavier strokes than gonum's.
var (
	Dot      draw.GlyphDrawer = draw.CircleGlyph{}
	Box      draw.GlyphDrawer = polygon{4, 0.5, true}
	Ring     draw.GlyphDrawer = polygon{24, 0, false}
	Square   draw.GlyphDrawer = polygon{4, 0.5, false}
	Triangle draw.GlyphDrawer = polygon{3, 0, false}
	Diamond  draw.GlyphDrawer = polygon{4, 0, false}
	Cross    draw.GlyphDrawer = star{math.Pi / 4}
	Plus     draw.GlyphDrawer = star{0}
)

// paletteSize is the number of colours after which Nth repeats them.
const paletteSize = 7

// Nth returns the style of the i-th curve of a panel.
func Nth(i int) Style {
	colors := [paletteSize]color.RGBA{Blue, Vermilion, Green, Purple, Orange, Sky, Black}
	markers := []draw.GlyphDrawer{Ring, Square, Triangle, Diamond, Cross, Plus}
	return Style{Color: colors[i%len(colors)], Width: 1.3, Marker: markers[i%len(markers)], Radius: 2.6, Thin: true}
}

func around(at vg.Point, r vg.Length, angle float64) vg.Point {
	return vg.Point{X: at.X + r*vg.Length(math.Sin(angle)), Y: at.Y + r*vg.Length(math.Cos(angle))}
}

type polygon struct {
	sides  int
	turn   float64
	filled bool
}

func (g polygon) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	step := 2 * math.Pi / float64(g.sides)
	r := style.Radius / vg.Length(math.Sqrt(math.Cos(step/2)))
	var path vg.Path
	path.Move(around(at, r, g.turn*step))
	for i := 1; i < g.sides; i++ {
		path.Line(around(at, r, (g.turn+float64(i))*step))
	}
	path.Close()
	c.SetLineStyle(draw.LineStyle{Color: style.Color, Width: 1})
	if g.filled {
		c.Fill(path)
	} else {
		c.Stroke(path)
	}
}

type star struct{ angle float64 }

func (g star) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	for _, a := range []float64{g.angle, g.angle + math.Pi/2} {
		c.StrokeLines(draw.LineStyle{Color: style.Color, Width: 1.3}, []vg.Point{around(at, 1.2*style.Radius, a), around(at, -1.2*style.Radius, a)})
	}
}

// Sequential returns n shades from nearly white to dark blue.
func Sequential(n int) []color.RGBA {
	return ramp(n, rgb(0xfffff0), rgb(0xbfe5c0), rgb(0x4fb0c6), rgb(0x2560a8), rgb(0x0a1d55))
}

// Diverging returns n shades from blue through white to vermilion.
func Diverging(n int) []color.RGBA {
	return ramp(n, rgb(0x004c80), Sky, rgb(0xffffff), rgb(0xf2a45c), rgb(0xa03c00))
}

// Greys returns n shades from black to white.
func Greys(n int) []color.RGBA { return ramp(n, rgb(0x000000), rgb(0xffffff)) }

// Light returns n shades from sand to white, pale enough to draw marks on.
func Light(n int) []color.RGBA { return ramp(n, rgb(0xd9b56c), rgb(0xf3e3b8), rgb(0xffffff)) }

func ramp(n int, stops ...color.RGBA) []color.RGBA {
	shades := make([]color.RGBA, n)
	for i := range shades {
		t := float64(i*(len(stops)-1)) / float64(max(n-1, 1))
		k := min(int(t), len(stops)-2)
		mix := func(a, b uint8) uint8 { return uint8(math.Round(float64(a) + (t-float64(k))*(float64(b)-float64(a)))) }
		a, b := stops[k], stops[k+1]
		shades[i] = color.RGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 0xff}
	}
	return shades
}
