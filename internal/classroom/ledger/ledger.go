// Package ledger keeps what has happened in a term: every attempt, verdict, rule
// and mark. It is only added to, and says nothing of what counts.
//
// It is the folder ledger/ among the results. There entries.jsonl has a line for
// each change, which counts whole or not at all, and files/ has the notebooks,
// pictures and rosters under their digests.
package ledger

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"krylov/internal/base/disk"
)

// format 1 was a folder with nothing but its results, and format 2 had class.json.
const format = 3

// line is a line of entries.jsonl.
type line struct {
	Format  int
	Entries []*Entry
}

// Ledger is that of one folder of results. Its user sees to it that only one reads or appends at a time.
type Ledger struct {
	Files
	dir string
	// term is what the first size bytes of the file say.
	term *Term
	file fs.FileInfo
	size int64
}

// Open touches no file. The folder need not exist.
func Open(results string) *Ledger {
	return &Ledger{Files: Files(filepath.Join(results, "ledger", "files")), dir: results}
}

func (l *Ledger) path() string { return filepath.Join(l.dir, "ledger", "entries.jsonl") }

// Read returns the term so far. It reads only what has been added since the last
// time, and returns the same Term if that is nothing.
func (l *Ledger) Read() (*Term, error) {
	f, err := os.Open(l.path())
	if errors.Is(err, fs.ErrNotExist) {
		l.term, l.size = newTerm(l.Files), 0
		return l.term, nil
	} else if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // it was only read
	file, err := f.Stat()
	if err != nil {
		return nil, err
	}
	if l.term == nil || !os.SameFile(file, l.file) || file.Size() < l.size {
		l.term, l.file, l.size = newTerm(l.Files), file, 0
	}
	entries, size, err := decode(io.NewSectionReader(f, l.size, file.Size()-l.size))
	if err != nil {
		return nil, fmt.Errorf("cannot read %s after byte %d: %w", l.path(), l.size+size, err)
	}
	term, err := l.term.With(entries...)
	if err == nil {
		l.term, l.size = term, l.size+size
	}
	return term, err
}

// decode returns the whole lines and their size. One that is cut short was being written when its process died.
func decode(r io.Reader) (entries []*Entry, size int64, err error) {
	for lines := json.NewDecoder(r); ; size = lines.InputOffset() {
		var next line
		switch err := lines.Decode(&next); {
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			return entries, size, nil
		case next.Format > format:
			return nil, size, fmt.Errorf("it has format %d, and needs a newer krylov", next.Format)
		case err != nil:
			return nil, size, fmt.Errorf("%w. Restore it, or copy marks.csv to a new folder and grade the class into that", err)
		}
		entries = append(entries, next.Entries...)
	}
}

// Append adds the entries that make what Read has just returned into next. It returns when they are on the disk.
func (l *Ledger) Append(next *Term, entries ...*Entry) error {
	data, err := json.Marshal(line{format, entries})
	if err != nil {
		return err
	}
	if l.size > 0 { // The size ends before the last line's end.
		data = append([]byte{'\n'}, data...)
	}
	if err := os.MkdirAll(filepath.Dir(l.path()), 0o755); err != nil {
		return err
	}
	f, err := os.OpenFile(l.path(), os.O_WRONLY|os.O_CREATE, 0o644)
	if err != nil {
		return err
	}
	if err = f.Truncate(l.size); err == nil {
		_, err = f.WriteAt(append(data, '\n'), l.size)
	}
	file, errStat := f.Stat()
	if err = errors.Join(err, errStat, f.Sync(), f.Close()); err == nil {
		l.term, l.file, l.size = next, file, l.size+int64(len(data))
	}
	return err
}

// Files is the folder of a ledger's files. Any number of goroutines may use it.
type Files string

// FileName returns the name that some content has among the files.
func FileName(data []byte) string { return fmt.Sprintf("%.12x", sha256.Sum256(data)) }

// Put keeps some content, and returns its name.
func (f Files) Put(data []byte) (name string, err error) {
	name = FileName(data)
	path := filepath.Join(string(f), name)
	if info, err := os.Stat(path); err == nil && info.Size() == int64(len(data)) {
		return name, nil
	}
	if err := os.MkdirAll(string(f), 0o755); err != nil {
		return "", err
	}
	return name, disk.Write(path, data, 0o644)
}

// Get returns the content of that name.
func (f Files) Get(name string) ([]byte, error) {
	data, err := os.ReadFile(filepath.Join(string(f), filepath.Base(name)))
	if err != nil {
		return nil, fmt.Errorf("the ledger has lost a file: restore it, or grade its submissions again: %w", err)
	}
	return data, nil
}
