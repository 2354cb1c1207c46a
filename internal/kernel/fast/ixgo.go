package fast

// This file holds all that reaches into ixgo, and the way back to it for an
// instruction that has no translation.

import (
	"go/types"
	"iter"
	"reflect"
	"slices"
	"unsafe"

	"github.com/goplus/ixgo"
	"golang.org/x/tools/go/ssa"
)

//go:linkname reflectType github.com/goplus/ixgo.(*Interp).toType
func reflectType(*ixgo.Interp, types.Type) reflect.Type

//go:linkname compiledMethod github.com/goplus/ixgo.findExternMethod
func compiledMethod(reflect.Type, string) (reflect.Value, bool)

// field is the offset of an unexported field of type T.
type field[T any] uintptr

func fieldOf[T any](owner reflect.Type, name string) field[T] {
	f, ok := owner.FieldByName(name)
	if want := reflect.TypeFor[T](); !ok || f.Type.Size() != want.Size() || f.Type.Kind() != want.Kind() {
		panic("ixgo has changed the field " + name)
	}
	return field[T](f.Offset)
}

func (f field[T]) in(owner unsafe.Pointer) *T { return (*T)(unsafe.Add(owner, f)) }

var (
	ixInterp      = reflect.TypeFor[ixgo.Interp]()
	interpFuncs   = fieldOf[map[*ssa.Function]*byte](ixInterp, "funcs")
	interpMethods = fieldOf[map[reflect.Type]map[string]*ssa.Function](ixInterp, "msets")
	interpRecord  = fieldOf[*ixgo.TypesRecord](ixInterp, "record")

	ixFrame       = reflect.TypeFor[ixgo.Frame]()
	frameFunction = fieldOf[*byte](ixFrame, "pfn")
	frameCaller   = fieldOf[*ixgo.Frame](ixFrame, "caller")
	frameBlock    = fieldOf[*ssa.BasicBlock](ixFrame, "block")
	frameValues   = fieldOf[[]any](ixFrame, "stack")
	framePC       = fieldOf[int32](ixFrame, "ipc")

	ixFunction      = ixFrame.Field(0).Type.Elem()
	functionIndex   = fieldOf[map[ssa.Value]uint32](ixFunction, "index")
	functionValues  = fieldOf[[]any](ixFunction, "stack")
	functionOps     = fieldOf[[]func(*ixgo.Frame)](ixFunction, "Instrs")
	functionSources = fieldOf[[]ssa.Instruction](ixFunction, "ssaInstrs")
)

// boxedFunction is ixgo's form of a function.
type boxedFunction struct {
	self    *byte
	index   map[ssa.Value]uint32
	values  []any // of a new frame: the results, the parameters, and then constants among the rest
	ops     []func(*ixgo.Frame)
	sources []ssa.Instruction // of the ops
}

func boxedFunctions(interp *ixgo.Interp) iter.Seq2[*ssa.Function, *boxedFunction] {
	return func(yield func(*ssa.Function, *boxedFunction) bool) {
		for source, self := range *interpFuncs.in(unsafe.Pointer(interp)) {
			p := unsafe.Pointer(self)
			if !yield(source, &boxedFunction{self, *functionIndex.in(p), *functionValues.in(p), *functionOps.in(p), *functionSources.in(p)}) {
				return
			}
		}
	}
}

func methodSets(interp *ixgo.Interp) map[reflect.Type]map[string]*ssa.Function {
	return *interpMethods.in(unsafe.Pointer(interp))
}

// sourceType is the inverse of reflectType.
func sourceType(interp *ixgo.Interp, t reflect.Type) types.Type {
	source, _ := (*interpRecord.in(unsafe.Pointer(interp))).LookupTypes(t)
	return source
}

// slot returns the place of v among the values of a frame.
func (b *boxedFunction) slot(v ssa.Value) (int, bool) {
	index, ok := b.index[v]
	return int(index & 0xffffff), ok
}

// static returns a constant, the address of a global, or a compiled function.
// It is invalid for a nil interface, and for the init of a compiled package.
func (b *boxedFunction) static(v ssa.Value) reflect.Value {
	slot, ok := b.slot(v)
	if !ok {
		panic("ixgo has no value for " + v.String())
	}
	return reflect.ValueOf(b.values[slot])
}

