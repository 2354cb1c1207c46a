package fast

import (
	"go/types"
	"reflect"
	"slices"
	"strconv"
	"sync"
	"unsafe"
)

const word = reg(unsafe.Sizeof(uintptr(0)))

// shape is what it takes to keep and copy the values of a type.
type shape struct {
	typ        reflect.Type
	descriptor unsafe.Pointer
	pointerTo  unsafe.Pointer // the descriptor of a pointer to it
	size       reg
	pointers   []reg // their offsets in a value
	// direct is set if an interface holds the value itself, and not its address.
	direct               bool
	isInterface, hasItab bool
	class                class
	plainStride          int // of a slice whose elements hold no pointer, their size
}

var shapes sync.Map // of *shape, by reflect.Type

func shapeOf(t reflect.Type) *shape {
	if s, ok := shapes.Load(t); ok {
		return s.(*shape)
	}
	s := &shape{typ: t, descriptor: descriptor(t), pointerTo: descriptor(reflect.PointerTo(t)), size: reg(t.Size()), pointers: pointersOf(t)}
	if s.size == word && len(s.pointers) == 1 {
		zero := reflect.Zero(t).Interface()
		s.direct = (*iface)(unsafe.Pointer(&zero)).data == nil
	}
	s.isInterface = t.Kind() == reflect.Interface
	s.hasItab = s.isInterface && t.NumMethod() > 0
	s.class = classOf(s)
	if t.Kind() == reflect.Slice && t.Elem().Size() <= 512 && pointersOf(t.Elem()) == nil {
		s.plainStride = int(t.Elem().Size())
	}
	shapes.Store(t, s)
	return s
}

// at returns the variable at p. It is a quicker reflect.NewAt.
func (s *shape) at(p unsafe.Pointer) reflect.Value {
	return reflect.ValueOf(*(*any)(unsafe.Pointer(&iface{s.pointerTo, p}))).Elem()
}

func pointersOf(t reflect.Type) (offsets []reg) {
	add := func(start uintptr, inner []reg) {
		for _, offset := range inner {
			offsets = append(offsets, reg(start)+offset)
		}
	}
	switch t.Kind() {
	case reflect.Pointer, reflect.UnsafePointer, reflect.Map, reflect.Chan, reflect.Func, reflect.Slice, reflect.String:
		return []reg{0}
	case reflect.Interface:
		return []reg{0, word}
	case reflect.Array:
		inner := pointersOf(t.Elem())
		for i := 0; len(inner) > 0 && i < t.Len(); i++ {
			add(uintptr(i)*t.Elem().Size(), inner)
		}
	case reflect.Struct:
		for field := range t.Fields() {
			add(field.Offset, pointersOf(field.Type))
		}
	default:
	}
	return offsets
}

// operand is a register, with the shape of what it holds.
type operand struct {
	reg reg
	*shape
}

// value returns the register itself, and not a copy.
func (o operand) value(f *frame) reflect.Value { return o.at(f.addr(o.reg)) }

// view returns the value in an interface that may point to the register, and so must not be kept.
func (o operand) view(f *frame) any {
	i := iface{o.descriptor, f.addr(o.reg)}
	switch {
	case o.direct:
		i.data = f.pointer(o.reg)
	case o.isInterface:
		i = *at[iface](f, o.reg)
		i.tab = i.dynamicType(o.shape)
	}
	return *(*any)(unsafe.Pointer(&i))
}

// copyOf returns a value that later changes to the register leave alone.
func (o operand) copyOf(f *frame) reflect.Value {
	v := reflect.New(o.typ)
	o.copy(v.UnsafePointer(), f.addr(o.reg))
	return v.Elem()
}

// clone returns the address of a copy of the register.
func (o operand) clone(f *frame) unsafe.Pointer {
	p := allocate(o.descriptor)
	o.copy(p, f.addr(o.reg))
	return p
}

// box returns the value in an interface that may be kept.
func (o operand) box(f *frame) any {
	if o.direct || o.isInterface {
		return o.view(f)
	}
	return *(*any)(unsafe.Pointer(&iface{o.descriptor, o.clone(f)}))
}

// unbox stores v, which may be nil.
func (o operand) unbox(f *frame, v any) {
	switch i := *(*iface)(unsafe.Pointer(&v)); {
	case i.tab != o.descriptor:
		o.set(f, reflect.ValueOf(v))
	case o.direct:
		*at[unsafe.Pointer](f, o.reg) = i.data
	default:
		o.copy(f.addr(o.reg), i.data)
	}
}

