// Package grade has the judge grade a download into a folder's ledger, and keeps the folder's results up to date.
package grade

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/gofrs/flock"

	"krylov/internal/base/disk"
	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/ledger"
	"krylov/internal/classroom/report"
)

// Folder is where the results are, and where the masters are that format 1 needs.
type Folder struct{ Dir, Solutions string }

// Results is an open folder. Other goroutines, other processes and a spreadsheet may use it at the same time.
type Results struct {
	Folder
	mu     sync.Mutex
	ledger *ledger.Ledger
	// class is the report on the ledger, and marks the content of marks.csv that agrees with it.
	class *report.Class
	marks []byte
}

// Open touches no file.
func (f Folder) Open() *Results { return &Results{Folder: f, ledger: ledger.Open(f.Dir)} }

func (f Folder) path(name string) string { return filepath.Join(f.Dir, name) }

// The ledger has a lock of its own, so that saving a mark does not wait for the pages. It is taken second.
const (
	resultsLock = ".lock"
	ledgerLock  = ".marks.lock"
)

func (f Folder) lock(name string) (unlock func()) {
	lock := flock.New(f.path(name))
	_ = lock.Lock() // A file system without locks is used unlocked.
	return func() { _ = lock.Close() }
}

// change is the ledger with what is about to be added to it.
type change struct {
	term    *ledger.Term
	entries []*ledger.Entry
	// unreadable is the migration's.
	unreadable map[*ledger.Attempt]error
	// marks is the content of marks.csv, and edited its rows that have been typed in.
	marks  []byte
	table  *gradebook.Marks
	edited []gradebook.MarkRow
}

func (c *change) add(e *ledger.Entry) (err error) {
	c.entries = append(c.entries, e)
	c.term, err = c.term.With(e)
	return err
}

// begin reads the ledger, a folder of an earlier format, and what has been typed into marks.csv.
func (r *Results) begin() (c *change, err error) {
	c = &change{}
	if c.term, err = r.ledger.Read(); err != nil {
		return nil, err
	}
	if len(c.term.Runs) == 0 {
		m, err := r.ledger.Migrate(r.Solutions)
		if err == nil && len(m.Runs) > 0 {
			c.unreadable, err = m.Unreadable, c.add(&m.Entry)
		}
		if err != nil {
			return nil, err
		}
	}
	if c.marks, err = r.readMarks(); err != nil {
		return nil, err
	}
	if c.table, err = gradebook.ReadMarks(r.path("marks.csv"), c.marks); err != nil {
		return nil, err
	}
	var marks []ledger.Mark
	if marks, c.edited, err = report.Edits(c.term, c.table); marks != nil {
		err = c.add(&ledger.Entry{Marks: marks})
	}
	return c, err
}

func (r *Results) readMarks() ([]byte, error) {
	data, err := os.ReadFile(r.path("marks.csv"))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return data, err
}

// report returns the class as it will be, or why the change is refused.
func (r *Results) report(c *change) (class *report.Class, err error) {
	if len(c.term.Runs) == 0 {
		return nil, fmt.Errorf("nothing has been graded into %s: run krylov grade SUBMISSIONS --out %[1]s first, "+
			"which keeps any marks that are there", r.Dir)
	}
	for _, err := range c.unreadable {
		return nil, err
	}
	if r.class != nil && r.class.Term == c.term {
		return r.class, nil
	}
	if class, err = report.New(c.term); err != nil {
		return nil, err
	}
	for _, row := range c.edited {
		if a := class.Row(row.Key); a != nil && a.CheckMost(row.Points) != nil {
			return nil, c.table.ErrorAt(row, a.CheckMost(row.Points))
		}
	}
	return class, nil
}

// update adds to the ledger what is pending and what more adds, all or nothing, and then renews marks.csv.
func (r *Results) update(more func(*change) error) (*report.Class, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	defer r.lock(ledgerLock)()
	if more == nil && r.isCurrent() {
		return r.class, nil
	}
	c, err := r.begin()
	if err == nil && more != nil {
		err = more(c)
	}
	if err != nil {
		return nil, err
	}
	class, err := r.report(c)
	if err == nil && c.entries != nil {
		err = r.ledger.Append(c.term, c.entries...)
	}
	if err != nil {
		return nil, err
	}
	class.UpdateMarks(c.table)
	r.class, r.marks = class, c.table.CSV()
	// A spreadsheet takes no lock. What it has saved meanwhile is read next time.
	if now, err := r.readMarks(); err == nil && bytes.Equal(now, c.marks) && !bytes.Equal(now, r.marks) {
		_ = disk.Write(r.path("marks.csv"), r.marks, 0o644) // the marks are safe, and Refresh tells of it
	}
	return class, nil
}

func (r *Results) isCurrent() bool {
	term, err := r.ledger.Read()
	marks, errMarks := r.readMarks()
	return err == nil && errMarks == nil && r.class != nil && r.class.Term == term && bytes.Equal(marks, r.marks)
}

// Class returns the class as it is now.
func (r *Results) Class() (*report.Class, error) { return r.update(nil) }

// Mark adds the mark that decide returns for the class as it is now, and returns when that is on the disk.
func (r *Results) Mark(decide func(*report.Class) (ledger.Mark, error)) (*report.Class, error) {
	return r.update(func(c *change) error {
		class, err := r.report(c)
		if err != nil {
			return err
		}
		m, err := decide(class)
		if err != nil {
			return err
		}
		return c.add(&ledger.Entry{Marks: []ledger.Mark{m}})
	})
}

// Refresh writes the results from the ledger, and returns what the instructor should look at.
func (r *Results) Refresh() (class *report.Class, remarks []string, err error) {
	defer r.lock(resultsLock)()
	if class, err = r.Class(); err != nil {
		return nil, nil, err
	}
	remarks = class.Remarks()
	if !class.HasRoster() && os.Rename(r.path(report.RosterFile), r.path("roster-outdated.csv")) == nil {
		remarks = append(remarks, "roster.csv was out of date, and is now roster-outdated.csv: give --roster for a new one")
	}
	if !r.hasWrittenMarks() {
		remarks = append(remarks, "marks.csv could not be brought up to date: close it in the spreadsheet. "+
			"The marks are safe, and the next run writes it")
	}
	return class, remarks, errors.Join(r.ledger.Retire(), class.Write(r.Dir))
}

func (r *Results) hasWrittenMarks() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	marks, err := r.readMarks()
	return err == nil && bytes.Equal(marks, r.marks)
}
