package grade

// This file has the judge grade one file.

import (
	"context"

	"golang.org/x/sync/errgroup"

	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	"krylov/internal/classroom/submission"
)

// Answer is the judge's, as it is marked and shown.
type Answer judge.Answer

// Options control Batch.
type Options struct {
	sandbox.Limits
	Jobs int
	// Required gives a student who lacks one of the sheets an empty paper.
	Required bool
	Progress func(done, total int)
}

type grader struct {
	Options
	judge *judge.Judge
}

func newGrader(ctx context.Context, sheets []*sheet.Sheet, o Options) (*grader, error) {
	j, err := judge.New(ctx, sheets, o.Limits)
	return &grader{o, j}, err
}

// Verify reports a master whose solutions fail its tests, or whose tests give points for nothing.
func Verify(ctx context.Context, sheets []*sheet.Sheet, o Options) error {
	j, err := judge.New(ctx, sheets, o.Limits)
	if err != nil {
		return err
	}
	var group errgroup.Group
	group.SetLimit(o.Jobs)
	for _, s := range sheets {
		group.Go(func() error { return j.Verify(s) })
	}
	return group.Wait()
}

// file grades one notebook, or says why it is skipped.
func (g *grader) file(ctx context.Context, f *submission.File) (p *Paper, skipped string, err error) {
	if ctx.Err() != nil {
		return nil, "", ctx.Err()
	}
	nb, damage := f.Read()
	if len(nb.Cells) == 0 && !submission.IsNotebook(f.Path) {
		return nil, "it is no notebook", nil
	}
	judged, skipped, err := g.judge.Grade(ctx, f.Path, nb, damage)
	if judged == nil {
		return nil, skipped, err
	}
	p = &Paper{Student: f.Student, File: f.Path, Sheet: judged.Sheet,
		Notes: judged.Notes, Flags: judged.Flags, Doubt: judged.Doubt, Unfiltered: judged.Unfiltered}
	for _, a := range judged.Answers {
		p.Answers = append(p.Answers, (*Answer)(a))
	}
	return p, "", nil
}
