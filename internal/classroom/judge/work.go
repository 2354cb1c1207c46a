package judge

// This file finds the sheet's own cells in a student's notebook.

import (
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	"krylov/internal/kernel/eval"
)

// work is a student's notebook, taken apart.
type work struct {
	*notebook.Notebook
	// all includes the answers that have been retyped as text, and unread names
	// the cells that there was no room for.
	all    *code
	unread []string
	ids    map[string][]int
}

func newWork(nb *notebook.Notebook) *work {
	w := &work{Notebook: nb, ids: cellsByID(nb)}
	w.all, w.unread = outline(nb, "", IsCode)
	return w
}

// IsCode is true also of a text cell whose metadata says that it held an answer
// in code, since one key press retypes a cell.
func IsCode(c *notebook.Cell) bool {
	return c.Type == notebook.Code || sheet.IsAnswer(c) && !sheet.IsGraded(c)
}

func cellsByID(nb *notebook.Notebook) map[string][]int {
	ids := map[string][]int{}
	for i, c := range nb.Cells {
		ids[sheet.GradeID(c)] = append(ids[sheet.GradeID(c)], i)
	}
	return ids
}

// find returns where a cell of the master is, by its metadata or its text. The
// original comes before any copies.
func (w *work) find(c *notebook.Cell) (places []int) {
	id, released := sheet.GradeID(c), strings.TrimSpace(sheet.Released(c))
	for i, theirs := range w.Cells {
		switch {
		case c.ID() != "" && theirs.ID() == c.ID() && sheet.GradeID(theirs) == id:
			places = slices.Insert(places, 0, i)
		case id != "" && sheet.GradeID(theirs) == id,
			!sheet.IsAnswer(c) && released != "" && !sheet.IsGraded(theirs) && strings.TrimSpace(theirs.Source) == released:
			places = append(places, i)
		}
	}
	return places
}

// maxCopies bounds the copies of a check that are tried.
const maxCopies = 3

// places returns where a check stands or, if it is gone, where it belongs:
// before the next cell of the sheet.
func (w *work) places(m *master, t *test) []int {
	if at := w.find(t.Cell); len(at) > 0 {
		return slices.Concat(at[:1], at[max(1, len(at)-maxCopies):])
	}
	for _, next := range m.Master.Cells[slices.Index(m.Master.Cells, t.Cell)+1:] {
		if at := w.find(next); len(at) > 0 {
			return at[:1]
		}
	}
	return []int{len(w.Cells)}
}

// above returns the code that is run before a test in the cell of that index. It
// includes what the student has added to that cell, if it is the check.
func (w *work) above(t *test, at int) *code {
	isCheck := slices.Contains(w.find(t.Cell), at)
	added := func(p *piece) bool {
		return isCheck && p.cell.index == at && p.cell.err == nil && (p.Kind != eval.Statement || !p.Mentions["check"]) &&
			!slices.ContainsFunc(t.own.pieces, func(own *piece) bool { return own.Text == p.Text })
	}
	return w.all.only(func(p *piece) bool {
		return w.Cells[p.cell.index].Type == notebook.Code && (p.cell.index < at || added(p))
	})
}

// settles reports whether an answer is complete, and the notebook has no later
// version of any part.
func (w *work) settles(t *test, answer *code) bool {
	return slices.Equal(w.all.reach(t.asked, w.all.latest).pieces, answer.pieces) && !slices.ContainsFunc(answer.pieces, func(p *piece) bool {
		return p.isStub() && len(p.Defines) > 0 && len(w.all.defining[p.Defines[0]]) > 1
	})
}

// disordered reports whether the check, the answer's cell or the given code
// before them has been moved or retyped, or is gone and not the answer's.
func (w *work) disordered(m *master, t *test) bool {
	last := -1
	for i, c := range m.Master.Cells[:slices.Index(m.Master.Cells, t.Cell)+1] {
		home := slices.ContainsFunc(t.asked, func(name string) bool {
			return slices.ContainsFunc(m.solved.defining[name], func(p *piece) bool { return p.cell.index == i })
		})
		if c.Type != notebook.Code || c != t.Cell && !home && (sheet.IsAnswer(c) || sheet.IsGraded(c)) {
			continue
		}
		at := w.find(c)
		if len(at) == 0 && home {
			continue
		}
		if len(at) == 0 || at[0] < last || w.Cells[at[0]].Type != notebook.Code {
			return true
		}
		last = at[0]
	}
	return false
}

// showsMore reports whether a check was saved as having run without an error, to a better end.
func (w *work) showsMore(t *test, graded scored) bool {
	return slices.ContainsFunc(w.find(t.Cell), func(at int) bool {
		c, saved := w.Cells[at], sandbox.Outcome{Result: sandbox.Result{Status: sandbox.Passed}}
		for _, o := range c.Outputs {
			switch data, _ := o["data"].(notebook.Object); o["output_type"] {
			case "error":
				return false
			case "execute_result":
				saved.Value = notebook.Text(data["text/plain"])
			}
		}
		return (c.Count > 0 || len(c.Outputs) > 0) && t.score(saved).beats(graded)
	})
}
