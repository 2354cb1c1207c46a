package needs

import (
	"go/ast"
	"go/token"
	"slices"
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

func (e *effects) addParameters(list *ast.FieldList) {
	for _, field := range list.List {
		for _, name := range field.Names {
			e.parameters = append(e.parameters, name.Name)
		}
	}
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
	isForeign := slices.ContainsFunc(nb.reach(p, p.sees), (*piece).isForeignImport)
	for n := range ast.Preorder(tree) {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if n.Recv != nil {
				e.addParameters(n.Recv)
			}
		case *ast.FuncType:
			e.hasCode = true
			e.addParameters(n.Params)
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
		case *ast.CallExpr:
			into(nb.writtenBy(n, p, isForeign))
		}
	}
	return e
}

// writtenBy returns the variables whose plain data a call may write into. The course's own
// packages do that only in methods that are named Set. Of any other package nothing is known.
func (nb *Notebook) writtenBy(call *ast.CallExpr, p *piece, isForeign bool) []string {
	arguments := sharedByAll(call.Args)
	switch callee := call.Fun.(type) {
	case *ast.Ident:
		q := nb.definer(callee.Name, p.sees)
		if q == nil && slices.Contains([]string{"copy", "clear", "delete"}, callee.Name) {
			return arguments
		}
		if q != nil && slices.ContainsFunc(nb.reach(q, p.sees), (*piece).mayWriteArguments) {
			return arguments
		}
	case *ast.SelectorExpr:
		isOwn := func(q *piece) bool {
			return q.writesArguments && strings.HasSuffix(strings.Join(q.Defines, ""), "."+callee.Sel.Name)
		}
		if isForeign || slices.ContainsFunc(nb.pieces, isOwn) {
			return append(shared(callee), arguments...)
		}
		if strings.HasPrefix(callee.Sel.Name, "Set") {
			return shared(callee)
		}
	default:
		if _, isLiteral := callee.(*ast.FuncLit); isLiteral || len(shared(callee)) > 0 {
			return arguments
		}
	}
	return nil
}

func (p *piece) mayWriteArguments() bool { return p.writesArguments }

func (p *piece) isForeignImport() bool { return p.Kind == eval.Import && p.nature != plain }
