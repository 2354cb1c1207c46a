package solve

import (
	"fmt"
	"math/cmplx"
	"slices"
	"sync"

	"krylov/internal/base/halt"
	"krylov/internal/numeric/dense"
)

// Pair is an approximate eigenvalue, with its residual. Only a pair of a result
// has the other fields.
type Pair struct {
	Value    complex128
	Residual float64
	// Vector returns the eigenvector, which must not be changed. In a result it returns a new copy.
	Vector    func() dense.Vec
	Converged bool
	// Error estimates the distance to an eigenvalue. It is NaN if it was not
	// estimated, and +Inf if the value cannot be trusted.
	Error float64
	// Digits is the number of significant digits that hold. Zero is set for a value that is to be shown as 0.
	Digits int
	Zero   bool

	goal       float64 // the residual at which it converges
	leastError float64 // what the error would be if the value were well conditioned
	rough      bool    // the error is large even beside the entries that make the pair
	crowded    bool    // an unwanted value is within the rounding errors of the factors
	bounded    bool    // Error is a bound, and not only right to first order
	twin       bool    // the problem is real, and the pair was made as the conjugate of another
}

// conjugate returns the twin of a pair of a real problem.
func (p Pair) conjugate() Pair {
	vector := p.Vector
	p.Value, p.Vector, p.twin = cmplx.Conj(p.Value), func() dense.Vec { return vector().Conj() }, true
	return p
}

// isTwin reports whether a pair is the conjugate of the one before it, so that nothing need be worked out again.
func isTwin(pairs []Pair, i int) bool {
	return i > 0 && pairs[i].twin && pairs[i].Value == cmplx.Conj(pairs[i-1].Value)
}

// project is Rayleigh–Ritz on range(X). It returns the k best pairs.
func (j *job) project(found *locked) ([]Pair, error) {
	for found.x.Cols < j.K { // after a search that was cut short
		b := j.fresh(found)
		found.x.AppendScaled(1/b.Norm(), b)
	}
	m := found.x.Cols
	for i := range m {
		column := found.x.Col(i)
		found.x.Leading(i).Orthogonalize(&column)
		if column.Norm() == 0 {
			column.Put(0, j.fresh(&locked{x: found.x.Leading(i)}))
		}
		column.Div(column.Norm())
	}
	if j.problem.pencil != nil {
		return j.projectPencil(found.x)
	}
	AX, y := found.x.Spare(), dense.Vec{} // A X goes where the rest of the basis was
	for i := range m {
		j.problem.Apply(&y, found.x.Col(i))
		AX.Append(y)
	}
	return j.extract(found.x, AX)
}

// extract returns the k best pairs (θ, X y), where X* A X y = θ y.
func (j *job) extract(X, AX dense.Mat) ([]Pair, error) {
	T := inner(X, AX)
	if !T.Data.Finite() {
		return nil, ErrNotFinite
	}
	if j.problem.Hermitian {
		T = T.HermitianPart()
	}
	pairs, r := best(eigenpairs(T), j.target.score, j.K), dense.Vec{}
	var before dense.Vec
	for i, p := range pairs {
		y := p.Vector()
		if AX.IsReal() && !y.IsReal() && slices.Equal(y.Conj().C, before.C) {
			pairs[i] = pairs[i-1].conjugate()
			continue
		}
		before = y
		r.Reset(X.Rows, X.IsReal() && y.IsReal())
		AX.AddMulVec(&r, 1, y)
		X.AddMulVec(&r, -p.Value, y)
		if j.problem.Hermitian { // the Rayleigh quotient takes out the rounding errors of the small problem
			change := complex(real(y.Dot(X.AdjMulVec(r))), 0)
			X.AddMulVec(&r, -change, y)
			p.Value += change
		}
		pairs[i] = j.problem.judge(Pair{Value: p.Value, Vector: lift(X, y)}, r, 1)
	}
	return best(pairs, j.target.score, j.K), nil
}

// inner returns X* Y.
func inner(X, Y dense.Mat) dense.Mat {
	T := dense.Mat{Rows: X.Cols}
	for i := range Y.Cols {
		T.Append(X.AdjMulVec(Y.Col(i)))
	}
	return T
}

// lift returns a function that forms the unit vector along X y.
func lift(X dense.Mat, y dense.Vec) func() dense.Vec {
	return remembered(X.Rows, func() dense.Vec {
		u := X.MulVec(y)
		dense.Standardize(&u)
		return u
	})
}

// remembered forms a vector only once, unless it is so long that memory matters more than time.
func remembered(n int, form func() dense.Vec) func() dense.Vec {
	if n > 50_000 {
		return form
	}
	return sync.OnceValue(form)
}

// eigenpairs returns those of a dense matrix, without residuals.
func eigenpairs(T dense.Mat) []Pair {
	values, Y, err := dense.QuickEig(T)
	if err != nil {
		panic(fmt.Sprintf("lecture: no eigenvalues: %v", err))
	}
	pairs := make([]Pair, len(values))
	for i, theta := range values {
		pairs[i] = Pair{Value: theta, Vector: func() dense.Vec { return Y.Col(i).Narrowed() }}
	}
	return pairs
}

// polish returns converged pairs if a few steps of inverse iteration on X give
// some. That helps where the inverse is far larger than its eigenvalues, and
// where rows of A are far larger than the rest.
func (j *job) polish(found *locked, pairs []Pair) []Pair {
	trial := *found
	for range 8 {
		trial.x = products(j.inverse.apply, trial.x)
		better, err := j.project(&trial)
		if err != nil {
			break
		}
		if allConverged(better) {
			*found = trial
			return better
		}
	}
	return pairs
}

// products applies an operator to each column of X.
func products(apply Product, X dense.Mat) dense.Mat {
	Y, y := dense.NewMat(X.Rows, X.Cols), dense.Vec{}
	for i := range X.Cols {
		halt.Check()
		apply(&y, X.Col(i))
		Y.Data.Put(i*X.Rows, y)
	}
	return Y
}
