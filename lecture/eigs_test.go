package lecture_test

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	kit "krylov/internal/test/testkit"
	. "krylov/lecture"
	"krylov/lecture/gallery"
)

var methods = []string{"ira", "explicit", "irha", "davidson", "olsen", "jd"}

func ruleOf(o Options) Rule {
	if o.Sigma != 0 {
		return Nearest(o.Sigma)
	}
	return map[string]Rule{"": LargestModulus, "LM": LargestModulus, "SM": SmallestModulus, "LR": LargestReal, "SR": SmallestReal, "LI": LargestImag, "SI": SmallestImag}[o.Which]
}

// agrees requires each value to be its own one of the spectrum, within its slack,
// and to score as the value of its rank does, which allows for ties.
func agrees(t kit.T, s *Solution, rule Rule, spectrum []complex128, slack func(i int) float64) {
	t.Helper()
	ranked, used := make([]int, len(spectrum)), map[int]bool{}
	for i := range ranked {
		ranked[i] = i
	}
	slices.SortFunc(ranked, func(a, b int) int { return int(math.Copysign(1, rule(spectrum[b])-rule(spectrum[a]))) })
	for rank, p := range s.Pairs {
		at := slices.IndexFunc(ranked, func(i int) bool { return !used[i] && cmplx.Abs(spectrum[i]-p.Value) <= slack(i) })
		if want := ranked[rank]; at < 0 || math.Abs(rule(p.Value)-rule(spectrum[want])) > slack(ranked[at])+slack(want) {
			t.Fatalf("value %d should be %v:\n%v%s, %d products", rank, spectrum[want], s, s.Method, s.Products)
		}
		used[ranked[at]] = true
	}
}

// solves requires the right values to accuracy·ρ(A), and true residuals as reported.
func solves(t kit.T, A Operator, k int, o Options, spectrum []complex128, accuracy float64) *Solution {
	t.Helper()
	s, err := Eigs(A, k, o)
	if err != nil || len(s.Pairs) != k || slices.Contains(s.Converged, false) {
		t.Fatalf("k = %d, %+v: %v\n%v", k, o, err, s)
	}
	radius := slices.Max(NewComplexVector(spectrum...).Abs())
	agrees(t, s, ruleOf(o), spectrum, func(int) float64 { return accuracy * radius })
	for _, p := range s.Pairs {
		kit.Small(t, "‖u‖ − 1", p.Vector().Norm()-1, 1e-14)
		kit.Small(t, "the error in the residual", p.TrueResidual(A)-p.Residual, 1e-13*radius)
		kit.Small(t, "the residual", p.Residual, 1e-10*radius)
	}
	if IsHermitian(A) {
		kit.Small(t, "‖U*U − I‖", LossOfOrthogonality(s.Vectors()), 1e-12)
	}
	return s
}

func TestEigsOnTheReferenceMatrices(t *testing.T) {
	files, err := filepath.Glob(kit.SharedFile(t, "matrices", "*.mtx*"))
	kit.Must(t, err)
	for _, file := range kit.Sample(4, files) {
		name, _, _ := strings.Cut(filepath.Base(file), ".")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ref := kit.Shared(t, name)
			A, err := LoadSparse(file)
			kit.Must(t, err)
			radius, inside := slices.Max(NewComplexVector(ref.Values...).Abs()), ref.Values[ref.N/3]
			cases := []Options{{}, {Which: "LR"}, {Which: "SM"}, {Sigma: complex(real(inside)*1.001, 0)}, {Sigma: inside + complex(0, radius/1000)}, {Sigma: inside}}
			if name == "west0479" { // here the inverse is 10⁵ times its eigenvalues
				cases = append(cases, Options{Sigma: 0.002325 + 0.1024i})
			}
			for _, o := range cases {
				s, err := Eigs(A, 6, o)
				if err != nil {
					t.Fatalf("%+v: %v\n%v", o, err, s)
				}
				agrees(t, s, ruleOf(o), ref.Values, func(i int) float64 { return ref.Conditions[i] * max(1e-10*cmplx.Abs(ref.Values[i]), 3e-13*radius) })
			}
		})
	}
}

func TestEigsFindsPlantedSpectraWithCopies(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		n, seed := rapid.IntRange(1, 90).Draw(t, "n"), rapid.IntRange(0, 1e6).Draw(t, "seed")
		values := RandomComplexVector(n, seed).Complex()
		for range rapid.IntRange(0, n).Draw(t, "copies") {
			values[rapid.IntRange(0, n-1).Draw(t, "to")] = values[rapid.IntRange(0, n-1).Draw(t, "from")]
		}
		A := []*gallery.Matrix{gallery.Hermitian(NewComplexVector(values...).Real(), seed), gallery.ComplexHermitian(NewComplexVector(values...).Real(), seed),
			gallery.Normal(values, seed), gallery.RandomWithOutliers(n, nil, seed)}[rapid.IntRange(0, 3).Draw(t, "kind")]
		spectrum := Spectrum(A).Complex()
		o := rapid.SampledFrom([]Options{{}, {Which: "LR"}, {Which: "SR"}, {Which: "SM"}, {Sigma: 0.3}, {Sigma: 0.2 - 0.4i}, {Sigma: spectrum[n/2]}}).Draw(t, "options")
		o.Seed, o.Method = seed, rapid.SampledFrom([]string{"", "ira"}).Draw(t, "method")
		solves(t, A, min(n, rapid.OneOf(rapid.IntRange(1, 8), rapid.IntRange(1, n)).Draw(t, "k")), o, spectrum, 1e-8)
	})
}

