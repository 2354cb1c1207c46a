package check

// The checks of sheets 8 and later.

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"krylov/lecture"
	"krylov/lecture/gallery"
)

func init() {
	both("davidson-correction", davidsonCorrection)
	both("olsen-correction", olsenCorrection)
	reals("davidson-is-lanczos", func(t *trial, f func(int) matrix) {
		A, b := f(t.n), t.vector()
		That(A.Rows() == t.n && A.Cols() == t.n && lecture.IsHermitian(A), fmt.Sprintf("the matrix must be Hermitian, and of order %d", t.n))
		l, d := lecture.NewLanczos(A, b, lecture.Full).Run(5), lecture.NewDavidson(A, b, lecture.Search{}).Run(4)
		That(l.Steps() == 5 && d.Steps() == 5, fmt.Sprintf("Lanczos takes %d steps and Davidson %d, where both should take 5", l.Steps(), d.Steps()))
		t.within("the part of Davidson's basis outside the Krylov space", outside(d.V(), l.Q()), 1e-7, "when does dividing by D − θI change no direction?")
	})

	both("jd-correction", jdCorrection)
	both("jd-operator", func(t *trial, f func(operator, complex128, vector, vector) vector) {
		A := t.general()
		theta, u, x := t.scalar(), t.vector().Unit(), t.vector()
		x = x.AddScaled(-u.Dot(x), u)
		y := f(A, theta, u, x)
		t.small("|u*y|", cmplx.Abs(u.Dot(y)), "the result must be orthogonal to u")
		t.small("the part of y − (A − θI)x that is not along u, for x ⟂ u,", outside(lecture.Columns(y.Sub(A.Shift(theta).Apply(x))), lecture.Columns(u)), "is the shift there?")
		t.small("the change in y when a multiple of u is added to x", f(A, theta, u, x.AddScaled(t.scalar(), u)).Sub(y).Norm(), "there are two projectors")
		t.small("‖y‖ for x = u", f(A, theta, u, u).Norm(), "nothing is left of x, and nothing may be divided by it")
		t.small("the relative error for a tiny x", f(A, theta, u, x.Add(u).Times(1e-15)).Times(1e15).Sub(y).Norm(), "the operator is linear, so no component is too small to remove")
	})

	both("bilanczos-step", func(t *trial, f func(A, V, W, T matrix) (alpha complex128, f, g vector)) {
		A, b, j := t.general(), t.vector(), 2+t.round
		l := lecture.NewBiLanczos(A, b, b, lecture.Full).Run(j)
		D := t.phases(j).Mul(lecture.Diag(lecture.NewVector(t.uniforms(j, 0.5, 2)...))) // any scaling with W*V = I is valid
		inverse := lecture.Identity(j)
		for i := range j {
			inverse.Set(i, i, 1/D.At(i, i))
		}
		V, W, T := l.V().Mul(D), l.W().Mul(inverse.Adjoint()), inverse.Mul(l.T()).Mul(D)
		T.Set(j-1, j-1, 0)
		alpha, right, left := f(A, V, W, T)
		_, shortRight, shortLeft := f(A, lastTwo(V), lastTwo(W), T)
		T.Set(j-1, j-1, alpha)
		size := W.Norm() * W.Norm()
		t.small("‖W*f‖", W.ApplyAdjoint(right).Norm()/size, "γ goes with the right vectors, and α needs a left vector")
		t.small("‖V*g‖", V.ApplyAdjoint(left).Norm()/size, "the left recurrence uses A* and β")
		t.small("the error in the two relations", math.Hypot(A.Mul(V).Sub(V.Mul(T)).Col(j-1).Sub(right).Norm(),
			A.Adjoint().Mul(W).Sub(W.Mul(T.Adjoint())).Col(j-1).Sub(left).Norm())/size, "return f and g before they are scaled")
		That(shortRight.Sub(right).Norm()+shortLeft.Sub(left).Norm() <= 1e-9*size, "the result depends on columns before the last two, which a short recurrence does not keep")
		T.Set(j-1, j-1, 0)
		_, small, _ := f(A.Times(1e-15), V, W, T.Times(1e-15))
		t.small("the relative error in f for "+aboutTiny, small.Times(1e15).Sub(right).Norm()/size, "a tiny f is not zero")
		// In a tridiagonal corner both bases are e₁, e₂, …, and then both subspaces are invariant.
		T, V = t.tridiagonal(j), lecture.Identity(t.n).Slice(0, t.n, 0, j)
		A = T.Padded(t.n, t.n)
		T.Set(j-1, j-1, 0)
		alpha, right, left = f(A, V, V, T)
		t.small("the error at a lucky breakdown", cmplx.Abs(alpha-A.At(j-1, j-1))+right.Norm()+left.Norm(), "f and g may be exactly zero")
	})
	reals("late-breakdown", func(t *trial, f func(int) (matrix, vector, vector)) {
		j := 2 + t.round
		A, v, w := f(j)
		l := lecture.NewBiLanczos(A, v, w, lecture.Full).Run(j)
		That(l.Steps() == j, fmt.Sprintf("the process stops after %d steps, where it should take %d", l.Steps(), j))
		for step := range j {
			cosine := lecture.NewBiLanczos(A, v, w, lecture.Full).Run(step).Cosine()
			That(cosine > 1e-7, fmt.Sprintf("step %d is not a good one: it starts from vectors whose cosine is %.1g", step+1, cosine))
		}
		That(min(l.F().Norm(), l.G().Norm()) > 1e-6*A.Norm(), "f or g vanishes, which is a lucky breakdown")
		t.small("the cosine between f and g", l.Cosine(), "with v = w = e₁, what does a tridiagonal corner of A do, and what comes next?")
	})
	both("condition-number", func(t *trial, f func(right, left vector) float64) {
		A := t.general()
		p := A.Eigen()[0]
		w := A.Adjoint().Eigen().Best(lecture.Nearest(cmplx.Conj(p.Value)), 1)[0].Vector()
		// The experiment: the worst change of size h moves the eigenvalue by κh.
		const h = 1e-8
		moved := A.Add(lecture.Columns(w).Mul(lecture.Columns(p.Vector()).Adjoint()).Scale(h)).Eigen().Best(lecture.Nearest(p.Value), 1)[0].Value
		t.within("the relative difference from the measured sensitivity", math.Abs(f(p.Vector().Scale(3*t.scalar()), w.Scale(t.scalar()))*h/cmplx.Abs(moved-p.Value)-1), 1e-3,
			"κ is positive, and must not depend on how the vectors are scaled")
		Q, _ := t.matrix(t.n, 2).QR()
		for _, angle := range []float64{0, 1, math.Pi/2 - 1e-5} {
			left := Q.Apply(lecture.NewVector(math.Cos(angle), math.Sin(angle))).Scale(t.scalar())
			t.small(fmt.Sprintf("the relative error for vectors at the angle %.6g", angle), math.Abs(f(Q.Col(0).Times(1e-3), left)*math.Cos(angle)-1), "κ depends on the angle alone, and has no upper limit")
		}
		left := Q.Apply(lecture.NewVector(1e-4, 1)).Unit()
		for _, length := range []float64{1e-12, 1e12} {
			t.small(fmt.Sprintf("the relative error for vectors of length %g", length), math.Abs(f(Q.Col(0).Times(length), left.Times(length))*cmplx.Abs(left.Dot(Q.Col(0)))-1),
				"near a breakdown the vectors of Bi-Lanczos are tiny or huge")
		}
	})

	both("best-monic", bestMonic)
	both("log-polynomial", func(t *trial, f func([]complex128, complex128) float64) {
		for _, degree := range []int{3, 0, 900} {
			p, z := lecture.Polynomial{Roots: t.matrix(degree, 1).Col(0).Scale(complex(math.Pow(100, float64(t.round-1)), 0)).Complex()}, t.scalar()/100
			t.small(fmt.Sprintf("the error at degree %d", degree), math.Abs(f(p.Roots, z)-p.Log10(z)), "the logarithm is to base 10, and the product must never be formed")
		}
		for _, scale := range []complex128{1e-20, 1e20} {
			p, z := lecture.Polynomial{Roots: t.matrix(60, 1).Col(0).Scale(scale).Complex()}, t.scalar()*scale
			t.small(fmt.Sprintf("the error for roots of size %g", real(scale)), math.Abs(f(p.Roots, z)-p.Log10(z)), "no factor is too small to count, and a few can overflow")
		}
	})

	define("google-product", 7, true, googleProduct)
	once("tight-budget", func(_ *trial, f func() lecture.Restart) {
		r, A := f(), gallery.Laplacian2D(24, 25)
		That(r.Size <= 12, fmt.Sprintf("Size is %d, and there is room for 12", r.Size))
		m := lecture.NewIRA(A, lecture.RandomVector(A.Dim(), 1), r)
		pairs, err := lecture.Converge(m, lecture.SmallestReal, 2, 1e-8, 300)
		That(err == nil && slices.Max(pairs.Values().Real()) < 0.075, "the two lowest eigenvalues are not found in 300 restarts: check the rule, and Keep")
		That(m.Products() <= 400, fmt.Sprintf("that takes %d products: what separates the second eigenvalue from the third?", m.Products()))
	})

	reals("graph-laplacian", func(t *trial, f func(int, [][2]int) *lecture.Sparse) {
		edges := t.network(t.n-t.round%2, 1+t.round/2, 2*t.round) // in odd rounds the last node has no edge
		edges = append(edges, edges[0], [2]int{edges[1][1], edges[1][0]})
		L := lecture.ToMatrix(f(t.n, edges))
		t.small("‖L − Lᵀ‖", L.Sub(L.Adjoint()).Norm(), "an edge has two ends")
		for range 3 {
			x, sum := lecture.RandomComplexVector(t.n, t.seed), 0.0
			t.seed++
			for _, e := range edges {
				sum += math.Pow(cmplx.Abs(x.At(e[0])-x.At(e[1])), 2)
			}
			t.small("the error in xᵀLx", cmplx.Abs(x.Dot(L.Apply(x))-complex(sum, 0)), "expand the square: which four entries does one edge touch?")
		}
		if t.round == 3 {
			t.small("‖L‖ for a network without edges", lecture.ToMatrix(f(t.n, nil)).Sub(lecture.ZeroMatrix(t.n, t.n)).Norm(), "the sum is then empty")
		}
	})
	define("count-pieces", 6, true, func(t *trial, f func(*lecture.Sparse) int) {
		n, pieces := 36+2*t.n, 1+t.round
		about, edges := "with many cycles", t.network(n, pieces, int(float64(n)*t.uniform(1, 2)))
		switch t.round {
		case 1:
			n, about, edges = 2*n+10, "with a long chain", [][2]int{{0, 1}}
			for i := 3; i < n; i++ {
				edges = append(edges, [2]int{i - 1, i})
			}
		case 2:
			about, edges = "without cycles", t.network(n, pieces, 0)
		case 3:
			about, edges = "in which two nodes have no edge", t.network(n-2, pieces-2, n)
		}
		got := f(lecture.NewSparse(n, laplacian(edges)))
		That(got == pieces, fmt.Sprintf("for a network %s the count is off by %d: which eigenvalue repeats, and is it computed exactly?", about, got-pieces))
	})
}

