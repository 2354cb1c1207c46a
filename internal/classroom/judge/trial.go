package judge

// This file runs a test after some code of the student's.

import (
	"context"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	"krylov/internal/kernel/eval"
)

// bench runs the trials of one notebook, and remembers the cells that hold them up.
type bench struct {
	*master
	ctx context.Context
	box *sandbox.Box
	// data holds the files that any cell can load.
	data map[string][]byte
	// endless holds the cells that were interrupted, and fatal those that ended
	// the process, with the number of their statements that may still be run.
	endless map[*codeCell]bool
	fatal   map[*codeCell]int
	lost    map[*codeCell]sandbox.Result
	imports map[string]string // why an import is refused, by its text
	// err is a fault of this machine. After it nothing runs, and no result counts.
	err error
}

func (m *master) newBench(ctx context.Context, box *sandbox.Box) *bench {
	return &bench{master: m, ctx: ctx, box: box, data: m.releasedData, endless: map[*codeCell]bool{},
		fatal: map[*codeCell]int{}, lost: map[*codeCell]sandbox.Result{}, imports: map[string]string{}}
}

func (b *bench) run(cell eval.Cell, patience time.Duration) sandbox.Outcome {
	return b.runWith(nil, cell, patience)
}

// runWith lets a cell load more files than the others can.
func (b *bench) runWith(more map[string][]byte, cell eval.Cell, patience time.Duration) (o sandbox.Outcome) {
	data := map[string][]byte{}
	maps.Copy(data, b.data)
	maps.Copy(data, more)
	if b.err == nil {
		o, b.err = b.box.Run(b.ctx, cell, data, patience)
	}
	if len(data) > len(b.data) {
		b.box.Close() // so that nothing of a hidden file is left for a later cell to print
	}
	return o
}

// trial is what happened when a test was run.
type trial struct {
	scored
	*slice
	// value is what the check ended in.
	value string
	// faults holds the cells that failed before the test.
	faults map[*codeCell]sandbox.Outcome
}

// isBlank reports whether all that a test asks for is as it was handed out.
func (b *bench) isBlank(t *test, student *code) bool {
	return !slices.ContainsFunc(t.asked, func(name string) bool {
		last := student.latest(name)
		return len(last) == 0 || !last[0].isStub() || !slices.ContainsFunc(b.Master.Cells, func(c *notebook.Cell) bool {
			return sheet.IsAnswer(c) && sheet.Released(c) == last[0].cell.Source
		})
	})
}

// maxStarts bounds how often cells may end the process in one trial.
const maxStarts = 8

// try runs a test after the student's code.
func (b *bench) try(t *test, student *code) trial {
	given, kept := b.restored(t, student)
	r := trial{slice: newSlice(student, slices.Concat(t.asked, kept))}
	if !b.reachCheck(&r) {
		return r
	}
	imports := "\n" + t.given.only((*piece).isImport).joined()
	for _, cell := range given.cells() {
		if o := b.run(eval.Cell{Name: cell.Name, Source: given.source(cell).Source + imports}, b.box.Time); o.Status != sandbox.Passed {
			r.Result = o.Result // the test must not go on with the student's version
			return r
		}
	}
	o := b.runWith(t.data, eval.Cell{Name: "the check", Source: t.check + imports, Apart: t.clashesWith(r.slice)}, b.box.Time)
	o.Output = sandbox.Head(r.Output + o.Output)
	r.scored, r.value = t.score(o), o.Value
	if o.Status == sandbox.Passed && !r.earns() && b.isBlank(t, student) { // the check has recovered from the stub
		r.Status, r.Message = sandbox.NotAttempted, ""
	}
	return r
}

// reachCheck starts again without each statement that ends the process.
func (b *bench) reachCheck(r *trial) bool {
	for start := 1; !b.prepare(r); start++ {
		if start == maxStarts || r.Status == sandbox.TimedOut {
			return false
		}
	}
	return true
}

