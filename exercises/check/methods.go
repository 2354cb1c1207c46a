package check

// The checks of the whole solvers. Each round of one is a different problem.

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"krylov/lecture"
	"krylov/lecture/gallery"
)

func init() {
	define("own-lanczos", 4+breakdowns, false, ownLanczos)
	define("own-arnoldi", 4+breakdowns, false, ownArnoldi)
	define("own-ira", 4+breakdowns, false, ownIRA)
	define("own-irha", 4+breakdowns, false, ownIRHA)
	define("own-davidson", 8, false, ownDavidson)
	define("own-jacobi-davidson", 6+breakdowns, false, ownJacobiDavidson)
	define("own-bi-lanczos", 6+breakdowns, false, ownBiLanczos)
	define("own-solver", 7, false, ownSolver)
}

// In each of these the rules by modulus and by real part want different values.
var (
	onLine  = spectrum{outliers: []complex128{2.401, 2.4, 2.1, -3}}
	inPlane = spectrum{outliers: []complex128{2.7, 2.1 + 1i, 2.1 - 1i, -3}, height: 0.3, coupling: 0.5}
)

// The norms of the matrices that show whether tol is taken as it is given.
const tiny, huge = 1e-5, 1e5

const (
	aboutTiny  = "a matrix of tiny norm"
	aboutHuge  = "a matrix of large norm"
	aboutFar   = "a matrix with an unwanted eigenvalue so far out that it converges at once"
	aboutApart = "eigenvalues so far apart that each correction needs its own θ"
)

func ownLanczos(t *trial, f func(operator, vector, int, float64) (vector, matrix)) {
	var p *problem
	switch rule := lecture.LargestReal; t.round {
	case 0:
		p = t.pose("a Hermitian matrix", t.plant(onLine, 0, 1), order, 3, 1e-8, rule)
	case 1:
		p = t.pose(aboutTiny, t.plant(spectrum{outliers: []complex128{2, -3}}, -5, tiny), order, 1, 1e-5*tiny, rule)
	case 2:
		ghostly := spectrum{outliers: []complex128{500, 3, 2.5, 2}}
		p = t.pose(aboutHuge+", one of whose eigenvalues converges at once", t.plant(ghostly, 0, huge), order, 4, 1e-7*huge, rule)
	case 3 + breakdowns:
		p = t.pose(aboutFar, t.plant(spectrum{outliers: []complex128{2, 1.8, -1e4}}, 0, 1), order, 2, 1e-8, rule)
	default:
		p = t.poseBreakdown(t.round-3, spectrum{outliers: []complex128{1, 3, 2, -4}}, rule)
	}
	p.pace(lecture.NewLanczos(p.a, p.b, lecture.Full), 1.5)
	p.clue = lostOrthogonality
	if t.round < 2 {
		p.path = p.krylovPath(followed)
	} else if t.round == 3+breakdowns {
		p.path = p.krylovPath(2 * followed) // long enough for the far eigenvector to come back
	}
	t.judge(p, func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol) })
}

// unequal has two leading values that converge more slowly than the third.
var unequal = spectrum{outliers: []complex128{2.701, 2.7, -2.5}, height: 0.3}

func ownArnoldi(t *trial, f func(operator, vector, int, float64) (vector, matrix)) {
	var p *problem
	switch rule := lecture.LargestModulus; t.round {
	case 0:
		p = t.pose("a matrix that is not normal", t.plant(inPlane, 0, 1), order, 4, 1e-8, rule)
	case 1:
		p = t.pose(aboutTiny, t.plant(unequal, 0, tiny), order, 3, 1e-6*tiny, rule)
	case 2:
		p = t.pose(aboutHuge+", close to a multiple of I", t.plant(inPlane, 1e3, huge), order, 3, 1e-8*huge, rule)
	case 3 + breakdowns:
		tilted := spectrum{outliers: []complex128{-3, 2.5}, height: 0.3, coupling: 20}
		p = t.pose("a matrix far from normal, with its spectrum well away from 0", t.plant(tilted, 5, 1), order, 1, 1e-8, rule)
	default:
		p = t.poseBreakdown(t.round-3, spectrum{outliers: []complex128{1, 2 + 1i, 2 - 1i, -3}, height: 0.3}, rule)
	}
	p.pace(lecture.NewArnoldi(p.a, p.b), 1.5)
	p.clue = lostOrthogonality
	if t.round < 2 {
		p.path = p.krylovPath(followed)
	}
	t.judge(p, func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol) })
}

