package book

// This file finds out whose method a .Run is, by checking the types of a page's code as far as that goes.

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path"
	"slices"
	"sort"
	"strings"

	"krylov/internal/kernel/eval"
)

// typer knows the documented packages. Any other is empty, so that what uses it has no type.
type typer struct {
	course    fs.FS
	positions *token.FileSet
	packages  map[string]*types.Package
	uses      map[*ast.SelectorExpr]*types.Selection // in those packages' own files
}

func newTyper(course fs.FS) *typer {
	return &typer{course, token.NewFileSet(), map[string]*types.Package{}, map[*ast.SelectorExpr]*types.Selection{}}
}

// Import takes "krylov/lecture" and "../lecture" alike.
func (t *typer) Import(written string) (*types.Package, error) {
	folder := strings.TrimPrefix(strings.TrimPrefix(written, "../"), "krylov/")
	if t.packages[folder] != nil {
		return t.packages[folder], nil
	}
	var files []*ast.File
	for _, name := range t.sources(folder) {
		text, _ := fs.ReadFile(t.course, name) // the reference reports what is wrong with a file
		if f, _ := parser.ParseFile(t.positions, name, text, parser.SkipObjectResolution); f != nil {
			files = append(files, f)
		}
	}
	t.packages[folder] = types.NewPackage(folder, path.Base(folder))
	t.check(t.packages[folder], files, &types.Info{Selections: t.uses})
	return t.packages[folder], nil
}

func (t *typer) sources(folder string) (names []string) {
	for _, known := range documented {
		if folder == known {
			names, _ = fs.Glob(t.course, folder+"/*.go") // the pattern is valid
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "_test.go") })
}

func (t *typer) check(pkg *types.Package, files []*ast.File, info *types.Info) {
	config := &types.Config{Importer: t, Error: func(error) {}}
	_ = types.NewChecker(config, t.positions, pkg, info).Files(files) // it goes on past errors
}

// members gives the symbol, such as "lecture.Lanczos.Run", of each selected name, by its offset in some code.
type members map[int]string

// symbol returns the name under which the reference has what is selected. A method
// counts as that of the type that it is called on, even if that only embeds it.
func symbol(s *types.Selection) string {
	receiver := s.Recv()
	if pointer, ok := receiver.(*types.Pointer); ok {
		receiver = pointer.Elem()
	}
	named, ok := types.Unalias(receiver).(*types.Named)
	if !ok || named.Obj().Pkg() == nil || !s.Obj().Exported() {
		return ""
	}
	name := named.Obj().Pkg().Name() + "." + named.Obj().Name()
	if s.Kind() == types.FieldVal || types.IsInterface(named) { // these stand in the type's own entry
		return name
	}
	return name + "." + s.Obj().Name()
}

// inFile returns the members of a source file of a documented package.
func (t *typer) inFile(name string) members {
	_, _ = t.Import(path.Dir(name)) // it cannot fail
	found := members{}
	for selector, s := range t.uses {
		if at := t.positions.Position(selector.Sel.Pos()); at.Filename == name {
			found[at.Offset] = symbol(s)
		}
	}
	return found
}

// scope is what a page's cells have defined so far.
type scope struct {
	*typer
	imports []string
	objects map[string]types.Object
}

// inCell returns the members of the page's next cell.
func (s *scope) inCell(source string) members {
	pieces, _ := eval.Outline(eval.Cell{Source: source}) // none if it does not parse
	text, shifts := s.asFile(source, pieces)
	file, err := parser.ParseFile(s.positions, "", text, parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	pkg := types.NewPackage("cell", "cell")
	for name, object := range s.objects {
		declares := func(p eval.Piece) bool { return p.Kind != eval.Statement && slices.Contains(p.Defines, name) }
		if !slices.ContainsFunc(pieces, declares) {
			pkg.Scope().Insert(object)
		}
	}
	info := &types.Info{Selections: map[*ast.SelectorExpr]*types.Selection{}, Scopes: map[ast.Node]*types.Scope{}}
	s.check(pkg, []*ast.File{file}, info)
	statements := file.Decls[len(file.Decls)-1].(*ast.FuncDecl).Type
	for _, defined := range []*types.Scope{pkg.Scope(), info.Scopes[statements]} {
		for _, name := range defined.Names() {
			s.objects[name] = defined.Lookup(name)
		}
	}
	found := members{}
	for selector, selection := range info.Selections {
		offset := s.positions.Position(selector.Sel.Pos()).Offset
		if i := sort.Search(len(shifts), func(i int) bool { return shifts[i].from > offset }); i > 0 {
			found[offset+shifts[i-1].by] = symbol(selection)
		}
	}
	return found
}

// shift says how far the cell's offsets are ahead of the file's, from some offset in the file on.
type shift struct{ from, by int }

// asFile returns a cell as a file of Go, with its statements in a last function.
func (s *scope) asFile(source string, pieces []eval.Piece) (string, []shift) {
	for _, p := range pieces {
		if p.Kind == eval.Import && !slices.Contains(s.imports, p.Text) {
			s.imports = append(s.imports, p.Text)
		}
	}
	text := "package cell\n" + strings.Join(s.imports, "\n") + "\n"
	lines := strings.SplitAfter(source, "\n")
	var shifts []shift
	add := func(kind eval.PieceKind) {
		for _, p := range pieces {
			if p.Kind == kind {
				start := len(strings.Join(lines[:p.Line-1], "")) + p.Column - 1
				shifts = append(shifts, shift{len(text), start - len(text)})
				text += p.Text + "\n"
			}
		}
	}
	add(eval.Declaration)
	text += "func _() {\n"
	add(eval.Statement)
	return text + "}\n", shifts
}
