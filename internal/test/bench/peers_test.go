package bench

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	kit "krylov/internal/test/testkit"
	"krylov/lecture"
)

// A solve is repeated that often, unless it has taken that many seconds by then. testdata has the same rule.
const (
	repeats = 9
	enough  = 0.1
)

// trial is what a solver did from one start vector. It has no values if it gave up.
type trial struct {
	Seconds  []float64
	Products float64
	Values   [][2]float64
}

// cost is a mean over the start vectors, of the median time.
type cost struct {
	seconds, products float64
	wrong             bool // some answer was
}

func (p problem) cost(trials []trial) (c cost) {
	for _, t := range trials {
		var values []complex128
		for _, z := range t.Values {
			values = append(values, complex(z[0], z[1]))
		}
		slices.Sort(t.Seconds)
		c.seconds += t.Seconds[len(t.Seconds)/2] / float64(len(trials))
		c.products += t.Products / float64(len(trials))
		c.wrong = c.wrong || !p.isAnswer(values)
	}
	return c
}

func (p problem) starts() *lecture.Matrix {
	if n := p.a.Dim(); n < 10_000 {
		return lecture.RandomMatrix(n, 5, 1)
	}
	return lecture.RandomMatrix(p.a.Dim(), 2, 1)
}

// ours runs Eigs with its defaults, which are the peers' settings: a subspace of 20, and a tolerance of 10⁻¹⁰.
func (p problem) ours(b *testing.B, verify bool) cost {
	starts := p.starts()
	trials := make([]trial, starts.Cols())
	for j := range trials {
		t, o := &trials[j], lecture.Options{Which: p.which, Start: starts.Col(j), SkipVerify: !verify}
		if p.mass != nil {
			o.Mass = p.mass
		}
		for spent := 0.0; len(t.Seconds) < repeats && spent < enough; spent += t.Seconds[len(t.Seconds)-1] {
			began := time.Now()
			s, err := lecture.Eigs(p.a, wanted, o)
			kit.Must(b, err)
			s.Vectors()
			t.Seconds, t.Products, t.Values = append(t.Seconds, time.Since(began).Seconds()), float64(s.Products), nil
			for _, pair := range s.Pairs {
				t.Values = append(t.Values, [2]float64{real(pair.Value), imag(pair.Value)})
			}
		}
	}
	c := p.cost(trials)
	if verify && c.wrong {
		b.Errorf("%s, %s: the values are wrong", p.name, p.which)
	}
	return c
}

// save writes the files that the peers read, and returns their arguments.
func (p problem) save(b *testing.B) []string {
	dir, kind := b.TempDir(), "general"
	if lecture.IsHermitian(p.a) {
		kind = "hermitian"
	}
	arguments := []string{filepath.Join(dir, "a.mtx"), filepath.Join(dir, "starts.mtx"), p.which, kind}
	kit.Must(b, p.a.Save(arguments[0]))
	kit.Must(b, p.starts().Save(arguments[1]))
	if p.mass != nil {
		arguments = append(arguments, filepath.Join(dir, "mass.mtx"))
		kit.Must(b, p.mass.Save(arguments[4]))
	}
	return arguments
}

func (p problem) peer(b *testing.B, arguments []string, command ...string) cost {
	cmd := exec.Command(command[0], slices.Concat(command[1:], arguments)...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1"), os.Stderr
	out, err := cmd.Output()
	kit.Must(b, err)
	var trials []trial
	kit.Must(b, json.Unmarshal(out, &trials))
	return p.cost(trials)
}

// suitsSpectra reports whether the problem is one that testdata/spectra.cpp takes.
func (p problem) suitsSpectra() bool {
	return p.which != "SM" && p.mass == nil && p.a.Apply(lecture.Ones(p.a.Dim())).IsReal()
}

// ratios holds our times over a peer's, by the name of the comparison.
type ratios map[string][]float64

// add returns the ratio as text. A peer's time counts even if its answer was wrong, which a † then shows.
func (r ratios) add(name string, ours, peer cost) string {
	r[name] = append(r[name], ours.seconds/peer.seconds)
	return fmt.Sprintf("%.2f%s", ours.seconds/peer.seconds, map[bool]string{true: "†"}[peer.wrong])
}

// BenchmarkPeers gives each solver one thread. It needs SciPy in KRYLOV_TEST_ENV, g++, and Debian's libspectra-dev,
// python3-slepc4py-real, python3-slepc4py-complex and python3-scipy.
func BenchmarkPeers(b *testing.B) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	python, spectra := filepath.Join(os.Getenv("KRYLOV_TEST_ENV"), "bin", "python"), filepath.Join(b.TempDir(), "spectra")
	kit.Output(b, "g++", "-O3", "-march=native", "-DNDEBUG", "-I/usr/include/eigen3", "-o", spectra, "testdata/spectra.cpp")
	for b.Loop() {
		r := ratios{}
		fmt.Println("| Problem | Default, ms | ÷ SciPy | ÷ SLEPc | Bare, ms | ÷ SciPy | ÷ SLEPc | ÷ Spectra | " +
			"Products: default, bare, SLEPc |")
		for _, p := range problems(b) {
			arguments := p.save(b)
			scipy := p.peer(b, arguments, python, "-B", "testdata/arpack.py")
			whole, bare := p.ours(b, true), p.ours(b, false)
			slepc := p.peer(b, arguments, "/usr/bin/python3", "-B", "testdata/slepc.py")
			bySpectra := "–"
			if p.suitsSpectra() {
				bySpectra = r.add("bare/Spectra", bare, p.peer(b, arguments, spectra))
			}
			fmt.Println("|", strings.Join([]string{
				p.name + ", " + p.which,
				fmt.Sprintf("%.3g", 1000*whole.seconds), r.add("default/SciPy", whole, scipy), r.add("default/SLEPc", whole, slepc),
				fmt.Sprintf("%.3g", 1000*bare.seconds), r.add("bare/SciPy", bare, scipy), r.add("bare/SLEPc", bare, slepc),
				bySpectra, fmt.Sprintf("%.0f, %.0f, %.0f", whole.products, bare.products, slepc.products),
			}, " | "), "|")
		}
		for name, all := range r {
			b.ReportMetric(stat.GeometricMean(all, nil), name)
			b.ReportMetric(slices.Max(all), "worst-"+name)
		}
	}
}

// BenchmarkEigs is our side alone, for profiling.
func BenchmarkEigs(b *testing.B) {
	for _, p := range problems(b) {
		for _, mode := range []string{"bare", "default"} {
			b.Run(p.name+"-"+p.which+"/"+mode, func(b *testing.B) {
				least := math.Inf(1)
				for b.Loop() {
					c := p.ours(b, mode == "default")
					least = min(least, c.seconds)
					b.ReportMetric(c.products, "products")
				}
				b.ReportMetric(1000*least, "ms")
			})
		}
	}
}
