package course

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/goplus/ixgo"

	"krylov/internal/base/notebook"
	"krylov/internal/kernel/display"
	"krylov/internal/kernel/eval"
	"krylov/internal/kernel/runner"
	"krylov/internal/render/chart"
	"krylov/internal/render/live"
	kit "krylov/internal/test/testkit"
)

func isLive(c *notebook.Cell) bool {
	return c.Type == notebook.Code && strings.Contains(c.Source, "viz.Explore(")
}

// liveFigure is a live figure of a lesson, with the session that can run it.
type liveFigure struct {
	*live.Figure
	session *eval.Session
}

type nowhere struct{}

func (nowhere) Stream(string, string) {}
func (nowhere) Display(display.Data)  {}

func showLive(t testing.TB, s *eval.Session, c *notebook.Cell) liveFigure {
	result, err := s.Run(context.Background(), eval.Cell{Name: "the figure's cell", Source: c.Source}, nowhere{})
	kit.Must(t, err)
	if result == nil || result.Figure() == nil {
		t.Fatalf("the cell does not end in its live figure:\n%s", c.Source)
	}
	return liveFigure{result.Figure(), s}
}

// draw does what a move of the reader does.
func (f liveFigure) draw(t testing.TB, settings live.Settings) (result live.Result, svg string) {
	err := f.session.Call(context.Background(), func() {
		result = f.At(&live.Controls{Settings: settings}, true)
		svg = result.Frame(chart.View{Moving: true}).Scene.SVG
	}, nowhere{})
	if err != nil {
		t.Fatalf("at %v: %v", settings, err)
	}
	return result, svg
}

// along returns a control's setting at that fraction of its range. Points go to that
// fraction of their panel, each at a fraction of its own unless that is an end.
func (f liveFigure) along(c live.Control, fraction func() float64) (s live.Setting) {
	between := func(lo, hi float64, log bool) float64 {
		x := lo + fraction()*(hi-lo)
		if log {
			return math.Pow(10, x)
		}
		return x
	}
	switch c.Kind {
	case live.Choice:
		s.Option = c.Options[int(0.999*fraction()*float64(len(c.Options)))]
	case live.LogFloat:
		s.Number = between(math.Log10(c.Least), math.Log10(c.Most), true)
	case live.Points:
		panels := f.Describe(0).Geometry.Panels
		region := panels[slices.IndexFunc(panels, func(r chart.Region) bool { return r.Handles != nil })]
		grip := region.Handles[slices.IndexFunc(region.Handles, func(g chart.Grip) bool { return g.Label == c.Label })]
		for _, z := range c.Start.Points {
			x, y := between(region.X.Lo, region.X.Hi, region.X.Log), between(region.Y.Lo, region.Y.Hi, region.Y.Log)
			switch {
			case !grip.X:
				x, y = y, z[1]
			case !grip.Y:
				y = z[1]
			}
			s.Points = append(s.Points, [2]float64{x, y})
		}
	default:
		s.Number = between(c.Least, c.Most, false)
	}
	return s
}

// trials returns the corners of the controls' ranges, and seeded settings between them.
func (f liveFigure) trials() (all []live.Settings) {
	random := rand.New(rand.NewPCG(18, 0))
	for trial := range 12 {
		settings := live.Settings{}
		for i, c := range f.Start().Controls {
			fraction := random.Float64
			if trial < 4 {
				fraction = func() float64 { return float64(trial >> i & 1) }
			}
			settings[c.Label] = f.along(c, fraction)
		}
		all = append(all, settings)
	}
	return all
}

// tryEverywhere moves the controls once the whole lesson has run, as a reader who chose
// "Run All" would. With -artifacts it keeps the pictures.
func (f liveFigure) tryEverywhere(t *testing.T, name string) {
	start := f.Start()
	if n := len(start.Controls); n < 1 || n > 2 {
		t.Fatalf("figure %s has %d controls", name, n)
	}
	atStart := start.Frame(chart.View{Moving: true}).Scene.SVG
	for _, c := range start.Controls {
		_, low := f.draw(t, live.Settings{c.Label: f.along(c, func() float64 { return 0.1 })})
		if _, high := f.draw(t, live.Settings{c.Label: f.along(c, func() float64 { return 0.9 })}); low == high {
			t.Errorf("%q does not change figure %s", c.Label, name)
		}
	}
	for i, settings := range kit.Sample(2, f.trials()) {
		result, _ := f.draw(t, settings)
		if flag.Lookup("test.artifacts").Value.String() == "true" {
			var picture bytes.Buffer
			kit.Must(t, chart.Raster(&picture, result.Panels, 96, append(result.Notes(), fmt.Sprintf("%.4v", settings))...))
			kit.Write(t, filepath.Join(t.ArtifactDir(), fmt.Sprintf("%s-%02d.png", name, i)), picture.String())
		}
	}
	if _, again := f.draw(t, nil); again != atStart {
		t.Errorf("figure %s does not return to its start: a later cell, or its own function, changes something that it uses", name)
	}
}