// zero stands for the zero value of any type.
var zero reflect.Value

// set stores v, which may be zero.
func (o operand) set(f *frame, v reflect.Value) {
	switch register := o.value(f); {
	case !v.IsValid():
		register.SetZero()
	case v.Type() == o.typ || v.Type().AssignableTo(o.typ):
		register.Set(v)
	case v.Kind() == reflect.Pointer && o.typ.Kind() == reflect.Pointer: // to a type without a name, which another program made too
		*at[unsafe.Pointer](f, o.reg) = v.UnsafePointer()
	default:
		register.Set(v.Convert(o.typ))
	}
}

// layout hands out the registers of a frame. Each starts and ends on a word.
type layout struct {
	size     reg
	pointers []reg
	large    map[reg]*shape // the values with too many pointers to list in a type, by their first one
}

func newLayout() *layout {
	l := &layout{large: map[reg]*shape{}}
	l.add(shapeOf(reflect.TypeFor[frame]()))
	return l
}

func (l *layout) add(s *shape) operand {
	start := l.size
	for _, offset := range s.pointers {
		l.pointers = append(l.pointers, start+offset)
	}
	if len(s.pointers) > 256 {
		l.large[start+s.pointers[0]] = s
	}
	l.size += max(word, (s.size+word-1)/word*word)
	return operand{start, s}
}

// frameType returns a type that shows the garbage collector the frame's pointers.
// Such types are never freed, but equal layouts share one.
func (l *layout) frameType() reflect.Type {
	var fields []reflect.StructField
	run := func(n reg, element reflect.Type) {
		if n > 0 {
			fields = append(fields, reflect.StructField{Name: "F" + strconv.Itoa(len(fields)), Type: reflect.ArrayOf(int(n), element)})
		}
	}
	end := reg(0)
	for rest := l.pointers; len(rest) > 0; {
		if s := l.large[rest[0]]; s != nil {
			start := rest[0] - s.pointers[0]
			run((start-end)/word, reflect.TypeFor[uintptr]())
			run(1, s.typ)
			end, rest = start+s.size, rest[len(s.pointers):]
			continue
		}
		n := reg(1)
		for int(n) < len(rest) && rest[n] == rest[0]+n*word && l.large[rest[n]] == nil {
			n++
		}
		run((rest[0]-end)/word, reflect.TypeFor[uintptr]())
		run(n, reflect.TypeFor[*byte]())
		end, rest = rest[0]+n*word, rest[n:]
	}
	run((l.size-end)/word, reflect.TypeFor[uintptr]())
	return reflect.StructOf(fields)
}

// signature holds the first registers of a frame. A receiver comes last, so that
// a caller knows the others from the type of the function alone.
type signature struct {
	results, params []operand // with a receiver as the first of params
}

func (p *Program) signature(l *layout, t *types.Signature, receiver types.Type) (s signature) {
	for v := range t.Results().Variables() {
		s.results = append(s.results, l.add(p.shape(v.Type())))
	}
	for v := range t.Params().Variables() {
		s.params = append(s.params, l.add(p.shape(v.Type())))
	}
	if receiver != nil {
		s.params = slices.Insert(s.params, 0, l.add(p.shape(receiver)))
	}
	return s
}

func (p *Program) shape(t types.Type) *shape { return shapeOf(reflectType(p.interp, t)) }

// transfer copies registers from one frame to another.
type transfer struct {
	words, pointers []struct{ to, from reg }
	large           []struct{ to, from operand }
	others          bool // whether there is anything but words
}

func newTransfer(to, from []operand) (t transfer) {
	for i, o := range to {
		if o.size > 16*word {
			t.large = append(t.large, struct{ to, from operand }{o, from[i]})
			continue
		}
		for offset := reg(0); offset < o.size; offset += word {
			list := &t.words
			if slices.Contains(o.pointers, offset) {
				list = &t.pointers
			}
			*list = append(*list, struct{ to, from reg }{o.reg + offset, from[i].reg + offset})
		}
	}
	t.others = len(t.pointers)+len(t.large) > 0
	return t
}

func (t *transfer) moveWords(to, from *frame) {
	for _, m := range t.words {
		*at[uintptr](to, m.to) = *at[uintptr](from, m.from)
	}
}

func (t *transfer) moveOthers(to, from *frame) {
	for _, m := range t.pointers {
		*at[unsafe.Pointer](to, m.to) = *at[unsafe.Pointer](from, m.from)
	}
	for i := range t.large {
		m := &t.large[i]
		m.to.copy(to.addr(m.to.reg), from.addr(m.from.reg))
	}
}
