package viz

import (
	"bytes"
	"slices"
	"strings"

	"krylov/internal/render/chart"
	"krylov/internal/render/live"
)

// Explorer is a live figure. Where no kernel can answer it, as under gophernotes
// or in a stored notebook, it is a picture at its starting values.
type Explorer live.Figure

// Explore returns a live figure: whenever the reader moves a control, draw is
// called again. It declares each control where it uses the value:
//
//	viz.Explore(func(c *viz.Controls) *viz.Figure {
//		steps := c.Int("steps", 1, 40, 12)
//		return viz.RitzConvergence(lecture.NewLanczos(A, b, lecture.Full).Run(steps))
//	})
//
// Explore itself calls draw once, at the starting values. A later call sees the
// notebook's variables and functions as they are by then, so draw should start its
// methods afresh, and change nothing outside itself.
func Explore(draw func(c *Controls) *Figure) *Explorer {
	require(draw != nil, "Explore needs a function")
	return (*Explorer)(live.New(func(c *live.Controls) []chart.Panel {
		f := draw(&Controls{c})
		require(f != nil, "the function of Explore returned no figure")
		return f.panels
	}))
}

// Controls declares the controls of a live figure. Each has a label of its own,
// and each method returns the control's present value.
type Controls struct{ all *live.Controls }

func (c *Controls) slider(kind live.Kind, label string, least, most, start float64) float64 {
	control := live.Control{Kind: kind, Label: label, Least: least, Most: most, Start: live.Setting{Number: start}}
	return c.declare(control).Number
}

func (c *Controls) declare(control live.Control) live.Setting {
	require(c != nil && c.all != nil, "only Explore can make Controls")
	return c.all.Declare(control)
}

// Int is a slider over the whole numbers from least to most.
func (c *Controls) Int(label string, least, most, start int) int {
	return int(c.slider(live.Int, label, float64(least), float64(most), float64(start)))
}

// Float is a slider from least to most.
func (c *Controls) Float(label string, least, most, start float64) float64 {
	return c.slider(live.Float, label, least, most, start)
}

// LogFloat is like Float, but gives each power of ten the same length.
func (c *Controls) LogFloat(label string, least, most, start float64) float64 {
	return c.slider(live.LogFloat, label, least, most, start)
}

// Choice is a menu, which starts at the first option.
func (c *Controls) Choice(label string, options ...string) string {
	control := live.Control{Kind: live.Choice, Label: label, Options: slices.Clone(options)}
	if len(options) > 0 {
		control.Start.Option = options[0]
	}
	return c.declare(control).Option
}

// Points are dragged in the figure itself: in the first panel that shows the
// complex plane or has an axis of eigenvalues, along which they then stay. If no
// panel does, they move along the first one's horizontal axis, or anywhere in it
// as x + iy if one of them starts off the real line. They cannot leave the
// panel, so XRange and YRange bound them.
func (c *Controls) Points(label string, start ...complex128) []complex128 {
	return c.declare(live.Control{Kind: live.Points, Label: label, Start: live.PointsAt(start...)}).Complex()
}

func (e *Explorer) start() live.Result { return (*live.Figure)(e).Start() }

// settings returns the starting values in words.
func (e *Explorer) settings() string {
	var parts []string
	for _, c := range e.start().Controls {
		if text := c.String(); text != "" {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, ", ")
}

const howToMove = "A still picture. To move it, run this cell under “krylov lab”, on Binder or on the course’s site."

// PNG returns the picture at the starting values, with a line on how to make it live.
func (e *Explorer) PNG() []byte {
	var b bytes.Buffer
	footnotes := append(e.start().Notes(), e.settings(), howToMove)
	err := chart.Raster(&b, e.start().Panels, chart.Sharp, footnotes...)
	require(err == nil, "cannot encode the figure: %v", err)
	return b.Bytes()
}

// String describes the figure at the starting values, for where no picture can be shown.
func (e *Explorer) String() string {
	text := chart.Describe(e.start().Panels) + " (live"
	if settings := e.settings(); settings != "" {
		text += ", at " + settings
	}
	return text + ")"
}
