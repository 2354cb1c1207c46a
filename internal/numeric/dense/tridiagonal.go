package dense

import (
	"math"
	"slices"

	"krylov/internal/base/halt"
	"krylov/internal/numeric/simd"
)

// Tridiagonal returns the eigenvalues, largest first, of the symmetric
// tridiagonal matrix with diagonal d and off-diagonal e, and the product of
// rows with its eigenvector matrix.
//
// gonum's Dsteqr only accumulates whole eigenvectors, at O(n³). The residual
// bounds of Lanczos need the last row alone, which costs O(n²) here.
func Tridiagonal(d, e []float64, rows Mat) ([]float64, Mat, error) {
	d, e, rows = slices.Clone(d), slices.Clone(e), rows.Clone()
	if err := diagonalize(d, e, &rows); err != nil {
		return nil, Mat{}, err
	}
	values, sorted := make([]float64, len(d)), rows.Clone()
	from, to := rows.Data.Floats(), sorted.Data.Floats()
	for i, j := range Ranking(len(d), func(j int) float64 { return d[j] }) {
		height := len(from) / len(d)
		values[i] = d[j]
		copy(to[i*height:], from[j*height:][:height])
	}
	return values, sorted, nil
}

// diagonalize is Tridiagonal in place, and leaves the eigenvalues in d in any order.
func diagonalize(d, e []float64, rows *Mat) error {
	if !(Vec{R: d}).Finite() || !(Vec{R: e}).Finite() {
		return errNotFinite
	}
	diagonal, below := Vec{R: d}, Vec{R: e}
	scale := powerOfTwoBelow(max(simd.Largest(d), simd.Largest(e)))
	diagonal.Div(scale)
	below.Div(scale)
	defer diagonal.Scale(complex(scale, 0))
	sweeps := 0
	for hi := len(d) - 1; hi > 0; {
		lo := hi
		for lo > 0 && math.Abs(e[lo-1]) > Eps/2*(math.Abs(d[lo-1])+math.Abs(d[lo]))+Eps*Eps {
			lo--
		}
		if lo == hi {
			hi, sweeps = hi-1, 0
			continue
		}
		halt.Check()
		if sweeps++; sweeps > 300 {
			return errNoConvergence
		}
		if lo > 0 {
			e[lo-1] = 0
		}
		symmetricSweep(d, e, rows, lo, hi)
	}
	return nil
}

// symmetricSweep does one implicit QR step with Wilkinson's shift on rows lo to hi of a matrix of norm about 1.
// Each rotation waits for the one before, so the square root is kept out of that chain.
func symmetricSweep(d, e []float64, rows *Mat, lo, hi int) {
	half, b := (d[hi-1]-d[hi])/2, e[hi-1]
	mu := d[hi] - b*(b/(half+math.Copysign(hypot(half, b), half)))
	x, diagonal, below := d[lo]-mu, d[lo], e[lo]
	bulge, bulgeSquared := below, below*below
	for i := lo; i < hi; i++ {
		size, squared := 1.0, x*x+bulgeSquared
		if squared < 1e-200 {
			if size = math.Hypot(x, bulge); size == 0 {
				d[i], e[i] = diagonal, below
				return
			}
			x, bulge, squared = x/size, bulge/size, 1
			bulgeSquared = bulge * bulge
		}
		cos, sin, r := x/squared, bulge/squared, math.Sqrt(squared) // the first two lack a factor r
		c, s := cos*r, sin*r
		if i > lo {
			e[i-1] = r * size
		}
		w := bulge*(d[i+1]-diagonal) + 2*x*below
		d[i], diagonal, x = diagonal+sin*w, d[i+1]-sin*w, cos*w-below
		if d[i+1], e[i] = diagonal, x; i+1 < hi {
			next := e[i+1]
			bulge, bulgeSquared, below = s*next, sin*(bulge*next*next), c*next
		}
		if row := rows.Data.R; len(row) == len(d) {
			row[i], row[i+1] = c*row[i]+s*row[i+1], c*row[i+1]-s*row[i]
		} else if m := rows.Rows; row != nil {
			simd.Rotate(row[i*m:][:m], row[(i+1)*m:], c, s)
		} else {
			Givens{c, complex(s, 0)}.Right(rows, i, m)
		}
	}
}

// NearlyTridiagonal reports whether the leading square of m is real, symmetric and tridiagonal up to rounding. Each entry
// is judged by the two rows that it joins, so that a huge eigenvalue excuses nothing among the small ones.
func (m Mat) NearlyTridiagonal() bool {
	d, e := tridiagonalPart(m)
	roots := make([]float64, len(d))
	for i := range d {
		roots[i] = math.Sqrt(math.Abs(d[i]) + simd.Largest(e[max(0, i-1):min(len(e), i+1)]))
	}
	for j := range d {
		column := m.Col(j)
		for i := range d {
			excess := column.At(i)
			switch i {
			case j:
				excess -= complex(d[i], 0)
			case j - 1, j + 1:
				excess -= complex(e[min(i, j)], 0)
			}
			if !(math.Abs(real(excess))+math.Abs(imag(excess)) <= 100*Eps*roots[i]*roots[j]) {
				return false
			}
		}
	}
	return true
}
