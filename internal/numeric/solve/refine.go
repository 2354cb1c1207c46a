package solve

import (
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
)

// refine is for a Hermitian problem under a shift, where a residual says too little: in a fine mesh it is all rounding
// errors, which lie along the highest modes and hardly move a low one.
//
// It does Rayleigh–Ritz with exact products, bounds the errors in the transformed problem, and corrects the vectors by
// their residuals for as long as that helps. The values are then more accurate than the factors that found them.
func (j *job) refine(out outcome) outcome {
	if j.inverse == nil || out.err != nil || !j.wantsRefinement(j.markRough(out)) {
		return out
	}
	U := dense.Mat{Rows: j.problem.N}
	for _, p := range out.pairs {
		U.Append(p.Vector())
	}
	var last *ritzBlock
	for range 10 {
		b := j.newRitzBlock(U)
		if b == nil || last != nil && !b.improvesOn(last) {
			break
		}
		last = b
		if !j.wantsRefinement(outcome{pairs: b.pairs, neighbours: out.neighbours}) {
			break
		}
		U = b.u.Clone()
		U.Data.Axpy(-1, b.s.Data)
	}
	if last == nil || out.converged() && !allConverged(last.pairs) {
		return out
	}
	return j.withRounding(out, last)
}

// wantsRefinement reports whether some value that is not 0 falls short of the tolerance by more than two digits.
func (j *job) wantsRefinement(out outcome) bool {
	for i, v := range out.verdicts(j.Tol) {
		p := out.pairs[i]
		if v != zero && (v != sound || p.Error > j.errorGoal(p)) {
			return true
		}
	}
	return false
}

// ritzBlock holds Ritz vectors U with U*MU = I, and S = (K − pole·M)⁻¹R for their residuals R, less its part along U.
type ritzBlock struct {
	u, s  dense.Mat
	pairs []Pair
}

// newRitzBlock returns nil unless M is positive definite on range(X).
func (j *job) newRitzBlock(X dense.Mat) *ritzBlock {
	p := j.problem
	weigh := func(y *dense.Vec, x dense.Vec) { *y = p.weighted(x).Clone() }
	small, definite := reduceDefinite(X, products(p.original.apply, X), products(weigh, X), 0)
	if !definite {
		return nil
	}
	b := &ritzBlock{u: dense.Mat{Rows: p.N}, s: dense.Mat{Rows: p.N}}
	for _, q := range small {
		b.u.Append(X.MulVec(q.Vector()))
	}
	MU, coupling := products(weigh, b.u), make([]float64, len(small))
	for i := range small {
		var r, s dense.Vec
		u, Mu := b.u.Col(i), MU.Col(i)
		j.budget.counted(p.original.apply)(&r, u)
		theta := complex(real(u.Dot(r))/real(u.Dot(Mu)), 0)
		r.Axpy(-theta, Mu)
		q := p.judgeScaled(theta, u, Mu, r)

		along := b.u.AdjMulVec(r) // only rounding errors, but a pole beside one of the values would magnify them
		MU.AddMulVec(&r, -1, along)
		j.budget.counted(j.inverse.lu.Solve)(&s, r)
		b.u.AddMulVec(&s, -1, MU.AdjMulVec(s))
		length := math.Sqrt(math.Abs(real(s.Dot(p.weighted(s)))))
		gap := (j.target.score(theta) - j.frontier) / 2
		q.Error = shiftedBound(cmplx.Abs(r.Dot(s)), length, cmplx.Abs(theta-j.inverse.pole), gap)
		b.s.Append(s)
		b.pairs, coupling[i] = append(b.pairs, q), along.Norm()
	}
	b.couple(coupling)
	return b
}

// judgeScaled is judge for a vector of any length.
func (g *gauge) judgeScaled(theta complex128, u, Mu, r dense.Vec) Pair {
	unit, residual := u.Clone(), r.Clone()
	dense.Standardize(&unit)
	residual.Div(u.Norm())
	return g.judge(Pair{Value: theta, Vector: unit.Clone}, residual, Mu.Norm()/u.Norm())
}

// shiftedBound bounds the error of a Ritz value θ at some distance from the pole, given |r*s|, the M-norm of s, and the
// gap to the unwanted eigenvalues. With r_j the part of r along the eigenvector of such a λ_j,
//
//	θ − λ = Σ |r_j|²/(λ_j − λ) = r*s + (λ − pole) Σ |s_j|² (λ_j − pole)/(λ_j − λ).
//
// With no gap, s is the relative residual in (K − pole·M)⁻¹M, which is self-adjoint in the M-norm. Multipliers and
// units enter neither bound. The factor 2 is for the errors of the solve.
func shiftedBound(energy, length, distance, gap float64) float64 {
	relative := length / max(1-length, length/2)
	if gap > 0 {
		relative = min(relative, length*length*(1+distance/gap))
	}
	return 2 * (energy + distance*relative)
}

// couple adds what the pairs do to each other: their residuals along U, and the errors of values that are close.
func (b *ritzBlock) couple(along []float64) {
	alone := slices.Clone(b.pairs)
	for i, p := range alone {
		b.pairs[i].Error += along[i]
		for k, q := range alone {
			if distance := cmplx.Abs(p.Value - q.Value); k != i && p.Error > 0 {
				b.pairs[i].Error += q.Error * min(1, p.Error/distance)
			}
		}
	}
}

// improvesOn reports whether the pairs have not all converged before, or some error has fallen well.
func (b *ritzBlock) improvesOn(last *ritzBlock) bool {
	if !allConverged(last.pairs) {
		return true
	}
	for i, p := range b.pairs {
		if p.Error < last.pairs[i].Error/2 && last.pairs[i].Error > 1000*dense.Eps*cmplx.Abs(p.Value) {
			return allConverged(b.pairs)
		}
	}
	return false
}

// withRounding returns the outcome with the pairs of b. Their errors also cover the rounding of the entries.
//
// The searches saw the eigenvalues through the factors, which blur each by up to ε|u|*|K||u|. Where the unwanted ones
// come that near, a value may have changed places with one of them, and the solves prove nothing finer.
func (j *job) withRounding(out outcome, b *ritzBlock) outcome {
	p, widest := j.problem, 0.0
	out.pairs = best(b.pairs, j.target.score, j.K)
	for i, q := range out.pairs {
		u := q.Vector().Clone()
		u.Div(math.Sqrt(real(u.Dot(p.weighted(u)))))
		size := func(theta complex128) float64 { return dense.Eps * real(u.Moduli().Dot(p.magnitudes(theta, u))) }
		blur, ofStiffness, gap := size(q.Value), size(0), j.target.score(q.Value)-j.frontier
		if math.IsInf(j.frontier, 1) { // nothing was verified, so only the solves are in question
			gap = cmplx.Abs(out.pairs[j.K-1].Value-j.inverse.pole) / 10
		}
		rounding := blur
		if gap > blur && blur > j.Tol*cmplx.Abs(q.Value) { // else it is not worth a closer look
			rounding = p.original.rounding(u) + max(0, blur-ofStiffness)
		}
		out.pairs[i].Error += rounding + 8*dense.Eps*cmplx.Abs(q.Value)
		out.pairs[i].crowded = gap <= blur
		out.pairs[i].bounded, widest = true, max(widest, blur)
	}
	out.neighbours = slices.DeleteFunc(slices.Clone(out.neighbours), func(z complex128) bool { return cmplx.Abs(z) < 2*widest })
	return out
}
