package hint

import (
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"
)

const (
	curve    = "viz.Plot(title, xLabel, yLabel).Line(label, x, y)"
	dots     = "viz.Plot(title, xLabel, yLabel).Points(label, x, y)"
	triangle = "a loop over i and j with A.Set(i, j, 0) for the other entries"
	heat     = "viz.Plot(title, xLabel, yLabel).Heat(label, x, y, Z)"
)

// foreignValues and foreignFunctions are names from MATLAB and Python, with what
// to write for them. A function that differs from one of math, cmplx or lecture
// only in its capitals, such as sqrt, needs no entry.
var (
	foreignValues = map[string]string{
		"True": "true", "False": "false", "None": "nil", "null": "nil", "pi": "math.Pi", "inf": "math.Inf(1)", "Inf": "math.Inf(1)",
		"nan": "math.NaN()", "NaN": "math.NaN()", "float": "float64", "double": "float64",
		"end": "len(xs)-1 for the last index, and } to end a block",
		"np":  "lecture for vectors and matrices, and math for functions", "plt": "viz.Plot(title, xLabel, yLabel)",
	}
	foreignFunctions = map[string]string{
		"zeros": "lecture.ZeroVector(n), lecture.ZeroMatrix(rows, cols) or make([]float64, n)", "eye": "lecture.Identity(n)",
		"randn": "lecture.RandomVector(n, seed)", "rand": "lecture.RandomVector(n, seed)", "linspace": "gallery.Linspace(a, b, n)",
		"eig": "A.Eigen()", "inv": "x, err := A.Solve(b)", "svd": "U, sigma, V := A.SVD(), or A.SingularValues()", "kron": "lecture.Kron(A, B)", "disp": "fmt.Println or Display",
		"printf": "fmt.Printf", "fprintf": "fmt.Printf", "sprintf": "fmt.Sprintf", "str": "fmt.Sprint", "ln": "math.Log",
		"sum": "floats.Sum(xs), or a loop", "sort": "sort.Float64s(xs)", "sorted": "sort.Float64s(xs)",
		"qr": "Q, R := A.QR()", "eigh": "A.Eigen()", "eigvals": "A.Eigen()", "eigsh": "lecture.Eigs", "mod": "i % n, or math.Mod(x, y)",
		"plot": curve, "semilogy": curve + ".LogY()", "semilogx": curve + ".LogX()", "loglog": curve + ".LogX().LogY()",
		"scatter": dots, "figure": "viz.Plot(title, xLabel, yLabel)",
		"imagesc": "viz.Picture(M)", "imshow": "viz.Picture(M)", "matshow": "viz.Picture(M)", "spy": "viz.Pattern(A)",
		"pcolor": heat, "pcolormesh": heat, "surf": heat, "contour": heat + ".Contours()", "contourf": heat + ".Contours()",
		"subplot": "viz.Beside(f, g), or viz.Above(f, g)", "title": "f = f.Title(title)", "legend": "a label for each curve, as in f.Line(label, x, y)",
		"xlabel": "f = f.Labels(x, y)", "ylabel": "f = f.Labels(x, y)", "xlim": "f = f.XRange(lo, hi)", "ylim": "f = f.YRange(lo, hi)",
		"hist": "a count for each bin, drawn with " + curve, "bar": dots, "stem": dots, "mesh": heat, "colorbar": "nothing: a heat map has its own",
		"mean": "floats.Sum(xs) / float64(len(xs))", "cumsum": "floats.CumSum(make([]float64, len(xs)), xs)", "argmax": "floats.MaxIdx(xs)", "argmin": "floats.MinIdx(xs)",
		"det": "mat.Det(A.Dense()) for a real matrix", "trace": "a loop that sums A.At(i, i)", "cond": "s := A.SingularValues(), and s[0] / s[len(s)-1]",
		"rank": "a count of the A.SingularValues() above a tolerance", "svds": "U, sigma, V := A.SVD()", "expm": "var E mat.Dense; E.Exp(A.Dense()) for a real matrix",
		"chol": "var c mat.Cholesky; c.Factorize(S) for a mat.SymDense", "lu": "x, err := A.Solve(b)", "schur": "A.Eigen() for the eigenpairs",
		"hess": "lecture.NewArnoldi(A, b).Run(n), and take its H()", "triu": triangle, "tril": triangle,
		"enumerate": "for i, x := range xs { … }", "zip": "for i := range xs { … }, with xs[i] and ys[i]",
		"length": "len(xs)", "numel": "len(xs)", "size": "len(xs)", "help": "?name in a cell of its own",
	}
	// synonyms lists the methods that may do what a foreign name does.
	synonyms = map[string][]string{
		"t": {"Adjoint"}, "h": {"Adjoint"}, "transpose": {"Adjoint", "T"}, "copy": {"Clone"}, "dot": {"Dot", "Apply"},
		"length": {"Len", "Dim"}, "len": {"Len", "Dim"}, "numel": {"Len"}, "size": {"Len", "Rows", "Dim"}, "shape": {"Len", "Rows", "Dim"},
		"normalize": {"Unit"}, "normalise": {"Unit"}, "get": {"At"}, "mul": {"Apply", "Times", "Scale", "MulElem"}, "multiply": {"Mul", "Apply", "Times", "Scale", "MulElem"}, "matvec": {"Apply"},
		"subtract": {"Sub"}, "minus": {"Sub"}, "plus": {"Add"}, "div": {"Over", "DivElem"}, "divide": {"Over", "DivElem"}, "column": {"Col"},
		"eig": {"Eigen"}, "eigenvalues": {"Eigen"}, "svd": {"SVD"}, "diag": {"Diagonal"}, "plot": {"Line"}, "scatter": {"Points"},
	}
)

