package fast

import (
	"golang.org/x/tools/go/ssa"
)

// deferral is a call that waits, with a copy of the frame that holds its operands.
type deferral struct {
	call     op
	operands *frame
	next     *deferral
}

// panicking is a panic that deferred calls may recover.
type panicking struct {
	value     any
	top       *frame // where it began
	recovered bool
}

// later returns the op for the call in a defer or go statement. It is run on a copy of the frame.
func (t *translator) later(in ssa.CallInstruction) op {
	if in.Common().IsInvoke() { // a nil interface panics at once
		tab := t.reg(in.Common().Value)
		t.pointer(address{mode: indirect, base: tab})
	}
	var discarded []operand
	for v := range in.Common().Signature().Results().Variables() {
		discarded = append(discarded, t.layout.add(t.program.shape(v.Type())))
	}
	call := t.add(t.call(in, discarded))
	call.next = t.add(&instruction{code: leave})
	return func(f *frame) { f.run(pastLabels(call)) }
}

func (t *translator) spawn(in *ssa.Go) op {
	call := t.later(in)
	return func(f *frame) {
		g := f.clone()
		go f.thread.group.report(func(own *thread) {
			g.thread, g.caller, g.depth, own.top = own, nil, 0, g
			call(g)
		})
	}
}

func (t *translator) postpone(in *ssa.Defer) op {
	call := t.later(in)
	if in.DeferStack == nil {
		t.defers = true
		return func(f *frame) { f.deferred = &deferral{call, f.clone(), f.deferred} }
	}
	stack := t.reg(in.DeferStack) // the body of a range over a function defers to the frame around it
	return func(f *frame) {
		owner := *at[*frame](f, stack)
		owner.deferred = &deferral{call, f.clone(), owner.deferred}
	}
}

// catchPanics puts the function's body inside runDeferring.
func (t *translator) catchPanics() {
	body, resume := t.entry, t.resume()
	t.site = t.sites[0]
	t.entry = &instruction{}
	t.last = t.entry
	t.emit(do(func(f *frame) { f.runDeferring(body, resume) }))
	t.emit(&instruction{code: leave})
}

// resume returns the block that sets the results after deferred calls.
// SSA has none if they are all made in the body of a range over a function.
func (t *translator) resume() *instruction {
	if t.source.Recover != nil {
		return t.blocks[t.source.Recover.Index]
	}
	start := &instruction{}
	t.last = start
	for _, instruction := range t.source.Blocks[0].Instrs {
		for i, z := range t.signature.results {
			if v, ok := instruction.(*ssa.Alloc); ok && v.Pos() == t.source.Signature.Results().At(i).Pos() {
				t.emit(z.load(z.reg, address{mode: indirect, base: t.reg(v)}))
			}
		}
	}
	t.emit(&instruction{code: leave})
	return start
}

// runDeferring runs a function that defers calls.
func (f *frame) runDeferring(body, resume *instruction) {
	if f.thread.needsStack(f.depth) {
		f.thread.onNewStack(f.depth, func() { f.runDeferring(body, resume) })
		return
	}
	spareStack(f.depth)
	f.thread.guard() // as a recursion that recovers needs no branch to go on for ever
	for _, result := range f.code.results {
		result.value(f).SetZero()
	}
	if p := f.catch(func(f *frame) { f.run(pastLabels(body)) }, f); p != nil || f.deferred != nil {
		f.runDeferred(p)
		f.run(pastLabels(resume))
	}
}

// runDeferred makes the deferred calls, and then goes on with the latest panic
// that they have not recovered.
func (f *frame) runDeferred(p *panicking) {
	t := f.thread
	for f.deferred != nil {
		d := f.deferred
		g := d.operands
		f.deferred = d.next
		g.thread, g.caller, g.depth, g.panic, t.top = t, f.caller, f.depth, p, g
		if newer := f.catch(d.call, g); newer != nil || p != nil && p.recovered {
			p = newer
		}
	}
	if t.top = f; p != nil {
		t.top = p.top
		panic(p.value)
	}
}

// catch runs an op on g, and returns its panic. runtime.Goexit cannot be caught,
// so then it makes the deferred calls of f on the way out.
func (f *frame) catch(o op, g *frame) (p *panicking) {
	returned := false
	defer func() {
		if returned {
			return
		}
		if value := recover(); value != nil {
			p = &panicking{value: value, top: f.thread.top}
		} else {
			f.runDeferred(nil)
		}
	}()
	o(g)
	returned = true
	return nil
}

// recover works only in a function that was deferred, perhaps through wrappers that SSA made.
func (f *frame) recover() any {
	caller := f.caller
	for caller != nil && caller.panic == nil && caller.code.source.Syntax() == nil {
		caller = caller.caller
	}
	if caller == nil || caller.panic == nil || caller.panic.recovered {
		return nil
	}
	caller.panic.recovered = true
	return caller.panic.value
}
