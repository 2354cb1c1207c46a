package check

// The checks of sheet 15, on blocks and LOBPCG.

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"krylov/lecture"
	"krylov/lecture/gallery"
)

func init() {
	reals("block-dimension", blockDimension)
	define("extend-basis", 6, false, extendBasis)
	staged("own-lobpcg", ownLOBPCG,
		stage{4, "the method on a real pencil", []int{0}},
		stage{2, "tiny and large norms, and blocks of other sizes and lengths", []int{1, 2, 5}},
		stage{1, "residuals that vanish or are dependent", []int{3, 4}},
	)
}

func blockDimension(t *trial, f func(eigenvalues []float64, p int) int) {
	values := []float64{0.5, -2, 0.5, 0, 2, 0.5, 0.25, 0.5, -2}
	for _, x := range t.uniforms(t.n, -3, 3) {
		values = append(values, math.Round(x))
	}
	switch t.round {
	case 1: // Close is not equal.
		values = append(values, 0.5001, 0.5002, -2.0001)
	case 2:
		values = slices.Repeat(values[:1], t.n)
	}
	for _, p := range []int{1, 2, 3, 4, 7, 30} {
		// The limit is the sum of the projections of the block on the eigenspaces.
		X, want := t.matrix(len(values), p), 0
		for _, lambda := range slices.Compact(slices.Sorted(slices.Values(values))) {
			E := lecture.ZeroMatrix(len(values), len(values))
			for i, value := range values {
				if value == lambda {
					E.Set(i, i, 1)
				}
			}
			want += len(slices.DeleteFunc(E.Mul(X).SingularValues(), func(s float64) bool { return s < 1e-10 }))
		}
		got := f(values, p)
		That(got == want, fmt.Sprintf("for p = %d and the eigenvalues %v, the dimension is not %d: how much of each eigenspace does the block see?", p, values, got))
	}
}

func extendBasis(t *trial, f func(M operator, V, W matrix) matrix) {
	// M = C*C, so that lengths and angles are the usual ones after a product with C.
	scale := []float64{1, 1e-6, 1e6, 1, 1, 1}[t.round]
	C := t.general().Shift(-2).Times(scale)
	Q, _ := t.matrix(t.n, []int{2, 0, 2, 1, t.n - 2, 3}[t.round]).QR()
	V := lecture.ZeroMatrix(t.n, 0)
	for _, q := range columns(Q) {
		v, err := C.Solve(q)
		That(err == nil, fmt.Sprint(err))
		V = V.Append(v)
	}
	x, y, z := t.vector(), t.vector(), t.vector()
	W, kept, hint := lecture.Columns(x, y, z), []int{0, 1, 2}, "every column has something new"
	switch t.round {
	case 1:
		W, hint = lecture.Columns(x.Times(1e-14), y.Times(1e14), z), "a tiny column may still be wholly new"
	case 2:
		W, kept = lecture.Columns(lecture.ZeroVector(t.n), x, V.Col(1).Times(1e9).Add(x), y), []int{1, 3}
		hint = "a column is zero, and another is a combination of earlier ones"
	case 3:
		W, kept = lecture.Columns(x, x.Add(y.Times(1e-12)), x.Add(z.Times(1e-8))), []int{0, 2}
		hint = "of one column about 1e-12 is new, and of another about 1e-8"
	case 4:
		kept, hint = []int{0, 1}, "two columns fill the whole space"
	case 5:
		W, kept, hint = V.Mul(t.matrix(3, 2)), nil, "no column has anything new"
	}
	got, old := f(counted(C.Adjoint().Mul(C), unlimited), V, W), V.Cols()
	That(got.Rows() == t.n && got.Cols() == old+len(kept), fmt.Sprintf("the result is %d×%d, and should be %d×%d: %s", got.Rows(), got.Cols(), t.n, old+len(kept), hint))
	t.small("the change in the old columns", scale*got.Slice(0, t.n, 0, old).Sub(V).FrobeniusNorm(), "V must stay as it is")
	t.within("‖V*MV − I‖", lecture.LossOfOrthogonality(C.Mul(got)), 1e-12, "take every inner product with M, and make two passes")
	for i, column := range kept {
		w := lecture.Columns(W.Col(column).Unit())
		t.within("the part of a column of W outside the basis so far", outside(w, got.Slice(0, t.n, 0, old+i+1)), 1e-11, "take the columns in turn")
	}
}

