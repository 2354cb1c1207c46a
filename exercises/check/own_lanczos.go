package check

import "krylov/lecture"

func init() {
	staged("own-lanczos", ownLanczos,
		stage{3, "the method on a real Hermitian matrix", []int{0}},
		stage{1, "tiny and large norms, and eigenvalues that converge at once", []int{1, 2, 6}},
		stage{1, "breakdowns", []int{3, 4, 5}},
	)
}

func ownLanczos(t *trial, f func(operator, vector, int, float64) (vector, matrix)) {
	var p *problem
	switch rule := lecture.LargestReal; t.round {
	case 0:
		p = t.pose("a Hermitian matrix", t.plant(onLine, 0, 1), order, 3, 1e-8, rule)
	case 1:
		p = t.pose(aboutTiny, t.plant(spectrum{outliers: []complex128{2, -3}}, -5, tiny), order, 1, 1e-5*tiny, rule)
	case 2:
		ghostly := spectrum{outliers: []complex128{500, 3, 2.5, 2}}
		p = t.pose(aboutHuge+", one of whose eigenvalues converges at once", t.plant(ghostly, 0, huge), order, 4, 1e-7*huge, rule)
	case 3 + breakdowns:
		p = t.pose(aboutFar, t.plant(spectrum{outliers: []complex128{2, 1.8, -1e4}}, 0, 1), order, 2, 1e-8, rule)
	default:
		p = t.poseBreakdown(t.round-3, spectrum{outliers: []complex128{1, 3, 2, -4}}, rule)
	}
	p.pace(lecture.NewLanczos(p.a, p.b, lecture.Full), 1.5)
	p.clue = lostOrthogonality
	if t.round < 2 {
		p.path = p.krylovPath(followed)
	} else if t.round == 3+breakdowns {
		p.path = p.krylovPath(2 * followed) // long enough for the far eigenvector to come back
	}
	t.judge(p, func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol) })
}
