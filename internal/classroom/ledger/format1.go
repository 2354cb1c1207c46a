package ledger

// This file takes over a folder of results in format 1, which kept nothing else. The
// attempts are taken from grades.csv, and their answers from the feedback pages.

import (
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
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

// readFormat1 returns an empty migration if nothing was graded into the folder.
func (l *Ledger) readFormat1(solutions string) (*Migration, error) {
	m := &Migration{Unreadable: map[*Attempt]error{}}
	grades, err := gradebook.ReadGrades(filepath.Join(l.dir, "grades.csv"))
	if errors.Is(err, fs.ErrNotExist) {
		return m, nil
	} else if err != nil {
		return nil, err
	}
	read := func(name string) string {
		data, _ := os.ReadFile(filepath.Join(l.dir, name)) // without it, its answers or tasks are missing
		return string(data)
	}
	bySheet, students := map[string][]map[string]string{}, []submission.Student{}
	for _, row := range grades {
		bySheet[row["assignment"]], students = append(bySheet[row["assignment"]], row), append(students, studentOf(row))
	}
	pages, names := submission.FileNames(students), slices.Sorted(maps.Keys(bySheet))
	for _, name := range names {
		masters, err := sheet.Load(solutions, name)
		if err != nil {
			return nil, fmt.Errorf("the earlier grades in %s need their masters: %w", l.dir, err)
		}
		var then *sheet.Sheet
		var rows [][]oldRow
		for _, row := range bySheet[name] {
			rows = append(rows, oldRows(read("feedback/"+pages[studentOf(row)]+".html"), name))
			if then == nil {
				then = asGraded(masters[0], rows[len(rows)-1], read("proofs.html"))
			}
		}
		if then == nil {
			then = masters[0]
		}
		s, err := l.PutMaster(then)
		if err != nil {
			return nil, err
		}
		m.Masters = append(m.Masters, Master{name, s.File})
		for i, row := range bySheet[name] {
			m.restore(s, row, rows[i])
		}
	}
	run := &Run{Sheets: names}
	m.Runs = []*Run{run}
	// The filled roster stands for the export, if it is clear which columns were filled.
	export := gradebook.Export{Path: filepath.Join(l.dir, "roster.csv"), Data: []byte(read("roster.csv"))}
	roster, err := gradebook.ReadRoster(export)
	if err != nil || roster.GradeColumn() == "" && slices.ContainsFunc(names, func(s string) bool { return !roster.Has(s) }) {
		return m, nil //nolint:nilerr // the roster is put aside
	}
	run.Roster, err = l.PutExport(&export)
	return m, err
}

func studentOf(row map[string]string) submission.Student {
	return submission.Student{Name: row["student"], ID: row["id"]}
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

func (m *Migration) restore(s *Sheet, row map[string]string, rows []oldRow) {
	a := &Attempt{Student: studentOf(row), Sheet: s.Name, Source: "where it was handed in", File: row["file"], Format: 1}
	if a.Student.ID != "" {
		a.Origin = submission.OriginOf(a.File)
		a.Origin.Platform = submission.Canvas
	}
	if strings.HasPrefix(a.Student.ID, "Participant ") {
		a.Origin.Platform = submission.Moodle
	}
	v := m.takeOver(a, "", s)
	if row["notes"] != "" {
		v.Notes = []string{row["notes"]}
	}
	whole, codeScore := slices.EqualFunc(rows, s.Exercises, oldRow.is), 0.0
	if whole {
		v.Answers = map[string]judge.Answer{}
		for i, e := range s.Exercises {
			v.Answers[e.ID] = rows[i].answer(e)
			codeScore += v.Answers[e.ID].Score
		}
	} else if rows != nil {
		m.Unreadable[a] = fmt.Errorf("the master %s is not the one by which %s was graded, so nothing was changed: "+
			"name the masters of that time with --solutions, or grade the whole class again", s.Name, a.Student)
	}
	if !whole || gradebook.Number(codeScore) != row["code_score"] {
		v.Doubt = fmt.Sprintf("it had %s of %s points, but its feedback page is missing or has changed since: grade it again",
			row["score"], row["max_score"])
	}
}

func (row oldRow) answer(e *sheet.Exercise) judge.Answer {
	a := judge.Answer{Result: row.Result, Text: row.text}
	if row.text != "" {
		a.Cells = []judge.Cell{{Source: row.text}}
	}
	switch {
	case a.Status == sandbox.Passed:
		a.Score = e.Points
	case a.Status == judge.Marked && a.Text == "":
		a.Status = sandbox.NotAttempted
	case a.Status == judge.Marked:
		a.Status = judge.ToMark
	}
	return a
}
