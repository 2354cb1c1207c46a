package solve

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
)

// estimate gives each pair its error. found is nil after the QR algorithm.
func (j *job) estimate(out outcome, found *locked) outcome {
	return j.markRough(j.withErrors(out, found))
}

// errorGoal is the error at which a value is sound, and within two digits of the tolerance.
func (j *job) errorGoal(p Pair) float64 { return min(100*j.Tol, soundError) * cmplx.Abs(p.Value) }

// markRough marks the values that may be 0 only for want of accuracy.
func (j *job) markRough(out outcome) outcome {
	for i, p := range out.pairs {
		out.pairs[i].rough = p.mayBeZero() && p.uncertainty() > 1e-8*j.problem.cancelled(p)
	}
	return out
}

func (j *job) withErrors(out outcome, found *locked) outcome {
	var err error
	switch p := j.problem; {
	case out.pairs == nil:
		return out
	case p.Hermitian:
		j.boundByGaps(out)
		return j.withRival(j.refine(out))
	case p.pencil != nil && p.pencil.hermitian && !slices.ContainsFunc(out.pairs, func(q Pair) bool { return imag(q.Value) != 0 }):
		for i, q := range out.pairs {
			if out.converged() {
				out.pairs[i].Error = j.errorBy(q, p.condition(q.Vector().Conj(), q.Vector()))
			}
		}
		return j.withRival(j.refine(out))
	case !out.converged():
		return out
	case j.Method == "dense":
		err = j.boundDirectly(out.pairs)
	default:
		err = j.boundByLeftSearch(out.pairs, found)
		j.distrustAtPole(out.pairs)
	}
	if errors.Is(err, errStopped) {
		out.err = fmt.Errorf("%w while estimating the errors", err)
	} else if err != nil {
		j.notes = append(j.notes, fmt.Sprintf("The errors were not estimated, since %v. If the matrix is far from normal they can be far larger than the residuals.", err))
	}
	return out
}

// distrustAtPole is for sensitive values that cannot be told from the pole. Where rounding makes a whole region as good
// as eigenvalues, the search finds them wherever the pole is put, and first order says nothing of the true ones.
func (j *job) distrustAtPole(pairs []Pair) {
	for i, p := range pairs {
		sensitive := p.Error > max(soundError*cmplx.Abs(p.Value), 1e6*p.leastError) && !p.mayBeZero()
		if j.inverse != nil && sensitive && cmplx.Abs(p.Value-j.inverse.pole) <= p.Error {
			pairs[i].Error = math.Inf(1)
		}
	}
}

// boundByGaps is for a Hermitian matrix. Some eigenvalue lies within ‖r‖ of θ. If
// the rest of the spectrum is known to be a gap away, it is within ‖R‖²/gap, where
// R has the residuals of all the pairs.
func (j *job) boundByGaps(out outcome) {
	frontier, total := j.frontier, 0.0
	for _, p := range out.pairs {
		total = math.Hypot(total, p.Residual)
	}
	for i, p := range out.pairs {
		bound := p.Residual
		if gap := (j.target.score(p.Value) - frontier) / 2; gap > total && out.converged() {
			bound = min(bound, total/gap*total)
		}
		out.pairs[i].Error, out.pairs[i].bounded = bound+j.problem.rounding(p), true
	}
}

// withRival is for a real spectrum. A value that an unwanted one beats is wrong by that much, however near it is to
// some eigenvalue.
func (j *job) withRival(out outcome) outcome {
	for i, p := range out.pairs {
		out.pairs[i].Error += max(0, j.rival-j.target.score(p.Value))
	}
	return out
}

// errorBy returns the error of a pair with the condition number κ = 1/|w*u|. For an
// exact left eigenvector w, (λ − θ) w*u = w*r. The margin is for an inexact one: near
// a Jordan block of order m it makes the product about m times too small.
func (j *job) errorBy(p Pair, condition float64) float64 {
	return (p.Residual + j.problem.rounding(p)) * condition * min(10, 2*math.Sqrt(max(1, condition)))
}

// shareAmongCopies lets the copies of a multiple eigenvalue use each other's
// errors. One left vector stands for them all, and suits some only by chance.
func shareAmongCopies(pairs []Pair) {
	for _, p := range slices.SortedFunc(slices.Values(pairs), func(a, b Pair) int { return cmp.Compare(a.Error, b.Error) }) {
		for i, q := range pairs {
			if distance := cmplx.Abs(p.Value - q.Value); distance <= 10*p.Error {
				pairs[i].Error = min(q.Error, p.Error+distance)
			}
		}
	}
}
