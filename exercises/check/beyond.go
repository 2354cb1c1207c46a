package check

// The checks of sheets 8 and later.

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"krylov/lecture"
	"krylov/lecture/gallery"
)

func init() {
	both("davidson-correction", func(t *trial, f func(d vector, theta complex128, r vector) vector) {
		d, theta, r := t.vector(), t.scalar(), t.vector()
		t.small("‖(D − θI)p − r‖", lecture.Diag(d).Shift(theta).Apply(f(d, theta, r)).Sub(r).Norm(), "mind the order of the difference")
		That(f(d, d.At(2), r).Norm() < math.Inf(1), "p is not finite when θ equals a diagonal entry")
	})
	both("olsen-correction", func(t *trial, f func(d vector, theta complex128, u, r vector) vector) {
		A := t.general()
		theta, u, r := t.pair(A)
		p := f(A.Diagonal(), theta, u, r)
		t.small("|u*p|", cmplx.Abs(u.Dot(p))/(1+p.Norm()), "choose ε so that p is orthogonal to u")
		t.small("the part of (D − θI)p − r that is not along u", outside(lecture.Columns(lecture.Diag(A.Diagonal()).Shift(theta).Apply(p).Sub(r)), lecture.Columns(u))/(1+p.Norm()),
			"subtract a multiple of M⁻¹u, not of u")
	})
	reals("davidson-is-lanczos", func(t *trial, f func(int) matrix) {
		A, b := f(t.n), t.vector()
		l, d := lecture.NewLanczos(A, b, lecture.Full).Run(5), lecture.NewDavidson(A, b, lecture.Search{}).Run(4)
		That(l.Steps() == 5 && d.Steps() == 5, fmt.Sprintf("Lanczos takes %d steps and Davidson %d, where both should take 5", l.Steps(), d.Steps()))
		t.within("the part of Davidson's basis outside the Krylov space", outside(d.V(), l.Q()), 1e-7, "when does dividing by D − θI change no direction?")
	})

	both("jd-correction", func(t *trial, f func(matrix, vector) vector) {
		A := t.general()
		theta, u, r := t.pair(A)
		p := f(A, u)
		t.small("|u*p|", cmplx.Abs(u.Dot(p))/(1+p.Norm()), "p must be orthogonal to u")
		t.small("the residual of the correction equation", outside(lecture.Columns(A.Shift(theta).Apply(p).Add(r)), lecture.Columns(u))/(1+p.Norm()), "the right side is −r, and the scale of p matters")
	})
	both("jd-operator", func(t *trial, f func(operator, complex128, vector, vector) vector) {
		A := t.general()
		theta, u, _ := t.pair(A)
		x := t.vector()
		x = x.AddScaled(-u.Dot(x), u)
		y := f(A, theta, u, x)
		t.small("|u*y|", cmplx.Abs(u.Dot(y)), "the result must be orthogonal to u")
		t.small("the part of y − (A − θI)x that is not along u, for x ⟂ u,", outside(lecture.Columns(y.Sub(A.Shift(theta).Apply(x))), lecture.Columns(u)), "is the shift there?")
		t.small("the change in y when u is added to x", f(A, theta, u, x.Add(u)).Sub(y).Norm(), "there are two projectors")
	})

	both("bilanczos-step", func(t *trial, f func(A, V, W, T matrix) (alpha complex128, f, g vector)) {
		A, b, j := t.general(), t.vector(), 2+t.round
		l := lecture.NewBiLanczos(A, b, b, lecture.Full).Run(j)
		V, W, T := l.V(), l.W(), l.T()
		T.Set(j-1, j-1, 0)
		alpha, right, left := f(A, V, W, T)
		T.Set(j-1, j-1, alpha)
		size := W.Norm() * W.Norm()
		t.small("‖W*f‖", W.ApplyAdjoint(right).Norm()/size, "γ goes with the right vectors, and α needs a left vector")
		t.small("‖V*g‖", V.ApplyAdjoint(left).Norm()/size, "the left recurrence uses A* and β")
		t.small("the error in the two relations", math.Hypot(A.Mul(V).Sub(V.Mul(T)).Col(j-1).Sub(right).Norm(),
			A.Adjoint().Mul(W).Sub(W.Mul(T.Adjoint())).Col(j-1).Sub(left).Norm())/size, "return f and g before they are scaled")
	})
	reals("late-breakdown", func(t *trial, f func(int) (matrix, vector, vector)) {
		j := 2 + t.round
		A, v, w := f(j)
		l := lecture.NewBiLanczos(A, v, w, lecture.Full).Run(j)
		That(l.Steps() == j, fmt.Sprintf("the process stops after %d steps, where it should take %d", l.Steps(), j))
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
	})

	both("best-monic", func(t *trial, f func(operator, vector, int) vector) {
		A, b, j := t.general(), t.vector(), 2+t.round
		c, K, x := f(A, b, j), lecture.Columns(b), A.Apply(b)
		for K.Cols() < j {
			K, x = K.Join(lecture.Columns(x)), A.Apply(x)
		}
		t.small("‖K*p(A)b‖", K.ApplyAdjoint(x.Add(K.Apply(c))).Norm(), "p(A)b must be orthogonal to the Krylov space: mind the sign and the order of the coefficients")
	})
	both("log-polynomial", func(t *trial, f func([]complex128, complex128) float64) {
		for _, degree := range []int{3, 900} {
			p, z := lecture.Polynomial{Roots: t.matrix(degree, 1).Col(0).Scale(complex(math.Pow(100, float64(t.round-1)), 0)).Complex()}, t.scalar()/100
			t.small(fmt.Sprintf("the error at degree %d", degree), math.Abs(f(p.Roots, z)-p.Log10(z)), "the logarithm is to base 10, and the product must never be formed")
		}
	})

	reals("google-product", func(t *trial, f func(P operator, d float64, x vector) vector) {
		P, d, n := lecture.ToMatrix(gallery.Web(t.n, t.seed)), t.uniform(0.5, 0.9), t.n
		P.SetCol(t.round, lecture.ZeroVector(n))
		G := lecture.ToMatrix(lecture.MatrixFree(n, func(x vector) vector { return f(P, d, x) }))
		ones, x := lecture.NewVector(gallery.Linspace(1, 1, n)...), t.vector()
		t.small("the error in the column sums of G", G.ApplyAdjoint(ones).Sub(ones).Norm(), "what happens to a surfer on a page without links?")
		t.small("the part of G − dP that is not a uniform jump", outside(G.Sub(P.Scale(complex(d, 0))), lecture.Columns(ones)), "links are followed with probability d")
		t.small("the departure from linearity", f(P, d, x).Sub(G.Apply(x)).Norm(), "a Krylov method passes vectors that do not sum to 1")
	})
	once("tight-budget", func(_ *trial, f func() lecture.Restart) {
		r, A := f(), gallery.Laplacian2D(24, 25)
		That(r.Size <= 12, fmt.Sprintf("Size is %d, and there is room for 12", r.Size))
		m := lecture.NewIRA(A, lecture.RandomVector(A.Dim(), 1), r)
		pairs, err := lecture.Converge(m, lecture.SmallestReal, 2, 1e-8, 300)
		That(err == nil && slices.Max(pairs.Values().Real()) < 0.075, "the two lowest eigenvalues are not found in 300 restarts: check the rule, and Keep")
		That(m.Products() <= 400, fmt.Sprintf("that takes %d products: what separates the second eigenvalue from the third?", m.Products()))
	})

	reals("graph-laplacian", func(t *trial, f func(int, [][2]int) *lecture.Sparse) {
		edges, x, sum := t.network(t.n, 1), t.vector(), complex128(0)
		L := lecture.ToMatrix(f(t.n, edges))
		for _, e := range edges {
			sum += (x.At(e[0]) - x.At(e[1])) * (x.At(e[0]) - x.At(e[1]))
		}
		t.small("‖L − Lᵀ‖", L.Sub(L.Adjoint()).Norm(), "an edge has two ends")
		t.small("the error in xᵀLx", cmplx.Abs(x.Dot(L.Apply(x))-sum), "expand the square: which four entries does one edge touch?")
	})
	reals("count-pieces", func(t *trial, f func(*lecture.Sparse) int) {
		pieces := int(t.uniform(1, 7))
		var entries []lecture.Entry
		for _, e := range t.network(90, pieces) {
			for k := range 4 {
				entries = append(entries, lecture.Entry{Row: e[k/2], Col: e[k%2], Value: []complex128{1, -1, -1, 1}[k]})
			}
		}
		got := f(lecture.NewSparse(90, entries))
		That(got == pieces, fmt.Sprintf("the count is off by %d: which eigenvalue repeats, and is it computed exactly?", got-pieces))
	})
}

// network returns random edges that join each node to all those of its class
// modulo pieces, and to no others. The first edge is there twice.
func (t *trial) network(n, pieces int) (edges [][2]int) {
	for i := pieces; i < n; i++ {
		edges = append(edges, [2]int{i, i - pieces*(1+int(t.uniform(0, 0.99)*float64(i/pieces)))})
	}
	return append(edges, edges[0])
}
