package lecture_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	kit "krylov/internal/test/testkit"
	. "krylov/lecture"
	"krylov/lecture/gallery"
)

// spirals is block diagonal, with each value and its conjugate in a block that is not normal.
func spirals(values ...complex128) (k known) {
	for _, z := range values {
		i, re, im := len(k.spectrum), complex(real(z), 0), complex(imag(z), 0)
		k.entries = append(k.entries, Entry{i, i, re}, Entry{i, i + 1, 2 * im}, Entry{i + 1, i, -im / 2}, Entry{i + 1, i + 1, re})
		k.spectrum = append(k.spectrum, z, cmplx.Conj(z))
	}
	return k
}

// The first search cannot see the hidden pair, so its shifts may damp it. The check starts with those shifts.
func TestOldShiftsHideNoValueFromTheCheck(t *testing.T) {
	for which, hidden := range map[string][]complex128{"LM": {1.051i, -1.06 + 0.01i}, "LR": {1.041 + 0.01i, 1.05 + 3i}} {
		for seed := range 10 {
			values := []complex128{1.2 + 0.1i, cmplx.Rect(1.05, 0.14)}
			for _, z := range RandomComplexVector(100, seed).Complex() {
				values = append(values, z/complex(1+cmplx.Abs(z), 0))
			}
			start := NewVector(append(RandomVector(2*len(values), seed).Real(), 0, 0)...)
			right(t, spirals(append(values, hidden[seed%2])...), 4, Options{Which: which, Start: start, Seed: seed})
		}
	}
}

func TestLargeBlocksAreTriedTogether(t *testing.T) {
	block := func(seed int, outliers ...complex128) known {
		return knownOf(gallery.RandomWithOutliers(80, outliers, seed))
	}
	distinct := stacked(true, block(1, 3, 2+1i, 2-1i), block(2, 2.5, -2.7))
	s := right(t, distinct, 5, Options{})
	if byBlocks := right(t, distinct, 5, Options{Size: 20}); s.Products >= byBlocks.Products {
		t.Errorf("%d products, against %d block by block", s.Products, byBlocks.Products)
	}
	// Equal blocks make each eigenvalue defective, and together they would lose half the digits.
	s = right(t, stacked(true, block(1, 3, 2.5), block(1, 3, 2.5)), 4, Options{})
	kit.Small(t, "the largest error", slices.Max(s.Errors), 1e-9)
}

func TestConjugatePairsHaveVectorsOfTheirOwn(t *testing.T) {
	problem := knownOf(gallery.RandomWithOutliers(120, []complex128{1 + 2i, 1 - 2i, -2 + 2i, -2 - 2i}, 1))
	for _, problem := range []known{problem, problem.inUnits(func(i int) float64 { return float64(i%7 - 3) })} {
		s, A := right(t, problem, 4, Options{}), problem.matrix()
		for _, p := range s.Pairs {
			p.Vector().Set(0, 1e6) // the caller's own copy
		}
		for _, p := range s.Pairs {
			kit.Small(t, "the true residual", p.TrueResidual(A), 2*p.Residual+1e-10)
		}
	}
}

// Short chains that go both ways, joined one way into a ring. Evening out each chain alone leaves a worse scaling than none.
func TestMixedUnitsInARingOfChains(t *testing.T) {
	const n = 39
	for seed := range 20 {
		B, powers := Diag(RandomVector(n, seed)), RandomVector(n, seed+100).Real()
		for i := range n {
			if B.Set(i, (i+1)%n, 1); (i+1)%3 != 0 {
				B.Set(i+1, i, 1)
			}
		}
		problem := known{spectrum: B.Eigen().Values().Complex()}
		for at := range n * n {
			problem.entries = append(problem.entries, Entry{at / n, at % n, B.At(at/n, at%n)})
		}
		problem = problem.inUnits(func(i int) float64 { return 7 * powers[i] })
		right(t, problem, 4, Options{})
	}
}

// A real restart keeps the conjugates of the values that it keeps, which for LI are none of the wanted ones.
func TestARealStartForTheTopmostValues(t *testing.T) {
	for seed := range 30 {
		values := RandomComplexVector(8, seed).Complex()
		problem := spirals(values...)
		for i, x := range RandomVector(40, seed).Real() {
			problem.entries = append(problem.entries, Entry{16 + i, 16 + i, complex(3*x, 0)})
			problem.spectrum = append(problem.spectrum, complex(3*x, 0))
		}
		right(t, problem, 1+seed%3, Options{Which: "LI", Start: Ones(56)})
	}
}

// Two Markov chains with a weak link make 1 a defective eigenvalue, which a single start vector sees as a simple one.
func TestAWeakJordanBlockShowsInTheError(t *testing.T) {
	for seed := range 40 {
		first, second := periodic(1, 45, seed, true), periodic(1, 45, seed+seed%2, true)
		problem := stacked(false, first, second)
		problem.entries[len(problem.entries)-1].Value = complex(math.Pow(10, float64(-3-seed%6)), 0)
		for _, problem := range []known{problem, problem.rotated(seed)} {
			s := honest(t, problem.matrix(), 1, Options{Seed: seed}, problem.spectrum)
			kit.Small(t, "the error", cmplx.Abs(s.Pairs[0].Value-1), s.Errors[0])
		}
	}
}
