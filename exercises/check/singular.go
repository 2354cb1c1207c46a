package check

// The checks of sheet 16.

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"krylov/lecture"
)

func init() {
	define("small-svd", 7, true, smallSVD)
	reals("triplet-residuals", func(t *trial, f func(alphas, betas []float64) []float64) {
		A := t.matrix(t.n+2, t.n)
		run := bidiagonalise(A, t.vector(), 1+t.round)
		got := f(run.alphas, run.betas)
		requireCount(len(got), len(run.alphas))
		for i, p := range lecture.NewRayleighRitz(A.Adjoint().Mul(A), run.v).Ritz() {
			t.small(fmt.Sprintf("the error in residual %d", i), math.Abs(got[i]-p.Residual/math.Sqrt(real(p.Value))), "multiply the relation for A*U by a singular vector of B")
		}
		scaled := f(multiples(run.alphas, 1e-12), multiples(run.betas, 1e-12))
		t.small("the relative error for "+aboutTiny, lecture.NewVector(multiples(scaled, 1e12)...).Sub(lecture.NewVector(got...)).Norm(), "the residuals scale with the matrix")
		run.betas[t.round] = 0
		t.small("the norm of the residuals after a breakdown", lecture.NewVector(f(run.alphas, run.betas)...).Norm(), "the last β may be zero")
	})
	reals("shortcut-error", func(t *trial, f func(norm float64, alphas, betas []float64) float64) {
		A := t.matrix(t.n+2, t.n).Times([]float64{1, 1e-2, 1e-12, 1e9}[t.round])
		run := bidiagonalise(A, t.vector(), 1+t.round)
		want := A.Sub(A.Mul(run.v).Mul(run.v.Adjoint())).FrobeniusNorm()
		t.small("the relative error", math.Abs(f(A.FrobeniusNorm(), run.alphas, run.betas)/want-1), "it is the squares that add up, and βₖ is not an entry of Bₖ")
		Small("the relative error of an error that is 1e-5 of the norm", math.Abs(f(math.Hypot(3, 3e-5), []float64{1, 2}, []float64{2, 1e-5})/3e-5-1), 1e-4, "a small error is not zero")
		Small("the result for a norm that is a rounding error below that of B", math.Abs(f(math.Nextafter(3, 0), []float64{1, 2}, []float64{2, 0})), 1e-6, "what is the square root of a number just below 0?")
	})
	staged("own-golub-kahan", ownGolubKahan,
		stage{3, "the method on a real, tall matrix", []int{0}},
		stage{1, "other shapes, tiny and large norms, and ghosts", []int{1, 2}},
		stage{1, "a singular value far below the largest", []int{3}},
		stage{2, "breakdowns and low rank", []int{4, 5, 6, 7, 8}},
	)
}

func multiples(x []float64, scale float64) []float64 {
	return lecture.NewVector(x...).Times(scale).Real()
}

func smallSVD(t *trial, f func(alphas, betas []float64) ([]float64, matrix, matrix)) {
	k, scale := []int{5, 1, 5, 4, t.n, 3, 4}[t.round], []float64{1, 1, 1, 1, 1e-14, 1e12, 1}[t.round]
	alphas, betas, usable := t.uniforms(k, 1, 2), t.uniforms(k, 1, 2), k
	switch t.round {
	case 2:
		alphas[1] = 1e-7
	case 3:
		alphas[k-1], betas[k-1], usable = 0, 0, k-1
	case 6: // ghosts: the values are equal to ten digits
		alphas, betas = slices.Repeat(alphas[:1], k), multiples(betas, 1e-10)
	}
	B := lecture.Diag(lecture.NewVector(alphas...))
	for i := 1; i < k; i++ {
		B.SetReal(i-1, i, betas[i-1])
	}
	theta, S, T := f(multiples(alphas, scale), multiples(betas, scale))
	requireCount(len(theta), k)
	That(S.Rows() == k && S.Cols() == k && T.Rows() == k && T.Cols() == k, fmt.Sprintf("S and T must be %d×%[1]d", k))
	values := lecture.NewVector(theta...).Over(scale)
	t.within("the error in the values", values.Sub(lecture.NewVector(B.SingularValues()...)).Norm(), 1e-12, "put the largest first, and square nothing")
	S, T, Theta := S.Slice(0, k, 0, usable), T.Slice(0, k, 0, usable), lecture.Diag(values.Slice(0, usable))
	t.within("the loss of orthogonality", max(lecture.LossOfOrthogonality(S), lecture.LossOfOrthogonality(T)), 1e-5, "each singular vector has length 1")
	t.within("‖BT − SΘ‖ + ‖B*S − TΘ‖", B.Mul(T).Sub(S.Mul(Theta)).Norm()+B.Adjoint().Mul(S).Sub(T.Mul(Theta)).Norm(), 1e-12, "the entries of an eigenvector belong to T and to S in turn")
}

// A rectangular matrix is known by its two products.
type rectangular interface {
	Rows() int
	Cols() int
	Apply(x vector) vector
	ApplyAdjoint(x vector) vector
}

