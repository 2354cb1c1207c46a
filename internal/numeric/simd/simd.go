// Package simd has the inner loops of an eigensolver. Column j of a matrix
// starts at a[j*stride]. They use AVX2 or AVX-512 where the processor has it, and plain Go
// for the last few rows, on other processors, and with the build tag purego.
package simd

import "math"

// Dot returns x·y.
func Dot(x, y []float64) float64 {
	y = y[:len(x)]
	var s0, s1 float64
	i := 0
	if vector && len(x) >= 16 {
		i = len(x) &^ 15
		s0 = dot(&x[0], &y[0], i)
	}
	for ; i+1 < len(x); i += 2 {
		s0, s1 = s0+x[i]*y[i], s1+x[i+1]*y[i+1]
	}
	if i < len(x) {
		s0 += x[i] * y[i]
	}
	return s0 + s1
}

// Squares returns x·x.
func Squares(x []float64) (sum float64) {
	if n := len(x) &^ 31; vector && n > 0 {
		sum, x = squares(&x[0], n), x[n:]
	}
	return sum + Dot(x, x)
}

// four returns columns j to j+3, with the last of all in place of any beyond it.
func four[T any](a []T, stride, rows, j, cols int) (a0, a1, a2, a3 []T) {
	return a[j*stride:][:rows], a[min(j+1, cols-1)*stride:][:rows], a[min(j+2, cols-1)*stride:][:rows], a[min(j+3, cols-1)*stride:][:rows]
}

// AddDots adds to each sums[j] the product of column j with x.
func AddDots(sums, a []float64, stride int, x []float64) {
	for j := 0; j < len(sums); j += 4 {
		a0, a1, a2, a3 := four(a, stride, len(x), j, len(sums))
		var s [4]float64
		i := 0
		if vector && len(x) >= 8 {
			if i = len(x) &^ 7; len(sums)-j > 2 {
				dot4(&a0[0], &a1[0], &a2[0], &a3[0], &x[0], i, &s)
			} else {
				dot2(&a0[0], &a1[0], &x[0], i, &s)
			}
		}
		s0, s1, s2, s3 := s[0], s[1], s[2], s[3]
		for ; i < len(x); i++ {
			s0, s1, s2, s3 = s0+a0[i]*x[i], s1+a1[i]*x[i], s2+a2[i]*x[i], s3+a3[i]*x[i]
		}
		s = [4]float64{s0, s1, s2, s3}
		for k := range min(4, len(sums)-j) {
			sums[j+k] += s[k]
		}
	}
}

// AddColumns adds to y each column j, times c[j].
func AddColumns(y, a []float64, stride int, c []float64) {
	// Backwards, since AddDots has left the last columns in the cache.
	for j := (len(c) - 1) &^ 3; j >= 0; j -= 4 {
		a0, a1, a2, a3 := four(a, stride, len(y), j, len(c))
		var s [4]float64
		for k := range min(4, len(c)-j) {
			s[k] = c[j+k]
		}
		i := 0
		if vector && len(y) >= 8 {
			if i = len(y) &^ 7; len(c)-j > 2 {
				add4(&a0[0], &a1[0], &a2[0], &a3[0], &y[0], i, &s)
			} else {
				add2(&a0[0], &a1[0], &y[0], i, &s)
			}
		}
		for ; i < len(y); i++ {
			y[i] += s[0]*a0[i] + s[1]*a1[i] + s[2]*a2[i] + s[3]*a3[i]
		}
	}
}

// Panel is the number of rows, and the stride, of the matrices in Multiply.
const Panel = 96

