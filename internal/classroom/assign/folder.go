package assign

// This file brings the students' folder up to date.

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"krylov/internal/base/disk"
)

// Target is the students' folder, and how it is written.
type Target struct {
	Dir string
	// Solutions is the folder of masters.
	Solutions string
	// Repo is the address to which Dir is pushed. If it is empty, the one of the last time holds.
	Repo string
	// Force replaces files that are in the way, though never the edits of the README.
	Force bool
	// SheetsOnly touches nothing but exercises/.
	SheetsOnly bool
	// KeepSheets withdraws no sheet.
	KeepSheets bool
}

// change is one run's work on a folder.
type change struct {
	*Handout
	Target
	folder    fs.FS
	last      record
	next      record
	writes    Files
	withdrawn []string
	// keepsRecord is false where sheets are only copied, as into the course's own repository.
	keepsRecord bool
}

// Write brings a folder up to date. With a course file, what is no longer out leaves it, and the instructor's
// own files and edits stay. Without one it only gains files, and nothing is written if one is in the way.
func (h *Handout) Write(t Target) error {
	last, err := readRecord(t.Dir)
	if err != nil {
		return err
	}
	c := &change{Handout: h, Target: t, folder: os.DirFS(t.Dir), last: last, writes: Files{}}
	c.keepsRecord = len(last.Files) > 0 || !t.SheetsOnly || c.followsCourse()
	if c.keepsRecord && len(last.Files) == 0 {
		if err := c.adopt(); err != nil {
			return err
		}
	}
	c.next = record{maps.Clone(c.last.Files), last.Readme}
	h.review()
	if err := c.findWithdrawn(); err != nil {
		return err
	}
	if !t.SheetsOnly {
		h.mendLinks(c.has)
		h.addFront(c.has)
		if err := c.renewReadme(); err != nil {
			return err
		}
	}
	if err := c.findWrites(); err != nil {
		return err
	}
	return c.apply()
}

func (c *change) followsCourse() bool { return c.course.Path != "" }

// walk visits the files in those parts of the folder that assign may have written.
func (c *change) walk(visit func(name string, present []byte)) error {
	tops := []string{"answers", "binder", "cmd", "exercises", "internal", "lecture", "notebooks", "viz", ".github",
		".gitattributes", ".gitignore", "LICENSE", "course.go", "go.mod", "go.sum", frontFile}
	for _, top := range tops {
		err := fs.WalkDir(c.folder, top, func(name string, d fs.DirEntry, err error) error {
			if err != nil || !d.Type().IsRegular() {
				return ignoreMissing(err)
			}
			present, err := fs.ReadFile(c.folder, name)
			if err == nil {
				visit(name, present)
			}
			return err
		})
		if err != nil {
			return fmt.Errorf("%s: %w", c.Dir, err)
		}
	}
	return nil
}

// adopt makes the record of a folder that has none.
func (c *change) adopt() error {
	return c.walk(func(name string, present []byte) {
		if c.isFromRelease(name, present, c.Solutions) {
			c.last.Files[name] = digest(present)
		}
	})
}

// has reports whether the students will have a file or folder.
func (c *change) has(name string) bool {
	if c.Files.has(name) || name == readmeFile {
		return true
	}
	_, err := fs.Stat(c.folder, name)
	return err == nil && !slices.Contains(c.withdrawn, name)
}

func (c *change) mayWithdraw(name string) bool {
	switch {
	case c.SheetsOnly && (!goesWithSheets(name) || strings.HasPrefix(name, answersDir)):
		return false
	case goesWithSheets(name):
		return c.followsCourse() && !c.KeepSheets
	}
	return c.followsCourse() || isProgram(name) // the source of two versions would not build
}

// findWithdrawn looks for the files that assign has written, and would not write now.
func (c *change) findWithdrawn() error {
	return c.walk(func(name string, present []byte) {
		_, isWanted := c.Files[name]
		switch {
		case isWanted || name == frontFile && c.hasFront() || !c.mayWithdraw(name):
		case c.last.lists(name, present):
			c.withdrawn = append(c.withdrawn, name)
		case c.last.Files[name] != "" || c.unfiltered[name] != nil || IsSheet(name) && c.hasMaster(name):
			c.remark("%s is not to be out, but was put or edited in %s by hand, and so is still there", name, c.Dir)
		}
	})
}

