package check

// The exercises of the case studies 8b, 11b and 13b. They leave the method open,
// the library's included, and limit only the products.

import (
	"fmt"
	"math"
	"math/cmplx"

	"krylov/lecture"
)

func init() {
	reals("coupled-gap", coupledGap)
	reals("neutral-reynolds", channelNeutral)
	reals("leading-share", tableShare)
}

// A productRation is a budget of products that several operators may share.
type productRation struct {
	allowed, spent int
	hint           string
}

func (r *productRation) charge(A operator) operator {
	return lecture.MatrixFree(A.Dim(), func(x vector) vector {
		r.spent++
		r.require()
		return A.Apply(x)
	})
}

// require is called again after the answer, which may have recovered from the panic.
func (r *productRation) require() {
	That(r.spent <= r.allowed, fmt.Sprintf("the answer takes more products than the %d allowed: %s", r.allowed, r.hint))
}

func coupledGap(t *trial, answer func(W operator, m int, a, b float64) float64) {
	m, a, g := 16+t.round+t.n%3, t.uniform(1, 1.1), t.uniform(0.45, 0.6)
	b := a * t.uniform(1.2, 1.4)
	if t.round%2 == 1 {
		a, b = b, a
	}
	W := lecture.Kron(coupledSquare(m, b), coupledSquare(m, a)).Times(g)
	ration := &productRation{allowed: 45, hint: "what do you know of the matrix, and of its eigenvectors, before the first product?"}
	got := answer(ration.charge(W), m, a, b)
	ration.require()

	even := coupledLevels(W, m, a, b, 0, 0)
	oddInX, oddInY := coupledLevels(W, m, a, b, 1, 0)[0], coupledLevels(W, m, a, b, 0, 1)[0]
	level := even[0] + got
	That(!(level > even[1]-1e-3), "the gap is far too large: which states can your start reach?")
	That(!(math.Abs(level-max(oddInX, oddInY)) < 1e-3), "that is the distance to the third level: either frequency may be the lower one")
	Small("the error of the gap", math.Abs(level-min(oddInX, oddInY)), 1e-7,
		"does your operator hold both parts of H, with i running fastest, and have both levels converged?")
}

// coupledSquare returns x² in the first m eigenfunctions of the well ω²x².
func coupledSquare(m int, omega float64) matrix {
	beside := make([]float64, m)
	for k := range beside {
		beside[k] = math.Sqrt(float64(k+1) / (2 * omega))
	}
	X := lecture.Tridiagonal(make([]float64, m+1), beside)
	return X.Mul(X).Slice(0, m, 0, m)
}

// coupledLevels returns the two lowest energies of the states with these parities, by a dense solver.
func coupledLevels(W *lecture.Sparse, m int, a, b float64, parityX, parityY int) []float64 {
	var states []int
	for j := parityY; j < m; j += 2 {
		for i := parityX; i < m; i += 2 {
			states = append(states, i+m*j)
		}
	}
	H := lecture.ZeroMatrix(len(states), len(states))
	for row, k := range states {
		for col, l := range states {
			H.Set(row, col, W.At(k, l))
		}
		H.SetReal(row, row, real(W.At(k, k))+a*float64(2*(k%m)+1)+b*float64(2*(k/m)+1))
	}
	return H.Eigen().Best(lecture.SmallestReal, 2).Values().Real()
}

func channelNeutral(t *trial, answer func(inverse func(R float64, sigma complex128) operator) float64) {
	flow := newChannelFlow(42+2*t.round, t.uniform(0.88, 0.95), t.uniform(0.005, 0.02))
	ration := &productRation{allowed: 80, hint: "can you try fewer Reynolds numbers, or let each try profit from the last?"}
	R := answer(func(R float64, sigma complex128) operator {
		That(R > 0 && !math.IsInf(R, 0), fmt.Sprintf("inverse was called with the Reynolds number %.4g: has your search left the interval?", R))
		That(!cmplx.IsNaN(sigma) && !cmplx.IsInf(sigma), "inverse was called with a shift that is not finite")
		solve, err := lecture.NewShiftInvert(flow.at(R).Sub(flow.b.Scale(sigma)), 0)
		That(err == nil, fmt.Sprint("A − σB cannot be factored: ", err))
		return ration.charge(lecture.MatrixFree(flow.b.Dim(), func(v vector) vector { return solve.Apply(flow.b.Apply(v)) }))
	})
	ration.require()

	That(4000 <= R && R <= 12000, fmt.Sprintf("the Reynolds number %.6g is not between 4000 and 12000", R))
	Small("|Im c| at your Reynolds number", math.Abs(flow.growth(R)), 1e-8,
		"the operator's eigenvalues are not c itself; and have both the eigenvalue and the search converged?")
}

