package grade

// This file decides which scores go into which column of the roster.

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/sheet"
)

const rosterFile = "roster.csv"

// Book is the instructor's roster and how to fill it. The folder remembers it, so
// that roster.csv always has the scores that grades.csv has.
type Book struct {
	Roster, Groups *gradebook.Export
	// Column takes the total of Sheets. Without it, each sheet has its own.
	Column string
	Sheets []string
	// Named is whether the instructor chose the Sheets.
	Named bool
	// OutOf is the maximum of a column that does not tell its own.
	OutOf float64

	// unclear is whether a new export may be for all of the Sheets, or only for some.
	unclear bool
}

// Read returns the roster with its groups, or nil if there is none.
func (b Book) Read() (*gradebook.Roster, error) {
	if b.Roster == nil {
		return nil, nil
	}
	roster, err := gradebook.ReadRoster(*b.Roster)
	if err == nil && b.Groups != nil {
		err = roster.AddGroups(*b.Groups)
	}
	return roster, err
}

// over returns the book with what it leaves open taken from the folder's. Another
// export is for the sheets of this batch, unless they were in the total already.
func (b Book) over(old Book, sheets []string) Book {
	if b.Roster == nil {
		return old
	}
	b.Sheets = sheets
	if old.Roster == nil {
		return b
	}
	b.Groups = cmp.Or(b.Groups, old.Groups)
	covered := !slices.ContainsFunc(sheets, func(s string) bool { return !slices.Contains(old.Sheets, s) })
	if covered && !b.Named && b.Column == old.Column {
		b.Sheets, b.Named = old.Sheets, old.Named
		b.unclear = len(sheets) < len(old.Sheets) && b.Column == "" && !bytes.Equal(b.Roster.Data, old.Roster.Data)
	}
	if covered && b.Column == old.Column {
		b.OutOf = cmp.Or(b.OutOf, old.OutOf)
	}
	return b
}

// adoptRoster takes the roster.csv of a folder that does not remember its export
// as that export. If it is not clear which column to fill, the file is put aside.
func (r Report) adoptRoster(c *Class) (remarks []string, err error) {
	data, err := os.ReadFile(r.path(rosterFile))
	if errors.Is(err, os.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	b := Book{Roster: &gradebook.Export{Path: r.path(rosterFile), Data: data}, Sheets: c.sheetNames()}
	if roster, err := b.Read(); err == nil && (roster.GradeColumn() != "" || !slices.ContainsFunc(b.Sheets, func(s string) bool { return !roster.Has(s) })) {
		c.Book = b
		return nil, nil
	}
	return []string{"roster.csv was out of date, and is now roster-outdated.csv: give --roster for a new one"}, os.Rename(r.path(rosterFile), r.path("roster-outdated.csv"))
}

func authors(papers []*Paper) (class []gradebook.Author) {
	for _, p := range papers {
		class = append(class, p.author())
	}
	return slices.Compact(class)
}

// readTimes takes from the roster when each paper of its assignment came in.
func (c *Class) readTimes(roster *gradebook.Roster) {
	papers := matching(c.Papers, func(p *Paper) bool { return slices.Contains(c.Book.Sheets, p.Sheet.Name) })
	class := authors(papers)
	for _, p := range papers {
		if t := roster.Timing(p.author(), class); t != (gradebook.Timing{}) {
			p.Timing = t
		}
	}
}

// fill puts each sheet's scores under its name or, if there is a column for it, their sum.
func (c *Class) fill(roster *gradebook.Roster) (remarks []string, err error) {
	if column := cmp.Or(c.Book.Column, roster.GradeColumn()); column != "" {
		if c.Book.unclear {
			return nil, fmt.Errorf("this worksheet may be for all of %s, or only for those that were graded now: name each sheet that counts with --sheet", strings.Join(c.Book.Sheets, ", "))
		}
		sheets := slices.DeleteFunc(c.Sheets(), func(s *sheet.Sheet) bool { return !slices.Contains(c.Book.Sheets, s.Name) })
		if remarks, err = c.fillColumn(roster, column, sheets); len(c.Sheets()) > 1 {
			remarks = append(remarks, fmt.Sprintf("roster.csv: %q holds the points of %s", column, strings.Join(c.Book.Sheets, " + ")))
		}
		return remarks, err
	}
	for _, s := range c.Sheets() {
		more, err := c.fillColumn(roster, s.Name, []*sheet.Sheet{s})
		if err != nil {
			return nil, err
		}
		remarks = append(remarks, more...)
	}
	return remarks, nil
}

func (c *Class) fillColumn(roster *gradebook.Roster, name string, sheets []*sheet.Sheet) (remarks []string, err error) {
	column, err := roster.Column(name)
	if err != nil {
		return nil, err
	}
	if outOf := c.Book.OutOf; outOf != 0 && column.Most != 0 && outOf != column.Most {
		return nil, fmt.Errorf("--out-of is %s, but the roster's column %q is out of %s", gradebook.Number(outOf), name, gradebook.Number(column.Most))
	}
	column.Most = cmp.Or(column.Most, c.Book.OutOf)
	scores, begun, unmarked := c.totals(sheets)
	possible := 0.0
	for _, s := range sheets {
		possible += s.Points()
	}
	// One student's stray sheet must not halve everyone's grade.
	for _, s := range sheets {
		if len(sheets) > 1 && !c.Book.Named && column.Most != 0 && column.Most != possible && 2*begun[s] <= len(scores) {
			return nil, fmt.Errorf("%q would be scaled from the total of %d sheets, though only %d of %d students have begun %s: name each sheet that counts with --sheet",
				name, len(sheets), begun[s], len(scores), s.Name)
		}
	}
	if remarks = column.Fill(possible, scores); unmarked > 0 {
		remarks = append(remarks, fmt.Sprintf("roster.csv is not ready to import: written answers that count 0 in %q until they are marked: %d", name, unmarked))
	}
	return remarks, nil
}

func (c *Class) totals(sheets []*sheet.Sheet) (scores []gradebook.Score, begun map[*sheet.Sheet]int, unmarked int) {
	begun = map[*sheet.Sheet]int{}
	for _, p := range c.Papers {
		if !slices.Contains(sheets, p.Sheet) {
			continue
		}
		if len(scores) == 0 || scores[len(scores)-1].Student != p.Student {
			scores = append(scores, gradebook.Score{Author: p.author()})
		}
		total := &scores[len(scores)-1]
		total.Points, total.Doubt, unmarked = total.Points+p.Score(), cmp.Or(total.Doubt, p.Doubt), unmarked+p.count(judge.ToMark)
		if p.attempted() {
			begun[p.Sheet]++
		}
	}
	return scores, begun, unmarked
}
