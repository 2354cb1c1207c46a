package judge

// This file grades one notebook.

import (
	"context"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
)

// The ends of an exercise that need no run.
const (
	Forbidden sandbox.Status = "uses the library's version"
	ToMark    sandbox.Status = "awaits marking"
	Marked    sandbox.Status = "marked"
)

// Partly is the end of a check that gives some of its points, and not all.
const Partly sandbox.Status = "partly right"

// Shown is what the visible part of a check gives. It tells nothing of the hidden tests.
type Shown struct {
	sandbox.Result
	Score float64
}

// Answer is what a student did about one exercise.
type Answer struct {
	*sheet.Exercise
	sandbox.Result
	// Score is the points earned.
	Score float64
	// Shown is set if the check has a hidden part.
	Shown *Shown `json:",omitempty"`
	// Text is the written answer, or the code that was tested. Digest changes
	// with the pictures in it.
	Text   string
	Digest string `json:",omitempty"`
	// Cells are the same, for people to read.
	Cells []Cell `json:",omitempty"`
	// Notes say why the notebook's tick may differ from the score, or where a proof was found.
	Notes []string `json:",omitempty"`
}

// Paper is what a notebook has earned on a sheet.
type Paper struct {
	Sheet   *sheet.Sheet
	Answers []*Answer
	// Notes are for the student too, and Flags for the instructor alone.
	Notes, Flags []string
	// Doubt is why the score should be kept out of a roster, if it should.
	Doubt string
	// Unfiltered is the sandbox's.
	Unfiltered string
}

func (m *master) grade(ctx context.Context, w *work, limits sandbox.Limits) (*Paper, error) {
	box := &sandbox.Box{Limits: limits}
	defer box.Close()
	p, b, writing := &Paper{Sheet: m.Sheet}, m.newBench(ctx, box), m.writing(w)
	for _, e := range m.Exercises {
		a := &Answer{Exercise: e}
		if e.Manual {
			writing.fill(a)
		} else {
			b.judge(m.tests[e], w).fill(a, m)
		}
		for _, note := range a.Notes {
			p.Notes = append(p.Notes, e.ID+": "+note)
		}
		p.Answers = append(p.Answers, a)
	}
	p.Unfiltered = box.Unfiltered
	return p, b.err
}

func (v verdict) fill(a *Answer, m *master) {
	a.Result, a.Score, a.Shown, a.Notes = v.Result, v.Score, v.shown, v.notes
	own := v.answer.only(func(p *piece) bool { return !p.isImport() && !m.verbatim[p.Text] })
	a.Text = strings.TrimSpace(own.joined())
	for _, cell := range own.cells() {
		a.Cells = append(a.Cells, Cell{Type: notebook.Code, Source: strings.TrimSpace(cell.Source)})
	}
}
