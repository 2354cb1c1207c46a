package sheet

// This file makes the model answers that students get after a sheet is due.

import (
	"fmt"
	"strings"

	"krylov/internal/base/notebook"
)

// answersKey, in a notebook's metadata, names the sheet of which it holds the model answers.
const answersKey = "krylov_answers"

// IsModelAnswers reports whether a notebook is what ModelAnswers has made. That is no sheet, and nobody's work.
func IsModelAnswers(nb *notebook.Notebook) bool { return nb.Metadata[answersKey] != nil }

// ModelAnswers returns the sheet with its solutions, but no hidden tests, mark schemes or outputs.
// Its cells have new IDs and none of the master's metadata, so that nothing merges it with a student's sheet.
func (s *Sheet) ModelAnswers() *notebook.Notebook {
	nb := *s.Master
	nb.Cells, nb.Metadata = nil, notebook.Object{answersKey: s.Name}
	for _, key := range []string{"kernelspec", "language_info"} {
		if value, found := s.Master.Metadata[key]; found {
			nb.Metadata[key] = value
		}
	}
	for i, master := range s.Master.Cells {
		c := master.WithID("")
		if master.ID() != "" {
			c = master.WithID(fmt.Sprintf("answers-%s-%d", notebook.Digest(s.Name), i))
		}
		c.Source, c.Outputs, c.Count, c.Metadata = solved(master), nil, 0, notebook.Object{}
		c.KeepAttachments(func(name string) bool { return shows(c.Source, name) })
		if i == 0 && headingLevel(master) == 1 {
			c.Source = "# Model answers:" + c.Source[1:]
		}
		if strings.TrimSpace(c.Source) != "" {
			nb.Cells = append(nb.Cells, c)
		}
	}
	return &nb
}

// solved returns the text of a cell without its markers, hidden tests and mark schemes.
func solved(c *notebook.Cell) string {
	var kept []string
	hidden := false
	for line := range strings.SplitSeq(c.Source, "\n") {
		if m := marker.FindStringSubmatch(line); m != nil {
			hidden = m[1] == "BEGIN" && m[2] != "SOLUTION"
		} else if !hidden {
			kept = append(kept, line)
		}
	}
	return strings.Join(kept, "\n")
}
