package grade

// This file joins the instructor's marks to the papers.

import (
	"strings"

	"krylov/internal/base/disk"
	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/sandbox"
)

// Overridden is the status of a coded answer whose score the instructor has set.
const Overridden sandbox.Status = "scored by the instructor"

type marking struct {
	tested Answer
	mark   gradebook.Mark
}

// Tested returns an answer as it was before any mark.
func (c *Class) Tested(a *Answer) Answer {
	if m, ok := c.marked[a]; ok {
		return m.tested
	}
	return *a
}

// Entry returns what the instructor has entered for an answer.
func (c *Class) Entry(a *Answer) gradebook.Mark { return c.marked[a].mark }

// Item returns an answer as marks.csv knows it.
func (c *Class) Item(p *Paper, a *Answer) gradebook.Item {
	it := gradebook.Item{Student: p.Student, Sheet: p.Sheet.Name, Exercise: a.ID, Points: a.Points, Text: a.Text, Pictures: a.Digest}
	if !a.Manual { // An override is in doubt also when the test's verdict changes.
		it.Kind, it.Text = gradebook.Override, a.Text+"\n"+string(c.Tested(a).Status)
	}
	return it
}

// items returns all of a paper that may have a mark.
func (c *Class) items(p *Paper) []gradebook.Item {
	items := []gradebook.Item{p.PenaltyItem()}
	for _, a := range p.Answers {
		items = append(items, c.Item(p, a))
	}
	return items
}

// ApplyMarks lists every written answer in marks, and takes over the marks and
// overrides that have been entered. It returns the answers that have changed since.
func (c *Class) ApplyMarks(marks *gradebook.Marks) (changed []string, err error) {
	if c.marked == nil {
		c.marked = map[*Answer]marking{}
	}
	for _, p := range c.Papers {
		for _, a := range p.Answers {
			mark, err := marks.Enter(c.Item(p, a))
			if err != nil {
				return nil, err
			}
			*a = c.Tested(a)
			c.marked[a] = marking{*a, mark}
			if a.take(mark); mark.Changed {
				changed = append(changed, p.Student.String()+", "+p.Sheet.Name+", "+a.ID)
			}
		}
		if later, err := p.penalise(c.LatePenalty(p), marks); err != nil {
			return nil, err
		} else if later {
			changed = append(changed, p.Student.String()+", "+p.Sheet.Name+", the late penalty")
		}
	}
	return changed, nil
}

func (a *Answer) take(mark gradebook.Mark) {
	switch {
	case a.Manual && mark.Entered:
		a.Score, a.Message, a.Status = mark.Points, mark.Comment, judge.Marked
	case a.Manual:
		a.Message = mark.Comment
	case mark.Entered:
		a.Message = strings.TrimSpace(mark.Comment + "\n\nThe test's own result: " + string(a.Status) + "\n" + a.Message)
		a.Score, a.Status = mark.Points, Overridden
	default:
		a.Message = strings.TrimSpace(mark.Comment + "\n\n" + a.Message)
	}
}

// EditMarks changes marks.csv, while no other process can. Refresh renews the other results.
func (r Report) EditMarks(edit func(*gradebook.Marks) error) error {
	unlock, err := r.lock(marksLock)
	if err != nil {
		return err
	}
	defer unlock()
	marks, err := r.Marks()
	if err != nil {
		return err
	}
	if err := edit(marks); err != nil {
		return err
	}
	return disk.Write(r.path(marksFile), marks.CSV(), 0o644)
}

// Unmarked returns the number of written answers that await a mark.
func (c *Class) Unmarked() (n int) {
	for _, p := range c.Papers {
		n += p.count(judge.ToMark)
	}
	return n
}
