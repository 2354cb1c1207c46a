package fast

// Compiled code calls the methods of an interpreted type through a table that ixgo and reflectx
// fill. This file mends the entries that they get wrong. One kind is a method that is promoted
// through several embedded fields. The other is a method of a value that is one pointer, such as
// struct{ m map[K]V }: an interface holds that value itself, and not its address.

import (
	"go/types"
	"reflect"
	"strconv"
	"unsafe"

	"github.com/goplus/ixgo"
	"github.com/goplus/reflectx"
	"github.com/goplus/reflectx/abi"
	"golang.org/x/tools/go/ssa"
)

// tableEntry is the runtime's form of a method. Its offsets are negative if it was made at run time.
type tableEntry struct{ name, _, viaInterface, viaReflect int32 }

//go:linkname methodTable github.com/goplus/reflectx.rtypeMethods
func methodTable(typ unsafe.Pointer) []tableEntry

//go:linkname textOffset github.com/goplus/reflectx.resolveReflectText
func textOffset(code unsafe.Pointer) int32

type reflectFunc = func([]reflect.Value) []reflect.Value

// takenForIndirect reports whether reflectx overlooks that a type is one pointer.
func takenForIndirect(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Array:
		return shapeOf(t).direct
	case reflect.Struct:
		return shapeOf(t).direct && (t.NumField() > 1 || t.Field(0).Type.Kind() != reflect.Pointer)
	default:
		return false
	}
}

// stubs holds the code of the mended methods of a type, by their names.
type stubs map[string]uintptr

// mendTable must come before a program runs that can put a value of the type into an interface.
func mendTable(t reflect.Type, source types.Type) stubs {
	table := methodTable(descriptor(t))
	if len(table) == 0 || table[0].name >= 0 {
		return nil
	}
	mended, selections := stubs{}, map[string]*types.Selection{}
	for selection := range types.NewMethodSet(source).Methods() {
		selections[selection.Obj().Name()] = selection
	}
	for i := range table {
		m := reflectx.MethodX(t, i)
		selection, call := selections[m.Name], caller(m.Func)
		if selection == nil || len(selection.Index()) <= 2 && !takenForIndirect(t) {
			continue
		}
		if len(selection.Index()) > 1 {
			call = promoted(selection)
			table[i].viaReflect = textOffset(funcPointer(reflect.MakeFunc(m.Type, call)))
		}
		stub := newStub(m.Type, call)
		table[i].viaInterface, mended[m.Name] = textOffset(stub), uintptr(stub)
	}
	return mended
}

// mendItabs is for constants such as T{}, which ixgo has put into interfaces before their tables were mended.
func (p *Program) mendItabs(mended map[reflect.Type]stubs) {
	for _, fn := range p.functions {
		for _, source := range fn.boxed.sources {
			in, ok := source.(*ssa.MakeInterface)
			if !ok {
				continue
			}
			holder, held := reflectType(p.interp, in.Type()), reflectType(p.interp, in.X.Type())
			for i := range holder.NumMethod() {
				if stub := mended[held][holder.Method(i).Name]; stub != 0 {
					unsafe.Slice(&(*itab)(tabOf(holder, held)).first, i+1)[i] = stub
				}
			}
		}
	}
}

func caller(fn reflect.Value) reflectFunc {
	if fn.Type().IsVariadic() {
		return fn.CallSlice
	}
	return fn.Call
}

// promoted returns a function that calls the method of an embedded field.
func promoted(selection *types.Selection) reflectFunc {
	declared := selection.Obj().(*types.Func)
	name, fields := declared.Name(), selection.Index()[:len(selection.Index())-1]
	_, wantsPointer := types.Unalias(declared.Signature().Recv().Type()).(*types.Pointer)
	return func(args []reflect.Value) []reflect.Value {
		receiver := args[0]
		for _, i := range fields {
			receiver = reflectx.FieldX(followed(receiver), i)
		}
		switch {
		case !wantsPointer: // as for a method of an interface
			receiver = followed(receiver)
		case receiver.Kind() != reflect.Pointer:
			receiver = receiver.Addr()
		}
		m, _ := reflectx.MethodByName(receiver.Type(), name)
		return caller(m.Func)(append([]reflect.Value{receiver}, args[1:]...))
	}
}

// followed returns what a pointer points to or an interface holds, and any other value as it is.
func followed(v reflect.Value) reflect.Value {
	if v.Kind() != reflect.Pointer && v.Kind() != reflect.Interface {
		return v
	}
	if v.IsNil() {
		panic(ixgo.RuntimeError("invalid memory address or nil pointer dereference"))
	}
	return v.Elem()
}

// newStub returns the code for an interface to call. The receiver is the first parameter of the signature.
func newStub(signature reflect.Type, call reflectFunc) unsafe.Pointer {
	info := &abi.MethodInfo{
		Type: signature.In(0), Func: reflect.MakeFunc(signature, call), Call: call,
		Variadic: signature.IsVariadic(), OnePtr: shapeOf(signature.In(0)).direct,
	}
	// These serve where arguments are passed on the stack.
	info.InTyp, info.InSize = block(signature.In, 1, signature.NumIn())
	info.OutTyp, info.OutSize = block(signature.Out, 0, signature.NumOut())
	info.InSize = (info.InSize + uintptr(word) - 1) &^ (uintptr(word) - 1)
	for _, pool := range abi.Default.List() {
		if stub, index := pool.Insert(info); index >= 0 {
			return stub
		}
	}
	panic("there is no room for further types with methods: restart the kernel")
}

// block returns a struct of the types from first to end-1, and its size without the padding at its end.
func block(typ func(int) reflect.Type, first, end int) (t reflect.Type, size uintptr) {
	var fields []reflect.StructField
	for i := first; i < end; i++ {
		fields = append(fields, reflect.StructField{Name: "F" + strconv.Itoa(i), Type: typ(i)})
	}
	t = reflect.StructOf(fields)
	for f := range t.Fields() {
		size = f.Offset + f.Type.Size()
	}
	return t, size
}
