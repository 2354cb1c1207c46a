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

var (
	linkToSheet  = regexp.MustCompile(`\]\(\.\./exercises/[^)]*\.ipynb|^# \d+[a-z]?\. `)
	builtInCheck = regexp.MustCompile(`check\.(Exercise|Stages)\(`)
)

// isLesson reports whether a notebook is one of the course's lessons, which have
// the names of their sheets and may define functions that a sheet asks for.
func isLesson(w *work) bool {
	return !slices.ContainsFunc(w.Cells, func(c *notebook.Cell) bool {
		return sheet.IsAnswer(c) || sheet.IsGraded(c) || c.Type == notebook.Code && builtInCheck.MatchString(c.Source)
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
	last, ordered, absent := -1, true, m.edition(w).absent
	found := map[string][]string{}
	for _, c := range m.Master.Cells {
		id := sheet.GradeID(c)
		at := w.ids[id]
		if !sheet.IsAnswer(c) && !sheet.IsGraded(c) || at == nil && slices.Contains(absent, id) {
			continue
		}
		how := w.difference(c, at)
		found[how] = append(found[how], id)
		if len(at) == 1 {
			ordered, last = ordered && at[0] > last, at[0]
		}
	}
	for _, how := range []string{deleted, lacking, copied, retyped, altered, revised} {
		if found[how] != nil {
			notes = append(notes, how+": "+strings.Join(found[how], ", "))
		}
	}
	if len(w.unread) > 0 {
		notes = append(notes, fmt.Sprintf("%d cells were not read, from %s on: a notebook may hold %d MiB of code", len(w.unread), w.unread[0], maxCode>>20))
	}
	if !ordered && m.isCurrent(w) {
		notes = append(notes, "the cells were reordered")
	} else if !ordered {
		notes = append(notes, "the cells of this copy are not in the master's order")
	}
	return notes
}

// The ways in which an answer's cell or a check can differ. Only the seal can show that the student deleted or edited one.
const (
	deleted = "deleted cells"
	lacking = "cells of the master that are not in this copy"
	copied  = "copied cells"
	retyped = "cells of another type than in the master"
	altered = "edited checks (the originals were used)"
	revised = "checks that differ from the master's (the master's were used)"
)

// difference returns how a cell of the master differs in the notebook, which has it at these places, or "".
func (w *work) difference(c *notebook.Cell, at []int) string {
	switch {
	case at == nil && sheet.WasHandedOut(w.Notebook, c):
		return deleted
	case at == nil:
		return lacking
	case len(at) > 1:
		return copied
	}
	switch theirs := w.Cells[at[0]]; {
	case theirs.Type != c.Type:
		return retyped
	case sheet.IsAnswer(c) || theirs.Source == c.Source || sheet.Wording(theirs.Source) == sheet.Wording(sheet.Released(c)):
		return ""
	case sheet.Seal(w.Notebook) == "" || sheet.IsAsHandedOut(w.Notebook, theirs):
		return revised
	}
	return altered
}

var marker = regexp.MustCompile(`(BEGIN|END) (SOLUTION|HIDDEN TESTS|MARK SCHEME)`)

// markers tells of the cells that may have been copied from a master.
func (w *work) markers() []string {
	var places []string
	for i, c := range w.Cells {
		if found := marker.FindString(c.Source); found != "" {
			places = append(places, fmt.Sprintf("%s in cell %d", found, i+1))
		}
	}
	if len(places) > 3 {
		places = append(places[:3], fmt.Sprintf("%d more", len(places)-3))
	}
	if places == nil {
		return nil
	}
	return []string{"it holds a master's markers, which no students' copy has: " + strings.Join(places, ", ")}
}

// isCopiedIn reports whether a notebook has any check or written task of the sheet.
func (m *master) isCopiedIn(w *work) bool {
	return slices.ContainsFunc(m.Exercises, func(e *sheet.Exercise) bool { return !e.Manual && len(w.find(e.Cell)) > 0 }) ||
		slices.ContainsFunc(w.Cells, func(c *notebook.Cell) bool { return m.opens(c) != nil })
}
