package eval

// This file imports the user's own packages from their folders. Each is
// type-checked once, and compiled into every program that uses it, with its
// variables bound to the storage that the first gave them.

import (
	"errors"
	"fmt"
	"go/ast"
	gobuild "go/build"
	"go/parser"
	"go/scanner"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/goplus/ixgo"
	"golang.org/x/mod/modfile"
	"golang.org/x/tools/go/ssa"

	"krylov/internal/base/disk"
)

// ownPrefix starts the path of an own package. A number follows, which is new
// each time that the folder is read after a change.
const ownPrefix = "krylov/own/"

func isOwn(pkg *types.Package) bool { return pkg != nil && strings.HasPrefix(pkg.Path(), ownPrefix) }

func isOwnImport(e entity) bool {
	pkg, ok := e.(*imported)
	return ok && strings.HasPrefix(pkg.path, ownPrefix)
}

// ownPackage is the state of a folder at one time.
type ownPackage struct {
	ixgo.SourcePackage
	texts       map[string]string // by file name
	imports     []*ownPackage
	initialised bool // a cell has run its initialisers to the end
}

// changed reports whether the files of the package, or of one that it imports, are no longer as they were read.
func (o *ownPackage) changed() bool {
	texts, _ := readFolder(o.Dir) // none after an error
	return !maps.Equal(texts, o.texts) || slices.ContainsFunc(o.imports, (*ownPackage).changed)
}

// resolve returns the path and name of an import in a file of that folder.
// importers holds the folders that are being read.
func (s *Session) resolve(folder, written string, importers ...string) (path, name string, err error) {
	path, name, err = resolveImport(written)
	if err == nil {
		return path, name, nil
	}
	target := filepath.Join(folder, written)
	if inModule, unreadable := moduleFolder(folder, written); unreadable != nil {
		return "", name, fmt.Errorf("package %q is not built into this kernel, and %w", written, unreadable)
	} else if inModule != "" {
		target = inModule
	} else if !gobuild.IsLocalImport(written) {
		if !disk.Confined() && filepath.IsLocal(written) {
			if _, unreadable := readFolder(filepath.Join(folder, written)); unreadable == nil {
				err = fmt.Errorf("package %q is a folder: write import %q", written, "./"+written)
			}
		}
		return path, name, err
	}
	if disk.Confined() {
		return "", name, fmt.Errorf("package %q is not available in grading: only the notebook is handed in, so copy the code into a cell", written)
	}
	folder = shortest(target)
	if slices.Contains(importers, folder) {
		return "", name, fmt.Errorf("package %q imports itself, by way of %s", written, strings.Join(importers, " and "))
	}
	o := s.folders[folder]
	if o == nil || o.changed() {
		if o, err = s.readPackage(folder, append(importers, folder)); err != nil {
			return "", name, err
		}
		s.folders[folder] = o
	}
	return o.Package.Path(), o.Package.Name(), nil
}

// moduleFolder returns the folder that an import path names in the module around a folder, or in
// one that its go.mod replaces by a folder, or "". Like the others, it is relative to the notebook.
func moduleFolder(folder, importPath string) (string, error) {
	if disk.Confined() || gobuild.IsLocalImport(importPath) {
		return "", nil
	}
	root, _ := filepath.Abs(folder) // without a working directory no go.mod is found
	text, missing := os.ReadFile(filepath.Join(root, "go.mod"))
	for missing != nil && root != filepath.Dir(root) {
		root = filepath.Dir(root)
		text, missing = os.ReadFile(filepath.Join(root, "go.mod"))
	}
	if missing != nil {
		return "", nil
	}
	name := filepath.Join(shortest(root), "go.mod")
	file, err := modfile.Parse(name, text, nil)
	if err != nil {
		return "", err
	} else if file.Module == nil {
		return "", fmt.Errorf("%s names no module", name)
	}
	roots := map[string]string{file.Module.Mod.Path: root}
	for _, r := range file.Replace {
		if filepath.IsAbs(r.New.Path) {
			roots[r.Old.Path] = r.New.Path
		} else if modfile.IsDirectoryPath(r.New.Path) {
			roots[r.Old.Path] = filepath.Join(root, r.New.Path)
		}
	}
	for _, module := range slices.Backward(slices.Sorted(maps.Keys(roots))) { // the longest prefix first
		if rest, inside := strings.CutPrefix(importPath+"/", module+"/"); inside {
			return filepath.Join(roots[module], rest), nil
		}
	}
	return "", nil
}

// shortest returns the one name of a folder, relative to the notebook.
func shortest(folder string) string {
	here, _ := os.Getwd()
	whole, _ := filepath.Abs(folder)
	if name, err := filepath.Rel(here, whole); err == nil {
		return name
	}
	return folder
}

// readFolder returns the text of the files that the go command would build.
func readFolder(folder string) (map[string]string, error) {
	entries, err := os.ReadDir(folder)
	texts := map[string]string{}
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			continue
		}
		if info, err := os.Stat(filepath.Join(folder, name)); err == nil && !info.Mode().IsRegular() {
			continue
		}
		// A file that cannot be matched is read, for the parser to say what is wrong.
		if match, err := gobuild.Default.MatchFile(folder, name); match || err != nil {
			text, err := os.ReadFile(filepath.Join(folder, name))
			if err != nil {
				return nil, err
			}
			texts[name] = string(text)
		}
	}
	if err == nil && len(texts) == 0 {
		err = errors.New("it has no .go files")
	}
	return texts, err
}

