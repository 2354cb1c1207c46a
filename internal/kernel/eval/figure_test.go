package eval_test

import (
	"context"
	"io"
	"strings"
	"testing"

	"krylov/internal/kernel/eval"
	kit "krylov/internal/test/testkit"
)

// watcher is the output of a notebook that somebody sits at.
type watcher struct{ *kernel }

func (watcher) Prompt(context.Context) (string, error) { return "", io.EOF }

// solvers defines a Lanczos and a Davidson that take a wrong vector at one step, or stop too soon.
const solvers = `import ("../exercises/check"; "../lecture")
type vector = *lecture.Vector
func lanczos(spoilt int, lax float64) func(lecture.Operator, vector, int, float64) (vector, *lecture.Matrix) {
	return func(A lecture.Operator, p vector, k int, tol float64) (vector, *lecture.Matrix) {
		V, W := lecture.ZeroMatrix(p.Len(), 0), lecture.ZeroMatrix(p.Len(), 0)
		for step := 1; ; step++ {
			if step == spoilt {
				p = lecture.Ones(p.Len())
			}
			for range 2 {
				p = p.Sub(V.Apply(V.ApplyAdjoint(p)))
			}
			V, p = V.Append(p.Unit()), A.Apply(p.Unit())
			W = W.Append(p)
			best := V.Adjoint().Mul(W).Eigen().Best(lecture.LargestReal, k)
			X := V.Mul(best.Vectors())
			if W.Mul(best.Vectors()).Sub(X.Mul(lecture.Diag(best.Values()))).Norm() <= lax*tol {
				return best.Values(), X
			}
		}
	}
}
func davidson(A lecture.Operator, b vector, k int, tol float64, d vector) (vector, *lecture.Matrix) {
	return lanczos(0, 1)(A, b, k, tol)
}`

func TestAFailedSolverIsDrawnForAWatcherAlone(t *testing.T) {
	k := newKernel(t)
	k.script(solvers)
	for _, c := range []struct {
		code, mark   string
		fails, drawn bool
	}{
		{`check.Exercise("own-lanczos", lanczos(4, 1))`, "product 4, the first that differs", true, true},
		{`check.Exercise("own-davidson", davidson)`, "product 2, the first that differs", true, true},
		{`check.Exercise("own-lanczos", lanczos(0, 1e4))`, "", true, true},
		{`check.Seeded("own-lanczos", lanczos(4, 1), 77)`, "", true, false},
		{`check.Stages("own-lanczos", lanczos(4, 1))`, "product 4, the first that differs", true, true},
		{`check.That(false, "no solver")`, "", true, false},
		{`check.That(true, "")`, "", false, false},
	} {
		shown, graded := k.try(c.code)
		if shown != "" || (graded != nil) != c.fails {
			t.Fatalf("%s shows %q to nobody, with the error %v", c.code, shown, graded)
		}
		_, err := k.Run(t.Context(), eval.Cell{Name: "In[9]", Source: c.code}, watcher{k})
		if c.fails && (err == nil || err.Error() != graded.Error()) {
			t.Errorf("%s gives %v, but in grading %v", c.code, err, graded)
		}
		shown = k.shown.String()
		if (shown != "") != c.drawn || strings.Contains(shown, "differs") != (c.mark != "") {
			t.Errorf("%s shows %q", c.code, shown)
		} else if c.drawn {
			kit.Contains(t, shown, "ours", "yours", c.mark)
		}
	}
}

func TestTheRunThatCostAStageIsDrawn(t *testing.T) {
	k := newKernel(t)
	k.script(solvers)
	k.script(`func withFixedTolerance(A lecture.Operator, b vector, k int, tol float64) (vector, *lecture.Matrix) {
		return lanczos(0, 1)(A, b, k, min(tol, 1e-8))
	}`)
	for answer, want := range map[string]string{"lanczos(0, 1)": "6", "withFixedTolerance": "5"} {
		k.shown.Reset()
		result, err := k.Run(t.Context(), eval.Cell{Source: `check.Stages("own-lanczos", ` + answer + `)`}, watcher{k})
		kit.Must(t, err)
		if got := result.Data["text/plain"]; got != want || strings.Contains(k.shown.String(), "yours") != (want == "5") {
			t.Errorf("%s earns %v, and shows %q", answer, got, k.shown.String())
		}
	}
}
