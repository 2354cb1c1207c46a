package fast_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"krylov/internal/kernel/eval"
	kit "krylov/internal/test/testkit"
)

func newSession(t *testing.T, cells ...string) *eval.Session {
	t.Helper()
	s := eval.New()
	t.Cleanup(s.Close)
	run(t, s, cells...)
	return s
}

func expect(t *testing.T, s *eval.Session, cell, want string) {
	t.Helper()
	if got := run(t, s, cell); got != want {
		t.Errorf("%s\nprints %q, not %q", cell, got, want)
	}
}

// alarm cancels a cell shortly after it first prints. In a browser a timer fires only if the cell gives way.
type alarm struct {
	printed
	cancel func()
}

func (a *alarm) Stream(string, string) { time.AfterFunc(10*time.Millisecond, a.cancel) }

func interrupt(t *testing.T, s *eval.Session, cell string) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := s.Run(ctx, eval.Cell{Name: "In", Source: cell}, &alarm{cancel: cancel})
	if e := (*eval.Error)(nil); !errors.As(err, &e) || e.Kind != eval.Interrupted {
		t.Fatalf("%s: %v", cell, err)
	}
}

func TestEveryKindOfLoopStops(t *testing.T) {
	s := newSession(t, `import ("fmt"; "sort"; "time"); n := 0
		func begin() { n = 1; fmt.Print(n) }
		func wide(k int) { n++; if k > 0 { wide(k-1); wide(k-1) } }
		func endless(yield func() bool) { for yield() {} }`)
	for _, cell := range []string{
		"begin(); for { n++ }", "begin(); for x := 1.0; x > 0; x++ { n++ }", "begin(); A: n++; goto B; B: goto A",
		"begin(); wide(80)", "func again() { defer func() { recover(); again() }(); n++; again() }; begin(); again()", "begin(); for range endless { n++ }",
		"sort.Slice([]int{1, 2}, func(i, j int) bool { begin(); for { n++ } })", "func() { defer func() { begin(); for { n++ } }(); panic(1) }()",
		"go func() { go func() { begin(); for { n++ } }() }(); select {}", "time.AfterFunc(0, func() { begin(); for { n++ } }); select {}",
	} {
		interrupt(t, s, cell)
		// On a busy machine a goroutine may take a while to come to its next branch.
		expect(t, s, "for range 200 { last := n; if time.Sleep(30 * time.Millisecond); n == last { fmt.Print(n > 0); break } }; n = 0", "true")
	}
}

func TestAnInterruptSparesEarlierCells(t *testing.T) {
	s := newSession(t, `import ("fmt"; "time"); ask, answer, ticks := make(chan int), make(chan int), make(chan int)
		func serve(factor int) { for n := range ask { answer <- factor * n } }
		go serve(2)
		go func() { for { time.Sleep(time.Millisecond); select { case ticks <- 1: default: } } }()`)
	interrupt(t, s, "go serve(3); go serve(3); fmt.Print(1); for {}")
	expect(t, s, "for n := range 4 { ask <- n; fmt.Print(<-answer, <-ticks, \";\") }", "0 1;2 1;4 1;6 1;")
}

// Two instructions that run as one must still blame the right line.
func TestAPanicNamesItsLine(t *testing.T) {
	s := newSession(t, `import "krylov/lecture"; v, vv, x, i, zero := []float64{1}, [][]float64{{}}, lecture.Ones(1), 0, 0; var p *[]float64; var a any`)
	for _, c := range []struct{ before, failing, message string }{
		{"k := i + 1", "_ = v[k] * 2", "index out of range [1] with length 1"},
		{"row := vv[i]", "_ = row[i] + 1", "index out of range [0] with length 0"},
		{"k := i - 1", "_ = x.At(k) * 2", "index -1 is outside"},
		{"k := i * i", "_ = i/zero + k", "divide by zero"},
		{"k := i * i", "_ = (*p)[k] + 1", "nil pointer"},
		{"k := i + 3", `_ = "ab"[k:] + "c"`, "out of range [3:2]"},
		{"for _, a := range []any{x, x, a} {", "_ = a.(interface{ Len() int }) }", "is nil"},
	} {
		cell := fmt.Sprintf("func(v []float64, vv [][]float64, x *lecture.Vector, i int) {\n%s\n%s\n}(v, vv, x, i)", c.before, c.failing)
		_, err := s.Run(t.Context(), eval.Cell{Name: "In", Source: cell}, &printed{})
		kit.Contains(t, fmt.Sprint(err), c.message, "at In, line 3")
	}
}

