//go:build unix

package early

import (
	"fmt"
	"net"
	"path/filepath"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
)

func TestPortsAreOpenedUnlessTaken(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	kit.Must(t, err)
	defer func() { kit.Must(t, taken.Close()) }()
	free, err := net.Listen("tcp", "127.0.0.1:0")
	kit.Must(t, err)
	kit.Must(t, free.Close())
	port := func(l net.Listener) int { return l.Addr().(*net.TCPAddr).Port }
	text := fmt.Sprintf(`{"transport": "tcp", "ip": "127.0.0.1", "shell_port": %d, "hb_port": %d}`, port(free), port(taken))
	for _, other := range []string{text[1:], strings.Replace(text, "tcp", "ipc", 1), strings.Replace(text, "127.0.0.1", "localhost", 1)} {
		open(kit.Write(t, filepath.Join(t.TempDir(), "kernel.json"), other))
		kit.Small(t, "sockets for "+other, float64(len(sockets)), 0)
	}
	open(kit.Write(t, filepath.Join(t.TempDir(), "kernel.json"), text))
	if Socket(taken.Addr().String()) != nil {
		t.Error("a port that is taken has a socket")
	}
	conn, err := net.Dial("tcp", free.Addr().String())
	kit.Must(t, err)
	kit.Must(t, conn.Close())
	kit.Must(t, Socket(free.Addr().String()).Close())
}

func TestNoImportComesLate(t *testing.T) {
	for _, imported := range strings.Fields(kit.Output(t, "go", "list", "-deps", ".")) {
		if imported == "net" || imported == "regexp" {
			t.Errorf("the package depends on %s", imported)
		}
	}
}
