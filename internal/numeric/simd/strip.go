package simd

import "unsafe"

// A strip is four sparse columns with one pattern. Its values are stored by rows.
// The caller vouches that the vector is longer than any index in rows.

// SubtractStrip subtracts from y the four columns, times c0 to c3.
func SubtractStrip[T float64 | complex128](y []T, rows []int32, values []T, c0, c1, c2, c3 T) {
	switch values = values[:4*len(rows)]; {
	case !vector || len(rows) == 0:
		for p, i := range rows {
			v := values[4*p : 4*p+4]
			y[i] -= (v[0]*c0 + v[2]*c2) + (v[1]*c1 + v[3]*c3)
		}
	case unsafe.Sizeof(c0) == 8:
		subtractStrip(first(&y[0]), &rows[0], len(rows), first(&values[0]), *first(&c0), *first(&c1), *first(&c2), *first(&c3))
	default:
		c := [4]T{c0, c1, c2, c3}
		subtractComplexStrip(first(&y[0]), &rows[0], len(rows), first(&values[0]), first(&c[0]))
	}
}

// StripDots returns the products of the four columns with x, with no conjugate.
func StripDots[T float64 | complex128](x []T, rows []int32, values []T) (s0, s1, s2, s3 T) {
	var s [4]T
	switch values = values[:4*len(rows)]; {
	case !vector || len(rows) == 0:
		for p := len(rows) - 1; p >= 0; p-- { // a back substitution has found the first rows last
			v, entry := values[4*p:4*p+4], x[rows[p]]
			s0, s1, s2, s3 = s0+v[0]*entry, s1+v[1]*entry, s2+v[2]*entry, s3+v[3]*entry
		}
		return s0, s1, s2, s3
	case unsafe.Sizeof(s0) == 8:
		stripDots(first(&x[0]), &rows[0], len(rows), first(&values[0]), first(&s[0]))
	default:
		complexStripDots(first(&x[0]), &rows[0], len(rows), first(&values[0]), first(&s[0]))
	}
	return s[0], s[1], s[2], s[3]
}

// first returns the address of a real number, or of the real part of a complex one.
func first[T float64 | complex128](x *T) *float64 { return (*float64)(unsafe.Pointer(x)) }
