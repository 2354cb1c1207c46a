package dense_test

import (
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	. "krylov/internal/numeric/dense"
	kit "krylov/internal/test/testkit"
)

func random(t *rapid.T, r, c int) Mat {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
	im := float64(rapid.IntRange(0, 1).Draw(t, "complex"))
	return Build(r, c, func(_, _ int) complex128 { return complex(rng.NormFloat64(), im*rng.NormFloat64()) })
}

func distance(a, b Mat) float64 {
	d := a.Clone()
	d.Data.Axpy(-1, b.Data)
	return d.Data.Norm()
}

func promoted(m Mat) Mat {
	m = m.Clone()
	m.Data.Promote()
	return m
}

// checkEig checks every residual, and returns the eigenvalues.
func checkEig(t kit.T, a Mat) ([]complex128, Mat) {
	t.Helper()
	values, v, err := Eig(a, true)
	kit.Must(t, err)
	for i, lambda := range values {
		r := a.MulVec(v.Col(i))
		r.Axpy(-lambda, v.Col(i))
		kit.Small(t, "‖Av − λv‖", r.Norm(), 1e-13*a.Data.Norm())
		kit.Small(t, "‖v‖ − 1", v.Col(i).Norm()-1, 1e-14)
	}
	return values, v
}

// embedded returns, by gonum, the eigenvalues of a together with their conjugates.
func embedded(t kit.T, a Mat) []complex128 {
	n := a.Rows
	g := mat.NewDense(2*n, 2*n, nil)
	for i := range n {
		for j := range n {
			c := a.At(i, j)
			g.Set(i, j, real(c))
			g.Set(n+i, n+j, real(c))
			g.Set(n+i, j, imag(c))
			g.Set(i, n+j, -imag(c))
		}
	}
	var e mat.Eigen
	if !e.Factorize(g, mat.EigenNone) {
		t.Fatalf("gonum failed")
	}
	return e.Values(nil)
}

func TestProductsMatchTheirDefinition(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(0, 9)
		r, k, c := size.Draw(t, "r"), size.Draw(t, "k"), 1+size.Draw(t, "c")
		a, b := random(t, r, k), random(t, k, c)
		want := Build(r, c, func(i, j int) (sum complex128) {
			for l := range k {
				sum += a.At(i, l) * b.At(l, j)
			}
			return sum
		})
		kit.Small(t, "Mul", distance(a.Mul(b), want), 1e-13)
		kit.Small(t, "MulVec", distance(Mat{r, 1, a.MulVec(b.Col(0))}, want.Leading(1)), 1e-13)
		kit.Small(t, "AdjMulVec", distance(Mat{r, 1, a.Adjoint().AdjMulVec(b.Col(0))}, want.Leading(1)), 1e-13)
	})
}

func TestSchurAndEig(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 25).Draw(t, "n")
		a := promoted(random(t, n, n))
		reference := embedded(t, a)
		scale := complex(rapid.SampledFrom([]float64{1, 1e-150, 1e150}).Draw(t, "scale"), 0)
		a.Data.Scale(scale)
		tri, z, err := Schur(a, true)
		kit.Must(t, err)
		kit.Small(t, "Z*Z − I", distance(z.Adjoint().Mul(z), Eye(n)), 1e-13)
		kit.Small(t, "AZ − ZT", distance(a.Mul(z), z.Mul(tri)), 1e-14*a.Data.Norm())
		for j := range n {
			kit.Small(t, "T below the diagonal", tri.Col(j).View(j+1, n).Norm(), 0)
		}
		values, _ := checkEig(t, a)
		for i := range values {
			values[i] /= scale
		}
		kit.Small(t, "distance from gonum's eigenvalues", kit.Mismatch(values, reference), 1e-10)
	})
}

