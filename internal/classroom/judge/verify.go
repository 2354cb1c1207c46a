package judge

// This file tests the masters themselves.

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	"krylov/internal/kernel/eval"
)

// flaws are the checks of a master that give points for nothing. Such a master
// is not assigned, but work on one that is out already is graded, with a note.
type flaws []string

// Verify reports a master whose solutions fail its tests, or whose tests give points for nothing.
func (j *Judge) Verify(s *sheet.Sheet) error {
	found, err := j.verified[s]()
	if err == nil && len(found) > 0 {
		err = errors.New(found[0])
	}
	return err
}

func (m *master) verify(ctx context.Context, limits sandbox.Limits) (found flaws, err error) {
	box := &sandbox.Box{Limits: limits}
	defer box.Close()
	b, solved, blank := m.newBench(ctx, box), newWork(m.Master), newWork(m.Release())
	for _, e := range m.Exercises {
		t, at := m.tests[e], slices.Index(m.Master.Cells, e.Cell)
		if t == nil {
			continue
		}
		r := b.judge(t, solved).Result
		if b.err == nil && r.Status != sandbox.Passed {
			return nil, fmt.Errorf("the master %s does not pass its own test %s (%s): %s", m.Name, e.ID, r.Status, r.Message)
		}
		switch lead := fmt.Sprintf("in the master %s, the test %s gives everyone full points: ", m.Name, e.ID); {
		case e.Points == 0:
		case b.tryCheck(t, blank.above(t, at), e.Cell.Source).Status == sandbox.Passed:
			found = append(found, lead+"the blank sheet passes it")
		case t.onlyCompares():
			found = append(found, lead+"a check fails by panicking, as check.That does, and not by printing or by being false")
		}
	}
	return found, b.err
}

// onlyCompares reports whether a test makes a comparison, and has no means to fail on it.
func (t *test) onlyCompares() bool {
	all := slices.Concat(t.own.pieces, t.given.pieces)
	canFail := slices.ContainsFunc(all, func(p *piece) bool {
		return p.Mentions["panic"] || p.Mentions["log"] || p.Mentions["os"] || p.isImport() && !printing.MatchString(p.Text)
	})
	return !canFail && slices.ContainsFunc(t.own.pieces, func(p *piece) bool { return p.Kind == eval.Statement && comparison.MatchString(p.Text) })
}

var (
	printing   = regexp.MustCompile(`"(fmt|math|math/cmplx|\.\./lecture|krylov/lecture)"`)
	comparison = regexp.MustCompile(`(?s)^(if .*[pP]rint|(fmt\.Print\w*\()?[^{=]*( [=!<>]= | [<>] ))`)
)