// Multiply sets the four columns of out to a v, where v has four entries in each
// row and is stored by rows.
func Multiply(out *[4 * Panel]float64, a, v []float64) {
	k := len(v) / 4
	if a = a[:k*Panel]; vector && k > 0 {
		multiply(&out[0], &a[0], &v[0], k)
		return
	}
	for i := range Panel {
		var s0, s1, s2, s3 float64
		for j := range k {
			x, row := a[j*Panel+i], v[4*j:4*j+4]
			s0, s1, s2, s3 = s0+x*row[0], s1+x*row[1], s2+x*row[2], s3+x*row[3]
		}
		out[i], out[Panel+i], out[2*Panel+i], out[3*Panel+i] = s0, s1, s2, s3
	}
}

// Scale sets y to c x.
func Scale(y []float64, c float64, x []float64) {
	y = y[:len(x)]
	i := 0
	if vector && len(x) >= 8 {
		i = len(x) &^ 7
		scale(&y[0], &x[0], c, i)
	}
	for ; i < len(x); i++ {
		y[i] = c * x[i]
	}
}

// AddTimesI adds i x to y, where both hold real and imaginary parts in turn.
func AddTimesI(y, x []float64) {
	y = y[:len(x)]
	i := 0
	if vector && len(x) >= 4 {
		i = len(x) &^ 3
		addTimesI(&y[0], &x[0], i)
	}
	for ; i+1 < len(x); i += 2 {
		y[i], y[i+1] = y[i]-x[i+1], y[i+1]+x[i]
	}
}

// Rows sets y to the product of some compressed rows with x. The caller vouches
// that ptr increases, and that x is longer than any index in col.
func Rows[T float64 | complex128](y, x, val []T, ptr []int, col []int32) {
	ptr, col, val = ptr[:len(y)+1], col[:ptr[len(y)]], val[:ptr[len(y)]]
	if vector && len(x) >= 32 && ptr[0] < len(col) {
		switch first := any(&y[0]).(type) {
		case *float64:
			rows(first, any(&x[0]).(*float64), any(&val[0]).(*float64), &ptr[0], &col[0], len(y))
		case *complex128:
			complexRows(first, any(&x[0]).(*complex128), any(&val[0]).(*complex128), &ptr[0], &col[0], len(y))
		}
		return
	}
	for i := range y {
		var sum T
		for k := ptr[i]; k < ptr[i+1]; k++ {
			sum += val[k] * x[col[k]]
		}
		y[i] = sum
	}
}

// HasStripes reports whether Stripes and Bundles may be called.
func HasStripes() bool { return vector }

// Stripes is Rows for groups of eight rows. Each index in col starts a stripe: eight
// entries along a diagonal, with their values side by side in val.
func Stripes(y, x, val []float64, ptr, col []int32) {
	if groups := len(y) / 8; ptr[0] < ptr[groups] {
		val, col = val[8*ptr[0]:8*ptr[groups]], col[:ptr[groups]]
		stripes(&y[0], &x[0], &val[0], &ptr[0], &col[0], groups)
	}
}

// AddMultiple adds c x to y.
func AddMultiple(y []float64, c float64, x []float64) {
	if y = y[:len(x)]; vector && len(x) > 0 {
		addMultiple(&y[0], &x[0], c, len(x))
		return
	}
	for i := range x {
		y[i] += c * x[i]
	}
}

// Largest returns the largest |x[i]| that is not NaN, and 0 if there is none.
func Largest(x []float64) (size float64) {
	i := 0
	if vector && len(x) >= 8 {
		i = len(x) &^ 7
		size = largest(&x[0], i)
	}
	for _, entry := range x[i:] {
		if entry = math.Abs(entry); entry > size {
			size = entry
		}
	}
	return size
}

// Bundles is Rows for the rows that are listed, four at a time. Their entries lie side by side in val and col, where
// ptr counts in fours. The caller vouches for the indices.
func Bundles(y, x, val []float64, rows, ptr, col []int32) {
	count := len(rows) / 4
	_, _ = val[:4*ptr[count]], col[:4*ptr[count]]
	bundles(&y[0], &x[0], &val[0], &rows[0], &ptr[0], &col[0], count)
}
