package simd

import "math/cmplx"

// Rotate sets (x, y) to (c x + s y, c y − s x).
func Rotate(x, y []float64, c, s float64) {
	if y = y[:len(x)]; vector && len(x) > 0 {
		rotate(&x[0], &y[0], c, s, len(x))
		return
	}
	for i := range x {
		x[i], y[i] = c*x[i]+s*y[i], c*y[i]-s*x[i]
	}
}

// RotateRows is Rotate for the first two rows of n columns.
func RotateRows(a []float64, stride, n int, c, s float64) {
	if n <= 0 {
		return
	}
	if a = a[:(n-1)*stride+2]; vector {
		rotateRows(&a[0], stride, c, s, n)
		return
	}
	for k := 0; k+1 < len(a); k += stride {
		a[k], a[k+1] = c*a[k]+s*a[k+1], c*a[k+1]-s*a[k]
	}
}

// RotateComplex sets (x, y) to (c x + s y, c y − s̄ x).
func RotateComplex(x, y []complex128, c float64, s complex128) {
	if y = y[:len(x)]; vector && len(x) > 0 {
		rotateComplex(&x[0], &y[0], c, real(s), imag(s), len(x))
		return
	}
	for i := range x {
		x[i], y[i] = turn(x[i], y[i], c, s)
	}
}

// RotateComplexRows is RotateComplex for the first two rows of n columns.
func RotateComplexRows(a []complex128, stride, n int, c float64, s complex128) {
	if n <= 0 {
		return
	}
	if a = a[:(n-1)*stride+2]; vector {
		rotateComplexRows(&a[0], stride, c, real(s), imag(s), n)
		return
	}
	for k := 0; k+1 < len(a); k += stride {
		a[k], a[k+1] = turn(a[k], a[k+1], c, s)
	}
}

func turn(x, y complex128, c float64, s complex128) (complex128, complex128) {
	return complex(c*real(x), c*imag(x)) + s*y, complex(c*real(y), c*imag(y)) - cmplx.Conj(s)*x
}
