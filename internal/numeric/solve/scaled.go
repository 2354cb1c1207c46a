package solve

import (
	"math"
	"math/cmplx"

	"krylov/internal/numeric/balance"
	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/sparse"
)

// inUnitsOfMass solves a pencil as (D K D, D M D), with a mass of unit size. A
// positive diagonal one then vanishes, and any other goes on to the next stage.
func (j *job) inUnitsOfMass(next func(*job) outcome) outcome {
	d, lumped := balance.ForMass(j.problem.entries, j.Mass)
	var mass *sparse.CSR
	if !lumped {
		mass = d.Congruent(j.Mass)
	}
	inner, err := j.rescaled(d, d.Congruent(j.problem.entries), mass)
	if err != nil {
		return outcome{err: err}
	}
	inner.problem.original = j.problem.original.congruent(d)
	if lumped {
		return j.restore(d, inner.byBlocks(), inner)
	}
	return j.restore(d, next(inner), inner)
}

// balancedPencil solves for (D⁻¹KD, D⁻¹MD), if some scaling makes that better conditioned.
func (j *job) balancedPencil() outcome {
	if j.problem.pencil.hermitian {
		return j.persist()
	}
	k, weight := j.problem.entries, j.problem.norm/j.problem.massNorm
	if j.nearTarget() {
		weight = cmplx.Abs(j.Sigma)
	}
	d := balance.ForPencil(k, j.Mass, weight)
	if d == nil {
		return j.persist()
	}
	inner, err := j.rescaled(d, d.Similar(k), d.Similar(j.Mass))
	if err != nil {
		return j.persist()
	}
	return j.restore(d, inner.inUnitsOfMass((*job).persist), inner) // only now does M show its own units
}

// balanced solves for D⁻¹AD, if some scaling makes that better conditioned.
func (j *job) balanced() outcome {
	if j.problem.Hermitian || j.problem.Stored == nil {
		return j.persist()
	}
	d, b := balance.Similarity(j.problem.Stored)
	if d == nil {
		return j.persist()
	}
	inner, err := j.rescaled(d, b, nil)
	if err != nil {
		return j.persist()
	}
	inner.problem.radius = min(inner.problem.radius, j.problem.radius)
	return j.restore(d, inner.persist(), inner)
}

// rescaled returns the job for a problem whose eigenvectors are D⁻¹ times ours.
func (j *job) rescaled(d balance.Scaling, a, mass *sparse.CSR) (*job, error) {
	r := j.asked
	if r.Mass = mass; r.Start != nil {
		start := d.Inverse().Direction(*r.Start)
		r.Start = &start
	}
	inner, err := newJob(stored(a), r, j.steppers, j.budget)
	if err == nil {
		inner.care = j.care / min(math.Sqrt(d.Spread()), 30) // D will magnify the residuals
	}
	return inner, err
}

// restore judges the pairs of the inner job in our own units. Where D has magnified
// a residual too much, it asks for a smaller one, or else for a new vector.
func (j *job) restore(d balance.Scaling, scaled outcome, inner *job) outcome {
	out, shortfall := j.unscale(d, scaled)
	if !scaled.converged() || out.converged() {
		return out
	}
	if shortfall > 1e-5 && scaled.by != nil && scaled.by.problem == inner.problem && scaled.by.inverse == nil {
		out, _ = j.unscale(d, scaled.withSharperVectors(shortfall/10))
	}
	for i, p := range out.pairs {
		if !p.Converged {
			out.pairs[i] = j.problem.revector(p)
		}
	}
	return out
}

// unscale also returns the least ratio of a goal to its residual, at most 1.
func (j *job) unscale(d balance.Scaling, scaled outcome) (out outcome, shortfall float64) {
	out, shortfall = outcome{err: scaled.err, by: scaled.by, neighbours: scaled.neighbours}, 1
	for i, p := range scaled.pairs {
		if isTwin(scaled.pairs, i) {
			q := out.pairs[i-1].conjugate()
			q.Error = p.Error
			out.pairs = append(out.pairs, q)
			continue
		}
		q := j.problem.reassess(p, remembered(len(d), func() dense.Vec { return d.Direction(p.Vector()) }))
		if out.pairs = append(out.pairs, q); !q.Converged {
			shortfall = min(shortfall, q.goal/q.Residual)
		}
	}
	return out, shortfall
}

// reassess gives the value of a transformed problem its vector in this one. It must
// have converged there too: in bad units almost any value has a small residual.
func (g *gauge) reassess(p Pair, vector func() dense.Vec) Pair {
	q := g.assess(p.Value, vector)
	q.Converged, q.Error, q.bounded, q.rough = q.Converged && p.Converged, p.Error, p.bounded, p.rough
	return q
}

// revector looks for a better vector for an accurate value, by inverse iteration.
func (p *problem) revector(old Pair) Pair {
	lu, _, err := sparse.FactorNear(p.ctx, p.entries, p.mass, old.Value, dense.Eps)
	if err != nil {
		return old
	}
	accurate, b := old, old.Vector()
	accurate.Converged = true
	for step := range 3 {
		var u dense.Vec
		if step > 0 { // far from normal, the best start is a left vector
			lu.SolveAdjoint(&u, b)
			b, u = u, dense.Vec{}
			b.Div(b.Norm())
		} else {
			b = p.weighted(b)
		}
		lu.Solve(&u, b)
		dense.Standardize(&u)
		if q := p.reassess(accurate, u.Clone); q.Converged {
			return q
		}
		b = u
	}
	return old
}
