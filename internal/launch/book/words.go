package book

// This file spells HTML as plain text, for titles, anchors and the search.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
)

// words returns the text of n on one line.
func words(n *html.Node) string { return strings.Join(strings.Fields(spell(n)), " ") }

// verbatim returns the text of code, as it is.
func verbatim(n *html.Node) string {
	var b strings.Builder
	for _, d := range append(slices.Collect(n.Descendants()), n) {
		if d.Type == html.TextNode {
			b.WriteString(d.Data)
		}
	}
	return b.String()
}

func spell(n *html.Node) string {
	switch {
	case n.Type == html.TextNode:
		return n.Data
	case is(n, "img"):
		return " " + get(n, "alt") + " "
	case is(n, "annotation", "script", "style"):
		return ""
	}
	var parts []string
	for child := range n.ChildNodes() {
		parts = append(parts, spell(child))
	}
	text := strings.Join(parts, "")
	switch {
	case is(n, "p", "div", "td", "th", "li", "pre", "br", "mtd", "mspace"):
		return text + " "
	case is(n, "sub"):
		return lowered(text)
	case is(n, "mover"):
		return accents.Replace(text)
	case is(n, "msqrt"):
		return "√" + grouped(strings.TrimSpace(text))
	case is(n, "mfrac") && len(parts) == 2:
		return grouped(parts[0]) + "/" + grouped(parts[1])
	case is(n, "msub", "munder") && len(parts) == 2:
		return parts[0] + lowered(parts[1])
	case is(n, "msup") && len(parts) == 2:
		return parts[0] + raised(parts[1])
	case is(n, "msubsup", "munderover") && len(parts) == 3:
		return parts[0] + lowered(parts[1]) + raised(parts[2])
	}
	return text
}

var accents = strings.NewReplacer("ˆ", "\u0302", "˜", "\u0303", "¯", "\u0304")

func grouped(text string) string {
	if utf8.RuneCountInString(text) > 1 {
		return "(" + text + ")"
	}
	return text
}

func lowered(text string) string {
	return script(text, "_", "0123456789+−ijkmnp", "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₘₙₚ")
}

func raised(text string) string {
	return script(text, "^", "0123456789+−ijkn∗⊤′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱʲᵏⁿ*ᵀ′")
}

// script spells text in small signs, or after a mark if Unicode lacks one of them.
func script(text, mark, signs, small string) string {
	var spelt []rune
	for _, r := range text {
		before, _, ok := strings.Cut(signs, string(r))
		if !ok {
			return mark + grouped(text)
		}
		spelt = append(spelt, []rune(small)[utf8.RuneCountInString(before)])
	}
	return string(spelt)
}
