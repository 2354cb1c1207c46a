package matrixfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A list has at most listWidth cells on a line, with a label. Its first lookahead
// lines are more than any table of that width has.
const (
	listWidth = 5
	lookahead = 8
)

// sheet is text in cells: a table, a list of entries or a list of edges. Its first
// lines are read ahead, since they show which it is and what in it has names.
type sheet struct {
	*reader
	delimiter    rune   // 0 for white space
	settled      bool   // the delimiter is that of the data
	comma, point string // the first number with each kind of decimal mark
	header       record // the last line before the data
	rowLabels    string // why the first column is taken for labels, or empty
	namedTwice   bool   // the header has replaced one that was as wide
	labelsLast   bool   // they are in the last column, which is moved to the front
	ahead        []record
	opening      []record // the last lines up to the end of those ahead, with titles and header
}

type record struct {
	line  int
	text  string
	cells []string
}

func (r record) startsQuoted() bool { return strings.HasPrefix(strings.TrimSpace(r.text), `"`) }

// rowReader takes the cells of the data, line by line.
type rowReader interface {
	row(cells []string) error
	finish() error
}

func (in *reader) sheet() error {
	s := &sheet{reader: in}
	if err := s.open(); err != nil {
		return err
	}
	if len(s.ahead) == 0 {
		return fmt.Errorf("the file holds no row of numbers, only text such as %.60q (an edge list needs %s)", s.header.text, graphFlags)
	}
	if s.isGraph() && !s.isStacked() {
		if s.holdsAdjacencyMatrix() {
			return s.adjacencyMatrix()
		}
		s.openGraph()
	}
	to, err := s.choose()
	if err != nil {
		return err
	}
	last := in.number
	for _, r := range s.ahead {
		if in.number = r.line; in.err != nil {
			break
		}
		if err := to.row(r.cells); err != nil {
			return err
		}
	}
	for in.number = last; s.nextRow(); {
		cells, err := s.cells()
		if err == nil && len(cells) > 0 {
			if s.labelsLast {
				cells = lastFirst(cells)
			}
			err = to.row(cells)
		}
		if err != nil {
			return err
		}
	}
	if in.err != nil {
		return in.err
	}
	return to.finish()
}

// open passes over titles and the columns' names, and reads ahead.
func (s *sheet) open() error {
	for more := true; more; more = s.nextRow() {
		cells, err := s.cells()
		r := record{s.number, s.line, cells}
		s.opening = append(s.opening[max(0, len(s.opening)-2*lookahead):], r)
		switch {
		case err != nil:
			return err
		case len(cells) == 0:
		case s.isGraph() && !s.settled && s.Labels != "none" && edgeNames.find(cells) != nil:
			s.header, s.ahead, s.settled = r, nil, true
		case len(s.ahead) == 0 && s.Labels == "" && isStackHeader(cells) && !isStackHeader(s.header.cells):
			s.header = r
		case len(s.ahead) == 0 && (len(cells) == 1 || !s.isGraph()) && isHeading(cells) && !s.belongsUnderHeader(cells):
			s.header = r
		default:
			s.ahead, s.settled = append(s.ahead, r), s.settled || !s.isGraph() || len(cells) > 1 && isWhole(cells[0]) && isWhole(cells[1])
		}
		if len(s.ahead) == lookahead || len(s.ahead) >= 4 && len(cells) > listWidth {
			break
		}
	}
	s.settled = true
	return nil
}

// nextRow passes over comments, but not over a row whose label, such as %fat, is the name of a column, nor over an
// entry of a stacked table.
func (s *sheet) nextRow() bool {
	for s.next() {
		if !s.isComment() {
			return true
		}
		label, _, parted := strings.Cut(s.line, string(s.delimiter))
		if parted && len(label) > 1 && (slices.Contains(s.header.cells, label) || s.isStackedEntry()) {
			return true
		}
	}
	return false
}

// endsInAGap reports whether the line that is being taken ends with a delimiter, and so perhaps with an empty cell.
func (s *sheet) endsInAGap() bool {
	text := s.line
	if i := slices.IndexFunc(s.ahead, func(r record) bool { return r.line == s.number }); i >= 0 {
		text = s.ahead[i].text
	}
	return strings.HasSuffix(text, string(s.delimiter))
}

