package solve

import (
	"math"
	"math/cmplx"
	"slices"
	"sync"

	"krylov/internal/numeric/dense"
)

// witness follows a verifying run, and asks whether it could have overlooked an
// eigenvalue that beats the k-th.
type witness interface {
	// observe is called after each cycle, and told whether the best estimate beats
	// the k-th value. It returns false once a better eigenvalue is known to exist.
	observe(beaten bool) bool
	// clears reports whether the run has had a fair chance to see a better one.
	clears() bool
	// excludes reports whether a better one is ruled out, although nothing has converged.
	excludes() bool
}

func newWitness(p *problem, r *run, kth complex128, start headStart) witness {
	if _, ok := r.view.(harmonic); ok {
		return trusting{}
	}
	w := &filterWatch{problem: p, run: r, kth: kth, shifts: start.roots, norms: start.norm}
	for _, i := range dense.Ranking(len(start.roots), func(i int) float64 { return r.score(start.roots[i]) }) {
		if len(w.suspects) < 100 {
			w.suspects = append(w.suspects, start.roots[i])
		}
	}
	w.reach = sync.OnceValue(func() float64 {
		if s, ok := r.target.(side); ok && p.Stored != nil {
			return p.Stored.Reach(s.outward)
		}
		return math.Inf(1)
	})
	if p.Hermitian {
		return &interlacing{filterWatch: w}
	}
	return w
}

// trusting is for harmonic values, of which neither argument below holds.
type trusting struct{}

func (trusting) observe(bool) bool { return true }
func (trusting) clears() bool      { return true }
func (trusting) excludes() bool    { return false }

// interlacing is for a Hermitian matrix. A restart never damps what lies beyond
// the best Ritz value, and a Ritz value proves that an eigenvalue is as good, even
// if rounding then loses it.
type interlacing struct {
	*filterWatch
	beaten bool
}

func (w *interlacing) observe(beaten bool) bool {
	w.beaten = w.beaten || beaten
	return w.filterWatch.observe(beaten) && !w.beaten
}

func (*interlacing) clears() bool { return true }

// filterWatch is for any matrix.
//
// The newest basis vector is q = p(A) b, where the roots of p are all the shifts
// so far and the present Ritz values. If z were an eigenvalue with the unit left
// eigenvector w, then |p(z)| |w*b| = |w*q| ≤ 1. A random unit b has |w*b| near
// 1/√n. So where |p| is far above √n, there is hardly an eigenvalue.
type filterWatch struct {
	problem *problem
	run     *run
	kth     complex128
	reach   func() float64 // the highest score that the entries allow

	shifts, poles []complex128 // the poles cancel the roots of cycles that do not count
	suspects      []complex128 // the roots of the head start that are nearest to the border: they may be why a value was missed
	norms         float64      // log₁₀ of all that the basis vectors were divided by
	due, dueAlone int          // the numbers of shifts at which clears and excludes look again
}

// observe follows p through the latest cycle. A restart with exact shifts keeps
// the newest vector, unless rounding spoils it: then the cycle counts for nothing.
func (w *filterWatch) observe(bool) bool {
	f, H := w.run.filter, w.run.relation.HTilde
	k := len(f.Kept)
	w.shifts = append(w.shifts, f.Shifts...)
	if k > 0 && cmplx.Abs(f.Link) >= real(H.At(k, k-1))/100 {
		w.shifts, w.poles = append(w.shifts, f.Kept...), append(w.poles, valuesOf(w.run.values)...)
		return true
	}
	for j := k; j < H.Cols; j++ {
		w.norms += math.Log10(real(H.At(j+1, j)))
	}
	return true
}

// clears reports whether |p| is large along the border of the values that beat the
// k-th.
func (w *filterWatch) clears() bool {
	if w.run.brokeDown() {
		return w.shifts == nil // a late breakdown says only that the filters have left little
	}
	if len(w.shifts) < w.due {
		return false
	}
	w.due = len(w.shifts) * 11 / 10
	return w.largeOnBorder(3)
}

// excludes asks a thousand times more of |p| than clears does. With no root beyond
// the border, |p| is least on it, so the chance of a miss is one in a million.
func (w *filterWatch) excludes() bool {
	if w.run.brokeDown() || len(w.shifts) < w.dueAlone {
		return false
	}
	w.dueAlone = len(w.shifts) * 51 / 50
	roots, border := w.roots(), w.run.target.score(w.kth)-w.margin()
	if !(w.gain(w.kth, roots) >= 6) {
		return false
	}
	w.dueAlone = len(w.shifts) * 21 / 20
	return !slices.ContainsFunc(roots, func(nu complex128) bool { return w.run.score(nu) >= border }) && w.largeOnBorder(6)
}

func (w *filterWatch) roots() []complex128 { return slices.Concat(w.shifts, valuesOf(w.run.values)) }

// gain returns log₁₀ of |p|/√n at the place where the value z is seen.
func (w *filterWatch) gain(z complex128, roots []complex128) float64 {
	nu := w.run.view.seen(z)
	return dense.LogProduct(nu, roots) - dense.LogProduct(nu, w.poles) - w.norms - math.Log10(float64(w.problem.N))/2
}

// largeOnBorder looks at evenly spread points, and beside the suspects and the latest roots, where p dips.
func (w *filterWatch) largeOnBorder(gain float64) bool {
	target, roots := w.run.target, w.roots()
	points := make([]complex128, 0, 64+min(len(roots), 200))
	for t := -1 + 1.0/64; t < 1; t += 2.0 / 64 {
		points = append(points, target.along(w.kth, t, w.problem.norm))
	}
	dips := roots
	if len(roots) > 200 {
		dips = slices.Concat(roots[len(roots)-200:], w.suspects)
	}
	for _, nu := range dips {
		points = append(points, w.run.view.original(nu))
	}
	if !slices.ContainsFunc(points, func(z complex128) bool { return w.couldHide(target.onto(w.kth, z), roots, gain) }) {
		return true
	}
	return w.reach() <= target.score(w.kth)+w.margin()
}

// margin is the distance within which two values tie.
func (w *filterWatch) margin() float64 {
	return w.run.margin(w.problem.limit(w.kth), w.run.view.seen(w.kth))
}

// couldHide reports whether an eigenvalue at z could have escaped the run.
func (w *filterWatch) couldHide(z complex128, roots []complex128, gain float64) bool {
	if w.gain(z, roots) >= gain {
		return false
	}
	v, margin := w.run.view, w.margin()
	seen := slices.ContainsFunc(w.run.values, func(p Pair) bool { return cmplx.Abs(v.original(p.Value)-z) <= margin })
	return !seen && !(cmplx.Abs(z) >= w.problem.radius-margin)
}

func valuesOf(pairs []Pair) []complex128 {
	values := make([]complex128, len(pairs))
	for i, p := range pairs {
		values[i] = p.Value
	}
	return values
}
