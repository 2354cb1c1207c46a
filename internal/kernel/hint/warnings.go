package hint

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// The evaluator puts a cell's statements into a function called Cell. It passes the last
// expression to Show, and the other expressions at the top level to Discard. It puts Hiding
// before the name of a variable at the top level, if that name is predeclared.
const (
	Cell    = "__cell"
	Hiding  = "__0_"
	Show    = "__show"
	Discard = "__discard"
)

// Warning is valid Go that is unlikely to do what was meant.
type Warning struct {
	At      token.Pos
	Message string
}

// checks holds every warning. Each is given an expression, and the path from it outwards.
var checks = []func(Code, ast.Expr, []ast.Node) string{xorForPower, lostFraction, uncalled, unused, setInCopy, shadowed, lostToCaller}

// Warnings returns the warnings for the code in root.
func Warnings(c Code, root ast.Node) (all []Warning) {
	ast.PreorderStack(root, nil, func(n ast.Node, stack []ast.Node) bool {
		e, ok := n.(ast.Expr)
		if !ok {
			return true
		}
		path := append(slices.Clone(stack), n)
		slices.Reverse(path)
		for _, check := range checks {
			if message := check(c, e, path); message != "" {
				at := e.Pos()
				if b, ok := e.(*ast.BinaryExpr); ok {
					at = b.OpPos
				}
				all = append(all, Warning{at, message})
				break
			}
		}
		return true
	})
	return all
}

var (
	// Exclusive or is meant where there are other operators on bits, numbers in
	// other bases, or names that speak of bits.
	bitwise  = regexp.MustCompile(`(?i)<<|>>|[^&] ?&[ ^]|[^|] ?\| |\b0[xbo]|%\d*[bx]`)
	bitNames = regexp.MustCompile(`(?i)mask|flag|(?:\b|_)bit|bits?\b|hash|xor|seed|parity|gray`)
	exponent = regexp.MustCompile(`^(?:[234]|-\d+)$`)
)

// xorForPower finds 10^-8, 2^k and n^2.
func xorForPower(c Code, e ast.Expr, path []ast.Node) string {
	b, ok := e.(*ast.BinaryExpr)
	if !ok || b.Op != token.XOR || c.is(b, types.IsUnsigned) {
		return ""
	}
	base, p := last(b.X), first(b.Y)
	x, y := text(ast.Unparen(base)), text(ast.Unparen(p))
	likely := x == "2" || x == "10" || x == "-1" || exponent.MatchString(y)
	if wholeNumber.MatchString(x) && (y == "3" || y == "4") { // 5 ^ 3 is how one tries out the operator
		likely = x == "2" || x == "10"
	}
	scientific := x == "10" && wholeNumber.MatchString(y)
	if context := statementText(path); !likely || bitwise.MatchString(context) || bitNames.MatchString(context) && !scientific {
		return ""
	}
	outcome := "is not a power"
	if value := c.Info.Types[b].Value; value != nil && base == b.X && p == b.Y {
		outcome = "is " + value.String()
	}
	return sayf("^ is exclusive or in Go, so %s^%s %s: write %s", base, p, outcome, c.raise(base, p))
}

// statementText returns the expressions of the simple statement or declaration around a path.
func statementText(path []ast.Node) string {
	for i, n := range path {
		switch n := path[min(i+1, len(path)-1)].(type) {
		case *ast.AssignStmt:
			return list(slices.Concat(n.Lhs, n.Rhs))
		case *ast.ValueSpec:
			return text(n.Names[0]) + ", " + list(n.Values)
		}
		if _, inExpression := outer[ast.Expr](path, i); !inExpression {
			return text(n.(ast.Expr))
		}
	}
	return ""
}

// lostFraction finds a division of integers whose result is used as a real
// number, as in math.Pow(x, 1/2), and one that can hardly be anything but 0.
func lostFraction(c Code, e ast.Expr, path []ast.Node) string {
	b, ok := e.(*ast.BinaryExpr)
	if !ok || b.Op != token.QUO || !c.is(b.X, types.IsInteger) || !c.is(b.Y, types.IsInteger) {
		return ""
	}
	x, y := c.Info.Types[b.X].Value, c.Info.Types[b.Y].Value
	outcome := "drops the fraction"
	if x == nil || y == nil {
		if text(b.X) != "1" || !c.keptOrConverted(path) {
			return ""
		}
	} else {
		quotient := constant.BinaryOp(x, token.QUO_ASSIGN, y)
		exact := constant.Sign(constant.BinaryOp(x, token.REM, y)) == 0
		literal := wholeNumber.MatchString(text(b.X))
		vanishes := literal && constant.Sign(quotient) == 0
		if exact || !vanishes && !c.usedAsReal(path, literal) {
			return ""
		}
		outcome = "is " + quotient.String()
	}
	return sayf("%s/%s divides integers, so it %s: write %s", b.X, b.Y, outcome, c.exactly(b))
}

