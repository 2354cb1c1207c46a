package eval

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"krylov/internal/kernel/hint"
)

// planner works out which variables a cell defines, and the edits that turn
// them from locals into globals. It knows the identifiers of the first pass by
// their offsets in the cell.
type planner struct {
	*program
	unit       *unit
	defs, uses map[int]types.Object
	statements map[int]ast.Expr
	variables  map[types.Object]*variable
	global     map[*variable]string // the name of each variable in the final program
}

// plan does the first pass and prepares the second.
func (p *program) plan() error {
	p.edits = p.cell.openBlocks()
	u, err := p.check(token.NewFileSet())
	if err != nil {
		return err
	}
	p.noteMeanings(u)
	pl := &planner{program: p, unit: u, variables: map[types.Object]*variable{}, global: map[*variable]string{}}
	pl.index()
	pl.findVariables()
	pl.nameVariables()
	p.edits, p.final = nil, true
	pl.editStatements()
	pl.editUses()
	return nil
}

// defined returns the names that a statement may define.
func defined(s ast.Stmt) (names []*ast.Ident) {
	switch s := s.(type) {
	case *ast.AssignStmt:
		for _, e := range s.Lhs {
			if id, ok := e.(*ast.Ident); ok && s.Tok == token.DEFINE {
				names = append(names, id)
			}
		}
	case *ast.DeclStmt:
		for _, spec := range s.Decl.(*ast.GenDecl).Specs {
			names = append(names, spec.(*ast.ValueSpec).Names...)
		}
	}
	return slices.DeleteFunc(names, func(id *ast.Ident) bool { return id.Name == "_" })
}

// openBlocks starts a new block wherever Go would refuse to define a name again.
func (c *parsed) openBlocks() (edits []edit) {
	seen := map[string]bool{}
	for _, s := range c.body.List {
		names, again := defined(s), 0
		for _, id := range names {
			if seen[id.Name] {
				again++
			}
		}
		if _, isVar := s.(*ast.DeclStmt); again > 0 && (isVar || again == len(names)) {
			end := len(c.stmtText)
			edits = append(edits, c.insert(s.Pos(), "{"), edit{end, end, "\n}"})
			clear(seen)
		}
		for _, id := range names {
			seen[id.Name] = true
		}
	}
	return edits
}

func (pl *planner) index() {
	pl.defs, pl.uses, pl.statements = map[int]types.Object{}, map[int]types.Object{}, map[int]ast.Expr{}
	i := slices.IndexFunc(pl.unit.file.Decls, func(d ast.Decl) bool { f, ok := d.(*ast.FuncDecl); return ok && f.Name.Name == "__cell" })
	ast.Inspect(pl.unit.file.Decls[i], func(n ast.Node) bool {
		if n == nil {
			return false
		}
		position := pl.unit.fset.Position(n.Pos())
		if position.Filename != pl.cell.file {
			return true
		}
		switch n := n.(type) {
		case *ast.Ident:
			if typed(n) {
				pl.defs[pl.cell.offset(position)], pl.uses[pl.cell.offset(position)] = pl.unit.info.Defs[n], pl.unit.info.Uses[n]
			}
		case *ast.ExprStmt:
			pl.statements[pl.cell.offset(position)] = n.X
		}
		return true
	})
}

// findVariables gives each object its storage. A name defined again with the
// same type keeps its storage, so that earlier closures see the new value.
func (pl *planner) findVariables() {
	latest := scope{}
	for name, e := range pl.names {
		if v, ok := e.(*variable); ok {
			latest[name] = v
			if obj := pl.unit.pkg.Scope().Lookup(globalName(name)); obj != nil {
				pl.variables[obj] = v
			}
		}
	}
	for _, s := range pl.cell.body.List {
		var step []*variable
		for _, id := range defined(s) {
			obj := pl.defs[pl.cell.at(id.Pos())]
			if obj == nil {
				continue // := assigns to a variable from earlier in the cell
			}
			typ := pl.session.loader.spell(obj.Type())
			v, ok := latest[id.Name].(*variable)
			if !ok || v.typ.layout != typ.layout || pl.isApart(id.Name) && v == pl.names[id.Name] {
				v = &variable{name: id.Name, cell: pl.cell.source, typ: typ}
				_, v.isFunc = obj.Type().Underlying().(*types.Signature)
				_, v.packageLevel = s.(*ast.DeclStmt)
			}
			latest[id.Name], pl.variables[obj], step = v, v, append(step, v)
		}
		if len(defined(s)) > 0 {
			pl.definitions = append(pl.definitions, step)
		}
	}
}

// isApart reports whether a variable that the cell defines is kept from earlier code.
func (pl *planner) isApart(name string) bool {
	return pl.cell.Apart && !slices.ContainsFunc(pl.cell.decls, func(d ast.Decl) bool { return freeNames(d)[name] })
}

// nameVariables gives a name to the last variable defined under it, and private
// names to the others, as in x := float64(x).
func (pl *planner) nameVariables() {
	inUse := map[string]bool{} // functions, types, constants and packages that the cell still needs
	for _, obj := range pl.uses {
		_, isPackage := obj.(*types.PkgName)
		if _, isVar := obj.(*types.Var); obj != nil && !isVar && (isPackage || obj.Parent() == pl.unit.pkg.Scope()) {
			inUse[obj.Name()] = true
		}
	}
	all := slices.Concat(pl.definitions...)
	for _, v := range all {
		maps.Copy(inUse, v.typ.mentions)
	}
	for _, v := range all {
		if !inUse[globalName(v.name)] && pl.declared[v.name] == nil && !pl.isApart(v.name) {
			pl.names[v.name] = v
		}
	}
	for _, v := range pl.variables {
		if pl.global[v] != "" {
			continue
		}
		pl.global[v] = globalName(v.name)
		if pl.names[v.name] != v {
			pl.global[v] = fmt.Sprintf("__%d_%s", len(pl.global), v.name)
			pl.names[pl.global[v]] = v
		}
	}
}

