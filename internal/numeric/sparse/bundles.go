package sparse

import (
	"slices"

	"krylov/internal/numeric/parallel"
	"krylov/internal/numeric/simd"
)

// bundles is a real matrix of any pattern in the form that simd.Bundles takes. Nearby rows of about the same length go
// four at a time, so that the processor can foresee where they end. It rounds as the product by rows does.
type bundles struct {
	rows, ptr, col []int32
	val            []float64
}

// bundled returns nil if a third of the entries would be padding.
func (a *CSR) bundled() *bundles {
	b := &bundles{rows: a.rowsByLength(), ptr: make([]int32, 1, a.N/4+2)}
	for len(b.rows)%4 != 0 {
		b.rows = append(b.rows, b.rows[a.N-1])
	}
	size := 0
	for four := range slices.Chunk(b.rows, 4) {
		size += max(a.length(four[0]), a.length(four[1]), a.length(four[2]), a.length(four[3]))
		b.ptr = append(b.ptr, int32(size))
	}
	if size == 0 || 8*size > 3*len(a.Col) {
		return nil
	}
	b.col, b.val = make([]int32, 4*size), make([]float64, 4*size)
	for place, i := range b.rows {
		to := 4*int(b.ptr[place/4]) + place%4
		for k := a.Ptr[i]; k < a.Ptr[i+1]; k, to = k+1, to+4 {
			b.col[to], b.val[to] = a.Col[k], a.Val.R[k]
		}
	}
	return b
}

func (a *CSR) length(row int32) int { return a.Ptr[row+1] - a.Ptr[row] }

// rowsByLength sorts each run of 512 rows, by counting. All the long ones count as equal.
func (a *CSR) rowsByLength() []int32 {
	const run, long = 512, 63
	rows := make([]int32, a.N, a.N+3)
	for first := 0; first < a.N; first += run {
		var next [long + 2]int
		next[0] = first
		for i := first; i < min(first+run, a.N); i++ {
			next[min(a.length(int32(i)), long)+1]++
		}
		for length := range long {
			next[length+1] += next[length]
		}
		for i := first; i < min(first+run, a.N); i++ {
			place := &next[min(a.length(int32(i)), long)]
			rows[*place] = int32(i)
			*place++
		}
	}
	return rows
}

func (b *bundles) apply(y, x []float64) {
	if parallel.Parts(len(b.rows)) == 1 {
		simd.Bundles(y, x, b.val, b.rows, b.ptr, b.col)
		return
	}
	// The padding repeats a row, but within its bundle.
	parallel.For(len(b.rows), func(_, lo, hi int) { simd.Bundles(y, x, b.val, b.rows[lo:hi], b.ptr[lo/4:], b.col) })
}
