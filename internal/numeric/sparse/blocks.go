package sparse

import (
	"slices"

	"krylov/internal/numeric/simd"
)

// blockFactors holds a = L D U, up to permutations. L and U have unit diagonals,
// and D has blocks of order 1 or 2. In the symmetric form U is Lᵀ or L*.
type blockFactors[T scalar] struct {
	kernels[T]
	kind              symmetry
	lowers, uppers    []simd.Strip[T] // the columns of L and Uᵀ
	pivots, couplings []pivot[T]      // the entries of D⁻¹: one for each row, and the others of 2×2 blocks
	nodes             []int32         // the row and column of a that each step names
	indices           slab[int32]
	numbers           slab[T]
	work              []T
}

// pivot is the entry of D⁻¹ that takes an equation to an unknown.
type pivot[T scalar] struct {
	row, col int32
	inverse  T
}

func newBlockFactors[T scalar](kind symmetry, nodes []int32, fronts int) *blockFactors[T] {
	n := len(nodes)
	f := &blockFactors[T]{kind: kind, nodes: nodes, pivots: make([]pivot[T], 0, n), work: make([]T, n)}
	if f.lowers = make([]simd.Strip[T], 0, fronts+n/8); kind == general {
		f.uppers = make([]simd.Strip[T], 0, cap(f.lowers))
	}
	return f
}

// appendStrips copies the entries under the diagonal in the first columns of a.
func (f *blockFactors[T]) appendStrips(strips []simd.Strip[T], rows []int32, a []T, stride, width int) []simd.Strip[T] {
	rows = append(f.indices.take(len(rows))[:0], rows...)
	for j := 0; j < width; j += 4 {
		strips = append(strips, f.newStrip(rows[j:], a[j*stride+j:], stride, min(4, width-j)))
	}
	return strips
}

func (f *blockFactors[T]) newStrip(rows []int32, a []T, stride, width int) simd.Strip[T] {
	if width == 1 {
		return simd.Strip[T]{Rows: rows, Values: append(f.numbers.take(len(rows) - 1)[:0], a[1:len(rows)]...), Width: 1}
	}
	values := f.numbers.take(6 + 4*(len(rows)-width))
	for j := range width {
		column, rest := a[j*stride:][:len(rows)], values[6:]
		for i := j + 1; i < width; i++ {
			values[i*(i-1)/2+j] = column[i]
		}
		for i, entry := range column[width:] {
			rest[4*i+j] = entry
		}
	}
	return simd.Strip[T]{Rows: rows, Values: values, Width: width}
}

// fill leaves out the zeros that pad the strips.
func (f *blockFactors[T]) fill() int {
	count := len(f.pivots) + len(f.couplings)
	for _, b := range slices.Concat(f.lowers, f.upper()) {
		for _, v := range b.Values {
			if v != 0 {
				count++
			}
		}
	}
	return count
}

// upper returns the columns of Uᵀ, or of U* if a is Hermitian.
func (f *blockFactors[T]) upper() []simd.Strip[T] {
	if f.kind == general {
		return f.uppers
	}
	return f.lowers
}

func (f *blockFactors[T]) leftDiagonal() bool {
	return len(f.couplings) > 0 || slices.ContainsFunc(f.pivots, func(p pivot[T]) bool { return p.row != p.col })
}

// mirror returns the entry across the diagonal from x, in the symmetric form.
func (f *blockFactors[T]) mirror(x T) T {
	if f.kind == hermitian {
		return conj(x)
	}
	return x
}

func (f *blockFactors[T]) mirrorAll(x []T) {
	if f.kind == hermitian {
		conjugate(x)
	}
}

func (f *blockFactors[T]) steps() (rows, cols []int32) { return f.nodes, f.nodes }

func (f *blockFactors[T]) solve(x []T) {
	copy(f.work, x)
	simd.SolveStrips(f.work, f.lowers)
	for _, p := range f.pivots {
		x[p.col] = p.inverse * f.work[p.row]
	}
	for _, p := range f.couplings {
		x[p.col] += p.inverse * f.work[p.row]
	}
	f.mirrorAll(x)
	simd.SolveStripsTransposed(x, f.upper())
	f.mirrorAll(x)
}

func (f *blockFactors[T]) solveTransposed(x []T) {
	if f.kind != general {
		f.mirrorAll(x)
		f.solve(x)
		f.mirrorAll(x)
		return
	}
	copy(f.work, x)
	simd.SolveStrips(f.work, f.uppers)
	for _, p := range f.pivots {
		x[p.row] = p.inverse * f.work[p.col]
	}
	simd.SolveStripsTransposed(x, f.lowers)
}
