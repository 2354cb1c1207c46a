package eval

// A cell's variable may have a predeclared name, as in r, error := f(). As a global
// it would hide that name from every function, and from the same cell when it runs
// again. So it gets a private name, and only the identifiers that mean it get that too.

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"krylov/internal/kernel/hint"
)

// hiding starts the private name of such a variable.
const hiding = hint.Hiding

// globalName returns the name that a variable has in a program.
func globalName(name string) string {
	if types.Universe.Lookup(name) != nil || name == "main" || name == "init" || name == "Display" {
		return hiding + name
	}
	return name
}

// typed reports whether an identifier was typed in a cell, and not added to it.
func typed(id *ast.Ident) bool {
	return !strings.HasPrefix(strings.TrimPrefix(id.Name, hiding), reserved)
}

// renameHiding gives the private name to the identifiers that findHiding has found.
func (p *program) renameHiding(u *unit) {
	for n := range ast.Preorder(u.file) {
		if id, ok := n.(*ast.Ident); ok && len(p.hidden) > 0 && p.hidden[u.occurrence(id)] {
			id.Name = hiding + id.Name
		}
	}
}

// occurrence is an identifier in a cell.
type occurrence struct {
	file, name   string
	line, column int
}

func (u *unit) occurrence(id *ast.Ident) occurrence {
	at := u.fset.Position(id.Pos())
	return occurrence{at.Filename, id.Name, at.Line, at.Column}
}

// findHiding notes the identifiers that were taken for something predeclared but
// mean a variable, and reports whether there were any.
func (p *program) findHiding(u *unit, problems []types.Error) (found bool) {
	ast.PreorderStack(u.file, nil, func(n ast.Node, stack []ast.Node) bool {
		id, ok := n.(*ast.Ident)
		if !ok {
			return true
		}
		v, ok := u.used[id.Name].(*variable)
		if !ok || globalName(id.Name) == id.Name {
			return true
		}
		// In the second pass, the planner has seen to the statements.
		d, inDeclaration := u.ownerAt(id.Pos()).(*decl)
		if at := u.occurrence(id); at.file == generatedFile || p.hidden[at] || p.final && !inDeclaration {
			return true
		}
		faulty := slices.ContainsFunc(problems, func(e types.Error) bool { return e.Pos == id.Pos() })
		call, inCall := stack[len(stack)-1].(*ast.CallExpr)
		var means bool
		switch obj := u.info.Uses[id]; {
		case obj == nil: // main or init, unless it is a field
			_, inSelector := stack[len(stack)-1].(*ast.SelectorExpr)
			means = faulty && (!inSelector || stack[len(stack)-1].Pos() == id.Pos())
		case obj != types.Universe.Lookup(id.Name) && obj != u.pkg.Scope().Lookup(id.Name):
		case inCall && call.Fun == id:
			means = v.isFunc
		case u.info.Types[id].IsType():
			means = faulty
		case obj.Parent() == types.Universe && !u.info.Types[id].IsBuiltin(): // true, false, nil or iota
			means = !inDeclaration || v.packageLevel || v.cell.serial < d.cell.serial
		default:
			means = true
		}
		if means {
			p.hidden[u.occurrence(id)], found = true, true
		}
		return true
	})
	return found
}

// ownerAt returns the definition to which a position in the program belongs, or nil.
func (u *unit) ownerAt(at token.Pos) entity {
	offset := u.fset.PositionFor(at, false).Offset
	i, _ := slices.BinarySearchFunc(u.pieces, offset+1, func(x piece, offset int) int { return x.start - offset })
	return u.pieces[max(i-1, 0)].owner
}
