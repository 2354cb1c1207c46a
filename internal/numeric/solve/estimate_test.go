package solve

import (
	"math"
	"math/cmplx"
	"testing"

	"krylov/internal/numeric/dense"
	kit "krylov/internal/test/testkit"
)

// mode returns growth^i sin(k i π/(n + 1)), and the cosine of that angle.
func mode(n, k int, growth float64) (u dense.Vec, cosine float64) {
	u, angle := dense.NewVec(n), float64(k)*math.Pi/float64(n+1)
	for i := range u.R {
		u.R[i] = math.Pow(growth, float64(i)) * math.Sin(float64(i+1)*angle)
	}
	u.Div(u.Norm())
	return u, math.Cos(angle)
}

// covers requires an estimate that is safe, and too large by that factor at most.
func covers(t *testing.T, estimate, wrong, factor float64) {
	t.Helper()
	if !(wrong <= estimate && estimate <= factor*wrong) {
		t.Errorf("the estimate is %.3g, and the error %.3g", estimate, wrong)
	}
}

func TestTheBoundUnderAShiftIsSharpInAnyUnits(t *testing.T) {
	const n = 50
	for _, c := range []complex128{1e-8, 1, 1e8} {
		for _, other := range []int{2, 5, n} {
			j := jobFor(t, tridiagonal(n, -1, 2, -1), tridiagonal(n, c, 4*c, c), Request{K: 1, Which: "SM"})
			kit.Must(t, j.factor(0))
			value := func(cosine float64) float64 { return (2 - 2*cosine) / (4 + 2*cosine) / real(c) }
			u, lowest := mode(n, 1, 1)
			v, _ := mode(n, other, 1)
			_, second := mode(n, 2, 1)
			u.Axpy(1e-4, v)
			j.frontier = -value(second)
			p := j.newRitzBlock(dense.Mat{Rows: n, Cols: 1, Data: u}).pairs[0]
			covers(t, p.Error, real(p.Value)-value(lowest), 3)

			j.frontier = math.Inf(1) // with no gap the bound is of first order
			p = j.newRitzBlock(dense.Mat{Rows: n, Cols: 1, Data: u}).pairs[0]
			covers(t, p.Error, real(p.Value)-value(lowest), 1e4)
		}
	}
}

// The vectors of tridiag(−g, 2, −1/g) grow like g^i, and the left ones fall so.
func TestTheEstimateByComponentsIgnoresADiagonalScaling(t *testing.T) {
	const n = 20
	for _, g := range []float64{1, 3} {
		for _, c := range []complex128{1e-6, 1e6} {
			j := jobFor(t, tridiagonal(n, complex(-g, 0), 2, complex(-1/g, 0)), tridiagonal(n, 0, c, 0), Request{K: 1, Which: "SM"})
			kit.Must(t, j.factor(0))
			u, cosine := mode(n, 1, g)
			y, _ := mode(n, 1, 1/g)
			lambda := complex(2-2*cosine, 0) / c
			p := j.problem.assess(lambda*(1+1e-9), u.Clone)
			covers(t, j.errorByComponents(p, leftVector{y: y, gap: cmplx.Abs(lambda)}), 1e-9*cmplx.Abs(lambda), 3)
			if estimate := j.errorByComponents(p, leftVector{y: y, gap: 1e-8 * cmplx.Abs(lambda)}); !math.IsInf(estimate, 1) {
				t.Errorf("a value in a cluster has the estimate %g", estimate)
			}
		}
	}
}

func TestTheEstimateByNormsIsWeightedByTheMass(t *testing.T) {
	const n = 20
	for _, c := range []complex128{1e-3, 1e3} {
		j := jobFor(t, tridiagonal(n, -1, 2, -1), tridiagonal(n, 0, c, 0), Request{K: 1})
		u, cosine := mode(n, 1, 1)
		lambda := complex(2-2*cosine, 0) / c
		p := j.problem.assess(lambda*(1+1e-6), u.Clone)
		covers(t, j.errorBy(p, j.problem.condition(u, u)), 1e-6*cmplx.Abs(lambda), 11)
	}
}

func TestAValueThatARivalBeatsIsWrongByThatMuch(t *testing.T) {
	j := jobFor(t, tridiagonal(5, -1, 2, -1), nil, Request{K: 2})
	j.rival = 2.5
	pairs := j.withRival(outcome{pairs: []Pair{{Value: 3}, {Value: 2}}}).pairs
	if pairs[0].Error != 0 || pairs[1].Error != 0.5 {
		t.Errorf("%+v", pairs)
	}
}

func TestASensitiveValueOnThePoleIsNotTrusted(t *testing.T) {
	j := jobFor(t, tridiagonal(50, 1, 2, 3), nil, Request{K: 1})
	j.inverse = &inverse{pole: 0.9}
	for _, c := range []struct {
		value           complex128
		err, leastError float64
		trusted         bool
	}{
		{0.9001, 6e-4, 1e-14, false}, {0.91, 6e-4, 1e-14, true}, {0.9, 1e-8, 1e-16, true}, {0.9001, 6e-4, 1e-4, true},
	} {
		pairs := []Pair{{Value: c.value, Error: c.err, leastError: c.leastError}}
		if j.distrustAtPole(pairs); (pairs[0].Error == c.err) != c.trusted {
			t.Errorf("%+v has the error %v", c, pairs[0].Error)
		}
	}
}
