package solve

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
)

// denseLimit is the largest order at which the QR algorithm takes over.
const denseLimit = 1000

// remedy is something else to try after an outcome that falls short. It returns a better one, or the same.
type remedy struct {
	suits func(*job, outcome) bool
	try   func(*job, outcome) outcome
}

// persist runs the plan, and then each remedy that suits the outcome so far.
func (j *job) persist() outcome {
	first := *j
	if n := j.problem.N; j.canSolveDensely() {
		first.MaxProducts = min(j.MaxProducts, max(1000, 10*n, n*n/16)) // about the cost of the QR algorithm
	}
	out := first.run()
	for _, r := range []remedy{
		{(*job).lacksErrorEstimates, (*job).solveFromEntries},
		{(*job).mayEndAtZero, (*job).shiftToZero},
		{(*job).mayChangeMethod, (*job).shiftBeyondSpectrum},
		{(*job).mayChangeMethod, widenSubspace(4)},
		{(*job).mayChangeMethod, widenSubspace(16)},
		{(*job).mayChangeMethod, (*job).solveDensely},
		{(*job).mayChangeMethod, (*job).shiftToSpectralCircle},
		{(*job).denseFallsShort, (*job).invertDensely},
		{(*job).hasDoubtfulValues, (*job).movePoleOffZero},
		{(*job).hasCrowdedValues, (*job).takeInNeighbours},
		{(*job).hasDoubtfulValues, (*job).tightenResiduals},
	} {
		if out.pairs != nil && !j.budget.stopped() && r.suits(j, out) {
			out = r.try(j, out)
		}
	}
	return out
}

func (j *job) canSolveDensely() bool { return j.free && j.problem.N <= denseLimit }

// mayChangeMethod reports whether the search has failed, and the caller has left the choices to us.
func (j *job) mayChangeMethod(out outcome) bool { return j.free && !out.converged() }

func (j *job) hasDoubtfulValues(out outcome) bool { return out.converged() && out.doubted(j.Tol) }

// lacksErrorEstimates reports whether only the entries can give the estimates: the search for
// left eigenvectors has failed, or the QR algorithm is next and has no adjoint.
func (j *job) lacksErrorEstimates(out outcome) bool {
	if !j.canSolveDensely() {
		return false
	}
	if !out.converged() {
		return j.problem.Stored == nil && j.problem.pencil == nil
	}
	return j.budget.err != nil && math.IsNaN(out.pairs[0].Error)
}

// ifConverged returns o if it has converged, and else the other outcome.
func (o outcome) ifConverged(other outcome) outcome {
	if o.converged() {
		return o
	}
	return other
}

// orElse returns o if it has any pairs, and else the other outcome.
func (o outcome) orElse(other outcome) outcome {
	if o.pairs != nil {
		return o
	}
	return other
}

// solveFromEntries runs the QR algorithm. For an operator without entries it gets them
// by n products and starts afresh, so that they are balanced.
func (j *job) solveFromEntries(out outcome) outcome {
	if j.problem.Stored != nil || j.problem.pencil != nil {
		return j.solveDensely(out).ifConverged(out)
	}
	a, err := j.problem.Entries()
	if err != nil {
		return out
	}
	j.budget.products += a.N
	inner, err := newJob(stored(a), j.asked, j.steppers, j.budget)
	if err != nil {
		return out
	}
	return inner.byBlocks().ifConverged(out)
}

// shiftBeyondSpectrum turns the search for one end of a real spectrum into shift-and-invert,
// with the pole at Gershgorin's bound. Huge entries do no harm there.
func (j *job) shiftBeyondSpectrum(out outcome) outcome {
	end, ok := j.target.(side)
	if !ok || !j.problem.Hermitian || j.problem.Stored == nil || j.Method == "dense" {
		return out
	}
	reach := j.problem.Stored.Reach(end.outward) + 1e-6*j.problem.least
	return j.shiftedTo(end.outward * complex(reach, 0)).run().ifConverged(out)
}

// shiftedTo returns the job that seeks the values nearest to σ by shift-and-invert.
func (j *job) shiftedTo(sigma complex128) *job {
	next := *j
	next.Method, next.MaxProducts = "ira", j.MaxProducts/20
	next.Sigma, next.target = sigma, nearest{circles{sigma}}
	return &next
}

// shiftToSpectralCircle is for more ties than any subspace holds, as in a chain with a long period.
// If they lie on the circle that a norm of A draws, any k of them are right, and
// shift-and-invert finds those beside the best value so far.
func (j *job) shiftToSpectralCircle(out outcome) outcome {
	theta, radius := out.pairs[0].Value, j.problem.radius
	if _, ok := j.target.(outermost); !ok || j.Method == "dense" || !(cmplx.Abs(theta) > 0.99*radius) {
		return out
	}
	other := j.shiftedTo(dense.Phase(theta) * complex(radius*(1+1e-6), 0)).run()
	if !other.converged() || slices.ContainsFunc(other.pairs, func(p Pair) bool { return !j.unbeatable(p.Value) }) {
		return out
	}
	return other
}

