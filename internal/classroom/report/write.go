package report

// This file writes the results. All of them can be made again from the ledger.

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"krylov/internal/base/disk"
	"krylov/internal/classroom/submission"
)

// Write brings all the results in a folder but marks.csv up to date.
func (c *Class) Write(dir string) error {
	if err := os.MkdirAll(filepath.Join(dir, "feedback"), 0o755); err != nil {
		return err
	}
	var students []submission.Student
	for _, p := range c.Papers {
		students = append(students, p.Student)
	}
	pages, records := feedbackPages(students), c.records()
	// Removals come first, since on a disk that ignores case Ann's page may be ann's.
	if err := c.removeOutdated(dir, pages); err != nil {
		return err
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	write := func(name string, content func() ([]byte, error)) {
		group.Go(func() error {
			data, err := content()
			if err != nil {
				return err
			}
			return replace(filepath.Join(dir, name), data)
		})
	}
	tables := map[string][]byte{"grades.csv": c.grades(), "points.csv": c.points(), "term.csv": c.term(records)}
	maps.Copy(tables, c.rosters)
	for name, data := range tables {
		write(name, func() ([]byte, error) { return data, nil })
	}
	overview := map[string]any{"Class": c, "Sheets": c.tallies(), "Records": records, "Pages": pages,
		"Remarks": c.Remarks(), "Earlier": c.earlierRemarks()}
	write("proofs.html", func() ([]byte, error) { return render("proofs", overview) })
	write("summary.html", func() ([]byte, error) { return render("summary", overview) })
	write(feedbackZip, c.handBack)
	for _, papers := range c.byStudent() {
		write(pages[papers[0].Student], func() ([]byte, error) { return render("feedback", papers) })
	}
	return group.Wait()
}

func feedbackPages(students []submission.Student) map[submission.Student]string {
	pages := submission.FileNames(students)
	for student, name := range pages {
		pages[student] = "feedback/" + name + ".html"
	}
	return pages
}

// removeOutdated removes the pages and rosters that earlier runs may have written, and that are no longer due.
func (c *Class) removeOutdated(dir string, pages map[submission.Student]string) (err error) {
	outdated := map[string]bool{}
	for student, page := range feedbackPages(slices.Collect(maps.Keys(c.Term.Everyone))) {
		outdated[page], outdated[feedbackPages([]submission.Student{student})[student]] = true, true
	}
	for name := range c.Term.Sheets {
		outdated[rosterFileFor(name)] = c.rosters[rosterFileFor(name)] == nil
	}
	for _, page := range pages {
		outdated[page] = false
	}
	for name, isOutdated := range outdated {
		if isOutdated {
			err = errors.Join(err, replace(filepath.Join(dir, name), nil))
		}
	}
	return err
}

// HasRoster reports whether Write writes RosterFile.
func (c *Class) HasRoster() bool { return c.rosters[RosterFile] != nil }

// replace leaves a file alone that is up to date, and removes it if data is nil.
func replace(path string, data []byte) error {
	old, err := os.ReadFile(path)
	switch {
	case data == nil && errors.Is(err, fs.ErrNotExist), err == nil && data != nil && bytes.Equal(old, data):
		return nil
	case data == nil:
		return os.Remove(path)
	}
	return disk.Write(path, data, 0o644)
}
