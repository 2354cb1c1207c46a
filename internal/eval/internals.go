package eval

// This file holds all that reaches into ixgo's unexported fields. The tests of
// goroutine panics, interfaces and tracebacks fail if an upgrade renames them.

import (
	"go/token"
	"maps"
	"reflect"
	"runtime"
	"slices"
	"sync/atomic"
	"weak"

	"github.com/goplus/ixgo"
	"golang.org/x/tools/go/ssa"
)

// sendPanics makes the interpreter send the panics of its goroutines to c.
// ixgo's own receiver would abort it, and with it every closure that it made.
func sendPanics(interp *ixgo.Interp, c chan ixgo.PanicError) {
	*field[chan ixgo.PanicError](interp, "cherror") = c
}

// field returns the address of an unexported field of the struct at p.
func field[T any](p any, name string) *T {
	f := reflect.ValueOf(p).Elem().FieldByName(name)
	return reflect.NewAt(f.Type(), f.Addr().UnsafePointer()).Interface().(*T)
}

type methodSets = map[reflect.Type]map[string]*ssa.Function

// privateMethods lets an interpreter call the unexported methods of types from
// other cells, earlier or later. It looks for such a method only if the type is
// a key of its method sets, so the interpreters that need to share one table.
type privateMethods struct {
	types   methodSets // replaced and never changed, as goroutines may be reading it
	callers []weak.Pointer[ixgo.Interp]
}

func (m *privateMethods) add(interp *ixgo.Interp, calls bool) {
	added := methodSets{}
	for rtype, set := range *field[methodSets](interp, "msets") {
		for name := range set {
			if _, known := m.types[rtype]; !known && !token.IsExported(name) {
				added[rtype] = nil
			}
		}
	}
	if len(added) > 0 {
		maps.Copy(added, m.types)
		m.types = added
	}
	if calls {
		m.callers = append(m.callers, weak.Make(interp))
	}
	m.callers = slices.DeleteFunc(m.callers, func(w weak.Pointer[ixgo.Interp]) bool {
		caller := w.Value()
		if caller != nil {
			*field[methodSets](caller, "msets") = m.types
		}
		return caller == nil
	})
}

// tracer remembers the latest calls. ixgo's tracebacks end where compiled code
// calls back into a cell, as an eigensolver calls a student's operator, and
// these frames supply the rest.
type tracer struct {
	calls, top atomic.Uint64
	recent     [32]atomic.Pointer[ixgo.Frame]
}

func (t *tracer) slot(i uint64) *atomic.Pointer[ixgo.Frame] {
	return &t.recent[i%uint64(len(t.recent))]
}

var programCounter, _ = reflect.TypeFor[ixgo.Frame]().FieldByName("ipc")

func returned(f *ixgo.Frame) bool {
	return f != nil && reflect.ValueOf(f).Elem().Field(programCounter.Index[0]).Int() == -1
}

func (t *tracer) reset() {
	for i := range t.recent {
		t.recent[i].Store(nil)
	}
}

// enter records a call, and returns the number of calls so far. It forgets the
// calls that have returned, whose frames may hold long vectors.
func (t *tracer) enter(frame *ixgo.Frame) uint64 {
	top := t.top.Load()
	for ; returned(t.slot(top).Load()) || t.slot(top).Load() == frame; top-- {
		t.slot(top).Store(nil)
	}
	t.top.Store(top + 1)
	t.slot(top + 1).Store(frame)
	return t.calls.Add(1)
}

// innermost returns the stack of the latest call that never returned.
func (t *tracer) innermost() []runtime.Frame {
	for i := range uint64(len(t.recent)) {
		if f := t.slot(t.top.Load() - i).Load(); f != nil && !returned(f) {
			return f.CallerFrames()
		}
	}
	return nil
}
