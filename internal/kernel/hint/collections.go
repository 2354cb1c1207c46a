package hint

// This file holds the hints for taking a whole slice, vector or block for one number, and the reverse.

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

var indexName = regexp.MustCompile(`^(?:[i-n]{1,2}\d?|idx|index|row|col|step|iter|it)$`)

// rangeIndex is for the p of for p := range pairs, where it is taken for an element.
func rangeIndex(m *Mistake) string {
	for _, n := range m.Path {
		loop, ok := n.(*ast.RangeStmt)
		if !ok || loop.Key == nil || loop.Value != nil || m.Info.TypeOf(loop.X) == nil {
			continue
		}
		key, _ := loop.Key.(*ast.Ident)
		var element types.Type
		switch t := m.Info.TypeOf(loop.X).Underlying().(type) {
		case *types.Slice:
			element = t.Elem()
		case *types.Array:
			element = t.Elem()
		}
		if key == nil || element == nil || element == types.Typ[types.Int] || !m.blames(key) {
			continue
		}
		_, hasMember := outer[*ast.SelectorExpr](m.Path, 0)
		if hasMember || !indexName.MatchString(key.Name) && !indexesWith(loop.Body, key.Name) {
			return sayf("%s counts 0, 1, 2, …: for the elements write for _, %[1]s := range %s", key, loop.X)
		}
	}
	return ""
}

// blames reports whether the message speaks of a variable as an int, or of the constant beside it.
func (m *Mistake) blames(id *ast.Ident) bool {
	if b, ok := outer[*ast.BinaryExpr](m.Path, 0); ok && strings.HasSuffix(m.Message, "truncated to int") {
		return text(b.X) == id.Name || text(b.Y) == id.Name
	}
	return regexp.MustCompile(`(?:^|[^\pL\d_.])`+id.Name+`(?:$|[^\pL\d_])`).MatchString(m.Message) && strings.Contains(m.Message, "int")
}

func indexesWith(body ast.Node, name string) bool {
	for n := range ast.Preorder(body) {
		if index, ok := n.(*ast.IndexExpr); ok && text(index.Index) == name {
			return true
		}
	}
	return false
}

// extremum is for max and min of a whole slice or vector.
func extremum(m *Mistake) string {
	for _, n := range m.Path {
		call, ok := n.(*ast.CallExpr)
		if !ok || len(call.Args) != 1 || text(call.Fun) != "max" && text(call.Fun) != "min" {
			continue
		}
		x, function := call.Args[0], "slices.M"+text(call.Fun)[1:]
		switch t := m.typeOf(x); {
		case t == vector:
			return sayf("write %s(%s.Real()), or %[1]s(%[2]s.Abs()) for the moduli%s", function, x, m.unless("slices"))
		case t == matrix, strings.HasPrefix(t, "[][]"):
			return sayf("%s compares its arguments: loop over the entries of %s", call.Fun, x)
		case t == "[]complex128":
			return sayf("complex numbers have no order: write %s(lecture.NewComplexVector(%s...).Abs())%s", function, x, m.unless("slices"))
		case strings.HasPrefix(t, "[]"):
			return sayf("%s compares its arguments: for a slice write %s(%s)%s", call.Fun, function, x, m.unless("slices"))
		}
	}
	return ""
}

// setters holds, for each method that reads a part, how to assign to that part.
var setters = map[string]string{
	matrix + ".At":    "%[1]s.Set(%[2]s, %[3]s, %[4]s)",
	vector + ".At":    "%[1]s.Set(%[2]s, %[3]s)",
	matrix + ".Col":   "%[1]s.SetCol(%[2]s, %[3]s)",
	matrix + ".Slice": "%[1]s.SetBlock(%[2]s, %[4]s, %[6]s)",
	matrix + ".Row":   "a loop over j with %[1]s.Set(%[2]s, j, %[3]s.At(j))",
	vector + ".Slice": "a loop over i with %[1]s.Set(%[2]s+i, %[4]s.At(i))",
}

// assignedPart is for M.Col(j) = x and its like.
func assignedPart(m *Mistake) string {
	i := slices.IndexFunc(m.Path, func(n ast.Node) bool { _, ok := n.(*ast.AssignStmt); return ok })
	if i < 0 {
		return ""
	}
	assignment := m.Path[i].(*ast.AssignStmt)
	call, ok := assignment.Lhs[0].(*ast.CallExpr)
	if !ok {
		return ""
	}
	method, ok := call.Fun.(*ast.SelectorExpr)
	if !ok || setters[m.typeOf(method.X)+"."+method.Sel.Name] == "" || m.signature(method).Params().Len() != len(call.Args) {
		return ""
	}
	value := m.stored(method.X, assignment.Rhs[0])
	if operator := strings.TrimSuffix(assignment.Tok.String(), "="); operator != "" {
		value = "…"
	}
	parts := []any{method.X}
	for _, arg := range call.Args {
		parts = append(parts, arg)
	}
	return sayf("%s only reads: write %s", method.Sel, sayf(setters[m.typeOf(method.X)+"."+method.Sel.Name], append(parts, value)...))
}
