package viz

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/render/chart"
	"krylov/internal/render/show"
	"krylov/lecture"
)

// Errors draws, against the step, the errors (solid) and residuals (dashed) for
// the k eigenvalues that the rule ranks highest. In Lanczos the i-th best
// eigenvalue is compared with the i-th best Ritz value, as in Remark 4; in other
// methods, with the nearest one. If the eigenvalues are not available only the
// residuals are drawn.
func Errors(m lecture.Method, rule lecture.Rule, k int) *Figure {
	values, history := spectrum(m.Operator()), m.History()
	wanted := best(values, nil, rule, k)
	_, byRank := m.(*lecture.Lanczos)
	f := stepAxes("Errors and residuals", "|θ − λ| and ‖Au − θu‖").LogY()
	anyResidual := false
	for i := range min(k, m.Operator().Dim()) {
		errors, residuals := blank(len(history)), blank(len(history))
		for step, s := range history {
			ranked := best(s.Values, s.Residuals, rule, k)
			if i >= len(ranked) {
				continue
			}
			p := ranked[i]
			if len(wanted) > 0 {
				if !byRank {
					p = best(s.Values, s.Residuals, lecture.Nearest(wanted[i].Value), 1)[0]
				}
				errors[step] = cmplx.Abs(p.Value - wanted[i].Value)
			}
			residuals[step] = p.Residual
			anyResidual = anyResidual || !math.IsNaN(p.Residual)
		}
		x, dashed := count(len(history)), chart.Nth(i)
		dashed.Dashed, dashed.Marker, dashed.Width = true, nil, 1
		if len(wanted) == 0 {
			f = f.with(chart.Series{Label: fmt.Sprintf("residual %d", i+1), X: x, Y: residuals, Style: dashed, AnyColor: true})
			continue
		}
		f = f.with(chart.Series{Label: "error at λ = " + show.Complex(wanted[i].Value, 4), X: x, Y: errors, Style: chart.Nth(i), AnyColor: true},
			chart.Series{X: x, Y: residuals, Style: dashed})
	}
	if len(wanted) > 0 && !anyResidual {
		f = f.Title("Errors").Labels("step", "|θ − λ|")
	} else if len(wanted) > 0 {
		f = f.with(chart.Series{Label: "its residual", Style: chart.Style{Color: chart.Grey, Width: 1, Dashed: true}})
	}
	return f.floor(radius(values)).noting("", m)
}

// Compare draws, for methods that work on one matrix, the error against the
// number of products with A. The error is the largest distance from one of the
// k eigenvalues that the rule ranks highest to the nearest Ritz value. If the
// eigenvalues are not available it is the largest residual of the k best pairs.
func Compare(rule lecture.Rule, k int, labels []string, methods ...lecture.Method) *Figure {
	require(len(labels) == len(methods), "%d labels for %d methods", len(labels), len(methods))
	f := stepAxes("Error against cost", "").Labels("products with A", "eigenvalue error").LogY()
	if len(methods) == 0 {
		return f
	}
	values := spectrum(methods[0].Operator())
	if values == nil {
		f = f.Labels("products with A", "residual")
	}
	wanted := best(values, nil, rule, k)
	for i, m := range methods {
		s := chart.Series{Label: labels[i], Style: chart.Nth(i), AnyColor: true}
		for _, snapshot := range m.History() {
			s.X, s.Y = append(s.X, float64(snapshot.Products)), append(s.Y, worst(snapshot, wanted, rule, k))
		}
		f = f.with(s).noting(labels[i], m)
	}
	return f.floor(radius(values))
}

func worst(s lecture.Snapshot, wanted lecture.Pairs, rule lecture.Rule, k int) float64 {
	if len(s.Values) < max(k, 1) {
		return math.NaN()
	}
	if len(wanted) == 0 {
		return slices.Max(append(best(s.Values, s.Residuals, rule, k).Residuals(), 0))
	}
	distance := 0.0
	for _, w := range wanted {
		distance = max(distance, cmplx.Abs(best(s.Values, nil, lecture.Nearest(w.Value), 1)[0].Value-w.Value))
	}
	return distance
}

// floor ends a logarithmic axis just below the rounding error of numbers of that size.
func (f *Figure) floor(size float64) *Figure {
	return f.edit(func(p *chart.Panel) { p.Y.Floor = 5e-17 * size })
}

func blank(n int) []float64 { return slices.Repeat([]float64{math.NaN()}, n) }
