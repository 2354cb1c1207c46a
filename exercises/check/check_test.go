package check

import (
	"fmt"
	"math"
	"math/cmplx"
	"reflect"
	"testing"

	kit "krylov/internal/test/testkit"
	"krylov/lecture"
)

func TestSmall(t *testing.T) {
	for _, size := range []float64{0, 1e-9, 1e-8} {
		Small("the error", size, 1e-8, "no hint is needed")
	}
	for _, size := range []float64{math.NaN(), math.Inf(1), 1.1e-8} {
		kit.Panics(t, func() { Small("the error", size, 1e-8, "normalise q") }, "check failed: the error is", "at most 1e-08: normalise q")
	}
	kit.Panics(t, func() { Small("the error", 0, math.NaN(), "") }, "check failed")
}

func TestThat(t *testing.T) {
	That(true, "")
	kit.Panics(t, func() { That(false, "T is not tridiagonal") }, "check failed: T is not tridiagonal")
}

// try runs an exercise that asks for twice a vector.
func try(t *testing.T, answer any) string {
	both("twice", func(t *trial, f func(vector) vector) {
		x := t.vector()
		t.small("‖y − 2x‖", f(x).Sub(x.Times(2)).Norm(), "double it")
	})
	t.Cleanup(func() { delete(exercises, "twice") })
	return Exercise("twice", answer)
}

func TestVerdicts(t *testing.T) {
	kit.Contains(t, try(t, func(x vector) vector { return x.Add(x) }), "✓ twice: passed")
	for want, answer := range map[string]any{
		"double it":                    func(x vector) vector { return x },
		"NaN":                          func(x vector) vector { return x.Times(math.NaN()) },
		"complex":                      func(x vector) vector { return lecture.NewVector(x.Real()...).Times(2) },
		"returned nil":                 func(vector) vector { return nil },
		"does not fit the problem":     func(vector) vector { return lecture.Ones(1) },
		"changes its argument 1 of 1":  func(x vector) vector { y := x.Times(2); x.Set(0, 0); return y },
		"not attempted: replace":       func(vector) vector { panic("not attempted") },
		"the answer's own panic":       func(vector) vector { panic("the answer's own panic") },
		"keep its parameters and resu": func(matrix) vector { return nil },
	} {
		kit.Panics(t, func() { try(t, answer) }, want)
	}
	kit.Panics(t, func() { Exercise("absent", nil) }, `no built-in exercise "absent"`)
}

// filled returns a result of the type in which every number is c.
func filled(typ reflect.Type, c complex128, n int) reflect.Value {
	x := lecture.Ones(n).Scale(c)
	for _, v := range []any{x, lecture.Columns(x), c, real(c), x.Real(), x.Complex()} {
		if reflect.TypeOf(v) == typ {
			return reflect.ValueOf(v)
		}
	}
	return reflect.Zero(typ)
}

func TestNoExercisePassesAConstantOrANaN(t *testing.T) {
	for name, e := range exercises {
		for _, c := range []complex128{cmplx.NaN(), 0} {
			answer := reflect.MakeFunc(e.signature, func(args []reflect.Value) (results []reflect.Value) {
				n := 1
				for _, arg := range args {
					if x, ok := arg.Interface().(vector); ok {
						n = x.Len()
					}
				}
				for typ := range e.signature.Outs() {
					results = append(results, filled(typ, c, n))
				}
				return results
			})
			t.Run(fmt.Sprint(name, c), func(t *testing.T) {
				kit.Panics(t, func() { Exercise(name, answer.Interface()) }, checkFailed)
				kit.Panics(t, func() { Stages(name, answer.Interface()) }, checkFailed)
			})
		}
	}
}

func TestMeasuresDoNotHideANaN(t *testing.T) {
	good, bad := lecture.NewVector(1, 2), lecture.NewVector(1, math.NaN())
	for name, size := range map[string]float64{
		"mismatch": mismatch(bad, good), "sine": sine(bad, good), "below": below(lecture.Columns(bad, good), 0),
	} {
		if size <= 1 {
			t.Errorf("%s is %g", name, size)
		}
	}
}
