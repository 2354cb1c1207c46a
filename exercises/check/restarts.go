package check

// The checks of sheets 4 to 7.

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"krylov/lecture"
)

func init() {
	both("chebyshev-filter", func(t *trial, f func(A operator, x vector, degree int, lo, hi float64) vector) {
		A, x, d, lo, hi := t.hermitian(), t.vector(), 1+2*t.round+t.n%2, t.uniform(-1, -0.5), t.uniform(0.2, 0.8)
		want := spectral(A, x, func(z float64) complex128 {
			return cmplx.Cos(complex(float64(d), 0) * cmplx.Acos(complex((2*z-lo-hi)/(hi-lo), 0)))
		})
		t.small("the relative error against cos(d arccos t)", f(A, x, d, lo, hi).Sub(want).Norm()/want.Norm(), "check the map to [−1, 1], the first two terms and the count")
	})
	both("nearest-eigenvalue", func(t *trial, f func(operator, vector, complex128) complex128) {
		A := t.hermitian()
		values, _ := eigenvectors(A)
		for _, side := range []complex128{1e-3, -1e-3} {
			sigma := values[2+t.round] + side
			want := A.Eigen().Best(lecture.Nearest(sigma), 1)[0].Value
			t.small("the distance from the eigenvalue nearest σ", cmplx.Abs(f(A, t.vector(), sigma)-want), "try σ on both sides of an eigenvalue, and follow ν back to λ")
		}
	})
	reals("stability-map", func(t *trial, f func(complex128) complex128) {
		for range 20 {
			z := complex(math.Pow(10, t.uniform(-3, 3)), t.uniform(-30, 30))
			That(cmplx.Abs(f(z)) > 1, fmt.Sprintf("|f| is %.6g at the unstable point %.3g", cmplx.Abs(f(z)), z))
			That(cmplx.Abs(f(-z)) < 1, fmt.Sprintf("|f| is %.6g at the stable point %.3g", cmplx.Abs(f(-z)), -z))
		}
		cross := func(a, b, c, d complex128) complex128 { return (a - c) * (b - d) / ((a - d) * (b - c)) }
		a, b, c, d := t.scalar()+1i, t.scalar()-1i, t.scalar()+2i, t.scalar()
		t.small("the change in a cross ratio", cmplx.Abs(cross(f(a), f(b), f(c), f(d))/cross(a, b, c, d)-1), "f must be a quotient of two linear functions")
	})

	both("givens-qr-step", func(t *trial, f func(matrix, complex128) (HPlus, V matrix)) {
		H, mu := lecture.NewArnoldi(t.general(), t.vector()).Run(4+t.round).H(), t.scalar()
		HPlus, V := f(H, mu)
		t.small("‖V*V − I‖", lecture.LossOfOrthogonality(V), "each rotation must be unitary")
		R, below := V.Adjoint().Mul(H.Shift(mu)), 0.0
		for j := range R.Cols() {
			below = math.Hypot(below, R.Col(j).Slice(j+1, R.Rows()).Norm())
		}
		t.small("the part of V*(H − μI) below the diagonal", below, "the rotations must come from H − μI, each from the matrix that the last one left")
		t.small("‖HV − VH⁺‖", H.Mul(V).Sub(V.Mul(HPlus)).Norm(), "was the shift added back?")
	})
	both("new-residual", func(t *trial, f func(Q, HPlus, V matrix, f vector, k int) vector) {
		A, k := t.general(), 2+t.round
		p := lecture.NewArnoldi(A, t.vector()).Run(6)
		steps := lecture.NewQRSteps(p.H(), t.matrix(6-k, 1).Col(0).Complex()...).Finish()
		Q := p.Q().Mul(steps.V()).Slice(0, t.n, 0, k)
		last := A.Mul(Q).Sub(Q.Mul(steps.H().Slice(0, k, 0, k))).Col(k - 1)
		t.small("the error in the k-step relation", f(p.Q(), steps.H(), steps.V(), p.F(), k).Sub(last).Norm(), "two terms spill out of column k, and indices start at 0")
	})
	both("filtered-start", func(t *trial, f func(operator, vector, []complex128) vector) {
		A, b, shifts := t.hermitian(), t.vector(), t.matrix(4+t.round, 1).Col(0)
		want := spectral(A, b, func(z float64) complex128 { return lecture.Polynomial{Roots: shifts.Complex()}.At(complex(z, 0)) })
		u := f(A, b, shifts.Complex())
		t.small("the sine of the angle to ψ(A)b", sine(u, want), "each shift gives one factor A − μI")
		t.small("|‖b⁺‖ − 1|", math.Abs(u.Norm()-1), "return a unit vector")
		t.small("the sine of the angle to ψ(A)b for ‖A‖ = 10¹⁰⁰", sine(f(A.Scale(1e100), b, shifts.Scale(1e100).Complex()), want), "does something overflow?")
	})

	both("harmonic-values", func(t *trial, f func(matrix, complex128) vector) {
		p, tau := lecture.NewArnoldi(t.general(), t.vector()).Run(3+t.round), t.scalar()
		t.within("the distance from a value that meets the defining condition", mismatch(f(p.HTilde(), tau), p.Harmonic(tau).Values()), 1e-7,
			"check the power of h, the adjoint, and that τ is taken off and added back")
	})
	reals("harmonic-gap", func(t *trial, f func(values []float64, tau float64) (lo, hi float64)) {
		values, tau := append(t.vector().Real(), -5, 5), t.uniform(-1, 1)
		lo, hi := f(values, tau)
		That(lo < tau && tau < hi, "the interval must contain τ")
		// After n steps the harmonic values are the eigenvalues, which settles both questions.
		That(!slices.ContainsFunc(values, func(x float64) bool { return lo < x && x < hi }), "in an experiment, a harmonic value enters the interval")
		That(slices.Contains(values, lo) && slices.Contains(values, hi), "the interval can be made wider: it need not be symmetric")
	})

	once("exact-shifts-fail", func(_ *trial, f func() (matrix, vector, int)) {
		A, b, j := f()
		loses(A, b, j, lecture.LargestModulus, lecture.NewIRA)
		That(slices.Min(A.SingularValues()) > 1e-8*A.Norm(), "the matrix is singular, or nearly: the next part needs its inverse")
	})
	both("transplant", func(t *trial, f func(matrix, vector, int) (matrix, vector)) {
		M, x, j := t.general().Shift(-1.5), t.vector(), 2+t.round
		B, c := f(M, x, j)
		want := lecture.NewArnoldi(M, x).Run(j).Ritz().Values()
		for i, theta := range want.Complex() {
			want.Set(i, 1/theta)
		}
		t.small("‖BM − I‖", B.Mul(M).Shift(1).Norm(), "B must be the inverse of M")
		t.within("the distance from a reciprocal Ritz value", mismatch(lecture.NewArnoldi(B, c).Run(j).Harmonic(0).Values(), want), 1e-7, "B times the Krylov space of B and c must be the Krylov space of M and x")
	})
	once("harmonic-shifts-fail", func(_ *trial, f func() (matrix, vector, int)) {
		B, c, j := f()
		loses(B, c, j, lecture.SmallestModulus, func(A operator, b vector, r lecture.Restart) *lecture.IRA { return lecture.NewIRHA(A, b, r, 0) })
	})
}

