package assign

// This file reads the instructor's lessons.

import (
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"strings"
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
		files[lessonsDir+name], err = fs.ReadFile(folder, name)
		return err
	})
	if err != nil {
		return nil, nil, fmt.Errorf("the lessons in %s: %w", dir, err)
	}
	return files, remarks, nil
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
