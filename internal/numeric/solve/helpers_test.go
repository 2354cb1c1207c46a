package solve

import (
	"testing"

	"krylov/internal/numeric/sparse"
	kit "krylov/internal/test/testkit"
)

// tridiagonal is Toeplitz.
func tridiagonal(n int, below, on, above complex128) *sparse.CSR {
	var b sparse.Builder
	for i := range n {
		if b.Add(i, i, on); i > 0 {
			b.Add(i, i-1, below)
			b.Add(i-1, i, above)
		}
	}
	return b.Build(n)
}

// jobFor has no methods to run, so it serves the stages that judge pairs. The mass may be nil.
func jobFor(t *testing.T, k, mass *sparse.CSR, r Request) *job {
	t.Helper()
	r.Mass = mass
	j, err := newJob(stored(k), r, nil, newBudget(r, k.N))
	kit.Must(t, err)
	return j
}
