package solve

import (
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
)

// definiteSlack is the relative change in the diagonal that may make a semidefinite matrix definite.
const definiteSlack = 16 * dense.Eps

// mayEndAtZero reports whether the search for one end of a real spectrum has fallen short, and 0 may be a better
// bound on that end than Gershgorin's.
func (j *job) mayEndAtZero(out outcome) bool {
	p := j.problem
	end, ok := j.target.(side)
	switch {
	case !ok || imag(end.outward) != 0 || !j.free || p.entries == nil:
		return false
	case p.pencil != nil:
		return p.pencil.hermitian && (!out.converged() || out.doubted(j.Tol))
	case out.converged():
		return p.Hermitian && out.doubted(j.Tol)
	}
	return p.Hermitian && p.entries.Reach(end.outward) > 1e-6*p.least
}

// shiftToZero is for a semidefinite K and a definite M, as a structure has. The lowest values are then those nearest
// to 0, which penalties and a fine mesh do not hide from shift-and-invert.
func (j *job) shiftToZero(out outcome) outcome {
	p, k := j.problem, j.problem.entries
	if j.target == (side{1}) {
		k = k.Plus(-2, k)
	}
	if !k.PositiveDefinite(j.Context, definiteSlack) || p.mass != nil && !p.mass.PositiveDefinite(j.Context, 0) {
		return out
	}
	next := j.shiftedTo(0)
	if next.free = false; j.Method == "dense" {
		next.Method = "dense"
	}
	near := next.persist()
	if !near.converged() || near.slackMayHideAValue() {
		return out
	}
	near.pairs = best(near.pairs, j.target.score, j.K)
	return near
}

// slackMayHideAValue reports whether an eigenvalue on the wrong side of 0 could have passed the test for definiteness,
// and yet be too far from 0 to have been found.
func (o outcome) slackMayHideAValue() bool {
	p, last := o.by.problem, o.pairs[len(o.pairs)-1]
	searched := cmplx.Abs(last.Value)
	if last.mayBeZero() {
		searched = o.gap(0, searched+last.uncertainty())
	}
	return slices.ContainsFunc(o.pairs, func(q Pair) bool {
		u := q.Vector()
		return definiteSlack*real(u.Moduli().Dot(p.magnitudes(0, u))) > searched*real(u.Dot(p.weighted(u)))
	})
}
