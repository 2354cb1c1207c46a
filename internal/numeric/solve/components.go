package solve

import (
	"math"
	"math/cmplx"

	"krylov/internal/numeric/dense"
)

// leftVector is the conjugate of a unit left eigenvector, as a view has found it.
type leftVector struct {
	y     dense.Vec
	angle float64 // to the true one
	gap   float64 // from its eigenvalue to the others, copies apart
}

// newLeftVector takes the estimate q that goes with y, and all the values of the view.
func newLeftVector(v view, y dense.Vec, q Pair, values []Pair) leftVector {
	seenGap, gap := math.Inf(1), math.Inf(1)
	for _, other := range values {
		// Rounding splits a Jordan block by more than this.
		if distance := cmplx.Abs(other.Value - q.Value); distance > 1e-10*cmplx.Abs(q.Value) {
			seenGap, gap = min(seenGap, distance), min(gap, cmplx.Abs(v.original(other.Value)-v.original(q.Value)))
		}
	}
	return leftVector{y, q.Residual / seenGap, gap}
}

// wantsComponents reports whether the error of a pair by norms is worth a second estimate.
func (j *job) wantsComponents(p Pair) bool {
	transformed := j.problem.entries != nil && (j.Mass != nil || j.inverse != nil)
	return transformed && !(p.Error <= min(10*j.Tol, soundError)*cmplx.Abs(p.Value))
}

// errorByComponents estimates the error of an isolated value by
//
//	(λ − θ) yᵀMu = yᵀr = (λ − pole) yᵀMs,  where (K − pole·M) s = r,
//
// with the moduli of the terms of each sum. Unlike a product of norms, that is the same in any units, and the solve
// damps what r has along far eigenvectors. It returns +Inf where first order is not enough.
func (j *job) errorByComponents(p Pair, left leftVector) float64 {
	var r, s dense.Vec
	g, u := j.problem, p.Vector()
	condition := g.condition(left.y, u)
	if !(left.angle*condition < 0.1) {
		return math.Inf(1)
	}
	weights := left.y.Moduli()
	along := func(x dense.Vec) float64 { return real(weights.Dot(x.Moduli())) + left.angle*x.Norm() }
	g.stiffness(&r, u)
	r.Axpy(-p.Value, g.weighted(u))
	residual := along(r)
	if j.inverse != nil {
		j.budget.counted(j.inverse.lu.Solve)(&s, r)
		if part := along(g.weighted(s)); part*condition < 0.01 { // so that θ may stand for λ
			residual = min(residual, part*cmplx.Abs(p.Value-j.inverse.pole))
		}
	}
	rounding := 4 * dense.Eps * real(weights.Dot(g.magnitudes(p.Value, u)))
	if estimate := 2 * (residual + rounding) * condition; estimate <= left.gap/1000 {
		return estimate
	}
	return math.Inf(1)
}
