package course

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
	"krylov/internal/kernel/eval"
	kit "krylov/internal/test/testkit"
)

// A typed notebook is the program of its cells, with the type of every name.
type typed struct {
	fset   *token.FileSet
	file   *ast.File
	info   *types.Info
	scope  *types.Scope
	cells  [][]ast.Stmt        // without what only shows a result
	global map[*types.Var]bool // what later cells can see
}

func typeNotebook(t *testing.T, nb *notebook.Notebook) *typed {
	text, err := program(nb)
	kit.Must(t, err)
	files, err := exports()
	kit.Must(t, err)
	n := &typed{fset: token.NewFileSet(), global: map[*types.Var]bool{}, info: &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}, Scopes: map[ast.Node]*types.Scope{}}}
	n.file, err = parser.ParseFile(n.fset, "", text, 0)
	kit.Must(t, err)
	config := types.Config{Importer: relative{importer.ForCompiler(n.fset, "gc", func(path string) (io.ReadCloser, error) { return os.Open(files[path]) })}}
	pkg, err := config.Check("main", n.fset, []*ast.File{n.file}, n.info)
	kit.Must(t, err)
	n.scope = pkg.Scope()
	for list := n.file.Decls[len(n.file.Decls)-1].(*ast.FuncDecl).Body.List; len(list) > 0; {
		next, ok := list[len(list)-1].(*ast.BlockStmt)
		if !ok {
			break
		}
		list = next.List
		for _, name := range n.info.Scopes[next].Names() {
			if v, ok := n.info.Scopes[next].Lookup(name).(*types.Var); ok {
				n.global[v] = true
			}
		}
		n.cells = append(n.cells, slices.DeleteFunc(slices.Clone(list), n.onlyShows))
	}
	return n
}

func (n *typed) text(node ast.Node) string {
	var b strings.Builder
	_ = format.Node(&b, n.fset, node) // a parsed node can be written
	return b.String()
}

var (
	showing   = regexp.MustCompile(`^(\{|_ = |nextCell\(|show\(|fmt\.Print|viz\.)`)
	basisSize = regexp.MustCompile(`Size: (\d)\b`)
)

func (n *typed) onlyShows(s ast.Stmt) bool { return showing.MatchString(n.text(s)) }

// variables returns those that the statements define or use, in order.
func (n *typed) variables(statements ...ast.Stmt) (list []*types.Var) {
	for _, s := range statements {
		for part := range ast.Preorder(s) {
			name, _ := part.(*ast.Ident)
			if v, ok := n.info.ObjectOf(name).(*types.Var); ok && n.global[v] && !slices.Contains(list, v) {
				list = append(list, v)
			}
		}
	}
	return list
}

// defined returns the variables that a statement adds to the notebook.
func (n *typed) defined(s ast.Stmt) []*types.Var {
	return slices.DeleteFunc(n.variables(s), func(v *types.Var) bool { return v.Pos() < s.Pos() })
}

// slice returns the statements up to that cell which make the outputs, with the
// inputs renamed to in0, in1 and so on, and then the ending. It reports whether
// every input is read.
func (n *typed) slice(cell int, inputs, outputs []*types.Var, ending string) (code string, whole bool) {
	needed, code := slices.Clone(outputs), ending
	for _, s := range slices.Backward(slices.Concat(n.cells[:cell+1]...)) {
		defined := n.defined(s)
		changed := defined
		if len(defined) == 0 {
			changed = n.variables(s)
		}
		for i, v := range inputs {
			if slices.Contains(defined, v) {
				code = fmt.Sprintf("{\n%[1]s := in%[2]d; _ = %[1]s\n%[3]s\n}", v.Name(), i, code)
			}
		}
		if slices.ContainsFunc(changed, func(v *types.Var) bool { return slices.Contains(needed, v) && !slices.Contains(inputs, v) }) {
			for _, v := range defined {
				code = "_ = " + v.Name() + "\n" + code
			}
			needed, code = append(needed, n.variables(s)...), "{\n"+n.text(s)+"\n"+code+"\n}"
		}
	}
	return code, !slices.ContainsFunc(inputs, func(v *types.Var) bool { return !slices.Contains(needed, v) })
}

