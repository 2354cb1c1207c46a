package assign

// This file picks the lessons that are handed out.

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
)

var (
	numbered = regexp.MustCompile(`^notebooks/\d\d[^/]*\.ipynb$`)
	// scratch matches what Jupyter and editors leave behind.
	scratch = regexp.MustCompile(`^[Uu]ntitled[ \d]*(\.\w+)?$|-Copy\d+(\.\w+)?$|(~|\.bak|\.orig)$`)
)

// Lessons reads an instructor's folder of lessons, with their pictures and data.
// The remarks name what is left out.
func Lessons(dir string) (files Files, remarks []string, err error) {
	folder, files := os.DirFS(dir), Files{}
	err = fs.WalkDir(folder, ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		info, err := fs.Stat(folder, name)
		switch hidden := strings.HasPrefix(d.Name(), "."); {
		case hidden || scratch.MatchString(d.Name()):
			if !hidden {
				remarks = append(remarks, fmt.Sprintf("%s in %s looks like scratch work, and was left out: rename it to hand it out", name, dir))
			}
			if d.IsDir() {
				return fs.SkipDir
			}
			return nil
		case err != nil || d.IsDir():
			return err
		case !info.Mode().IsRegular():
			remarks = append(remarks, fmt.Sprintf("%s in %s is no plain file, and was left out", name, dir))
			return nil
		}
		if files[lessonsDir+name], err = fs.ReadFile(folder, name); err != nil {
			return err
		}
		return fitForStudents(name, files[lessonsDir+name])
	})
	if err != nil {
		return nil, nil, fmt.Errorf("the lessons in %s: %w", dir, err)
	}
	return files, remarks, nil
}

func fitForStudents(name string, data []byte) error {
	if path.Ext(name) == ".md" && holdsSecret(data) {
		return fmt.Errorf("%s holds a solution or a mark scheme: keep it with the masters", name)
	}
	if path.Ext(name) != ".ipynb" {
		return nil
	}
	nb, err := notebook.Parse(data)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	cells := slices.Clone(nb.Cells) // as the instructor counts them
	sheet.RemovePrivate(nb)
	if i := slices.IndexFunc(cells, sheet.HasSecret); i >= 0 {
		return fmt.Errorf("cell %d of %s holds a solution, a hidden test or a mark scheme: keep masters apart from the lessons", i+1, name)
	}
	return nil
}

// firstLesson returns the path of the first numbered lesson, if there is one.
func (files Files) firstLesson() (first string) {
	for name := range files {
		if numbered.MatchString(name) && (first == "" || name < first) {
			first = name
		}
	}
	return first
}
