package check

import (
	"cmp"

	"krylov/lecture"
)

func init() {
	staged("own-ira", ownIRA,
		stage{4, "the method on a real Hermitian matrix", []int{0}},
		stage{2, "matrices that are not normal, tiny and large norms, and a shift that has converged", []int{1, 2, 6}},
		stage{1, "breakdowns", []int{3, 4, 5}},
	)
}

// convergedShift is the hazard that exact shifts hide on a kind matrix.
const convergedShift = "a QR step with a converged shift may leave H⁺(k+1,k) far from zero, so f must keep that term, " +
	"with column k+1 of QV (newResidual takes Q, not QV)"

func ownIRA(t *trial, f func(A operator, b vector, k int, tol float64, j int) (vector, matrix)) {
	var p *problem
	switch rule := lecture.LargestReal; t.round {
	case 0:
		slow := spectrum{outliers: []complex128{1.801, 1.8, 1.7, -2}}
		p = t.pose("a Hermitian matrix", t.plant(slow, 0, 1), order, 3, 1e-9, rule)
	case 1:
		p = t.pose(aboutTiny+" that is not normal", t.plant(inPlane, 0, tiny), order, 3, 1e-9*tiny, rule)
	case 2:
		p = t.pose(aboutHuge+", close to a multiple of I", t.plant(inPlane, 1e3, huge), order, 1, 1e-7*huge, rule)
	case 3 + breakdowns:
		p = t.pose(aboutFar, t.plant(spectrum{outliers: []complex128{2, 1.8, 1.6, -100}}, 0, 1), order, 3, 1e-8, rule)
	default:
		p = t.poseBreakdown(t.round-3, inPlane, rule)
	}
	if t.round == 4 {
		p.enlarge()
	}
	j := []int{8, 9, 10, 8, 9, 10, 14}[t.round]
	p.restarted(t, j, "Ritz values", func() *lecture.IRA {
		return lecture.NewIRA(p.a, p.b, lecture.Restart{Keep: p.k, Size: j, Rule: p.rule})
	})
	if t.round == 3+breakdowns {
		p.clue = func(s *spy) string { return cmp.Or(repeats(s), convergedShift) }
	}
	if t.round == 0 && t.complex {
		p.tol *= 3 // so that a restart leaves an f just below tol, and no step follows it
	}
	t.judge(p, func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol, j) })
}

// restarted sets the budget and the path of a restarted method. The restarts of a
// real matrix with conjugate pairs are not followed: a tie may be broken either way.
func (p *problem) restarted(t *trial, j int, values string, start func() *lecture.IRA) {
	p.pace(start(), 1.5)
	p.clue = repeats
	if t.round == 0 || t.round == 1 && t.complex {
		p.path = p.restartPath(j, values, start)
	}
}
