package gradebook

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"krylov/internal/classroom/submission"
)

// Marks is the table in which an instructor may mark with a spreadsheet. Columns are
// found by their headings and rows by their key, so the spreadsheet may sort both,
// add columns, and spoil names and numbers.
type Marks struct {
	*Table
	path    string
	columns map[string]int
	// Lacks holds our headings that the file did not have.
	Lacks map[string]bool
}

var markColumns = strings.Fields("student id assignment exercise max_points mark comment status key answer version")

// Changed is the status of a row whose answer is no longer the one that was marked.
const Changed = "answer changed since marking"

// MarkRow is a row of the table. Answer is the digest of what it is about, and Version that of the mark that it was given.
type MarkRow struct {
	Student                 submission.Student
	Sheet, Exercise, Most   string
	Points, Comment, Status string
	Key, Answer, Version    string
}

// ReadMarks reads the content of a file, which is nil if there is none.
func ReadMarks(path string, data []byte) (m *Marks, err error) {
	t := &Table{}
	if data != nil {
		isHead := func(t *Table) bool { return t.column("key") >= 0 && t.column("mark") >= 0 }
		t, err = readTable(path, data, isHead, "the columns key and mark")
	}
	if err != nil {
		return nil, err
	}
	m = &Marks{t, path, map[string]int{}, map[string]bool{}}
	for _, heading := range markColumns {
		if m.columns[heading] = t.column(heading); m.columns[heading] < 0 {
			m.columns[heading], m.Lacks[heading] = t.addColumn(heading), true
		}
	}
	return m, nil
}

var decimal = regexp.MustCompile(`^\d*[.,]?\d*([eE][-+]?\d+)?$`)

// ParsePoints returns a mark in the form in which it is stored. No mark is the empty text.
func ParsePoints(text string) (string, error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return "", nil
	}
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || !decimal.MatchString(text) || x > 1e6 {
		return "", fmt.Errorf("the mark %q is not a number of points", text)
	}
	return Number(x), nil
}

func (m *Marks) row(i int) MarkRow {
	get := func(heading string) string { return strings.TrimSpace(unescape(m.at(i, m.columns[heading]))) }
	student := submission.Student{Name: get("student"), ID: get("id")}
	return MarkRow{student, get("assignment"), get("exercise"), get("max_points"),
		get("mark"), get("comment"), get("status"), get("key"), get("answer"), get("version")}
}

// Typed returns the rows that have a key, with their points as they are stored.
func (m *Marks) Typed() (rows []MarkRow, err error) {
	for i := range m.Rows {
		row := m.row(i)
		if row.Points, err = ParsePoints(row.Points); err != nil {
			return nil, m.ErrorAt(row, err)
		}
		if row.Key != "" {
			rows = append(rows, row)
		} else if row.Points != "" {
			return nil, m.ErrorAt(row, errors.New("it has a mark but no key: enter marks in the rows that grading wrote"))
		}
	}
	return rows, nil
}

// ErrorAt names the row in which there is a problem.
func (m *Marks) ErrorAt(row MarkRow, problem error) error {
	return fmt.Errorf("%s: the row for %q, exercise %q: %w", m.path, row.Student.Name, row.Exercise, problem)
}

// Update writes each row in the place of its key, or else at the end. A row that is
// not among them becomes what other returns, and goes if nobody has typed anything in it.
func (m *Marks) Update(rows []MarkRow, other func(MarkRow) MarkRow) {
	byKey, placed := map[string]MarkRow{}, map[string]bool{}
	for _, row := range rows {
		byKey[row.Key] = row
	}
	var kept [][]string
	for i, cells := range m.Rows {
		old := m.row(i)
		row, listed := byKey[old.Key]
		switch {
		case old.Key == "":
		case listed:
			m.write(cells, row)
			placed[row.Key] = true
		default:
			row = other(old)
			if m.write(cells, row); row.Points == "" && row.Comment == "" && !m.hasOwnColumns(cells) {
				continue
			}
		}
		kept = append(kept, cells)
	}
	for _, row := range rows {
		if !placed[row.Key] {
			kept = append(kept, make([]string, len(m.Head)))
			m.write(kept[len(kept)-1], row)
		}
	}
	m.Rows = kept
}

func (m *Marks) write(cells []string, r MarkRow) {
	values := []string{r.Student.Name, r.Student.ID, r.Sheet, r.Exercise, r.Most,
		r.Points, r.Comment, r.Status, r.Key, r.Answer, r.Version}
	for i, heading := range markColumns {
		cells[m.columns[heading]] = values[i]
	}
}

func (m *Marks) hasOwnColumns(cells []string) bool {
	own := slices.Clone(cells)
	m.write(own, MarkRow{})
	return strings.TrimSpace(strings.Join(own, "")) != ""
}
