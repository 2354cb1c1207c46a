package check

// The checks of sheet 17.

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"krylov/lecture"
)

type scalarFunction = func(float64) float64

func init() {
	reals("gauss-value", func(t *trial, f func(matrix, scalarFunction) float64) {
		T := t.tridiagonal(1 + 2*t.round)
		for _, g := range []scalarFunction{math.Exp, math.Sin} {
			t.small("the error", math.Abs(f(T, g)-corner(T, g)), "a weight is the square of the first entry of an eigenvector")
		}
		if T.Dim() == 1 {
			return
		}
		positive := T.Shift(-4).Times(1e-12)
		t.small("the error for f = log and "+aboutTiny, math.Abs(f(positive, math.Log)-corner(positive, math.Log)), "f is defined only on the spectrum, and no node is too small to count")
		ghosts := lecture.Tridiagonal([]float64{1, 0, 1, 0}, []float64{1, 1e-12, -1})
		t.small("the error for a T with ghosts", math.Abs(f(ghosts, math.Exp)-corner(ghosts, math.Exp)), "the copies of a node share its weight, so each of them counts")
	})
	reals("radau-matrix", func(t *trial, f func(T matrix, beta, a float64) matrix) {
		k := 1 + 2*t.round
		T, beta := t.tridiagonal(k), t.uniform(0.2, 0.7)
		values := T.Eigen().Values().Real()
		for _, c := range []struct{ beta, a, scale float64 }{
			{beta, t.uniform(-5, -4), 1}, {beta, t.uniform(4, 5), 1},
			{beta, slices.Min(values) - 1e-3, 1}, {beta, slices.Max(values) + 1e-3, 1}, // no slack
			{beta, -4, 1e-12}, {beta, 4, 1e9},
			{0, -4, 1}, // a breakdown
		} {
			beta, a := c.beta, c.a
			R := f(T.Times(c.scale), beta*c.scale, a*c.scale).Times(1 / c.scale)
			That(R.Rows() == k+1 && R.Cols() == k+1, "the result must have one row and one column more than T")
			t.small("the distance from T with its border", R.Sub(bordered(T, beta, real(R.At(k, k)))).Norm(), "only the last diagonal entry is yours to choose")
			t.small("the distance from a to the nearest eigenvalue", slices.Min(R.Shift(complex(a, 0)).SingularValues()), "eliminate the border of R − aI: the last pivot must vanish")
		}
	})
	define("gauss-legendre", 6, true, gaussLegendre)
	both("off-diagonal", func(t *trial, f func(form func(vector) float64, u, v vector) complex128) {
		F, u, v, calls := t.hermitian(), t.vector(), t.vector(), 0
		got := f(func(x vector) float64 { calls++; return real(x.Dot(F.Apply(x))) }, u, v)
		That(calls <= 4, fmt.Sprintf("the answer calls form %d times, where 4 are allowed", calls))
		t.small("the error", cmplx.Abs(got-u.Dot(F.Apply(v))), "expand the form of u + v")
		form := func(x vector) float64 { return real(x.Dot(F.Apply(x))) }
		t.small("the relative error for tiny vectors", cmplx.Abs(f(form, u.Times(1e-9), v.Times(1e-9))*1e18-got), "a tiny form is not zero")
		t.small("the error for v = −u", cmplx.Abs(f(form, u, u.Times(-1))+u.Dot(F.Apply(u))), "u + v may be zero")
	})
	staged("own-quadrature", ownQuadrature,
		stage{3, "the method on a real matrix and a unit vector", []int{0}},
		stage{2, "other functions, norms and lengths, and ghosts", []int{1, 2, 3, 7}},
		stage{1, "breakdowns and a zero vector", []int{4, 5, 6}},
	)
}

func (t *trial) tridiagonal(k int) matrix {
	return lecture.Tridiagonal(t.uniforms(k, -1, 1), t.uniforms(k, 0.5, 1))
}

// corner returns the first entry of f(T).
func corner(T matrix, f scalarFunction) float64 {
	return real(spectral(T, lecture.UnitVector(T.Dim(), 0), func(z float64) complex128 { return complex(f(z), 0) }).At(0))
}

