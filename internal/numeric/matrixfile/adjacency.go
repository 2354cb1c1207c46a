package matrixfile

import (
	"fmt"
	"slices"
	"strings"
)

// holdsAdjacencyMatrix reports whether the lines ahead of a graph are the rows of a table, and no edges.
func (s *sheet) holdsAdjacencyMatrix() bool {
	var rows [][]string
	for _, r := range s.opening {
		if len(r.cells) > 1 {
			rows = append(rows, r.cells)
		}
	}
	if len(rows) < 2 || s.Nodes != "" || edgeNames.find(s.header.cells) != nil {
		return false
	}
	last := rows[len(rows)-1]
	if s.labelled("rows") && len(last) <= 4 && !namesItsRows(rows) {
		return false
	}
	if mayBeEdges(rows) {
		s.note("read as an adjacency matrix; if each line is an edge, name its columns source, target and weight")
	}
	if len(last) > 3 || namesItsRows(rows) {
		return all(last[1:], isValue)
	}
	if len(rows) == len(last)+1 && (all(rows[0], isLabel) || len(last) == 3 && countsFrom(0, rows[0]) || s.labelled("columns")) {
		rows = rows[1:]
	}
	return s.isSmallAdjacencyMatrix(rows)
}

// mayBeEdges reports whether a square of four columns could be as many edges: its last node would have a loop.
func mayBeEdges(rows [][]string) bool {
	last := rows[len(rows)-1]
	if len(last) != 4 || len(rows) < 4 || len(rows) > 5 || namesItsRows(rows) || !all(last[1:], isValue) {
		return false
	}
	weight, ok := whole(last[3])
	return !ok || weight != 0
}

// namesItsRows reports whether a header that starts with no number repeats the labels of the rows below it.
func namesItsRows(rows [][]string) bool {
	var labels []string
	for _, row := range rows[1:] {
		labels = append(labels, row[0])
	}
	names, width := rows[0], len(rows[len(rows)-1])-1
	if len(names) == width+1 && isLabel(names[0]) {
		names = names[1:]
	}
	return len(names) == width && len(labels) <= width && opens(names, labels)
}

// isSmallAdjacencyMatrix decides for a square of two or three numbers, which may well be that many edges.
func (s *sheet) isSmallAdjacencyMatrix(rows [][]string) bool {
	n, symmetric, nodes := len(rows), true, true
	for _, row := range rows {
		if len(row) != n || !all(row, isValue) {
			return false
		}
	}
	for i, row := range rows {
		nodes = nodes && isWhole(row[0]) && isWhole(row[1])
		for j, cell := range row {
			symmetric = symmetric && cell == rows[j][i]
		}
	}
	weightless := slices.ContainsFunc(rows, func(row []string) bool {
		weight, ok := whole(row[n-1])
		return ok && weight == 0
	})
	switch {
	case !nodes:
		return true
	case n == 3 && weightless:
		s.note("read as a 3×3 adjacency matrix; if each line is an edge, add --nodes listed")
		return true
	case n == 3 && symmetric:
		s.note("each line was taken for an edge; if they are the rows of an adjacency matrix, label the rows and columns")
	}
	return n == 2 && symmetric && weightless
}

// adjacencyMatrix reads the sheet again as a table, and puts the graph's matrix in its place.
func (s *sheet) adjacencyMatrix() error {
	in, asked := s.reader, s.request
	in.rewind(s.opening)
	in.Format, in.square = "table", true
	if err := in.sheet(); err != nil {
		width := len(s.opening[len(s.opening)-1].cells)
		if width > 3 && width <= listWidth && strings.Contains(err.Error(), "not square") {
			return errNoEdge(width)
		}
		return fmt.Errorf("as an adjacency matrix, %w", err)
	}
	return in.keepWhatIsAsked(asked)
}

// keepWhatIsAsked replaces a matrix that was read whole by its Laplacian, if that is wanted.
func (in *reader) keepWhatIsAsked(q request) error {
	m, err := q.stored(&in.m)
	if err == nil {
		in.m = *m
	}
	return err
}
