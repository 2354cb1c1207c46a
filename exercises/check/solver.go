package check

// What the checks of whole solvers share. Such a check poses a problem, lets the
// library's form of the method set the budget, and calls judge. The verdict rests
// on the pairs, on the number of products, and on the path of the first steps.

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"krylov/lecture"
)

// A problem asks for the k eigenpairs of A that the rule ranks highest.
type problem struct {
	about string // completes "for …" in a message
	a     operator
	b     vector
	k     int
	tol   float64
	rule  lecture.Rule
	// values holds the eigenvalues within reach of b, or at least the k best.
	values []complex128
	budget int
	// twoSided gives the answer the product with A* too.
	twoSided bool
	// path, unless nil, names the first step that is not the method's.
	path func(*spy) string
	// clue, unless nil, names an invariant that was lost. It explains a failure,
	// and never causes one.
	clue func(*spy) string
	// ours, unless nil, returns the vectors to which the library's method applies A.
	ours func() []vector
	// run is the answer's latest, to be drawn if it fails.
	run *comparison
}

// pose returns the problem of a planted matrix, for a start vector with weight on
// its first m eigenvectors.
func (t *trial) pose(about string, A *planted, m, k int, tol float64, rule lecture.Rule) *problem {
	return &problem{about: about, a: &logged{planted: A}, b: A.turn(t.weights(m)), k: k, tol: tol, rule: rule, values: A.values[:m]}
}

// breakdowns is the number of problems that poseBreakdown has.
const breakdowns = 3

// poseBreakdown returns the i-th problem whose Krylov space stops growing. The
// first outlier must be real, and the first three and four must split no pair.
func (t *trial) poseBreakdown(i int, s spectrum, rule lecture.Rule) *problem {
	s.coupling = 0
	A := t.plant(s, 0, 1)
	switch i {
	case 0:
		return t.pose("a start vector in an invariant subspace of dimension 4", A, 4, 3, 1e-8, rule)
	case 1:
		return t.pose("a start vector in an invariant subspace of dimension 3", A, 3, 4, 1e-8, rule)
	}
	A.mirrors = nil
	p := t.pose("a start vector that is exactly an eigenvector", A, 1, 2, 1e-8, rule)
	p.b = lecture.UnitVector(order, 0).Scale(2)
	return p
}

// pace runs the library's method, and allows the answer that factor times its
// products and ten more. It then lowers tol to just below the residual reached,
// so that a stopping test that is only a little too lax shows.
func (p *problem) pace(m lecture.Method, factor float64) {
	pairs, _ := lecture.Converge(m, p.rule, min(p.k, len(p.values)), p.tol, order) // the budget is capped anyway
	p.ours = p.pathOf(m)
	p.budget = min(int(factor*float64(m.Products()))+10, p.a.Dim()-1)
	if reached := slices.Max(pairs.Residuals()); p.tol/100 < reached && reached < p.tol {
		p.tol = reached / 1.1
	}
}

// judge fails unless solve, which calls the answer, solves the problem. It
// returns the pairs, for any further tests, and the number of products taken.
func (t *trial) judge(p *problem, solve func(A operator) (vector, matrix)) (theta vector, U matrix, products int) {
	s := &spy{budget: p.budget}
	A := s.watch(p.a)
	if p.twoSided {
		A = s.watchBothSides(p.a)
	}
	fault := t.attempt(s, func() { theta, U = solve(A) })
	if fault == "" {
		fault = cmp.Or(p.shapeFault(theta, U), p.residualFault(p.a, "Au − θu", theta, U), p.valueFault(theta))
	}
	if s.fault == borrowed {
		t.reject(p, borrowed)
	}
	cause := ""
	if p.path != nil {
		cause = p.path(s)
	}
	if p.clue != nil && fault != "" && cause == "" {
		cause = p.clue(s)
	}
	p.run = p.compare(s, cause)
	t.reject(p, cause, fault)
	return theta, U, s.products()
}

