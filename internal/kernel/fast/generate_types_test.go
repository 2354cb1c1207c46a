package fast_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A shape is a type, with a value of it that holds the number n, and the way back from a value v to n.
type shape struct{ typ, value, number string }

// The first are one pointer, which an interface holds itself. Pointers and interfaces cannot have methods.
var (
	onePointer = []shape{
		{"map[string]int", `map[string]int{"k": n}`, `$v["k"]`},
		{"func() int", "func() int { return n }", "$v()"},
		{"chan int", "make(chan int, n)", "cap($v)"},
		{"*int", "new(n)", "*$v"},
		{"*lecture.Vector", "lecture.Ones(n)", "$v.Len()"},
	}
	otherLeaves = []shape{
		{"int", "n", "int($v)"}, {"int8", "int8(n)", "int($v)"}, {"uint16", "uint16(n)", "int($v)"},
		{"float32", "float32(n)", "int($v)"}, {"float64", "float64(n)", "int($v)"},
		{"complex128", "complex(0, float64(n))", "int(imag($v))"},
		{"string", `strings.Repeat("x", n)`, "len($v)"}, {"[]float64", "make([]float64, n)", "len($v)"},
		{"any", "any(n)", "$v.(int)"}, {"struct{}", "struct{}{}", "3"}, {"[0]*int", "[0]*int{}", "(len($v) + 3)"},
	}
)

func (s shape) of(v string) string { return strings.ReplaceAll(s.number, "$v", "("+v+")") }

func pick[T any](random *rand.Rand, all ...T) T { return all[random.IntN(len(all))] }

func randomShape(random *rand.Rand, depth int) shape {
	if depth == 0 {
		return pick(random, pick(random, onePointer...), pick(random, otherLeaves...))
	}
	inner := randomShape(random, random.IntN(depth))
	switch random.IntN(6) {
	case 0, 1:
		typ := "struct{ a " + inner.typ + " }"
		return shape{typ, typ + "{" + inner.value + "}", inner.of("$v.a")}
	case 2:
		typ := "struct{ _ struct{}; A " + inner.typ + " }"
		return shape{typ, typ + "{A: " + inner.value + "}", inner.of("$v.A")}
	case 3:
		n := pick(random, 1, 1, 2, 40)
		typ := fmt.Sprintf("[%d]%s", n, inner.typ)
		return shape{typ, fmt.Sprintf("%s{%d: %s}", typ, n-1, inner.value), inner.of(fmt.Sprintf("$v[%d]", n-1))}
	}
	fields, values, sum := "a "+inner.typ, inner.value, inner.of("$v.a")
	for i := range pick(random, 1, 2, 11) {
		other := randomShape(random, 0)
		fields += fmt.Sprintf("; b%d %s", i, other.typ)
		values += ", " + other.value
		sum += " + " + other.of(fmt.Sprintf("$v.b%d", i))
	}
	return shape{"struct{ " + fields + " }", "struct{ " + fields + " }{" + values + "}", "((" + sum + ")%7 + 1)"}
}

// everything is what compiled code can ask of a value.
const everything = `
type Everything interface {
	fmt.Stringer; sort.Interface; mat.Matrix; lecture.Operator; io.Writer; json.Marshaler
	Mixed(int8, float32, string, [3]int, ...complex128) (int8, string, float64)
}
var swaps []int
func exercise(e Everything) {
	swaps = nil
	sort.Sort(e)
	fmt.Fprintf(e, "%v;", e)
	text, err := json.Marshal([]any{e})
	fmt.Println(e, []Everything{e}, swaps, string(text), err, mat.Sum(e), mat.Trace(mat.DenseCopyOf(e.T())))
	p := lecture.NewArnoldi(e, lecture.Ones(e.Dim()))
	fmt.Printf("%v %.6f\n", p.Step(), real(p.H().At(0, 0)))
	mixed := reflect.ValueOf(e).MethodByName("Mixed").Interface().(func(int8, float32, string, [3]int, ...complex128) (int8, string, float64))
	fmt.Println(mixed(-1, 2, "s", [3]int{4, 5, 6}, 7i, 8))
	fmt.Println(e.Mixed(1, 2, "t", [3]int{2: 3}, 4))
}
`

// methods has the receiver R, and the number N that the value holds.
const methods = `
func (v R) String() string { return fmt.Sprint("<", N, ">") }
func (v R) Len() int { return N }
func (v R) Less(i, j int) bool { return (i*N)%3 < (j*N)%3 }
func (v R) Swap(i, j int) { swaps = append(swaps, i+N, j) }
func (v R) Dims() (int, int) { return N, N }
func (v R) At(i, j int) float64 { return float64(N*i - j) }
func (v R) T() mat.Matrix { return mat.Transpose{Matrix: v} }
func (v R) Dim() int { return N }
func (v R) Apply(x *lecture.Vector) *lecture.Vector { return x.Times(float64(N)) }
func (v R) Write(b []byte) (int, error) { fmt.Print(N, string(b)); return len(b), nil }
func (v R) MarshalJSON() ([]byte, error) { return json.Marshal(N) }
func (v R) Mixed(b int8, g float32, s string, a [3]int, c ...complex128) (int8, string, float64) {
	return b + int8(N), fmt.Sprint(s, a, c), float64(g) * float64(N)
}
`

