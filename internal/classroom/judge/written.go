package judge

// This file finds the answers that a person marks, wherever they were typed.

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
)

// writing is a notebook's text, sorted by the exercise under whose heading it stands.
type writing struct {
	under map[*sheet.Exercise][]Cell
	stray []stray
}

// stray is text that is not plainly the answer to any exercise.
type stray struct {
	Cell
	// fits reports whether it belongs to the answer to an exercise, under whose heading there may be nothing.
	fits func(e *sheet.Exercise, isBlank bool) bool
	// isRemark says that the student should hear if it is not taken for a missing proof.
	isRemark bool
}

func fitsNone(*sheet.Exercise, bool) bool { return false }

func (m *master) writing(w *work) writing {
	handedOut := map[string]bool{"": true}
	for _, c := range m.Master.Cells {
		handedOut[sheet.Wording(sheet.Released(c))] = true
	}
	all, theirs := writing{under: map[*sheet.Exercise][]Cell{}}, cellsByID(m.Master)
	var open *sheet.Exercise
	withdrawn := false // the heading above is that of an exercise which the master lacks
	for i, c := range w.Cells {
		id, cell := sheet.GradeID(c), NewCell(c)
		isSheets, unchanged := id != "" && theirs[id] != nil, handedOut[sheet.Wording(c.Source)]
		hasPicture := len(c.Attachments()) > 0
		if isSheets { // a student may copy any cell to write in
			own := m.Master.Cells[theirs[id][0]]
			isSheets = w.find(own)[0] == i || unchanged
			hasPicture = hasPicture && !maps.Equal(cell.Pictures, NewCell(own).Pictures)
		}
		isGiven, age := unchanged || sheet.IsAsHandedOut(w.Notebook, c), current
		if !isGiven && !hasPicture {
			age = m.age(w, i)
		}
		if e := m.opens(c); e != nil {
			if open != nil && open != e && !isSheets && id == sheet.GradeID(e.Cell) {
				all.add(open, cell) // a copy of one answer's cell, under another heading
			}
			open, withdrawn = e, false
		} else if isSheets || (isGiven || age != current) && strings.HasPrefix(cell.Source, "#") {
			open, withdrawn = nil, !isSheets && !unchanged && strings.HasPrefix(cell.Source, "##")
		}
		s, rest, home := stray{Cell: cell, fits: fitsNone}, withoutDetails(cell.Source), open
		s.Stray = fmt.Sprintf("cell %d", i+1)
		switch {
		case isGiven && (!hasPicture || strings.Contains(c.Source, "attachment:")), age == old, open == nil && !isProse(c):
			continue
		case age == reworded, rest == "" && !hasPicture:
		case age == replaced:
			s.fits = func(e *sheet.Exercise, isBlank bool) bool { return isBlank && e == home }
		case open != nil:
			all.add(open, cell)
			continue
		case sheet.IsAnswer(c) && theirs[id] == nil: // its exercise is withdrawn, or else renamed
			s.fits = func(e *sheet.Exercise, isBlank bool) bool { return isBlank && w.ids[sheet.GradeID(e.Cell)] == nil }
		default:
			isRemark := withdrawn || !hasPicture && isMinor(rest)
			s.fits = func(e *sheet.Exercise, isBlank bool) bool { return names(rest, e) || isBlank && !isRemark }
			s.isRemark = isRemark
		}
		all.stray = append(all.stray, s)
	}
	return all
}

func (all writing) add(e *sheet.Exercise, cell Cell) {
	if !slices.ContainsFunc(all.under[e], cell.equal) {
		all.under[e] = append(all.under[e], cell)
	}
}

// Heading returns a cell's first line as a title.
func Heading(c *notebook.Cell) string {
	first, _, _ := strings.Cut(strings.TrimSpace(c.Source), "\n")
	return strings.TrimLeft(first, "# ")
}

// opens returns the written exercise of which a cell is the heading or the answer.
func (m *master) opens(c *notebook.Cell) *sheet.Exercise {
	for _, e := range m.Exercises {
		if e.Manual && (sheet.GradeID(c) == sheet.GradeID(e.Cell) || Heading(c) == e.Title) {
			return e
		}
	}
	return nil
}

var comments = regexp.MustCompile(`(?s)//[^\n]*|/\*.*?\*/`)

// isProse reports whether a cell may hold a proof: it is text, or a new cell of
// code with nothing but comments or TeX. Code that is commented out is none.
func isProse(c *notebook.Cell) bool {
	if !IsCode(c) {
		return true
	}
	code := strings.TrimSpace(comments.ReplaceAllString(c.Source, ""))
	looksLikeGo := strings.Contains(c.Source, ":=") || strings.Contains(c.Source, "func ") || strings.Contains(c.Source, "fmt.")
	return !sheet.IsAnswer(c) && !sheet.IsGraded(c) && !looksLikeGo && (code == "" || strings.Count(code, "$") > 1 || sentence.MatchString(code))
}

var (
	sentence = regexp.MustCompile(`^\pL+,? \pL+,? \pL+,? \pL+`)
	numbered = regexp.MustCompile(`^\d+(\.\d+)+`)
)

// Unnumbered returns an exercise's title without its number.
func Unnumbered(title string) string { return strings.TrimSpace(numbered.ReplaceAllString(title, "")) }

// names reports whether the start of a text names an exercise.
func names(text string, e *sheet.Exercise) bool {
	start, number := strings.ToLower(text[:min(len(text), 80)]), numbered.FindString(e.Title)
	words := strings.FieldsFunc(start, func(r rune) bool { return r != '.' && (r < '0' || r > '9') })
	return strings.Contains(start, strings.ToLower(Unnumbered(e.Title))) ||
		number != "" && slices.ContainsFunc(words, func(word string) bool { return strings.Trim(word, ".") == number })
}

// fill gives a written answer its cells. Text from elsewhere belongs to it if it
// fits. Otherwise it is only shown.
func (all writing) fill(a *Answer) {
	var parts, places, passedOver []string
	take := func(c Cell, belongs bool) {
		text := c.Source
		if c.Pictures != nil && c.Type != notebook.Code {
			text += "\n[This cell holds a picture: open the notebook to see it.]"
			a.Digest = fmt.Sprintf("%.8x", sha256.Sum256(fmt.Append(nil, a.Digest, c.Pictures)))
		}
		if belongs && !slices.Contains(parts, text) {
			parts = append(parts, text)
		}
		a.Cells = append(a.Cells, c)
	}
	for _, c := range all.under[a.Exercise] {
		take(c, true)
	}
	isBlank := parts == nil
	for _, s := range all.stray {
		belongs := s.fits(a.Exercise, isBlank)
		take(s.Cell, belongs)
		isWeighty := s.Pictures != nil || strings.Contains(s.Source, "$") || len(s.Source) > 200
		if belongs || isWeighty && s.fits(a.Exercise, true) {
			places = append(places, s.Stray)
		} else if s.isRemark {
			passedOver = append(passedOver, s.Stray)
		}
	}
	a.Text, a.Status = strings.Join(parts, "\n\n"), ToMark
	if places != nil {
		a.Notes = []string{"text that may be part of the proof is in " + strings.Join(places, ", ") + ", and is shown for marking"}
	}
	if parts == nil && sheet.IsAnswer(a.Cell) {
		a.Status = sandbox.NotAttempted
		if passedOver != nil {
			a.Notes = []string{"the text in " + strings.Join(passedOver, ", ") + " was not taken for the proof"}
		}
	}
}
