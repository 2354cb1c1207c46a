package dense_test

import (
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"krylov/internal/numeric/dense"
	kit "krylov/internal/test/testkit"
)

func seeded(rows, cols int, imaginary float64) dense.Mat {
	r := rand.New(rand.NewPCG(uint64(rows), uint64(cols)))
	return dense.Build(rows, cols, func(int, int) complex128 { return complex(r.NormFloat64(), imaginary*r.NormFloat64()) })
}

func relative(x, y dense.Vec) float64 {
	d := x.Clone()
	d.Axpy(-1, y)
	return d.Norm() / y.Norm()
}

func TestTallOperationsAgreeWithGonum(t *testing.T) {
	for _, n := range []int{256, 1031, 23_457} {
		for kind := range 4 {
			m, x, v := seeded(n, 7, float64(kind%2)), seeded(n, 1, float64(kind/2)), seeded(7, 5, float64(kind/2))
			kit.Small(t, "m* x", relative(m.AdjMulVec(x.Data), m.Adjoint().Mul(x).Data), 1e-13)
			want := m.Mul(v)
			kit.Small(t, "m v", relative(m.MulVec(v.Col(0)), want.Col(0)), 1e-15)
			m.MulInPlace(0, v)
			kit.Small(t, "m v in place", relative(m.Data, want.Data), 1e-15)
		}
	}
}

func TestEstimatesAndInvariantAgreeWithEig(t *testing.T) {
	for n := 1; n <= 30; n++ {
		for _, imaginary := range []float64{0, 1} {
			full := seeded(n, n, imaginary)
			h := dense.Build(n, n, func(i, j int) complex128 { return full.At(i, j) * complex(float64(min(1, max(0, j+2-i))), 0) })
			want, vectors, err := dense.Eig(h, true)
			kit.Must(t, err)
			values, last, err := dense.Estimates(h, false)
			kit.Must(t, err)
			kit.Small(t, "the values", kit.Mismatch(values, want), 1e-10)
			for i, v := range values {
				j := slices.IndexFunc(want, func(w complex128) bool { return cmplx.Abs(v-w) <= 1e-10 })
				kit.Small(t, "a last entry", last[i]-cmplx.Abs(vectors.At(n-1, j)), 1e-9)
			}
			z, leading, err := dense.Invariant(h, func(v complex128) float64 { return real(v) }, (n+2)/3)
			kit.Must(t, err)
			kit.Small(t, "the leading values", kit.Mismatch(leading, want[:z.Cols]), 1e-10)
			kit.Small(t, "invariance", relative(z.Mul(z.Adjoint().Mul(h.Mul(z))).Data, h.Mul(z).Data), 1e-13)
		}
	}
}

func TestEveryWidthOfAProductInPlaceAgreesWithGonum(t *testing.T) {
	for cols := 1; cols <= 27; cols++ {
		for kind := range 3 {
			m, v := seeded(32+cols, 27, float64(min(kind, 1))), seeded(27, cols, float64(kind/2))
			want := m.Mul(v)
			m.MulInPlace(0, v)
			kit.Small(t, "m v in place", relative(m.Data, want.Data), 1e-15)
		}
	}
}

func TestQuickEigAgreesWithGonum(t *testing.T) {
	for n := 1; n <= 66; n++ {
		a := seeded(n, n, 0).HermitianPart()
		want, vectors, err := dense.Eig(a, true)
		kit.Must(t, err)
		values, z, err := dense.QuickEig(a)
		kit.Must(t, err)
		kit.Small(t, "the values", relative(dense.Vec{C: values}, dense.Vec{C: want}), 1e-14)
		kit.Small(t, "the vectors", relative(z.Data, vectors.Data), 1e-11)
	}
}

func TestAHugeEigenvalueExcusesNoAsymmetryAmongSmallOnes(t *testing.T) {
	h := dense.Build(6, 6, func(i, j int) complex128 { return complex(float64(max(0, 2-(i-j)*(i-j))), 0) })
	h.Set(0, 0, 1e16)
	if !h.NearlyTridiagonal() {
		t.Errorf("%v is tridiagonal", h)
	}
	if h.Set(2, 5, 1e-9); h.NearlyTridiagonal() {
		t.Errorf("%v is not tridiagonal", h)
	}
}
