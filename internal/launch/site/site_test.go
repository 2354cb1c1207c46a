package site

import (
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
)

func lesson(text, output string) []byte {
	return []byte(`{"nbformat": 4, "cells": [{"cell_type": "markdown", "source": "` + text + `"},
		{"cell_type": "code", "source": "1", "outputs": [{"output_type": "stream", "text": ["` + output + `\n", "b"]},
		{"output_type": "display_data", "data": {"text/html": ["<p>\n", "c"], "application/json": ["d"]}}]}]}`)
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error; want one about %q", part)
	}
	kit.Contains(t, err.Error(), part)
}

func TestContents(t *testing.T) {
	dir := t.TempDir()
	kit.Must(t, writeContents(dir, map[string][]byte{"notebooks/a.ipynb": lesson("", "a"), "notebooks/data/deep/m.mtx": []byte("123")}))
	read := func(name string) string {
		return strings.Join(strings.Fields(kit.Read(t, filepath.Join(dir, name))), " ")
	}
	kit.Contains(t, read("files/notebooks/a.ipynb"), `"text": "a\nb"`, `"text/html": "<p>\nc"`, `[ "d" ]`, `"trusted": true`, `"path": "notebooks/a.ipynb"`)
	kit.Contains(t, read("api/contents/all.json"), `"path": "notebooks", "type": "directory"`)
	kit.Contains(t, read("api/contents/notebooks/all.json"), `"path": "notebooks/a.ipynb", "type": "notebook"`, `"path": "notebooks/data", "type": "directory"`)
	kit.Contains(t, read("api/contents/notebooks/data/deep/all.json"), `"type": "file", "mimetype": "application/octet-stream", "size": 3`)
}

func TestAVersionIsOfWhatTheCellsSay(t *testing.T) {
	version := func(text, output string) string {
		_, version, err := forBrowser("notebooks/a.ipynb", lesson(text, output))
		kit.Must(t, err)
		return version
	}
	first, same := version("See sheet 2 (not assigned yet).", "a"), version("See [sheet 2](../exercises/b%20c.ipynb).", "another output")
	if other := version("See sheet 2!", "a"); same != first || other == first {
		t.Errorf("the versions are %s, %s and %s", first, same, other)
	}
}

func TestPublishingReplacesOnlyItsOwn(t *testing.T) {
	out := filepath.Join(t.TempDir(), "site")
	kit.Write(t, filepath.Join(out, "CNAME"), "mine")
	for _, name := range []string{"a/withdrawn.html", "b.html"} {
		built := t.TempDir()
		kit.Write(t, filepath.Join(built, name), name)
		kit.Must(t, publish(built, out))
		kit.Write(t, filepath.Join(out, "a/slides.pdf"), "mine")
	}
	if _, err := os.Stat(filepath.Join(out, "a/withdrawn.html")); err == nil {
		t.Error("a file of the earlier site is left")
	}
	for name, want := range map[string]string{"CNAME": "mine", "a/slides.pdf": "mine", "b.html": "b.html", ".nojekyll": ""} {
		kit.Contains(t, kit.Read(t, filepath.Join(out, name)), want)
	}
	wantError(t, publish(t.TempDir(), filepath.Join(out, "a")), "holds slides.pdf and is no earlier site")
}

func TestWhatIsMissingIsNamed(t *testing.T) {
	for _, variable := range []string{"PATH", "HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	_, err := findGo(context.Background(), "")
	wantError(t, err, "needs Go 1.26")
	cache, err := os.UserCacheDir()
	kit.Must(t, err)
	kit.Write(t, filepath.Join(cache, "krylov", liteArchive), "cut short")
	_, err = findLite(context.Background(), io.Discard)
	wantError(t, err, "needs Python 3")

	out := filepath.Join(t.TempDir(), "site")
	err = Build(context.Background(), map[string][]byte{"notebooks/00-a.ipynb": []byte("{")}, "", out, io.Discard)
	wantError(t, err, "00-a.ipynb: not a notebook")
	if _, err := os.Stat(out); err == nil {
		t.Error("a failed build has made the folder")
	}
}

func TestPreview(t *testing.T) {
	dir := t.TempDir()
	kit.Write(t, filepath.Join(dir, "run/index.html"), "page")
	kit.Write(t, filepath.Join(dir, ".git/config"), "private")
	for path, want := range map[string]int{"/run/index.html?path=a": http.StatusOK, "/run/": http.StatusOK, "/.git/config": http.StatusNotFound} {
		w := httptest.NewRecorder()
		if preview(dir).ServeHTTP(w, httptest.NewRequest(http.MethodGet, path, nil)); w.Code != want {
			t.Errorf("%s gives %d", path, w.Code)
		}
	}
}
