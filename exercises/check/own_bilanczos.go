package check

import (
	"fmt"
	"math"

	"krylov/lecture"
)

func init() {
	staged("own-bi-lanczos", ownBiLanczos,
		stage{3, "the method on a real matrix", []int{0}},
		stage{2, "tiny and large norms, ghosts, and sides that converge together or apart", []int{1, 2, 8}},
		stage{1, "lucky breakdowns", []int{4, 5, 6}},
		stage{2, "serious and near breakdowns", []int{3, 7}},
	)
}

func ownBiLanczos(t *trial, f func(operator, vector, int, float64) (theta vector, U, Z matrix, kappa []float64)) {
	var p *problem
	rule, thin := lecture.LargestModulus, inPlane
	thin.height = 0.1
	switch t.round {
	case 0:
		p = t.pose("a matrix that is not normal", t.plant(thin, 0, 1), order, 4, 1e-7, rule)
		p.path = p.twoSidedPath
	case 1:
		p = t.poseLopsided(aboutTiny, tiny)
	case 2:
		ghostly := spectrum{outliers: []complex128{200, -3, 2.5}, height: 0.1, coupling: 0.5}
		p = t.pose(aboutHuge+", one of whose eigenvalues converges at once", t.plant(ghostly, 0, huge), order, 3, 1e-6*huge, rule)
	case 3:
		p = t.poseSeriousBreakdown(thin)
	case 4 + breakdowns:
		p = t.poseNearBreakdown(thin)
	case 5 + breakdowns:
		p = t.pose("a Hermitian matrix, where the two sides are the same", t.plant(onLine, 0, 1), order, 1, 1e-7, rule)
	default:
		p = t.poseBreakdown(t.round-4, spectrum{outliers: []complex128{1, 2 + 0.5i, 2 - 0.5i, -3}, height: 0.1}, rule)
	}
	slower, w := p.a, p.b
	if t.round == 1 && !t.complex {
		slower = lecture.Adjoint(p.a)
	}
	if p.twoSided, p.clue = true, lostBiorthogonality; t.round == 3 || t.round == 4+breakdowns {
		w, p.clue = t.direction(), nil
	}
	p.pace(lecture.NewBiLanczos(slower, p.b, w, lecture.Full), 2)
	var Z matrix
	var kappa []float64
	theta, U, _ := t.judge(p, func(A operator) (theta vector, U matrix) {
		theta, U, Z, kappa = f(A, p.b, p.k, p.tol)
		return theta, U
	})
	t.reject(p, p.residualFault(lecture.Adjoint(p.a), "A*z − conj(θ)z", conjugates(theta), Z))
	t.reject(p, conditionFault(U, Z, kappa))
}

// poseLopsided returns a problem whose left eigenvector converges after the right
// one for real data, and before it for complex data.
func (t *trial) poseLopsided(about string, scale float64) *problem {
	A := t.plant(spectrum{outliers: []complex128{-3}, height: 0.1, coupling: 20}, 0, scale)
	p := t.pose(about+" that is far from normal", A, order, 1, 1e-7*scale, lecture.LargestModulus)
	x := t.weights(order)
	x.Set(0, x.At(0)/100) // the weight of the left eigenvector, which the coupling does not feed
	p.b = A.turn(x)
	if t.complex {
		p.a, p.values = lecture.Adjoint(A), conjugates(lecture.NewComplexVector(p.values...)).Complex()
	}
	return p
}

// poseSeriousBreakdown weights the first conjugate pair of s so that g*f = 0 after
// one step. That number is b*A²b − (b*Ab)², and the pair alone makes it negative.
func (t *trial) poseSeriousBreakdown(s spectrum) *problem {
	s.coupling = 0
	A, x := t.plant(s, 0, 1), lecture.NewVector(t.weights(order).Abs()...)
	for lo, hi := 0.0, 1e3; lo < (lo+hi)/2 && (lo+hi)/2 < hi; {
		x.SetReal(1, (lo+hi)/2)
		u := x.Unit()
		Tu := A.t.Apply(u)
		if real(u.Dot(A.t.Apply(Tu))-u.Dot(Tu)*u.Dot(Tu)) > 0 {
			lo = (lo + hi) / 2
		} else {
			hi = (lo + hi) / 2
		}
	}
	p := t.pose("a start vector with a serious breakdown after step 1", A, order, 2, 1e-4, lecture.LargestModulus)
	p.b = A.turn(x)
	return p
}

// poseNearBreakdown moves the start vector of a serious breakdown a little, and
// scales the matrix, so that g*f is small only beside ‖f‖‖g‖.
func (t *trial) poseNearBreakdown(s spectrum) *problem {
	p := t.poseSeriousBreakdown(s)
	A := p.a.(*logged).planted
	p.b = p.b.AddScaled(complex(1e-11*p.b.Norm(), 0), A.turn(lecture.UnitVector(order, 1)))
	p.about, p.tol = "a near breakdown after step 1, where the cosine of f and g is below 10⁻¹⁰", 1e-7
	p.enlarge()
	return p
}

// enlarge multiplies a planted problem by huge. What is left of f at a breakdown is
// then small only beside the matrix.
func (p *problem) enlarge() {
	A := p.a.(*logged).planted
	A.t, A.values = A.t.Times(huge), lecture.NewComplexVector(A.values...).Times(huge).Complex()
	p.about, p.values, p.tol = aboutHuge+" and "+p.about, A.values[:len(p.values)], p.tol*huge
}

func conjugates(x vector) vector {
	return lecture.NewVector(x.Real()...).AddScaled(-1i, lecture.NewVector(x.Imag()...))
}

func conditionFault(U, Z matrix, kappa []float64) string {
	if len(kappa) != U.Cols() {
		return fmt.Sprintf("there are %d condition numbers for %d values", len(kappa), U.Cols())
	}
	for i, cosine := range Z.Adjoint().Mul(U).Diagonal().Abs() {
		if !atMost(math.Abs(kappa[i]*cosine-1), 1e-4) {
			return fmt.Sprintf("the condition number %.3g does not fit the vectors in column %d", kappa[i], i)
		}
	}
	return ""
}