// convergedShift is the hazard that exact shifts hide on a kind matrix.
const convergedShift = "a QR step with a converged shift may leave H⁺(k+1,k) far from zero, so f must keep that term, " +
	"with column k+1 of QV (newResidual takes Q, not QV)"

func ownIRA(t *trial, f func(A operator, b vector, k int, tol float64, j int) (vector, matrix)) {
	var p *problem
	switch rule := lecture.LargestReal; t.round {
	case 0:
		slow := spectrum{outliers: []complex128{1.801, 1.8, 1.7, -2}}
		p = t.pose("a Hermitian matrix", t.plant(slow, 0, 1), order, 3, 1e-9, rule)
	case 1:
		p = t.pose(aboutTiny+" that is not normal", t.plant(inPlane, 0, tiny), order, 3, 1e-9*tiny, rule)
	case 2:
		p = t.pose(aboutHuge+", close to a multiple of I", t.plant(inPlane, 1e3, huge), order, 1, 1e-7*huge, rule)
	case 3 + breakdowns:
		p = t.pose(aboutFar, t.plant(spectrum{outliers: []complex128{2, 1.8, 1.6, -100}}, 0, 1), order, 3, 1e-8, rule)
	default:
		p = t.poseBreakdown(t.round-3, inPlane, rule)
	}
	if t.round == 4 {
		p.enlarge()
	}
	j := []int{8, 9, 10, 8, 9, 10, 14}[t.round]
	p.restarted(t, j, "Ritz values", func() *lecture.IRA {
		return lecture.NewIRA(p.a, p.b, lecture.Restart{Keep: p.k, Size: j, Rule: p.rule})
	})
	if t.round == 3+breakdowns {
		p.clue = func(s *spy) string { return cmp.Or(repeats(s), convergedShift) }
	}
	if t.round == 0 && t.complex {
		p.tol *= 3 // so that a restart leaves an f just below tol, and no step follows it
	}
	t.judge(p, func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol, j) })
}

// restarted sets the budget and the path of a restarted method. The restarts of a
// real matrix with conjugate pairs are not followed: a tie may be broken either way.
func (p *problem) restarted(t *trial, j int, values string, start func() *lecture.IRA) {
	p.pace(start(), 1.5)
	p.clue = repeats
	if t.round == 0 || t.round == 1 && t.complex {
		p.path = p.restartPath(j, values, start)
	}
}

func ownIRHA(t *trial, f func(A operator, b vector, k int, tol float64, j int, tau complex128) (vector, matrix)) {
	tau, sides := complex(t.uniform(2, 3), 0), []float64{-3, 3}
	// With so strong a coupling, the last entry of an eigenvector of H is not its
	// largest, which Eigen would make positive.
	inGap := spectrum{outliers: []complex128{0.1, -0.2 + 0.3i, -0.2 - 0.3i, 1.2}, height: 0.2, centres: sides, coupling: 0.8}
	var p *problem
	switch t.round {
	case 0:
		A := t.plant(spectrum{outliers: []complex128{0.1, 0.101, -0.3}, centres: sides}, tau, 1)
		p = t.pose("a Hermitian matrix", A, order, 3, 1e-7, nil)
	case 1:
		p = t.pose(aboutTiny+" that is not normal", t.plant(inGap, tau, tiny), order, 3, 1e-7*tiny, nil)
		if t.complex {
			tau += offAxis
		}
		tau *= tiny
	case 2:
		inGap.outliers = []complex128{0.1, -1.2}
		p = t.pose(aboutHuge+" and a complex target", t.plant(inGap, tau+100, huge), order, 1, 1e-6*huge, nil)
		tau = (tau + 100.2 + 0.1i) * huge
	case 3 + breakdowns:
		A := t.plant(spectrum{outliers: []complex128{0.02, -1.6}, centres: sides}, tau, 1)
		p = t.pose("a target close beside one eigenvalue, which converges long before the next", A, order, 2, 1e-5, nil)
	default:
		p = t.poseBreakdown(t.round-3, spectrum{outliers: []complex128{9, 2 + 1i, 2 - 1i, 1}, height: 0.2}, nil)
		tau += []complex128{0.6i, -0.6i}[t.round%2]
	}
	if t.round == 4 {
		p.enlarge()
		tau *= huge
	}
	j := 12 + t.round%3
	p.rule = lecture.Nearest(tau)
	p.restarted(t, j, "harmonic Ritz values", func() *lecture.IRA {
		return lecture.NewIRHA(p.a, p.b, lecture.Restart{Keep: p.k, Size: j}, tau)
	})
	t.judge(p, func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol, j, tau) })
}