// A pencil is K = C* Λ C and M = C* C, with the preconditioner C⁻¹ Γ C⁻*. Λ and Γ
// are diagonal, and C is a diagonal matrix between two unitary ones. In the
// coordinates y = Cx the problem is the ordinary one of Λ.
type pencil struct {
	lambda, gamma, d, dInverse *gallery.Matrix
	left, right                planted
}

// pencil returns one with these lowest eigenvalues and the rest between 8 and 1000,
// all times stiff. The norm of M is of the order of mass².
func (t *trial) pencil(lowest []float64, stiff, mass float64) *pencil {
	lambda, gamma := t.uniforms(order, math.Log(8), math.Log(1000)), t.uniforms(order, 1, 2)
	d, dInverse := t.uniforms(order, mass/2, 2*mass), make([]float64, order)
	for i := range order {
		if lambda[i] = math.Exp(lambda[i]); i < len(lowest) {
			lambda[i] = lowest[i]
		}
		gamma[i] /= math.Abs(lambda[i]) + 1
		lambda[i] *= stiff
		dInverse[i] = 1 / d[i]
	}
	return &pencil{gallery.Diagonal(lambda), gallery.Diagonal(gamma), gallery.Diagonal(d), gallery.Diagonal(dInverse),
		planted{mirrors: []vector{t.direction()}}, planted{mirrors: []vector{t.direction()}}}
}

func (c *pencil) to(x vector) vector        { return c.left.turn(c.d.Apply(c.right.turn(x))) }
func (c *pencil) toAdjoint(y vector) vector { return c.right.turn(c.d.Apply(c.left.turn(y))) }
func (c *pencil) from(y vector) vector      { return c.right.turn(c.dInverse.Apply(c.left.turn(y))) }

func (c *pencil) stiffness(x vector) vector { return c.toAdjoint(c.lambda.Apply(c.to(x))) }
func (c *pencil) mass(x vector) vector      { return c.toAdjoint(c.to(x)) }
func (c *pencil) precondition(r vector) vector {
	return c.from(c.gamma.Apply(c.left.turn(c.dInverse.Apply(c.right.turn(r)))))
}

// lobpcg returns the residuals of each step of plain LOBPCG, from the block C⁻¹Y. If asked,
// it also returns the vectors by which an orthonormal basis grows, in the coordinates y.
func (c *pencil) lobpcg(Y matrix, tol float64, withPath bool) (steps [][]vector, path []vector) {
	p := Y.Cols()
	grow := func(old, W matrix) {
		if !withPath {
			return
		}
		basis := orthonormal(nil, columns(old))
		path = append(path, orthonormal(basis, columns(W))[len(basis):]...)
	}
	grow(lecture.ZeroMatrix(order, 0), Y)
	for S := Y; len(steps) < order; {
		ritz := lecture.NewRayleighRitz(c.lambda, S).Ritz().Best(lecture.SmallestReal, p)
		var R []vector
		S = ritz.Vectors()
		for _, pair := range ritz {
			r := c.lambda.Apply(pair.Vector()).AddScaled(-pair.Value, pair.Vector())
			R, S = append(R, c.toAdjoint(r)), S.Append(c.gamma.Apply(r))
		}
		if steps = append(steps, R); !slices.ContainsFunc(R, func(r vector) bool { return r.Norm() > tol }) {
			break
		}
		grow(ritz.Vectors().Join(Y), S.Slice(0, order, p, 2*p))
		S, Y = S.Join(Y), ritz.Vectors()
	}
	return steps, path
}

// compare is that of a problem, in the coordinates y, where orthogonal means M-orthogonal.
func (c *pencil) compare(onK *spy, Y matrix, tol float64, cause string) *comparison {
	ours := func() []vector {
		_, path := c.lobpcg(Y, tol, true)
		return path
	}
	measures := func() []measure { return towards(lecture.Identity(Y.Cols()).Padded(order, Y.Cols())) }
	return &comparison{spy: onK, coordinates: c.to, ours: ours, measures: measures, matrix: "K", strayed: cause != ""}
}

