package viz

// These are the figures that students make of their own data.

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
	"testing"

	"krylov/internal/render/chart"
	kit "krylov/internal/test/testkit"
	"krylov/lecture"
	"krylov/lecture/gallery"
)

// colorsAt draws a figure, and returns its colour at any point of the first panel.
func colorsAt(t *testing.T, f *Figure) func(x, y float64) color.RGBA {
	img, region := decode(t, f), chart.Draw(f.panels, chart.View{}).Geometry.Panels[0]
	pixel := func(axis chart.Limits, v float64) int {
		if axis.Log {
			v = math.Log10(v)
		}
		return int(2 * (axis.From + (v-axis.Lo)/(axis.Hi-axis.Lo)*(axis.To-axis.From)))
	}
	return func(x, y float64) color.RGBA {
		return color.RGBAModel.Convert(img.At(pixel(region.X, x), pixel(region.Y, y))).(color.RGBA)
	}
}

func TestAGridShowsValuesFarFromZeroAndGaps(t *testing.T) {
	at := colorsAt(t, Grid(lecture.NewVector(gallery.Linspace(100, 119, 20)...), 5, 4))
	seen := map[color.RGBA]bool{}
	for k := range 20 {
		seen[at(float64(k%5), float64(k/5))] = true
	}
	if len(seen) != 20 {
		t.Errorf("20 values have %d colours", len(seen))
	}
	at = colorsAt(t, Grid(lecture.NewVector(-1, 0, math.NaN(), 1), 4, 1))
	if zero, gap := at(1, 0), at(2, 0); zero.B < 0xf0 || gap.B > 0xb0 || gap.R != gap.B {
		t.Errorf("zero is %v, and NaN %v", zero, gap)
	}
}

func TestAHeatMapHasItsOwnAxesAndRange(t *testing.T) {
	z := lecture.NewMatrix([][]float64{{0, 1, 2}, {3, 4, 5}})
	shade := chart.Sequential(32)
	f := Plot("", "", "").Heat("z", []float64{1, 10, 100}, []float64{7, -7}, z)
	z.SetReal(0, 0, 5)
	for _, c := range []struct {
		figure *Figure
		x, y   float64
		want   color.RGBA
	}{
		{f, 1, 7, shade[0]}, {f, 54, -1, shade[25]}, {f, 56, -1, shade[31]},
		{f.LogX(), 30, -7, shade[25]}, {f.LogX(), 33, -7, shade[31]},
		{f.ColorRange(2, 10), 1, 7, shade[0]}, {f.ColorRange(2, 10), 100, -7, shade[12]},
		{Plane("").Heat("", nil, nil, z), 2, 1, shade[31]},
	} {
		if got := colorsAt(t, c.figure)(c.x, c.y); got != c.want {
			t.Errorf("at (%v, %v) the colour is %v, want %v", c.x, c.y, got, c.want)
		}
	}
	kit.Panics(t, func() { f.Heat("", []float64{1, 2}, nil, z) }, "2 values of x for a matrix with 3 columns")
	kit.Panics(t, func() { f.Heat("", []float64{1, 3, 2}, nil, z) }, "rise or fall")
	kit.Panics(t, func() { Plot("", "", "").Contours() }, "colour bar")
	kit.Panics(t, func() { Pattern(z).ColorRange(0, 1) }, "logarithmic")
}

func TestAContourOfTheRadiusIsACircle(t *testing.T) {
	x := gallery.Linspace(-2, 2, 81)
	z := lecture.ZeroMatrix(81, 81)
	for k := range 81 * 81 {
		z.SetReal(k/81, k%81, math.Hypot(x[k%81], x[k/81]))
	}
	at := colorsAt(t, Plane("").Heat("r", x, x, z).ColorRange(0, 100).Contours(1.5))
	dark := func(r float64) (count int) {
		for _, angle := range gallery.Linspace(0, 6.2, 100) {
			if at(r*math.Cos(angle), r*math.Sin(angle)).R < 0xc0 {
				count++
			}
		}
		return count
	}
	if on, off := dark(1.5), dark(1.45)+dark(1.55); on < 85 || off > 10 { // its label lies on it
		t.Errorf("%d of 100 points on the circle are dark, and %d beside it", on, off)
	}
}

