package hint

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// member is for a name after a dot.
func member(m *Mistake) string {
	selector, ok := outer[*ast.SelectorExpr](m.Path, 0)
	if !ok {
		return ""
	}
	x, name := selector.X, selector.Sel.Name
	if id, ok := x.(*ast.Ident); ok {
		if pkg, ok := m.Info.Uses[id].(*types.PkgName); ok {
			if near := nearest(name, exported(pkg.Imported())); near != "" {
				return sayf("did you mean %s.%s?", x, near)
			}
			return sayf("type %s. and press Tab to see what the package has", x)
		}
	}
	switch lower := strings.ToLower(name); {
	case m.typeOf(x) == "":
		return ""
	case m.signature(x) != nil:
		return sayf("%s is a function: call it first, as %[1]s().%s", x, name)
	case m.typeOf(x) == complexN && (lower == "real" || lower == "imag"):
		return sayf("write %s(%s)", lower, x)
	case strings.HasPrefix(m.typeOf(x), "[]") && lower == "append":
		return sayf("write %s = append(%[1]s, x)", x)
	case strings.HasPrefix(m.typeOf(x), "[]") && slices.Contains(synonyms[lower], "Len"):
		return sayf("write len(%s)", x)
	}
	var args []ast.Expr
	if call, ok := outer[*ast.CallExpr](m.Path, 1); ok && call.Fun == selector {
		args = call.Args
	}
	if call := m.named(x, name, args); call != "" {
		return "write " + call
	}
	near := m.sameMember(x, name, args)
	if hint := m.viaDense(x, name, args); near == "" && hint != "" {
		return hint
	}
	near = cmp.Or(near, nearest(name, slices.DeleteFunc(m.membersOf(x), func(member string) bool { return args != nil && m.takesNothing(x, member) })))
	if near == "" {
		return sayf("type %s. and press Tab to see its methods and fields", x)
	}
	if m.takesNothing(x, near) {
		near += "()"
	}
	return sayf("did you mean %s.%s?", x, near)
}

// viaDense is for a method that only a dense matrix has, such as Row or SVD, if x is another operator.
func (m *Mistake) viaDense(x ast.Expr, name string, args []ast.Expr) string {
	if m.typeOf(x) == matrix || !m.has(x, "Apply") || !m.has(x, "Dim") {
		return ""
	}
	dense := types.NewPointer(m.Import("../lecture").Scope().Lookup("Matrix").Type())
	for _, wanted := range append([]string{name}, synonyms[strings.ToLower(name)]...) {
		for method := range types.NewMethodSet(dense).Methods() {
			if strings.EqualFold(method.Obj().Name(), wanted) && method.Obj().Exported() && !strings.HasPrefix(wanted, "Set") {
				return "only a dense matrix has that: write " + m.call(sayf("lecture.ToMatrix(%s).%s", x, method.Obj().Name()), method.Obj(), args)
			}
		}
	}
	return ""
}

// parameters returns those of a method of x, and nil for a field.
func (c Code) parameters(x ast.Expr, name string) (all []types.Type, isMethod bool) {
	obj, _, _ := types.LookupFieldOrMethod(c.Info.TypeOf(x), true, c.Package, name)
	f, isMethod := obj.(*types.Func)
	if isMethod {
		for v := range f.Signature().Params().Variables() {
			all = append(all, v.Type())
		}
	}
	return all, isMethod
}

func (c Code) takesNothing(x ast.Expr, name string) bool {
	all, isMethod := c.parameters(x, name)
	return isMethod && all == nil
}

// sameMember returns the member of x that differs from name in its capitals, or is a
// synonym. Of several it prefers one that takes these arguments.
func (c Code) sameMember(x ast.Expr, name string, args []ast.Expr) (first string) {
	members := c.membersOf(x)
	fits := func(parameter types.Type, arg ast.Expr) bool {
		return c.Info.TypeOf(arg) != nil && types.AssignableTo(c.Info.TypeOf(arg), parameter)
	}
	for _, wanted := range append([]string{name}, synonyms[strings.ToLower(name)]...) {
		if i := slices.IndexFunc(members, func(member string) bool { return strings.EqualFold(member, wanted) }); i >= 0 {
			if all, _ := c.parameters(x, members[i]); slices.EqualFunc(all, args, fits) {
				return members[i]
			}
			first = cmp.Or(first, members[i])
		}
	}
	return first
}

// membersOf returns the methods and fields of x that a cell can use.
func (c Code) membersOf(x ast.Expr) (names []string) {
	t := c.Info.TypeOf(x)
	for _, method := range typeutil.IntuitiveMethodSet(t, nil) {
		names = append(names, method.Obj().Name())
	}
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if fields, ok := t.Underlying().(*types.Struct); ok {
		for f := range fields.Fields() {
			names = append(names, f.Name())
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return !c.has(x, name) })
}