// agrees reports whether the check gives the same on the notebook's own code and data.
func (b *bench) agrees(t *test, student *code, graded scored) bool {
	r := trial{slice: newSlice(student, slices.Collect(maps.Keys(t.own.mentioning)))}
	if b.reachCheck(&r) {
		r.scored = t.score(b.runWith(t.data, eval.Cell{Name: "the check", Source: t.check}, b.box.Time))
	}
	return r.ties(graded)
}

// restored returns the instructor's code that is run again after the student's,
// so that the test has its own functions and data. A variable that the answer
// is meant to work on is kept instead, if the student has left it alone.
func (b *bench) restored(t *test, student *code) (given *code, kept []string) {
	if len(t.shared) > 0 {
		changed := b.changed(t, student)
		kept = slices.DeleteFunc(slices.Clone(t.shared), func(name string) bool { return student.defining[name] == nil || slices.Contains(changed, name) })
	}
	return t.given.only(func(p *piece) bool {
		return !p.isImport() && !slices.ContainsFunc(kept, func(name string) bool { return slices.Contains(t.given.history(name), p) })
	}), kept
}

// clashesWith reports whether a check defines a name that the student's code uses.
func (t *test) clashesWith(s *slice) bool {
	isUsed := func(name string) bool { return s.used[name] && s.defining[name] != nil }
	return slices.ContainsFunc(t.own.pieces, func(p *piece) bool { return !p.isImport() && slices.ContainsFunc(p.Defines, isUsed) })
}

// prepare runs the student's cells from a fresh start, past any that fail, and
// interrupts the endless ones as a student would. It reports false if it could
// not reach the end.
func (b *bench) prepare(r *trial) bool {
	b.box.Reset()
	r.Result, r.faults = sandbox.Result{}, map[*codeCell]sandbox.Outcome{}
	deadline := time.Now().Add(10*b.box.Time + time.Minute)
	for _, cell := range r.cells() {
		if !r.compiled[cell] {
			continue
		}
		if time.Now().After(deadline) {
			r.Result = sandbox.Result{Status: sandbox.TimedOut, Message: "the cells on which the answer depends take too long"}
			return false
		}
		o, statements := b.runCell(r.slice, cell)
		if o.Lost {
			b.fatal[cell], b.lost[cell] = max(0, statements-1), o.Result
			r.Result = sandbox.Result{Status: sandbox.Crashed, Message: cell.Name + " ended the process that ran it"}
			return false
		}
		if end, ok := b.lost[cell]; ok && !o.Uncompiled {
			o.Result = end
		}
		if r.Output = sandbox.Head(r.Output + o.Output); o.Status != sandbox.Passed {
			r.faults[cell] = o
		}
	}
	return true
}

func (b *bench) runCell(s *slice, cell *codeCell) (o sandbox.Outcome, statements int) {
	most, isFatal := b.fatal[cell]
	if !isFatal {
		most = math.MaxInt
	}
	patience := b.box.Time
	if b.endless[cell] {
		patience /= 4
	}
	form, statements := s.step(cell, most)
	if o = b.run(form, patience); o.Uncompiled && form != s.source(cell) && !isFatal {
		o = b.run(s.source(cell), patience) // for the error as the student saw it
	}
	if b.endless[cell] = b.endless[cell] || o.Status == sandbox.TimedOut; !o.Uncompiled && strings.HasPrefix(o.Message, "panic: "+ending) {
		o.Status, o.Message = sandbox.Passed, ""
	}
	return o, statements
}

// refusal returns why grading refuses an import that works in a notebook, or "".
func (b *bench) refusal(p *piece) string {
	if !p.isImport() || b.verbatim[p.Text] {
		return ""
	}
	why, known := b.imports[p.Text]
	if !known {
		path := strings.Trim(p.Text[strings.IndexAny(p.Text, "\"`"):], "\"`")
		if strings.HasPrefix(path, ".") || slices.Contains(eval.Packages(), path) {
			b.box.Reset()
			o := b.run(eval.Cell{Name: p.cell.Name, Source: p.Text}, b.box.Time)
			why, _, _ = strings.Cut(strings.TrimPrefix(o.Message, eval.CompileError+": "), "\n")
			why, _, _ = strings.Cut(why, ", which has")
		}
		b.imports[p.Text] = why
	}
	return why
}
