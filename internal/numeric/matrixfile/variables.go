package matrixfile

import (
	"errors"
	"fmt"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"krylov/internal/base/memory"
)

var errEmpty = errors.New("the matrix is empty")

// variable is an array in a file that states its shape. Only the chosen one need be read.
type variable struct {
	name   string
	shape  []int
	sparse bool
	read   func(m *Matrix) error // adds the entries
}

// size returns the rows and columns. A vector is a column.
func (v variable) size() (rows, cols int) {
	shape := append(slices.Clone(v.shape), 1, 1)
	return shape[0], shape[1]
}

// mayBeList reports whether v has the shape of a list of entries or edges.
func (v variable) mayBeList() bool {
	rows, cols := v.size()
	return !v.sparse && rows > 0 && cols >= 2 && cols <= 4
}

// load refuses by the shape what it can, and then reads the entries.
func (q request) load(v variable) (*Matrix, error) {
	m := &Matrix{}
	m.Rows, m.Cols = v.size()
	switch {
	case len(v.shape) > 2:
		return nil, fmt.Errorf("the array has %d dimensions, and a matrix has 2", len(v.shape))
	case min(m.Rows, m.Cols) < 0:
		return nil, errors.New("the file is damaged: a size is negative")
	case !v.sparse && float64(m.Rows)*float64(m.Cols) > maxEntries:
		return nil, fmt.Errorf("the matrix is %d×%d, which is too large: the limit is %d entries", m.Rows, m.Cols, maxEntries)
	case !v.mayBeList():
		if err := m.checkShape(q.square); err != nil {
			return nil, err
		}
	}
	return m, v.read(m)
}

// put is add for numbers that nothing has checked yet.
func (m *Matrix) put(i, j int, v complex128) error {
	switch {
	case i < 0 || i >= m.Rows || j < 0 || j >= m.Cols:
		return fmt.Errorf("the file is damaged: entry (%d, %d) lies outside the %d×%d matrix", i+1, j+1, m.Rows, m.Cols)
	case cmplx.IsNaN(v) || cmplx.IsInf(v):
		return fmt.Errorf("the entry in row %d and column %d, counted from 1, is NaN or Inf", i+1, j+1)
	}
	return m.add(i, j, v)
}

// stored returns what is asked of a matrix that a file holds whole: itself, or its Laplacian.
func (q request) stored(m *Matrix) (*Matrix, error) {
	if err := m.checkShape(q.square || q.isGraph()); err != nil {
		return nil, err
	}
	if q.Format != "laplacian" && q.Edges != "undirected" {
		return m, nil
	}
	out, a := &Matrix{Rows: m.Rows, Cols: m.Cols}, m.Build(m.Rows)
	for e := range a.All {
		if q.Edges == "undirected" && a.At(e.Col, e.Row) != e.Value {
			return nil, fmt.Errorf("--edges undirected, but entries (%d, %d) and (%d, %d) of the matrix differ", e.Row+1, e.Col+1, e.Col+1, e.Row+1)
		}
		if err := q.addEdge(out, e.Row, e.Col, e.Value); err != nil {
			return nil, err
		}
	}
	return out, nil
}

// interpret is stored for a variable, which may also be a list of entries or edges.
func (q request) interpret(v variable, m *Matrix) (*Matrix, error) {
	switch out := (&Matrix{}); {
	case !v.mayBeList() || q.Format == "table" || m.Rows == m.Cols && q.Format != "triplets" || q.Format == "" && !q.square:
		return q.stored(m)
	case q.isGraph():
		return out, feed(newGraph(q, out, ParseNumber), m)
	default:
		err := feed(&triplets{request: q, m: out, value: ParseNumber, sure: q.Format != ""}, m)
		if err != nil && q.Format == "" {
			err = fmt.Errorf("%w, and is no list of entries: %w", m.checkShape(true), err)
		}
		return out, err
	}
}

// feed spells out the rows of m for a reader of lists.
func feed(list rowReader, m *Matrix) error {
	if err := memory.Check("the list", 16*float64(m.Rows)*float64(m.Cols)); err != nil {
		return err
	}
	values, cells := make([]complex128, m.Rows*m.Cols), make([]string, m.Cols)
	for e := range m.All {
		values[e.Row*m.Cols+e.Col] += e.Value
	}
	for i := range m.Rows {
		for j, v := range values[i*m.Cols:][:m.Cols] {
			if cells[j] = strconv.FormatFloat(real(v), 'g', -1, 64); imag(v) != 0 {
				cells[j] = strconv.FormatComplex(v, 'g', -1, 128)
			}
		}
		if err := list.row(cells); err != nil {
			return fmt.Errorf("in row %d, %w", i+1, err)
		}
	}
	return list.finish()
}

// choice picks one of the variables of a file as they go by: the one that
// --variable names, or else the only one of the most fitting shape.
type choice struct {
	request
	names, rivals []string // of all the variables, and of those that fit best
	fit           int
	best          variable
	m             *Matrix
	err           error // of reading the best
}

// withoutFirstIndex turns S(1).A into S.A, which is how the first of an array of structs is named.
func withoutFirstIndex(name string) string { return strings.ReplaceAll(name, "(1).", ".") }

func sameVariable(a, b string) bool { return withoutFirstIndex(a) == withoutFirstIndex(b) }

// fitOf ranks a variable. It is 0 for one that cannot be meant.
func (c *choice) fitOf(v variable) int {
	rows, cols := v.size()
	switch {
	case sameVariable(c.Variable, v.name) && v.name != "":
		return 6
	case c.Variable != "" && strings.HasSuffix(v.name, "."+withoutFirstIndex(c.Variable)):
		return 5
	case c.Variable != "":
		return 0
	case len(v.shape) > 2 || min(rows, cols) < 1 || max(rows, cols) == 1:
		return 1
	case c.Format == "triplets" && v.mayBeList(), c.Format != "triplets" && c.square && rows == cols:
		return 4
	case c.square && v.mayBeList():
		return 3
	}
	return 2
}

func (c *choice) offer(v variable) {
	const mostNames = 12
	if len(c.names) < mostNames {
		c.names = append(c.names, v.name)
	}
	switch fit := c.fitOf(v); {
	case fit > c.fit:
		c.fit, c.best, c.rivals, c.m = fit, v, []string{v.name}, nil
		c.m, c.err = c.load(v)
	case fit == c.fit && fit > 0 && len(c.rivals) < mostNames:
		c.rivals = append(c.rivals, v.name)
	}
}

// result takes the error that ended the file, if any.
func (c *choice) result(broken error) (*Matrix, error) {
	switch {
	case broken != nil && c.err == nil:
		return nil, broken
	case len(c.names) == 0:
		return nil, errors.New("the file holds no matrix of numbers")
	case c.fit == 0:
		return nil, fmt.Errorf("--variable %.40q is none of the file's matrices, %s", c.Variable, quoteAll(c.names))
	case len(c.rivals) > 1:
		return nil, fmt.Errorf("the file holds %s: choose one with --variable", quoteAll(c.rivals))
	case c.err == nil:
		c.m, c.err = c.interpret(c.best, c.m)
	}
	if c.err != nil && c.best.name != "" {
		return nil, fmt.Errorf("variable %.40q: %w", c.best.name, c.err)
	}
	return c.m, c.err
}

func quoteAll(names []string) string {
	var quoted []string
	for _, name := range names {
		quoted = append(quoted, fmt.Sprintf("%.40q", name))
	}
	return strings.Join(quoted, ", ")
}