// drawnData is what a figure shows. A series is found by its label, or by "label@1" for
// the one in panel 1.
type drawnData = struct {
	Titles  []string
	Numbers [][]float64 // those in each title
	X, Y    map[string][]float64
	Notes   []string // of breakdowns
}

var numberInTitle = regexp.MustCompile(`-?\d+(\.\d+)?(e[-+]?\d+)?`)

// latestFigure holds the latest liveFigure of each lesson, for its claims.
var latestFigure sync.Map

func drawnAt(lesson string, pairs ...any) drawnData {
	latest, shown := latestFigure.Load(lesson)
	if !shown {
		panic("the lesson has had no live figure yet")
	}
	f, settings := latest.(liveFigure), live.Settings{}
	for pair := range slices.Chunk(pairs, 2) {
		var s live.Setting
		switch v := pair[1].(type) {
		case string:
			s.Option = v
		case []complex128:
			s = live.PointsAt(v...)
		default:
			s.Number = reflect.ValueOf(v).Convert(reflect.TypeFor[float64]()).Float()
		}
		settings[pair[0].(string)] = s
	}
	result := f.At(&live.Controls{Settings: settings}, true)
	for label, s := range settings {
		i := slices.IndexFunc(result.Controls, func(c live.Control) bool { return c.Label == label })
		if i < 0 || !reflect.DeepEqual(result.Controls[i].Value, s) {
			panic(fmt.Sprintf("the reader cannot set %q to %v", label, s))
		}
	}
	d := drawnData{X: map[string][]float64{}, Y: map[string][]float64{}, Notes: result.Notes()}
	for i, p := range result.Panels {
		var numbers []float64
		for _, text := range numberInTitle.FindAllString(strings.ReplaceAll(p.Title, "−", "-"), -1) {
			x, _ := strconv.ParseFloat(text, 64)
			numbers = append(numbers, x)
		}
		d.Titles, d.Numbers = append(d.Titles, p.Title), append(d.Numbers, numbers)
		for _, s := range p.Series {
			y := slices.Clone(s.Y)
			for k := 0; s.Logged && k < len(y); k++ {
				y[k] = math.Pow(10, y[k])
			}
			for _, key := range []string{s.Label, fmt.Sprint(s.Label, "@", i)} {
				if _, known := d.Y[key]; !known {
					d.X[key], d.Y[key] = s.X, y
				}
			}
		}
	}
	return d
}

func init() {
	ixgo.RegisterPackage(&ixgo.Package{Name: "shown", Path: "krylov/shown",
		AliasTypes: map[string]reflect.Type{"Data": reflect.TypeFor[drawnData]()},
		Funcs:      map[string]reflect.Value{"At": reflect.ValueOf(drawnAt)}})
}

func TestLiveFiguresSetTasksWithTestedAnswers(t *testing.T) {
	var lessons sync.Map
	t.Run("each", func(t *testing.T) {
		each(t, "notebooks", func(t *testing.T, path string, nb *notebook.Notebook) {
			_, claims := readClaims(t, path)
			for i, c := range nb.Cells {
				if !isLive(c) {
					continue
				}
				lessons.Store(path, true)
				caption := nb.Cells[i+1].Source
				folded := answer.FindString(caption)
				tests := func(c claim) bool { return strings.Contains(folded, c.words) && strings.Contains(c.code, "figureAt(") }
				if !strings.HasPrefix(caption, "**Move it.** ") || !slices.ContainsFunc(claims, tests) {
					t.Errorf("cell %d is not followed by a task, and a folded answer with a claim that uses figureAt", i)
				}
			}
		})
	})
	count := 0
	for range lessons.Range {
		count++
	}
	if count < 18 {
		t.Errorf("only %d lessons have a live figure", count)
	}
}

// BenchmarkLiveFigures gives the kernel's share of a move, without a browser: of the least
// times at each of a figure's trial settings, the median and the worst.
func BenchmarkLiveFigures(b *testing.B) {
	paths, err := filepath.Glob(filepath.Join(kit.Root(b), "notebooks", "[0-9][0-9]*.ipynb"))
	kit.Must(b, err)
	for _, path := range paths {
		b.Run(stem(path), func(b *testing.B) {
			nb, err := notebook.Read(path)
			kit.Must(b, err)
			s := eval.New()
			defer s.Close()
			for i, c := range nb.Cells {
				if isLive(c) {
					b.Run(fmt.Sprint("cell", i), showLive(b, s, c).benchmark)
				} else if runner.Runs(c) {
					kit.Must(b, runner.Cell(context.Background(), s, c, i))
				}
			}
		})
	}
}

func (f liveFigure) benchmark(b *testing.B) {
	trials := f.trials()
	times := slices.Repeat([]float64{math.Inf(1)}, len(trials))
	for b.Loop() {
		for i, settings := range trials {
			start := time.Now()
			f.draw(b, settings)
			times[i] = min(times[i], 1000*time.Since(start).Seconds())
		}
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2], "median-ms")
	b.ReportMetric(slices.Max(times), "worst-ms")
}
