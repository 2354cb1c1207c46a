package eval

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"reflect"
	"runtime"
	"slices"
	"strings"

	"github.com/goplus/ixgo"

	"krylov/internal/kernel/fast"
)

// program is one cell on its way to being run.
type program struct {
	session *Session
	cell    *parsed

	names    scope   // the session's names with the cell's on top
	declared scope   // the cell's imports and declarations
	own      []*decl // the cell's declarations, named or not

	// An earlier definition that no longer compiles is left out or, if the
	// fault is in a function's body, made to fail when called. The values say why.
	dropped map[entity]string
	broken  map[*decl]string

	moved  map[reflect.Type]reflect.Type // the types that have gained a method
	hidden map[occurrence]bool           // the predeclared names that mean a variable

	meanings map[string]string // of the names that it uses: see stale.go
	reached  scope             // the definitions in the final program
	warnings []warning
	packages []*ownPackage

	assisting   bool          // the cell is only looked at, and may have errors
	final       bool          // false in the first pass
	edits       []edit        // to the statements, for the present pass
	definitions [][]*variable // what each defining statement defines
	captures    map[*ast.FuncLit][]*variable
	hooks       map[string]hook
	functions   map[*decl]*types.Func
	interp      *ixgo.Interp
	code        []*fast.Program // one for each interpreter, as an earlier one may have made a type's method table
}

// hook is a compiled function that the program calls.
type hook struct {
	signature string
	fn        any
}

// unit is the type-checked text of a program.
type unit struct {
	fset   *token.FileSet
	file   *ast.File
	pkg    *types.Package
	info   *types.Info
	used   scope
	pieces []piece
}

// piece tells which definition the text from an offset on belongs to.
type piece struct {
	start int
	owner entity
}

// needed returns the definitions that the cell can reach. It adds the functions
// that mention a name which the cell defines: older code may still call them,
// and compiling them again shows them the new definition.
func (p *program) needed() scope {
	used := scope{}
	methods := map[string][]string{}
	for name, e := range p.names {
		if d, ok := e.(*decl); ok && d.receiver != "" {
			methods[d.receiver] = append(methods[d.receiver], name)
		}
	}
	var need func(name string)
	needAll := func(names map[string]bool) {
		for name := range names {
			need(name)
		}
	}
	need = func(name string) {
		e := p.names[name]
		if _, dropped := p.dropped[e]; e == nil || dropped || used[name] != nil {
			return
		}
		used[name] = e
		switch e := e.(type) {
		case *variable:
			needAll(e.typ.mentions)
		case *decl:
			needAll(e.mentions)
			for _, method := range methods[name] {
				need(method)
			}
		}
	}
	needAll(mentions(p.cell.body))
	for _, d := range p.own {
		needAll(d.mentions)
	}
	changed := p.outdated()
	for name, e := range p.names {
		d, isDecl := e.(*decl)
		if isDecl && slices.ContainsFunc(changed, func(n string) bool { return d.mentions[n] }) ||
			isOwnImport(p.declared[name]) || strings.HasPrefix(name, ".") || strings.HasPrefix(name, reserved) {
			need(name)
		}
	}
	return used
}

// assemble returns the text of the program, and the foreign types that it
// names through aliases.
func (p *program) assemble(u *unit) (string, map[string]*types.TypeName) {
	var b strings.Builder
	write := func(owner entity, format string, args ...any) {
		u.pieces = append(u.pieces, piece{b.Len(), owner})
		fmt.Fprintf(&b, generated+format+"\n", args...)
	}
	p.hooks = p.session.standardHooks(p.names)
	arrays := p.measuredArrays(u)
	names := slices.Sorted(maps.Keys(u.used))
	imports, aliases := map[string]string{}, map[string]*types.TypeName{}
	for _, name := range names {
		switch e := u.used[name].(type) {
		case *imported:
			imports[name] = e.path
		case *variable:
			maps.Copy(imports, e.typ.imports)
			maps.Copy(aliases, e.typ.aliases)
		}
	}
	write(nil, "package main")
	for name, path := range imports {
		if strings.HasPrefix(name, ".") {
			name = "."
		}
		write(nil, "import %s %q", name, path)
	}
	write(nil, "%s", arrays)
	decls := slices.Clone(p.own)
	for _, name := range names {
		switch e := u.used[name].(type) {
		case *variable:
			write(e, "var %s %s", globalName(name), e.typ.text)
		case *decl:
			if !slices.Contains(decls, e) {
				decls = append(decls, e)
			}
		}
	}
	for _, d := range decls {
		write(d, "%s", p.render(d))
		if t, ok := d.node.(*ast.TypeSpec); ok && t.TypeParams == nil && p.final && t.Name.Name != "_" {
			// ixgo compiles only the methods of types that reach an interface.
			if !d.isInterface {
				write(d, "func __keep%s(p *%[1]s) interface{} { return p }", d.name)
			}
		}
	}
	c := p.cell
	within, last := p.entryPoints()
	statements := c.rewrite(c.stmtText, 0, len(c.stmtText), slices.Concat(within, p.edits, p.instrument(c, c.body)))
	write(nil, "func __cell() { %s\n%s%s}", statements, generated, last)
	for name, h := range p.hooks {
		write(nil, "func %s%s", name, h.signature)
	}
	return b.String(), aliases
}

