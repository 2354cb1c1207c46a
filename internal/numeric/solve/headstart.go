package solve

import (
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/base/halt"
	"krylov/internal/numeric/dense"
)

// headStart is a start vector p(A) b, where the roots of p are shifts of an earlier search. They have damped the
// unwanted part of the spectrum once, and do so again with no basis and no restarts. Where a product is cheap, that
// saves most of the cost of as many steps of IRA.
type headStart struct {
	q     dense.Vec // p(A) b for a b of unit length, over its norm
	roots []complex128
	norm  float64 // log₁₀ of that norm
}

// oldShifts returns a leading share of the latest search's shifts, if products are cheap enough for a head start.
func (j *job) oldShifts(found *locked, share float64) []complex128 {
	const cheapRow = 40
	a, plain := j.problem.Stored, direct{j.problem}
	if a == nil || len(a.Col) > cheapRow*a.N || j.problem.Hermitian || found.rest.view != plain || j.bestView() != plain {
		return nil
	}
	border, shifts := j.target.score(found.kth(j.K, j.target)), slices.Clone(found.rest.shifts)
	shifts = slices.DeleteFunc(shifts, func(mu complex128) bool { return j.target.score(mu) >= border })
	return shifts[:int(share*float64(len(shifts)))]
}

// headStart filters b, orthogonally to the locked vectors. It stops before the part of the vector along an eigenvector
// for a wanted value would shrink by more than loss, as it does when a far eigenvalue outgrows it.
func (j *job) headStart(apply Product, locked dense.Mat, b dense.Vec, shifts, wanted []complex128, loss float64) headStart {
	s, parts := headStart{q: b}, slices.Repeat([]float64{1}, len(wanted))
	s.q.Div(b.Norm())
	var next, between dense.Vec
	for count, mu := range shifts {
		halt.Check()
		if count%20 == 19 && j.budget.report(Status{Converged: j.K, Residual: j.problem.norm, Verifying: true}) != nil {
			break // the search will say why
		}
		roots, size := []complex128{mu}, dense.Abs(mu)
		switch re, im := complex(real(mu), 0), imag(mu); {
		case im == 0 || !s.q.IsReal() || !locked.IsReal():
			shifted(apply, mu)(&next, s.q)
		case im > 0: // with its conjugate, the vector stays real
			shifted(apply, re)(&between, s.q)
			shifted(apply, re)(&next, between)
			next.Axpy(complex(im*im, 0), s.q)
			roots, size = append(roots, cmplx.Conj(mu)), size*size
		default:
			continue
		}
		removed, norm := deflate(&next, locked)
		for i, theta := range wanted {
			for _, root := range roots {
				parts[i] *= dense.Abs(theta - root)
			}
			parts[i] /= norm
		}
		if cancelled := !(norm > 1e-8*(size+removed)+1e-250); cancelled || !(slices.Min(parts)*loss >= 1) {
			break
		}
		next.Div(norm)
		s.q, next = next, s.q
		s.roots, s.norm = append(s.roots, roots...), s.norm+math.Log10(norm)
	}
	return s
}

// shifted returns the product with A − μI.
func shifted(apply Product, mu complex128) Product {
	return func(y *dense.Vec, x dense.Vec) {
		apply(y, x)
		y.Axpy(-mu, x)
	}
}
