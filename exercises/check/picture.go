package check

// The figure of a whole solver that has failed. A check cannot see an answer's Ritz
// values, only the vectors that it multiplies by A. These show its convergence in
// two ways. Each new one is orthogonal to the basis, and so has less and less of the
// wanted eigenvectors in it. And their span closes in on those eigenvectors, even if
// the answer then throws them away in a restart.

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"krylov/lecture"
	"krylov/viz"
)

// A comparison holds what the figure needs. Its functions are called only to draw it.
type comparison struct {
	spy *spy
	// coordinates, unless nil, maps the answer's vectors to those in which ours are given.
	coordinates func(vector) vector
	ours        func() []vector
	measures    func() []measure
	// label and matrix, unless empty, stand for "ours" and "A".
	label, matrix string
	// strayed says that the check has found a step that is not the method's. Otherwise
	// no step is marked, since rounding and free choices part right answers from ours too.
	strayed bool
}

// A measure is one panel: it gives a size for each vector of a path.
type measure struct {
	title, axis string
	of          func(path []vector) []float64
}

// towards returns the measures of convergence to the range of an orthonormal X.
func towards(X matrix) []measure {
	return []measure{
		{"Convergence: the part of each new vector along the wanted ones", "relative size",
			func(path []vector) []float64 { return parts(path, X) }},
		{"At best: their distance from the span of all the vectors so far", "sine of the largest angle",
			func(path []vector) []float64 { return distances(path, X) }},
	}
}

// compare returns the comparison for an answer that the spy has watched. The cause
// is the fault in its path, if any.
func (p *problem) compare(s *spy, cause string) *comparison {
	c := &comparison{spy: s, ours: p.ours, measures: func() []measure { return towards(p.wantedSpace()) }, strayed: cause != ""}
	if p.ours == nil {
		c.label, c.strayed = "Arnoldi from b", false
		c.ours = func() []vector { return columns(lecture.NewArnoldi(p.a, p.b).Run(min(len(s.right), order/2)).Q()) }
	}
	return c
}

// wantedSpace returns an orthonormal basis of the wanted eigenvectors.
func (p *problem) wantedSpace() matrix {
	pairs, X := lecture.ToMatrix(p.a).Eigen(), lecture.ZeroMatrix(p.a.Dim(), 0)
	for _, value := range p.wanted() {
		slices.SortFunc(pairs, func(a, b lecture.Pair) int { return cmp.Compare(cmplx.Abs(a.Value-value), cmplx.Abs(b.Value-value)) })
		X, pairs = X.Append(pairs[0].Vector()), pairs[1:]
	}
	Q, _ := X.QR()
	return Q
}

// logged is a planted matrix that keeps the vectors which it multiplies, until
// pathOf takes them.
type logged struct {
	*planted
	path  []vector
	taken bool
}

func (l *logged) Apply(x vector) vector {
	if !l.taken {
		l.path = append(l.path, x.Clone())
	}
	return l.planted.Apply(x)
}

// pathOf returns a function for the vectors to which m has applied A, or nil if
// they cannot be had.
func (p *problem) pathOf(m lecture.Method) func() []vector {
	if A, ok := p.a.(*logged); ok && !A.taken {
		A.taken = true
		path := A.path[max(0, len(A.path)-m.Products()):] // posing the problem may have taken some
		return func() []vector { return path }
	}
	stored, hasDiagonal := p.a.(interface{ Diagonal() vector })
	if _, ok := m.(*lecture.Davidson); !ok || !hasDiagonal {
		return nil
	}
	return func() (path []vector) {
		A := lecture.MatrixFree(p.a.Dim(), func(x vector) vector {
			path = append(path, x.Clone())
			return p.a.Apply(x)
		})
		search := lecture.Search{Rule: p.rule, Lock: p.tol / 2, Preconditioner: lecture.DiagonalPreconditioner(stored.Diagonal())}
		again := lecture.NewDavidson(A, p.b, search)
		_, _ = lecture.Converge(again, p.rule, len(p.wanted()), p.tol, order) // any path will do
		return path[max(0, len(path)-again.Products()):]                      // the first ones test whether A is Hermitian
	}
}

// figure returns nil if the answer took no product of its own.
func (c *comparison) figure() *viz.Figure {
	if len(c.spy.right) == 0 || c.spy.fault == borrowed {
		return nil
	}
	yours, ours, mark := slices.Clone(c.spy.right), c.ours(), -1
	if c.coordinates != nil {
		for i, x := range yours {
			yours[i] = c.coordinates(x)
		}
	}
	if c.strayed {
		mark = firstDifference(yours, ours)
	}
	var panels []*viz.Figure
	for _, m := range c.measures() {
		y, reference := m.of(yours), m.of(ours)
		f := viz.Plot(m.title, "products with "+cmp.Or(c.matrix, "A"), m.axis).LogY()
		f = f.Line(cmp.Or(c.label, "ours"), nil, reference).Line("yours", nil, y)
		if sizes := slices.DeleteFunc(slices.Concat(y, reference), math.IsNaN); mark >= 0 && len(sizes) > 0 {
			at := float64(mark + 1)
			f = f.Guide(fmt.Sprintf("product %d, the first that differs", mark+1), []float64{at, at}, []float64{slices.Min(sizes), slices.Max(sizes)})
		}
		panels = append(panels, f)
	}
	return viz.Beside(panels...)
}

// firstDifference returns the index of the vector at which your path leaves ours for
// good, or −1. Products in between, such as those that test a Ritz vector, do not count.
func firstDifference(yours, ours []vector) int {
	next := 0
	for _, x := range ours {
		at := find(yours[next:], x)
		if at >= 0 {
			next += at + 1
			continue
		}
		basis := orthonormal(nil, yours[:next])
		for i, y := range yours[next:] {
			if len(basis) == 0 || !atMost(outside(lecture.Columns(y), lecture.Columns(basis...))/y.Norm(), 1e-8) {
				return next + i
			}
		}
		break
	}
	return -1
}

// orthonormal appends to an orthonormal basis what is new in each of the vectors.
func orthonormal(basis, vectors []vector) []vector {
	for _, x := range vectors {
		rest := x
		for _, q := range slices.Concat(basis, basis) {
			rest = rest.AddScaled(-q.Dot(rest), q)
		}
		if rest.Norm() > 1e-13*x.Norm() {
			basis = append(basis, rest.Unit())
		}
	}
	return basis
}

// roundingLevel is the least size that the figure shows.
const roundingLevel = 1e-16

// distances returns, after each vector of the path, the sine of the largest angle
// between the range of X and the span so far.
func distances(path []vector, X matrix) (sines []float64) {
	var basis []vector
	rest := columns(X)
	for _, x := range path {
		old := len(basis)
		basis = orthonormal(basis, []vector{x})
		for _, q := range basis[old:] {
			for i, r := range rest {
				rest[i] = r.AddScaled(-q.Dot(r), q)
			}
		}
		sines = append(sines, max(lecture.Columns(rest...).Norm(), roundingLevel))
	}
	return sines
}

// parts returns the cosine of the angle between each vector and the range of X. It is
// NaN, and so not drawn, for a vector that is zero or not finite.
func parts(path []vector, X matrix) (cosines []float64) {
	for _, x := range path {
		cosines = append(cosines, math.Max(X.ApplyAdjoint(x).Norm()/x.Norm(), roundingLevel))
	}
	return cosines
}
