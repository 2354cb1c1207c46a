package dense

import (
	"math"
	"math/cmplx"
	"unsafe"

	"krylov/internal/numeric/simd"
)

// Estimates returns the eigenvalues of the upper Hessenberg h, and the modulus of
// the last entry of each unit eigenvector. That is all that a restart needs, and
// is far cheaper than Eig. If hermitian, only the real tridiagonal part counts.
// Rows below the leading square are ignored.
func Estimates(h Mat, hermitian bool) (values []complex128, last []float64, err error) {
	if hermitian {
		return tridiagonalEstimates(h)
	}
	s := newScratch()
	defer s.release()
	byRows, scale := conjugateByRows(s, h)
	if values, err = hessenbergValues(s, byRows); err != nil {
		return nil, nil, err
	}
	last = lastEntries(s, byRows, values)
	for i, theta := range values {
		values[i] = complex(real(theta)*scale, -imag(theta)*scale)
	}
	return values, last, nil
}

// conjugateByRows returns the conjugate of the leading square of h, stored by rows, and divided by about its norm.
func conjugateByRows(s *scratch, h Mat) (byRows Mat, scale float64) {
	byRows = s.adjoint(h)
	scale = powerOfTwoBelow(byRows.Data.Norm())
	byRows.Data.Div(scale)
	return byRows, scale
}

// Eigenvector returns a unit eigenvector for one of the values from Estimates. It reports false unless one step of
// inverse iteration has left a residual at rounding level beside that value.
func Eigenvector(h Mat, theta complex128) (y Vec, ok bool) {
	s := newScratch()
	defer s.release()
	byRows, scale := conjugateByRows(s, h)
	n, value := h.Cols, complex(real(theta)/scale, -imag(theta)/scale)
	var last float64
	if byRows.IsReal() && imag(theta) == 0 {
		work := s.reals(2*n + n*n)
		last, y = lastEntry(byRows.Data.R, n, real(value), work), Vec{R: work[:n]}.Clone()
	} else {
		work := s.complexes(2*n + n*n)
		last, y = lastEntry(s.complexCopy(byRows.Data), n, value, work), Vec{C: work[:n]}.Conj()
	}
	growth := y.Norm()
	y.Div(growth)
	return y, last > 0 && growth*Abs(value) > 1e13
}

func tridiagonalEstimates(h Mat) (values []complex128, last []float64, err error) {
	d, e := tridiagonalPart(h)
	row := NewMat(1, h.Cols)
	row.Set(0, h.Cols-1, 1)
	if err := diagonalize(d, e, &row); err != nil {
		return nil, nil, err
	}
	values, last = make([]complex128, len(d)), make([]float64, len(d))
	for i, j := range Ranking(len(d), func(j int) float64 { return d[j] }) {
		values[i], last[i] = complex(d[j], 0), math.Abs(row.Data.R[j])
	}
	return values, last, nil
}

// tridiagonalPart returns the real parts of the diagonal and the subdiagonal.
func tridiagonalPart(h Mat) (d, e []float64) {
	d, e = make([]float64, h.Cols), make([]float64, h.Cols-1)
	for j := range d {
		if d[j] = real(h.At(j, j)); j > 0 {
			e[j-1] = real(h.At(j, j-1))
		}
	}
	return d, e
}

// hessenbergValues returns the eigenvalues of a Hessenberg matrix of norm about 1, stored by rows.
func hessenbergValues(s *scratch, byRows Mat) ([]complex128, error) {
	n := byRows.Rows
	if byRows.IsReal() {
		if values := francis(append(s.reals(n * n)[:0], byRows.Data.R...), nil, n); values != nil {
			return values, nil
		}
	}
	values, t := make([]complex128, n), s.adjoint(byRows)
	t.Data.Promote()
	err := triangularize(&t, nil)
	for i := range values {
		values[i] = cmplx.Conj(t.At(i, i))
	}
	return values, err
}

