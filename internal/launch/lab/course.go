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

	"krylov/internal/base/disk"
)

// firstLesson is the notebook that opens first.
const firstLesson = "notebooks/00-start-here.ipynb"

// WriteCourse writes the notebooks of course that dir lacks, and reports what it did.
func WriteCourse(course fs.FS, dir string, report io.Writer) error {
	names, err := fs.Glob(course, "*/*.ipynb")
	if err != nil {
		return err
	}
	pages, err := fs.Glob(course, "notebooks/*.md") // the lessons link to them
	if err != nil {
		return err
	}
	names = append(names, pages...)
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
	_, err := os.Stat(filepath.Join(dir, firstLesson))
	return err == nil
}

func say(w io.Writer, format string, args ...any) {
	_, _ = fmt.Fprintf(w, format+"\n", args...) // progress is not worth failing for
}
