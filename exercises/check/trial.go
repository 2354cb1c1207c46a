package check

import (
	"fmt"
	"math"
	"math/cmplx"

	"krylov/lecture"
)

type (
	vector   = *lecture.Vector
	matrix   = *lecture.Matrix
	operator = lecture.Operator
)

// trial is one try of an answer, on random input of order n. The complex trials
// come after the real ones have passed.
type trial struct {
	seed, round, n    int
	complex, inAnswer bool
	remark            string  // is added to the tick
	rescaled          float64 // unless 0, the factor on an input that has just passed without it
}

func (t *trial) matrix(rows, cols int) matrix {
	if t.seed++; t.complex {
		return lecture.RandomComplexMatrix(rows, cols, t.seed)
	}
	return lecture.RandomMatrix(rows, cols, t.seed)
}

func (t *trial) vector() vector     { return t.matrix(t.n, 1).Col(0) }
func (t *trial) scalar() complex128 { return t.matrix(1, 1).At(0, 0) }

// uniform returns a real number between lo and hi.
func (t *trial) uniform(lo, hi float64) float64 { return t.uniforms(1, lo, hi)[0] }

func (t *trial) uniforms(n int, lo, hi float64) []float64 {
	x := t.matrix(n, 1).Col(0).Real()
	for i := range x {
		x[i] = lo + (hi-lo)*(1+math.Erf(x[i]/math.Sqrt2))/2
	}
	return x
}

// phases returns a diagonal unitary matrix, of signs in a real trial.
func (t *trial) phases(n int) matrix {
	D := lecture.Identity(n)
	for i, z := range t.matrix(n, 1).Col(0).Complex() {
		D.Set(i, i, z/complex(cmplx.Abs(z), 0))
	}
	return D
}

// general returns a matrix of norm 1.
func (t *trial) general() matrix { return unit(t.matrix(t.n, t.n)) }

func (t *trial) hermitian() matrix {
	A := t.general()
	return unit(A.Add(A.Adjoint()))
}

func unit(A matrix) matrix { return A.Times(1 / A.Norm()) }

// pair returns a unit vector u, its Rayleigh quotient and its residual.
func (t *trial) pair(A matrix) (theta complex128, u, r vector) {
	u = t.vector().Unit()
	theta = u.Dot(A.Apply(u))
	return theta, u, A.Shift(theta).Apply(u)
}

// small requires a quantity that should be zero to be at rounding level.
func (t *trial) small(what string, size float64, hint string) { t.within(what, size, 1e-9, hint) }

// atTwoScales runs a test with the scale 1, and again on the same random numbers
// with a tiny or a huge scale. The test divides its errors by the scale.
func (t *trial) atTwoScales(test func(scale float64)) {
	seed := t.seed
	test(1)
	t.seed, t.rescaled = seed, []float64{1e-6, 1e6}[t.round%2]
	test(t.rescaled)
	t.rescaled = 0
}

func (t *trial) within(what string, size, limit float64, hint string) {
	if t.rescaled != 0 {
		Small(fmt.Sprintf("for the same problem times %.0e, and relative to that, %s", t.rescaled, what), size, limit,
			"is a fixed number used where the size of the matrix should decide?")
	}
	if t.complex {
		That(size <= limit, fmt.Sprintf("%s is %.2g for complex input only: is a conjugate missing, or an imaginary part dropped?", what, size))
	}
	Small(what, size, limit, hint)
}

// sine returns that of the angle between the lines of x and y.
func sine(x, y vector) float64 {
	x, y = x.Unit(), y.Unit()
	return y.AddScaled(-x.Dot(y), x).Norm()
}

// outside returns the norm of the part of X that lies outside the range of B.
func outside(X, B matrix) float64 {
	Q, _ := B.QR()
	return X.Sub(Q.Mul(Q.Adjoint().Mul(X))).Norm()
}

// below returns the norm of what lies under that subdiagonal, or under the diagonal for 0.
func below(R matrix, subdiagonal int) (norm float64) {
	for j := range R.Cols() {
		norm = math.Hypot(norm, R.Col(j).Slice(min(j+1+subdiagonal, R.Rows()), R.Rows()).Norm())
	}
	return norm
}

func requireCount(got, want int) {
	That(got == want, fmt.Sprintf("there are %d values, and there should be %d", got, want))
}

// mismatch returns the largest distance from a wanted value to the nearest in got.
func mismatch(got, want vector) float64 {
	requireCount(got.Len(), want.Len())
	worst := 0.0
	for _, w := range want.Complex() {
		nearest := math.Inf(1)
		for _, g := range got.Complex() {
			nearest = min(nearest, cmplx.Abs(g-w))
		}
		worst = max(worst, nearest/(1+cmplx.Abs(w)))
	}
	return worst
}

// eigenvectors returns the eigenvalues of a normal matrix and its unitary basis.
func eigenvectors(A matrix) (values []complex128, X matrix) {
	pairs := A.Eigen()
	return pairs.Values().Complex(), pairs.Vectors()
}

// spectral returns f(A) x for a Hermitian A, from its eigenvectors.
func spectral(A matrix, x vector, f func(lambda float64) complex128) vector {
	values, X := eigenvectors(A)
	c := X.ApplyAdjoint(x)
	for i, lambda := range values {
		c.Set(i, c.At(i)*f(real(lambda)))
	}
	return X.Apply(c)
}
