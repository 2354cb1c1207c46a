package needs

import (
	"go/ast"
	"go/token"
	"strings"

	"krylov/internal/kernel/eval"
)

// effects holds the names, local ones too, that some code writes to.
type effects struct {
	assigned    map[string]bool // x = …
	writtenInto map[string]bool // x[i] = …, x.Set(…), fill(x)
	aliases     aliases
	parameters  []string
	hasCode     bool
}

func (e effects) writesParameter() bool {
	for _, name := range e.parameters {
		if e.writtenInto[name] {
			return true
		}
	}
	return false
}

func (nb *Notebook) effectsOf(tree ast.Node, p *piece) effects {
	e := effects{assigned: map[string]bool{}, writtenInto: map[string]bool{}, aliases: aliases{}}
	into := func(names []string) { e.aliases.mark(e.writtenInto, names...) }
	share := func(target ast.Expr, values ...ast.Expr) {
		for _, name := range shared(target) {
			e.aliases.join(name, sharedByAll(values)...)
		}
	}
	assign := func(targets ...ast.Expr) {
		for _, target := range targets {
			if id, ok := target.(*ast.Ident); ok {
				e.assigned[id.Name] = true
			} else {
				into(shared(target))
			}
		}
	}
	for n := range ast.Preorder(tree) {
		switch n := n.(type) {
		case *ast.FuncType:
			e.hasCode = true
			for _, field := range n.Params.List {
				for _, name := range field.Names {
					e.parameters = append(e.parameters, name.Name)
				}
			}
		case *ast.AssignStmt:
			for i, target := range n.Lhs {
				share(target, n.Rhs[min(i, len(n.Rhs)-1)])
			}
			if n.Tok != token.DEFINE {
				assign(n.Lhs...)
			}
		case *ast.ValueSpec:
			for _, name := range n.Names {
				share(name, n.Values...)
			}
		case *ast.RangeStmt:
			share(n.Value, n.X)
			if n.Tok == token.ASSIGN {
				assign(n.Key, n.Value)
			}
		case *ast.IncDecStmt:
			assign(n.X)
		case *ast.UnaryExpr:
			into(shared(n))
		case *ast.ExprStmt: // a call whose result is dropped is there for what it changes
			if call, ok := n.X.(*ast.CallExpr); ok && !nb.onlyShows(call, p) {
				into(append(shared(call.Fun), sharedByAll(call.Args)...))
			}
		case *ast.CallExpr:
			if name, ok := n.Fun.(*ast.Ident); ok && nb.writesArguments(name.Name, p) {
				into(sharedByAll(n.Args))
			}
		}
	}
	return e
}

func (nb *Notebook) writesArguments(function string, p *piece) bool {
	q := nb.definer(function, p.sees)
	return function == "copy" || q != nil && q.writesArguments
}

// onlyShows reports whether a call begins with a function of a plain package, or is one of Display.
func (nb *Notebook) onlyShows(call *ast.CallExpr, p *piece) bool {
	for e := ast.Expr(call); ; {
		switch inner := e.(type) {
		case *ast.CallExpr:
			e = inner.Fun
		case *ast.SelectorExpr:
			if strings.HasPrefix(inner.Sel.Name, "Set") {
				return false
			}
			e = inner.X
		case *ast.Ident:
			q := nb.definer(inner.Name, p.sees)
			return inner.Name == "Display" || q != nil && q.Kind == eval.Import && q.nature == plain
		default:
			return false
		}
	}
}
