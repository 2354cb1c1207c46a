package fast

import (
	"reflect"
	"slices"
	"unsafe"

	"github.com/visualfc/funcval"
	"golang.org/x/tools/go/ssa"
)

// closure is an interpreted function as a value. It starts as Go's own method
// values do, so its address is a func that calls one of its methods.
type closure struct {
	method uintptr
	self   *closure
	fn     *function
}

// captured returns a free variable, as an interface would hold it. They follow the closure in memory.
func (c *closure) captured(i int) *unsafe.Pointer {
	return (*unsafe.Pointer)(unsafe.Add(unsafe.Pointer(c), unsafe.Sizeof(*c)+uintptr(i)*uintptr(word)))
}

// entrances holds, by convention, the methods through which compiled code can call
// a closure directly. For any other it goes through reflect, and the method call.
var (
	entrances       = map[string]uintptr{}
	reflectEntrance uintptr
)

func init() {
	var c *closure
	for _, method := range []any{
		c.plain, c.ofInt, c.ofFloat, c.ofFloats, c.ofComplex, c.ofPointer, c.ofSlice, c.size, c.test,
		c.count, c.number, c.complexNumber, c.pointer, c.index, c.complexOfInt, c.complexOfFloat, c.slice, c.update,
		c.less, c.order, c.orderComplex, c.entry, c.realEntry, c.newEntry, c.rotation,
		c.iterate, c.yieldInt, c.yieldComplex, c.yieldPointer, c.yieldFloatAt, c.yieldComplexAt, c.yieldPointerAt,
	} {
		entrances[convention(reflect.TypeOf(method))] = reflect.ValueOf(method).Pointer()
	}
	reflectEntrance = reflect.ValueOf(c.call).Pointer()
}

func (c *closure) plain()                                    { c.enter(func(f *frame) { f.run(f.code.entry) }) }
func (c *closure) ofInt(i int) float64                       { return enter1[float64](c, i) }
func (c *closure) ofFloat(x float64) float64                 { return enter1[float64](c, x) }
func (c *closure) ofFloats(x, y float64) float64             { return enter2[float64](c, x, y) }
func (c *closure) ofComplex(z complex128) complex128         { return enter1[complex128](c, z) }
func (c *closure) ofPointer(p unsafe.Pointer) unsafe.Pointer { return enter1[unsafe.Pointer](c, p) }
func (c *closure) ofSlice(s []byte) float64                  { return enter1[float64](c, s) }
func (c *closure) size(z complex128) float64                 { return enter1[float64](c, z) }
func (c *closure) test(x float64) bool                       { return enter1[bool](c, x) }
func (c *closure) less(i, j int) bool                        { return enter2[bool](c, i, j) }
func (c *closure) order(x, y float64) int                    { return enter2[int](c, x, y) }
func (c *closure) orderComplex(z, w complex128) int          { return enter2[int](c, z, w) }
func (c *closure) entry(i, j int) complex128                 { return enter2[complex128](c, i, j) }
func (c *closure) realEntry(i, j int) float64                { return enter2[float64](c, i, j) }
func (c *closure) count() int                                { return enter0[int](c) }
func (c *closure) number() float64                           { return enter0[float64](c) }
func (c *closure) complexNumber() complex128                 { return enter0[complex128](c) }
func (c *closure) pointer() unsafe.Pointer                   { return enter0[unsafe.Pointer](c) }
func (c *closure) index(i int) int                           { return enter1[int](c, i) }
func (c *closure) complexOfInt(i int) complex128             { return enter1[complex128](c, i) }
func (c *closure) complexOfFloat(x float64) complex128       { return enter1[complex128](c, x) }
func (c *closure) slice(s []byte) []byte                     { return enter1[[]byte](c, s) }

// These are iterators and the bodies of ranges over them, which are made too often to go through reflect.
func (c *closure) yieldInt(i int) bool                         { return enter1[bool](c, i) }
func (c *closure) yieldComplex(z complex128) bool              { return enter1[bool](c, z) }
func (c *closure) yieldPointer(p unsafe.Pointer) bool          { return enter1[bool](c, p) }
func (c *closure) yieldFloatAt(i int, x float64) bool          { return enter2[bool](c, i, x) }
func (c *closure) yieldComplexAt(i int, z complex128) bool     { return enter2[bool](c, i, z) }
func (c *closure) yieldPointerAt(i int, p unsafe.Pointer) bool { return enter2[bool](c, i, p) }

func (c *closure) iterate(yield unsafe.Pointer) {
	c.enter(func(f *frame) {
		*parameter[unsafe.Pointer](f, 0) = yield
		f.run(f.code.entry)
	})
}

func (c *closure) update(to, from []byte) {
	c.enter(func(f *frame) {
		*parameter[[]byte](f, 0), *parameter[[]byte](f, 1) = to, from
		f.run(f.code.entry)
	})
}

func (c *closure) rotation(x, y float64) (u, v float64) {
	c.enter(func(f *frame) {
		*parameter[float64](f, 0), *parameter[float64](f, 1) = x, y
		u = result[float64](f)
		v = f.float(f.code.results[1].reg)
	})
	return u, v
}

