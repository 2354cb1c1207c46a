package check

import "krylov/lecture"

func init() {
	staged("own-irha", ownIRHA,
		stage{4, "the method on a real Hermitian matrix", []int{0}},
		stage{2, "matrices that are not normal, tiny and large norms, and awkward targets", []int{1, 2, 6}},
		stage{1, "breakdowns", []int{3, 4, 5}},
	)
}

func ownIRHA(t *trial, f func(A operator, b vector, k int, tol float64, j int, tau complex128) (vector, matrix)) {
	tau, sides := complex(t.uniform(2, 3), 0), []float64{-3, 3}
	// With so strong a coupling, the last entry of an eigenvector of H is not its
	// largest, which Eigen would make positive.
	inGap := spectrum{outliers: []complex128{0.1, -0.2 + 0.3i, -0.2 - 0.3i, 1.2}, height: 0.2, centres: sides, coupling: 0.8}
	var p *problem
	switch t.round {
	case 0:
		A := t.plant(spectrum{outliers: []complex128{0.1, 0.101, -0.3}, centres: sides}, tau, 1)
		p = t.pose("a Hermitian matrix", A, order, 3, 1e-7, nil)
	case 1:
		p = t.pose(aboutTiny+" that is not normal", t.plant(inGap, tau, tiny), order, 3, 1e-7*tiny, nil)
		if t.complex {
			tau += offAxis
		}
		tau *= tiny
	case 2:
		inGap.outliers = []complex128{0.1, -1.2}
		p = t.pose(aboutHuge+" and a complex target", t.plant(inGap, tau+100, huge), order, 1, 1e-6*huge, nil)
		tau = (tau + 100.2 + 0.1i) * huge
	case 3 + breakdowns:
		A := t.plant(spectrum{outliers: []complex128{0.02, -1.6}, centres: sides}, tau, 1)
		p = t.pose("a target close beside one eigenvalue, which converges long before the next", A, order, 2, 1e-5, nil)
	default:
		p = t.poseBreakdown(t.round-3, spectrum{outliers: []complex128{9, 2 + 1i, 2 - 1i, 1}, height: 0.2}, nil)
		tau += []complex128{0.6i, -0.6i}[t.round%2]
	}
	if t.round == 4 {
		p.enlarge()
		tau *= huge
	}
	j := 12 + t.round%3
	p.rule = lecture.Nearest(tau)
	p.restarted(t, j, "harmonic Ritz values", func() *lecture.IRA {
		return lecture.NewIRHA(p.a, p.b, lecture.Restart{Keep: p.k, Size: j}, tau)
	})
	t.judge(p, func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol, j, tau) })
}
