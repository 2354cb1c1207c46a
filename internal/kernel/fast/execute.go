package fast

import (
	"math"
	"unsafe"

	"krylov/internal/numeric/dense"
)

// pair is any two words without a pointer.
type pair struct{ a, b uint64 }

// follow panics as Go does if the pointer is nil.
func (f *frame) follow(in *instruction) unsafe.Pointer {
	p := *at[*byte](f, in.x)
	if p == nil {
		f.pc = in.pc
		_ = *p
	}
	return unsafe.Add(unsafe.Pointer(p), in.offset)
}

// element panics as Go does if the index is out of range.
func (f *frame) element(in *instruction) unsafe.Pointer {
	s, i := *(*[]struct{})(f.addr(in.x)), *(*int)(f.addr(in.y))
	if uint(i) >= uint(len(s)) {
		f.pc = in.pc
		_ = s[i]
	}
	return unsafe.Add(unsafe.Pointer(unsafe.SliceData(s)), reg(i)*in.stride+in.offset)
}

func (f *frame) int(r reg) int                { return *(*int)(f.addr(r)) }
func (f *frame) float(r reg) float64          { return *(*float64)(f.addr(r)) }
func (f *frame) single(r reg) float32         { return *(*float32)(f.addr(r)) }
func (f *frame) complex(r reg) complex128     { return *(*complex128)(f.addr(r)) }
func (f *frame) pointer(r reg) unsafe.Pointer { return *(*unsafe.Pointer)(f.addr(r)) }

