package solve

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/base/halt"
	"krylov/internal/numeric/balance"
	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/sparse"
)

// cheapBlock is the order up to which a block is factored without a second thought.
const cheapBlock = 5000

// byBlocks solves each diagonal block of a block triangular matrix on its own. The
// entries that join them change no eigenvalue, but can make all of them sensitive.
func (j *job) byBlocks() outcome {
	blocks := j.problem.blocks()
	if blocks == nil {
		return j.whole()
	}
	largest := slices.MaxFunc(blocks, func(a, b []int32) int { return cmp.Compare(len(a), len(b)) })
	if out, ok := j.undivided(blocks, len(largest)); ok {
		return out
	}
	var out outcome
	for b, block := range blocks {
		part := j.solveBlock(block)
		if part.pairs == nil && part.err != nil {
			return part
		}
		out.neighbours = append(append(out.neighbours, part.neighbours...), valuesOf(part.pairs)...)
		for _, p := range part.pairs {
			own := p.Vector
			p.Vector = func() dense.Vec { return j.extend(blocks[b:], p.Value, own()) }
			out.pairs = append(out.pairs, p)
		}
		if out.err = cmp.Or(out.err, j.blockFailure(part)); &block[0] == &largest[0] {
			out.by = part.by
		}
		if len(out.pairs) > 4*j.K {
			out.pairs = best(out.pairs, j.target.score, j.K)
		}
	}
	if len(out.pairs) < j.K {
		return outcome{err: errFewFinite(len(out.pairs))}
	}
	out.pairs = best(out.pairs, j.target.score, j.K)
	for i, p := range out.pairs {
		out.pairs[i] = j.problem.reassess(p, p.Vector().Clone)
	}
	return out
}

// undivided tries the whole matrix first where the blocks would cost more, and reports whether that outcome stands.
// Each large block needs searches of its own, and the vectors may need its factors.
func (j *job) undivided(blocks [][]int32, largest int) (outcome, bool) {
	large := 0
	for _, block := range blocks {
		if len(block) > 2*j.Size {
			large++
		}
	}
	switch b := j.budget; {
	case j.nearTarget() || j.Mass != nil:
	case largest > cheapBlock:
		out := j.balanced()
		return out, out.pairs == nil || out.converged() && !out.doubted(j.Tol) || b.err != nil && (b.fixed || b.stopped())
	case large > 1 && j.problem.N <= cheapBlock && j.free && !j.SkipVerify: // a short try, which must leave eight digits
		short := *j
		short.asked.MaxProducts, short.MaxProducts, short.free = 600, 600, false
		out := short.balanced()
		inaccurate := func(p Pair) bool { return !(p.Error <= j.errorGoal(p)) }
		return out, b.stopped() || out.converged() && !slices.ContainsFunc(out.pairs, inaccurate)
	}
	return outcome{}, false
}

// whole solves the problem without splitting it.
func (j *job) whole() outcome {
	if j.Mass != nil {
		return j.inUnitsOfMass((*job).balancedPencil)
	}
	return j.balanced()
}

// blocks returns the unknowns of each diagonal block, or nil if it is no use to split the problem.
func (p *problem) blocks() [][]int32 {
	switch {
	case p.pencil != nil:
		return balance.FixedAndFree(p.entries, p.mass)
	case p.Hermitian || p.Stored == nil:
		return nil
	}
	return balance.Blocks(p.Stored)
}

// part returns a diagonal block of K and of M, which is nil if there is no mass.
func (p *problem) part(block []int32) (k, mass *sparse.CSR) {
	if p.mass != nil {
		mass = p.mass.Part(block)
	}
	return p.entries.Part(block), mass
}

// diagonalEntries returns K_ii and M_ii.
func (p *problem) diagonalEntries(i int) (k, mass complex128) {
	if p.mass == nil {
		return p.entries.At(i, i), 1
	}
	return p.entries.At(i, i), p.mass.At(i, i)
}

