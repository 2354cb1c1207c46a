package viz

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/plot/vg"

	"krylov/internal/render/chart"
	"krylov/lecture"
)

// Orthogonality draws the moduli of the entries of Q*Q − I, on a logarithmic
// scale from rounding level to 1.
func Orthogonality(Q *lecture.Matrix) *Figure {
	return Biorthogonality(Q, Q).Title("Loss of orthogonality, Q*Q − I")
}

// Biorthogonality is Orthogonality for W*V − I.
func Biorthogonality(W, V *lecture.Matrix) *Figure {
	G := W.Adjoint().Mul(V).Shift(1)
	return magnitudes(G.Rows(), G.Cols(), denseEntries(G), 0, 16, "|entry|").Title("Loss of biorthogonality, W*V − I")
}

// Bulge draws where a nearly Hessenberg matrix has nonzero entries, and picks
// out those below the subdiagonal.
func Bulge(H *lecture.Matrix) *Figure {
	p := cells(H.Cols(), H.Rows(), nil)
	p.Title, p.X.Label, p.Y.Label, p.Y.Reversed, p.Field = "Nonzero entries", "column", "row", true, nil
	mark := chart.Style{Color: chart.Blue, Marker: chart.Box, Radius: vg.Length(min(12, 80/float64(H.Rows()+1)))}
	p.Series = []chart.Series{{Label: "Hessenberg part", Style: mark}, {Label: "bulge", Style: mark}}
	p.Series[1].Style.Color, p.Series[1].Style.Marker = chart.Vermilion, chart.Dot
	for _, e := range denseEntries(H) {
		s := &p.Series[0]
		if e.Row > e.Col+1 {
			s = &p.Series[1]
		}
		s.X, s.Y = append(s.X, float64(e.Col)), append(s.Y, float64(e.Row))
	}
	return figure(p)
}

// Pattern draws the moduli of the entries of a matrix on a logarithmic scale
// that spans 16 orders of magnitude. Exact zeros are white, and rounding errors
// nearly so. A *lecture.Matrix may be rectangular. A matrix-free operator costs
// n products.
func Pattern(A lecture.Operator) *Figure {
	entries := entriesOf(A)
	var rows, cols int
	if M, dense := A.(*lecture.Matrix); dense {
		rows, cols = M.Rows(), M.Cols()
	} else {
		rows, cols = A.Dim(), A.Dim()
	}
	top := 0.0
	if largest := radius(entryValues(entries)); largest > 0 {
		top = math.Ceil(math.Log10(largest))
	}
	return magnitudes(rows, cols, entries, top, 16, "|entry|").Title("Pattern of the matrix")
}

func entriesOf(A lecture.Operator) []lecture.Entry {
	switch A := A.(type) {
	case *lecture.Matrix:
		return denseEntries(A)
	case interface{ Entries() []lecture.Entry }:
		return A.Entries()
	}
	require(A.Dim() <= 5000, "order %d is too large for the pattern of a matrix-free operator; the limit is 5000", A.Dim())
	return denseEntries(lecture.ToMatrix(A))
}

func entryValues(entries []lecture.Entry) []complex128 {
	values := make([]complex128, len(entries))
	for i, e := range entries {
		values[i] = e.Value
	}
	return values
}

func denseEntries(A *lecture.Matrix) []lecture.Entry {
	var entries []lecture.Entry
	for j := range A.Cols() {
		for i, v := range A.Col(j).Complex() {
			if v != 0 {
				entries = append(entries, lecture.Entry{Row: i, Col: j, Value: v})
			}
		}
	}
	return entries
}

// magnitudes draws log₁₀ of the entries, from top − span to top. A matrix too
// large for the picture is cut into blocks, each showing its largest entry.
func magnitudes(rows, cols int, entries []lecture.Entry, top float64, span int, label string) *Figure {
	block := 1 + max(rows, cols)/400
	width := cols/block + 1
	largest := make([]float64, (rows/block+1)*width)
	for _, e := range entries {
		k := e.Row/block*width + e.Col/block
		largest[k] = max(largest[k], cmplx.Abs(e.Value))
	}
	for k, v := range largest {
		largest[k] = math.NaN()
		if v > 0 {
			largest[k] = math.Log10(v)
		}
	}
	p := cells(cols, rows, func(j, i int) float64 { return largest[i/block*width+j/block] })
	p.X.Label, p.Y.Label, p.Y.Reversed = "column", "row", true
	f := p.Field
	f.Lo, f.Hi, f.Log, f.Label, f.Palette = top-float64(span), top, true, label, chart.Sequential(span)
	return figure(p)
}

// cells returns a panel of nx×ny squares with the values at(i, j).
func cells(nx, ny int, at func(i, j int) float64) chart.Panel {
	axis := func(n int) chart.Axis { return chart.Axis{Min: -0.5, Max: float64(max(n, 1)) - 0.5, Integer: true} }
	field := &chart.Field{Cells: &chart.Cells{X: indices(nx), Y: indices(ny)}, At: func(x, y float64) float64 {
		if i, j := int(x+0.5), int(y+0.5); 0 <= i && i < nx && 0 <= j && j < ny {
			return at(i, j)
		}
		return math.NaN()
	}}
	return chart.Panel{X: axis(nx), Y: axis(ny), Aspect: chart.Shrink, Field: field}
}

// Grid draws a vector on an nx×ny grid, with entry i + nx·j at point (i, j) as
// in gallery.Laplacian2D. Of a complex vector it draws the real part. Zero is
// white, unless all entries keep well away from it, and NaN is grey.
func Grid(x *lecture.Vector, nx, ny int) *Figure {
	require(nx >= 0 && ny >= 0 && nx*ny == x.Len(), "a vector of length %d does not fill a %d×%d grid", x.Len(), nx, ny)
	values, label := x.Real(), "entry"
	if !x.IsReal() {
		label = "real part"
	}
	lo, hi := extremes(values)
	scale := signedColors(label, max(-lo, hi))
	if lo > hi/4 || hi < lo/4 {
		scale = colors(label, values)
	}
	p := cells(nx, ny, func(i, j int) float64 { return values[i+nx*j] })
	p.Title, p.X.Label, p.Y.Label = "A vector on its grid", "grid column", "grid row"
	scale.At, scale.Cells = p.Field.At, p.Field.Cells
	p.Field, scale.Cells.Gaps = scale, true
	return figure(p)
}
