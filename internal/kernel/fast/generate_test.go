package fast_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// common is what every generated program may use.
const common = `
type P struct { i int; b int8; g, h float32; f float64; c complex128; a [3]int; s []int }
type Adder interface{ add(int) int }
type N int
type Both interface{ Adder; sum() (int, float64) }
type V struct{ x, y, z float64 }
func (v V) turn(u V) (w V) { w = u; v.x, u.y = v.y+u.z, v.x; w.z -= v.x; if v.x > u.y { return v }; return w }
func kind(a any) int { switch a := a.(type) { case nil: return -1; case Both: n, _ := a.sum(); return n; case *V: return 2; case Adder: return a.add(1); case string: return len(a) }; return 0 }
func (p P) sum() (int, float64) { p.i++; return p.i + p.a[1], p.f * 2 }
func (p *P) add(k int) int { p.i += k; return p.i }
func (n N) add(k int) int { return int(n) - k }
func swap(a, b float64) (float64, float64) { return b, a - b }
func down(n int, x float64) float64 { if n <= 0 { return x }; return down(n-1, -x) * 0.5 }
func safe(a, b int) (q int) { defer func() { if recover() != nil { q = -q - 1 } }(); q = a; return a / b }
func total(s ...int) (t int) { for _, v := range s { t += v }; return }
func id[T any](x T) T { return x }
func report() { if r := recover(); r != nil { fmt.Println(r) } }
`

// variables declares the state of a program. Some of it overlaps.
const variables = `i, j, k := 1, -7, math.MaxInt; b, u, w := int8(-128), uint8(200), uint64(1<<63+5)
x, y, z := 0.1, math.Copysign(0, -1), math.Inf(1); g := float32(1.5); c, d := 1+2i, complex(z, y); t := true
s := append(make([]int, 0, 8), 1, 2, 3, 4); r := s[1:3]; v := []float64{1e308, math.NaN(), -2, 5e-324}; vv := [][]float64{v, v[1:], {3, 4}}
cs := []complex128{1i, 2}; p, q := P{i: 3, s: s}, P{f: 2, s: r}; ps := []P{p, q}; ptr := &ps[1]; pi := &s[2]
a := [3]int{5, 6, 7}; aa := [2][2]float64{{1, 2}, {3, 4}}; m := map[int]float64{1: 2}; var adder Adder = ptr
fn := func(x float64) float64 { return x + v[2] }; o, os := V{1, 2, 3}, []V{{4, 5, 6}, {}}; var box any; text := "aθb\xff"
gs, ts, h := []float32{0.1, 3e38}, []bool{true, false, true}, int64(math.MinInt64); names := map[string]V{"a": o}`

const state = `fmt.Println(i, j, k, b, u, w, x, y, z, g, c, d, t, s, r, v, vv, cs, p, q, ps, *ptr, *pi, a, aa, m, adder.add(0), fn(1), o, os, kind(box), text, gs, ts, h, names)`