// lanczosOnBothSides starts Lanczos for [0 A; A* 0] from (0, b). Two of its steps are one of Golub–Kahan.
func lanczosOnBothSides(A rectangular, b vector) *lecture.Lanczos {
	m, n := A.Rows(), A.Cols()
	stack := func(x, y vector) vector { return lecture.NewComplexVector(append(x.Complex(), y.Complex()...)...) }
	C := lecture.MatrixFree(m+n, func(z vector) vector { return stack(A.Apply(z.Slice(m, m+n)), A.ApplyAdjoint(z.Slice(0, m))) })
	return lecture.NewLanczos(C, stack(lecture.ZeroVector(m), b), lecture.Full)
}

type bidiagonalisation struct {
	u, v          matrix
	alphas, betas []float64
}

func bidiagonalise(A rectangular, b vector, steps int) bidiagonalisation {
	l, m, n := lanczosOnBothSides(A, b), A.Rows(), A.Cols()
	run := bidiagonalisation{u: lecture.ZeroMatrix(m, 0), v: lecture.ZeroMatrix(n, 0)}
	for j := range steps {
		run.alphas, run.betas = append(run.alphas, l.Run(1).Beta()), append(run.betas, l.Run(1).Beta())
		run.v, run.u = run.v.Append(l.Q().Col(2*j).Slice(m, m+n)), run.u.Append(l.Q().Col(2*j+1).Slice(0, m))
	}
	return run
}

// plantedSVD is X Σ Y*, where X and Y are products of reflections.
type plantedSVD struct {
	rows, cols int
	sigma      []float64 // largest first
	x, y       planted
}

// plantSVD returns a matrix with these singular values, followed by a bulk up to that size.
func (t *trial) plantSVD(rows, cols int, bulk float64, outliers ...float64) *plantedSVD {
	side := func(n int) planted {
		return planted{mirrors: []vector{t.matrix(n, 1).Col(0).Unit(), t.matrix(n, 1).Col(0).Unit()}}
	}
	return &plantedSVD{rows, cols, slices.Concat(outliers, t.uniforms(order-len(outliers), 0, bulk)), side(rows), side(cols)}
}

func (p *plantedSVD) Rows() int { return p.rows }
func (p *plantedSVD) Cols() int { return p.cols }

func (p *plantedSVD) Apply(v vector) vector { return p.x.turn(p.stretch(p.y.turnBack(v), p.rows)) }

func (p *plantedSVD) ApplyAdjoint(u vector) vector {
	return p.y.turn(p.stretch(p.x.turnBack(u), p.cols))
}

func (p *plantedSVD) stretch(z vector, length int) vector {
	result := lecture.ZeroVector(length)
	for i, sigma := range p.sigma {
		result.Set(i, z.At(i)*complex(sigma, 0))
	}
	return result
}

// A tripletProblem asks for the k largest triplets, of which due are within reach of b.
type tripletProblem struct {
	problem
	svd   *plantedSVD
	due   int
	steps int // the products that the method needs, once paced
}

func (t *trial) poseTriplets() *tripletProblem {
	const long = order + 60
	pose := func(about string, A *plantedSVD, reach, k, due int, tol float64) *tripletProblem {
		b := lecture.Columns(t.weights(reach)).Padded(A.cols, 1).Col(0)
		return &tripletProblem{problem: problem{about: about, b: A.y.turn(b), k: k, tol: tol, budget: 5*(due+1)/2 + 10}, svd: A, due: due}
	}
	switch t.round {
	case 0:
		return pose("a tall matrix", t.plantSVD(long, order, 1, 2.401, 2.4, 1.6), order, 3, 3, 1e-8).paced()
	case 1:
		return pose("a wide matrix of tiny norm", t.plantSVD(order, long, tiny, 1.4*tiny), order, 1, 1, 1e-6*tiny).paced()
	case 2:
		return pose(aboutHuge+", one of whose values converges at once", t.plantSVD(order, order, huge, 500*huge, 3*huge, 2.5*huge, 2*huge), order, 4, 4, 1e-7*huge).paced()
	case 3:
		return pose("a matrix whose second singular value is lost in A*A", t.plantSVD(long, order, 1e-8, 1, 3e-8, 2e-8), order, 3, 3, 1e-12).paced()
	case 4:
		return pose("a start vector in the span of three singular vectors", t.plantSVD(long, order, 1, 4, 3, 2), 3, 4, 3, 1e-8)
	case 5:
		return pose("a matrix of rank 3", t.plantSVD(order, long, 0, 4, 3, 2), order, 5, 3, 1e-8)
	}
	A := t.plantSVD(long, order, 0, 2)
	A.x.mirrors, A.y.mirrors = nil, nil
	p := pose("a start vector that is exactly a singular vector", A, 1, 2, 1, 1e-8)
	p.b = lecture.UnitVector(order, 0).Times(2)
	switch t.round {
	case 7:
		p.about, p.b, p.due = "a start vector with Ab = 0", lecture.UnitVector(order, 1), 0
	case 8:
		p.about, p.tol = "a singular value that is just above tol", 1.7
	}
	return p
}

