package dense

// This file has the operations on a tall basis, in which an eigensolver spends
// its time. They go by blocks of rows, on all cores. Complex data is divided as
// real data of twice the length would be.

import (
	"unsafe"

	"krylov/internal/numeric/parallel"
	"krylov/internal/numeric/simd"
)

const (
	tall  = 32   // rows, below which plain loops are as quick
	long  = 256  // the same for the norm of a single vector
	block = 1024 // numbers of a vector that stay in the first cache while columns pass by
	short = 4000 // rows, up to which blocks and cores cost more than they save
)

// Floats returns the storage, with real and imaginary parts in turn if it is complex.
func (v Vec) Floats() []float64 {
	if v.IsReal() {
		return v.R
	}
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(v.C))), 2*len(v.C))
}

// timesI sets y to i x.
func timesI(y, x []float64) {
	clear(y[:len(x)])
	simd.AddTimesI(y, x)
}

func sumOfSquares(x []float64) (sum float64) {
	if parallel.Parts(len(x)) == 1 {
		return simd.Squares(x)
	}
	var sums [parallel.MaxParts]float64
	parallel.For(len(x), func(part, lo, hi int) { sums[part] = simd.Squares(x[lo:hi]) })
	for _, s := range sums {
		sum += s
	}
	return sum
}

// AppendScaled adds c x as a last column.
func (m *Mat) AppendScaled(c float64, x Vec) {
	if m.IsReal() != x.IsReal() {
		m.Data.Promote()
		x.Promote()
	}
	m.Resize(m.Cols + 1)
	to, from := m.Col(m.Cols-1).Floats(), x.Floats()
	if len(to) <= short {
		simd.Scale(to, c, from)
		return
	}
	parallel.For(len(to), func(_, lo, hi int) { simd.Scale(to[lo:hi], c, from[lo:hi]) })
}

// tallAdjMulVec returns m* x, where x is complex if m is.
func (m Mat) tallAdjMulVec(x Vec) Vec {
	if m.IsReal() && !x.IsReal() {
		s := newScratch()
		defer s.release()
		re, im := s.parts(x)
		y := m.tallAdjMulVec(re)
		y.Axpy(1i, m.tallAdjMulVec(im))
		return y
	}
	if x.IsReal() {
		return Vec{R: dots(simd.AddDots, m.Data.R, m.Cols, x.R, 1)}
	}
	return Vec{C: dots(simd.AddComplexDots, m.Data.C, m.Cols, x.C, 2)}
}

// coefficients is AdjMulVec, with the result in room where a call is so short that new storage would count.
func (m Mat) coefficients(room, x Vec) Vec {
	if x.Len() < tall || x.IsReal() != m.IsReal() || x.IsReal() != room.IsReal() || len(x.Floats()) > short {
		return m.AdjMulVec(x)
	}
	c := room.View(0, m.Cols)
	if clear(c.Floats()); x.IsReal() {
		simd.AddDots(c.R, m.Data.R, m.Rows, x.R)
	} else {
		simd.AddComplexDots(c.C, m.Data.C, m.Rows, x.C)
	}
	return c
}

// dots returns the products of k columns with x, whose entries have that many words.
func dots[T float64 | complex128](add func(sums, a []T, stride int, x []T), a []T, k int, x []T, words int) []T {
	if len(x)*words <= short {
		sums := make([]T, k)
		add(sums, a, len(x), x)
		return sums
	}
	width := k + 8 // keeps the parts' sums in different cache lines
	sums := make([]T, parallel.Parts(len(x)*words)*width)
	parallel.For(len(x)*words, func(part, lo, hi int) {
		for ; lo < hi; lo += block {
			add(sums[part*width:][:k], a[lo/words:], len(x), x[lo/words:min(lo+block, hi)/words])
		}
	})
	for s := sums[width:]; len(s) > 0; s = s[width:] {
		for j := range k {
			sums[j] += s[j]
		}
	}
	return sums[:k:k]
}

