package simd

// MostCombined is the most columns that Combine writes.
const MostCombined = 24

// CanCombine reports whether Combine may be called. It needs AVX-512.
func CanCombine() bool { return vector && wide }

// Combine overwrites some rows of the first k columns of a with those of a v. It rounds as Multiply does, which
// takes its place elsewhere. v is stored by rows of MostCombined entries. If a is complex, each of its columns z counts
// as the two real ones z and i z.
func Combine(a []float64, stride, rows int, v []float64, k int, isComplex bool) {
	columns := len(v) / MostCombined
	if isComplex {
		columns /= 2
	}
	if rows > 0 {
		a = a[:(max(columns, k)-1)*stride+rows]
		combine(&a[0], stride, rows, &v[0], columns, k, isComplex)
	}
}
