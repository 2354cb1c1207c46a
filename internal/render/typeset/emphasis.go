package typeset

// People write mathematics in plain text too, where Markdown would take the stars of Q*AQ and P*AP for emphasis.
// In a stranger's text, emphasis therefore begins only before a word and ends only after one.

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// carefulEmphasis comes before Markdown's own parsers of *, _ and ~.
var carefulEmphasis = parser.WithInlineParsers(
	util.Prioritized(careful{parser.NewEmphasisParser()}, 450),
	util.Prioritized(careful{extension.NewStrikethroughParser()}, 450),
)

type careful struct{ parser.InlineParser }

func (c careful) Parse(parent ast.Node, block text.Reader, context parser.Context) ast.Node {
	before := block.PrecendingCharacter()
	node := c.InlineParser.Parse(parent, block, context)
	mark, ok := node.(*parser.Delimiter)
	if !ok {
		return node
	}
	rest := block.Source()[mark.Segment.Stop:]
	after, _ := utf8.DecodeRune(rest)
	if hasNoSpaces(before) || hasNoSpaces(after) {
		return node
	}
	beginsWord := unicode.IsSpace(before) || strings.ContainsRune(`(["'“‘„«—–-/>*_~`, before)
	endsWord := !unicode.IsLetter(after) && !unicode.IsDigit(after) && !strings.ContainsRune("({[|", after)
	isScript := before == '^' || before == '(' || before == '{' || mark.Length == 1 && bytes.HasPrefix(rest, []byte(" ="))
	mark.CanOpen = mark.CanOpen && beginsWord && !strings.ContainsRune(")]},^", after)
	mark.CanClose = mark.CanClose && endsWord && !isScript
	return node
}

// hasNoSpaces reports whether a letter is of a script that need not part its words.
func hasNoSpaces(r rune) bool {
	return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Thai)
}
