package eval

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"
	"sync"
	"time"

	"gonum.org/v1/gonum/mat"

	"krylov/internal/base/disk"
	"krylov/internal/base/memory"
)

// overrideLibrary replaces the functions of the standard library that would
// print outside the notebook, end the process, or not notice an interrupt.
func (s *Session) overrideLibrary() {
	s.overrideGenerics()
	stdout := streamWriter{s.stdio, "stdout"}
	logger := log.New(streamWriter{s.stdio, "stderr"}, "", log.LstdFlags)
	fatal := func(message string) { panic("log.Fatal: " + message) }
	for name, f := range map[string]any{
		"fmt.Print":     func(a ...any) (int, error) { return fmt.Fprint(stdout, a...) },
		"fmt.Printf":    func(format string, a ...any) (int, error) { return fmt.Fprintf(stdout, format, a...) },
		"fmt.Println":   func(a ...any) (int, error) { return fmt.Fprintln(stdout, a...) },
		"log.Print":     logger.Print,
		"log.Printf":    logger.Printf,
		"log.Println":   logger.Println,
		"log.SetFlags":  logger.SetFlags,
		"log.SetOutput": logger.SetOutput,
		"log.SetPrefix": logger.SetPrefix,
		"log.Default":   func() *log.Logger { return logger },
		"log.Fatal":     func(a ...any) { fatal(fmt.Sprint(a...)) },
		"log.Fatalf":    func(format string, a ...any) { fatal(fmt.Sprintf(format, a...)) },
		"log.Fatalln":   func(a ...any) { fatal(fmt.Sprintln(a...)) },
		"os.Exit":       func(code int) { panic(fmt.Sprintf("os.Exit(%d) ends the cell, not the kernel", code)) },
		"time.Sleep":    s.sleep,

		"time.AfterFunc":         func(d time.Duration, f func()) *time.Timer { return time.AfterFunc(d, s.caught(f)) },
		"context.AfterFunc":      func(ctx context.Context, f func()) func() bool { return context.AfterFunc(ctx, s.caught(f)) },
		"(*sync.WaitGroup).Go":   func(wg *sync.WaitGroup, f func()) { wg.Go(s.caught(f)) },
		"(*sync.Mutex).Unlock":   func(m *sync.Mutex) { unlock(m) },
		"(*sync.RWMutex).Unlock": func(m *sync.RWMutex) { unlock(m) },

		"strings.Repeat":     func(s string, n int) string { return strings.Repeat(s, sized(n, len(s), 1)) },
		"bytes.Repeat":       func(b []byte, n int) []byte { return bytes.Repeat(b, sized(n, len(b), 1)) },
		matPath + "NewDense": func(r, c int, data []float64) *mat.Dense { return mat.NewDense(sized(r, c, fresh(data)), c, data) },
		matPath + "NewCDense": func(r, c int, data []complex128) *mat.CDense {
			return mat.NewCDense(sized(r, c, 2*fresh(data)), c, data)
		},
		matPath + "NewSymDense": func(n int, data []float64) *mat.SymDense { return mat.NewSymDense(sized(n, n, fresh(data)), data) },
		matPath + "NewVecDense": func(n int, data []float64) *mat.VecDense { return mat.NewVecDense(sized(n, 1, fresh(data)), data) },
		matPath + "NewTriDense": func(n int, kind mat.TriKind, data []float64) *mat.TriDense {
			return mat.NewTriDense(sized(n, n, fresh(data)), kind, data)
		},
	} {
		s.ix.RegisterExternal(name, f)
	}
	if disk.Confined() {
		s.ix.RegisterExternal("time.LoadLocation", func(name string) (*time.Location, error) { return nil, disk.Check(name) })
	}
}

const matPath = "gonum.org/v1/gonum/mat."

// sized returns n, if there is room for n×m things of that many bytes.
func sized(n, m, bytes int) int {
	memory.Require("a result of that size", float64(n)*float64(m)*float64(bytes))
	return n
}

// fresh returns the bytes that gonum allocates for an entry.
func fresh[T any](data []T) int {
	if data == nil {
		return 8
	}
	return 0
}

// unlock panics where Go would end the process.
func unlock(m interface {
	sync.Locker
	TryLock() bool
}) {
	wasFree := m.TryLock()
	if m.Unlock(); wasFree {
		panic("sync: unlock of unlocked mutex")
	}
}

// caught wraps a function for a goroutine that compiled code starts, so that it belongs to the present cell.
func (s *Session) caught(f func()) func() {
	group := s.machine.Group()
	return func() { group.Report(f) }
}

func (s *Session) sleep(d time.Duration) {
	for start := time.Now(); time.Since(start) < d; s.tick() {
		time.Sleep(min(d-time.Since(start), 10*time.Millisecond))
	}
}