// widenSubspace is for stagnation. A restart cannot separate more values that tie than the
// subspace holds.
func widenSubspace(times int) func(*job, outcome) outcome {
	return func(j *job, out outcome) outcome {
		next := *j
		next.Size, next.MaxProducts, next.inverse = times*j.Size, j.MaxProducts/times, nil
		fits := 4*next.Size <= j.problem.N && next.Size <= 400 && next.checkRoom(2*next.Size) == nil
		if !errors.Is(out.err, errStagnated) || !fits {
			return out
		}
		return next.run().orElse(out)
	}
}

func (j *job) solveDensely(out outcome) outcome {
	if !j.canSolveDensely() || j.Method == "dense" {
		return out
	}
	next := *j
	next.Method, next.Size = "dense", j.problem.N
	return next.run().orElse(out)
}

// denseFallsShort reports whether the QR algorithm, whose errors go with ‖A‖, has failed the values near a target.
func (j *job) denseFallsShort(out outcome) bool {
	invertible := j.problem.Stored != nil && j.nearTarget()
	return out.by.Method == "dense" && invertible && (!out.converged() || out.doubted(j.Tol))
}

// invertDensely runs it on the inverse, in which those are the large ones.
func (*job) invertDensely(out outcome) outcome { return out.by.runOnView().ifConverged(out) }

// movePoleOffZero is for values that all may be 0, as those of rigid modes are. A pole among them hides their
// neighbours, without which they cannot be called 0.
func (*job) movePoleOffZero(out outcome) outcome {
	next := *out.by
	for _, p := range out.pairs {
		if next.inverse == nil || !next.nearTarget() || next.Sigma != 0 || !p.mayBeZero() {
			return out
		}
		next.offset = min(next.offset, -p.Error/negligible)
	}
	next.budget.allow(next.MaxProducts)
	return next.runOnView().ifConverged(out)
}

// hasCrowdedValues reports whether a doubt may be due to an unwanted value that the factors cannot tell from a wanted one.
func (j *job) hasCrowdedValues(out outcome) bool {
	return j.hasDoubtfulValues(out) && slices.ContainsFunc(out.pairs, func(p Pair) bool { return p.crowded })
}

// takeInNeighbours solves for more values than are wanted, so that refinement can tell them apart.
func (j *job) takeInNeighbours(out outcome) outcome {
	const rigidModes = 6
	next := *out.by
	next.K += rigidModes
	next.Size = max(next.Size, defaultSize(next.K))
	if j.asked.Size != 0 || next.Size >= j.problem.N || !next.nearTarget() {
		return out
	}
	more := next.run()
	if !more.converged() {
		return out
	}
	for _, p := range more.pairs[j.K:] {
		if !p.mayBeZero() {
			more.neighbours = append(more.neighbours, p.Value)
		}
	}
	if more.pairs = more.pairs[:j.K]; more.doubted(j.Tol) {
		return out
	}
	more.by.K = j.K
	return more
}

func (*job) tightenResiduals(out outcome) outcome { return out.sharpened(1e-8) }

// sharpened solves again, from the vectors found, for residuals smaller by that
// factor. It returns the old outcome if that fails.
func (o outcome) sharpened(factor float64) outcome {
	next := *o.by
	if next.Method == "dense" || next.budget.stopped() || o.atRoundingLevel() {
		return o
	}
	var start dense.Vec
	start.Reset(next.problem.N, true)
	for _, p := range o.pairs {
		start.Axpy(1, p.Vector())
	}
	if re, im := start.Parts(); next.Which != "LI" && next.Which != "SI" { // stay in real arithmetic
		start = re
		start.Axpy(math.Phi, im)
	}
	start.Axpy(complex(1e-9*start.Norm()/math.Sqrt(float64(start.Len())), 0), dense.Random(start.Len(), next.Seed))
	next.Start, next.care, next.notes = &start, next.care*factor, nil
	next.MaxProducts = min(next.MaxProducts, patience+3*(next.budget.products-next.budget.opened))
	if better := next.run(); better.converged() && (next.asked.SkipVerify || len(better.by.notes) <= len(o.by.notes)) {
		return better
	}
	return o
}

// withSharperVectors is sharpened for values that are verified and need no new estimate.
// It saves both searches if the same values come back.
func (o outcome) withSharperVectors(factor float64) outcome {
	bare := *o.by
	bare.SkipVerify, bare.asked.SkipVerify = true, true
	better := outcome{pairs: o.pairs, err: o.err, by: &bare}.sharpened(factor)
	for i, p := range o.pairs {
		q := &better.pairs[i]
		moved := cmplx.Abs(q.Value - p.Value)
		if !(moved <= p.Error) && !o.by.asked.SkipVerify {
			return o.sharpened(factor)
		}
		q.Error, q.bounded = p.Error+moved, p.bounded
	}
	return outcome{pairs: better.pairs, by: o.by, neighbours: o.neighbours}
}

func (o outcome) atRoundingLevel() bool {
	for _, p := range o.pairs {
		if p.Residual > 3*o.by.problem.rounding(p) {
			return false
		}
	}
	return true
}
