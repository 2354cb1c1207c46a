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

// flaws are the checks of a master that give points for nothing, or end in a number by chance.
// Such a master is not assigned, but work on one that is out already is graded, with a note.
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
	b.data = m.DataOf(slices.Concat(blank.Cells, slices.DeleteFunc(slices.Clone(solved.Cells), sheet.IsGraded)))
	for _, e := range m.Exercises {
		t, at := m.tests[e], slices.Index(m.Master.Cells, e.Cell)
		if t == nil {
			continue
		}
		model := b.judgeAnywhere(t, solved)
		n, isNumber := number(model.value)
		lead := fmt.Sprintf("in the master %s, the test %s ", m.Name, e.ID)
		if isNumber && model.Status != sandbox.Passed && model.Status != Forbidden {
			flaw := lead + fmt.Sprintf("ends in %g for the model answer, and is worth %g points: a number at its end is its points", n, e.Points)
			if !t.asserts() {
				return nil, errors.New(flaw)
			}
			t.ignoresNumber, isNumber, model.Status = true, false, sandbox.Passed
			found = append(found, flaw+"; it was graded as all or nothing")
		}
		if b.err == nil && model.Status != sandbox.Passed {
			return nil, fmt.Errorf("the master %s does not pass its own test %s (%s): %s", m.Name, e.ID, model.Status, model.Message)
		}
		if t.visible != nil {
			t.visible.ignoresNumber = !isNumber
		}
		if t.visible != nil && isNumber {
			t.best = b.try(t.visible, solved.above(t, at)).scored
			t.best.Output = ""
		}
		switch free := b.try(t, blank.above(t, at)); {
		case e.Points == 0:
		case free.Status == sandbox.Passed:
			found = append(found, lead+"gives everyone full points: the blank sheet passes it")
		case free.Status == Partly:
			found = append(found, lead+fmt.Sprintf("gives everyone points: the blank sheet earns %g", free.Score))
		case !isNumber && t.onlyCompares():
			found = append(found, lead+"gives everyone full points: a check fails by panicking, as check.That does, and not by printing or by being false")
		}
	}
	return found, b.err
}

// asserts reports whether a test is written to fail by panicking. One from before
// there was partial credit may then end in a number by chance.
func (t *test) asserts() bool {
	all := slices.Concat(t.own.pieces, t.given.pieces)
	return slices.ContainsFunc(all, func(p *piece) bool { return p.Mentions["panic"] || p.Mentions["check"] }) &&
		!slices.ContainsFunc(all, func(p *piece) bool { return p.Selects["Stages"] || p.Mentions["recover"] })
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
