package live

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Kind is the name of the method of viz.Controls that declares a control.
type Kind string

// The kinds of control.
const (
	Int      Kind = "Int"
	Float    Kind = "Float"
	LogFloat Kind = "LogFloat"
	Choice   Kind = "Choice"
	Points   Kind = "Points"
)

// Setting is the state of a control, in the field that its kind uses.
type Setting struct {
	Number float64      `json:"number"`
	Option string       `json:"option,omitempty"`
	Points [][2]float64 `json:"points,omitempty"` // real and imaginary parts
}

// Settings holds the controls that the reader has moved, by their labels.
type Settings map[string]Setting

// PointsAt returns the setting of points at z.
func PointsAt(z ...complex128) (s Setting) {
	for _, z := range z {
		s.Points = append(s.Points, [2]float64{real(z), imag(z)})
	}
	return s
}

// Complex is the inverse of PointsAt.
func (s Setting) Complex() []complex128 {
	z := make([]complex128, len(s.Points))
	for i, parts := range s.Points {
		z[i] = complex(parts[0], parts[1])
	}
	return z
}

func (s Setting) equal(t Setting) bool {
	return s.Number == t.Number && s.Option == t.Option && slices.Equal(s.Points, t.Points)
}

// Control is a slider, a choice or a set of points.
type Control struct {
	Kind    Kind     `json:"kind"`
	Label   string   `json:"label"`
	Least   float64  `json:"least"`
	Most    float64  `json:"most"`
	Options []string `json:"options,omitempty"`
	Start   Setting  `json:"start"`
	Value   Setting  `json:"value"`
}

// String returns a slider's or a choice's setting, as in "steps = 12", and "" for points.
func (c Control) String() string {
	switch c.Kind {
	case Points:
		return ""
	case Choice:
		return c.Label + ": " + c.Value.Option
	}
	return c.Label + " = " + strings.ReplaceAll(strconv.FormatFloat(c.Value.Number, 'g', 7, 64), "-", "−")
}

// allowed returns the nearest setting that the control can have.
func (c Control) allowed(s Setting) Setting {
	switch c.Kind {
	case Choice:
		if !slices.Contains(c.Options, s.Option) {
			return c.Start
		}
		return Setting{Option: s.Option}
	case Points: // whose number another control may have changed
		points := slices.Clone(c.Start.Points)
		copy(points, s.Points)
		return Setting{Points: points}
	case Int:
		s.Number = math.Round(s.Number)
	}
	return Setting{Number: min(max(s.Number, c.Least), c.Most)}
}

// fault says what is wrong with a declaration, if anything is.
func (c Control) fault(first bool) string {
	numbers := []float64{c.Least, c.Most, c.Most - c.Least, c.Start.Number}
	for _, parts := range c.Start.Points {
		numbers = append(numbers, parts[:]...)
	}
	switch {
	case strings.TrimSpace(c.Label) == "":
		return "needs a label"
	case slices.ContainsFunc(numbers, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }):
		return "is given NaN or Inf"
	case c.Kind == Choice && len(c.Options) == 0:
		return "has no options"
	case c.Least > c.Most:
		return fmt.Sprintf("cannot run from %v up to %v; the order is label, least, most, start", c.Least, c.Most)
	case c.Kind == LogFloat && c.Least <= 0:
		return fmt.Sprintf("is logarithmic, and cannot run from %v", c.Least)
	// Later on, another control may have moved the range away from the start.
	case first && (c.Start.Number < c.Least || c.Start.Number > c.Most):
		return fmt.Sprintf("starts at %v, outside its range from %v to %v", c.Start.Number, c.Least, c.Most)
	}
	return ""
}

// Controls gives one call of a Function its settings, and collects what it declares.
type Controls struct {
	Settings Settings

	first    bool
	mu       sync.Mutex // an interrupted call may still be running when it is asked
	declared []Control
}

// Declare returns the control's setting. Declaring the same again, as in a loop, adds nothing.
func (cs *Controls) Declare(c Control) Setting {
	if fault := c.fault(cs.first); fault != "" {
		panic(fmt.Sprintf("viz: the control %q %s", c.Label, fault))
	}
	c.Start = c.allowed(c.Start)
	c.Value = c.Start
	if s, moved := cs.Settings[c.Label]; moved {
		c.Value = c.allowed(s)
	}
	cs.mu.Lock()
	defer cs.mu.Unlock()
	i := slices.IndexFunc(cs.declared, func(other Control) bool { return other.Label == c.Label })
	if i < 0 {
		cs.declared = append(cs.declared, c)
	} else if !cs.declared[i].declaredLike(c) {
		panic(fmt.Sprintf("viz: two different controls are labelled %q", c.Label))
	}
	return c.Value
}

func (c Control) declaredLike(d Control) bool {
	return c.Kind == d.Kind && c.Least == d.Least && c.Most == d.Most && slices.Equal(c.Options, d.Options) && c.Start.equal(d.Start)
}

// Declared returns the controls so far, in their order.
func (cs *Controls) Declared() []Control {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	return append([]Control{}, cs.declared...)
}
