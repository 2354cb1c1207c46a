package sparse

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"krylov/internal/numeric/dense"
)

// FactorNear factors a − σ·mass, where a nil mass is the identity. If that is
// exactly singular it moves σ, at first by nudge times a typical row of a. It
// returns the shift that it factored.
func FactorNear(ctx context.Context, a, mass *CSR, sigma complex128, nudge float64) (*LU, complex128, error) {
	factor, name := func() (*LU, error) { return Factor(ctx, a, sigma) }, "A − σI"
	if mass != nil {
		factor, name = func() (*LU, error) { return Factor(ctx, a.Plus(-sigma, mass), 0) }, "K − σM"
	}
	lu, err := factor()
	for ; errors.Is(err, dense.ErrSingular) && nudge < 10; nudge *= 100 {
		sigma += complex(nudge*a.typicalRow(), 0)
		lu, err = factor()
	}
	if err != nil {
		return nil, sigma, fmt.Errorf("lecture: cannot factor %s: %w", name, err)
	}
	return lu, sigma, nil
}

// Plus returns a + c b, which is a itself if c is 0.
func (a *CSR) Plus(c complex128, b *CSR) *CSR {
	if c == 0 {
		return a
	}
	if a.Val.IsReal() && b.Val.IsReal() && slices.Equal(a.Ptr, b.Ptr) && slices.Equal(a.Col, b.Col) { // as for finite elements
		values := a.Val.Clone()
		if values.Axpy(c, b.Val); !slices.Contains(values.R, 0) && !slices.Contains(values.C, 0) {
			return &CSR{N: a.N, Ptr: a.Ptr, Col: a.Col, Val: values}
		}
	}
	size := max(len(a.Col), len(b.Col))
	sum := &CSR{N: a.N, Ptr: make([]int, 1, a.N+1), Col: make([]int32, 0, size)}
	sum.Val.R = dense.NewVec(size).R[:0]
	for i := range a.N {
		for k, l := a.Ptr[i], b.Ptr[i]; k < a.Ptr[i+1] || l < b.Ptr[i+1]; {
			j, v := min(a.columnAt(k, i), b.columnAt(l, i)), complex(0, 0)
			if a.columnAt(k, i) == j {
				v, k = a.Val.At(k), k+1
			}
			if b.columnAt(l, i) == j {
				v, l = v+c*b.Val.At(l), l+1
			}
			if v != 0 {
				sum.Val.Push(v)
				sum.Col = append(sum.Col, j)
			}
		}
		sum.Ptr = append(sum.Ptr, len(sum.Col))
	}
	return sum
}

// columnAt returns the column of entry k, or N if row i has ended.
func (a *CSR) columnAt(k, i int) int32 {
	if k < a.Ptr[i+1] {
		return a.Col[k]
	}
	return int32(a.N)
}

// typicalRow returns the lower quartile of the row sums that are not zero, which
// penalty rows do not disturb. It is 1 for the zero matrix.
func (a *CSR) typicalRow() float64 {
	rows, _ := a.Sums()
	if rows = slices.DeleteFunc(rows, func(x float64) bool { return x == 0 }); len(rows) == 0 {
		return 1
	}
	slices.Sort(rows)
	return rows[len(rows)/4]
}
