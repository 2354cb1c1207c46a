package eval

// This file holds what a cell borrows from IPython: ?name and %time.

import (
	"fmt"
	"go/ast"
	"regexp"
	"slices"
	"strings"
	"time"

	"krylov/internal/kernel/display"
)

var (
	question  = regexp.MustCompile(`^\s*(?:\?\??[ \t]*([\pL_(][^?\n]*?)?|([\pL_][\pL\d_.()\[\]]*)\?\??)\s*$`)
	stopwatch = regexp.MustCompile(`^%%?time\b`)
)

const usage = `?name or name?   shows the signature and doc comment of a name, as Shift-Tab does
%time statement  prints how long the statement takes
%%time           does so for the whole cell`

// asked returns the name that a cell asks about, if it is a question.
func asked(code string) (name string, ok bool) {
	m := question.FindStringSubmatch(code)
	if m == nil {
		return "", false
	}
	return strings.TrimSuffix(m[1]+m[2], "()"), true
}

// help answers a question. A package need not have been imported.
func (s *Session) help(c Cell, name string) (*display.Data, error) {
	if name == "" {
		return new(display.Plain(usage)), nil
	}
	code := name
	if base, _, _ := strings.Cut(strings.TrimLeft(name, "(*"), "."); s.names[base] == nil {
		if i := slices.IndexFunc(Packages(), func(path string) bool { return strings.HasSuffix("/"+path, "/"+base) }); i >= 0 {
			code = fmt.Sprintf("import %q; %s", Packages()[i], name)
		}
	}
	// After a type's name, as in viz.Figure.Labels, Go finds neither a field nor a method of its pointer.
	imports, last := code[:len(code)-len(name)], strings.LastIndex(name, ".")
	for _, code := range []string{code, imports + "new(" + name[:max(last, 0)] + ")" + name[max(last, 0):]} {
		if text := s.Inspect(code, len(code)); text != "" && (last > 0 || code == imports+name) {
			return new(display.MakeData3("text/plain", "", text)), nil
		}
	}
	if _, err := s.compile(Cell{Name: c.Name, Source: code}, (*program).declare, (*program).plan); err != nil {
		return nil, err
	}
	return nil, &Error{Kind: CompileError, Message: "there is no help on " + name, Hint: "ask about a name, as in ?lecture.NewArnoldi or ?q.Norm"}
}

// timed returns the statement that the magic at an offset times, or nil if it times the whole cell.
func (c *parsed) timed(magic int) ast.Stmt {
	for _, s := range c.body.List {
		if _, empty := s.(*ast.EmptyStmt); !empty && c.at(s.Pos()) > magic {
			if between := c.Source[magic:c.at(s.Pos())]; strings.TrimRight(between, " \t") == "%time" {
				return s
			}
			break
		}
	}
	return nil
}

func (c *parsed) timedWhole() bool {
	return slices.ContainsFunc(c.stopwatches, func(magic int) bool { return c.timed(magic) == nil })
}

// timeStatements returns the edits that time the statements after %time, if n is the cell's body.
func (p *program) timeStatements(c *parsed, n ast.Node) (edits []edit) {
	for _, magic := range c.stopwatches {
		if s := c.timed(magic); s != nil && n == c.body {
			var start time.Time
			out := p.session.stdio
			edits = append(edits, edit{magic, magic + 1, p.addHook("()", func() { start = time.Now() }) + "();"},
				c.insert(s.End(), "; "+p.addHook("()", func() { out.printTime(start) })+"()"))
		}
	}
	return edits
}

// printTime prints the time since start, to three digits.
func (s *stdio) printTime(start time.Time) {
	elapsed, unit := time.Since(start), time.Nanosecond
	for elapsed >= 1000*unit {
		unit *= 10
	}
	s.write("stdout", fmt.Sprintf("Wall time: %v\n", elapsed.Round(unit)))
}
