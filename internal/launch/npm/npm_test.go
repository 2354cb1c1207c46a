package npm

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"crypto/sha512"
	"encoding/base64"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"testing"

	kit "krylov/internal/test/testkit"
)

func TestOnlyThePinnedArchiveIsTakenAndItIsFetchedOnce(t *testing.T) {
	var archive bytes.Buffer
	packed := gzip.NewWriter(&archive)
	files := tar.NewWriter(packed)
	for _, name := range []string{"package/other.js", "package/dist/a.js"} {
		kit.Must(t, files.WriteHeader(&tar.Header{Name: name, Size: 2}))
		_, err := files.Write([]byte("42"))
		kit.Must(t, err)
	}
	kit.Must(t, errors.Join(files.Close(), packed.Close()))
	registry := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/@some/thing/-/thing-1.2.3.tgz" {
			w.WriteHeader(http.StatusNotFound)
		}
		_, _ = w.Write(archive.Bytes())
	}))
	defer registry.Close()
	for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(name, t.TempDir())
	}
	t.Setenv("NPM_CONFIG_REGISTRY", registry.URL+"/")
	sum := sha512.Sum512(archive.Bytes())
	integrity := "sha512-" + base64.StdEncoding.EncodeToString(sum[:])
	fetch := func(version, integrity, file string) string {
		return fmt.Sprint(Package{"@some/thing", version, integrity, []string{file}}.Fetch(t.Context()))
	}
	kit.Contains(t, fetch("1.2.3", "sha512-other", "dist/a.js"), "does not have the pinned checksum")
	kit.Contains(t, fetch("1.2.4", integrity, "dist/a.js"), "cannot fetch @some/thing 1.2.4", "404")
	kit.Contains(t, fetch("1.2.3", integrity, "dist/b.js"), "lacks one of [dist/b.js]")
	registry.Close()
	kit.Contains(t, fetch("1.2.3", integrity, "dist/a.js"), "map[packages/some-thing-1.2.3/dist/a.js:[52 50]] <nil>")
}
