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

// Cell is a part of an answer, for people to read.
type Cell struct {
	// Type is the notebook's.
	Type, Source string
	// Output is the start of the text that a cell of code was saved with.
	Output string `json:",omitempty"`
	// Pictures holds the cell's attachments or saved plots as data URIs, by name.
	// One that no browser shows is empty.
	Pictures map[string]string `json:",omitempty"`
	// Stray says where the cell is, if that is not under the exercise's heading.
	Stray string `json:",omitempty"`
}

// PictureTypes are those that browsers show.
var PictureTypes = []string{"image/png", "image/jpeg", "image/gif", "image/webp", "image/svg+xml", "image/bmp", "image/avif"}

var base64Text = regexp.MustCompile(`^[A-Za-z0-9+/]+=*$`)

// NewCell returns a notebook's cell as people read it.
func NewCell(c *notebook.Cell) Cell {
	cell := Cell{Type: c.Type, Source: strings.TrimSpace(c.Source)}
	for name, attachment := range c.Attachments() {
		if cell.Pictures == nil {
			cell.Pictures = map[string]string{}
		}
		cell.Pictures[name] = ""
		forms, _ := attachment.(notebook.Object)
		for _, mime := range PictureTypes {
			if data := strings.Join(strings.Fields(notebook.Text(forms[mime])), ""); base64Text.MatchString(data) {
				cell.Pictures[name] = "data:" + mime + ";base64," + data
				break
			}
		}
	}
	return cell
}

func (c Cell) equal(d Cell) bool { return c.Source == d.Source && maps.Equal(c.Pictures, d.Pictures) }

// writing is a notebook's text, sorted by the exercise under whose heading it stands.
type writing struct {
	under map[*sheet.Exercise][]Cell
	stray []Cell
	// reworded holds the tasks that differ from the master's, by the hand of the student or the instructor.
	reworded map[*sheet.Exercise][]Cell
}

func (m *master) writing(w *work) writing {
	handedOut := map[string]bool{"": true}
	for _, c := range m.Master.Cells {
		handedOut[sheet.Wording(sheet.Released(c))] = true
	}
	all, theirs := writing{under: map[*sheet.Exercise][]Cell{}, reworded: map[*sheet.Exercise][]Cell{}}, cellsByID(m.Master)
	var open *sheet.Exercise
	for i, c := range w.Cells {
		id, cell := sheet.GradeID(c), NewCell(c)
		isSheets, unchanged := id != "" && theirs[id] != nil, handedOut[sheet.Wording(c.Source)]
		if isSheets { // a student may copy any cell to write in
			isSheets = w.find(m.Master.Cells[theirs[id][0]])[0] == i || unchanged
		}
		if e := m.opens(c); e != nil {
			if open != nil && open != e && !isSheets && id == sheet.GradeID(e.Cell) {
				all.add(open, cell) // a copy of one answer's cell, under another heading
			}
			open = e
		} else if isSheets || unchanged && strings.HasPrefix(cell.Source, "#") {
			open = nil
		}
		given := isSheets && maps.Equal(cell.Pictures, NewCell(m.Master.Cells[theirs[id][0]]).Pictures)
		isTask := c.Type != notebook.Code && sheet.IsLocked(c) && w.ids[id][0] == i
		switch {
		case (unchanged || (isSheets || isTask) && sheet.IsAsHandedOut(w.Notebook, c)) && (cell.Pictures == nil || given):
		case isTask && sheet.Seal(w.Notebook) == "" && cell.Pictures == nil && !m.isExtendedBy(c):
			cell.Stray = fmt.Sprintf("cell %d", i+1)
			all.reworded[open] = append(all.reworded[open], cell)
		case open != nil:
			all.add(open, cell)
		case isProse(c):
			cell.Stray = fmt.Sprintf("cell %d", i+1)
			all.stray = append(all.stray, cell)
		}
	}
	return all
}

// isExtendedBy reports whether a cell holds all the text of the master's cell of its id.
func (m *master) isExtendedBy(c *notebook.Cell) bool {
	return slices.ContainsFunc(m.Master.Cells, func(own *notebook.Cell) bool {
		return sheet.GradeID(own) == sheet.GradeID(c) && strings.Contains(sheet.Wording(c.Source), sheet.Wording(sheet.Released(own)))
	})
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
// names the exercise, or if nothing else was written. Otherwise it is only shown.
func (all writing) fill(a *Answer) {
	a.Cells = slices.Clone(all.under[a.Exercise])
	blank := len(a.Cells) == 0
	if blank {
		a.Cells = slices.Clone(all.reworded[a.Exercise])
	}
	var parts, places []string
	for _, c := range slices.Concat(a.Cells, all.stray) {
		text := c.Source
		if c.Pictures != nil {
			text += "\n[This cell holds a picture: open the notebook to see it.]"
			a.Digest = fmt.Sprintf("%.8x", sha256.Sum256(fmt.Append(nil, a.Digest, c.Pictures)))
		}
		belongs := c.Stray == "" || blank || names(c.Source, a.Exercise)
		if belongs && !slices.Contains(parts, text) {
			parts = append(parts, text)
		}
		if c.Stray != "" && (belongs || c.Pictures != nil || strings.Contains(c.Source, "$") || len(c.Source) > 200) {
			places = append(places, c.Stray)
		}
	}
	a.Cells, a.Text, a.Status = append(a.Cells, all.stray...), strings.Join(parts, "\n\n"), ToMark
	if len(places) > 0 {
		a.Notes = []string{"text that may be part of the proof is in " + strings.Join(places, ", ") + ", and is shown for marking"}
	}
	if len(parts) == 0 && sheet.IsAnswer(a.Cell) {
		a.Status = sandbox.NotAttempted
	}
}
