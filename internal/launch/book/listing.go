package book

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// numberLines puts each line of highlighted code into an element of its own, so that
// a long one can wrap, beside its number and within its indentation.
func numberLines(code *html.Node) {
	lines := []*html.Node{element("span")}
	for _, n := range children(code) {
		remove(n)
		for i, text := range strings.Split(verbatim(n), "\n") {
			if i > 0 {
				lines = append(lines, element("span"))
			}
			piece := textNode(text)
			if n.Type == html.ElementNode { // a comment or a string may span lines
				piece = with(element(n.Data), piece)
				piece.Attr = slices.Clone(n.Attr)
			}
			with(lines[len(lines)-1], piece)
		}
	}
	for i, line := range lines {
		text := verbatim(line)
		set(line, "id", fmt.Sprint("L", i+1))
		if depth := len(text) - len(strings.TrimLeft(text, "\t")); depth > 0 {
			set(line, "style", fmt.Sprint("--depth:", depth))
		}
		with(code, with(line, textNode("\n")))
	}
}