// grammar gives the forms of each symbol, which is written <symbol>. The leaves come
// first, before "|". Go leaves open the order of a call and the reading of a variable,
// so only statements call functions that have effects. It also lets the compiler fuse a
// product with a sum, which the conversions forbid.
var grammar = map[string][]string{
	"I": {"i", "j", "k", "p.i", "q.i", "ptr.i", "*pi", "p.a[1]", "a[2]", "s[0]", "len(r)", "|", "s[<X>&1]", "a[<X>]", "q.a[<X>]", "ps[<X>&1].i"},
	"F": {"x", "y", "z", "p.f", "q.f", "v[0]", "ptr.f", "o.x", "|", "os[<X>&1].y", "v[<X>]", "vv[<X>][<X>&1]", "aa[<X>&1][<X>&1]", "m[<X>]"},
	"C": {"c", "d", "p.c", "|", "cs[<X>&1]", "ps[<X>&1].c"},
	"X": {"id(0)", "|", "int(uint(<i>) % 3)"},
	"i": {"<I>", "<I>", "id(3)", "|", "(<i> + <i>)", "(<i> - <i>)", "(<i> * <i>)", "(<i> + 1)", "(<i> / (<i> | 1))", "(<i> % 7)", "(<i> % (<i> | 1))", "int(<h>)", "kind(box)", "(<i> &^ <i>)", "(<i> ^ <i>)", "(-<i>)", "(^<i>)",
		"(<i> << <u>)", "(<i> >> (<i> & 127))", "int(<b>)", "int(<w>)", "min(<i>, <i>)", "max(<i>, <i>, <i>)", "safe(<i>, <i>&1)", "total(<i>, <i>)", "cap(r)", "len(m)", "N(<i>).add(<i>)"},
	"b": {"b", "p.b", "|", "(<b> * <b>)", "(<b> - <b>)", "(<b> / (<b> | 1))", "(<b> >> <u>)", "(<b> << (<w> % 9))", "int8(<i>)", "(-<b>)"},
	"u": {"u", "|", "(<u> + <u>)", "(<u> % 70)", "uint8(<i>)", "(^<u>)", "uint8(<b>)"},
	"h": {"h", "|", "(<h> + <h>)", "(<h> * <h>)", "(<h> / (<h> | 1))", "int64(<w>)", "int64(<i>)"},
	"w": {"w", "|", "(<w> - <w>)", "(<w> * <w>)", "(<w> >> <u>)", "(<w> / (<w> | 1))", "uint64(<b>)", "uint64(<i>)", "uint64(uint32(<i>))"},
	"f": {"<F>", "<F>", "id(0.0)", "|", "(<f> + <f>)", "(<f> - <f>)", "float64(<f> * <f>)", "(<f> / <f>)", "(-<f>)", "(<f> + float64(<f> * <f>))", "float64(<i>)", "float64(<w>)", "float64(<g>)",
		"min(<f>, <f>)", "max(<f>, <f>, <f>)", "real(<c>)", "imag(<c>)", "math.Sqrt(<f>)", "math.Hypot(<f>, <f>)", "cmplx.Abs(<c>)", "down(<i>&3, <f>)", "fn(<f>)", "slices.Max(v)", "slices.Min(vv[2])"},
	"g": {"g", "p.h", "q.g", "|", "gs[<X>&1]", "(<g> + <g>)", "(<g> - <g>)", "float32(<g> * <g>)", "(-<g>)", "(<g> / <g>)", "float32(<f>)", "imag(complex(<g>, <g>))", "real(complex64(<c>))"},
	"c": {"<C>", "|", "(<c> + <c>)", "(<c> - <c>)", "(<c> * 2i)", "(<c> / <c>)", "(<c> / complex(<f>, 0))", "(<c> / -4)", "(<c> / complex(<f>, y))", "(-<c>)", "complex(<f>, <f>)", "cmplx.Conj(<c>)"},
	"t": {"t", "(i < j)", "(x >= y)", "|", "(<i> <R> <i>)", "(<f> <R> <f>)", "(<f> <R> <f>)", "(<b> <R> <b>)", "(<g> <R> <g>)", "(<h> <R> <h>)", "ts[<X>]", "(o == os[0])", "(box == any(adder))", "(<w> <R> <w>)", "(<c> != <c>)", "(<t> && <t>)", "(<t> || <t>)", "!<t>", "(a == p.a)", "(ptr != &ps[0])"},
	"R": {"<", "<=", ">", ">=", "==", "!=", "|"},
	"J": {"i", "j", "k", "p.i", "q.a[0]", "ptr.i", "*pi", "a[1]", "r[0]", "|", "a[<X>]", "p.a[<X>]", "p.s[<X>&1]"},
	"S": {
		"<J> = <i>", "<J> += <i>", "<J>++", "<F> = <f>", "<F> -= <f>", "<C> = <c>", "b = <b>", "u = <u>", "w = <w>", "g = <g>", "p.h = <g>", "t = <t>",
		"i, j, k = j, k, i", "x, y = y, x + y", "x, c = imag(c), complex(x, real(c))", "j, r = len(r), s[:2]", "p, q = q, p", "p.i, q.i, i = q.i, i, p.i", "x, y = swap(x, y)",
		"i, x = p.sum()", "p.a, a = a, p.a", "ps[0] = p", "q = *ptr", "{ old := p; p.i++; p.f = x; j, y = old.i, old.f }", "{ old := i; i++; j += old }", "{ old := real(c); c += d; x = old }",
		"s = append(s, <i>)[:4]", "r = append(r[:2], <i>, <i>)", "r = s[<X>:4:4]", "copy(s[1:], s)", "vv[2] = append(vv[2], <f>)[1:]", "cs = append(cs[:1], <c>)", "vv[0], vv[1] = vv[1], vv[0]",
		"pi = &s[<X>]", "ptr = &ps[<X>&1]", "delete(m, <X>)", "adder = N(<i>)", "adder = ptr", "{ n := adder.add(2); j = n }", "{ h := <f>; fn = func(x float64) float64 { return x - h } }",
		"{ n := make([]int, <X>+4); copy(n, s); s = n[:4:4] }", "if n, ok := adder.(N); ok { k = int(n) }", "fmt.Println(<i>, <f>, <c>, <t>)", "fmt.Println(<b>, <u>, <w>, <g>)",
		"h = <h>", "gs[<X>&1] = <g>", "ts[<X>] = <t>", "p.b = <b>", "o = os[<X>&1]", "o = o.turn(os[0])", "os[1] = o.turn(o)", "{ e := os[0]; os[0].x++; e.y++; o, os[1] = e, o }", "{ old := o; o = os[1]; x, y = old.x, o.x }",
		"{ var e V; e.x += <f>; os[0] = e }", "names[text[:<X>]] = o", "o = names[text[<X>:2]]", "box = adder", "box = <i>", "box = text", "box = nil", "box = &o", "box = ptr", "if e, ok := box.(Adder); ok { adder = e }",
		"if e, ok := adder.(Both); ok { box, adder = e, e }", "for n, e := range text[<X>:] { j += n * int(e) }",
		"|",
		"for _, e := range os { e.x++; os[1].y = e.x; <S>; y = e.y }",
		"if <t> { <B> }", "if <t> { <B> } else { <B> }", "for range 3 { <B> }", "for n := 0; n < 4; n++ { <B>; if <t> { continue }; k += n; if <t> { break }; <S> }",
		"for n, e := range a { a[2] += n; j += e; <B> }", "for _, e := range v { x += e; <S> }", "for _, e := range ps { ps[1].i++; i += e.i; <S> }", "for n := range slices.Values(s[:2]) { j ^= n; <S> }",
		"switch <X> { case 0: <B>; fallthrough; case 1: <B>; default: <B> }", "for e := range m { w += uint64(e) }", "{ n := 0; for n < 3 { l := n; n++; <S>; i += l } }",
		"func(n int) { defer func(l int) { fmt.Println(l, n) }(n); n++ }(<i>)",
		// Each of these may panic, and in one way only.
		"func(s []int, n int) { defer report(); fmt.Println(s[n]) }(r, <i>%6)", "func(s []int, l, n int) { defer report(); fmt.Println(s[l:n]) }(s[:4:4], <i>%4, <i>%7)",
		"func(s string, l, n int) { defer report(); fmt.Printf(\"%q\\n\", s[l:n]) }(text, <i>%4, <i>%7)",
		"func(a [3]int, n int) { defer report(); a[n]++; fmt.Println(a[:n+1]) }(a, <i>%5)", "func(l, n int) { defer report(); fmt.Println(l<<n, l%n) }(<i>, <i>%3)",
	},
	"B": {"<S>", "<S>; <S>", "<S>; <S>; <S>", "|"},
}

