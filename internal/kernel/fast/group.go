package fast

import (
	"go/token"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/goplus/ixgo"
)

// Group is a goroutine and all those that descend from it. They stop together.
type Group struct {
	machine *Machine
	stopped atomic.Bool
	once    sync.Once
	done    chan struct{} // closed by Stop, for those that wait on a channel
}

// Stop is the value of the panic that unwinds a stopped goroutine.
type Stop struct{}

// Panic is a panic that nothing recovered.
type Panic struct {
	Value any
	// Trace holds the place of the panic, and then the calls that led there, each once.
	Trace []token.Position
}

// threads holds the thread of each goroutine that has one, by the goroutine's number.
var threads sync.Map

// latest is the thread that was looked up last, which is quicker to find.
var latest atomic.Pointer[thread]

// NewGroup returns an empty group.
func (m *Machine) NewGroup() *Group { return &Group{machine: m, done: make(chan struct{})} }

// Adopt gives g the goroutines of compiled code that call a program from now on.
func (m *Machine) Adopt(g *Group) { m.adoptive.Store(g) }

// Group returns the group of the calling goroutine.
func (m *Machine) Group() *Group {
	if t := currentThread(); t != nil {
		return t.group
	}
	return m.adoptive.Load()
}

// StopAll stops every group that has a goroutine.
func (m *Machine) StopAll() {
	for _, t := range threads.Range {
		if g := t.(*thread).group; g.machine == m {
			g.Stop()
		}
	}
}

// Stop makes the group's goroutines panic at their next branch, callback or wait on
// a channel. It is final, so recovering does not help them.
func (g *Group) Stop() {
	g.stopped.Store(true)
	g.once.Do(func() { close(g.done) })
}

// Check is a point at which compiled code can be stopped with its caller's group.
func Check() {
	if t := currentThread(); t != nil {
		lookAtClock()
		t.guard()
	}
}

// guard is where a goroutine stops, or gives way to others. Every branch does the same.
func (t *thread) guard() {
	if cooperative {
		takeTurn()
	}
	if t.group.stopped.Load() {
		panic(Stop{})
	}
}

// Run makes the calling goroutine a member of the group while it calls f.
func (g *Group) Run(f func()) *Panic { return g.run(func(*thread) { f() }) }

// Report is Run for a goroutine that nobody waits for: a panic goes to the machine.
func (g *Group) Report(f func()) { g.report(func(*thread) { f() }) }

func (g *Group) report(f func(*thread)) {
	if p := g.run(f); p != nil {
		g.machine.panicked(p)
	}
}

func (g *Group) run(f func(*thread)) (p *Panic) {
	lookAtClock()
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true)) // so that a fault of ours ends only the cell
	id := ixgo.GoroutineID()
	t := &thread{group: g}
	t.id.Store(id)
	latest.Store(t)
	outer, nested := threads.Swap(id, t)
	defer func() {
		latest.Store(nil)
		if nested {
			threads.Store(id, outer)
		} else {
			threads.Delete(id)
		}
		if value := recover(); value != nil {
			p = &Panic{value, t.trace()}
		}
	}()
	f(t)
	return nil
}

func currentThread() *thread {
	id := ixgo.GoroutineID()
	if t := latest.Load(); t != nil && t.id.Load() == id {
		return t
	}
	if t, ok := threads.Load(id); ok {
		latest.Store(t.(*thread))
		return t.(*thread)
	}
	return nil
}

// trace relies on a panic leaving the frames that it unwinds as they were.
func (t *thread) trace() (places []token.Position) {
	seen := map[*site]bool{}
	for f := t.top; f != nil; f = f.caller {
		if s := &f.code.sites[f.pc]; !seen[s] {
			seen[s] = true
			places = append(places, f.code.source.Prog.Fset.Position(s.pos))
		}
	}
	return places
}