func davidsonCorrection(t *trial, f func(d vector, theta complex128, r vector) vector) {
	misfit := func(d vector, theta complex128, r vector) vector {
		return lecture.Diag(d).Shift(theta).Apply(f(d, theta, r)).Sub(r)
	}
	d, theta, r := t.vector(), t.scalar(), t.vector()
	t.small("‖(D − θI)p − r‖", misfit(d, theta, r).Norm(), "mind the order of the difference")
	t.small("‖(D − θI)p − r‖/‖r‖ for a tiny r", misfit(d, theta, r.Times(1e-15)).Norm()/1e-15, "near convergence every residual is tiny")
	t.small("‖(D − θI)p − r‖ for a large D", misfit(d.Times(1e12), theta*1e12, r).Norm(), "p may be tiny")
	for _, near := range []complex128{1e-5, -1e-5i} {
		Small("‖(D − θI)p − r‖ for θ near an entry of d", misfit(d, d.At(1)+near, r).Norm(), 1e-4, "change only a divisor whose modulus is at rounding level")
	}
	// The rows whose divisor vanishes may hold any finite number, and the others are fixed.
	rows := []int{2, t.n - 1, 0}[:1+t.round]
	theta = d.At(2)
	for _, i := range rows {
		d.Set(i, theta)
	}
	That(f(d, theta, r).Norm() < math.Inf(1), "p is not finite when θ equals a diagonal entry")
	others := misfit(d, theta, r)
	for _, i := range rows {
		others.Set(i, 0)
	}
	Small("the error in the other rows when θ equals an entry of d", others.Norm(), 1e-4, "a divisor that vanishes concerns its own row alone")
	d.Set(0, 0)
	r.Set(0, 0)
	That(f(d, 0, r).Norm() < math.Inf(1), "p is not finite when θ, an entry of d and that of r are all zero")
	That(f(d.Times(0), 0, r).Norm() < math.Inf(1), "p is not finite when θ and the whole diagonal are zero")
}

