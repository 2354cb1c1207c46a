package check

// The checks of sheets 0 to 3.

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"krylov/lecture"
	"krylov/lecture/gallery"
)

func init() {
	both("rayleigh-residual", func(t *trial, f func(operator, vector) (complex128, vector)) {
		A, u := t.general(), t.vector().Times([]float64{1, 1e-3, 30}[t.round])
		theta, r := f(counted(A, unlimited), u)
		t.small("‖r − (Au − θu)‖", r.Sub(A.Shift(theta).Apply(u)).Norm()/u.Norm(), "r belongs to u as it was given")
		t.small("|u*r|", cmplx.Abs(u.Dot(r)/u.Dot(u)), "u need not have length 1")
		scale, length := []float64{1e-6, 1e6, 1}[t.round], []float64{1, 1e9, 1e-9}[t.round]
		scaled, _ := f(A.Times(scale), u.Unit().Times(length))
		t.small(fmt.Sprintf("the relative error in θ for ‖A‖ = %g and ‖u‖ = %g", scale, length),
			cmplx.Abs(scaled/complex(scale, 0)-theta), "u may have any length, and A any norm")
	})
	define("power-method", 4, false, func(t *trial, f func(operator, vector, int) vector) {
		A, b, k := t.hermitian(), t.vector(), []int{0, 1, 6, 11}[t.round]
		want := spectral(A, b, func(x float64) complex128 { return complex(math.Pow(x, float64(k)), 0) })
		t.small("the sine of the angle to Aᵏb", sine(f(counted(A, unlimited), b, k), want), "count the products")
		t.small("|‖u‖ − 1|", math.Abs(f(A, b, k).Norm()-1), "the result must be a unit vector, also for k = 0")
		t.small("the sine of the angle to Aᵏb for ‖A‖ = 10¹⁰⁰", sine(f(A.Scale(1e100), b, k), want), "does something overflow?")
		t.small("the sine of the angle to Aᵏb for ‖A‖ = 10⁻⁶", sine(f(A.Times(1e-6), b, k), want), "is a length compared with a fixed number?")
	})
	define("power-steps", 40, true, func(t *trial, f func(float64, int) int) {
		ratio, digits := (1-math.Pow(10, t.uniform(-2.5, -0.02)))*float64(1-2*(t.round%2)), 1+t.round%9
		k := f(ratio, digits)
		// The experiment itself, on diag(1, ratio), once the start has been forgotten.
		errorAfter := func(steps int) float64 {
			c, s := 1.0, 1e-9
			for range min(steps, 1e5) {
				s *= ratio
			}
			return s * s / (c*c + s*s)
		}
		gain := func(steps int) float64 { return math.Log10(errorAfter(0) / errorAfter(steps)) }
		That(gain(k) >= float64(digits), "in an experiment, that many steps gain too few digits: round up, and mind the sign of the ratio")
		That(gain(k-1) < float64(digits), "in an experiment, fewer steps are enough: the Rayleigh quotient converges faster than the vector")
	})

	both("ritz-pairs", func(t *trial, f func(operator, matrix) (vector, matrix)) {
		A, X := t.hermitian(), t.matrix(t.n, 1+2*t.round)
		galerkin := func(theta vector, U matrix) float64 {
			return U.Adjoint().Mul(A.Mul(U).Sub(U.Mul(lecture.Diag(theta)))).Norm()
		}
		t.atTwoScales(func(scale float64) {
			theta, U := f(counted(A.Times(scale), unlimited), X.Times(scale))
			That(U.Cols() == X.Cols(), fmt.Sprintf("U has %d columns for a subspace of dimension %d", U.Cols(), X.Cols()))
			t.small("‖U*U − I‖", lecture.LossOfOrthogonality(U), "the columns of X are not orthonormal")
			t.small("the part of U outside the subspace", outside(U, X), "a Ritz vector is a combination of the columns of X")
			t.small("‖U*(AU − UΘ)‖", galerkin(theta.Over(scale), U), "which vectors make the small matrix diagonal?")
		})
		// The columns lean on the first, as those of a Krylov matrix do on each other.
		X, _ = X.QR()
		X = X.Mul(lecture.Columns(lecture.UnitVector(X.Cols(), 0)).Mul(lecture.Columns(lecture.Ones(X.Cols())).Adjoint()).Shift(-1e-7))
		theta, U := f(A, X)
		t.within("the error in the Ritz pairs for nearly dependent columns", lecture.LossOfOrthogonality(U)+galerkin(theta, U), 1e-6,
			"X*X and one pass of classical Gram–Schmidt both square the condition number of X")
	})
	both("leak", func(t *trial, f func(operator, matrix) float64) {
		A := t.hermitian()
		r := lecture.NewRayleighRitz(A, t.matrix(t.n, 2+t.round))
		t.atTwoScales(func(scale float64) {
			t.small("the difference from ‖T_kc‖₂", math.Abs(f(A.Times(scale), r.Q())/scale-r.Tkc().Norm()), "compare with equation (1) of the lesson, and mind the norm")
		})
		t.within("the leak of an invariant subspace", math.Abs(f(A, A.Eigen()[1:3+t.round].Vectors())), 1e-6, "nothing leaves such a subspace")
	})
	reals("impostor", func(t *trial, f func(a, b, theta float64) vector) {
		a := t.uniform(-3, -1) + []float64{0, 4, -7, 0}[t.round]
		b := a + t.uniform(3, 6)
		theta, A := t.uniform(a, b), lecture.Diag(lecture.NewVector(a, b))
		t.atTwoScales(func(scale float64) {
			u := f(scale*a, scale*b, scale*theta)
			t.small("|‖u‖ − 1|", math.Abs(u.Norm()-1), "u must be a unit vector")
			t.small("|u*Au − θ|", cmplx.Abs(u.Dot(A.Apply(u))-complex(theta, 0)), "the weights of the mean are the squares of the entries")
		})
	})

	both("lanczos-step", func(t *trial, f func(A operator, previous, q vector, beta float64) (float64, vector)) {
		A, k := t.hermitian(), 2+t.round
		l := lecture.NewLanczos(A, t.vector(), lecture.Full).Run(k)
		Q, beta := l.Q(), l.T().At(k-1, k-2)
		t.atTwoScales(func(scale float64) {
			alpha, next := f(counted(A.Times(scale), unlimited), Q.Col(k-2), Q.Col(k-1), scale*real(beta))
			alpha, next = alpha/scale, next.Over(scale)
			t.small("‖Q*f‖", Q.ApplyAdjoint(next).Norm(), "two basis vectors must be removed from Aq")
			t.small("the error in the three-term recurrence", A.Shift(complex(alpha, 0)).Apply(Q.Col(k-1)).AddScaled(-beta, Q.Col(k-2)).Sub(next).Norm(), "return f before it is scaled")
		})
		alpha, next := f(lecture.Identity(t.n).Scale(-2), lecture.ZeroVector(t.n), lecture.UnitVector(t.n, 1), 0)
		t.small("the error in a first step that breaks down", math.Abs(alpha+2)+next.Norm(), "β and the previous vector are zero there, and so is f")
	})
	reals("lanczos-residuals", func(t *trial, f func(matrix, float64) []float64) {
		A := t.hermitian()
		l := lecture.NewLanczos(A, t.vector(), lecture.Full).Run(3 + t.round)
		t.atTwoScales(func(scale float64) {
			residuals := lecture.NewVector(f(l.T().Times(scale), scale*l.Beta())...).Over(scale)
			requireCount(residuals.Len(), l.Steps())
			for i, p := range l.Ritz() {
				t.small("the difference from a true residual", cmplx.Abs(residuals.At(i)-complex(p.TrueResidual(A), 0)), "which entry of the eigenvector meets the term f eₖᵀ, and can a norm be negative?")
			}
		})
		That(slices.Equal(f(l.T(), 0), make([]float64, l.Steps())), "at a breakdown β is zero, and each Ritz pair must get the residual 0")
		That(len(f(l.T().Slice(0, 1, 0, 1), 1)) == 1, "after the first step T has order 1, and there is one residual")
	})
	once("early-ghost", func(_ *trial, f func() []float64) {
		values := slices.Sorted(slices.Values(f()))
		That(len(values) == 40, fmt.Sprintf("there are %d eigenvalues, and there should be 40", len(values)))
		for i := range 39 {
			That(values[i+1]-values[i] >= 1e-6*max(-values[0], values[39]), "two eigenvalues are too close to tell apart")
		}
		l := lecture.NewLanczos(gallery.Diagonal(values), lecture.Ones(40), lecture.Plain).Run(16)
		That(len(l.Ghosts()) > 0, fmt.Sprintf("there is no ghost after 16 steps, and ‖Q*Q − I‖ is %.1g: by Paige's theorem, what makes orthogonality go sooner?", lecture.LossOfOrthogonality(l.Q())))
	})

	both("arnoldi-step", func(t *trial, f func(operator, matrix) (h, f vector)) {
		A := t.general()
		Q := lecture.NewArnoldi(A, t.vector()).Run(1 + 2*t.round).Q()
		relation := func(A matrix, h, next vector) float64 {
			return A.Apply(Q.Col(Q.Cols() - 1)).Sub(Q.Apply(h)).Sub(next).Norm()
		}
		h, next := f(counted(A, unlimited), Q)
		t.small("‖Q*f‖", Q.ApplyAdjoint(next).Norm(), "f must be orthogonal to every column of Q")
		t.small("‖Aq − Qh − f‖", relation(A, h, next), "q is the last column, and h must record all that was removed")
		t.atTwoScales(func(scale float64) {
			for _, distance := range []float64{1e-5, 1e-8, 1e-11} {
				B := A.Times(distance).Shift(-1)
				h, next := f(B.Times(scale), Q)
				t.within("‖Aq − Qh − f‖ for a matrix close to I", relation(B, h.Over(scale), next.Over(scale)), 1e-13, "a tiny f is not zero")
				t.within("‖Q*f‖/‖f‖ for a matrix close to I", Q.ApplyAdjoint(next).Norm()/next.Norm(), 1e-12, "one pass of Gram–Schmidt cancelled nearly everything")
			}
		})
		Q = lecture.Identity(t.n).Slice(0, t.n, 0, Q.Cols())
		h, next = f(lecture.Identity(t.n), Q)
		t.small("the error at a breakdown", relation(lecture.Identity(t.n), h, next)+next.Norm(), "f may be exactly zero")
	})
	both("backward-error", func(t *trial, f func(operator, complex128, vector) matrix) {
		A, theta, u := t.general(), t.scalar(), t.vector()
		t.atTwoScales(func(scale float64) {
			E := f(A.Times(scale), theta*complex(scale, 0), u.Times(scale)).Times(1 / scale)
			t.small("‖(A + E)u − θu‖", A.Add(E).Shift(theta).Apply(u).Norm(), "mind the sign, and the length of u")
			t.small("the excess of ‖E‖ over the least possible", E.Norm()-A.Shift(theta).Apply(u.Unit()).Norm(), "a matrix of rank one is enough")
		})
		t.small("‖E‖ for an exact eigenpair", f(lecture.Identity(t.n), 1, lecture.UnitVector(t.n, 0)).Norm(), "is something divided by the residual?")
	})
	define("planned-breakdown", 4, false, func(t *trial, f func(matrix, int) vector) {
		A, j := t.hermitian(), 1+t.round
		H := lecture.NewArnoldi(A, f(A.Times([]float64{1, 1, 1e-6, 1e6}[t.round]), j)).Run(j).HTilde()
		That(H.Cols() == j && (j == 1 || real(H.At(j-1, j-2)) > 1e-6), fmt.Sprintf("the process breaks down before step %d", j))
		t.small("‖f‖ at the planned step", real(H.At(j, j-1)), "which start vectors lie in a small invariant subspace?")
	})
}
