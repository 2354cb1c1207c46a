package eval

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"krylov/internal/kernel/docs"
)

// Inspect returns the signature and doc comment of the name at the cursor, or
// else of the function in whose call the cursor is. It is empty if there is none.
func (s *Session) Inspect(code string, cursor int) string {
	open, _ := openBrackets(code[:cursor])
	for _, cursor := range slices.Backward(append(open, cursor)) {
		start, end := nameStart(code, cursor), len(code)-len(strings.TrimLeftFunc(code[cursor:], isNameRune))
		if start == end {
			continue
		}
		if at := s.locate(code, start, end); at != nil {
			if id, _ := at.path[0].(*ast.Ident); at.info.ObjectOf(id) != nil {
				return s.describe(at, at.info.ObjectOf(id))
			}
		}
	}
	return ""
}

func (s *Session) describe(at *spot, obj types.Object) string {
	signature := privateName.ReplaceAllString(types.ObjectString(obj, nil), "")
	if pkg, ok := obj.(*types.PkgName); ok {
		return docs.Find(pkg.Imported().Path(), "package "+pkg.Imported().Name(), "")
	}
	if fromCell(obj) {
		return signature + s.comment(at, at.fset.Position(obj.Pos()))
	}
	if isOwn(obj.Pkg()) {
		return signature + s.comment(at, s.ix.FileSet.Position(obj.Pos()))
	}
	// A field or a method is documented with the type that declares it.
	var owner types.Type
	switch outer := at.path[1].(type) {
	case *ast.SelectorExpr:
		if selection := at.info.Selections[outer]; selection != nil {
			owner = selection.Recv()
		}
	case *ast.KeyValueExpr:
		if literal, ok := at.path[2].(*ast.CompositeLit); ok && outer.Key == at.path[0] {
			owner = at.info.TypeOf(literal)
		}
	}
	if owner == nil && obj.Pkg() == nil {
		return docs.Find("builtin", signature, obj.Name())
	} else if owner == nil {
		return docs.Find(obj.Pkg().Path(), signature, obj.Name())
	}
	for _, t := range embedded(owner) {
		if named, ok := t.(*types.Named); ok && named.Obj().Pkg() != nil {
			if text, ok := docs.Lookup(named.Obj().Pkg().Path(), named.Obj().Name()+"."+obj.Name()); ok {
				return text
			}
		}
	}
	return signature
}

// comment returns the lines of comment above a definition in a cell.
func (s *Session) comment(at *spot, position token.Position) (text string) {
	src := at.cell
	if stored, ok := s.cells.Load(position.Filename); ok {
		src = stored.(*source)
	} else if position.Filename != src.file {
		return ""
	}
	lines := strings.Split(src.Source, "\n")
	for _, line := range slices.Backward(lines[:min(position.Line-1, len(lines))]) {
		line, ok := strings.CutPrefix(strings.TrimSpace(line), "//")
		if !ok {
			break
		}
		text = "\n" + strings.TrimPrefix(line, " ") + text
	}
	if text != "" {
		text = "\n" + text
	}
	return text
}
