// Package course reads the course file, which says what goes out when, and by which rules it is graded.
package course

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"krylov/internal/classroom/sheet"
)

// FileName is the name of the course file, beside the folder of masters.
const FileName = "course.toml"

// Course is the content of a course file.
type Course struct {
	Title, Instructor string
	// Zone is that of the times without an offset. It is never nil, and time.Local by default.
	Zone *time.Location
	// Lessons are the names as written, for PickLessons. Nil stands for all.
	Lessons    []string
	Sheets     []Sheet
	Extensions []Extension
	// Path is empty if there is no file.
	Path string

	lines    lines
	warnings []warning
}

// warning is of something that may be meant, and that matters until a deadline, if there is one.
type warning struct {
	mistake
	until time.Time
}

// Warnings returns those that still matter.
func (c *Course) Warnings(now time.Time) (warnings []string) {
	for _, w := range c.warnings {
		if !isBefore(w.until, now) {
			warnings = append(warnings, w.Error())
		}
	}
	return warnings
}

// Sheet is a sheet's place in the term.
type Sheet struct {
	// Name is the master's full name.
	Name string
	// Each time is zero if it is left out.
	Release, Due, Solutions time.Time
	Column                  string
	Penalty                 *Penalty
	// Skip holds the IDs of the exercises that are left out.
	Skip []string
}

// Extension is one student's own deadline for a sheet, which it names in full.
type Extension struct {
	Student, Sheet string
	Due            time.Time
}

// Open reads a course file, and checks it against the masters in the folder solutions. If file
// is empty, that is the one beside the folder, and without one there the course is empty.
func Open(solutions, file string) (*Course, error) {
	path := file
	if file == "" {
		path = filepath.Join(solutions, "..", FileName)
	}
	data, err := os.ReadFile(path)
	if file == "" && errors.Is(err, fs.ErrNotExist) {
		return &Course{Zone: time.Local}, nil
	}
	if err != nil {
		return nil, err
	}
	return parse(path, data, solutions)
}

// Sheet returns what the file says of the sheet with that full name, which may be nothing.
func (c *Course) Sheet(name string) Sheet {
	if at := slices.IndexFunc(c.Sheets, func(s Sheet) bool { return s.Name == name }); at >= 0 {
		return c.Sheets[at]
	}
	return Sheet{Name: name}
}

// Masters is sheet.Load, with the skipped exercises taken out. Without names it
// returns the file's sheets, whatever their dates, or all if the file lists none.
func (c *Course) Masters(solutions string, names ...string) ([]*sheet.Sheet, error) {
	if len(names) == 0 {
		for _, s := range c.Sheets {
			names = append(names, s.Name)
		}
	}
	masters, err := sheet.Load(solutions, names...)
	if err != nil {
		return nil, err
	}
	for i, master := range masters {
		if masters[i], err = master.Without(c.Sheet(master.Name).Skip...); err != nil {
			return nil, err
		}
	}
	return masters, nil
}

// PickLessons returns those of all the notebooks that the file names. One of them must be a lesson.
func (c *Course) PickLessons(all []string, isLesson func(name string) bool) ([]string, error) {
	if c.Lessons == nil {
		return all, nil
	}
	var picked []string
	for i, name := range c.Lessons {
		one, err := sheet.Pick([]string{name}, all, "lesson", "the course")
		if err != nil {
			return nil, c.mistakeAt(element("lessons", i), err.Error())
		}
		picked = append(picked, one...)
	}
	if !slices.ContainsFunc(picked, isLesson) {
		return nil, c.mistakeAt("lessons", "lessons must name a numbered lesson: leave the key out for all")
	}
	return picked, nil
}
