package report

// This file makes the tables that other programs read. New columns go at their ends.

import (
	"fmt"
	"strconv"
	"strings"

	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/sheet"
)

var number = gradebook.Number

// grades returns grades.csv, which has a row for each paper.
func (c *Class) grades() []byte {
	const head = "student assignment score max_score code_score max_code_score unmarked id file notes late penalty"
	t := gradebook.Table{Head: strings.Fields(head)}
	for _, p := range c.Papers {
		notes, code := p.AllNotes(), matching(p.Answers, (*Answer).IsCode)
		for _, a := range p.Answers {
			if a.Changed {
				notes = append(notes, a.ID+": "+gradebook.Changed)
			} else if a.Standing() == overridden {
				notes = append(notes, a.ID+": "+string(overridden))
			}
		}
		t.Rows = append(t.Rows, []string{p.Student.Name, p.Sheet.Name, number(p.Score()), number(p.Sheet.Points()),
			number(sum(code, (*Answer).Earned)), number(sum(code, func(a *Answer) float64 { return a.Points })),
			strconv.Itoa(p.Unmarked()), p.Student.ID, p.File, strings.Join(notes, "; "), p.Late.Text, number(p.TakenOff())})
	}
	return t.CSV()
}

// points returns points.csv, which has a row for each student and a column for each
// exercise. A cell is empty if the answer has no mark yet, or the sheet is missing.
func (c *Class) points() []byte {
	t, columns := gradebook.Table{Head: []string{"student", "id"}}, map[*sheet.Exercise]int{}
	for _, s := range c.Sheets {
		for _, e := range s.Exercises {
			columns[e], t.Head = len(t.Head), append(t.Head, fmt.Sprintf("%s/%s (%s)", s.Name, e.ID, number(e.Points)))
		}
	}
	for _, papers := range c.byStudent() {
		row := append([]string{papers[0].Student.Name, papers[0].Student.ID}, make([]string, len(columns))...)
		var penalty, total float64
		for _, p := range papers {
			penalty, total = penalty+p.TakenOff(), total+p.Score()
			for _, a := range p.Answers {
				if !a.isOpen() || a.Earned() > 0 {
					row[columns[a.Exercise]] = number(a.Earned())
				}
			}
		}
		t.Rows = append(t.Rows, append(row, number(penalty), number(total)))
	}
	t.Head = append(t.Head, "penalty", "total")
	return t.CSV()
}

// term returns term.csv, which has a row for each person and a column for each sheet.
func (c *Class) term(records []*record) []byte {
	t := gradebook.Table{Head: []string{"name", "student"}}
	for _, s := range c.Sheets {
		t.Head = append(t.Head, fmt.Sprintf("%s (%s)", s.Title(), number(s.Points())))
	}
	t.Head = append(t.Head, "total", "max_total", "unmarked")
	for _, r := range records {
		row, unmarked := append([]string{r.Name, strings.Join(r.As, "; ")}, make([]string, len(c.Sheets))...), 0
		for i, p := range r.Papers {
			if p != nil {
				row[2+i], unmarked = number(p.Score()), unmarked+p.Unmarked()
			}
		}
		t.Rows = append(t.Rows, append(row, number(r.Total), number(c.Points()), strconv.Itoa(unmarked)))
	}
	return t.CSV()
}
