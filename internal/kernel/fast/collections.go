package fast

import (
	"fmt"
	"go/types"
	"reflect"
	"unsafe"

	"github.com/goplus/ixgo"
	"golang.org/x/tools/go/ssa"
)

func (t *translator) makeSlice(in *ssa.MakeSlice) op {
	z, length, capacity := t.operand(in), t.int(in.Len), t.int(in.Cap)
	huge := t.fallBack(in)
	return func(f *frame) {
		s := make([]struct{}, *at[int](f, length), *at[int](f, capacity)) // for Go's panics
		if cap(s) > 1<<20 {
			huge(f) // ixgo has a limit on the length
			return
		}
		made := at[slice](f, z.reg)
		*made = slice{data: unsafe.Pointer(unsafe.SliceData(s))} // which is not nil
		z.value(f).Grow(cap(s))
		made.len, made.cap = len(s), cap(s)
	}
}

func (t *translator) slice(in *ssa.Slice) op {
	var x reg
	switch in.X.Type().Underlying().(type) {
	case *types.Slice:
		x = t.reg(in.X)
	case *types.Pointer:
		x = t.whole(t.address(in.X), t.pointee(in.X).typ.Len())
		t.checkArrayBound(in)
	default:
		return t.substring(in)
	}
	z, hasMax := t.operand(in), in.Max != nil
	stride := int(z.typ.Elem().Size())
	low, high, limit := t.bound(in.Low, t.constant(intShape, zero).reg), t.bound(in.High, x+word), t.bound(in.Max, x+2*word)
	return func(f *frame) {
		s, start := *at[[]struct{}](f, x), *at[int](f, low)
		data := unsafe.Pointer(unsafe.SliceData(s))
		if hasMax {
			s = s[start:*at[int](f, high):*at[int](f, limit)]
		} else {
			s = s[start:*at[int](f, high)]
		}
		if cap(s) > 0 { // or it would point past the array
			data = unsafe.Add(data, start*stride)
		}
		*at[slice](f, z.reg) = slice{data, len(s), cap(s)}
	}
}

func (t *translator) bound(v ssa.Value, otherwise reg) reg {
	if v == nil {
		return otherwise
	}
	return t.int(v)
}

func (t *translator) substring(in *ssa.Slice) op {
	x, z := t.reg(in.X), t.reg(in)
	low, high := t.bound(in.Low, t.constant(intShape, zero).reg), t.bound(in.High, x+word)
	return func(f *frame) { *at[string](f, z) = (*at[string](f, x))[f.int(low):f.int(high)] }
}

// checkArrayBound gives the panic for an array, which speaks of its length and not of a capacity.
func (t *translator) checkArrayBound(in *ssa.Slice) {
	last, colons := in.High, ":"
	if in.Max != nil {
		last, colons = in.Max, "::"
	}
	if _, isConstant := last.(*ssa.Const); last == nil || isConstant {
		return
	}
	bound, n := t.int(last), t.pointee(in.X).typ.Len()
	t.emit(do(func(f *frame) {
		if i := *at[int](f, bound); i > n {
			panic(ixgo.RuntimeError(fmt.Sprintf("slice bounds out of range [%s%d] with length %d", colons, i, n)))
		}
	}))
}

// extend puts s into the register, with n more elements, and returns it.
func (o operand) extend(f *frame, s slice, n int) slice {
	longer := at[slice](f, o.reg)
	*longer = s
	if s.cap-s.len < n {
		o.value(f).Grow(n)
	}
	longer.len += n
	return *longer
}

// copyElements is Go's copy, for slices of this shape.
func (s *shape) copyElements(to, from slice) int {
	n := min(to.len, from.len)
	if s.plainStride > 0 {
		copy(unsafe.Slice((*byte)(to.data), n*s.plainStride), unsafe.Slice((*byte)(from.data), n*s.plainStride))
		return n
	}
	both := [2]slice{to, from}
	return reflect.Copy(s.at(unsafe.Pointer(&both[0])), s.at(unsafe.Pointer(&both[1])))
}

func (t *translator) append(args []ssa.Value, z operand) *instruction {
	x, element := t.reg(args[0]), shapeOf(z.typ.Elem())
	stride := int(element.size)
	if folded(args[1]) {
		items := t.variable(args[1].(*ssa.Slice).X.(*ssa.Alloc))
		n := items.typ.Len()
		if n == 1 && element.class <= pairClass {
			return &instruction{code: appendWord + opcode(element.class), z: z.reg, x: x, y: items.reg}
		}
		return do(func(f *frame) {
			s := z.extend(f, *at[slice](f, x), n)
			items.copy(unsafe.Add(s.data, (s.len-n)*stride), f.addr(items.reg))
		})
	}
	y := t.reg(args[1])
	return do(func(f *frame) {
		more := f.elements(y)
		s := z.extend(f, *at[slice](f, x), more.len)
		if more.len > 0 {
			z.copyElements(slice{unsafe.Add(s.data, (s.len-more.len)*stride), more.len, more.len}, more)
		}
	})
}

// elements returns those of a slice or of a string.
func (f *frame) elements(r reg) slice {
	n := *at[int](f, r+word)
	return slice{*at[unsafe.Pointer](f, r), n, n}
}
