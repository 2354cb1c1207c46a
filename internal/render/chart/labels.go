package chart

// This file writes text among the data.

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const noteSize = 8.25 // 11 CSS pixels

type label struct {
	text string
	at   vg.Point
}

// box returns the room that the label takes, with its centre that many half sizes from its point.
func (l label) box(dx, dy vg.Length) vg.Rectangle {
	style := textStyle(noteSize, 0, 0)
	half := vg.Point{X: style.Width(l.text)/2 + 1, Y: style.Height(l.text) / 2}
	centre := l.at.Add(vg.Point{X: dx * (half.X + 3), Y: dy * (half.Y + 2)})
	return vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
}

func (l label) write(c draw.Canvas, box vg.Rectangle) {
	centre := box.Min.Add(box.Size().Scale(0.5))
	c.FillText(textStyle(noteSize, draw.XCenter, draw.YCenter), centre.Add(vg.Point{Y: 1}), l.text)
}

func inside(c draw.Canvas, box vg.Rectangle) bool { return c.Contains(box.Min) && c.Contains(box.Max) }

func meetsAny(box vg.Rectangle, others []vg.Rectangle) bool {
	return slices.ContainsFunc(others, func(o vg.Rectangle) bool {
		return box.Min.X < o.Max.X && o.Min.X < box.Max.X && box.Min.Y < o.Max.Y && o.Min.Y < box.Max.Y
	})
}

// writeBeside writes each label on the first side of its point where it covers no other, and no point.
func writeBeside(c draw.Canvas, labels []label) {
	sides := [][2]vg.Length{{1, 1}, {-1, 1}, {1, -1}, {-1, -1}, {1.2, 0}, {-1.2, 0}, {0, 1.4}, {0, -1.4}}
	var taken []vg.Rectangle
	for _, l := range labels {
		taken = append(taken, vg.Rectangle{Min: l.at.Sub(vg.Point{X: 2, Y: 2}), Max: l.at.Add(vg.Point{X: 2, Y: 2})})
	}
	for _, l := range labels {
		var boxes []vg.Rectangle
		for _, side := range sides {
			if box := l.box(side[0], side[1]); inside(c, box) {
				boxes = append(boxes, box)
			}
		}
		free := slices.IndexFunc(boxes, func(box vg.Rectangle) bool { return !meetsAny(box, taken) })
		box := append(boxes, l.box(0, 1.4))[max(free, 0)]
		taken = append(taken, box)
		l.write(c, box)
	}
}

// writeOnCurves writes the labels over their points, on white, leaving out those that find no room.
func writeOnCurves(c draw.Canvas, labels []label) {
	var taken []vg.Rectangle
	for _, l := range labels {
		if box := l.box(0, 0); inside(c, box) && !meetsAny(box, taken) {
			taken = append(taken, box)
			c.SetColor(color.White)
			c.Fill(box.Path())
			l.write(c, box)
		}
	}
}
