package fast_test

import (
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"krylov/internal/kernel/display"
	"krylov/internal/kernel/eval"
	kit "krylov/internal/test/testkit"
)

var (
	firstSeed = flag.Int("seed", 0, "the seed of the first generated program")
	programs  = flag.Int("programs", kit.Sweep(len(carriers), 100), "the number of generated programs of each kind")
	compiled  = flag.String("compiled", "", "a file with what they print, for where there is no compiler")
)

const imports = `import ("encoding/json"; "fmt"; "io"; "math"; "math/cmplx"; "reflect"; "slices"; "sort"; "strings"
	"gonum.org/v1/gonum/mat"; "krylov/lecture")` + "\n"

// prelude is the first cell, and the start of the compiled file.
const prelude = imports + common + everything + ordinary + "var _, _, _ = cmplx.Abs, slices.Max[[]int], strings.Repeat\n"

// A program is declarations and a function's body for the compiler, and several ways to type the same into cells.
type program struct {
	name, declarations, body string
	ways                     map[string][]string
}

func generated() []program {
	var all []program
	if *firstSeed == 0 { // these have no seed
		all = kit.Sample(12, namePrograms())
	}
	for i := range *programs {
		all = append(all, statementProgram(*firstSeed+i), typeProgram(*firstSeed+i))
	}
	return all
}

type printed struct{ strings.Builder }

func (p *printed) Stream(_, text string) { p.WriteString(text) }
func (*printed) Display(display.Data)    {}

func try(t *testing.T, s *eval.Session, cells ...string) (string, error) {
	var out printed
	for _, cell := range cells {
		if _, err := s.Run(t.Context(), eval.Cell{Name: "In", Source: cell}, &out); err != nil {
			return out.String(), err
		}
	}
	return out.String(), nil
}

func run(t *testing.T, s *eval.Session, cells ...string) string {
	t.Helper()
	out, err := try(t, s, cells...)
	kit.Must(t, err)
	return out
}

// compile runs the generated programs with go run, and returns what they print, with a form feed after each.
func compile(t *testing.T, flags ...string) string {
	source, calls := "package main\n"+prelude, ""
	for i, p := range generated() {
		source += fmt.Sprintf("%s\nfunc f%d() {\n%s\n}\n", p.declarations, i, p.body)
		calls += fmt.Sprintf("f%d(); fmt.Print(\"\\f\")\n", i)
	}
	file := kit.Write(t, filepath.Join(t.TempDir(), "main.go"), source+"func main() {\n"+calls+"}\n")
	return kit.Output(t, "go", slices.Concat([]string{"run", "-gcflags=-N -l"}, flags, []string{file})...)
}

func TestGeneratedProgramsPrintWhatTheCompiledOnesPrint(t *testing.T) {
	var wants []string
	if *compiled != "" {
		wants = strings.Split(kit.Read(t, *compiled), "\f")
	} else {
		wants = strings.Split(compile(t), "\f")
	}
	s := newSession(t)
	for i, p := range generated() {
		for way, cells := range p.ways {
			s.Reset()
			got, err := try(t, s, append([]string{prelude}, cells...)...)
			if err != nil || got != wants[i] || got == "" {
				t.Errorf("%s, %s:\n%s\n%s\nprints\n%s%v\nand when compiled\n%s", p.name, way, p.declarations, p.body, got, err, wants[i])
			}
		}
	}
}
