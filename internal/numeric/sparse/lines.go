package sparse

import (
	"slices"

	"krylov/internal/numeric/order"
)

// lines is a square matrix by rows or by columns, each with increasing indices.
type lines[T scalar] struct {
	ptr    []int
	index  []int32
	values []T
}

func (a *lines[T]) order() int { return len(a.ptr) - 1 }

func (a *lines[T]) line(i int32) ([]int32, []T) {
	return a.index[a.ptr[i]:a.ptr[i+1]], a.values[a.ptr[i]:a.ptr[i+1]]
}

// shifted returns the rows of a − σI, without zeros. The values are those of a.
func shifted[T scalar](a *CSR, values []T, sigma T) *lines[T] {
	ptr, index, entries := make([]int, a.N+1), make([]int32, len(values)+a.N), make([]T, len(values)+a.N)
	count := 0
	add := func(j int32, v T) {
		if index[count], entries[count] = j, v; v != 0 {
			count++
		}
	}
	for i := range int32(a.N) {
		k, end, diagonal := a.Ptr[i], a.Ptr[i+1], -sigma
		for ; k < end && a.Col[k] < i; k++ {
			add(a.Col[k], values[k])
		}
		if k < end && a.Col[k] == i {
			diagonal, k = values[k]-sigma, k+1
		}
		for add(i, diagonal); k < end; k++ {
			add(a.Col[k], values[k])
		}
		ptr[i+1] = count
	}
	return &lines[T]{ptr, index[:count], entries[:count]}
}

// transposed returns the other view of the matrix whose line k is line from[k] of a.
func (a *lines[T]) transposed(from []int32) *lines[T] {
	n := a.order()
	ptr, index, values := make([]int, n+2), make([]int32, len(a.index)), make([]T, len(a.index))
	for _, j := range a.index {
		ptr[j+2]++
	}
	total := 0
	for j, count := range ptr {
		total += count
		ptr[j] = total
	}
	for i, source := range from {
		places, entries := a.line(source)
		for p, entry := range entries[:len(places)] {
			next := &ptr[places[p]+1]
			index[*next], values[*next] = int32(i), entry
			*next++
		}
	}
	return &lines[T]{ptr[:n+1], index, values}
}

func (a *lines[T]) scale(own, other []float64) {
	for i, c := range own {
		index, values := a.line(int32(i))
		for p, j := range index {
			values[p] = times(c*other[j], values[p])
		}
	}
}

func identity(n int) []int32 {
	same := make([]int32, n)
	for i := range same {
		same[i] = int32(i)
	}
	return same
}

type symmetry int

const (
	general symmetry = iota
	symmetric
	hermitian
)

// square is a matrix in both views.
type square[T scalar] struct {
	rows, cols *lines[T]
}

func (a square[T]) symmetry() symmetry {
	switch {
	case !slices.Equal(a.rows.ptr, a.cols.ptr) || !slices.Equal(a.rows.index, a.cols.index):
	case slices.Equal(a.rows.values, a.cols.values):
		return symmetric
	case slices.EqualFunc(a.rows.values, a.cols.values, func(x, y T) bool { return x == conj(y) }):
		return hermitian
	}
	return general
}

// graph returns the pattern of a + aᵀ, and whether most entries of a off the diagonal
// have their mirror images.
func (a square[T]) graph() (g order.Graph, mirrored bool) {
	n, both := a.rows.order(), 0
	g = order.Graph{Ptr: make([]int, 1, n+1), Adj: make([]int32, 0, len(a.rows.index))}
	for i := range int32(n) {
		row, _ := a.rows.line(i)
		col, _ := a.cols.line(i)
		if p := slices.Index(row, i); p >= 0 && slices.Equal(row, col) {
			g.Adj, both, row, col = append(append(g.Adj, row[:p]...), row[p+1:]...), both+len(row)-1, nil, nil
		}
		for len(row)+len(col) > 0 {
			var j int32
			switch {
			case len(col) == 0 || len(row) > 0 && row[0] < col[0]:
				j, row = row[0], row[1:]
			case len(row) == 0 || col[0] < row[0]:
				j, col = col[0], col[1:]
			default:
				if j, row, col = row[0], row[1:], col[1:]; j != i {
					both++
				}
			}
			if j != i {
				g.Adj = append(g.Adj, j)
			}
		}
		g.Ptr = append(g.Ptr, len(g.Adj))
	}
	return g, 2*both >= len(g.Adj)
}
