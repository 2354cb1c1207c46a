package check

// The checks of sheet 14, on Krylov–Schur.

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"strings"

	"krylov/lecture"
)

func init() {
	define("partial-schur", 5, false, partialSchur)
	both("decomposition-residual", decompositionResidual)
	staged("own-krylov-schur", ownKrylovSchur,
		stage{3, "the method on a real Hermitian matrix", []int{0}},
		stage{2, "matrices that are not normal, tiny and large norms, and a far eigenvalue to purge", []int{1, 2, 8}},
		stage{1, "breakdowns and near breakdowns", []int{3, 4, 5, 6}},
		stage{1, "a Jordan block", []int{7}},
	)
}

func partialSchur(t *trial, f func(B matrix, k int) matrix) {
	// The rightmost eigenvalues are not those of largest modulus.
	T, k, hint := t.general(), []int{3, 1, t.n + 2, 4, 4}[t.round], ""
	for j := range t.n {
		for i := j + 1; i < t.n; i++ {
			T.Set(i, j, 0)
		}
		T.Set(j, j, complex(float64(1-j), imag(t.scalar())))
	}
	if t.round >= 3 {
		for i := 1; i < 4; i++ {
			T.Set(i, i, T.At(0, 0))
			T.Set(i-1, i, 1)
		}
		hint = "B has a Jordan block, whose computed eigenvectors are nearly dependent"
	}
	U, _ := t.general().QR()
	B := U.Mul(T).Mul(U.Adjoint())
	if t.round == 4 {
		B = T
	}
	S := t.schurForm(f, B, []float64{1, 1e12, 1e-12, 1, 1}[t.round], k, hint)
	t.within("the error of the diagonal of S", S.Diagonal().Sub(T.Diagonal().Slice(0, S.Dim())).Norm(), 1e-2, "it must hold the rightmost eigenvalues, in order")

	var due []float64 // the real parts of the diagonal
	switch t.round {
	case 0:
		B, due, hint = t.matrix(1, 1), nil, "B may have order 1"
	case 1:
		B = lecture.NewMatrix([][]float64{{1, 2, 1, 0}, {-2, 1, 0, 1}, {0, 0, 3, 1}, {0, 0, 0, -4}})
		due, hint = []float64{3, 1, 1}, "a real B may have complex eigenvalues, and then has complex Schur vectors"
	case 2:
		B, due, hint = lecture.Diag(lecture.NewVector(2, -1, 2, 0)), []float64{2, 2, 0}, "an eigenvalue may be repeated, or zero"
	default:
		return
	}
	U, _ = t.matrix(B.Dim(), B.Dim()).QR()
	S = t.schurForm(f, U.Mul(B).Mul(U.Adjoint()), 1, 3, hint)
	for i, want := range due {
		t.within("the error of the diagonal of S", math.Abs(S.Diagonal().Real()[i]-want), 1e-9, hint)
	}
}

// schurForm requires k Schur vectors of B, which the answer gets times scale, and returns their S.
func (t *trial) schurForm(f func(matrix, int) matrix, B matrix, scale float64, k int, hint string) (S matrix) {
	Z, n := f(B.Times(scale), k), B.Dim()
	k = min(k, n)
	That(Z.Rows() == n && Z.Cols() == k, fmt.Sprintf("Z is %d×%d, and should be %d×%d", Z.Rows(), Z.Cols(), n, k))
	if scale != 1 {
		hint = fmt.Sprintf("the entries of B may be of the size %g", scale)
	}
	S = Z.Adjoint().Mul(B).Mul(Z)
	t.within("‖Z*Z − I‖", lecture.LossOfOrthogonality(Z), 1e-11, "the columns must be orthonormal")
	t.within("‖BZ − ZS‖", B.Mul(Z).Sub(Z.Mul(S)).Norm(), 1e-11, cmp.Or(hint, "the columns must span an invariant subspace of B"))
	t.within("the part of S below its diagonal", below(S, 0), 1e-11, cmp.Or(hint, "for each i, the first i columns must span an invariant subspace too"))
	return S
}

func decompositionResidual(t *trial, f func(B matrix, y vector) float64) {
	A, j := t.general(), 3+t.round
	arnoldi := lecture.NewArnoldi(A, t.vector()).Run(j)
	W, _ := t.matrix(j, j).QR()
	G := W.Padded(j+1, j).Append(lecture.UnitVector(j+1, j))
	B := G.Adjoint().Mul(arnoldi.HTilde()).Mul(W)
	for _, pair := range B.Slice(0, j, 0, j).Eigen() {
		u := arnoldi.Q().Mul(W).Apply(pair.Vector())
		want := A.Shift(pair.Value).Apply(u).Norm()
		t.small("the error of the estimate", math.Abs(f(B, pair.Vector())-want), "which entries of the last row can be nonzero after a restart?")
		y := pair.Vector().Scale(cmplx.Rect(3, 1))
		t.small("the error of the estimate", math.Abs(f(B, y)-want), "y need not have unit length")
		converged := B.Clone()
		for i := range j {
			converged.Set(j, i, 1e-10*B.At(j, i))
		}
		t.within("the error of an estimate near 1e-10", math.Abs(f(converged, y)-1e-10*want), 1e-13, "a difference of squares cancels, and a tiny entry is not zero")
	}
}