// nearPair is pair for a unit vector at about that distance from an eigenvector.
func (t *trial) nearPair(A matrix, distance float64) (theta complex128, u, r vector) {
	u = A.Eigen()[0].Vector().Add(t.vector().Unit().Times(distance)).Unit()
	theta = u.Dot(A.Apply(u))
	return theta, u, A.Shift(theta).Apply(u)
}

func olsenCorrection(t *trial, f func(d vector, theta complex128, u, r vector) vector) {
	try := func(when string, A matrix, theta complex128, u, r vector, hint string) {
		p := f(A.Diagonal(), theta, u, r)
		misfit := lecture.Diag(A.Diagonal()).Shift(theta).Apply(p).Sub(r)
		t.small("|u*p|"+when, cmplx.Abs(u.Dot(p))/(1+p.Norm()), cmp.Or(hint, "choose ε so that p is orthogonal to u"))
		t.small("the part of (D − θI)p − r that is not along u"+when, outside(lecture.Columns(misfit), lecture.Columns(u))/(1+p.Norm())/A.Norm(),
			cmp.Or(hint, "subtract a multiple of M⁻¹u, not of u"))
	}
	A := t.general()
	theta, u, r := t.pair(A)
	try("", A, theta, u, r, "")
	try(" for "+aboutHuge, A.Times(1e18), theta*1e18, u, r.Times(1e18), "u*M⁻¹u is then tiny, and is not zero")
	A = lecture.Diag(A.Diagonal())
	theta, u, r = t.pair(A)
	try(" for a diagonal matrix", A, theta, u, r, "M⁻¹r is then u itself, which is the case that the correction is for")
	A = t.hermitian()
	theta, u, r = t.nearPair(A, 1e-6)
	try(" near convergence", A, theta, u, r, "a small ε still counts")
}

