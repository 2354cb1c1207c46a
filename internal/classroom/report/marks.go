package report

// This file writes marks.csv, and finds what has been typed into it since.

import (
	"cmp"
	"errors"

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
		m, isEdit := edit(t, row)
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

// edit compares a row with what it held when it was last read or, failing that, written.
func edit(t *ledger.Term, row gradebook.MarkRow) (m ledger.Mark, isEdit bool) {
	m = ledger.Mark{Key: row.Key, Answer: row.Answer, Points: row.Points, Comment: row.Comment, From: row.Version}
	held, known := t.LastMark(row.Key, func(old ledger.Mark) bool {
		return old.Key == row.Key && old.From == row.Version && old.From != ""
	})
	if !known {
		held, known = t.LastMark(row.Key, func(old ledger.Mark) bool { return old.Version == row.Version })
	}
	if !known && m.IsBlank() {
		return m, false
	}
	if !known && row.Version != noMark { // The table is from an earlier format, or from another folder.
		held, known = t.LastMark(row.Key, func(old ledger.Mark) bool { return old.Key == row.Key })
	}
	switch {
	case row.Status != gradebook.Changed:
	case !known:
		m.Answer = unknownAnswer
	case m.Points == held.Points: // Other points confirm the mark, as does clearing the status.
		m.Answer = held.Answer
	}
	return m, m.Points != held.Points || m.Comment != held.Comment || m.Answer != held.Answer && !m.IsBlank()
}