// keptOrConverted reports whether the start of a path is given a name, or converted to a real number.
func (c Code) keptOrConverted(path []ast.Node) bool {
	if call, ok := outer[*ast.CallExpr](path, 0); ok {
		return c.Info.Types[call.Fun].IsType() && c.is(call, types.IsFloat)
	}
	assignment, ok := outer[*ast.AssignStmt](path, 0)
	return ok && text(assignment.Lhs[0]) != "_"
}

// usedAsReal reports whether a constant, or one of which it is part, becomes a
// real or complex number. A conversion counts only if asked.
func (c Code) usedAsReal(path []ast.Node, conversions bool) bool {
	const properties = types.IsFloat | types.IsComplex
	for i, n := range path {
		e, ok := n.(ast.Expr)
		if !ok || c.Info.Types[e].Value == nil {
			break
		}
		if call, ok := outer[*ast.CallExpr](path, i); ok && c.Info.Types[call.Fun].IsType() {
			return conversions && c.is(call, properties)
		}
		if c.is(e, properties) {
			return true
		}
	}
	return false
}

// callee returns the name of the function to which the start of a path is passed.
func callee(path []ast.Node) (name string, call *ast.CallExpr) {
	call, ok := outer[*ast.CallExpr](path, 0)
	if !ok || call.Fun == path[0] {
		return "", nil
	}
	return text(call.Fun), call
}

var (
	printer = regexp.MustCompile(`^(?:` + Show + `|Display|print(?:ln)?|(?:fmt|log)\.[FS]?[Pp]rint(?:f|ln)?)$`)
	address = regexp.MustCompile(`%[#+]?[Tp]`)
)

// uncalled finds q.Norm without its brackets, where it is printed or dropped.
func uncalled(c Code, e ast.Expr, path []ast.Node) string {
	f := c.signature(e)
	if _, literal := e.(*ast.FuncLit); f == nil || literal {
		return ""
	}
	if _, made := e.(*ast.CallExpr); made {
		return ""
	}
	brackets := "()"
	if f.Params().Len() > 0 {
		brackets = "(…)"
	}
	switch name, call := callee(path); {
	case name == Discard:
		return sayf("%s is a function, and this does not call it: write %[1]s%s", e, brackets)
	case printer.MatchString(name) && !address.MatchString(list(call.Args)):
		return sayf("%s is a function, and this prints its address: to call it, write %[1]s%s", e, brackets)
	}
	return ""
}

// immutable lists the types whose methods, if they return that type, return a new value.
var immutable = []string{vector, matrix, sparse, "lecture.Pairs", "*viz.Figure", "*viz.Player"}

// chainStart returns the x of x.Add(y).Unit(), where x has the type of the whole, and else nil.
func (c Code) chainStart(call *ast.CallExpr) ast.Expr {
	method, ok := call.Fun.(*ast.SelectorExpr)
	if !ok || c.Info.Selections[method] == nil || c.typeOf(method.X) != c.typeOf(call) {
		return nil
	}
	if inner, ok := method.X.(*ast.CallExpr); ok && c.chainStart(inner) != nil {
		return c.chainStart(inner)
	}
	return method.X
}

// setInCopy finds M.Col(j).Set(i, c).
func setInCopy(c Code, e ast.Expr, _ []ast.Node) string {
	setter, ok := e.(*ast.SelectorExpr)
	if !ok || !strings.HasPrefix(setter.Sel.Name, "Set") {
		return ""
	}
	if part, ok := setter.X.(*ast.CallExpr); ok {
		method, ok := part.Fun.(*ast.SelectorExpr)
		if ok && (c.typeOf(method.X) == vector || c.typeOf(method.X) == matrix) {
			return sayf("%s returns a copy, so this leaves %s as it is: call %[2]s.Set", method.Sel, method.X)
		}
	}
	return ""
}

// unused finds a statement that computes a value and drops it.
func unused(c Code, e ast.Expr, path []ast.Node) string {
	name, _ := callee(path)
	if _, statement := outer[*ast.ExprStmt](path, 0); !statement && name != Discard {
		return ""
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.CallExpr:
		start := c.chainStart(e)
		if _, unnamed := start.(*ast.CallExpr); c.typeOf(e) == "*viz.Figure" && (start == nil || unnamed) {
			return "this figure is dropped, since only a cell's last value is shown: pass it to Display"
		} else if start == nil || unnamed || !slices.Contains(immutable, c.typeOf(e)) {
			return ""
		}
		return sayf("%s returns a new value and leaves %s as it is: write %[2]s = %s", e.Fun.(*ast.SelectorExpr).Sel, start, e)
	case *ast.UnaryExpr:
		if e.Op == token.ARROW {
			return ""
		}
	case *ast.TypeAssertExpr:
		if e.Type == nil { // the head of a type switch
			return ""
		}
	case *ast.BinaryExpr:
		if e.Op == token.EQL {
			return sayf("this compares, and drops the answer: to assign, write %s = %s", e.X, e.Y)
		}
	}
	return sayf("this value is dropped, since only a cell's last is shown: write Display(%s)", e)
}