// bordered returns the tridiagonal T with one more row and column.
func bordered(T matrix, beta, last float64) matrix {
	betas := []float64{}
	for i := 1; i < T.Dim(); i++ {
		betas = append(betas, real(T.At(i, i-1)))
	}
	return lecture.Tridiagonal(append(T.Diagonal().Real(), last), append(betas, beta))
}

func gaussLegendre(t *trial, f func(k int, a, b float64) (nodes, weights []float64)) {
	k, a, b := []int{2, 1, 5, 12, 3, 2 * t.n}[t.round], t.uniform(-1, -0.3), t.uniform(0.1, 0.2)
	switch t.round {
	case 4:
		a, b = 1e-9*(a+3), 1e-9*(b+3)
	case 5:
		a, b = 100*(a-3), 100*(b-3)
	}
	nodes, weights := f(k, a, b)
	requireCount(len(nodes), k)
	requireCount(len(weights), k)
	// Chebyshev polynomials show an error that high powers would hide.
	for degree := range 2 * k {
		d, miss := float64(degree), 0.0
		if degree%2 == 0 {
			miss = (b - a) / (1 - d*d)
		}
		for j, z := range nodes {
			miss -= weights[j] * real(cmplx.Cos(complex(d, 0)*cmplx.Acos(complex((2*z-a-b)/(b-a), 0))))
		}
		t.small(fmt.Sprintf("for k = %d, the error on a polynomial of degree %d", k, degree), math.Abs(miss)/(b-a), "move the nodes to [a, b], and make the weights add up to its length")
	}
}

// An integral asks for bounds on u*f(A)u, where the spectrum lies between a and b.
type integral struct {
	about     string
	matrix    *planted
	u         vector
	f         scalarFunction
	a, b, tol float64
	// ghosts says that a Ritz pair converges. Rounding then delays and blurs the rules
	// of a Lanczos process that keeps no basis.
	ghosts bool
}

func (t *trial) poseIntegral() *integral {
	// Without outliers no Ritz pair converges, so rounding cannot blur the rules.
	positive := func(about string, f scalarFunction, scale, length float64) *integral {
		A := t.plant(spectrum{}, 1.05, scale)
		return &integral{about: about, matrix: A, u: A.turn(t.weights(order)).Unit().Times(length), f: f, a: 0.04 * scale, b: 2.2 * scale}
	}
	inverse := func(z float64) float64 { return 1 / z }
	switch t.round {
	case 0:
		return positive("f(z) = 1/z and a unit vector", inverse, 1, 1)
	case 1:
		return positive("f(z) = log z, "+aboutTiny+" and a long u", math.Log, tiny, 1e3)
	case 2:
		return positive("f(z) = √z, "+aboutHuge+" and a short u", math.Sqrt, huge, 1e-6)
	case 3:
		A := t.plant(spectrum{}, 0, 12)
		return &integral{about: "f(z) = exp(−z) and an indefinite matrix", matrix: A, u: A.turn(t.weights(order)), f: func(z float64) float64 { return math.Exp(-z) }, a: -13, b: 12.5}
	case 7:
		A := t.plant(spectrum{outliers: []complex128{20}}, 1.2, 1)
		return &integral{about: "f(z) = 1/z and an eigenvalue far from the rest, which gets ghosts", matrix: A, u: A.turn(t.weights(order)), f: inverse, a: 0.19, b: 22, ghosts: true}
	}
	p := positive("a u that is zero", inverse, 1, 0)
	switch t.round {
	case 4:
		p.about, p.u = "a u in an invariant subspace of dimension 3", p.matrix.turn(t.weights(3))
	case 5:
		p.about, p.u, p.matrix.mirrors = "a u that is exactly an eigenvector", lecture.UnitVector(order, 0).Times(2), nil
	}
	return p
}

func (p *integral) exact() (sum float64) {
	for i, size := range p.matrix.turnBack(p.u).Abs() {
		sum += size * size * p.f(real(p.matrix.values[i]))
	}
	return sum
}

