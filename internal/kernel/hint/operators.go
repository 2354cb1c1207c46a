package hint

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// power is for x**2, which Go reads as x * (*2), and for x^2 with a float.
func power(m *Mistake) string {
	for _, n := range m.Path {
		b, ok := n.(*ast.BinaryExpr)
		if !ok {
			continue
		}
		if star, ok := b.Y.(*ast.StarExpr); ok && b.Op == token.MUL {
			return "Go has no operator for powers: write " + m.raise(last(b.X), star.X)
		}
		if b.Op == token.XOR && m.typeOf(b) == "" && m.typeOf(b.X) != "" && m.typeOf(b.Y) != "" {
			return "^ is exclusive or in Go, not a power: write " + m.raise(last(b.X), first(b.Y))
		}
	}
	return ""
}

var wholeNumber = regexp.MustCompile(`^-?\d+$`)

// raise spells a power.
func (c Code) raise(base, exponent ast.Expr) string {
	p := text(ast.Unparen(exponent))
	switch {
	case c.typeOf(base) == matrix:
		return sayf("%s.Mul(%[1]s) for the square of a matrix", base)
	case c.typeOf(base) == vector:
		return sayf("a loop over the entries %s.At(i)", base)
	case text(base) == "10" && wholeNumber.MatchString(p):
		return "1e" + p
	case p == "2":
		return sayf("%s*%[1]s", base)
	case p == "3" && c.is(base, types.IsInteger):
		return sayf("%s*%[1]s*%[1]s", base)
	case c.is(base, types.IsComplex) || c.is(exponent, types.IsComplex):
		return sayf("cmplx.Pow(%s, %s)", c.as(base, complexN), c.as(exponent, complexN))
	case p == "1 / 2" || p == "0.5":
		return sayf("math.Sqrt(%s)", c.as(base, float))
	}
	if quotient, ok := ast.Unparen(exponent).(*ast.BinaryExpr); ok && quotient.Op == token.QUO && c.is(quotient, types.IsInteger) {
		return sayf("math.Pow(%s, %s)", c.as(base, float), c.exactly(quotient))
	}
	return sayf("math.Pow(%s, %s)", c.as(base, float), c.as(exponent, float))
}

// exactly spells a quotient of integers so that it keeps its fraction.
func (c Code) exactly(quotient *ast.BinaryExpr) string {
	x, y := c.as(quotient.X, float), c.as(quotient.Y, float)
	if y == text(ast.Unparen(quotient.Y)) {
		y = text(quotient.Y)
	}
	if wholeNumber.MatchString(x) {
		x += ".0"
	} else if !strings.HasPrefix(x, float) {
		x = float + "(" + x + ")"
	}
	return x + "/" + y
}

// operator is for arithmetic on vectors and matrices, or on numbers of two types.
func operator(m *Mistake) string {
	for _, n := range m.Path {
		switch n := n.(type) {
		case *ast.UnaryExpr:
			if n.Op == token.SUB && m.has(n.X, "Times") {
				return sayf("vectors and matrices have methods, not operators: write %s.Times(-1)", n.X)
			}
		case *ast.BinaryExpr:
			if m.typeOf(n) == "" {
				return m.operation(n.X, n.Op, n.Y, false)
			}
		case *ast.AssignStmt:
			if token.ADD_ASSIGN <= n.Tok && n.Tok <= token.REM_ASSIGN {
				return m.operation(n.Lhs[0], n.Tok-token.ADD_ASSIGN+token.ADD, n.Rhs[0], true)
			}
		}
	}
	return ""
}