func ownKrylovSchur(t *trial, f func(A operator, b vector, k int, tol float64, j int) (X, S matrix)) {
	var p *problem
	switch rule := lecture.LargestReal; t.round {
	case 0:
		slow := spectrum{outliers: []complex128{1.801, 1.8, 1.7, -2}}
		p = t.pose("a Hermitian matrix", t.plant(slow, 0, 1), order, 3, 1e-8, rule)
	case 1:
		p = t.pose(aboutTiny+" that is not normal", t.plant(inPlane, 0, tiny), order, 3, 1e-8*tiny, rule)
	case 2:
		p = t.pose(aboutHuge+", close to a multiple of I", t.plant(inPlane, 1e3, huge), order, 1, 1e-7*huge, rule)
		p.about, p.b = p.about+", a b shorter than tol", p.b.Times(1e-6)
	case 3:
		A := t.plant(spectrum{outliers: []complex128{3, 4}}, 0, 1)
		p = t.pose("a start vector so near an eigenvector that the first ‖f‖ is just above tol", A, order, 2, 0, rule)
		p.b = A.turn(lecture.UnitVector(order, 0)).AddScaled(1e-7, p.b)
		p.tol = lecture.NewArnoldi(A, p.b).Run(1).F().Norm() / 1.2
	case 4 + breakdowns:
		schurOfJordanBlock(t, f)
		return
	case 5 + breakdowns:
		A := t.plant(spectrum{outliers: []complex128{3, 2.5, -200}}, 0, 1)
		p = t.pose("an unwanted eigenvalue far from the rest, which every restart must purge", A, order, 2, 1e-7, rule)
	default:
		p = t.poseBreakdown(t.round-4, inPlane, rule)
	}
	j, tol := 8+t.round%3, p.tol
	p.restarted(t, j, "Ritz values", func() *lecture.IRA {
		return lecture.NewIRA(p.a, p.b, lecture.Restart{Keep: p.k, Size: j, Rule: p.rule})
	})
	p.tol = tol // the library's residuals are those of eigenvectors, and no guide here
	solve := func(A operator) (X, S matrix) { return f(A, p.b, p.k, p.tol, j) }
	reached := t.judgeSchur(p, solve)
	if t.round < 2 { // Ask for a little more than was reached, so that a lax stopping test shows.
		p.tol = max(p.tol/1e3, reached/1.05)
		t.judgeSchur(p, solve)
	}
}

// schurOfJordanBlock asks for the Schur vectors of a defective eigenvalue. Rounding
// moves that far, so the values get a loose test of their own.
func schurOfJordanBlock(t *trial, f func(A operator, b vector, k int, tol float64, j int) (X, S matrix)) {
	const n, k, tol = 7, 4, 1e-10
	T := lecture.Diag(lecture.NewVector(1, 1, 1, 1, 0, -1, -2))
	for i := range n - 1 {
		T.Set(i, i+1, 1)
	}
	U, _ := t.matrix(n, n).QR()
	A, b, s := U.Mul(T).Mul(U.Adjoint()), t.matrix(n, 1).Col(0), &spy{budget: 3*n/2 + 10}
	p := &problem{about: "a matrix with a Jordan block, whose computed eigenvectors are nearly dependent",
		a: A, k: k, tol: tol, rule: lecture.LargestReal, values: T.Diagonal().Complex()}
	var X, S matrix
	fault := t.attempt(s, func() { X, S = f(s.watch(A), b, k, tol, n+2) })
	if fault == "" {
		_, fault = p.schurFault(X, S)
	}
	if fault == "" {
		fault = excess("the error of the diagonal of S", S.Diagonal().Sub(lecture.Ones(k)).Norm(), 1e-2)
	}
	t.reject(p, fault)
}

// judgeSchur is judge for a solver that returns a partial Schur form. It returns
// the norm of the residual.
func (t *trial) judgeSchur(p *problem, solve func(A operator) (X, S matrix)) (residual float64) {
	var X, S matrix
	s, cause := &spy{budget: p.budget}, ""
	fault := t.attempt(s, func() { X, S = solve(s.watch(p.a)) })
	if fault == "" {
		residual, fault = p.schurFault(X, S)
	}
	if fault == "" {
		fault = p.valueFault(S.Diagonal())
	}
	if p.path != nil && s.fault != borrowed {
		cause = p.path(s)
	}
	if restart, _, found := strings.Cut(cause, ", the basis is not that of ψ"); found { // in IRA's terms
		cause = restart + ", the new vectors are not those that follow from the wanted Schur vectors and the old f: test ‖AQ − QB − f c*‖ there"
	}
	p.run = p.compare(s, cause)
	t.reject(p, cause, fault)
	return residual
}

func (p *problem) schurFault(X, S matrix) (residual float64, fault string) {
	k, n := len(p.wanted()), p.a.Dim()
	if X.Rows() != n || X.Cols() != k || S.Rows() != k || S.Cols() != k {
		return 0, fmt.Sprintf("X is %d×%d and S is %d×%d, where %d×%d and %d×%d are due", X.Rows(), X.Cols(), S.Rows(), S.Cols(), n, k, k, k)
	}
	residual = lecture.Product(p.a, X).Sub(X.Mul(S)).Norm()
	return residual, cmp.Or(
		excess("the columns are not orthonormal: ‖X*X − I‖", lecture.LossOfOrthogonality(X), 1e-9),
		excess("the form has not converged: ‖AX − XS‖", residual, 1.02*p.tol),
		excess("S is not triangular: the part below its diagonal", below(S, 0), 1e-9*S.Norm()),
	)
}

// excess names a size that is over its limit, and is empty otherwise.
func excess(what string, size, limit float64) string {
	if atMost(size, limit) {
		return ""
	}
	return fmt.Sprintf("%s is %.2g", what, size)
}
