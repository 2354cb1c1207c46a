package solve

import (
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/sparse"
)

// polishEach is for a pencil that is not Hermitian, after a search that has ended well. The projection mixes the rounding
// errors of all its vectors, which can keep an accurate value from converging. Each such pair gets a pole of its own.
func (j *job) polishEach(out outcome) outcome {
	if p := j.problem; out.err != nil || j.inverse == nil || p.pencil == nil || p.pencil.hermitian {
		return out
	}
	pairs := slices.Clone(out.pairs)
	for i, p := range pairs {
		if p.Converged {
			continue
		}
		if pairs[i] = j.inverseStep(p); !pairs[i].Converged {
			return out
		}
	}
	out.pairs = pairs
	return out
}

// inverseStep takes one step of inverse iteration at the value of a pair. It returns the old pair unless the new one is
// all but the same, since two could otherwise become one.
func (j *job) inverseStep(old Pair) Pair {
	p, b := j.problem, old.Vector()
	lu, _, err := sparse.FactorNear(p.ctx, p.entries, p.mass, old.Value, dense.Eps)
	if err != nil {
		return old
	}
	var u, Ku dense.Vec
	j.budget.counted(lu.Solve)(&u, p.weighted(b))
	dense.Standardize(&u)
	p.stiffness(&Ku, u)
	Mu := p.weighted(u)
	theta := Mu.Dot(Ku) / Mu.Dot(Mu)
	if cmplx.Abs(theta-old.Value) <= 1e-8*cmplx.Abs(theta) && cmplx.Abs(u.Dot(b)) > 1-1e-8 {
		return p.assess(theta, u.Clone)
	}
	return old
}
