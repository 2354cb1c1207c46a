package judge

// This file tells when a notebook was handed out from another version of the
// master, as happens when the course is upgraded in the middle of a term.

import (
	"fmt"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
)

// edition is how the exercises of a notebook differ from the master's. A student
// could fake it, so it changes no score.
type edition struct {
	// lacking holds those that it never had, and changes tells of the others.
	lacking, changes []string
	// absent holds the ids of the master's cells that belong to the lacking ones.
	absent []string
	// reworded holds the proofs whose task reads otherwise.
	reworded []string
}

func (d edition) differs() bool { return d.lacking != nil || d.changes != nil }

func (m *master) edition(w *work) (d edition) {
	theirs := sheet.PointsByID(w.Notebook)
	if len(theirs) == 0 {
		return d
	}
	start := 0
	for _, e := range m.Exercises {
		id, end := sheet.GradeID(e.Cell), slices.Index(m.Master.Cells, e.Cell)+1
		if points, ok := theirs[id]; ok && points != e.Points {
			d.changes = append(d.changes, fmt.Sprintf("%s had %.6g points and now has %.6g", e.ID, points, e.Points))
		}
		if m.neverHad(w, e) {
			d.lacking = append(d.lacking, e.ID)
			for _, c := range m.Master.Cells[start:end] {
				d.absent = append(d.absent, sheet.GradeID(c))
			}
		}
		if name := m.neverAsked(w, e); name != "" {
			d.lacking = append(d.lacking, "the name "+name)
		}
		if e.Manual && m.isReworded(w, e) {
			d.reworded = append(d.reworded, e.ID)
		}
		delete(theirs, id)
		start = end
	}
	for _, c := range w.Cells {
		if _, ok := theirs[sheet.GradeID(c)]; ok {
			d.changes = append(d.changes, strings.TrimSuffix(sheet.GradeID(c), "-check")+" is no longer an exercise")
			delete(theirs, sheet.GradeID(c))
		}
	}
	return d
}

// neverHad reports whether a notebook has no trace of an exercise, not even in its seal.
func (m *master) neverHad(w *work, e *sheet.Exercise) bool {
	t := m.tests[e]
	answered := t != nil && len(t.asked) > 0 && !slices.ContainsFunc(t.asked, func(name string) bool { return w.all.defining[name] == nil })
	return !answered && w.ids[sheet.GradeID(e.Cell)] == nil && len(w.find(e.Cell)) == 0 && !sheet.WasHandedOut(w.Notebook, e.Cell) &&
		!slices.ContainsFunc(w.Cells, func(c *notebook.Cell) bool { return Heading(c) == e.Title })
}

// neverAsked returns a name that a test takes from the student, if the notebook has that check but no trace of the name.
func (m *master) neverAsked(w *work, e *sheet.Exercise) string {
	t := m.tests[e]
	if t == nil || len(w.find(e.Cell)) == 0 || m.isCurrent(w) {
		return ""
	}
	for _, name := range t.asked {
		if m.isAsked(name) && !slices.ContainsFunc(w.Cells, func(c *notebook.Cell) bool { return strings.Contains(c.Source, name) }) {
			return name
		}
	}
	return ""
}

// isReworded reports whether a task differs from the master's, and not by something that the student has added.
func (m *master) isReworded(w *work, e *sheet.Exercise) bool {
	return slices.ContainsFunc(w.Cells, func(c *notebook.Cell) bool {
		if Heading(c) != e.Title || !sheet.IsLocked(c) {
			return false
		}
		at := cellsByID(m.Master)[sheet.GradeID(c)]
		return at != nil && sheet.Wording(c.Source) != sheet.Wording(sheet.Released(m.Master.Cells[at[0]])) &&
			(sheet.IsAsHandedOut(w.Notebook, c) || sheet.Seal(w.Notebook) == "" && !m.isExtendedBy(c))
	})
}

// tell notes the differences on a paper. Points that nobody could earn keep its score out of the roster.
func (d edition) tell(p *Paper) {
	if d.changes != nil {
		p.Notes = append(p.Notes, "the sheet has changed since this copy was handed out: "+strings.Join(d.changes, ", "))
	}
	if d.reworded != nil {
		p.Flags = append(p.Flags, "the marking page shows the master's task, which is worded otherwise in this copy: "+strings.Join(d.reworded, ", "))
	}
	if d.lacking != nil {
		p.Notes = append(p.Notes, "this copy seems to have been handed out without "+strings.Join(d.lacking, ", "))
		p.Doubt = "the master has exercises that this copy lacks: grade it again with --solutions and the masters that were handed out"
	}
}

// codeSeal is a notebook's seal without the text, and without what an answer starts as.
func codeSeal(nb *notebook.Notebook) (seal string) {
	for entry := range strings.FieldsSeq(sheet.Seal(nb)) {
		if role, _, _ := strings.Cut(entry, "."); entry[0] == 'c' {
			seal += entry
		} else if len(role) > 1 {
			seal += role
		}
	}
	return seal
}

// isCurrent reports whether a notebook is known to have been handed out with the master's exercises and
// given code. Only then is a difference in those the student's doing.
func (m *master) isCurrent(w *work) bool { return codeSeal(w.Notebook) == m.seal }

// corrected returns a notebook with the master's given code in place of what it was handed out with,
// or nil if that is the same. A false seal gains nothing by this.
func (m *master) corrected(w *work) *work {
	nb, own := *w.Notebook, cellsByID(m.Master)
	nb.Cells = slices.Clone(nb.Cells)
	for i, c := range nb.Cells {
		at := own[sheet.GradeID(c)]
		if sheet.GradeID(c) == "" || at == nil {
			continue
		}
		given := m.Master.Cells[at[0]]
		isGiven := given.Type == notebook.Code && !sheet.IsAnswer(given) && !sheet.IsGraded(given)
		if isGiven && given.Source != c.Source && sheet.IsAsHandedOut(w.Notebook, c) {
			nb.Cells[i] = given
		}
	}
	if slices.Equal(nb.Cells, w.Cells) {
		return nil
	}
	return newWork(&nb)
}
