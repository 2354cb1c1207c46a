package judge

// This file compares a notebook's cells with the master's.

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
)

// identify returns the sheet with which a notebook shares the most answer cells
// and answers' names. The file's name decides only where that does not.
func identify(masters []*master, file string, w *work) (best *master) {
	most := 0
	for _, m := range masters {
		score := 0
		for _, c := range m.Master.Cells {
			if (sheet.IsAnswer(c) || sheet.IsGraded(c)) && w.ids[sheet.GradeID(c)] != nil {
				score += 2
			}
		}
		for name := range m.solved.defining {
			if m.isAsked(name) && w.all.defining[name] != nil && m.checks.mentioning[name] != nil {
				score += 2
			}
		}
		if strings.Contains(path.Base(file), m.Name) {
			score++
		}
		if score > most {
			best, most = m, score
		}
	}
	return best
}

var linkToSheet = regexp.MustCompile(`\]\(\.\./exercises/[^)]*\.ipynb|^# \d+[a-z]?\. `)

// isLesson reports whether a notebook is one of the course's lessons, which have
// the names of their sheets and may define functions that a sheet asks for.
func isLesson(w *work) bool {
	return !slices.ContainsFunc(w.Cells, func(c *notebook.Cell) bool {
		return sheet.IsAnswer(c) || sheet.IsGraded(c) || c.Type == notebook.Code && strings.Contains(c.Source, "check.Exercise(")
	}) && slices.ContainsFunc(w.Cells, func(c *notebook.Cell) bool { return c.Type == notebook.Markdown && linkToSheet.MatchString(c.Source) })
}

// irregularities says how a notebook differs from the sheet that was handed out.
func (m *master) irregularities(file string, w *work, damage error) (notes []string) {
	if damage != nil {
		return []string{fmt.Sprintf("the file is damaged (%v), and was graded on the %d cells that could be read", damage, len(w.Cells))}
	}
	if !strings.Contains(path.Base(file), m.Name) {
		notes = append(notes, "the file was renamed, and was recognised by its content")
	}
	ids, last, ordered := w.ids, -1, true
	absent := m.edition(w).absent
	var missing, copied, retyped, edited, revised []string
	for _, c := range m.Master.Cells {
		id := sheet.GradeID(c)
		switch at := ids[id]; {
		case !sheet.IsAnswer(c) && !sheet.IsGraded(c), at == nil && slices.Contains(absent, id):
		case at == nil:
			missing = append(missing, id)
		case len(at) > 1:
			copied = append(copied, id)
		default:
			if theirs := w.Cells[at[0]]; theirs.Type != c.Type {
				retyped = append(retyped, id)
			} else if differs := !sheet.IsAnswer(c) && sheet.Wording(theirs.Source) != sheet.Wording(sheet.Released(c)) && theirs.Source != c.Source; differs && sheet.IsAsHandedOut(w.Notebook, theirs) {
				revised = append(revised, id)
			} else if differs {
				edited = append(edited, id)
			}
			ordered, last = ordered && at[0] > last, at[0]
		}
	}
	for i, ids := range [][]string{missing, copied, retyped, edited, revised} {
		if len(ids) > 0 {
			notes = append(notes, []string{"deleted cells", "copied cells", "cells of another type", "edited checks (the originals were used)",
				"checks that were handed out in another form (the master's were used)"}[i]+": "+strings.Join(ids, ", "))
		}
	}
	if len(w.unread) > 0 {
		notes = append(notes, fmt.Sprintf("%d cells were not read, from %s on: a notebook may hold %d MiB of code", len(w.unread), w.unread[0], maxCode>>20))
	}
	if !ordered {
		notes = append(notes, "the cells were reordered")
	}
	return notes
}

// isCopiedIn reports whether a notebook has any check or written task of the sheet.
func (m *master) isCopiedIn(w *work) bool {
	return slices.ContainsFunc(m.Exercises, func(e *sheet.Exercise) bool { return !e.Manual && len(w.find(e.Cell)) > 0 }) ||
		slices.ContainsFunc(w.Cells, func(c *notebook.Cell) bool { return m.opens(c) != nil })
}
