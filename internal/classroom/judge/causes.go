package judge

// This file finds why an answer failed, or why its tick may differ from its score.

import (
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/kernel/eval"
)

// disturbed returns the given variables that the student's code mentions, if the
// notebook's tick is not what the test gave with their own values. They may have
// been changed through an alias or a call, which no reading would show.
func (b *bench) disturbed(t *test, student *code, r scored) (names []string) {
	for _, given := range t.given.pieces {
		for _, name := range given.Defines {
			if given.Kind == eval.Statement && slices.ContainsFunc(student.mentioning[name], func(p *piece) bool { return !b.verbatim[p.Text] && !b.isCheck(p) }) {
				names = append(names, name)
			}
		}
	}
	if names == nil || r.Status == sandbox.TimedOut || b.agrees(t, student, r) {
		return nil
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// mayLack reports whether a given name that the test relies on is not defined, or
// is in a cell that the student has edited and that is not known to run.
func (m *master) mayLack(t *test, student *code, r trial) bool {
	for name := range t.given.defining {
		last := student.latest(name)
		if len(last) == 0 {
			return true
		}
		cell := last[0].cell
		_, failed := r.faults[cell]
		if failed || !r.compiled[cell] && !slices.ContainsFunc(m.Master.Cells, func(c *notebook.Cell) bool { return c.Source == cell.Source }) {
			return true
		}
	}
	return false
}

// explain gives a failure its cause, if that lies before the check. The student
// meant the answer to be made of the pieces in meant.
func (b *bench) explain(t *test, v *verdict, r trial, meant *code) {
	for _, cell := range meant.cells() {
		o, failed := r.faults[cell]
		if failed && (o.Uncompiled || slices.ContainsFunc(meant.byCell[cell], (*piece).acts)) {
			v.Status, v.Message, v.answer = o.Status, o.Message, meant
			return
		}
	}
	for _, name := range t.asked {
		if meant.defining[name] == nil && (b.isAsked(name) || strings.Contains(v.Message, "undefined: "+name)) {
			v.Status, v.Message = sandbox.NotAttempted, "the notebook does not define "+name+" above the check"
			return
		}
	}
	stubs := v.answer.only((*piece).isStub)
	if v.Status == sandbox.NotAttempted && len(stubs.pieces) > 0 && !slices.ContainsFunc(t.asked, func(name string) bool { return stubs.defining[name] != nil }) {
		v.Status, v.Message = sandbox.Failed, "the answer relies on "+strings.Join(stubs.pieces[0].Defines, ", ")+", which is not attempted"
	}
}

// blameImport tells of a package that grading lacks, and that may have had a part
// in the values which a failed answer uses.
func (b *bench) blameImport(v *verdict, s *slice) {
	for _, p := range s.pieces {
		if p.isImport() && len(p.Defines) > 0 && s.used[p.Defines[0]] && b.refusal(p) != "" {
			v.note("the notebook may show a tick, but %s", b.refusal(p))
			return
		}
	}
}

// blameLimits tells of a cell that bears on a failed answer, and that only grading stopped.
func (v *verdict) blameLimits(r trial) {
	for _, cell := range r.cells() {
		if o := r.faults[cell]; v.Status == sandbox.Failed && (isLimit(o.Status) || !o.Uncompiled && isRefusal(o.Message)) {
			first, _, _ := strings.Cut(o.Message, "\n")
			v.note("the notebook may show a tick, but %s did not run to its end in grading (%s: %s)", cell.Name, o.Status, first)
			return
		}
	}
	if isRefusal(v.Message) && len(v.notes) == 0 {
		v.note("the notebook may show a tick, but the answer does something that grading refuses")
	}
}

func isLimit(s sandbox.Status) bool {
	return s == sandbox.TimedOut || s == sandbox.OutOfMemory || s == sandbox.Crashed
}

// isRefusal reports whether a failure comes from a function that works only in a notebook.
func isRefusal(message string) bool { return strings.Contains(message, " grading") }
