package report

// This file finds the rules for a sheet: the flags that were given for it, and else the course file's.

import (
	"cmp"
	"slices"
	"time"

	"krylov/internal/classroom/course"
	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/ledger"
)

type rules struct {
	due     time.Time
	zone    *time.Location
	penalty course.Penalty
	// column is empty if the sheet has its own. It may be shared by chance, unless chosen.
	column string
	chosen bool
	outOf  float64
	// export is the roster that takes the scores, which hasOwnRoster if it was given for this sheet.
	export       ledger.Export
	hasOwnRoster bool
}

func (c *Class) rulesFor(name string) rules {
	var planned course.Sheet
	if i := slices.IndexFunc(c.Term.Schedule.Sheets, func(s course.Sheet) bool { return s.Name == name }); i >= 0 {
		planned = c.Term.Schedule.Sheets[i]
	}
	due := c.Term.Governing(name, func(r ledger.Rules) bool { return r.Due != nil }).Due
	penalty := c.Term.Governing(name, func(r ledger.Rules) bool { return r.Penalty != nil }).Penalty
	column := c.Term.Governing(name, func(r ledger.Rules) bool { return r.Column != "" })
	flags := []string{"--due", "--late-penalty", "--column"}
	for flag, overrides := range []bool{
		due != nil && !planned.Due.IsZero() && !due.Equal(planned.Due),
		penalty != nil && planned.Penalty != nil && *penalty != *planned.Penalty,
		column.Column != "" && planned.Column != "" && column.Column != planned.Column,
	} {
		if overrides {
			c.remark(name, "%s: the folder remembers a %s, which overrides the course file", name, flags[flag])
		}
	}
	zone, _ := time.LoadLocation(cmp.Or(c.Term.Schedule.Zone, "Local")) // nil is this machine's
	return rules{
		zone:    zone,
		due:     *cmp.Or(due, &planned.Due),
		penalty: *cmp.Or(penalty, planned.Penalty, &course.Penalty{}),
		column:  cmp.Or(column.Column, planned.Column),
		chosen:  column.Named || len(column.Sheets)+len(column.Along) == 1 || column.Column == "" && planned.Column != "",
		outOf:   c.Term.Governing(name, func(r ledger.Rules) bool { return r.OutOf != 0 }).OutOf,
	}
}

// exports reads each roster once. Those of one file share its table, though their groups may differ.
type exports struct {
	term    *ledger.Term
	rosters map[[2]string]*gradebook.Roster
	tables  map[string]*gradebook.Table
}

func newExports(t *ledger.Term) *exports {
	return &exports{t, map[[2]string]*gradebook.Roster{}, map[string]*gradebook.Table{}}
}

func (e *exports) read(export, groups ledger.Export) (*gradebook.Roster, error) {
	key := [2]string{export.File, groups.File}
	if e.rosters[key] == nil {
		r, err := e.term.ReadRoster(export, groups)
		if err != nil {
			return nil, err
		}
		e.tables[export.File] = cmp.Or(e.tables[export.File], r.Table)
		e.tables[export.File].Warning = r.Warning
		e.rosters[key], r.Table = r, e.tables[export.File]
	}
	return e.rosters[key], nil
}

// choose gives a sheet its roster: Moodle's worksheet if one was given for it, and
// else the latest export of the whole gradebook.
func (e *exports) choose(s *Sheet) error {
	own := e.term.Governing(s.Name, func(r ledger.Rules) bool { return r.Roster.File != "" })
	groups := e.term.Governing(s.Name, func(r ledger.Rules) bool { return r.Groups.File != "" }).Groups
	candidates := []ledger.Export{own.Roster}
	for _, run := range slices.Backward(e.term.Runs) {
		candidates, groups = append(candidates, run.Roster), cmp.Or(groups, run.Groups)
	}
	for i, export := range candidates {
		if export.File == "" {
			continue
		}
		r, err := e.read(export, groups)
		if err != nil {
			return err
		}
		if isWorksheet := r.GradeColumn() != ""; isWorksheet == (i == 0) {
			s.roster, s.export, s.hasOwnRoster = r, export, export.File == own.Roster.File
			if isWorksheet && s.column == "" {
				s.chosen = own.Named
			}
			break
		}
	}
	return nil
}
