package report

// This file makes the feedback for Canvas, which gives a returned file the name
// of the one that was handed in. Under that name a page would not open, so a
// notebook comes back as a notebook, and a zip as a zip.

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/judge"
)

// feedbackNotebook says what a student's page says, in text cells.
func feedbackNotebook(papers []*Paper) ([]byte, error) {
	const warning = "This is not your own notebook, though it has that name."
	cells := []notebook.Object{textCell("# Feedback", warning, verbatim("For "+papers[0].Name()))}
	for _, p := range papers {
		heading := fmt.Sprintf("## %s: %s of %s points", p.Sheet.Name, number(p.Score()), number(p.Sheet.Points()))
		notes := distinct(append([]string{p.Lateness()}, p.Notes...))
		cells = append(cells, textCell(heading, verbatim(strings.Join(notes, "\n"))))
		for _, a := range p.Answers {
			cells = append(cells, answerCells(a)...)
		}
	}
	nb := notebook.Object{"cells": cells, "metadata": notebook.Object{}, "nbformat": 4, "nbformat_minor": 4}
	return json.MarshalIndent(nb, "", " ")
}

func answerCells(a *Answer) []notebook.Object {
	parts := []string{fmt.Sprintf("### %s: %s", a.Title, a.OutOf()), "*" + string(a.Standing()) + "*"}
	if a.Comment() != "" {
		parts = append(parts, "> "+strings.ReplaceAll(keepStars(a.Comment()), "\n", "  \n> "))
	}
	if !a.Manual {
		return []notebook.Object{textCell(append(parts, verbatim(a.Message), verbatim(a.Output), verbatim(a.Text))...)}
	}
	cells := []notebook.Object{textCell(parts...)}
	for _, cell := range a.parts() {
		if a.includes(cell) {
			cells = append(cells, returned(cell))
		}
	}
	return cells
}

// innerStar finds a formula, code or emphasis, or else a lone star.
var innerStar = regexp.MustCompile("(?s)\\$\\$.*?\\$\\$|\\$[^$]*\\$|`[^`]*`|(?:^|\\s)\\*+[^*\\s][^*]*\\*+|\\*")

// keepStars keeps Jupyter from taking Q*AQ and P*AP for emphasis.
func keepStars(comment string) string {
	return innerStar.ReplaceAllStringFunc(comment, func(found string) string {
		if found == "*" {
			return `\*`
		}
		return found
	})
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
