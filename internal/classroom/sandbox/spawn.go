//go:build !js

package sandbox

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
)

func spawn(ctx context.Context, stderr io.Writer, args ...string) (*process, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env, cmd.Dir, cmd.Stderr = []string{"GOMAXPROCS=1", "GOGC=800", "GOTRACEBACK=none", "TZ=UTC"}, os.TempDir(), stderr
	in, errIn := cmd.StdinPipe()
	out, errOut := cmd.StdoutPipe()
	if err := errors.Join(errIn, errOut, cmd.Start()); err != nil {
		return nil, err
	}
	// It may be dead already, and it never ends well.
	return &process{stdin: in, stdout: out, kill: func() { _ = cmd.Process.Kill() }, wait: func() { _ = cmd.Wait() }}, nil
}
