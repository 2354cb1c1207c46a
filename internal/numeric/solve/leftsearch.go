package solve

import (
	"math"
	"math/cmplx"
	"slices"
	"sync"

	"krylov/internal/numeric/dense"
)

// leftSearch is a run that seeks a left eigenvector for each of some pairs.
type leftSearch struct {
	*run
	problem    *problem
	pairs      []Pair
	conditions []float64 // as far as they are known
	gaps       []float64 // from each pair to the nearest other eigenvalue that the earlier searches saw
}

// newLeftSearch pauses early in the first cycle, where the unwanted values of the earlier search can stand in for the
// neighbours that it has not seen yet.
func (j *job) newLeftSearch(v view, pairs []Pair, found *locked) leftSearch {
	b := found.x.MulVec(dense.Random(found.x.Cols, j.Seed)).Conj()
	b = j.headStart(v.operator(), dense.Mat{Rows: b.Len()}, b, j.oldShifts(found, 0.4), valuesOf(pairs), 1e5).q
	roomy := *j // a narrow subspace loses partners, and a stranger would pass for a sensitive value
	roomy.Size = max(j.Size, min(defaultSize(j.K), j.problem.N-1))
	pause := roomy.Size
	if found.rest.view == j.bestView() && len(found.rest.values) > 0 {
		pause = min(pause, found.count()+6)
	}
	r := roomy.newRun(v, j.steppers.IRA(v.operator(), found.x.Spare(), b, pause), len(pairs))
	if pause < roomy.Size && !r.brokeDown() {
		for _, nu := range found.rest.values {
			r.values = append(r.values, Pair{Value: nu, Residual: math.Inf(1)})
		}
	}
	return leftSearch{r, j.problem, pairs, slices.Repeat([]float64{1}, len(pairs)), j.knownGaps(v, pairs, found)}
}

// knownGaps measures as the view does. A single start vector sees one value where there are two close ones. If those
// are coupled, as in a Jordan block, a left vector that is only good enough for the gap to the rest says nothing.
func (j *job) knownGaps(v view, pairs []Pair, found *locked) []float64 {
	values := slices.Concat(valuesOf(pairs), found.rivals)
	for k := len(pairs) + 1; k <= found.count(); k++ {
		values = append(values, found.kth(k, j.target))
	}
	gaps := slices.Repeat([]float64{math.Inf(1)}, len(pairs))
	for i, p := range pairs {
		for k, theta := range values {
			if distance := dense.Abs(v.seen(theta) - v.seen(p.Value)); k != i && distance < gaps[i] {
				gaps[i] = distance
			}
		}
	}
	return gaps
}

// partner returns the one of the values that is nearest to a pair, and its distance
// from the others. Nearness is judged as it is for A: the inverse sees a value on its
// pole at a place that rounding decides, sign and all.
func partner(v view, p Pair, values []Pair) (q Pair, gap float64) {
	nearest, least := 0, math.Inf(1)
	for i := range values {
		if distance := dense.Abs(v.original(values[i].Value) - p.Value); distance < least {
			nearest, least = i, distance
		}
	}
	q, gap = values[nearest], math.Inf(1)
	for i := range values {
		if nu := values[i].Value; nu != q.Value {
			gap = min(gap, dense.Abs(nu-q.Value))
		}
	}
	return q, gap
}

// sharp reports whether each left vector is accurate enough to measure an angle by.
func (s leftSearch) sharp() bool { return s.brokeDown() || s.shortfall() <= 1 }

// shortfall returns the factor by which the worst residual is too large. The error of a vector is about its residual
// over the gap, and must be small beside 1/κ.
func (s leftSearch) shortfall() (worst float64) {
	for i, p := range s.pairs {
		q, gap := partner(s.view, p, s.values)
		if gap = min(gap, s.gaps[i]); !(q.Residual <= s.goal(q.Value)) {
			worst = max(worst, min(q.Residual/s.goal(q.Value), q.Residual*s.conditions[i]/(gap/1000)))
		}
	}
	return worst
}

// measure takes the condition numbers from the present Ritz vectors.
func (s leftSearch) measure() leftSearch {
	ritzVector := s.ritzVectors()
	for i, p := range s.pairs {
		if isTwin(s.pairs, i) {
			s.conditions[i] = s.conditions[i-1]
			continue
		}
		coordinates := s.relation.Basis.AdjMulConj(s.problem.weighted(p.Vector()))
		s.conditions[i] = 1 / cmplx.Abs(ritzVector(p).Dot(coordinates))
	}
	return s
}

// ritzVectors returns a function that finds the eigenvector of H for a pair's partner.
func (s leftSearch) ritzVectors() func(Pair) dense.Vec {
	all := sync.OnceValue(func() []Pair { return eigenpairs(s.relation.h()) })
	return func(p Pair) dense.Vec {
		q, _ := partner(s.view, p, s.values)
		if y, ok := dense.Eigenvector(s.relation.HTilde, q.Value); ok {
			return y
		}
		q, _ = partner(s.view, p, all())
		return q.Vector()
	}
}

// leftVector forms the Ritz vector of a pair's partner.
func (s leftSearch) leftVector(p Pair) leftVector {
	q, _ := partner(s.view, p, s.values)
	return newLeftVector(s.view, s.relation.Basis.MulVec(s.ritzVectors()(p)), q, s.values)
}

// blurred adds the left residual to that of a pair, where the left vector has
// converged without being sharp: the two then belong to matrices that far apart.
func (s leftSearch) blurred(p Pair) Pair {
	if q, _ := partner(s.view, p, s.values); q.Residual <= s.goal(q.Value) {
		p.Residual += s.view.residual(q)
	}
	return p
}

// scatter is for a value that may be one of the cluster into which rounding splits a
// Jordan block. There w*u says too little, and the two searches disagree by a good part of the error.
func (s leftSearch) scatter(p Pair, condition float64) float64 {
	q, _ := partner(s.view, p, s.values)
	if condition < 1e6 || q.Residual > s.goal(q.Value) {
		return 0
	}
	return 10 * dense.Abs(s.view.original(q.Value)-p.Value)
}

func (s leftSearch) residual() (largest float64) {
	for _, p := range s.pairs {
		q, _ := partner(s.view, p, s.values)
		largest = max(largest, s.view.residual(q))
	}
	return largest
}

// restart keeps the partners, whichever values tie with them.
func (s leftSearch) restart() {
	spared := map[complex128]bool{}
	for _, p := range s.pairs {
		q, _ := partner(s.view, p, s.values)
		spared[q.Value] = true
	}
	s.advance(s.sparing(spared), s.shortfall())
}
