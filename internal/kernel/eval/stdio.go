package eval

import (
	"bytes"
	"context"
	"io"
	"os"
	"reflect"
	"sync"
	"sync/atomic"
	"unicode/utf8"
)

// The most that one cell may print and display, in bytes. Each display counts
// for a thousandth besides.
const (
	streamLimit  = 1 << 20
	displayLimit = 64 << 20
)

// stdio carries what cells print to the Output of the latest cell.
type stdio struct {
	mu sync.Mutex
	destination

	runs     atomic.Int64 // the number of cells so far
	keyboard atomic.Pointer[keyboard]

	// os.Stdout and os.Stderr must be files, so a session that uses package os
	// gets a pipe for each.
	open  sync.Once
	vars  map[string]reflect.Value
	pipes atomic.Pointer[map[string]*pipe]
}

// destination is an Output, with what has been sent to it.
type destination struct {
	out            Output
	printed, shown int
	partial        map[string]string // the start of a character that a write split
	live           []*live
	warned         map[string]bool
}

func (s *stdio) attach(ctx context.Context, out Output) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.destination = destination{out: out, partial: map[string]string{}, warned: map[string]bool{}}
	s.runs.Add(1)
	s.keyboard.Store(&keyboard{ctx: ctx, stdio: s, out: out})
}

// borrow is attach until restore is called. Then the goroutines that the latest
// cell has left running print below it again.
func (s *stdio) borrow(ctx context.Context, out Output) (restore func()) {
	s.mu.Lock()
	before := s.destination
	s.mu.Unlock()
	s.attach(ctx, out)
	return func() {
		s.finish()
		s.mu.Lock()
		defer s.mu.Unlock()
		s.destination = before
	}
}

// write prints text, behind whatever is still in the stream's pipe.
func (s *stdio) write(name, text string) {
	if pipes := s.pipes.Load(); pipes != nil {
		if _, err := io.WriteString((*pipes)[name].w, text); err == nil {
			return
		}
	}
	s.deliver(name, text)
}

func (s *stdio) deliver(name, text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.printed > streamLimit {
		return
	}
	room := streamLimit - s.printed
	s.printed += len(text)
	text = s.partial[name] + text[:min(len(text), room)]
	whole := len(text)
	for i := max(0, whole-utf8.UTFMax+1); i < whole; i++ {
		if !utf8.FullRuneInString(text[i:]) {
			whole = i
		}
	}
	s.partial[name] = text[whole:]
	if whole > 0 {
		s.out.Stream(name, text[:whole])
	}
	if s.printed > streamLimit {
		s.out.Stream("stderr", "\n[This cell has printed more than 1 MiB. The rest is not shown.]\n")
	}
}

// flush returns once everything printed so far has been delivered.
func (s *stdio) flush() {
	if pipes := s.pipes.Load(); pipes != nil {
		(*pipes)["stdout"].flush()
		(*pipes)["stderr"].flush()
	}
}

func (s *stdio) close() {
	if pipes := s.pipes.Swap(nil); pipes != nil {
		for _, p := range *pipes {
			_ = p.w.Close() // a cell may have closed it already
		}
	}
}

// files returns the variables os.Stdout and os.Stderr for this session, or none
// where there are no pipes, as in a browser.
func (s *stdio) files() map[string]reflect.Value {
	s.open.Do(func() {
		pipes, vars := map[string]*pipe{}, map[string]reflect.Value{}
		for variable, name := range map[string]string{"Stdout": "stdout", "Stderr": "stderr"} {
			r, w, err := os.Pipe()
			if err != nil {
				return
			}
			pipes[name] = &pipe{w: w, marks: make(chan struct{}, 1)}
			vars[variable] = reflect.ValueOf(&w)
			go pipes[name].drain(r, func(text string) { s.deliver(name, text) })
		}
		s.vars = vars
		s.pipes.Store(&pipes)
	})
	return s.vars
}

type streamWriter struct {
	stdio *stdio
	name  string
}

func (w streamWriter) Write(p []byte) (int, error) {
	w.stdio.write(w.name, string(p))
	return len(p), nil
}

// mark is written to a pipe to learn when its reader has caught up. No UTF-8
// text holds these bytes.
var mark = []byte{0xff, 0xfe, 0xc0, 0xfd, 0xc1, 0xfc, 0xf5, 0xfb}

type pipe struct {
	mu    sync.Mutex
	w     *os.File
	marks chan struct{}
}

func (p *pipe) flush() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if _, err := p.w.Write(mark); err == nil {
		<-p.marks
	}
}

func (p *pipe) drain(r io.ReadCloser, deliver func(string)) {
	defer close(p.marks)
	defer func() { _ = r.Close() }() // nothing was written through r
	var held []byte
	for buf := make([]byte, 1<<16); ; {
		n, err := r.Read(buf)
		held = append(held, buf[:n]...)
		if before, after, found := bytes.Cut(held, mark); found {
			deliver(string(before))
			p.marks <- struct{}{}
			held = after
		}
		keep := min(len(held), len(mark)-1)
		for !bytes.HasSuffix(held, mark[:keep]) {
			keep--
		}
		deliver(string(held[:len(held)-keep]))
		held = held[len(held)-keep:]
		if err != nil {
			return
		}
	}
}
