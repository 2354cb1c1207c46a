// Package dense holds vectors and matrices that are real or complex at run
// time, and the dense factorizations on them. Real data goes to gonum; the
// complex factorizations, which gonum lacks, are written here.
//
// Nothing here checks shapes: package lecture does that for its users.
package dense

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/blas/gonum"

	"krylov/internal/base/memory"
	"krylov/internal/numeric/simd"
)

// Eps is the spacing of float64 numbers at 1.
const Eps = 0x1p-52

var impl gonum.Implementation

// Vec is a real vector R or, when C is not nil, a complex vector C.
// A real Vec that receives a complex value moves to new, complex storage.
type Vec struct {
	R []float64
	C []complex128
}

// NewVec returns a real zero vector.
func NewVec(n int) Vec {
	memory.Require("a vector of that length", 8*float64(n))
	return Vec{R: make([]float64, n)}
}

// Random returns n standard normal entries, the same for the same seed.
func Random(n, seed int) Vec {
	v, random := NewVec(n), rand.New(rand.NewPCG(uint64(seed), 0))
	for i := range v.R {
		v.R[i] = random.NormFloat64()
	}
	return v
}

// VecOf copies z, into real storage if no entry has an imaginary part.
func VecOf(z []complex128) Vec {
	v := NewVec(len(z))
	for i, c := range z {
		v.Set(i, c)
	}
	return v
}

// Narrowed returns a copy, in real storage if no entry has an imaginary part.
func (v Vec) Narrowed() Vec {
	if v.IsReal() || slices.ContainsFunc(v.C, func(z complex128) bool { return imag(z) != 0 }) {
		return v.Clone()
	}
	return VecOf(v.C)
}

// Len returns the number of entries.
func (v Vec) Len() int { return len(v.R) + len(v.C) }

// IsReal reports whether the storage is real.
func (v Vec) IsReal() bool { return v.C == nil }

// At returns entry i.
func (v Vec) At(i int) complex128 {
	if v.IsReal() {
		return complex(v.R[i], 0)
	}
	return v.C[i]
}

// Set sets entry i.
func (v *Vec) Set(i int, c complex128) {
	if v.IsReal() && imag(c) == 0 {
		v.R[i] = real(c)
		return
	}
	v.Promote()
	v.C[i] = c
}

// Push adds c as a last entry.
func (v *Vec) Push(c complex128) {
	if v.C == nil && imag(c) == 0 {
		v.R = append(v.R, real(c))
		return
	}
	v.R, v.C = nil, append(v.Complex(), c)
}

// Complex returns the entries as complex numbers: the storage itself if that
// is complex, and a copy if not.
func (v Vec) Complex() []complex128 {
	if !v.IsReal() {
		return v.C
	}
	memory.Require("complex storage", 16*float64(cap(v.R)))
	z := make([]complex128, len(v.R), cap(v.R))
	for i, x := range v.R {
		z[i] = complex(x, 0)
	}
	return z
}

// Promote makes the storage complex.
func (v *Vec) Promote() {
	if v.C == nil {
		v.R, v.C = nil, v.Complex()
	}
}

// Map returns f of each entry.
func (v Vec) Map(f func(complex128) float64) []float64 {
	out := make([]float64, v.Len())
	for i := range out {
		out[i] = f(v.At(i))
	}
	return out
}

// Moduli returns the absolute values of the entries.
func (v Vec) Moduli() Vec {
	sizes := make([]float64, v.Len())
	for i, x := range v.R {
		sizes[i] = math.Abs(x)
	}
	for i, z := range v.C {
		sizes[i] = Abs(z)
	}
	return Vec{R: sizes}
}

// Parts returns copies of the real and imaginary parts.
func (v Vec) Parts() (re, im Vec) {
	re, im = Vec{R: make([]float64, v.Len())}, Vec{R: make([]float64, v.Len())}
	copy(re.R, v.R)
	for i, z := range v.C {
		re.R[i], im.R[i] = real(z), imag(z)
	}
	return re, im
}

// Clone returns a copy.
func (v Vec) Clone() Vec {
	memory.Require("a copy", float64(8*len(v.R)+16*len(v.C)))
	return Vec{slices.Clone(v.R), slices.Clone(v.C)}
}

// Conj returns the complex conjugate: v itself if that is real, and a copy if not.
func (v Vec) Conj() Vec {
	if v.IsReal() {
		return v
	}
	c := make([]complex128, len(v.C))
	for i, z := range v.C {
		c[i] = cmplx.Conj(z)
	}
	return Vec{C: c}
}

// View returns entries i to j-1, sharing their storage.
func (v Vec) View(i, j int) Vec {
	if v.IsReal() {
		return Vec{R: v.R[i:j:j]}
	}
	return Vec{C: v.C[i:j:j]}
}

// Reset makes v a zero vector of length n, reusing its storage if it can.
func (v *Vec) Reset(n int, isReal bool) {
	v.Reshape(n, isReal)
	clear(v.Floats())
}

