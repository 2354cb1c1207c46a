package dense

import (
	"math"
	"math/cmplx"

	"krylov/internal/numeric/simd"
)

// Givens is the unitary matrix G = [C −conj(S); S C] with real C.
type Givens struct {
	C float64
	S complex128
}

// NewGivens returns the rotation with G* (a, b)ᵀ = (r, 0)ᵀ.
func NewGivens(a, b complex128) Givens {
	if b == 0 {
		return Givens{C: 1}
	}
	if imag(a) == 0 && imag(b) == 0 {
		r := math.Copysign(hypot(real(a), real(b)), real(a)+0)
		return Givens{real(a) / r, complex(real(b)/r, 0)}
	}
	if upper, lower := square(a), square(b); upper > 1e-100 && upper+lower < 1e100 {
		d := 1 / math.Sqrt(upper*(upper+lower))
		s := cmplx.Conj(a) * b
		return Givens{upper * d, complex(real(s)*d, imag(s)*d)}
	}
	size := Abs(a)
	r := hypot(size, Abs(b))
	return Givens{size / r, cmplx.Conj(Phase(a)) * complex(real(b)/r, imag(b)/r)}
}

// Left replaces rows i and i+1 of m by G* times them, from column from on.
func (g Givens) Left(m *Mat, i, from int) {
	if start, n := from*m.Rows+i, m.Cols-from; g.keepsReal(m) {
		simd.RotateRows(m.Data.R[start:], m.Rows, n, g.C, real(g.S))
	} else {
		simd.RotateComplexRows(m.Data.C[start:], m.Rows, n, g.C, cmplx.Conj(g.S))
	}
}

// Right replaces columns j and j+1 of m by them times G, in the first rows rows.
func (g Givens) Right(m *Mat, j, rows int) {
	if x, y := j*m.Rows, (j+1)*m.Rows; g.keepsReal(m) {
		simd.Rotate(m.Data.R[x:x+rows], m.Data.R[y:], g.C, real(g.S))
	} else {
		simd.RotateComplex(m.Data.C[x:x+rows], m.Data.C[y:], g.C, g.S)
	}
}

// keepsReal reports whether m stays real under the rotation, and else makes its storage complex.
func (g Givens) keepsReal(m *Mat) bool {
	if m.Data.C == nil && imag(g.S) != 0 {
		m.Data.Promote()
	}
	return m.Data.C == nil
}
