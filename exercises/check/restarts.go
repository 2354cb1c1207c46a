package check

// The checks of sheets 4 to 7.

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"krylov/lecture"
)

func init() {
	define("chebyshev-filter", 4, false, func(t *trial, f func(A operator, x vector, degree int, lo, hi float64) vector) {
		A, x, d, lo, hi := t.hermitian(), t.vector(), []int{3, 1, 2, 8 + t.n%2}[t.round], t.uniform(-1, -0.5), t.uniform(0.2, 0.8)
		move := []float64{0, 3, -3, 0}[t.round]
		A, lo, hi = A.Shift(complex(-move, 0)), lo+move, hi+move
		relativeError := func(d int, lo, hi, scale float64) float64 {
			want := spectral(A, x, func(z float64) complex128 {
				return cmplx.Cos(complex(float64(d), 0) * cmplx.Acos(complex((2*z-lo-hi)/(hi-lo), 0)))
			})
			return f(counted(A.Times(scale), d), x, d, scale*lo, scale*hi).Sub(want).Norm() / want.Norm()
		}
		t.atTwoScales(func(scale float64) {
			t.small("the relative error against cos(d arccos t)", relativeError(d, lo, hi, scale), "check the map to [−1, 1], the first two terms and the count")
		})
		if t.round == 3 {
			t.within("the relative error for the degree 40", relativeError(40, -1, 1, 1), 1e-4, "powers of t, or factors taken in order, give huge terms that cancel: the recurrence does not")
		}
	})
	both("nearest-eigenvalue", func(t *trial, f func(operator, vector, complex128) complex128) {
		A, sides := t.hermitian(), []complex128{1e-3, -1e-3}
		if t.round == 2 {
			A, sides = t.general(), append(sides, 1e-3i, -1e-3i)
		}
		pairs := A.Eigen()
		miss := func(side complex128, scale float64) float64 {
			sigma, s := pairs[2+t.round].Value+side, complex(scale, 0)
			return cmplx.Abs(f(A.Scale(s), t.vector(), s*sigma)/s - pairs.Best(lecture.Nearest(sigma), 1)[0].Value)
		}
		t.atTwoScales(func(scale float64) {
			for _, side := range sides {
				t.small("the distance from the eigenvalue nearest σ", miss(side, scale), "try σ on every side of an eigenvalue, and follow ν back to λ")
			}
		})
		t.small("the error for a σ very near an eigenvalue", miss(-1e-12, 1), "ν is then huge, and that does the nearest eigenvalue no harm")
	})
	reals("stability-map", func(t *trial, f func(complex128) complex128) {
		for range 20 {
			z := complex(math.Pow(10, t.uniform(-3, 3)), t.uniform(-30, 30))
			That(cmplx.Abs(f(z)) > 1, fmt.Sprintf("|f| is %.6g at the unstable point %.3g", cmplx.Abs(f(z)), z))
			That(cmplx.Abs(f(-z)) < 1, fmt.Sprintf("|f| is %.6g at the stable point %.3g", cmplx.Abs(f(-z)), -z))
		}
		t.small("||f| − 1| on the imaginary axis", math.Abs(cmplx.Abs(f(complex(0, t.uniform(-3, 3))))-1), "the axis is the border between the two half-planes")
		cross := func(a, b, c, d complex128) complex128 { return (a - c) * (b - d) / ((a - d) * (b - c)) }
		a, b, c, d := t.scalar()+1i, t.scalar()-1i, t.scalar()+2i, t.scalar()
		t.small("the change in a cross ratio", cmplx.Abs(cross(f(a), f(b), f(c), f(d))/cross(a, b, c, d)-1), "f must be a quotient of two linear functions")
	})

	both("givens-qr-step", func(t *trial, f func(matrix, complex128) (HPlus, V matrix)) {
		tryScaled := func(H matrix, mu complex128, scale float64, when, hint string) {
			HPlus, V := f(H.Times(scale), mu*complex(scale, 0))
			HPlus = HPlus.Times(1 / scale)
			t.within("‖V*V − I‖"+when, lecture.LossOfOrthogonality(V), 1e-12, cmp.Or(hint, "each rotation must be unitary"))
			t.within("the part of V*(H − μI) below the diagonal"+when, below(V.Adjoint().Mul(H.Shift(mu)), 0), 1e-12,
				cmp.Or(hint, "the rotations must come from H − μI, each from the matrix that the last one left"))
			t.within("the part of V below the subdiagonal"+when, below(V, 1), 1e-12, "rotate neighbouring rows, from the top down")
			t.within("‖HV − VH⁺‖"+when, H.Mul(V).Sub(V.Mul(HPlus)).Norm(), 1e-12, cmp.Or(hint, "was the shift added back?"))
		}
		try := func(H matrix, mu complex128, when, hint string) { tryScaled(H, mu, 1, when, hint) }
		n := []int{5, 2, 6}[t.round]
		D := t.phases(n)
		H, mu := D.Adjoint().Mul(lecture.NewArnoldi(t.general(), t.vector()).Run(n).H()).Mul(D), t.scalar()
		try(H, mu, "", "")
		try(H, mu+1i, " for a complex shift", "the rotations are then complex too: is a conjugate missing?")
		const singular = "rotations stay unitary when H − μI is singular, and Gram–Schmidt does not"
		try(H, H.Eigen()[0].Value, " for an exact shift", singular)
		try(lecture.NewMatrix([][]float64{{2, 1}, {1, 2}}), 1, " for an exact shift", singular)
		try(H, H.At(0, 0), " for μ = H(1,1)", "the diagonal entry may be zero")
		unreduced := H.Clone()
		H.Set(1, 0, 1e-7*H.At(1, 0))
		try(H, mu, " for a tiny subdiagonal entry", "a tiny entry is not zero")
		H.Set(1, 0, 0)
		try(H, mu, " for a zero subdiagonal entry", "one rotation has nothing to do, and the others have")
		try(H, H.At(0, 0), " for a zero column of H − μI", "both entries of a rotation may be zero, and later columns still need theirs")
		t.atTwoScales(func(scale float64) { tryScaled(unreduced, mu, scale, "", "") })
	})
	both("new-residual", func(t *trial, f func(Q, HPlus, V matrix, f vector, k int) vector) {
		A, k, j := t.general(), 1+2*t.round, []int{4, t.n - 1, 6}[t.round]
		p := lecture.NewArnoldi(A, t.vector()).Run(j)
		relationError := func(shifts vector, scale float64) float64 {
			steps := lecture.NewQRSteps(p.H(), shifts.Complex()...).Finish()
			D := t.phases(j) // other rotations give other signs
			V, HPlus := steps.V().Mul(D), D.Adjoint().Mul(steps.H()).Mul(D)
			Q := p.Q().Mul(V).Slice(0, t.n, 0, k)
			last := A.Mul(Q).Sub(Q.Mul(HPlus.Slice(0, k, 0, k))).Col(k - 1)
			return f(p.Q(), HPlus.Times(scale), V, p.F().Times(scale), k).Over(scale).Sub(last).Norm()
		}
		t.atTwoScales(func(scale float64) {
			t.small("the error in the k-step relation", relationError(t.matrix(j-k, 1).Col(0), scale), "two terms spill out of column k, and indices start at 0")
		})
		nearlyExact := p.Ritz()[k:].Values().AddScaled(1e-8, lecture.Ones(j-k))
		t.within("the error in the k-step relation for nearly exact shifts", relationError(nearlyExact, 1), 1e-12, "a small term is not zero: always keep it")
	})
	both("filtered-start", func(t *trial, f func(operator, vector, []complex128) vector) {
		A, b, shifts := t.hermitian(), t.vector(), t.matrix([]int{4, 0, 7}[t.round], 1).Col(0)
		filtered := func(roots []complex128) vector {
			return spectral(A, b, func(z float64) complex128 { return lecture.Polynomial{Roots: roots}.At(complex(z, 0)) })
		}
		u, want := f(counted(A, unlimited), b, shifts.Complex()), filtered(shifts.Complex())
		t.small("the sine of the angle to ψ(A)b", sine(u, want), "each shift gives one factor A − μI")
		t.small("|‖b⁺‖ − 1|", math.Abs(u.Norm()-1), "return a unit vector")
		t.small("the sine of the angle to ψ(A)b for ‖A‖ = 10¹⁰⁰", sine(f(A.Scale(1e100), b, shifts.Scale(1e100).Complex()), want), "does something overflow?")
		t.small("the sine of the angle to ψ(A)b for ‖A‖ = 10⁻⁶", sine(f(A.Times(1e-6), b, shifts.Times(1e-6).Complex()), want), "is a length compared with a fixed number?")
		twice := slices.Repeat([]complex128{A.Eigen()[1].Value}, 2)
		t.small("the sine of the angle to ψ(A)b when an eigenvalue is a shift twice", sine(f(A, b, twice), filtered(twice)), "each shift gives one factor A − μI, which may be singular")
	})

	both("harmonic-values", func(t *trial, f func(matrix, complex128) vector) {
		p, tau := lecture.NewArnoldi(t.general(), t.vector()).Run(3+t.round), t.scalar()
		t.atTwoScales(func(scale float64) {
			got := f(p.HTilde().Times(scale), tau*complex(scale, 0)).Over(scale)
			t.within("the distance from a value that meets the defining condition", mismatch(got, p.Harmonic(tau).Values()), 1e-7,
				"check the power of h, the adjoint, and that τ is taken off and added back")
		})
		// The subspace is all but invariant, so the value next to τ is the Ritz value to 13 digits.
		H, j := lecture.NewArnoldi(t.hermitian(), t.vector()).Run(5).HTilde(), 5
		H.Set(j, j-1, 1e-11)
		theta := H.Slice(0, j, 0, j).Eigen()[1+t.round].Value
		got := f(H, theta+1e-9)
		requireCount(got.Len(), j)
		t.within("the error of a value very near τ", slices.Min(got.AddScaled(-theta, lecture.Ones(j)).Abs()), 1e-10, "forming the product of H̃ with its adjoint squares the condition number")
		H.Set(j, j-1, 0)
		t.within("the distance from a Ritz value at a breakdown", mismatch(f(H, 2), H.Slice(0, j, 0, j).Eigen().Values()), 1e-7, "the last row may be zero")
	})
	define("harmonic-gap", 24, true, func(t *trial, f func(values []float64, tau float64) (lo, hi float64)) {
		centre := float64(20 * (t.round%3 - 1))
		values, tau := t.uniforms(t.round%8, centre-3, centre+3), centre+t.uniform(-1, 1)
		values = slices.Insert(values, len(values)/2, centre+5, centre-5)
		if t.round%4 == 3 {
			values = append(values, values...)
		}
		scale := []float64{1, 1e-9, 1e9}[t.round/8]
		values, tau = lecture.NewVector(values...).Times(scale).Real(), scale*tau
		lo, hi := f(values, tau)
		That(lo < tau && tau < hi, fmt.Sprintf("the interval must contain τ = %.3g", tau))
		// After n steps the harmonic values are the eigenvalues, which settles both questions.
		That(!slices.ContainsFunc(values, func(x float64) bool { return lo < x && x < hi }), "in an experiment, a harmonic value enters the interval")
		That(slices.Contains(values, lo) && slices.Contains(values, hi),
			fmt.Sprintf("the interval (%.3g, %.3g) can be made wider: it need not be symmetric, and the values may have any size", lo, hi))
	})

	once("exact-shifts-fail", func(_ *trial, f func() (matrix, vector, int)) {
		A, b, j := f()
		loses(A, b, j, lecture.LargestModulus, lecture.NewIRA)
		That(slices.Min(A.SingularValues()) > 1e-8*A.Norm(), "the matrix is singular, or nearly: the next part needs its inverse")
	})
	both("transplant", func(t *trial, f func(matrix, vector, int) (matrix, vector)) {
		M, x, j := t.general().Shift(-1.5), t.vector(), 1+t.round+t.round/2
		want := lecture.NewArnoldi(M, x).Run(j).Ritz().Values()
		for i, theta := range want.Complex() {
			want.Set(i, 1/theta)
		}
		t.atTwoScales(func(scale float64) {
			B, c := f(M.Times(scale), x, j)
			B = B.Times(scale)
			t.small("‖BM − I‖", B.Mul(M).Shift(1).Norm(), "B must be the inverse of M")
			t.within("the distance from a reciprocal Ritz value", mismatch(lecture.NewArnoldi(B, c).Run(j).Harmonic(0).Values(), want), 1e-7, "B times the Krylov space of B and c must be the Krylov space of M and x")
		})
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
