package dense_test

import (
	"math"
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
			h := hessenbergOf(seeded(n, n, imaginary))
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

func hessenbergOf(full dense.Mat) dense.Mat {
	return dense.Build(full.Rows, full.Cols, func(i, j int) complex128 {
		return full.At(i, j) * complex(float64(min(1, max(0, j+2-i))), 0)
	})
}

func TestAnEigenvectorIsOneOrIsRefused(t *testing.T) {
	accepted, all := 0, 0
	for n := 2; n <= 30; n++ {
		h := hessenbergOf(seeded(n, n, float64(n%2)))
		h.Data.Scale(complex(math.Pow(10, float64(100*(n%3-1))), 0))
		values, _, err := dense.Estimates(h, false)
		kit.Must(t, err)
		for _, theta := range values {
			if _, ok := dense.Eigenvector(h, theta*(1+1e-9)); ok && n <= 10 {
				t.Errorf("order %d: a value that is off has passed", n)
			}
			y, ok := dense.Eigenvector(h, theta)
			if all++; ok {
				accepted++
				r := h.MulVec(y)
				r.Axpy(-theta, y)
				kit.Small(t, "the residual", r.Norm()/h.Data.Norm(), 1e-13)
				kit.Small(t, "‖y‖ − 1", y.Norm()-1, 1e-14)
			}
		}
	}
	if 10*accepted < 8*all {
		t.Errorf("only %d of %d were found", accepted, all)
	}
}

// The matrix with zeros on its diagonal and ones beside it has the eigenvalues 2 cos(jπ/(n+1)).
func TestTridiagonalAtAnyScale(t *testing.T) {
	const n = 50
	for _, scale := range []float64{1e-300, 1e-160, 1, 1e160, 1e300} {
		values, z, err := dense.Tridiagonal(make([]float64, n), slices.Repeat([]float64{scale}, n-1), dense.Eye(n))
		kit.Must(t, err)
		for j, value := range values {
			angle := float64(j+1) * math.Pi / (n + 1)
			kit.Small(t, "a value", value/scale-2*math.Cos(angle), 1e-14)
			kit.Small(t, "a last entry", cmplx.Abs(z.At(n-1, j))-math.Sqrt(2.0/(n+1))*math.Sin(angle), 1e-13)
		}
		kit.Small(t, "orthogonality", relative(z.Adjoint().Mul(z).Data, dense.Eye(n).Data), 1e-14)
	}
}

func TestGramSchmidtShowsADependentColumn(t *testing.T) {
	for _, imaginary := range []float64{0, 1} {
		m := seeded(200, 5, imaginary)
		q, r := dense.GramSchmidt(m)
		wantQ, wantR := dense.QR(m, m.Cols)
		kit.Small(t, "q", relative(q.Data, wantQ.Data), 1e-14)
		kit.Small(t, "r", relative(r.Data, wantR.Data), 1e-14)
		m.Data.Put(3*m.Rows, m.Col(1))
		q, r = dense.GramSchmidt(m)
		kit.Small(t, "m − q r", relative(q.Mul(r).Data, m.Data), 1e-15)
		kit.Small(t, "the pivot", cmplx.Abs(r.At(3, 3)), 1e-14)
	}
}