// tallAddMulVec sets y to y + c m x, where y is complex if any of the others is.
func (m Mat) tallAddMulVec(y Vec, c complex128, x Vec) {
	if y.IsReal() && m.Rows <= short && m.Cols <= 64 {
		var factors [64]float64
		simd.Scale(factors[:m.Cols], real(c), x.R[:m.Cols])
		simd.AddColumns(y.R, m.Data.R, m.Rows, factors[:m.Cols])
		return
	}
	factors := x.View(0, m.Cols).Clone()
	switch factors.Scale(c); {
	case y.IsReal():
		addColumns(simd.AddColumns, y.R, m.Data.R, factors.R, 1)
	case m.IsReal():
		re, im := factors.Parts()
		addByParts(y.C, m.Data.R, re.R, im.R)
	default:
		addColumns(simd.AddComplexColumns, y.C, m.Data.C, factors.Complex(), 2)
	}
}

// addColumns adds to y the columns of a, each times its factor.
func addColumns[T float64 | complex128](add func(y, a []T, stride int, c []T), y, a, factors []T, words int) {
	parallel.For(len(y)*words, func(_, lo, hi int) {
		for ; lo < hi; lo += block {
			add(y[lo/words:min(lo+block, hi)/words], a[lo/words:], len(y), factors)
		}
	})
}

// addByParts is addColumns for real columns with complex factors.
func addByParts(y []complex128, a, re, im []float64) {
	const rows = 256
	parallel.For(len(y), func(_, lo, hi int) {
		for ; lo < hi; lo += rows {
			var u, v [rows]float64
			n := min(rows, hi-lo)
			simd.AddColumns(u[:n], a[lo:], len(y), re)
			simd.AddColumns(v[:n], a[lo:], len(y), im)
			for i := range n {
				y[lo+i] += complex(u[i], v[i])
			}
		}
	})
}

// tallMulInPlace overwrites the leading columns of m with m v. If v is complex, so is m: each column z then counts as
// the two real ones z and i z, and each row of v as its two parts.
func (m Mat) tallMulInPlace(v Mat) {
	if !simd.CanCombine() || v.Cols > simd.MostCombined {
		m.mulByPanels(v)
		return
	}
	s := newScratch()
	defer s.release()
	a, rows := m.Data.Floats(), len(m.Col(0).Floats())
	byRows := s.reals(len(v.Col(0).Floats()) * simd.MostCombined)
	for j := range v.Cols {
		for i, x := range v.Col(j).Floats() {
			byRows[i*simd.MostCombined+j] = x
		}
	}
	parallel.For(rows, func(_, lo, hi int) { simd.Combine(a[lo:], rows, hi-lo, byRows, v.Cols, !v.IsReal()) })
}

// mulByPanels is tallMulInPlace for any processor and any number of columns.
func (m Mat) mulByPanels(v Mat) {
	a, rows, entries := m.Data.Floats(), len(m.Col(0).Floats()), v.Data.Floats()
	k := len(entries) / v.Cols
	packed := make([]float64, (v.Cols+3)&^3*k)
	depth := make([]int, (v.Cols+3)/4) // the rows of each group, but for the zeros that QR steps leave below
	for j := range v.Cols {
		for i, x := range entries[j*k:][:k] {
			if packed[j&^3*k+4*i+j%4] = x; x != 0 {
				depth[j/4] = max(depth[j/4], i+1)
			}
		}
	}
	parallel.For(rows, func(_, lo, hi int) {
		var out [4 * simd.Panel]float64
		s := newScratch()
		defer s.release()
		for in := s.reals(k * simd.Panel); lo < hi; lo += simd.Panel {
			n := min(simd.Panel, hi-lo)
			for j := range m.Cols {
				if z := a[j*rows+lo:][:n]; v.IsReal() {
					copy(in[j*simd.Panel:], z)
				} else {
					copy(in[2*j*simd.Panel:], z)
					timesI(in[(2*j+1)*simd.Panel:], z)
				}
			}
			for j := range v.Cols {
				if j%4 == 0 {
					simd.Multiply(&out, in, packed[j*k:][:4*depth[j/4]])
				}
				copy(a[j*rows+lo:][:n], out[j%4*simd.Panel:])
			}
		}
	})
}
