package report

// This file decides which scores go into which column of which roster.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"krylov/internal/classroom/gradebook"
)

// RosterFile is the latest export, filled in. Moodle's worksheets for other sheets have those in their names.
const RosterFile = "roster.csv"

func rosterFileFor(sheet string) string { return "roster-" + sheet + ".csv" }

// heading returns the name of the sheet's column. A worksheet has only one, whatever the course file says.
func (s *Sheet) heading() string {
	if s.roster != nil && s.roster.GradeColumn() != "" && !s.roster.Has(s.column) {
		return s.roster.GradeColumn()
	}
	return cmp.Or(s.column, s.Name)
}

// grouped returns the sheets for which key is the same, in their order.
func grouped(sheets []*Sheet, key func(*Sheet) string) (groups [][]*Sheet) {
	for _, s := range sheets {
		if i := slices.IndexFunc(groups, func(g []*Sheet) bool { return key(g[0]) == key(s) }); i >= 0 {
			groups[i] = append(groups[i], s)
		} else {
			groups = append(groups, []*Sheet{s})
		}
	}
	return groups
}

func names(sheets []*Sheet) (all []string) {
	for _, s := range sheets {
		all = append(all, s.Name)
	}
	return all
}

func (c *Class) fillRosters() error {
	c.rosters = map[string][]byte{}
	latest := ""
	for _, run := range c.Term.Runs {
		latest = cmp.Or(run.Roster.File, latest)
	}
	for _, sheets := range grouped(c.Sheets, func(s *Sheet) string { return s.export.File }) {
		first, file := sheets[0], rosterFileFor(sheets[0].Name)
		if first.roster == nil {
			if latest != "" {
				c.remark("", "no roster has the scores of %s: give Moodle's worksheet for that with --roster",
					strings.Join(names(sheets), ", "))
			}
			continue
		}
		if first.export.File == latest {
			file = RosterFile
		}
		if c.lastRun().Roster.File == "" && file == RosterFile {
			c.remark("", "roster.csv was filled in again from %s, as that was when you gave it", first.export.Path)
		}
		if err := c.fillRoster(file, sheets); err != nil {
			return err
		}
	}
	return nil
}

func (c *Class) fillRoster(file string, sheets []*Sheet) error {
	roster, before := sheets[0].roster, len(c.remarks)
	c.remark("", "%s", roster.Warning)
	// Where the instructor names the columns, a sheet that has none is not meant for the gradebook.
	named := slices.ContainsFunc(sheets, func(s *Sheet) bool { return s.column != "" && s.hasOwnRoster })
	sheets = matching(sheets, func(s *Sheet) bool { return !named || s.column != "" || s.hasOwnRoster || roster.Has(s.Name) })
	for _, shared := range grouped(sheets, (*Sheet).heading) {
		if err := c.fillColumn(shared); err != nil {
			return err
		}
	}
	for i := before; i < len(c.remarks); i++ {
		c.remarks[i].text = strings.Replace(c.remarks[i].text, RosterFile, file, 1)
	}
	c.rosters[file] = roster.CSV()
	return nil
}

func (c *Class) fillColumn(sheets []*Sheet) error {
	last := sheets[len(sheets)-1]
	column, err := last.roster.Column(last.heading())
	if err != nil {
		return err
	}
	possible, unmarked := 0.0, 0
	for _, s := range sheets {
		if s.outOf != 0 && column.Most != 0 && s.outOf != column.Most && s.hasOwnRoster {
			return fmt.Errorf("--out-of is %s, but the roster's column %q is out of %s",
				number(s.outOf), s.heading(), number(column.Most))
		}
		column.Most, possible = cmp.Or(column.Most, s.outOf), possible+s.Points()
		for _, p := range s.Papers {
			unmarked += p.Unmarked()
		}
	}
	scores := totals(sheets)
	for _, s := range sheets { // One student's stray sheet must not halve everyone's grade.
		begun := len(matching(s.Papers, (*Paper).attempted))
		if len(sheets) > 1 && !s.chosen && column.Most != 0 && column.Most != possible && 2*begun <= len(scores) {
			return fmt.Errorf("%q would be scaled from the total of %d sheets, though only %d of %d students have begun %s: "+
				"name each sheet that counts with --sheet",
				s.heading(), len(sheets), begun, len(scores), s.Name)
		}
	}
	for _, text := range column.Announce(possible) {
		c.remark(last.Name, "%s", text)
	}
	if len(sheets) > 1 || len(c.Sheets) > 1 && last.roster.GradeColumn() != "" {
		c.remark(last.Name, "roster.csv: %q holds the points of %s", last.heading(), strings.Join(names(sheets), " + "))
	}
	for _, text := range column.Fill(possible, scores) {
		c.remark("", "%s", text)
	}
	if unmarked > 0 {
		c.remark("", "roster.csv is not ready to import: answers in %q that await their mark: %d", last.heading(), unmarked)
	}
	return nil
}

// totals adds up the papers of the same people.
func totals(sheets []*Sheet) (scores []gradebook.Score) {
	places := map[string]int{}
	for _, s := range sheets {
		for _, p := range s.Papers {
			key := fmt.Sprint(p.People)
			if _, known := places[key]; !known {
				places[key], scores = len(scores), append(scores, gradebook.Score{Author: p.author()})
			}
			total := &scores[places[key]]
			total.Points, total.Doubt = total.Points+p.Score(), cmp.Or(total.Doubt, p.Doubt)
		}
	}
	return scores
}
