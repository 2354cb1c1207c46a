package bench

import (
	"cmp"
	"math"
	"math/cmplx"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
	"krylov/lecture"
	"krylov/lecture/gallery"
)

// wanted is the number of eigenvalues that every solver is asked for.
const wanted = 6

// problem is a matrix or a pencil with its whole spectrum, and a request.
type problem struct {
	name, which string
	a, mass     *lecture.Sparse // mass may be nil
	spectrum    []complex128
}

// problems returns each reference matrix, two grids and two pencils, with their requests.
func problems(tb testing.TB) (all []problem) {
	files, err := filepath.Glob(kit.SharedFile(tb, "matrices", "*.mtx*"))
	kit.Must(tb, err)
	var inputs []problem
	for _, file := range files {
		name, _, _ := strings.Cut(filepath.Base(file), ".")
		a, err := lecture.LoadSparse(file)
		kit.Must(tb, err)
		inputs = append(inputs, problem{name: name, a: a, spectrum: kit.Shared(tb, name).Values})
	}
	// No grid is square, since a double eigenvalue makes the work a matter of luck.
	inputs = append(inputs,
		grid("Laplacian", 160, 250, 0, 0), grid("convection", 160, 250, 0.02, 0.01),
		elements("membrane", 40, 63, 0), elements("flow", 40, 63, 0.03))
	for _, p := range inputs {
		for _, p.which = range requests(p.spectrum) {
			all = append(all, p)
		}
	}
	return all
}

// requests goes by the spectrum alone. Everything is asked for LM. If all real parts are positive, as in a structure,
// the other request is SM, by shift-and-invert. If not it is LR, as for stability, unless they all tie.
func requests(spectrum []complex128) []string {
	least, most, radius := math.Inf(1), math.Inf(-1), 0.0
	for _, z := range spectrum {
		least, most, radius = min(least, real(z)), max(most, real(z)), max(radius, cmplx.Abs(z))
	}
	switch {
	case most-least < 1e-10*radius:
		return []string{"LM"}
	case least > 0:
		return []string{"LM", "SM"}
	}
	return []string{"LM", "LR"}
}

func grid(name string, nx, ny int, px, py float64) problem {
	a := gallery.ConvectionDiffusion(nx, ny, px, py)
	return problem{name: name, a: a.Sparse, spectrum: a.Eigenvalues().Complex()}
}

// elements is −Δu + w·∇u = λu by bilinear elements with a consistent mass. p is the cell Péclet number.
func elements(name string, nx, ny int, p float64) problem {
	kx, mx, alongX := line(nx, p)
	ky, my, alongY := line(ny, p)
	pencil := problem{name: name, a: lecture.Kron(my, kx).Add(lecture.Kron(ky, mx)), mass: lecture.Kron(my, mx)}
	for _, x := range alongX {
		for _, y := range alongY {
			pencil.spectrum = append(pencil.spectrum, complex(x+y, 0))
		}
	}
	return pencil
}

// line returns the pencil with the stencils (−1−p, 2, −1+p) and (1, 4, 1)/6. With μ = λ/6 and c = cos(jπ/(n+1)),
// its eigenvalues are the roots of (1 − 2μ)² = c² ((1 + μ)² − p²).
func line(n int, p float64) (k, mass *lecture.Sparse, values []float64) {
	tridiagonal := func(below, on, above float64) *lecture.Sparse {
		var entries []lecture.Entry
		for i := range n {
			for j := max(0, i-1); j < min(n, i+2); j++ {
				entries = append(entries, lecture.Entry{Row: i, Col: j, Value: complex([]float64{below, on, above}[j-i+1], 0)})
			}
		}
		return lecture.NewSparse(n, entries)
	}
	for j := 1; j <= n; j++ {
		c := math.Cos(float64(j) * math.Pi / float64(n+1))
		values = append(values, 6*(2+c*c-c*math.Sqrt(9-p*p*(4-c*c)))/(4-c*c))
	}
	return tridiagonal(-1-p, 2, -1+p), tridiagonal(1.0/6, 4.0/6, 1.0/6), values
}

// isAnswer reports whether the values are the wanted ones, to six digits or to the accuracy of the reference.
func (p problem) isAnswer(values []complex128) bool {
	score := map[string]lecture.Rule{
		"LM": lecture.LargestModulus, "SM": lecture.SmallestModulus, "LR": lecture.LargestReal,
	}[p.which]
	bestFirst := func(a, b complex128) int { return cmp.Compare(score(b), score(a)) }
	spectrum, radius := slices.SortedFunc(slices.Values(p.spectrum), bestFirst), 0.0
	for _, z := range spectrum {
		radius = max(radius, cmplx.Abs(z))
	}
	unused := slices.Clone(spectrum)
	for i, z := range slices.SortedFunc(slices.Values(values), bestFirst) {
		tol := 1e-6*cmplx.Abs(z) + 1e-14*radius
		at := slices.IndexFunc(unused, func(exact complex128) bool { return cmplx.Abs(z-exact) <= tol })
		if at < 0 || math.Abs(score(z)-score(spectrum[i])) > tol {
			return false
		}
		unused = slices.Delete(unused, at, at+1)
	}
	return len(values) == wanted
}

func TestOnlyTheWantedValuesAreAnAnswer(t *testing.T) {
	p := elements("flow", 5, 6, 0.1)
	p.which = "SM"
	s, err := lecture.Eigs(p.a, wanted+1, lecture.Options{Which: p.which, Mass: p.mass})
	kit.Must(t, err)
	values := s.Values().Complex()
	if !p.isAnswer(values[:wanted]) {
		t.Errorf("%v should agree with the closed form", values)
	}
	for name, wrong := range map[string][]complex128{
		"one missed":   values[1:],
		"one short":    values[:wanted-1],
		"a false copy": slices.Concat(values[:wanted-1], values[:1]),
		"five digits":  slices.Concat(values[:wanted-1], []complex128{values[wanted-1] * (1 + 1e-5)}),
	} {
		if p.isAnswer(wrong) {
			t.Errorf("an answer with %s has passed", name)
		}
	}
}
