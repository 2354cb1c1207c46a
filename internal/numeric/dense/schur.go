package dense

import (
	"math"
	"math/cmplx"

	"krylov/internal/base/halt"
	"krylov/internal/numeric/simd"
)

// Schur returns the complex upper triangular t and unitary z with m = z t z*,
// by the single-shift QR algorithm. Unless it is wanted, z has no rows.
func Schur(m Mat, wantZ bool) (t, z Mat, err error) {
	if !m.Data.Finite() {
		return t, z, errNotFinite
	}
	t, z = hessenberg(m, wantZ)
	norm := t.Data.Norm()
	if norm == 0 {
		return t, z, nil
	}
	// A power of two scales without rounding.
	scale := math.Ldexp(1, math.Ilogb(norm))
	t.Data.Div(scale)
	err = triangularize(&t, &z)
	t.Data.Scale(complex(scale, 0))
	return t, z, err
}

// triangularize runs the QR algorithm on a complex Hessenberg t of norm about 1. If z is nil,
// only the diagonal of t comes out right.
func triangularize(t, z *Mat) error {
	sweeps := 0
	for hi := t.Rows - 1; hi > 0; {
		lo := split(t, hi)
		if lo == hi {
			hi, sweeps = hi-1, 0
			continue
		}
		halt.Check()
		if sweeps++; sweeps > 300 {
			return errNoConvergence
		}
		mu := wilkinson(*t, hi)
		if sweeps%10 == 0 {
			// An off-axis shift breaks the symmetries that make Wilkinson's cycle.
			mu = t.At(hi, hi) + cmplx.Rect(0.75*Abs(t.At(hi, hi-1)), float64(sweeps))
		}
		sweep(t, z, lo, hi, mu)
	}
	return nil
}

// split returns the first row of the unreduced block that ends in row hi,
// after zeroing the negligible entry to the left of it. t has norm about 1.
func split(t *Mat, hi int) int {
	a, n := t.Data.C, t.Rows
	for i := hi; i > 0; i-- {
		below := &a[(i-1)*n+i]
		if square(*below) < 1e-20 && Abs(*below) <= Eps*max(Abs(a[i*n+i])+Abs(a[(i-1)*n+i-1]), Eps) {
			*below = 0
			return i
		}
	}
	return 0
}

// wilkinson returns the eigenvalue of the trailing 2×2 block nearer to t[hi,hi].
func wilkinson(t Mat, hi int) complex128 {
	d := t.At(hi, hi)
	half, bc := (t.At(hi-1, hi-1)-d)/2, t.At(hi-1, hi)*t.At(hi, hi-1)
	root := cmplx.Sqrt(half*half + bc)
	if Abs(half-root) > Abs(half+root) {
		root = -root
	}
	if half+root == 0 {
		return d
	}
	return d - bc/(half+root)
}

// sweep does one implicit QR step with shift mu on rows lo to hi.
func sweep(t, z *Mat, lo, hi int, mu complex128) {
	a, n := t.Data.C, t.Rows
	top, end := 0, n
	if z == nil {
		top, end = lo, hi+1
	}
	x, y := a[lo*n+lo]-mu, a[lo*n+lo+1]
	for i := lo; i < hi; i++ {
		g := NewGivens(x, y)
		if i > lo {
			a[(i-1)*n+i], a[(i-1)*n+i+1] = complex(g.C*real(x), g.C*imag(x))+cmplx.Conj(g.S)*y, 0
		}
		simd.RotateComplexRows(a[i*n+i:], n, end-i, g.C, cmplx.Conj(g.S))
		simd.RotateComplex(a[i*n+top:i*n+min(i+2, hi)+1], a[(i+1)*n+top:], g.C, g.S)
		if z != nil {
			g.Right(z, i, z.Rows)
		}
		if i+1 < hi {
			x, y = a[i*n+i+1], a[i*n+i+2]
		}
	}
}

// triangularVectors returns the eigenvectors of the upper triangular t by back
// substitution. A pivot that vanishes, at a repeated eigenvalue, is replaced by
// one of rounding size.
func triangularVectors(t Mat) Mat {
	t, tc := t.columns()
	if norm := t.Data.Norm(); norm > 0 {
		t.Data.Div(norm)
	}
	v, vc := Eye(t.Rows).columns()
	for k, x := range vc {
		for j := k; j >= 0; j-- {
			if j < k {
				pivot := tc[k][k] - tc[j][j]
				if small := Eps * max(Abs(tc[k][k]), Eps); Abs(pivot) < small {
					pivot = complex(small, 0)
				}
				x[j] /= pivot
			}
			if size := Abs(x[j]); size > 1e100 {
				impl.Zdscal(k+1, 1/size, x, 1)
			}
			impl.Zaxpy(j, x[j], tc[j], 1, x, 1)
		}
	}
	return v
}
