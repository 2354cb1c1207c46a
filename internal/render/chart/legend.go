package chart

import (
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// legend holds rows of entries, one for each label. A label too long for a row
// goes on in entries that have no style.
type legend [][]Series

func entryWidth(s Series) vg.Length {
	return thumbWidth + textStyle(labelSize, 0, 0).Width(s.Label) + 14
}

func newLegend(panels []Panel, width vg.Length) (rows legend) {
	var used vg.Length
	seen := map[string]bool{"": true}
	for _, p := range panels {
		for _, s := range slices.Concat(p.Series, p.handleEntries()) {
			if seen[s.Label] {
				continue
			}
			seen[s.Label] = true
			if lines := strings.Split(fitLabel(s.Label, width-thumbWidth-14), "\n"); len(lines) > 1 {
				for _, line := range lines {
					rows, s.Style = append(rows, []Series{{Label: line, Style: s.Style}}), Style{}
				}
				used = width
				continue
			}
			if used += entryWidth(s); rows == nil || used > width {
				rows, used = append(rows, nil), entryWidth(s)
			}
			rows[len(rows)-1] = append(rows[len(rows)-1], s)
		}
	}
	return rows
}

func (l legend) height() vg.Length { return lineHeight * vg.Length(len(l)) }

// draw puts the legend at the foot of c.
func (l legend) draw(c draw.Canvas) {
	for i, row := range l {
		x, y := c.Center().X, c.Min.Y+lineHeight*(vg.Length(len(l)-i)-0.7)
		for _, s := range row {
			x -= entryWidth(s) / 2
		}
		for _, s := range row {
			if s.Style.Width > 0 {
				line := s.Style.line()
				line.Width = max(line.Width, 1)
				c.StrokeLine2(line, x, y, x+thumbWidth-4, y)
			}
			glyph := s.Style.glyph()
			glyph.Radius = min(max(glyph.Radius, 2), 4.5)
			c.DrawGlyphNoClip(glyph, vg.Point{X: x + thumbWidth/2 - 2, Y: y})
			c.FillText(textStyle(labelSize, draw.XLeft, draw.YCenter), vg.Point{X: x + thumbWidth, Y: y + 1}, s.Label)
			x += entryWidth(s)
		}
	}
}

// Distinguish makes one legend true of all the panels: a label has one colour, and
// no panel uses a colour that another has given to another label. Only the series
// with AnyColor change. Beyond seven colours, the markers tell them apart.
func Distinguish(panels []Panel) {
	if len(panels) < 2 {
		return
	}
	type owner struct {
		label string
		panel int
	}
	owners, styles := map[color.Color]owner{}, map[string]Style{}
	reserved := map[color.Color]bool{} // also by marks that get their label only in a later frame
	claim := func(panel int, s Series) {
		if _, known := styles[s.Label]; !known && s.Label != "" {
			owners[s.Style.Color], styles[s.Label] = owner{s.Label, panel}, s.Style
		}
	}
	for i, p := range panels {
		for _, s := range p.Series {
			if !s.AnyColor {
				claim(i, s)
				reserved[s.Style.Color] = true
			}
		}
	}
	spare := paletteSize
	for i := range panels {
		series := slices.Clone(panels[i].Series)
		panels[i].Series = series
		unused := func() Style {
			for n := range paletteSize {
				shown := func(s Series) bool { return s.Style.Color == Nth(n).Color }
				if _, taken := owners[Nth(n).Color]; !taken && !reserved[Nth(n).Color] && !slices.ContainsFunc(series, shown) {
					return Nth(n)
				}
			}
			spare++
			return Nth(spare - 1)
		}
		for k, s := range series {
			if !s.AnyColor || s.Label == "" {
				continue
			}
			if style, known := styles[s.Label]; known {
				restyle(series[k:], style)
			} else if o, taken := owners[s.Style.Color]; taken && o.panel != i {
				restyle(series[k:], unused())
			}
			claim(i, series[k])
		}
	}
}

// restyle gives the first series that colour and marker. Those that follow it in its
// colour, with no label of their own, belong to it and change too.
func restyle(series []Series, to Style) {
	from := series[0].Style.Color
	for i := range series {
		s := &series[i]
		if i > 0 && (s.Label != "" || s.Style.Color != from) {
			return
		}
		s.Style.Color = to.Color
		if s.Style.Marker != nil && to.Marker != nil {
			s.Style.Marker = to.Marker
		}
	}
}
