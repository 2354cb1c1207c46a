package sandbox

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
	"sync"
	"time"

	"krylov/internal/base/disk"
	"krylov/internal/kernel/bindings"
	"krylov/internal/kernel/display"
	"krylov/internal/kernel/eval"
)

const workerArgument = "grade-worker"

// ServeIfWorker never returns in a process that a Box has started. Every program
// that uses a Box calls it first.
func ServeIfWorker() {
	if len(os.Args) != 3 || os.Args[1] != workerArgument {
		return
	}
	megabytes, _ := strconv.Atoi(os.Args[2]) // written by Box
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	os.Stdin, os.Stdout = nil, nil // fmt.Scan and the like must not touch the pipes
	disk.Confine()
	bindings.LoadOnDemand()
	debug.SetMemoryLimit(int64(megabytes) << 19)
	go watch(uint64(megabytes) << 20)
	unfiltered := ""
	if err := restrict(uint64(megabytes) << 20); err != nil {
		unfiltered = err.Error()
	}
	s, idle, files := eval.New(), 0, map[string][]byte{}
	for err := out.Encode(unfiltered); err == nil; {
		var r request
		if err = in.Decode(&r); err != nil {
			break
		}
		if r.Fresh {
			s.Reset()
			idle = runtime.NumGoroutine()
		}
		maps.Copy(files, r.Files)
		readable := map[string][]byte{}
		for _, name := range r.Readable {
			readable[name] = files[name]
		}
		disk.Provide(readable)
		outcome := run(s, r)
		runtime.Gosched()
		err = out.Encode(reply{outcome, runtime.NumGoroutine() > idle})
	}
	os.Exit(0)
}

// watch ends the process when it uses too much memory, or has lost its parent.
func watch(limit uint64) {
	sample := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	for parent := os.Getppid(); os.Getppid() == parent; time.Sleep(20 * time.Millisecond) {
		if metrics.Read(sample); sample[0].Value.Uint64()-sample[1].Value.Uint64() > limit {
			fmt.Fprintln(os.Stderr, "out of memory")
			break
		}
	}
	os.Exit(1)
}

func run(s *eval.Session, r request) Outcome {
	ctx, cancel := context.WithTimeout(context.Background(), r.Patience)
	defer cancel()
	printed := &head{}
	value, err := s.Run(ctx, r.Cell, printed)
	var e *eval.Error
	if !errors.As(err, &e) {
		o := Outcome{Result: Result{Status: Passed, Output: printed.String()}}
		if value != nil {
			plain, _ := value.Data["text/plain"].(string)
			markdown, _ := value.Data["text/markdown"].(string)
			o.Value, o.Report = Head(plain), Head(strings.Trim(markdown, "`\n"))
		}
		return o
	}
	message := Head(strings.TrimPrefix(e.Error(), "check failed: "))
	o := Outcome{Result: Result{Failed, message, printed.String()}, Uncompiled: e.Kind == eval.CompileError}
	switch {
	case e.Kind == eval.Interrupted:
		o.Status, o.Message = TimedOut, tooLong(r.Patience)
	case e.Kind == string(NotAttempted) || e.Message == string(NotAttempted):
		o.Status, o.Message = NotAttempted, ""
	}
	return o
}

// Head returns as much of the start of a text as a result may hold.
func Head(text string) string {
	h := &head{}
	h.Stream("", text)
	return h.String()
}

// head keeps the start of what is written to it.
type head struct {
	mu   sync.Mutex
	text []byte
	cut  bool
}

const headLimit = 2000

func (h *head) Write(p []byte) (int, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	room := headLimit - len(h.text)
	h.text, h.cut = append(h.text, p[:min(room, len(p))]...), h.cut || len(p) > room
	return len(p), nil
}

func (h *head) Stream(_, text string) { _, _ = h.Write([]byte(text)) } // it cannot fail
func (h *head) Display(display.Data)  {}

func (h *head) String() string {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.cut {
		return strings.ToValidUTF8(string(h.text), "") + "\n[the rest is not shown]"
	}
	return string(h.text)
}
