// Package eval runs notebook cells of Go on the ixgo interpreter.
//
// Each cell becomes one small program: the earlier declarations that it needs,
// a global for each variable, and its statements in a function. The program is
// type-checked twice. The first pass (plan.go) learns the types of the
// variables that the cell defines; the second (link.go) compiles it with those
// variables as globals, bound to storage that outlives the program.
package eval

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"reflect"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/goplus/ixgo"

	"krylov/internal/kernel/display"
	"krylov/internal/kernel/fast"
)

// Cell is code to run. Its name, such as "In[3]", appears in errors.
type Cell struct {
	Name, Source string
	// Apart keeps the variables that it defines from the code of earlier cells,
	// but for those that its own declarations use.
	Apart bool
}

// Output receives what a cell shows while it runs, one call at a time.
type Output interface {
	// Stream receives text for "stdout" or "stderr".
	Stream(name, text string)
	Display(display.Data)
}

// Session is the state that cells share. Only one cell may run at a time.
type Session struct {
	ix     *ixgo.Context
	loader *loader
	names  scope
	stdio  *stdio

	functions map[string]*function
	forms     map[string][]form // of each type, oldest first
	retired   *ixgo.Interp      // its main replaces the methods of old forms
	serial    int               // the number of cells run
	resets    int
	cells     sync.Map // of *source, by its file name

	meanings   meanings
	unfinished map[string]string      // the cell that failed to define a name
	warnings   map[string][]warning   // of the code behind each name
	folders    map[string]*ownPackage // the latest package in each

	machine *fast.Machine
	run     atomic.Pointer[run]
	shower  atomic.Pointer[func(any) display.Data]
}

// scope maps each name, and "Type.Method", to its latest definition.
type scope map[string]entity

// An entity is an *imported, a *decl or a *variable.
type entity any

type imported struct{ path string }

// variable is storage that outlives the cell that made it.
type variable struct {
	name         string
	cell         *source
	typ          spelling
	isFunc       bool
	packageLevel bool // it was declared with var, as Go's globals are
	ptr          reflect.Value
	replaced     atomic.Pointer[source] // the cell that gave the name another meaning
}

// New returns an empty session.
func New() *Session {
	s := &Session{
		ix:        ixgo.NewContext(ixgo.SupportMultipleInterp | ixgo.OptionLoadAllImethod | ixgo.DisableCustomBuiltin | ixgo.DisableMemo),
		stdio:     &stdio{},
		forms:     map[string][]form{},
		functions: map[string]*function{},
	}
	s.Reset()
	s.ShowWith(display.Of)
	s.loader = newLoader(s.ix, s.stdio)
	s.ix.Loader = s.loader
	s.machine = fast.New(s.goroutinePanicked)
	s.overrideLibrary()
	s.overrideGonum()
	s.overrideInput()
	s.ix.RegisterExternal(display.Path+".Update", func(name string, v any) { s.stdio.update(name, s.show(v)) })
	return s
}

// Reset forgets all names. It is quicker than New, since packages stay loaded.
func (s *Session) Reset() {
	s.names = scope{"display": &imported{display.Path}}
	// A type that is declared again keeps its table of methods, which must still find the newest.
	maps.DeleteFunc(s.functions, func(name string, _ *function) bool { return !strings.Contains(name, ".") })
	s.resets++
	s.meanings, s.unfinished, s.folders = meanings{}, map[string]string{}, map[string]*ownPackage{}
	s.warnings = map[string][]warning{}
}

// ShowWith sets the function that turns what cells show into outputs. At first that is display.Of.
func (s *Session) ShowWith(of func(any) display.Data) { s.shower.Store(&of) }

func (s *Session) show(v any) display.Data { return (*s.shower.Load())(v) }

// Stream returns the writer for "stdout" or "stderr" of whichever cell is the latest.
func (s *Session) Stream(name string) io.Writer { return streamWriter{s.stdio, name} }