// solveSingle returns the pair of a block of order 1. An infinite value has none, and may be left out unless it is wanted.
func (j *job) solveSingle(i int) outcome {
	k, mass := j.problem.diagonalEntries(i)
	switch {
	case k == 0 && mass == 0:
		return outcome{err: errSingularPencil}
	case !cmplx.IsInf(k / mass):
		p := Pair{Value: k / mass, Converged: true, Vector: func() dense.Vec { return dense.Vec{R: []float64{1}} }}
		if mass != 1 {
			p.Error = dense.Eps * cmplx.Abs(p.Value)
		}
		return outcome{pairs: []Pair{p}}
	case j.nearTarget() || j.target == side{-1}:
		return outcome{}
	}
	return outcome{err: errSingularMass}
}

// blockFailure returns the reason to doubt that a block has given its best values.
// It also keeps the block's notes.
func (j *job) blockFailure(part outcome) error {
	if part.by != nil {
		j.notes = append(j.notes, part.by.notes...)
	}
	if part.err == nil && !allConverged(part.pairs) {
		return errRounding
	}
	return part.err
}

func (j *job) solveBlock(block []int32) outcome {
	if len(block) == 1 {
		return j.solveSingle(int(block[0]))
	}
	r := j.asked
	if r.K, r.Start = min(r.K, len(block)), nil; j.Start != nil {
		start := dense.Build(len(block), 1, func(i, _ int) complex128 { return j.Start.At(int(block[i])) }).Data
		if start.Norm() > 0 {
			r.Start = &start
		}
	}
	k, mass := j.problem.part(block)
	r.Mass = mass
	inner, err := newJob(stored(k), r, j.steppers, j.budget)
	if err != nil {
		return outcome{err: err}
	}
	inner.care = j.care
	return inner.whole()
}

// extend returns the unit eigenvector of A that is v in the first of the blocks, by
// substitution through the others.
func (j *job) extend(blocks [][]int32, theta complex128, v dense.Vec) dense.Vec {
	p, u := j.problem, dense.NewVec(j.problem.N)
	var live []int32 // where u is not zero
	for b, block := range blocks {
		if b > 0 {
			v = coupling(p.entries, block, u)
			if p.mass != nil {
				v.Axpy(-theta, coupling(p.mass, block, u))
			}
			if v.Norm() == 0 {
				continue
			}
			halt.Check()
			if v = j.substitute(block, theta, v); !v.Finite() {
				break // the residual will show it
			}
		}
		for k, i := range block {
			u.Set(int(i), v.At(k))
		}
		if live = append(live, block...); v.Norm() > 1e50 {
			shrink := complex(1/v.Norm(), 0)
			live = slices.DeleteFunc(live, func(i int32) bool {
				u.Set(int(i), shrink*u.At(int(i)))
				return u.At(int(i)) == 0
			})
		}
	}
	dense.Standardize(&u)
	return u
}

// coupling returns the rows of −A u that belong to a block.
func coupling(a *sparse.CSR, block []int32, u dense.Vec) dense.Vec {
	sums := dense.NewVec(len(block))
	for row, i := range block {
		var sum complex128
		for k := a.Ptr[i]; k < a.Ptr[i+1]; k++ {
			sum -= a.Val.At(k) * u.At(int(a.Col[k]))
		}
		sums.Set(row, sum)
	}
	return sums
}

// substitute solves with a diagonal block of K − θM. If θ is an eigenvalue of that
// block too, it moves by a rounding error.
func (j *job) substitute(block []int32, theta complex128, b dense.Vec) (x dense.Vec) {
	if len(block) == 1 {
		k, mass := j.problem.diagonalEntries(int(block[0]))
		tiny := complex(dense.Eps*cmp.Or(dense.Abs(theta), j.problem.least), 0)
		b.Set(0, b.At(0)/cmp.Or(k-theta*mass, tiny))
		return b
	}
	k, mass := j.problem.part(block)
	lu, _, err := sparse.FactorNear(j.Context, k, mass, theta, dense.Eps)
	if err != nil {
		return dense.Vec{R: []float64{math.NaN()}}
	}
	lu.Solve(&x, b)
	return x
}