func typeName(t types.Type) string { return types.TypeString(t, (*types.Package).Name) }

// alike reports whether two types are the same, or are both matrices of some kind.
func alike(a, b types.Type) bool {
	isMatrix := func(t types.Type) bool { return types.NewMethodSet(t).Lookup(nil, "Dim") != nil }
	return typeName(a) == typeName(b) || isMatrix(a) && isMatrix(b)
}

// matchings returns every way to give each wanted variable another of those offered.
func matchings(wanted, offered []*types.Var) (all [][]*types.Var) {
	if len(wanted) == 0 {
		return [][]*types.Var{nil}
	}
	for _, rest := range matchings(wanted[1:], offered) {
		for _, v := range offered {
			if alike(wanted[0].Type(), v.Type()) && !slices.Contains(rest, v) {
				all = append(all, append([]*types.Var{v}, rest...))
			}
		}
	}
	return all
}

func joined(vars []*types.Var, name func(i int, v *types.Var) string) string {
	var names []string
	for i, v := range vars {
		names = append(names, name(i, v))
	}
	return strings.Join(names, ", ")
}

// sizes returns the literals that may be the size of an example's basis.
func (n *typed) sizes(statements []ast.Stmt) []string {
	sizes := []string{"2"}
	for _, s := range statements {
		for _, m := range basisSize.FindAllStringSubmatch(n.text(s), -1) {
			sizes = append(sizes, m[1])
		}
	}
	return sizes
}

// renamedCells returns the bodies that a cell gives to a function, when some of
// its variables are taken for the parameters and some for the results.
func (n *typed) renamedCells(params, results []*types.Var) (bodies []string) {
	for cell, statements := range n.cells {
		vars := n.variables(statements...)
		offered := slices.Clone(vars)
		for _, size := range n.sizes(statements) {
			offered = append(offered, types.NewVar(0, nil, size, types.Typ[types.Int]))
		}
		for _, outputs := range matchings(results, offered) {
			ending := "return " + joined(outputs, func(_ int, v *types.Var) string { return v.Name() })
			for _, inputs := range matchings(params, vars) {
				if code, whole := n.slice(cell, inputs, outputs, ending); whole {
					bodies = append(bodies, code)
				}
			}
		}
	}
	return bodies
}

// renamedFunctions returns the bodies that call a function of the notebook, with
// the parameters and results in any order.
func (n *typed) renamedFunctions(params, results []*types.Var) (bodies []string) {
	for _, object := range n.info.Defs {
		v, _ := object.(*types.Var)
		if object == nil || !n.global[v] && object.Parent() != n.scope {
			continue
		}
		f, ok := object.Type().(*types.Signature)
		if !ok {
			continue
		}
		own := slices.Collect(f.Results().Variables())
		for _, args := range matchings(slices.Collect(f.Params().Variables()), params) {
			for _, outputs := range matchings(results, own) {
				names := joined(own, func(i int, _ *types.Var) string { return fmt.Sprint("out", i) })
				code := fmt.Sprintf("%s := %s(%s)\n_ = []any{%[1]s}\nreturn %[4]s", names, object.Name(),
					joined(args, func(_ int, v *types.Var) string { return fmt.Sprint("in", slices.Index(params, v)) }),
					joined(outputs, func(_ int, v *types.Var) string { return fmt.Sprint("out", slices.Index(own, v)) }))
				if code, _ = n.slice(len(n.cells)-1, nil, []*types.Var{v}, code); len(args) == len(params) {
					bodies = append(bodies, code)
				}
			}
		}
	}
	return bodies
}

// A target is an exercise with the type of its answer.
type target struct {
	*sheet.Exercise
	params, results []*types.Var
}

func targets(t *testing.T) (all []target) {
	for _, s := range masters(t) {
		master := typeNotebook(t, s.Master)
		for _, e := range s.Exercises {
			if !e.Manual {
				name := regexp.MustCompile(`", (\w+)\)`).FindStringSubmatch(e.Cell.Source)[1]
				f := master.scope.Lookup(name).Type().(*types.Signature)
				all = append(all, target{e, slices.Collect(f.Params().Variables()), slices.Collect(f.Results().Variables())})
			}
		}
	}
	return all
}

