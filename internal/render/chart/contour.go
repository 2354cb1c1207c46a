package chart

import (
	"math"

	"gonum.org/v1/plot/vg"

	"krylov/internal/base/halt"
)

// samples holds a function's values where the lines of a grid on the canvas cross.
// gonum's contour plotter needs its grid before the visible range is known, and
// draws in data coordinates, which a scale hides.
type samples struct {
	x, y   []vg.Length
	values []float64 // row by row
}

func sample(x, y []vg.Length, at func(i, j int) float64) samples {
	s := samples{x, y, make([]float64, 0, len(x)*len(y))}
	for j := range y {
		halt.Check()
		for i := range x {
			s.values = append(s.values, min(max(at(i, j), -1e300), 1e300))
		}
	}
	return s
}

// sampleEvenly samples f over the whole panel, in that many cells each way.
func (p *content) sampleEvenly(nx, ny int, f func(x, y float64) float64) samples {
	lines := func(n int, s scale, from, to vg.Length) (at []vg.Length, data []float64) {
		for i := range n + 1 {
			u := float64(i) / float64(n)
			at, data = append(at, from+vg.Length(u)*(to-from)), append(data, s.datum(u))
		}
		return at, data
	}
	atX, x := lines(max(nx, 1), p.x, p.box.Min.X, p.box.Max.X)
	atY, y := lines(max(ny, 1), p.y, p.box.Min.Y, p.box.Max.Y)
	return sample(atX, atY, func(i, j int) float64 { return f(x[i], y[j]) })
}

// bordered returns the samples with a border of no width, on which the function is
// lowest, as it now is in place of NaN. Every contour of the result is closed.
func (s samples) bordered() samples {
	nx, ny := len(s.x), len(s.y)
	doubleEnds := func(at []vg.Length) []vg.Length { return append(append([]vg.Length{at[0]}, at...), at[len(at)-1]) }
	return sample(doubleEnds(s.x), doubleEnds(s.y), func(i, j int) float64 {
		if i == 0 || j == 0 || i > nx || j > ny || math.IsNaN(s.values[(j-1)*nx+i-1]) {
			return math.Inf(-1)
		}
		return s.values[(j-1)*nx+i-1]
	})
}

// edge joins two neighbouring samples, the first below a level and the second not.
type edge struct{ below, above int }

// contour returns the curves on which the function has that level, by marching
// squares. They end where it is NaN.
func (s samples) contour(level float64) (curves [][]vg.Point) {
	var starts []edge
	next, continues := map[edge]edge{}, map[edge]bool{}
	nx, v := len(s.x), s.values
	for j := range len(s.y) - 1 {
		for k := j * nx; k < (j+1)*nx-1; k++ {
			low := v[k] < level
			if v[k+1] < level == low && v[k+nx] < level == low && v[k+nx+1] < level == low || math.IsNaN(v[k]+v[k+1]+v[k+nx]+v[k+nx+1]) {
				continue
			}
			// Going round the square, the curve leads from each rise to the next fall.
			corner := func(n int) int { return [4]int{k, k + 1, k + nx + 1, k + nx}[n%4] }
			for n := range 4 {
				if v[corner(n)] < level && v[corner(n+1)] >= level {
					m := n + 1
					for v[corner(m+1)] >= level {
						m++
					}
					from, to := edge{corner(n), corner(n + 1)}, edge{corner(m + 1), corner(m)}
					starts, next[from], continues[to] = append(starts, from), to, true
				}
			}
		}
	}
	for _, closed := range []bool{false, true} { // an open curve must be followed from its start
		for _, e := range starts {
			if _, unused := next[e]; !unused || continues[e] != closed {
				continue
			}
			curve := []vg.Point{s.crossing(e, level)}
			for to, ok := next[e]; ok; to, ok = next[e] {
				delete(next, e)
				curve, e = append(curve, s.crossing(to, level)), to
			}
			curves = append(curves, curve)
		}
	}
	return curves
}

func (s samples) crossing(e edge, level float64) vg.Point {
	point := func(k int) vg.Point { return vg.Point{X: s.x[k%len(s.x)], Y: s.y[k/len(s.x)]} }
	t := (level - s.values[e.below]) / (s.values[e.above] - s.values[e.below])
	return point(e.below).Add(point(e.above).Sub(point(e.below)).Scale(vg.Length(t)))
}

func length(curve []vg.Point) (sum float64) {
	for i := 1; i < len(curve); i++ {
		step := curve[i].Sub(curve[i-1])
		sum += math.Hypot(float64(step.X), float64(step.Y))
	}
	return sum
}

func longestCurve(curves [][]vg.Point) (longest []vg.Point) {
	most := 0.0
	for _, curve := range curves {
		if l := length(curve); l > most {
			longest, most = curve, l
		}
	}
	return longest
}
