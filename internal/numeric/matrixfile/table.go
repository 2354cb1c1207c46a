package matrixfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// table reads a dense matrix with a row on each line.
type table struct {
	*sheet
	top, side []string // the first row without its label, and the first cell of each line
}

func (t *table) row(cells []string) error {
	m := &t.m
	if m.Rows <= len(t.top)+1 { // more would be of no use to a square matrix
		t.side = append(t.side, strings.Clone(cells[0]))
	}
	if t.isShort(cells) && t.endsInAGap() {
		cells = append(cells, "")
	}
	if cells = t.data(cells); m.Rows == 0 {
		m.Cols, t.top = len(cells), cells
	}
	for j, cell := range cells {
		v, err := t.value(cell)
		if err != nil {
			return t.explain(fmt.Errorf("in column %d, %w", j+1, err))
		}
		t.add(m.Rows, j, v)
	}
	if m.Rows++; len(cells) != m.Cols {
		return t.explain(fmt.Errorf("the row has %d entries, but the first has %d", len(cells), m.Cols))
	}
	if m.Rows > maxOrder || float64(m.Rows)*float64(m.Cols) > maxEntries {
		return fmt.Errorf("the matrix is too large: the limits are order %d and %d entries", maxOrder, maxEntries)
	}
	return nil
}

// isShort reports whether a row has fewer cells than the first, or the first than the second.
func (t *table) isShort(cells []string) bool {
	if t.m.Rows == 0 {
		return len(t.ahead) > 1 && len(cells) < len(t.ahead[1].cells)
	}
	return len(t.data(cells)) < t.m.Cols
}

func (t *table) explain(err error) error {
	if t.rowLabels != "" {
		return fmt.Errorf("%w (%s)", err, t.rowLabels)
	}
	return err
}

func (t *table) finish() error {
	m := &t.m
	if t.Labels == "" {
		t.dropNumericLabels()
	}
	err := m.checkShape(t.square)
	switch {
	case err == nil:
		return nil
	case m.Rows == m.Cols+1 && t.rowLabels != "":
		return fmt.Errorf("%w: if the first row numbers the columns, add --labels both", t.explain(err))
	case t.rowLabels != "":
		return t.explain(err)
	case m.Rows == m.Cols+1:
		err = fmt.Errorf("%w: if the first row numbers the columns, add --labels columns", err)
	case m.Rows == m.Cols-1:
		err = fmt.Errorf("%w: is the file cut short? If the first column numbers the rows, add --labels %s", err, map[bool]string{true: "rows", false: "both"}[t.names() == nil])
	case m.Rows < m.Cols:
		err = fmt.Errorf("%w: is the file cut short, or is a column no part of the matrix?", err)
	}
	return listAdvice(err, m.Cols)
}

// dropNumericLabels removes a first row or column of numbers that are plainly labels.
func (t *table) dropNumericLabels() {
	m, down, right := &t.m, 0, 0
	tall, wide := t.square && m.Rows == m.Cols+1 && m.Cols > 1, t.square && m.Cols == m.Rows+1 && m.Rows > 1
	switch {
	case t.rowLabels != "": // the corner may name the index, as pandas writes it
		below := t.side[1:]
		if t.names() == nil && len(t.top) > 1 && (slices.Equal(t.top, below) || len(t.top) > 2 && counts(t.top) && counts(below) ||
			tall && (countsFrom(0, t.top) || all(below, isNumber))) {
			down = 1
			t.noteDoubtfulLabels(t.top, below, t.ahead[0].line)
		} else if names := t.names(); names != nil {
			t.noteDoubtfulLabels(names, t.side, t.header.line)
		}
	case tall && countsFrom(0, t.top) && (m.Cols > 2 || !all(t.side, bare)): // two columns of integers may be edges
		down = 1
		t.note("line %d, which counts from 0, was taken for the columns' names (--labels columns)", t.ahead[0].line)
	case wide && t.sideIsIndex():
		right = 1
		t.note("the first column was taken for the rows' labels (--labels rows)")
	case t.square && m.Rows == m.Cols && m.Rows > 3 && countsFrom(0, t.top):
		t.note("line %d, which counts from 0, was taken for a row of the matrix (--labels none); if it numbers the columns, see --labels", t.ahead[0].line)
	case t.square && m.Rows == m.Cols && m.Rows > 3 && (countsFrom(0, t.side) || counts(t.side) && t.ahead[0].startsQuoted()):
		t.note("the first column, which counts up, was taken for part of the matrix (--labels none); if it numbers the rows, see --labels")
	}
	if down+right > 0 {
		m.Renumber(func(i, j int) (int, int) { return i - down, j - right })
		m.Rows, m.Cols = m.Rows-down, m.Cols-right
	}
}

// noteDoubtfulLabels speaks up where the names of the columns could be the first row of a matrix whose corner is
// spoilt, or are those of the rows in another order.
func (t *table) noteDoubtfulLabels(columns, rows []string, line int) {
	sorted := func(names []string) []string { return slices.Sorted(slices.Values(names)) }
	switch {
	case !t.square:
	case !slices.Equal(columns, rows) && slices.Equal(sorted(columns), sorted(rows)):
		t.note("the rows and the columns have the same labels in different orders, and were not sorted: " +
			"that changes the eigenvalues")
	case all(columns, isNumber) && (!counts(columns) || t.namedTwice):
		t.note("line %d and the first column were taken for labels (--labels both); "+
			"if they are part of the matrix, put a number in the corner", line)
	}
}

// sideIsIndex reports whether the first column, which is one too many, looks like an index.
func (t *table) sideIsIndex() bool {
	if names := t.names(); countsFrom(0, t.side) || names != nil && (indexName.MatchString(names[0]) || slices.Equal(names[1:], t.side)) {
		return true
	}
	first, _ := strconv.Atoi(t.side[0]) // if it is no integer, it does not count
	distinct := len(slices.Compact(slices.Sorted(slices.Values(t.side)))) == len(t.side)
	return len(t.side) > 2 && (countsFrom(first, t.side) || distinct && all(t.side, bare) && !slices.ContainsFunc(t.top[1:], bare) && !slices.ContainsFunc(t.column(1), bare))
}

// bare reports whether a cell is written as an integer, as an index is.
func bare(cell string) bool { return isWhole(cell) && !strings.ContainsAny(cell, ".,eE") }

// listAdvice adds to an error about the shape what else that many columns may be.
func listAdvice(err error, cols int) error {
	switch cols {
	case 2:
		return fmt.Errorf("%w; if the lines are edges, add %s", err, graphFlags)
	case 3, 4:
		return fmt.Errorf("%w; if the lines are entries, i j value, add --format triplets", err)
	}
	return err
}
