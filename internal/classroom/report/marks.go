package report

// This file writes marks.csv, and finds what has been typed into it since.

import (
	"cmp"
	"errors"
	"slices"
	"unicode"

	"golang.org/x/text/encoding/charmap"

	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/ledger"
	"krylov/internal/classroom/sandbox"
)

const (
	// noMark is the version of a row that was written without one.
	noMark = "v0"
	// unknownAnswer stands for one that had changed before the ledger was begun.
	unknownAnswer = "earlier"
	notCounting   = "does not count"
)

// UpdateMarks brings the table up to date. An override has a row only once it is made.
func (c *Class) UpdateMarks(table *gradebook.Marks) {
	var rows []gradebook.MarkRow
	for _, p := range c.Papers {
		for _, a := range p.Rows {
			if !a.IsCode() || a.Mark.Version != "" {
				rows = append(rows, gradebook.MarkRow{
					Student: p.Student, Sheet: p.Sheet.Name, Exercise: a.ID, Most: number(a.Points),
					Points: a.Mark.Points, Comment: a.Mark.Comment, Status: a.rowStatus(),
					Key: a.Key, Answer: a.digest(), Version: cmp.Or(a.Mark.Version, noMark),
				})
			}
		}
	}
	table.Update(rows, func(row gradebook.MarkRow) gradebook.MarkRow {
		m, _ := c.Term.LastMark(row.Key, func(m ledger.Mark) bool { return m.Key == row.Key })
		if a := c.Row(ledger.MainKey(row.Key)); a != nil && a.digest() == m.Answer { // Its answer has moved to that row.
			m = ledger.Mark{}
		}
		row.Points, row.Comment, row.Status = m.Points, m.Comment, notCounting
		row.Answer, row.Version = m.Answer, cmp.Or(m.Version, noMark)
		return row
	})
}

func (a *Answer) rowStatus() string {
	switch entered := a.Mark.Points != ""; {
	case a.Changed:
		return gradebook.Changed
	case a.Optional && !a.IsPenalty():
		return notCounting
	case entered && a.Manual:
		return "marked"
	case entered:
		return "overridden"
	case a.Awaits():
		return "to mark"
	case a.Manual:
		return string(sandbox.NotAttempted)
	}
	return "not overridden"
}

// Edits returns the marks that have been typed into the table and that the ledger
// lacks, with their rows. A row that is only out of date is none.
func Edits(t *ledger.Term, table *gradebook.Marks) (marks []ledger.Mark, rows []gradebook.MarkRow, err error) {
	typed, err := table.Typed()
	edited := map[string]ledger.Mark{}
	for _, row := range typed {
		m, isEdit := edit(t, row, table.Lacks)
		if !isEdit {
			continue
		}
		if other, twice := edited[row.Key]; twice && other != m {
			return nil, nil, table.ErrorAt(row, errors.New("it is there twice, with different marks"))
		} else if !twice {
			edited[row.Key], marks, rows = m, append(marks, m), append(rows, row)
		}
	}
	return marks, rows, err
}

// edit returns a row's mark. That is an edit if it is neither as the row was written, nor as it was read before.
func edit(t *ledger.Term, row gradebook.MarkRow, lacks map[string]bool) (m ledger.Mark, isEdit bool) {
	m = ledger.Mark{Key: row.Key, Answer: row.Answer, Points: row.Points, Comment: row.Comment, From: row.Version}
	written, known := t.LastMark(row.Key, func(old ledger.Mark) bool { return old.Version == row.Version })
	if !known && m.IsBlank() {
		return m, false
	}
	if !known && row.Version != noMark { // The table is from an earlier format, or from another folder.
		written, known = t.LastMark(row.Key, func(old ledger.Mark) bool { return old.Key == row.Key })
	}
	if lacks["comment"] || isGarbled(m.Comment, written.Comment) {
		m.Comment = written.Comment
	}
	confirmed := row.Status != gradebook.Changed && !lacks["status"] || m.Points != written.Points
	switch {
	case !known && row.Status == gradebook.Changed:
		m.Answer = unknownAnswer
	case known && (!confirmed || lacks["answer"]):
		m.Answer = written.Answer
	}
	differs := func(old ledger.Mark) bool {
		return m.Points != old.Points || m.Comment != old.Comment || m.Answer != old.Answer && !m.IsBlank()
	}
	read, wasRead := t.LastMark(row.Key, func(old ledger.Mark) bool { return old.Key == row.Key && old.From == row.Version })
	return m, differs(written) && (!wasRead || row.Version == "" || differs(read))
}

// isGarbled reports whether a text is another as a spreadsheet saves it that has taken UTF-8 for Windows-1252, or has written that.
func isGarbled(text, original string) bool {
	misread, _ := charmap.Windows1252.NewDecoder().String(original) // every byte has a meaning
	return text == misread || slices.EqualFunc([]rune(text), []rune(original), func(got, want rune) bool {
		return got == want || got == '?' && want > unicode.MaxASCII
	})
}
