package viz

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"krylov/internal/render/chart"
	"krylov/lecture"
)

// Graph draws a network with node i at (x[i], y[i]), and an edge wherever A has an
// entry off its diagonal, so an adjacency matrix and a Laplacian do alike. The
// nodes are coloured by the real parts of values, unless that is nil. Text names them.
func Graph(A lecture.Operator, x, y []float64, values *lecture.Vector) *Figure {
	n := A.Dim()
	require(len(x) == n && len(y) == n, "%d nodes, but %d x values and %d y values", n, len(x), len(y))
	edges := chart.Series{Style: chart.Style{Color: chart.Grey, Width: 0.5}}
	joined := map[[2]int]bool{}
	for _, e := range entriesOf(A) {
		i, j := min(e.Row, e.Col), max(e.Row, e.Col)
		if i != j && e.Value != 0 && !joined[[2]int{i, j}] {
			joined[[2]int{i, j}] = true
			edges.X, edges.Y = append(edges.X, x[i], x[j], math.NaN()), append(edges.Y, y[i], y[j], math.NaN())
		}
	}
	radius := vg.Length(min(5, max(1.5, 45/math.Sqrt(float64(n)))))
	nodes := chart.Series{X: slices.Clone(x), Y: slices.Clone(y), Style: chart.Style{Color: chart.Blue, Marker: chart.Dot, Radius: radius}}
	p := chart.Panel{Title: "A graph", X: chart.Axis{Bare: true}, Y: chart.Axis{Bare: true}, Aspect: chart.Widen}
	if values != nil {
		require(values.Len() == n, "%d values for %d nodes", values.Len(), n)
		nodes.Shades = values.Real()
		p.Field = colors("value", nodes.Shades)
	}
	p.Series = []chart.Series{edges, nodes}
	return figure(p)
}
