package book

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"krylov/internal/base/notebook"
	"krylov/internal/kernel/eval"
	"krylov/internal/kernel/runner"
	kit "krylov/internal/test/testkit"
)

func cellNames(t *testing.T, cells ...object) (names []string) {
	for _, n := range find(build(fstest.MapFS{"notebooks/1.ipynb": file(cells...)}).page(t, "1.html"), "div") {
		if has(n, "data-cell") {
			names = append(names, get(n, "data-cell"))
		}
	}
	return names
}

func TestACellKeepsItsNameWhenOthersCome(t *testing.T) {
	named := code("a")
	named["id"] = "mine"
	before, after := cellNames(t, named, code("b"), code("b")), cellNames(t, code("new"), named, code("b"), code("b"))
	if before[0] != "mine" || before[1] == before[2] || !slices.Equal(before, after[1:]) {
		t.Errorf("%q became %q", before, after)
	}
}

func TestEachTryItHasACell(t *testing.T) {
	const task = "Task.\n\n<details><summary>Answer</summary>\n\nSo.\n\n</details>\n\n"
	for source, want := range map[string][]string{
		"## Try it\n\n" + task + task + "## Next\n\n" + task: {"try-1", "try-2"},
		"## Try it\n\nNo answer is given.":                   {"try-1"},
		"## Try its opposite\n\n" + task:                     nil,
	} {
		if got := cellNames(t, prose(source)); !slices.Equal(got, want) {
			t.Errorf("%q has the cells %q", source, got)
		}
	}
}

func TestAMethodLinksToThatOfItsType(t *testing.T) {
	course := fstest.MapFS{
		"lecture/a.go": {Data: []byte("package lecture\ntype A struct{}\ntype B struct{}\nfunc NewA() *A { return nil }\n" +
			"func (a *A) Run() B { return B{} }\nfunc (b B) Run() {}")},
		"notebooks/1.ipynb": file(code(`import "../lecture"`+"\nx := lecture.NewA()"), code("θ := x.Run()\nθ.Run()"),
			code("type own struct{}\nfunc (own) Run() {}\nx := own{}"), code("x.Run()\nunknown.Run()"), code("x.Run(")),
	}
	var got []string
	for _, a := range find(build(course).page(t, "1.html"), "a") {
		if words(a) == "Run" {
			got = append(got, get(a, "href"))
		}
	}
	if want := []string{"package-lecture.html#A.Run", "package-lecture.html#B.Run"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// withOutputs returns a lesson of those cells as a run stores it.
func withOutputs(t *testing.T, cells ...object) *fstest.MapFile {
	nb, err := notebook.Parse(file(cells...).Data)
	kit.Must(t, err)
	s := eval.New()
	defer s.Close()
	for i, c := range nb.Cells {
		kit.Must(t, runner.Cell(t.Context(), s, c, i+1))
	}
	data, err := nb.Bytes()
	kit.Must(t, err)
	return &fstest.MapFile{Data: data}
}

func TestFiguresAreLaidOutAgainForPhones(t *testing.T) {
	lesson := withOutputs(t, code(`import "../viz"`),
		code(`viz.Explore(func(c *viz.Controls) *viz.Figure { return viz.Plane("Live").Shifts("s", c.Points("s", 1)...) })`),
		code(`viz.Plane("Stored")`), code(`x := 1`), code(`viz.Plane("Last")`))
	// The second figure is no longer what its cell draws, and the third cannot be reached.
	lesson.Data = bytes.Replace(lesson.Data, []byte(`Plane(\"Stored`), []byte(`Plane(\"Edited`), 1)
	lesson.Data = bytes.Replace(lesson.Data, []byte("x := 1"), []byte("panic(1)"), 1)
	course := fstest.MapFS{"notebooks/1.ipynb": lesson}
	drawings, warnings := Redraw(t.Context(), course)
	kit.Contains(t, strings.Join(warnings, "\n"), "notebooks/1.ipynb: a cell fails")
	var m made
	m.files, m.warnings, m.err = Make(course, drawings)
	figures := find(m.page(t, "1.html"), "figure")
	m.checkAddresses(t, course)
	for i, want := range []int{len(screens), 0, 0} {
		if got := len(find(figures[i], "source")); got != want {
			t.Errorf("figure %d has %d narrow forms, want %d", i, got, want)
		}
	}
	var data liveData
	kit.Must(t, json.Unmarshal([]byte(get(figures[0], "data-live")), &data))
	if len(data.Narrow) != len(screens) || data.Narrow[0].Width > screens[0].width || len(data.Controls) != 1 {
		t.Errorf("the live figure has %+v", data)
	}
	if front := find(m.page(t, "index.html"), "figure"); len(front) != 1 || !has(front[0], "data-live") {
		t.Error("the front page has no live figure")
	}
}

func TestAnOutputWhoseCodeIsKeptBack(t *testing.T) {
	m := build(fstest.MapFS{"notebooks/1.ipynb": {Data: []byte(`{"cells": [{"cell_type": "code", "source": "",
		"outputs": [{"output_type": "stream", "name": "stdout", "text": "the result"}]}]}`)}})
	kit.Must(t, m.err)
	for _, name := range []string{"1.html", "slides-1.html"} {
		if page := string(m.files[name]); !strings.Contains(page, "the result") || strings.Contains(page, "data-cell") {
			t.Errorf("%s:\n%s", name, page)
		}
	}
}
