package book

// This file turns notebooks and Markdown files into pages.

import (
	"cmp"
	"errors"
	"fmt"
	"go/types"
	"html/template"
	"io/fs"
	"path"
	"strings"

	"golang.org/x/net/html"

	"krylov/internal/base/disk"
	"krylov/internal/base/notebook"
	"krylov/internal/kernel/runner"
	"krylov/internal/render/typeset"
)

func stem(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }

// folders are those of a course that hold notebooks.
var folders = []string{"notebooks", "exercises", "answers"}

// findDocuments makes an empty page for each, so that any can link to any other. The
// notebooks whose names begin with a digit are the lessons, in the order of their names.
func (b *book) findDocuments() error {
	for _, folder := range folders {
		entries, err := fs.ReadDir(b.course, folder)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		for _, e := range entries {
			name := e.Name()
			p := &page{Kind: appendix, Source: folder + "/" + name, File: stem(name) + ".html", runs: folder + "/" + name, body: element("div")}
			switch isNotebook := path.Ext(name) == ".ipynb"; {
			case e.IsDir() || name[0] == '.' || !isNotebook && (path.Ext(name) != ".md" || folder != "notebooks"), p.Source == welcomeFile:
				continue
			case folder == "answers":
				p.Kind, p.File, p.Companion = answers, "answers-"+p.File, b.bySource["exercises/"+name]
				if p.Companion != nil {
					p.Companion.Answers = p
				}
			case folder == "exercises":
				p.Kind, p.File = sheet, "sheet-"+p.File
				if p.Companion = b.bySource["notebooks/"+name]; p.Companion != nil {
					p.Companion.Companion = p
				}
			case isNotebook && '0' <= name[0] && name[0] <= '9':
				p.Kind = lesson
			}
			b.add(p)
		}
	}
	if len(b.all(lesson)) == 0 {
		return errors.New("notebooks/ holds no lesson: a notebook whose name begins with a digit")
	}
	chain(append(b.all(lesson), b.all(appendix)...))
	chain(b.all(sheet))
	b.bySource["README.md"] = b.add(&page{Kind: front, Source: welcomeFile, File: "index.html"})
	return nil
}

func chain(pages []*page) {
	for i := 1; i < len(pages); i++ {
		pages[i-1].Next, pages[i].Previous = pages[i], pages[i-1]
	}
}

func (b *book) setDocuments() error {
	for _, p := range b.pages {
		if p.Kind != lesson && p.Kind != appendix && p.Kind != sheet && p.Kind != answers {
			continue
		}
		cells, err := readCells(b.course, p.Source)
		if err != nil {
			return fmt.Errorf("%s: %w", p.Source, err)
		}
		b.newDocument(p).set(cells)
	}
	return nil
}

func readCells(course fs.FS, name string) ([]*notebook.Cell, error) {
	data, err := fs.ReadFile(course, name)
	if err != nil {
		return nil, err
	}
	if path.Ext(name) == ".md" {
		text, err := disk.DecodeText(data)
		return []*notebook.Cell{{Type: notebook.Markdown, Source: string(text)}}, err
	}
	nb, err := notebook.Parse(data)
	if err != nil {
		return nil, err
	}
	return nb.Cells, nil
}

// document is a page that is being set.
type document struct {
	*book
	*page
	text      typeset.Page
	scope     *scope
	cellNames map[string]bool
}

func (b *book) newDocument(p *page) *document {
	asWritten := func(address string) string { return address } // relink sees to them, and to those in HTML
	s := &scope{typer: b.types, objects: map[string]types.Object{}}
	code := func(language, source string) template.HTML {
		if language == "go" {
			return b.highlightCell(s, source)
		}
		return preformatted(source)
	}
	return &document{b, p, typeset.Page{Trusted: true, Link: asWritten, Picture: asWritten, Code: code}, s, map[string]bool{}}
}

func (d *document) setCells(cells []*notebook.Cell) {
	for i, c := range cells {
		if d.Kind != sheet || isTask(c) {
			with(d.body, d.cell(i, c)...)
		}
	}
	for _, problem := range d.text.Problems {
		d.warn(d.page, "a formula is shown as it was typed: %v", problem)
	}
	curlQuotes(d.body)
}

func (d *document) set(cells []*notebook.Cell) {
	d.setCells(cells)
	if len(find(d.body, "h1")) == 0 {
		d.body.InsertBefore(with(element("h1"), textNode(stem(d.Source))), d.body.FirstChild)
	}
	d.Title = cmp.Or(words(find(d.body, "h1")[0]), stem(d.Source))
	d.dropNext()
	d.linkNames(d.body)
	d.Contents = outline(d.body)
	frameTables(d.body)
	describeFigures(d.body)
	fitFormulas(d.body)
	if d.Runs() != "" {
		addTryCells(d.body)
	}
}

// isTask reports whether a cell of a sheet is worth reading. The graded ones are
// the calls of the checks, and the room for a written answer.
func isTask(c *notebook.Cell) bool {
	role, _ := c.Metadata["nbgrader"].(notebook.Object)
	return role["grade"] != true && (role["solution"] != true || c.Type == notebook.Code)
}

func (d *document) cell(index int, c *notebook.Cell) []*html.Node {
	box := element("div", "class", "cell")
	switch {
	case strings.TrimSpace(c.Source) == "" && len(c.Outputs) == 0:
		return nil
	case c.Type == notebook.Markdown:
		d.relink(with(box, parse(d.text.Markdown(c.Source))...), c.Attachments())
		return children(box)
	case c.Type != notebook.Code:
		return parse(preformatted(c.Source))
	}
	if c.Source != "" { // or the instructor has kept all but its output back
		with(box, parse(d.highlightCell(d.scope, c.Source))...)
	}
	if d.Kind == sheet || d.Kind == answers {
		return []*html.Node{box}
	}
	if runner.Runs(c) && c.Source != "" {
		set(box, "data-cell", d.cellName(c))
	}
	if c.HasTag("front-page") {
		set(box, "data-front", "")
	}
	for k, o := range c.Outputs {
		data, _ := o["data"].(notebook.Object)
		with(box, d.output(o, d.drawings[keyOf(d.Source, index, k, data)]))
	}
	return []*html.Node{box}
}

// dropNext removes a notebook's own last line "Next: …", which the foot of the page repeats.
func (d *document) dropNext() {
	paragraphs := find(d.body, "p")
	if len(paragraphs) == 0 || d.Next == nil {
		return
	}
	last := paragraphs[len(paragraphs)-1]
	if links := find(last, "a"); len(links) == 1 && get(links[0], "href") == d.Next.Address() && words(last) == "Next: "+words(links[0]) {
		remove(last)
	}
}
