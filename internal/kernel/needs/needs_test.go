package needs

import (
	"fmt"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/kernel/eval"
	"krylov/internal/kernel/runner"
	kit "krylov/internal/test/testkit"
)

const imports = `import ("fmt"; "math/rand"; "os"; "sort"; "../lecture"; "../lecture/gallery"; "../viz")
A, b := gallery.Laplacian1D(6), lecture.Ones(6)`

// lastOutput runs cells in an empty session.
func lastOutput(t *testing.T, s *eval.Session, sources ...string) (text string) {
	s.Reset()
	for _, source := range sources {
		c := &notebook.Cell{Source: source}
		if err := runner.Cell(t.Context(), s, c, 1); err != nil {
			t.Fatalf("%v\nin %q", err, sources)
		}
		text = runner.Text(c.Outputs)
	}
	return text
}

// In each notebook the bars part the cells, and "idle" marks a statement that the last cell does not need.
func TestACellSeesWhatItWouldAfterAllBeforeIt(t *testing.T) {
	t.Chdir(t.TempDir())
	s := eval.New()
	defer s.Close()
	for _, cells := range []string{
		"x := 1 | x := 2; idle := x | x",
		"x := 1 | x++ | idle := b.Norm() | for i := range 3 { x += i } | x",
		"idle := lecture.NewArnoldi(A, b).Run(3) | viz.Plot(`idle`, ``, ``).Values(``, b) | b.SetReal(0, 5) | b.Norm()",
		"l := lecture.NewArnoldi(A, b) | viz.RitzPlane(l.Run(2)) | m := l | n := m.Run(1).Steps() | l.Steps()",
		"r := lecture.NewRecorder(A); m := lecture.NewArnoldi(r, b) | m.Step() | r.Products()",
		"q := b | q.SetReal(1, 7) | b.Norm()",
		"var q *lecture.Vector | q = b | q.SetReal(1, 7) | b.Norm()",
		"var q = b | q.SetReal(1, 7) | b.Norm()",
		"all := []*lecture.Vector{b} | for _, v := range all { v.SetReal(1, 7) } | b.Norm()",
		"var all []*lecture.Vector; all = append(all, b) | all[0].SetReal(1, 7) | b.Norm()",
		"func zero(v *lecture.Vector) int { w := v; w.SetReal(0, 0); return 1 } | n := zero(b) | b.Norm()",
		"func zero(v *lecture.Vector) { v.SetReal(0, 0) }; func outer(v *lecture.Vector) int { zero(v); return 1 } | n := outer(b) | b.Norm()",
		"func same(v *lecture.Vector) *lecture.Vector { return v } | q := same(b) | q.SetReal(0, 0) | b.Norm()",
		"func size(v *lecture.Vector) float64 { return v.Norm() } | idle := size(b) | size(b)",
		"x := []float64{3, 1, 2} | sort.Float64s(x) | y := x[1:] | y[0] = 9 | x",
		"x := 1; p := &x | *p = 4 | x",
		"m := map[int]int{1: 1, 2: 2} | delete(m, 1) | m[5]++ | m",
		"n := 0; op := lecture.MatrixFree(6, func(x *lecture.Vector) *lecture.Vector { n++; return x }) | y := op.Apply(b) | n",
		"k := 1; f := func() int { return k } | k = 2 | idle := f() | f()",
		"k := 1 | func f() int { return k } | k := 3 | f()",
		"func g() int { return 1 }; func f() int { return g() } | func g() int { return 2 } | f()",
		"func counter() func() int { n := 0; return func() int { n++; return n } }; next := counter() | a := next() | next()",
		"type T struct{ n int } | func (t *T) Up() int { t.n++; return t.n } | t := &T{} | a := t.Up() | t.n",
		"type T int; func (T) String() string { return `old` } | v := T(1) | func (T) String() string { return `new` } | fmt.Sprint(v)",
		"r := rand.New(rand.NewSource(1)) | a := r.Int() | r.Int()",
		"err := lecture.Identity(2).Save(`a.mtx`) | idle := 1 | M, _ := lecture.LoadMatrix(`a.mtx`); os.Remove(`a.mtx`); M",
		"const ( a = iota; c ) | var x = c | func main() { x = 8 } | x",
		"m := lecture.NewArnoldi(A, b).Run(3); k := 2 | m.Ritz().Best(lecture.LargestReal, k) | idle := m | k",
		"x := make([]float64, 6) | r := sort.Float64Slice{2, 1} | copy(x, r) | x",
		"type Z struct{}; func (Z) Fill(x []int) { x[0] = 4 } | x := []int{1} | z := Z{} | z.Fill(x) | x",
		"fs := []func([]int){func(x []int) { x[0] = 4 }} | x := []int{1} | fs[0](x) | x",
		"table := viz.NewTable(`a`) | table.Add(1) | table",
	} {
		sources := append([]string{imports}, strings.Split(cells, " | ")...)
		last := len(sources) - 1
		var needed []string
		for _, step := range Read(sources).Before(last) {
			needed = append(needed, step.Source)
		}
		want := lastOutput(t, s, sources...)
		if got := lastOutput(t, s, append(needed, sources[last])...); got != want || strings.Contains(fmt.Sprint(needed), "idle") {
			t.Errorf("%s\nshows %q, want %q, after %q", cells, got, want, needed[1:])
		}
	}
}

func TestStepsKeepTheirLinesAndTheirErrors(t *testing.T) {
	nb := Read([]string{"idle := 0\n\nx := 1 // one\nfunc f() int {\n\treturn x\n}", "y := (", "z := 2", "f()", "y", "z +"})
	kit.Contains(t, fmt.Sprintf("%v", nb.Before(3)), "[{0 \n\nx := 1\nfunc f() int {\n\treturn x\n}}]")
	kit.Contains(t, fmt.Sprint(nb.Before(4), nb.Before(5), nb.Names(3)), "[{1 y := (}] [{2 z := 2\n{}}] [f idle x z]")
}

func TestASignatureFollowsWhatIsNeeded(t *testing.T) {
	of := func(sources ...string) string { return Read(sources).Signature(1) }
	first := of("x := 1\nx + 1", "x")
	if of("import \"fmt\"\n\nx := 1\nx + 2", "x") != first || of("x := 2\nx + 1", "x") == first || of("x := 1\nx + 1", "-x") == first {
		t.Error("the signature changes with the wrong things")
	}
}
