package eval_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"krylov/internal/kernel/display"
	"krylov/internal/kernel/eval"
	kit "krylov/internal/test/testkit"
)

// kernel is a session that keeps what its latest cell showed.
type kernel struct {
	*eval.Session
	t       testing.TB
	count   int
	mu      sync.Mutex
	shown   strings.Builder
	onWrite func()
}

func newKernel(t testing.TB) *kernel {
	k := &kernel{Session: eval.New(), t: t}
	t.Cleanup(k.Close)
	return k
}

func (k *kernel) Stream(_, text string) {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.shown.WriteString(text)
	if k.onWrite != nil {
		k.onWrite()
	}
}

func (k *kernel) Display(d display.Data) { k.Stream("", fmt.Sprintf("[%s]", d.Data["text/plain"])) }

func (k *kernel) exec(ctx context.Context, code string) (*display.Data, error) {
	k.count++
	k.mu.Lock()
	k.shown.Reset()
	k.mu.Unlock()
	return k.Run(ctx, eval.Cell{Name: fmt.Sprintf("In[%d]", k.count), Source: code}, k)
}

// try returns the cell's output, followed by its result or its error.
func (k *kernel) try(code string) (string, error) {
	result, err := k.exec(context.Background(), code)
	k.mu.Lock()
	defer k.mu.Unlock()
	if result != nil {
		return k.shown.String() + result.Data["text/plain"].(string), err
	}
	return k.shown.String(), err
}

// script runs cells separated by "---". A cell may end in "=> output", or in
// "!! part | part" for an error that holds those parts.
func (k *kernel) script(text string) {
	k.t.Helper()
	for cell := range strings.SplitSeq(text, "---") {
		code, failure, fails := strings.Cut(cell, "!!")
		code, want, _ := strings.Cut(code, "=>")
		got, err := k.try(strings.TrimSpace(code))
		if strings.TrimSpace(got) != strings.TrimSpace(want) || fails != (err != nil) {
			k.t.Fatalf("%s\ngave %q, error: %v", cell, got, err)
		}
		if fails {
			kit.Contains(k.t, err.Error(), strings.Split(strings.TrimSpace(failure), " | ")...)
			if strings.Contains(err.Error(), "__") && !strings.Contains(code, "__") {
				k.t.Fatalf("the error shows internals: %v", err)
			}
		}
	}
}

