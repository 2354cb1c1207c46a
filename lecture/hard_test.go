package lecture_test

// Inputs that have broken other eigensolvers. Each is tried at an order that is
// solved densely, and at orders or subspace sizes that make Eigs iterate.

import (
	"math"
	"math/cmplx"
	"runtime"
	"slices"
	"testing"

	kit "krylov/internal/test/testkit"
	. "krylov/lecture"
	"krylov/lecture/gallery"
)

// filled returns the values, and then the last again until there are n.
func filled(n int, values ...complex128) []complex128 {
	return append(values, slices.Repeat(values[len(values)-1:], n-len(values))...)
}

func TestBreakdownAtEveryStep(t *testing.T) {
	for seed := range 40 {
		for _, o := range []Options{{Seed: seed}, {Seed: seed, SkipVerify: true}, {Seed: seed, Sigma: 1}} {
			solves(t, Identity(100), 6, o, filled(100, 1), 1e-15)
		}
	}
}

func TestTheSameSeedGivesTheSameVectorsOnAnyCores(t *testing.T) {
	for _, A := range []Operator{Identity(100), gallery.Diagonal(append(gallery.Linspace(0, 1, 30_000), 2, 2, 3))} {
		vectors := func(cores, seed int) *Matrix {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
			s, err := Eigs(A, 3, Options{Seed: seed})
			kit.Must(t, err)
			return s.Vectors()
		}
		if first := vectors(1, 7); first.Sub(vectors(4, 7)).FrobeniusNorm() != 0 || first.Sub(vectors(1, 8)).FrobeniusNorm() == 0 {
			t.Error("the vectors must depend on the seed, and on nothing else")
		}
	}
}

func TestZeroAndLowRank(t *testing.T) {
	for _, n := range []int{4, 5, 60} {
		for _, method := range methods {
			for _, o := range []Options{{Method: method, Size: 3}, {Method: method, Which: "SM"}} {
				solves(t, ZeroMatrix(n, n), 1, o, filled(n, 0), 0)
			}
		}
		for seed := range 30 {
			u := RandomVector(n, seed)
			if seed == 0 {
				u = NewVector(gallery.Linspace(1, float64(n), n)...)
			}
			A := Columns(u).Mul(Columns(u).Adjoint())
			solves(t, A, 1, Options{Size: 3, Seed: seed}, filled(n, u.Dot(u), 0), 1e-14)
			solves(t, A, 3, Options{Seed: seed}, filled(n, u.Dot(u), 0), 1e-14)
		}
	}
}

func TestRepeatedEigenvalues(t *testing.T) {
	for _, n := range []int{20, 200} {
		ring := gallery.MagneticRing(n, 0)
		for seed := range 5 {
			for _, o := range []Options{{}, {Size: 11}, {Which: "SR"}, {Which: "SR", Size: 11}, {Which: "SM"}, {Which: "SM", Size: 11}} {
				o.Seed = seed
				solves(t, ToMatrix(ring).Scale(0.5), 5, o, Spectrum(ring).Scale(0.5).Complex(), 1e-12)
			}
		}
	}
}

func TestTheKrylovSpaceEndsEarly(t *testing.T) {
	for _, n := range []int{4, 80} {
		ones, d := Columns(NewVector(gallery.Linspace(1, 1, n)...)), filled(n, 1, 1, 0)
		Q := Identity(n).Sub(ones.Mul(ones.Adjoint()).Scale(complex(2/float64(n), 0)))
		for _, o := range []Options{{}, {Size: 3}, {Size: 3, SkipVerify: true}, {Which: "SR", Size: 3}, {Which: "SM", Size: 3}} {
			solves(t, Q.Mul(Diag(NewComplexVector(d...))).Mul(Q), 2, o, d, 1e-14)
		}
	}
}

