package eval

import (
	"cmp"
	"fmt"
	"go/types"
	"reflect"

	"github.com/goplus/ixgo"
	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"
)

// link does the second pass, and binds the program to the session's storage.
func (p *program) link() error {
	s := p.session
	u, err := p.check(s.ix.FileSet)
	if err == nil {
		err = cmp.Or(p.checkSizes(u), p.checkMethodSlots(u))
	}
	if err != nil {
		return err
	}
	p.reached = u.used
	p.findWarnings(u)
	// ixgo must know the package of every type in the program.
	imports := u.pkg.Imports()
	for _, e := range u.used {
		if v, ok := e.(*variable); ok {
			for _, obj := range v.typ.aliases {
				imports = append(imports, obj.Pkg())
			}
		}
	}
	u.pkg.SetImports(imports)
	u.pkg.MarkComplete()
	main := build(s.ix, s.loader.own, u)
	s.loader.shapes(p.describeMethod)
	// When a type gains a method it needs a new reflect.Type, which only an
	// interpreter can make. Its variables move to that type, and a second
	// interpreter is bound to them.
	if p.interp, err = p.interpreter(u, main); err == nil && p.adoptVariables(u) {
		p.interp, err = p.interpreter(u, main)
	}
	if err != nil {
		return &Error{Kind: CompileError, Message: fmt.Sprintf("the interpreter cannot compile this cell: %v", err)}
	}
	p.functions = u.declaredFunctions()
	p.adoptOwnVariables(main.Prog)
	main.Prog.MethodSets = typeutil.MethodSetCache{} // a quarter of what the program would keep
	return nil
}

// describeMethod makes the body of a generic method part of its type's shape,
// because such methods do not forward to their newest version. Nor may they outlast a reset.
func (p *program) describeMethod(t *types.Named, m *types.Func) string {
	if d, ok := p.names[t.Obj().Name()+"."+m.Name()].(*decl); ok && d.generic {
		return fmt.Sprint(p.session.resets, d.text(d.node))
	}
	return ""
}

func (p *program) interpreter(u *unit, main *ssa.Package) (*ixgo.Interp, error) {
	ix := p.session.ix
	for name, h := range p.hooks {
		ix.RegisterExternal("main."+name, h.fn)
		defer ix.RegisterExternal("main."+name, nil)
	}
	globals := map[string]reflect.Value{}
	for name, e := range u.used {
		if v, ok := e.(*variable); ok && v.ptr.IsValid() {
			globals[globalName(name)] = v.ptr
		}
	}
	p.session.loader.globals.Store(&globals)
	defer p.session.loader.globals.Store(nil)
	interp, err := ix.NewInterp(main)
	if err == nil {
		p.code = append(p.code, p.session.machine.Attach(interp))
		p.rememberTypes(interp, main)
	}
	return interp, err
}

// rememberTypes keeps the reflect.Type of each type of the program, so that
// values keep their identity in later cells.
func (p *program) rememberTypes(interp *ixgo.Interp, main *ssa.Package) {
	record, all := loadedTypes(interp)
	for _, member := range main.Members {
		all = append(all, member.Type())
	}
	seen := map[*types.Named]bool{}
	for _, t := range all {
		rebuild(t, func(named *types.Named) {
			if seen[named] || !interpreted(named) || named.TypeParams().Len() != named.TypeArgs().Len() || hasTypeParameter(named) {
				return
			}
			seen[named] = true
			rtype, _ := record.ToType(named)
			p.used(form{p.session.loader.remember(named, rtype), shapeOf(named, nil), rtype, named, interp})
		})
	}
}

// adoptVariables keeps the storage of new variables. It reports whether an old
// one had to move to a new reflect.Type of the same layout.
func (p *program) adoptVariables(u *unit) (moved bool) {
	for name, e := range u.used {
		v, ok := e.(*variable)
		if !ok {
			continue
		}
		address, _ := p.interp.GetVarAddr(globalName(name))
		switch ptr := reflect.ValueOf(address); {
		case !v.ptr.IsValid():
			v.ptr = ptr
		case v.ptr.Type() != ptr.Type():
			v.ptr, moved = reflect.NewAt(ptr.Type().Elem(), v.ptr.UnsafePointer()), true
		}
	}
	return moved
}
