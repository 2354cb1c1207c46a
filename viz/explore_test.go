package viz

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"krylov/internal/render/chart"
	"krylov/internal/render/live"
	kit "krylov/internal/test/testkit"
	"krylov/lecture"
	"krylov/lecture/gallery"
)

func frameAt(e *Explorer, settings live.Settings, view chart.View) live.Frame {
	return (*live.Figure)(e).At(&live.Controls{Settings: settings}, true).Frame(view)
}

// words returns the text of a scene, and fails unless it is SVG of shapes and text alone.
func words(t kit.T, svg string) (texts []string) {
	t.Helper()
	for d := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return texts
		}
		kit.Must(t, err)
		switch token := token.(type) {
		case xml.CharData:
			texts = append(texts, string(token))
		case xml.StartElement:
			if !slices.Contains([]string{"svg", "path", "text", "image"}, token.Name.Local) {
				t.Fatalf("an element %s", token.Name.Local)
			}
		}
	}
}

func TestControlsGiveTheirSettings(t *testing.T) {
	calls, got := 0, ""
	e := Explore(func(c *Controls) *Figure {
		calls++
		n := c.Int("n", 1, 9, 2)
		got = fmt.Sprint(n, c.Float("x", -1, float64(n), 1.5), c.LogFloat("e", 1e-9, 1, 1e-3), " "+c.Choice("c", "a", "b")+" ",
			c.Points("z", slices.Repeat([]complex128{1i}, n)...), c.Int("n", 1, 9, 2))
		return Plane("t")
	})
	kit.Contains(t, got, "2 1.5 0.001 a [(0+1i) (0+1i)] 2")
	kit.Contains(t, e.String(), "Figure: t", "n = 2, x = 1.5, e = 0.001, c: a")
	if _, err := png.Decode(bytes.NewReader(e.PNG())); err != nil || calls != 1 {
		t.Errorf("%d calls for the still picture: %v", calls, err)
	}
	for want, settings := range map[string]live.Settings{
		"3 -0.5 1e-09 b [(2+0i) (0+1i) (0+1i)] 3": {"n": {Number: 3}, "x": {Number: -0.5}, "e": {}, "c": {Option: "b"}, "z": live.PointsAt(2)},
		"1 1 0.001 a [(5+0i)] 1":                  {"n": {Number: -7}, "c": {Option: "gone"}, "z": live.PointsAt(5, 6)},
	} {
		frameAt(e, settings, chart.View{})
		kit.Contains(t, got, want)
	}
}

func TestBadControlsAreNamed(t *testing.T) {
	for want, declare := range map[string]func(*Controls){
		"the order is label, least, most, start":  func(c *Controls) { c.Int("k", 12, 1, 40) },
		`"k" starts at 50, outside its range`:     func(c *Controls) { c.Int("k", 1, 40, 50) },
		"is logarithmic, and cannot run from 0":   func(c *Controls) { c.LogFloat("k", 0, 1, 0.5) },
		`"k" is given NaN or Inf`:                 func(c *Controls) { c.Float("k", 0, math.Inf(1), 0) },
		`"z" is given NaN or Inf`:                 func(c *Controls) { c.Points("z", complex(0, math.NaN())) },
		"has no options":                          func(c *Controls) { c.Choice("k") },
		"needs a label":                           func(c *Controls) { c.Choice(" ", "a") },
		`two different controls are labelled "k"`: func(c *Controls) { c.Int("k", 1, 2, 1); c.Float("k", 1, 2, 1) },
		"returned no figure":                      func(*Controls) {},
	} {
		kit.Panics(t, func() { Explore(func(c *Controls) *Figure { declare(c); return nil }) }, want)
	}
}

func TestPointsMoveWhereTheEigenvaluesLie(t *testing.T) {
	A := gallery.Diagonal([]float64{1, 2, 3})
	l := lecture.NewLanczos(A, lecture.Ones(3), lecture.Full).Run(2)
	for _, c := range []struct {
		figure *Figure
		start  complex128
		want   string
	}{
		{Plane(""), 1, "0 true true"},
		{Polynomial(A, lecture.Polynomial{Roots: []complex128{2}}), 1, "0 true false"},
		{Beside(Errors(l, lecture.LargestReal, 1), RitzConvergence(l)), 9, "1 false true"},
		{Plot("", "", ""), 7, "0 true false"},
		{Plot("", "", ""), 7 + 9i, "0 true true"},
	} {
		e := Explore(func(controls *Controls) *Figure { controls.Points("z", c.start); return c.figure })
		panels := frameAt(e, nil, chart.View{}).Scene.Geometry.Panels
		i := slices.IndexFunc(panels, func(r chart.Region) bool { return r.Handles != nil })
		grip, axis := panels[i].Handles[0], panels[i].X
		kit.Contains(t, fmt.Sprint(i, grip.X, grip.Y), c.want)
		if !grip.X {
			axis = panels[i].Y
		}
		if len(panels[i].Handles) != 1 || !(axis.Lo < real(c.start) && real(c.start) < axis.Hi) {
			t.Errorf("%v has %v, on the axis %v", c.figure, panels[i].Handles, axis)
		}
	}
}

