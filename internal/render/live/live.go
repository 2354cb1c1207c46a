// Package live runs the function of a live figure for a page that asks for it. It
// holds the messages between the two, and knows nothing of how they travel.
package live

import (
	"maps"
	"slices"
	"sync/atomic"

	"krylov/internal/render/chart"
)

// MIME is the type under which a live figure's output holds its Description.
const MIME = "application/vnd.krylov.figure+json"

// Description lets a page show a figure's controls before any kernel has answered.
type Description struct {
	// ID names the figure in the kernel that showed it, if that can be asked.
	ID       string    `json:"id,omitempty"`
	Controls []Control `json:"controls"`
	// Geometry is that of the still picture, without its footnotes.
	Geometry chart.Geometry `json:"geometry"`
}

// Request asks for a figure at some settings.
type Request struct {
	ID       string   `json:"id"`
	Settings Settings `json:"settings"`
	// Rerun is false if only the view has changed. The last result may then be drawn again.
	Rerun bool       `json:"rerun"`
	View  chart.View `json:"view"`
}

// Frame is the answer to a Request.
type Frame struct {
	// Gone says that the kernel does not have the figure.
	Gone bool `json:"gone"`
	// Scene is nil if the function failed. Controls then has those that it had reached.
	Scene    *chart.Scene `json:"scene"`
	Controls []Control    `json:"controls"`
	Error    string       `json:"error"`
	Notes    []string     `json:"notes"`
	Printed  string       `json:"printed"`
}

// Function makes a figure from its controls.
type Function func(*Controls) []chart.Panel

// Result is what one call of a Function has made.
type Result struct {
	Panels   []chart.Panel
	Controls []Control
	settings Settings
}

// Figure is a Function with its first result and its latest.
type Figure struct {
	function Function
	start    *Result
	latest   atomic.Pointer[Result]
}

// New calls the function at its starting values.
func New(function Function) *Figure {
	f := &Figure{function: function}
	f.start = f.run(&Controls{first: true})
	return f
}

// Start returns the result at the starting values.
func (f *Figure) Start() Result { return *f.start }

// Describe returns the description of the starting result, without an ID, for a still
// picture within that width. A width of 0 sets no limit.
func (f *Figure) Describe(width float64) Description {
	scene := chart.Draw(f.start.Panels, chart.View{Width: width, Moving: true})
	return Description{Controls: f.start.Controls, Geometry: scene.Geometry}
}

func (f *Figure) run(c *Controls) *Result {
	panels := slices.Clone(f.function(c))
	r := &Result{panels, c.Declared(), c.Settings}
	addHandles(panels, r.Controls)
	f.latest.Store(r)
	return r
}

// At returns the result for the settings of c. It panics if the function does.
func (f *Figure) At(c *Controls, rerun bool) Result {
	if r := f.latest.Load(); !rerun && maps.EqualFunc(r.settings, c.Settings, Setting.equal) {
		return *r
	}
	return *f.run(c)
}

// Frame draws the result.
func (r Result) Frame(view chart.View) Frame {
	return Frame{Scene: new(chart.Draw(r.Panels, view)), Controls: r.Controls, Notes: r.Notes()}
}

// Notes says which of the methods in the figure have broken down.
func (r Result) Notes() (notes []string) {
	for _, p := range r.Panels {
		for _, note := range p.Notes {
			if !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
	}
	return notes
}

// addHandles puts the points in the first panel that has an axis of eigenvalues, or
// else in the very first. There they move along the horizontal axis, unless one starts off it.
func addHandles(panels []chart.Panel, controls []Control) {
	if len(panels) == 0 {
		return
	}
	p := &panels[max(0, slices.IndexFunc(panels, func(p chart.Panel) bool { return p.X.Spectral || p.Y.Spectral }))]
	for _, c := range controls {
		if c.Kind != Points || len(c.Value.Points) == 0 {
			continue
		}
		h := chart.Handles{Label: c.Label, At: c.Value.Complex(), X: p.X.Spectral, Y: p.Y.Spectral}
		if !h.X && !h.Y {
			h.X, h.Y = true, slices.ContainsFunc(c.Start.Points, func(z [2]float64) bool { return z[1] != 0 })
		}
		p.Handles = append(slices.Clip(p.Handles), h)
	}
}