// A channelFlow is the Orr–Sommerfeld pencil (inviscid + viscous/R) v = c b v.
type channelFlow struct{ inviscid, viscous, b matrix }

// newChannelFlow collocates at n + 1 Chebyshev points, for U = 1 − y² + slide·y.
func newChannelFlow(n int, alpha, slide float64) channelFlow {
	points, D := channelDerivative(n)
	inner := func(M matrix) matrix { return M.Slice(1, n, 1, n) }
	DD := D.Mul(D)
	D2, D3, D4 := inner(DD), inner(DD.Mul(D)), inner(DD.Mul(DD))

	// The walls are clamped by writing v = (1 − y²) q.
	y, one := points.Slice(1, n), lecture.Ones(n-1)
	parabola := one.Sub(y.MulElem(y))
	fourth := lecture.Diag(parabola).Mul(D4).Sub(lecture.Diag(y).Mul(D3).Times(8)).Sub(D2.Times(12))
	fourth = fourth.Mul(lecture.Diag(one.DivElem(parabola)))

	I, a2 := lecture.Identity(n-1), alpha*alpha
	B := D2.Sub(I.Times(a2))
	return channelFlow{
		inviscid: lecture.Diag(parabola.Add(y.Times(slide))).Mul(B).Add(I.Times(2)),
		viscous:  fourth.Sub(D2.Times(2 * a2)).Add(I.Times(a2 * a2)).Scale(complex(0, 1/alpha)),
		b:        B,
	}
}

// channelDerivative returns the Chebyshev points and their differentiation matrix.
func channelDerivative(n int) (vector, matrix) {
	y, w := make([]float64, n+1), make([]float64, n+1)
	for j := range y {
		y[j], w[j] = math.Cos(float64(j)*math.Pi/float64(n)), float64(1-2*(j%2))
	}
	w[0], w[n] = w[0]/2, w[n]/2
	D := lecture.ZeroMatrix(n+1, n+1)
	for i := range y {
		for j := range y {
			if i != j {
				D.SetReal(i, j, w[j]/(w[i]*(y[i]-y[j])))
			}
		}
	}
	return lecture.NewVector(y...), D.Sub(lecture.Diag(D.Apply(lecture.Ones(n + 1))))
}

func (f channelFlow) at(R float64) matrix { return f.inviscid.Add(f.viscous.Times(1 / R)) }

// growth returns the largest Im c of the whole spectrum, by a dense solver.
func (f channelFlow) growth(R float64) float64 {
	inverse, err := lecture.NewShiftInvert(f.b, 0)
	That(err == nil, fmt.Sprint("B cannot be factored: ", err))
	return imag(lecture.Product(inverse, f.at(R)).Eigen().Best(lecture.LargestImag, 1)[0].Value)
}

func tableShare(t *trial, answer func(G operator, rows int, mean, length vector) float64) {
	rows, cols := 90+3*t.n, 40+2*t.n
	factors := t.matrix(rows, 3).Mul(lecture.Diag(lecture.NewVector(t.uniform(1.2, 2), 1, 0.5)))
	X := factors.Mul(t.matrix(3, cols)).Add(t.matrix(rows, cols))
	Z, one := lecture.ZeroMatrix(rows, cols), lecture.Ones(rows)
	mean, length := lecture.ZeroVector(cols), lecture.ZeroVector(cols)
	for j := range cols {
		column := X.Col(j).Add(one.Times(t.uniform(-5, 15))).Times(math.Pow(10, t.uniform(-2, 2)))
		mean.Set(j, one.Dot(column)/one.Dot(one))
		centred := column.AddScaled(-mean.At(j), one)
		length.SetReal(j, centred.Norm())
		X.SetCol(j, column)
		Z.SetCol(j, centred.Unit())
	}
	ration := &productRation{allowed: 25, hint: "you need neither the whole matrix nor all its eigenvalues"}
	got := answer(ration.charge(X.Adjoint().Mul(X)), rows, mean, length)
	ration.require()

	sigma := Z.SingularValues()
	first, second := sigma[0]*sigma[0]/float64(cols), sigma[1]*sigma[1]/float64(cols)
	That(!(math.Abs(got-first) < 1e-6), "that is the share of one component alone")
	That(0 <= got && got <= 1, fmt.Sprintf("a share lies between 0 and 1, and yours is %.3g: are the columns centred and scaled, and what do all the eigenvalues add up to?", got))
	Small("the error of the share", math.Abs(got-first-second), 1e-8,
		"write ZᵀZ in terms of what you are given; and have both eigenvalues converged?")
}
