package judge

// This file finds the cells of a notebook that can bear on a test. They are run
// whole, since one fault keeps a whole cell from compiling, but only as far as
// their last statement that matters. So most experiments are never run.

import (
	"slices"
	"strings"

	"krylov/internal/kernel/eval"
)

// slice gathers those cells. It goes by names, and errs on the side of running.
type slice struct {
	*code
	compiled map[*codeCell]bool
	running  map[*piece]bool
	// The value of a used name matters. A needed one must only be defined, by the
	// cell of that index. Through a hot one, a used variable can be changed.
	used, hot map[string]bool
	needed    map[string]int
}

func newSlice(c *code, names []string) *slice {
	s := &slice{c, map[*codeCell]bool{}, map[*piece]bool{}, map[string]bool{}, map[string]bool{}, map[string]int{}}
	for _, name := range slices.Concat(names, c.dots) {
		s.use(name)
	}
	return s
}

func (s *slice) use(name string) {
	if s.used[name] {
		return
	}
	s.used[name] = true
	for _, method := range s.methods[name] {
		s.use(method)
	}
	for _, p := range s.defining[name] {
		if s.take(p); p.Kind == eval.Statement {
			s.heat(name)
		} else if p.cell.err == nil {
			for mention := range p.Mentions {
				s.use(mention)
			}
		}
	}
}

func (s *slice) heat(name string) {
	if s.hot[name] {
		return
	}
	s.hot[name] = true
	for _, p := range s.mentioning[name] {
		if p.acts() {
			s.run(p)
		} else if p.cell.err == nil {
			for _, defined := range p.Defines {
				owner, _, _ := strings.Cut(defined, ".")
				s.heat(owner)
			}
		}
	}
}

func (s *slice) need(name string, by int) {
	if s.needed[name] > by {
		return
	}
	s.needed[name] = by + 1
	for _, method := range s.methods[name] {
		s.need(method, by)
	}
	for _, p := range s.defining[name] {
		if p.cell.index <= by {
			s.take(p)
		}
	}
}

// take sees to it that what a piece defines is defined.
func (s *slice) take(p *piece) {
	if s.compile(p.cell); p.Kind == eval.Statement {
		s.run(p)
	}
}

func (s *slice) compile(cell *codeCell) {
	if s.compiled[cell] {
		return
	}
	if s.compiled[cell] = true; cell.err != nil {
		return
	}
	own := map[string]bool{}
	for _, p := range s.byCell[cell] {
		if p.Kind == eval.Declaration {
			continue
		}
		for name := range p.Mentions {
			if !own[name] {
				s.need(name, cell.index-1)
			}
		}
		for _, name := range p.Defines {
			own[name] = true
		}
	}
	for _, p := range s.byCell[cell] {
		for name := range p.Mentions {
			if p.Kind == eval.Declaration || !own[name] {
				s.need(name, cell.index)
			}
		}
	}
}

// run has a statement run, and with it those before it, any of which may fail.
func (s *slice) run(last *piece) {
	if s.running[last] {
		return
	}
	s.compile(last.cell)
	var fresh []*piece
	for _, p := range s.byCell[last.cell] {
		if p.acts() && !s.running[p] {
			s.running[p], fresh = true, append(fresh, p)
		}
		if p == last && p.Kind == eval.Statement { // init and main come after all
			break
		}
	}
	for _, p := range fresh {
		for name := range p.Mentions {
			s.use(name)
		}
		for _, name := range p.Defines {
			s.use(name)
		}
	}
}

// ending is the panic by which a cell is ended early.
const ending = "the rest of the cell does not bear on the check"

// step returns a cell in the form in which it is run, and how many of its
// statements are. That is no more than most.
func (s *slice) step(cell *codeCell, most int) (form eval.Cell, statements int) {
	pieces := s.byCell[cell]
	end := slices.IndexFunc(pieces, func(p *piece) bool {
		if p.Kind != eval.Statement {
			return false
		}
		if !s.running[p] || statements == most {
			return true
		}
		statements++
		return false
	})
	if end < 0 && slices.ContainsFunc(pieces, func(p *piece) bool { return p.acts() && p.Kind != eval.Statement }) {
		if statements < most && !slices.ContainsFunc(pieces, func(p *piece) bool { return p.acts() && !s.running[p] }) {
			return s.source(cell), statements + 1
		}
		end = len(pieces)
	}
	if end < 0 || cell.err != nil {
		return s.source(cell), statements
	}
	stop := &piece{Piece: eval.Piece{Text: `panic("` + ending + `")`, Line: pieces[min(end, len(pieces)-1)].Line, Column: 1}}
	return eval.Cell{Name: cell.Name, Source: text(slices.Insert(slices.Clone(pieces), end, stop))}, statements
}
