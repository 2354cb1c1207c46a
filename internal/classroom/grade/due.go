package grade

// This file finds the sheet that a download is for. A student's zip holds all their sheets so far, and perhaps the next.

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/report"
	"krylov/internal/classroom/submission"
)

// zipOf returns the student's own zip that an attempt is in, or "".
func zipOf(a attempt) string {
	if end := strings.LastIndex(strings.ToLower(a.File), ".zip/"); end >= 0 && a.upload != "" {
		return a.File[:end]
	}
	if a.Origin.Platform == "" {
		return a.upload // The source itself is the zip.
	}
	return ""
}

// compareSheets goes by the deadlines where both have one, and else by the names.
func (d *download) compareSheets(a, b string) int {
	first, second := d.Course.Sheet(a).Due, d.Course.Sheet(b).Due
	if first.IsZero() || second.IsZero() {
		return cmp.Compare(a, b)
	}
	return first.Compare(second)
}

// isInTime reports whether an attempt is known to have met its student's deadline.
func (d *download) isInTime(a attempt) bool {
	due := d.Course.Sheet(a.Sheet).Due
	for _, e := range d.Course.Extensions {
		if e.Sheet == a.Sheet && e.Due.After(due) && d.isAuthor(e.Student, a) {
			due = e.Due
		}
	}
	handedIn := cmp.Or(a.Origin.Time, a.Timing.Time)
	return !handedIn.IsZero() && !handedIn.Truncate(time.Minute).After(due)
}

func (d *download) isAuthor(name string, a attempt) bool {
	if called := report.IsCalled(a.Student, name); called || d.roster == nil {
		return called
	}
	named := d.roster.People(gradebook.Author{Student: submission.Student{Name: name}}, nil)
	return len(named) == 1 && slices.Contains(d.roster.People(a.Author(), nil), named[0])
}

// sheetDue returns the latest sheet that half of the zips have begun, or "". What lies in
// a zip beside an earlier sheet that is still in time does not count as begun.
func (d *download) sheetDue() (due string) {
	zipped := matching(d.attempts, func(a attempt) bool { return a.begun && zipOf(a) != "" })
	slices.SortStableFunc(zipped, func(a, b attempt) int { return d.compareSheets(a.Sheet, b.Sheet) })
	inTime, begun := map[string]bool{}, map[string]int{} // by zip, and by sheet
	for _, a := range zipped {
		if !inTime[zipOf(a)] {
			begun[a.Sheet]++
			inTime[zipOf(a)] = d.isInTime(a)
		}
	}
	for _, a := range zipped {
		if 2*begun[a.Sheet] >= len(inTime) {
			due = a.Sheet
		}
	}
	return due
}

// setAside marks the other sheets in the zips as having come along, and leaves out those that could do no good.
func (d *download) setAside() {
	due, holdsDue := d.sheetDue(), map[string]bool{}
	for _, a := range d.attempts {
		if a.Sheet == due && zipOf(a) != "" {
			holdsDue[zipOf(a)] = true
		}
	}
	several := false
	for _, a := range d.attempts {
		order := d.compareSheets(a.Sheet, due)
		isForDue := holdsDue[zipOf(a)] || due != "" && zipOf(a) != "" && a.Origin.Platform != "" && order < 0
		a.CameAlong = isForDue && (order > 0 || order < 0 && !d.isInTime(a))
		several = several || a.CameAlong
	}
	if several {
		d.remarks = append(d.remarks, "the students' zips were taken to be for "+due+
			": to grade another sheet in them, name it with --sheet")
	}
	d.attempts = slices.DeleteFunc(d.attempts, func(a attempt) bool {
		stored := d.term.Sheets[a.Sheet]
		otherMaster := stored != nil && stored.Tests != a.verdict.Tests // Only a run for a sheet changes its master.
		notDue := d.compareSheets(a.Sheet, due) > 0 && !d.Course.Sheet(a.Sheet).Due.IsZero()
		return a.CameAlong && (!a.begun || otherMaster || notDue)
	})
}
