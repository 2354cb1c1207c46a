package sparse

import (
	"context"
	"errors"

	"krylov/internal/base/memory"
	"krylov/internal/numeric/order"
	"krylov/internal/numeric/simd"
)

// ldlFactors holds a = L D Lᵀ or L D L*, in the order of a plan, by sparse columns. Since no pivot leaves the diagonal,
// the pattern is known beforehand, and it takes half the work and memory of columnFactors.
type ldlFactors[T scalar] struct {
	ptr            []int // of the columns of L, below its unit diagonal
	rows, order    []int32
	values         []T
	inverses, work []T // the first are those of the pivots
	kind           symmetry
}

var errNeedsPivoting = errors.New("a diagonal entry is too small to be a pivot")

func (f *ldlFactors[T]) fill() int          { return 2*len(f.values) + len(f.order) }
func (f *ldlFactors[T]) leftDiagonal() bool { return false }

// factorLDL finds L a row at a time. The pattern of each is a union of paths in the elimination tree.
func factorLDL[T scalar](ctx context.Context, cols *lines[T], kind symmetry, plan *order.Plan) (*ldlFactors[T], error) {
	if err := memory.Check("the factorization", float64(4+8*words[T]())*plan.Entries); err != nil {
		return nil, err
	}
	parent, counts := plan.Tree()
	n, step := len(parent), order.Inverse(plan.Order)
	f := &ldlFactors[T]{ptr: make([]int, n+1), order: plan.Order, inverses: make([]T, n), work: make([]T, n), kind: kind}
	for k, count := range counts {
		f.ptr[k+1] = f.ptr[k] + int(count) - 1
	}
	f.rows, f.values = make([]int32, f.ptr[n]), make([]T, f.ptr[n])
	filled, seen, pattern, pivots := make([]int32, n), make([]int32, n), make([]int32, n), make([]T, n)
	for k := range int32(n) {
		if k%16 == 0 {
			if err := interrupted(ctx); err != nil {
				return nil, err
			}
		}
		top := n // the pattern grows downwards from the end, while each path is gathered at the start
		index, values := cols.line(plan.Order[k])
		for p, i := range index {
			if i = step[i]; i <= k {
				f.work[i] = values[p]
			}
			length := 0
			for ; i < k && seen[i] != k; i = parent[i] {
				pattern[length], seen[i] = i, k
				length++
			}
			for ; length > 0; length, top = length-1, top-1 {
				pattern[top-1] = pattern[length-1]
			}
		}
		if !f.addRow(k, pattern[top:], filled, pivots) {
			return nil, errNeedsPivoting
		}
	}
	return f, nil
}

// addRow turns column k of a, which is in work, into row k of L and its pivot. It reports whether they are stable.
func (f *ldlFactors[T]) addRow(k int32, pattern, filled []int32, pivots []T) bool {
	y, pivot := f.work, f.work[k]
	for _, i := range pattern {
		from, end := f.ptr[i], f.ptr[i]+int(filled[i])
		(&column[T]{f.rows[from:end], f.values[from:end]}).subtract(y, y[i])
		entry := y[i]
		if f.kind == hermitian {
			entry = conj(entry)
		}
		if entry /= pivots[i]; !(threshold*size(entry) < 1) {
			return false
		}
		pivot -= entry * y[i]
		f.rows[end], f.values[end], y[i] = k, entry, 0
		filled[i]++
	}
	if f.kind == hermitian {
		pivot = times(0.5, pivot+conj(pivot))
	}
	y[k], pivots[k], f.inverses[k] = 0, pivot, 1/pivot
	return pivot != 0
}

func (f *ldlFactors[T]) steps() (rows, cols []int32) { return f.order, f.order }

func (f *ldlFactors[T]) solve(x []T) {
	simd.SolveLower(x, f.ptr, f.rows, f.values)
	for k, inverse := range f.inverses {
		x[k] *= inverse
	}
	f.mirror(x)
	simd.SolveLowerTransposed(x, f.ptr, f.rows, f.values)
	f.mirror(x)
}

func (f *ldlFactors[T]) solveTransposed(x []T) {
	f.mirror(x)
	f.solve(x)
	f.mirror(x)
}

func (f *ldlFactors[T]) mirror(x []T) {
	if f.kind == hermitian {
		conjugate(x)
	}
}