func TestAGraphHasEachEdgeOnceAndColouredNodes(t *testing.T) {
	x, y := []float64{0, 1, 1, 0}, []float64{0, 0, 1, 1}
	f := Graph(gallery.Laplacian1D(4), x, y, lecture.NewVector(-2, 0, math.NaN(), 2))
	kit.Contains(t, fmt.Sprint(f.panels[0].Series[0].X), "[0 1 NaN 1 1 NaN 1 0 NaN]")
	at, shade := colorsAt(t, f), chart.Diverging(33)
	near := func(a, b color.RGBA) bool {
		return math.Abs(float64(a.R)-float64(b.R))+math.Abs(float64(a.B)-float64(b.B)) < 25
	}
	if !near(at(0, 0), shade[0]) || !near(at(0, 1), shade[32]) || !near(at(1, 0), shade[16]) || near(at(1, 1), shade[16]) {
		t.Errorf("the nodes are %v %v %v %v", at(0, 0), at(1, 0), at(1, 1), at(0, 1))
	}
	named := f.Text([]string{"Ann", "Bo", "Cy", "Di"}, x, y)
	kit.Contains(t, strings.Join(words(t, chart.Draw(named.panels, chart.View{}).SVG), " "), "Ann Bo Cy Di")
	kit.Panics(t, func() { Graph(gallery.Laplacian1D(3), x, y, nil) }, "3 nodes, but 4 x values")
	kit.Panics(t, func() { f.Text([]string{"a"}, x, y) }, "1 texts, but 4 x values")
}

func TestPanelsInRowsAndColumns(t *testing.T) {
	p := Plot("", "", "")
	for want, f := range map[string]*Figure{
		"[(0,0)-(2,6) (2,0)-(4,6) (4,0)-(6,6)]":             Beside(Beside(p, p), p),
		"[(0,0)-(3,3) (3,0)-(6,3) (0,3)-(3,6) (3,3)-(6,6)]": Above(Beside(p, p), Beside(p, p)),
		"[(0,0)-(3,3) (0,3)-(3,6) (3,0)-(6,6)]":             Beside(Above(p, p), Beside(), p),
		"[(0,0)-(6,3) (0,3)-(3,6) (3,3)-(6,6)]":             Above(p, Beside(p, p)),
	} {
		var sixths []image.Rectangle
		for _, panel := range f.panels {
			m, sixth := panel.Place, func(x float64) int { return int(math.Round(6 * x)) }
			sixths = append(sixths, image.Rect(sixth(m.Left), sixth(m.Top), sixth(1-m.Right), sixth(1-m.Bottom)))
		}
		kit.Contains(t, fmt.Sprint(sixths), want)
		decode(t, f)
	}
}

func TestOneLegendGivesEachLabelItsOwnColour(t *testing.T) {
	p, y := Plot("", "", ""), []float64{1, 2}
	l := lecture.NewLanczos(gallery.Diagonal([]float64{1, 2, 3}), lecture.Ones(3), lecture.Full).Run(2)
	errors := Beside(RitzPlane(l), Errors(l, lecture.LargestReal, 2))
	for _, f := range []*Figure{
		Beside(p.Line("a", nil, y), p.Line("b", nil, y)),
		Beside(p.Line("a", nil, y).Line("b", nil, y), p.Points("b", nil, y).Line("c", nil, y).Guide("a", nil, y)),
		Above(Beside(p.Line("a", nil, y), p.Line("b", nil, y)), Beside(p.Line("c", nil, y), p.Line("a", nil, y))),
		Beside(p.Line("a", nil, y), p).Line("b", nil, y),
		Beside(p.Level("a", 1), p.Level("b", 1)), p.Level("a", 1).Level("b", 2),
		Beside(Compare(lecture.LargestReal, 1, []string{"a"}, l), Compare(lecture.LargestReal, 1, []string{"b"}, l)),
		errors,
	} {
		labels, colors := map[color.Color]string{}, map[string]color.Color{}
		for _, panel := range f.panels {
			for _, s := range panel.Series {
				if s.Label == "" || s.Label == "its residual" {
					continue
				}
				if old, ok := labels[s.Style.Color]; ok && old != s.Label || colors[s.Label] != nil && colors[s.Label] != s.Style.Color {
					t.Errorf("%q and %q share a colour, or one has two, in %v", old, s.Label, f)
				}
				labels[s.Style.Color], colors[s.Label] = s.Label, s.Style.Color
			}
		}
	}
	if s := errors.panels[1].Series; s[0].Style.Color != s[1].Style.Color || s[2].Style.Color != s[3].Style.Color {
		t.Error("a residual has lost the colour of its error")
	}
}
