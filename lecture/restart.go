package lecture

import (
	"math/cmplx"
	"slices"
)

// Restart says how a method bounds its basis.
type Restart struct {
	// Keep is k, the number of approximate eigenvectors that survive a restart.
	Keep int
	// Size is j, the dimension at which the method restarts.
	Size int
	// Rule says which to keep. If it is nil they are those of largest modulus.
	Rule Rule
}

func (r Restart) checked() Restart {
	require(1 <= r.Keep && r.Keep < r.Size, "a restart needs 1 ≤ Keep < Size, but Keep is %d and Size is %d", r.Keep, r.Size)
	if r.Rule == nil {
		r.Rule = LargestModulus
	}
	return r
}

// split sorts the pairs into the wanted and the unwanted, best first. If the
// data is real, the conjugate of a wanted value is wanted too, unless nothing
// would then be left to remove.
func (r Restart) split(pairs Pairs, isReal bool) (wanted, unwanted Pairs) {
	pairs = pairs.Best(r.score, len(pairs))
	k := min(r.Keep, len(pairs))
	wanted, unwanted = slices.Clone(pairs[:k]), slices.Clone(pairs[k:])
	for _, p := range pairs[:k] {
		if !isReal || imag(p.Value) == 0 {
			continue
		}
		if i := slices.IndexFunc(unwanted, func(q Pair) bool { return q.Value == cmplx.Conj(p.Value) }); i >= 0 {
			wanted = append(wanted, unwanted[i])
			unwanted = slices.Delete(unwanted, i, i+1)
		}
	}
	if len(unwanted) == 0 {
		return pairs[:k], pairs[k:]
	}
	return wanted, unwanted
}

// score is the rule's, except that an infinite harmonic Ritz value is never wanted.
func (r Restart) score(theta complex128) float64 {
	if cmplx.IsInf(theta) {
		return -real(cmplx.Inf())
	}
	return r.Rule(theta)
}

// cycles is what the restarted Arnoldi methods share. Their step is one cycle,
// which ends with an Arnoldi relation of full size.
type cycles struct {
	arnoldi *Arnoldi
	restart Restart
	steps   int
}

// fill extends the relation to full size, or to a breakdown.
func (c *cycles) fill() {
	c.arnoldi.Run(c.restart.Size - c.arnoldi.Steps())
	c.steps++
}

func (c *cycles) record(ritz func() Pairs) {
	if p := c.arnoldi; !p.quiet {
		p.record(p.products, ritz())
	}
}

// Steps returns the number of cycles, which is one more than the number of restarts.
func (c *cycles) Steps() int { return c.steps }

// Products returns the number of products with A so far.
func (c *cycles) Products() int { return c.arnoldi.products }

// Operator returns A.
func (c *cycles) Operator() Operator { return c.arnoldi.a }

// Err returns the reason why no further step is possible, or nil.
func (c *cycles) Err() error { return c.arnoldi.err }

// History returns the values and residuals at the end of every cycle.
func (c *cycles) History() []Snapshot { return c.arnoldi.snapshots() }

// Start returns the present start vector, the first column of Q.
func (c *cycles) Start() *Vector { return c.Q().Col(0) }

// Q returns the basis of the present Arnoldi relation.
func (c *cycles) Q() *Matrix { return c.arnoldi.Q() }

// H returns the Hessenberg matrix of the present Arnoldi relation.
func (c *cycles) H() *Matrix { return c.arnoldi.H() }

// F returns the residual vector f of the present Arnoldi relation.
func (c *cycles) F() *Vector { return c.arnoldi.F() }
