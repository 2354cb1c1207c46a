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
	lowers, uppers    []block[T] // the columns of L and Uᵀ
	pivots, couplings []pivot[T] // the entries of D⁻¹: one for each row, and the others of 2×2 blocks
	nodes             []int32    // the row and column of a that each step names
	indices           slab[int32]
	numbers           slab[T]
	work              []T
}

// pivot is the entry of D⁻¹ that takes an equation to an unknown.
type pivot[T scalar] struct {
	row, col int32
	inverse  T
}

// block is up to four columns with one pattern. Its first rows are their pivots. A single column has its entries as
// its values. Any other is filled up to four with zeros: it has the six entries of the triangle under the pivots,
// and then the rest, both by rows.
type block[T scalar] struct {
	rows   []int32
	values []T
	width  int
}

func (b *block[T]) below() []int32 { return b.rows[b.width:] }

// pivotRows is for two columns or more. The first stands in for those that are missing, so it must be stored last.
func (b *block[T]) pivotRows() (p0, p1, p2, p3 int32) {
	switch b.width {
	case 2:
		return b.rows[0], b.rows[1], b.rows[0], b.rows[0]
	case 3:
		return b.rows[0], b.rows[1], b.rows[2], b.rows[0]
	}
	return b.rows[0], b.rows[1], b.rows[2], b.rows[3]
}

func newBlockFactors[T scalar](kind symmetry, nodes []int32, fronts int) *blockFactors[T] {
	n := len(nodes)
	f := &blockFactors[T]{kind: kind, nodes: nodes, pivots: make([]pivot[T], 0, n), work: make([]T, n)}
	if f.lowers = make([]block[T], 0, fronts+n/8); kind == general {
		f.uppers = make([]block[T], 0, cap(f.lowers))
	}
	return f
}

// appendBlocks copies the entries under the diagonal in the first columns of a.
func (f *blockFactors[T]) appendBlocks(blocks []block[T], rows []int32, a []T, stride, width int) []block[T] {
	rows = append(f.indices.take(len(rows))[:0], rows...)
	for j := 0; j < width; j += 4 {
		blocks = append(blocks, f.newBlock(rows[j:], a[j*stride+j:], stride, min(4, width-j)))
	}
	return blocks
}

func (f *blockFactors[T]) newBlock(rows []int32, a []T, stride, width int) block[T] {
	if width == 1 {
		return block[T]{rows, append(f.numbers.take(len(rows) - 1)[:0], a[1:len(rows)]...), 1}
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
	return block[T]{rows, values, width}
}

// fill leaves out the zeros that pad the blocks.
func (f *blockFactors[T]) fill() int {
	count := len(f.pivots) + len(f.couplings)
	for _, b := range slices.Concat(f.lowers, f.upper()) {
		for _, v := range b.values {
			if v != 0 {
				count++
			}
		}
	}
	return count
}

// upper returns the columns of Uᵀ, or of U* if a is Hermitian.
func (f *blockFactors[T]) upper() []block[T] {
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
	f.forward(f.lowers, x)
	for _, p := range f.pivots {
		x[p.col] = p.inverse * f.work[p.row]
	}
	for _, p := range f.couplings {
		x[p.col] += p.inverse * f.work[p.row]
	}
	f.mirrorAll(x)
	f.backward(f.upper(), x)
	f.mirrorAll(x)
}

func (f *blockFactors[T]) solveTransposed(x []T) {
	if f.kind != general {
		f.mirrorAll(x)
		f.solve(x)
		f.mirrorAll(x)
		return
	}
	f.forward(f.uppers, x)
	for _, p := range f.pivots {
		x[p.row] = p.inverse * f.work[p.col]
	}
	f.backward(f.lowers, x)
}

// forward solves with the lower triangle that the blocks form, and leaves the result in work.
func (f *blockFactors[T]) forward(blocks []block[T], b []T) {
	y := f.work
	copy(y, b)
	for k := range blocks {
		b := &blocks[k]
		if b.width == 1 {
			(&column[T]{b.rows[1:], b.values}).subtract(y, y[b.rows[0]])
			continue
		}
		p0, p1, p2, p3 := b.pivotRows()
		l, c0 := b.values[:6], y[p0]
		c1 := y[p1] - l[0]*c0
		c2 := y[p2] - l[1]*c0 - l[2]*c1
		c3 := y[p3] - l[3]*c0 - l[4]*c1 - l[5]*c2
		y[p3], y[p2], y[p1], y[p0] = c3, c2, c1, c0
		simd.SubtractStrip(y, b.below(), b.values[6:], c0, c1, c2, c3)
	}
}

// backward solves with the transpose of that triangle.
func (f *blockFactors[T]) backward(blocks []block[T], x []T) {
	for k := len(blocks) - 1; k >= 0; k-- {
		b := &blocks[k]
		if b.width == 1 {
			x[b.rows[0]] -= (&column[T]{b.rows[1:], b.values}).dot(x)
			continue
		}
		p0, p1, p2, p3 := b.pivotRows()
		s0, s1, s2, s3 := simd.StripDots(x, b.below(), b.values[6:])
		l, c3 := b.values[:6], x[p3]-s3
		c2 := x[p2] - s2 - l[5]*c3
		c1 := x[p1] - s1 - l[4]*c3 - l[2]*c2
		c0 := x[p0] - s0 - l[3]*c3 - l[1]*c2 - l[0]*c1
		x[p3], x[p2], x[p1], x[p0] = c3, c2, c1, c0
	}
}