// fault names the first thing that is wrong with the pairs, and returns their
// largest residual.
func (c *pencil) fault(p *problem, theta vector, X matrix) (residual float64, fault string) {
	if fault = p.shapeFault(theta, X); fault != "" {
		return 0, fault
	}
	for i, x := range columns(X) {
		residual = max(residual, c.stiffness(x).AddScaled(-theta.At(i), c.mass(x)).Norm())
	}
	return residual, cmp.Or(
		excess("‖X*MX − I‖", lecture.LossOfOrthogonality(lecture.Product(lecture.MatrixFree(order, c.to), X)), 1e-8),
		excess("a pair has not converged: ‖Kx − θMx‖", residual, 1.02*p.tol),
		p.valueFault(theta),
	)
}

// residualPath requires that T was given the residuals of the first four steps,
// or a basis of them. The third is the first to depend on the last move, and the
// fourth the first at which a method that keeps more would differ.
func residualPath(given []vector, steps [][]vector) string {
	hints := []string{"the Ritz pairs in the start block", "the Ritz pairs in the range of [X W]",
		"the Ritz pairs in the range of [X W P]", "the Ritz pairs in the range of [X W P], with no older directions"}
	for step, R := range steps[:min(len(steps), len(hints))] {
		basis := newDirections(given[:min(len(given), (step+1)*len(R))])
		for _, r := range R {
			if len(basis) == 0 || !atMost(outside(lecture.Columns(r.Unit()), lecture.Columns(basis...)), 1e-6) {
				return fmt.Sprintf("at step %d, T is not applied to the residuals of %s", step+1, hints[step])
			}
		}
	}
	return ""
}

func ownLOBPCG(t *trial, f func(K, M, T operator, start matrix, tol float64) (vector, matrix)) {
	about, lowest, stiff, mass := "a pencil with a double eigenvalue", []float64{1, 2, 2}, 1.0, 1.0
	switch t.round {
	case 1:
		about, lowest, stiff = "an indefinite K of tiny norm", []float64{-3, 0.5}, tiny
	case 2:
		about, lowest, stiff, mass = "matrices of large norm, with a triple eigenvalue", []float64{1, 1, 1, 2}, huge, 30
	case 3:
		about = "a start block in an invariant subspace of dimension p + 1, whose residuals are dependent"
	case 4:
		about, lowest = "a start block whose first column is exactly an eigenvector", []float64{0, 2}
	case 5:
		about, lowest = "a block of one column", []float64{-1}
	}
	c, k := t.pencil(lowest, stiff, mass), len(lowest)
	Y := t.matrix(order, k)
	switch t.round {
	case 3:
		Y = Y.Slice(0, k+1, 0, k).Padded(order, k)
	case 4:
		c.left.mirrors, c.right.mirrors = nil, nil
		Y.SetCol(0, lecture.UnitVector(order, 0))
		Y.Set(0, 1, 0)
	}
	p := &problem{about: about, a: lecture.MatrixFree(order, c.stiffness), k: k, tol: 1e-7 * stiff * mass,
		rule: lecture.SmallestReal, values: c.lambda.Diagonal().Slice(0, k).Complex()}
	start := lecture.Product(lecture.MatrixFree(order, c.from), Y)
	if t.round == 2 {
		p.about += ", start columns of very different lengths"
		start = start.Mul(lecture.Diag(lecture.NewVector(1e-12, 1, 1e6, 1)))
	}
	judge := func() (residual float64) {
		steps, _ := c.lobpcg(Y, p.tol, false)
		budget := 5*k*len(steps)/4 + 2*k
		onK, onT := &spy{budget: budget}, &spy{budget: budget}
		M, T := counted(lecture.MatrixFree(order, c.mass), unlimited), onT.watch(lecture.MatrixFree(order, c.precondition))
		var theta vector
		var X matrix
		var fault, cause string
		solve := func() { theta, X = f(onK.watch(p.a), M, T, start, p.tol) }
		if withT := t.attempt(onT, func() { fault = t.attempt(onK, solve) }); withT != "" {
			fault = withT + " with T"
		}
		if fault == "" {
			residual, fault = c.fault(p, theta, X)
		}
		if t.round < 3 && onK.fault != borrowed {
			cause = residualPath(onT.right, steps)
		}
		p.run = c.compare(onK, Y, p.tol, cause)
		t.reject(p, cause, fault)
		return residual
	}
	if reached := judge(); t.round < 2 { // Ask for a little more, so that a lax stopping test shows.
		p.tol = max(p.tol/10, reached/1.05)
		judge()
	}
}
