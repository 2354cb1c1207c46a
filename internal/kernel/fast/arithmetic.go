package fast

import (
	"cmp"
	"go/token"
	"reflect"
)

type (
	integer interface {
		int | int8 | int16 | int32 | int64 | uint | uint8 | uint16 | uint32 | uint64 | uintptr
	}
	float   interface{ float32 | float64 }
	numeric interface {
		integer | float | complex64 | complex128
	}
)

// basic makes the ops of one basic type: z = x ∘ y, and so on. What the type
// lacks is nil, and so is the op for an operator that it lacks.
//
// The small makers must not be inlined: in the copy of a closure that this makes, the compiler inlines nothing.
type basic struct {
	binary   func(o token.Token, z, x, y reg) op
	unary    func(o token.Token, z, x reg) op
	shift    func(o token.Token, z, x reg, count operand) op
	compare  func(o token.Token, z, x, y reg) op
	extremum func(builtin string, z, x, y reg) op
	convert  func(to reflect.Kind, z, x reg) op
}

var basics = map[reflect.Kind]basic{
	reflect.Int: integers[int](), reflect.Uint: integers[uint](), reflect.Uintptr: integers[uintptr](),
	reflect.Int8: integers[int8](), reflect.Uint8: integers[uint8](),
	reflect.Int16: integers[int16](), reflect.Uint16: integers[uint16](),
	reflect.Int32: integers[int32](), reflect.Uint32: integers[uint32](),
	reflect.Int64: integers[int64](), reflect.Uint64: integers[uint64](),
	reflect.Float32: floats[float32](), reflect.Float64: floats[float64](),
	reflect.Complex64:  {binary: arithmetic[complex64], unary: negate[complex64], compare: equality[complex64], convert: convertComplex[complex64]},
	reflect.Complex128: {binary: arithmetic[complex128], unary: negate[complex128], compare: equality[complex128], convert: convertComplex[complex128]},
	reflect.String:     {binary: concatenate, compare: ordering[string], extremum: extremum[string]},
	reflect.Bool:       {unary: not, compare: equality[bool]},
}

func integers[T integer]() basic {
	return basic{integral[T], complement[T], shift[T], ordering[T], extremum[T], convertFrom[T]}
}

func floats[T float]() basic {
	return basic{arithmetic[T], negate[T], nil, ordering[T], extremum[T], convertFrom[T]}
}

//go:noinline
func arithmetic[T numeric](o token.Token, z, x, y reg) op {
	switch o {
	case token.ADD:
		return func(f *frame) { *at[T](f, z) = *at[T](f, x) + *at[T](f, y) }
	case token.SUB:
		return func(f *frame) { *at[T](f, z) = *at[T](f, x) - *at[T](f, y) }
	case token.MUL:
		return func(f *frame) { *at[T](f, z) = *at[T](f, x) * *at[T](f, y) }
	case token.QUO:
		return func(f *frame) { *at[T](f, z) = *at[T](f, x) / *at[T](f, y) }
	}
	return nil
}

// overReal returns n/m for a real m, unless that has a NaN. It takes Go's own steps
// less one division, so that zeros and infinities come out the same.
func overReal(n, m complex128) complex128 {
	ratio := imag(m) * real(m)
	return complex((real(n)+imag(n)*ratio)/real(m), (imag(n)-real(n)*ratio)/real(m))
}

func integral[T integer](o token.Token, z, x, y reg) op {
	switch o {
	case token.REM:
		return func(f *frame) { *at[T](f, z) = *at[T](f, x) % *at[T](f, y) }
	case token.AND:
		return func(f *frame) { *at[T](f, z) = *at[T](f, x) & *at[T](f, y) }
	case token.OR:
		return func(f *frame) { *at[T](f, z) = *at[T](f, x) | *at[T](f, y) }
	case token.XOR:
		return func(f *frame) { *at[T](f, z) = *at[T](f, x) ^ *at[T](f, y) }
	case token.AND_NOT:
		return func(f *frame) { *at[T](f, z) = *at[T](f, x) &^ *at[T](f, y) }
	}
	return arithmetic[T](o, z, x, y)
}