// lastEntries returns the modulus of the last entry of each unit eigenvector.
func lastEntries(s *scratch, byRows Mat, values []complex128) []float64 {
	n, last := byRows.Rows, lastByRecurrence(s, byRows, values)
	work, complexRows := s.complexes(2*n+n*n), byRows.Data.C
	for i, theta := range values {
		switch {
		case !math.IsNaN(last[i]):
		case byRows.IsReal() && imag(theta) == 0:
			last[i] = lastEntry(byRows.Data.R, n, real(theta), Vec{C: work}.Floats())
		case byRows.IsReal() && i > 0 && theta == cmplx.Conj(values[i-1]):
			last[i] = last[i-1]
		default:
			if complexRows == nil {
				complexRows = s.complexCopy(byRows.Data)
			}
			last[i] = lastEntry(complexRows, n, theta, work)
		}
	}
	return last
}

// lastByRecurrence solves all rows but the first for x, upwards from a last entry of 1 (Hyman's method), for all the
// values side by side. It gives NaN unless the first row holds too, to rounding or to 10⁻⁸ of θ times that entry.
func lastByRecurrence(s *scratch, byRows Mat, values []complex128) []float64 {
	n := byRows.Rows
	x, sums, last := s.complexes(n*n), s.complexes(n), make([]float64, n)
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
		allowed := max(1e-26*total, 1e-16*square(values[j]))
		if last[j] = 1 / math.Sqrt(total); !(total < 1e250 && square(sums[j]) <= allowed) {
			last[j] = math.NaN()
		}
	}
	return last
}

// lastEntry does a step of inverse iteration with a Hessenberg matrix of norm
// about 1, stored by rows: it eliminates, and solves U x = (1, …, 1) at the start of work. It returns 0 if x overflows.
func lastEntry[T float64 | complex128](h []T, n int, theta T, work []T) float64 {
	x, u := work[:n], work[n:]
	copy(u, h)
	for i := range n {
		u[i*n+i] -= theta
	}
	for i := range n {
		upper, lower := u[i*n+i:(i+1)*n], u[(i+1)*n+i:][:n-i]
		swap := i+1 < n && squared(lower[0]) > squared(upper[0])
		if swap {
			upper[0], lower[0] = lower[0], upper[0]
		}
		if squared(upper[0]) < Eps*Eps*Eps {
			upper[0] = Eps * 1e-8
		}
		upper[0] = reciprocal(upper[0])
		times := lower[0] * upper[0]
		lower = lower[:len(upper)]
		if swap {
			for k := 1; k < len(upper); k++ {
				upper[k], lower[k] = lower[k], upper[k]-times*lower[k]
			}
		} else {
			for k := 1; k < len(upper); k++ {
				lower[k] -= times * upper[k]
			}
		}
	}
	total := 0.0
	for i := n - 1; i >= 0; i-- {
		sum, row := T(1), u[i*n:][:n]
		for k := n - 1; k > i; k-- {
			sum -= row[k] * x[k]
		}
		x[i] = sum * row[i]
		if total += squared(x[i]); total > 1e200 {
			return 0
		}
	}
	return math.Sqrt(squared(x[n-1]) / total)
}

// squared returns |x|². The compiler knows the size of x, so the branch is free.
func squared[T float64 | complex128](x T) float64 {
	if unsafe.Sizeof(x) == 16 {
		return square(*(*complex128)(unsafe.Pointer(&x)))
	}
	return *(*float64)(unsafe.Pointer(&x)) * *(*float64)(unsafe.Pointer(&x))
}

// reciprocal is for a number whose square is in range.
func reciprocal[T float64 | complex128](x T) T {
	if unsafe.Sizeof(x) == 8 {
		return 1 / x
	}
	z := (*complex128)(unsafe.Pointer(&x))
	size := 1 / square(*z)
	*z = complex(real(*z)*size, -imag(*z)*size)
	return x
}
