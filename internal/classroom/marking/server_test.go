package marking

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
)

func newServer(t *testing.T, dir string) *Server {
	s, err := Listen(Folder{Dir: dir}, 0)
	kit.Must(t, err)
	kit.Must(t, s.listener.Close())
	return s
}

func gradedFolder(t *testing.T) string {
	dir := t.TempDir()
	kit.Must(t, os.CopyFS(dir, os.DirFS(filepath.Join(kit.Root(t), "cmd", "krylov", "testdata", "_format2", "results"))))
	return dir
}

func ask(t *testing.T, s *Server, method, address, body string, status int) string {
	t.Helper()
	w := httptest.NewRecorder()
	s.guard(s.routes()).ServeHTTP(w, httptest.NewRequest(method, address, strings.NewReader(body)))
	if w.Code != status {
		t.Errorf("%s %s: status %d, want %d\n%s", method, address, w.Code, status, w.Body)
	}
	return w.Body.String()
}

func TestAnOldAddressStaysRefused(t *testing.T) {
	dir := gradedFolder(t)
	old, s := newServer(t, dir), newServer(t, dir)
	for _, r := range []struct{ method, path, body string }{
		{"GET", "/", ""}, {"GET", "/scripts/page.js", ""}, {"POST", "/changes", "{}"}, {"POST", "/preview", `""`},
	} {
		ask(t, s, r.method, "http://localhost"+r.path+"?token="+s.token, r.body, http.StatusOK)
		ask(t, s, r.method, "http://localhost"+r.path+"?token="+old.token, r.body, http.StatusForbidden)
		ask(t, s, r.method, "http://localhost"+r.path, r.body, http.StatusForbidden)
	}
	ask(t, s, "GET", "http://localhost/"+memoryFile+"?token="+s.token, "", http.StatusNotFound)
	ask(t, s, "GET", "http://example.invalid"+sealedToken, "", http.StatusForbidden)
	if sealed := ask(t, s, "GET", "http://localhost"+sealedToken, "", http.StatusOK); strings.Contains(sealed, s.token) {
		t.Error("the token can be had without the key")
	}
}

func TestABadRequestIsToldWhy(t *testing.T) {
	s := newServer(t, gradedFolder(t))
	for path, body := range map[string]string{"/changes": "[1]", "/preview": `"` + strings.Repeat("x", 1<<20) + `"`} {
		reply := ask(t, s, "POST", "http://localhost"+path+"?token="+s.token, body, http.StatusUnprocessableEntity)
		kit.Contains(t, reply, "cannot read the request")
	}
}