func (m *Mistake) operation(x ast.Expr, op token.Token, y ast.Expr, assigns bool) string {
	if m.typeOf(x) == "" || m.typeOf(y) == "" {
		return ""
	}
	for _, e := range []ast.Expr{x, y} {
		if f := m.signature(e); f != nil && f.Params().Len() == 0 {
			return sayf("%s is a function: call it, as %[1]s()", e)
		}
	}
	if m.is(x, types.IsNumeric) && m.is(y, types.IsNumeric) {
		return m.arithmetic(x, op, y, assigns)
	}
	if call := m.method(x, op, y); call != "" {
		if assigns {
			call = text(x) + " = " + call
		}
		return "vectors and matrices have methods, not operators: write " + call
	}
	switch both := m.typeOf(x) + " " + m.typeOf(y); {
	case strings.Contains(both, "*mat."):
		return "gonum has methods, not operators, and they fill their receiver: write var c mat.Dense; c.Mul(a, b), or Add, Sub or Scale"
	case strings.Contains(both, sparse), strings.Contains(both, "*gallery.Matrix"):
		return "a sparse matrix has methods, not operators: Apply, Add, Sub, Times and Shift. lecture.ToMatrix makes a dense one, with Mul"
	case strings.Contains(both, vector), strings.Contains(both, matrix):
		return "vectors and matrices have no operators, and no method does this: loop over the entries with At and Set"
	case strings.Contains(both, "[]float64"), strings.Contains(both, "[]complex128"):
		return "slices have no arithmetic: loop over the entries, or make a vector with lecture.NewVector(xs...)"
	}
	return ""
}

// method returns the call that does x op y, or "".
func (c Code) method(x ast.Expr, op token.Token, y ast.Expr) string {
	if op == token.MUL && c.is(x, types.IsNumeric) {
		x, y = y, x
	}
	left, right := c.typeOf(x), c.typeOf(y)
	dense := left == vector || left == matrix
	switch {
	case op == token.MUL && right == vector && c.has(x, "Apply") && c.has(x, "Dim"):
		return sayf("%s.Apply(%s)", x, y)
	case op == token.MUL && right == matrix && left != matrix && c.has(x, "Dim"):
		return sayf("lecture.Product(%s, %s)", x, y)
	case !dense:
	case left == right && op == token.MUL:
		return sayf("%s.%s(%s)", x, map[string]string{vector: "Dot", matrix: "Mul"}[left], y)
	case left == right && (op == token.ADD || op == token.SUB):
		return sayf("%s.%s(%s)", x, map[token.Token]string{token.ADD: "Add", token.SUB: "Sub"}[op], y)
	case left == right && op == token.QUO:
		return sayf("%s.DivElem(%s) to divide entry by entry", x, y)
	case !c.is(y, types.IsNumeric):
	case op == token.MUL && right == complexN:
		return sayf("%s.Scale(%s)", x, ast.Unparen(y))
	case op == token.MUL:
		return sayf("%s.Times(%s)", x, c.as(y, float))
	case op == token.QUO && right == complexN:
		return sayf("%s.Scale(1 / %s)", x, y)
	case op == token.QUO && left == vector:
		return sayf("%s.Over(%s)", x, c.as(y, float))
	case op == token.QUO:
		return sayf("%s.Times(1 / float64(%s))", x, ast.Unparen(y))
	case op == token.SUB && left == matrix:
		return sayf("%s.Shift(%s) to subtract it from the diagonal", x, c.as(y, complexN))
	}
	return ""
}

var widths = []string{integer, float, complexN}

func (c Code) arithmetic(x ast.Expr, op token.Token, y ast.Expr, assigns bool) string {
	left, right := slices.Index(widths, c.typeOf(x)), slices.Index(widths, c.typeOf(y))
	if min(left, right) < 0 {
		return ""
	}
	wider := widths[max(left, right)]
	switch {
	case wider == complexN && slices.Contains([]token.Token{token.LSS, token.GTR, token.LEQ, token.GEQ}, op):
		if right > left {
			x = y
		}
		return sayf("complex numbers have no order: compare cmplx.Abs(%s) or real(%[1]s)", x)
	case op == token.REM && wider == float:
		return sayf("%% is for integers: write math.Mod(%s, %s)", c.as(x, float), c.as(y, float))
	case left == right:
		return ""
	case assigns && left < right && left == 1:
		return sayf("%s is a float64: add in real(%s), or declare it as var %[1]s complex128", x, y)
	case assigns && left < right:
		return sayf("%s is an int, as after %[1]s := 0: declare it as var %[1]s %s", x, wider)
	case assigns:
		return sayf("%swrite %s %s= %s", noConversion, x, op, c.as(y, wider))
	case left < right:
		return sayf("%swrite %s %s %s", noConversion, c.as(x, wider), op, y)
	}
	return sayf("%swrite %s %s %s", noConversion, x, op, c.as(y, wider))
}

