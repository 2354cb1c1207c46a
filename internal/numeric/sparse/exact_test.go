package sparse_test

import (
	"math"
	"testing"

	"krylov/internal/numeric/dense"
	. "krylov/internal/numeric/sparse"
	kit "krylov/internal/test/testkit"
)

// (1 + h)(1 − h) − 1 is −h², of which a plain product keeps nothing.
func TestAnExactProductSurvivesCancellation(t *testing.T) {
	const h = 0x1p-40
	for _, phase := range []complex128{1, 1i} {
		var b Builder
		b.Add(0, 0, phase*(1+h))
		b.Add(0, 1, -phase)
		var y dense.Vec
		b.Build(2).ApplyExactly(&y, dense.VecOf([]complex128{phase * (1 - h), phase}))
		if y.At(0) != -h*h*phase*phase {
			t.Errorf("%v", y.At(0))
		}
	}
}

func TestEqualEntriesAreRoundedAlike(t *testing.T) {
	u := dense.Vec{R: []float64{1, 1, 0}}
	spring := func(diagonal, small complex128) float64 {
		var b Builder
		for _, e := range []Entry{{0, 0, diagonal}, {0, 1, -0.3}, {1, 0, -0.3}, {1, 1, 0.3}, {0, 2, small}} {
			b.Add(e.Row, e.Col, e.Value)
		}
		return b.Build(3).Rounding()(u) / dense.Eps
	}
	kit.Small(t, "the rounding of equal entries", spring(0.3, 0.1), 0)
	kit.Small(t, "that of different ones, less 0.6", spring(complex(math.Nextafter(0.3, 1), 0), 0.1)-0.6, 1e-9)
	kit.Small(t, "that beside a swallowed entry, less 0.6", spring(0.3, 1e-17)-0.6, 1e-9)
}
