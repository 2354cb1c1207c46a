package sheet

import (
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	kit "krylov/internal/test/testkit"
)

// file returns a notebook. A cell is "KIND[:ID][+TAG] TEXT", and its kind is text, code, answer, check or proof.
func file(t *testing.T, cells ...string) []byte {
	var all []notebook.Object
	for i, cell := range cells {
		head, source, _ := strings.Cut(cell, " ")
		head, tag, _ := strings.Cut(head, "+")
		kind, id, _ := strings.Cut(head, ":")
		metadata := notebook.Object{"tags": []string{tag}}
		if id != "" {
			metadata["nbgrader"] = notebook.Object{"grade_id": id, "solution": kind != "check", "grade": kind != "answer", "points": 1}
		}
		c := notebook.Object{"id": fmt.Sprint("c", i), "cell_type": "markdown", "source": source, "metadata": metadata}
		if kind != "text" && kind != "proof" {
			c["cell_type"], c["outputs"] = "code", []any{notebook.Object{"text": "printed"}}
		}
		all = append(all, c)
	}
	data, err := json.Marshal(notebook.Object{"cells": all, "metadata": notebook.Object{"notes": "private"}})
	kit.Must(t, err)
	return data
}

func load(t *testing.T, dir string, cells ...string) (*Sheet, error) {
	kit.Write(t, filepath.Join(dir, "week.ipynb"), string(file(t, cells...)))
	return read(dir, "week")
}

func texts(nb *notebook.Notebook) string {
	var all []string
	for _, c := range nb.Cells {
		all = append(all, c.Source)
	}
	return strings.Join(all, "|")
}

