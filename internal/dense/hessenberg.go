package dense

import (
	"math"
	"math/cmplx"

	lapack "gonum.org/v1/gonum/lapack/gonum"
)

var factorizations lapack.Implementation

// Estimates returns the eigenvalues of the upper Hessenberg h, and the modulus of
// the last entry of each unit eigenvector. That is all that a restart needs, and
// is far cheaper than Eig. If hermitian, only the real tridiagonal part counts.
func Estimates(h Mat, hermitian bool) (values []complex128, last []float64, err error) {
	n := h.Rows
	if hermitian {
		d, e, row := make([]float64, n), make([]float64, n-1), NewMat(1, n)
		for j := range n {
			if d[j] = real(h.At(j, j)); j > 0 {
				e[j-1] = real(h.At(j, j-1))
			}
		}
		row.Set(0, n-1, 1)
		d, row, err = Tridiagonal(d, e, row)
		return Vec{R: d}.Complex(), row.Data.Map(Abs), err
	}
	scale := math.Ldexp(1, math.Ilogb(max(h.Data.Norm(), 0x1p-1000)))
	byRows := h.Adjoint() // so this has the conjugate of h, row by row
	byRows.Data.Div(scale)
	if values, err = hessenbergValues(byRows); err != nil {
		return nil, nil, err
	}
	last = make([]float64, n)
	rows, work := byRows.Data.Complex(), make([]complex128, n*n+n)
	for i, theta := range values {
		if i > 0 && h.IsReal() && theta == cmplx.Conj(values[i-1]) {
			last[i] = last[i-1]
		} else {
			last[i] = lastEntry(rows, n, theta, work)
		}
	}
	for i, theta := range values {
		values[i] = complex(real(theta)*scale, -imag(theta)*scale)
	}
	return values, last, nil
}

// hessenbergValues returns the eigenvalues of a Hessenberg matrix stored by rows.
func hessenbergValues(t Mat) ([]complex128, error) {
	n := t.Rows
	values := make([]complex128, n)
	if t.IsReal() {
		re, im := make([]float64, n), make([]float64, n)
		if factorizations.Dlahqr(false, false, n, 0, n-1, t.Data.Clone().R, n, re, im, 0, n-1, nil, n) == 0 {
			for i := range values {
				values[i] = complex(re[i], im[i])
			}
			return values, nil
		}
	}
	t, _, err := Schur(t.Adjoint(), false)
	for i := 0; i < n && err == nil; i++ {
		values[i] = cmplx.Conj(t.At(i, i))
	}
	return values, err
}

// lastEntry does a step of inverse iteration with a Hessenberg matrix of norm
// about 1, stored by rows: it eliminates, and solves U x = (1, …, 1).
func lastEntry(h []complex128, n int, theta complex128, work []complex128) float64 {
	size := func(c complex128) float64 { return real(c)*real(c) + imag(c)*imag(c) }
	u, x := work[:n*n], work[n*n:]
	copy(u, h)
	for i := range n {
		u[i*n+i] -= theta
	}
	for i := range n {
		upper := u[i*n+i : (i+1)*n]
		var lower []complex128
		if i+1 < n {
			if lower = u[(i+1)*n+i : (i+2)*n]; size(lower[0]) > size(upper[0]) {
				for k := range lower {
					upper[k], lower[k] = lower[k], upper[k]
				}
			}
		}
		if size(upper[0]) < Eps*Eps*Eps {
			upper[0] = Eps * 1e-8
		}
		s := 1 / size(upper[0])
		upper[0] = complex(s*real(upper[0]), -s*imag(upper[0])) // the reciprocal
		for k := 1; k < len(lower); k++ {
			lower[k] -= lower[0] * upper[0] * upper[k]
		}
	}
	total := 0.0
	for i := n - 1; i >= 0; i-- {
		sum, row := complex(1, 0), u[i*n:][:n]
		for k := i + 1; k < n; k++ {
			sum -= row[k] * x[k]
		}
		x[i] = sum * row[i]
		if total += size(x[i]); total > 1e200 {
			return 0
		}
	}
	return math.Sqrt(size(x[n-1]) / total)
}
