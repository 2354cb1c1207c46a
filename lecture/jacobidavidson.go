package lecture

// Exact, as the number of inner steps, solves the correction equation by a
// sparse LU factorization of A − θI.
const Exact = 0

// JacobiDavidson is the method of section 7. It expands its subspace by a
// solution p ⟂ u of the correction equation
//
//	(I − uu*) (A − θI) (I − uu*) p = −r
//
// for the best Ritz pair (θ, u) and its residual r. Locked vectors are projected
// out along with u.
type JacobiDavidson struct {
	search
	inner int
}

// NewJacobiDavidson starts the method for A from b, which is its first step.
// inner is the number of GMRES steps for each correction, or Exact.
func NewJacobiDavidson(A Operator, b *Vector, inner int, options Search) *JacobiDavidson {
	require(inner >= 0, "cannot take %d inner steps", inner)
	jd := &JacobiDavidson{newSearch(A, b, options), inner}
	jd.step(b)
	return jd
}

// Correction returns the direction that the next step will add. Its products
// and solves are counted. It returns nil, and stops the method, if A − θI cannot
// be factored or a product is not finite.
func (jd *JacobiDavidson) Correction() *Vector {
	theta, _, r := jd.Current()
	Z := jd.deflated() // u, after any locked vectors
	if jd.inner != Exact {
		return jd.gmres(theta, Z, r.Scale(-1))
	}
	inverse, err := NewShiftInvert(jd.a, theta)
	if err != nil {
		jd.err = err
		return nil
	}
	jd.products += Z.Cols() + 1
	return projected(inverse.Apply, Z)(r.Scale(-1))
}

// gmres solves the correction equation roughly: it takes the p with the least
// residual in a small Krylov space of the equation's own operator.
func (jd *JacobiDavidson) gmres(theta complex128, Z *Matrix, rhs *Vector) *Vector {
	project := func(x *Vector) *Vector { return x.Sub(Z.Apply(Z.ApplyAdjoint(x))) }
	if jd.options.Preconditioner != nil {
		project = projected(jd.precondition, Z)
	}
	b := project(rhs)
	if !b.data.Finite() || b.Norm() == 0 {
		return b
	}
	p := NewArnoldi(MatrixFree(b.Len(), func(x *Vector) *Vector {
		return project(jd.a.Apply(x.Clone()).AddScaled(-theta, x))
	}), b).Run(jd.inner)
	jd.products += p.products
	if p.Steps() == 0 {
		jd.err = p.err
		return nil
	}
	y, err := p.HTilde().Solve(UnitVector(p.Steps()+1, 0)) // min ‖e₁ − H̃ y‖
	if err != nil || y.Norm() == 0 {
		return b // GMRES made no progress, but b is a new direction too
	}
	return p.q.view().Apply(y).Scale(complex(b.Norm(), 0))
}

// Step expands the subspace by the correction. It reports false once the best
// pair is exact, or if the correction lies in the subspace.
func (jd *JacobiDavidson) Step() bool {
	if jd.err != nil {
		return false
	}
	p := jd.Correction()
	return p != nil && jd.step(p)
}

// Run takes up to that many further steps, and returns jd.
func (jd *JacobiDavidson) Run(steps int) *JacobiDavidson {
	run(jd, steps)
	return jd
}

// String sums up the state in one line.
func (jd *JacobiDavidson) String() string { return summary("Jacobi–Davidson", jd) }