func (c *change) hasMaster(name string) bool {
	_, err := os.Stat(filepath.Join(c.Solutions, path.Base(name)))
	return err == nil
}

func (c *change) linksToWithdrawn(name string, data []byte) (found bool) {
	relink(name, data, func(_, target string) string {
		found = found || slices.Contains(c.withdrawn, target)
		return ""
	})
	return found
}

func ignoreMissing(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

func (c *change) findWrites() error {
	var inTheWay []string
	for _, name := range c.Files.names() {
		wanted := c.Files[name]
		present, err := fs.ReadFile(c.folder, name)
		if ignoreMissing(err) != nil {
			return fmt.Errorf("%s: %w", c.Dir, err)
		}
		switch {
		case err == nil && bytes.Equal(present, wanted):
			c.next.Files[name] = digest(present)
		case err == nil && !c.Force && sameSheet(name, present, wanted) && !c.linksToWithdrawn(name, present):
			// Students may have begun it, and a change would clash with their work.
		case err != nil || c.Force || c.mayRenew(name, present):
			c.writes[name], c.next.Files[name] = wanted, digest(wanted)
		case c.followsCourse() && c.last.lists(name, wanted): // an edit of what is still the latest version
		default:
			inTheWay = append(inTheWay, name)
		}
	}
	if len(inTheWay) == 0 {
		return nil
	}
	others := fmt.Sprintf("%s has other versions of %d files (%s)",
		c.Dir, len(inTheWay), strings.Join(inTheWay[:min(5, len(inTheWay))], ", "))
	if !c.followsCourse() {
		return fmt.Errorf("nothing was written, because %s: add --force to replace them", others)
	}
	c.remark("%s. They were edited there, and so are not brought up to date: add --force to replace them.", others)
	return nil
}

// mayRenew reports whether a file is replaced unasked. Without a course file,
// of the notebooks only a lesson is, and only for the sake of its links to sheets.
func (c *change) mayRenew(name string, present []byte) bool {
	if c.followsCourse() || isProgram(name) || name == welcomeFile {
		return c.last.lists(name, present)
	}
	return strings.HasPrefix(name, lessonsDir) && bytes.Equal(withoutSheets(name, present), withoutSheets(name, c.Files[name]))
}

func (c *change) apply() error {
	// The record lists both versions until the end, in case this is cut short.
	both := record{maps.Clone(c.last.Files), c.last.Readme}
	for name := range c.writes {
		both.Files[name] += " " + c.next.Files[name]
	}
	if err := c.writeRecord(both); err != nil {
		return err
	}
	for _, name := range c.withdrawn {
		if err := c.remove(name); err != nil {
			return err
		}
	}
	for _, name := range c.writes.names() {
		if err := c.write(name, c.writes[name]); err != nil {
			return err
		}
	}
	maps.DeleteFunc(c.next.Files, func(name, _ string) bool { return !c.has(name) })
	return c.writeRecord(c.next)
}

func (c *change) writeRecord(r record) error {
	if !c.keepsRecord {
		return nil
	}
	return c.write(recordFile, r.bytes())
}

func (c *change) write(name string, data []byte) error {
	target, mode := filepath.Join(c.Dir, name), fs.FileMode(0o644)
	if bytes.HasPrefix(data, []byte("#!")) {
		mode = 0o755
	}
	if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
		return err
	}
	return disk.Write(target, data, mode)
}

// remove also removes the folders that it leaves empty.
func (c *change) remove(name string) error {
	if err := os.Remove(filepath.Join(c.Dir, name)); err != nil {
		return err
	}
	if !isProgram(name) {
		c.remark("Withdrawn: %s", name)
	}
	for name = path.Dir(name); name != "." && os.Remove(filepath.Join(c.Dir, name)) == nil; {
		name = path.Dir(name)
	}
	return nil
}
