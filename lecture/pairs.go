package lecture

import (
	"math"
	"math/cmplx"
	"slices"
	"strconv"

	"krylov/internal/numeric/dense"
	"krylov/internal/render/show"
)

// Pair is an approximate eigenpair (θ, u).
type Pair struct {
	// Value is θ.
	Value complex128
	// Residual is ‖Au − θu‖, as the method that made the pair knows it.
	// TrueResidual recomputes it.
	Residual float64

	vector func() *Vector
}

// Vector returns the unit vector u. It is formed only on request, since it has
// the length of A; later steps of the method do not change it.
func (p Pair) Vector() *Vector {
	require(p.vector != nil, "this pair has no vector")
	return p.vector()
}

// TrueResidual returns ‖Au − θu‖, at the cost of one product with A.
func (p Pair) TrueResidual(A Operator) float64 {
	u := p.Vector()
	return residual(A.Apply(u.Clone()), p.Value, u)
}

// Pairs is a list of approximate eigenpairs. Unless its source says otherwise
// it is in order of decreasing real part.
type Pairs []Pair

// Values returns the approximate eigenvalues.
func (ps Pairs) Values() *Vector {
	values := ZeroVector(len(ps))
	for i, p := range ps {
		values.Set(i, p.Value)
	}
	return values
}

// Residuals returns the residual norms.
func (ps Pairs) Residuals() []float64 {
	residuals := make([]float64, len(ps))
	for i, p := range ps {
		residuals[i] = p.Residual
	}
	return residuals
}

// Vectors returns the approximate eigenvectors as columns.
func (ps Pairs) Vectors() *Matrix {
	columns := make([]*Vector, len(ps))
	for i, p := range ps {
		columns[i] = p.Vector()
	}
	return Columns(columns...)
}

// Best returns the k pairs that the rule ranks highest, best first, or all of
// them if there are fewer.
func (ps Pairs) Best(rule Rule, k int) Pairs {
	require(rule != nil && k >= 0, "Best needs a rule and a count that is not negative")
	sorted := slices.Clone(ps)
	for i, j := range dense.Ranking(len(ps), func(j int) float64 { return rule(ps[j].Value) }) {
		sorted[i] = ps[j]
	}
	return sorted[:min(k, len(sorted))]
}

// String returns the values and residuals as text.
func (ps Pairs) String() string { return ps.table().String() }

// HTML returns the values and residuals as a table, which is how a notebook shows them.
func (ps Pairs) HTML() string { return ps.table().HTML() }

func (ps Pairs) table() show.Table {
	t := show.Table{Head: []string{"index", "value", "residual"}}
	for i, p := range ps {
		t.Rows = append(t.Rows, []string{strconv.Itoa(i), show.Complex(p.Value, 10), show.Real(p.Residual, 3)})
	}
	return t
}

// Rule says which eigenvalues are wanted: the higher the score, the more.
// Any function of this shape is a rule.
type Rule func(theta complex128) float64

// LargestModulus wants the eigenvalues farthest from 0.
func LargestModulus(theta complex128) float64 { return cmplx.Abs(theta) }

// SmallestModulus wants the eigenvalues nearest to 0.
func SmallestModulus(theta complex128) float64 { return -cmplx.Abs(theta) }

// LargestReal wants the rightmost eigenvalues.
func LargestReal(theta complex128) float64 { return real(theta) }

// SmallestReal wants the leftmost eigenvalues.
func SmallestReal(theta complex128) float64 { return -real(theta) }

// LargestImag wants the topmost eigenvalues.
func LargestImag(theta complex128) float64 { return imag(theta) }

// SmallestImag wants the bottommost eigenvalues.
func SmallestImag(theta complex128) float64 { return -imag(theta) }

// Nearest returns the rule that wants the eigenvalues nearest to target.
func Nearest(target complex128) Rule {
	return func(theta complex128) float64 { return -cmplx.Abs(theta - target) }
}

// descending returns the pairs by decreasing real part.
func (ps Pairs) descending() Pairs {
	sorted := make(Pairs, len(ps))
	for i, j := range dense.Descending(ps.Values().Complex()) {
		sorted[i] = ps[j]
	}
	return sorted
}

// residual returns ‖Au − θu‖, which is infinite if θ is.
func residual(Au *Vector, theta complex128, u *Vector) float64 {
	if cmplx.IsInf(theta) {
		return math.Inf(1)
	}
	return Au.AddScaled(-theta, u).Norm()
}