func jdCorrection(t *trial, f func(matrix, vector) vector) {
	try := func(when string, A matrix, u vector, hint string) {
		p, shifted := f(A, u), A.Shift(u.Dot(A.Apply(u)))
		t.small("|u*p|"+when, cmplx.Abs(u.Dot(p))/(1+p.Norm()), cmp.Or(hint, "p must be orthogonal to u"))
		t.small("the residual of the correction equation"+when, outside(lecture.Columns(shifted.Apply(p.Add(u))), lecture.Columns(u))/(1+p.Norm())/A.Norm(),
			cmp.Or(hint, "the right side is −r, and the scale of p matters"))
	}
	A, u := t.general(), t.vector().Unit()
	try("", A, u, "")
	try(" for "+aboutTiny, A.Times(tiny), u, "p does not depend on the scale of A")
	try(" for "+aboutHuge, A.Times(huge), u, "p does not depend on the scale of A")
	A = t.hermitian()
	_, u, _ = t.nearPair(A, 1e-4)
	try(" near convergence", A, u, "A − θI is then nearly singular, and that does no harm")
}

func bestMonic(t *trial, f func(operator, vector, int) vector) {
	try := func(when string, A matrix, b vector, j int, hint string) {
		c, K, x := f(counted(A, unlimited), b, j), lecture.Columns(b), A.Apply(b)
		for K.Cols() < j {
			K, x = K.Join(lecture.Columns(x)), A.Apply(x)
		}
		t.small("‖K*p(A)b‖"+when, K.ApplyAdjoint(x.Add(K.Apply(c))).Norm()/b.Norm()/b.Norm(), hint)
	}
	A, b, j := t.general(), t.vector(), []int{3, 1, 4}[t.round]
	try("", A, b, j, "p(A)b must be orthogonal to the Krylov space: mind the sign and the order of the coefficients")
	try(" for a tiny b", A, b.Times(1e-9), j+1, "p does not depend on the length of b")
	try(" for a matrix far from normal", unit(lecture.ToMatrix(gallery.Grcar(t.n))), b, j, "the eigenvalues do not decide p")
	try(" for an invariant Krylov space", unit(t.matrix(j, j)).Padded(t.n, t.n), lecture.Columns(b.Slice(0, j)).Padded(t.n, 1).Col(0), j, "the minimum may be zero")
}

