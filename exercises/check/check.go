// Package check tests the answers to the exercises. A check tries mathematical
// properties on varied inputs, and never shows the answer. If a property fails,
// the check panics with its name, the size of the fault and a hint. That is the
// signal that both krylov grade and nbgrader understand. They also take a number
// in which a check ends for its points, which is how Stages gives partial credit.
package check

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"krylov/lecture"
	"krylov/viz"
)

// Exercise checks the answer, a function, to the built-in exercise of that name.
func Exercise(name string, answer interface{}) string { return Seeded(name, answer, 0) }

// Seeded is Exercise on other random inputs, for hidden tests.
func Seeded(name string, answer interface{}, seed int) string {
	e := lookUp(name, answer)
	var rounds []int
	for round := range e.rounds {
		rounds = append(rounds, round)
	}
	remarks := e.try(answer, seed, rounds, false)
	if !e.realOnly {
		remarks += e.try(answer, seed, rounds, true)
	}
	return "✓ " + name + ": passed" + remarks
}

// lookUp returns the exercise of that name, if the answer has its type.
func lookUp(name string, answer any) exercise {
	e, ok := exercises[name]
	That(ok, fmt.Sprintf("there is no built-in exercise %q", name))
	That(reflect.TypeOf(answer) == e.signature,
		fmt.Sprintf("the answer must have the type %v, not %T: keep its parameters and results as given", e.signature, answer))
	return e
}

// try fails unless the answer passes these rounds. It returns their remarks.
func (e exercise) try(answer any, seed int, rounds []int, isComplex bool) (remarks string) {
	for _, round := range rounds {
		t := &trial{seed: 1000 * (8*seed + round), round: round, n: 7 + round + int(uint(seed)%5), complex: isComplex}
		t.run(e, answer, seed != 0)
		remarks += t.remark
	}
	return remarks
}

// That fails a test of your own with the message, unless ok.
func That(ok bool, message string) {
	if !ok {
		panic(failure{kind: checkFailed, message: message})
	}
}

// Small fails a test of your own unless the size of what it names is at most limit.
func Small(what string, size, limit float64, hint string) {
	That(size <= limit, fmt.Sprintf("%s is %.2g, and should be at most %.0g: %s", what, size, limit, hint))
}

const checkFailed = "check failed"

// failure is the value of a check's panic. The kernel shows its verdict, without a
// trace, and above it the figure if somebody is watching.
type failure struct {
	kind, message string
	run           *comparison // nil unless a whole solver failed
}

func (f failure) Error() string                   { return f.kind + ": " + f.message }
func (f failure) Verdict() (kind, message string) { return f.kind, f.message }

// Figure draws the run that failed, or returns nil. All the work is done here.
func (f failure) Figure() *viz.Figure {
	if f.run == nil {
		return nil
	}
	return f.run.figure()
}

type exercise struct {
	signature reflect.Type
	rounds    int
	realOnly  bool
	test      func(t *trial, answer any)
	stages    []stage // nil unless it asks for a whole method
}

var exercises = map[string]exercise{}

func define[F any](name string, rounds int, realOnly bool, test func(*trial, F)) {
	exercises[name] = exercise{reflect.TypeFor[F](), rounds, realOnly, func(t *trial, answer any) { test(t, answer.(F)) }, nil}
}

// both defines an exercise for real and complex input.
func both[F any](name string, test func(*trial, F)) { define(name, 3, false, test) }

// reals defines an exercise for real input.
func reals[F any](name string, test func(*trial, F)) { define(name, 4, true, test) }

// once defines an exercise without input.
func once[F any](name string, test func(*trial, F)) { define(name, 1, true, test) }

// run makes one trial. The failure of a hidden one has no figure, which would show its input.
func (t *trial) run(e exercise, answer any, hidden bool) {
	defer func() {
		r := recover()
		if f, ok := r.(failure); ok && hidden {
			r = failure{kind: f.kind, message: f.message}
		}
		text, isText := r.(string)
		switch {
		case r == nil:
		case t.inAnswer && strings.HasPrefix(fmt.Sprint(r), "not attempted"):
			panic(failure{kind: "not attempted", message: "replace the line with panic by your code, and run both cells again"})
		case !t.inAnswer && isText:
			That(false, "the result does not fit the problem ("+strings.TrimPrefix(text, "lecture: ")+")")
		default:
			panic(r)
		}
	}()
	e.test(t, reflect.MakeFunc(e.signature, func(args []reflect.Value) []reflect.Value {
		copies := make([]reflect.Value, len(args))
		for i, arg := range args {
			copies[i] = private(arg)
		}
		t.inAnswer = true
		results := reflect.ValueOf(answer).Call(copies)
		t.inAnswer = false
		for i, arg := range args {
			// A matrix may be transformed in place and returned, as in a QR step.
			isReturned := copies[i].Type() == reflect.TypeFor[matrix]() && slices.ContainsFunc(results, copies[i].Equal)
			if !isReturned && changed(arg.Interface(), copies[i].Interface()) {
				That(false, fmt.Sprintf("the answer changes its argument %d of %d, which the caller still needs: work on a copy, such as x.Clone()", i+1, len(args)))
			}
		}
		for _, r := range results {
			That(r.Kind() != reflect.Pointer && r.Kind() != reflect.Interface || !r.IsNil(), "the answer returned nil")
		}
		return results
	}).Interface())
}

// private copies an argument, so that an answer cannot change the problem. Of an
// operator it gets only the product, unless a spy watches it.
func private(arg reflect.Value) reflect.Value {
	switch x := arg.Interface().(type) {
	case watched:
		return reflect.ValueOf(x.operator)
	case *lecture.Vector:
		return reflect.ValueOf(x.Clone())
	case lecture.Operator:
		if _, fixed := x.(*lecture.Sparse); fixed && arg.Kind() != reflect.Interface {
			return arg
		} else if arg.Kind() == reflect.Interface {
			return reflect.ValueOf(lecture.MatrixFree(x.Dim(), x.Apply))
		}
		return reflect.ValueOf(x.(*lecture.Matrix).Clone())
	}
	if arg.Kind() == reflect.Slice {
		return reflect.AppendSlice(reflect.Zero(arg.Type()), arg)
	}
	return arg
}

// changed reports whether an answer has written to its copy of a vector or a matrix.
// With a slice it may do as it likes, since Go sorts in place.
func changed(before, after any) bool {
	same := func(x, y complex128) bool { // also if both are NaN
		return cmp.Compare(real(x), real(y)) == 0 && cmp.Compare(imag(x), imag(y)) == 0
	}
	switch y := after.(type) {
	case vector:
		return !slices.EqualFunc(before.(vector).Complex(), y.Complex(), same)
	case matrix:
		x, ok := before.(matrix) // a watched operator is passed without a copy
		return ok && !slices.EqualFunc(columns(x), columns(y), func(u, v vector) bool { return !changed(u, v) })
	}
	return false
}