// Reshape is Reset for entries that will all be overwritten.
func (v *Vec) Reshape(n int, isReal bool) {
	switch {
	case v.Len() == n && v.IsReal() == isReal:
	case isReal:
		*v = NewVec(n)
	default:
		*v = Vec{C: make([]complex128, n)}
	}
}

// Put copies x into v from entry i on.
func (v *Vec) Put(i int, x Vec) {
	if v.IsReal() && x.IsReal() {
		copy(v.R[i:], x.R)
		return
	}
	v.Promote()
	copy(v.C[i:], x.Complex())
}

// Norm returns the 2-norm, without overflow or underflow.
func (v Vec) Norm() float64 {
	var s float64
	if v.Len() >= long {
		s = sumOfSquares(v.Floats())
	} else {
		s = real(v.Dot(v))
	}
	if s > 1e-200 && s < 1e200 {
		return math.Sqrt(s)
	}
	if v.IsReal() {
		return impl.Dnrm2(len(v.R), v.R, 1)
	}
	return impl.Dznrm2(len(v.C), v.C, 1)
}

// Finite reports whether no entry is infinite or NaN.
func (v Vec) Finite() bool {
	x := v.Floats()
	if simd.Squares(x) <= math.MaxFloat64 {
		return true
	}
	return !slices.ContainsFunc(x, func(x float64) bool { return !(math.Abs(x) <= math.MaxFloat64) })
}

// Largest returns the largest size of a real or an imaginary part, or +Inf if one is NaN.
func (v Vec) Largest() float64 {
	if !v.Finite() {
		return math.Inf(1)
	}
	return simd.Largest(v.Floats())
}

// Dot returns v* x.
func (v Vec) Dot(x Vec) complex128 {
	if v.IsReal() && x.IsReal() {
		return complex(impl.Ddot(len(v.R), v.R, 1, x.R, 1), 0)
	}
	if v.IsReal() {
		var re, im float64
		for i, c := range x.C {
			re += v.R[i] * real(c)
			im += v.R[i] * imag(c)
		}
		return complex(re, im)
	}
	return impl.Zdotc(len(v.C), v.C, 1, x.Complex(), 1)
}

// RealDot returns the real part of v* x.
func (v Vec) RealDot(x Vec) float64 {
	if v.IsReal() != x.IsReal() {
		return real(v.Dot(x))
	}
	return simd.Dot(v.Floats(), x.Floats())
}

// Scale sets v to c v.
func (v *Vec) Scale(c complex128) {
	switch {
	case imag(c) != 0:
		v.Promote()
		impl.Zscal(len(v.C), c, v.C, 1)
	case c == 0:
		clear(v.Floats())
	case c != 1:
		simd.Scale(v.Floats(), real(c), v.Floats())
	}
}

// Div sets v to v / s, also when 1/s overflows.
func (v *Vec) Div(s float64) {
	if s != 0 && math.Abs(s) < 0x1p-1000 {
		v.Scale(0x1p100)
		s *= 0x1p100
	}
	v.Scale(complex(1/s, 0))
}

// Axpy sets v to v + c x.
func (v *Vec) Axpy(c complex128, x Vec) {
	if v.IsReal() == x.IsReal() && imag(c) == 0 {
		if c != 0 {
			simd.AddMultiple(v.Floats(), real(c), x.Floats())
		}
		return
	}
	v.Promote()
	for i, r := range x.R {
		v.C[i] += complex(real(c)*r, imag(c)*r)
	}
	impl.Zaxpy(len(x.C), c, x.C, 1, v.C, 1)
}

// Phase returns c/|c|, and 1 for c = 0.
func Phase(c complex128) complex128 {
	if c == 0 {
		return 1
	}
	r := Abs(c)
	return complex(real(c)/r, imag(c)/r)
}

// Abs is cmplx.Abs, but quick for a real number.
func Abs(c complex128) float64 {
	if imag(c) == 0 {
		return math.Abs(real(c))
	}
	return hypot(real(c), imag(c))
}

// square returns |c|².
func square(c complex128) float64 { return real(c)*real(c) + imag(c)*imag(c) }

// hypot is math.Hypot, but quick where the squares are in range.
func hypot(x, y float64) float64 {
	if s := x*x + y*y; s > 1e-280 && s < 1e280 {
		return math.Sqrt(s)
	}
	return math.Hypot(x, y)
}

// LogProduct returns log₁₀ of the product of |z − root|, without overflow or underflow.
func LogProduct(z complex128, roots []complex128) float64 {
	sum, product := 0.0, 1.0
	for _, root := range roots {
		d := z - root
		if next := product * (real(d)*real(d) + imag(d)*imag(d)); 1e-200 < next && next < 1e200 {
			product = next
		} else {
			sum, product = sum+math.Log10(product)/2+math.Log10(cmplx.Abs(d)), 1
		}
	}
	return sum + math.Log10(product)/2
}

// powerOfTwoBelow returns a number near a norm, by which one can divide without rounding.
func powerOfTwoBelow(norm float64) float64 {
	return math.Float64frombits(math.Float64bits(max(norm, 0x1p-1000)) >> 52 << 52)
}