func ownDavidson(t *trial, f func(A operator, b vector, k int, tol float64, d vector) (vector, matrix)) {
	const tight = 1e-12
	var p *problem
	switch t.round {
	case 0:
		p = t.poseDominant("a diagonally dominant matrix", 0, 1, 3)
	case 1:
		p = t.poseDominant(aboutTiny, 0, 1e-3, 1)
	case 2:
		p = t.poseDominant(aboutHuge, 0, huge, 2)
	case 3:
		p = t.poseDominant(aboutApart, 500, 1, 3)
	case 4:
		p = t.poseDominant("a column of I as the start vector, where θ is a diagonal entry and the correction has a zero divisor", 0, 1, 2)
		p.b = lecture.UnitVector(order, slices.Index(diagonal(p.a).Real(), -2))
	case 5:
		p = t.poseDominant("a tolerance so tight that the last corrections are short, though far from the range of V", 0, 1, 1)
		p.tol = tight
	case 6:
		p = poseDiagonal("a diagonal matrix, where the correction adds no new direction", 4)
	default:
		p = poseDiagonal("a start vector that is exactly an eigenvector", 1)
	}
	d := diagonal(p.a)
	if t.round < 6 {
		p.pace(lecture.NewDavidson(p.a, p.b, lecture.Search{Rule: p.rule, Lock: p.tol / 2}), 2)
		p.clue = func(s *spy) string { return cmp.Or(leaning(s.right, s.right, "v", "v"), repeats(s)) }
	} else {
		p.pace(lecture.NewLanczos(p.a, p.b, lecture.Full), 2)
		p.clue = repeats
	}
	switch t.round {
	case 0:
		p.path = p.davidsonPath(d)
	case 5:
		p.tol = tight // pace may have lowered it to the level of rounding
	}
	t.judge(p, func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol, d) })
}

func diagonal(A operator) vector { return A.(interface{ Diagonal() vector }).Diagonal() }

// poseDominant returns a Hermitian band matrix with −2, −1, 0, … on its diagonal,
// beginning at a random row, and a start vector near its lowest eigenvectors. Those
// decay so fast that a small block has the same lowest eigenvalues. The first entry
// is lowered by drop.
func (t *trial) poseDominant(about string, drop, scale float64, k int) *problem {
	const band, small, coupling = 3, 30, 0.2
	first, weights, random := int(t.uniform(0, order-1)), t.weights(order), t.matrix(order, band)
	b, block := lecture.ZeroVector(order), lecture.ZeroMatrix(small, small)
	var entries []lecture.Entry
	put := func(i, j int, z complex128) {
		z *= complex(scale, 0)
		entries = append(entries, lecture.Entry{Row: (first + i) % order, Col: (first + j) % order, Value: z})
		if max(i, j) < small {
			block.Set(i, j, block.At(i, j)+z)
		}
	}
	put(0, 0, complex(-drop, 0))
	for i := range order {
		b.Set((first+i)%order, weights.At(i)/complex(math.Pow(float64(i+1), 1.5), 0))
		put(i, i, complex(float64(i-2), 0))
		for j := i + 1; j <= min(i+band, order-1); j++ {
			z := random.At(i, j-i-1) * coupling
			put(i, j, z)
			put(j, i, cmplx.Conj(z))
		}
	}
	return &problem{about: about, a: lecture.NewSparse(order, entries), b: b, k: k, tol: 1e-8 * scale,
		rule: lecture.SmallestReal, values: block.Eigen().Values().Complex()}
}

