package grade

// This file sets answers and exercises as HTML. What a student typed stays text.

import (
	_ "embed"
	"fmt"
	"html"
	"html/template"
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/sheet"
	"krylov/internal/render/typeset"
)

//go:embed answer.css
var answerCSS string

// CSS holds the style rules that the HTML of answers and statements needs.
var CSS = template.CSS(typeset.CSS + answerCSS)

func block(content string) template.HTML {
	if content == "" {
		return ""
	}
	return template.HTML(`<div class="work">` + content + "</div>")
}

func pre(text string) string { return "<pre>" + html.EscapeString(text) + "</pre>" }

func (a *Answer) parts() []judge.Cell {
	if a.Cells == nil && a.Text != "" { // as in format 1
		return []judge.Cell{{Source: a.Text}}
	}
	return a.Cells
}

// includes reports whether a cell is a part of the answer, and not just other text of the notebook.
func (a *Answer) includes(c judge.Cell) bool {
	return c.Stray == "" || c.Pictures != nil || strings.Contains(a.Text, c.Source)
}

// HTML returns the answer: code as it was typed, and a proof with its formulas and pictures.
func (a *Answer) HTML() template.HTML {
	var b strings.Builder
	var page typeset.Page
	for _, c := range a.parts() {
		switch {
		case !a.Manual:
			b.WriteString(pre(c.Source))
		case c.Stray == "":
			b.WriteString(cellHTML(c, &page))
		default:
			open := map[bool]string{true: " open"}[a.includes(c)]
			fmt.Fprintf(&b, `<details class="stray"%s><summary>From %s</summary>%s</details>`, open, html.EscapeString(c.Stray), cellHTML(c, &page))
		}
	}
	return block(b.String())
}

var (
	imageTag    = regexp.MustCompile(`(?i)<img\s[^>]*?src\s*=\s*["']([^"'<>\n]+)["'][^>]*>`)
	dataURI     = regexp.MustCompile(`^data:image/[a-z+]+;base64,`)
	commentMark = regexp.MustCompile(`(?m)^[ \t]*(// ?|/\*)|\*/[ \t]*$`)
)

// html shows every picture of the cell, also one that its text does not call for.
func cellHTML(c judge.Cell, page *typeset.Page) string {
	source := c.Source
	if c.Type == notebook.Code {
		if strings.Count(source, "$") < 2 {
			return pre(source)
		}
		source = commentMark.ReplaceAllString(source, "")
	}
	// A photo is megabytes long, so it goes in last. No text can pose as its place: quotes are escaped.
	var places []string
	unseen := maps.Clone(c.Pictures)
	page.Picture = func(address string) string {
		name := pictureName(address)
		picture := c.Pictures[name]
		if dataURI.MatchString(address) {
			picture = html.EscapeString(address)
		}
		if picture == "" {
			return ""
		}
		delete(unseen, name)
		place := fmt.Sprint("picture:", len(places))
		places = append(places, `src="`+place+`"`, `src="`+picture+`"`)
		return place
	}
	text := string(page.Markdown(imageTag.ReplaceAllString(source, "![](<$1>)")))
	text = strings.NewReplacer(places...).Replace(text)
	for _, name := range slices.Sorted(maps.Keys(unseen)) {
		if unseen[name] == "" {
			text += `<p class="unset">[` + html.EscapeString(name) + " is in a format that browsers do not show: open the submission]</p>"
		} else {
			text += `<img alt="A picture that came with the answer" src="` + html.EscapeString(unseen[name]) + `">`
		}
	}
	return text
}

// pictureName returns the key of Cell.Pictures for an address in the cell's text.
func pictureName(address string) string {
	if plain, err := url.PathUnescape(address); err == nil {
		address = plain
	}
	return strings.TrimPrefix(address, "attachment:")
}

func commentHTML(comment string) template.HTML { return new(typeset.Page).Markdown(comment) }

// Statement is an exercise as its master has it. Model has the solution, the mark
// scheme and the hidden tests, so it is not for students.
type Statement struct {
	Task  template.HTML `json:"task"`
	Model template.HTML `json:"model"`
}

// lessonLink finds a link to another notebook, which leads nowhere from these pages.
var lessonLink = regexp.MustCompile(`\[([^\]\n]*)\]\([^)\s]*\.(?:ipynb|md)[^)\s]*\)`)

// NewStatement takes the cells from the exercise's heading to the cell with its points.
func NewStatement(s *sheet.Sheet, e *sheet.Exercise) Statement {
	cells := s.Master.Cells[:slices.Index(s.Master.Cells, e.Cell)+1]
	start := len(cells) - 1
	isHeading := func(c *notebook.Cell) bool {
		return !judge.IsCode(c) && !sheet.IsAnswer(c) && strings.HasPrefix(c.Source, "##")
	}
	for start > 0 && !isHeading(cells[start]) && !sheet.IsGraded(cells[start-1]) {
		start--
	}
	var task, model string
	page := typeset.Page{Trusted: true}
	for _, c := range cells[start:] {
		cell := judge.NewCell(c)
		if isHeading(c) {
			_, cell.Source, _ = strings.Cut(cell.Source, "\n")
		}
		text := pre(cell.Source)
		if cell.Source = lessonLink.ReplaceAllString(cell.Source, "$1"); !judge.IsCode(c) {
			text = cellHTML(cell, &page)
		}
		if sheet.IsAnswer(c) || sheet.IsGraded(c) {
			model += text
		} else {
			task += text
		}
	}
	return Statement{block(task), block(model)}
}
