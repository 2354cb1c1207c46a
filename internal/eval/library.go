package eval

import (
	"fmt"
	"log"
	"time"

	"krylov/internal/confine"
)

// overrideLibrary replaces the functions of the standard library that would
// print outside the notebook, end the process, or not notice an interrupt.
func (s *Session) overrideLibrary() {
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
	} {
		s.ix.RegisterExternal(name, f)
	}
	if confine.Active() {
		s.ix.RegisterExternal("time.LoadLocation", func(name string) (*time.Location, error) { return nil, confine.Check(name) })
	}
}

func (s *Session) sleep(d time.Duration) {
	for start := time.Now(); time.Since(start) < d; s.tick() {
		time.Sleep(min(d-time.Since(start), 10*time.Millisecond))
	}
}