// poseDiagonal returns a problem for a diagonal matrix, on which Davidson's
// correction is u itself. The start vector is a sum of m eigenvectors. With m = 4
// or 1 the first step has no rounding error, which could serve as a new direction.
func poseDiagonal(about string, m int) *problem {
	d := append([]float64{2, -4, 7, -1}, gallery.Linspace(10, 20, order-4)...)
	b := lecture.NewVector(append(lecture.Ones(m).Real(), make([]float64, order-m)...)...)
	return &problem{about: about, a: gallery.Diagonal(d), b: b, k: 2, tol: 1e-8,
		rule: lecture.SmallestReal, values: lecture.NewVector(d[:m]...).Complex()}
}

func ownJacobiDavidson(t *trial, f func(A operator, b vector, k int, tol float64, inner int) (vector, matrix)) {
	var p *problem
	inner := 3 + t.round%2
	switch rule := lecture.LargestReal; t.round {
	case 0:
		p = t.poseNear("a Hermitian matrix", t.plant(spectrum{outliers: []complex128{1.6, -2}}, 0, 1), 1, 1e-9)
	case 1:
		p = t.poseNear(aboutTiny+" that is not normal", t.plant(inPlane, 0, 1e-7), 1, 1e-15)
	case 2:
		p = t.poseNear(aboutHuge+" that is not normal", t.plant(inPlane, 0, huge), 3, 1e-6*huge)
	case 3:
		A := t.plant(spectrum{outliers: []complex128{1, 3}}, 0, 1)
		A.mirrors = nil
		p = t.pose("a start vector in an invariant subspace of dimension 2, where GMRES breaks down", A, 2, 1, 1e-8, rule)
	case 3 + breakdowns:
		p = t.poseNear(aboutApart, t.plant(spectrum{outliers: []complex128{100, 1.3}}, 0, 1), 2, 1e-8)
	case 4 + breakdowns:
		p, inner = t.poseNear("inner = 1", t.plant(spectrum{outliers: []complex128{2.5, -2}}, 0, 1), 1, 1e-7), 1
	case 5 + breakdowns:
		p, inner = t.poseNear("inner = 7", t.plant(spectrum{outliers: []complex128{1.2, -2}}, 0, 1), 1, 1e-7), 7
	default:
		p = t.poseBreakdown(t.round-3, inPlane, rule)
	}
	p.pace(lecture.NewJacobiDavidson(p.a, p.b, inner, lecture.Search{Rule: p.rule, Lock: p.tol / 2}), 2)
	if t.round < 2 || t.round > 3+breakdowns {
		p.path = p.correctionPath(inner)
	}
	t.judge(p, func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol, inner) })
}

// poseNear asks for the first k outliers, as the rightmost values, from a start
// vector that is rich in them. From within the bulk Jacobi–Davidson wanders for a
// time that rounding decides, and no budget would be fair.
func (t *trial) poseNear(about string, A *planted, k int, tol float64) *problem {
	p := t.pose(about, A, order, k, tol, lecture.LargestReal)
	p.b = p.b.AddScaled(30, A.turn(t.weights(k)))
	return p
}

