package lecture

import (
	"fmt"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"

	"krylov/internal/numeric/dense"
	"krylov/internal/render/show"
)

// Vector is a column vector. It is stored as real until a complex number
// enters it. Only Set and SetReal change a vector; the other methods return a new one.
type Vector struct{ data dense.Vec }

// NewVector returns the vector with these real entries.
func NewVector(entries ...float64) *Vector { return &Vector{dense.Vec{R: entries}.Clone()} }

// NewComplexVector returns the vector with these entries.
func NewComplexVector(entries ...complex128) *Vector { return &Vector{dense.VecOf(entries)} }

// ZeroVector returns the zero vector of length n.
func ZeroVector(n int) *Vector {
	checkSize(n)
	return &Vector{dense.NewVec(n)}
}

func checkSize(n int) { require(n >= 0, "a vector cannot have length %d", n) }

// Ones returns the vector of n ones.
func Ones(n int) *Vector {
	x := ZeroVector(n)
	for i := range x.data.R {
		x.data.R[i] = 1
	}
	return x
}

// UnitVector returns column i of the identity of order n.
func UnitVector(n, i int) *Vector {
	e := ZeroVector(n)
	e.Set(i, 1)
	return e
}

// RandomVector returns n standard normal entries, the same for the same seed.
func RandomVector(n, seed int) *Vector {
	checkSize(n)
	return &Vector{dense.Random(n, seed)}
}

// RandomComplexVector is like RandomVector, with a random imaginary part too.
func RandomComplexVector(n, seed int) *Vector {
	return RandomVector(n, seed).AddScaled(1i, RandomVector(n, ^seed))
}

// Len returns the number of entries.
func (x *Vector) Len() int { return x.data.Len() }

// IsReal reports whether x is stored as a real vector.
func (x *Vector) IsReal() bool { return x.data.IsReal() }

// At returns entry i.
func (x *Vector) At(i int) complex128 { return x.data.At(x.index(i)) }

// Set sets entry i to c.
func (x *Vector) Set(i int, c complex128) { x.data.Set(x.index(i), c) }

// SetReal is Set for a real number.
func (x *Vector) SetReal(i int, a float64) { x.Set(i, complex(a, 0)) }

// Clone returns a copy of x.
func (x *Vector) Clone() *Vector { return &Vector{x.data.Clone()} }

// Slice returns entries i to j−1.
func (x *Vector) Slice(i, j int) *Vector {
	require(0 <= i && i <= j && j <= x.Len(), "cannot take entries [%d:%d] of a vector of length %d", i, j, x.Len())
	return &Vector{x.data.View(i, j).Clone()}
}

// Real returns the real parts of the entries.
func (x *Vector) Real() []float64 { return x.data.Map(func(c complex128) float64 { return real(c) }) }

// Imag returns the imaginary parts of the entries.
func (x *Vector) Imag() []float64 { return x.data.Map(func(c complex128) float64 { return imag(c) }) }

// Abs returns the moduli of the entries.
func (x *Vector) Abs() []float64 { return x.data.Map(cmplx.Abs) }

// Complex returns the entries.
func (x *Vector) Complex() []complex128 { return x.data.Clone().Complex() }

// VecDense converts a real vector to gonum's type.
func (x *Vector) VecDense() *mat.VecDense {
	require(x.IsReal(), "VecDense needs a real vector; use Complex")
	if x.Len() == 0 {
		return &mat.VecDense{}
	}
	return mat.NewVecDense(x.Len(), x.Real())
}

// Norm returns the 2-norm ‖x‖.
func (x *Vector) Norm() float64 { return x.data.Norm() }

// Dot returns the inner product x* y, which conjugates x.
func (x *Vector) Dot(y *Vector) complex128 {
	require(x.Len() == y.Len(), "inner product of vectors of lengths %d and %d", x.Len(), y.Len())
	return x.data.Dot(y.data)
}

// Add returns x + y.
func (x *Vector) Add(y *Vector) *Vector { return x.AddScaled(1, y) }

// Sub returns x − y.
func (x *Vector) Sub(y *Vector) *Vector { return x.AddScaled(-1, y) }

// AddScaled returns x + c y.
func (x *Vector) AddScaled(c complex128, y *Vector) *Vector {
	require(x.Len() == y.Len(), "sum of vectors of lengths %d and %d", x.Len(), y.Len())
	sum := x.Clone()
	sum.data.Axpy(c, y.data)
	return sum
}

// Scale returns c x.
func (x *Vector) Scale(c complex128) *Vector {
	y := x.Clone()
	y.data.Scale(c)
	return y
}

// Times returns a x. It is Scale for a real number.
func (x *Vector) Times(a float64) *Vector { return x.Scale(complex(a, 0)) }

// Over returns x / a. As with numbers, a zero a gives NaN or Inf.
func (x *Vector) Over(a float64) *Vector {
	y := x.Clone()
	y.data.Div(a)
	return y
}

// MulElem returns the products x_i y_i.
func (x *Vector) MulElem(y *Vector) *Vector {
	return x.entrywise(y, func(a, b float64) float64 { return a * b }, func(a, b complex128) complex128 { return a * b })
}

// DivElem returns the quotients x_i / y_i. As with numbers, a zero y_i gives NaN or Inf.
func (x *Vector) DivElem(y *Vector) *Vector {
	return x.entrywise(y, func(a, b float64) float64 { return a / b }, func(a, b complex128) complex128 { return a / b })
}

func (x *Vector) entrywise(y *Vector, onReal func(a, b float64) float64, onComplex func(a, b complex128) complex128) *Vector {
	require(x.Len() == y.Len(), "cannot pair the entries of vectors of lengths %d and %d", x.Len(), y.Len())
	z := ZeroVector(x.Len())
	for i := range z.Len() {
		if x.IsReal() && y.IsReal() {
			z.SetReal(i, onReal(real(x.At(i)), real(y.At(i))))
		} else {
			z.Set(i, onComplex(x.At(i), y.At(i)))
		}
	}
	return z
}

// Unit returns x / ‖x‖.
func (x *Vector) Unit() *Vector {
	norm := x.Norm()
	require(norm != 0, "the zero vector cannot be scaled to unit length")
	return x.Over(norm)
}

// String returns x as text, shortened when long.
func (x *Vector) String() string { return x.layout().String() }

// Latex returns x as a formula, which is how a notebook shows it.
func (x *Vector) Latex() string { return x.layout().Latex() }

func (x *Vector) layout() show.Matrix {
	return show.Matrix{Rows: x.Len(), Cols: 1, At: func(i, _ int) complex128 { return x.At(i) }}
}

// subtract sets x to x − c y in place, which spares a long vector a copy.
func (x *Vector) subtract(c complex128, y *Vector) { x.data.Axpy(-c, y.data) }

func (x *Vector) index(i int) int {
	if i < 0 || i >= x.Len() {
		misuse("index %d is outside a vector of length %d (indices start at 0)", i, x.Len())
	}
	return i
}

func require(ok bool, format string, args ...interface{}) {
	if !ok {
		misuse(format, args...)
	}
}

func misuse(format string, args ...interface{}) { panic("lecture: " + fmt.Sprintf(format, args...)) }