func (pl *planner) nameOf(id *ast.Ident) string {
	offset := pl.cell.at(id.Pos())
	for _, obj := range []types.Object{pl.defs[offset], pl.uses[offset]} {
		if v := pl.variables[obj]; v != nil {
			return pl.global[v]
		}
	}
	return id.Name
}

func (pl *planner) editStatements() {
	c, done := pl.cell, 0
	add := func(edits ...edit) { pl.edits = append(pl.edits, edits...) }
	for i, s := range c.body.List {
		switch s := s.(type) {
		case *ast.AssignStmt:
			if s.Tok == token.DEFINE {
				add(edit{c.at(s.TokPos), c.at(s.TokPos) + 2, "="})
			}
			for _, id := range defined(s) {
				if pl.defs[c.at(id.Pos())] != nil {
					add(c.replace(id, pl.nameOf(id)))
				}
			}
		case *ast.DeclStmt:
			pl.editVar(s.Decl.(*ast.GenDecl))
		case *ast.ExprStmt:
			pl.editExpression(s, i == len(c.body.List)-1)
		}
		if len(defined(s)) > 0 {
			done++
			add(c.insert(s.End(), fmt.Sprintf("; __defined(%d)", done)))
		}
	}
}

// editVar turns var x, y T = … into { var a, b T = …; x, y = a, b }.
func (pl *planner) editVar(d *ast.GenDecl) {
	c := pl.cell
	if d.Lparen.IsValid() {
		pl.edits = append(pl.edits, edit{c.at(d.Pos()), c.at(d.Lparen) + 1, "{"}, edit{c.at(d.Rparen), c.at(d.Rparen) + 1, "}"})
	} else {
		pl.edits = append(pl.edits, edit{c.at(d.Pos()), c.at(d.Pos()) + len("var"), ""})
	}
	for _, spec := range d.Specs {
		var globals, locals []string
		pl.edits = append(pl.edits, c.insert(spec.Pos(), "{ var "))
		for i, id := range spec.(*ast.ValueSpec).Names {
			globals, locals = append(globals, pl.nameOf(id)), append(locals, fmt.Sprintf("__%d_%s", 1000+i, id.Name))
			pl.edits = append(pl.edits, c.replace(id, locals[i]))
		}
		pl.edits = append(pl.edits, c.insert(spec.End(), "; "+strings.Join(globals, ", ")+" = "+strings.Join(locals, ", ")+" }"))
	}
}

// editExpression shows the value of a last expression and discards any other.
func (pl *planner) editExpression(s *ast.ExprStmt, last bool) {
	x := pl.statements[pl.cell.at(s.Pos())]
	tv := pl.unit.info.Types[x]
	if tv.IsVoid() || pl.prints(x) {
		return
	}
	wrapper := hint.Discard + "("
	if last {
		wrapper = hint.Show + "("
	} else if pl.onlyComputes(x) {
		return // for the second pass to refuse
	}
	pl.edits = append(pl.edits, pl.cell.insert(s.Pos(), wrapper), pl.cell.insert(s.End(), ")"))
}

// onlyComputes reports whether x looks like a call but is a conversion, or a
// built-in function such as append, whose result Go does not let a statement drop.
func (pl *planner) onlyComputes(x ast.Expr) bool {
	call, ok := ast.Unparen(x).(*ast.CallExpr)
	return ok && (pl.unit.info.Types[call.Fun].IsBuiltin() || pl.unit.info.Types[call.Fun].IsType())
}

// prints reports whether x is a call such as fmt.Println, whose count of bytes nobody wants to see.
func (pl *planner) prints(x ast.Expr) bool {
	call, ok := x.(*ast.CallExpr)
	if !ok {
		return false
	}
	id, ok := call.Fun.(*ast.Ident)
	if selector, isSelector := call.Fun.(*ast.SelectorExpr); isSelector {
		id, ok = selector.Sel, true
	}
	if !ok {
		return false
	}
	obj := pl.unit.info.Uses[id]
	return obj != nil && obj.Pkg() != nil && obj.Pkg().Path() == "fmt" && (strings.HasPrefix(id.Name, "Print") || strings.HasPrefix(id.Name, "Fprint"))
}

// editUses renames the uses of privately named variables, and notes which
// variables each function literal holds by their public names.
func (pl *planner) editUses() {
	pl.captures = map[*ast.FuncLit][]*variable{}
	ast.PreorderStack(pl.cell.body, nil, func(n ast.Node, stack []ast.Node) bool {
		id, ok := n.(*ast.Ident)
		if !ok {
			return true
		}
		v := pl.variables[pl.uses[pl.cell.at(id.Pos())]]
		if v == nil {
			return true
		}
		if pl.global[v] != id.Name {
			pl.edits = append(pl.edits, pl.cell.replace(id, pl.global[v]))
		}
		if pl.global[v] != globalName(id.Name) {
			return true
		}
		for _, outer := range stack {
			if lit, ok := outer.(*ast.FuncLit); ok && !slices.Contains(pl.captures[lit], v) {
				pl.captures[lit] = append(pl.captures[lit], v)
			}
		}
		return true
	})
}
