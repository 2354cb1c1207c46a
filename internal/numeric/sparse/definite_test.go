package sparse_test

import (
	"math"
	"math/cmplx"
	"testing"

	. "krylov/internal/numeric/sparse"
)

// The Laplacian of a grid has the least eigenvalue 4 − 4cos(π/(side+1)), whatever phase its edges have.
func TestDefinitenessEndsAtTheLeastEigenvalue(t *testing.T) {
	const side = 12
	least := 4 - 4*math.Cos(math.Pi/(side+1))
	for _, phase := range []complex128{-1, 1i} {
		for shift, want := range map[float64]bool{0: true, least - 1e-10: true, least + 1e-10: false, 4: false} {
			var b Builder
			for i := range side * side {
				b.Add(i, i, complex(4-shift, 0))
				for _, j := range []int{i + 1, i + side} {
					if j < side*side && (j%side > 0 || j == i+side) {
						b.Add(i, j, phase)
						b.Add(j, i, cmplx.Conj(phase))
					}
				}
			}
			if got := b.Build(side*side).PositiveDefinite(t.Context(), 0); got != want {
				t.Errorf("phase %v, shift %g: %v", phase, shift, got)
			}
		}
	}
}
