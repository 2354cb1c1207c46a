package fast

import (
	"runtime"
	"runtime/debug"

	"github.com/goplus/ixgo"
)

// A call through compiled code, or of a function that defers, uses the Go stack, whose overflow ends
// the process. How much it uses is the compiler's choice. So no goroutine takes more than stackDepth.
const stackDepth = 2000

func (t *thread) needsStack(depth int) bool { return depth > t.base+stackDepth }

// onNewStack calls work in a goroutine that stands in for the present one, and ends as it ends.
func (t *thread) onNewStack(depth int, work func()) {
	id, base := t.id.Load(), t.base
	ended, returned := make(chan any), false
	go func() {
		debug.SetPanicOnFault(true)
		own := ixgo.GoroutineID()
		t.id.Store(own)
		t.base = depth
		threads.Store(own, t)
		defer func() {
			threads.Delete(own)
			ended <- recover()
		}()
		work()
		returned = true
	}()
	value := <-ended
	t.id.Store(id)
	t.base = base
	if value != nil {
		panic(value)
	} else if !returned {
		runtime.Goexit()
	}
}
