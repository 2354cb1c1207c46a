package fast

import (
	"go/token"
	"reflect"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/goplus/ixgo"
	"golang.org/x/tools/go/ssa"
)

// function is an interpreted function, which is translated when it is first called.
type function struct {
	program *Program
	source  *ssa.Function
	boxed   *boxedFunction

	name     *Name        // if later programs may define it again
	typ      reflect.Type // with a receiver as its first parameter
	outdated func()

	once sync.Once
	code atomic.Pointer[code]
}

// code is a translated function.
type code struct {
	*function
	signature
	entry        *instruction
	instructions []*instruction
	sites        []site // of the instructions
	env          []reg  // of the free variables

	frameType   unsafe.Pointer
	blank       *frame // it holds the constants, and new frames are copies of it
	temporaries []reg  // the pointers that a returning call lets go of
	list        uint8  // which of a thread's idle lists holds its frames
}

// site is where an instruction comes from.
type site struct {
	pos         token.Pos
	instruction ssa.Instruction
}

// frame is one call of a function. Its registers follow it in memory.
type frame struct {
	code     *code
	thread   *thread
	caller   *frame       // or the next idle frame
	call     *instruction // of the caller
	pc       int          // the present instruction
	depth    int
	deferred *deferral
	panic    *panicking // what a function called from here can recover
	boxed    *ixgo.Frame
}

// reg is the offset of a register from the start of its frame.
type reg uintptr

func (f *frame) addr(r reg) unsafe.Pointer { return unsafe.Add(unsafe.Pointer(f), r) }

func at[T any](f *frame, r reg) *T { return (*T)(unsafe.Add(unsafe.Pointer(f), r)) }

// thread is the state of one goroutine.
type thread struct {
	id    atomic.Uint64 // of the goroutine
	base  int           // the depth at which that goroutine took over
	group *Group
	top   *frame
	idle  [256]*frame
}

const (
	// maxDepth ends a recursion that would use up the memory.
	maxDepth = 150_000
	// callbackDepth is the depth of a call through compiled code, which takes more memory.
	callbackDepth = 10
)

// translated counts the functions, to spread them over a thread's idle lists.
var translated atomic.Uint32

// current returns the code to run for a call of fn.
func (fn *function) current() *code {
	if fn.superseded() {
		fn = fn.successor(fn.name.newest.Load())
	}
	if c := fn.code.Load(); c != nil {
		return c
	}
	return fn.translateOnce()
}

func (fn *function) superseded() bool { return fn.name != nil && fn.name.newest.Load() != fn }

func (fn *function) successor(newest *function) *function {
	if newest.typ == fn.typ {
		return newest
	}
	fn.outdated()
	return fn
}

func (fn *function) translateOnce() *code {
	fn.once.Do(func() {
		c := translate(fn)
		c.list = uint8(translated.Add(1))
		fn.code.Store(c)
	})
	return fn.code.Load()
}

// push starts a call. The caller then sets its parameters, runs it and pops it.
func (t *thread) push(c *code, caller *frame, depth int) *frame {
	if depth > maxDepth {
		panic("stack overflow: the recursion is too deep, or never ends")
	}
	f := t.idle[c.list]
	if f == nil || f.code != c {
		f = c.blank.clone()
		f.thread = t
	}
	t.begin(f, caller, depth)
	return f
}

// begin is the rest of push, for a frame that is new or the first idle one.
func (t *thread) begin(f, caller *frame, depth int) {
	t.idle[f.code.list], t.top = f.caller, f
	f.caller, f.depth, f.pc = caller, depth, 0
}

func (t *thread) pop(f *frame) {
	c := f.code
	for _, r := range c.temporaries {
		*at[unsafe.Pointer](f, r) = nil
	}
	t.top, f.caller, t.idle[c.list] = f.caller, t.idle[c.list], f
}

func (f *frame) clone() *frame {
	g := (*frame)(allocate(f.code.frameType))
	typedCopy(f.code.frameType, unsafe.Pointer(g), unsafe.Pointer(f))
	g.deferred, g.boxed = nil, nil
	return g
}
