package solve

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
)

// search runs the job's method from a new start vector, orthogonally to the locked
// vectors, and locks what converges. If it must give up, it locks the best so far.
func (j *job) search(found *locked) error {
	if j.budget.err != nil {
		return j.budget.err
	}
	j.budget.begin()
	var b dense.Vec
	if j.Start != nil && found.count() == 0 {
		b = *j.Start
	} else {
		b = j.fresh(found)
	}
	if j.corrects() && found.count() == 0 {
		return j.correct(found, b)
	}
	start, want := j.steppers.IRA, j.K-found.count()
	if j.Method == "explicit" {
		start, want = j.steppers.Explicit, 1 // it is good for one at a time
	}
	v := j.searchView()
	s := j.newRun(v, start(v.operator(), found.x, b, j.Size), want)
	for ; !s.overflowed(); s.advance(s.score, s.shortfall()) {
		converged := s.converged()
		err := j.budget.report(Status{Converged: min(j.K, found.count()+converged), Residual: s.residual()})
		if s.brokeDown() {
			j.SkipVerify = false // copies of an eigenvalue are likely
		}
		if converged == len(s.wanted) && found.lock(s, err != nil) {
			return nil
		}
		if err != nil {
			found.lock(s, true)
			return err
		}
	}
	return ErrNotFinite
}

// run is a restarted Arnoldi method on a view, with what its latest cycle shows.
type run struct {
	view       view
	target     target
	method     Restarted
	want, size int
	care       float64

	cycle          int
	relation       Relation
	filter         Filter       // of the restart before this cycle
	values, wanted []Pair       // all estimates, and the best of them
	span           interval     // of the real parts of all estimates so far, a little widened
	shifts         []complex128 // of all restarts so far
	earlier        float64      // the shortfall at the look before
	steps          int          // since that look
}

func (j *job) newRun(v view, m Restarted, want int) *run {
	r := &run{view: v, target: j.target, method: m, want: want, size: j.Size, care: j.care}
	r.cycle, r.span = 1, interval{math.Inf(1), math.Inf(-1)}
	r.look()
	r.earlier, r.steps = 1/j.Tol, r.relation.steps()
	return r
}

func (r *run) look() {
	if r.relation = r.method.Relation(); !r.overflowed() {
		r.values = r.view.estimates(r.method)
		r.wanted = best(r.values, r.score, r.want)
		for _, p := range r.values {
			r.span = interval{min(r.span.lo, real(p.Value)-p.Residual/4), max(r.span.hi, real(p.Value)+p.Residual/4)}
		}
	}
}

// restart runs the next cycle as far as that size.
func (r *run) restart(keep, size int, score Score) {
	r.cycle++
	r.filter = r.method.Restart(r.values, keep, size, score)
	r.shifts = append(r.shifts, r.filter.Shifts...)
	r.look()
}

// advance goes on, given the factor by which the residuals are too large. If their trend says that less than the
// cycle will do, it pauses there for a look, and takes the cycle up again at the next call.
func (r *run) advance(score Score, shortfall float64) {
	from, size, paused := r.keep(), r.size, r.relation.steps() < r.size
	if paused {
		from = r.relation.steps()
	}
	needed := float64(r.steps) * math.Log(shortfall) / math.Log(r.earlier/shortfall)
	look := 2000 / float64(r.relation.Basis.Rows) // about half of what one costs, in steps
	if 0 < needed && needed+look < float64(size-from-2) {
		size = from + 2 + int(needed)
	}
	if r.earlier, r.steps = shortfall, size-from; !paused {
		r.restart(from, size, score)
		return
	}
	r.method.Extend(size)
	r.look()
}

// sparing returns a score that keeps some values in any case.
func (r *run) sparing(spared map[complex128]bool) Score {
	return func(nu complex128) float64 {
		if spared[nu] {
			return math.Inf(1)
		}
		return r.score(nu)
	}
}

func (r *run) overflowed() bool { return errors.Is(r.relation.Err, ErrNotFinite) }
func (r *run) brokeDown() bool  { return r.relation.Err != nil }

// score ranks a value of the view. An infinite harmonic Ritz value is never wanted.
func (r *run) score(nu complex128) float64 {
	if cmplx.IsInf(nu) {
		return math.Inf(-1)
	}
	return r.target.score(r.view.original(nu))
}

// keep returns how many vectors to keep at the next restart: the wanted ones, and
// 15% to 60% of the others. With a fixed number the shifts soon repeat, and damp
// the same places over and over. The golden ratio varies it evenly, which halves
// the products where the spectrum is crowded.
func (r *run) keep() int {
	_, u := math.Modf(float64(r.cycle) * math.Phi)
	return min(r.size-1, r.want+int((0.15+0.45*u)*float64(r.size-r.want)))
}

// goal is the residual that Arnoldi must reach at the value ν.
func (r *run) goal(nu complex128) float64 {
	goal, noise := r.view.goal(nu, r.cycle)
	if goal, noise = r.care*goal, noise*r.relation.Scale; goal > noise {
		return goal
	}
	return noise
}

// margin is the distance within which a value of A ties with the one that is seen as ν.
func (r *run) margin(limit float64, nu complex128) float64 {
	return 2 * max(limit, r.view.residual(Pair{Value: nu, Residual: 10 * dense.Eps * r.relation.Scale}))
}

// converged counts the wanted values that have reached their goal.
func (r *run) converged() int {
	return len(slices.DeleteFunc(slices.Clone(r.wanted), func(p Pair) bool {
		return !(p.Residual <= r.goal(p.Value) || r.brokeDown())
	}))
}

// shortfall returns the factor by which the worst residual of a wanted value is above its goal.
func (r *run) shortfall() (worst float64) {
	for _, p := range r.wanted {
		worst = max(worst, p.Residual/r.goal(p.Value))
	}
	return worst
}

// residual returns the largest among the wanted values, as it is for A.
func (r *run) residual() (largest float64) {
	for _, p := range r.wanted {
		largest = max(largest, r.view.residual(p))
	}
	return largest
}
