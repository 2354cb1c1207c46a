//go:build !js

package sandbox

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"time"
)

func spawn(ctx context.Context, stderr io.Writer, memoryMB int) (*process, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	cmd := exec.CommandContext(ctx, program, workerArgument, strconv.Itoa(memoryMB))
	cmd.Env, cmd.Dir, cmd.Stderr = []string{"GOMAXPROCS=1", "GOGC=800", "GOTRACEBACK=none", "TZ=UTC"}, os.TempDir(), stderr
	in, errIn := cmd.StdinPipe()
	out, errOut := cmd.StdoutPipe()
	if err := errors.Join(errIn, errOut, cmd.Start()); err != nil {
		return nil, err
	}
	kill := func() { _ = cmd.Process.Kill() }     // it may be dead already
	time.AfterFunc(100*time.Millisecond, func() { // most have ended by then, and none can have filled much
		if outgrows(cmd.Process.Pid, memoryMB<<20) {
			_, _ = io.WriteString(stderr, "out of memory") // which only keeps it
			kill()
		}
	})
	return &process{stdin: in, stdout: out, kill: kill, wait: func() { _ = cmd.Wait() }}, nil // it never ends well
}

// outgrows waits until a process holds more than so many bytes, or has ended, or the system does not tell.
// The process watches itself too, but cannot while it fills one huge block, which would burst a container.
func outgrows(pid, limit int) bool {
	f, err := os.Open(fmt.Sprintf("/proc/%d/statm", pid))
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }() // it was only read
	for line := make([]byte, 200); ; time.Sleep(10 * time.Millisecond) {
		n, _ := f.ReadAt(line, 0) // nothing, once the process is gone
		var size, resident, shared int
		if _, err := fmt.Sscan(string(line[:n]), &size, &resident, &shared); err != nil {
			return false
		}
		if (resident-shared)*os.Getpagesize() > limit {
			return true
		}
	}
}