func TestHermitianEig(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 25).Draw(t, "n")
		u, _ := QR(random(t, n, n), n)
		d := NewMat(n, n)
		want := make([]complex128, n)
		for i := range want {
			want[i] = complex(float64(rapid.IntRange(-3, 3).Draw(t, "λ")), 0) // with repeats
			d.Set(i, i, want[i])
		}
		values, v := checkEig(t, u.Mul(d).Mul(u.Adjoint()))
		kit.Small(t, "eigenvalue error", kit.Mismatch(values, want), 1e-13)
		kit.Small(t, "V*V − I", distance(v.Adjoint().Mul(v), Eye(n)), 1e-13)
		if !VecOf(values).IsReal() {
			t.Fatalf("complex eigenvalues %v", values)
		}
	})
}

func TestEigWhereShiftedQRCycles(t *testing.T) {
	blocks, cycle := NewMat(8, 8), NewMat(8, 8)
	var nearOnes, roots []complex128
	for i := range 8 {
		blocks.Set(i, i^1, 1)
		cycle.Set((i+1)%8, i, 1)
		roots = append(roots, cmplx.Rect(1, math.Pi*float64(i)/4))
	}
	for i, w := range []complex128{1, 1i, -1, -1i} {
		blocks.Set((2*i+2)%8, 2*i+1, 0.001)
		nearOnes = append(nearOnes, cmplx.Sqrt(1+0.001*w), -cmplx.Sqrt(1+0.001*w))
	}
	for _, c := range []struct {
		a    Mat
		want []complex128
	}{{blocks, nearOnes}, {cycle, roots}} {
		for _, a := range []Mat{c.a, promoted(c.a)} {
			values, _ := checkEig(t, a)
			kit.Small(t, "eigenvalue error", kit.Mismatch(values, c.want), 1e-13)
		}
	}
}

func TestEigOfDefectiveZeroAndBadMatrices(t *testing.T) {
	for _, lambda := range []complex128{0, 2i} {
		jordan := promoted(NewMat(40, 40))
		checkEig(t, jordan)
		for i := range 40 {
			jordan.Set(i, i, lambda)
			jordan.Set(i, min(i+1, 39), jordan.At(i, min(i+1, 39))+complex(float64(min(1, 39-i)), 0))
		}
		values, _ := checkEig(t, jordan)
		kit.Small(t, "eigenvalue error", cmplx.Abs(values[0]-lambda), 0)
	}
	bad := Eye(3)
	bad.Set(0, 1, cmplx.NaN())
	if _, _, err := Eig(bad, true); err == nil {
		t.Error("no error for NaN")
	}
}

func TestComplexEigOnAnAcousticsMatrix(t *testing.T) {
	if kit.Sweep(true, false) {
		t.Skip("the largest of the complex matrices waits for KRYLOV_TEST_WIDE")
	}
	ref := kit.Shared(t, "young1c")
	a := NewMat(ref.N, ref.N)
	for _, e := range ref.Entries {
		a.Set(e.Row, e.Col, e.Value)
	}
	values, _, err := Eig(a, false)
	kit.Must(t, err)
	kit.Small(t, "distance from LAPACK", kit.Mismatch(values, ref.Values), 1e-13*a.Data.Norm())
}

func TestTridiagonalMatchesGonum(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 30).Draw(t, "n")
		entry := rapid.SampledFrom([]float64{0, 1, -1, 2.5, 1e-9, -1e-17, 0.3})
		d, e := rapid.SliceOfN(entry, n, n).Draw(t, "d"), rapid.SliceOfN(entry, n-1, n-1).Draw(t, "e")
		a := NewMat(n, n)
		for i := range n {
			a.Set(i, i, complex(d[i], 0))
			if i > 0 {
				a.Set(i, i-1, complex(e[i-1], 0))
				a.Set(i-1, i, complex(e[i-1], 0))
			}
		}
		values, v, err := Tridiagonal(d, e, Eye(n))
		kit.Must(t, err)
		want, _ := checkEig(t, a)
		for i := range n {
			kit.Small(t, "eigenvalue error", values[i]-real(want[i]), 1e-13)
			r := a.MulVec(v.Col(i))
			r.Axpy(complex(-values[i], 0), v.Col(i))
			kit.Small(t, "residual", r.Norm(), 1e-13)
		}
		_, last, err := Tridiagonal(d, e, Eye(n).Slice(n-1, n, 0, n))
		kit.Must(t, err)
		kit.Small(t, "last row alone", distance(last, v.Slice(n-1, n, 0, n)), 0)
	})
}

