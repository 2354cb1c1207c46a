// Package gradebook reads and writes the spreadsheets of grading: the marks
// that an instructor enters, and the roster that a platform exports.
package gradebook

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"krylov/internal/base/disk"
)

// Table is a header and its rows, all of one length.
type Table struct {
	Head []string
	Rows [][]string
	// Warning is about a guess that reading took, if any.
	Warning string

	// folded holds the headings, and found the answers of column.
	folded []string
	found  map[string]int
}

// readTable reads a file however a spreadsheet saved it. The header is the first
// row that isHead accepts, with any of the usual delimiters; needs says what that takes.
func readTable(path string, data []byte, isHead func(*Table) bool, needs string) (*Table, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return nil, fmt.Errorf("%s is a workbook or an archive: save the sheet as CSV", path)
	}
	text, err := disk.DecodeText(data)
	warning := ""
	if err != nil {
		warning = fmt.Sprintf("%s: %v, so the file was read as Windows-1252; if names look wrong, save it as CSV UTF-8", path, err)
		text, _ = charmap.Windows1252.NewDecoder().Bytes(data) // every byte has a meaning
	}
	lines := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimRight(string(text), "\x1a\x00"))
	var best *Table
	for _, delimiter := range ",;\t|" {
		t, errParse := parseTable(lines, delimiter, isHead)
		if t != nil && (best == nil || t.headings() > best.headings()) {
			best, err = t, errParse
		}
	}
	switch {
	case best == nil:
		return nil, fmt.Errorf("%s has no header row with %s", path, needs)
	case err != nil:
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	best.Warning = warning
	return best, nil
}

func parseTable(text string, delimiter rune, isHead func(*Table) bool) (t *Table, err error) {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = delimiter, -1, delimiter != '\t'
	for {
		row, err := r.Read()
		var bad *csv.ParseError
		switch {
		case errors.As(err, &bad) && t == nil:
			continue // a title, or another delimiter's quotes
		case errors.As(err, &bad):
			return t, fmt.Errorf("line %d has a stray or unclosed quote", bad.StartLine)
		case err != nil:
			return t, nil //nolint:nilerr // the end of the text
		}
		for len(row) > 0 && strings.TrimSpace(row[len(row)-1]) == "" {
			row = row[:len(row)-1]
		}
		if t == nil && isHead(&Table{Head: row}) {
			t = &Table{Head: row}
		} else if t != nil && len(row) > 0 {
			for len(t.Head) < len(row) {
				t.addColumn("")
			}
			t.Rows = append(t.Rows, append(row, make([]string, len(t.Head)-len(row))...))
		}
	}
}

// headings counts the columns that have one.
func (t *Table) headings() int {
	return len(slices.DeleteFunc(slices.Clone(t.Head), func(h string) bool { return h == "" }))
}

// column returns the index of the first of these headings that the table has, or -1.
func (t *Table) column(headings ...string) int {
	if t.found == nil || len(t.folded) != len(t.Head) { // Columns are only ever added.
		t.folded, t.found = nil, map[string]int{}
		for _, heading := range t.Head {
			t.folded = append(t.folded, fold(heading))
		}
	}
	for _, heading := range headings {
		i, known := t.found[heading]
		if !known {
			i = slices.Index(t.folded, fold(heading))
			t.found[heading] = i
		}
		if i >= 0 {
			return i
		}
	}
	return -1
}

// cell returns a row's value under the first of these headings that the table has.
func (t *Table) cell(row int, headings ...string) string { return t.at(row, t.column(headings...)) }

// at returns a value, or nothing if the column is -1.
func (t *Table) at(row, column int) string {
	if column < 0 {
		return ""
	}
	return strings.TrimSpace(t.Rows[row][column])
}

func (t *Table) addColumn(heading string) int {
	t.Head = append(t.Head, heading)
	for i := range t.Rows {
		t.Rows[i] = append(t.Rows[i], "")
	}
	return len(t.Head) - 1
}

var (
	formula  = regexp.MustCompile(`^([\t\r\n]|[\s\pZ]*[=+\-@＝＋－＠])`)
	harmless = regexp.MustCompile(`^-(\d[\d.,]*)?$`) // Moodle writes - for no grade
)

// CSV returns the table as UTF-8 with commas. A cell that a spreadsheet would
// take for a formula gets an apostrophe in front.
func (t *Table) CSV() []byte {
	var b bytes.Buffer
	w := csv.NewWriter(&b)
	for _, row := range append([][]string{t.Head}, t.Rows...) {
		row = slices.Clone(row)
		for i, cell := range row {
			if formula.MatchString(cell) && !harmless.MatchString(cell) {
				row[i] = "'" + cell
			}
		}
		_ = w.Write(row) // to memory
	}
	w.Flush()
	return b.Bytes()
}

// unescape undoes what CSV does to a cell.
func unescape(cell string) string {
	if rest, escaped := strings.CutPrefix(cell, "'"); escaped && formula.MatchString(rest) {
		return rest
	}
	return cell
}

// Number writes points without the noise of binary fractions.
func Number(x float64) string { return strconv.FormatFloat(math.Round(x*1e6)/1e6, 'f', -1, 64) }
