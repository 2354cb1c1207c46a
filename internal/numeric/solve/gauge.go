package solve

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"sync"

	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/sparse"
)

// lenient is the relative residual that must hold in the rows whose own rounding
// errors are no excuse.
const lenient = 1e-6

// gauge knows the scale of a problem, and says which pairs have converged.
//
// A pair has if ‖r‖ ≤ tol·|θ|, or if r is at rounding level. For that ‖r‖ must be
// at most 1000ε‖A‖. But one huge entry would then excuse any residual, so what is
// left of r after each row has been allowed 1000ε(|A||u|)ᵢ must also be small
// beside |θ|, or beside the rows in which u lives.
type gauge struct {
	tol           float64
	stiffness     Product         // with A, or with K
	weigh         *sparse.Product // with M
	entries, mass *sparse.CSR     // either may be nil
	norm          float64         // about ‖A‖
	massNorm      float64
	radius        float64 // no eigenvalue is larger
	least         float64 // the size of the smallest row that is not zero
	rows          []float64
	ascending     func() []int // the rows by size
	moduli        func() *sparse.CSR
	massModuli    func() *sparse.CSR
}

func newGauge(A Matrix, mass *sparse.CSR, tol float64) *gauge {
	g := &gauge{tol: tol, stiffness: A.Apply, entries: A.Stored, mass: mass, radius: math.Inf(1)}
	if A.Stored == nil {
		g.probe(A.N)
	} else {
		g.measure()
	}
	if mass != nil {
		g.weigh, g.massNorm, g.radius = mass.Product(), mass.NormBound(), math.Inf(1)
	}
	if !g.uneven() {
		g.rows = nil
	}
	g.moduli, g.massModuli = sync.OnceValue(A.Stored.Moduli), sync.OnceValue(mass.Moduli)
	g.ascending = sync.OnceValue(func() []int {
		order := make([]int, len(g.rows))
		for i := range order {
			order[i] = i
		}
		slices.SortFunc(order, func(i, j int) int { return cmp.Compare(g.rows[i], g.rows[j]) })
		return order
	})
	return g
}

func (g *gauge) measure() {
	rows, columns := g.entries.Sums()
	widest, tallest := dense.Vec{R: rows}.Largest(), dense.Vec{R: columns}.Largest()
	for _, row := range rows {
		if row > 0 && (row < g.least || g.least == 0) {
			g.least = row
		}
	}
	g.rows, g.norm, g.radius = rows, math.Sqrt(widest)*math.Sqrt(tallest), min(widest, tallest)
}

// probe takes a few steps of the power method. The first shows the sizes of the rows.
func (g *gauge) probe(n int) {
	x := dense.Random(n, 0)
	for i := 0; i < 5 && x.Norm() > 0 && x.Finite(); i++ {
		unit := x.Clone()
		unit.Div(x.Norm())
		g.stiffness(&x, unit)
		if g.norm = max(g.norm, x.Norm()); i == 0 {
			g.rows = x.Map(func(z complex128) float64 { return 3 * math.Sqrt(float64(n)) * dense.Abs(z) })
		}
	}
	sorted := slices.DeleteFunc(slices.Clone(g.rows), func(row float64) bool { return row == 0 })
	if slices.Sort(sorted); len(sorted) > 0 {
		g.least = sorted[len(sorted)/50] // some are small by chance
	}
}

// uneven reports whether the rounding errors of the large rows matter in the small ones.
func (g *gauge) uneven() bool { return 1000*dense.Eps*g.norm > lenient*g.least/100 }

// floor is the rounding level for a residual, judged by norms alone.
func (g *gauge) floor(theta complex128) float64 {
	if g.mass == nil {
		return min(g.tol, 1000*dense.Eps) * g.norm
	}
	return min(g.tol, 1000*dense.Eps) * (g.norm + cmplx.Abs(theta)*g.massNorm)
}

