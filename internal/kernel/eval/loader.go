package eval

import (
	"fmt"
	"go/types"
	"maps"
	"path"
	"reflect"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/goplus/ixgo"

	"krylov/internal/base/disk"
	_ "krylov/internal/kernel/bindings" // the packages that cells import
)

// outward lists the packages through which a cell could reach files, the
// process or unexported fields.
var outward = []string{"io/fs", "log", "os", "path/filepath", "reflect", "runtime", "gonum.org/v1/plot"}

// Packages returns the paths that a cell can import, which are fewer in a confined process.
func Packages() []string {
	return slices.DeleteFunc(ixgo.PackageList(), func(p string) bool {
		return strings.Contains(p, "internal") || strings.HasPrefix(p, "github.com/") ||
			disk.Confined() && slices.ContainsFunc(outward, func(o string) bool { return p == o || strings.HasPrefix(p, o+"/") })
	})
}

// resolveImport returns the path and name of an import. The course's packages
// may be written relative to the notebook, as gophernotes needs them.
func resolveImport(written string) (full, name string, err error) {
	full = written
	if strings.HasPrefix(written, ".") {
		full = path.Join("krylov", path.Clean("/"+written))
	}
	if slices.Contains(Packages(), "krylov/"+written) {
		return "", path.Base(full), fmt.Errorf("package %q is one of the course's: write import %q", written, "../"+written)
	}
	if !slices.Contains(Packages(), full) {
		problem := "is not built into this kernel"
		if disk.Confined() {
			problem = "is not available in grading"
		}
		return "", path.Base(full), fmt.Errorf("package %q %s, which has: %s", written, problem, strings.Join(Packages(), ", "))
	}
	pkg, _ := ixgo.LookupPackage(full)
	return full, pkg.Name, nil
}

// loader is ixgo's type loader, shared by all programs of a session and
// extended to remember the types that they declare.
type loader struct {
	ixgo.Loader
	stdio    *stdio
	own      map[string]*ownPackage // by path
	numbered []*types.Package       // the packages that spellings refer to by number
	// globals is the storage of the variables of the program being linked.
	globals atomic.Pointer[map[string]reflect.Value]

	mu             sync.Mutex // goroutines of earlier cells may look up types
	known          map[string]reflect.Type
	describeMethod func(*types.Named, *types.Func) string
}

func newLoader(ix *ixgo.Context, stdio *stdio) *loader {
	return &loader{Loader: ix.Loader, stdio: stdio, own: map[string]*ownPackage{}, known: map[string]reflect.Type{}}
}

func (l *loader) Import(path string) (*types.Package, error) {
	if o := l.own[path]; o != nil {
		return o.Package, nil
	}
	dropDependencies()
	return l.Loader.Import(path)
}

// dropDependencies keeps ixgo from loading all that the lessons' packages import, such as the
// source of package slices, before a first cell can run. It loads what their types mention anyway.
var dropDependencies = sync.OnceFunc(func() {
	for _, path := range []string{
		"krylov/lecture", "krylov/lecture/gallery", "krylov/viz", "gonum.org/v1/gonum/mat", "gonum.org/v1/plot/vg",
		"gonum.org/v1/plot/vg/draw", "context", "fmt", "image", "io", "math", "sort", "strings", "sync", "time",
	} {
		pkg, _ := ixgo.LookupPackage(path)
		pkg.Deps = nil
	}
})

func (l *loader) shapes(describeMethod func(*types.Named, *types.Func) string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.describeMethod = describeMethod
}

// interpreted reports whether the interpreter makes the reflect.Type of t, and
// t can outlive a program.
func interpreted(t *types.Named) bool {
	local := false
	rebuild(t, func(n *types.Named) {
		local = local || (fromCell(n.Obj()) || isOwn(n.Obj().Pkg())) && n.Obj().Parent() != n.Obj().Pkg().Scope()
	})
	return !local && (fromCell(t.Obj()) || isOwn(t.Obj().Pkg()) || t.TypeArgs().Len() > 0)
}

// remember returns the shape under which it keeps the type.
func (l *loader) remember(t *types.Named, rtype reflect.Type) string {
	l.mu.Lock()
	defer l.mu.Unlock()
	shape := shapeOf(t, l.describeMethod)
	l.known[shape] = rtype
	return shape
}

func (l *loader) forget(shape string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	delete(l.known, shape)
}

func (l *loader) LookupReflect(t types.Type) (reflect.Type, bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if named, ok := t.(*types.Named); ok && interpreted(named) {
		if rtype, ok := l.known[shapeOf(named, l.describeMethod)]; ok {
			return rtype, true
		}
	}
	return l.Loader.LookupReflect(t)
}

// Installed binds the variables of a program to their storage, and gives
// package os the session's own standard streams. A confined cell gets copies of
// a package's variables, so that it cannot change what compiled code sees.
func (l *loader) Installed(path string) (*ixgo.Package, bool) {
	if globals := l.globals.Load(); path == "main" && globals != nil {
		return &ixgo.Package{Name: path, Path: path, Vars: *globals}, true
	}
	pkg, ok := l.Loader.Installed(path)
	if !ok || path != "os" && !disk.Confined() {
		return pkg, ok
	}
	own := *pkg
	own.Vars = maps.Clone(pkg.Vars)
	if !disk.Confined() {
		maps.Copy(own.Vars, l.stdio.files())
		return &own, true
	}
	for name, address := range pkg.Vars {
		own.Vars[name] = reflect.New(address.Type().Elem())
		own.Vars[name].Elem().Set(address.Elem())
	}
	return &own, true
}