func (c *closure) newEntry(i, j int, x float64) (z float64) {
	c.enter(func(f *frame) {
		*parameter[int](f, 0), *parameter[int](f, 1), *parameter[float64](f, 2) = i, j, x
		z = result[float64](f)
	})
	return z
}

func enter0[Z any](c *closure) (z Z) {
	c.enter(func(f *frame) { z = result[Z](f) })
	return z
}

func enter1[Z, A any](c *closure, a A) (z Z) {
	c.enter(func(f *frame) {
		*parameter[A](f, 0) = a
		z = result[Z](f)
	})
	return z
}

func enter2[Z, A, B any](c *closure, a A, b B) (z Z) {
	c.enter(func(f *frame) {
		*parameter[A](f, 0), *parameter[B](f, 1) = a, b
		z = result[Z](f)
	})
	return z
}

func parameter[T any](f *frame, i int) *T { return at[T](f, f.code.params[i].reg) }

// result runs a function that has one.
func result[T any](f *frame) T {
	f.run(f.code.entry)
	return *at[T](f, f.code.results[0].reg)
}

func (c *closure) call(args []reflect.Value) (results []reflect.Value) {
	c.enter(func(f *frame) {
		for i, arg := range args {
			f.code.params[i].set(f, arg)
		}
		f.run(f.code.entry)
		for _, o := range f.code.results {
			results = append(results, o.copyOf(f))
		}
	})
	for _, o := range c.fn.translateOnce().results[len(results):] { // if a panic was reported
		results = append(results, reflect.Zero(o.typ))
	}
	return results
}

// enter is the way in from compiled code. It makes a frame for use to fill, run and read.
func (c *closure) enter(use func(*frame)) {
	t := currentThread()
	if t == nil { // compiled code started this goroutine, and a panic would end the process
		c.fn.program.machine.Group().Report(func() { c.enter(use) })
		return
	}
	depth := callbackDepth
	if t.top != nil {
		depth += t.top.depth
	}
	if t.needsStack(depth) {
		t.onNewStack(depth, func() { c.enter(use) })
		return
	}
	spareStack(depth)
	t.guard()
	f := t.push(c.fn.current(), t.top, depth)
	c.bind(f)
	use(f)
	t.pop(f)
}

func (c *closure) bind(f *frame) {
	for i, r := range f.code.env {
		*at[unsafe.Pointer](f, r) = *c.captured(i)
	}
}

// funcType converts between closures and the funcs of one type.
type funcType struct {
	typ      reflect.Type
	entrance uintptr // or 0
}

func funcTypeOf(t reflect.Type) funcType { return funcType{t, entrances[convention(t)]} }

// funcOf returns the one word of a func that compiled code can call.
func (t funcType) funcOf(c *closure) unsafe.Pointer {
	if t.entrance == 0 {
		return funcPointer(reflect.MakeFunc(t.typ, c.call))
	}
	c.method, c.self = t.entrance, c
	return unsafe.Pointer(c)
}

// closureOf returns the closure behind a func, or nil if it is compiled. It panics as Go does if the func is nil.
func (t funcType) closureOf(fn unsafe.Pointer) *closure {
	if t.entrance != 0 {
		if *(*uintptr)(fn) != t.entrance {
			return nil
		}
		return (*closure)(fn)
	}
	inner, wrappers := funcval.Get(*(*func())(unsafe.Pointer(&fn)))
	if wrappers != 1 || inner.Fn != reflectEntrance {
		return nil
	}
	return *(**closure)(unsafe.Add(unsafe.Pointer(inner), word))
}

// onlyCalled reports whether v is a function literal that is called and never used as a value.
// It needs no closure: its free variables wait in registers.
func onlyCalled(v ssa.Value) bool {
	literal, ok := v.(*ssa.MakeClosure)
	return ok && literal.Fn.Parent() != nil && !slices.ContainsFunc(*v.Referrers(), func(user ssa.Instruction) bool {
		call, ok := user.(ssa.CallInstruction)
		return !ok || call.Common().Value != v || slices.Contains(call.Common().Args, v)
	})
}

func (t *translator) makeClosure(in *ssa.MakeClosure) op {
	fn, bindings, z := t.program.functions[in.Fn.(*ssa.Function)], t.all(in.Bindings), t.operand(in)
	typ, room := funcTypeOf(z.typ), descriptor(reflect.StructOf([]reflect.StructField{
		{Name: "Closure", Type: reflect.TypeFor[closure]()},
		{Name: "Captured", Type: reflect.ArrayOf(len(bindings), pointerShape.typ)},
	}))
	return func(f *frame) {
		c := (*closure)(allocate(room))
		c.fn = fn
		for i, o := range bindings {
			if o.direct {
				*c.captured(i) = f.pointer(o.reg)
			} else {
				*c.captured(i) = o.clone(f)
			}
		}
		*at[unsafe.Pointer](f, z.reg) = typ.funcOf(c)
	}
}

// capture keeps the free variables of a literal that is only called, which are all pointers.
func (t *translator) capture(in *ssa.MakeClosure) {
	for _, o := range t.all(in.Bindings) {
		kept := t.layout.add(o.shape)
		t.emit(o.move(kept.reg, o.reg))
		t.operands[in] = append(t.operands[in], kept)
	}
}