// divert makes ixgo's calls of the function, which come from the method tables
// of compiled code, run fn.
func (b *boxedFunction) divert(fn *function) {
	c := &closure{fn: fn}
	*functionOps.in(unsafe.Pointer(b.self)) = []func(*ixgo.Frame){func(fr *ixgo.Frame) {
		values := *frameValues.in(unsafe.Pointer(fr))
		results := values[:fn.source.Signature.Results().Len()]
		clear(results) // which ixgo takes as zeros, if a panic is reported
		c.enter(func(f *frame) {
			for i, o := range f.code.params {
				o.unbox(f, values[len(results)+i])
			}
			f.run(f.code.entry)
			for i, o := range f.code.results {
				results[i] = o.box(f)
			}
		})
		*framePC.in(unsafe.Pointer(fr)) = -1
	}}
}

// boxedFrame returns a frame for ixgo's ops to work on.
func (f *frame) boxedFrame() *ixgo.Frame {
	if f.boxed == nil {
		f.boxed = &ixgo.Frame{}
		p := unsafe.Pointer(f.boxed)
		*frameFunction.in(p), *frameBlock.in(p) = f.code.boxed.self, f.code.source.Blocks[0]
		*frameValues.in(p) = slices.Clone(f.code.boxed.values)
	}
	return f.boxed
}

// boxedStack returns f and its nearest callers as ixgo's runtime.Caller expects them.
func (f *frame) boxedStack() *ixgo.Frame {
	for g, n := f, 0; g != nil && n < 64; g, n = g.caller, n+1 {
		p := unsafe.Pointer(g.boxedFrame())
		*framePC.in(p), *frameCaller.in(p) = int32(slices.Index(g.code.boxed.sources, g.code.sites[g.pc].instruction)+1), nil
		if g.caller != nil && n < 63 && g.caller.code.program == f.code.program {
			*frameCaller.in(p) = g.caller.boxedFrame()
		}
	}
	return f.boxed
}

// withFrame returns a compiled function as a value of its declared type.
// ixgo's versions of runtime.Goexit and the like want the caller's frame first.
func withFrame(fn reflect.Value, declared reflect.Type) reflect.Value {
	if !fn.IsValid() || fn.Type().NumIn() == declared.NumIn() {
		return fn
	}
	return reflect.MakeFunc(declared, func(args []reflect.Value) []reflect.Value {
		return caller(fn)(append([]reflect.Value{reflect.ValueOf(currentThread().top.boxedStack())}, args...))
	})
}

// fallBack returns an op that has ixgo run an instruction.
func (t *translator) fallBack(instruction ssa.Instruction) op {
	type input struct {
		slot int
		operand
	}
	var inputs []input
	for _, v := range instruction.Operands(nil) {
		if _, isBuiltin := (*v).(*ssa.Builtin); *v != nil && !isBuiltin {
			if slot, ok := t.boxed.slot(*v); ok {
				inputs = append(inputs, input{slot, t.operand(*v)})
			}
		}
	}
	run := t.boxed.ops[slices.Index(t.boxed.sources, instruction)]
	unbox := func(*frame, []any) {}
	if v, ok := instruction.(ssa.Value); ok {
		unbox = t.unboxer(v)
	}
	return func(f *frame) {
		fr := f.boxedFrame()
		values := *frameValues.in(unsafe.Pointer(fr))
		for _, in := range inputs {
			values[in.slot] = in.copyOf(f).Interface()
		}
		run(fr)
		unbox(f, values)
		for _, in := range inputs {
			values[in.slot] = nil
		}
	}
}

// unboxer returns a function that moves v from ixgo's values to its registers.
func (t *translator) unboxer(v ssa.Value) func(*frame, []any) {
	slot, _ := t.boxed.slot(v)
	results := t.results(v)
	_, isTuple := v.Type().(*types.Tuple)
	return func(f *frame, values []any) {
		parts := values[slot : slot+1]
		if isTuple {
			parts, _ = values[slot].(ixgo.Tuple)
		}
		for i, o := range results {
			o.set(f, reflect.ValueOf(parts[i]))
		}
		values[slot] = nil
	}
}
