package check

import (
	"fmt"
	"math/cmplx"
	"slices"

	"krylov/lecture"
	"krylov/lecture/gallery"
)

func init() {
	staged("own-solver", ownSolver,
		stage{1, "the lowest eigenvalue of a real matrix", []int{1}},
		stage{1, "tiny and large norms", []int{2, 3}},
		stage{3, "repeated eigenvalues, and breakdowns", []int{0, 4}},
		stage{2, "the drum and the network", []int{5, 6}},
	)
}

// ownSolver starts with small problems, on which a wrong answer fails soon.
func ownSolver(t *trial, f func(operator, vector, int, float64) (vector, matrix)) {
	const drum = 5
	var p *problem
	switch rule := lecture.SmallestReal; t.round {
	case 0:
		p = t.pose("a matrix with a double eigenvalue", t.plant(spectrum{outliers: []complex128{-9, -7, -7, 12}}, 0, 1), order, 3, 1e-6, rule)
	case 1:
		p = t.pose("a positive definite matrix", t.plant(spectrum{outliers: []complex128{-2}}, 5, 1), order, 1, 1e-4, rule)
	case 2:
		p = t.pose(aboutTiny, t.plant(spectrum{outliers: []complex128{-6, -5}}, 10, tiny), order, 2, 1e-6*tiny, rule)
	case 3:
		p = t.pose(aboutHuge, t.plant(spectrum{outliers: []complex128{-6}}, 0, huge), order, 1, 1e-6*huge, rule)
	case 4:
		threeValues := slices.Concat([]complex128{1, 1, 2, 2}, slices.Repeat([]complex128{3}, order-4))
		p = t.pose("a matrix with only three distinct eigenvalues, where Lanczos soon breaks down", t.plant(spectrum{outliers: threeValues}, 0, 1), order, 3, 1e-6, rule)
	case drum:
		if t.complex {
			return // a drum is real
		}
		p = &problem{about: "a square drum", a: gallery.Laplacian2D(26, 26), k: 3, tol: 1e-6, rule: rule}
	default:
		p = &problem{about: "a network in three pieces", a: t.communities(), k: 4, tol: 1e-6, rule: rule}
	}
	n, theirs := p.a.Dim(), 0
	p.b, p.budget = t.matrix(n, 2).Apply(lecture.Ones(2)), n-1
	if p.values == nil {
		peer, err := lecture.Eigs(p.a, p.k, lecture.Options{Which: "SA", Start: p.b})
		That(err == nil, fmt.Sprint("lecture.Eigs fails on ", p.about, ": ", err))
		p.values, theirs = peer.Values().Complex(), peer.Products
	}
	solve := func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol) }
	theta, U, products := t.judge(p, solve)
	if loss := lecture.LossOfOrthogonality(U); !atMost(loss, 1e-3) {
		t.reject(p, fmt.Sprintf("‖U*U − I‖ is %.2g: each copy of a repeated eigenvalue needs a vector of its own", loss))
	}
	switch t.round {
	case 1: // Ask for a little more than was reached, so that a lax stopping test shows.
		p.tol = max(1e-10, p.a.Apply(U.Col(0)).AddScaled(-theta.At(0), U.Col(0)).Norm()/1.1)
		t.judge(p, solve)
	case drum:
		t.remark = fmt.Sprintf(". On the drum you took %d products, and lecture.Eigs took %d for more digits and a search for missed values", products, theirs)
	}
}

// communities returns the Laplacian of five close-knit groups, of which the first
// three hang together by one edge each. For complex trials each node has a phase.
func (t *trial) communities() *lecture.Sparse {
	const groups, n = 5, 600
	edges := slices.Concat(t.network(n, groups, 4*n), [][2]int{{0, 1}, {6, 7}})
	entries, phases := laplacian(edges), t.matrix(n, 1).Col(0).Complex()
	for i, e := range entries {
		if t.complex && e.Row != e.Col {
			entries[i].Value *= cmplx.Rect(1, cmplx.Phase(phases[e.Row])-cmplx.Phase(phases[e.Col]))
		}
	}
	return lecture.NewSparse(n, entries)
}