// carriers are the ways in which a value x of the type T#, or I for short, which
// is T# or *T#, gets to compiled code: a declaration, and the statements that define y.
var carriers = [][2]string{
	{"", "y := i"}, {"", "y := i"}, {"", "y := &x"},
	{"type U# struct{ I }", "y := U#{i}"},
	{"type U# struct{ T# }", "y := &U#{x}"},
	{"type U# struct{ *T# }", "y := U#{&x}"},
	{"type U# struct{ *T# }", "y := &U#{&x}"},
	{"type U# struct{ k int8; I; s string }", `y := U#{1, i, "s"}`},
	{"type U# struct{ I; k [5]float64 }", "y := U#{T#: i}"},
	{"type U# struct{ Everything }", "y := U#{i}"},
	{"type U# struct{ k int; Everything }", "y := &U#{1, i}"},
	{"type U# struct{ I }\ntype V# struct{ U# }", "y := V#{U#{i}}"},
	{"type U# struct{ k int; T# }\ntype V# struct{ *U# }", "y := V#{&U#{1, x}}"},
	{"type U# struct{ *T# }\ntype V# struct{ k int; U# }", "y := &V#{1, U#{&x}}"},
	{"type U# struct{ *T# }\ntype V# struct{ *U#; k int }", "y := V#{&U#{&x}, 1}"},
	{"type U# struct{ *T# }\ntype V# struct{ U#; k int }", "y := V#{U#{&x}, 1}"},
	{"type U# struct{ Everything }\ntype V# struct{ *U# }\ntype W# struct{ V# }", "y := W#{V#{&U#{i}}}"},
	{"type U#[E any] struct{ I; e [0]E }", "y := U#[int]{T#: i}"},
	{"type U#[E any] struct{ e [0]E; I }", "y := U#[int]{T#: i}"},
	{"", "y := struct{ I }{i}"},
	{"", "y := func() Everything { type local struct{ I }; return local{i} }()"},
}

// typeProgram returns one that hands a type of its own to fmt, sort, json, reflect, gonum and lecture.
func typeProgram(seed int) program {
	random := rand.New(rand.NewPCG(uint64(seed), 2))
	s := randomShape(random, random.IntN(4))
	for strings.HasPrefix(s.typ, "*") || s.typ == "any" {
		s = randomShape(random, 1)
	}
	parameter, argument := "", ""
	carrier := carriers[seed%len(carriers)]
	if !strings.Contains(carrier[0]+carrier[1], "{") && random.IntN(3) == 0 {
		parameter, argument = "[E any]", "[int]"
	}
	receiver, self, value, held := "T#", "v", "x", "T#"
	if random.IntN(3) == 0 {
		receiver, self, value, held = "*T#", "*v", "&x", "*T#"
	}
	if parameter != "" {
		receiver += "[E]"
	}
	declarations := "type T#" + parameter + " " + s.typ + "\n" +
		strings.NewReplacer("v R", "v "+receiver, "JSON", "JSON", "N", s.of(self)).Replace(methods) + carrier[0]
	body := fmt.Sprintf("n := %d\nx := T#%s(%s)\ni := %s\n%s\n", 2+random.IntN(5), argument, s.value, value, carrier[1]) +
		"exercise(y)\nfmt.Println(n, i, map[int]any{1: y}, struct{ Y any }{y}, y.Len())\nf := y.String\nfmt.Println(f())"
	declarations += "\ntype Z# " + s.typ + "\nfunc (v Z#) Len() int { return 2 }\nfunc (v Z#) Less(i, j int) bool { return true }\n" +
		"func (v Z#) Swap(i, j int) { fmt.Println(reflect.ValueOf(v).IsZero()) }\n"
	// A zero value is a constant, which takes a way of its own into an interface.
	body += "\nfunc() { var z Z#; sort.Sort(z) }()\nsort.Sort(Z#(" + s.value + "))"
	spell := strings.NewReplacer("#", fmt.Sprint(seed), " I ", " "+held+" ", " I;", " "+held+";")
	declarations, body = spell.Replace(spell.Replace(declarations)), spell.Replace(spell.Replace(body))
	return program{fmt.Sprint("type ", seed), declarations, body, map[string][]string{
		"in one cell":      {declarations + "\n" + body},
		"a line in a cell": append([]string{declarations}, strings.Split(body, "\n")...),
	}}
}
