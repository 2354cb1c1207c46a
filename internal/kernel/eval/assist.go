package eval

// This file answers questions about code that is being typed. Offsets count bytes.

import (
	"errors"
	"go/ast"
	"go/scanner"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/tools/go/ast/astutil"
	"golang.org/x/tools/go/types/typeutil"
)

func isNameRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func nameStart(code string, cursor int) int {
	return len(strings.TrimRightFunc(code[:cursor], isNameRune))
}

// openBrackets returns the offsets of the brackets that code leaves open, and
// whether it ends inside a string or a comment.
func openBrackets(code string) (open []int, inText bool) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(code))
	s.Init(file, []byte(code), func(_ token.Position, message string) {
		inText = inText || strings.HasSuffix(message, "not terminated")
	}, scanner.ScanComments)
	for {
		switch pos, tok, literal := s.Scan(); tok {
		case token.EOF:
			return open, inText
		case token.COMMENT:
			inText = inText || literal[1] == '/' && file.Offset(pos)+len(literal) == len(code)
		case token.LPAREN, token.LBRACK, token.LBRACE:
			open = append(open, file.Offset(pos))
		case token.RPAREN, token.RBRACK, token.RBRACE:
			open = open[:max(0, len(open)-1)]
		default:
		}
	}
}

// Readiness says whether code is "complete", "incomplete" or "invalid", and how
// deeply its next line is nested.
func Readiness(code string) (status string, depth int) {
	_, err := parse(newSource(0, Cell{Source: code}))
	var e *Error
	if _, isQuestion := asked(code); isQuestion || !errors.As(err, &e) {
		return "complete", 0
	}
	open, _ := openBrackets(code)
	_, errWithMore := parse(newSource(0, Cell{Source: code + "\nx"}))
	if errWithMore == nil || strings.HasSuffix(e.Message, "never closed") || e.Message == "raw string literal not terminated" || e.Message == "comment not terminated" {
		return "incomplete", len(open)
	}
	return "invalid", 0
}

// spot is an identifier in a cell that has been type-checked as far as it can be.
type spot struct {
	*unit
	cell *source
	path []ast.Node // from the identifier outwards
}

// locate checks code, mending what is unfinished after the identifier that runs from start to end.
func (s *Session) locate(code string, start, end int) *spot {
	open, _ := openBrackets(code[:end])
	closers := []string{""}
	for _, at := range slices.Backward(open) {
		closers = append(closers, map[byte]string{'(': ")", '[': "]", '{': "}"}[code[at]])
	}
	tries := []string{code, code[:end] + strings.Join(closers, "")}
	for i := range closers { // it may be in the head of an if or a for
		tries = append(tries, code[:end]+strings.Join(closers[:i+1], "")+" {}"+strings.Join(closers[i+1:], ""))
	}
	chain := strings.TrimRightFunc(code[:start], func(r rune) bool { return r == '.' || isNameRune(r) })
	alone := []byte(code[:end])
	blank(alone[:len(chain)])
	for _, text := range append(tries, string(alone)) {
		if found := s.spotIn(text, start); found != nil {
			return found
		}
	}
	return nil
}

func (s *Session) spotIn(code string, offset int) (found *spot) {
	defer func() { _ = recover() }() // no help is better than no kernel
	c, err := parse(newSource(0, Cell{Source: strings.ReplaceAll(code, "\r", " ")}))
	if err != nil {
		return nil
	}
	p := s.newProgram(c)
	p.assisting, p.edits = true, c.openBlocks()
	_ = p.declare() // as far as it goes
	u, err := p.check(token.NewFileSet())
	if err != nil {
		return nil
	}
	for n := range ast.Preorder(u.file) {
		if id, ok := n.(*ast.Ident); ok && typed(id) {
			if at := u.fset.Position(id.Pos()); at.Filename == c.file && c.offset(at) == offset {
				path, _ := astutil.PathEnclosingInterval(u.file, id.Pos(), id.End())
				return &spot{u, c.source, path}
			}
		}
	}
	return nil
}

var keywords = strings.Fields("break case chan const continue default defer else fallthrough for func go goto if import interface map range return select struct switch type var Display")

// Complete returns the names that could replace code[start:cursor].
func (s *Session) Complete(code string, cursor int) (matches []string, start int) {
	start = nameStart(code, cursor)
	if _, inText := openBrackets(code[:cursor]); inText {
		return nil, cursor
	}
	const mark = "ǂ" // a letter, so that there is an identifier even after a bare dot
	at := s.locate(code[:cursor]+mark+code[cursor:], start, cursor+len(mark))
	if !strings.HasSuffix(strings.TrimSpace(code[:start]), ".") {
		matches = slices.Concat(keywords, types.Universe.Names(), slices.Collect(maps.Keys(s.names)))
	}
	if at != nil {
		matches = append(matches, at.candidates()...)
	}
	slices.Sort(matches)
	return slices.DeleteFunc(slices.Compact(matches), func(name string) bool {
		return !strings.HasPrefix(name, code[start:cursor]) || strings.HasPrefix(name, reserved) || strings.ContainsAny(name, "."+mark) || name == "_"
	}), start
}

func (at *spot) candidates() (names []string) {
	switch outer := at.path[1].(type) {
	case *ast.SelectorExpr:
		if outer.Sel != at.path[0] {
			break
		}
		id, _ := outer.X.(*ast.Ident)
		if pkg, ok := at.info.Uses[id].(*types.PkgName); ok {
			return slices.DeleteFunc(pkg.Imported().Scope().Names(), func(name string) bool { return !token.IsExported(name) })
		}
		return at.members(at.info.TypeOf(outer.X), true)
	case *ast.CompositeLit:
		names = at.members(at.info.TypeOf(outer), false)
	}
	pos := at.path[0].Pos()
	for scope := at.pkg.Scope().Innermost(pos); scope != nil; scope = scope.Parent() {
		names = append(names, scope.Names()...)
	}
	return names
}

// members returns the fields of t that a cell can use, and its methods if asked.
func (at *spot) members(t types.Type, methods bool) (names []string) {
	if t == nil {
		return nil
	}
	for _, m := range typeutil.IntuitiveMethodSet(t, nil) {
		if methods {
			names = append(names, m.Obj().Name())
		}
	}
	for _, inner := range embedded(t) {
		if fields, ok := inner.Underlying().(*types.Struct); ok {
			for f := range fields.Fields() {
				names = append(names, f.Name())
			}
		}
	}
	return slices.DeleteFunc(names, func(name string) bool {
		obj, _, _ := types.LookupFieldOrMethod(t, true, at.pkg, name)
		return obj == nil
	})
}

// embedded returns t and the types that it embeds, at any depth, without pointers.
func embedded(t types.Type) (all []types.Type) {
	add := func(t types.Type) {
		if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
			t = pointer.Elem()
		}
		if t = types.Unalias(t); !slices.Contains(all, t) && len(all) < 100 {
			all = append(all, t)
		}
	}
	add(t)
	for i := 0; i < len(all); i++ {
		if fields, ok := all[i].Underlying().(*types.Struct); ok {
			for f := range fields.Fields() {
				if f.Embedded() {
					add(f.Type())
				}
			}
		}
	}
	return all
}
