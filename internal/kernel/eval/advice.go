package eval

// This file tells package hint what it needs to know of a cell.

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"krylov/internal/kernel/hint"
)

// advise gives an error its hint.
func (e *Error) advise(m hint.Mistake) {
	defer func() { _ = recover() }() // the error matters more than its hint
	if m.Message = e.Message; len(e.Places) > 0 {
		m.Line = e.Places[0].Text
	}
	e.Hint = hint.For(m)
}

func (u *unit) code() hint.Code { return hint.Code{Info: u.info, Package: u.pkg} }

// mistake describes a fault that the type checker has found.
func (p *program) mistake(u *unit, at token.Pos) hint.Mistake {
	m := hint.Mistake{Code: u.code(), Session: hint.Session{Names: slices.Sorted(maps.Keys(p.names)), Unfinished: p.session.unfinished}}
	m.Path, _ = astutil.PathEnclosingInterval(u.file, at, at)
	m.Names = append(m.Names, "Display")
	for _, path := range Packages() {
		m.Packages = append(m.Packages, strings.Replace(path, "krylov/", "../", 1))
	}
	m.Import = func(written string) *types.Package {
		path, _, err := resolveImport(written)
		if err != nil {
			return nil
		}
		pkg, _ := p.session.ix.Importer.Import(path) // nil after an error
		return pkg
	}
	return m
}

// panicked describes the calls that led to a panic.
func (s *Session) panicked(e *Error) hint.Mistake {
	m := hint.Mistake{Frames: []hint.Frame{}}
	for _, place := range e.Places {
		if c, err := parse(place.source); err == nil {
			frame := hint.Frame{Files: c.fset, Code: []ast.Node{c.body}, Line: place.Line}
			for _, d := range c.decls {
				frame.Code = append(frame.Code, d)
			}
			m.Frames = append(m.Frames, frame)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s.names)) {
		if d, ok := s.names[name].(*decl); ok {
			if f, ok := d.node.(*ast.FuncDecl); ok {
				m.Functions = append(m.Functions, f)
			}
		}
	}
	return m
}

// noteUnfinished remembers the names that a cell has failed to define.
func (s *Session) noteUnfinished(c Cell) {
	pieces, _ := Outline(c) // none if it does not parse
	for _, piece := range pieces {
		for _, name := range piece.Defines {
			if s.names[name] == nil {
				s.unfinished[name] = c.Name
			}
		}
	}
}

// maxWarnings is the most that a cell is given before it runs.
const maxWarnings = 5

// warning is about the cell's own code, and not that of earlier cells.
type warning struct {
	message string
	place   Place
	offset  int // in the cell
}

func (p *program) findWarnings(u *unit) {
	var found []token.Position
	messages := map[token.Position]string{}
	for _, w := range hint.Warnings(u.code(), u.file) {
		if at := u.fset.Position(w.At); at.Filename == p.cell.file {
			found, messages[at] = append(found, at), w.Message
		}
	}
	slices.SortFunc(found, func(a, b token.Position) int { return p.cell.offset(a) - p.cell.offset(b) })
	for _, at := range found[:min(len(found), maxWarnings)] {
		p.warnings = append(p.warnings, warning{messages[at], p.cell.place(at), p.cell.offset(at)})
	}
}

// warningsOf returns those in a declaration of the cell, or with nil those in its statements.
func (p *program) warningsOf(d *decl) []warning {
	return slices.DeleteFunc(slices.Clone(p.warnings), func(w warning) bool {
		i := slices.IndexFunc(p.own, func(d *decl) bool { return p.cell.at(d.node.Pos()) <= w.offset && w.offset < p.cell.at(d.node.End()) })
		return i < 0 && d != nil || i >= 0 && p.own[i] != d
	})
}

// keepWarnings notes those of the cell under the names that it defines or assigns, in the place of any older.
func (p *program) keepWarnings() {
	for name, e := range p.declared {
		d, _ := e.(*decl)
		if delete(p.session.warnings, name); d != nil {
			p.session.warnings[name] = p.warningsOf(d)
		}
	}
	warnings := p.warningsOf(nil)
	for name := range mentions(p.cell.body) {
		_, isVariable := p.session.names[name].(*variable)
		isNew := slices.ContainsFunc(slices.Concat(p.definitions...), func(v *variable) bool { return v.name == name })
		if isNew || isVariable && slices.ContainsFunc(warnings, func(w warning) bool { return mentionedIn(w.place.Text, name) }) {
			p.session.warnings[name] = warnings
		}
	}
}

func mentionedIn(line, name string) bool {
	return slices.Contains(strings.FieldsFunc(line, func(r rune) bool { return !isNameRune(r) }), name)
}

// repeatWarnings gives a failed check the warnings of the code that it has tried, which are likelier causes than the mathematics.
func (p *program) repeatWarnings(e *Error) {
	for _, name := range slices.Sorted(maps.Keys(p.reached)) {
		for _, w := range p.session.warnings[name] {
			if !slices.Contains(e.warnings, w) && len(e.warnings) < maxWarnings {
				e.warnings = append(e.warnings, w)
			}
		}
	}
}
