// Package sandbox runs untrusted cells in a child process with
// limits on time, memory and output, and no access to the world outside.
package sandbox

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"krylov/internal/kernel/eval"
)

// Status is how a cell or a test ended.
type Status string

// The ways in which they end.
const (
	Passed       Status = "passed"
	NotAttempted Status = "not attempted"
	Failed       Status = "failed"
	FailedHidden Status = "failed a hidden test"
	TimedOut     Status = "out of time"
	OutOfMemory  Status = "out of memory"
	Crashed      Status = "crashed"
)

// Result tells nothing of the hidden tests but whether they passed.
type Result struct {
	Status          Status
	Message, Output string
}

// Outcome is the result of one cell.
type Outcome struct {
	Result
	// Uncompiled says that the cell has changed nothing, and Lost that the
	// process has ended, with all that earlier cells had defined.
	Uncompiled, Lost bool
	// Value is the start of what the cell's last expression shows as plain text,
	// and Report of what it shows as Markdown.
	Value, Report string
}

type request struct {
	Cell     eval.Cell
	Fresh    bool          // all names are to be forgotten first
	Patience time.Duration // after which the cell is interrupted
	// Readable names the files that the cell can load. Files holds those that the process lacks.
	Readable []string
	Files    map[string][]byte
}

type reply struct {
	Outcome
	Spent bool // goroutines have been left behind
}

// Limits apply to each cell.
type Limits struct {
	Time     time.Duration
	MemoryMB int
}

// Box runs the cells of one submission, one at a time. Its process starts on
// demand, and is replaced after a cell that it does not survive.
type Box struct {
	Limits
	// Unfiltered is the reason why the operating system does not back the
	// interpreter's isolation, or empty if it does.
	Unfiltered string

	process *process
	in      *json.Encoder
	out     *json.Decoder
	stderr  *head

	used, spent bool // since the last Reset
	sent        map[string][]byte
}

// process is a second copy of this program. It may be killed when it has ended already.
type process struct {
	stdin      io.Writer
	stdout     io.Reader
	kill, wait func()
}

func (b *Box) start(ctx context.Context) (err error) {
	b.stderr, b.sent = &head{}, map[string][]byte{}
	if b.process, err = spawn(ctx, b.stderr, b.MemoryMB); err != nil {
		return err
	}
	b.in, b.out = json.NewEncoder(b.process.stdin), json.NewDecoder(io.LimitReader(b.process.stdout, 64<<20))
	if err := b.out.Decode(&b.Unfiltered); err != nil {
		b.Close()
		return fmt.Errorf("%w %s", err, b.stderr)
	}
	return nil
}

// Reset forgets all that cells have defined, and ends their goroutines.
func (b *Box) Reset() {
	if b.used = false; b.spent {
		b.Close()
	}
}

// grace is how long an interrupted cell has to end, before its process does.
const grace = 2 * time.Second

// timePerByte is what a file may take to reach the process, even in a browser.
const timePerByte = time.Microsecond

// Run runs a cell, which can load these files and no others, and interrupts it
// when the patience is used up. An error is the fault of this machine, never of the cell.
func (b *Box) Run(ctx context.Context, cell eval.Cell, files map[string][]byte, patience time.Duration) (Outcome, error) {
	if b.process == nil {
		if err := b.start(ctx); err != nil {
			return Outcome{}, errors.Join(ctx.Err(), fmt.Errorf("cannot start a process for grading: %w", err))
		}
	}
	q, allowed := request{Cell: cell, Fresh: !b.used, Patience: patience, Files: map[string][]byte{}}, patience+grace
	for name, content := range files {
		q.Readable = append(q.Readable, name)
		if earlier, found := b.sent[name]; !found || !bytes.Equal(earlier, content) {
			q.Files[name], b.sent[name] = content, content
			allowed += time.Duration(len(content)) * timePerByte
		}
	}
	timer := time.AfterFunc(allowed, b.process.kill)
	var r reply
	err := b.in.Encode(q)
	if err == nil {
		err = b.out.Decode(&r)
	}
	late := !timer.Stop()
	if b.used, b.spent = true, r.Spent; err == nil && !late {
		return r.Outcome, nil
	}
	b.Close()
	end := Result{Status: Crashed, Message: "the answer ended the process that ran it"}
	if last := b.stderr.String(); late {
		end = Result{Status: TimedOut, Message: tooLong(patience)}
	} else if strings.Contains(last, "out of memory") || strings.Contains(last, "cannot allocate memory") {
		end = Result{Status: OutOfMemory, Message: fmt.Sprintf("the limit is %d MB", b.MemoryMB)}
	}
	return Outcome{Result: end, Lost: true}, ctx.Err()
}

func tooLong(patience time.Duration) string {
	return fmt.Sprintf("stopped after %v: is there an endless loop?", patience)
}

// Close ends the process.
func (b *Box) Close() {
	if b.process != nil {
		b.process.kill()
		b.process.wait()
		b.process, b.used, b.spent = nil, false, false
	}
}
