// Package update brings new and corrected sheets into a student's folder.
package update

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"krylov/internal/base/disk"
	"krylov/internal/base/notebook"
	"krylov/internal/classroom/assign"
	"krylov/internal/classroom/sheet"
)

// Upstream fetches the course from the repository of which dir is a clone, and leaves the clone's
// branch and files as they are. The course is nil if dir is no clone, or its branch follows none.
func Upstream(ctx context.Context, dir string) (course fs.FS, branch string, err error) {
	git := func(args ...string) ([]byte, error) {
		var complaints strings.Builder
		cmd := exec.CommandContext(ctx, "git", append([]string{"-C", dir}, args...)...)
		cmd.Stderr = &complaints
		out, err := cmd.Output()
		if err != nil {
			return nil, fmt.Errorf("git %s failed (%w): %s", args[0], err, strings.TrimSpace(complaints.String()))
		}
		return out, nil
	}
	name, noUpstream := git("rev-parse", "--abbrev-ref", "@{upstream}")
	if _, noClone := os.Stat(filepath.Join(dir, ".git")); noUpstream != nil || noClone != nil {
		return nil, "", nil //nolint:nilerr // there are other places for a course to come from
	}
	if _, err := git("fetch", "--quiet"); err != nil {
		return nil, "", err
	}
	archive, err := git("archive", "--format=zip", "-0", "@{upstream}")
	if err != nil {
		return nil, "", err
	}
	course, err = zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	return course, strings.TrimSpace(string(name)), err
}

// AddNewLessons adds the files of a course's notebooks/ that dir lacks. A lesson that is there stays as it is.
func AddNewLessons(files assign.Files, course fs.FS, dir string) error {
	err := fs.WalkDir(course, "notebooks", func(name string, d fs.DirEntry, err error) error {
		if err != nil || !d.Type().IsRegular() || strings.Contains(name, "/.") {
			return err
		}
		if _, absent := os.Lstat(filepath.Join(dir, name)); absent != nil {
			files[name], err = fs.ReadFile(course, name)
		}
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

// Result tells of a sheet that was written.
type Result struct {
	Path string
	// Earlier is where the sheet is kept as it was, or empty if it is new.
	Earlier string
	Changes []sheet.Change
}

// Sheet writes a blank sheet to path, with the work that is there. The result is nil if nothing has changed.
func Sheet(path string, blank []byte) (*Result, error) {
	present, err := os.ReadFile(path)
	if bytes.Equal(present, blank) && err == nil {
		return nil, nil
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	isNew := err != nil
	corrected, err := notebook.Parse(blank)
	if err != nil {
		return nil, fmt.Errorf("the new version of %s: %w", path, err)
	}
	if (assign.Files{"exercises/sheet.ipynb": blank}).CheckPublic() != nil {
		return nil, fmt.Errorf("the new version of %s has answers in it: name the sheet as it was handed out", path)
	}
	if isNew {
		return &Result{Path: path}, write(path, blank)
	}
	mine, err := notebook.Parse(present)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s was left as it is: %w", path, err)
	case sheet.Seal(mine) == sheet.Seal(corrected) && sheet.Seal(mine) != "":
		return nil, nil
	case !sheet.AreCopies(mine, corrected):
		return nil, fmt.Errorf("%s was left as it is: it shares no exercise with the new sheet of that name", path)
	}
	merged, changes := sheet.Update(mine, corrected)
	data, err := merged.Bytes()
	if err != nil || bytes.Equal(data, present) {
		return nil, err
	}
	earlier, err := keep(path, present)
	if err != nil {
		return nil, err
	}
	return &Result{path, earlier, changes}, write(path, data)
}

// File writes any other file than a sheet to path, and keeps another version that is there.
// The result is nil if nothing has changed. Answers that have only been run are no other version.
func File(path string, data []byte) (*Result, error) {
	present, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return &Result{Path: path}, write(path, data)
	}
	if err != nil || bytes.Equal(present, data) || sameCells(present, data) {
		return nil, err
	}
	earlier, err := keep(path, present)
	if err != nil {
		return nil, err
	}
	return &Result{Path: path, Earlier: earlier}, write(path, data)
}

func sameCells(a, b []byte) bool {
	first, errA := notebook.Parse(a)
	second, errB := notebook.Parse(b)
	sameText := func(c, d *notebook.Cell) bool { return c.Source == d.Source }
	return errA == nil && errB == nil && slices.EqualFunc(first.Cells, second.Cells, sameText)
}

// keep saves a copy in a hidden folder, which grading passes over.
func keep(path string, data []byte) (string, error) {
	extension := filepath.Ext(path)
	stem := filepath.Join(filepath.Dir(path), ".earlier", strings.TrimSuffix(filepath.Base(path), extension))
	for n := 1; ; n++ {
		name := fmt.Sprint(stem, time.Now().Format("-2006-01-02-"), n, extension)
		if _, err := os.Lstat(name); err != nil {
			return name, write(name, data)
		}
	}
}

func write(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return disk.Write(path, data, 0o644)
}
