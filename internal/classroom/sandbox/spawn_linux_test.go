package sandbox

import (
	"os/exec"
	"testing"

	kit "krylov/internal/test/testkit"
)

func TestMemoryIsWatchedFromOutside(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "cat")
	in, err := cmd.StdinPipe()
	kit.Must(t, err)
	kit.Must(t, cmd.Start())
	if !outgrows(cmd.Process.Pid, 1) {
		t.Error("a process fits in one byte")
	}
	verdict := make(chan bool)
	go func() { verdict <- outgrows(cmd.Process.Pid, 100<<20) }()
	kit.Must(t, in.Close())
	kit.Must(t, cmd.Wait())
	if <-verdict {
		t.Error("a small process has outgrown 100 MB")
	}
}
