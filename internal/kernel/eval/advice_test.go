package eval_test

import (
	"errors"
	"iter"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/kernel/eval"
	kit "krylov/internal/test/testkit"
)

const setting = `import ("fmt"; "math"; "../lecture"; "../lecture/gallery")
	A, M, q, xs, x, z, k, tolerance := gallery.Laplacian1D(3), lecture.Identity(3), lecture.Ones(3), []float64{1, 2}, 1.5, 2i, 3, 1e-8`

// cases yields the lines "code => text" of a file, each after making a new setting.
func cases(t *testing.T, k *kernel, name string) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for line := range strings.Lines(kit.Read(t, filepath.Join("testdata", name))) {
			code, want, _ := strings.Cut(line, " =>")
			k.Reset()
			k.script(setting)
			if !yield(code, strings.TrimSpace(want)) {
				return
			}
		}
	}
}

func says(got, want string) bool { return strings.Contains(got, want) && (got == "") == (want == "") }

func TestHints(t *testing.T) {
	k := newKernel(t)
	for code, want := range cases(t, k, "hints.txt") {
		_, err := k.try(code)
		if e := (*eval.Error)(nil); !errors.As(err, &e) || !says(e.Hint, want) || strings.Contains(e.Hint, "\n") || strings.Contains(e.Hint, "__") {
			t.Errorf("%s: want a hint with %q, got %v", code, want, err)
		}
	}
}

func TestAFailedCellIsNamed(t *testing.T) {
	newKernel(t).script(`a := 1; panic("x"); b := 2 !! panic --- a + b !! hint: In[1] would have defined b, but it failed
		--- func f() int { return "" } !! cannot use --- f() !! In[3] would have defined f`)
}

func TestWarnings(t *testing.T) {
	k := newKernel(t)
	for code, want := range cases(t, k, "warnings.txt") {
		got, err := k.Warnings(eval.Cell{Source: code})
		if err != nil || len(got) > 1 || !says(strings.Join(got, ""), want) {
			t.Errorf("%s: want a warning with %q, got %q, %v", code, want, got, err)
		}
	}
}

func TestAWarningIsADisplayOfItsOwnCell(t *testing.T) {
	newKernel(t).script("func f(n int) int { return n^2 }; f(3) => [warning: ^ is exclusive or in Go, so n^2 is not a power: write n*n\n" +
		"at In[1], line 1:\n    func f(n int) int { return n^2 }; f(3)\n                                ^]1 --- f(4) => 6")
}

func TestShippedCellsRaiseNoWarning(t *testing.T) {
	k, compiled := newKernel(t), 0
	for _, folder := range []string{"notebooks", "exercises", "solutions"} {
		paths, err := filepath.Glob(filepath.Join(kit.Root(t), folder, "*.ipynb"))
		kit.Must(t, err)
		for _, path := range paths {
			nb, err := notebook.Read(path)
			kit.Must(t, err)
			k.Reset()
			for _, c := range nb.Cells {
				if c.Type != notebook.Code || c.HasTag("skip-execution") || c.HasTag("raises-exception") {
					continue
				}
				if warnings, err := k.Warnings(eval.Cell{Name: filepath.Base(path), Source: c.Source}); warnings != nil || err != nil {
					t.Errorf("%s warns of %q, error %v, in\n%s", path, warnings, err, c.Source)
				}
				compiled++
			}
		}
	}
	if compiled < 100 {
		t.Errorf("only %d cells were found", compiled)
	}
}

func TestStaleLiterals(t *testing.T) {
	note := func(made, name, by string) string {
		return "[warning: a function made in " + made + " still uses the old " + name + ", which " + by + " has changed: run " + made + " again]"
	}
	for name, script := range map[string]string{
		"constant": `const tol = 1e-3 --- f := func() float64 { return tol } --- const tol = 1e-3 --- f() => 0.001 --- const tol = 1e-9
			--- f() + f() => ` + note("In[2]", "tol", "In[5]") + `0.002 --- f := func() float64 { return tol } --- f() => 1e-09`,
		"derived":            `const a = 1; const b = 2 * a; f := func() int { return b } --- const a = 5 --- f() => ` + note("In[1]", "b", "In[2]") + "2",
		"now a variable":     `const n = 1; f := func() int { return n } --- n := 2 --- f() => ` + note("In[1]", "n", "In[2]") + "1",
		"type":               `type T int; f := func() any { return T(7) / 2 } --- type T float64 --- f() => ` + note("In[1]", "T", "In[2]") + "3",
		"from a function":    `const c = 1; func mk() func() int { return func() int { return c } } --- f := mk() --- const c = 2 --- f() => ` + note("In[2]", "c", "In[3]") + "1",
		"retyped variable":   `v := 1; func mk() func() any { return func() any { return v } }; f := mk() --- v := "s" --- f() => ` + note("In[1]", "v", "In[2]") + "1",
		"generic":            `const c = 1; func g[T int](x T) T { return x + c }; f := func() int { return g(1) } --- const c = 2 --- f() => ` + note("In[1]", "c", "In[2]") + "2",
		"through a function": `const a = 1; const b = 2 * a; func g() int { return b }; f := func() int { return g() } --- const a = 5 --- f() => 10`,
		"hidden":             `const c = 1; func mk(c int) func() int { return func() int { return c } }; f, g := mk(7), func(c int) int { return c } --- const c = 2 --- f() + g(1) => 8`,
		"not reached":        `const n = 1; f := func() int { return n } --- panic(0); n := 2 !! panic --- f() => 1`,
	} {
		t.Run(name, func(t *testing.T) { newKernel(t).script(script) })
	}
}