// isHeading reports whether a line before the first row is a title or the columns' names.
func isHeading(cells []string) bool {
	numeric := slices.ContainsFunc(cells, func(cell string) bool {
		return !isLabel(cell) && (strings.ContainsAny(cell, "0123456789") || isValue(cell))
	})
	return !numeric || len(cells) > 1 && isLabel(cells[0]) && (isLabel(cells[1]) && cells[0] != "" || all(cells, isName))
}

// belongsUnderHeader reports whether a line with words or gaps, which could be another heading, is the first of the data.
func (s *sheet) belongsUnderHeader(cells []string) bool {
	names := s.header.cells
	switch {
	case isStackHeader(names):
		return len(cells) == 3 && isValue(cells[2]) || names[0] == "" && cells[0] != ""
	case len(names) < 3 || len(cells) > len(names) || cells[0] == "":
		return false
	}
	return cells[0] == names[1] || len(cells) == len(names) && cells[1] == "" && slices.ContainsFunc(cells, isValue)
}

// takeHeader makes the first line ahead the header.
func (s *sheet) takeHeader() { s.header, s.ahead = s.ahead[0], s.ahead[1:] }

// column returns a column of the lines ahead.
func (s *sheet) column(j int) (cells []string) {
	for _, r := range s.ahead {
		if j < len(r.cells) {
			cells = append(cells, r.cells[j])
		}
	}
	return cells
}

// choose returns the reader for the kind of sheet.
func (s *sheet) choose() (rowReader, error) {
	if s.isStacked() {
		return &stacked{sheet: s, rows: map[string]int{}, columns: map[string]int{}}, nil
	}
	s.findLabels()
	var rows [][]string
	for _, r := range s.ahead {
		rows = append(rows, s.data(r.cells))
	}
	entries, edges, width := entryNames.find(s.names()), edgeNames.find(s.names()), len(rows[0])
	switch {
	case s.isGraph():
		if len(edges) == 3 && !edgeNames[2].MatchString(s.names()[edges[2]]) {
			s.note("the column %.40q was taken for the weights", s.names()[edges[2]])
		}
		return &selection{rowReader: newGraph(s.request, &s.m, s.value), sheet: s, at: edges}, nil
	case s.Format == "table", s.Format == "" && (!s.square || width < 3 || width > 4 && entries == nil):
		return &table{sheet: s}, nil
	case s.Format == "" && edges != nil:
		return nil, fmt.Errorf("the names %.60q are those of an edge list: add %s, or --format triplets", s.header.text, graphFlags)
	case s.Format == "" && entries == nil:
		if isList, err := s.guess(rows); !isList {
			return &table{sheet: s}, err
		}
	}
	if s.Labels == "" && s.rowLabels == "" && entries == nil {
		if err := checkUnlabelled(rows); err != nil {
			s.number = s.ahead[0].line
			return nil, err
		}
	}
	if entries == nil {
		entries = edges
	}
	return &selection{rowReader: &triplets{request: s.request, m: &s.m, value: s.value, sure: s.Format != "" || entries != nil}, sheet: s, at: entries}, nil
}

// guess reports whether the first rows, of three or four numbers, are those of a list of entries.
func (s *sheet) guess(rows [][]string) (isList bool, err error) {
	switch width := len(rows[0]); {
	case len(rows) > width+1:
		return !slices.ContainsFunc(rows[:width+1], func(row []string) bool { return len(row) < 2 || !isWhole(row[0]) || !isWhole(row[1]) }), nil
	case !coversSquare(rows):
		return false, nil
	case len(rows) == width:
		s.note("read as a %d×%d table; if each line is an entry, i j value, add --format triplets", width, width)
		return false, nil
	case s.Labels == "" && (len(rows) == width+1 && counts(rows[0]) || len(rows) == width-1 && counts(s.column(0))):
		return false, errors.New("this could be a table with numbers for labels, or a list of entries: add --format table or --format triplets")
	}
	return true, nil
}
