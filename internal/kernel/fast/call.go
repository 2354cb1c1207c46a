package fast

import (
	"cmp"
	"reflect"
	"unsafe"

	"github.com/goplus/ixgo"
	"github.com/goplus/reflectx"
	"golang.org/x/tools/go/ssa"
)

// call returns the instruction that makes a call, now or later. It emits those that prepare the operands.
func (t *translator) call(in ssa.CallInstruction, results []operand) *instruction {
	call := in.Common()
	if builtinName(call) != "" {
		return t.builtin(in, results)
	}
	args := t.all(call.Args)
	if call.IsInvoke() {
		return t.invoke(call, args, results)
	}
	callee, static := call.Value.(*ssa.Function)
	switch {
	case onlyCalled(call.Value):
		return t.callLiteral(call.Value.(*ssa.MakeClosure), args, results)
	case !static:
		return t.callValue(call, args, results)
	case callee.Blocks != nil:
		l := link(t.program.signature(newLayout(), callee.Signature, receiverOf(callee)), args, results)
		l.callee = t.program.functions[callee]
		return &instruction{code: callStatic, link: l}
	}
	compiled := t.boxed.static(callee)
	if !compiled.IsValid() {
		return nil // a compiled package needs no init
	}
	made := callCompiled(t.constant(shapeOf(compiled.Type()), compiled), args, results)
	if made.code != callOp {
		made.code = cmp.Or(entryOpcodes[callee.String()], made.code)
	}
	return made
}

// linkage passes the arguments of one call to an interpreted function, and its results back.
type linkage struct {
	in, out transfer
	callee  *function // if it is always the same
	// dispatch otherwise starts the call. If the callee is compiled, it finishes it too and returns nil.
	dispatch func(*frame) *frame
}

func link(callee signature, args, results []operand) *linkage {
	return &linkage{in: newTransfer(callee.params, args), out: newTransfer(results, callee.results)}
}

func (l *linkage) start(f *frame, fn *function) *frame {
	c := fn.code.Load()
	if c == nil || fn.superseded() {
		c = fn.current()
	}
	t := f.thread
	g := t.idle[c.list]
	if g != nil && g.code == c && f.depth < maxDepth {
		t.begin(g, f, f.depth+1)
	} else {
		g = t.push(c, f, f.depth+1)
	}
	l.in.moveWords(g, f)
	if l.in.others {
		l.in.moveOthers(g, f)
	}
	return g
}

func (t *translator) callLiteral(literal *ssa.MakeClosure, args, results []operand) *instruction {
	callee, captured := t.program.functions[literal.Fn.(*ssa.Function)], t.operands[literal]
	l := link(t.program.signature(newLayout(), callee.source.Signature, nil), args, results)
	l.dispatch = func(f *frame) *frame {
		g := l.start(f, callee)
		for i, r := range g.code.env {
			*at[unsafe.Pointer](g, r) = f.pointer(captured[i].reg)
		}
		return g
	}
	return &instruction{code: callDynamic, link: l}
}

func (t *translator) callValue(call *ssa.CallCommon, args, results []operand) *instruction {
	value := t.operand(call.Value)
	l := link(t.program.signature(newLayout(), call.Signature(), nil), args, results)
	compiled, typ := compiledOp(value, args, results), funcTypeOf(value.typ)
	l.dispatch = func(f *frame) *frame {
		c := typ.closureOf(f.pointer(value.reg))
		if c == nil {
			compiled(f)
			return nil
		}
		g := l.start(f, c.fn)
		c.bind(g)
		return g
	}
	return &instruction{code: callDynamic, link: l}
}

// target is where a call through an interface goes for one dynamic type.
type target struct {
	method   *method
	compiled op // for when method is empty
}

func (t *translator) invoke(call *ssa.CallCommon, args, results []operand) *instruction {
	receiver, name, machine := t.operand(call.Value), call.Method.Name(), t.program.machine
	l := link(t.program.signature(newLayout(), call.Signature(), nil), args, results)
	scratch := t.layout.add(pointerShape).reg
	var targets memo[target]
	l.dispatch = func(f *frame) *frame {
		i := at[iface](f, receiver.reg)
		to := targets.find(i.tab)
		if to == nil {
			typ := typeOf((*itab)(i.tab).typ) // panics as Go does if the interface is nil
			to = targets.add(i.tab, target{machine.method(typ, name), invokeCompiled(typ, name, scratch, receiver, args, results)})
		}
		fn := to.method.Load()
		if fn == nil {
			to.compiled(f)
			return nil
		}
		g := l.start(f, fn)
		self := g.code.params[0]
		self.copy(g.addr(self.reg), i.held(self.shape))
		return g
	}
	return &instruction{code: callDynamic, link: l}
}

// invokeCompiled returns the op that calls a method from the table of its type.
func invokeCompiled(typ reflect.Type, name string, scratch reg, receiver operand, args, results []operand) op {
	var fn reflect.Value
	if typ == reflect.TypeOf(typ) { // ixgo stands in for some methods of reflect.Type
		fn, _ = compiledMethod(typ, name)
	} else if m, ok := reflectx.MethodByName(typ, name); ok {
		fn = m.Func
	}
	if !fn.IsValid() {
		return func(*frame) { panic(ixgo.PlainError("no code for method: " + typ.String() + "." + name)) }
	}
	if s := shapeOf(typ); s.direct && fn.Type().In(0) == typ {
		receiver = operand{receiver.reg + word, s}
	}
	pointer := funcPointer(fn)
	call := compiledOp(operand{scratch, shapeOf(fn.Type())}, append([]operand{receiver}, args...), results)
	return func(f *frame) {
		*at[unsafe.Pointer](f, scratch) = pointer
		call(f)
	}
}