// paced sets the budget, and lowers tol as pace does.
func (p *tripletProblem) paced() *tripletProblem {
	l, reached := lanczosOnBothSides(p.svd, p.b).Run(2*p.k-2), math.Inf(1)
	for reached > p.tol && l.Err() == nil && l.Steps() < order/2 {
		reached = math.Sqrt2 * slices.Max(l.Run(2).Ritz().Best(lecture.LargestReal, p.k).Residuals())
	}
	p.steps = l.Steps()
	if p.budget = 5*(l.Steps()+2)/4 + 10; p.tol/20 < reached && reached < p.tol {
		p.tol = reached / 1.1
	}
	return p
}

func ownGolubKahan(t *trial, f func(times, adjoint func(vector) vector, b vector, k int, tol float64) ([]float64, matrix, matrix)) {
	p := t.poseTriplets()
	if t.round == 2 {
		p.about, p.b = p.about+", a b shorter than tol", p.b.Times(1e-6)
	}
	s := &spy{budget: p.budget}
	watch := func(product func(vector) vector, length int, log *[]vector) func(vector) vector {
		gate := s.tap(lecture.MatrixFree(length, (*lecture.Vector).Clone), log)
		return func(x vector) vector { return product(gate.Apply(x)) }
	}
	var sigma []float64
	var X, Y matrix
	fault := t.attempt(s, func() {
		sigma, X, Y = f(watch(p.svd.Apply, p.svd.cols, &s.right), watch(p.svd.ApplyAdjoint, p.svd.rows, &s.left), p.b, p.k, p.tol)
	})
	if fault == "" {
		fault = p.fault(sigma, X, Y)
	}
	cause := ""
	if t.round < 2 && fault != borrowed {
		cause = p.pathFault(s)
	} else if t.round < 4 && fault != "" {
		cause = cmp.Or(leaning(s.right, s.right, "v", "v"), leaning(s.left, s.left, "u", "u"))
	}
	p.run = p.compare(s, cause)
	t.reject(&p.problem, cause, fault)
}

// compare is that of a problem, for the right singular vectors. It is nil if none is due.
func (p *tripletProblem) compare(s *spy, cause string) *comparison {
	if p.due == 0 {
		return nil
	}
	A := p.svd
	ours := func() (path []vector) {
		l := lanczosOnBothSides(A, p.b).Run(max(p.steps, 2*p.due))
		for j := 0; j < l.Steps(); j += 2 {
			path = append(path, l.Q().Col(j).Slice(A.rows, A.rows+A.cols))
		}
		return path
	}
	measures := func() []measure {
		return towards(lecture.Product(lecture.MatrixFree(A.cols, A.y.turn), lecture.Identity(p.due).Padded(A.cols, p.due)))
	}
	return &comparison{spy: s, ours: ours, measures: measures, strayed: cause != ""}
}

// pathFault names the first vector of either basis that is not the method's.
func (p *tripletProblem) pathFault(s *spy) string {
	run := bidiagonalise(p.svd, p.b, followed)
	right, _ := follow(s.right, run.v)
	left, _ := follow(s.left, run.u)
	switch {
	case right <= left:
		return basisFault(s.right, run.v, run.v, "v", "v")
	case left == 0:
		return "at step 1, A* is not applied to a u_1 along Ab"
	}
	return basisFault(s.left, run.u, run.u, "u", "u")
}

func (p *tripletProblem) fault(sigma []float64, X, Y matrix) string {
	A := p.svd
	if len(sigma) != p.due || X.Cols() != p.due || Y.Cols() != p.due || p.due > 0 && (X.Rows() != A.rows || Y.Rows() != A.cols) {
		return fmt.Sprintf("there are %d values, X is %d×%d and Y is %d×%d, where %d, %d×%[6]d and %[8]d×%[6]d are due", len(sigma), X.Rows(), X.Cols(), Y.Rows(), Y.Cols(), p.due, A.rows, A.cols)
	}
	for i, value := range sigma {
		x, y := X.Col(i), Y.Col(i)
		right, left := A.Apply(y).Sub(x.Times(value)).Norm(), A.ApplyAdjoint(x).Sub(y.Times(value)).Norm()
		switch {
		case !atMost(max(math.Abs(x.Norm()-1), math.Abs(y.Norm()-1)), 1e-6):
			return fmt.Sprintf("the vectors in column %d have the lengths %.7g and %.7g, not 1", i, x.Norm(), y.Norm())
		case !atMost(max(right, left), 1.02*p.tol):
			return fmt.Sprintf("the triplet in column %d has not converged: ‖Ay − σx‖ is %.2g, and ‖A*x − σy‖ is %.2g", i, right, left)
		case !atMost(math.Abs(value-A.sigma[i]), 30*p.tol):
			return fmt.Sprintf("value %d is %.6g, where the singular value %.6g is due", i, value, A.sigma[i])
		}
	}
	return ""
}
