package solve

import (
	"context"
	"errors"
	"math"

	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/sparse"
)

// Product sets y to the product of an operator with x. The two do not share storage.
type Product = func(y *dense.Vec, x dense.Vec)

// Matrix is what is known of A.
type Matrix struct {
	N         int
	Apply     Product
	Hermitian bool
	// Stored is nil unless the entries are at hand. Entries returns them in any
	// case, by n products if it must.
	Stored  *sparse.CSR
	Entries func() (*sparse.CSR, error)
	// Adjoint and Diagonal may be nil. Stored entries make the first needless.
	Adjoint  Product
	Diagonal func() dense.Vec
}

// stored describes a matrix by its entries.
func stored(a *sparse.CSR) Matrix {
	return Matrix{N: a.N, Apply: a.Apply, Hermitian: a.NearlyHermitian(), Stored: a, Diagonal: a.Diagonal}
}

// problem is the operator that the methods see, with its products counted: A
// itself, or M⁻¹K for a pencil.
type problem struct {
	Matrix
	*gauge
	pencil   *pencil
	original original        // if there are entries
	product  *sparse.Product // the same
	budget   *budget
	ctx      context.Context
}

func newProblem(A Matrix, plan plan, b *budget) (*problem, error) {
	if A.Stored == nil && plan.needsEntries() {
		if a, err := A.Entries(); err == nil {
			A.Stored, A.Hermitian = a, a.NearlyHermitian()
		} else if plan.Mass != nil {
			return nil, err
		}
	}
	var product *sparse.Product
	if A.Stored != nil {
		product = A.Stored.ProductBy(A.Apply)
		A.Apply = product.Apply
	}
	A.Apply = b.counted(A.Apply)
	p := &problem{Matrix: A, gauge: newGauge(A, plan.Mass, plan.Tol), original: newOriginal(A.Stored), budget: b, ctx: plan.Context}
	p.product = product
	if !(p.norm < math.Inf(1)) {
		return nil, ErrNotFinite
	}
	if p.Hermitian && p.Stored != nil && p.uneven() {
		p.Hermitian = p.Stored.HermitianByRows()
	}
	if plan.Mass != nil {
		p.becomePencil(plan.Mass)
	}
	return p, nil
}

// transpose returns the product with Aᵀ, or nil if there is none. Aᵀ has the
// eigenvalues of A, and the conjugates of its left eigenvectors.
func (p *problem) transpose() Product {
	switch {
	case p.pencil != nil:
		return p.budget.counted(transposed(p.pencil.massLU, p.product))
	case p.Stored != nil:
		return p.budget.counted(p.product.Transposed().Prepare().Apply)
	case p.Adjoint != nil:
		return p.budget.counted(conjugated(p.Adjoint))
	}
	return nil
}

// conjugated turns the product with A* into that with Aᵀ.
func conjugated(adjoint Product) Product {
	return func(y *dense.Vec, x dense.Vec) {
		adjoint(y, x.Conj())
		*y = y.Conj()
	}
}

// inverse is the operator (A − pole·I)⁻¹, or (K − pole·M)⁻¹M.
type inverse struct {
	pole  complex128
	apply Product
	lu    *sparse.LU
}

// invert factors A − σI, or a matrix beside it if that is singular.
func (p *problem) invert(sigma complex128) (*inverse, error) {
	if p.Hermitian {
		sigma = complex(real(sigma), 0) // the same eigenvalues are nearest
	}
	a := p.entries
	if a == nil {
		var err error
		if a, err = p.Entries(); err != nil {
			return nil, err
		}
	}
	lu, pole, err := sparse.FactorNear(p.ctx, a, p.mass, sigma, 1e-10)
	if p.pencil != nil && errors.Is(err, dense.ErrSingular) {
		return nil, errSingularPencil
	} else if err != nil {
		return nil, err
	}
	if p.pencil != nil {
		return &inverse{pole, p.budget.counted(chain(p.weigh.Prepare().Apply, lu.Solve)), lu}, nil
	}
	return &inverse{pole, p.budget.counted(lu.Solve), lu}, nil
}

// transposeInverse returns the inverse for the transposed problem, from the same factors.
func (p *problem) transposeInverse(v *inverse) *inverse {
	apply := conjugated(v.lu.SolveAdjoint)
	if p.pencil != nil {
		apply = transposed(v.lu, p.weigh)
	}
	return &inverse{pole: v.pole, apply: p.budget.counted(apply)}
}

// chain applies one operator and then another.
func chain(first, second Product) Product {
	var between dense.Vec
	return func(y *dense.Vec, x dense.Vec) {
		first(&between, x)
		second(y, between)
	}
}