// rules returns the two Radau values of each step, the smaller first, up to five
// steps after they agree within tol. It lowers tol as pace does.
func (p *integral) rules() (values [][2]float64) {
	if p.u.Norm() == 0 {
		return make([][2]float64, 5)
	}
	l, needed := lecture.NewLanczos(p.matrix, p.u, lecture.Full), order/2
	for paced := false; len(values) < needed+5; {
		l.Step()
		x, y := p.radau(l, p.a), p.radau(l, p.b)
		values = append(values, [2]float64{min(x, y), max(x, y)})
		if width := math.Abs(x - y); width <= p.tol && !paced && width > p.tol/100 {
			p.tol, paced = width/1.1, true
		} else if width <= p.tol {
			needed = min(needed, len(values))
			paced = true
		}
	}
	return values
}

// radau returns the value of the rule with that fixed node. The last diagonal
// entry comes from the residuals, as a sum over the Ritz pairs.
func (p *integral) radau(l *lecture.Lanczos, node float64) float64 {
	last := node
	for _, pair := range l.Ritz() {
		last += pair.Residual * pair.Residual / (real(pair.Value) - node)
	}
	return real(p.u.Dot(p.u)) * corner(bordered(l.T(), l.Beta(), last), p.f)
}

func ownQuadrature(t *trial, f func(A operator, u vector, f scalarFunction, a, b, tol float64) (lower, upper float64)) {
	p := t.poseIntegral()
	exact := p.exact()
	p.tol = max(1e-5*math.Abs(exact), 1e-30)
	rules, slack := p.rules(), 1e-9*math.Abs(exact)
	s := &spy{budget: len(rules)}
	if p.ghosts {
		s.budget *= 2
	}
	var lower, upper float64
	fault := t.attempt(s, func() { lower, upper = f(s.watch(p.matrix), p.u, p.f, p.a, p.b, p.tol) })
	returned := func(r [2]float64) bool { return math.Hypot(r[0]-lower, r[1]-upper) <= slack }
	switch {
	case fault != "":
	case !atMost(lower, exact+slack) || !atMost(exact-slack, upper):
		fault = fmt.Sprintf("the bounds %.9g and %.9g do not enclose the true value %.9g", lower, upper, exact)
	case upper-lower > 1.02*p.tol:
		fault = fmt.Sprintf("the bounds are %.2g apart", upper-lower)
	case !p.ghosts && !slices.ContainsFunc(rules, returned):
		fault = "the bounds are not the two Radau rules of one step, so nothing guarantees them"
	}
	cause := ""
	if t.round == 0 && fault != borrowed {
		cause = (&problem{a: p.matrix, b: p.u}).krylovPath(followed)(s)
	}
	setting := fmt.Sprintf("%s, with tol = %.2g", p.about, p.tol)
	if p.u.Norm() == 0 { // there is no convergence to draw
		t.rejectFor(setting, fault)
		return
	}
	t.rejectRun(p.compare(s, len(rules)-5, cause), setting, []string{cause, fault})
}

// compare is that of a problem, for a method that needs so many steps.
func (p *integral) compare(s *spy, steps int, cause string) *comparison {
	ours := func() []vector { return columns(lecture.NewLanczos(p.matrix, p.u, lecture.Full).Run(steps).Q()) }
	measures := func() []measure {
		return []measure{{"Error of u*f(A)u, for A projected on the span of the vectors multiplied so far", "relative error", p.errors}}
	}
	return &comparison{spy: s, ours: ours, measures: measures, strayed: cause != ""}
}

// errors returns the relative error of the integral after each vector of the path.
// For a basis of the Krylov space it is that of the Gauss rule.
func (p *integral) errors(path []vector) (sizes []float64) {
	var basis []vector
	for _, x := range path {
		sum := 0.0
		if basis = orthonormal(basis, []vector{x}); len(basis) > 0 {
			for _, pair := range lecture.NewRayleighRitz(p.matrix, lecture.Columns(basis...)).Ritz() {
				sum += math.Pow(cmplx.Abs(pair.Vector().Dot(p.u)), 2) * p.f(real(pair.Value))
			}
		}
		sizes = append(sizes, max(math.Abs(sum/p.exact()-1), roundingLevel))
	}
	return sizes
}
