package eval

import (
	"cmp"
	"fmt"
	"go/token"
	"go/types"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/kernel/fast"
	"krylov/internal/kernel/hint"
	"krylov/viz"
)

// The kinds of Error.
const (
	CompileError = "compile error"
	Panic        = "panic"
	Interrupted  = "interrupted"
)

// Error is the failure of a cell.
type Error struct {
	Kind, Message string
	// Places holds the line at fault, and after a panic the calls that led there.
	Places []Place
	// Hint is a line on what to write instead, or empty.
	Hint string
	// figure, unless nil, draws what a check has found. It may return nil.
	figure func() *viz.Figure
	// warnings are those that a failed check repeats.
	warnings []warning
}

// Place is a line of a cell. Column counts bytes from 1, and is 0 if unknown.
type Place struct {
	Cell         string
	Line, Column int
	Text         string
	source       *source
}

func (e *Error) Error() string { return strings.Join(e.Traceback(), "\n") }

// Traceback returns the lines of the report.
func (e *Error) Traceback() []string {
	lines := []string{e.Kind + ": " + e.Message}
	for i, p := range e.Places {
		lead := "at"
		if i > 0 {
			lead = "called from"
		}
		text := strings.TrimLeft(p.Text, " \t")
		lines = append(lines, fmt.Sprintf("%s %s, line %d:", lead, p.Cell, p.Line), "    "+text)
		if before := p.Column - 1 - (len(p.Text) - len(text)); p.Column > 0 && before >= 0 {
			lines = append(lines, "    "+notTab.ReplaceAllString(text[:min(before, len(text))], " ")+"^")
		}
	}
	if e.Hint != "" {
		lines = append(lines, "hint: "+e.Hint)
	}
	for _, w := range e.warnings {
		lines = append(lines, (&Error{Kind: "warning", Message: w.message, Places: []Place{w.place}}).Traceback()...)
	}
	return lines
}

var (
	notTab      = regexp.MustCompile(`[^\t]`)
	privateName = regexp.MustCompile(`__\d+_|@patch|\bmain\.|\b(krylov|gonum\.org)/[\w/]*/|\bkrylov/`)
	ownPath     = regexp.MustCompile(`"` + ownPrefix + `\d+/([^"]+)"`)
	undefined   = regexp.MustCompile(`^undefined: (\S+)$`)
)

func (s *source) place(p token.Position) Place {
	lines := strings.Split(strings.TrimRight(s.Source, " \t\n"), "\n")
	if p.Line > len(lines) {
		p.Line, p.Column = len(lines), len(lines[len(lines)-1])+1
	}
	return Place{s.Name, cmp.Or(s.typedAt[p.Line], p.Line), p.Column, lines[max(p.Line, 1)-1], s}
}

func (s *source) syntaxError(at token.Position, message string) *Error {
	e := &Error{Kind: CompileError, Message: message, Places: []Place{s.place(at)}}
	e.advise(hint.Mistake{})
	return e
}

// places returns the place of a position, if it lies in a cell.
func (s *Session) places(p token.Position) []Place {
	if src, ok := s.cells.Load(p.Filename); ok {
		return []Place{src.(*source).place(p)}
	}
	return nil
}

func (p *program) compileError(u *unit, problem types.Error) *Error {
	message := strings.NewReplacer("argument to __show", "the cell's result", "argument to __discard", "a statement", "__int", "int", "__string", "string", "__error", "error").Replace(problem.Msg)
	e := &Error{Kind: CompileError, Message: ownPath.ReplaceAllString(message, "$1"), Places: p.session.places(u.fset.Position(problem.Pos))}
	e.Message = privateName.ReplaceAllString(e.Message, "")
	if m := undefined.FindStringSubmatch(e.Message); m != nil && p.dropped[p.names[m[1]]] != "" {
		e.Message = p.dropped[p.names[m[1]]]
	} else {
		e.advise(p.mistake(u, problem.Pos))
	}
	return e
}

// checkFailure is the value with which package check panics.
type checkFailure interface {
	Verdict() (kind, message string)
	Figure() *viz.Figure
}

// checkError returns the verdict in a failure of package check, or nil for any other value.
func checkError(value any) *Error {
	check, ok := value.(checkFailure)
	if !ok || reflect.TypeOf(value).PkgPath() != "krylov/exercises/check" { // and no type from a cell
		return nil
	}
	kind, message := check.Verdict()
	return &Error{Kind: kind, Message: message, figure: check.Figure}
}

// panicError describes a panic.
func (s *Session) panicError(failure *fast.Panic) *Error {
	value := failure.Value
	if verdict := checkError(value); verdict != nil {
		return verdict
	}
	e := &Error{Kind: Panic, Message: strings.TrimSpace(strings.Replace(fmt.Sprint(value), "runtime error: runtime error:", "runtime error:", 1))}
	if _, ok := value.(stop); ok {
		e.Kind, e.Message = Interrupted, "the cell was stopped; its variables keep the values that they had"
	}
	for _, at := range failure.Trace {
		for _, p := range s.places(token.Position{Filename: at.Filename, Line: at.Line}) {
			if !slices.Contains(e.Places, p) && len(e.Places) < 8 {
				e.Places = append(e.Places, p)
			}
		}
	}
	return e
}
