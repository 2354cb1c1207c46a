package main

// This file holds what assign and site share: their flags, and the course as it is on one day.

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
	_ "time/tzdata" // the course file names a time zone, and Windows has no list of them

	"github.com/spf13/cobra"

	"krylov"
	"krylov/internal/classroom/assign"
	coursefile "krylov/internal/classroom/course"
	"krylov/internal/classroom/sheet"
)

type handoutFlags struct{ out, solutions, lessons, file, on string }

func (f *handoutFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.solutions, "solutions", "solutions", "read the masters from `DIR`")
	flags.StringVar(&f.lessons, "lessons", "", "read the lessons from `DIR` (default: notebooks, beside the masters)")
	flags.StringVar(&f.file, "course", "", "read the course from `FILE` (default: course.toml, beside the masters)")
	flags.StringVar(&f.on, "on", "", "write what is out by the end of `DATE`, as 2027-03-01 (default: now)")
}

// courseDay is the course at one time of the term.
type courseDay struct {
	*handoutFlags
	course *coursefile.Course
	now    time.Time
}

func (f *handoutFlags) open() (*courseDay, error) {
	c, err := coursefile.Open(f.solutions, f.file)
	if err != nil {
		return nil, err
	}
	day := &courseDay{f, c, time.Now()}
	if f.on != "" {
		if day.now, err = c.ParseTime(f.on, coursefile.EndOfDay); err != nil {
			return nil, fmt.Errorf("--on: %w", err)
		}
	}
	return day, nil
}

// sheets starts a handout with the sheets that the names pick, or else those that are out.
func (d *courseDay) sheets(names []string) (h *assign.Handout, masters []*sheet.Sheet, err error) {
	followsDates := len(names) == 0 && len(d.course.Sheets) > 0
	for _, s := range d.course.Sheets {
		if followsDates && s.IsOut(d.now) {
			names = append(names, s.Name)
		}
	}
	if !followsDates || len(names) > 0 {
		if masters, err = d.course.Masters(d.solutions, names...); err != nil {
			return nil, nil, err
		}
	}
	files, err := assign.Sheets(masters)
	h = assign.New(d.course, files)
	h.Remarks = d.course.Warnings(d.now)
	return h, masters, err
}

// addCourse adds all but the sheets. The lessons are those in dir, or else the built-in ones.
func (d *courseDay) addCourse(h *assign.Handout, masters []*sheet.Sheet, dir string) error {
	beside := filepath.Join(d.solutions, "..")
	if d.course.Path != "" {
		if beside = filepath.Dir(d.course.Path); within(d.course.Path, d.out) {
			return fmt.Errorf("%s is in %s, and would be published: choose another --out", d.course.Path, d.out)
		}
	}
	if err := h.AddAnswers(masters, d.now); err != nil {
		return err
	}
	if err := h.AddWelcome(beside, func(path string) bool { return within(path, d.solutions) }); err != nil {
		return err
	}
	if dir == "" {
		h.Remarks = append(h.Remarks, "The lessons are the built-in ones.")
		return h.AddCourse(krylov.Files(), nil)
	}
	if within(d.out, dir) {
		return fmt.Errorf("%s and the lessons in %s must be apart: choose another --out", d.out, dir)
	}
	lessons, remarks, err := assign.Lessons(dir)
	if err != nil {
		return err
	}
	h.Remarks = append(append(h.Remarks, remarks...), fmt.Sprintf("The lessons are from %s.", dir))
	return h.AddCourse(krylov.Files(), lessons)
}

// lessonsBeside returns the instructor's folder of lessons, if there is one.
func lessonsBeside(solutions string) string {
	dir := filepath.Join(solutions, "..", "notebooks")
	if !isFolder(dir) || within(solutions, dir) {
		return ""
	}
	return dir
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// within reports whether path is the folder dir or lies in it.
func within(path, dir string) bool {
	outer, err := os.Stat(dir)
	path, _ = filepath.Abs(path) // empty if there is no working directory
	for last := ""; err == nil && path != last; last, path = path, filepath.Dir(path) {
		if info, err := os.Stat(path); err == nil && os.SameFile(info, outer) {
			return true
		}
	}
	return false
}

// withAnswers returns a sentence on the model answers among the files, if there are any.
func withAnswers(files assign.Files) string {
	if names := files.Answered(); len(names) > 0 {
		return " With model answers: " + strings.Join(names, ", ") + "."
	}
	return ""
}
