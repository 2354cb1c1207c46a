package grade

// This file has the judge grade the notebooks of a download.

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/ledger"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	"krylov/internal/classroom/submission"
)

// Options control the judging.
type Options struct {
	sandbox.Limits
	Jobs     int
	Progress func(done, total int)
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

// grader judges notebooks by some masters.
type grader struct {
	Options
	judge   *judge.Judge
	term    *ledger.Term
	masters map[string]*ledger.Sheet
	// versions holds a digest of each master with its data.
	versions map[string]string
	// known holds the ledger's verdicts, by the notebook's digest and name: each week's zip has the earlier sheets again.
	known map[[2]string]*ledger.Verdict
	// others holds the masters that were not asked for.
	others []*sheet.Sheet
}

// outcome is a file's verdict, or why it has none.
type outcome struct {
	*submission.File
	verdict *ledger.Verdict
	skipped string
}

func newGrader(ctx context.Context, t *ledger.Term, run Run) (g *grader, err error) {
	g = &grader{Options: run.Options, term: t, masters: map[string]*ledger.Sheet{}, versions: map[string]string{},
		known: map[[2]string]*ledger.Verdict{}, others: run.Others}
	for _, s := range run.Sheets {
		if g.masters[s.Name], err = ledger.NewSheet(s); err != nil {
			return nil, err
		}
		g.versions[s.Name] = g.masters[s.Name].File + ledger.Digest(s.Data)
	}
	for _, v := range t.Verdicts {
		if !run.Named && g.masters[v.Sheet] != nil && v.Limits == g.Limits {
			g.known[[2]string{v.Notebook, v.Name}] = v
		}
	}
	g.judge, err = judge.New(ctx, run.Sheets, g.Limits)
	return g, err
}

// each calls do for the numbers up to n, some at once.
func (g *grader) each(ctx context.Context, n int, do func(context.Context, int) error) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(g.Jobs)
	var mu sync.Mutex
	done := 0
	for i := range n {
		group.Go(func() error {
			if err := running.Err(); err != nil {
				return err
			}
			err := do(running, i)
			mu.Lock()
			defer mu.Unlock()
			done++
			g.Progress(done, n)
			return err
		})
	}
	err := group.Wait()
	return cmp.Or(ctx.Err(), err)
}

// file grades one notebook, or says why it is skipped. No file can make it fail.
func (g *grader) file(ctx context.Context, f *submission.File) (o outcome, err error) {
	if f.Sealed != nil {
		return outcome{File: f, skipped: f.Sealed.Error()}, nil //nolint:nilerr // it is that student's trouble alone
	}
	data, damage := f.Bytes()
	if v := g.known[[2]string{ledger.FileName(data), path.Base(f.Path)}]; v != nil && !isMastersFolder(f.Path) {
		_, err = g.term.Put(data)
		return outcome{File: f, verdict: v}, err
	}
	nb, damage := parse(data, damage)
	if reason := g.unfit(f.Path, nb); reason != "" {
		return outcome{File: f, skipped: reason}, nil
	}
	o.File = f
	if o.verdict, o.skipped, err = g.verdict(ctx, f.Path, data, nb, damage); o.verdict != nil && err == nil {
		_, err = g.term.Put(data)
	}
	return o, err
}

// parse returns as much of a notebook as can be read, which may be no cell at all, and what is wrong with it.
func parse(data []byte, damage error) (nb *notebook.Notebook, _ error) {
	if damage == nil {
		nb, damage = notebook.Parse(data)
	}
	if damage != nil {
		return notebook.Salvage(data), damage
	}
	return nb, nil
}

func (g *grader) verdict(ctx context.Context, file string, data []byte, nb *notebook.Notebook, damage error) (
	v *ledger.Verdict, skipped string, err error) {
	p, skipped, err := g.judge.Grade(ctx, file, nb, damage)
	if p == nil {
		return nil, skipped, err
	}
	s := g.masters[p.Sheet.Name]
	v = &ledger.Verdict{Subject: ledger.Subject{Sheet: s.Name, Notebook: ledger.FileName(data), Name: path.Base(file)},
		Master: g.versions[s.Name], Tests: s.Tests, Limits: g.Limits, Answers: map[string]judge.Answer{},
		Notes: p.Notes, Flags: p.Flags, Doubt: p.Doubt, Unfiltered: p.Unfiltered}
	for _, a := range p.Answers {
		id := a.ID
		a.Exercise = nil
		v.Answers[id] = *a
	}
	return v, "", g.term.PutPictures(v, shrink)
}

// rejudge judges the ledger's attempts on these sheets that were judged by another version of the master.
func (g *grader) rejudge(ctx context.Context, e *ledger.Entry) (remarks []string, err error) {
	var stale []*ledger.Attempt
	done := map[ledger.Subject]bool{}
	for _, v := range e.Verdicts {
		done[v.Subject] = true
	}
	for _, a := range slices.Concat(g.term.Attempts(), e.Attempts) {
		inRun := slices.ContainsFunc(e.Masters, func(m ledger.Master) bool { return m.Sheet == a.Sheet })
		v := g.term.Verdicts[a.Subject()]
		if inRun && v != nil && a.Format == 0 && !done[v.Subject] && v.Master != g.versions[a.Sheet] {
			stale, done[v.Subject] = append(stale, a), true
		}
	}
	verdicts := make([]*ledger.Verdict, len(stale))
	err = g.each(ctx, len(stale), func(ctx context.Context, i int) (err error) {
		if data, lost := g.term.Get(stale[i].Notebook); lost == nil { // Otherwise the report has it in doubt.
			nb, damage := parse(data, nil)
			verdicts[i], _, err = g.verdict(ctx, stale[i].File, data, nb, damage)
		}
		return err
	})
	if verdicts = slices.DeleteFunc(verdicts, func(v *ledger.Verdict) bool { return v == nil }); len(verdicts) > 0 {
		remarks = []string{fmt.Sprint("earlier notebooks judged again, since their master has changed: ", len(verdicts))}
	}
	e.Verdicts = append(e.Verdicts, verdicts...)
	return remarks, err
}