func ownBiLanczos(t *trial, f func(operator, vector, int, float64) (theta vector, U, Z matrix, kappa []float64)) {
	var p *problem
	rule, thin := lecture.LargestModulus, inPlane
	thin.height = 0.1
	switch t.round {
	case 0:
		p = t.pose("a matrix that is not normal", t.plant(thin, 0, 1), order, 4, 1e-7, rule)
		p.path = p.twoSidedPath
	case 1:
		p = t.poseLopsided(aboutTiny, tiny)
	case 2:
		ghostly := spectrum{outliers: []complex128{200, -3, 2.5}, height: 0.1, coupling: 0.5}
		p = t.pose(aboutHuge+", one of whose eigenvalues converges at once", t.plant(ghostly, 0, huge), order, 3, 1e-6*huge, rule)
	case 3:
		p = t.poseSeriousBreakdown(thin)
	case 4 + breakdowns:
		p = t.poseNearBreakdown(thin)
	case 5 + breakdowns:
		p = t.pose("a Hermitian matrix, where the two sides are the same", t.plant(onLine, 0, 1), order, 1, 1e-7, rule)
	default:
		p = t.poseBreakdown(t.round-4, spectrum{outliers: []complex128{1, 2 + 0.5i, 2 - 0.5i, -3}, height: 0.1}, rule)
	}
	slower, w := p.a, p.b
	if t.round == 1 && !t.complex {
		slower = lecture.Adjoint(p.a)
	}
	if p.twoSided, p.clue = true, lostBiorthogonality; t.round == 3 || t.round == 4+breakdowns {
		w, p.clue = t.direction(), nil
	}
	p.pace(lecture.NewBiLanczos(slower, p.b, w, lecture.Full), 2)
	var Z matrix
	var kappa []float64
	theta, U, _ := t.judge(p, func(A operator) (theta vector, U matrix) {
		theta, U, Z, kappa = f(A, p.b, p.k, p.tol)
		return theta, U
	})
	t.reject(p, p.residualFault(lecture.Adjoint(p.a), "A*z − conj(θ)z", conjugates(theta), Z))
	t.reject(p, conditionFault(U, Z, kappa))
}

// poseLopsided returns a problem whose left eigenvector converges after the right
// one for real data, and before it for complex data.
func (t *trial) poseLopsided(about string, scale float64) *problem {
	A := t.plant(spectrum{outliers: []complex128{-3}, height: 0.1, coupling: 20}, 0, scale)
	p := t.pose(about+" that is far from normal", A, order, 1, 1e-7*scale, lecture.LargestModulus)
	x := t.weights(order)
	x.Set(0, x.At(0)/100) // the weight of the left eigenvector, which the coupling does not feed
	p.b = A.turn(x)
	if t.complex {
		p.a, p.values = lecture.Adjoint(A), conjugates(lecture.NewComplexVector(p.values...)).Complex()
	}
	return p
}

// poseSeriousBreakdown weights the first conjugate pair of s so that g*f = 0 after
// one step. That number is b*A²b − (b*Ab)², and the pair alone makes it negative.
func (t *trial) poseSeriousBreakdown(s spectrum) *problem {
	s.coupling = 0
	A, x := t.plant(s, 0, 1), lecture.NewVector(t.weights(order).Abs()...)
	for lo, hi := 0.0, 1e3; lo < (lo+hi)/2 && (lo+hi)/2 < hi; {
		x.SetReal(1, (lo+hi)/2)
		u := x.Unit()
		Tu := A.t.Apply(u)
		if real(u.Dot(A.t.Apply(Tu))-u.Dot(Tu)*u.Dot(Tu)) > 0 {
			lo = (lo + hi) / 2
		} else {
			hi = (lo + hi) / 2
		}
	}
	p := t.pose("a start vector with a serious breakdown after step 1", A, order, 2, 1e-4, lecture.LargestModulus)
	p.b = A.turn(x)
	return p
}

// poseNearBreakdown moves the start vector of a serious breakdown a little, and
// scales the matrix, so that g*f is small only beside ‖f‖‖g‖.
func (t *trial) poseNearBreakdown(s spectrum) *problem {
	p := t.poseSeriousBreakdown(s)
	A := p.a.(*logged).planted
	p.b = p.b.AddScaled(complex(1e-11*p.b.Norm(), 0), A.turn(lecture.UnitVector(order, 1)))
	p.about, p.tol = "a near breakdown after step 1, where the cosine of f and g is below 10⁻¹⁰", 1e-7
	p.enlarge()
	return p
}

// enlarge multiplies a planted problem by huge. What is left of f at a breakdown is
// then small only beside the matrix.
func (p *problem) enlarge() {
	A := p.a.(*logged).planted
	A.t, A.values = A.t.Times(huge), lecture.NewComplexVector(A.values...).Times(huge).Complex()
	p.about, p.values, p.tol = aboutHuge+" and "+p.about, A.values[:len(p.values)], p.tol*huge
}

func conjugates(x vector) vector {
	return lecture.NewVector(x.Real()...).AddScaled(-1i, lecture.NewVector(x.Imag()...))
}