// Close releases the session's files and variables, and ends its goroutines.
func (s *Session) Close() {
	s.stdio.close()
	s.machine.StopAll()
	s.Reset()
}

// Run runs a cell, and returns what its last expression shows, if anything.
// The error is an *Error. Cancelling ctx interrupts the cell. A cell that does
// not compile changes nothing; one that stops part way keeps its declarations
// and the variables that it had defined by then.
func (s *Session) Run(ctx context.Context, c Cell, out Output) (*display.Data, error) {
	typing, over := context.WithCancelCause(ctx)
	s.stdio.attach(typing, out)
	defer s.stdio.finish()
	defer over(errCellOver)
	if name, ok := asked(c.Source); ok {
		return s.help(c, name)
	}
	p, err := s.compile(c, (*program).declare, (*program).plan, (*program).link)
	var result *display.Data
	if err == nil {
		result, err = p.run(ctx, out)
	}
	if err != nil {
		s.noteUnfinished(c)
	}
	var failure *Error
	if errors.As(err, &failure) {
		s.illustrate(ctx, failure, out)
	}
	return result, err
}

func (p *program) run(ctx context.Context, out Output) (*display.Data, error) {
	s := p.session
	p.warnOfEdits()
	for _, w := range p.warnings {
		s.stdio.warn(w.message, w.place)
	}
	if p.cell.timedWhole() {
		defer s.stdio.printTime(time.Now())
	}
	s.retag(p.moved)
	p.publishMeanings(p.names)
	p.publish()
	code := p.code[len(p.code)-1]
	r := s.execute(ctx, func() { code.Call("init"); code.Call("__cell") })
	s.commit(p, int(r.defined.Load()))
	p.publishMeanings(s.names) // without the variables that it did not reach
	p.forgetUninitialised(r.failure.Load() != nil)
	p.keepWarnings()
	if failure := r.failure.Load(); failure != nil && failure.figure != nil { // of a check
		p.repeatWarnings(failure)
	}
	if err := s.verdict(r); err != nil {
		return nil, err
	}
	if shortfall := r.shortfall.Load(); shortfall != nil {
		p.repeatWarnings(shortfall)
		for _, w := range shortfall.warnings {
			s.stdio.warn(w.message, w.place)
		}
		s.illustrate(ctx, shortfall, out)
	}
	return r.result.Load(), nil
}

// register keeps the text of a cell, for errors to quote.
func (s *Session) register(c Cell) *source {
	s.serial++
	src := newSource(s.serial, c)
	s.cells.Store(src.file, src)
	return src
}

func (s *Session) compile(c Cell, steps ...func(*program) error) (p *program, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = &Error{Kind: CompileError, Message: fmt.Sprintf("the interpreter cannot compile this cell: %v", r)}
		}
	}()
	parsed, err := parse(s.register(c))
	if err != nil {
		return nil, err
	}
	if ordered, typedAt := parsed.inInitOrder(); ordered != "" {
		src := s.register(Cell{c.Name, ordered, c.Apart})
		src.typedAt = typedAt
		if parsed, err = parse(src); err != nil {
			return nil, err
		}
	}
	p = s.newProgram(parsed)
	for _, step := range steps {
		if err := step(p); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (s *Session) newProgram(c *parsed) *program {
	return &program{
		session: s, cell: c, names: maps.Clone(s.names), hidden: map[occurrence]bool{},
		dropped: map[entity]string{}, broken: map[*decl]string{}, moved: map[reflect.Type]reflect.Type{},
	}
}

// commit keeps the cell's declarations, and its first n variable definitions.
func (s *Session) commit(p *program, n int) {
	bind := func(name string, e entity) {
		if old, ok := s.names[name].(*variable); ok && old != e {
			old.replaced.Store(p.cell.source)
		}
		s.names[name] = e
	}
	for name, e := range p.declared {
		bind(name, e)
	}
	for _, step := range p.definitions[:n] {
		for _, v := range step {
			bind(v.name, v)
		}
	}
}
