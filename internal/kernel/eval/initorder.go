package eval

import (
	"cmp"
	"go/ast"
	"maps"
	"slices"
	"strings"
)

// inInitOrder returns the text of the cell with each run of var declarations in the order in
// which Go initialises them, since a cell runs from top to bottom. For the lines that have
// moved, it also returns where they were typed. The text is "" if nothing need move.
func (c *parsed) inInitOrder() (text string, typedAt map[int]int) {
	typedAt = map[int]int{}
	write := func(start, end int) {
		first := strings.Count(text, "\n") + 1
		text += c.Source[start:end]
		for i := range strings.Count(c.Source[start:end], "\n") + 1 {
			typedAt[first+i] = c.lineAt(start) + i
		}
	}
	done := 0
	keep := func(end int) { // the rest of a line goes with its start
		line, _, _ := strings.Cut(c.Source[done:end], "\n")
		if text += line; done+len(line) < end {
			text += "\n"
			write(done+len(line)+1, end)
		}
	}
	for _, run := range c.runsOfVariables() {
		for i, spec := range c.initOrder(run) {
			if spec != run[i] {
				keep(c.at(run[i].Pos()))
				write(c.at(spec.Pos()), c.at(spec.End()))
				done = c.at(run[i].End())
			}
		}
	}
	if done == 0 {
		return "", nil
	}
	keep(len(c.Source))
	return text, typedAt
}

// runsOfVariables returns the lines of var between which no statement stands, and no name is defined again.
func (c *parsed) runsOfVariables() [][]*ast.ValueSpec {
	runs, seen := [][]*ast.ValueSpec{nil}, map[string]bool{}
	for _, s := range c.body.List {
		names := namesOf(defined(s))
		d, isVar := s.(*ast.DeclStmt)
		if isVar && !slices.ContainsFunc(names, func(name string) bool { return seen[name] }) {
			for _, spec := range d.Decl.(*ast.GenDecl).Specs {
				runs[len(runs)-1] = append(runs[len(runs)-1], spec.(*ast.ValueSpec))
			}
		} else if _, empty := s.(*ast.EmptyStmt); !empty {
			runs = append(runs, nil)
		}
		for _, name := range names {
			seen[name] = true
		}
	}
	return runs
}

// afterInit returns the statements that follow the call of an init function. It runs where it
// stands, but after the lines of var there, and after those that define the variables it uses.
func (c *parsed) afterInit(init ast.Node, statements []ast.Stmt) []ast.Stmt {
	needs, first := c.reach(freeNames(init)), 0
	for i, s := range statements {
		_, isVar := s.(*ast.DeclStmt)
		_, isEmpty := s.(*ast.EmptyStmt)
		if i == first && (isVar || isEmpty) || c.at(s.Pos()) < c.at(init.Pos()) ||
			slices.ContainsFunc(defined(s), func(id *ast.Ident) bool { return needs[id.Name] }) {
			first = i + 1
		}
	}
	return statements[first:]
}

// initOrder takes again and again the first that needs none of the others. A type seems to need all that
// its methods do, so in a cycle it takes the first that names none of the others, or else the first.
func (c *parsed) initOrder(run []*ast.ValueSpec) (ordered []*ast.ValueSpec) {
	waiting := slices.Clone(run)
	ready := func(spec *ast.ValueSpec, throughFunctions bool) bool {
		needs := freeNames(spec)
		for name := range c.onlyFieldNames(spec) {
			delete(needs, name)
		}
		if throughFunctions {
			c.reach(needs)
		}
		return !slices.ContainsFunc(waiting, func(other *ast.ValueSpec) bool {
			return other != spec && slices.ContainsFunc(other.Names, func(id *ast.Ident) bool { return needs[id.Name] })
		})
	}
	for len(waiting) > 0 {
		i := slices.IndexFunc(waiting, func(spec *ast.ValueSpec) bool { return ready(spec, true) })
		if i < 0 {
			i = max(0, slices.IndexFunc(waiting, func(spec *ast.ValueSpec) bool { return ready(spec, false) }))
		}
		ordered = append(ordered, waiting[i])
		waiting = slices.Delete(waiting, i, i+1)
	}
	return ordered
}

// onlyFieldNames returns the names that n has only as keys, as in Point{x: 1}.
func (c *parsed) onlyFieldNames(n ast.Node) map[string]bool {
	keys, implied := map[*ast.Ident]bool{}, map[ast.Expr]ast.Expr{}
	for n := range ast.Preorder(n) {
		literal, ok := n.(*ast.CompositeLit)
		if !ok {
			continue
		}
		elementType := c.elementType(cmp.Or(literal.Type, implied[literal]))
		for _, element := range literal.Elts {
			if pair, ok := element.(*ast.KeyValueExpr); ok {
				id, _ := pair.Key.(*ast.Ident)
				keys[id], element = elementType == nil, pair.Value
			}
			implied[element] = elementType
		}
	}
	names := mentions(n)
	for name := range mentionsIf(n, func(id *ast.Ident) bool { return !keys[id] }) {
		delete(names, name)
	}
	return names
}

// elementType returns that of a map, slice or array, if the cell spells it out, and else nil.
func (c *parsed) elementType(t ast.Expr) ast.Expr {
	if name, ok := t.(*ast.Ident); ok {
		for _, d := range c.decls {
			for n := range ast.Preorder(d) {
				if spec, ok := n.(*ast.TypeSpec); ok && spec.Name.Name == name.Name {
					t = spec.Type
				}
			}
		}
	}
	switch t := t.(type) {
	case *ast.MapType:
		return t.Value
	case *ast.ArrayType:
		return t.Elt
	}
	return nil
}

// reach adds to names what the cell's functions and methods among them mention.
func (c *parsed) reach(names map[string]bool) map[string]bool {
	for before := -1; before < len(names); {
		before = len(names)
		for _, d := range c.decls {
			if f, ok := d.(*ast.FuncDecl); ok {
				if d := c.function(f); names[d.name] || names[d.receiver] {
					maps.Copy(names, freeNames(f))
				}
			}
		}
	}
	return names
}
