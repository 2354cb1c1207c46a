package matrixfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	indexName = regexp.MustCompile(`(?i)^(|id|index|idx|node|name|label|state|Unnamed: 0)$`)
	rColumn   = regexp.MustCompile(`^[VX]\d+$`)
)

// findLabels finds the labels that their spelling or --labels gives away. Those
// that only the shape of a table shows are left to table.finish.
func (s *sheet) findLabels() {
	if s.Labels == "" && !s.isGraph() && len(s.ahead) > 2 && repeatsLabels(s.ahead[0].cells, s.ahead[1:]) {
		s.takeHeader()
	}
	if s.endsWithLabels() {
		s.moveLabelsFirst()
		return
	}
	if len(s.ahead) > 1 && s.startsWithHeader() {
		s.namedTwice = s.Labels == "" && len(s.header.cells) == len(s.ahead[0].cells) && s.ahead[0].cells[0] == ""
		s.takeHeader()
	}
	first, names := s.ahead[0], s.header.cells
	short := len(names) > 0 && len(names) == len(first.cells)-1 // as R writes it
	switch {
	case s.Labels != "":
		if s.labelled("rows") {
			s.rowLabels = "--labels " + s.Labels + " makes the first column labels"
		}
	case len(names) > 1 && names[0] == "" && !slices.Contains(names[1:], ""):
		s.rowLabels = fmt.Sprintf("line %d starts with an empty cell, so the first column was taken for labels", s.header.line)
	case short && (s.header.startsQuoted() && first.startsQuoted() && !strings.Contains(first.cells[0], ",") ||
		opens(names, s.column(0)) || counts(s.column(0)) && (counts(names) || all(names, rColumn.MatchString) || entryNames.find(names) != nil || edgeNames.find(names) != nil)):
		s.rowLabels = fmt.Sprintf("line %d has no name for the first column, so that was taken for labels", s.header.line)
	case !s.isGraph() && repeatsLabels(names, s.ahead):
		s.rowLabels = fmt.Sprintf("line %d repeats the first column, so that was taken for labels", s.header.line)
	case len(names) == len(first.cells) && indexName.MatchString(names[0]) && entryNames.find(names[1:]) != nil:
		s.rowLabels = fmt.Sprintf("the first column, %q, was taken for labels", names[0])
	case !s.isGraph() && (isLabel(first.cells[0]) || len(s.ahead) > 1 && all(s.column(0), isName)):
		s.rowLabels = fmt.Sprintf("line %d starts with %.40q, which is no number, so the first column was taken for labels", first.line, first.cells[0])
	}
}

// endsWithLabels reports whether the lines ahead are numbers, and then a word.
func (s *sheet) endsWithLabels() bool {
	namesAList := entryNames.find(s.header.cells) != nil || edgeNames.find(s.header.cells) != nil
	if s.Labels != "" || s.isGraph() || len(s.ahead) < 2 || namesAList {
		return false
	}
	labels := map[string]bool{}
	for _, r := range s.ahead {
		last := len(r.cells) - 1
		if last == 0 || !all(r.cells[:last], isValue) || !isName(r.cells[last]) && !repeatsLabels(s.header.cells, s.ahead) {
			return false
		}
		labels[r.cells[last]] = true
	}
	return len(labels) == len(s.ahead) && (len(s.header.cells) < 2 || s.header.cells[0] != "")
}

func (s *sheet) moveLabelsFirst() {
	s.labelsLast = true
	s.rowLabels = fmt.Sprintf("line %d ends with a word, so the last column was taken for labels", s.ahead[0].line)
	if len(s.header.cells) == len(s.ahead[0].cells) {
		s.header.cells = lastFirst(s.header.cells)
	}
	for i, r := range s.ahead {
		s.ahead[i].cells = lastFirst(r.cells)
	}
}

func lastFirst(cells []string) []string {
	return slices.Concat(cells[len(cells)-1:], cells[:len(cells)-1])
}

// startsWithHeader reports whether the first line ahead names the columns, although with numbers.
func (s *sheet) startsWithHeader() bool {
	first, second := s.ahead[0].cells, s.ahead[1].cells
	short := len(second) - len(first)
	switch {
	case s.Labels != "":
		missing := len(second) - len(s.header.cells)
		return s.labelled("columns") && (s.header.cells == nil || missing != 0 && missing != 1 || short == 1)
	case short == 1:
		return s.ahead[0].startsQuoted() && s.ahead[1].startsQuoted() || opens(first, s.column(0)[1:]) ||
			isLabel(second[0]) && !isLabel(first[0]) && counts(first)
	}
	return short == 0 && len(first) > 1 && first[0] == "" && second[0] != "" && !slices.Contains(first[1:], "")
}

// opens reports whether the columns' names start with the labels of the first rows, of which there are several.
func opens(names, labels []string) bool {
	n := min(len(names), len(labels))
	return n > 1 && slices.Equal(names[:n], labels[:n])
}

// repeatsLabels reports whether a header names the columns as the first or the last cells name the rows, and not only
// with numbers. Any spelling, such as 18-24 or 1/x, is then a label.
func repeatsLabels(header []string, rows []record) bool {
	var first, last []string
	for _, r := range rows {
		if len(r.cells) != len(header) {
			return false
		}
		first, last = append(first, r.cells[0]), append(last, r.cells[len(header)-1])
	}
	return len(rows) > 0 && (opens(header[1:], first) && !all(first, isValue) || opens(header[:len(header)-1], last) && !all(last, isValue))
}

// data drops the label of a line.
func (s *sheet) data(cells []string) []string {
	if s.rowLabels != "" {
		return cells[1:]
	}
	return cells
}

// names returns those of the columns of data, or nil.
func (s *sheet) names() []string {
	width := len(s.data(s.ahead[0].cells))
	if extra := len(s.header.cells) - width; extra == 0 || extra == 1 && s.rowLabels != "" {
		return s.header.cells[extra:]
	}
	return nil
}