func TestCells(t *testing.T) {
	for name, script := range map[string]string{
		"mixed": `x := 2
			import "fmt"
			func twice(n int) int { return x * n }
			type P struct{ a int }
			const c = 3
			fmt.Println(twice(c), P{x}) => 6 {2}
			--- x++; twice(1) => 3`,
		"empty": `--- // nothing
			--- /* nor */ ; --- nil`,
		"unused": `import "os"; x := 1; func f() { y := 2; L: for range 1 {} }; 5 => 5`,
		"dropped results": `xs := []int{1}; c := make(chan int, 2); c <- 1 --- append(xs, 2); xs !! append(xs, 2) (value of type []int) is not used | write xs = append(xs, 2)
			--- (len(xs)); 1 !! is not used --- float64(xs[0]); 1 !! is not used --- max(1, xs[0]); 1 !! is not used --- for range 2 { append(xs, 2) } !! is not used
			--- copy(xs, xs); recover(); <-c; func() int { return 1 }(); append(xs, 2) => [1 2]`,
		"constraints": `import "cmp"; type C comparable; type N interface{ ~int }; type M N; type O = cmp.Ordered; type P (interface{ ~int }); type Q cmp.Ordered
			--- func f[A C, B M, D O, E P, F Q](a A, b B, d D, e E, g F) bool { return a == a && g < g+g } --- f("a", 1, 2.0, 3, 4) => true`,
		"values": `import "strconv"; strconv.Atoi("12") => 12
			--- strconv.Atoi("x") => 0 strconv.Atoi: parsing "x": invalid syntax
			--- var err error; err --- 1.5i => (0+1.5i) --- len("θ") => 2 --- func(a int) int { return a }(4) => 4`,
		"var": `var a, b = 1, "s"
			var (
				c float64
				d, _ = a + 1, 0
			)
			var e []int
			c = 2; e = append(e, d); e => [2]
			--- var e []int; var c float64; len(e) + int(c) => 0 --- b => s`,
		"retype": `x := 1 --- x := float64(x) / 2; x => 0.5 --- x := "a"; y := x; x := []string{x, y}; x => [a a]
			--- func x() int { return 7 } --- x() => 7 --- x := x() + 1 --- x => 8 --- type x int --- x(3) => 3
			--- var f float64; f, g := 1, 2; f / 2 => 0.5`,
		"shadow": `x := 1; for x := 0; x < 3; x++ {}; if x := "s"; x != "" {}; { x := 2.5; _ = x }; x => 1`,
		"closures see new values": `n := 1; f := func() int { return n } --- n := 5 --- f() => 5
			--- n := "s" --- f() !! uses n, which In[4] has since given another type: run In[1] again`,
		"closures see new functions": `func g() int { return 1 }; func h() int { return g() }; f := func() int { return h() }; k := g
			--- func g() int { return 2 } --- f() + k() => 4
			--- func g(int) int { return 3 } --- f() !! definition of h in In[1] no longer compiles
			--- k() !! g has a new signature in In[4]`,
		"functions see new variables": `n := 2; func half() any { return n / 4 } --- n := 2.0 --- half() => 0.5
			--- n := "s" --- 1 => 1 --- half() !! half in In[1] no longer compiles`,
		"methods": `import "fmt"; type P struct{ x, y int }; p, list := P{1, 2}, []*P{{3, 4}}
			--- func (p P) String() string { return fmt.Sprint("P", p.x) }
			--- fmt.Println(p, list) => P1 [P3]
			--- func (p *P) move(int, ...string) { p.x += 10 }
			--- p.move(0); var s fmt.Stringer = p; s => P11
			--- func (p P) String() string { return "new" } --- fmt.Sprint(s) => new --- s.(P).y => 2`,
		"same type again": `type T struct{ a int }; v := T{1}; var i any = v --- type T struct{ a int } --- i.(T) == v => true`,
		"changed type": `type T struct{ a int }; func (t T) get() int { return t.a }; v, n := T{1}, 2
			--- type T struct{ b string } --- v !! v has a type that has since been redefined: run In[1] again
			--- v := T{"s"}; v => {s} --- n => 2 --- v.get() !! T.get in In[1] no longer compiles`,
		"interfaces": `type shape interface{ area() float64 }; type sq float64; func (s sq) area() float64 { return float64(s * s) }
			--- all := []shape{sq(2)} --- all[0].area() => 4 --- _, ok := all[0].(sq); ok => true
			--- first := func(s shape) float64 { defer s.area(); return s.area() }
			--- type unit struct{}; func (*unit) area() float64 { return 1 } --- first(&unit{}) => 1`,
		"generics": `type Stack[T any] struct{ items []T }; func (s *Stack[T]) Push(x T) { s.items = append(s.items, x) }
			func Sum[T int | float64](x ...T) (s T) { for _, v := range x { s += v }; return }
			--- s := &Stack[int]{} --- s.Push(2); s.Push(3) --- Sum(s.items...) => 5
			--- import ("slices"; "maps"); keys := maps.Keys(map[int]int{2: 0, 1: 0}) --- slices.Sorted(keys) => [1 2]`,
		"unnamed types": `a := struct{ x int; Y []string }{1, nil}; var f func(int, ...any) error; var i interface{ M() }; type N = int; m := map[N]N{1: 2}
			--- type N = string --- a.x + m[1] => 3 --- f == nil && i == nil => true`,
		"constants": `const (a = iota; b; c); const big = 1 << 100 --- const b = 10 --- a + b + c + big>>99 => 14`,
		"foreign types": `import ("encoding/json"; "gonum.org/v1/plot"; "gonum.org/v1/plot/plotter"); p := plot.New(); style := p.Title.TextStyle; xy := plotter.XYs{{1, 2}}
			--- style.Font.Size => 12 --- p => PNG picture --- xy.Len() => 1`,
		"imports": `import ("../lecture"; g "krylov/lecture/gallery"; . "math"; "gonum.org/v1/gonum/mat"; "gonum.org/v1/gonum/floats"; "gonum.org/v1/gonum/cmplxs")
			--- A := g.Laplacian1D(2) --- mat.Det(lecture.ToMatrix(A).Dense()) + Sqrt(floats.Sum([]float64{1, 3})) => 5
			--- import "net/http" !! "net/http" is not built into | gonum.org/v1/plot/plotutil
			--- viz.Plot !! import "../viz"`,
		"own operator": `import "../lecture"; type twice int
			func (n twice) Dim() int { return int(n) }
			func (twice) Apply(x *lecture.Vector) *lecture.Vector { return x.Scale(2) }
			--- p := lecture.NewArnoldi(twice(4), lecture.UnitVector(4, 0)) --- p.Run(1).H() => 2`,
		"a value that is one pointer": `import "../lecture"; type Op struct{ apply func(*lecture.Vector) *lecture.Vector }
			func (Op) Dim() int { return 4 }
			func (o Op) Apply(x *lecture.Vector) *lecture.Vector { return o.apply(x) }
			--- p := lecture.NewArnoldi(Op{func(x *lecture.Vector) *lecture.Vector { return x.Times(2) }}, lecture.Ones(4)) --- p.Run(1).H() => 2
			--- type A struct{ m map[string]int }; a := A{map[string]int{"ab": 1}} --- func (a A) String() string { return "ab"[a.m["ab"]:] } --- a => b
			--- func (a A) SimpleRender() map[string]interface{} { return map[string]interface{}{"text/plain": "shown " + a.String()} } --- a => shown b
			--- import ("fmt"; "gonum.org/v1/gonum/mat"); type V struct{ *lecture.Vector }; type W struct{ V }; fmt.Sprint(W{V{lecture.Ones(1)}}) == lecture.Ones(1).String() => true
			--- type D struct{ k int; mat.Dense }; type E struct{ *D }; mat.Sum(E{&D{1, *mat.NewDense(1, 2, []float64{3, 4})}}) => 7 --- mat.Sum(E{}) !! nil pointer`,
		"streams": `import ("fmt"; "os"; "text/tabwriter"); fmt.Print("a"); fmt.Fprint(os.Stdout, "b"); Display(display.HTML("c")); fmt.Print("d") => ab[c]d
			--- w := tabwriter.NewWriter(os.Stdout, 0, 0, 1, ' ', 0); fmt.Fprintln(w, "θ\tx"); w.Flush() => θ x --- println(1, 2) => 1 2`,
		"program": `package main
			import "fmt"
			var n = 1
			func init() { n++ }
			func main() { fmt.Println(n) } => 2
			--- n => 2`,
		"order of initialisation": `package main
			import "fmt"
			var ( a = b + 1; b = f() )
			func f() int { return c * 2 }
			var c = 3
			func main() { fmt.Println(a, b, c) } => 7 6 3`,
		"order of initialisation in a cell": `var area = w * w
			var w = 3.0
			area => 9 --- var area = w * w; var w = 4.0; area => 16
			--- func half() float64 { return side / 2 }; var h = half(); var side = 5.0; h => 2.5
			--- var a = 1; var b = a + c; var c = 2; var a = 10; b => 3
			--- n := 0; func next() int { n++; return n }; type P struct{ x int } --- var p = P{x: next()}; var x = next(); p.x => 1
			--- var (
				first = []int{
					1}[last]
				last = 5
			) !! index out of range [5] | line 3: --- var u = v
			var v = nope !! undefined: nope | line 2:`,
		"predeclared names": `func f(x float64) (float64, error) { return max(x, 1), nil } --- r, error := f(2) --- error == nil => true
			--- error := 0.5; error => 0.5 --- func g() (float64, error) { return error, nil } --- g() => 0.5 --- f(3) => 3
			--- main := 4 --- func h() int { main++; return main } --- h() + main => 10
			--- z := 1i; real := real(z) + 2 --- real := real(z) + real; real => 2 --- max := 0.0; max = f2(max) !! undefined: f2
			--- len := func(string) int { return 7 }; func n() int { return len("") } --- n() + len("a") => 14
			--- cap := 1; get := func() int { return cap } --- cap := "s" --- get() !! uses cap, which --- cap + 1 !! cap + 1
			--- var true = 3; func three() int { return true } --- three() => 3
			--- const error = 1e-8; type int bool; func string() {} --- Display(error); make([]byte, 5000)[:1] => [1e-08][0]`,
		"the length of an array as a constant": `package main
			import "fmt"
			const n = len(table)
			var w [n]int
			var table = [...]float64{1, 2, half}
			var half = 0.5
			func main() { fmt.Println(n, w, table) } => 3 [0 0 0] [1 2 0.5]
			--- var table [2]int; var w [n]int; w => [0 0]
			--- a, b := [...]int{1, 2}, 5; type T [len(a)]int; func f() [cap(a)]int { return a }; fmt.Println(T{b}, f()) => [5 0] [1 2]
			--- a := [4]int{}; var t T; len(t) => 4
			--- s := []int{1}; const m = len(s) !! len(s) (value of type int) is not constant`,
		"a method for values in interfaces": `import "fmt"; type T struct{ n int }; type box struct{ all map[int]any; next *box }
			b := &box{all: map[int]any{1: T{1}, 2: []any{&T{2}}}}; b.next = b
			--- func (t T) String() string { return fmt.Sprint("T", t.n) } --- fmt.Println(b.all, b.all[1].(T).n) => map[1:T1 2:[T2]] 1`,
		"too much memory": `import ("strings"; "../lecture"; "../lecture/gallery"; "gonum.org/v1/gonum/mat"); x, n := 1, uint64(1e12)
			--- make([]float64, 1e12) !! out of memory | 8e+03 GB | line 1 --- func f() { _ = make([]byte, 0, n) }; f() !! out of memory
			--- make(map[int]int, n) !! out of memory --- var a [1e6][1e6]float64 !! out of memory --- strings.Repeat("x", 1e12) !! out of memory
			--- lecture.Identity(1e6) !! out of memory --- lecture.RandomMatrix(1e6, 1e6, 1) !! out of memory --- mat.NewDense(1e6, 1e6, nil) !! out of memory
			--- lecture.ToMatrix(gallery.Laplacian1D(3e5)) !! out of memory --- gallery.Laplacian2D(1e6, 1e6) !! out of memory --- gallery.Linspace(0, 1, 1e12) !! out of memory
			--- func g(y float64) { _ = make([]int, y) } !! must be an integer --- func h() { _ = make([]int, "a") } !! "a" --- x + len(make([]int, x+2000)) => 2002`,
		"fatal in compiled code": `import ("fmt"; "sync"; "time"); var mu sync.Mutex; var wg sync.WaitGroup; x := 1
			--- mu.Unlock() !! unlock of unlocked --- wg.Go(func() { panic("one") }); select {} !! one (in a goroutine)
			--- time.AfterFunc(0, func() { panic("two") }); select {} !! two (in a goroutine)
			--- import ("log"; "os"; "slices"); log.New(os.Stderr, "", 0).Fatal("three") => three !! os.Exit(1) --- go os.Exit(4); select {} !! os.Exit(4)
			--- boom := func(n int) { panic(n) } --- go boom(5); select {} !! 5 (in a goroutine) --- slices.Repeat([]int{1}, 1e12) !! out of range
			--- type loop int; func (l loop) String() string { return fmt.Sprint(l) }; len(fmt.Sprint(loop(1))) > 0 => true --- x => 1`,
		"directives": "//line other.go:0\n//go:linkname f os.Exit\nfunc f(int) !! f has no body | line 3",
		"compile errors": `x := 1 --- x := "s"
			θ := x + 1 !! compile error | mismatched types | at In[2], line 2:
			--- x => 1 --- func f() {
			return 1
			} !! too many return | line 2 --- f !! undefined: f --- x := ( !! ( is never closed
			--- y := 1 + !! line 1 --- x } !! } closes nothing --- __cell() !! reserved --- int !! not an expression`,
		"panics": `x := 1; func at(s []int, i int) int {
			return s[i]
			} --- y := 2
			x := []int{at(nil, y)} !! index out of range [2] | at In[1], line 2: | called from In[2], line 2:
			--- x + y => 3 --- var m map[int]int
			m[1] = 2 !! nil map | line 2 --- var p *int

			*p !! nil pointer | line 3 --- panic("mine") !! panic: mine | line 1
			--- func safe() (r any) { defer func() { r = recover() }(); panic(4) }; safe() => 4`,
		"panic under compiled code": `import "../lecture"
			A := lecture.MatrixFree(3, func(x *lecture.Vector) *lecture.Vector {
				return x.Add(lecture.ZeroVector(2))
			}) --- lecture.NewArnoldi(A, lecture.UnitVector(3, 0)).Step() !! lengths 3 and 2 | at In[1], line 3: | called from In[2], line 1:`,
		"fatal mistakes": `import ("os"; "log"); x := 1; f := func() int { return x }; os.Exit(3) !! os.Exit(3)
			--- log.Fatal("bad") !! bad --- func r(n int) int { return r(n+1) + 1 }; r(0) !! stack overflow
			--- go func() {
			panic("lost") }(); select {} !! lost (in a goroutine) | line 2 --- f() => 1`,
	} {
		t.Run(name, func(t *testing.T) { newKernel(t).script(script) })
	}
}

