package solve

import (
	"math"
	"testing"

	"krylov/internal/numeric/dense"
	kit "krylov/internal/test/testkit"
)

// K = c·3I and M = c·I have the value 3, so θ = 3(1 + δ) has the relative residual δ, whatever c is.
func TestConvergenceDoesNotDependOnTheUnitOfMass(t *testing.T) {
	u := dense.Vec{R: []float64{0.6, 0, 0.8, 0, 0}}
	for _, c := range []float64{1e-9, 1e-3, 1, 1e3, 1e9} {
		g := jobFor(t, tridiagonal(5, 0, complex(3*c, 0), 0), tridiagonal(5, 0, complex(c, 0), 0), Request{K: 1, Tol: 1e-6}).problem
		for delta, converged := range map[float64]bool{0.9e-6: true, 1.1e-6: false} {
			p := g.assess(complex(3*(1+delta), 0), u.Clone)
			kit.Small(t, "the error in the residual", p.Residual/(3*c*delta)-1, 1e-8)
			kit.Small(t, "the error in the least error", p.leastError/(3*delta)-1, 1e-8)
			if p.Converged != converged || !math.IsNaN(p.Error) {
				t.Errorf("c = %g, δ = %g: %+v", c, delta, p)
			}
		}
	}
}

func TestAHugeRowExcusesOnlyItself(t *testing.T) {
	a := tridiagonal(3, 0, 1, 0)
	a.Val.Set(0, 1e30)
	g := jobFor(t, a, nil, Request{K: 1}).problem
	u := dense.Vec{R: []float64{0, 1, 0}}
	if g.assess(1.001, u.Clone).Converged || !g.assess(1+1e-9, u.Clone).Converged {
		t.Error("a residual of 1e-3 has converged, or one of 1e-9 has not")
	}
}
