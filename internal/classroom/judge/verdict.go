package judge

// An exercise earns what the master's check gives at its place in
// the student's notebook, run from the top and past any failing cells. This file
// holds that rule and its exceptions, each of which leaves a note.

import (
	"fmt"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/kernel/eval"
)

// verdict is the result of a coded exercise.
type verdict struct {
	scored
	// shown is what the visible part gives, if there is a hidden one.
	shown *Shown
	// value is what the check ended in.
	value string
	// answer is the student's code that was tested.
	answer *code
	// notes say why the notebook's tick may differ.
	notes []string
	// settled says that no other order of the cells could do better.
	settled bool
}

func (v *verdict) note(format string, args ...any) {
	v.notes = append(v.notes, fmt.Sprintf(format, args...))
}

func (b *bench) judge(t *test, w *work) verdict {
	v := b.judgeCopy(t, w)
	shown := v.scored
	if t.visible != nil {
		v = b.reveal(t, w, v)
		shown, t = *v.shown, t.visible
	}
	switch {
	case isLimit(v.Status):
		v.note("%s in grading, whose limits a notebook does not have", v.Status)
	case v.Status != sandbox.Passed && len(v.notes) == 0 && w.showsMore(t, shown):
		v.note("the saved notebook shows a tick or more points, but the sheet's check does not give them " +
			"when the notebook is run from the top, without your own files")
	}
	return v
}

// judgeCopy also tries a notebook with the given code that has been corrected since it was handed out.
func (b *bench) judgeCopy(t *test, w *work) verdict {
	v := b.judgeAnywhere(t, w)
	if v.Status == sandbox.Passed {
		return v
	}
	if corrected := b.corrected(w); corrected != nil {
		if other := b.judgeAnywhere(t, corrected); other.beats(v.scored) || v.Status == Forbidden {
			v = other
			v.note("the given code has been corrected since this copy was handed out, and the correction was used")
		}
	}
	return v
}

// judgeAnywhere takes the best of a check's copies, and then tries the answer's parts in order.
func (b *bench) judgeAnywhere(t *test, w *work) verdict {
	places := w.places(b.master, t)
	v := b.judgeAt(t, w, places[0])
	for _, at := range places[1:] {
		if v.Status == sandbox.Passed {
			break
		}
		if other := b.judgeAt(t, w, at); other.beats(v.scored) {
			v = other
			v.note("the check fails in cell %d, but its copy in cell %d %s, and that counts", places[0]+1, at+1, v.success())
		}
	}
	if v.Status != sandbox.Passed && v.Status != Forbidden {
		b.rescue(t, w, &v)
	}
	return v
}

func (v *verdict) success() string {
	if v.Status == Partly {
		return "earns more"
	}
	return "passes"
}

// judgeAt runs a test in place of the cell of that index.
func (b *bench) judgeAt(t *test, w *work, at int) verdict {
	above := w.above(t, at)
	runnable := above.without(func(p *piece) bool { return b.refusal(p) != "" || t.isHiddenBy(p) })
	r := b.try(t, runnable)
	compiled := func(p *piece) bool { return p.cell.err == nil && !r.faults[p.cell].Uncompiled }
	inForce := above.only(compiled)
	v := verdict{scored: r.scored, value: r.value, answer: inForce.reach(t.asked, inForce.latest)}
	v.settled = len(r.faults) == 0 && w.settles(t, v.answer)
	changed := b.changed(t, inForce)
	if len(changed) == 0 {
		changed = b.disturbed(t, runnable, r.scored)
	}
	lacks := len(changed) == 0 && v.earns() && b.mayLack(t, inForce, r) && !b.agrees(t, runnable, r.scored)
	switch names, isCurrent := strings.Join(changed, ", "), b.isCurrent(w); {
	case names != "" && isCurrent:
		v.note("the notebook changes %s, but the check was run with the sheet's own", names)
	case names != "":
		v.note("this copy and the master differ in %s: the check was run with the master's", names)
	case lacks && isCurrent:
		v.note("the notebook shows no tick, since the given code above the check is missing or fails: the sheet's own was used")
	case lacks:
		v.note("the check needs given code of the master that does not run in this copy: the master's was used")
	}
	if p := leftOut(v.answer, above, runnable); p != nil && v.earns() && len(v.notes) == 0 {
		v.note("the notebook may show no tick: the answer passes without the code in %s, which grading cannot run", p.place())
	}
	if b.bar(t, &v) {
		return v
	}
	if p := b.smuggler(t, r, above, compiled); p != nil {
		v.forbid(b.forbidden(t, above, p), p)
	} else if !v.earns() {
		b.explain(t, &v, r, above.reach(t.asked, above.latest))
		b.blameImport(&v, newSlice(above, t.asked))
		v.blameLimits(r)
	}
	return v
}

