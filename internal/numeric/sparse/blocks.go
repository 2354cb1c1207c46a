package sparse

import "slices"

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
	work, gathered    []T
}

// pivot is the entry of D⁻¹ that takes an equation to an unknown.
type pivot[T scalar] struct {
	row, col int32
	inverse  T
}

// block is a few columns with one pattern. Its first rows are their pivots. The
// values are the triangle under those, by columns, and then the rectangle below.
type block[T scalar] struct {
	rows   []int32
	values []T
	width  int
}

func (b *block[T]) below() []int32 { return b.rows[b.width:] }

func newBlockFactors[T scalar](kind symmetry, nodes []int32, fronts int) *blockFactors[T] {
	n := len(nodes)
	f := &blockFactors[T]{kind: kind, nodes: nodes, pivots: make([]pivot[T], 0, n), work: make([]T, n)}
	if f.lowers = make([]block[T], 0, fronts+n/panelWidth); kind == general {
		f.uppers = make([]block[T], 0, cap(f.lowers))
	}
	return f
}

// newBlock copies the entries under the diagonal in the first columns of a.
func (f *blockFactors[T]) newBlock(rows []int32, a []T, stride, width int) block[T] {
	b := block[T]{f.indices.take(len(rows)), f.numbers.take(width*len(rows) - width*(width+1)/2)[:0], width}
	copy(b.rows, rows)
	for j := range width {
		b.values = append(b.values, a[j*stride:][j+1:width]...)
	}
	for j := range width {
		b.values = append(b.values, a[j*stride:][width:len(rows)]...)
	}
	f.gathered = resize(f.gathered, max(len(f.gathered), len(rows)))
	return b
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

// forward solves with the lower triangle that the blocks form. It takes b by
// nodes, and leaves the result in work, by steps.
func (f *blockFactors[T]) forward(blocks []block[T], b []T) {
	y := f.work
	for k, i := range f.nodes {
		y[k] = b[i]
	}
	for k := range blocks {
		b := &blocks[k]
		if b.width == 1 {
			(&column[T]{b.rows[1:], b.values}).subtract(y, y[b.rows[0]])
			continue
		}
		t, values := f.gather(y, b.rows), b.values
		head := t[:b.width]
		for j := 0; j+1 < len(head); j += 2 { // two columns at a time halve the waits for a stored value
			rest := head[j+2:]
			first, second := values[1:][:len(rest)], values[1+len(rest):][:len(rest)]
			c := head[j]
			d := head[j+1] - c*values[0]
			for i, x := range rest {
				rest[i] = x - c*first[i] - d*second[i]
			}
			head[j+1], values = d, values[1+2*len(rest):]
		}
		f.subtractColumns(t[b.width:], values, len(t)-b.width, head)
		for p, i := range b.rows {
			y[i] = t[p]
		}
	}
}

// backward solves with the transpose of that triangle. It takes x by steps, and leaves it by nodes.
func (f *blockFactors[T]) backward(blocks []block[T], x []T) {
	for k := len(blocks) - 1; k >= 0; k-- {
		b := &blocks[k]
		if b.width == 1 {
			x[b.rows[0]] -= (&column[T]{b.rows[1:], b.values}).dot(x)
			continue
		}
		t, end := f.gather(x, b.rows), b.width*(b.width-1)/2
		head := t[:b.width]
		f.subtractDots(head, b.values[end:], len(t)-b.width, t[b.width:])
		for j := b.width&^1 - 2; j >= 0; j -= 2 {
			rest := head[j+2:]
			end -= 1 + 2*len(rest)
			first, second := b.values[end+1:][:len(rest)], b.values[end+1+len(rest):][:len(rest)]
			c, d := head[j], head[j+1]
			for i := len(rest) - 1; i >= 0; i-- { // the latest unknown last, so that the sums need not wait for it
				c, d = c-first[i]*rest[i], d-second[i]*rest[i]
			}
			head[j], head[j+1] = c-b.values[end]*d, d
		}
		for j, value := range head {
			x[b.rows[j]] = value
		}
	}
	copy(f.work, x)
	for k, i := range f.nodes {
		x[i] = f.work[k]
	}
}

func (f *blockFactors[T]) gather(x []T, rows []int32) []T {
	t := f.gathered[:len(rows)]
	for p, i := range rows {
		t[p] = x[i]
	}
	return t
}
