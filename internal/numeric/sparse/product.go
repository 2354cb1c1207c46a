package sparse

import (
	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/simd"
)

// Product multiplies by a matrix.
type Product struct {
	a        *CSR
	plain    func(*dense.Vec, dense.Vec)
	quick    func(y, x []float64)
	prepared bool
}

// Product returns the product with a.
func (a *CSR) Product() *Product { return a.ProductBy(a.Apply) }

// ProductBy returns one that leaves the work to apply, unless it has a quicker form.
func (a *CSR) ProductBy(apply func(*dense.Vec, dense.Vec)) *Product {
	return &Product{a: a, plain: apply}
}

// Transposed returns the product with aᵀ, which is p itself if a is real and symmetric.
func (p *Product) Transposed() *Product {
	if p.a.Val.IsReal() && p.a.mirrors(func(int, int, complex128) bool { return false }) {
		return p
	}
	return p.a.Transpose().Product()
}

// Prepare is for a product that will be used a dozen times or more. It spends memory on a quicker form of a matrix
// that is not huge, and returns p.
func (p *Product) Prepare() *Product {
	if a := p.a; !p.prepared && simd.HasStripes() && a.Val.IsReal() && a.N >= 32 && len(a.Col) <= 2<<20 {
		p.quick, p.prepared = a.quickForm(), true
	}
	return p
}

// Apply sets y to a x. The quicker forms round as CSR.Apply does.
func (p *Product) Apply(y *dense.Vec, x dense.Vec) {
	if p.quick == nil || !x.IsReal() {
		p.plain(y, x)
		return
	}
	y.Reshape(p.a.N, true)
	p.quick(y.R, x.R[:p.a.N])
}

// quickForm returns the product by stripes or by bundles, or nil if neither suits.
func (a *CSR) quickForm() func(y, x []float64) {
	if s := a.striped(); s != nil {
		return func(y, x []float64) { s.apply(a, y, x) }
	}
	if b := a.bundled(); b != nil {
		return b.apply
	}
	return nil
}
