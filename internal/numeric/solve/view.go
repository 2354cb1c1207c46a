package solve

import (
	"fmt"
	"math"
	"math/cmplx"

	"krylov/internal/numeric/dense"
)

// view is the problem as Arnoldi sees it: an operator with the eigenvectors of A.
// Its eigenvalues are called ν, and those of A are called θ.
type view interface {
	operator() Product
	// original returns θ for ν, and seen returns ν for θ.
	original(nu complex128) complex128
	seen(theta complex128) complex128
	// estimates returns the values ν of the latest cycle, with their residuals.
	estimates(m Restarted) []Pair
	// residual returns that of an estimate, as it is for A.
	residual(p Pair) float64
	// goal returns the residual at which the value ν has converged, and the least
	// that rounding lets one hope for in that cycle, relative to the operator's norm.
	goal(nu complex128, cycle int) (goal, noise float64)
	// schurScore ranks the eigenvalues of H so that those that go with the best estimates lead.
	schurScore(wanted []Pair, score Score) Score
}

// searchView returns the view in which the job's method runs.
func (j *job) searchView() view {
	if j.Method == "irha" && !j.nearTarget() {
		return harmonic{direct{j.problem}, j.target.focus(j.problem.norm)}
	}
	return j.bestView()
}

// bestView returns the view in which the wanted values stand out most.
func (j *job) bestView() view {
	switch {
	case j.inverse != nil:
		return inverted{direct{j.problem}, j.inverse}
	case j.nearTarget():
		return harmonic{direct{j.problem}, j.Sigma}
	}
	return direct{j.problem}
}

// direct is A itself, with its Ritz values.
type direct struct{ *problem }

func (d direct) operator() Product                    { return d.Apply }
func (direct) original(nu complex128) complex128      { return nu }
func (direct) seen(theta complex128) complex128       { return theta }
func (d direct) estimates(m Restarted) []Pair         { return ritzValues(m.Relation(), d.Hermitian) }
func (direct) residual(p Pair) float64                { return p.Residual }
func (direct) schurScore(_ []Pair, score Score) Score { return score }

func (d direct) goal(nu complex128, _ int) (goal, noise float64) { return d.limit(nu), 10 * dense.Eps }

func ritzValues(r Relation, tridiagonal bool) []Pair {
	values, last, err := dense.Estimates(r.HTilde, tridiagonal)
	if err != nil {
		panic(fmt.Sprintf("lecture: no Ritz values: %v", err))
	}
	pairs, beta := make([]Pair, len(values)), r.beta()
	for i, nu := range values {
		pairs[i].Value, pairs[i].Residual = nu, beta*last[i]
	}
	return pairs
}

// harmonic is A itself, with its harmonic Ritz values for a focus.
type harmonic struct {
	direct
	focus complex128
}

func (h harmonic) estimates(m Restarted) []Pair { return m.Harmonic(h.focus) }

// A harmonic value that has converged is an ordinary Ritz value too.
func (harmonic) schurScore(wanted []Pair, _ Score) Score {
	return func(theta complex128) float64 {
		distance := math.Inf(1)
		for _, p := range wanted {
			distance = min(distance, cmplx.Abs(p.Value-theta))
		}
		return -distance
	}
}

// inverted is (A − pole·I)⁻¹.
type inverted struct {
	direct
	*inverse
}

func (v inverted) operator() Product                 { return v.apply }
func (v inverted) original(nu complex128) complex128 { return v.pole + 1/nu }
func (v inverted) seen(theta complex128) complex128  { return 1 / (theta - v.pole) }

// The rounding errors of the solves can take H far from tridiagonal.
func (v inverted) estimates(m Restarted) []Pair {
	r := m.Relation()
	return ritzValues(r, v.Hermitian && r.HTilde.NearlyTridiagonal())
}

func (inverted) residual(p Pair) float64 {
	stretch := 1 / cmplx.Abs(p.Value)
	return p.Residual * stretch * stretch
}

// A pole on an eigenvalue may make the goal unattainable, so it recedes.
func (v inverted) goal(nu complex128, cycle int) (goal, noise float64) {
	size := cmplx.Abs(nu)
	return min(v.limit(v.original(nu))*size, v.tol) * size, 10 * dense.Eps * max(1, math.Pow(float64(cycle)/20, 3))
}
