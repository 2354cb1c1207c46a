package check

import "krylov/lecture"

func init() {
	staged("own-arnoldi", ownArnoldi,
		stage{3, "the method on a real matrix", []int{0}},
		stage{1, "tiny and large norms, and a matrix far from normal", []int{1, 2, 6}},
		stage{1, "breakdowns", []int{3, 4, 5}},
	)
}

// unequal has two leading values that converge more slowly than the third.
var unequal = spectrum{outliers: []complex128{2.701, 2.7, -2.5}, height: 0.3}

func ownArnoldi(t *trial, f func(operator, vector, int, float64) (vector, matrix)) {
	var p *problem
	switch rule := lecture.LargestModulus; t.round {
	case 0:
		p = t.pose("a matrix that is not normal", t.plant(inPlane, 0, 1), order, 4, 1e-8, rule)
	case 1:
		p = t.pose(aboutTiny, t.plant(unequal, 0, tiny), order, 3, 1e-6*tiny, rule)
	case 2:
		p = t.pose(aboutHuge+", close to a multiple of I", t.plant(inPlane, 1e3, huge), order, 3, 1e-8*huge, rule)
	case 3 + breakdowns:
		tilted := spectrum{outliers: []complex128{-3, 2.5}, height: 0.3, coupling: 20}
		p = t.pose("a matrix far from normal, with its spectrum well away from 0", t.plant(tilted, 5, 1), order, 1, 1e-8, rule)
	default:
		p = t.poseBreakdown(t.round-3, spectrum{outliers: []complex128{1, 2 + 1i, 2 - 1i, -3}, height: 0.3}, rule)
	}
	p.pace(lecture.NewArnoldi(p.a, p.b), 1.5)
	p.clue = lostOrthogonality
	if t.round < 2 {
		p.path = p.krylovPath(followed)
	}
	t.judge(p, func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol) })
}
