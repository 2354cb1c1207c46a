package hint

import (
	"fmt"
	"go/ast"
	"go/types"
	"regexp"
	"slices"
)

// Code is what the type checker has learnt of a cell.
type Code struct {
	Info    *types.Info
	Package *types.Package
}

// The types that hints know, as typeOf spells them.
const (
	integer  = "int"
	float    = "float64"
	complexN = "complex128"
	vector   = "*lecture.Vector"
	matrix   = "*lecture.Matrix"
	sparse   = "*lecture.Sparse"
)

// private is what the evaluator puts before a name that is defined twice in a cell.
var private = regexp.MustCompile(`__\d+_`)

func text(e ast.Expr) string { return private.ReplaceAllString(types.ExprString(e), "") }

// sayf is fmt.Sprintf with expressions as their text.
func sayf(format string, args ...any) string {
	texts := slices.Clone(args)
	for i, arg := range args {
		if e, ok := arg.(ast.Expr); ok {
			texts[i] = text(e)
		}
	}
	return fmt.Sprintf(format, texts...)
}

// typeOf returns the name of an expression's type, or "" if it has none.
func (c Code) typeOf(e ast.Expr) string {
	t := c.Info.TypeOf(e)
	if t == nil || t == types.Typ[types.Invalid] {
		return ""
	}
	return types.TypeString(types.Default(types.Unalias(t)), (*types.Package).Name)
}

// is reports whether an expression has a basic type with one of these properties.
func (c Code) is(e ast.Expr, properties types.BasicInfo) bool {
	if t := c.Info.TypeOf(e); t != nil {
		basic, ok := t.Underlying().(*types.Basic)
		return ok && basic.Info()&properties != 0
	}
	return false
}

// has reports whether an expression has a field or method of that name.
func (c Code) has(e ast.Expr, name string) bool {
	if c.typeOf(e) == "" {
		return false
	}
	obj, _, _ := types.LookupFieldOrMethod(c.Info.TypeOf(e), true, c.Package, name)
	return obj != nil
}

// signature returns the type of an expression that is a function, and else nil.
func (c Code) signature(e ast.Expr) *types.Signature {
	f, _ := c.Info.TypeOf(e).(*types.Signature)
	return f
}

// as returns a number as text of a wider type. A constant needs no conversion.
func (c Code) as(e ast.Expr, want string) string {
	if c.Info.Types[e].Value != nil && c.is(e, types.IsUntyped) || wholeNumber.MatchString(text(ast.Unparen(e))) {
		return text(ast.Unparen(e))
	}
	if format, ok := conversions[[2]string{c.typeOf(e), want}]; ok {
		return sayf(format, ast.Unparen(e))
	}
	return text(ast.Unparen(e))
}

// first and last return the operands at the ends of an expression, such as a and c of a*b + c.
func first(e ast.Expr) ast.Expr {
	if b, ok := e.(*ast.BinaryExpr); ok {
		return first(b.X)
	}
	return e
}

func last(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.BinaryExpr:
		return last(e.Y)
	case *ast.UnaryExpr:
		return last(e.X)
	}
	return e
}

// outer returns the node around the one at index i of a path, if it is a T.
func outer[T ast.Node](path []ast.Node, i int) (node T, ok bool) {
	if i+1 < len(path) {
		node, ok = path[i+1].(T)
	}
	return node, ok
}
