package simd

import (
	"math/cmplx"
	"unsafe"
)

// parts returns the address of the real part of z.
func parts(z *complex128) *float64 { return (*float64)(unsafe.Pointer(z)) }

// AddComplexDots adds to each sums[j] the product of the conjugate of column j with x.
func AddComplexDots(sums, a []complex128, stride int, x []complex128) {
	for j := 0; j < len(sums); j += 4 {
		a0, a1, a2, a3 := four(a, stride, len(x), j, len(sums))
		var s [4]complex128
		i := 0
		if vector && len(x) >= 2 {
			i = len(x) &^ 1
			complexDot4(parts(&a0[0]), parts(&a1[0]), parts(&a2[0]), parts(&a3[0]), parts(&x[0]), 2*i, &s)
		}
		for ; i < len(x); i++ {
			s[0] += cmplx.Conj(a0[i]) * x[i]
			s[1] += cmplx.Conj(a1[i]) * x[i]
			s[2] += cmplx.Conj(a2[i]) * x[i]
			s[3] += cmplx.Conj(a3[i]) * x[i]
		}
		for k := range min(4, len(sums)-j) {
			sums[j+k] += s[k]
		}
	}
}

// AddComplexColumns adds to y each column j, times c[j].
func AddComplexColumns(y, a []complex128, stride int, c []complex128) {
	for j := (len(c) - 1) &^ 3; j >= 0; j -= 4 {
		a0, a1, a2, a3 := four(a, stride, len(y), j, len(c))
		var s [4]complex128
		copy(s[:], c[j:])
		i := 0
		if vector && len(y) >= 2 {
			i = len(y) &^ 1
			complexAdd4(parts(&a0[0]), parts(&a1[0]), parts(&a2[0]), parts(&a3[0]), parts(&y[0]), 2*i, &s)
		}
		for ; i < len(y); i++ {
			y[i] += s[0]*a0[i] + s[1]*a1[i] + s[2]*a2[i] + s[3]*a3[i]
		}
	}
}
