package chart

// This file draws what lies between a panel's axes.

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"krylov/internal/base/halt"
)

var (
	ink      = color.Gray{Y: 0x33}
	gridLine = draw.LineStyle{Color: color.Gray{Y: 0xee}, Width: 0.5}
	frame    = draw.LineStyle{Color: ink, Width: 0.5}
)

func (s Style) line() draw.LineStyle {
	style := draw.LineStyle{Color: s.Color, Width: s.Width}
	if s.Dashed {
		style.Dashes = []vg.Length{4, 2.5}
	}
	return style
}

func (s Style) glyph() draw.GlyphStyle {
	return draw.GlyphStyle{Color: s.Color, Radius: s.Radius, Shape: s.Marker}
}

// content is the plot.Plotter of a panel.
type content struct {
	Panel
	x, y scale
	box  vg.Rectangle // where it was drawn
}

func (p *content) Plot(c draw.Canvas, plt *plot.Plot) {
	p.box = c.Rectangle
	s := screenOf(c)
	if p.Field != nil {
		p.Field.colorBar(c)
	}
	if p.Field != nil && p.Field.At != nil {
		if s != nil {
			defer s.onPaper()()
		}
		p.drawField(c)
		if p.Field.Contours != nil {
			p.drawContours(c)
		}
	} else if !slices.ContainsFunc(p.Series, func(s Series) bool { return s.Across }) { // a grid would pass for levels
		for _, t := range plt.X.Tick.Marker.Ticks(0, 1) {
			c.StrokeLine2(gridLine, c.X(t.Value), c.Min.Y, c.X(t.Value), c.Max.Y)
		}
		for _, t := range plt.Y.Tick.Marker.Ticks(0, 1) {
			c.StrokeLine2(gridLine, c.Min.X, c.Y(t.Value), c.Max.X, c.Y(t.Value))
		}
	}
	for _, series := range p.Series {
		p.drawSeries(c, series)
	}
	outline(c)
	if s == nil {
		p.drawHandles(c)
	}
}

func outline(c draw.Canvas) {
	c.SetLineStyle(frame)
	c.Stroke(c.Path())
}

// points returns where the points of a series lie on the canvas, with NaN for those
// that lie nowhere. A level lies at the left edge.
func (p *content) points(s Series) []vg.Point {
	xs, ys := p.X.transform(s.X, false), p.Y.transform(s.Y, s.Logged)
	c, points := draw.Canvas{Rectangle: p.box}, make([]vg.Point, len(ys))
	for i := range ys {
		points[i] = vg.Point{X: c.Min.X, Y: c.Y(p.y.place(ys[i]))}
		if !s.Across {
			points[i].X = c.X(p.x.place(xs[i]))
		}
	}
	return points
}

func isGap(at vg.Point) bool { return math.IsNaN(float64(at.X + at.Y)) }

func (p *content) drawSeries(c draw.Canvas, s Series) {
	switch {
	case s.ZeroSet != nil:
		cells := 260
		if screenOf(c) != nil {
			cells = int(max(c.Size().X, c.Size().Y) / 2.5)
		}
		strokeCurves(c, s.Style, p.sampleEvenly(cells, cells, s.ZeroSet).contour(0))
	case s.Texts != nil:
		var labels []label
		for i, at := range p.points(s) {
			if c.Contains(at) && s.Texts[i] != "" {
				labels = append(labels, label{s.Texts[i], at})
			}
		}
		writeBeside(c, labels)
	case s.Shades != nil:
		for i, at := range p.points(s) {
			halt.Check()
			// The rim shows a node whose colour is that of the page.
			c.DrawGlyph(draw.GlyphStyle{Color: ink, Radius: s.Style.Radius + 0.5, Shape: Dot}, at)
			c.DrawGlyph(draw.GlyphStyle{Color: exact{p.Field.color(s.Shades[i])}, Radius: s.Style.Radius, Shape: Dot}, at)
		}
	default:
		points := p.points(s)
		if s.Across {
			for _, at := range distinct(points, 1) {
				strokeCurves(c, s.Style, c.ClipLinesY([]vg.Point{at, {X: c.Max.X, Y: at.Y}}))
			}
		} else if s.Style.Width > 0 {
			strokeCurves(c, s.Style, clip(c, points))
		}
		drawMarks(c, s.Style, points)
	}
}

// clip returns the parts of a curve between its gaps that lie in c.
func clip(c draw.Canvas, points []vg.Point) (curves [][]vg.Point) {
	for len(points) > 0 {
		end := slices.IndexFunc(points, isGap)
		if end < 0 {
			end = len(points)
		}
		if curve := points[:end]; slices.ContainsFunc(curve, func(at vg.Point) bool { return !c.Contains(at) }) {
			curves = append(curves, c.ClipLinesXY(curve)...)
		} else if end > 1 {
			curves = append(curves, curve)
		}
		points = points[min(end+1, len(points)):]
	}
	return curves
}

// distinct returns every so many of the points, and the first after each gap, but one a pixel at most.
func distinct(points []vg.Point, every int) (kept []vg.Point) {
	seen := make(map[uint64]struct{}, min(len(points)/every, 4096))
	for i, at := range points {
		if isGap(at) || i%every != 0 && !isGap(points[i-1]) {
			continue
		}
		pixel := uint64(uint32(int32(2*at.X)))<<32 | uint64(uint32(int32(2*at.Y)))
		if _, drawn := seen[pixel]; !drawn {
			seen[pixel], kept = struct{}{}, append(kept, at)
		}
	}
	return kept
}

func drawMarks(c draw.Canvas, style Style, points []vg.Point) {
	if style.Marker == nil {
		return
	}
	every := 1
	if style.Thin {
		every += len(points) / 25
	}
	points = slices.DeleteFunc(distinct(points, every), func(at vg.Point) bool { return !c.Contains(at) })
	if s := screenOf(c); s != nil && s.stamp(style, points) {
		return
	}
	for _, at := range points {
		halt.Check()
		c.DrawGlyph(style.glyph(), at)
	}
}

func pathOf(curves [][]vg.Point) (path vg.Path) {
	for _, curve := range curves {
		path = slices.Grow(path, len(curve))
		for i, at := range curve {
			if i == 0 {
				path.Move(at)
			} else {
				path.Line(at)
			}
		}
	}
	return path
}

func strokeCurves(c draw.Canvas, style Style, curves [][]vg.Point) {
	c.SetLineStyle(style.line())
	for group := range slices.Chunk(curves, 50) { // the rasteriser slows down on long paths
		c.Stroke(pathOf(group))
	}
}
