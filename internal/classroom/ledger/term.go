package ledger

// This file indexes the entries.

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/sheet"
	"krylov/internal/classroom/submission"
)

// Term is the sum of some entries. It never changes.
type Term struct {
	Files
	// Sheets holds the present masters, by name.
	Sheets map[string]*Sheet
	// Verdicts holds the latest on each notebook.
	Verdicts map[Subject]*Verdict
	Runs     []*Run
	Schedule Schedule
	// Everyone holds each student that there has been, also under a name that has gone.
	Everyone map[submission.Student]bool

	attempts []*Attempt
	places   map[string]int // in attempts, by id
	marks    map[string][]Mark
}

// Sheet is a master that the ledger has.
type Sheet struct {
	*sheet.Sheet
	// File is the digest of all of it, and Tests of what bears on a test.
	File, Tests string
}

// NewSheet returns a master with its digests.
func NewSheet(s *sheet.Sheet) (*Sheet, error) {
	data, err := s.Master.Bytes()
	return &Sheet{s, FileName(data), testsDigest(s)}, err
}

// PutMaster keeps a master.
func (f Files) PutMaster(s *sheet.Sheet) (*Sheet, error) {
	data, err := s.Master.Bytes()
	if err != nil {
		return nil, err
	}
	name, err := f.Put(data)
	return &Sheet{s, name, testsDigest(s)}, err
}

func (f Files) master(m Master) (*Sheet, error) {
	data, err := f.Get(m.File)
	if err != nil {
		return nil, err
	}
	s, err := parseMaster(m.Sheet, data)
	if err != nil {
		return nil, err
	}
	return &Sheet{s, m.File, testsDigest(s)}, nil
}

func parseMaster(name string, data []byte) (s *sheet.Sheet, err error) {
	nb, err := notebook.Parse(data)
	if err == nil {
		s, err = sheet.New(name, nb)
	}
	if err != nil {
		return nil, fmt.Errorf("the stored master %s: %w", name, err)
	}
	return s, nil
}

// PutExport keeps a table, which may be nil.
func (f Files) PutExport(e *gradebook.Export) (Export, error) {
	if e == nil {
		return Export{}, nil
	}
	name, err := f.Put(e.Data)
	return Export{e.Path, name}, err
}

// ReadRoster reads an export, with the groups if there are any.
func (f Files) ReadRoster(roster, groups Export) (*gradebook.Roster, error) {
	data, err := f.Get(roster.File)
	if err != nil {
		return nil, err
	}
	r, err := gradebook.ReadRoster(gradebook.Export{Path: roster.Path, Data: data})
	if err != nil || groups.File == "" {
		return r, err
	}
	if data, err = f.Get(groups.File); err != nil {
		return nil, err
	}
	return r, r.AddGroups(gradebook.Export{Path: groups.Path, Data: data})
}

func newTerm(files Files) *Term {
	return &Term{Files: files, Sheets: map[string]*Sheet{}, Verdicts: map[Subject]*Verdict{},
		Everyone: map[submission.Student]bool{}, places: map[string]int{}, marks: map[string][]Mark{}}
}

// With returns the term after some more entries.
func (t *Term) With(entries ...*Entry) (*Term, error) {
	if len(entries) == 0 {
		return t, nil
	}
	next := &Term{t.Files, maps.Clone(t.Sheets), maps.Clone(t.Verdicts), slices.Clone(t.Runs), t.Schedule,
		maps.Clone(t.Everyone), slices.Clone(t.attempts), maps.Clone(t.places), maps.Clone(t.marks)}
	masters := map[string]Master{}
	for _, e := range entries {
		next.add(e)
		for _, m := range e.Masters {
			masters[m.Sheet] = m
		}
	}
	for name, m := range masters {
		s, err := t.master(m)
		if err != nil {
			return nil, err
		}
		next.Sheets[name] = s
	}
	return next, nil
}

