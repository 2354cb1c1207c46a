package sparse

import (
	"context"
	"slices"

	"krylov/internal/base/memory"
	"krylov/internal/numeric/order"
)

// definiteWork is the most multiplications that PositiveDefinite spends.
const definiteWork = 2e9

// PositiveDefinite reports whether elimination on the diagonal of the Hermitian matrix a + slack·diag(a) finds only
// positive pivots. It also reports false if that would take too long or too much memory.
func (a *CSR) PositiveDefinite(ctx context.Context, slack float64) bool {
	if memory.Check("ordering the matrix", 250*float64(a.N)+60*float64(len(a.Col))) != nil {
		return false
	}
	if a.Val.IsReal() {
		return positivePivots(ctx, shifted(a, a.Val.R, 0), slack, func(x float64) bool { return x > 0 })
	}
	return positivePivots(ctx, shifted(a, a.Val.Complex(), 0), slack, func(z complex128) bool { return real(z) > 0 })
}

// positivePivots is factorColumns without a choice of pivots.
func positivePivots[T scalar](ctx context.Context, rows *lines[T], slack float64, positive func(T) bool) bool {
	n := rows.order()
	g, _ := square[T]{rows, rows.transposed(identity(n))}.graph()
	plan, err := order.Choose(ctx, g)
	if err != nil || plan.Work > definiteWork {
		return false
	}
	f := &columnFactors[T]{l: make([]column[T], n), u: make([]column[T], n), inverses: make([]T, n), work: make([]T, n),
		step: slices.Repeat([]int32{-1}, n)}
	s := &search[T]{columnFactors: f, seen: make([]int32, n), keep: make([]int32, n), pruned: make([]bool, n)}
	for k, j := range plan.Order {
		if k%16 == 0 && (interrupted(ctx) != nil || f.numbers.err != nil) {
			return false
		}
		index, values := rows.line(j)
		s.reach(int32(k), j, index)
		for p, i := range index {
			f.work[i] = values[p]
		}
		f.work[j] = times(1+slack, f.work[j])
		f.upper(k, s.done)
		if !positive(f.work[j]) {
			return false
		}
		f.lower(k, j, s.open)
		s.keep[k] = int32(len(f.l[k].rows))
		s.prune(f.u[k].rows, j)
	}
	return true
}
