package course

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"krylov/internal/kernel/eval"
	kit "krylov/internal/test/testkit"
)

// swaps says what an operator, a keyword or a name may be mistaken for.
var swaps = map[string][]string{
	"+": {"-"}, "-": {"+"}, "*": {"/"}, "/": {"*"}, "&&": {"||"}, "||": {"&&"}, "==": {"!="}, "!=": {"=="},
	"<": {"<=", ">"}, "<=": {">"}, ">": {">=", "<"}, "+=": {"=", "-="}, "continue": {"break"},
	"Add": {"Sub"}, "Sub": {"Add"}, "Apply": {"ApplyAdjoint"}, "ApplyAdjoint": {"Apply"}, "Times": {"Over"}, "Over": {"Times"},
	"Rows": {"Cols"}, "Cols": {"Rows"}, "Norm": {"FrobeniusNorm"}, "Max": {"Min"}, "Min": {"Max"}, "Ceil": {"Round"}, "Log10": {"Log"},
	"LargestReal": {"LargestModulus"}, "LargestModulus": {"LargestReal"}, "SmallestReal": {"SmallestModulus"},
	"real": {"imag"}, "tol": {"(1.5*tol)"},
}

// A mutator makes the answers that differ from a model by one slip.
type mutator struct {
	source  string
	names   []string // each is the changed line, with the change in brackets
	mutants map[string]string
}

const packageClause = "package p\n"

func mutate(t *testing.T, model string) *mutator {
	m := &mutator{source: packageClause + model, mutants: map[string]string{}}
	file, err := parser.ParseFile(token.NewFileSet(), "", m.source, 0)
	kit.Must(t, err)
	for n := range ast.Preorder(file.Decls[0].(*ast.FuncDecl).Body) {
		m.visit(n)
	}
	return m
}

func (m *mutator) text(n ast.Node) string { return m.source[n.Pos()-1 : n.End()-1] }

func (m *mutator) replace(from, to token.Pos, with string) {
	before, old, after := m.source[:from-1], m.source[from-1:to-1], m.source[to-1:]
	rest, _, _ := strings.Cut(after, "\n")
	rest, _, _ = strings.Cut(rest, "//")
	name := strings.Join(strings.Fields(fmt.Sprintf("%s⟦%s → %s⟧%s", before[strings.LastIndex(before, "\n")+1:], old, with, rest)), " ")
	for m.mutants[name] != "" {
		name += " (again)"
	}
	m.names, m.mutants[name] = append(m.names, name), strings.TrimPrefix(before, packageClause)+with+after
}

func (m *mutator) swap(at token.Pos, word string) {
	for _, other := range swaps[word] {
		m.replace(at, at+token.Pos(len(word)), other)
	}
}

func (m *mutator) visit(n ast.Node) {
	switch n := n.(type) {
	case *ast.Ident:
		m.swap(n.Pos(), n.Name)
	case *ast.BinaryExpr:
		m.swap(n.OpPos, n.Op.String())
	case *ast.BranchStmt:
		m.swap(n.Pos(), n.Tok.String())
	case *ast.UnaryExpr:
		m.replace(n.Pos(), n.X.Pos(), "")
	case *ast.BasicLit:
		if i, err := strconv.Atoi(n.Value); err == nil {
			m.replace(n.Pos(), n.End(), strconv.Itoa(i+1))
		} else if n.Kind == token.FLOAT {
			m.replace(n.Pos(), n.End(), "0.9")
		}
	case *ast.AssignStmt:
		if m.swap(n.TokPos, n.Tok.String()); n.Tok != token.DEFINE {
			m.replace(n.Pos(), n.End(), "")
		}
	case *ast.ExprStmt:
		m.replace(n.Pos(), n.End(), "")
	case *ast.IfStmt:
		m.replace(n.Cond.Pos(), n.Cond.End(), "false")
	case *ast.CallExpr:
		m.call(n)
	}
}

// call drops a scaling, an adjoint or a modulus, or swaps the factors of a product.
func (m *mutator) call(n *ast.CallExpr) {
	method, ok := n.Fun.(*ast.SelectorExpr)
	if !ok {
		return
	}
	switch name := method.Sel.Name; {
	case name == "Abs" && len(n.Args) == 1 && m.text(method.X) == "cmplx":
		m.replace(method.Pos(), method.End(), "real")
	case slices.Contains([]string{"Conj", "Abs", "Sqrt", "Adjoint"}, name) && len(n.Args) == 1:
		m.replace(method.Pos(), method.End(), "")
	case slices.Contains([]string{"Unit", "Adjoint", "Shift", "Scale", "AddScaled"}, name):
		m.replace(method.X.End(), n.End(), "")
	case name == "Dot" || name == "Mul":
		if x, y := m.text(method.X), m.text(n.Args[0]); x != y {
			m.replace(n.Pos(), n.End(), y+"."+name+"("+x+")")
		}
	}
}

// readSurvivors returns the mutants that solutions/survivors.txt accounts for, by exercise.
func readSurvivors(t *testing.T) map[string][]string {
	survivors, id, reason := map[string][]string{}, "", ""
	for line := range strings.Lines(kit.Read(t, filepath.Join(kit.Root(t), "solutions", "survivors.txt"))) {
		if heading, ok := strings.CutPrefix(line, "== "); ok {
			id, reason, _ = strings.Cut(heading, ": ")
		} else if strings.HasPrefix(line, "\t") && reason != "" {
			survivors[id] = append(survivors[id], strings.TrimSpace(line))
		}
	}
	return survivors
}

var loopHead = regexp.MustCompile(`(?m)^\t+for\b.* \{( //.*)?$`)

// bounded makes an answer panic where it would loop for ever. A count of the
// rounds, unlike a clock, gives the same verdict on a busy machine.
func bounded(code string) string {
	code = loopHead.ReplaceAllString(code, "$0\nif rounds++; rounds > 5000 { panic(`endless`) }")
	return strings.Replace(code, "// BEGIN SOLUTION", "rounds := 0; _ = rounds", 1)
}

func TestEveryMutantFailsOrIsAccountedFor(t *testing.T) {
	survivors := readSurvivors(t)
	eachBench(t, func(t *testing.T, b bench) {
		if failure := b.try(t, bounded(b.model)); failure != nil {
			t.Fatalf("the model fails once its loops are bounded: %v", failure)
		}
		m, compiled := mutate(t, b.model), 0
		for _, name := range survivors[b.ID] {
			if m.mutants[name] == "" {
				t.Errorf("solutions/survivors.txt lists what is no mutant:\n\t%s", name)
			}
		}
		for _, name := range kit.Sample(2, m.names) {
			failure, listed := b.try(t, bounded(m.mutants[name])), slices.Contains(survivors[b.ID], name)
			if failure == nil && !listed {
				t.Errorf("this passes: mend the check, or say in solutions/survivors.txt why it is right:\n\t%s", name)
			} else if failure != nil && listed {
				t.Errorf("this is listed as right, and fails with %v:\n\t%s", failure, name)
			}
			if failure == nil || failure.Kind != eval.CompileError {
				compiled++
			}
		}
		t.Logf("%d mutants compile, and %d of them are right", compiled, len(survivors[b.ID]))
	})
}
