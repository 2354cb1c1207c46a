package fast

import (
	"reflect"
	"testing"
	"unsafe"
)

var kept unsafe.Pointer

// BenchmarkLinks shows what each function of runtime.go saves, on a type that was made at run time as a cell's are.
func BenchmarkLinks(b *testing.B) {
	s := shapeOf(reflect.StructOf([]reflect.StructField{{Name: "X", Type: reflect.TypeFor[*int]()}, {Name: "Y", Type: reflect.TypeFor[int]()}}))
	x, y := allocate(s.descriptor), allocate(s.descriptor)
	m := reflect.MakeMap(reflect.MapOf(s.typ, s.typ))
	m.SetMapIndex(s.at(x), s.at(y))
	typ, entries := descriptor(m.Type()), m.UnsafePointer()
	for _, way := range []struct {
		name string
		f    func()
	}{
		{"allocate/linked", func() { kept = allocate(s.descriptor) }},
		{"allocate/reflect", func() { kept = reflect.New(s.typ).UnsafePointer() }},
		{"typedCopy/linked", func() { typedCopy(s.descriptor, x, y) }},
		{"typedCopy/reflect", func() { s.at(x).Set(s.at(y)) }},
		{"mapAccess/linked", func() { s.copy(y, mapAccess(typ, entries, x)) }},
		{"mapAccess/reflect", func() { s.at(y).Set(m.MapIndex(s.at(x))) }},
	} {
		b.Run(way.name, func(b *testing.B) {
			for b.Loop() {
				way.f()
			}
		})
	}
}