func TestSingularAndNearlySingularShifts(t *testing.T) {
	for _, n := range []int{10, 100} {
		for _, size := range []int{0, 5} {
			singular := NewSparse(n-4, []Entry{{0, 0, 5}, {5, 5, 5}, {0, 2, 1}, {2, 0, 1}, {2, 5, 1}, {5, 2, 1}, {0, 3, -1}, {3, 0, -1}, {3, 5, -1}, {5, 3, -1}})
			solves(t, singular, 1, Options{Which: "SM", Size: size}, Spectrum(singular).Complex(), 1e-14)
			near := Identity(n)
			near.Set(0, 1, 1-1e-12)
			near.Set(1, 0, 1-1e-12)
			solves(t, near, 3, Options{Which: "SM", Size: size}, filled(n, 1e-12, 2-1e-12, 1), 2e-15)
		}
	}
	for _, A := range []*gallery.Matrix{gallery.Laplacian2D(15, 15), gallery.ConvectionDiffusion(12, 13, 0.2, 0.1), gallery.MarkovChain(60, 0.48), gallery.RandomWithOutliers(90, nil, 1)} {
		spectrum := Spectrum(A).Complex()
		for _, i := range []int{0, 7, 30} {
			for _, off := range []complex128{0, 1e-14, 1e-11, 1e-8, 1e-5} {
				solves(t, A, 5, Options{Sigma: spectrum[i] + off}, spectrum, 1e-9)
			}
		}
	}
}

func TestAnyCountInOrder(t *testing.T) {
	A := gallery.Laplacian1D(101)
	stored := ToMatrix(A).Scale(1i).Scale(1i)
	for _, k := range []int{1, 33, 49, 50, 99, 100, 101} {
		for _, method := range []string{"", "ira"} {
			solves(t, stored, k, Options{Which: "SR", Method: method}, Spectrum(A).Scale(-1).Complex(), 1e-13)
		}
	}
}

func TestScaleChangesNothing(t *testing.T) {
	for _, A := range []*gallery.Matrix{gallery.Laplacian1D(100), gallery.ConvectionDiffusion(10, 11, 0.1, 0.2), gallery.MagneticRing(60, 1)} {
		for _, c := range kit.Sweep([]complex128{1e-200, 1e200}, []complex128{1e-200, 1e-30, 1, 1e30, 1e200}) {
			for _, o := range []Options{{}, {Which: "SM"}, {Method: "jd"}, {Method: "olsen"}, {Method: "irha"}, {Size: 200}} {
				solves(t, ToMatrix(A).Scale(c), 3, o, Spectrum(A).Scale(c).Complex(), 1e-9)
			}
		}
	}
}

// The large eigenvalues converge at once, and as shifts they spoil the restart.
func TestAGradedSpectrum(t *testing.T) {
	var values []float64
	for i := range 47 {
		values = append(values, math.Ldexp(1, -i))
	}
	A := gallery.Diagonal(values)
	for seed := 180; seed < 190; seed++ {
		if s, err := Eigs(A, 1, Options{Which: "SR", Seed: seed, MaxProducts: 4000}); err == nil {
			kit.Small(t, "the least eigenvalue", real(s.Pairs[0].Value), 1e-12)
		}
	}
	solves(t, A, 2, Options{Which: "SR"}, Spectrum(A).Complex(), 1e-12)
}

func TestShiftedQRCycles(t *testing.T) {
	for _, blocks := range []int{4, 12} {
		n := 2 * blocks
		var entries []Entry
		var spectrum []complex128
		for b := range blocks {
			entries = append(entries, Entry{2 * b, 2*b + 1, 1}, Entry{2*b + 1, 2 * b, 1}, Entry{2 * b, (2*b + n - 1) % n, 0.001})
			root := cmplx.Sqrt(1 + cmplx.Rect(0.001, 2*math.Pi*float64(b)/float64(blocks)))
			spectrum = append(spectrum, root, -root)
		}
		for _, k := range []int{1, 4, n} {
			for _, o := range []Options{{}, {Which: "LR", Method: "ira"}, {Sigma: 1.001, Size: k + 3}} {
				solves(t, NewSparse(n, entries), k, o, spectrum, 1e-9)
			}
		}
	}
}