// loses accepts any matrix and start vector for which the first restart, from j
// vectors to one, removes the eigenvector that the rule wants.
func loses(A matrix, b vector, j int, rule lecture.Rule, start func(operator, vector, lecture.Restart) *lecture.IRA) {
	That(2 <= j && j < A.Dim() && A.Dim() <= 100, fmt.Sprintf("j is %d for a matrix of order %d: it must be at least 2 and less than the order, which is at most 100", j, A.Dim()))
	left := A.Adjoint().Eigen().Best(rule, 2) // both rules ignore the conjugate
	wanted, size := cmplx.Conj(left[0].Value), cmplx.Abs(left[0].Value)+cmplx.Abs(left[1].Value)
	That(rule(left[0].Value)-rule(left[1].Value) > 1e-3*size, "the wanted eigenvalue must be simple, and clearly better than the next")
	component := func(x vector) float64 { return cmplx.Abs(left[0].Vector().Dot(x.Unit())) }
	That(component(b) > 1e-5, fmt.Sprintf("the start vector has a component of only %.1g along the wanted eigenvector: the restart must be to blame", component(b)))
	m := start(A, b, lecture.Restart{Keep: 1, Size: j, Rule: rule})
	That(m.Step(), "the process breaks down before the restart")
	That(rule(m.Kept().At(0))-rule(wanted) > 1e-6*size, "the kept value must be clearly better than the wanted eigenvalue, or that would not become a shift")
	Small("the wanted component after the restart, relative to before,", component(m.Start())/component(b), 1e-8, "one shift must equal the wanted eigenvalue")
}
