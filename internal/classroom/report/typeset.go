package report

// This file sets answers and exercises as HTML. What a student typed stays text.

import (
	_ "embed"
	"fmt"
	"html"
	"html/template"
	"maps"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/ledger"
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

// parts returns the answer's cells, with their pictures as data URIs.
func (a *Answer) parts() []judge.Cell {
	if a.Cells == nil && a.Text != "" && !a.IsPenalty() { // as in format 1
		return []judge.Cell{{Source: a.Text}}
	}
	cells := slices.Clone(a.Cells)
	for i, c := range a.Cells {
		cells[i].Pictures = maps.Clone(c.Pictures)
		for name, file := range c.Pictures {
			uri, _ := a.Paper.Sheet.files.Get(file) // without it, the reader is sent to the submission
			cells[i].Pictures[name] = string(uri)
		}
	}
	return cells
}

// includes reports whether a cell is a part of the answer, and not just other text of the notebook.
func (a *Answer) includes(c judge.Cell) bool {
	return c.Stray == "" || c.Pictures != nil || strings.Contains(a.Text, c.Source)
}

var definition = regexp.MustCompile(`\\(\w*command|[gex]?def|let|Declare\w+)\b`)

func masterMacros(s *sheet.Sheet) (texts []string) {
	for _, c := range s.Master.Cells {
		if text := sheet.Released(c); c.Type == notebook.Markdown && definition.MatchString(text) {
			texts = append(texts, text)
		}
	}
	return texts
}

// newPage knows the macros of the sheet, and those that the student has defined elsewhere than in later answers.
func (a *Answer) newPage() *typeset.Page {
	page := a.Paper.Sheet.newPage()
	cells := matching(a.Cells, func(c judge.Cell) bool { return c.Stray != "" })
	for _, earlier := range a.version.Answers {
		if earlier.Exercise == a.Exercise {
			break
		}
		cells = append(cells, earlier.Cells...)
	}
	for _, c := range cells {
		if strings.Contains(c.Source, `\`) && definition.MatchString(c.Source) {
			page.Learn(c.Source)
		}
	}
	return page
}

func (s *Sheet) newPage() *typeset.Page {
	page := &typeset.Page{}
	for _, text := range s.macros {
		page.Learn(text)
	}
	return page
}

// HTML returns the answer: code as it was typed, and a proof with its formulas and pictures.
func (a *Answer) HTML() template.HTML { return a.html(a.parts()) }

func (a *Answer) html(cells []judge.Cell) template.HTML {
	var b strings.Builder
	if !a.Manual {
		for _, c := range cells {
			b.WriteString(pre(c.Source))
		}
		return block(b.String())
	}
	page := a.newPage()
	for _, c := range cells {
		if c.Stray == "" {
			b.WriteString(cellHTML(c, page))
			continue
		}
		open := ""
		if a.includes(c) {
			open = " open"
		}
		fmt.Fprintf(&b, `<details class="stray"%s><summary>From %s</summary>%s</details>`,
			open, html.EscapeString(c.Stray), cellHTML(c, page))
	}
	return block(b.String())
}

var (
	imageTag    = regexp.MustCompile(`(?i)<img\s[^>]*?src\s*=\s*["']([^"'<>\n]+)["'][^>]*>`)
	dataURI     = regexp.MustCompile(`^data:image/[a-z+]+;base64,`)
	commentMark = regexp.MustCompile(`(?m)^[ \t]*(// ?|/\*)|\*/[ \t]*$`)
)

// cellHTML shows every picture of the cell, also one that its text does not call for.
func cellHTML(c judge.Cell, page *typeset.Page) string {
	// A photo is megabytes long, so it goes in last. No text can pose as its place: quotes are escaped.
	var places []string
	unseen := maps.Clone(c.Pictures)
	page.Picture = func(address string) string {
		name := ledger.PictureName(address)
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
	text := textHTML(c, page)
	if places != nil {
		text = strings.NewReplacer(places...).Replace(text)
	}
	if c.Output != "" {
		text += "<small>Its output, as it was saved:</small>" + pre(c.Output)
	}
	for _, name := range slices.Sorted(maps.Keys(unseen)) {
		if unseen[name] == "" {
			text += `<p class="unset">[` + html.EscapeString(name) + " cannot be shown in a browser: open the submission]</p>"
		} else {
			text += `<img alt="A picture that came with the answer" src="` + html.EscapeString(unseen[name]) + `">`
		}
	}
	return text
}

// textHTML sets a cell of code as text if it has formulas.
func textHTML(c judge.Cell, page *typeset.Page) string {
	source := c.Source
	if c.Type == notebook.Code {
		if strings.Count(source, "$") < 2 {
			return pre(source)
		}
		source = commentMark.ReplaceAllString(source, "")
	}
	return string(page.Markdown(imageTag.ReplaceAllString(source, "![](<$1>)")))
}

// CommentHTML returns what the instructor has said of the answer.
func (a *Answer) CommentHTML() template.HTML {
	if a.Comment() == "" {
		return ""
	}
	return new(typeset.Page).Markdown(a.Comment())
}

// Statement is an exercise as its master has it. Model has the solution, the mark
// scheme and the hidden tests, so it is not for students.
type Statement struct {
	Task  template.HTML `json:"task"`
	Model template.HTML `json:"model"`
}

// lessonLink finds a link to another notebook, which leads nowhere from these pages.
var lessonLink = regexp.MustCompile(`\[([^\]\n]*)\]\([^)\s]*\.(?:ipynb|md)[^)\s]*\)`)

// Statement takes the cells from the exercise's heading to the cell with its points.
func (s *Sheet) Statement(e *sheet.Exercise) Statement {
	cells := s.Master.Cells[:slices.Index(s.Master.Cells, e.Cell)+1]
	start := len(cells) - 1
	isHeading := func(c *notebook.Cell) bool {
		return !judge.IsCode(c) && !sheet.IsAnswer(c) && strings.HasPrefix(c.Source, "##")
	}
	for start > 0 && !isHeading(cells[start]) && !sheet.IsGraded(cells[start-1]) {
		start--
	}
	var task, model string
	page := s.newPage()
	page.Trusted = true
	for _, c := range cells[start:] {
		cell := judge.NewCell(c)
		if isHeading(c) {
			_, cell.Source, _ = strings.Cut(cell.Source, "\n")
		}
		text := pre(cell.Source)
		if cell.Source = lessonLink.ReplaceAllString(cell.Source, "$1"); !judge.IsCode(c) {
			text = cellHTML(cell, page)
		}
		if sheet.IsAnswer(c) || sheet.IsGraded(c) {
			model += text
		} else {
			task += text
		}
	}
	return Statement{block(task), block(model)}
}
