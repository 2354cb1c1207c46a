// Package marking serves the page on which an instructor marks a graded class.
// It keeps no marks of its own: every entry is read from the ledger and saved there.
package marking

import (
	"cmp"
	"errors"
	"fmt"
	"html/template"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"krylov/internal/classroom/grade"
	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/ledger"
	"krylov/internal/classroom/report"
	"krylov/internal/classroom/sandbox"
)

// Folder is a folder of results.
type Folder = grade.Folder

// desk is a folder of results, which grade, a spreadsheet or another desk may change at any time.
type desk struct {
	results *grade.Results
	// written is the class whose results were last written.
	written atomic.Pointer[report.Class]
	// saving is held through a save, and for good once the desk is closed.
	saving sync.Mutex
}

func newDesk(folder Folder) desk { return desk{results: folder.Open()} }

// refresh writes the results again, and returns what the instructor should look at.
func (d *desk) refresh() (remarks []string, err error) {
	c, remarks, err := d.results.Refresh()
	d.written.Store(c)
	return remarks, err
}

// isBehind reports whether the results lack something, such as marks from a spreadsheet.
func (d *desk) isBehind() bool {
	c, err := d.results.Class()
	return err == nil && c != d.written.Load()
}

// answerCSS holds the style rules of answers, tasks and comments.
var answerCSS = report.CSS

// script is something to mark, with all that has been entered for it.
type script struct {
	*report.Answer
	marks []ledger.Mark
}

var errGone = errors.New("this answer is no longer in the folder, which has been graded again")

func scriptIn(c *report.Class, key string) (script, error) {
	if c.Row(key) == nil {
		return script{}, errGone
	}
	return script{c.Row(key), c.Term.Marks(key)}, nil
}

func (d *desk) find(key string) (script, error) {
	c, err := d.results.Class()
	if err != nil {
		return script{}, err
	}
	return scriptIn(c, key)
}

// entry is a script's mark. A save names the Version that it replaces.
type entry struct {
	Key     string `json:"key"`
	Points  string `json:"points"`
	Comment string `json:"comment"`
	Changed bool   `json:"changed"`
	Version string `json:"version"`
}

func entryOf(a *report.Answer) entry {
	return entry{a.Key, a.Mark.Points, a.Mark.Comment, a.Changed, a.Version()}
}

// row is a line in the list of the class.
type row struct {
	Saved entry  `json:"saved"`
	Name  string `json:"name"`
	// Default is the points that count until some are entered. It is empty if that awaits a mark.
	Default string `json:"default"`
	Status  string `json:"status"`
	// Optional says that it is of a version that cannot count.
	Optional bool `json:"optional"`
}

func rowOf(a *report.Answer, hidden bool) row {
	r := row{Saved: entryOf(a), Default: gradebook.Number(a.Score), Status: string(a.Status), Optional: a.Optional}
	if a.Status == judge.ToMark {
		r.Default = ""
	}
	if a.IsPenalty() {
		r.Status = a.Text
	}
	if !hidden {
		r.Name = strings.TrimSuffix(a.Paper.Name()+": "+a.Label(), ": ")
	}
	return r
}

// question is one exercise across the class.
type question struct {
	ID     string  `json:"id"`
	Sheet  string  `json:"sheet"`
	Title  string  `json:"title"`
	Kind   string  `json:"kind"`
	Points float64 `json:"points"`
	Rows   []row   `json:"rows"`
}

func kindOf(a *report.Answer) string {
	switch {
	case a.IsPenalty():
		return "penalty"
	case a.Manual:
		return "proof"
	}
	return "code"
}