// undefined is for a name that means nothing, which is the first group.
func undefined(m *Mistake) string {
	name := m.groups[1]
	id, ok := m.Path[0].(*ast.Ident)
	if !ok {
		return ""
	}
	if cell := m.Unfinished[name]; cell != "" {
		return sayf("%s would have defined %s, but it failed: mend that cell and run it again", cell, name)
	}
	if selector, ok := outer[*ast.SelectorExpr](m.Path, 0); ok {
		if full := m.packageFor(name, selector.Sel.Name); full != "" {
			return sayf("add import %q, or run the cell that has it", full)
		}
	}
	if call, ok := outer[*ast.CallExpr](m.Path, 0); ok && call.Fun == id {
		if hint := m.function(name, call.Args); hint != "" {
			return hint
		}
	}
	if value, ok := foreignValues[name]; ok {
		return "write " + value + m.unlessUsed(value)
	}
	if m.definedElsewhere(id) {
		return sayf("%s exists only after its := and inside the braces around that: declare it earlier, with var", name)
	}
	const notRun = "run the cell that defines it (Run ▸ Run All Above Selected Cell)"
	if near := nearest(name, m.visible(id)); near != "" {
		return sayf("did you mean %s? If not, %s", near, notRun)
	}
	if assignment, ok := outer[*ast.AssignStmt](m.Path, 0); ok && assignment.Tok == token.ASSIGN && slices.Contains(assignment.Lhs, ast.Expr(id)) {
		return sayf("a new variable needs a colon: write %s := …, or %s", list(assignment.Lhs), notRun)
	}
	return sayf("%s is not defined yet: %s", name, notRun)
}

// packageFor returns the path of the package that would be called name, preferring one with that member.
func (m *Mistake) packageFor(name, member string) (found string) {
	for _, full := range m.Packages {
		if path.Base(strings.TrimSuffix(full, "/v2")) == name && (found == "" || !m.exports(found, member) && m.exports(full, member)) {
			found = full
		}
	}
	return found
}

func (m *Mistake) members(path string) []string {
	if pkg := m.Import(path); pkg != nil {
		return exported(pkg)
	}
	return nil
}

func exported(pkg *types.Package) []string {
	return slices.DeleteFunc(pkg.Scope().Names(), func(name string) bool { return !token.IsExported(name) })
}

func (m *Mistake) exports(path, name string) bool { return slices.Contains(m.members(path), name) }

// unless reminds of an import, unless it has been made.
func (m *Mistake) unless(full string) string {
	if slices.Contains(m.Names, path.Base(full)) {
		return ""
	}
	return sayf(", after import %q", full)
}

// unlessUsed is unless for the package with which code starts.
func (m *Mistake) unlessUsed(code string) string {
	if name, _, ok := strings.Cut(code, "."); ok && m.packageFor(name, "") != "" {
		return m.unless(m.packageFor(name, ""))
	}
	return ""
}

// function is for the call of a name that Go has as a method, or in a package.
func (m *Mistake) function(name string, args []ast.Expr) string {
	packages := []string{"math", "math/cmplx", "../lecture", "../lecture/gallery", "../viz", "fmt"}
	if len(args) > 0 && m.typeOf(args[0]) != "" {
		if call := m.named(args[0], name, args[1:]); call != "" {
			return "write " + call
		} else if method := m.sameMember(args[0], name, args[1:]); method != "" {
			obj, _, _ := types.LookupFieldOrMethod(m.Info.TypeOf(args[0]), true, m.Package, method)
			return "write " + m.call(text(args[0])+"."+method, obj, args[1:])
		}
		if hint := m.viaDense(args[0], name, args[1:]); hint != "" {
			return hint
		}
		if m.is(args[0], types.IsComplex) {
			packages = packages[1:]
		}
	}
	if near := nearest(name, m.Names); strings.EqualFold(near, name) {
		return sayf("did you mean %s?", near)
	}
	if code, ok := foreignFunctions[name]; ok {
		return "write " + code + m.unlessUsed(code)
	}
	for _, full := range packages {
		i := slices.IndexFunc(m.members(full), func(member string) bool {
			return member == name || strings.EqualFold(member, name) && (strings.HasPrefix(full, "math") || slices.Contains([]string{"ones", "diag", "eigs"}, name))
		})
		if i < 0 {
			continue
		}
		if strings.HasPrefix(full, "math") && len(args) == 1 && m.typeOf(args[0]) != "" && !m.is(args[0], types.IsNumeric) {
			return sayf("%s.%s takes one number: loop over the entries of %s", path.Base(full), m.members(full)[i], args[0])
		}
		member := m.members(full)[i]
		return "write " + m.call(path.Base(full)+"."+member, m.Import(full).Scope().Lookup(member), args) + m.unless(full)
	}
	return ""
}

