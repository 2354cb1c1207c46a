package viz

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"krylov/internal/render/chart"
	"krylov/lecture"
)

// RitzConvergence draws the Ritz values of every step over the eigenvalues,
// which are level lines. Of complex values it draws the real parts.
func RitzConvergence(m lecture.Method) *Figure {
	values := lecture.NewComplexVector(spectrum(m.Operator())...)
	isReal := values.IsReal()
	levels := chart.Series{Y: values.Real(), Across: true, Style: eigenvalueLine}
	if values.Len() > 0 {
		levels.Label = "eigenvalues"
	}
	series := []chart.Series{levels, {Label: "Ritz values", Style: ritzDot}, {Style: convergedDot}}
	for k, s := range m.History() {
		open, done := split(s.Values, s.Residuals)
		for i, group := range [][]complex128{open, done} {
			for _, v := range group {
				series[i+1].X, series[i+1].Y = append(series[i+1].X, float64(k+1)), append(series[i+1].Y, real(v))
				isReal = isReal && imag(v) == 0
			}
		}
		if len(done) > 0 {
			series[2].Label = convergedLabel
		}
	}
	label := "real part"
	if isReal {
		label = "value"
	}
	return stepAxes("Ritz values at each step", label).with(series...).spectralY().noting("", m)
}

// spectralX and spectralY say that eigenvalues lie along that axis, so that
// the points of a live figure are dragged there.
func (f *Figure) spectralX() *Figure { return f.edit(func(p *chart.Panel) { p.X.Spectral = true }) }
func (f *Figure) spectralY() *Figure { return f.edit(func(p *chart.Panel) { p.Y.Spectral = true }) }

// noting has a live figure say so if the method has broken down.
func (f *Figure) noting(name string, m lecture.Method) *Figure {
	if _, recorded := m.(*lecture.Recorder); recorded || m.Err() == nil {
		return f
	}
	note := fmt.Sprintf("%s stopped after step %d: %v.", cmp.Or(name, "The method"), m.Steps(), m.Err())
	return f.edit(func(p *chart.Panel) { p.Notes = append(slices.Clip(p.Notes), note) })
}

func stepAxes(title, yLabel string) *Figure {
	return Plot(title, "step", yLabel).edit(func(p *chart.Panel) { p.X.Integer = true })
}

// Eigenvalues draws the spectrum of A in the complex plane, by a dense solver
// if A does not know it.
func Eigenvalues(A lecture.Operator) *Figure {
	return Plane("Eigenvalues").with(points("eigenvalues", lecture.Spectrum(A).Complex(), eigenvalueMark))
}

// RitzPlane draws the present Ritz values in the complex plane, over the eigenvalues.
func RitzPlane(m lecture.Method) *Figure {
	ritz := m.Ritz()
	open, done := split(ritz.Values().Complex(), ritz.Residuals())
	return Plane(fmt.Sprintf("Ritz values after step %d", m.Steps())).with(
		points("eigenvalues", spectrum(m.Operator()), eigenvalueMark),
		points("Ritz values", open, ritzMark),
		points(convergedLabel, done, convergedMark)).noting("", m)
}

// RitzIntervals draws θ ± ‖Au − θu‖ for each pair over the eigenvalues of a
// Hermitian A. Each interval holds an eigenvalue.
func RitzIntervals(A lecture.Operator, pairs lecture.Pairs) *Figure {
	bars := chart.Series{Label: "θ ± residual", Style: chart.Style{Color: chart.Blue, Width: 1.6}}
	for i, p := range pairs {
		x, theta := float64(i), real(p.Value)
		bars.X = append(bars.X, x, x, math.NaN())
		bars.Y = append(bars.Y, theta-p.Residual, theta+p.Residual, math.NaN())
	}
	return stepAxes("Each interval holds an eigenvalue", "").Labels("index of the Ritz pair", "value").XRange(-0.5, float64(max(len(pairs), 1))-0.5).with(
		chart.Series{Label: "eigenvalues", Y: lecture.NewComplexVector(spectrum(A)...).Real(), Across: true, Style: chart.Style{Color: chart.Grey, Width: 0.5}},
		bars,
		chart.Series{Label: "Ritz values", X: indices(len(pairs)), Y: pairs.Values().Real(), Style: ritzMark}).spectralY()
}
