// Package chart lays out and encodes the figures of package viz on gonum/plot.
// It accepts any data: what is not finite is left out, and a zero on a
// logarithmic axis is drawn at the axis's lower end.
package chart

import (
	"fmt"
	"image/color"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Panel is one pair of axes with its data.
type Panel struct {
	Title  string
	X, Y   Axis
	Aspect Aspect
	Field  *Field
	Series []Series
	// Place is the panel's part of the figure.
	Place Margins
	// Handles are the points that the reader of a live figure drags.
	Handles []Handles
	// Notes say why a method that the panel shows has stopped.
	Notes []string
	// Drawing, if not nil, takes the place of the axes and the data.
	Drawing Drawing
}

// Drawing is a picture without axes, which lays itself out for the width that it gets.
type Drawing interface {
	Height(width vg.Length) vg.Length
	Draw(c draw.Canvas)
	// Description says what it shows, to a reader who cannot see it.
	Description() string
}

// Aspect says how the scales of the two axes are tied.
type Aspect int

const (
	// Free leaves the scales independent.
	Free Aspect = iota
	// Widen makes them equal by showing more of one axis.
	Widen
	// Shrink makes them equal by drawing a smaller panel.
	Shrink
)

// Series is a curve, a set of points, or both. NaN breaks a curve.
type Series struct {
	Label string
	X, Y  []float64
	Style Style
	// Logged says that Y holds log₁₀ of the data, for a logarithmic axis.
	Logged bool
	// Across says that each Y is a level, drawn across the whole panel.
	Across bool
	// Backdrop keeps the series from widening the axes.
	Backdrop bool
	// ZeroSet, if not nil, replaces X and Y by the curve on which it is zero.
	ZeroSet func(x, y float64) float64
	// Texts, if not nil, are written beside the points.
	Texts []string
	// Shades, if not nil, colour the points by the scale of the panel's Field.
	Shades []float64
	// AnyColor says that the colour means nothing, and may change to keep a legend clear.
	AnyColor bool
}

// Style is the look of a series. A zero Width means no line; a nil Marker, no points.
type Style struct {
	Color  color.Color
	Width  vg.Length
	Dashed bool
	Marker draw.GlyphDrawer
	Radius vg.Length
	// Thin limits the markers on a long curve to about twenty.
	Thin bool
}

// Describe returns the words of a figure, which stand in for its picture.
func Describe(panels []Panel) string {
	parts := make([]string, len(panels))
	for i, p := range panels {
		parts[i] = p.describe()
	}
	return "Figure: " + strings.Join(parts, " | ")
}

func (p Panel) describe() string {
	text := p.Title
	if p.Drawing != nil {
		return text + ". " + p.Drawing.Description()
	}
	if !p.X.Bare {
		text += fmt.Sprintf(" (%s against %s)", p.Y.Label, p.X.Label)
	}
	var labels []string
	for _, s := range p.Series {
		if s.Label != "" {
			labels = append(labels, s.Label)
		}
	}
	if len(labels) > 0 {
		text += ": " + strings.Join(labels, "; ")
	}
	return text
}
