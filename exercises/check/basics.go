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
		A, u := t.general(), t.vector()
		theta, r := f(A, u)
		t.small("‖r − (Au − θu)‖", r.Sub(A.Shift(theta).Apply(u)).Norm(), "r belongs to u as it was given")
		t.small("|u*r|", cmplx.Abs(u.Dot(r)), "u need not have length 1")
	})
	both("power-method", func(t *trial, f func(operator, vector, int) vector) {
		A, b, k := t.hermitian(), t.vector(), 3*t.round
		want := spectral(A, b, func(x float64) complex128 { return complex(math.Pow(x, float64(k)), 0) })
		t.small("the sine of the angle to Aᵏb", sine(f(A, b, k), want), "count the products")
		t.small("|‖u‖ − 1|", math.Abs(f(A, b, k).Norm()-1), "the result must be a unit vector, also for k = 0")
		t.small("the sine of the angle to Aᵏb for ‖A‖ = 10¹⁰⁰", sine(f(A.Scale(1e100), b, k), want), "does something overflow?")
	})
	reals("power-steps", func(t *trial, f func(float64, int) int) {
		ratio, digits := t.uniform(0.8, 0.99)*float64(1-2*(t.round%2)), 3+t.round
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
		A, X := t.hermitian(), t.matrix(t.n, 2+t.round)
		theta, U := f(A, X)
		That(U.Cols() == X.Cols(), fmt.Sprintf("U has %d columns for a subspace of dimension %d", U.Cols(), X.Cols()))
		t.small("‖U*U − I‖", lecture.LossOfOrthogonality(U), "the columns of X are not orthonormal")
		t.small("the part of U outside the subspace", outside(U, X), "a Ritz vector is a combination of the columns of X")
		t.small("‖U*(AU − UΘ)‖", U.Adjoint().Mul(A.Mul(U).Sub(U.Mul(lecture.Diag(theta)))).Norm(), "which vectors make the small matrix diagonal?")
	})
	both("leak", func(t *trial, f func(operator, matrix) float64) {
		A := t.hermitian()
		r := lecture.NewRayleighRitz(A, t.matrix(t.n, 2+t.round))
		t.small("the difference from ‖T_kc‖₂", math.Abs(f(A, r.Q())-r.Tkc().Norm()), "compare with equation (1) of the lesson, and mind the norm")
	})
	reals("impostor", func(t *trial, f func(a, b, theta float64) vector) {
		a, b := t.uniform(-3, -1), t.uniform(1, 5)
		theta := t.uniform(a, b)
		u, A := f(a, b, theta), lecture.Diag(lecture.NewVector(a, b))
		t.small("|‖u‖ − 1|", math.Abs(u.Norm()-1), "u must be a unit vector")
		t.small("|u*Au − θ|", cmplx.Abs(u.Dot(A.Apply(u))-complex(theta, 0)), "the weights of the mean are the squares of the entries")
	})

	both("lanczos-step", func(t *trial, f func(A operator, previous, q vector, beta float64) (float64, vector)) {
		A, k := t.hermitian(), 2+t.round
		l := lecture.NewLanczos(A, t.vector(), lecture.Full).Run(k)
		Q, beta := l.Q(), l.T().At(k-1, k-2)
		alpha, next := f(A, Q.Col(k-2), Q.Col(k-1), real(beta))
		t.small("‖Q*f‖", Q.ApplyAdjoint(next).Norm(), "two basis vectors must be removed from Aq")
		t.small("the error in the three-term recurrence", A.Shift(complex(alpha, 0)).Apply(Q.Col(k-1)).AddScaled(-beta, Q.Col(k-2)).Sub(next).Norm(), "return f before it is scaled")
	})
	reals("lanczos-residuals", func(t *trial, f func(matrix, float64) []float64) {
		A := t.hermitian()
		l := lecture.NewLanczos(A, t.vector(), lecture.Full).Run(3 + t.round)
		residuals := lecture.NewVector(f(l.T(), l.Beta())...)
		for i, p := range l.Ritz() {
			t.small("the difference from a true residual", cmplx.Abs(residuals.At(i)-complex(p.TrueResidual(A), 0)), "which entry of the eigenvector meets the term f eₖᵀ, and can a norm be negative?")
		}
	})
	once("early-ghost", func(_ *trial, f func() []float64) {
		values := slices.Sorted(slices.Values(f()))
		That(len(values) == 40, fmt.Sprintf("there are %d eigenvalues, and there should be 40", len(values)))
		for i := range 39 {
			That(values[i+1]-values[i] >= 1e-6*max(-values[0], values[39]), "two eigenvalues are too close to tell apart")
		}
		l := lecture.NewLanczos(gallery.Diagonal(values), lecture.NewVector(gallery.Linspace(1, 1, 40)...), lecture.Plain).Run(16)
		That(len(l.Ghosts()) > 0, fmt.Sprintf("there is no ghost after 16 steps, and ‖Q*Q − I‖ is %.1g: by Paige's theorem, what makes orthogonality go sooner?", lecture.LossOfOrthogonality(l.Q())))
	})

	both("arnoldi-step", func(t *trial, f func(operator, matrix) (h, f vector)) {
		A := t.general()
		Q := lecture.NewArnoldi(A, t.vector()).Run(2 + t.round).Q()
		h, next := f(A, Q)
		t.small("‖Q*f‖", Q.ApplyAdjoint(next).Norm(), "f must be orthogonal to every column of Q")
		t.small("‖Aq − Qh − f‖", A.Apply(Q.Col(Q.Cols()-1)).Sub(Q.Apply(h)).Sub(next).Norm(), "q is the last column, and h must record all that was removed")
		_, next = f(A.Scale(1e-11).Shift(-1), Q)
		t.small("‖Q*f‖/‖f‖ for a matrix close to I", Q.ApplyAdjoint(next.Unit()).Norm(), "one pass of Gram–Schmidt cancelled nearly everything")
	})
	both("backward-error", func(t *trial, f func(operator, complex128, vector) matrix) {
		A, theta, u := t.general(), t.scalar(), t.vector()
		E := f(A, theta, u)
		t.small("‖(A + E)u − θu‖", A.Add(E).Shift(theta).Apply(u).Norm(), "mind the sign, and the length of u")
		t.small("the excess of ‖E‖ over the least possible", E.Norm()-A.Shift(theta).Apply(u.Unit()).Norm(), "a matrix of rank one is enough")
	})
	both("planned-breakdown", func(t *trial, f func(matrix, int) vector) {
		A, j := t.hermitian(), 1+t.round
		H := lecture.NewArnoldi(A, f(A, j)).Run(j).HTilde()
		That(H.Cols() == j && (j == 1 || real(H.At(j-1, j-2)) > 1e-6), fmt.Sprintf("the process breaks down before step %d", j))
		t.small("‖f‖ at the planned step", real(H.At(j, j-1)), "which start vectors lie in a small invariant subspace?")
	})
}