func TestCaretCountsCharacters(t *testing.T) {
	_, err := newKernel(t).try("\tθ := 1; θ = nope")
	kit.Contains(t, err.Error(), "\n    θ := 1; θ = nope\n                ^")
}

// The interrupt is sent when the cell first prints, so this also shows that
// output arrives while a cell runs.
func TestInterrupt(t *testing.T) {
	k := newKernel(t)
	k.script(`import ("fmt"; "time"; "../lecture"; "../lecture/gallery"); x := 1; spin := func() { for {} }; get := func() int { return x }`)
	for _, code := range []string{"for {}", "spin()", "L: goto L", "time.Sleep(time.Hour)", "<-make(chan int)",
		"for { func() { defer func() { recover() }(); for {} }() }", "lecture.NewPower(gallery.Laplacian1D(9999), lecture.RandomVector(9999, 1)).Run(1e9)"} {
		ctx, cancel := context.WithCancel(context.Background())
		k.onWrite = cancel
		_, err := k.exec(ctx, "fmt.Print(1); "+code)
		if e := (*eval.Error)(nil); !errors.As(err, &e) || e.Kind != eval.Interrupted {
			t.Fatalf("%s: %v", code, err)
		}
		k.script("get() => 1")
	}
}

func TestEndlessOutputIsCut(t *testing.T) {
	got, err := newKernel(t).try(`import ("fmt"; "strings"); for range 3000 { fmt.Print(strings.Repeat("θ", 333), "x") }`)
	kit.Must(t, err)
	kit.Contains(t, got, "more than 1 MiB")
	kit.Small(t, "bytes over 1 MiB", float64(len(got)-1<<20), 100)
}

