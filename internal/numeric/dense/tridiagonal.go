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
	floor := Eps * Eps * math.Hypot(Vec{R: d}.Norm(), Vec{R: e}.Norm())
	sweeps := 0
	for hi := len(d) - 1; hi > 0; {
		lo := hi
		for lo > 0 && math.Abs(e[lo-1]) > max(floor, Eps/2*(math.Abs(d[lo-1])+math.Abs(d[lo]))) {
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

// symmetricSweep does one implicit QR step with Wilkinson's shift on rows lo to hi.
func symmetricSweep(d, e []float64, rows *Mat, lo, hi int) {
	half, b := (d[hi-1]-d[hi])/2, e[hi-1]
	mu := d[hi] - b*(b/(half+math.Copysign(hypot(half, b), half)))
	x, bulge := d[lo]-mu, e[lo]
	for i := lo; i < hi; i++ {
		r := hypot(x, bulge)
		if r == 0 {
			return
		}
		c, s := x/r, bulge/r
		if i > lo {
			e[i-1] = r
		}
		w := s*(d[i+1]-d[i]) + 2*c*e[i]
		d[i], d[i+1], e[i] = d[i]+s*w, d[i+1]-s*w, c*w-e[i]
		if i+1 < hi {
			x, bulge = e[i], s*e[i+1]
			e[i+1] *= c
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
