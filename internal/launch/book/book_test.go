package book

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"net/url"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"golang.org/x/net/html"
	"pgregory.net/rapid"

	"krylov/internal/base/notebook"
	"krylov/internal/launch/npm"
	"krylov/internal/render/typeset"
	kit "krylov/internal/test/testkit"
)

type made struct {
	files    map[string][]byte
	warnings []string
	err      error
}

func build(course fs.FS) (m made) {
	m.files, m.warnings, m.err = Make(course, nil)
	return m
}

var (
	repository = os.DirFS("../../..")
	opened     sync.Map // the names of the files that ours reads
	ours       = sync.OnceValue(func() made {
		return build(watched{repository, func(name string) { opened.Store(name, true) }})
	})
)

func (m made) page(t *testing.T, name string) *html.Node {
	t.Helper()
	if kit.Must(t, m.err); m.files[name] == nil {
		t.Fatalf("there is no %s", name)
	}
	root, err := html.Parse(bytes.NewReader(m.files[name]))
	kit.Must(t, err)
	return root
}

// checkAddresses follows every address in every page, and looks for ids that are used twice.
func (m made) checkAddresses(t *testing.T, course fs.FS) {
	ids, wanted := map[string]bool{}, map[string]string{}
	for _, p := range npm.Pinned() {
		for _, name := range p.Files {
			ids[p.Path(name)+"#"] = true
		}
	}
	for name := range m.files {
		if ids[name+"#"] = true; path.Ext(name) != ".html" {
			continue
		}
		for n := range m.page(t, name).Descendants() {
			if id := get(n, "id"); id != "" && ids[name+"#"+id] {
				t.Errorf("%s has two of %s", name, id)
			}
			ids[name+"#"+get(n, "id")] = true
			addresses := []string{get(n, "href"), get(n, "src"), get(n, "srcset"), "#" + get(n, "aria-describedby")}
			if list := get(n, "data-frames"); list != "" {
				var frames [][2]string
				kit.Must(t, json.Unmarshal([]byte(list), &frames))
				for _, frame := range frames {
					addresses = append(addresses, frame[0])
				}
			}
			for _, a := range addresses {
				if leaves := is(n, "a") && strings.HasPrefix(a, "https://"); !leaves && get(n, "rel") != "icon" {
					wanted[(&url.URL{Path: name}).String()+"\n"+a] = name
				}
			}
		}
	}
	for _, s := range m.sections(t) {
		wanted["index.html\n"+s.Address] = "the search"
	}
	for key, from := range wanted {
		base, written, _ := strings.Cut(key, "\n")
		if written == "" || written[0] == '#' {
			written = base + written
		}
		u, err := url.Parse(written)
		kit.Must(t, err)
		if rest, isLive := strings.CutPrefix(u.Path, "run/"); isLive {
			_, err = fs.Stat(course, strings.NewReplacer("lab/index.html", u.Query().Get("path"), "files/", "").Replace(rest))
		} else if u.Host != "" || !ids[u.Path+"#"+u.Fragment] {
			err = fs.ErrNotExist
		}
		if err != nil {
			t.Errorf("%s leads to %.80s: %v", from, written, err)
		}
	}
}

func (m made) sections(t *testing.T) (all []section) {
	_, list, _ := bytes.Cut(m.files["book/sections.js"], []byte("="))
	kit.Must(t, json.Unmarshal(bytes.TrimRight(list, ";\n"), &all))
	return all
}

func TestTheCourseHasNoDeadLinkOrUnsetFormula(t *testing.T) {
	m := ours()
	kit.Must(t, m.err)
	for _, warning := range m.warnings {
		t.Error(warning)
	}
	m.checkAddresses(t, repository)
}