func TestEndlessDisplayIsCut(t *testing.T) {
	got, err := newKernel(t).try(`for range 5000 { Display(1) }`)
	kit.Must(t, err)
	kit.Contains(t, got, "displayed too much")
	kit.Small(t, "displays", float64(strings.Count(got, "[1]")), 1000)
}

func TestRichResults(t *testing.T) {
	k := newKernel(t)
	k.script(`import ("image"; "../lecture"; "../viz"); type mine struct{}
		func (mine) SVG() string { return "<svg/>" }
		func (mine) SimpleRender() map[string]interface{} { return map[string]interface{}{"text/x": "y"} }`)
	for code, want := range map[string]string{
		"lecture.Identity(2)":                              `text/latex:$\displaystyle`,
		"lecture.Identity(2).Solve(lecture.ZeroVector(2))": "text/latex:",
		"lecture.Identity(2).Eigen()":                      "text/html:<table",
		`lecture.Source("Arnoldi.Step")`:                   "text/markdown:```go",
		`viz.Plot("t", "x", "y")`:                          "image/png:map[width:720]",
		"image.NewGray(image.Rect(0, 0, 2, 2))":            "image/png:iVBOR",
		"mine{}":                                           "image/svg+xml:<svg/> text/plain:{} text/x:y",
		`display.Math("x")`:                                "text/latex:$$x$$",
		"(*lecture.Matrix)(nil)":                           "text/plain:<nil>",
	} {
		result, err := k.exec(context.Background(), code)
		kit.Must(t, err)
		kit.Contains(t, fmt.Sprint(*result), want)
	}
}