var symbol = regexp.MustCompile(`<[a-zA-Z]>`)

// expand replaces each symbol in text by one of its forms, and by a leaf once depth is used up.
func expand(random *rand.Rand, text string, depth int) string {
	return symbol.ReplaceAllStringFunc(text, func(s string) string {
		forms := grammar[s[1:2]]
		leaves := slices.Index(forms, "|")
		if depth > 0 && leaves < len(forms)-1 && random.IntN(5) < 3 {
			return expand(random, forms[leaves+1+random.IntN(len(forms)-leaves-1)], depth-1)
		}
		return expand(random, forms[random.IntN(leaves)], depth)
	})
}

// statementProgram returns one that prints its state as it goes. It runs in a function,
// where its variables are registers, and at the top level, where they are globals.
func statementProgram(seed int) program {
	random := rand.New(rand.NewPCG(uint64(seed), 1))
	loop := expand(random, fmt.Sprintf("for range 2 {\n%s%s\n}", strings.Repeat("<S>\n", 12), state), 3)
	body := "defer report()\n" + variables + "\n" + loop
	return program{fmt.Sprint("statements ", seed), "", body, map[string][]string{
		"in a function":    {"func f() {\n" + body + "\n}\nf()"},
		"at the top level": {variables, "func() {\ndefer report()\n" + loop + "\n}()"},
	}}
}