func TestALessonsPageHasAllOfItsNotebook(t *testing.T) {
	names, err := fs.Glob(repository, "notebooks/[0-9]*.ipynb")
	if kit.Must(t, err); len(names) < 14 {
		t.Fatal(names)
	}
	for i, name := range names {
		data, err := fs.ReadFile(repository, name)
		kit.Must(t, err)
		nb, err := notebook.Parse(data)
		kit.Must(t, err)
		root := ours().page(t, stem(name)+".html")
		cells, text := slices.DeleteFunc(find(root, "div"), func(n *html.Node) bool { return !isCell(n) }), string(ours().files[stem(name)+".html"])
		answers := 0
		for _, c := range nb.Cells {
			if answers += strings.Count(c.Source, "<details>"); c.Type != notebook.Code || c.Source == "" {
				continue
			}
			if shown := children(cells[0]); verbatim(shown[0]) != strings.TrimRight(c.Source, "\n") || len(shown) != 1+len(c.Outputs) {
				t.Errorf("%s shows %s for %s", name, inner(cells[0]), c.Source)
			}
			cells = cells[1:]
		}
		main := find(root, "main")[0]
		if got := strings.Count(string(inner(main)), "<details>"); got != answers {
			t.Errorf("%s has %d folded answers of %d", name, got, answers)
		}
		for _, img := range find(main, "img") {
			if len(strings.Fields(get(img, "alt"))) < 5 || get(img, "height") == "" {
				t.Errorf("%s has a picture with %v", name, img.Attr)
			}
		}
		kit.Contains(t, text, `href="run/lab/index.html?path=`+name+`"`)
		kit.Contains(t, string(ours().files["index.html"]), `<h3><a href="`+stem(name)+`.html">`)
		if i > 0 {
			kit.Contains(t, text, `rel="prev" href="`+stem(names[i-1])+`.html"`)
			kit.Contains(t, string(ours().files[stem(names[i-1])+".html"]), `rel="next" href="`+stem(name)+`.html"`)
		}
	}
}

func TestLinksToTheReferenceAndTheSheets(t *testing.T) {
	kit.Must(t, ours().err)
	for name, parts := range map[string][]string{
		"package-lecture.html":         {`id="NewLanczos"`, `id="Lanczos.Run"`, `id="Selective"`, "<summary>Example", "Q<sub>j+1</sub>", `<a href="source-lecture-lanczos.go.html">lanczos.go</a>`},
		"package-gallery.html":         {`id="Laplacian2D"`, "../lecture/gallery"},
		"package-viz.html":             {`id="Figure.Title"`},
		"02b-lanczos-convergence.html": {`class="companion" href="sheet-02`},
		"02-lanczos.html":              {`href="package-lecture.html#NewLanczos"`, `href="sheet-02-lanczos.html"`},
	} {
		kit.Contains(t, string(ours().files[name]), parts...)
	}
}

// The repository has the masters, and the source of the checks with their reference solvers.
func TestOnlyThePublicFoldersAreRead(t *testing.T) {
	kit.Must(t, ours().err)
	if _, ok := opened.Load("notebooks/02-lanczos.ipynb"); !ok {
		t.Error("the lessons were read unseen")
	}
	for key := range opened.Range {
		name := key.(string)
		top, _, _ := strings.Cut(name, "/")
		if !slices.Contains([]string{"notebooks", "exercises", "answers", frontFile, "lecture", "viz"}, top) ||
			strings.HasPrefix(name, "exercises/check") {
			t.Errorf("%s was opened", name)
		}
	}
}

type watched struct {
	files fs.FS
	see   func(name string)
}

func (w watched) Open(name string) (fs.File, error) {
	w.see(name)
	return w.files.Open(name)
}

type object = notebook.Object

func prose(source string) object {
	return object{"cell_type": "markdown", "source": source, "metadata": object{}}
}

func code(source string, outputs ...object) object {
	return object{"cell_type": "code", "source": source, "metadata": object{}, "outputs": append([]object{}, outputs...)}
}

func file(cells ...object) *fstest.MapFile {
	data, _ := json.Marshal(object{"nbformat": 4, "nbformat_minor": 4, "metadata": object{}, "cells": append([]object{}, cells...)})
	return &fstest.MapFile{Data: data}
}

