package sparse

import (
	"context"
	"errors"
	"math"

	"krylov/internal/base/halt"
	"krylov/internal/base/memory"
	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/order"
)

const (
	// threshold is how much smaller than the largest entry of its column a pivot
	// may be. Insisting on the largest would spoil the fill-reducing order.
	threshold = 0.01
	// denseFrom is the work for each entry of L from which dense blocks are faster.
	denseFrom = 20
	// denseSpeed is about how many times faster they multiply than sparse columns.
	denseSpeed = 20
)

// LU factors a − σI, in the symmetric form where that exists and pays. It is not
// safe for concurrent use.
type LU struct {
	real    *system[float64]
	complex *system[complex128]
}

// Factor returns the factorization of a − σI, dense.ErrSingular, a refusal for
// want of memory, or the error of ctx.
func Factor(ctx context.Context, a *CSR, sigma complex128) (lu *LU, err error) {
	if err := memory.Check("ordering the matrix", 250*float64(a.N)+60*float64(len(a.Col))); err != nil {
		return nil, err
	}
	lu = &LU{}
	if a.Val.IsReal() && imag(sigma) == 0 {
		lu.real, err = newSystem(ctx, shifted(a, a.Val.R, real(sigma)))
	} else {
		lu.complex, err = newSystem(ctx, shifted(a, a.Val.Complex(), sigma))
	}
	if err != nil {
		return nil, err
	}
	return lu, nil
}

// Fill returns the number of entries in both factors, also if only one is stored.
func (lu *LU) Fill() int {
	if lu.real != nil {
		return lu.real.factors.fill()
	}
	return lu.complex.factors.fill()
}

// Solve sets x to (a − σI)⁻¹ b. The two must not share storage.
func (lu *LU) Solve(x *dense.Vec, b dense.Vec) { lu.solve(x, b, false) }

// SolveAdjoint sets x to (a − σI)⁻* b. The two must not share storage.
func (lu *LU) SolveAdjoint(x *dense.Vec, b dense.Vec) { lu.solve(x, b, true) }

func (lu *LU) solve(x *dense.Vec, b dense.Vec, adjoint bool) {
	x.Reshape(b.Len(), lu.real != nil && b.IsReal())
	switch {
	case lu.real == nil:
		lu.complex.solve(x.C, b.Complex(), adjoint)
	case b.IsReal():
		lu.real.solve(x.R, b.R, adjoint)
	default:
		re, im := b.Parts()
		lu.real.solve(re.R, re.R, adjoint)
		lu.real.solve(im.R, im.R, adjoint)
		for i := range x.C {
			x.C[i] = complex(re.R[i], im.R[i])
		}
	}
}

// factors solve with a matrix or its transpose, in place, with the equations and unknowns in the order of their steps.
type factors[T scalar] interface {
	steps() (rows, cols []int32)
	solve(x []T)
	solveTransposed(x []T)
	fill() int
	leftDiagonal() bool // whether any pivot is not a single diagonal entry
}

// factorize picks sparse columns or dense blocks. The plan is for a + aᵀ, and much
// overstates the work if few entries are mirrored, so columns then get a try.
func factorize[T scalar](ctx context.Context, a square[T], kind symmetry, g order.Graph, mirrored bool) (factors[T], error) {
	plan, err := order.Choose(ctx, g)
	if err != nil {
		return nil, err
	}
	thin := plan.Work < denseFrom*plan.Entries
	if thin && kind != general {
		if f, err := factorLDL(ctx, a.cols, kind, plan); !errors.Is(err, errNeedsPivoting) {
			return f, err
		}
	}
	if thin || !mirrored {
		budget := plan.Work / denseSpeed
		if thin || frontsFit[T](plan, kind) != nil {
			budget = math.Inf(1)
		}
		if f, err := factorColumns(ctx, a.cols, plan.Order, budget); !errors.Is(err, errTooDense) {
			return f, err
		}
	}
	return factorFronts(ctx, a, kind, plan)
}

func interrupted(ctx context.Context) error {
	halt.Check()
	return ctx.Err()
}
