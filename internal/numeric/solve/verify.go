package solve

import (
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
)

// verify looks for one more eigenvalue, from a fresh vector, until what it finds
// is no better than the k that are locked. It always uses IRA, with the inverse if
// that can be had, since the other methods can settle on a neighbour of what is wanted.
func (j *job) verify(found *locked) error {
	if j.nearTarget() && j.budget.err == nil && (j.corrects() || j.Method == "irha") {
		if err := j.handToInverse(found); err != nil {
			return err
		}
	}
	for record := math.Inf(-1); found.count() < j.problem.N; {
		kth := found.kth(j.K, j.target)
		if j.unbeatable(kth) {
			return nil
		}
		if score := j.target.score(kth); score > record+100*j.problem.limit(kth) { // another tie is no progress
			record = score
			j.budget.begin()
		}
		if j.budget.err != nil {
			return j.budget.err
		}
		progress, products := j.budget.record, j.budget.products
		if verified, err := j.ruleOut(found, kth); verified || err != nil {
			return err
		}
		j.budget.resume(progress, products)
		if verified, err := j.challenge(found); verified || err != nil {
			return err
		}
	}
	return nil
}

// handToInverse takes over from a method that has judged its vectors by their residuals in A. In a fine mesh those can
// be at rounding level while the vectors are far off, and locking them would then hide eigenvalues. If the inverse shows
// that, IRA finds them again.
func (j *job) handToInverse(found *locked) error {
	if j.inverse == nil {
		_ = j.factor(j.offset)
	}
	if j.inverse == nil { // harmonic values must do
		return nil
	}
	for attempt := 1.0; ; attempt++ {
		if j.poleDrowns(found) {
			if err := j.movePole(found.kth(j.K, j.target), attempt); err != nil {
				return err
			}
		}
		if attempt == 3 || found.invariantUnder(j.bestView()) {
			return nil
		}
		ira := *j
		ira.Method, *found = "ira", *newLocked(j.problem, j.Size+j.K+2)
		err := ira.find(found)
		if j.starts = ira.starts; err != nil {
			return err
		}
	}
}

// unbeatable reports whether a norm of A shows that no eigenvalue is better.
func (j *job) unbeatable(theta complex128) bool {
	_, outermost := j.target.(outermost)
	return outermost && cmplx.Abs(theta) >= j.problem.radius-2*j.problem.limit(theta)
}

// challenge runs one search against the k-th locked value. It reports whether that
// has stood the test. If a better value converges instead, it is locked.
func (j *job) challenge(found *locked) (verified bool, err error) {
	v, kth := j.bestView(), found.kth(j.K, j.target)
	start := j.headStart(v.operator(), found.x, j.fresh(found), j.oldShifts(found, 0.6), []complex128{kth}, 1e3)
	before := j.budget.products
	r := j.newRun(v, j.steppers.IRA(v.operator(), found.x, start.q, j.Size), 1)
	r.shifts = slices.Clone(start.roots)
	w := newWitness(j.problem, r, kth, start)
	for ; !r.overflowed(); j.restartChallenge(r) {
		err := j.budget.report(Status{Converged: j.K, Residual: max(r.residual(), j.problem.limit(kth)), Verifying: true})
		theta, converged := v.original(r.wanted[0].Value), r.converged() > 0
		gap, tie := j.target.score(kth)-j.target.score(theta), r.margin(j.resolution(theta), r.wanted[0].Value)
		outclassed := gap >= -tie
		if !converged {
			outclassed = settled(r.residual()/gap, j.budget.products-before, before, j.Size)
		}
		standing := w.observe(gap < -tie)
		switch outclassed = outclassed && standing; {
		case outclassed && w.clears(), standing && gap > tie && w.excludes():
			j.rival, j.frontier = j.target.score(theta), j.target.score(theta)+r.residual()
			found.discard(r)
			for _, p := range r.values {
				found.rivals = append(found.rivals, v.original(p.Value))
			}
			return true, nil
		case err != nil, outclassed && r.brokeDown():
			found.discard(r)
			found.rest.shifts = nil // a head start may be what left too little
			return false, err
		case !outclassed && converged && found.lock(r, false):
			return false, nil
		}
	}
	return false, ErrNotFinite
}

// resolution is the distance below which eigenvalues near θ need not be told apart. The inverse sees far finer than
// the residuals of a fine mesh, or of one with penalties, would suggest.
func (j *job) resolution(theta complex128) float64 {
	if j.inverse == nil {
		return j.problem.limit(theta)
	}
	return min(j.problem.limit(theta), max(j.Tol*cmplx.Abs(theta), 16*dense.Eps*j.problem.least))
}

// settled reports whether a search for a missed eigenvalue may end. ratio is the
// best Ritz pair's residual over its distance from the values that it would have
// to beat. For a normal matrix that bounds the part of a better eigenvector in
// the Ritz vector, although the restarts favour that one.
//
// Where the rest of the spectrum is too crowded for any pair to converge, the
// search ends once it has had twice the products of all before it, and thirty
// cycles, if the residual is too small to span the distance.
func settled(ratio float64, products, before, size int) bool {
	return ratio >= 0 && (ratio <= 1e-6 || ratio < 1 && products >= 2*before+30*size)
}

// restartChallenge restarts a run. Unless A is Hermitian it also keeps the unwanted
// values that have converged, as far as there is room: as shifts they would spoil
// the filter that the witness follows.
func (j *job) restartChallenge(r *run) {
	keep, spared := r.keep(), map[complex128]bool{}
	if !j.problem.Hermitian {
		for _, p := range best(r.values, r.score, len(r.values))[min(keep, len(r.values)):] {
			if p.Residual < 1e-7*r.relation.Scale && keep < r.size*3/4 {
				spared[p.Value], keep = true, keep+1
			}
		}
	}
	r.restart(keep, r.size, r.sparing(spared))
}