const noConversion = "Go never converts a number by itself: "

// conversions turns a value of the first type into one of the second.
var conversions = map[[2]string]string{
	{integer, float}:         "float64(%s)",
	{integer, complexN}:      "complex(float64(%s), 0)",
	{float, integer}:         "int(%s)",
	{float, complexN}:        "complex(%s, 0)",
	{complexN, float}:        "real(%s), or cmplx.Abs(%[1]s) for the modulus",
	{"[]float64", vector}:    "lecture.NewVector(%s...)",
	{"[]complex128", vector}: "lecture.NewComplexVector(%s...)",
	{"[]float64", float}:     "%s... to pass all its entries, or pick one",
	{"[][]float64", matrix}:  "lecture.NewMatrix(%s)",
	{vector, "[]float64"}:    "%s.Real() or %[1]s.Abs()",
	{vector, "[]complex128"}: "%s.Complex()",
	{vector, matrix}:         "lecture.Columns(%s)",
	{vector, float}:          "%s.Norm() for its length, or real(%[1]s.At(i)) for an entry",
	{matrix, vector}:         "%s.Col(j)",
	{matrix, "mat.Matrix"}:   "%s.Dense()",
	{"*mat.Dense", matrix}:   "lecture.FromGonum(%s)",

	{"*mat.Dense", "lecture.Operator"}: "lecture.FromGonum(%s)",
	{"*lecture.Sparse", matrix}:        "lecture.ToMatrix(%s)",
	{"*gallery.Matrix", matrix}:        "lecture.ToMatrix(%s)",
	{"lecture.Operator", matrix}:       "lecture.ToMatrix(%s)",
}

// conversion is for a value of the wrong type. The groups are the value, its
// type, the type wanted, and the function to which it is passed.
func conversion(m *Mistake) string {
	value, have, want, function := m.groups[1], m.groups[2], m.groups[3], m.groups[4]
	have = cmp.Or(map[string]string{"complex": complexN}[have], have)
	receiver, name := function[:max(0, strings.LastIndex(function, "."))], function[strings.LastIndex(function, ".")+1:]
	switch {
	case have == want:
		return sayf("%s was made with an earlier %s, before its package was changed: run the cell that made it again", value, want)
	case have == complexN && receiver == "math" && m.exports("math/cmplx", name):
		return sayf("package math is for real numbers: write cmplx.%s%s%s", name, m.arguments(), m.unless("math/cmplx"))
	case have == vector && function == "math.Abs":
		return sayf("write %s.Abs() for the moduli of the entries, or %[1]s.Norm() for the length", value)
	case have == vector && (name == "Over" || name == "Times" || name == "Scale"):
		return sayf("%s takes a number: entry by entry, write %s.%s(%s)", name, receiver, cmp.Or(map[string]string{"Over": "DivElem"}[name], "MulElem"), value)
	case have == float && want == complexN && name == "Scale":
		return sayf("Scale takes a complex128: write %s.Times(%s), or complex(%[2]s, 0)", receiver, value)
	case have == complexN && name == "Times":
		return sayf("Times takes a float64: write %s.Scale(%s)", receiver, value)
	case have == vector && name == "Mul" && want == matrix:
		return sayf("Mul takes a matrix: write %s.Apply(%s)", receiver, value)
	case strings.HasPrefix(have, "func() "):
		return sayf("%s is a function: call it, as %[1]s()", value)
	}
	for _, n := range m.Path {
		if b, ok := n.(*ast.BinaryExpr); ok && b.Op == token.QUO && have == integer && want == float && text(b) == value {
			return sayf("%s divides integers, and drops the fraction: write %s", value, m.exactly(b))
		}
	}
	if format, ok := conversions[[2]string{have, want}]; ok {
		return sayf("this needs the type %s: write %s", want, sayf(format, value))
	}
	return ""
}

