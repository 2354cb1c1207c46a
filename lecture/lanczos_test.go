package lecture_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"pgregory.net/rapid"

	kit "krylov/internal/test/testkit"
	. "krylov/lecture"
	"krylov/lecture/gallery"
)

func TestLanczosRelation(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		A, b := drawProblem(t, 2, true)
		mode := rapid.SampledFrom([]Reorthogonalization{Plain, Full, Selective}).Draw(t, "mode")
		l := NewLanczos(A, b, mode).Run(rapid.IntRange(1, A.Dim()-1).Draw(t, "k"))
		Q, k := l.Q(), l.Steps()
		// Selective changes f by what it finds, which is of size √ε.
		tol := map[Reorthogonalization]float64{Plain: 1e-13, Full: 1e-13, Selective: 1e-6}[mode]
		same(t, "AQ − QT − f eᵀ", A.Mul(Q), Q.Mul(l.T()).Add(lastColumn(l.F(), k)), tol)
		parallel(t, "q₁ against b", Q.Col(0), b, 1e-15)
		if !l.T().IsReal() || Q.IsReal() != (b.IsReal() && (A.IsReal() || k == 1)) {
			t.Fatal("real data left real arithmetic")
		}
		if mode != Plain {
			kit.Small(t, "Q*Q − I", LossOfOrthogonality(Q), tol)
		}
	})
}

func TestLanczosIsRayleighRitzOnTheKrylovSpace(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		A, b := drawProblem(t, 2, true)
		l := NewLanczos(A, b, Full).Run(rapid.IntRange(1, A.Dim()-1).Draw(t, "k"))
		r := NewRayleighRitz(A, l.Q())
		kit.Small(t, "‖T_kc‖ − β", r.Tkc().Norm()-l.Beta(), 1e-13)
		want := r.Ritz()
		for i, p := range l.Ritz() {
			kit.Small(t, "Ritz value error", cmplx.Abs(p.Value-want[i].Value), 1e-13)
			kit.Small(t, "residual from β", p.Residual-p.TrueResidual(A), 1e-13)
		}
	})
}

func TestRemark4Interlacing(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		A, b := drawProblem(t, 2, true)
		l := NewLanczos(A, b, Full).Run(100)
		stopped(t, l, ErrInvariant)
		history := l.History()
		for k := 1; k < len(history); k++ {
			now := history[k].Values
			for i, before := range history[k-1].Values {
				kit.Small(t, "violation", max(0, real(before-now[i]), real(now[i+1]-before)), 1e-13)
			}
		}
		kit.Small(t, "error after n steps", l.Ritz().Values().Sub(Spectrum(A)).Norm(), 1e-12)
	})
}

func TestRemark5Ghosts(t *testing.T) {
	A, b := outliers(), RandomVector(300, 1)
	plain, full, selective := NewLanczos(A, b, Plain).Run(80), NewLanczos(A, b, Full).Run(80), NewLanczos(A, b, Selective).Run(80)
	if len(plain.Ghosts()) < 4 || LossOfOrthogonality(plain.Q()) < 0.9 {
		t.Errorf("plain Lanczos has %d ghosts", len(plain.Ghosts()))
	}
	for _, g := range plain.Ghosts() {
		kit.Small(t, "ghost's distance from an outlier", kit.Mismatch([]complex128{g.Value}, []complex128{3, 2.5}), 1e-7)
	}
	kit.Small(t, "ghosts", float64(len(full.Ghosts())+len(selective.Ghosts())), 0)
	kit.Small(t, "loss with Full", LossOfOrthogonality(full.Q()), 1e-14)
	kit.Small(t, "loss with Selective", LossOfOrthogonality(selective.Q()), 1e-6)
	kit.Small(t, "Selective against Full", selective.Ritz().Values().Sub(full.Ritz().Values()).Norm(), 1e-11)
	if plain.Projections() != 0 || full.Projections() != 80*81/2 || selective.Projections() > full.Projections()/10 {
		t.Errorf("projections: %d, %d, %d", plain.Projections(), full.Projections(), selective.Projections())
	}
}

func TestADoubleEigenvalueIsNoGhost(t *testing.T) {
	A := gallery.Hermitian(append(gallery.Linspace(0, 1, 98), 3, 3), 1)
	l := NewLanczos(A, RandomVector(100, 2), Full).Run(50)
	kit.Small(t, "second copy of 3", cmplx.Abs(l.Ritz()[1].Value-3), 1e-12)
	kit.Small(t, "ghosts", float64(len(l.Ghosts())), 0)
}

func TestLanczosFindsClosedForms(t *testing.T) {
	for _, A := range []Operator{gallery.Laplacian1D(80), gallery.Laplacian2D(12, 13), gallery.MagneticRing(70, 1), gallery.ClusteredDiagonal(48, 0.1, 100, 0.9)} {
		for _, mode := range []Reorthogonalization{Full, Selective} {
			got, err := Converge(NewLanczos(A, RandomVector(A.Dim(), 3), mode), LargestReal, 3, 1e-9, A.Dim())
			kit.Must(t, err)
			kit.Small(t, "eigenvalue error", got.Values().Sub(Spectrum(A).Slice(0, 3)).Norm(), 1e-11)
		}
	}
}

func TestLargestEigenvalueOfSharedMatrices(t *testing.T) {
	for _, name := range kit.Sample(4, []string{"1138_bus", "bcspwr10", "bcsstk01", "cryg2500", "dw2048", "karate", "lund_a", "mhd1280b",
		"nos1", "olm1000", "plskz362", "rdb800l", "west0067", "west0479", "young1c"}) {
		t.Run(name, func(t *testing.T) {
			A, ref := shared(t, name)
			b := RandomVector(ref.N, 1)
			var m Method = NewArnoldi(A, b)
			if IsHermitian(A) {
				m = NewLanczos(A, b, Full)
			}
			radius := cmplx.Abs(best(ref.Values, LargestModulus, 1)[0])
			top := Pair{Residual: math.Inf(1)}
			for top.Residual > 1e-9*radius && m.Err() == nil {
				for range 40 {
					m.Step()
				}
				top = m.Ritz().Best(LargestModulus, 1)[0]
			}
			i := slices.Index(ref.Values, best(ref.Values, Nearest(top.Value), 1)[0])
			tol := 1e-9 * radius * ref.Conditions[i]
			kit.Small(t, "distance from LAPACK", cmplx.Abs(top.Value-ref.Values[i]), tol)
			kit.Small(t, "distance from the spectral radius", cmplx.Abs(top.Value)-radius, tol)
		})
	}
}
