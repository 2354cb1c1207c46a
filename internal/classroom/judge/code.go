package judge

// This file takes the code of a notebook apart, and puts parts of it together again.

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/kernel/eval"
)

// piece is an import, a declaration or a statement, and the cell that it is in.
type piece struct {
	eval.Piece
	cell *codeCell
}

type codeCell struct {
	eval.Cell
	index  int
	pieces []*piece
	err    error // it cannot be parsed, and is one piece
}

// code is some pieces, in order.
type code struct {
	pieces               []*piece
	defining, mentioning map[string][]*piece
	byCell               map[*codeCell][]*piece
	methods              map[string][]string // "Type.Method" by type
	dots                 []string            // what dot imports define
}

// maxCode bounds the code that is taken from one notebook, in bytes.
const maxCode = 1 << 20

// outline takes apart the cells for which keep is true. It names them with the
// prefix, and also returns those for which there was no room.
func outline(nb *notebook.Notebook, prefix string, keep func(*notebook.Cell) bool) (c *code, unread []string) {
	var pieces []*piece
	room := maxCode
	for i, source := range nb.Cells {
		if !keep(source) {
			continue
		}
		cell := &codeCell{Cell: eval.Cell{Name: fmt.Sprintf("%scell %d", prefix, i+1), Source: source.Source}, index: i}
		if len(cell.Source) > room {
			unread = append(unread, cell.Name)
			continue
		}
		room -= len(cell.Source)
		var parts []eval.Piece
		if parts, cell.err = eval.Outline(cell.Cell); cell.err != nil {
			parts = []eval.Piece{guess(cell.Source)}
		}
		for _, p := range parts {
			cell.pieces = append(cell.pieces, &piece{p, cell})
		}
		pieces = append(pieces, cell.pieces...)
	}
	return newCode(pieces), unread
}

var (
	identifier = regexp.MustCompile(`[\pL_][\pL\pN_]*`)
	definition = regexp.MustCompile(`(?m)\b(?:func|type|var|const) +([\pL_][\pL\pN_]*)|^([\pL_][\pL\pN_]*) *:=`)
)

// guess says what a cell that cannot be parsed was meant to define, so that its
// error can be shown where that is missed.
func guess(source string) eval.Piece {
	p := eval.Piece{Text: source, Line: 1, Column: 1, Kind: eval.Declaration, Mentions: map[string]bool{}}
	for _, name := range identifier.FindAllString(source, -1) {
		p.Mentions[name] = true
	}
	for _, m := range definition.FindAllStringSubmatch(source, -1) {
		p.Defines = append(p.Defines, m[1]+m[2])
	}
	p.Selects = p.Mentions
	return p
}

func newCode(pieces []*piece) *code {
	c := &code{pieces: pieces, defining: map[string][]*piece{}, mentioning: map[string][]*piece{}, byCell: map[*codeCell][]*piece{}, methods: map[string][]string{}}
	for _, p := range pieces {
		c.byCell[p.cell] = append(c.byCell[p.cell], p)
		for name := range p.Mentions {
			c.mentioning[name] = append(c.mentioning[name], p)
		}
		for _, name := range p.Defines {
			if owner, _, dotted := strings.Cut(name, "."); dotted && owner == "" {
				c.dots = append(c.dots, name)
			} else if dotted && c.defining[name] == nil {
				c.methods[owner] = append(c.methods[owner], name)
			}
			c.defining[name] = append(c.defining[name], p)
		}
	}
	return c
}

// only returns the pieces for which keep is true.
func (c *code) only(keep func(*piece) bool) *code {
	return newCode(slices.DeleteFunc(slices.Clone(c.pieces), func(p *piece) bool { return !keep(p) }))
}

// without removes some pieces, and then those that need a name which is gone.
func (c *code) without(drop func(*piece) bool) *code {
	gone, lost := map[*piece]bool{}, map[string]int{}
	var remove func(*piece)
	remove = func(p *piece) {
		if gone[p] {
			return
		}
		gone[p] = true
		for _, name := range p.Defines {
			if lost[name]++; lost[name] == len(c.defining[name]) && !isPredeclared(name) {
				for _, user := range c.mentioning[name] {
					remove(user)
				}
			}
		}
	}
	for _, p := range c.pieces {
		if drop(p) {
			remove(p)
		}
	}
	return c.only(func(p *piece) bool { return !gone[p] })
}

// reach returns the pieces that pick chooses for some names, and in turn for the
// names that those pieces need.
func (c *code) reach(names []string, pick func(name string) []*piece) *code {
	seen, chosen := map[string]bool{}, map[*piece]bool{}
	for names = slices.Concat(names, c.dots); len(names) > 0; names = names[1:] {
		name := names[0]
		if seen[name] {
			continue
		}
		seen[name], names = true, append(names, c.methods[name]...)
		for _, p := range pick(name) {
			if !chosen[p] {
				chosen[p], names = true, slices.AppendSeq(names, maps.Keys(p.Mentions))
			}
		}
	}
	return c.only(func(p *piece) bool { return chosen[p] })
}

// latest returns the definition of a name that is in force at the end, if there is one.
func (c *code) latest(name string) []*piece {
	all := c.defining[name]
	return all[max(0, len(all)-1):]
}

// history is latest, with all the statements that have made a variable what it is.
func (c *code) history(name string) []*piece {
	last := c.latest(name)
	if len(last) == 0 || last[0].Kind != eval.Statement {
		return last
	}
	return slices.DeleteFunc(slices.Concat(c.defining[name], c.mentioning[name]), func(p *piece) bool {
		return p.Kind != eval.Statement || !slices.Contains(p.Defines, name) && (len(p.Defines) > 0 || p.Mentions["check"])
	})
}

// cells returns the cells that have pieces here, in order.
func (c *code) cells() (cells []*codeCell) {
	for i, p := range c.pieces {
		if i == 0 || p.cell != c.pieces[i-1].cell {
			cells = append(cells, p.cell)
		}
	}
	return cells
}

// source returns what is here of a cell.
func (c *code) source(cell *codeCell) eval.Cell {
	if len(c.byCell[cell]) == len(cell.pieces) {
		return cell.Cell
	}
	return eval.Cell{Name: cell.Name, Source: text(c.byCell[cell])}
}

// text returns the pieces of one cell at their own lines and columns, so that
// errors point at what was written.
func text(pieces []*piece) string {
	var b strings.Builder
	line := 1
	for i, p := range pieces {
		if i > 0 && p.Line <= line {
			b.WriteString("; ")
		} else {
			b.WriteString(strings.Repeat("\n", max(0, p.Line-line)) + strings.Repeat(" ", p.Column-1))
		}
		b.WriteString(p.Text)
		line = p.Line + strings.Count(p.Text, "\n")
	}
	return b.String()
}

// joined returns the pieces one under another.
func (c *code) joined() string {
	var b strings.Builder
	for _, p := range c.pieces {
		b.WriteString(p.Text + "\n")
	}
	return b.String()
}

func (p *piece) isStub() bool {
	return slices.ContainsFunc(strings.Split(p.Text, "\n"), func(line string) bool {
		return strings.HasPrefix(strings.TrimSpace(line), `panic("not attempted")`)
	})
}

func (p *piece) isImport() bool { return p.Kind == eval.Import }

// acts reports whether the piece does something when its cell is run.
func (p *piece) acts() bool {
	return p.Kind == eval.Statement || p.Kind == eval.Declaration && (slices.Contains(p.Defines, "init") || slices.Contains(p.Defines, "main"))
}

func (p *piece) place() string { return fmt.Sprintf("%s, from line %d", p.cell.Name, p.Line) }
