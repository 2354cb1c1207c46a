package eval

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"krylov/exercises/check"
	"krylov/internal/base/disk"
	"krylov/internal/base/halt"
	"krylov/internal/kernel/display"
	"krylov/internal/kernel/fast"
)

// run is one execution of a program.
type run struct {
	defined atomic.Int32 // the number of defining statements completed
	result  atomic.Pointer[display.Data]
	failure atomic.Pointer[Error]
	cancel  context.CancelFunc
	// shortfall is the fault of a check that has given only some of its points.
	shortfall atomic.Pointer[Error]
}

// stop is the value of the panic that unwinds an interrupted cell.
type stop = fast.Stop

// grace is how long an interrupted cell has to unwind. One that is blocked or
// busy in compiled code is then left behind, to stop when it comes back.
const grace = 500 * time.Millisecond

func init() { halt.Install(fast.Check) }

// Call runs f, which may call what cells have made, as if it were a cell: it can be
// interrupted, its panic is an *Error, and what it prints goes to out. After an
// interrupt f may still be running.
func (s *Session) Call(ctx context.Context, f func(), out Output) error {
	typing, over := context.WithCancelCause(ctx)
	defer s.stdio.borrow(typing, out)()
	defer over(errCellOver)
	return s.verdict(s.execute(ctx, f))
}

// verdict returns the failure of a run, with a hint, or nil.
func (s *Session) verdict(r *run) error {
	failure := r.failure.Load()
	if failure == nil {
		return nil
	}
	if failure.Kind == Panic {
		failure.advise(s.panicked(failure))
	}
	return failure
}

// illustrate shows the figure of a failed check, if it has one and the output is a
// notebook that somebody sits at. The verdict stands even if the drawing fails or is interrupted.
func (s *Session) illustrate(ctx context.Context, failure *Error, out Output) {
	if _, watched := out.(Prompter); !watched || failure.figure == nil {
		return
	}
	s.execute(ctx, func() {
		if f := failure.figure(); f != nil {
			shown := s.show(f)
			s.tick()
			s.stdio.display(shown)
		}
	})
}

// execute runs f in a group of goroutines of its own, which is all that an interrupt stops.
func (s *Session) execute(ctx context.Context, f func()) *run {
	r := &run{}
	ctx, r.cancel = context.WithCancel(ctx)
	defer r.cancel()
	s.run.Store(r)
	defer s.run.Store(nil)
	if !disk.Confined() { // where a stricter limit applies
		go s.watchMemory(ctx, r)
	}
	group, done := s.machine.NewGroup(), make(chan struct{})
	s.machine.Adopt(group)
	defer s.machine.Adopt(s.machine.NewGroup())
	go func() {
		defer close(done)
		if failure := group.Run(f); failure != nil {
			r.failure.CompareAndSwap(nil, s.panicError(failure))
		}
	}()
	select {
	case <-done:
		return r
	case <-ctx.Done():
	}
	group.Stop()
	select {
	case <-done:
		time.Sleep(20 * time.Millisecond) // for the cell's goroutines to notice
	case <-time.After(grace):
	}
	r.failure.CompareAndSwap(nil, s.panicError(&fast.Panic{Value: stop{}}))
	return r
}

// tick panics if the cell to which the calling goroutine belongs was interrupted.
func (s *Session) tick() { fast.Check() }

// goroutinePanicked fails the running cell, which may be waiting for the goroutine.
func (s *Session) goroutinePanicked(p *fast.Panic) {
	err := s.panicError(p)
	if err.Kind == Interrupted {
		return
	}
	err.Message += " (in a goroutine)"
	if r := s.run.Load(); r != nil {
		r.failure.CompareAndSwap(nil, err)
		r.cancel()
	} else {
		s.stdio.write("stderr", err.Error()+"\n")
	}
}

// keepResult takes the values of a cell's last expression.
func (s *Session) keepResult(r *run, values []any) {
	r.result.Store(display.Result(values, s.show))
	for _, value := range values {
		if score, ok := value.(check.Score); ok {
			r.shortfall.Store(checkError(score.Err()))
		}
	}
}

// standardHooks returns the compiled functions that every program may call.
// A cell's own declaration hides a predeclared one.
func (s *Session) standardHooks(names scope) map[string]hook {
	during := func(f func(*run)) {
		s.tick()
		if r := s.run.Load(); r != nil {
			f(r)
		}
	}
	hooks := map[string]hook{
		"__room":    {"(__int, interface{}) __int", room},
		"__fail":    {"(__string)", func(message string) { panic(errors.New(message)) }},
		"__defined": {"(__int)", func(n int) { during(func(r *run) { r.defined.Store(int32(n)) }) }},
		"__discard": {"(...interface{})", func(...any) {}},
		"__show":    {"(...interface{})", func(values ...any) { during(func(r *run) { s.keepResult(r, values) }) }},
	}
	for name, h := range map[string]hook{
		"Display": {"(interface{}) __error", func(v any) error { s.stdio.display(s.show(v)); return nil }},
		"print":   {"(...interface{})", func(a ...any) { s.stdio.write("stderr", fmt.Sprint(a...)) }},
		"println": {"(...interface{})", func(a ...any) { s.stdio.write("stderr", fmt.Sprintln(a...)) }},
	} {
		if _, isVariable := names[name].(*variable); isVariable || names[name] == nil {
			hooks[name] = h
		}
	}
	return hooks
}
