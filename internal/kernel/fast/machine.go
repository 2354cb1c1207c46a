// Package fast runs the functions of an ixgo interpreter without boxing values.
//
// On its first call a function's SSA form is translated (translate.go) into
// instructions for a register machine (instruction.go, sequence.go, execute.go). The common ones have an opcode,
// and the rest a closure that is specialised by type. Registers are places in a frame
// (frame.go) where values lie as compiled Go would lay them out. So a load or a
// store is a plain copy, and compiled functions are called directly (native.go).
//
// Control flow, calls, defer and go are always handled here, which makes every
// loop and callback a point where a goroutine can be stopped (group.go). Any other
// instruction that has no translation is run by ixgo, alone, on boxed copies of
// its operands (ixgo.go). ixgo also supplies the types, constants and globals.
//
// The garbage collector sees every pointer: a frame is a heap object whose type
// marks them (layout.go), a register never changes its layout, and a pointer is
// only ever copied as a pointer (move.go).
package fast

import (
	"go/types"
	"reflect"
	"sync"
	"sync/atomic"

	"github.com/goplus/ixgo"
	"golang.org/x/tools/go/ssa"
)

// Machine runs programs that may exchange values, functions and goroutines.
type Machine struct {
	panicked func(*Panic)
	// adoptive owns the goroutines that compiled code starts.
	adoptive atomic.Pointer[Group]

	mu      sync.Mutex
	methods map[reflect.Type]map[string]*method
}

// method holds the newest version of a method, or nil once its type is forgotten.
type method struct{ atomic.Pointer[function] }

// New returns a machine that passes to panicked the panics of its goroutines.
func New(panicked func(*Panic)) *Machine {
	m := &Machine{panicked: panicked, methods: map[reflect.Type]map[string]*method{}}
	m.Adopt(m.NewGroup())
	return m
}

// Program is the code of one interpreter.
type Program struct {
	machine   *Machine
	interp    *ixgo.Interp
	functions map[*ssa.Function]*function
}

// Attach takes over the functions of an interpreter that has not run yet.
func (m *Machine) Attach(interp *ixgo.Interp) *Program {
	p := &Program{machine: m, interp: interp, functions: map[*ssa.Function]*function{}}
	for source, boxed := range boxedFunctions(interp) {
		fn := &function{program: p, source: source, boxed: boxed}
		boxed.divert(fn)
		p.functions[source] = fn
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	mended := map[reflect.Type]stubs{}
	for typ, set := range methodSets(interp) {
		if m.methods[typ] == nil {
			m.methods[typ] = map[string]*method{}
			if stubs := mendTable(typ, sourceType(interp, typ)); len(stubs) > 0 {
				mended[typ] = stubs
			}
		}
		for name, source := range set {
			if m.methods[typ][name] == nil {
				m.methods[typ][name] = &method{}
			}
			m.methods[typ][name].Store(p.functions[source])
		}
	}
	if len(mended) > 0 {
		p.mendItabs(mended)
	}
	return p
}

// Call calls a function of package main that has no parameters.
func (p *Program) Call(name string) {
	(&closure{fn: p.functions[p.interp.MainPkg().Func(name)]}).plain()
}

// Name stands for a declared function that later programs may declare again.
type Name struct{ newest atomic.Pointer[function] }

// Define makes a function or method of the program the newest of its name. Calls of
// the older ones, which closures and method tables keep alive, then go to it. An older
// one of another type instead calls its own outdated, and goes on if that returns.
func (p *Program) Define(declared *types.Func, name *Name, outdated func()) {
	fn := p.functions[p.interp.MainPkg().Prog.FuncValue(declared)]
	if fn == nil { // nothing can reach it
		return
	}
	var ins, outs []reflect.Type
	for _, param := range fn.source.Params {
		ins = append(ins, reflectType(p.interp, param.Type()))
	}
	for result := range fn.source.Signature.Results().Variables() {
		outs = append(outs, reflectType(p.interp, result.Type()))
	}
	fn.name, fn.typ, fn.outdated = name, reflect.FuncOf(ins, outs, false), outdated
	name.newest.Store(fn)
}

// Forget lets go of the methods of a type, and so of the program that has them.
func (m *Machine) Forget(typ reflect.Type) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, t := range []reflect.Type{typ, reflect.PointerTo(typ)} {
		for _, method := range m.methods[t] {
			method.Store(nil)
		}
		delete(m.methods, t)
	}
}

// method returns an interpreted method, and an empty one if there is none.
func (m *Machine) method(typ reflect.Type, name string) *method {
	m.mu.Lock()
	defer m.mu.Unlock()
	if found := m.methods[typ][name]; found != nil {
		return found
	}
	return &method{}
}