func TestQRAndSingularValues(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		r := rapid.IntRange(1, 20).Draw(t, "rows")
		c := rapid.IntRange(1, r).Draw(t, "cols")
		width := rapid.IntRange(c, r).Draw(t, "width")
		a := random(t, r, c)
		if rapid.Bool().Draw(t, "dependent") {
			a.Data.Put(0, a.Col(c-1))
		}
		q, tri := QR(a, width)
		kit.Small(t, "Q*Q − I", distance(q.Adjoint().Mul(q), Eye(width)), 1e-13)
		kit.Small(t, "QR − A", distance(q.Leading(c).Mul(tri), a), 1e-13)
		s, err := SingularValues(a)
		kit.Must(t, err)
		squares, _ := checkEig(t, a.Adjoint().Mul(a))
		for i := range c {
			kit.Small(t, "σ² − λ(A*A)", s[i]*s[i]-real(squares[i]), 1e-13*s[0]*s[0])
			kit.Small(t, "phase of R's diagonal", cmplx.Phase(tri.At(i, i)), 0)
		}
	})
}

func TestLU(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 25).Draw(t, "n")
		a, b := random(t, n, n), random(t, n, 1)
		a.Set(0, 0, 0) // forces a row exchange
		lu, err := Factor(a)
		kit.Must(t, err)
		x := lu.Solve(b.Data)
		kit.Small(t, "Ax − b", distance(Mat{n, 1, a.MulVec(x)}, b), 1e-14*a.Data.Norm()*x.Norm())
		a.Data.Put(0, NewVec(n))
		if _, err := Factor(a); !errors.Is(err, ErrSingular) {
			t.Fatalf("a zero column gave %v", err)
		}
	})
}

func TestNormNeitherOverflowsNorUnderflows(t *testing.T) {
	for _, s := range []float64{1e-310, 1e-200, 1, 1e200} {
		for _, v := range []Vec{{R: []float64{3 * s, 4 * s}}, {C: []complex128{complex(3*s, 4*s)}}} {
			kit.Small(t, "relative error", v.Norm()/(5*s)-1, 1e-13)
			v.Div(v.Norm())
			kit.Small(t, "norm after Div", v.Norm()-1, 1e-13)
		}
	}
}

func TestSymmetricValuesOverAHugeRange(t *testing.T) {
	for _, sizes := range [][2]float64{{1, 1e-200}, {1e200, 1}, {1e300, 1e-20}, {1e-170, 1e-300}} {
		a := Build(6, 6, func(i, j int) complex128 { // two blocks with the stencil (1, 2, 1)
			if i/3 != j/3 {
				return 0
			}
			return complex(sizes[i/3]*(2-math.Abs(float64(i-j))), 0)
		})
		values, _, err := Eig(a, false)
		kit.Must(t, err)
		for i, got := range values {
			kit.Small(t, "a relative error", real(got)/sizes[i/3]/(2+math.Sqrt2*float64(1-i%3))-1, 1e-14)
		}
	}
}

func TestAWholeSweepIsItsRotationsOneByOne(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 22).Draw(t, "n")
		h, v, gap := random(t, n, n), Eye(n), rapid.IntRange(0, n).Draw(t, "a zero below the diagonal")
		for j := range n {
			for i := j + 1; i < n; i++ {
				if i > j+1 || j == gap {
					h.Set(i, j, 0)
				}
			}
		}
		mu := random(t, 1, 1).At(0, 0)
		double, wantH, wantV := h.IsReal() && imag(mu) != 0, h.Clone(), v.Clone()
		rotations := NewChase(&h, &v, mu, double).Finish()
		for c := NewChase(&wantH, &wantV, mu, double); c.Rotate(); {
			rotations--
		}
		kit.Small(t, "the difference", distance(h, wantH)+distance(v, wantV)+math.Abs(float64(rotations)), 1e-11)
	})
}