func TestAnInstructorsOwnLessons(t *testing.T) {
	shown := func(mime, content string) object {
		return object{"output_type": "display_data", "metadata": object{}, "data": object{mime: content}}
	}
	pasted := prose("![pasted](attachment:a%20b.png) ![beside](data/a.png) ![far](https://example.com/a.png) ![lost](b.png)")
	pasted["attachments"] = object{"a b.png": object{"image/png": "AAAA"}}
	answer := prose("my proof")
	answer["metadata"] = object{"nbgrader": object{"solution": true, "grade": true}}
	course := fstest.MapFS{
		"notebooks/1 é&#.ipynb": file(prose("# 1. A &lt;b&gt; \"title\"\n\n*Optional.* **Why $x$?**\n\n## Twice\n\n## Twice\n\n<details><summary>Answer</summary>\n\nSpoilt"),
			prose("[a](2.ipynb#Ünï-Code) [b](../solutions/2.ipynb) [c](data/a.png) [d](#Twice) [e](projects.md) `it's` $\\unheard$"), pasted,
			code("x := `<b>`", object{"output_type": "stream", "name": "stdout", "text": "\n<i>\x1b[31m"}, object{"output_type": "error", "ename": "panic", "evalue": "<u>", "traceback": []string{}},
				shown("image/svg+xml", "<svg/>"), shown("text/markdown", "*marked*"), shown("text/latex", "$$y$$"))),
		"notebooks/2.ipynb":     file(prose("## Ünï Code")),
		"notebooks/3.ipynb":     file(),
		"notebooks/projects.md": {Data: []byte("\ufeff# Projects\r\n\r\n<a href=\"2.ipynb\">two</a>")},
		"notebooks/data/a.png":  {},
		"exercises/2.ipynb":     file(prose("# Sheet"), answer, code("f()", shown("text/plain", "my result"))),
		"solutions/2.ipynb":     file(),
	}
	m := build(course)
	kit.Must(t, m.err)
	m.checkAddresses(t, course)
	kit.Contains(t, string(m.files["1 é&#.html"]), "<title>1. A &lt;b&gt; “title”", `id="twice-2"`, "</details><p>", "<code>it&#39;s</code>", "`&lt;b&gt;`",
		"<pre>\n\n&lt;i&gt;</pre>", "panic: &lt;u&gt;", `.svg"`, "<em>marked</em>", `<math display="block">`, `alt="pasted" src="figures/`,
		`src="run/files/notebooks/data/a.png"`, `<a href="https://example.com/a.png">[far]</a>`)
	kit.Contains(t, string(m.files["index.html"]), "<small>optional</small>", "<em>Why ", `href="projects.html">Projects`, `href="sheet-2.html"`)
	if kit.Contains(t, strings.Join(m.warnings, "\n"), "../solutions/2.ipynb", "b.png", `\unheard`); len(m.warnings) != 3 {
		t.Error(m.warnings)
	}
	for name, secret := range map[string]string{"book/sections.js": "Spoilt", "sheet-2.html": "my "} {
		if bytes.Contains(m.files[name], []byte(secret)) {
			t.Errorf("%s holds %q", name, secret)
		}
	}
}

func TestACourseThatMakesNoBook(t *testing.T) {
	for want, course := range map[string]fstest.MapFS{
		"holds no lesson":        {"notebooks/notes.md": {}},
		"notebooks/1.ipynb":      {"notebooks/1.ipynb": {Data: []byte("{")}},
		"would be called 1.html": {"notebooks/1.ipynb": file(), "notebooks/1.md": {}},
		frontFile:                {"notebooks/1.ipynb": file(), frontFile: {Data: []byte("{")}},
		"viz/a.go":               {"notebooks/1.ipynb": file(), "viz/a.go": {Data: []byte("func")}},
	} {
		if err := build(course).err; err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestHighlightingKeepsAnyText(t *testing.T) {
	b := &book{symbols: map[string]string{"viz.Plot": "there"}}
	kit.Contains(t, string(b.highlight(`for range len("a") { viz.Plot(x.len) } // b`, nil)), `"keyword">for<`, `"builtin">len<`, `"literal">&#34;a&#34;<`, `href="there">Plot<`, "x.len)", `"comment">// b<`)
	parts := append(strings.Fields("viz . Plot func x θ 1e3 0x \" ' ` // /* */ < & </pre> ; ) \\ % “ //line a:1"), " ", "\n", "\t", "\ufeff")
	kit.Check(t, func(t *rapid.T) {
		source := strings.Join(rapid.SliceOf(rapid.SampledFrom(parts)).Draw(t, "parts"), "")
		if got := verbatim(parse(b.highlight(source, nil))[0]); got != strings.TrimRight(source, "\n") {
			t.Fatalf("%q became %q", source, got)
		}
	})
}

func TestFormulasAsText(t *testing.T) {
	const source, want = `$10^{-6} q_{k+1}^* \sqrt{x} \frac{a+b}{c} e^{xy}$`, "10⁻⁶qₖ₊₁*√x(a+b)/ce^(xy)"
	if got := words(parse(new(typeset.Page).Markdown(source))[0]); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestWhereFormulasMayBreak(t *testing.T) {
	const long = "abcdefghijklm"
	for source, want := range map[string][]string{
		"($a = b$), $k$-th":                             {"(a=b),", "k-th"},
		"$" + long + " = (a = b)^2 < " + long + "$.":    {long + "=", "(a=b)²<", long + "."},
		"$$" + long + ` = a \qquad b = ` + long + "$$":  {long + "=a", "b=" + long},
		"$$" + long + ` = \frac{a = b}{` + long + "}$$": {long, "=(a=b)/(" + long + ")"},
	} {
		body := with(element("div"), parse(new(typeset.Page).Markdown(source))...)
		fitFormulas(body)
		var got []string
		for _, piece := range find(body, "math") {
			if get(piece.Parent, "class") == "inline" {
				piece = piece.Parent
			}
			got = append(got, words(piece))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s gives %q, want %q", source, got, want)
		}
	}
}
