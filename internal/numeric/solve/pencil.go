package solve

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/sparse"
)

var (
	errSingularMass   = errors.New("the mass matrix is singular, so some eigenvalues are infinite: ask for those nearest to a shift, with the default method")
	errSingularPencil = errors.New("the matrix K − σM is singular for every σ, so any number is an eigenvalue: remove or fix the unknowns or motions that have neither stiffness nor mass")
)

// pencil is the problem K x = λ M x. The methods see M⁻¹K or (K − σM)⁻¹M, in the
// plain inner product. Symmetry comes back in at the end, with the projection.
type pencil struct {
	hermitian bool       // both K and M are
	massLU    *sparse.LU // once it is needed
}

// becomePencil makes the problem for K into that for M⁻¹K.
func (p *problem) becomePencil(mass *sparse.CSR) {
	k := p.Stored
	p.pencil = &pencil{hermitian: p.Hermitian && mass.HermitianByRows()}
	solve := func(y *dense.Vec, x dense.Vec) { p.pencil.massLU.Solve(y, x) }
	p.Matrix = Matrix{N: p.N, Apply: chain(p.Apply, solve), Diagonal: func() dense.Vec {
		d := k.Diagonal()
		for i := range d.Len() {
			if m := mass.At(i, i); m != 0 {
				d.Set(i, d.At(i)/m)
			}
		}
		return d
	}}
}

// factorMass makes products with M⁻¹K possible.
func (p *problem) factorMass() (err error) {
	if p.pencil.massLU != nil {
		return nil
	}
	p.pencil.massLU, err = sparse.Factor(p.ctx, p.mass, 0)
	if errors.Is(err, dense.ErrSingular) {
		return errSingularMass
	} else if err != nil {
		return fmt.Errorf("cannot factor the mass matrix: %w", err)
	}
	return nil
}

// transposed returns the product with F⁻ᵀaᵀ, given the factors of F and the product with a.
func transposed(lu *sparse.LU, a *sparse.Product) Product {
	return chain(a.Transposed().Prepare().Apply, conjugated(lu.SolveAdjoint))
}

// projectPencil returns the k best pairs from range(X), where X is orthonormal.
func (j *job) projectPencil(X dense.Mat) ([]Pair, error) {
	p := j.problem
	KX, MX := products(p.stiffness, X), products(p.weigh.Apply, X)
	if !KX.Data.Finite() {
		return nil, ErrNotFinite
	}
	var small []Pair
	definite := p.pencil.hermitian
	if definite {
		small, definite = reduceDefinite(X, KX, MX, 1e-13*p.massNorm)
	}
	if !definite {
		var err error
		if small, err = j.reduceGeneral(KX, MX); err != nil {
			return nil, err
		}
	}
	pairs := best(small, j.target.score, j.K)
	for i, q := range pairs {
		vector := lift(X, q.Vector())
		if definite { // the Rayleigh quotient takes out the rounding errors of the small problem
			var Ku dense.Vec
			u := vector()
			p.stiffness(&Ku, u)
			q.Value = complex(real(u.Dot(Ku))/real(u.Dot(p.weighted(u))), 0)
		}
		pairs[i] = p.assess(q.Value, vector)
	}
	return best(pairs, j.target.score, j.K), nil
}

// reduceDefinite is Rayleigh–Ritz for a Hermitian pencil, if the eigenvalues of X*MX
// exceed least. The values are then real, and the vectors X y are M-orthonormal.
func reduceDefinite(X, KX, MX dense.Mat, least float64) (small []Pair, definite bool) {
	C := dense.Mat{Rows: X.Cols} // C* X*MX C = I
	for _, g := range eigenpairs(inner(X, MX).HermitianPart()) {
		if !(real(g.Value) > least) {
			return nil, false
		}
		C.AppendScaled(1/math.Sqrt(real(g.Value)), g.Vector())
	}
	small = eigenpairs(C.Adjoint().Mul(inner(X, KX)).Mul(C).HermitianPart())
	for i, q := range small {
		small[i].Vector = func() dense.Vec { return C.MulVec(q.Vector()) }
	}
	return small, true
}

// reduceGeneral returns the eigenpairs of the T that minimises ‖KX − MX T‖.
func (j *job) reduceGeneral(KX, MX dense.Mat) ([]Pair, error) {
	Q, R := dense.GramSchmidt(MX)
	sizes, err := dense.SingularValues(R)
	if err != nil {
		return nil, ErrNotFinite
	}
	lu, err := dense.Factor(R)
	if finite := len(slices.DeleteFunc(sizes, func(s float64) bool { return s <= 1e-13*j.problem.massNorm })); finite < R.Cols || err != nil {
		return nil, j.whyInfinite(KX, MX, finite)
	}
	solve := func(y *dense.Vec, x dense.Vec) { *y = lu.Solve(x) }
	return eigenpairs(products(solve, inner(Q, KX))), nil
}

// whyInfinite explains an M X of too low a rank. The rank only bounds the number of
// finite values, since M does not annul all of a constraint's Jordan chain.
func (j *job) whyInfinite(KX, MX dense.Mat, rank int) error {
	p, n := j.problem, KX.Rows
	both := dense.Build(2*n, KX.Cols, func(row, col int) complex128 {
		if row < n {
			return KX.At(row, col) / complex(cmp.Or(p.least, 1), 0)
		}
		return MX.At(row-n, col) / complex(p.massNorm, 0)
	})
	_, R := dense.QR(both, both.Cols)
	if sizes, err := dense.SingularValues(R); err == nil && !p.uneven() && slices.Min(sizes) <= 1e-12 {
		return errSingularPencil
	}
	if !j.nearTarget() {
		return errSingularMass
	}
	return errFewFinite(min(rank, j.K-1))
}

func errFewFinite(count int) error {
	return fmt.Errorf("the mass matrix is singular, and only %d or fewer of the eigenvalues are finite: ask for fewer", count)
}

// normalize scales each vector so that u*Mu = 1, if the pencil is Hermitian and all
// of them allow it.
func (p *problem) normalize(pairs []Pair) {
	if p.pencil == nil || !p.pencil.hermitian {
		return
	}
	lengths := make([]float64, len(pairs))
	for i, q := range pairs {
		u := q.Vector()
		if lengths[i] = real(cmplx.Sqrt(complex(real(u.Dot(p.weighted(u))), 0))); lengths[i] == 0 || imag(q.Value) != 0 {
			return
		}
	}
	for i, q := range pairs {
		pairs[i].Residual /= lengths[i]
		pairs[i].Vector = func() dense.Vec {
			u := q.Vector().Clone()
			u.Div(lengths[i])
			return u
		}
	}
}
