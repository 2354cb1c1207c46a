package viz

import (
	"math"

	"krylov/lecture"
)

// Progress draws the course of lecture.Eigs, from what its Progress function was given.
func Progress(history []lecture.Status) *Figure {
	var x, y [2][]float64
	for i, s := range history {
		phase := 0
		if s.Verifying {
			phase = 1
		}
		x[phase], y[phase] = append(x[phase], float64(s.Products)), append(y[phase], s.Residual)
		if i+1 < len(history) && history[i+1].Verifying != s.Verifying {
			x[phase], y[phase] = append(x[phase], math.NaN()), append(y[phase], math.NaN())
		}
	}
	f := Plot("Convergence", "products and solves", "largest residual being sought").LogY().Line("search", x[0], y[0])
	if x[1] != nil {
		f = f.Line("verification", x[1], y[1])
	}
	return f
}
