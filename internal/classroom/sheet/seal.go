package sheet

// A students' copy lists its cells in its metadata, so that the sheet can be told
// from the work on it without the master. A student can change the list, so no
// score rests on it.

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
)

// The kinds of cell, each the first letter of an entry in the list.
const (
	givenCode  = 'c' // a check is one too
	codeAnswer = 'a'
	markedText = 'm'
	otherText  = 't'
)

func kind(c *notebook.Cell) byte {
	switch {
	case c.Type == notebook.Code && IsAnswer(c):
		return codeAnswer
	case c.Type == notebook.Code:
		return givenCode
	case IsGraded(c):
		return markedText
	}
	return otherText
}

// role is a digest of what the metadata asks of a cell, or empty if that is nothing.
func role(c *notebook.Cell) string {
	if !IsAnswer(c) && !IsGraded(c) {
		return ""
	}
	points, _ := strings.CutSuffix(fmt.Sprint(field(c, "nbgrader", "points")), ".0") // as JavaScript saves it
	return notebook.Digest(fmt.Sprintln(GradeID(c), points, field(c, "krylov", "forbid")))
}

// Reseal lists a notebook's cells in its metadata.
func Reseal(nb *notebook.Notebook) {
	var entries []string
	for _, c := range nb.Cells {
		entries = append(entries, string(kind(c))+role(c)+"."+notebook.Digest(c.Source))
	}
	own, _ := nb.Metadata["krylov"].(notebook.Object)
	all := notebook.Object{}
	maps.Copy(all, own)
	all["cells"], nb.Metadata["krylov"] = strings.Join(entries, " "), all
}

// Seal returns the list of cells with which a notebook was handed out, if it has one.
func Seal(nb *notebook.Notebook) string {
	own, _ := nb.Metadata["krylov"].(notebook.Object)
	return notebook.Text(own["cells"])
}

// IsAsHandedOut reports whether the seal of a notebook lists a cell with its present text.
func IsAsHandedOut(nb *notebook.Notebook, c *notebook.Cell) bool {
	return strings.Contains(Seal(nb), string(kind(c))+role(c)+"."+notebook.Digest(c.Source))
}

// WasHandedOut reports whether the seal of a notebook lists a graded cell of the master, whatever its text.
func WasHandedOut(nb *notebook.Notebook, c *notebook.Cell) bool {
	return strings.Contains(Seal(nb), string(kind(c))+role(c)+".")
}

// Recover returns the sheet of which a notebook is a copy, without solutions or
// hidden tests. It is intact if the seal vouches for all its checks and given code.
func Recover(name string, nb *notebook.Notebook) (s *Sheet, intact bool, err error) {
	blank := *nb
	if blank.Cells, intact = sealedCells(nb); Seal(nb) == "" {
		blank.Cells, intact = likelyCells(nb), false
	}
	s, err = New(name, &blank)
	return s, intact, err
}

func sealedCells(nb *notebook.Notebook) (cells []*notebook.Cell, intact bool) {
	roles, whole := map[string]*notebook.Cell{}, map[string]*notebook.Cell{}
	for _, c := range slices.Backward(nb.Cells) {
		roles[role(c)], whole[role(c)+"."+notebook.Digest(c.Source)] = c, c
	}
	delete(roles, "")
	intact = true
	for entry := range strings.FieldsSeq(Seal(nb)) {
		itsRole, _, _ := strings.Cut(entry[1:], ".")
		c, same := whole[entry[1:]]
		if !same {
			c = roles[itsRole]
		}
		if entry[0] == givenCode && !same || entry[0] == markedText && c == nil {
			intact = false
		}
		if c == nil {
			continue
		}
		typed := *c
		if typed.Type = notebook.Markdown; entry[0] == givenCode || entry[0] == codeAnswer {
			typed.Type = notebook.Code
		}
		cells = append(cells, unanswered(typed, same))
	}
	return cells, intact
}

// likelyCells picks those with nbgrader's metadata, the headings, and all before the first answer.
func likelyCells(nb *notebook.Notebook) (cells []*notebook.Cell) {
	seen, begun := map[string]bool{}, false
	for _, c := range nb.Cells {
		id := notebook.Text(field(c, "nbgrader", "grade_id"))
		begun = begun || IsAnswer(c)
		if id != "" && !seen[id] || id == "" && (!begun || c.Type == notebook.Markdown && strings.HasPrefix(c.Source, "##")) {
			seen[id], cells = true, append(cells, unanswered(*c, false))
		}
	}
	return cells
}

// unanswered returns a cell of a master whose solution is the stub.
func unanswered(c notebook.Cell, asHandedOut bool) *notebook.Cell {
	stub := stubFor(&c)
	switch text, err := released(&c); {
	case !IsAnswer(&c) && err == nil:
		c.Source = text
	case !IsAnswer(&c):
	case !asHandedOut:
		c.Source = stub
	default:
		lines := strings.Split(c.Source, "\n")
		for i, line := range lines {
			if indent, found := strings.CutSuffix(line, stub); found {
				lines[i] = indent + "// BEGIN SOLUTION\n" + line + "\n// END SOLUTION"
			}
		}
		c.Source = strings.Join(lines, "\n")
	}
	return &c
}