// Each value here is held by one register only, while the collector runs and its memory would be used again.
// This comes before the deep recursions. In WebAssembly a heap of over 256 MB overlaps the addresses
// of code, which reflect holds as pointers for moments, and a collection at such a moment is fatal.
func TestTheCollectorSeesEveryRegister(t *testing.T) {
	s := newSession(t, `import ("fmt"; "strings")
		type Node struct { next *Node; row []int; name string; box any; get func() int; m map[int]int }
		func fresh(n int, next *Node) Node { return Node{next, []int{n}, strings.Repeat("x", n%7+2), [3]int{n}, func() int { return n }, map[int]int{0: n}} }
		func sound(e Node, n int) bool { return e.row[0] == n && e.name == strings.Repeat("x", n%7+2) && e.box == any([3]int{n}) && e.get() == n && e.m[0] == n }
		func spread(n int) (wide [300]struct{ k int; row []int }) { wide[0].row, wide[n].row, wide[299].row = []int{n}, []int{n}, []int{n}; return }
		func nest(n int) (bad int) {
			e, inner := fresh(n, nil), fresh(n+1, nil)
			row, name, box := inner.row[:1], inner.name[1:], inner.box
			inner = Node{}
			wide := spread(n)
			defer func(d Node) { if !sound(d, n+2) { bad++ } }(fresh(n+2, nil))
			if n > 0 { bad = nest(n - 1) }
			if !sound(e, n) || row[0] != n+1 || name[0] != 'x' || box.([3]int)[0] != n+1 { bad++ }
			for _, w := range wide { if w.row != nil && w.row[0] != n { bad++ } }
			return bad
		}`)
	defer debug.SetGCPercent(debug.SetGCPercent(1))
	expect(t, s, "bad := 0; for range 8 { bad += nest(200) }; fmt.Print(bad)", "0")
}

func TestRecursionIsDeepButBounded(t *testing.T) {
	s := newSession(t, `import ("fmt"; "sort")
		func depth(n int) int { if n == 0 { return 0 }; return 1 + depth(n-1) }
		func deferring() { defer func() {}(); deferring() }
		func deferred() { defer deferred() }
		func viaCompiled() { sort.Search(1, func(int) bool { viaCompiled(); return true }) }`)
	for _, cell := range []string{"depth(-1)", "deferring()", "deferred()", "viaCompiled()"} {
		_, err := s.Run(t.Context(), eval.Cell{Name: "In", Source: cell}, &printed{})
		kit.Contains(t, fmt.Sprint(err), "stack overflow")
	}
	expect(t, s, "fmt.Print(depth(100000))", "100000")
}

// The Go stack is made so small here that it holds a tenth of these calls, even with the smallest frames.
func TestDeepCallsDoNotRestOnTheSizeOfTheStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(16 << 20))
	s := newSession(t, `import ("fmt"; "runtime"; "sort"); unwound := 0
		func down(n int, last func()) int { defer func() { unwound++ }(); if n == 0 { last(); return 0 }; return 1 + down(n-1, last) }
		func through(n int) (k int) { if n > 0 { sort.Search(1, func(int) bool { k = 1 + through(n-1); return true }) }; return k }`)
	expect(t, s, "fmt.Print(down(140000, func() {}), unwound, through(12000))", "140000 140001 12000")
	expect(t, s, `func() { defer func() { fmt.Print(recover(), unwound) }(); unwound = 0; down(9000, func() { panic(7) }) }()`, "7 9001")
	expect(t, s, `done := make(chan int); go func() { defer close(done); unwound = 0; down(4500, runtime.Goexit); unwound = -1 }(); <-done; fmt.Print(unwound)`, "4501")
	interrupt(t, s, "down(9000, func() { fmt.Print(1); for {} })")
}