func TestHelp(t *testing.T) {
	k := assisted(t)
	for code, want := range map[string]string{"?lecture.NewArnoldi": "NewArnoldi starts the process", " A.Apply?\n": "func (s *Sparse) Apply", "??p.Norm()": "by Pythagoras",
		"? θ0": "var θ0 int", "?strings.Repeat": "func Repeat(", "?viz": "Package viz", "?display.Update": "replaces that output", "?": "%time",
		"?viz.Figure.Labels": "func (f *Figure) Labels(", "?(*viz.Figure).Labels": "func (f *Figure) Labels(", "?lecture.Operator.Apply": "Apply func(x *Vector)", "?len": "func len(",
		"lecture.Matrix.Col?": "returns column j", "?lecture.Pair.Residual": "as the method that made"} {
		got, err := k.try(code)
		kit.Must(t, err)
		kit.Contains(t, got, want)
	}
	k.script("?A.Aply !! did you mean A.Apply? --- strings.Repeat !! undefined")
}

func TestTime(t *testing.T) {
	k := newKernel(t)
	k.script(`import ("fmt"; "time")`)
	for code, want := range map[string]string{
		"%time x := 2\nx * 3":                                           "T\n6",
		"fmt.Print(1)\n%time 5 % 3":                                     "1T\n2",
		"%time var y = 1; fmt.Print(y)":                                 "T\n1",
		"%time for i := range 2 {\nfmt.Print(i)\n}\n%time fmt.Print(2)": "01T\n2T\n",
		"%%time\nfmt.Print(1)\nfmt.Print(2)":                            "12T\n",
		"%time\nfunc f() int { return 4 }\nf()":                         "T\n4",
		"// why\n%time time.Sleep(0) // not":                            "T\n",
		"s := `\n%time`; len(s)":                                        "6",
		"func g(time int) int { return 7 %time }; g(4)":                 "3",
	} {
		got, err := k.try(code)
		if got = regexp.MustCompile(`Wall time: [\d.]{1,4}[nµm]?s`).ReplaceAllString(got, "T"); got != want || err != nil {
			t.Errorf("%s\ngave %q, %v", code, got, err)
		}
	}
	pieces, err := eval.Outline(eval.Cell{Source: "%%time\n%time x := 1"})
	if none, errOfQuestion := eval.Outline(eval.Cell{Source: "?x"}); err != nil || len(pieces) != 1 || pieces[0].Text != "x := 1" || none != nil || errOfQuestion != nil {
		t.Errorf("the outlines are %v, %v and %v, %v", pieces, err, none, errOfQuestion)
	}
}

func TestAFailingCheckRepeatsTheWarning(t *testing.T) {
	const slip = "func total(n int) (t int) { for i := range n { t := t + i; _ = t }; return }"
	const warning = "warning: := makes a new t inside these braces"
	for name, c := range map[string]struct {
		cells   []string
		repeats bool
	}{
		"in the function":          {[]string{slip, "func f() int { return total(3) }"}, true},
		"in a literal":             {[]string{"f := func() (t int) { for range 3 { t := t + 1; _ = t }; return }"}, true},
		"in a later cell":          {[]string{"t := 0; func f() int { return t }", "for range 3 { t := t + 1; _ = t }"}, true},
		"mended":                   {[]string{slip, "func f() int { return total(3) }", "func total(int) int { return 0 }"}, false},
		"in an unrelated function": {[]string{slip + "; func f() int { return 0 }"}, false},
	} {
		k := newKernel(t)
		for _, cell := range c.cells {
			_, err := k.try(cell)
			kit.Must(t, err)
		}
		_, err := k.try(`import "../exercises/check"; check.That(f() == 3, "the sum is wrong")`)
		if err == nil || !strings.Contains(err.Error(), "the sum is wrong") || strings.Contains(err.Error(), warning) != c.repeats {
			t.Errorf("%s: %v", name, err)
		}
	}
}
