package matrixfile

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"krylov/internal/base/memory"
)

// stacked reads what pandas writes for stack(): on each line the label of a row, that of a column, and the entry.
type stacked struct {
	*sheet
	rows, columns map[string]int // numbered as they come
	lines         int
}

// isStackHeader reports whether a line has two unnamed indices, or two names and the 0 of an unnamed series.
func isStackHeader(cells []string) bool {
	if len(cells) != 3 || (cells[0] == "") != (cells[1] == "") {
		return false
	}
	number, numbered := whole(cells[2])
	return cells[0] == "" && (numbered && number == 0 || isLabel(cells[2])) || cells[2] == "0" && all(cells[:2], isLabel)
}

// isStacked leaves a list with named indices to the other readers, if its labels are numbers or it is a graph.
func (s *sheet) isStacked() bool {
	if !isStackHeader(s.header.cells) || s.Labels != "" {
		return false
	}
	return s.header.cells[0] == "" || !s.isGraph() && !all(s.column(1), isValue)
}

// isStackedEntry reports whether the present line has two labels and an entry, under the header of such lines.
func (s *sheet) isStackedEntry() bool {
	cells := strings.Split(s.line, string(s.delimiter))
	return isStackHeader(s.header.cells) && len(cells) == 3 && isValue(cells[2]) && !strings.HasPrefix(cells[0][1:], " ")
}

func (t *stacked) row(cells []string) error {
	if len(cells) == 2 && t.endsInAGap() {
		cells = append(cells, "")
	}
	if len(cells) != 3 {
		return fmt.Errorf("the line has %d cells, but two labels and an entry belong on it", len(cells))
	}
	if cells[0] == "" || cells[1] == "" {
		return errors.New("a label is missing")
	}
	v, err := t.value(cells[2])
	if err != nil {
		return err
	}
	if t.lines++; t.lines%(1<<18) == 0 {
		err = memory.Check("the labels", 100*float64(len(t.rows)+len(t.columns)))
	}
	return cmp.Or(err, t.m.add(numberOf(t.rows, cells[0]), numberOf(t.columns, cells[1]), v))
}

func numberOf(labels map[string]int, label string) int {
	label = asSeen(label)
	if _, ok := labels[label]; !ok {
		labels[strings.Clone(label)] = len(labels)
	}
	return labels[label]
}

func (t *stacked) finish() error {
	m := &t.m
	m.Rows, m.Cols = len(t.rows), len(t.columns)
	column, odd := make([]int, m.Cols), ""
	for label, j := range t.columns {
		i, ok := t.rows[label]
		if column[j] = i; !ok {
			odd = max(odd, label)
		}
	}
	for label := range t.rows {
		if _, ok := t.columns[label]; !ok {
			odd = max(odd, label)
		}
	}
	switch {
	case t.lines > m.Rows*m.Cols:
		return errors.New("some pair of labels has more than one entry")
	case t.lines < m.Rows*m.Cols && odd != "":
		return fmt.Errorf("entries are missing, and %.40q labels only a row or only a column: mend it, or save the whole table", odd)
	case t.lines < m.Rows*m.Cols:
		t.note("%d entries are missing, and were taken for 0", m.Rows*m.Cols-t.lines)
	}
	if odd == "" {
		m.Renumber(func(i, j int) (int, int) { return i, column[j] })
	}
	return t.keepWhatIsAsked(t.request)
}
