package chart

// This file describes a figure to the page that shows it. Lengths here are CSS
// pixels, from the top left corner.

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// View is what a page asks for.
type View struct {
	Width float64 `json:"width"`
	// Before is the geometry of the scene now on the page, if the axes are to hold still.
	Before *Geometry `json:"before"`
	// Moving says that more scenes will follow at once.
	Moving bool `json:"moving"`
}

// Scene is a figure for a page.
type Scene struct {
	SVG         string   `json:"svg"`
	Description string   `json:"description"`
	Geometry    Geometry `json:"geometry"`
	// Marks is left out while the view is moving.
	Marks []Marks `json:"marks"`
}

// Geometry says where a figure's panels are, and what they span.
type Geometry struct {
	Width      float64  `json:"width"`
	Height     float64  `json:"height"`
	TitleLines int      `json:"titleLines"`
	Panels     []Region `json:"panels"`
}

// Region is the part of a panel between its axes.
type Region struct {
	Kind    string `json:"kind"`
	X       Limits `json:"x"`
	Y       Limits `json:"y"`
	Colors  Limits `json:"colors"`
	Handles []Grip `json:"handles"`
}

// Limits says that an axis has the value Lo at the pixel From, and Hi at To.
// On a logarithmic axis Lo and Hi are log₁₀ of the values.
type Limits struct {
	Label string  `json:"label"`
	Lo    float64 `json:"lo"`
	Hi    float64 `json:"hi"`
	From  float64 `json:"from"`
	To    float64 `json:"to"`
	Log   bool    `json:"log"`
}

// Grip says how the page is to show the Handles of that label.
type Grip struct {
	Label string `json:"label"`
	X     bool   `json:"x"`
	Y     bool   `json:"y"`
	Color string `json:"color"`
}

// Marks are the points of a series, or the cells of a field, for the reader to point at.
type Marks struct {
	Panel int    `json:"panel"`
	Label string `json:"label"`
	// Kind is "points", "curve", "levels" or "cells".
	Kind  string   `json:"kind"`
	Texts []string `json:"texts"`
	// Numbers has five little-endian float64s for each: its two pixels, then its x, its y
	// and the value that its colour shows. NaN stands for none.
	Numbers []byte `json:"numbers"`
}

// mostMarks bounds the marks of a series that can be pointed at, and so the size of a message.
const mostMarks = 12000

// Draw returns the scene of these panels.
func Draw(panels []Panel, view View) Scene {
	panels = slices.Clone(panels)
	titleLines := 0
	if before := view.Before; before != nil && len(before.Panels) == len(panels) {
		titleLines = before.TitleLines
		for i := range panels {
			panels[i].hold(before.Panels[i], view.Moving)
		}
	}
	room := unlimited
	if view.Width > 0 {
		room = vg.Length(max(view.Width, 200) * 72 / 96)
	}
	l := arrange(panels, room, titleLines)
	s := newScreen(l.width, l.height)
	drawn := l.render(draw.Canvas{Canvas: s, Rectangle: vg.Rectangle{Max: vg.Point{X: l.width, Y: l.height}}})
	scene := Scene{SVG: s.finish(), Description: Describe(panels)}
	scene.Geometry = Geometry{Width: pixels(l.width), Height: pixels(l.height), TitleLines: l.titleLines}
	for i, p := range drawn {
		scene.Geometry.Panels = append(scene.Geometry.Panels, p.region(l.height))
		if !view.Moving {
			scene.Marks = append(scene.Marks, p.marks(i, l.height)...)
		}
	}
	return scene
}

func pixels(l vg.Length) float64 { return l.Dots(96) }

func (p *content) region(height vg.Length) Region {
	limits := func(s scale, from, to vg.Length) Limits {
		if s.Reversed {
			from, to = to, from
		}
		return Limits{s.Label, s.lo, s.hi, pixels(from), pixels(to), s.Log}
	}
	r := Region{Kind: p.kind(), X: limits(p.x, p.box.Min.X, p.box.Max.X), Y: limits(p.y, height-p.box.Min.Y, height-p.box.Max.Y)}
	if f := p.Field; f != nil {
		r.Colors = Limits{Label: f.Label, Lo: f.Lo, Hi: f.Hi}
	}
	for i, h := range p.Handles {
		c := HandleColor(i)
		r.Handles = append(r.Handles, Grip{h.Label, h.X, h.Y, fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)})
	}
	return r
}

func (p *content) marks(panel int, height vg.Length) (all []Marks) {
	add := func(kind string, s Series) {
		m, c := Marks{Panel: panel, Label: s.Label, Kind: kind}, draw.Canvas{Rectangle: p.box}
		for i, at := range p.points(s) {
			if !c.Contains(at) {
				continue
			}
			x, y, shade := s.values(i)
			for _, v := range [...]float64{pixels(at.X), pixels(height - at.Y), x, y, shade} {
				m.Numbers = binary.LittleEndian.AppendUint64(m.Numbers, math.Float64bits(v))
			}
			if s.Texts != nil {
				m.Texts = append(m.Texts, s.Texts[i])
			}
		}
		if m.Numbers != nil {
			all = append(all, m)
		}
	}
	if f := p.Field; f != nil && f.Cells != nil && len(f.Cells.X)*len(f.Cells.Y) <= mostMarks {
		add("cells", f.cellsAsSeries())
	}
	for _, s := range p.Series {
		switch {
		case len(s.Y) > mostMarks:
		case s.Across:
			add("levels", s)
		case s.Style.Width > 0 && s.Style.Marker == nil:
			add("curve", s)
		default:
			add("points", s)
		}
	}
	return all
}

// values returns the numbers that point i stands for.
func (s Series) values(i int) (x, y, shade float64) {
	x, y, shade = math.NaN(), s.Y[i], math.NaN()
	if !s.Across {
		x = s.X[i]
	}
	if s.Logged {
		y = math.Pow(10, y)
	}
	if s.Logged && (y == 0 || math.IsInf(y, 0)) { // only known to be off the scale
		y = math.NaN()
	}
	if s.Shades != nil {
		shade = s.Shades[i]
	}
	return x, y, shade
}

func (f *Field) cellsAsSeries() (s Series) {
	for _, y := range f.Cells.Y {
		for _, x := range f.Cells.X {
			value := f.At(x, y)
			if f.Log {
				value = math.Pow(10, value)
			}
			s.X, s.Y, s.Shades = append(s.X, x), append(s.Y, y), append(s.Shades, value)
		}
	}
	return s
}
