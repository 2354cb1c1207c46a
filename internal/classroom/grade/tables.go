package grade

// This file makes the results that other programs read.

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	"krylov/internal/classroom/submission"
)

// Sheets returns the sheets that were handed in, in order.
func (c *Class) Sheets() (sheets []*sheet.Sheet) {
	for _, p := range c.Papers {
		if !slices.Contains(sheets, p.Sheet) {
			sheets = append(sheets, p.Sheet)
		}
	}
	slices.SortFunc(sheets, func(a, b *sheet.Sheet) int { return strings.Compare(a.Name, b.Name) })
	return sheets
}

func (c *Class) sheetNames() (names []string) {
	for _, s := range c.Sheets() {
		names = append(names, s.Name)
	}
	return names
}

func (p *Paper) codeScore() (sum float64) {
	for _, a := range p.Answers {
		if !a.Manual {
			sum += a.Score
		}
	}
	return sum
}

// Grades returns the content of grades.csv. New columns go at its end.
func (c *Class) Grades() []byte {
	t := gradebook.Table{Head: strings.Fields("student assignment score max_score code_score max_code_score unmarked id file notes late penalty")}
	for _, p := range c.Papers {
		most, notes := 0.0, p.AllNotes()
		for _, a := range p.Answers {
			if !a.Manual {
				most += a.Points
			}
			if mark := c.Entry(a); mark.Changed {
				notes = append(notes, a.ID+": "+gradebook.Changed)
			}
			if a.Status == Overridden {
				notes = append(notes, a.ID+": "+string(Overridden))
			}
		}
		n := gradebook.Number
		t.Rows = append(t.Rows, []string{p.Student.Name, p.Sheet.Name, n(p.Score()), n(p.Sheet.Points()), n(p.codeScore()), n(most),
			strconv.Itoa(p.count(judge.ToMark)), p.Student.ID, p.File, strings.Join(notes, "; "), p.Late, n(p.Penalty)})
	}
	return t.CSV()
}

// points returns the content of points.csv, which has a row for each student and a
// column for each exercise. A cell is empty if the answer awaits its mark, or the sheet is missing.
func (c *Class) points() []byte {
	t, columns := gradebook.Table{Head: []string{"student", "id"}}, map[*sheet.Exercise]int{}
	for _, s := range c.Sheets() {
		for _, e := range s.Exercises {
			columns[e], t.Head = len(t.Head), append(t.Head, fmt.Sprintf("%s/%s (%s)", s.Name, e.ID, gradebook.Number(e.Points)))
		}
	}
	for _, papers := range c.byStudent() {
		row := append([]string{papers[0].Student.Name, papers[0].Student.ID}, make([]string, len(columns))...)
		var penalty, total float64
		for _, p := range papers {
			penalty, total = penalty+p.Penalty, total+p.Score()
			for _, a := range p.Answers {
				if a.Status != judge.ToMark {
					row[columns[a.Exercise]] = gradebook.Number(a.Score)
				}
			}
		}
		t.Rows = append(t.Rows, append(row, gradebook.Number(penalty), gradebook.Number(total)))
	}
	t.Head = append(t.Head, "penalty", "total")
	return t.CSV()
}

func (c *Class) byStudent() (groups [][]*Paper) {
	var last submission.Student
	for i, p := range c.Papers {
		if i == 0 || p.Student != last {
			groups, last = append(groups, nil), p.Student
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], p)
	}
	return groups
}

// Gradescope returns results.json for a class of one. Written answers are left
// to Gradescope's own manual grading.
func (c *Class) Gradescope() []byte {
	tests, total, notes := []map[string]any{}, 0.0, slices.Clone(c.Skipped)
	for _, p := range c.Papers {
		notes = append(notes, p.Notes...)
		for _, a := range p.Answers {
			if a.Manual {
				notes = append(notes, a.Title+" is marked by hand, and is not in this score.")
				continue
			}
			status := "failed"
			if total += a.Score; a.Status == sandbox.Passed {
				status = "passed"
			}
			tests = append(tests, map[string]any{"name": a.Title, "score": a.Score, "max_score": a.Points, "status": status, "visibility": "visible",
				"output": strings.TrimSpace(string(a.Status) + "\n" + a.Message + "\n" + a.Output), "output_format": "text", "name_format": "text"})
		}
	}
	data, _ := json.MarshalIndent(map[string]any{"score": total, "output": strings.Join(notes, "\n"), "output_format": "text", "tests": tests}, "", " ") // all are plain values
	return append(data, '\n')
}