// arguments returns the arguments, in their brackets, of the call that refuses one.
func (m *Mistake) arguments() string {
	for i, n := range m.Path {
		call, inCall := outer[*ast.CallExpr](m.Path, i)
		if e, ok := n.(ast.Expr); ok && inCall && slices.Contains(call.Args, e) {
			return "(" + list(call.Args) + ")"
		}
	}
	return ""
}

func list(all []ast.Expr) string {
	var texts []string
	for _, e := range all {
		texts = append(texts, text(e))
	}
	return strings.Join(texts, ", ")
}

// entry is for q[0], M[0][1], q[1:3] and q(1).
func entry(m *Mistake) string {
	for i, n := range m.Path {
		if e, ok := n.(ast.Expr); !ok || m.typeOf(e) != "" {
			continue
		}
		switch n := n.(type) {
		case *ast.IndexExpr:
			if second, ok := outer[*ast.IndexExpr](m.Path, i); ok && second.X == n {
				return m.access(i+1, n.X, n.Index, second.Index)
			}
			return m.access(i, n.X, n.Index)
		case *ast.CallExpr:
			return m.access(i, n.Fun, n.Args...)
		case *ast.SliceExpr:
			if assignment, ok := outer[*ast.AssignStmt](m.Path, i); ok && assignment.Lhs[0] == n && m.typeOf(n.X) == vector {
				return "write " + sayf(setters[vector+".Slice"], n.X, cmp.Or[any](n.Low, 0), nil, assignment.Rhs[0])
			}
			if m.typeOf(n.X) == vector {
				return sayf("write %s.Slice(%s, %s), which is a copy", n.X, cmp.Or[any](n.Low, 0), cmp.Or[any](n.High, text(n.X)+".Len()"))
			}
		}
	}
	return ""
}

// access spells an entry of x, which is read or assigned at index i of the path.
func (m *Mistake) access(i int, x ast.Expr, indices ...ast.Expr) string {
	assignment, assigned := outer[*ast.AssignStmt](m.Path, i)
	assigned = assigned && assignment.Lhs[0] == m.Path[i] && m.has(x, "Set")
	at := list(indices)
	switch {
	case len(indices) == 0:
		return sayf("%s is no function: leave out the brackets", x)
	case strings.HasPrefix(m.typeOf(x), "[]"):
		return sayf("write %s[%s], counting from 0", x, strings.ReplaceAll(at, ", ", "]["))
	case m.has(x, "AtVec"):
		return sayf("write %s.AtVec(%s), or SetVec to change it", x, at)
	case !m.has(x, "At"):
		return ""
	case len(indices) == 1 && m.typeOf(x) != vector:
		return sayf("write %s.At(%s, j) for an entry, counting from 0", x, at)
	case assigned && assignment.Tok == token.ASSIGN:
		return sayf("write %s.Set(%s, %s), counting from 0", x, at, m.stored(x, assignment.Rhs[0]))
	case assigned:
		return sayf("write %s.Set(%s, %[1]s.At(%[2]s) %s %s)", x, at, strings.TrimSuffix(assignment.Tok.String(), "="), m.stored(x, assignment.Rhs[0]))
	}
	return sayf("write %s.At(%s), counting from 0", x, at)
}

// stored spells a value for the method Set of x.
func (c Code) stored(x, value ast.Expr) string {
	if strings.HasPrefix(c.typeOf(x), "*lecture.") {
		return c.as(value, complexN)
	}
	return text(value)
}

// length is for len(q). The groups are the argument and its type.
func length(m *Mistake) string {
	for _, n := range m.Path {
		if e, ok := n.(ast.Expr); ok && text(e) == m.groups[1] {
			for _, form := range [][2]string{{"Len", "%s.Len()"}, {"Rows", "%s.Rows() or %[1]s.Cols()"}, {"Dim", "%s.Dim()"}, {"Dims", "rows, cols := %s.Dims()"}} {
				if m.has(e, form[0]) {
					return "len is for slices: write " + sayf(form[1], e)
				}
			}
		}
	}
	return ""
}
