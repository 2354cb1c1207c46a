package grade

// This file makes one run of the grader into an entry of the ledger.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"krylov/internal/classroom/course"
	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/ledger"
	"krylov/internal/classroom/sheet"
	"krylov/internal/classroom/submission"
)

// Run is what the instructor asks of the grader.
type Run struct {
	Options
	Course *course.Course
	// Sheets are the masters to grade by, and Others the rest. Named is whether the instructor chose them.
	Sheets, Others []*sheet.Sheet
	Named          bool
	// Source is the absolute path of the Batch.
	Source string
	Batch  *submission.Batch
	// Rules gets its tables from Roster and Groups, which may be nil.
	Rules          ledger.Rules
	Roster, Groups *gradebook.Export
	// Rename and Forget are about students who were graded earlier.
	Rename map[string]string
	Forget []string
}

// Grade judges the files, each in a process of its own, and adds them to the ledger.
// It returns how many students' sheets there were. If it fails, it has added nothing.
func (r *Results) Grade(ctx context.Context, run Run) (graded int, err error) {
	if err := os.MkdirAll(r.Dir, 0o755); err != nil {
		return 0, err
	}
	before, err := r.begin() // It finds a slip in the folder's files, which is better done before the judging.
	if err != nil {
		return 0, err
	}
	roster, err := run.readRoster(before.term)
	if err != nil {
		return 0, err
	}
	d, err := judgeAll(ctx, before.term, run, roster)
	if err != nil {
		return 0, err
	}
	if len(d.attempts) == 0 && run.Batch.Owner == "" {
		return 0, Ungraded(d.remarks)
	}
	e, err := d.entry(ctx)
	if err != nil {
		return 0, err
	}
	_, err = r.update(func(c *change) error { return d.record(c, e) })
	return len(slots(e.Attempts, func(a *ledger.Attempt) bool { return !a.CameAlong })), err
}

// Ungraded says of each file why it is no work on a sheet.
type Ungraded []string

func (u Ungraded) Error() string { return strings.Join(u, "\n") }

// readRoster keeps the run's tables, and returns its roster or else the folder's latest, which may be nil.
func (run *Run) readRoster(t *ledger.Term) (r *gradebook.Roster, err error) {
	rules := &run.Rules
	if rules.Roster, err = t.PutExport(run.Roster); err == nil {
		rules.Groups, err = t.PutExport(run.Groups)
	}
	roster, groups := rules.Roster, rules.Groups
	for _, earlier := range slices.Backward(t.Runs) {
		roster, groups = cmp.Or(roster, earlier.Roster), cmp.Or(groups, earlier.Groups)
	}
	switch {
	case err != nil:
		return nil, err
	case roster.File == "" && (rules.Column != "" || groups.File != "" || rules.OutOf != 0):
		return nil, errors.New("--column needs --roster, and so do --groups and --out-of")
	case roster.File == "":
		return nil, nil
	}
	if r, err = t.ReadRoster(roster, groups); err == nil {
		run.Batch.Enrolled = r.Knows
	}
	return r, err
}

func judgeAll(ctx context.Context, t *ledger.Term, run Run, roster *gradebook.Roster) (*download, error) {
	g, err := newGrader(ctx, t, run)
	if err != nil {
		return nil, err
	}
	outcomes := make([]outcome, len(run.Batch.Files))
	err = g.each(ctx, len(outcomes), func(ctx context.Context, i int) (err error) {
		outcomes[i], err = g.file(ctx, run.Batch.Files[i])
		return err
	})
	if err != nil {
		return nil, err
	}
	return newDownload(g, run, roster, outcomes)
}

func (d *download) authors() (class []gradebook.Author) {
	for _, a := range d.attempts {
		class = append(class, a.Author())
	}
	return slices.Compact(class)
}

// entry returns all of the run that does not depend on what happens to the ledger meanwhile.
func (d *download) entry(ctx context.Context) (*ledger.Entry, error) {
	e, sheets, verdicts := &ledger.Entry{}, map[string]bool{}, map[ledger.Subject]bool{}
	downloaded := time.Time{}
	if info, err := os.Stat(d.Source); err == nil {
		downloaded = info.ModTime()
	}
	for _, a := range d.attempts {
		a.Source = d.Source
		if !a.CameAlong || d.term.Sheets[a.Sheet] == nil {
			sheets[a.Sheet] = true
		}
		if a.Modified.Year() < 2000 { // Some zips have no dates.
			a.Modified = downloaded
		}
		if v := a.verdict; v != nil && v != d.term.Verdicts[v.Subject] && !verdicts[v.Subject] {
			e.Verdicts, verdicts[v.Subject] = append(e.Verdicts, v), true
		}
		e.Attempts = append(e.Attempts, a.Attempt)
	}
	for _, name := range slices.Sorted(maps.Keys(sheets)) {
		s, err := d.term.PutMaster(d.masters[name].Sheet)
		if err != nil {
			return nil, err
		}
		e.Masters = append(e.Masters, ledger.Master{Sheet: name, File: s.File})
	}
	if c := d.Course; c.Path != "" {
		e.Schedule = &ledger.Schedule{Zone: c.Zone.String(), Sheets: c.Sheets, Extensions: c.Extensions}
	}
	rejudged, err := d.rejudge(ctx, e)
	remarks := append(d.remarks, rejudged...)
	e.Runs = []*ledger.Run{{Source: d.Source, Sheets: d.sheets(false), Named: d.Named, Rules: d.Rules, Remarks: remarks}}
	if len(d.Course.Sheets) == 0 {
		e.Runs[0].Along = d.sheets(true)
	}
	return e, err
}

// record adds the entry, with what it means for those who were graded earlier.
func (d *download) record(c *change, e *ledger.Entry) error {
	if err := checkWorksheet(c.term, e.Runs[0], d.roster); err != nil {
		return err
	}
	now := slots(e.Attempts, nil)
	maps.DeleteFunc(c.unreadable, func(a *ledger.Attempt, _ error) bool { return now[slotOf(a)] != nil })
	j := &regrade{download: d, before: c.term, entry: e}
	if err := j.forget(); err != nil {
		return err
	}
	if err := j.rename(); err != nil {
		return err
	}
	return c.add(e)
}

// checkWorksheet stops where a new worksheet of Moodle's would split an assignment of several sheets.
func checkWorksheet(t *ledger.Term, run *ledger.Run, roster *gradebook.Roster) error {
	if run.Named || run.Roster.File == "" || roster.GradeColumn() == "" {
		return nil
	}
	exportFor := func(sheet string) string {
		return t.Governing(sheet, func(r ledger.Rules) bool { return r.Roster.File != "" }).Roster.File
	}
	for _, name := range run.Sheets {
		earlier := exportFor(name)
		shared := slices.DeleteFunc(slices.Sorted(maps.Keys(t.Sheets)), func(s string) bool { return exportFor(s) != earlier })
		splits := slices.ContainsFunc(shared, func(s string) bool { return !slices.Contains(run.Sheets, s) })
		if earlier == "" || earlier == run.Roster.File || !splits {
			continue
		}
		return fmt.Errorf("this worksheet may be for all of %s, or only for those that were graded now: "+
			"name each sheet that counts with --sheet", strings.Join(shared, ", "))
	}
	return nil
}