// run executes instructions from next on, until f returns. It makes the calls of
// interpreted functions itself, so deep recursion does not need a deep stack.
// Each case has a continue of its own, which saves it a jump.
func (f *frame) run(next *instruction) {
	first := f
	for {
		in := next
		next = in.following()
		switch in.code {
		case label:
			next = in.next
			continue
		case guard:
			next = in.next
			goto branch
		case ifTrue:
			next = in.after(*at[bool](f, in.x))
			goto branch
		case ifSameWord:
			next = in.after(f.int(in.x) == f.int(in.y))
			goto branch
		case ifLessInt:
			next = in.after(f.int(in.x) < f.int(in.y))
			goto branch
		case ifAtMostInt:
			next = in.after(f.int(in.x) <= f.int(in.y))
			goto branch
		case ifSameFloat:
			next = in.after(f.float(in.x) == f.float(in.y))
			goto branch
		case ifLessFloat:
			next = in.after(f.float(in.x) < f.float(in.y))
			goto branch
		case ifAtMostFloat:
			next = in.after(f.float(in.x) <= f.float(in.y))
			goto branch
		case ifSameSingle:
			next = in.after(f.single(in.x) == f.single(in.y))
			goto branch
		case ifLessSingle:
			next = in.after(f.single(in.x) < f.single(in.y))
			goto branch
		case ifAtMostSingle:
			next = in.after(f.single(in.x) <= f.single(in.y))
			goto branch

		case addInt:
			*at[int](f, in.z) = f.int(in.x) + f.int(in.y)
			continue
		case subInt:
			*at[int](f, in.z) = f.int(in.x) - f.int(in.y)
			continue
		case mulInt:
			*at[int](f, in.z) = f.int(in.x) * f.int(in.y)
			continue
		case quoInt:
			f.pc = in.pc
			*at[int](f, in.z) = f.int(in.x) / f.int(in.y)
			continue
		case remInt:
			f.pc = in.pc
			*at[int](f, in.z) = f.int(in.x) % f.int(in.y)
			continue
		case addFloat:
			*at[float64](f, in.z) = f.float(in.x) + f.float(in.y)
			continue
		case subFloat:
			*at[float64](f, in.z) = f.float(in.x) - f.float(in.y)
			continue
		case mulFloat:
			*at[float64](f, in.z) = f.float(in.x) * f.float(in.y)
			continue
		case quoFloat:
			*at[float64](f, in.z) = f.float(in.x) / f.float(in.y)
			continue
		case negFloat:
			*at[float64](f, in.z) = -f.float(in.x)
			continue
		case addSingle:
			*at[float32](f, in.z) = f.single(in.x) + f.single(in.y)
			continue
		case subSingle:
			*at[float32](f, in.z) = f.single(in.x) - f.single(in.y)
			continue
		case mulSingle:
			*at[float32](f, in.z) = f.single(in.x) * f.single(in.y)
			continue
		case quoSingle:
			*at[float32](f, in.z) = f.single(in.x) / f.single(in.y)
			continue
		case addComplex:
			*at[complex128](f, in.z) = f.complex(in.x) + f.complex(in.y)
			continue
		case subComplex:
			*at[complex128](f, in.z) = f.complex(in.x) - f.complex(in.y)
			continue
		case mulComplex:
			*at[complex128](f, in.z) = f.complex(in.x) * f.complex(in.y)
			continue
		case intToFloat:
			*at[float64](f, in.z) = float64(f.int(in.x))
			continue
		case makeComplex:
			*at[complex128](f, in.z) = complex(f.float(in.x), f.float(in.y))
			continue
		case moveWord:
			*at[int](f, in.z) = f.int(in.x)
			continue
		case movePair:
			*at[pair](f, in.z) = *at[pair](f, in.x)
			continue
		case movePointer:
			*at[unsafe.Pointer](f, in.z) = f.pointer(in.x)
			continue
		case moveSlice:
			*at[slice](f, in.z) = *at[slice](f, in.x)
			continue
		case moveHalf:
			*at[uint32](f, in.z) = *at[uint32](f, in.x)
			continue
		case moveByte:
			*at[byte](f, in.z) = *at[byte](f, in.x)
			continue
		case loadWord:
			*at[int](f, in.z) = *(*int)(f.follow(in))
			continue
		case loadPair:
			*at[pair](f, in.z) = *(*pair)(f.follow(in))
			continue
		case loadPointer:
			*at[unsafe.Pointer](f, in.z) = *(*unsafe.Pointer)(f.follow(in))
			continue
		case loadSlice:
			*at[slice](f, in.z) = *(*slice)(f.follow(in))
			continue
		case loadHalf:
			*at[uint32](f, in.z) = *(*uint32)(f.follow(in))
			continue
		case loadByte:
			*at[byte](f, in.z) = *(*byte)(f.follow(in))
			continue
		case storeWord:
			*(*int)(f.follow(in)) = f.int(in.z)
			continue
		case storePair:
			*(*pair)(f.follow(in)) = *at[pair](f, in.z)
			continue
		case storePointer:
			*(*unsafe.Pointer)(f.follow(in)) = f.pointer(in.z)
			continue
		case storeSlice:
			*(*slice)(f.follow(in)) = *at[slice](f, in.z)
			continue
		case storeHalf:
			*(*uint32)(f.follow(in)) = *at[uint32](f, in.z)
			continue
		case storeByte:
			*(*byte)(f.follow(in)) = *at[byte](f, in.z)
			continue
		case getWord:
			*at[int](f, in.z) = *(*int)(f.element(in))
			continue
		case getPair:
			*at[pair](f, in.z) = *(*pair)(f.element(in))
			continue
		case getPointer:
			*at[unsafe.Pointer](f, in.z) = *(*unsafe.Pointer)(f.element(in))
			continue
		case getSlice:
			*at[slice](f, in.z) = *(*slice)(f.element(in))
			continue
		case getHalf:
			*at[uint32](f, in.z) = *(*uint32)(f.element(in))
			continue
		case getByte:
			*at[byte](f, in.z) = *(*byte)(f.element(in))
			continue
		case putWord:
			*(*int)(f.element(in)) = f.int(in.z)
			continue
		case putPair:
			*(*pair)(f.element(in)) = *at[pair](f, in.z)
			continue
		case putPointer:
			*(*unsafe.Pointer)(f.element(in)) = f.pointer(in.z)
			continue
		case putSlice:
			*(*slice)(f.element(in)) = *at[slice](f, in.z)
			continue
		case putHalf:
			*(*uint32)(f.element(in)) = *at[uint32](f, in.z)
			continue
		case putByte:
			*(*byte)(f.element(in)) = *at[byte](f, in.z)
			continue
		case sliceOfLocal:
			*at[slice](f, in.z) = slice{f.addr(in.x + in.offset), int(in.stride), int(in.stride)}
			continue
		case sliceOfPointer:
			*at[slice](f, in.z) = slice{f.follow(in), int(in.stride), int(in.stride)}
			continue
		case addIntIfLess:
			*at[int](f, in.z) = f.int(in.x) + f.int(in.y)
			in = next
			next = in.after(f.int(in.x) < f.int(in.y))
			goto branch
		case addIntGetWord:
			*at[int](f, in.z) = f.int(in.x) + f.int(in.y)
			in, next = next, next.following()
			*at[int](f, in.z) = *(*int)(f.element(in))
			continue
		case subIntGetWord:
			*at[int](f, in.z) = f.int(in.x) - f.int(in.y)
			in, next = next, next.following()
			*at[int](f, in.z) = *(*int)(f.element(in))
			continue
		case getSliceGetWord:
			*at[slice](f, in.z) = *(*slice)(f.element(in))
			in, next = next, next.following()
			*at[int](f, in.z) = *(*int)(f.element(in))
			continue
		case loadSliceGetWord:
			*at[slice](f, in.z) = *(*slice)(f.follow(in))
			in, next = next, next.following()
			*at[int](f, in.z) = *(*int)(f.element(in))
			continue
		case getWordMulFloat:
			*at[int](f, in.z) = *(*int)(f.element(in))
			in, next = next, next.following()
			*at[float64](f, in.z) = f.float(in.x) * f.float(in.y)
			continue
		case getWordGetWord:
			*at[int](f, in.z) = *(*int)(f.element(in))
			in, next = next, next.following()
			*at[int](f, in.z) = *(*int)(f.element(in))
			continue
		case loadWordMulFloat:
			*at[int](f, in.z) = *(*int)(f.follow(in))
			in, next = next, next.following()
			*at[float64](f, in.z) = f.float(in.x) * f.float(in.y)
			continue
		case loadSliceLoadSlice:
			*at[slice](f, in.z) = *(*slice)(f.follow(in))
			in, next = next, next.following()
			*at[slice](f, in.z) = *(*slice)(f.follow(in))
			continue
		case mulMulFloat:
			*at[float64](f, in.z) = float64(f.float(in.x) * f.float(in.y))
			in, next = next, next.following()
			*at[float64](f, in.z) = f.float(in.x) * f.float(in.y)
			continue
		case addFloatPutWord:
			*at[float64](f, in.z) = f.float(in.x) + f.float(in.y)
			in, next = next, next.following()
			*(*int)(f.element(in)) = f.int(in.z)
			continue
		case subFloatPutWord:
			*at[float64](f, in.z) = f.float(in.x) - f.float(in.y)
			in, next = next, next.following()
			*(*int)(f.element(in)) = f.int(in.z)
			continue
		case moveWordMoveWord:
			*at[int](f, in.z) = f.int(in.x)
			in, next = next, next.following()
			*at[int](f, in.z) = f.int(in.x)
			continue
		case mulAddFloat:
			*at[float64](f, in.z) = float64(f.float(in.x) * f.float(in.y))
			in, next = next, next.following()
			*at[float64](f, in.z) = f.float(in.x) + f.float(in.y)
			continue
		case mulSubFloat:
			*at[float64](f, in.z) = float64(f.float(in.x) * f.float(in.y))
			in, next = next, next.following()
			*at[float64](f, in.z) = f.float(in.x) - f.float(in.y)
			continue
		case mulAddComplex:
			*at[complex128](f, in.z) = f.complex(in.x) * f.complex(in.y)
			in, next = next, next.following()
			*at[complex128](f, in.z) = f.complex(in.x) + f.complex(in.y)
			continue
		case vectorLen:
			x := *at[*dense.Vec](f, in.x)
			if x == nil {
				goto call
			}
			*at[int](f, in.z) = len(x.R) + len(x.C)
			continue
		case vectorAt:
			if x := *at[*dense.Vec](f, in.x); x == nil || !get(x, f.int(in.y), at[complex128](f, in.z)) {
				goto call
			}
			continue
		case vectorSet:
			if x := *at[*dense.Vec](f, in.x); x == nil || !put(x, f.int(in.y), f.complex(in.z)) {
				goto call
			}
			continue
		case matrixAt:
			if a := *at[*dense.Mat](f, in.x); a == nil || !get(&a.Data, place(a, f.int(in.y), f.int(in.stride)), at[complex128](f, in.z)) {
				goto call
			}
			continue
		case matrixSet:
			if a := *at[*dense.Mat](f, in.x); a == nil || !put(&a.Data, place(a, f.int(in.y), f.int(in.stride)), f.complex(in.z)) {
				goto call
			}
			continue
		case quoComplex:
			if m := f.complex(in.y); imag(m) == 0 && real(m) != 0 {
				if q := overReal(f.complex(in.x), m); !math.IsNaN(real(q)) {
					*at[complex128](f, in.z) = q
					continue
				}
			}
			goto call
		case callStatic: // this is start, for the usual call
			l, t := in.link, f.thread
			c := l.callee.code.Load()
			if c == nil || l.callee.superseded() || l.in.others || f.depth >= maxDepth {
				goto call
			}
			g := t.idle[c.list]
			if g == nil || g.code != c {
				goto call
			}
			t.begin(g, f, f.depth+1)
			l.in.moveWords(g, f)
			f.pc, g.call = in.pc, in
			f, next = g, c.entry
			continue
		case leave:
			if f == first {
				return
			}
			g := f
			if g.call.link.out.others {
				goto call
			}
			f, in = g.caller, g.call
			in.link.out.moveWords(f, g)
			f.thread.pop(g)
			next = in.following()
			continue
		default:
			goto call
		}

	call: // Only here must the compiler move f and in out of the processor's registers.
		switch f.pc = in.pc; in.code {
		case callOp:
			in.op(f)
		case callStatic:
			f = in.link.start(f, in.link.callee)
			f.call, next = in, f.code.entry
			continue
		case callDynamic:
			if g := in.link.dispatch(f); g != nil {
				g.call = in
				f, next = g, g.code.entry
				continue
			}
		case leave:
			g := f
			f, in = g.caller, g.call
			in.link.out.moveWords(f, g)
			in.link.out.moveOthers(f, g)
			f.thread.pop(g)

		case quoComplex:
			*at[complex128](f, in.z) = f.complex(in.x) / f.complex(in.y)
		case appendWord:
			*at[[]int](f, in.z) = append(*at[[]int](f, in.x), f.int(in.y))
		case appendPair:
			*at[[]pair](f, in.z) = append(*at[[]pair](f, in.x), *at[pair](f, in.y))

		case callFloat:
			*at[float64](f, in.z) = (*at[floatFunc](f, in.offset))(f.float(in.x))
		case callComplex:
			*at[complex128](f, in.z) = (*at[complexFunc](f, in.offset))(f.complex(in.x))
		case callLen, vectorLen:
			*at[int](f, in.z) = (*at[lenFunc](f, in.offset))(f.pointer(in.x))
		case callAt, vectorAt:
			*at[complex128](f, in.z) = (*at[atFunc](f, in.offset))(f.pointer(in.x), f.int(in.y))
		case callAt2, matrixAt:
			*at[complex128](f, in.z) = (*at[at2Func](f, in.offset))(f.pointer(in.x), f.int(in.y), f.int(in.stride))
		case callSet, vectorSet:
			(*at[setFunc](f, in.offset))(f.pointer(in.x), f.int(in.y), f.complex(in.z))
		case callSet2, matrixSet:
			(*at[set2Func](f, in.offset))(f.pointer(in.x), f.int(in.y), f.int(in.stride), f.complex(in.z))
		case callRealAt:
			*at[float64](f, in.z) = (*at[realAtFunc](f, in.offset))(f.pointer(in.x), f.int(in.y))
		case callRealAt2:
			*at[float64](f, in.z) = (*at[realAt2Func](f, in.offset))(f.pointer(in.x), f.int(in.y), f.int(in.stride))

		default:
		}
		next = in.following()
		continue

	branch:
		if cooperative {
			takeTurn()
		}
		if f.thread.group.stopped.Load() {
			f.pc = in.pc
			panic(Stop{})
		}
	}
}