// Whatever falls back on ixgo or on reflect allocates, so this shows without a clock that neither happens.
func TestLoopsDoNotAllocate(t *testing.T) {
	const turns = 200_000
	s := newSession(t, imports+common+`import ("gonum.org/v1/gonum/floats"; "math/rand")`, variables,
		`q, A, D := lecture.Ones(3), lecture.Identity(3), mat.NewDense(2, 2, nil); var M mat.Matrix = D; box = ptr`)
	for _, body := range []string{
		"v[n%4] += vv[2][n&1] * aa[1][n&1] / float64(n); gs[n&1] *= g; ts[1] = !t; cs[0] = c*d/2 - cs[1]",
		"x = math.Pow(math.Abs(x), 0.5) + math.Hypot(1, rand.NormFloat64()) + max(x, slices.Max(v)); c = cmplx.Sqrt(c) + cmplx.Rect(cmplx.Abs(c), 1)",
		"q.Set(n%q.Len(), A.At(1, n%A.Cols())); A.SetReal(0, 1, real(q.Dot(q))+q.Norm()); D.Set(0, 1, M.At(1, 1)+floats.Dot(v, v[:4]))",
		"for _, e := range os { o = o.turn(e) }; for _, e := range ps { i, x = e.sum() }; t = o == os[0]; s = append(s[:2], n); copy(r, s)",
		"x = fn(down(3, id(x))); j = adder.add(kind(box)); m[n&7]++; names[text[:n&1]] = o",
		"small := map[int]float64{0: x, 1: 2}; small[n]++; x = small[1] + float64(len(small))",
	} {
		for _, cell := range []string{"for n := range %d { %s }", "func() { for n := range %d { _ = n; %s } }()"} {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			run(t, s, fmt.Sprintf(cell, turns, body))
			runtime.ReadMemStats(&after)
			kit.Small(t, "allocations a turn in "+body, float64(after.Mallocs-before.Mallocs)/turns, 0.5)
		}
	}
}

func TestEntriesAreTheLibrarysOwn(t *testing.T) {
	s := newSession(t, `import ("fmt"; "krylov/lecture"); A := lecture.NewMatrix([][]float64{{1, 2, 3}, {4, 5, 6}}); x := A.Col(1)`)
	expect(t, s, "A.SetReal(1, 2, 7); A.Set(0, 1, 8); x.SetReal(0, 9); fmt.Print(A.IsReal(), x.IsReal(), A.At(1, 0), A.At(0, 1), A.Col(2).Real(), x.At(1), x.Real())", "true true (4+0i) (8+0i) [3 7] (5+0i) [9 5]")
	expect(t, s, "A.Set(1, 0, 1i); A.SetReal(0, 2, 0); x.Set(1, 2i); x.Set(0, 3); fmt.Print(A.At(1, 0), A.At(1, 2), A.Col(2).Complex(), x.At(1), x.Complex())", "(0+1i) (7+0i) [(0+0i) (7+0i)] (0+2i) [(3+0i) (0+2i)]")
	for _, cell := range []string{"A.At(2, 0)", "A.At(-1, 1)", "A.Set(0, 3, 1)", "A.SetReal(2, 1, 1)", "x.At(2)", "x.Set(-1, 0)", "A.Col(0).SetReal(2, 0)"} {
		_, err := s.Run(t.Context(), eval.Cell{Name: "In", Source: cell}, &printed{})
		kit.Contains(t, fmt.Sprint(err), "is outside")
	}
}

func TestBuiltinsCanBeDeferred(t *testing.T) {
	s := newSession(t, `import "fmt"; m, v, c := map[int]int{1: 1, 2: 2}, []int{1, 2}, make(chan int)`)
	expect(t, s, `func() { n := 1; defer println("x", n); defer print("y"); n++; defer delete(m, 1); defer copy(v, v[1:]); defer close(c); defer recover() }()`, "yx 1\n")
	expect(t, s, `defer println("last"); defer clear(m); fmt.Print(m, v, <-c, ";")`, "map[2:2] [2 2] 0;last\n")
}
