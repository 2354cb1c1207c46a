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
		lead := fmt.Sprintf("in the master %s, the test %s ", m.Name, e.ID)
		model := b.judgeAnywhere(t, solved)
		n, isNumber := number(model.value)
		t.needsNumber = isNumber && model.Status == sandbox.Passed
		switch {
		case b.err != nil || model.Status == sandbox.Passed:
		case !isNumber || model.Status == Forbidden:
			return nil, fmt.Errorf("the master %s does not pass its own test %s (%s): %s", m.Name, e.ID, model.Status, model.Message)
		case !t.asserts():
			return nil, fmt.Errorf("%sends in %g for the model answer, and is worth %g points: "+
				"a number at the end of a check is its points", lead, n, e.Points)
		default:
			t.ignoresNumber = true
			found = append(found, lead+"ends in a number that is not its points, so it gives all or nothing: "+
				"end it in the points earned, or in no number")
		}
		if t.visible != nil {
			b.calibrate(t, solved.above(t, at))
		}
		switch free := b.try(t, blank.above(t, at)); {
		case e.Points == 0:
		case free.Status == sandbox.Passed:
			found = append(found, lead+"gives everyone full points: the blank sheet passes it")
		case free.Status == Partly:
			found = append(found, lead+fmt.Sprintf("gives everyone points: the blank sheet earns %g", free.Score))
		case !t.needsNumber && t.onlyCompares():
			found = append(found, lead+"gives everyone full points: "+
				"a check fails by panicking, as check.That does, and not by printing or by being false")
		}
	}
	return found, b.err
}

// calibrate finds what the visible part of a test gives the model answer.
func (b *bench) calibrate(t *test, model *code) {
	if !t.needsNumber {
		t.visible.ignoresNumber = true
		return
	}
	r := b.try(t.visible, model)
	r.Output = ""
	t.best = r.scored
	_, t.visible.needsNumber = number(r.value)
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