func equal(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestSkipping(t *testing.T) {
	s, err := load(t, t.TempDir(), "text # Week",
		"text ## A", "code n := 1", "code m := n", "code unused := 2", "text ### Hint", "answer:a func a() {}", "check:a-check a()", "text after A",
		"text ## B", "answer:b func b() { _ = m }", "check:b-check b()", "check:b2-check b(); b()", "text Why?", "proof:why Because.",
		"text ## C", "answer:c func c() { b() }", "check:c-check c()", "text ## Handing in")
	kit.Must(t, err)
	const a = "## A|n := 1|m := n|unused := 2|### Hint|func a() {}|a()|after A|"
	const c = "## C|func c() { b() }|c()|"
	for ids, want := range map[string]string{
		"a":          "n := 1|m := n|## B|func b() { _ = m }|b()|b(); b()|Why?|Because.|" + c,
		"b":          a + "## B|func b() { _ = m }|b(); b()|Why?|Because.|" + c,
		"b2":         a + "## B|func b() { _ = m }|b()|Why?|Because.|" + c,
		"why c":      a + "## B|func b() { _ = m }|b()|b(); b()|",
		"b b2 c":     a + "## B|Why?|Because.|",
		"b b2 why c": a,
	} {
		rest, err := s.Without(strings.Fields(ids)...)
		kit.Must(t, err)
		equal(t, texts(rest.Master), "# Week|"+want+"## Handing in")
	}
	_, err = s.Without("b", "b2")
	kit.Contains(t, fmt.Sprint(err), `"c" uses b, which "b" defines`)
}

func TestTheInstructorsCellsLeaveAMaster(t *testing.T) {
	dir := t.TempDir()
	cells := []string{"text+remove-cell BEGIN SOLUTION", "code+remove_input 1", "text+Remove-Cell draft", "code+remove-output 2",
		"answer:a func a() {}", "check:a-check a()", "answer:b+remove-cell func b() {}", "check:b-check+remove-cell b()"}
	s, err := load(t, dir, cells...)
	kit.Must(t, err)
	equal(t, texts(s.Master), "2|func a() {}|a()")
	_, err = load(t, dir, append(cells, "text END SOLUTION")...)
	kit.Contains(t, fmt.Sprint(err), "cell 9 has END SOLUTION")
	_, err = load(t, dir, "answer:a func a() {}", "check:a-check+remove-cell a()")
	kit.Contains(t, fmt.Sprint(err), "cell 2 is a check with a tag that removes it")

	stored, err := notebook.Parse(file(t, cells[1:]...)) // whose students have had these cells
	kit.Must(t, err)
	s, err = New("week", stored)
	kit.Must(t, err)
	equal(t, fmt.Sprint(s.ids()), "[a b]")
}

func TestTheInstructorsCellsLeaveALesson(t *testing.T) {
	nb, err := notebook.Parse(file(t, "code x := 1", "code+remove-cell x, y := 2, 3", "code+remove-input z := 4",
		"text+remove-input draft", "code+remove-output x + y"))
	kit.Must(t, err)
	changed, undefined := RemovePrivate(nb)
	got := fmt.Sprint(changed, undefined, texts(nb), len(nb.Cells[1].Outputs), len(nb.Cells[2].Outputs))
	equal(t, got, "true [y]x := 1||x + y1 0")
}

func TestDataFiles(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "solutions")
	for _, name := range []string{"a.mtx", "data/b c.csv", "c d.png", "e.txt", "solved.txt", "hidden.txt", "own.txt", "unnamed.txt",
		"variants.txt", "other.ipynb", ".secret", "../outside.txt", "task", "check/check.go"} {
		kit.Write(t, filepath.Join(dir, name), name)
	}
	s, err := load(t, dir, "text ## A\nA task on ![](c%20d.png), in e.txt. See variants.txt, other.ipynb and `.secret`.",
		"code load(\"./a.mtx\", `data/b c.csv`, \"../outside.txt\", \"check/check.go\", \"data\")", `code+remove-cell load("own.txt")`,
		"answer:a // BEGIN SOLUTION\nload(\"solved.txt\")\n// END SOLUTION",
		"check:a-check // BEGIN HIDDEN TESTS\nload(\"hidden.txt\")\n// END HIDDEN TESTS", "text ## B", "proof:b See e.txt")
	kit.Must(t, err)
	names := func(data map[string][]byte) string { return strings.Join(slices.Sorted(maps.Keys(data)), "|") }
	const given = "a.mtx|c d.png|data/b c.csv|e.txt"
	equal(t, names(s.Data), given+"|hidden.txt|solved.txt")
	equal(t, names(s.DataOf(s.Release().Cells)), given)
	equal(t, names(s.DataOf(s.ModelAnswers().Cells)), given+"|solved.txt")
	equal(t, string(s.Data["data/b c.csv"]), "data/b c.csv")
	rest, err := s.Without("a")
	kit.Must(t, err)
	equal(t, names(rest.Data), "e.txt")
}

func TestModelAnswers(t *testing.T) {
	s, err := load(t, t.TempDir(), "text # Week", "answer:a func a() {\n// BEGIN SOLUTION\nreturn\n// END SOLUTION\n}",
		"check:a-check a()\n// BEGIN HIDDEN TESTS\nprivate()\n// END HIDDEN TESTS",
		"check:b-check // BEGIN HIDDEN TESTS\nprivate()\n// END HIDDEN TESTS",
		"proof:why Because.\n=== BEGIN MARK SCHEME ===\nprivate\n=== END MARK SCHEME ===")
	kit.Must(t, err)
	nb := s.ModelAnswers()
	equal(t, texts(nb), "# Model answers: Week|func a() {\nreturn\n}|a()|Because.")
	data, err := nb.Bytes()
	kit.Must(t, err)
	for _, leak := range []string{"private", "printed", "nbgrader", `"c1"`} {
		if strings.Contains(string(data), leak) {
			t.Errorf("%s is in:\n%s", leak, data)
		}
	}
	equal(t, fmt.Sprint(IsModelAnswers(nb), IsModelAnswers(s.Release()), AreCopies(nb, s.Release())), "true false false")
}

func TestReaddress(t *testing.T) {
	const text = "[a](Xa.md#b) ![c](<Xc d.png>) <img src=\"Xe.png\"> [f](https://example.org/f) [g](#g) `[h](h)`\n[i]: Xi.md\n[^j]: note"
	got := Readdress(strings.ReplaceAll(text, "X", ""), func(address string) string { return "X" + address })
	equal(t, got, text)
}
