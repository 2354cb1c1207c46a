// Package submission finds the students' notebooks in a folder or a zip, and
// tells whose they are.
package submission

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const maxNotebook = 64 << 20

type opener func() (io.ReadCloser, error)

// File is something that was handed in.
type File struct {
	// Path is relative to the batch, with slashes. A student's zip stands in it as a folder.
	Path string
	// Modified is what the disk or the zip says.
	Modified time.Time
	// Sealed is why an archive could not be looked into, if this is one.
	Sealed error

	// Student and Origin are set by Attribute. A stray file has no student.
	Student Student
	Origin  Origin
	// Doubt is why the file may be someone else's, if it may.
	Doubt string

	batch  *Batch
	open   opener
	upload string
	unsure unsureTime
}

// Upload returns a name that is equal for the files of a batch that were handed in together: in one zip of the
// student's, or as one attempt on a platform. It is "" for a loose file in a plain folder, and before Attribute.
func (f *File) Upload() string { return f.upload }

// Batch is the files of a class, in order of their paths.
type Batch struct {
	Files []*File
	// Enrolled reports whether the roster knows a name. It tells a student's
	// folder from a folder of students.
	Enrolled func(name string) bool
	// Owner, if set, is the one student whose files these all are.
	Owner string
	// Zone is that of the times which name none. If it is nil, it is this machine's.
	Zone *time.Location

	name   string
	sheets []*regexp.Regexp
	zip    io.Closer
}

// Open lists a folder, a zip or a single notebook. The names of the sheets help
// to tell which part of a file's name is the student's.
func Open(source string, sheets []string) (*Batch, error) {
	info, err := os.Stat(source)
	if err != nil {
		return nil, fmt.Errorf("cannot read the submissions %s: %w", source, errors.Unwrap(err))
	}
	whole, _ := filepath.Abs(source) // only its last element matters
	b := &Batch{name: filepath.Base(whole), sheets: spellings(sheets), Enrolled: func(string) bool { return false }}
	switch {
	case info.IsDir():
		err = b.addFolder(source)
	case IsNotebook(source):
		if b.stem(b.name) == "" { // as in s3/exercises/SHEET.ipynb
			b.name = filepath.Base(strings.TrimSuffix(filepath.Dir(whole), string(filepath.Separator)+"exercises"))
		}
		b.add(filepath.Base(source), info.ModTime(), func() (io.ReadCloser, error) { return os.Open(source) }, nil)
	default:
		err = b.addDownload(source)
	}
	if err == nil && len(b.Files) == 0 {
		err = errors.New("there are no files in it")
	}
	if err != nil {
		b.Close()
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	slices.SortStableFunc(b.Files, func(a, b *File) int { return strings.Compare(a.Path, b.Path) })
	return b, nil
}

func (b *Batch) addFolder(source string) error {
	return filepath.WalkDir(source+string(filepath.Separator), func(full string, d fs.DirEntry, err error) error {
		name, _ := filepath.Rel(source, full) // full is below source
		if name = filepath.ToSlash(name); name == "." {
			return err
		}
		var info fs.FileInfo
		if err == nil {
			info, err = d.Info()
		}
		switch {
		case isLitter(name) && d.IsDir():
			return fs.SkipDir
		case err != nil && d.IsDir():
			b.seal(name+"/", err)
		case err != nil:
			b.seal(name, err)
		case d.Type().IsRegular():
			b.add(name, info.ModTime(), func() (io.ReadCloser, error) { return os.Open(full) }, nil)
		case !d.IsDir():
			b.seal(name, errLink)
		}
		return nil
	})
}

var errLink = errors.New("it is a link or a device, and those are not followed")

func isLitter(name string) bool {
	return slices.ContainsFunc(strings.Split(name, "/"), func(part string) bool {
		return strings.HasPrefix(part, ".") || part == "__MACOSX" || part == "Thumbs.db" || part == "desktop.ini"
	})
}

var archiveEnding = regexp.MustCompile(`(?i)\.(zip|7z|rar|tgz|tar|tar\.\w+)$`)

// add lists a file or, if it is a zip, the files in it. Inside a student's zip,
// room is what that may still hold.
func (b *Batch) add(name string, modified time.Time, open opener, room *room) {
	switch {
	case isLitter(name):
	case strings.EqualFold(path.Ext(name), ".zip"):
		if err := b.addInner(name, open, room); err != nil {
			b.seal(name, err)
		}
	case archiveEnding.MatchString(name):
		b.seal(name, errors.New("of archives, only zips are opened: unpack it"))
	default:
		b.Files = append(b.Files, &File{Path: text(name), Modified: modified, batch: b, open: open})
	}
}

func (b *Batch) seal(name string, err error) {
	if !isLitter(name) {
		b.Files = append(b.Files, &File{Path: text(name), Sealed: err, batch: b, open: func() (io.ReadCloser, error) { return nil, err }})
	}
}

// text reads each part of a name that is not UTF-8 in the code page that the zip
// format prescribes. The letters may be wrong, but different names stay different.
func text(name string) string {
	parts := strings.Split(name, "/")
	for i, part := range parts {
		if !utf8.ValidString(part) {
			parts[i], _ = charmap.CodePage437.NewDecoder().String(part) // every byte has a meaning
		}
	}
	return strings.Join(parts, "/")
}

// Close releases the zip.
func (b *Batch) Close() {
	if b.zip != nil {
		_ = b.zip.Close() // it was only read
	}
}

// IsNotebook reports whether a name is that of a notebook, perhaps with the
// ending that a browser or an editor added.
func IsNotebook(name string) bool {
	name = strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(name), ".txt"), ".json")
	return strings.HasSuffix(name, ".ipynb")
}

// readAtMost returns what could be read of a file, and what went wrong.
func readAtMost(open opener, limit int) ([]byte, error) {
	r, err := open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // it was only read
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if len(data) > limit {
		err = fmt.Errorf("it is larger than %d MiB", limit>>20)
	}
	return data, err
}

// Bytes returns the content of a file that is no larger than a notebook may be.
func (f *File) Bytes() ([]byte, error) { return readAtMost(f.open, maxNotebook) }