// leftOut returns a piece of the answer's cells that was not run, and might have kept its cell from compiling.
func leftOut(answer, all, runnable *code) *piece {
	for _, own := range answer.pieces {
		for _, p := range all.byCell[own.cell] {
			if !own.isImport() && !p.isImport() && !slices.Contains(runnable.byCell[own.cell], p) {
				return p
			}
		}
	}
	return nil
}

// isHiddenBy reports whether a piece redefines a predeclared name that the test
// relies on, which could not be undone.
func (t *test) isHiddenBy(p *piece) bool {
	return p.cell.err == nil && slices.ContainsFunc(p.Defines, func(name string) bool { return t.relied[name] && isPredeclared(name) })
}

// rescue tries a failed answer with its parts put in order, from wherever they
// are. That counts if the sheet's own cells are in disorder, since the check then
// has no true place. Otherwise it is only noted.
func (b *bench) rescue(t *test, w *work, v *verdict) {
	disordered := w.disordered(b.master, t)
	if v.settled && !disordered {
		return
	}
	all := newCode(slices.Concat(b.solved.only((*piece).isImport).pieces, b.given.pieces, w.all.pieces)).only(func(p *piece) bool {
		return p.cell.err == nil && !p.isStub() && (p.Kind != eval.Statement || len(p.Defines) > 0 || b.forbidden(t, w.all, p) == "")
	})
	other := verdict{answer: all.reach(t.asked, all.history)}
	if slices.ContainsFunc(t.asked, func(name string) bool { return b.isAsked(name) && other.answer.defining[name] == nil }) {
		return
	}
	if !b.bar(t, &other) {
		one := &notebook.Notebook{Cells: []*notebook.Cell{{Type: notebook.Code, Source: other.answer.joined()}}}
		gathered, _ := outline(one, "the answer's parts, gathered in ", IsCode)
		other.scored = b.try(t, gathered.without(t.isHiddenBy)).scored
	}
	switch {
	case disordered && other.beats(v.scored):
		*v = other
		cause := "the cells of this copy are not in the master's order"
		if b.isCurrent(w) {
			cause = "the sheet's cells were moved, retyped or deleted"
		}
		v.note("%s, so there may be no tick: the answer %s with its parts put in order, and that counts", cause, v.success())
	case disordered && v.Status == sandbox.NotAttempted:
		*v = other
	case other.beats(v.scored):
		var names []string
		for _, cell := range other.answer.cells() {
			if w.all.byCell[cell] != nil && slices.ContainsFunc(other.answer.byCell[cell], func(p *piece) bool { return !p.isImport() }) {
				names = append(names, cell.Name)
			}
		}
		would := "pass"
		if other.Status == Partly {
			would = "earn more"
		}
		v.note("the check fails when the notebook is run from the top, and that counts; "+
			"but the answer in %s would %s, apart from the rest and above the check", strings.Join(names, ", "), would)
		if v.Status == sandbox.NotAttempted {
			v.Status, v.answer = sandbox.Failed, other.answer
		}
	}
}
