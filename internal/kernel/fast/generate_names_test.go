package fast_test

import (
	"go/types"
	"strings"
)

// ordinary is code that uses every predeclared name in its usual meaning.
const ordinary = `
type Row []float64
func ordinary[T comparable](t T) (x float64, err error) {
	const (a = iota; b)
	var all = []any{bool(true), false, byte(1), complex64(1), complex128(1), float32(b), int(1), int8(1), int16(1), int32(1), int64(1),
		rune(1), string("s"), uint(1), uint8(1), uint16(1), uint32(1), uint64(1), uintptr(1), *new(T) == t}
	m, c, row := map[int]int{1: 1}, make(chan int), append(make(Row, 300), 1)
	delete(m, 1); clear(m); close(c); copy(row, row[1:])
	defer func() { if recover() == nil { panic(all) } }()
	x = float64(min(len(all), cap(row)) + max(len(m), a)) + real(complex(x, 1)) + imag(1i)
	panic(x)
}
func usual() (float64, error) { return ordinary(1) }
func row(n int) Row { return make(Row, n) }
`

// uses names no predeclared thing but the variable @.
const uses = `r, @ := usual()
fmt.Println(r, @)
{ @ := 0.5; @ *= 3; fmt.Println(@) }
get := func() Row { r++; fmt.Println(@); return make(Row, 100)[:2] }
fmt.Println(get(), row(1), r)
fmt.Println(usual())`

const reuses = `@ := 4
twice := func() { @ *= 2 }
twice(); @++
var other, list = @ + 1, Row{1.5}
fmt.Println(@, other, list, struct{ @ Row }{@: list}.@)
fmt.Println(usual())`

// namePrograms returns those that give each predeclared or special name to a variable.
func namePrograms() (all []program) {
	for _, name := range append(types.Universe.Names(), "main", "init", "Display", "display") {
		for _, body := range []string{uses, reuses} {
			if name == "make" {
				body = strings.Replace(body, "make(Row, 100)", "row(100)", 1)
			}
			body = strings.ReplaceAll(body, "@", name)
			all = append(all, program{"the name " + name, "", body, map[string][]string{
				"in a function":    {"func f() {\n" + body + "\n}\nf()"},
				"in one cell":      {body},
				"a line in a cell": strings.Split(body, "\n"),
			}})
		}
	}
	return all
}
