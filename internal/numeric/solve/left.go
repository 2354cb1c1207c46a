package solve

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
)

var errNoAdjoint = errors.New("the operator has no product with its adjoint (give it one with WithAdjoint)")

// condition returns 1/|yᵀMu| for unit vectors, where y is the conjugate of a left eigenvector.
func (p *problem) condition(y, u dense.Vec) float64 {
	return 1 / cmplx.Abs(y.Conj().Dot(p.weighted(u)))
}

// leftView returns the best view of the transposed problem, or nil if there is none.
func (j *job) leftView() view {
	t, p := *j, *j.problem
	if t.problem = &p; j.inverse != nil {
		t.inverse = j.problem.transposeInverse(j.inverse)
	} else if p.Apply = j.problem.transpose(); p.Apply == nil {
		return nil
	}
	return t.bestView()
}

// boundDirectly takes the left eigenvectors from the QR algorithm. Each is a
// witness for the values near its own.
func (j *job) boundDirectly(pairs []Pair) error {
	views := []view{j.leftView()}
	if plain := *j; j.inverse != nil && j.problem.pencil == nil { // the inverse was for the small values only
		plain.inverse, plain.target = nil, outermost{}
		views = append(views, plain.leftView())
	}
	var left []Pair
	for _, v := range views {
		if v == nil {
			return errNoAdjoint
		}
		T := products(v.operator(), dense.Eye(j.problem.N))
		seen := eigenpairs(T)
		for i, p := range pairs {
			pairs[i].Error = math.Inf(1)
			if j.Mass != nil {
				pairs[i].Error = j.errorByComponents(p, denseLeftVector(v, p, T, seen))
			}
		}
		for _, q := range seen {
			if q.Value = v.original(q.Value); !cmplx.IsInf(q.Value) {
				left = append(left, q)
			}
		}
	}
	for i, p := range pairs {
		distance := func(q Pair) float64 { return cmplx.Abs(q.Value - p.Value) }
		slices.SortFunc(left, func(a, b Pair) int { return cmp.Compare(distance(a), distance(b)) })
		u, bound := p.Vector(), math.Inf(1)
		for _, q := range left {
			if distance(q) < bound/4 || bound > math.MaxFloat64 {
				bound = min(bound, distance(q)+j.errorBy(p, j.problem.condition(q.Vector(), u)))
			}
		}
		pairs[i].Error = min(p.Error, bound)
	}
	return nil
}

// denseLeftVector returns that of a pair, from the whole operator T of a view and its eigenpairs.
func denseLeftVector(v view, p Pair, T dense.Mat, all []Pair) leftVector {
	q, _ := partner(v, p, all)
	y := q.Vector()
	r := T.MulVec(y)
	r.Axpy(-q.Value, y)
	q.Residual = r.Norm()
	return newLeftVector(v, y, q, all)
}

// boundByLeftSearch runs IRA on the transposed problem. It starts from the right
// eigenvectors, so a nearly normal matrix costs one cycle.
func (j *job) boundByLeftSearch(pairs []Pair, found *locked) error {
	if j.asked.SkipVerify {
		return errors.New("verification is switched off")
	}
	v := j.leftView()
	if v == nil {
		return errNoAdjoint
	}
	j.budget.begin()
	for s := j.newLeftSearch(v, pairs, found); !s.overflowed(); s.restart() {
		err := j.budget.report(Status{Converged: j.K, Residual: s.residual(), Verifying: true})
		if s.sharp() && s.measure().sharp() {
			for i, p := range pairs {
				pairs[i].Error = j.errorBy(s.blurred(p), s.conditions[i])
				if j.wantsComponents(pairs[i]) {
					pairs[i].Error = min(pairs[i].Error, j.errorByComponents(p, s.leftVector(p)))
				}
				pairs[i].Error = max(pairs[i].Error, s.scatter(p, s.conditions[i]))
				if j.unbeatable(p.Value) { // no search has looked for a copy, but a coupling would add to the norm
					pairs[i].Error = max(pairs[i].Error, j.problem.radius-cmplx.Abs(p.Value))
				}
			}
			shareAmongCopies(pairs)
			return nil
		}
		if err != nil {
			s.measure()
			for i, p := range pairs { // even a rough left vector can show that a value is worthless
				if s.conditions[i]*s.blurred(p).Residual > cmplx.Abs(p.Value)/1000 {
					pairs[i].Error = math.Inf(1)
				}
			}
			return fmt.Errorf("the search for left eigenvectors %w", err)
		}
	}
	return ErrNotFinite
}
