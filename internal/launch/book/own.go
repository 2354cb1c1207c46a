package book

// This file reads what an instructor has to say on the front page.

import (
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io/fs"

	"golang.org/x/net/html"

	"krylov/internal/base/notebook"
)

// krylov assign writes these files, if the course has a title, a schedule or a text of its own.
const (
	frontFile   = ".krylov-front.json"
	welcomeFile = "notebooks/index.md"
)

type ownFront struct {
	Title, Instructor string
	Welcome, Schedule template.HTML
}

func (b *book) readOwnFront() error {
	var stored struct{ Title, Instructor, Schedule string }
	data, err := fs.ReadFile(b.course, frontFile)
	if err == nil {
		err = json.Unmarshal(data, &stored)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s: %w", frontFile, err)
	}
	welcome, err := readCells(b.course, welcomeFile)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s: %w", welcomeFile, err)
	}
	schedule := []*notebook.Cell{{Type: notebook.Markdown, Source: stored.Schedule}}
	parts := []*html.Node{b.frontText(welcomeFile, welcome), b.frontText(frontFile, schedule)}
	outline(with(element("div"), parts...))
	b.own = ownFront{stored.Title, stored.Instructor, inner(parts[0]), inner(parts[1])}
	return nil
}

// frontText sets the Markdown of a file as a part of the front page, which has its first heading already.
func (b *book) frontText(file string, cells []*notebook.Cell) *html.Node {
	d := b.newDocument(&page{Kind: front, Source: file, body: element("div")})
	d.setCells(cells)
	for _, heading := range find(d.body, "h1") {
		replace(heading, with(element("h2"), children(heading)...))
	}
	frameTables(d.body)
	fitFormulas(d.body)
	return d.body
}