// call spells a call of f with the arguments that were typed, converted where that is plain.
// If they do not fit, it says what f takes.
func (c Code) call(name string, f types.Object, args []ast.Expr) string {
	signature, ok := f.Type().(*types.Signature)
	if !ok || signature.Variadic() {
		return name + "(" + list(args) + ")"
	}
	var written, wanted []string
	for v := range signature.Params().Variables() {
		want := types.TypeString(v.Type(), (*types.Package).Name)
		if wanted = append(wanted, want); len(args) != signature.Params().Len() {
			continue
		}
		arg := args[len(wanted)-1]
		if have := c.typeOf(arg); have == "" || types.AssignableTo(c.Info.TypeOf(arg), v.Type()) {
			written = append(written, text(arg))
		} else if plain := have == integer || have == float && want == complexN || have[0] == '[' && want[0] == '*'; plain && conversions[[2]string{have, want}] != "" {
			written = append(written, c.as(arg, want))
		}
	}
	switch {
	case len(written) == len(args) && len(wanted) == len(args):
		return name + "(" + strings.Join(written, ", ") + ")"
	case wanted == nil:
		return sayf("%s(), which takes no arguments: see ?%[1]s", name)
	}
	return sayf("%s(…), which takes (%s): see ?%[1]s", name, strings.Join(wanted, ", "))
}

// named is for the foreign names whose spelling depends on the types at hand. It returns code, or "".
func (c Code) named(x ast.Expr, name string, args []ast.Expr) string {
	isMatrix := c.typeOf(x) == matrix
	switch name = strings.ToLower(name); {
	case (name == "div" || name == "divide") && len(args) == 1:
		return c.method(x, token.QUO, args[0])
	case name == "norm" && isMatrix && list(args) == `"fro"`:
		return sayf("%s.FrobeniusNorm()", x)
	case (name == "size" || name == "shape") && isMatrix:
		return sayf("%s.Rows() and %[1]s.Cols()", x)
	case name == "numel" && isMatrix:
		return sayf("%s.Rows() * %[1]s.Cols()", x)
	case name == "conj" && isMatrix:
		return sayf("%s.Adjoint() to conjugate and transpose, or else a loop with cmplx.Conj", x)
	case name == "setrow" && isMatrix:
		return sayf(setters[matrix+".Row"], x, "i", "v")
	case name == "transpose" && c.typeOf(x) == vector:
		return sayf("%s.Dot(y) for an inner product, or lecture.Columns(%[1]s).Adjoint() for a row", x)
	case (name == "norm" || name == "dot") && c.typeOf(x) == "[]float64":
		return c.as(x, vector) + map[string]string{"norm": ".Norm()", "dot": ".Dot(y), where y is a vector too"}[name]
	}
	return ""
}

// definedElsewhere reports whether the function around id has a variable of its name, out of its reach.
func (m *Mistake) definedElsewhere(id *ast.Ident) bool {
	function := m.Path[len(m.Path)-2]
	for n := range ast.Preorder(function) {
		if other, ok := n.(*ast.Ident); ok && other.Name == id.Name && m.Info.Defs[other] != nil {
			if v, ok := m.Info.Defs[other].(*types.Var); ok && !v.IsField() && v.Parent() != nil && !v.Parent().Contains(id.Pos()) {
				return true
			}
		}
	}
	return false
}

// visible returns the names that id could have been, the nearest scope first.
func (m *Mistake) visible(id *ast.Ident) (names []string) {
	for scope := m.Package.Scope().Innermost(id.Pos()); scope != nil && scope != types.Universe; scope = scope.Parent() {
		for _, name := range scope.Names() {
			names = append(names, private.ReplaceAllString(name, ""))
		}
	}
	return slices.DeleteFunc(slices.Concat(names, m.Names, types.Universe.Names()), func(name string) bool { return strings.HasPrefix(name, "_") })
}