// copies returns, by exercise, code of the lesson that earns its points once renamed.
func copies(t *testing.T, lesson *notebook.Notebook, targets []target) map[string]string {
	n, s, found := typeNotebook(t, lesson), eval.New(), map[string]string{}
	defer s.Close()
	declarations := "import \"../exercises/check\"\n"
	for _, d := range n.file.Decls[:len(n.file.Decls)-1] {
		declarations += n.text(d) + "\n"
	}
	kit.Must(t, runCode(t.Context(), s, declarations))
	for _, e := range targets {
		check := regexp.MustCompile(`check\.(Exercise|Stages)`).FindString(e.Cell.Source) // either fails if it gives no points
		head := fmt.Sprintf("%s(%q, func(%s) (%s) {\n", check, e.ID,
			joined(e.params, func(i int, v *types.Var) string { return fmt.Sprint("in", i, " ", typeName(v.Type())) }),
			joined(e.results, func(_ int, v *types.Var) string { return typeName(v.Type()) }))
		bodies := slices.Concat(n.renamedFunctions(e.params, e.results), n.renamedCells(e.params, e.results))
		slices.Sort(bodies)
		for _, body := range slices.Compact(bodies) {
			if !n.mentions(body, e.Forbidden) && runCode(t.Context(), s, head+body+"\n})") == nil {
				found[e.ID] = body
				break
			}
		}
	}
	return found
}

// mentions reports whether the code, or a function that it calls, uses one of the names.
func (n *typed) mentions(code string, names []string) bool {
	for _, d := range slices.Backward(n.file.Decls) {
		if f, ok := d.(*ast.FuncDecl); ok && strings.Contains(code, f.Name.Name+"(") {
			code += n.text(f)
		}
	}
	return len(names) > 0 && regexp.MustCompile(`\.(`+strings.Join(names, "|")+`)\b`).MatchString(code)
}

func TestNoLessonCellEarnsMoreThanAPoint(t *testing.T) {
	dear := slices.DeleteFunc(targets(t), func(e target) bool { return e.Points <= 1 })
	some(t, 1, "notebooks", func(t *testing.T, _ string, nb *notebook.Notebook) {
		for id, code := range copies(t, nb, dear) {
			t.Errorf("this passes %s:\n%s", id, regexp.MustCompile(`(?m)^([{}]|_ = .*)\n`).ReplaceAllString(code+"\n", ""))
		}
	})
}

func TestCopiesAreFound(t *testing.T) {
	all := targets(t)
	const start = "import (\n\t\"../lecture\"\n)\nA, u := lecture.Identity(3), lecture.Ones(3)\n"
	for code, want := range map[string]string{
		"y := A.Apply(u)\nrho := u.Dot(y) / u.Dot(u)\nr := y.AddScaled(-rho, u)\nr":                                          "rayleigh-residual",
		"y := A.Apply(u)\nrho := u.Dot(y)\nr := y.AddScaled(-rho, u)\nr":                                                     "",
		"k, x := 5, u.Unit()\nfor i := 0; i < k; i++ {\n\tx = A.Apply(x).Unit()\n}\nx":                                       "power-method",
		"func cayley(z complex128) complex128 { return (z + 2) / (z - 2) }\nA.Apply(u)":                                      "stability-map",
		"pole := 2 + 0i\ncayley := func(z complex128) complex128 { return (z + pole) / (z - pole) }\nA.Apply(u)":             "stability-map",
		"M := lecture.NewMatrix([][]float64{{3, 0, 0, 0}, {0, 2, 6, -2}, {0, 0, 2, 2}, {0, 0, 0, 2}})\nx := lecture.Ones(4)": "exact-shifts-fail",
	} {
		if got := strings.Join(slices.Collect(maps.Keys(copies(t, oneCell(start+code), all))), " "); got != want {
			t.Errorf("%q passes %q, want %q", code, got, want)
		}
	}
}
