package hint

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// shadowed finds a := in a loop or a branch that was meant to be =, as in Q := Q.Append(q).
func shadowed(c Code, e ast.Expr, path []ast.Node) string {
	statement, ok := outer[*ast.AssignStmt](path, 0)
	if !ok || statement.Tok != token.DEFINE || statement.Lhs[0] != e {
		return ""
	}
	var hidden []ast.Expr
	for i, left := range statement.Lhs {
		inner, _ := c.Info.Defs[left.(*ast.Ident)].(*types.Var)
		isCopy := len(statement.Rhs) == len(statement.Lhs) && copies(statement.Rhs[i], text(left))
		if inner != nil && !isCopy && c.leavesBehind(inner, path[1:slices.IndexFunc(path, isFunction)+1]) {
			hidden = append(hidden, left)
		}
	}
	if hidden == nil {
		return ""
	}
	mend := sayf("write %s = %s", list(statement.Lhs), list(statement.Rhs))
	if slices.ContainsFunc(statement.Lhs, func(left ast.Expr) bool { return c.isNew(left.(*ast.Ident)) }) {
		mend = "declare the new names with var, and write = for :="
	}
	return sayf(":= makes a new %s inside these braces, and leaves the outer as it was: %s", list(hidden), mend)
}

// copies reports whether e is x, x.Clone(), slices.Clone(x) or the like.
func copies(e ast.Expr, x string) bool {
	s := text(e)
	return s == x || s == x+".Clone()" || strings.HasSuffix(s, ".Clone("+x+")") || strings.HasPrefix(s, "append([]") && strings.HasSuffix(s, ", "+x+"...)")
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

// hiddenBy returns the variable that inner hides.
func (c Code) hiddenBy(inner *types.Var) *types.Var {
	if inner.Parent() == nil {
		return nil
	}
	_, obj := inner.Parent().Parent().LookupParent(inner.Name(), inner.Pos())
	if obj == nil || obj.Parent() == types.Universe {
		obj = c.Package.Scope().Lookup(Hiding + inner.Name())
	}
	old, _ := obj.(*types.Var)
	return old
}

// isNew reports whether id defines a variable that hides none of its type.
func (c Code) isNew(id *ast.Ident) bool {
	v, _ := c.Info.Defs[id].(*types.Var)
	if v == nil || id.Name == "_" {
		return false
	}
	old := c.hiddenBy(v)
	return old == nil || !types.Identical(old.Type(), v.Type())
}

// leavesBehind reports whether the variable that inner hides looks meant to get its value.
// The path goes from the statement that defines inner to the function around that.
func (c Code) leavesBehind(inner *types.Var, path []ast.Node) bool {
	statement, block, function := path[0].(*ast.AssignStmt), path[1], path[len(path)-1]
	old := c.hiddenBy(inner)
	if old == nil {
		return false
	}
	// around is the outermost statement that holds the new variable and not the old.
	var around ast.Node
	var loops bool
	for _, n := range path[1 : len(path)-1] {
		if !within(n, old.Pos()) && !inBlock(n) {
			around, loops = n, loops || isLoop(n)
		}
	}
	if around == nil {
		return false
	}
	reads, writes := c.accesses(old, function)
	readBefore := anyBetween(reads, around.Pos(), statement.End())
	readLater := anyBetween(reads, around.End(), function.End()) || old.Kind() == types.ResultVar && returnsBare(function)
	f, declared := function.(*ast.FuncDecl)
	isOwn, alike := within(function, old.Pos()) || declared && f.Name.Name == Cell, types.Identical(old.Type(), inner.Type())
	if innerReads, _ := c.accesses(inner, around); len(innerReads) == 0 { // the compiler would refuse the code
		return readBefore || isOwn && (readLater || alike && len(statement.Lhs) == 1)
	}
	isAssigned := anyBetween(writes, around.Pos(), block.Pos()) || anyBetween(writes, block.End(), around.End())
	if !isOwn || !alike || !inBlock(block) || endsFunction(block) || isAssigned {
		return false
	} else if readBefore {
		return loops || readLater || old.Parent() == c.Package.Scope()
	}
	// Else the old one may have been made only to get this value.
	isMadeHere := within(function, old.Pos()) && old.Kind() != types.ParamVar || anyBetween(writes, function.Pos(), around.Pos())
	return isMadeHere && readLater && !anyBetween(reads, function.Pos(), around.End()) &&
		!anyBetween(writes, around.Pos(), function.End()) && old.Type().String() != "error"
}

func anyBetween(places []token.Pos, from, to token.Pos) bool {
	return slices.ContainsFunc(places, func(at token.Pos) bool { return from <= at && at < to })
}

func returnsBare(function ast.Node) bool {
	for n := range ast.Preorder(function) {
		if r, ok := n.(*ast.ReturnStmt); ok && r.Results == nil {
			return true
		}
	}
	return false
}

// endsFunction reports whether the last statement of a block returns a value or panics.
func endsFunction(block ast.Node) bool {
	var statements []ast.Stmt
	switch block := block.(type) {
	case *ast.BlockStmt:
		statements = block.List
	case *ast.CaseClause:
		statements = block.Body
	case *ast.CommClause:
		statements = block.Body
	}
	switch last := statements[len(statements)-1].(type) {
	case *ast.ReturnStmt:
		return last.Results != nil
	case *ast.ExprStmt:
		return strings.HasPrefix(text(last.X), "panic(")
	}
	return false
}

// lostToCaller finds f = f.Line(…) where f is a parameter or the element of a range, and is never read again.
func lostToCaller(c Code, e ast.Expr, path []ast.Node) string {
	statement, ok := outer[*ast.AssignStmt](path, 0)
	id, isName := e.(*ast.Ident)
	if !ok || !isName || statement.Tok != token.ASSIGN || len(statement.Lhs) > 1 || statement.Lhs[0] != e || !slices.Contains(immutable, c.typeOf(e)) {
		return ""
	}
	v, _ := c.Info.Uses[id].(*types.Var)
	home := slices.IndexFunc(path, func(n ast.Node) bool { return v != nil && within(n, v.Pos()) })
	if home < 0 || slices.ContainsFunc(path[:home], isFunction) {
		return ""
	}
	reads, _ := c.accesses(v, path[home])
	loops := slices.ContainsFunc(path[:home], isLoop)
	if slices.ContainsFunc(reads, func(at token.Pos) bool { return at >= statement.End() || loops && at < statement.Pos() }) {
		return ""
	} else if loop, ok := path[home].(*ast.RangeStmt); ok {
		return sayf("this changes only the loop's own %s: assign to %s[i]", e, loop.X)
	} else if v.Kind() == types.ParamVar {
		return sayf("this changes only the function's own %s: return it, and let the caller keep the result", e)
	}
	return ""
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
