package sheet

// This file knows the tags that keep a cell, or a part of it, for the instructor. They are those of Jupyter Book.

import (
	"fmt"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
)

// removes reports whether a cell has the tag remove-PART, in any of its usual spellings.
func removes(c *notebook.Cell, part string) bool {
	tags, _ := c.Metadata["tags"].([]any)
	return slices.ContainsFunc(tags, func(tag any) bool {
		return strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(notebook.Text(tag))) == "remove"+part
	})
}

// isPrivate reports whether the text of a cell is for the instructor alone.
func isPrivate(c *notebook.Cell) bool { return removes(c, "cell") || removes(c, "input") }

// RemovePrivate takes out of a lesson what its tags keep for the instructor, and reports whether there was any.
// It also returns the names that the cells which stay use, and only a removed one defines.
func RemovePrivate(nb *notebook.Notebook) (changed bool, undefined []string) {
	if !slices.ContainsFunc(nb.Cells, func(c *notebook.Cell) bool { return isPrivate(c) || removes(c, "output") }) {
		return false, nil
	}
	isDefined := map[string]bool{} // and false for a name that has gone
	for _, c := range nb.Cells {
		defines, mentions := namesIn(c)
		for _, name := range defines {
			isDefined[name] = isDefined[name] || !isPrivate(c)
		}
		for _, name := range mentions {
			if defined, known := isDefined[name]; known && !defined && !isPrivate(c) {
				undefined = append(undefined, name)
			}
		}
		if removes(c, "output") || removes(c, "cell") {
			c.Outputs = nil
		}
		if isPrivate(c) {
			c.Source = ""
		}
	}
	nb.Cells = slices.DeleteFunc(nb.Cells, func(c *notebook.Cell) bool { return isPrivate(c) && len(c.Outputs) == 0 })
	slices.Sort(undefined)
	return true, slices.Compact(undefined)
}

// fromFile is New for a master that still has the instructor's own cells.
func fromFile(name string, nb *notebook.Notebook) (*Sheet, error) {
	gap := &notebook.Cell{Type: notebook.Markdown} // keeps the numbers by which errors name the cells
	answerIsOpen := false
	for i, c := range nb.Cells {
		switch {
		case isPrivate(c) && IsGraded(c) && !IsAnswer(c) && answerIsOpen:
			return nil, fmt.Errorf("cell %d is a check with a tag that removes it, but its answer has none: "+
				"to hide its text, put that between BEGIN HIDDEN TESTS and END HIDDEN TESTS", i+1)
		case isPrivate(c):
			nb.Cells[i] = gap
		case IsGraded(c) || IsAnswer(c):
			answerIsOpen = !IsGraded(c)
		}
	}
	s, err := New(name, nb)
	nb.Cells = slices.DeleteFunc(nb.Cells, func(c *notebook.Cell) bool { return c == gap })
	return s, err
}
