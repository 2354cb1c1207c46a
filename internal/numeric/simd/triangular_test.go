package simd

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// factor is a unit lower triangular matrix, both by columns and by strips.
type factor[T float64 | complex128] struct {
	ptr    []int
	rows   []int32
	values []T
	strips []Strip[T]
}

func drawFactor[T float64 | complex128](n int, draw func(int) []T) factor[T] {
	f, random := factor[T]{ptr: []int{0}}, rand.New(rand.NewPCG(uint64(n), 5))
	for first := 0; first < n; first += f.strips[len(f.strips)-1].Width {
		s := Strip[T]{Width: min(n-first, 1+random.IntN(4))}
		for i := first; i < n; i++ {
			if i < first+s.Width || random.IntN(3) == 0 {
				s.Rows = append(s.Rows, int32(i))
			}
		}
		s.Values = make([]T, 6+4*len(s.Below()))
		for j := range s.Width {
			column := draw(len(s.Rows) - j - 1)
			f.rows, f.values = append(f.rows, s.Rows[j+1:]...), append(f.values, column...)
			f.ptr = append(f.ptr, len(f.rows))
			for p, value := range column {
				if i := j + 1 + p; i < s.Width {
					s.Values[i*(i-1)/2+j] = value
				} else {
					s.Values[6+4*(i-s.Width)+j] = value
				}
			}
			if s.Width == 1 {
				s.Values = column
			}
		}
		f.strips = append(f.strips, s)
	}
	return f
}

func checkSolves[T float64 | complex128](t *testing.T, n int, draw func(int) []T) {
	t.Helper()
	f, x := drawFactor(n, draw), draw(n)
	product, transposed := slices.Clone(x), slices.Clone(x)
	for j := range n {
		for p := f.ptr[j]; p < f.ptr[j+1]; p++ {
			product[f.rows[p]] += f.values[p] * x[j]
			transposed[j] += f.values[p] * x[f.rows[p]]
		}
	}
	got := [][]T{slices.Clone(product), product, slices.Clone(transposed), transposed}
	SolveLower(got[0], f.ptr, f.rows, f.values)
	SolveStrips(got[1], f.strips)
	SolveLowerTransposed(got[2], f.ptr, f.rows, f.values)
	SolveStripsTransposed(got[3], f.strips)
	for i, solution := range got {
		if !slices.Equal(solution, x) {
			t.Fatalf("vector %v, solve %d: got %v, want %v", vector, i, solution, x)
		}
	}
}

func TestTriangularSolvesUndoTheProducts(t *testing.T) {
	onEveryPath(func(n int, draw func(int) []complex128) {
		checkSolves(t, n, draw)
		checkSolves(t, n, func(n int) []float64 { return realParts(draw(n)) })
	})
}
