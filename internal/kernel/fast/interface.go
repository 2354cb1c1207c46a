package fast

import (
	"reflect"
	"slices"
	"sync/atomic"
	"unsafe"

	"golang.org/x/tools/go/ssa"
)

// memo keeps what one instruction has learnt about the dynamic types that it has met, which are few.
type memo[T any] struct{ entries atomic.Pointer[[]entry[T]] }

type entry[T any] struct {
	tab   unsafe.Pointer
	value T
}

// find returns nil for a type that is new.
func (m *memo[T]) find(tab unsafe.Pointer) *T {
	if entries := m.entries.Load(); entries != nil {
		for i := range *entries {
			if e := &(*entries)[i]; e.tab == tab {
				return &e.value
			}
		}
	}
	return nil
}

// add may lose an entry that another goroutine adds at the same time, which is then learnt again.
func (m *memo[T]) add(tab unsafe.Pointer, value T) *T {
	var entries []entry[T]
	if old := m.entries.Load(); old != nil {
		entries = slices.Clip(*old)
	}
	entries = append(entries, entry[T]{tab, value})
	m.entries.Store(&entries)
	return &entries[len(entries)-1].value
}

// tabOf returns the first word of an interface that holds a value of that type.
func tabOf(holder, held reflect.Type) unsafe.Pointer {
	sample := reflect.New(holder)
	sample.Elem().Set(reflect.Zero(held))
	return (*iface)(sample.UnsafePointer()).tab
}

func (t *translator) makeInterface(in *ssa.MakeInterface) op {
	x, z := t.operand(in.X), t.operand(in)
	tab, typ := tabOf(z.typ, x.typ), descriptor(x.typ)
	if x.direct {
		return func(f *frame) { *at[iface](f, z.reg) = iface{tab, *at[unsafe.Pointer](f, x.reg)} }
	}
	return func(f *frame) {
		data := allocate(typ)
		x.copy(data, f.addr(x.reg))
		*at[iface](f, z.reg) = iface{tab, data}
	}
}

// held returns the address of the value, of shape s, in the interface i.
func (i *iface) held(s *shape) unsafe.Pointer {
	if s.direct {
		return unsafe.Pointer(&i.data)
	}
	return i.data
}

// dynamicType returns the descriptor of what the interface i, of shape s, holds.
func (i *iface) dynamicType(s *shape) unsafe.Pointer {
	if s.hasItab && i.tab != nil {
		return (*itab)(i.tab).typ
	}
	return i.tab
}

// assert leaves the panic of a failed assertion to ixgo.
func (t *translator) assert(in *ssa.TypeAssert) op {
	x, results, fail := t.operand(in.X), t.results(in), t.fallBack(in)
	z := results[0]
	if z.isInterface {
		return recast(x, results, fail)
	}
	want, named := z.descriptor, z.typ.Name() != "" || z.typ.Kind() == reflect.Pointer && z.typ.Elem().Name() != ""
	return func(f *frame) {
		i := at[iface](f, x.reg)
		typ := i.dynamicType(x.shape)
		switch {
		case typ == want:
			z.copy(f.addr(z.reg), i.held(z.shape))
		case in.CommaOk && (typ == nil || named):
			z.value(f).SetZero()
		default: // a type without a name may have been made twice
			fail(f)
			return
		}
		if in.CommaOk {
			*at[bool](f, results[1].reg) = typ == want
		}
	}
}

// recast returns the op that turns the interface x into results[0], and sets
// results[1] if there is one. It runs slow only on the first value of each dynamic type.
//
//go:noinline
func recast(x operand, results []operand, slow op) op {
	var tabs memo[unsafe.Pointer]
	return func(f *frame) {
		from, z := *at[iface](f, x.reg), at[iface](f, results[0].reg)
		tab := tabs.find(from.tab)
		switch {
		case tab == nil:
			slow(f)
			tabs.add(from.tab, z.tab)
			return
		case *tab == nil:
			*z = iface{}
		default:
			*z = iface{*tab, from.data}
		}
		if len(results) > 1 {
			*at[bool](f, results[1].reg) = *tab != nil
		}
	}
}

// changeInterface serves even where the methods are the same, as each interface type has its own itabs.
func (t *translator) changeInterface(from, to ssa.Value) op {
	x, z := t.operand(from), t.operand(to)
	return recast(x, []operand{z}, func(f *frame) { z.set(f, x.value(f).Elem()) })
}
