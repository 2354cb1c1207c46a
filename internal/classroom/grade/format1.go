package grade

// This file reads a folder of results in format 1, which kept no classFile. The
// papers are taken from grades.csv, and their answers from the feedback pages.

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	"krylov/internal/classroom/submission"
)

var oldAnswer = regexp.MustCompile(`(?s)<tr><td>([^<]*)<td class="number">[^</]*/ ([\d.]+)\s*<td><b class="[^"]*">([^<]*)</b>(?:<pre>([^<]*)</pre>)?` +
	`(?:<details><summary>What your code printed</summary><pre>([^<]*)</pre></details>)?(?:<details><summary>Your answer</summary><pre>([^<]*)</pre>)?`)

// oldRow is what a feedback page says of one exercise.
type oldRow struct {
	title, points, text string
	sandbox.Result
}

func oldRows(page, name string) (rows []oldRow) {
	for section := range strings.SplitSeq(page, "<h2>") {
		if !strings.HasPrefix(html.UnescapeString(section), name+": ") {
			continue
		}
		for _, m := range oldAnswer.FindAllStringSubmatch(section, -1) {
			text := func(i int) string { return html.UnescapeString(m[i]) }
			rows = append(rows, oldRow{text(1), text(2), text(6), sandbox.Result{Status: sandbox.Status(text(3)), Message: text(4), Output: text(5)}})
		}
	}
	return rows
}

// is reports whether the row is that of an exercise, which may have another number now.
func (row oldRow) is(e *sheet.Exercise) bool {
	return judge.Unnumbered(row.title) == judge.Unnumbered(e.Title)
}

// readFormat1 returns an empty class if nothing was graded into the folder.
func (r Report) readFormat1(batch *Class) (*Class, error) {
	grades, err := gradebook.ReadGrades(r.path("grades.csv"))
	if errors.Is(err, fs.ErrNotExist) {
		return &Class{}, nil
	} else if err != nil {
		return nil, err
	}
	c, sheets := &Class{}, batch.Sheets()
	for _, row := range grades {
		i := slices.IndexFunc(sheets, func(s *sheet.Sheet) bool { return s.Name == row["assignment"] })
		if i < 0 {
			more, err := sheet.Load(r.Solutions, row["assignment"])
			if err != nil {
				return nil, fmt.Errorf("the earlier grades in %s need their masters: %w", r.Dir, err)
			}
			i, sheets = len(sheets), append(sheets, more...)
		}
		c.Papers = append(c.Papers, &Paper{Student: submission.Student{Name: row["student"], ID: row["id"]}, Sheet: sheets[i], File: row["file"], Source: "where it was handed in"})
	}
	pages, rows, then := c.feedbackFiles(), map[*Paper][]oldRow{}, map[*sheet.Sheet]*sheet.Sheet{}
	proofs, _ := os.ReadFile(r.path("proofs.html")) // without it, the tasks are the master's
	for _, p := range c.Papers {
		page, _ := os.ReadFile(r.path(pages[p.Student])) // without it, the answers are missing
		if rows[p] = oldRows(string(page), p.Sheet.Name); then[p.Sheet] == nil {
			then[p.Sheet] = asGraded(p.Sheet, rows[p], string(proofs))
		}
	}
	for i, p := range c.Papers {
		p.Sheet = cmp.Or(then[p.Sheet], p.Sheet)
		p.restore(rows[p], grades[i])
	}
	return c, nil
}

// asGraded returns a master with the exercises and points of a feedback page, since
// it may have gained some since. It returns nil if the page does not fit it.
func asGraded(s *sheet.Sheet, rows []oldRow, proofs string) *sheet.Sheet {
	worth, rest := map[*notebook.Cell]json.Number{}, s.Exercises
	for _, row := range rows {
		i := slices.IndexFunc(rest, row.is)
		if i < 0 {
			return nil
		}
		worth[rest[i].Cell], rest = json.Number(row.points), rest[i+1:]
	}
	limited, err := s.Limited(worth)
	if err != nil {
		return nil
	}
	restoreTasks(limited, proofs)
	return limited
}

var oldTask = regexp.MustCompile(`<h2>[^<]*<small>([^<]*), [\d.]+ points</small></h2>\s*<details><summary>Task and model answer</summary><pre>([^<]*)</pre><pre>([^<]*)</pre>`)

// restoreTasks gives the proofs of a sheet the tasks and model answers that proofs.html has.
func restoreTasks(s *sheet.Sheet, proofs string) {
	for _, m := range oldTask.FindAllStringSubmatch(proofs, -1) {
		i := slices.IndexFunc(s.Exercises, func(e *sheet.Exercise) bool { return e.Manual && s.Name+", "+e.ID == html.UnescapeString(m[1]) })
		if i < 0 {
			continue
		}
		e := s.Exercises[i]
		e.Task = html.UnescapeString(m[2])
		for _, c := range slices.Backward(s.Master.Cells[:slices.Index(s.Master.Cells, e.Cell)]) {
			if first, _, _ := strings.Cut(c.Source, "\n"); judge.Heading(c) == e.Title {
				c.Source = first + "\n\n" + e.Task
				break
			}
		}
		e.Cell.Source = html.UnescapeString(m[3])
	}
}

// unrestored stops a run that would write over a page which could not be read back.
func unrestored(papers []*Paper) error {
	for _, p := range papers {
		if p.unrestored != nil {
			return p.unrestored
		}
	}
	return nil
}

// upgrade returns the class of a folder in format 1, with the roster that was filled in it.
func (r Report) upgrade() (*Class, error) {
	c, err := r.readFormat1(&Class{})
	if err == nil {
		err = unrestored(c.Papers)
	}
	if err != nil {
		return nil, err
	}
	c.Latest = c.sheetNames()
	c.Remarks, err = r.adoptRoster(c)
	return c, err
}

func (p *Paper) restore(rows []oldRow, row map[string]string) {
	if p.Notes = []string{row["notes"]}; row["notes"] == "" {
		p.Notes = nil
	}
	if p.Student.ID != "" {
		p.Origin = submission.OriginOf(p.File)
		p.Origin.Platform = submission.Canvas
	}
	if strings.HasPrefix(p.Student.ID, "Participant ") {
		p.Origin.Platform = submission.Moodle
	}
	whole := slices.EqualFunc(rows, p.Sheet.Exercises, oldRow.is)
	for i, e := range p.Sheet.Exercises {
		a := notAttempted(e)
		if whole {
			a.restore(rows[i])
		}
		p.Answers = append(p.Answers, a)
	}
	if !whole && rows != nil {
		p.unrestored = fmt.Errorf("the master %s is not the one by which %s was graded, so nothing was changed: name the masters of that time with --solutions, or grade the whole class again", p.Sheet.Name, p.Student)
	}
	if !whole || gradebook.Number(p.codeScore()) != row["code_score"] {
		p.Doubt = fmt.Sprintf("it had %s of %s points, but its feedback page is missing or has changed since: grade it again", row["score"], row["max_score"])
	}
}

func (a *Answer) restore(row oldRow) {
	a.Result, a.Text = row.Result, row.text
	switch {
	case a.Status == sandbox.Passed:
		a.Score = a.Points
	case a.Status == judge.Marked && a.Text == "":
		a.Status = sandbox.NotAttempted
	case a.Status == judge.Marked:
		a.Status = judge.ToMark
	}
}
