package eval

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"
	"sort"
	"strings"
)

// source is the text of a cell that was run.
type source struct {
	Cell
	serial  int
	file    string      // its name in line directives
	lines   []int       // the offset of each line
	typedAt map[int]int // the numbers that the lines had before inInitOrder
}

func newSource(serial int, c Cell) *source {
	c.Source = strings.TrimPrefix(strings.ReplaceAll(c.Source, "\r\n", "\n"), "\ufeff")
	s := &source{Cell: c, serial: serial, file: fmt.Sprintf("cell%d", serial), lines: []int{0}}
	for i := range len(c.Source) {
		if c.Source[i] == '\n' {
			s.lines = append(s.lines, i+1)
		}
	}
	return s
}

// offset returns the offset in the cell of a position in it.
func (s *source) offset(p token.Position) int {
	return s.lines[min(max(p.Line, 1), len(s.lines))-1] + max(p.Column, 1) - 1
}

// lineAt returns the number of the line that holds an offset.
func (s *source) lineAt(offset int) int { return sort.SearchInts(s.lines, offset+1) }

// directive returns the comment that gives the next character the position of offset.
func (s *source) directive(offset int) string {
	line := s.lineAt(offset)
	return fmt.Sprintf("/*line %s:%d:%d*/", s.file, line, offset-s.lines[line-1]+1)
}

// generated marks code that belongs to no cell.
const (
	generated     = "/*line " + generatedFile + ":1:1*/"
	generatedFile = "generated"
)

// edit replaces the text from start to end.
type edit struct {
	start, end int
	text       string
}

// rewrite returns text[start:end] with the edits in that range applied. What is
// left of the cell keeps its positions, so errors point at what the user wrote.
// Insertions at one offset keep their order.
func (s *source) rewrite(text string, start, end int, edits []edit) string {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	var b strings.Builder
	b.WriteString(s.directive(start))
	for _, e := range edits {
		if e.start < start || e.end > end {
			continue
		}
		b.WriteString(text[start:e.start] + e.text + s.directive(e.end))
		start = e.end
	}
	b.WriteString(text[start:end])
	return b.String()
}

// blank overwrites text with spaces, keeping the line breaks.
func blank(text []byte) {
	for i, c := range text {
		if c != '\n' {
			text[i] = ' '
		}
	}
}
