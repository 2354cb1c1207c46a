package fast

import (
	"reflect"

	"golang.org/x/tools/go/ssa"
)

func builtinName(call *ssa.CallCommon) string {
	if b, ok := call.Value.(*ssa.Builtin); ok {
		return b.Name()
	}
	return ""
}

// builtin returns the instruction for a call of a built-in function.
func (t *translator) builtin(in ssa.CallInstruction, results []operand) *instruction {
	call := in.Common()
	switch builtinName(call) {
	case "append":
		return t.append(call.Args, results[0])
	case "imag": // of a complex64, as the others share its register
		x := t.operand(call.Args[0])
		return results[0].move(results[0].reg, x.reg+x.size/2)
	case "complex":
		return combine(results[0], t.reg(call.Args[0]), t.reg(call.Args[1]))
	}
	return t.orFallBack(t.builtinOp(call, results), in)
}

// builtinOp returns nil to leave a call to ixgo. It has an op for all the
// functions that can follow defer or go, except for printing.
func (t *translator) builtinOp(call *ssa.CallCommon, results []operand) op {
	name := builtinName(call)
	switch name {
	case "recover":
		z := results[0].reg
		return func(f *frame) { *at[any](f, z) = f.recover() }
	case "ssa:deferstack":
		t.defers = true
		z := results[0].reg
		return func(f *frame) { *at[*frame](f, z) = f }
	case "print", "println":
		return nil
	}
	args := t.all(call.Args)
	switch x := args[0]; name {
	case "len", "cap":
		return size(results[0].reg, x)
	case "min", "max":
		return t.extremum(name, results[0], args)
	case "copy":
		y, z := args[1].reg, results[0].reg
		return func(f *frame) { *at[int](f, z) = x.copyElements(f.elements(x.reg), f.elements(y)) }
	case "delete":
		key := operand{args[1].reg, shapeOf(x.typ.Key())}
		return func(f *frame) { x.value(f).SetMapIndex(key.value(f), zero) }
	case "clear":
		return func(f *frame) { x.value(f).Clear() }
	case "close":
		return func(f *frame) { x.value(f).Close() }
	case "panic":
		return func(f *frame) { panic(x.copyOf(f).Interface()) }
	case "ssa:wrapnilchk": // a value method is called through a pointer
		fail, z := t.fallBack(t.site.instruction), results[0].reg
		return func(f *frame) {
			if *at[*byte](f, z) = *at[*byte](f, x.reg); *at[*byte](f, z) == nil {
				fail(f)
			}
		}
	}
	return nil
}

// size handles the strings and maps. A slice has its length and capacity in its register.
func size(z reg, x operand) op {
	switch x.typ.Kind() {
	case reflect.String:
		return func(f *frame) { *at[int](f, z) = len(*at[string](f, x.reg)) }
	case reflect.Map:
		return func(f *frame) { *at[int](f, z) = x.value(f).Len() }
	default:
		return nil
	}
}

func combine(z operand, x, y reg) *instruction {
	if z.typ.Kind() == reflect.Complex64 {
		return do(func(f *frame) { *at[complex64](f, z.reg) = complex(*at[float32](f, x), *at[float32](f, y)) })
	}
	return &instruction{code: makeComplex, z: z.reg, x: x, y: y}
}

// extremum emits all but the last step of min or max, which it returns.
func (t *translator) extremum(builtin string, z operand, args []operand) op {
	step := basics[z.typ.Kind()].extremum
	best, last := args[0].reg, len(args)-1
	for i := 1; i < last; i++ {
		t.emit(do(step(builtin, z.reg, best, args[i].reg)))
		best = z.reg
	}
	return step(builtin, z.reg, best, args[last].reg)
}

func raise(value reg) op {
	return func(f *frame) { panic(*at[any](f, value)) }
}
