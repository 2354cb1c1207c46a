package solve

import (
	"fmt"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
)

// solveDirectly runs the QR algorithm on the whole matrix.
func (j *job) solveDirectly() outcome {
	if err := j.checkRoom(8 * j.problem.N); err != nil {
		return outcome{err: err}
	}
	A := products(j.problem.Apply, dense.Eye(j.problem.N))
	if !A.Data.Finite() {
		return outcome{err: ErrNotFinite}
	}
	if j.problem.Hermitian {
		A = A.HermitianPart()
	}
	pairs := eigenpairs(A)
	spectrum := valuesOf(pairs)
	if !j.problem.uneven() {
		pairs = best(pairs, j.target.score, j.K)
	}
	for i, p := range pairs {
		u := p.Vector()
		r := A.MulVec(u)
		if r.Axpy(-p.Value, u); j.problem.Hermitian { // the Rayleigh quotient is more accurate
			change := complex(real(u.Dot(r)), 0)
			r.Axpy(-change, u)
			p.Value += change
		}
		pairs[i] = j.problem.judge(p, r, 1)
	}
	if j.problem.uneven() && !allConverged(pairs) {
		pairs = j.rescueSmall(pairs)
	}
	return outcome{pairs: best(pairs, j.target.score, j.K), by: j, neighbours: spectrum}
}

// rescueSmall takes all n pairs. Those that the rounding errors of huge entries have
// spoilt stand out in the inverse, so it replaces them by what that gives.
func (j *job) rescueSmall(pairs []Pair) []Pair {
	small := *j
	small.target = nearest{circles{j.Sigma}}
	pairs = best(pairs, small.target.score, len(pairs))
	for small.K = len(pairs); pairs[small.K-1].Converged; {
		small.K--
	}
	for small.K < len(pairs) && cmplx.Abs(pairs[small.K].Value-j.Sigma) <= 2*cmplx.Abs(pairs[small.K-1].Value-j.Sigma) {
		small.K++ // cut at a gap
	}
	if small.factor(0) != nil {
		return pairs
	}
	out, _ := small.iterate()
	if out.pairs == nil {
		return pairs
	}
	j.inverse = small.inverse
	return slices.Concat(out.pairs, pairs[small.K:])
}

// lockDirectly locks the wanted Schur vectors of the whole operator of the best view.
func (j *job) lockDirectly(found *locked) error {
	v := j.bestView()
	S := products(v.operator(), dense.Eye(j.problem.N))
	if !S.Data.Finite() {
		return ErrNotFinite
	}
	X, values, err := dense.Invariant(S, func(nu complex128) float64 { return j.target.score(v.original(nu)) }, j.K)
	if err != nil {
		panic(fmt.Sprintf("lecture: no Schur vectors: %v", err))
	}
	found.x = X.Clone()
	all := eigenpairs(S)
	for i, p := range all {
		all[i].Value = v.original(p.Value)
	}
	found.neighbours = valuesOf(best(all, j.target.score, len(all)))
	if j.K < len(all) {
		j.frontier = j.target.score(found.neighbours[j.K])
	}
	for _, nu := range values {
		found.values = append(found.values, v.original(nu))
	}
	return nil
}
