package simd

import "unsafe"

// Strip is up to four sparse columns of a triangular factor with a unit diagonal. They have one pattern, whose first
// rows are their pivots. A single column has its entries as its values. Any other strip is filled up to four with zeros:
// it has the six entries of the triangle under the pivots, and then the rest, both by rows.
type Strip[T float64 | complex128] struct {
	Rows   []int32
	Values []T
	Width  int
}

// Below returns the rows that are no pivots.
func (s *Strip[T]) Below() []int32 { return s.Rows[s.Width:] }

// pivots is for two columns or more. The first stands in for those that are missing, so it must be stored last.
func (s *Strip[T]) pivots() (p0, p1, p2, p3 int32) {
	switch s.Width {
	case 2:
		return s.Rows[0], s.Rows[1], s.Rows[0], s.Rows[0]
	case 3:
		return s.Rows[0], s.Rows[1], s.Rows[2], s.Rows[0]
	}
	return s.Rows[0], s.Rows[1], s.Rows[2], s.Rows[3]
}

// SolveStrips overwrites x with L⁻¹x. The caller vouches for the indices.
func SolveStrips[T float64 | complex128](x []T, l []Strip[T]) {
	if vector && unsafe.Sizeof(x[0]) == 8 && len(l) > 0 {
		solveStrips(first(&x[0]), unsafe.Pointer(&l[0]), len(l))
		return
	}
	for k := range l {
		s := &l[k]
		if c := x[s.Rows[0]]; s.Width == 1 {
			for p, i := range s.Below() {
				x[i] -= c * s.Values[p]
			}
			continue
		}
		p0, p1, p2, p3 := s.pivots()
		t, c0 := s.Values[:6], x[p0]
		c1 := x[p1] - t[0]*c0
		c2 := x[p2] - t[1]*c0 - t[2]*c1
		c3 := x[p3] - t[3]*c0 - t[4]*c1 - t[5]*c2
		x[p3], x[p2], x[p1], x[p0] = c3, c2, c1, c0
		subtractStrip(x, s.Below(), s.Values[6:], &[4]T{c0, c1, c2, c3})
	}
}

// SolveStripsTransposed is SolveStrips for Lᵀ.
func SolveStripsTransposed[T float64 | complex128](x []T, l []Strip[T]) {
	if vector && unsafe.Sizeof(x[0]) == 8 && len(l) > 0 {
		solveStripsTransposed(first(&x[0]), unsafe.Pointer(&l[len(l)-1]), len(l))
		return
	}
	for k := len(l) - 1; k >= 0; k-- {
		s := &l[k]
		if sum := x[s.Rows[0]]; s.Width == 1 {
			for p, i := range s.Below() {
				sum -= s.Values[p] * x[i]
			}
			x[s.Rows[0]] = sum
			continue
		}
		p0, p1, p2, p3 := s.pivots()
		t, sums := s.Values[:6], stripDots(x, s.Below(), s.Values[6:])
		c3 := x[p3] - sums[3]
		c2 := x[p2] - sums[2] - t[5]*c3
		c1 := x[p1] - sums[1] - t[4]*c3 - t[2]*c2
		c0 := x[p0] - sums[0] - t[3]*c3 - t[1]*c2 - t[0]*c1
		x[p3], x[p2], x[p1], x[p0] = c3, c2, c1, c0
	}
}

// subtractStrip subtracts from x four columns, times c.
func subtractStrip[T float64 | complex128](x []T, rows []int32, values []T, c *[4]T) {
	if vector && unsafe.Sizeof(x[0]) == 16 && len(rows) > 0 {
		subtractComplexStrip(first(&x[0]), &rows[0], len(rows), first(&values[0]), first(&c[0]))
		return
	}
	for p, i := range rows {
		v := values[4*p : 4*p+4]
		x[i] -= (v[0]*c[0] + v[2]*c[2]) + (v[1]*c[1] + v[3]*c[3])
	}
}

// stripDots returns the products of four columns with x, with no conjugate.
func stripDots[T float64 | complex128](x []T, rows []int32, values []T) (sums [4]T) {
	if vector && unsafe.Sizeof(x[0]) == 16 && len(rows) > 0 {
		complexStripDots(first(&x[0]), &rows[0], len(rows), first(&values[0]), first(&sums[0]))
		return sums
	}
	var s0, s1, s2, s3 T
	for p, i := range rows {
		v := values[4*p : 4*p+4]
		s0, s1, s2, s3 = s0+v[0]*x[i], s1+v[1]*x[i], s2+v[2]*x[i], s3+v[3]*x[i]
	}
	return [4]T{s0, s1, s2, s3}
}

// first returns the address of a real number, or of the real part of a complex one.
func first[T float64 | complex128](x *T) *float64 { return (*float64)(unsafe.Pointer(x)) }