func concatenate(_ token.Token, z, x, y reg) op {
	return func(f *frame) { *at[string](f, z) = *at[string](f, x) + *at[string](f, y) }
}

// shift takes a count that is an int64 or a uint64.
func shift[T integer](o token.Token, z, x reg, count operand) op {
	if count.typ.Kind() == reflect.Int64 {
		return shiftBy[T, int64](o, z, x, count.reg)
	}
	return shiftBy[T, uint64](o, z, x, count.reg)
}

func shiftBy[T, C integer](o token.Token, z, x, count reg) op {
	if o == token.SHL {
		return func(f *frame) { *at[T](f, z) = *at[T](f, x) << *at[C](f, count) }
	}
	return func(f *frame) { *at[T](f, z) = *at[T](f, x) >> *at[C](f, count) }
}

//go:noinline
func negate[T numeric](_ token.Token, z, x reg) op {
	return func(f *frame) { *at[T](f, z) = -*at[T](f, x) }
}

//go:noinline
func complement[T integer](o token.Token, z, x reg) op {
	if o == token.XOR {
		return func(f *frame) { *at[T](f, z) = ^*at[T](f, x) }
	}
	return negate[T](o, z, x)
}

//go:noinline
func not(_ token.Token, z, x reg) op {
	return func(f *frame) { *at[bool](f, z) = !*at[bool](f, x) }
}

//go:noinline
func equality[T comparable](o token.Token, z, x, y reg) op {
	if o == token.EQL {
		return func(f *frame) { *at[bool](f, z) = *at[T](f, x) == *at[T](f, y) }
	}
	return func(f *frame) { *at[bool](f, z) = *at[T](f, x) != *at[T](f, y) }
}

func ordering[T cmp.Ordered](o token.Token, z, x, y reg) op {
	switch o {
	case token.LSS:
		return func(f *frame) { *at[bool](f, z) = *at[T](f, x) < *at[T](f, y) }
	case token.LEQ:
		return func(f *frame) { *at[bool](f, z) = *at[T](f, x) <= *at[T](f, y) }
	case token.GTR:
		return ordering[T](token.LSS, z, y, x)
	case token.GEQ:
		return ordering[T](token.LEQ, z, y, x)
	}
	return equality[T](o, z, x, y)
}

//go:noinline
func extremum[T cmp.Ordered](builtin string, z, x, y reg) op {
	if builtin == "min" {
		return func(f *frame) { *at[T](f, z) = min(*at[T](f, x), *at[T](f, y)) }
	}
	return func(f *frame) { *at[T](f, z) = max(*at[T](f, x), *at[T](f, y)) }
}

func convertFrom[S integer | float](to reflect.Kind, z, x reg) op {
	switch to {
	case reflect.Int:
		return conversion[S, int](z, x)
	case reflect.Int8:
		return conversion[S, int8](z, x)
	case reflect.Int16:
		return conversion[S, int16](z, x)
	case reflect.Int32:
		return conversion[S, int32](z, x)
	case reflect.Int64:
		return conversion[S, int64](z, x)
	case reflect.Uint:
		return conversion[S, uint](z, x)
	case reflect.Uint8:
		return conversion[S, uint8](z, x)
	case reflect.Uint16:
		return conversion[S, uint16](z, x)
	case reflect.Uint32:
		return conversion[S, uint32](z, x)
	case reflect.Uint64:
		return conversion[S, uint64](z, x)
	case reflect.Float32:
		return conversion[S, float32](z, x)
	case reflect.Float64:
		return conversion[S, float64](z, x)
	}
	return nil
}

//go:noinline
func convertComplex[S complex64 | complex128](to reflect.Kind, z, x reg) op {
	if to == reflect.Complex64 {
		return func(f *frame) { *at[complex64](f, z) = complex64(*at[S](f, x)) }
	}
	return func(f *frame) { *at[complex128](f, z) = complex128(*at[S](f, x)) }
}

//go:noinline
func conversion[S, T integer | float](z, x reg) op {
	return func(f *frame) { *at[T](f, z) = T(*at[S](f, x)) }
}
