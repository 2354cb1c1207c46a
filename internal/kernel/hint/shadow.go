package hint

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// shadowed finds a := in a loop or a branch that was meant to be =, as in Q := Q.Append(q).
// It hides a variable of the same type, which the block has read and never assigns. Or else
// nothing reads the new variable, for which the compiler would refuse the code.
func shadowed(c Code, e ast.Expr, path []ast.Node) string {
	statement, ok := outer[*ast.AssignStmt](path, 0)
	if !ok || statement.Tok != token.DEFINE || statement.Lhs[0] != e || !inBlock(path[2]) {
		return ""
	}
	function := path[slices.IndexFunc(path, isFunction)]
	var hidden []ast.Expr
	for i, left := range statement.Lhs {
		inner, _ := c.Info.Defs[left.(*ast.Ident)].(*types.Var)
		isCopy := len(statement.Rhs) == len(statement.Lhs) && text(statement.Rhs[i]) == text(left) // x := x
		if inner != nil && !isCopy && c.leavesBehind(inner, statement, path, function) {
			hidden = append(hidden, left)
		}
	}
	if hidden == nil {
		return ""
	}
	mend := sayf("write %s = %s", list(statement.Lhs), list(statement.Rhs))
	if slices.ContainsFunc(statement.Lhs, func(left ast.Expr) bool { return c.isNew(left.(*ast.Ident), function) }) {
		mend = "declare the new names with var, and write = for :="
	}
	return sayf(":= makes a new %s inside these braces, and leaves the outer as it was: %s", list(hidden), mend)
}

func inBlock(n ast.Node) bool {
	switch n.(type) {
	case *ast.BlockStmt, *ast.CaseClause, *ast.CommClause:
		return true
	}
	return false
}

func isFunction(n ast.Node) bool {
	switch n.(type) {
	case *ast.FuncDecl, *ast.FuncLit:
		return true
	}
	return false
}

func isLoop(n ast.Node) bool {
	switch n.(type) {
	case *ast.ForStmt, *ast.RangeStmt:
		return true
	}
	return false
}

func within(n ast.Node, at token.Pos) bool { return n.Pos() <= at && at < n.End() }

// hiddenBy returns the variable of the same function, or of a cell's top level, that inner hides.
func (c Code) hiddenBy(inner *types.Var, function ast.Node) *types.Var {
	if inner.Parent() == nil {
		return nil
	}
	_, obj := inner.Parent().Parent().LookupParent(inner.Name(), inner.Pos())
	if obj == nil || obj.Parent() == types.Universe {
		obj = c.Package.Scope().Lookup(Hiding + inner.Name())
	}
	old, _ := obj.(*types.Var)
	f, declared := function.(*ast.FuncDecl)
	if old == nil || !within(function, old.Pos()) && (!declared || f.Name.Name != Cell) {
		return nil
	}
	return old
}

// isNew reports whether id defines a variable that hides none of its type.
func (c Code) isNew(id *ast.Ident, function ast.Node) bool {
	v, _ := c.Info.Defs[id].(*types.Var)
	if v == nil || id.Name == "_" {
		return false
	}
	old := c.hiddenBy(v, function)
	return old == nil || !types.Identical(old.Type(), v.Type())
}

// leavesBehind reports whether the variable that inner hides looks meant to get its value.
func (c Code) leavesBehind(inner *types.Var, statement ast.Node, path []ast.Node, function ast.Node) bool {
	old := c.hiddenBy(inner, function)
	if old == nil || !types.Identical(old.Type(), inner.Type()) {
		return false
	}
	// around is the outermost statement that holds the new variable and not the old.
	var around ast.Node
	var loops bool
	for _, n := range path[3:slices.Index(path, function)] {
		if within(n, old.Pos()) {
			break
		}
		if !inBlock(n) {
			around, loops = n, loops || isLoop(n)
		}
	}
	if around == nil {
		return false
	}
	if reads, _ := c.accesses(inner, around); len(reads) == 0 {
		return true
	}
	reads, writes := c.accesses(old, function)
	readBefore := slices.ContainsFunc(reads, func(at token.Pos) bool { return around.Pos() <= at && at < statement.End() })
	readLater := slices.ContainsFunc(reads, func(at token.Pos) bool { return at >= around.End() })
	outlives := old.Parent() == c.Package.Scope() || old.Kind() == types.ResultVar
	return readBefore && (loops || readLater || outlives) && !slices.ContainsFunc(writes, func(at token.Pos) bool { return within(around, at) })
}

// accesses returns the places in root at which a variable is read, and those at which it is assigned.
func (c Code) accesses(v *types.Var, root ast.Node) (reads, writes []token.Pos) {
	ast.PreorderStack(root, nil, func(n ast.Node, stack []ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok && c.Info.Uses[id] == v {
			if assignment, ok := stack[len(stack)-1].(*ast.AssignStmt); ok && slices.Contains(assignment.Lhs, ast.Expr(id)) {
				writes = append(writes, id.Pos())
			} else {
				reads = append(reads, id.Pos())
			}
		}
		return true
	})
	return reads, writes
}
