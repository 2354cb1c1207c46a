package solve

import (
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
)

// factor puts the pole beside the target. If that fails, it stays where it was.
func (j *job) factor(offset float64) error {
	inverse, err := j.problem.invert(j.Sigma + complex(offset, 0))
	if err == nil {
		j.inverse = inverse
	}
	return err
}

// poleDrowns reports whether the pole is so near to an eigenvalue that the others drown in the rounding errors of
// that one. They may then be wrong or missing, whatever their residuals.
func (j *job) poleDrowns(found *locked) bool {
	if j.inverse == nil {
		return false
	}
	distance := func(theta complex128) float64 { return cmplx.Abs(theta - j.inverse.pole) }
	farthest := distance(found.kth(j.K, j.target))
	return slices.ContainsFunc(found.values, func(theta complex128) bool { return distance(theta) < 1e-9*farthest })
}

// movePole puts the pole a small part of the way to the k-th value, and farther at each attempt. The values
// nearest to it then need not be the wanted ones.
func (j *job) movePole(kth complex128, attempt float64) error {
	j.SkipVerify = false
	return j.factor(-min(cmplx.Abs(kth-j.Sigma), j.problem.norm) * math.Pow(-5, attempt) / 5000)
}

// placePreconditioner moves the pole if two steps of inverse iteration show it on an eigenvalue, to rounding. Every
// correction would then point along that eigenvector, and a Davidson-type method would stall.
func (j *job) placePreconditioner() error {
	var y, z dense.Vec
	j.inverse.apply(&y, dense.Random(j.problem.N, j.Seed))
	y.Div(y.Norm())
	j.inverse.apply(&z, y)
	rounding := dense.Eps * j.problem.cancelled(Pair{Vector: y.Clone, bounded: true})
	if !(1/z.Norm() < 100*rounding) {
		return nil
	}
	j.SkipVerify = false
	return j.factor(-1e6 * rounding)
}