func googleProduct(t *trial, f func(P operator, d float64, x vector) vector) {
	P, d, n := lecture.ToMatrix(gallery.Web(t.n, t.seed)), t.uniform(0.5, 0.9), t.n
	switch t.round {
	case 4: // no page is emptied
		d = t.uniform(0.01, 0.2)
	case 5:
		P = lecture.ZeroMatrix(n, n)
	case 6:
		d = 1
		fallthrough
	default:
		P.SetCol(t.round, lecture.ZeroVector(n))
		P.SetCol(n-1-t.round/2, lecture.ZeroVector(n))
	}
	G := lecture.ToMatrix(lecture.MatrixFree(n, func(x vector) vector { return f(counted(P, 1), d, x) }))
	ones, x := lecture.Ones(n), t.vector()
	t.small("the error in the column sums of G", G.ApplyAdjoint(ones).Sub(ones).Norm(), "what happens to a surfer on a page without links?")
	t.small("the part of G − dP that is not a uniform jump", outside(G.Sub(P.Times(d)), lecture.Columns(ones)), "links are followed with probability d")
	t.small("the departure from linearity", f(P, d, x).Sub(G.Apply(x)).Norm(), "a Krylov method passes vectors that do not sum to 1")
	t.small("the relative error for a tiny vector", f(P, d, x.Times(1e-15)).Times(1e15).Sub(G.Apply(x)).Norm(), "a product is linear, so no weight is too small to count")
	x = lecture.UnitVector(n, 0).Sub(lecture.UnitVector(n, n-1))
	t.small("the error for a vector whose entries sum to 0", f(P, d, x).Sub(G.Apply(x)).Norm(), "is something divided by that sum?")
}

// lastTwo returns V with NaN in all but its last two columns.
func lastTwo(V matrix) matrix {
	V = V.Clone()
	for j := range V.Cols() - 2 {
		V.SetCol(j, V.Col(j).Times(math.NaN()))
	}
	return V
}

// network returns random edges that connect the nodes of each class modulo
// pieces, and no others: a forest, and about that many more edges.
func (t *trial) network(n, pieces, more int) (edges [][2]int) {
	for e, x := range t.uniforms(n+more, 0, 0.999) {
		if i := e % n; i >= pieces {
			edges = append(edges, [2]int{i, i - pieces*(1+int(x*float64(i/pieces)))})
		}
	}
	return edges
}

// laplacian returns the entries of B Bᵀ, for the incidence matrix B of the edges.
func laplacian(edges [][2]int) (entries []lecture.Entry) {
	for _, e := range edges {
		for k := range 4 {
			entries = append(entries, lecture.Entry{Row: e[k/2], Col: e[k%2], Value: []complex128{1, -1, -1, 1}[k]})
		}
	}
	return entries
}
