package dense

import (
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/simd"
)

// Estimates returns the eigenvalues of the upper Hessenberg h, and the modulus of
// the last entry of each unit eigenvector. That is all that a restart needs, and
// is far cheaper than Eig. If hermitian, only the real tridiagonal part counts.
func Estimates(h Mat, hermitian bool) (values []complex128, last []float64, err error) {
	n := h.Rows
	if hermitian {
		d, e := tridiagonalPart(h)
		row := NewMat(1, n)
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
	last = lastEntries(byRows, values)
	for i, theta := range values {
		values[i] = complex(real(theta)*scale, -imag(theta)*scale)
	}
	return values, last, nil
}

// tridiagonalPart returns the real parts of the diagonal and the subdiagonal.
func tridiagonalPart(h Mat) (d, e []float64) {
	d, e = make([]float64, h.Rows), make([]float64, h.Rows-1)
	for j := range d {
		if d[j] = real(h.At(j, j)); j > 0 {
			e[j-1] = real(h.At(j, j-1))
		}
	}
	return d, e
}

// hessenbergValues returns the eigenvalues of a Hessenberg matrix of norm about 1, stored by rows.
func hessenbergValues(byRows Mat) ([]complex128, error) {
	n := byRows.Rows
	if byRows.IsReal() {
		if values := francis(byRows.Data.Clone().R, n); values != nil {
			return values, nil
		}
	}
	values, t := make([]complex128, n), byRows.Adjoint()
	t.Data.Promote()
	err := triangularize(&t, nil)
	for i := range values {
		values[i] = cmplx.Conj(t.At(i, i))
	}
	return values, err
}

// lastEntries returns the modulus of the last entry of each unit eigenvector.
func lastEntries(byRows Mat, values []complex128) []float64 {
	n, last := byRows.Rows, lastByRecurrence(byRows, values)
	var work []float64
	var complexRows, complexWork []complex128
	for i, theta := range values {
		switch {
		case !math.IsNaN(last[i]):
		case byRows.IsReal() && imag(theta) == 0:
			work = slices.Grow(work, 2*n+n*n)
			last[i] = lastEntry(byRows.Data.R, n, real(theta), work[:2*n+n*n], func(x float64) float64 { return x * x })
		case byRows.IsReal() && i > 0 && theta == cmplx.Conj(values[i-1]):
			last[i] = last[i-1]
		default:
			if complexRows == nil {
				complexRows, complexWork = byRows.Data.Complex(), make([]complex128, 2*n+n*n)
			}
			last[i] = lastEntry(complexRows, n, theta, complexWork, square)
		}
	}
	return last
}

// lastByRecurrence solves all rows but the first for x, upwards from a last entry of 1 (Hyman's method), for all the
// values side by side. It has found an eigenvector if the first row holds too, and else gives NaN.
func lastByRecurrence(byRows Mat, values []complex128) []float64 {
	n := byRows.Rows
	x, sums, last := make([]complex128, n*n), make([]complex128, n), make([]float64, n)
	for j := range n {
		x[(n-1)*n+j], last[j] = 1, 1 // for now the squared length
	}
	for i := n - 1; ; i-- {
		for j, theta := range values {
			sums[j] = -theta * x[i*n+j]
		}
		if byRows.IsReal() {
			simd.AddColumns(Vec{C: sums}.Floats(), Vec{C: x[i*n:]}.Floats(), 2*n, byRows.Data.R[i*n+i:(i+1)*n])
		} else {
			simd.AddComplexColumns(sums, x[i*n:], n, byRows.Data.C[i*n+i:(i+1)*n])
		}
		if i == 0 {
			break
		}
		below := byRows.At(i-1, i)
		factor := -cmplx.Conj(Phase(below)) * complex(1/Abs(below), 0)
		for j, sum := range sums {
			x[(i-1)*n+j] = factor * sum
			last[j] += square(factor * sum)
		}
	}
	for j, total := range last {
		if last[j] = 1 / math.Sqrt(total); !(total < 1e250 && square(sums[j]) <= 1e-26*total) {
			last[j] = math.NaN()
		}
	}
	return last
}

// lastEntry does a step of inverse iteration with a Hessenberg matrix of norm
// about 1, stored by rows: it eliminates, and solves U x = (1, …, 1).
func lastEntry[T float64 | complex128](h []T, n int, theta T, work []T, square func(T) float64) float64 {
	x, u := work[:n], work[n:]
	copy(u, h)
	for i := range n {
		u[i*n+i] -= theta
	}
	for i := range n {
		upper, lower := u[i*n+i:(i+1)*n], u[(i+1)*n+i:][:n-i]
		swap := i+1 < n && square(lower[0]) > square(upper[0])
		if swap {
			upper[0], lower[0] = lower[0], upper[0]
		}
		if square(upper[0]) < Eps*Eps*Eps {
			upper[0] = Eps * 1e-8
		}
		upper[0] = 1 / upper[0]
		times := lower[0] * upper[0]
		for k := 1; k < len(upper) && i+1 < n; k++ {
			a, b := upper[k], lower[k]
			if swap {
				a, b = b, a
			}
			upper[k], lower[k] = a, b-times*a
		}
	}
	total := 0.0
	for i := n - 1; i >= 0; i-- {
		sum, row := T(1), u[i*n:][:n]
		for k := n - 1; k > i; k-- {
			sum -= row[k] * x[k]
		}
		x[i] = sum * row[i]
		if total += square(x[i]); total > 1e200 {
			return 0
		}
	}
	return math.Sqrt(square(x[n-1]) / total)
}
