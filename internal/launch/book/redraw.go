package book

// A stored figure is a picture of one size, whose labels a phone would shrink to half.
// This file runs the lessons, to lay each figure out again for narrow screens.

import (
	"context"
	"fmt"
	"io/fs"
	"regexp"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"krylov/internal/base/notebook"
	"krylov/internal/kernel/display"
	"krylov/internal/kernel/eval"
	"krylov/internal/kernel/runner"
	"krylov/internal/render/chart"
	"krylov/viz"
)

// screens are the narrow ones, and the width in pixels that a figure has on each.
var screens = []struct {
	media string
	width float64
}{{"screen and (max-width: 36.9rem)", 328}, {"screen and (max-width: 48rem)", 560}}

const lessonLimit = time.Minute

// Drawings holds figures as they are laid out for each of the screens.
type Drawings map[figureKey][]chart.Scene

// figureKey names a figure, which must be described as the stored one is to stand in for it.
type figureKey struct {
	notebook     string
	cell, output int
	description  string
}

// Redraw runs the lessons of a course in the current folder. It warns of one that
// fails, whose later figures then keep their stored size.
func Redraw(ctx context.Context, course fs.FS) (drawings Drawings, warnings []string) {
	names, _ := fs.Glob(course, "notebooks/[0-9]*.ipynb") // the pattern is valid
	drawings = Drawings{}
	var mu sync.Mutex
	var lessons errgroup.Group
	lessons.SetLimit(min(runtime.GOMAXPROCS(0), 4))
	for _, name := range names {
		lessons.Go(func() error {
			err := redraw(ctx, course, name, func(key figureKey, scenes []chart.Scene) {
				mu.Lock()
				defer mu.Unlock()
				drawings[key] = scenes
			})
			if err != nil {
				mu.Lock()
				defer mu.Unlock()
				warnings = append(warnings, fmt.Sprintf("%s: a cell fails, so the figures after it are not laid out for phones: %v", name, err))
			}
			return nil
		})
	}
	_ = lessons.Wait() // none fails
	return drawings, warnings
}

// scenesType is the form in which an output carries its scenes out of a session.
const scenesType = "application/x-scenes"

func asScenes(v any) display.Data {
	panels := display.Panels(v)
	if _, isPlayer := v.(*viz.Player); panels == nil && !isPlayer {
		return display.Of(v)
	}
	var scenes []chart.Scene
	for i := 0; i < len(screens) && panels != nil; i++ {
		scenes = append(scenes, chart.Draw(panels, chart.View{Width: screens[i].width, Moving: true}))
	}
	d := display.Plain(fmt.Sprint(v))
	d.Data[scenesType] = scenes
	return d
}

func redraw(ctx context.Context, course fs.FS, name string, found func(figureKey, []chart.Scene)) error {
	cells, err := readCells(course, name)
	if err != nil {
		return nil //nolint:nilerr // Make reports it
	}
	ctx, cancel := context.WithTimeout(ctx, lessonLimit)
	defer cancel()
	s := eval.New()
	defer s.Close()
	s.ShowWith(asScenes)
	for i, c := range cells[:lastWithPicture(cells)+1] {
		if !runner.Runs(c) {
			continue
		}
		if err := runner.Cell(ctx, s, c, c.Count); err != nil && !c.HasTag("raises-exception") {
			return err
		}
		for k, o := range c.Outputs {
			data, _ := o["data"].(notebook.Object)
			if scenes, _ := data[scenesType].([]chart.Scene); scenes != nil {
				found(keyOf(name, i, k, data), scenes)
			}
		}
	}
	return nil
}

var digits = regexp.MustCompile(`[-+−]?\d[\d.e+−-]*`)

// keyOf leaves out the numbers in a description, which rounding may change.
func keyOf(name string, cell, output int, data notebook.Object) figureKey {
	return figureKey{name, cell, output, digits.ReplaceAllString(notebook.Text(data["text/plain"]), "#")}
}

func lastWithPicture(cells []*notebook.Cell) (last int) {
	last = -1
	for i, c := range cells {
		for _, o := range c.Outputs {
			if data, _ := o["data"].(notebook.Object); data["image/png"] != nil {
				last = i
			}
		}
	}
	return last
}
