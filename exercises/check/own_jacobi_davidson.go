package check

import "krylov/lecture"

func init() {
	staged("own-jacobi-davidson", ownJacobiDavidson,
		stage{3, "the method on a real Hermitian matrix", []int{0}},
		stage{2, "matrices that are not normal, tiny and large norms, and several pairs", []int{1, 2, 6}},
		stage{1, "few and many GMRES steps", []int{7, 8}},
		stage{1, "breakdowns", []int{3, 4, 5}},
	)
}

func ownJacobiDavidson(t *trial, f func(A operator, b vector, k int, tol float64, inner int) (vector, matrix)) {
	var p *problem
	inner := 3 + t.round%2
	switch rule := lecture.LargestReal; t.round {
	case 0:
		p = t.poseNear("a Hermitian matrix", t.plant(spectrum{outliers: []complex128{1.6, -2}}, 0, 1), 1, 1e-9)
	case 1:
		p = t.poseNear(aboutTiny+" that is not normal", t.plant(inPlane, 0, 1e-7), 1, 1e-15)
	case 2:
		p = t.poseNear(aboutHuge+" that is not normal", t.plant(inPlane, 0, huge), 3, 1e-6*huge)
	case 3:
		A := t.plant(spectrum{outliers: []complex128{1, 3}}, 0, 1)
		A.mirrors = nil
		p = t.pose("a start vector in an invariant subspace of dimension 2, where GMRES breaks down", A, 2, 1, 1e-8, rule)
	case 3 + breakdowns:
		p = t.poseNear(aboutApart, t.plant(spectrum{outliers: []complex128{100, 1.3}}, 0, 1), 2, 1e-8)
	case 4 + breakdowns:
		p, inner = t.poseNear("inner = 1", t.plant(spectrum{outliers: []complex128{2.5, -2}}, 0, 1), 1, 1e-7), 1
	case 5 + breakdowns:
		p, inner = t.poseNear("inner = 7", t.plant(spectrum{outliers: []complex128{1.2, -2}}, 0, 1), 1, 1e-7), 7
	default:
		p = t.poseBreakdown(t.round-3, inPlane, rule)
	}
	p.pace(lecture.NewJacobiDavidson(p.a, p.b, inner, lecture.Search{Rule: p.rule, Lock: p.tol / 2}), 2)
	if t.round < 2 || t.round > 3+breakdowns {
		p.path = p.correctionPath(inner)
	}
	t.judge(p, func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol, inner) })
}

// poseNear asks for the first k outliers, as the rightmost values, from a start
// vector that is rich in them. From within the bulk Jacobi–Davidson wanders for a
// time that rounding decides, and no budget would be fair.
func (t *trial) poseNear(about string, A *planted, k int, tol float64) *problem {
	p := t.pose(about, A, order, k, tol, lecture.LargestReal)
	p.b = p.b.AddScaled(30, A.turn(t.weights(k)))
	return p
}
