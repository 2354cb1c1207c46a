package grade

// This file finds whose attempts the graded notebooks are, and at which sheets.

import (
	"encoding/base64"
	"fmt"
	"maps"
	"net/http"
	"path"
	"slices"
	"strings"

	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/ledger"
	"krylov/internal/classroom/report"
	"krylov/internal/classroom/submission"
)

// attempt is the ledger's, with what the download tells of it.
type attempt struct {
	*ledger.Attempt
	verdict *ledger.Verdict
	// upload is empty for a loose file, and begun says that there is work in it.
	upload string
	begun  bool
}

// download holds the attempts of one run.
type download struct {
	*grader
	Run
	roster   *gradebook.Roster // may be nil
	attempts []attempt
	remarks  []string
}

func newDownload(g *grader, run Run, roster *gradebook.Roster, outcomes []outcome) (*download, error) {
	found := map[*submission.File]string{}
	for _, o := range outcomes {
		if o.verdict != nil {
			found[o.File] = o.verdict.Sheet
		}
	}
	d := &download{grader: g, Run: run, roster: roster, remarks: submission.Attribute(run.Batch.Files, found)}
	for _, o := range outcomes {
		if v := o.verdict; v != nil {
			a := &ledger.Attempt{Student: o.Student, Sheet: v.Sheet, File: o.Path, Notebook: v.Notebook,
				Origin: o.Origin, Modified: o.Modified, Doubt: o.Doubt}
			begun := slices.ContainsFunc(a.Answers(g.masters[v.Sheet].Sheet, v), report.IsAttempted)
			d.attempts = append(d.attempts, attempt{a, v, o.Upload(), begun})
		}
	}
	if class := d.authors(); run.Roster != nil {
		for _, a := range d.attempts {
			a.Timing = roster.TimingIn(a.Author(), class, d.Course.Zone)
		}
	}
	if !run.Named {
		d.dropUnassigned()
		d.setAside()
	}
	outcomes, err := d.enclose(outcomes)
	if err != nil {
		return nil, err
	}
	d.remarks = append(d.remarks, skipped(outcomes, run.Named)...)
	d.addMissing()
	return d, d.checkNumbers()
}

// sheets returns those that the download is for, or else those that came along.
func (d *download) sheets(cameAlong bool) []string {
	names := map[string]bool{}
	for _, a := range d.attempts {
		if a.CameAlong == cameAlong {
			names[a.Sheet] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// dropUnassigned leaves out the sheets that came along untouched in everyone's copy of the course.
func (d *download) dropUnassigned() {
	begun, hasAssigned, dropped := map[string]bool{}, map[submission.Student]bool{}, map[string]bool{}
	for _, a := range d.attempts {
		begun[a.Sheet] = begun[a.Sheet] || a.begun
	}
	for _, a := range d.attempts {
		hasAssigned[a.Student] = hasAssigned[a.Student] || begun[a.Sheet]
	}
	d.attempts = slices.DeleteFunc(d.attempts, func(a attempt) bool {
		unassigned := !begun[a.Sheet] && hasAssigned[a.Student]
		if unassigned {
			dropped[a.Sheet] = true
		}
		return unassigned
	})
	if len(dropped) > 0 {
		d.remarks = append(d.remarks, "not graded, since nobody has begun them (name one with --sheet to give 0): "+
			strings.Join(slices.Sorted(maps.Keys(dropped)), ", "))
	}
}

// enclose gives the attempts their students' photos and documents. It returns the outcomes
// without the photos that a marker will see.
func (d *download) enclose(outcomes []outcome) (rest []outcome, err error) {
	byStudent := map[submission.Student][]attempt{}
	for _, a := range d.attempts {
		byStudent[a.Student] = append(byStudent[a.Student], a)
	}
	for _, o := range outcomes {
		shown := false
		if o.verdict == nil && o.Sealed == nil && document.MatchString(o.Path) {
			if shown, err = d.encloseFile(o.File, byStudent[o.Student]); err != nil {
				return nil, err
			}
		}
		if !shown {
			rest = append(rest, o)
		}
	}
	return rest, nil
}

func (d *download) encloseFile(f *submission.File, attempts []attempt) (shown bool, err error) {
	data, unread := f.Bytes()
	name := strings.TrimPrefix(path.Base(f.Path), f.Origin.Prefix)
	e := ledger.Enclosure{Name: name, Path: f.Path, Digest: ledger.Digest(string(data))}
	mime := http.DetectContentType(data)
	if unread == nil && slices.Contains(judge.PictureTypes, mime) {
		e.Picture = mime // It is stored only if it is wanted.
	}
	attempts = matching(attempts, func(a attempt) bool {
		return e.Join(a.Answers(d.masters[a.Sheet].Sheet, a.verdict), a.File)
	})
	if shown = len(attempts) > 0 && e.Picture != ""; shown {
		e.Picture, err = d.term.Put([]byte(shrink("data:" + mime + ";base64," + base64.StdEncoding.EncodeToString(data))))
	}
	for _, a := range attempts {
		a.Enclosures = append(a.Enclosures, e)
	}
	return shown, err
}

// addMissing gives empty attempts to the students who lack a sheet that was named,
// and to those who have no readable notebook if it is clear what they meant.
func (d *download) addMissing() {
	has, sealed, wanted := map[submission.Student][]string{}, map[submission.Student]string{}, d.sheets(false)
	if d.Named {
		wanted = slices.Sorted(maps.Keys(d.masters))
	}
	for _, a := range d.attempts {
		has[a.Student] = append(has[a.Student], a.Sheet)
	}
	for _, f := range d.Batch.Files {
		if f.Sealed != nil {
			sealed[f.Student] = fmt.Sprintf("the work may be in %s, which could not be opened", f.Path)
		}
	}
	for _, f := range d.Batch.Files {
		for _, name := range wanted {
			meant := d.Named || len(wanted) == 1 && has[f.Student] == nil
			if meant && f.Student.Name != "" && !slices.Contains(has[f.Student], name) {
				empty := &ledger.Attempt{Student: f.Student, Sheet: name, Origin: f.Origin, Doubt: sealed[f.Student]}
				d.attempts = append(d.attempts, attempt{Attempt: empty})
				has[f.Student] = append(has[f.Student], name)
			}
		}
	}
}

// checkNumbers stops where two names have one number, since they would share their marks.
func (d *download) checkNumbers() error {
	seen := map[[2]string]submission.Student{}
	for _, a := range d.attempts {
		slot := [2]string{a.Student.Key(), a.Sheet}
		if other, twice := seen[slot]; twice && other != a.Student {
			return fmt.Errorf("%s and %s have the same number: if they are one student, give the files one name, "+
				"and else grade them into different folders", other, a.Student)
		}
		seen[slot] = a.Student
	}
	return nil
}
