// Package book writes the course as pages to read: a front page, the lessons with
// their stored outputs and their slides, the sheets, and the reference. No list of them is kept here.
// All pages lie in one folder and name each other by relative addresses.
package book

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"html/template"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"

	"codeberg.org/go-fonts/stix/stix2mathregular"
	"codeberg.org/go-fonts/stix/stix2textbold"
	"codeberg.org/go-fonts/stix/stix2textitalic"
	"codeberg.org/go-fonts/stix/stix2textregular"
	"golang.org/x/net/html"

	"krylov/internal/launch/figures"
	"krylov/internal/render/typeset"
)

//go:embed assets
var assets embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{"importMap": importMap, "packageFile": packageFile}).
	ParseFS(assets, "assets/*.html"))

// Make returns the files of the book, by paths with slashes. course is laid out as the
// students' repository. Its notebooks and their kernel are taken to be under run/, and
// the packages of npm.Pinned in their places. The drawings may be nil. Each warning
// names something that a page cannot show as it was written.
func Make(course fs.FS, drawings Drawings) (files map[string][]byte, warnings []string, err error) {
	b := &book{course: course, files: map[string][]byte{}, bySource: map[string]*page{}, symbols: map[string]string{}}
	b.drawings, b.types = drawings, newTyper(course)
	steps := []func() error{b.addAssets, b.addScripts, b.findDocuments, b.addReference, b.setDocuments, b.addDecks,
		b.readOwnFront, b.addFront, b.addSearch, b.layOut}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, nil, err
		}
	}
	return b.files, b.warnings, nil
}

type book struct {
	course   fs.FS
	pages    []*page
	bySource map[string]*page
	symbols  map[string]string // the address of "lecture.NewLanczos" and its like
	types    *typer
	drawings Drawings
	files    map[string][]byte
	warnings []string
	own      ownFront
}

// kind is also the class of a page's body.
type kind string

const (
	front     kind = "front"
	lesson    kind = "lesson"
	deck      kind = "deck"
	appendix  kind = "appendix"
	sheet     kind = "sheet"
	answers   kind = "answers"
	reference kind = "reference"
	source    kind = "source"
)

type page struct {
	Kind           kind
	File, Source   string // in the book, and in the course
	Title          string
	Contents       []heading
	Previous, Next *page
	Companion      *page // a lesson's sheet, a sheet's lesson, or the reference to a source file
	Deck           *page // a lesson's slides
	Answers        *page // a sheet's, once they are published

	runs string // the file that its code cells are from
	body *html.Node
}

func (b *book) add(p *page) *page {
	b.pages, b.bySource[p.Source] = append(b.pages, p), p
	return p
}

func (b *book) all(k kind) (pages []*page) {
	for _, p := range b.pages {
		if p.Kind == k {
			pages = append(pages, p)
		}
	}
	return pages
}

func (b *book) warn(p *page, format string, args ...any) {
	b.warnings = append(b.warnings, p.Source+": "+fmt.Sprintf(format, args...))
}

// Address is the page's, from any other.
func (p *page) Address() string { return address(p.File) }

// Live is the address that opens the page's notebook in the browser, if it has one.
func (p *page) Live() string {
	if path.Ext(p.Source) != ".ipynb" {
		return ""
	}
	return inJupyter(p.Source)
}

func address(file string) string { return (&url.URL{Path: file}).String() }

func inJupyter(notebook string) string {
	return "run/lab/index.html?path=" + strings.NewReplacer("%2F", "/", "+", "%20").Replace(url.QueryEscape(notebook))
}

// store adds a file under a name that its content decides, so that no cache can hold a stale one.
func (b *book) store(folder, extension string, data []byte) string {
	sum := sha256.Sum256(data)
	name := fmt.Sprintf("%s/%x%s", folder, sum[:8], extension)
	b.files[name] = data
	return name
}

func (b *book) addAssets() error {
	for sheet, parts := range map[string][]string{
		"book/book.css":   {"colours", "frame", "text", "cells", "front", "print"},
		"book/slides.css": {"colours", "text", "cells", "slides"},
	} {
		style := slices.Concat([]byte(typeset.CSS), figures.Files()["figures.css"])
		for _, name := range parts {
			rules, err := assets.ReadFile("assets/" + name + ".css")
			if err != nil {
				return err
			}
			style = append(style, rules...)
		}
		b.files[sheet] = style
	}
	// Few systems have a font with the tables that MathML needs. Each file carries its licence.
	b.files["book/math.otf"], b.files["book/text.otf"] = stix2mathregular.TTF, stix2textregular.TTF
	b.files["book/italic.otf"], b.files["book/bold.otf"] = stix2textitalic.TTF, stix2textbold.TTF
	script, err := assets.ReadFile("assets/book.js")
	b.files["book/book.js"] = script
	return err
}

// layOut puts each page into the frame that they share.
func (b *book) layOut() error {
	for _, p := range b.pages {
		if b.files[p.File] != nil {
			return fmt.Errorf("two pages of the book would be called %s: rename the lesson of that name", p.File)
		}
		var out bytes.Buffer
		frame := "page.html"
		if p.Kind == deck {
			frame = "slides.html"
		}
		err := templates.ExecuteTemplate(&out, frame, map[string]any{"Page": p, "Body": inner(p.body), "Course": b.own.Title,
			"Lessons": b.all(lesson), "Appendices": b.all(appendix), "References": b.all(reference)})
		if err != nil {
			return err
		}
		b.files[p.File] = out.Bytes()
	}
	return nil
}

// fill makes the body of a page from a template.
func (p *page) fill(name string, data any) error {
	var out strings.Builder
	err := templates.ExecuteTemplate(&out, name, data)
	p.body = with(element("div"), parse(template.HTML(out.String()))...)
	return err
}
