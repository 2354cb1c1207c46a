// Package needs finds what must run before a cell, for it to see what it would in a
// notebook that is run from the top. A page of the book runs that much in an empty
// session each time, so no order of runs can leave a cell in a state of its own.
//
// It goes by names and syntax, statement by statement, and takes a statement if in doubt.
package needs

import (
	"fmt"
	"hash/fnv"
	"maps"
	"slices"
	"strings"

	"krylov/internal/kernel/eval"
)

// Step is the part of an earlier cell that must run. Its lines keep their numbers.
type Step struct {
	Cell   int    `json:"cell"`
	Source string `json:"source"`
}

// Notebook holds the pieces of some cells, in the order in which they take effect.
type Notebook struct {
	sources []string
	pieces  []*piece
	ends    []int   // of each cell's pieces
	aliases aliases // among the variables of the top level
}

// Read analyses the cells. One that does not parse is needed by any that shares a name with it.
func Read(sources []string) *Notebook {
	nb := &Notebook{sources: sources, aliases: aliases{}}
	for cell, source := range sources {
		pieces := split(source)
		for _, p := range pieces {
			p.cell, p.index, p.sees = cell, len(nb.pieces), len(nb.pieces)
			nb.pieces = append(nb.pieces, p)
		}
		nb.ends = append(nb.ends, len(nb.pieces))
		for _, p := range pieces {
			if p.Kind == eval.Declaration {
				p.sees = len(nb.pieces)
			}
		}
		for _, p := range pieces {
			nb.study(p)
		}
	}
	return nb
}

// definer returns the piece that gives a name its meaning before that index, or nil.
func (nb *Notebook) definer(name string, before int) *piece {
	for _, p := range slices.Backward(nb.pieces[:before]) {
		if slices.Contains(p.Defines, name) {
			return p
		}
	}
	return nil
}

// reach returns p and the pieces whose code or objects it may set going, at that index.
func (nb *Notebook) reach(p *piece, at int) []*piece {
	all := []*piece{p}
	for i := 0; i < len(all); i++ {
		for name := range all[i].Mentions {
			next := nb.methods(name, at)
			for _, index := range []int{all[i].sees, at} { // a function sees the latest definition
				next = append(next, nb.definer(name, index))
			}
			for _, q := range next {
				if q != nil && q.nature != plain && !slices.Contains(all, q) {
					all = append(all, q)
				}
			}
		}
	}
	return all
}

func (nb *Notebook) methods(typeName string, before int) (found []*piece) {
	for _, p := range nb.pieces[:before] {
		if p.Kind == eval.Declaration && len(p.Defines) == 1 && strings.HasPrefix(p.Defines[0], typeName+".") {
			found = append(found, p)
		}
	}
	return found
}

// mayChange reports whether running p may change what a name holds.
func (p *piece) mayChange(name string, isStateful bool) bool {
	return slices.ContainsFunc(p.reached, func(q *piece) bool { return q.writes[name] || isStateful && q.Mentions[name] })
}

// selection gathers the pieces that a cell needs.
type selection struct {
	*Notebook
	taken  map[*piece]bool
	wanted map[place]bool
}

type place struct {
	name  string
	index int
}

// want takes all that gives a name the value that it has at that index.
func (s selection) want(name string, index int) {
	origin := s.definer(name, index)
	isConstant := origin == nil && name != files || origin != nil && origin.Kind == eval.Import && origin.nature == plain
	if isConstant || s.wanted[place{name, index}] {
		return
	}
	s.wanted[place{name, index}] = true
	since := 0
	if origin != nil {
		since = origin.index + 1
		s.take(origin)
	}
	for _, p := range s.pieces[since:index] {
		if p.mayChange(name, origin == nil || origin.nature == stateful) {
			s.take(p)
		}
	}
	for _, method := range s.methods(name, index) {
		s.take(method)
	}
}

func (s selection) take(p *piece) {
	if s.taken[p] {
		return
	}
	s.taken[p] = true
	for name := range p.Mentions {
		s.want(name, p.sees)
	}
	for _, q := range p.reached {
		for name := range q.Mentions {
			if q.hasCode {
				s.want(name, p.sees)
			}
		}
	}
}

// Before returns what must run before that cell.
func (nb *Notebook) Before(cell int) (steps []Step) {
	s := selection{nb, map[*piece]bool{}, map[place]bool{}}
	for _, p := range nb.pieces[:nb.ends[cell]] {
		if p.cell == cell || p.Kind == eval.Import {
			s.take(p)
		}
	}
	for earlier := range cell {
		taken := slices.DeleteFunc(slices.Clone(nb.pieces), func(p *piece) bool { return p.cell != earlier || !s.taken[p] })
		if len(taken) > 0 {
			steps = append(steps, Step{earlier, join(taken)})
		}
	}
	return steps
}

// join puts pieces back on their lines. A last statement is followed by an empty block, so that nothing is shown.
func join(pieces []*piece) string {
	slices.SortFunc(pieces, func(a, b *piece) int { return 1000*(a.Line-b.Line) + a.Column - b.Column })
	var text strings.Builder
	line := 1
	for i, p := range pieces {
		if p.Line > line {
			text.WriteString(strings.Repeat("\n", p.Line-line))
		} else if i > 0 {
			text.WriteString("; ")
		}
		text.WriteString(p.Text)
		line = max(line, p.Line) + strings.Count(p.Text, "\n")
	}
	if last := pieces[len(pieces)-1]; last.broken || last.Kind != eval.Statement {
		return text.String()
	}
	return text.String() + "\n{}"
}

// Signature changes when the cell does, or anything that it needs besides an import.
func (nb *Notebook) Signature(cell int) string {
	hash := fnv.New64a()
	for _, step := range nb.Before(cell) {
		for line := range strings.Lines(step.Source) {
			if line = strings.TrimSpace(line); line != "" && line != "{}" && !strings.HasPrefix(line, "import ") {
				_, _ = fmt.Fprintln(hash, line) // a hash takes all
			}
		}
	}
	_, _ = fmt.Fprint(hash, nb.sources[cell])
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// Names returns those that the cells before that one define, in order.
func (nb *Notebook) Names(cell int) []string {
	names := map[string]bool{}
	for _, p := range nb.pieces {
		for _, name := range p.Defines {
			if p.cell < cell && !p.broken && !strings.Contains(name, ".") {
				names[name] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(names))
}
