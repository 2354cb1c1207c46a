package lecture_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	kit "krylov/internal/test/testkit"
	. "krylov/lecture"
	"krylov/lecture/gallery"
)

func TestRowsBlocksAndEntrywiseProducts(t *testing.T) {
	A := ZeroMatrix(3, 3)
	A.SetBlock(1, 1, NewComplexMatrix([][]complex128{{1, 2i}, {3, 4}}))
	kit.Small(t, "row", A.Row(1).Sub(NewComplexVector(0, 1, 2i)).Norm(), 0)
	A.SetBlock(0, 0, A)
	kit.Small(t, "squares", A.MulElem(A).Row(1).Sub(NewVector(0, 1, -4)).Norm(), 0)
	x, y := NewVector(1, 6, -2), NewVector(2, 3, 4)
	kit.Small(t, "product", x.MulElem(y).Sub(NewVector(2, 18, -8)).Norm(), 0)
	kit.Small(t, "quotient", Columns(x).DivElem(Columns(y)).Col(0).Sub(NewVector(0.5, 2, -0.5)).Norm(), 0)
	if q := x.DivElem(ZeroVector(3)); !q.IsReal() || !math.IsInf(q.Real()[2], -1) {
		t.Errorf("x / 0 is %v", q)
	}
	kit.Panics(t, func() { A.Row(3) }, "row 3", "3×3")
	kit.Panics(t, func() { A.SetBlock(2, 0, Identity(2)) }, "2×2", "(2, 0)", "3×3")
	kit.Panics(t, func() { x.MulElem(Ones(2)) }, "3 and 2")
	kit.Panics(t, func() { A.DivElem(ZeroMatrix(1, 9)) }, "3×3", "1×9")
}

func TestKroneckerProductsAndSparseSums(t *testing.T) {
	A, B, x, y := RandomComplexMatrix(3, 3, 1), RandomMatrix(4, 4, 2), RandomVector(3, 3), RandomVector(4, 4)
	kron := func(x, y *Vector) *Vector {
		z := ZeroVector(12)
		for i := range 12 {
			z.Set(i, x.At(i/4)*y.At(i%4))
		}
		return z
	}
	kit.Small(t, "(A⊗B)(x⊗y) − Ax⊗By", Kron(A, B).Apply(kron(x, y)).Sub(kron(A.Apply(x), B.Apply(y))).Norm(), 1e-13)

	T := gallery.Laplacian1D(5)
	grid := Kron(T, Identity(5)).Add(Kron(Identity(5), T))
	if rest := grid.Sub(gallery.Laplacian2D(5, 5)).Entries(); len(rest) != 0 {
		t.Errorf("the Laplacian differs by %v", rest)
	}
	kit.Small(t, "multiples", ToMatrix(T.Times(2).Scale(1i).Shift(3)).Sub(ToMatrix(T).Scale(2i).Shift(3)).Norm(), 0)
	kit.Panics(t, func() { grid.Add(T) }, "25 and 5")
}

func TestSVD(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		size, seed := rapid.IntRange(0, 9), rapid.IntRange(0, 1000).Draw(t, "seed")
		m, n, rank := size.Draw(t, "m"), size.Draw(t, "n"), size.Draw(t, "rank")
		random := rapid.SampledFrom([]func(int, int, int) *Matrix{RandomMatrix, RandomComplexMatrix}).Draw(t, "kind")
		scale := rapid.SampledFrom([]float64{1, 1e-200, 1e200}).Draw(t, "scale")
		A := random(m, rank, seed).Mul(random(rank, n, seed+1))
		if m >= n && rapid.Bool().Draw(t, "equal values") {
			A, _ = A.QR()
		}
		U, sigma, V := A.Times(scale).SVD()
		values := NewVector(sigma...).Over(scale)
		kit.Small(t, "A − UΣV*", U.Mul(Diag(values)).Mul(V.Adjoint()).Sub(A).Norm(), 1e-14*A.Norm())
		kit.Small(t, "orthogonality", LossOfOrthogonality(U)+LossOfOrthogonality(V), 2e-14)
		kit.Small(t, "values", values.Sub(NewVector(A.SingularValues()...)).Norm(), 1e-14*A.Norm())
		if slices.Reverse(sigma); !slices.IsSorted(sigma) {
			t.Errorf("not in order: %v", sigma)
		}
	})
}

func TestTheDriversOldNamesSayWhereToLook(t *testing.T) {
	for _, name := range []string{"solver", "solver.round", "round.lock", "watch.extend"} {
		kit.Contains(t, string(Source(name)), name, "internal/numeric/solve")
	}
}
