package fast

import (
	"go/types"
	"reflect"
	"slices"
	"unsafe"

	"golang.org/x/tools/go/ssa"
)

// translator turns one function into code.
type translator struct {
	*code
	layout    *layout
	operands  map[ssa.Value][]operand // several for a tuple
	variables map[*ssa.Alloc]operand  // those that lie in the frame
	constants []constant
	blocks    []*instruction // the label of each, by the index of its source
	last      *instruction   // of the block being written
	defers    bool
	site      site
}

// constant is a register that has the same value in every frame.
type constant struct {
	operand
	value reflect.Value
}

var (
	sliceShape   = shapeOf(reflect.TypeFor[[]byte]())
	intShape     = shapeOf(reflect.TypeFor[int]())
	anyShape     = shapeOf(reflect.TypeFor[any]())
	pointerShape = shapeOf(reflect.TypeFor[unsafe.Pointer]())
)

func translate(fn *function) *code {
	source := fn.source
	t := &translator{code: &code{function: fn}, layout: newLayout(), operands: map[ssa.Value][]operand{}, variables: map[*ssa.Alloc]operand{}}
	t.site.pos = source.Pos()
	t.add(&instruction{}) // for the site of a call that has not begun
	header := len(t.layout.pointers)
	for range source.Blocks {
		t.blocks = append(t.blocks, &instruction{})
	}
	t.entry = t.blocks[0]
	t.last = t.entry
	t.receive()
	for _, b := range source.DomPreorder() {
		if b.Index > 0 {
			t.last = t.blocks[b.Index]
		}
		for _, instruction := range b.Instrs {
			t.site.instruction = instruction
			if instruction.Pos().IsValid() {
				t.site.pos = instruction.Pos()
			}
			t.instruction(instruction)
		}
	}
	if t.defers {
		t.catchPanics()
	}
	t.layOut()
	t.frameType = descriptor(t.layout.frameType())
	t.temporaries = t.withoutConstants(t.layout.pointers[header:])
	t.blank = (*frame)(allocate(t.frameType))
	t.blank.code = t.code
	for _, k := range t.constants {
		k.set(t.blank, k.value)
	}
	return t.code
}

func (t *translator) withoutConstants(pointers []reg) []reg {
	fixed := map[reg]bool{}
	for _, k := range t.constants {
		for _, offset := range k.pointers {
			fixed[k.reg+offset] = true
		}
	}
	return slices.DeleteFunc(pointers, func(r reg) bool { return fixed[r] })
}

// receive gives registers to the results, the parameters and the free variables.
func (t *translator) receive() {
	t.signature = t.program.signature(t.layout, t.source.Signature, receiverOf(t.source))
	for i, param := range t.source.Params {
		t.operands[param] = t.params[i : i+1]
	}
	for _, free := range t.source.FreeVars {
		captured := t.layout.add(pointerShape).reg
		t.env = append(t.env, captured)
		if s := t.program.shape(free.Type()); s.direct {
			t.operands[free] = []operand{{captured, s}}
		} else { // the receiver of a method value
			t.emit(s.load(t.operand(free).reg, address{mode: indirect, base: captured}))
		}
	}
}

func receiverOf(fn *ssa.Function) types.Type {
	if len(fn.Params) > fn.Signature.Params().Len() {
		return fn.Params[0].Type()
	}
	return nil
}

// add gives an instruction its place in the function, and the present site.
func (t *translator) add(in *instruction) *instruction {
	in.pc = len(t.instructions)
	t.instructions, t.sites = append(t.instructions, in), append(t.sites, t.site)
	return in
}

// emit adds an instruction to the present block, unless it is nil.
func (t *translator) emit(in *instruction) {
	if in != nil {
		t.last.next = t.add(in)
		t.last = in
	}
}

// do returns the instruction that runs o, and nil for nil.
func do(o op) *instruction {
	if o == nil {
		return nil
	}
	return &instruction{code: callOp, op: o}
}

// operand returns the register of a value. It may emit an instruction that fills it.
func (t *translator) operand(v ssa.Value) operand {
	if known := t.operands[v]; known != nil {
		return known[0]
	}
	if folded(v) {
		return operand{t.pointer(t.address(v)), t.program.shape(v.Type())}
	}
	switch v.(type) {
	case *ssa.Const, *ssa.Global, *ssa.Function:
		t.operands[v] = []operand{t.constant(t.program.shape(v.Type()), t.static(v))}
	}
	return t.results(v)[0]
}

func (t *translator) reg(v ssa.Value) reg { return t.operand(v).reg }

func (t *translator) all(values []ssa.Value) (operands []operand) {
	for _, v := range values {
		operands = append(operands, t.operand(v))
	}
	return operands
}