func TestEveryMethodOfEigs(t *testing.T) {
	for _, method := range methods {
		t.Run(method, func(t *testing.T) {
			t.Parallel()
			for _, A := range []*gallery.Matrix{gallery.Laplacian2D(9, 9), gallery.MagneticRing(40, 1), gallery.Diagonal(gallery.Linspace(-1, 2, 60)), gallery.Diagonal(gallery.Linspace(1, 1, 30)),
				gallery.RandomWithOutliers(80, []complex128{2, -2.5, 1.5 + 1.5i, 1.5 - 1.5i, -1.4, 1.3, -1.7}, 1)} {
				for _, o := range []Options{{}, {Which: "SR"}, {Sigma: 1.77}} {
					o.Method = method
					solves(t, A, 3, o, Spectrum(A).Complex(), 1e-9)
				}
			}
		})
	}
}

func TestEigsByImaginaryPartAndWithoutEntries(t *testing.T) {
	A := gallery.RandomWithOutliers(150, []complex128{1 + 2i, 1 - 2i, -1 + 1.5i, -1 - 1.5i}, 1)
	for _, which := range []string{"LI", "SI", "SM"} {
		solves(t, MatrixFree(150, A.Apply), 3, Options{Which: which}, Spectrum(A).Complex(), 1e-9)
	}
	large := gallery.Diagonal(append(gallery.Linspace(1, 2, 20_000), -1, -0.5, 0.1))
	kit.Contains(t, solves(t, MatrixFree(large.Dim(), large.Apply), 2, Options{Which: "SM"}, Spectrum(large).Complex(), 1e-9).Method, "irha")
}

func TestVerificationFindsWhatTheStartHid(t *testing.T) {
	A, b := gallery.Diagonal(gallery.Linspace(1, 2, 100)), RandomVector(100, 1)
	b.Set(99, 0)
	s, err := Eigs(A, 2, Options{Start: b, SkipVerify: true})
	kit.Must(t, err)
	kit.Small(t, "the distance from the second eigenvalue", real(s.Pairs[0].Value)-(2-1.0/99), 1e-12)
	solves(t, A, 2, Options{Start: b}, Spectrum(A).Complex(), 1e-12)
}

func TestTheMatrixAndTheSolverMayShareASeed(t *testing.T) {
	values := append(gallery.Linspace(-1, 1, 58), 2, 2, 2)
	for seed := range 5 {
		A := gallery.Hermitian(values, seed)
		solves(t, A, 3, Options{Seed: seed}, Spectrum(A).Complex(), 1e-12)
	}
}

// The best eigenvalues lie in the middle of a long straight edge, where polynomials hardly tell them apart.
func TestAFlatEdgeIsNeverCalledConvergedWrongly(t *testing.T) {
	values := gallery.Linspace(-1, 1, 400)
	var entries []Entry
	for i, x := range values {
		entries = append(entries, Entry{i, i, complex(-1e-4*(x*x+float64(i%2)*500), x)})
	}
	s, err := Eigs(NewSparse(400, entries), 2, Options{Which: "LR", MaxProducts: 5000})
	if !errors.Is(err, ErrNotConverged) && (err != nil || cmplx.Abs(s.Pairs[1].Value) > 0.01) {
		t.Errorf("%v\n%v", err, s)
	}
}

func TestEigsIsHonestWhenItFails(t *testing.T) {
	A := gallery.Laplacian1D(2000)
	for _, method := range methods {
		s, err := Eigs(A, 6, Options{Method: method, MaxProducts: 100})
		if !errors.Is(err, ErrNotConverged) || len(s.Pairs) != 6 || slices.Contains(s.Converged, true) {
			t.Fatalf("%s: %v\n%v", method, err, s)
		}
		kit.Contains(t, fmt.Sprint(err, s), "a shift", "NO")
		kit.Small(t, "the error in the residual", s.Pairs[5].Residual-s.Pairs[5].TrueResidual(A), 1e-13)
	}
	_, err := Eigs(gallery.Laplacian1D(50), 2, Options{Tol: 1e-30})
	kit.Contains(t, fmt.Sprint(err), "not converged", "rounding")
	_, err = Eigs(A, 2, Options{Progress: func(Status) bool { return false }})
	kit.Contains(t, fmt.Sprint(err), "not converged: stopped")
	_, err = Eigs(MatrixFree(50, func(x *Vector) *Vector { return x.Scale(cmplx.NaN()) }), 1, Options{})
	kit.Contains(t, fmt.Sprint(err), "not finite")
	for want, o := range map[string]Options{"LM, SM": {Which: "big"}, "one of the two": {Which: "LR", Sigma: 1}, "olsen": {Method: "qr"},
		"between 0 and 1": {Tol: -1}, "more than k": {Size: 6}, "length 2000": {Start: NewVector(1)}, "finite": {Sigma: cmplx.Inf()}} {
		_, err := Eigs(A, 6, o)
		kit.Contains(t, fmt.Sprint(err), want)
	}
}
