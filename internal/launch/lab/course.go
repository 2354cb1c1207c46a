// Package lab sets up what a student needs: the course's files, the kernel's
// registration and JupyterLab.
package lab

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"krylov/internal/base/disk"
)

// startHere is the first of the built-in lessons.
const startHere = "notebooks/00-start-here.ipynb"

// firstLesson returns the notebook that opens first, which is another where a course has left that one out.
func firstLesson(dir string) string {
	lessons, _ := fs.Glob(os.DirFS(dir), "notebooks/[0-9][0-9]*.ipynb") // the pattern is valid
	if len(lessons) == 0 || slices.Contains(lessons, startHere) {
		return startHere
	}
	return lessons[0]
}

// filesOf returns the notebooks of a course, the pages that they link to, and the sheets' data files.
func filesOf(course fs.FS) (names []string, err error) {
	err = fs.WalkDir(course, ".", func(name string, d fs.DirEntry, err error) error {
		top, _, _ := strings.Cut(name, "/")
		switch {
		case err != nil || name == ".":
		case d.IsDir() && (top != "notebooks" && top != "exercises" || name == "exercises/check"):
			return fs.SkipDir
		case !d.IsDir() && top != name:
			names = append(names, name)
		}
		return err
	})
	return names, err
}

// WriteCourse writes the notebooks of course that dir lacks, and reports what it did.
func WriteCourse(course fs.FS, dir string, report io.Writer) error {
	names, err := filesOf(course)
	if err != nil {
		return err
	}
	written, different := 0, 0
	for _, name := range names {
		data, err := fs.ReadFile(course, name)
		if err != nil {
			return err
		}
		path := filepath.Join(dir, filepath.FromSlash(name))
		if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
			if err != nil {
				return err
			}
			if present, _ := os.ReadFile(path); !bytes.Equal(present, data) { // unreadable counts as different
				different++
			}
			continue
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := disk.Write(path, data, 0o644); err != nil {
			return err
		}
		written++
	}
	say(report, "Notebooks in %s: %d written, %d already there.", dir, written, len(names)-written)
	if different > 0 {
		say(report, "%d differ from this version's, and were left as they are. For a fresh copy, rename one and run this again. To correct the sheets and keep your answers, use krylov update.", different)
	}
	return nil
}

// HasCourse reports whether dir holds the course.
func HasCourse(dir string) bool {
	has := func(name string) bool {
		_, err := os.Stat(filepath.Join(dir, name))
		return err == nil
	}
	return has(startHere) || has(firstLesson(dir)) && has("exercises")
}

func say(w io.Writer, format string, args ...any) {
	_, _ = fmt.Fprintf(w, format+"\n", args...) // progress is not worth failing for
}