// results returns the registers that an instruction fills.
func (t *translator) results(v ssa.Value) []operand {
	if t.operands[v] != nil {
		return t.operands[v]
	}
	parts := []types.Type{v.Type()}
	if tuple, ok := v.Type().(*types.Tuple); ok {
		parts = nil
		for part := range tuple.Variables() {
			parts = append(parts, part.Type())
		}
	}
	for _, part := range parts {
		s := anyShape // for an iterator, or a part of its tuple that is not wanted
		if _, isIterator := v.(*ssa.Range); !isIterator && part != types.Typ[types.Invalid] {
			s = t.program.shape(part)
		}
		t.operands[v] = append(t.operands[v], t.layout.add(s))
	}
	return t.operands[v]
}

func (t *translator) static(v ssa.Value) reflect.Value {
	switch v := v.(type) {
	case *ssa.Const:
		if v.Value == nil {
			return zero
		}
	case *ssa.Function:
		if v.Blocks != nil {
			typ := reflectType(t.program.interp, v.Type())
			fn := funcTypeOf(typ).funcOf(&closure{fn: t.program.functions[v]})
			return reflect.NewAt(typ, unsafe.Pointer(&fn)).Elem()
		}
		return withFrame(t.boxed.static(v), reflectType(t.program.interp, v.Type()))
	}
	return t.boxed.static(v)
}

func (t *translator) constant(s *shape, value reflect.Value) operand {
	o := t.layout.add(s)
	t.constants = append(t.constants, constant{o, value})
	return o
}

func (t *translator) instruction(source ssa.Instruction) {
	if v, ok := source.(ssa.Value); ok && folded(v) {
		t.clearLocal(v)
		return
	} else if ok && t.alias(v) {
		return
	}
	switch in := source.(type) {
	case *ssa.Phi, *ssa.DebugRef:
	case *ssa.Jump:
		t.loopBack(in.Block(), in.Block().Succs[0])
		t.jump(in.Block(), in.Block().Succs[0])
	case *ssa.If:
		t.branch(in)
	case *ssa.Return:
		for i, o := range t.all(in.Results) {
			t.emit(o.move(t.signature.results[i].reg, o.reg))
		}
		t.emit(&instruction{code: leave})
	case *ssa.Extract:
		t.operands[in] = t.results(in.Tuple)[in.Index:][:1]
	case *ssa.BinOp:
		if !fusedTest(in) {
			t.emit(t.binary(in))
		}
	case *ssa.UnOp:
		t.emit(t.unary(in))
	case *ssa.Convert:
		t.emit(t.convert(in))
	case *ssa.FieldAddr, *ssa.IndexAddr:
		v := in.(ssa.Value)
		t.emit(t.addressOf(v).pointer(t.reg(v)))
	case *ssa.Field:
		x := t.operand(in.X)
		t.emit(t.operand(in).move(t.reg(in), x.reg+reg(x.typ.Field(in.Field).Offset)))
	case *ssa.Index:
		t.emit(t.index(in))
	case *ssa.Store:
		t.emit(t.store(in))
	case *ssa.Call:
		t.emit(t.call(in, t.callResults(in)))
	case *ssa.MakeClosure:
		if onlyCalled(in) {
			t.capture(in)
		} else {
			t.emit(do(t.makeClosure(in)))
		}
	default:
		t.emit(t.orFallBack(t.op(in), in))
	}
}

// orFallBack returns the instruction that runs o or, if that is nil, has ixgo run source.
func (t *translator) orFallBack(o op, source ssa.Instruction) *instruction {
	if o == nil {
		o = t.fallBack(source)
	}
	return do(o)
}

// op returns the op for an instruction, or nil if it has no translation.
func (t *translator) op(source ssa.Instruction) (o op) {
	switch in := source.(type) {
	case *ssa.Alloc:
		o = t.allocate(in)
	case *ssa.ChangeType: // of an interface or of something empty, as the others share a register
		o = func(*frame) {}
		if types.IsInterface(in.Type()) {
			o = t.changeInterface(in.X, in)
		}
	case *ssa.ChangeInterface:
		o = t.changeInterface(in.X, in)
	case *ssa.MakeSlice:
		o = t.makeSlice(in)
	case *ssa.MakeMap:
		o = t.makeMap(in)
	case *ssa.Slice:
		o = t.slice(in)
	case *ssa.Lookup:
		o = t.lookup(in)
	case *ssa.MapUpdate:
		o = t.update(in)
	case *ssa.Range:
		o = t.iterate(in)
	case *ssa.Next:
		o = t.next(in)
	case *ssa.MakeInterface:
		o = t.makeInterface(in)
	case *ssa.TypeAssert:
		o = t.assert(in)
	case *ssa.Send:
		o = t.send(in)
	case *ssa.Select:
		o = t.choose(in)
	case *ssa.Go:
		o = t.spawn(in)
	case *ssa.Defer:
		o = t.postpone(in)
	case *ssa.RunDefers:
		o = func(f *frame) { f.runDeferred(nil) }
	case *ssa.Panic:
		o = raise(t.reg(in.X))
	}
	return o
}
