package marking

import (
	"bytes"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	kit "krylov/internal/test/testkit"
)

func listening(t *testing.T, dir string) (listener net.Listener, port int) {
	listener, err := recall(dir).listen(0)
	kit.Must(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	return listener, listener.Addr().(*net.TCPAddr).Port
}

func TestEachOfTwoServersFindsItsPortAgain(t *testing.T) {
	dir := t.TempDir()
	first, firstPort := listening(t, dir)
	key := recall(dir).key()
	_, secondPort := listening(t, dir)
	if got, want := recall(dir).Ports, []int{secondPort, firstPort}; !slices.Equal(got, want) {
		t.Errorf("the ports are %v, want %v", got, want)
	}
	kit.Must(t, first.Close())
	if _, port := listening(t, dir); port != firstPort {
		t.Errorf("the port is %d, want %d", port, firstPort)
	}
	if !bytes.Equal(recall(dir).key(), key) {
		t.Error("the key has changed")
	}
	if _, err := recall(dir).listen(secondPort); err == nil {
		t.Error("a port that was asked for and is taken gave no error")
	}
}

func TestTheKeyIsTheFoldersAlone(t *testing.T) {
	dir, copied := t.TempDir(), t.TempDir()
	listening(t, dir)
	m := recall(dir)
	kit.Must(t, os.WriteFile(filepath.Join(copied, memoryFile), []byte(kit.Read(t, m.path)), 0o600))
	if other := recall(copied); bytes.Equal(other.key(), m.key()) || other.folderID() == m.folderID() {
		t.Error("a copy of the folder passes for the folder")
	}
	t.Chdir(dir)
	if same := recall("."); !bytes.Equal(same.key(), m.key()) || same.folderID() != m.folderID() {
		t.Error("the folder is another by a relative path")
	}
}

func TestASpoiltOrReadableSecretIsReplaced(t *testing.T) {
	files := map[string]os.FileMode{`{"secret": "known"}`: 0o644, `{"secret": "known`: 0o600, `{}`: 0o600}
	for text, permissions := range files {
		if runtime.GOOS == "windows" && permissions != 0o600 {
			continue
		}
		dir := t.TempDir()
		path := kit.Write(t, filepath.Join(dir, memoryFile), text)
		kit.Must(t, os.Chmod(path, permissions))
		listening(t, dir)
		if m := recall(dir); len(m.Secret) < 26 || len(m.Ports) != 1 || !isPrivate(path) {
			t.Errorf("after %s with permissions %o, the memory is %+v", text, permissions, m)
		}
	}
}