func conditionFault(U, Z matrix, kappa []float64) string {
	if len(kappa) != U.Cols() {
		return fmt.Sprintf("there are %d condition numbers for %d values", len(kappa), U.Cols())
	}
	for i, cosine := range Z.Adjoint().Mul(U).Diagonal().Abs() {
		if !atMost(math.Abs(kappa[i]*cosine-1), 1e-4) {
			return fmt.Sprintf("the condition number %.3g does not fit the vectors in column %d", kappa[i], i)
		}
	}
	return ""
}

// ownSolver starts with small problems, on which a wrong answer fails soon.
func ownSolver(t *trial, f func(operator, vector, int, float64) (vector, matrix)) {
	const drum = 5
	var p *problem
	switch rule := lecture.SmallestReal; t.round {
	case 0:
		p = t.pose("a matrix with a double eigenvalue", t.plant(spectrum{outliers: []complex128{-9, -7, -7, 12}}, 0, 1), order, 3, 1e-6, rule)
	case 1:
		p = t.pose("a positive definite matrix", t.plant(spectrum{outliers: []complex128{-2}}, 5, 1), order, 1, 1e-4, rule)
	case 2:
		p = t.pose(aboutTiny, t.plant(spectrum{outliers: []complex128{-6, -5}}, 10, tiny), order, 2, 1e-6*tiny, rule)
	case 3:
		p = t.pose(aboutHuge, t.plant(spectrum{outliers: []complex128{-6}}, 0, huge), order, 1, 1e-6*huge, rule)
	case 4:
		threeValues := slices.Concat([]complex128{1, 1, 2, 2}, slices.Repeat([]complex128{3}, order-4))
		p = t.pose("a matrix with only three distinct eigenvalues, where Lanczos soon breaks down", t.plant(spectrum{outliers: threeValues}, 0, 1), order, 3, 1e-6, rule)
	case drum:
		if t.complex {
			return // a drum is real
		}
		p = &problem{about: "a square drum", a: gallery.Laplacian2D(26, 26), k: 3, tol: 1e-6, rule: rule}
	default:
		p = &problem{about: "a network in three pieces", a: t.communities(), k: 4, tol: 1e-6, rule: rule}
	}
	n, theirs := p.a.Dim(), 0
	p.b, p.budget = t.matrix(n, 2).Apply(lecture.Ones(2)), n-1
	if p.values == nil {
		peer, err := lecture.Eigs(p.a, p.k, lecture.Options{Which: "SA", Start: p.b})
		That(err == nil, fmt.Sprint("lecture.Eigs fails on ", p.about, ": ", err))
		p.values, theirs = peer.Values().Complex(), peer.Products
	}
	solve := func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol) }
	theta, U, products := t.judge(p, solve)
	if loss := lecture.LossOfOrthogonality(U); !atMost(loss, 1e-3) {
		t.reject(p, fmt.Sprintf("‖U*U − I‖ is %.2g: each copy of a repeated eigenvalue needs a vector of its own", loss))
	}
	switch t.round {
	case 1: // Ask for a little more than was reached, so that a lax stopping test shows.
		p.tol = max(1e-10, p.a.Apply(U.Col(0)).AddScaled(-theta.At(0), U.Col(0)).Norm()/1.1)
		t.judge(p, solve)
	case drum:
		t.remark = fmt.Sprintf(". On the drum you took %d products, and lecture.Eigs took %d for more digits and a search for missed values", products, theirs)
	}
}

// communities returns the Laplacian of five close-knit groups, of which the first
// three hang together by one edge each. For complex trials each node has a phase.
func (t *trial) communities() *lecture.Sparse {
	const groups, n = 5, 600
	edges := slices.Concat(t.network(n, groups, 4*n), [][2]int{{0, 1}, {6, 7}})
	entries, phases := laplacian(edges), t.matrix(n, 1).Col(0).Complex()
	for i, e := range entries {
		if t.complex && e.Row != e.Col {
			entries[i].Value *= cmplx.Rect(1, cmplx.Phase(phases[e.Row])-cmplx.Phase(phases[e.Col]))
		}
	}
	return lecture.NewSparse(n, entries)
}
