package grade

// This file makes the feedback for Canvas, which gives a returned file the name
// of the one that was handed in. Under that name a page would not open, so a
// notebook comes back as a notebook, and a zip as a zip.

import (
	"encoding/json"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/submission"
)

// canvasName returns the name that the paper's upload had in the download, if feedback can take it.
func (p *Paper) canvasName() string {
	for part := range strings.SplitSeq(p.File, "/") {
		if strings.HasPrefix(part, p.Origin.Prefix) && (isZip(part) || submission.IsNotebook(part)) {
			return part
		}
	}
	return ""
}

func isZip(name string) bool { return strings.EqualFold(path.Ext(name), ".zip") }

// feedbackNotebook says what a student's page says, in text cells.
func (c *Class) feedbackNotebook(papers []*Paper) ([]byte, error) {
	n := gradebook.Number
	cells := []notebook.Object{textCell("# Feedback", "This is not your own notebook, though it has that name.", verbatim("For "+papers[0].Student.Name))}
	for _, p := range papers {
		notes := p.Notes
		if p.Late != "" {
			notes = append(slices.Clone(notes), fmt.Sprintf("Handed in %s. Points taken off for that: %s. %s", p.Late, n(p.Penalty), p.Leniency))
		}
		cells = append(cells, textCell(fmt.Sprintf("## %s: %s of %s points", p.Sheet.Name, n(p.Score()), n(p.Sheet.Points())), verbatim(strings.Join(notes, "\n"))))
		for _, a := range p.Answers {
			cells = append(cells, c.answerCells(a)...)
		}
	}
	return json.MarshalIndent(notebook.Object{"cells": cells, "metadata": notebook.Object{}, "nbformat": 4, "nbformat_minor": 4}, "", " ")
}

func (c *Class) answerCells(a *Answer) []notebook.Object {
	score := gradebook.Number(a.Score)
	if a.Status == judge.ToMark {
		score = "–"
	}
	parts := []string{fmt.Sprintf("### %s: %s / %s", a.Title, score, gradebook.Number(a.Points)), "*" + string(a.Status) + "*"}
	if comment := c.Entry(a).Comment; comment != "" {
		parts = append(parts, "> "+strings.ReplaceAll(comment, "\n", "  \n> "))
	}
	if !a.Manual {
		return []notebook.Object{textCell(append(parts, verbatim(c.Tested(a).Message), verbatim(a.Output), verbatim(a.Text))...)}
	}
	cells := []notebook.Object{textCell(parts...)}
	for _, cell := range a.parts() {
		if a.includes(cell) {
			cells = append(cells, returned(cell))
		}
	}
	return cells
}

// returned is the student's cell as text, with all its pictures attached.
func returned(c judge.Cell) notebook.Object {
	source, attachments := c.Source, notebook.Object{}
	if c.Type == notebook.Code {
		source = verbatim(source)
	}
	for i, name := range slices.Sorted(maps.Keys(c.Pictures)) {
		mime, data, ok := strings.Cut(strings.TrimPrefix(c.Pictures[name], "data:"), ";base64,")
		if !ok {
			continue
		}
		if !strings.Contains(source, "(attachment:"+name+")") {
			name = fmt.Sprint("picture-", i)
			source += "\n\n![](attachment:" + name + ")"
		}
		attachments[name] = notebook.Object{mime: data}
	}
	cell := textCell(source)
	cell["attachments"] = attachments
	return cell
}

func textCell(paragraphs ...string) notebook.Object {
	source := strings.Join(slices.DeleteFunc(paragraphs, func(p string) bool { return p == "" }), "\n\n")
	return notebook.Object{"cell_type": notebook.Markdown, "metadata": notebook.Object{}, "source": source}
}

// verbatim indents a text, so that Markdown leaves it alone.
func verbatim(text string) string {
	if text == "" {
		return ""
	}
	return "    " + strings.ReplaceAll(text, "\n", "\n    ")
}
