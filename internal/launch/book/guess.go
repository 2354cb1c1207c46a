package book

// This file chooses slide types for a lesson that has none, block by block. Statements,
// formulas, lists, questions and cells go on the slides, and plain prose into the notes.

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"

	"krylov/internal/kernel/eval"
)

// linesOnASlide is the room below a slide's heading, in lines of text.
const linesOnASlide = 14

func guessSlides(cells []part) (parts []part) {
	var blocks []*html.Node
	for _, c := range cells {
		blocks = append(blocks, c.nodes...)
	}
	used, asked := 0.0, false
	for i, n := range blocks {
		t, lines := continues, height(n)
		switch {
		case isCell(n) && onlyImports(n):
			t = skip
		case is(n, "h1", "h2", "h3"):
			t, used, asked = newSlide, 0, false
		case is(n, "p") && !worthASlide(blocks, i):
			t = notes
		case is(n, "details"):
			used = linesOnASlide
		case isCell(n) && asked:
			t, used, asked = fragment, used+lines, false
		case predicts(n) && used > 0, used > 0 && used+lines > linesOnASlide && !isFormula(n) && !isTaskOfFigure(n):
			t, used = newSlide, lines
		default:
			used += lines
		}
		if t != notes && predicts(n) {
			asked = true
		}
		parts = append(parts, part{t, []*html.Node{n}})
	}
	return parts
}

func onlyImports(cell *html.Node) bool {
	pieces, err := eval.Outline(eval.Cell{Source: verbatim(cell.FirstChild)})
	return err == nil && !slices.ContainsFunc(pieces, func(p eval.Piece) bool { return p.Kind != eval.Import })
}

func isFormula(n *html.Node) bool {
	return slices.ContainsFunc(find(n, "math"), func(m *html.Node) bool { return get(m, "display") == "block" })
}

func predicts(n *html.Node) bool {
	return is(n, "p") && !isTaskOfFigure(n) && slices.ContainsFunc(find(n, "strong"), func(s *html.Node) bool { return strings.HasPrefix(words(s), "Predict") })
}

func isTaskOfFigure(n *html.Node) bool { return is(n, "p") && strings.HasPrefix(words(n), "Move it.") }

// worthASlide reports whether paragraph i states or asks something, has, leads to or ends a
// formula, leads to a list, or opens a section that would else have only its heading.
func worthASlide(blocks []*html.Node, i int) bool {
	n, rest := blocks[i], blocks[i+1:]
	if len(find(n, "strong", "img")) > 0 || isFormula(n) {
		return true
	}
	if len(rest) > 0 && (isFormula(rest[0]) || is(rest[0], "ul", "ol", "details")) {
		return true
	}
	first, _ := utf8.DecodeRuneInString(words(n))
	return i == 0 || is(blocks[i-1], "h1", "h2", "h3") || isFormula(blocks[i-1]) && unicode.IsLower(first)
}

// height guesses the lines that a block takes on a slide.
func height(n *html.Node) (lines float64) {
	switch {
	case isCell(n) && len(find(n, "img")) > 0: // whose code is folded away
		return 11
	case is(n, "pre"):
		return 0.7 * float64(strings.Count(verbatim(n), "\n")+1)
	case is(n, "tr", "mtr"):
		return 1
	case is(n, "img"):
		return 10
	case is(n, "p", "li") && len(find(n, "p", "img", "mtr")) == 0:
		lines = 0.4 + math.Ceil(float64(utf8.RuneCountInString(words(n)))/90)
		if isFormula(n) {
			lines++
		}
		return lines
	}
	for child := range n.ChildNodes() {
		lines += height(child)
	}
	return lines
}
