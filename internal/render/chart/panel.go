package chart

// This file fits a panel's axes to its data and to the room that it has.

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// draw returns the panel's content, which then knows its scales and its place.
func (p Panel) draw(c draw.Canvas) *content {
	if p.Drawing != nil {
		p.Drawing.Draw(c)
		return &content{}
	}
	if p.Field != nil {
		c.Max.X -= barWidth
	}
	if slices.ContainsFunc(p.Handles, func(h Handles) bool { return !h.X }) { // they lie on the right edge
		c.Max.X -= handleRadius
	}
	x, y := p.scales()
	// Tick labels take room, which changes the aspect, which changes the ticks.
	for pass := 0; pass < 3 && p.Aspect != Free; pass++ {
		area := p.axes(x, y, c).DataCanvas(c).Size()
		ratio := float64(area.X/area.Y) / (x.half() / y.half())
		switch {
		case !finite(ratio) || ratio <= 0:
		case p.Aspect == Widen && ratio > 1:
			x.widen(ratio)
		case p.Aspect == Widen:
			y.widen(1 / ratio)
		case ratio > 1:
			spare := max(0, area.X-max(area.X/vg.Length(ratio), 30)) / 2
			c = draw.Crop(c, spare, -spare, 0, 0)
		default:
			spare := max(0, area.Y-max(area.Y*vg.Length(ratio), 30)) / 2
			c = draw.Crop(c, 0, 0, spare, -spare)
		}
	}
	plt := p.axes(x, y, c)
	inside := &content{Panel: p, x: x, y: y}
	plt.Add(inside)
	plt.Draw(c)
	return inside
}

func (p Panel) scales() (x, y scale) {
	var xs, ys []float64
	limited := p.X.Min < p.X.Max
	for _, s := range p.Series {
		if s.Backdrop {
			continue
		}
		sy := p.Y.transform(s.Y, s.Logged)
		if s.Across {
			ys = append(ys, sy...)
			continue
		}
		for i, v := range p.X.transform(s.X, false) {
			if !math.IsNaN(v) && !math.IsNaN(sy[i]) && (!limited || p.X.Min <= s.X[i] && s.X[i] <= p.X.Max) {
				xs, ys = append(xs, v), append(ys, sy[i])
			}
		}
	}
	if f := p.Field; f != nil && f.Cells != nil {
		xs, ys = append(xs, p.X.transform(ends(f.Cells.X), false)...), append(ys, p.Y.transform(ends(f.Cells.Y), false)...)
	}
	xs, ys = p.withHandles(xs, ys)
	x, y = p.X.fit(xs), p.Y.fit(ys)
	if p.Aspect == Widen && len(xs) > 0 && len(ys) > 0 && p.X.aligned == [2]float64{} {
		// Points on one line say nothing about the extent across it.
		if flat(ys) && !flat(xs) && !(p.Y.Min < p.Y.Max) {
			y.widen(x.half() / y.half() / 10)
		}
		if flat(xs) && !flat(ys) && !limited {
			x.widen(y.half() / x.half() / 10)
		}
	}
	return x, y
}

func flat(values []float64) bool {
	for _, v := range values {
		if v != values[0] {
			return false
		}
	}
	return true
}

func (p Panel) axes(x, y scale, c draw.Canvas) *plot.Plot {
	plt := plot.New()
	plt.BackgroundColor = nil
	set := func(a *plot.Axis, s scale, ticks int, room vg.Length) {
		a.Min, a.Max, a.Padding = 0, 1, 0
		a.Label.Text, a.Label.Padding = fitLabel(s.Label, room), 3
		a.Tick.Marker, a.Tick.Length = s.ticks(min(max(ticks, 3), 9)), 3
		a.Color, a.Tick.Color = ink, ink
		for _, style := range []*text.Style{&a.Label.TextStyle, &a.Tick.Label} {
			own := textStyle(labelSize, style.XAlign, style.YAlign)
			own.Rotation = style.Rotation
			*style = own
		}
	}
	set(&plt.X, x, int(c.Size().X/45), c.Size().X-30)
	set(&plt.Y, y, int(c.Size().Y/28), c.Size().Y-10)
	if slices.ContainsFunc(p.Handles, func(h Handles) bool { return !h.Y }) {
		plt.X.Tick.Length = handleRadius // so that they do not cover its labels
	}
	return plt
}
