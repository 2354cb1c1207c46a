package main

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
)

func TestSiteChoosesItsSheets(t *testing.T) {
	root := kit.Root(t)
	sheets := func(solutions string, names ...string) string {
		files, _, err := siteFiles(&handoutFlags{out: "site", solutions: cmp.Or(solutions, "solutions")}, solutions != "", names)
		kit.Must(t, err)
		maps.DeleteFunc(files, func(name string, _ []byte) bool { return filepath.Ext(name) != ".ipynb" })
		all := strings.Join(slices.Sorted(maps.Keys(files)), " ")
		kit.Contains(t, all, "notebooks/00-start-here.ipynb")
		before, _, _ := strings.Cut(all, "notebooks/")
		return "<" + before + ">"
	}
	t.Chdir(t.TempDir())
	kit.Contains(t, sheets(""), "exercises/00-start-here.ipynb exercises/01-")
	kit.Contains(t, sheets("", "2"), "<exercises/02-lanczos.ipynb >")
	kit.Contains(t, sheets(filepath.Join(root, "solutions"), "00"), "<exercises/00-start-here.ipynb >")

	writeNotebook(t, "notebooks/00-start-here.ipynb", "1")
	kit.Contains(t, sheets(""), "<>")
}

func TestSiteRefuses(t *testing.T) {
	root := kit.Root(t)
	master := kit.Read(t, filepath.Join(root, "solutions/00-start-here.ipynb"))
	blank := kit.Read(t, filepath.Join(root, "exercises/00-start-here.ipynb"))
	t.Chdir(t.TempDir())
	kit.Contains(t, krylovExits(t, 2, "site"), "--out is missing")
	kit.Contains(t, krylovExits(t, 2, "site", "--out", "site", "99"), `"99" does not name one sheet; exercises has: 00-`)
	kit.Contains(t, krylovExits(t, 2, "site", "--out", "site", "--solutions", "typo"), "no master notebooks in typo")

	writeNotebook(t, "notebooks/00-start-here.ipynb", "1")
	kit.Contains(t, krylovExits(t, 2, "site", "--out", "."), "is no earlier site")
	kit.Contains(t, krylovExits(t, 2, "site", "--out", "notebooks/site"), "must be apart")
	writeNotebook(t, "course/notebooks/00-start-here.ipynb", "1")
	kit.Write(t, "course/solutions/00-start-here.ipynb", master)
	for _, out := range []string{"course", "course/solutions/site", "course/notebooks/site"} {
		kit.Contains(t, krylovExits(t, 2, "site", "--out", out, "--solutions", "course/solutions"), "must be apart")
	}
	for text, want := range map[string]string{master: "holds an answer", strings.ReplaceAll(blank, "not attempted", "solved"): "holds an answer", "{": "cut short"} {
		kit.Write(t, "exercises/a.ipynb", text)
		kit.Contains(t, krylovExits(t, 2, "site", "--out", "site"), "exercises/a.ipynb", want)
	}
	kit.Write(t, "notebooks/copy.ipynb", master)
	kit.Contains(t, krylovExits(t, 2, "site", "--out", "site"), "copy.ipynb holds a solution")
}
