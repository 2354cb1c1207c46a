package simd

import "math/cmplx"

// AddComplexDots adds to each sums[j] the product of the conjugate of column j with x.
func AddComplexDots(sums, a []complex128, stride int, x []complex128) {
	for j := 0; j < len(sums); j += 4 {
		a0, a1, a2, a3 := four(a, stride, len(x), j, len(sums))
		var s [4]complex128
		i := 0
		if vector && len(x) >= 4 {
			i = len(x) &^ 3
			complexDot4(first(&a0[0]), first(&a1[0]), first(&a2[0]), first(&a3[0]), first(&x[0]), 2*i, &s)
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
		if vector && len(y) >= 4 {
			i = len(y) &^ 3
			complexAdd4(first(&a0[0]), first(&a1[0]), first(&a2[0]), first(&a3[0]), first(&y[0]), 2*i, &s)
		}
		for ; i < len(y); i++ {
			y[i] += s[0]*a0[i] + s[1]*a1[i] + s[2]*a2[i] + s[3]*a3[i]
		}
	}
}