// questions returns all that can be marked. With the names hidden, the order tells nothing of them either.
func (d *desk) questions(hidden bool) (questions []*question, err error) {
	c, err := d.results.Class()
	if err != nil && hidden {
		return nil, errors.New("the reason may name a student, so show the names to read it")
	} else if err != nil {
		return nil, err
	}
	for _, s := range c.Sheets {
		byID := map[string]*question{}
		for _, p := range s.Papers {
			for _, a := range p.Rows {
				if byID[a.ID] == nil {
					byID[a.ID] = &question{ID: s.Name + "/" + a.ID, Sheet: s.Name, Title: a.Title, Kind: kindOf(a), Points: a.Points}
					questions = append(questions, byID[a.ID])
				}
				byID[a.ID].Rows = append(byID[a.ID].Rows, rowOf(a, hidden))
			}
		}
	}
	for _, q := range questions {
		if hidden {
			slices.SortFunc(q.Rows, func(a, b row) int { return cmp.Compare(a.Saved.Key, b.Saved.Key) })
		}
	}
	return questions, nil
}

// view is what the page shows of a script. Notes and Result are plain text.
type view struct {
	report.Statement
	Answer template.HTML `json:"answer"`
	Result string        `json:"result"`
	Notes  []string      `json:"notes"`
	// History holds the row's other entries, newest first.
	History []earlier `json:"history"`
}

type earlier struct {
	Points  string `json:"points"`
	Comment string `json:"comment"`
}

func (s script) view(hidden bool) view {
	v := view{Notes: slices.Clone(s.Notes), History: s.history()}
	if s.IsPenalty() {
		v.Result = "Handed in " + s.Text
	} else {
		v.Statement = s.Paper.Sheet.Statement(s.Exercise)
	}
	if s.IsCode() && s.Status != sandbox.NotAttempted {
		v.Result = fmt.Sprintf("The test's result: %s\n%s\n%s", s.Status, s.Message, s.Output)
	}
	if s.Label() != "" {
		v.Notes = append(v.Notes, "this is "+s.Label()+"; of the student's versions, the one with the best total counts")
	}
	if hidden {
		s.hideNames(&v)
		return v
	}
	v.Answer, v.Notes = s.HTML(), append(v.Notes, s.paperNotes()...)
	if s.File() != "" {
		v.Notes = slices.Insert(v.Notes, 0, "from "+s.File())
	}
	return v
}

// paperNotes leaves out those on the other versions, which have rows of their own if they matter.
func (s script) paperNotes() []string {
	return slices.DeleteFunc(s.Paper.OwnNotes(), func(note string) bool {
		return strings.Contains(note, " is the same sheet") || strings.HasSuffix(note, "shown for marking too")
	})
}

// hideNames leaves out the paper's notes, which name files, and the notebook's other text.
func (s script) hideNames(v *view) {
	var isLess bool
	v.Answer, isLess = s.AnonymousHTML()
	v.Result = s.Paper.Anonymous(v.Result)
	for i, note := range v.Notes {
		v.Notes[i] = s.Paper.Anonymous(note)
	}
	if isLess || len(s.paperNotes()) > 0 {
		v.Notes = append(v.Notes, "some text or notes are hidden with the names: show the names to read them")
	}
}

func (s script) history() (all []earlier) {
	for _, m := range slices.Backward(s.marks) {
		e := earlier{m.Points, m.Comment}
		if !m.IsBlank() && e != (earlier{s.Mark.Points, s.Mark.Comment}) && !slices.Contains(all, e) {
			all = append(all, e)
		}
	}
	return all
}

// conflict is the entry that a save would have replaced unseen.
type conflict struct{ entry }

func (conflict) Error() string {
	return "the answer or its mark has been changed elsewhere since this page read it"
}

// save returns only when the entry is on the disk.
func (d *desk) save(e entry) (entry, error) {
	d.saving.Lock()
	defer d.saving.Unlock()
	c, err := d.results.Mark(func(c *report.Class) (ledger.Mark, error) {
		s, err := scriptIn(c, e.Key)
		if err != nil {
			return ledger.Mark{}, err
		}
		if s.Version() != e.Version {
			return ledger.Mark{}, conflict{entryOf(s.Answer)}
		}
		return s.NewMark(e.Points, e.Comment)
	})
	if err != nil {
		return entry{}, err
	}
	if c.Row(e.Key) == nil { // A penalty's row may go when another version comes to count.
		return e, nil
	}
	return entryOf(c.Row(e.Key)), nil
}
