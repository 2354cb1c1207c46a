package ledger

// This file takes over a folder of results in format 2, which kept the answers that
// counted in class.json. The marks of both earlier formats are read from marks.csv.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"krylov/internal/base/disk"
	"krylov/internal/classroom/course"
	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/submission"
)

type class2 struct {
	Format int
	Book   struct {
		Roster, Groups *gradebook.Export
		Column         string
		Sheets         []string
		Named          bool
		OutOf          float64
	}
	Deadlines map[string]struct {
		Due     time.Time
		Penalty course.Penalty
	}
	SkippedFrom     map[string][]string
	Latest, Remarks []string
	Masters         map[string]json.RawMessage
	Papers          []struct {
		Student                                        submission.Student
		Sheet, Source, File, Digest, Doubt, Unfiltered string
		Notes, Flags                                   []string
		Origin                                         submission.Origin
		Timing                                         gradebook.Timing
		Answers                                        map[string]judge.Answer
	}
}

// Migration is what a folder of an earlier format holds.
type Migration struct {
	Entry
	// Unreadable holds the attempts of format 1 that cannot be kept as they were graded, and why.
	Unreadable map[*Attempt]error
}

// Migrate reads the folder of a ledger that is empty, and changes none of its
// results. Format 1 needs the folder of the masters.
func (l *Ledger) Migrate(solutions string) (*Migration, error) {
	data, err := os.ReadFile(l.classPath())
	if errors.Is(err, fs.ErrNotExist) {
		return l.readFormat1(solutions)
	} else if err != nil {
		return nil, err
	}
	var old class2
	m := &Migration{}
	if err = json.Unmarshal(data, &old); err == nil && old.Format != 2 {
		err = fmt.Errorf("it has format %d, and the ledger beside it is missing", old.Format)
	}
	if err == nil {
		err = errors.Join(old.papers(&m.Entry, l.Files), old.rules(&m.Entry, l.Files))
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w. Remove it and grades.csv, and grade the whole class again: "+
			"the marks are in marks.csv", l.classPath(), err)
	}
	return m, nil
}

func (l *Ledger) classPath() string { return filepath.Join(l.dir, "class.json") }

// Retire moves a class.json into the ledger's folder, once the ledger has its content.
// What takes its place keeps an older krylov from misreading the folder.
func (l *Ledger) Retire() error {
	stub := fmt.Appendf(nil, "{\"Format\": %d}\n", format)
	old, err := os.ReadFile(l.classPath())
	if bytes.Equal(old, stub) {
		return nil
	}
	if err == nil {
		if err := os.Rename(l.classPath(), filepath.Join(l.dir, "ledger", "class-"+FileName(old)+".json")); err != nil {
			return err
		}
	}
	return disk.Write(l.classPath(), stub, 0o644)
}

func (c *class2) papers(e *Entry, files Files) error {
	sheets := map[string]*Sheet{}
	for name, data := range c.Masters {
		s, err := parseMaster(name, data)
		if err == nil {
			sheets[name], err = files.PutMaster(s)
		}
		if err != nil {
			return err
		}
		e.Masters = append(e.Masters, Master{name, sheets[name].File})
	}
	for _, p := range c.Papers {
		s := sheets[p.Sheet]
		if s == nil {
			return fmt.Errorf("it lacks the master %s", p.Sheet)
		}
		for _, exercise := range s.Exercises {
			if p.Answers[exercise.ID].Status == "" {
				return fmt.Errorf("it lacks an answer of %s", p.Student)
			}
		}
		a := &Attempt{Student: p.Student, Sheet: p.Sheet, Source: p.Source, File: p.File,
			Origin: p.Origin, Timing: p.Timing, Format: 2}
		v := e.takeOver(a, p.Digest, s)
		v.Answers, v.Notes, v.Flags, v.Doubt, v.Unfiltered = p.Answers, p.Notes, p.Flags, p.Doubt, p.Unfiltered
		if err := files.PutPictures(v, func(uri string) string { return uri }); err != nil {
			return err
		}
	}
	return nil
}

// takeOver adds an attempt of an earlier format, and returns its verdict to be filled. That
// is the student's alone, since it has their photos and the proofs of their other files.
func (e *Entry) takeOver(a *Attempt, digest string, s *Sheet) *Verdict {
	a.Notebook = digest + "/" + a.Student.Key()
	v := &Verdict{Subject: a.Subject(), Tests: s.Tests}
	e.Attempts, e.Verdicts = append(e.Attempts, a), append(e.Verdicts, v)
	return v
}

func (c *class2) rules(e *Entry, files Files) error {
	for _, name := range slices.Sorted(maps.Keys(c.Deadlines)) {
		run, d := &Run{Sheets: []string{name}}, c.Deadlines[name]
		if !d.Due.IsZero() {
			run.Due = &d.Due
		}
		if d.Penalty.Amount > 0 {
			run.Penalty = &d.Penalty
		}
		e.Runs = append(e.Runs, run)
	}
	for _, source := range slices.Sorted(maps.Keys(c.SkippedFrom)) {
		e.Runs = append(e.Runs, &Run{Source: source, Remarks: c.SkippedFrom[source]})
	}
	b := c.Book
	roster, errRoster := files.PutExport(b.Roster)
	groups, errGroups := files.PutExport(b.Groups)
	e.Runs = append(e.Runs,
		&Run{Sheets: b.Sheets, Named: b.Named, Rules: Rules{Column: b.Column, OutOf: b.OutOf, Roster: roster, Groups: groups}},
		&Run{Sheets: c.Latest})
	return errors.Join(errRoster, errGroups)
}
