package chart

// This file shares a figure's room among its panels, their titles and the legend.

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	margin     = 6
	lineHeight = 15
	titleLine  = 13
	titleGap   = 7
	thumbWidth = 24
	barWidth   = 66

	narrowestPanel = 205
	unlimited      = vg.Length(math.MaxFloat32)
)

// Margins say what a panel leaves of the figure on each side, as fractions of it.
type Margins struct{ Left, Right, Top, Bottom float64 }

func (m Margins) width() float64  { return 1 - m.Left - m.Right }
func (m Margins) height() float64 { return 1 - m.Top - m.Bottom }

// shape returns how many of the smallest panels would fit across the figure, and down it.
func shape(panels []Panel) (columns, rows float64) {
	columns, rows = 1, 1
	for _, p := range panels {
		columns, rows = max(columns, math.Round(1/p.Place.width())), max(rows, math.Round(1/p.Place.height()))
	}
	return columns, rows
}

// Join returns the panels of one figure that has these side by side, or else one
// above another. Each gets room by its number of columns, or of rows.
func Join(sideBySide bool, figures ...[]Panel) []Panel {
	shares, total := make([]float64, len(figures)), 0.0
	for i, panels := range figures {
		columns, rows := shape(panels)
		switch {
		case len(panels) == 0:
		case sideBySide:
			shares[i] = columns
		default:
			shares[i] = rows
		}
		total += shares[i]
	}
	var all []Panel
	var before float64
	for i, panels := range figures {
		after := total - before - shares[i]
		for _, p := range panels {
			first, last := &p.Place.Top, &p.Place.Bottom
			if sideBySide {
				first, last = &p.Place.Left, &p.Place.Right
			}
			*first, *last = (before+*first*shares[i])/total, (after+*last*shares[i])/total
			all = append(all, p)
		}
		before += shares[i]
	}
	return all
}

// reflow puts the panels, in their order, in rows of that many.
func reflow(panels []Panel, columns int) []Panel {
	panels = slices.Clone(panels)
	across, down := float64(columns), math.Ceil(float64(len(panels))/float64(columns))
	for i := range panels {
		column, row := float64(i%columns), float64(i/columns)
		panels[i].Place = Margins{column / across, 1 - (column+1)/across, row / down, 1 - (row+1)/down}
	}
	return panels
}

// layout is a figure with its size.
type layout struct {
	panels        []Panel
	width, height vg.Length
	titleLines    int
	legend        legend
}

// naturalSize returns the width of a figure that has all the room it wants, and the height of a row.
func naturalSize(panels []Panel) (width, row vg.Length) {
	switch columns, rows := shape(panels); {
	case columns > 2:
		return 210 * vg.Length(columns), 220
	case columns == 2 && rows == 1:
		return 630, 270
	case columns == 2:
		return 630, 235
	case rows > 1:
		return 540, 220
	case len(panels) == 1 && panels[0].Aspect != Free:
		return 540, 340
	}
	return 540, 300
}

// arrange lays the panels out within that width, in fewer columns if need be. Text
// keeps its size. The titles get at least that many lines.
func arrange(panels []Panel, room vg.Length, titleLines int) layout {
	width, row := naturalSize(panels)
	l := layout{panels: panels, width: min(width, room), titleLines: titleLines}
	squeezed := room < width
	if columns, _ := shape(panels); squeezed && columns > 1 && room < narrowestPanel*vg.Length(columns) {
		l.panels, row = reflow(panels, max(1, int(room/narrowestPanel))), 205
	}
	for _, p := range l.panels {
		l.titleLines = max(l.titleLines, len(l.title(p)))
	}
	l.titleLines = min(l.titleLines, 4)
	if squeezed {
		row = min(row, max(0.85*room, 205)) + titleLine*vg.Length(max(0, l.titleLines-1))
	}
	if !slices.ContainsFunc(panels, func(p Panel) bool { return p.Drawing == nil }) && len(panels) > 0 {
		row = 0
	}
	for _, p := range l.panels {
		if p.Drawing != nil {
			row = max(row, p.Drawing.Height(l.panelWidth(p))+titleLine*vg.Length(l.titleLines)+titleGap+3*margin)
		}
	}
	_, rows := shape(l.panels)
	l.legend = newLegend(panels, l.width)
	l.height = row*vg.Length(rows) + l.legend.height()
	return l
}

func (l layout) panelWidth(p Panel) vg.Length {
	return (l.width-2*margin)*vg.Length(p.Place.width()) - margin
}

func (l layout) title(p Panel) []string { return wrap(p.Title, titleSize, l.panelWidth(p)) }

// render draws the panels, with one legend below them all.
func (l layout) render(c draw.Canvas) []*content {
	c = draw.Crop(c, margin, -margin, margin, -margin)
	l.legend.draw(c)
	c.Min.Y += l.legend.height()
	var drawn []*content
	for _, p := range l.panels {
		across := func(fraction float64) vg.Length { return c.Size().X * vg.Length(fraction) }
		down := func(fraction float64) vg.Length { return (c.Size().Y + margin) * vg.Length(fraction) }
		area := draw.Crop(c, across(p.Place.Left), -across(p.Place.Right)-margin, down(p.Place.Bottom), -down(p.Place.Top))
		top := vg.Point{X: area.Center().X, Y: area.Max.Y}
		area.FillText(textStyle(titleSize, draw.XCenter, draw.YTop), top, strings.Join(l.title(p), "\n"))
		area.Max.Y -= vg.Length(l.titleLines)*titleLine + titleGap
		drawn = append(drawn, p.draw(area))
	}
	return drawn
}