func BenchmarkCell(b *testing.B) {
	k := newKernel(b)
	k.script(`import ("fmt"; "../lecture"; "../viz"); A := lecture.Identity(3); x := 0`)
	for name, code := range map[string]string{"plain": "x++", "library": `fmt.Sprint(A, viz.Plot("", "", ""))`, "loop": "for i := range 100000 { x += i }"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := k.try(code)
				kit.Must(b, err)
			}
		})
	}
}

func TestMethodsAreTheNewestAfterAReset(t *testing.T) {
	k := newKernel(t)
	for _, n := range []string{"1", "2"} {
		k.Reset()
		k.script(`import "fmt"; n := "` + n + `"; type T int; func (T) String() string { return n + "` + n + `" }
			type G[E any] struct{ e E }; func (G[E]) String() string { return n } --- fmt.Sprint(T(0), G[int]{}) => ` + n + n + " " + n)
	}
}

func TestInitRunsBeforeTheStatementsThatFollowIt(t *testing.T) {
	newKernel(t).script(`var m = map[int]int{}; func init() { m[1] = 1 }; len(m) => 1
		--- func init() { n[k] = 2 }; func init() { k++ }; var n = map[int]int{}; var k = 3; n[3] + k => 6
		--- func init() { s += "b" }; s := "a"; s += "c"; s => abc
		--- v := 1; v *= 5; func init() { v++ }; w := v; w => 6`)
}

func TestKeysAndMethodsInTheOrderOfVariables(t *testing.T) {
	newKernel(t).script(`type M map[int]int; var m = M{k: 1}; var k = 2; m[2] => 1
		--- var n = map[string]map[int]int{"a": {j: 3}}; var j = 2; n["a"][2] => 3
		--- type Q struct{ n int }; func (q Q) a() int { return q.n }; func (Q) b() int { return t }; var t = q.a(); var q = Q{4}; t => 4`)
}