// reject fails with those of the faults that are not empty, if there are any.
func (t *trial) reject(p *problem, faults ...string) {
	t.rejectRun(p.run, fmt.Sprintf("%s, with k = %d, tol = %.2g", p.about, p.k, p.tol), faults)
}

func (t *trial) rejectFor(setting string, faults ...string) { t.rejectRun(nil, setting, faults) }

func (t *trial) rejectRun(run *comparison, setting string, faults []string) {
	faults = slices.DeleteFunc(faults, func(f string) bool { return f == "" })
	data := "real data"
	if t.complex {
		data = "complex data only (is a conjugate missing?)"
	}
	if len(faults) > 0 {
		panic(failure{checkFailed, fmt.Sprintf("for %s and %s: %s", setting, data, strings.Join(faults, "; in the end ")), run})
	}
}

// attempt calls the answer, and returns what stopped it. A panic on the very first
// problem is passed on, since its line says more than the name of the problem.
func (t *trial) attempt(s *spy, call func()) (fault string) {
	defer func() {
		r := recover()
		text := fmt.Sprint(r)
		crashed := strings.HasPrefix(text, "lecture: ") || strings.HasPrefix(text, "runtime error: ")
		switch {
		case s.fault != "" || r == nil:
			fault = s.fault
		case crashed && (t.round > 0 || t.complex):
			fault = fmt.Sprintf("the answer panics after %d products (%s)", s.products(), text)
		default:
			panic(r)
		}
		t.inAnswer = false
	}()
	call()
	return ""
}

func (p *problem) wanted() []complex128 {
	values := slices.Clone(p.values)
	slices.SortStableFunc(values, func(a, b complex128) int { return cmp.Compare(p.rule(b), p.rule(a)) })
	return values[:min(p.k, len(values))]
}

func (p *problem) shapeFault(theta vector, U matrix) string {
	k, n := len(p.wanted()), p.a.Dim()
	if theta.Len() != k || U.Rows() != n || U.Cols() != k {
		return fmt.Sprintf("the vector of values has length %d and the matrix of vectors is %d×%d, where %d and %d×%d are due", theta.Len(), U.Rows(), U.Cols(), k, n, k)
	}
	return ""
}

// residualFault requires unit vectors with residuals within the tolerance.
func (p *problem) residualFault(A operator, formula string, theta vector, U matrix) string {
	if p.shapeFault(theta, U) != "" {
		return p.shapeFault(theta, U)
	}
	for i, value := range theta.Complex() {
		u := U.Col(i)
		residual := A.Apply(u).AddScaled(-value, u).Norm()
		if !atMost(math.Abs(u.Norm()-1), 1e-6) {
			return fmt.Sprintf("the vector in column %d has length %.7g, not 1", i, u.Norm())
		} else if !atMost(residual, 1.02*p.tol) {
			return fmt.Sprintf("the pair in column %d has not converged: ‖%s‖ is %.2g", i, formula, residual)
		}
	}
	return ""
}

// valueFault requires the wanted eigenvalues, each as often as it occurs, in order.
func (p *problem) valueFault(theta vector) string {
	slack, missing := 30*p.tol, p.wanted()
	for i, value := range theta.Complex() {
		near := func(z complex128) bool { return cmplx.Abs(z-value) <= slack }
		at := slices.IndexFunc(missing, near)
		switch {
		case at < 0 && slices.ContainsFunc(p.wanted(), near):
			return fmt.Sprintf("the eigenvalue %s is returned too often", number(value))
		case at < 0:
			return fmt.Sprintf("the eigenvalue %s is returned, which is not among the wanted ones", number(value))
		case i > 0 && p.rule(value) > p.rule(theta.At(i-1))+slack:
			return "the values are not in the order that the task asks for"
		}
		missing = slices.Delete(missing, at, at+1)
	}
	return ""
}

// atMost is false for NaN, and so is safe to negate.
func atMost(size, limit float64) bool { return size <= limit }

func number(z complex128) string {
	if math.Abs(imag(z)) <= 1e-6*math.Abs(real(z)) {
		return fmt.Sprintf("%.6g", real(z))
	}
	return fmt.Sprintf("%.6g", z)
}