// entryPoints returns the calls of the cell's init functions and, if the cell
// is a whole program, of main: those among its statements, and those after them.
func (p *program) entryPoints() (within []edit, calls string) {
	rest := p.cell.body.List
	for _, d := range p.own {
		if d.name != "init" {
			continue
		}
		if rest = p.cell.afterInit(d.node, rest); len(rest) > 0 {
			within = append(within, p.cell.insert(rest[0].Pos(), d.initName()+"(); "))
		} else {
			calls += d.initName() + "(); "
		}
	}
	onlyVars := !slices.ContainsFunc(p.cell.body.List, func(s ast.Stmt) bool { _, ok := s.(*ast.DeclStmt); return !ok })
	if d, ok := p.declared["main"].(*decl); ok && onlyVars {
		if _, isFunc := d.node.(*ast.FuncDecl); isFunc {
			calls += "main()"
		}
	}
	return within, calls
}

// check type-checks the program, setting aside the earlier definitions that
// stand in its way.
func (p *program) check(fset *token.FileSet) (*unit, error) {
	for {
		u := &unit{fset: fset, used: p.needed(), pkg: types.NewPackage("main", "main"), info: newInfo()}
		text, aliases := p.assemble(u)
		var err error
		if u.file, err = parser.ParseFile(fset, "", text, parser.SkipObjectResolution); err != nil {
			return nil, &Error{Kind: CompileError, Message: "the interpreter cannot compile this cell: " + err.Error()}
		}
		p.renameHiding(u)
		for _, name := range []string{"int", "string", "error"} { // for the hooks, as a cell may declare these anew
			aliases[reserved+name] = types.Universe.Lookup(name).(*types.TypeName)
		}
		for name, obj := range aliases {
			u.pkg.Scope().Insert(types.NewTypeName(token.NoPos, u.pkg, name, obj.Type()))
		}
		var problems []types.Error
		config := types.Config{Importer: p.session.ix.Importer, Sizes: types.SizesFor("gc", runtime.GOARCH), Error: func(err error) {
			var e types.Error
			if errors.As(err, &e) && !p.harmless(e.Msg) {
				problems = append(problems, e)
			}
		}}
		_ = types.NewChecker(&config, fset, u.pkg, u.info).Files([]*ast.File{u.file}) // reported through config.Error
		if p.findHiding(u, problems) || p.setAside(u, problems) {
			continue
		}
		if len(problems) > 0 && !p.assisting {
			return nil, p.compileError(u, slices.MinFunc(problems, func(a, b types.Error) int { return int(a.Pos - b.Pos) }))
		}
		return u, nil
	}
}

// harmless reports whether a complaint of the type checker is about something
// unused. In the first pass that includes bare expressions, which the second wraps.
func (p *program) harmless(message string) bool {
	return strings.Contains(message, "declared and not used") || strings.HasSuffix(message, " and not used") ||
		strings.HasPrefix(message, "\t") || !p.final && strings.HasSuffix(message, " is not used")
}

// setAside drops or disables the earlier definitions that this cell has
// invalidated, and reports whether there were any.
func (p *program) setAside(u *unit, problems []types.Error) (changed bool) {
	for name, e := range u.used {
		v, ok := e.(*variable)
		if ok && shapeOf(u.pkg.Scope().Lookup(globalName(name)).Type(), nil) != v.typ.layout {
			p.dropped[v] = fmt.Sprintf("%s has a type that has since been redefined: run %s again", v.name, v.cell.Name)
			changed = true
		}
	}
	for _, problem := range problems {
		d, ok := u.ownerAt(problem.Pos).(*decl)
		if changed || !ok || d.cell == p.cell {
			continue
		}
		why := fmt.Sprintf("the definition of %s in %s no longer compiles (%s): mend that cell and run it again",
			d.title(), d.cell.Name, p.compileError(u, problem).Message)
		f, isFunc := d.node.(*ast.FuncDecl)
		if _, already := p.broken[d]; isFunc && !already && d.cell.offset(u.fset.Position(problem.Pos)) > d.cell.at(f.Body.Pos()) {
			p.broken[d] = why
		} else {
			p.dropped[d] = why
		}
		return true
	}
	return changed
}

func (d *decl) title() string {
	if d.name == "" {
		return "a constant"
	}
	return d.name
}

func newInfo() *types.Info {
	return &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
		Implicits: map[ast.Node]types.Object{}, Scopes: map[ast.Node]*types.Scope{}, Instances: map[*ast.Ident]types.Instance{},
		Selections: map[*ast.SelectorExpr]*types.Selection{}, FileVersions: map[*ast.File]string{},
	}
}
