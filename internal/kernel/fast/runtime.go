package fast

// This file holds what is assumed of Go's runtime: how it lays out values, and three functions.
// Their comments in the runtime forbid removing or changing them (go.dev/issue/67401).
// BenchmarkLinks measures each beside the way through package reflect.

import (
	"reflect"
	"unsafe"
)

// iface is an interface. Its first word is a type if it has no methods, and else an itab.
type iface struct{ tab, data unsafe.Pointer }

// itab has the code of each method of the interface, the others after the first.
type itab struct {
	inter, typ unsafe.Pointer
	_          uint32
	first      uintptr
}

type slice struct {
	data     unsafe.Pointer
	len, cap int
}

// descriptor returns the runtime's form of a type.
func descriptor(t reflect.Type) unsafe.Pointer { return (*iface)(unsafe.Pointer(&t)).data }

// typeOf is the inverse of descriptor.
func typeOf(descriptor unsafe.Pointer) reflect.Type {
	return reflect.TypeOf(*(*any)(unsafe.Pointer(&iface{tab: descriptor})))
}

// funcPointer returns the one word that a func value consists of.
func funcPointer(fn reflect.Value) unsafe.Pointer {
	boxed := fn.Interface()
	return (*iface)(unsafe.Pointer(&boxed)).data
}

//go:linkname allocate reflect.unsafe_New
func allocate(typ unsafe.Pointer) unsafe.Pointer

//go:linkname typedCopy reflect.typedmemmove
func typedCopy(typ, to, from unsafe.Pointer)

//go:linkname mapAccess reflect.mapaccess
func mapAccess(typ, m, key unsafe.Pointer) unsafe.Pointer
