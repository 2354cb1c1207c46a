// Package marking serves the page on which an instructor marks a graded class.
// It keeps nothing of its own: every entry is read from marks.csv and saved there.
package marking

import (
	"cmp"
	"errors"
	"fmt"
	"html/template"
	"slices"
	"sync"

	"krylov/internal/classroom/grade"
	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/sandbox"
)

// desk is a folder of results, which grade, a spreadsheet or another desk may change at any time.
type desk struct {
	mu     sync.Mutex
	stored grade.Stored
	// saving is held through a save, and for good once the desk is closed.
	saving sync.Mutex
}

// Folder is a folder of results.
type Folder = grade.Report

func newDesk(folder Folder) desk { return desk{stored: grade.Stored{Report: folder}} }

// refresh writes the results again, and returns what the instructor should look at.
func (d *desk) refresh() (remarks []string, err error) { return d.stored.Refresh() }

// answerCSS holds the style rules of answers, tasks and comments.
var answerCSS = grade.CSS

// script is something to mark: a paper's answer or, if that is nil, its penalty for lateness.
type script struct {
	gradebook.Item
	paper  *grade.Paper
	answer *grade.Answer
}

func scriptsOf(c *grade.Class, p *grade.Paper) (scripts []script) {
	for _, a := range p.Answers {
		scripts = append(scripts, script{c.Item(p, a), p, a})
	}
	if c.LatePenalty(p) > 0 {
		scripts = append(scripts, script{p.PenaltyItem(), p, nil})
	}
	return scripts
}

var errGone = errors.New("this answer is no longer in the folder, which has been graded again: reload the page")

func (d *desk) find(key string) (script, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	c, err := d.stored.Class()
	if err != nil {
		return script{}, err
	}
	for _, p := range c.Papers {
		for _, s := range scriptsOf(c, p) {
			if s.Key() == key {
				return s, nil
			}
		}
	}
	return script{}, errGone
}

// entry is a script's row of marks.csv. A save names the Version that it replaces.
type entry struct {
	Key     string `json:"key"`
	Points  string `json:"points"`
	Comment string `json:"comment"`
	Changed bool   `json:"changed"`
	Version string `json:"version"`
}

func (s script) entry(marks *gradebook.Marks) (entry, error) {
	mark, err := marks.Enter(s.Item)
	e := entry{Key: s.Key(), Comment: mark.Comment, Changed: mark.Changed, Version: s.Version(mark)}
	if mark.Entered {
		e.Points = gradebook.Number(mark.Points)
	}
	return e, err
}

// row is a line in the list of the class.
type row struct {
	Saved entry  `json:"saved"`
	Name  string `json:"name"`
	// Default is the points that count until some are entered. It is empty for a proof that awaits its mark.
	Default string `json:"default"`
	Status  string `json:"status"`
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

var kinds = map[gradebook.Kind]string{gradebook.Proof: "proof", gradebook.Override: "code", gradebook.Penalty: "penalty"}

// questions returns all that can be marked. With the names hidden, the order tells nothing of them either.
func (d *desk) questions(hidden bool) (questions []*question, err error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	c, err := d.stored.Class()
	if err != nil {
		return nil, err
	}
	marks, err := d.stored.Marks()
	if err != nil {
		return nil, err
	}
	byID := map[string]*question{}
	for _, p := range c.Papers {
		for _, s := range scriptsOf(c, p) {
			id, title, r := s.Sheet+"/"+s.Exercise, "Late penalty", row{Default: gradebook.Number(c.LatePenalty(p)), Status: p.Late}
			if a := s.answer; a != nil {
				title, r = a.Title, row{Default: gradebook.Number(a.Score), Status: string(a.Status)}
			}
			if r.Status == string(judge.ToMark) {
				r.Default = ""
			}
			if r.Saved, err = s.entry(marks); err != nil {
				return nil, err
			}
			if !hidden {
				r.Name = p.Student.String()
			}
			if byID[id] == nil {
				byID[id] = &question{ID: id, Sheet: s.Sheet, Title: title, Kind: kinds[s.Kind], Points: s.Points}
				questions = append(questions, byID[id])
			}
			byID[id].Rows = append(byID[id].Rows, r)
		}
	}
	for _, q := range questions {
		if hidden {
			slices.SortFunc(q.Rows, func(a, b row) int { return cmp.Compare(a.Saved.Key, b.Saved.Key) })
		}
	}
	slices.SortStableFunc(questions, func(a, b *question) int { return cmp.Compare(a.Sheet, b.Sheet) })
	return questions, nil
}

// view is what the page shows of a script. Notes and Result are plain text.
type view struct {
	grade.Statement
	Answer template.HTML `json:"answer"`
	Result string        `json:"result"`
	Notes  []string      `json:"notes"`
}

func (s script) view(hidden bool) (v view) {
	if a := s.answer; a != nil {
		v.Statement = grade.NewStatement(s.paper.Sheet, a.Exercise)
		if v.Answer = a.HTML(); !a.Manual && a.Status != sandbox.NotAttempted {
			v.Result = fmt.Sprintf("The test's result: %s\n%s\n%s", a.Status, a.Message, a.Output)
		}
		v.Notes = slices.Clone(a.Notes)
	} else {
		v.Result = "Handed in " + s.paper.Late
	}
	// A paper's notes name files, and files name students.
	if others := s.paper.OwnNotes(); hidden && len(others) > 0 {
		v.Notes = append(v.Notes, "there are notes on this submission: show the names to read them")
	} else if !hidden && s.paper.File != "" {
		v.Notes = slices.Concat([]string{"from " + s.paper.File}, v.Notes, others)
	} else {
		v.Notes = append(v.Notes, others...)
	}
	return v
}

// conflict is the entry that a save would have replaced unseen.
type conflict struct{ entry }

func (conflict) Error() string {
	return "the answer or its mark has been changed elsewhere since this page read it"
}

// save returns only when the entry is on the disk.
func (d *desk) save(e entry) (saved entry, err error) {
	d.saving.Lock()
	defer d.saving.Unlock()
	err = d.stored.EditMarks(func(marks *gradebook.Marks) error {
		s, err := d.find(e.Key)
		if err != nil {
			return err
		}
		if now, err := s.entry(marks); err != nil {
			return err
		} else if now.Version != e.Version {
			return conflict{now}
		}
		if err := marks.Set(s.Item, e.Points, e.Comment); err != nil {
			return err
		}
		saved, err = s.entry(marks)
		return err
	})
	return saved, err
}