func (t *Term) add(e *Entry) {
	for _, f := range e.Forget {
		t.replace(f.Student, func(a Attempt) *Attempt {
			if f.Sheets == nil || slices.Contains(f.Sheets, a.Sheet) {
				return nil
			}
			return &a
		})
	}
	for _, v := range e.Verdicts {
		t.Verdicts[v.Subject] = v
	}
	for _, a := range e.Attempts {
		t.addAttempt(*a)
	}
	for _, r := range e.Renames {
		t.replace(r.From, func(a Attempt) *Attempt { a.Student = r.To; return &a })
		t.Everyone[r.To] = true
	}
	t.Runs = append(t.Runs, e.Runs...)
	if e.Schedule != nil {
		t.Schedule = *e.Schedule
	}
	for _, m := range e.Marks {
		key := MainKey(m.Key)
		m.Version = "v" + Digest(len(t.marks[key]), m.Key, m.Answer, m.Points, m.Comment)
		t.marks[key] = append(slices.Clip(t.marks[key]), m)
	}
}

func (t *Term) replace(student submission.Student, with func(Attempt) *Attempt) {
	for i, a := range t.attempts {
		if a != nil && a.Student == student {
			t.attempts[i] = with(*a)
		}
	}
}

// addAttempt lets an upload that comes again keep its place, its student and its age.
func (t *Term) addAttempt(a Attempt) {
	t.Everyone[a.Student] = true
	id := a.id()
	i, known := t.places[id]
	if !known || t.attempts[i] == nil {
		t.places[id], t.attempts = len(t.attempts), append(t.attempts, &a)
		return
	}
	old := t.attempts[i]
	if old.Student.Key() != a.Student.Key() {
		a.Student = old.Student
	}
	if old.Modified.Before(a.Modified) {
		a.Modified = old.Modified
	}
	t.attempts[i] = &a
}

// Attempts returns those that have not been forgotten, in the order in which they first came.
func (t *Term) Attempts() []*Attempt {
	return slices.DeleteFunc(slices.Clone(t.attempts), func(a *Attempt) bool { return a == nil })
}

// Has reports whether an upload is among the attempts, under any name.
func (t *Term) Has(a *Attempt) bool {
	i, known := t.places[a.id()]
	return known && t.attempts[i] != nil
}

// MainKey returns the key of the first row for the same exercise as a row.
func MainKey(key string) string {
	main, _, _ := strings.Cut(key, "-")
	return main
}

// Marks returns all that has been entered for the exercise of a row, on any version of the answer, oldest first.
func (t *Term) Marks(key string) []Mark { return t.marks[MainKey(key)] }

// LastMark returns the latest of Marks that fits, or a blank one.
func (t *Term) LastMark(key string, fits func(Mark) bool) (Mark, bool) {
	for _, m := range slices.Backward(t.Marks(key)) {
		if fits(m) {
			return m, true
		}
	}
	return Mark{}, false
}

// Governing returns the latest run for a sheet that sets some rule, or an empty one.
// A student's folder may keep the earlier sheets, so a run that did not name its
// sheets yields to one that was for fewer of them.
func (t *Term) Governing(sheet string, sets func(Rules) bool) *Run {
	found := &Run{}
	hasOwnRun := slices.ContainsFunc(t.Runs, func(r *Run) bool { return slices.Contains(r.Sheets, sheet) })
	for _, r := range t.Runs {
		isFor := slices.Contains(r.Sheets, sheet) || !hasOwnRun && slices.Contains(r.Along, sheet)
		yields := !r.Named && len(found.Sheets) > 0 && isProperSubset(found.Sheets, r.Sheets)
		if isFor && sets(r.Rules) && !yields {
			found = r
		}
	}
	return found
}

func isProperSubset(part, whole []string) bool {
	return len(part) < len(whole) && !slices.ContainsFunc(part, func(s string) bool { return !slices.Contains(whole, s) })
}
