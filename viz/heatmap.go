package viz

import (
	"math"
	"slices"
	"sort"

	"krylov/internal/render/chart"
	"krylov/lecture"
)

// Heat colours the figure by a table of values: z[i][j] belongs to the point
// (x[j], y[i]). Both x and y must rise, or fall, throughout. A nil x stands for
// the columns' indices, and a nil y for the rows', with row 0 at the top. NaN is
// grey. Of a complex matrix it draws the real part.
func (f *Figure) Heat(label string, x, y []float64, z *lecture.Matrix) *Figure {
	require(z != nil && z.Rows() > 0 && z.Cols() > 0, "a heat map needs a matrix that is not empty")
	across, down := newGridLines("x", x, z.Cols(), "columns"), newGridLines("y", y, z.Rows(), "rows")
	var values []float64
	for j := range z.Cols() {
		values = append(values, z.Col(j).Real()...)
	}
	field, rows := colors(label, values), z.Rows()
	field.Cells = &chart.Cells{X: across.at, Y: down.at, Gaps: true}
	field.At = func(x, y float64) float64 { return values[down.index(y)+rows*across.index(x)] }
	return f.edit(func(p *chart.Panel) {
		across.span(&p.X)
		down.span(&p.Y)
		p.Field, p.Y.Reversed = field, y == nil
		if p.Aspect == chart.Widen {
			p.Aspect = chart.Shrink
		}
	})
}

// gridLines are the coordinates of a table's rows or columns, in rising order.
type gridLines struct {
	at               []float64
	falling, indices bool
}

func newGridLines(name string, given []float64, n int, lines string) gridLines {
	if given == nil {
		return gridLines{at: indices(n), indices: true}
	}
	require(len(given) == n, "%d values of %s for a matrix with %d %s", len(given), name, n, lines)
	g := gridLines{at: slices.Clone(given), falling: given[0] > given[n-1]}
	if g.falling {
		slices.Reverse(g.at)
	}
	for i, v := range g.at {
		require(v-v == 0 && (i == 0 || g.at[i-1] < v), "the values of %s must be finite, and rise or fall throughout", name)
	}
	return g
}

// index returns the row or column nearest to v.
func (g gridLines) index(v float64) int {
	last := len(g.at) - 1
	i := sort.Search(last, func(i int) bool { return v < g.at[i]/2+g.at[i+1]/2 })
	if g.falling {
		return last - i
	}
	return i
}

// span makes an axis end where the outer cells do, unless it has a range already.
func (g gridLines) span(a *chart.Axis) {
	a.Integer = g.indices
	if a.Min < a.Max {
		return
	}
	n := len(g.at)
	if n == 1 {
		a.Min, a.Max = g.at[0]-0.5, g.at[0]+0.5
		return
	}
	a.Min, a.Max = g.at[0]-(g.at[1]-g.at[0])/2, g.at[n-1]+(g.at[n-1]-g.at[n-2])/2
}

func indices(n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = float64(i)
	}
	return x
}

// extremes returns the least and the greatest finite value, or two zeros.
func extremes(values []float64) (lo, hi float64) {
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v-v != 0 })
	if len(values) == 0 {
		return 0, 0
	}
	return slices.Min(values), slices.Max(values)
}

// colors returns a scale for the values: over their own range if they have one
// sign, and otherwise with white at zero.
func colors(label string, values []float64) *chart.Field {
	lo, hi := extremes(values)
	if size := max(-lo, hi); lo < 0 && hi > 0 || hi-lo <= 1e-13*size {
		return signedColors(label, size)
	}
	return &chart.Field{Lo: lo, Hi: hi, Label: label, Palette: chart.Sequential(32)}
}

func signedColors(label string, size float64) *chart.Field {
	if size == 0 {
		size = 1
	}
	return &chart.Field{Lo: -size, Hi: size, Label: label, Palette: chart.Diverging(33)}
}

// editField changes the panels that have a colour bar.
func (f *Figure) editField(what string, change func(*chart.Field)) *Figure {
	require(slices.ContainsFunc(f.panels, func(p chart.Panel) bool { return p.Field != nil }),
		"%s needs a figure with a colour bar, such as Heat and Grid make", what)
	return f.edit(func(p *chart.Panel) {
		if p.Field != nil {
			field := *p.Field
			change(&field)
			p.Field = &field
		}
	})
}

// onScale returns a value as the field holds it.
func onScale(field *chart.Field, value float64) float64 {
	require(value-value == 0, "a colour scale has no place for %v", value)
	if !field.Log {
		return value
	}
	require(value > 0, "this colour scale is logarithmic, and has no place for %v", value)
	return math.Log10(value)
}

// ColorRange sets the ends of the colour bar. Values beyond them take the nearer end's colour.
func (f *Figure) ColorRange(lo, hi float64) *Figure {
	require(lo < hi, "the range %v to %v is empty", lo, hi)
	return f.editField("ColorRange", func(field *chart.Field) {
		field.Lo, field.Hi, field.Fixed = onScale(field, lo), onScale(field, hi), true
		switch {
		case field.Log:
		case lo == -hi:
			field.Palette = chart.Diverging(33)
		default:
			field.Palette = chart.Sequential(32)
		}
	})
}

// Contours adds the curves on which the colours of a heat map, a grid or any other
// coloured plane have these values. With none it takes the ticks of the colour bar.
func (f *Figure) Contours(levels ...float64) *Figure {
	return f.editField("Contours", func(field *chart.Field) {
		require(field.At != nil, "the colours of a graph have no contours")
		field.Contours = append([]float64{}, field.Contours...)
		for _, level := range levels {
			field.Contours = append(field.Contours, onScale(field, level))
		}
	})
}