func (s *Session) readPackage(folder string, importers []string) (o *ownPackage, err error) {
	o = &ownPackage{SourcePackage: ixgo.SourcePackage{Dir: folder, Info: newInfo()}}
	if o.texts, err = readFolder(folder); err != nil {
		return nil, fmt.Errorf("cannot import the folder %s: %w; the course's packages are ../lecture, ../lecture/gallery, ../viz and ../exercises/check", folder, err)
	}
	for _, name := range slices.Sorted(maps.Keys(o.texts)) {
		file, err := s.parseOwn(Cell{Name: filepath.ToSlash(filepath.Join(folder, name)), Source: o.texts[name]})
		if err != nil {
			return nil, err
		}
		o.Files = append(o.Files, file)
	}
	name := o.Files[0].Name.Name
	if name == "main" {
		return nil, fmt.Errorf("%s is a program, and cannot be imported: change package main to package %s", folder, filepath.Base(folder))
	}
	o.Files = append(o.Files, s.keepMethods(name, o.Files))
	o.Package = types.NewPackage(fmt.Sprintf("%s%d/%s", ownPrefix, s.serial, name), name)
	if err := s.checkOwn(o, importers); err != nil {
		return nil, err
	}
	s.loader.own[o.Package.Path()] = o
	return o, nil
}

// parseOwn parses a file, and keeps it as a cell is kept, for errors to quote.
func (s *Session) parseOwn(c Cell) (*ast.File, error) {
	src := s.register(c)
	file, err := parser.ParseFile(s.ix.FileSet, src.file, src.Source, parser.SkipObjectResolution)
	if list := (scanner.ErrorList{}); errors.As(err, &list) {
		return nil, src.syntaxError(list[0].Pos, list[0].Msg)
	}
	for _, d := range file.Decls {
		if f, ok := d.(*ast.FuncDecl); ok && f.Body == nil {
			return nil, src.syntaxError(s.ix.FileSet.Position(f.Name.Pos()), "func "+f.Name.Name+" has no body")
		}
	}
	return file, err
}

// keepMethods returns a file that puts each type into an interface, since ixgo
// compiles only the methods of types that reach one.
func (s *Session) keepMethods(name string, files []*ast.File) *ast.File {
	var pointers []string
	for _, file := range files {
		for _, d := range file.Decls {
			if f, ok := d.(*ast.FuncDecl); ok && f.Recv != nil {
				if method := (&parsed{}).function(f); !method.generic {
					pointers = append(pointers, "(*"+method.receiver+")(nil)")
				}
			}
		}
	}
	text := fmt.Sprintf("package %s; var _ = []interface{}{%s}", name, strings.Join(pointers, ", "))
	file, _ := parser.ParseFile(s.ix.FileSet, "generated", text, parser.SkipObjectResolution) // a fault shows in the user's file
	return file
}

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }

func (s *Session) checkOwn(o *ownPackage, importers []string) error {
	var inner *Error // in a package that this one imports
	config := types.Config{Sizes: types.SizesFor("gc", runtime.GOARCH), Importer: importerFunc(func(written string) (*types.Package, error) {
		path, _, err := s.resolve(o.Dir, written, importers...)
		if err != nil {
			errors.As(err, &inner)
			return nil, err
		}
		if imported := s.loader.own[path]; imported != nil {
			o.imports = append(o.imports, imported)
		}
		return s.ix.Importer.Import(path)
	})}
	var problem types.Error
	if err := types.NewChecker(&config, s.ix.FileSet, o.Package, o.Info).Files(o.Files); !errors.As(err, &problem) {
		return err
	}
	if inner != nil {
		return inner
	}
	u := &unit{fset: s.ix.FileSet, file: o.Files[0], pkg: o.Package, info: o.Info}
	for _, file := range o.Files {
		if file.FileStart <= problem.Pos && problem.Pos <= file.FileEnd {
			u.file = file
		}
	}
	e := (&program{session: s}).compileError(u, problem)
	if strings.Contains(e.Hint, "the cell that") { // a package sees no cells
		e.Hint = ""
	}
	return e
}

// adoptOwnVariables keeps the storage of the own packages' variables, among
// them the one that says whether the initialisers have run.
func (p *program) adoptOwnVariables(prog *ssa.Program) {
	for _, pkg := range prog.AllPackages() {
		if o := p.session.loader.own[pkg.Pkg.Path()]; o != nil {
			p.packages = append(p.packages, o)
			for _, member := range pkg.Members {
				if global, ok := member.(*ssa.Global); ok {
					p.session.ix.RegisterExternal(global.String(), globalAddress(p.interp, global))
				}
			}
		}
	}
}

// forgetUninitialised has the next import read a package afresh if its first cell failed, perhaps in an initialiser.
func (p *program) forgetUninitialised(failed bool) {
	for _, o := range p.packages {
		if o.initialised = o.initialised || !failed; !o.initialised && p.session.folders[o.Dir] == o {
			delete(p.session.folders, o.Dir)
		}
	}
}

// warnOfEdits tells of the packages whose files are newer than what will run.
func (p *program) warnOfEdits() {
	for _, name := range slices.Sorted(maps.Keys(p.meanings)) {
		if pkg, ok := p.names[name].(*imported); ok {
			if o := p.session.loader.own[pkg.path]; o != nil && o.changed() {
				p.session.stdio.warn(fmt.Sprintf("the files of package %s have changed: run its import again to use them", o.Package.Name()))
			}
		}
	}
}
