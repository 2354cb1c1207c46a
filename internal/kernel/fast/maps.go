package fast

// This file holds maps, and the range over a map or a string.

import (
	"go/types"
	"reflect"
	"slices"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/tools/go/ssa"
)

// likeIntMap reports whether a map is laid out as a map[int]int, for which Go has quicker code.
func likeIntMap(t reflect.Type) bool {
	return t.Key().Kind() == reflect.Int && (t.Elem().Kind() == reflect.Int || t.Elem().Kind() == reflect.Float64)
}

func (t *translator) makeMap(in *ssa.MakeMap) op {
	z, size := t.operand(in), t.bound(in.Reserve, t.constant(intShape, zero).reg)
	reuse := isScratch(in)
	return func(f *frame) {
		if last := z.value(f); reuse && !last.IsNil() && last.Len() <= smallMap {
			last.Clear()
		} else {
			*at[unsafe.Pointer](f, z.reg) = reflect.MakeMapWithSize(z.typ, f.int(size)).UnsafePointer()
		}
	}
}

// smallMap is the most entries of a map that is quicker to empty than to make.
const smallMap = 8

// isScratch reports whether a map starts small, never shrinks, and is held by its
// register alone. A loop that makes it again can then empty the last one.
func isScratch(m *ssa.MakeMap) bool {
	if size, ok := m.Reserve.(*ssa.Const); m.Reserve != nil && (!ok || size.Uint64() > smallMap) {
		return false
	}
	return !slices.ContainsFunc(*m.Referrers(), func(user ssa.Instruction) bool {
		switch user := user.(type) {
		case *ssa.Lookup, *ssa.Range:
			return false
		case *ssa.MapUpdate:
			return user.Value == m
		case *ssa.Call:
			return builtinName(&user.Call) != "len"
		}
		return true
	})
}

func (t *translator) lookup(in *ssa.Lookup) op {
	m, key, results := t.operand(in.X), t.reg(in.Index), t.results(in)
	if m.typ.Kind() != reflect.Map {
		return nil
	}
	if likeIntMap(m.typ) && !in.CommaOk {
		z := results[0].reg
		return func(f *frame) { *at[int](f, z) = (*at[map[int]int](f, m.reg))[f.int(key)] }
	}
	z, typ := results[0], m.descriptor
	return func(f *frame) {
		value := mapAccess(typ, *at[unsafe.Pointer](f, m.reg), f.addr(key))
		if value != nil {
			z.copy(f.addr(z.reg), value)
		} else {
			z.value(f).SetZero()
		}
		if in.CommaOk {
			*at[bool](f, results[1].reg) = value != nil
		}
	}
}

func (t *translator) update(in *ssa.MapUpdate) op {
	m, key, value := t.operand(in.Map), t.reg(in.Key), t.reg(in.Value)
	if likeIntMap(m.typ) {
		return func(f *frame) { (*at[map[int]int](f, m.reg))[f.int(key)] = f.int(value) }
	}
	k, v := operand{key, shapeOf(m.typ.Key())}, operand{value, shapeOf(m.typ.Elem())}
	return func(f *frame) { m.value(f).SetMapIndex(k.value(f), v.value(f)) }
}

// runeIterator is the state of a range over a string.
type runeIterator struct {
	text string
	next int
}

func (t *translator) iterate(in *ssa.Range) op {
	m, z := t.operand(in.X), t.reg(in)
	if m.typ.Kind() == reflect.String {
		return func(f *frame) { *at[any](f, z) = &runeIterator{text: *at[string](f, m.reg)} }
	}
	return func(f *frame) { *at[any](f, z) = reflect.ValueOf(m.view(f)).MapRange() }
}

// step returns the registers that the next step of a range fills, even those that the loop ignores.
func (t *translator) step(in *ssa.Next, keyType, valueType types.Type) (more, key, value operand) {
	for _, typ := range []types.Type{types.Typ[types.Bool], keyType, valueType} {
		t.operands[in] = append(t.operands[in], t.layout.add(t.program.shape(typ)))
	}
	return t.operands[in][0], t.operands[in][1], t.operands[in][2]
}

func (t *translator) nextRune(in *ssa.Next) op {
	more, index, value := t.step(in, types.Typ[types.Int], types.Typ[types.Rune])
	iterator := t.reg(in.Iter)
	return func(f *frame) {
		it := (*at[any](f, iterator)).(*runeIterator)
		r, size := utf8.DecodeRuneInString(it.text[it.next:])
		*at[bool](f, more.reg), *at[int](f, index.reg), *at[rune](f, value.reg) = size > 0, it.next, r
		it.next += size
	}
}

func (t *translator) next(in *ssa.Next) op {
	if in.IsString {
		return t.nextRune(in)
	}
	m := in.Iter.(*ssa.Range).X.Type().Underlying().(*types.Map)
	more, key, value := t.step(in, m.Key(), m.Elem())
	iterator, made := t.reg(in.Iter), t.operand(in.Iter.(*ssa.Range).X).typ
	key.shape, value.shape = shapeOf(made.Key()), shapeOf(made.Elem()) // as a type without a name may have been made twice
	return func(f *frame) {
		it := (*at[any](f, iterator)).(*reflect.MapIter)
		if *at[bool](f, more.reg) = it.Next(); *at[bool](f, more.reg) {
			key.value(f).SetIterKey(it)
			value.value(f).SetIterValue(it)
		}
	}
}
