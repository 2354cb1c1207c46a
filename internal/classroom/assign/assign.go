// Package assign makes the repository that students receive.
package assign

import (
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"time"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/course"
	"krylov/internal/classroom/sheet"
)

// The folders of the students' repository. The answers are not in solutions/, where masters are looked for.
const (
	lessonsDir = "notebooks/"
	sheetsDir  = "exercises/"
	answersDir = "answers/"
)

// Files is the content of files by their paths, which have slashes.
type Files map[string][]byte

func (files Files) names() []string { return slices.Sorted(maps.Keys(files)) }

func isNotebook(name string) bool { return path.Ext(name) == ".ipynb" }

// IsSheet reports whether a path is that of a sheet.
func IsSheet(name string) bool { return path.Dir(name)+"/" == sheetsDir && isNotebook(name) }

// Answered returns the names of the sheets whose model answers are among the files.
func (files Files) Answered() (names []string) {
	for _, name := range files.names() {
		if path.Dir(name)+"/" == answersDir && isNotebook(name) {
			names = append(names, strings.TrimSuffix(path.Base(name), ".ipynb"))
		}
	}
	return names
}

// goesWithSheets reports whether a path is that of a sheet, its answers or their data.
func goesWithSheets(name string) bool {
	isPackage := strings.HasPrefix(name, sheetsDir+"check/")
	return strings.HasPrefix(name, sheetsDir) && !isPackage || strings.HasPrefix(name, answersDir)
}

// isProgram reports whether a path is none of the course's notebooks and what goes with them.
func isProgram(name string) bool {
	return !goesWithSheets(name) && !strings.HasPrefix(name, lessonsDir)
}

// Sheets returns the students' copies of the masters, with the data files that they name.
func Sheets(masters []*sheet.Sheet) (Files, error) {
	files := Files{}
	for _, s := range masters {
		if err := files.add(sheetsDir, s, s.Release()); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// add puts a copy of a master into a folder, with the data files that the copy names.
func (files Files) add(folder string, s *sheet.Sheet, nb *notebook.Notebook) (err error) {
	for name, data := range s.DataOf(nb.Cells) {
		if holdsSecret(data) {
			return fmt.Errorf("%s names the file %s, which holds a solution or a mark scheme", s.Name, name)
		}
		files[folder+name] = data
	}
	files[folder+s.Name+".ipynb"], err = nb.Bytes()
	return err
}

func holdsSecret(text []byte) bool { return sheet.HasSecret(&notebook.Cell{Source: string(text)}) }

// Handout is what the students have at one time of the term.
type Handout struct {
	Files Files
	// Remarks are for the instructor.
	Remarks []string

	course *course.Course
	front  Front
	// unfiltered holds all the lessons, as they were before any part was left out.
	unfiltered Files
}

// New starts a handout with some sheets.
func New(c *course.Course, sheets Files) *Handout {
	return &Handout{Files: sheets, course: c, front: Front{Title: c.Title, Instructor: c.Instructor}}
}

func (h *Handout) remark(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(h.Remarks, text) {
		h.Remarks = append(h.Remarks, text)
	}
}

// AddAnswers adds the model answers of those masters whose date has come.
func (h *Handout) AddAnswers(masters []*sheet.Sheet, now time.Time) error {
	for _, s := range masters {
		if !h.course.Sheet(s.Name).AreSolutionsOut(now) {
			continue
		}
		if err := h.Files.add(answersDir, s, s.ModelAnswers()); err != nil {
			return err
		}
	}
	return nil
}

// AddCourse adds the lessons, and the source from which Binder builds the kernel. The instructor's
// lessons take the place of the program's, or join them if none is numbered.
func (h *Handout) AddCourse(program fs.FS, own Files) error {
	lessons, replaced := Files{}, own.firstLesson() != ""
	err := fs.WalkDir(program, ".", func(name string, d fs.DirEntry, err error) error {
		forTests := strings.HasSuffix(name, "_test.go") || strings.Contains(name, "/testdata/") ||
			strings.HasPrefix(name, "internal/test/")
		switch {
		case err != nil || d.IsDir() || forTests || goesWithSheets(name) || replaced && numbered.MatchString(name):
		case isProgram(name):
			h.Files[name], err = fs.ReadFile(program, name)
		default:
			lessons[name], err = fs.ReadFile(program, name)
		}
		return err
	})
	if err != nil {
		return err
	}
	maps.Copy(lessons, own)
	return h.addLessons(lessons)
}

// review keeps the course file back, and tells of what goes out that the instructor may not expect to.
func (h *Handout) review() {
	private, _ := os.ReadFile(h.course.Path) // there may be none
	for _, name := range h.Files.names() {
		switch data := h.Files[name]; {
		case path.Base(name) == course.FileName || len(private) > 0 && bytes.Equal(data, private):
			delete(h.Files, name)
			h.remark("%s is a course file, and was left out", name)
		case isNotebook(name) && bytes.Contains(data, []byte(`"raw"`)) && !strings.HasPrefix(name, answersDir):
			nb, err := notebook.Parse(data)
			if err == nil && slices.ContainsFunc(nb.Cells, func(c *notebook.Cell) bool { return c.Type == "raw" }) {
				h.remark("%s has a raw cell, which students get too: tag it remove-cell if it is a draft", name)
			}
		case !isNotebook(name) && goesWithSheets(name):
			h.remark("The data file %s goes out, since a sheet or its answers name it.", name)
		}
	}
}

// ForSite returns the repository from which the site is built.
func (h *Handout) ForSite() (Files, error) {
	h.review()
	h.mendLinks(h.Files.has)
	h.addFront(h.Files.has)
	return h.Files, h.Files.CheckPublic()
}
