package dense

import (
	"math"
	"math/cmplx"

	"krylov/internal/numeric/simd"
)

// Chase is one implicit QR step on an upper Hessenberg H, with one shift or a
// conjugate pair, taken a rotation at a time. Each rotation G changes H to
// G* H G and V to V G. Where H has a negligible subdiagonal entry, the step is
// applied to the blocks on both sides of it.
type Chase struct {
	h, v   *Mat
	mu     complex128
	width  int           // of the bulge: the number of shifts
	lo, hi int           // the present block
	first  [3]complex128 // the first column of the shift polynomial of the block
	col    int           // the column being cleared, with lo−1 for first
	row    int           // the entry to clear next
}

// NewChase prepares a step with the shift mu, and also its conjugate if double.
func NewChase(h, v *Mat, mu complex128, double bool) *Chase {
	c := &Chase{h: h, v: v, mu: mu, width: 1, hi: -1}
	if double {
		c.width = 2
	}
	c.nextBlock()
	return c
}

func (c *Chase) nextBlock() {
	n := c.h.Rows
	for c.lo = c.hi + 1; c.lo < n; c.lo = c.hi + 1 {
		if c.hi = blockEnd(c.h, c.lo); c.hi+1 < n {
			c.h.Set(c.hi+1, c.hi, 0)
		}
		if c.hi > c.lo {
			c.start()
			return
		}
	}
}

// blockEnd returns the first column from j on that has nothing but a negligible entry below the diagonal.
func blockEnd(h *Mat, j int) int {
	re, z, n := h.Data.R, h.Data.C, h.Rows
	for k := j * (n + 1); j+1 < n; j, k = j+1, k+n+1 {
		if z == nil && math.Abs(re[k+1]) <= Eps/2*(math.Abs(re[k])+math.Abs(re[k+n+1])) ||
			z != nil && Abs(z[k+1]) <= Eps/2*(Abs(z[k])+Abs(z[k+n+1])) {
			break
		}
	}
	return j
}

func (c *Chase) start() {
	h, i := c.h, c.lo
	c.col, c.row = i-1, min(i+c.width, c.hi)
	d, below := h.At(i, i)-c.mu, h.At(i+1, i)
	if c.width == 1 {
		c.first = [3]complex128{d, below}
		return
	}
	// (H − μI)(H − μ̄I) e₁ for a real H, scaled against overflow.
	size := Abs(d) + Abs(below)
	below = complex(real(below)/size, 0)
	c.first = [3]complex128{complex(Abs(d)/size*Abs(d), 0) + h.At(i, i+1)*below, below * complex(real(d+h.At(i+1, i+1)-c.mu), 0)}
	if i+2 <= c.hi {
		c.first[2] = below * h.At(i+2, i+1)
	}
}

// Done reports whether no rotation is left.
func (c *Chase) Done() bool { return c.lo >= c.h.Rows }

// Rotate applies the next rotation, and reports false if there is none.
func (c *Chase) Rotate() bool {
	if c.Done() {
		return false
	}
	var g Givens
	if i := c.row - c.lo; c.col < c.lo {
		g = NewGivens(c.first[i-1], c.first[i])
		c.first[i-1] = complex(g.C, 0)*c.first[i-1] + cmplx.Conj(g.S)*c.first[i]
		g.Left(c.h, c.row-1, c.lo)
	} else {
		g = NewGivens(c.h.At(c.row-1, c.col), c.h.At(c.row, c.col))
		g.Left(c.h, c.row-1, c.col)
		c.h.Set(c.row, c.col, 0)
	}
	g.Right(c.h, c.row-1, min(c.col+c.width+2, c.hi)+1)
	g.Right(c.v, c.row-1, c.v.Rows)
	if c.row--; c.row == c.col+1 {
		c.col++
		if c.row = min(c.col+1+c.width, c.hi); c.row == c.col+1 {
			c.nextBlock()
		}
	}
	return true
}

// Finish applies the remaining rotations, and returns their number.
func (c *Chase) Finish() (rotations int) {
	for !c.Done() {
		fresh := c.col < c.lo && c.row == min(c.lo+c.width, c.hi)
		if fresh && c.h.IsReal() && c.v.IsReal() && (c.width == 2 || imag(c.mu) == 0) {
			rotations += c.realSweep()
			c.nextBlock()
		} else if c.Rotate() {
			rotations++
		}
	}
	return rotations
}

// realSweep is Rotate for a whole block, on the real storage. It returns the number of rotations.
func (c *Chase) realSweep() (rotations int) {
	h, v, n, m := c.h.Data.R, c.v.Data.R, c.h.Rows, c.v.Rows
	first := [3]float64{real(c.first[0]), real(c.first[1]), real(c.first[2])}
	for top := c.lo; top < c.hi; top++ {
		bulge, rows := first[:], min(top+c.width+1, c.hi)+1
		if top > c.lo {
			bulge = h[(top-1)*n+top:]
		}
		for k := min(c.width, c.hi-top); k > 0; k-- {
			x, y, i := bulge[k-1], bulge[k], top+k-1
			if rotations++; y == 0 {
				continue
			}
			r := math.Copysign(1, x+0) * hypot(x, y)
			cos, sin := x/r, y/r
			bulge[k-1], bulge[k] = cos*x+sin*y, 0
			simd.RotateRows(h[top*n+i:], n, n-top, cos, sin)
			simd.Rotate(h[i*n:][:rows], h[(i+1)*n:], cos, sin)
			simd.Rotate(v[i*m:][:m], v[(i+1)*m:], cos, sin)
		}
	}
	return rotations
}

// PositiveSubdiagonal changes h to D* h D and v to v D, with the diagonal
// unitary D that makes the subdiagonal of h real and not negative.
func PositiveSubdiagonal(h, v *Mat) {
	for j := 1; j < h.Cols; j++ {
		below := h.At(j, j-1)
		if d := Phase(below); d != 1 {
			h.scaleColumn(j, d)
			v.scaleColumn(j, d)
			for k := j; k < len(h.Data.R); k += h.Rows {
				h.Data.R[k] *= real(d)
			}
			for k := j; k < len(h.Data.C); k += h.Rows {
				h.Data.C[k] *= cmplx.Conj(d)
			}
			h.Set(j, j-1, complex(Abs(below), 0))
		}
	}
}

func (m *Mat) scaleColumn(j int, c complex128) {
	if imag(c) != 0 {
		m.Data.Promote()
	}
	column := m.Col(j)
	column.Scale(c)
}
