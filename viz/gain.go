package viz

import (
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
	"krylov/internal/render/chart"
	"krylov/lecture"
	"krylov/lecture/gallery"
)

// gain is the modulus of a function f over the spectrum of A: the factor by
// which f(A) multiplies each eigencomponent of a vector.
type gain struct {
	title, name string
	log10       func(complex128) float64
	marks       []mark
}

type mark struct {
	label string
	at    []complex128
	style chart.Style
}

func (g gain) all() (z []complex128) {
	for _, m := range g.marks {
		z = append(z, m.at...)
	}
	return slices.DeleteFunc(z, func(c complex128) bool { return cmplx.IsInf(c) || cmplx.IsNaN(c) })
}

// draw chooses the real line if every mark lies on it, and the plane if not.
func (g gain) draw() *Figure {
	all := g.all()
	if radius(lecture.NewVector(lecture.NewComplexVector(all...).Imag()...).Complex()) <= 1e-8*radius(all) {
		return g.line()
	}
	return g.plane()
}

// levels returns the range of the finite values, without the lowest twentieth:
// next to a root they are arbitrarily small.
func levels(values []float64) (lo, hi float64) {
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
	if len(values) == 0 {
		return 0, 1
	}
	slices.Sort(values)
	return values[len(values)/20], values[len(values)-1]
}

func (g gain) at(z []complex128) []float64 { return dense.Vec{C: z}.Map(g.log10) }

func (g gain) line() *Figure {
	x := lecture.NewComplexVector(g.all()...).Real()
	if len(x) == 0 {
		x = []float64{-1, 1}
	}
	x = append(x, gallery.Linspace(slices.Min(x), slices.Max(x), 1200)...)
	slices.Sort(x)
	curve := mark{g.name, lecture.NewVector(x...).Complex(), chart.Style{Color: chart.Blue, Width: 1.1}}
	lo, _ := levels(g.at(curve.at))
	f := Plot(g.title, "z", g.name).LogY().spectralX()
	for k, m := range append([]mark{curve}, g.marks...) {
		s := points(m.label, m.at, m.style)
		s.Y, s.Logged, s.AnyColor = g.at(m.at), true, k == 0
		for i, v := range s.Y {
			if v < lo-1.5 {
				s.Y[i] = math.Inf(-1) // on the lower edge
			}
		}
		f = f.with(s)
	}
	return f
}

// shades returns a field of logarithms, in bands of a whole or a simple fraction of a decade.
func shades(at func(x, y float64) float64, lo, hi float64, label string) *chart.Field {
	lo, hi = math.Floor(lo), math.Floor(hi)+1
	bands := int(hi - lo)
	for bands < 8 {
		bands *= 2
	}
	return &chart.Field{At: at, Lo: lo, Hi: hi, Log: true, Label: label, Palette: chart.Light(min(bands, 24))}
}

func (g gain) plane() *Figure {
	lo, hi := levels(g.at(g.all()))
	f := Plane(g.title).edit(func(p *chart.Panel) {
		p.Field = shades(func(x, y float64) float64 { return g.log10(complex(x, y)) }, lo, hi, g.name)
	})
	for _, m := range g.marks {
		f = f.with(points(m.label, m.at, m.style))
	}
	return f
}

func eigenvalues(A lecture.Operator) mark { return mark{"eigenvalues", spectrum(A), eigenvalueMark} }

func filter(m *lecture.IRA, title string, p lecture.Polynomial) *Figure {
	return gain{title, "|ψ(z)|", p.Log10, []mark{eigenvalues(m.Operator()), {"shifts", p.Roots, shiftMark}, {"kept Ritz values", m.Kept().Complex(), keptMark}}}.draw().noting("", m)
}

// FilterPolynomial draws |ψ| for the latest restart, with its shifts, the kept
// values and the eigenvalues: on the real line if they are all real, and
// otherwise in the complex plane.
func FilterPolynomial(m *lecture.IRA) *Figure { return filter(m, "The filter polynomial", m.Filter()) }

// TotalFilter is FilterPolynomial for the product of the filters of all restarts.
func TotalFilter(m *lecture.IRA) *Figure {
	return filter(m, "The product of the filters", m.TotalFilter())
}

// Polynomial draws |p| over the eigenvalues of A, on the real line or in the
// complex plane. No degree is too high, as it works with logarithms.
func Polynomial(A lecture.Operator, p lecture.Polynomial) *Figure {
	return gain{"A polynomial over the spectrum", "|p(z)|", p.Log10, []mark{eigenvalues(A), {"roots", p.Roots, shiftMark}}}.draw()
}

// SpectralMap draws |f| over the eigenvalues of A, and marks the k that become
// the largest eigenvalues of f(A).
func SpectralMap(A lecture.Operator, f func(z complex128) complex128, k int) *Figure {
	all := eigenvalues(A)
	log10 := func(z complex128) float64 { return math.Log10(cmplx.Abs(f(z))) }
	top := mark{"largest under f", best(all.at, nil, log10, k).Values().Complex(), keptMark}
	return gain{"The spectrum under f", "|f(z)|", log10, []mark{all, top}}.draw()
}

// Components draws, for each vector scaled to unit length, the size of its
// component along each unit eigenvector of A, against the real part of the
// eigenvalue. It uses a dense solver, so A should be small and diagonalisable.
func Components(A lecture.Operator, labels []string, vectors ...*lecture.Vector) *Figure {
	require(len(labels) == len(vectors), "%d labels for %d vectors", len(labels), len(vectors))
	require(A.Dim() <= 2000, "order %d is too large for the dense eigensolver here; the limit is 2000", A.Dim())
	pairs := lecture.ToMatrix(A).Eigen()
	f := Plot("Components along the eigenvectors", "eigenvalue", "size of the component").LogY().floor(1).spectralX()
	if !pairs.Values().IsReal() {
		f = f.Labels("real part of the eigenvalue", "size of the component")
	}
	for i, x := range vectors {
		c, err := pairs.Vectors().Solve(x.Unit())
		require(err == nil, "the eigenvectors of A are no basis")
		f = f.Points(labels[i], pairs.Values().Real(), c.Abs())
	}
	return f
}
