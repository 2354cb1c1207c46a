package fast

import (
	"go/types"
	"slices"
	"unsafe"

	"golang.org/x/tools/go/ssa"
)

// address is how an instruction finds a variable. Most of the instructions that compute
// a pointer are folded into the address of the load or store that uses it.
type address struct {
	mode        mode
	base, index reg
	stride      reg // the size of an element
	offset      reg // of a field in the variable
}

type mode int

const (
	local    mode = iota // the register base itself
	indirect             // what the pointer in base points to
	element              // an element of the slice in base
)

// pointer returns a register that holds an address, which is not nil.
func (t *translator) pointer(a address) reg {
	z := t.layout.add(pointerShape).reg
	t.emit(a.pointer(z))
	return z
}

// folded reports whether v is a pointer that is worked out only where it is used.
// Nothing that can be seen may happen before the first use, which might panic.
func folded(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.Alloc:
		return inFrame(v)
	case *ssa.Slice:
		array, ok := v.X.(*ssa.Alloc)
		return ok && onlyAppended(array)
	case *ssa.FieldAddr, *ssa.IndexAddr:
	default:
		return false
	}
	in, users := v.(ssa.Instruction), *v.Referrers()
	if slices.ContainsFunc(users, func(user ssa.Instruction) bool {
		_, isPhi := user.(*ssa.Phi)
		return isPhi || user.Block() != in.Block()
	}) {
		return false
	} else if fieldOfLocal(v) {
		return true
	}
	next := after(in)
	for _, next := range next[:min(len(next), 16)] {
		if slices.Contains(users, next) {
			return true
		}
		switch next.(type) {
		case *ssa.BinOp, *ssa.FieldAddr, *ssa.IndexAddr, *ssa.Convert:
		default:
			return false
		}
	}
	return false
}

// fieldOfLocal reports whether v points to a field of a variable in the frame, which cannot panic.
func fieldOfLocal(v ssa.Value) bool {
	field, ok := v.(*ssa.FieldAddr)
	if !ok {
		return false
	}
	variable, ok := field.X.(*ssa.Alloc)
	return ok && inFrame(variable)
}

var sizes = types.SizesFor("gc", "amd64")

// inFrame reports whether a variable is small, and cannot outlive its call.
func inFrame(v *ssa.Alloc) bool {
	return !v.Heap && sizes.Sizeof(v.Type().Underlying().(*types.Pointer).Elem()) <= 512 || onlyAppended(v)
}

// onlyAppended reports whether v is the array that SSA makes of a and b in append(s, a, b).
func onlyAppended(v *ssa.Alloc) bool {
	return v.Comment == "varargs" && slices.ContainsFunc(*v.Referrers(), func(user ssa.Instruction) bool {
		s, ok := user.(*ssa.Slice)
		if !ok || len(*s.Referrers()) != 1 {
			return false
		}
		call, ok := (*s.Referrers())[0].(*ssa.Call)
		return ok && builtinName(&call.Call) == "append"
	})
}

// address returns the address that the pointer v stands for.
func (t *translator) address(v ssa.Value) address {
	if folded(v) {
		return t.addressOf(v)
	}
	return address{mode: indirect, base: t.reg(v)}
}

// addressOf returns the address that an instruction computes.
func (t *translator) addressOf(v ssa.Value) address {
	switch v := v.(type) {
	case *ssa.FieldAddr:
		a := t.address(v.X)
		a.offset += reg(t.pointee(v.X).typ.Field(v.Field).Offset)
		return a
	case *ssa.IndexAddr:
		stride := t.pointee(v).size
		if _, isSlice := v.X.Type().Underlying().(*types.Slice); isSlice {
			return address{mode: element, base: t.reg(v.X), index: t.int(v.Index), stride: stride}
		}
		return t.arrayElement(t.address(v.X), t.pointee(v.X), v.Index)
	}
	return address{mode: local, base: t.variable(v.(*ssa.Alloc)).reg}
}

func (t *translator) arrayElement(a address, array *shape, index ssa.Value) address {
	stride := reg(array.typ.Elem().Size())
	if c, ok := index.(*ssa.Const); ok && c.Uint64() < uint64(array.typ.Len()) {
		a.offset += reg(c.Uint64()) * stride
		return a
	}
	return address{mode: element, base: t.whole(a, array.typ.Len()), index: t.int(index), stride: stride}
}

// whole returns a register that holds a slice of all of the array at a.
func (t *translator) whole(a address, n int) reg {
	z := t.layout.add(sliceShape).reg
	if a.mode == element {
		a = address{mode: indirect, base: t.pointer(a)}
	}
	in := &instruction{code: sliceOfPointer, z: z, x: a.base, offset: a.offset, stride: reg(n)}
	if a.mode == local {
		in.code = sliceOfLocal
	}
	t.emit(in)
	return z
}

func (t *translator) pointee(v ssa.Value) *shape {
	return t.program.shape(v.Type().Underlying().(*types.Pointer).Elem())
}

// variable returns the register of a variable that lies in the frame.
func (t *translator) variable(v *ssa.Alloc) operand {
	if _, ok := t.variables[v]; ok {
		return t.variables[v]
	}
	if param := copiedParameter(v); param != nil {
		t.variables[v] = t.operand(param)
	} else {
		t.variables[v] = t.layout.add(t.pointee(v))
	}
	return t.variables[v]
}

// clearLocal zeroes a variable in the frame, if v declares one.
func (t *translator) clearLocal(v ssa.Value) {
	if v, ok := v.(*ssa.Alloc); ok && !onlyAppended(v) && initialiser(v) == nil {
		o := t.variable(v)
		t.emit(o.move(o.reg, t.constant(o.shape, zero).reg))
	}
}

func (t *translator) allocate(in *ssa.Alloc) op {
	typ, z := descriptor(t.pointee(in).typ), t.reg(in)
	return func(f *frame) { *at[unsafe.Pointer](f, z) = allocate(typ) }
}

func (t *translator) load(in *ssa.UnOp) *instruction {
	if len(*in.Referrers()) == 0 { // all that counts is whether it panics
		if slices.Contains(t.boxed.sources, ssa.Instruction(in)) || folded(in.X) { // range does not follow a pointer to an array
			t.pointer(t.address(in.X))
		}
		return nil
	}
	if v := destination(in); v != nil {
		t.operands[in] = []operand{t.variable(v)}
	}
	z, a := t.operand(in), t.address(in.X)
	return z.load(z.reg, a)
}

func (t *translator) store(in *ssa.Store) *instruction {
	if field, ok := in.Addr.(*ssa.FieldAddr); ok && t.pointee(field.X).typ.Field(field.Field).Name == "_" {
		return nil
	}
	s, a := t.pointee(in.Addr), t.address(in.Addr)
	if c, ok := in.Val.(*ssa.Const); ok && c.Value == nil && s.size > 16*word {
		p := t.pointer(a)
		return do(func(f *frame) { s.at(f.pointer(p)).SetZero() })
	}
	return s.store(a, t.reg(in.Val))
}

// index reads an element of an array or of a string.
func (t *translator) index(in *ssa.Index) *instruction {
	x, z := t.operand(in.X), t.operand(in)
	if _, isArray := in.X.Type().Underlying().(*types.Array); !isArray {
		i := t.int(in.Index)
		return do(func(f *frame) { *at[byte](f, z.reg) = (*at[string](f, x.reg))[f.int(i)] })
	}
	a := t.arrayElement(address{mode: local, base: x.reg}, x.shape, in.Index)
	return z.load(z.reg, a)
}
