package solve

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"krylov/internal/numeric/dense"
	kit "krylov/internal/test/testkit"
)

// someShifts are spread over the interval from 1 to 2, and a third of them are conjugate pairs.
func someShifts() (shifts []complex128) {
	for i := range 30 {
		_, u := math.Modf(float64(i) * math.Phi)
		if shifts = append(shifts, complex(1+u, 0)); i%3 == 0 {
			shifts = append(shifts, complex(2-u, -0.1), complex(2-u, 0.1))
		}
	}
	return shifts
}

// The witness relies on the roots and the norm for the very polynomial that has made the vector.
func TestAHeadStartKnowsItsPolynomial(t *testing.T) {
	for _, rival := range []complex128{2.2, 2.1 + 0.3i} {
		j, found := planted(t, 9, rival, 0, Request{})
		b := j.fresh(found)
		before, shifts := b.Clone(), someShifts()
		s := j.headStart(j.problem.Apply, found.x, b, shifts, []complex128{2.5}, 10)
		if len(s.roots) != len(shifts) || s.q.IsReal() != (imag(rival) == 0) {
			t.Fatalf("%d of %d roots, real: %v", len(s.roots), len(shifts), s.q.IsReal())
		}
		growth := math.Log10(cmplx.Abs(s.q.At(1)/before.At(1)) * before.Norm())
		kit.Small(t, "the error of log|p|", dense.LogProduct(rival, s.roots)-s.norm-growth, 1e-12)
		kit.Small(t, "the locked part", cmplx.Abs(s.q.At(0)), 1e-15)
	}
}

func TestAHeadStartEndsBeforeAFarValueDrownsTheWantedOne(t *testing.T) {
	j, found := planted(t, 9, -50, 0, Request{})
	s := j.headStart(j.problem.Apply, found.x, j.fresh(found), someShifts(), []complex128{2.5}, 1000)
	if loss := s.norm - dense.LogProduct(2.5, s.roots); len(s.roots) == 0 || loss > 3 {
		t.Errorf("%d roots lose %.1f digits", len(s.roots), loss)
	}
}

func TestAHeadStartCanBeStopped(t *testing.T) {
	j, found := planted(t, 9, 2.2, 0, Request{Progress: func(Status) bool { return false }})
	s := j.headStart(j.problem.Apply, found.x, j.fresh(found), slices.Repeat(someShifts(), 10), []complex128{2.5}, 10)
	if len(s.roots) > 20 || !j.budget.stopped() {
		t.Errorf("it went on for %d products", len(s.roots))
	}
}