func TestAxesHoldStillUnlessTheDataLeave(t *testing.T) {
	for _, empty := range []*Figure{Plot("", "", ""), Plot("", "", "").LogY(), Plane("")} {
		e := Explore(func(c *Controls) *Figure {
			size := c.Float("size", 0, 1e9, 1000)
			return empty.Points("", []float64{1, size}, []float64{1, size})
		})
		geometry := frameAt(e, nil, chart.View{}).Scene.Geometry
		first := geometry.Panels[0].Y
		move := func(size float64, moving bool) chart.Limits {
			geometry = frameAt(e, live.Settings{"size": {Number: size}}, chart.View{Before: &geometry, Moving: moving}).Scene.Geometry
			return geometry.Panels[0].Y
		}
		for _, y := range []chart.Limits{move(1020, true), move(12, true), move(900, true), move(900, false)} {
			kit.Small(t, "the change of the axis", math.Abs(y.Lo-first.Lo)+math.Abs(y.Hi-first.Hi)+math.Abs(y.To-first.To), 1e-9)
		}
		top := func(y chart.Limits) float64 {
			if y.Log {
				return math.Pow(10, y.Hi)
			}
			return y.Hi
		}
		if grown, held, rested := move(1e6, true), move(12, true), move(12, false); top(grown) < 1e6 || top(held) < 1e6 || top(rested) > 200 {
			t.Errorf("the axis ends at %v, %v and %v", top(grown), top(held), top(rested))
		}
	}
}

func TestASceneFitsItsWidthAndKeepsTextAsText(t *testing.T) {
	const text = `</text><script>alert("θ & ‖x‖")</script>`
	panel := Plot("A title that is too long for one line of a phone's screen", text, "y").Line(text, nil, []float64{1, 2})
	e := Explore(func(*Controls) *Figure { return Beside(panel, panel.Text([]string{text}, nil, []float64{1.5})) })
	for width, stacked := range map[float64]bool{2000: false, 600: false, 340: true} {
		scene := frameAt(e, nil, chart.View{Width: width}).Scene
		kit.Contains(t, strings.Join(words(t, scene.SVG), " "), text, "phone's")
		g := scene.Geometry
		kit.Small(t, "the width's departure", g.Width-min(width, 840), 1e-9)
		if left, right := g.Panels[0], g.Panels[1]; (right.Y.To > left.Y.From) != stacked || right.X.To > g.Width || left.X.To-left.X.From < 200 {
			t.Errorf("at %v pixels the panels are %v", width, g.Panels)
		}
	}
}

func TestMarksHoldTheirValuesAndPlaces(t *testing.T) {
	e := Explore(func(*Controls) *Figure {
		return Plot("", "", "").Points("p", []float64{1, 2, 99}, []float64{math.Pi, 1e-8, 1}).LogY().XRange(0, 4)
	})
	scene := frameAt(e, nil, chart.View{}).Scene
	var marks [2]struct{ Left, Top, X, Y, Shade float64 }
	n, err := binary.Decode(scene.Marks[0].Numbers, binary.LittleEndian, &marks)
	kit.Must(t, err)
	x, y := scene.Geometry.Panels[0].X, scene.Geometry.Panels[0].Y
	if n != len(scene.Marks[0].Numbers) || marks[0].Y != math.Pi || marks[1].X != 2 {
		t.Errorf("the marks are %v", marks)
	}
	kit.Small(t, "the error across", marks[1].Left-(x.From+x.To)/2, 1e-9)
	kit.Small(t, "the error down", marks[1].Top-(y.From+(-8-y.Lo)/(y.Hi-y.Lo)*(y.To-y.From)), 1e-9)
}

func TestABreakdownIsReported(t *testing.T) {
	A := gallery.Diagonal([]float64{1, 2, 2, 2})
	e := Explore(func(c *Controls) *Figure {
		l := lecture.NewLanczos(A, lecture.Ones(4), lecture.Full).Run(c.Int("steps", 1, 4, 1))
		return Beside(RitzConvergence(l), RitzPlane(l), RitzPlane(lecture.NewRecorder(A)))
	})
	kit.Contains(t, fmt.Sprint(frameAt(e, nil, chart.View{}).Notes, frameAt(e, live.Settings{"steps": {Number: 4}}, chart.View{}).Notes),
		"[] [The method stopped after step 2: breakdown: the subspace is invariant under A.]")
}

func TestNoDataBreaksAFrame(t *testing.T) {
	finite := rapid.SampledFrom([]float64{0, 1, -1, 1 + 2e-16, 5e-324, 1e-300, math.MaxFloat64, -math.MaxFloat64})
	number := rapid.OneOf(finite, rapid.SampledFrom([]float64{math.NaN(), math.Inf(1), math.Inf(-1)}))
	kit.Check(t, func(t *rapid.T) {
		x, y := rapid.SliceOfN(number, 4, 4).Draw(t, "x"), rapid.SliceOfN(number, 4, 4).Draw(t, "y")
		z := complex(finite.Draw(t, "re"), finite.Draw(t, "im"))
		line := Plot("", "", "").Line("a", x, y).Text([]string{"a", "", "c", "d"}, x, y)
		e := Explore(func(c *Controls) *Figure {
			c.Points("z", z)
			heat := Plot("", "", "").Heat("", nil, nil, lecture.NewMatrix([][]float64{x, y})).Contours()
			return Above(Beside(line, line.LogX().LogY(), Plane("").Points("b", x, y)),
				Beside(heat, heat.LogY(), Graph(gallery.Laplacian1D(4), x, y, lecture.NewVector(x...))))
		})
		view := chart.View{Width: rapid.SampledFrom([]float64{0, 1, 300, 900}).Draw(t, "width")}
		for range 2 {
			frame := frameAt(e, nil, view)
			words(t, frame.Scene.SVG)
			_, err := json.Marshal(frame)
			kit.Must(t, err)
			view.Before, view.Moving = &frame.Scene.Geometry, true
		}
	})
}
