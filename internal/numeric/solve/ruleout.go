package solve

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
)

// ruleOut is the short way to verify, for a spectrum that is real or nearly so. It reports whether a recurrence from a
// fresh vector leaves a better eigenvalue one chance in a million to hide. If not, nothing is known: there may be one,
// or a tie, or the spectrum may not suit it.
func (j *job) ruleOut(found *locked, kth complex128) (bool, error) {
	// The border is drawn a little wide, so that a tie soon shows as a root beyond it.
	v, margin := j.bestView(), 2*j.resolution(kth)+1e-7*cmplx.Abs(kth-j.Sigma)
	edges, goal := j.edges(v, j.target.score(kth)-margin), 1e6*math.Sqrt(float64(j.problem.N))
	if edges == nil {
		return false, nil
	}
	limit := min(j.budget.products-j.budget.opened+30*j.Size, 10*j.problem.N)
	var chebyshev *interval
	period, earlier := limit, 0.0 // Chebyshev's |p| must grow by half in each period
	if !j.problem.Hermitian {
		var growth float64
		chebyshev, growth = j.chebyshevInterval(v, found.rest, edges)
		if limit = j.worthwhileSteps(); !(growth*float64(limit) > math.Log(2*goal)) {
			return false, nil
		}
		period = max(4, int(2/growth))
	}
	s := newThreeTerms(v.operator(), found.x, j.fresh(found), chebyshev)
	for len(s.p) < limit && s.step() {
		steps, latest := len(s.p), s.p[len(s.p)-1]
		for i := range edges {
			if !edges[i].advance(latest) {
				return false, nil
			}
		}
		weakest := slices.MinFunc(edges, func(a, b edge) int { return cmp.Compare(a.size, b.size) })
		done := weakest.size >= goal && steps >= 10 // fewer say little about the neighbours
		if done || steps%10 == 0 {
			residual := v.residual(Pair{Value: complex(weakest.at, 0), Residual: latest.beta / weakest.size})
			err := j.budget.report(Status{Converged: j.K, Residual: max(residual, j.problem.limit(kth)), Verifying: true})
			if err != nil && !done {
				return false, err
			}
		}
		if done {
			j.noteRoots(v, found, s, edges)
			return true, nil
		}
		if steps%period == 0 {
			if weakest.size < 1.5*earlier {
				break
			}
			earlier = weakest.size
		}
	}
	return false, nil
}

// edges returns the points at which a view sees the values of one score on the real axis. There are none if they cannot
// stand for all the values of that score.
func (j *job) edges(v view, score float64) []edge {
	switch v := v.(type) {
	case direct:
		if _, ok := j.target.(outermost); ok && score > 0 {
			return []edge{newEdge(score, 1), newEdge(-score, -1)}
		}
		if s, ok := j.target.(side); ok && imag(s.outward) == 0 {
			return []edge{newEdge(real(s.outward)*score, real(s.outward))}
		}
	case inverted:
		if t, ok := j.target.(nearest); ok && imag(t.center) == 0 && imag(v.pole) == 0 {
			if offset, radius := real(t.center-v.pole), -score; math.Abs(offset) < radius {
				return []edge{newEdge(1/(offset+radius), 1), newEdge(1/(offset-radius), -1)}
			}
		}
	}
	return nil
}

// outline is what a run has seen of the unwanted part of the spectrum. It only guides the choice of a polynomial.
type outline struct {
	view   view
	span   interval
	values []complex128 // as the view sees them, best first
	shifts []complex128 // of all its restarts
}

// chebyshevInterval returns one that covers an outline, and how much faster its polynomials grow at the edges than there.
func (j *job) chebyshevInterval(v view, rest outline, edges []edge) (_ *interval, growth float64) {
	if rest.view != v || len(rest.values) == 0 {
		return nil, 0
	}
	span := rest.span
	for _, e := range j.edges(v, j.target.score(v.original(rest.values[0]))) {
		if e.outward > 0 {
			span.hi = min(span.hi, e.at)
		} else {
			span.lo = max(span.lo, e.at)
		}
	}
	if !(span.lo < span.hi) {
		return nil, 0
	}
	least, most := math.Inf(1), 0.0
	for _, e := range edges {
		least = min(least, span.growth(complex(e.at, 0)))
	}
	for _, nu := range rest.values {
		most = max(most, span.growth(nu))
	}
	return &span, least - most
}

// worthwhileSteps returns how many steps of a recurrence cost about as much as verifying by IRA, which takes some two
// thirds of the products of the search. Where a product is cheap, most of that cost is in the basis.
func (j *job) worthwhileSteps() int {
	product, step, basis := math.Inf(1), 2*float64(j.K)+10, 5*float64(j.Size)
	if a := j.problem.Stored; a != nil && j.inverse == nil {
		product = 3 * float64(len(a.Col)) / float64(a.N)
	}
	return int(0.7 * float64(j.budget.products-j.budget.opened) * (1 + basis/(product+step)))
}

// noteRoots puts the frontier where |p| is as large as a witness needs to clear a run. Lanczos's outermost roots are
// Ritz values, and so they are the neighbours of the wanted ones.
func (j *job) noteRoots(v view, found *locked, s *threeTerms, edges []edge) {
	j.rival, j.frontier = math.Inf(-1), math.Inf(-1)
	var neighbours []complex128
	for _, e := range edges {
		theta := v.original(complex(s.p.reach(e, 0), 0))
		bound := v.original(complex(s.p.reach(e, 1e3*math.Sqrt(float64(j.problem.N))), 0))
		j.rival, j.frontier = max(j.rival, j.target.score(theta)), max(j.frontier, j.target.score(bound))
		if real(theta)*real(bound) > 0 && dense.Abs(theta) < math.Inf(1) { // it is known not to be 0
			neighbours = append(neighbours, theta)
		}
	}
	if s.chebyshev == nil {
		found.neighbours = neighbours
	}
}
