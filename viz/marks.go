package viz

import (
	"cmp"
	"math/cmplx"
	"slices"

	"krylov/internal/render/chart"
	"krylov/lecture"
)

// The same thing has the same mark throughout the course.
var (
	eigenvalueMark = chart.Style{Color: chart.Grey, Marker: chart.Dot, Radius: 1.6}
	eigenvalueLine = chart.Style{Color: chart.Pale, Width: 0.6}
	ritzMark       = chart.Style{Color: chart.Blue, Marker: chart.Ring, Radius: 3.4}
	convergedMark  = chart.Style{Color: chart.Orange, Marker: chart.Square, Radius: 3.6}
	shiftMark      = chart.Style{Color: chart.Vermilion, Marker: chart.Cross, Radius: 3.2}
	keptMark       = chart.Style{Color: chart.Green, Marker: chart.Triangle, Radius: 3.6}
	ritzDot        = chart.Style{Color: chart.Blue, Marker: chart.Dot, Radius: 1.3}
	convergedDot   = chart.Style{Color: chart.Orange, Marker: chart.Box, Radius: 1.5}
)

var markOf = map[string]chart.Style{"eigenvalues": eigenvalueMark, "kept Ritz values": keptMark}

// converged is the residual, relative to the largest Ritz value, below which a
// pair gets the converged mark.
const (
	converged      = 1e-8
	convergedLabel = "converged (relative residual below 10⁻⁸)"
)

// spectrum returns the eigenvalues of A, or none if they would take long.
func spectrum(A lecture.Operator) []complex128 {
	known, ok := A.(interface{ Eigenvalues() *lecture.Vector })
	if ok && known.Eigenvalues() != nil || A.Dim() <= 600 && finiteOperator(A) {
		return lecture.Spectrum(A).Complex()
	}
	return nil
}

func finiteOperator(A lecture.Operator) bool {
	norm := A.Apply(lecture.RandomVector(A.Dim(), 1)).Norm()
	return norm-norm == 0
}

// points returns z as a series in the complex plane, without a legend entry if it is empty.
func points(label string, z []complex128, style chart.Style) chart.Series {
	if len(z) == 0 {
		label = ""
	}
	v := lecture.NewComplexVector(z...)
	return chart.Series{Label: label, X: v.Real(), Y: v.Imag(), Style: style}
}

// radius returns the largest finite modulus.
func radius(z []complex128) float64 {
	r := 0.0
	for _, c := range z {
		if !cmplx.IsInf(c) && !cmplx.IsNaN(c) {
			r = max(r, cmplx.Abs(c))
		}
	}
	return r
}

// split separates the converged values from the others.
func split(values []complex128, residuals []float64) (open, done []complex128) {
	limit := converged * radius(values)
	for i, v := range values {
		if residuals[i] <= limit {
			done = append(done, v)
		} else {
			open = append(open, v)
		}
	}
	return open, done
}

// best returns the k values that the rule ranks highest, with their residuals if there are any.
// Unlike Pairs.Best it scores each value once, which a live figure notices.
func best(values []complex128, residuals []float64, rule lecture.Rule, k int) lecture.Pairs {
	require(rule != nil && k >= 0, "this figure needs a rule and a count that is not negative")
	scores, order := make([]float64, len(values)), make([]int, len(values))
	for i, v := range values {
		scores[i], order[i] = rule(v), i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(scores[j], scores[i]), i-j) })
	pairs := make(lecture.Pairs, min(k, len(values)))
	for rank := range pairs {
		pairs[rank].Value = values[order[rank]]
		if residuals != nil {
			pairs[rank].Residual = residuals[order[rank]]
		}
	}
	return pairs
}