// limit is a residual at which a pair with this value has converged, whatever its vector.
func (g *gauge) limit(theta complex128) float64 {
	size := cmplx.Abs(theta)
	return max(g.tol*size, min(g.floor(theta), lenient*max(size, g.least/100)))
}

// assess returns the pair with that value and unit vector, with its true residual.
func (g *gauge) assess(theta complex128, vector func() dense.Vec) Pair {
	var r dense.Vec
	u := vector()
	g.stiffness(&r, u)
	Mu := g.weighted(u)
	r.Axpy(-theta, Mu)
	return g.judge(Pair{Value: theta, Vector: vector}, r, Mu.Norm())
}

// weighted returns M u, which is u itself if there is no mass.
func (g *gauge) weighted(u dense.Vec) (Mu dense.Vec) {
	if g.mass == nil {
		return u
	}
	g.weigh.Apply(&Mu, u)
	return Mu
}

// judge completes a pair, given its residual vector and ‖M u‖.
func (g *gauge) judge(p Pair, r dense.Vec, weight float64) Pair {
	size := cmplx.Abs(p.Value) * weight
	p.Residual, p.Error = r.Norm(), math.NaN()
	p.leastError = p.Residual / weight
	p.goal = max(g.tol*size, g.floor(p.Value))
	if p.Converged = p.Residual <= p.goal; p.Converged && p.Residual > g.tol*size && g.uneven() {
		u := p.Vector()
		excess := g.magnitudes(p.Value, u)
		for i, allowed := range excess.R {
			excess.R[i] = max(0, dense.Abs(r.At(i))-1000*dense.Eps*allowed)
		}
		p.goal = min(p.goal, lenient*max(size, g.scale(p)/100))
		p.Converged = excess.Norm() <= p.goal
	}
	return p
}

// magnitudes returns |A||u|, or |K||u| + |θ||M||u|: what is rounded in each row of a residual.
func (g *gauge) magnitudes(theta complex128, u dense.Vec) (sum dense.Vec) {
	sizes := u.Moduli()
	if g.entries == nil {
		for i, row := range g.rows {
			sizes.R[i] *= row
		}
		return sizes
	}
	if g.moduli().Apply(&sum, sizes); g.mass != nil {
		var more dense.Vec
		g.massModuli().Apply(&more, sizes)
		sum.Axpy(complex(cmplx.Abs(theta), 0), more)
	}
	return sum
}

// rounding is how far rounding errors can falsify the residual of a pair.
func (g *gauge) rounding(p Pair) float64 {
	size := cmplx.Abs(p.Value)
	if g.mass == nil && (g.norm <= 100*size || g.entries == nil && !g.uneven()) {
		return 4 * dense.Eps * (g.norm + size)
	}
	return 4 * dense.Eps * g.magnitudes(p.Value, p.Vector()).Norm()
}

// scale is the size of the entries that make a pair: that of the small rows that
// hold a tenth of its vector.
func (g *gauge) scale(p Pair) float64 {
	if !g.uneven() {
		return math.Sqrt(g.norm) * math.Sqrt(g.least)
	}
	u, held := p.Vector(), 0.0
	for _, i := range g.ascending() {
		if held += real(u.At(i) * cmplx.Conj(u.At(i))); held >= 0.1 {
			return max(g.rows[i], g.least)
		}
	}
	return g.least
}

// cancelled is the size of what cancels in a value near 0. For a Hermitian problem that is |u|*|A||u|, unless u lives
// in rows of zeros: the sums of its rows may be far larger, by entries that meet nothing in u.
func (g *gauge) cancelled(p Pair) float64 {
	if !p.bounded || g.entries == nil {
		return g.scale(p)
	}
	u, least := p.Vector(), g.least
	for _, size := range g.entries.Diagonal().Moduli().R {
		if size > 0 {
			least = min(least, size)
		}
	}
	return min(g.scale(p), max(least, real(u.Moduli().Dot(g.magnitudes(0, u)))))
}
