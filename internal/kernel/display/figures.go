package display

// This file shows the figures of package viz to a front end that can do more than show a PNG.

import (
	"fmt"

	"krylov/internal/render/chart"
	"krylov/internal/render/live"
	"krylov/viz"
)

func (d Data) withFigure(e *viz.Explorer, width float64) Data {
	figure := (*live.Figure)(e)
	d.set(live.MIME, figure.Describe(width))
	return d.withTransient(live.MIME, figure)
}

// Panels returns those of a figure, or of a live one at its start, and nil for any other value.
func Panels(v any) []chart.Panel {
	if f, ok := v.(*viz.Figure); ok && f != nil {
		v = viz.Explore(func(*viz.Controls) *viz.Figure { return f })
	}
	if e, ok := v.(*viz.Explorer); ok && e != nil {
		return (*live.Figure)(e).Start().Panels
	}
	return nil
}

// Within returns Of for a page of that width in pixels. It shows a figure as SVG that
// fits, which is also ten times quicker. For a width of 0 it returns Of itself.
func Within(width float64) func(any) Data {
	return func(v any) Data {
		panels := Panels(v)
		if width == 0 || panels == nil {
			return Of(v)
		}
		d := Plain(fmt.Sprint(v))
		d.set(mimeSVG, chart.Draw(panels, chart.View{Width: width, Moving: true}).SVG)
		if e, ok := v.(*viz.Explorer); ok {
			return d.withFigure(e, width)
		}
		return d
	}
}
