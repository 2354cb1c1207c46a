package needs

import (
	"go/ast"
	"go/token"
	"go/types"
)

// aliases holds, for a variable, those with which it may share storage.
type aliases map[string][]string

func (a aliases) join(name string, others ...string) {
	for _, other := range others {
		a[name], a[other] = append(a[name], other), append(a[other], name)
	}
}

// mark adds the names to a set, with all that share storage with them.
func (a aliases) mark(set map[string]bool, names ...string) {
	for _, name := range names {
		if !set[name] {
			set[name] = true
			a.mark(set, a[name]...)
		}
	}
}

// shared returns the variables whose storage the value of e may be part of.
func shared(e ast.Expr) []string {
	switch e := e.(type) {
	case *ast.Ident:
		return []string{e.Name}
	case *ast.SelectorExpr:
		return shared(e.X)
	case *ast.IndexExpr:
		return shared(e.X)
	case *ast.SliceExpr:
		return shared(e.X)
	case *ast.StarExpr:
		return shared(e.X)
	case *ast.ParenExpr:
		return shared(e.X)
	case *ast.KeyValueExpr:
		return shared(e.Value)
	case *ast.UnaryExpr:
		if e.Op == token.AND {
			return shared(e.X)
		}
	case *ast.CompositeLit:
		return sharedByAll(e.Elts)
	case *ast.CallExpr: // append, or a function of the notebook, may return what it is given
		if name, ok := e.Fun.(*ast.Ident); ok && (name.Name == "append" || types.Universe.Lookup(name.Name) == nil) {
			return sharedByAll(e.Args)
		}
	}
	return nil
}

func sharedByAll(list []ast.Expr) (names []string) {
	for _, e := range list {
		names = append(names, shared(e)...)
	}
	return names
}
