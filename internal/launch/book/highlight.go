package book

import (
	"fmt"
	"go/scanner"
	"go/token"
	"go/types"
	"html"
	"html/template"
	"strings"
)

type lexeme struct {
	token      token.Token
	start, end int
}

// scan finds the tokens of source, which need not be valid Go and has no carriage returns.
func scan(source string) (all []lexeme) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(source))
	s.Init(file, []byte(source), nil, scanner.ScanComments)
	for {
		at, t, text := s.Scan()
		if t == token.EOF {
			return all
		}
		if t.IsOperator() || t == token.ILLEGAL {
			text = "" // it stays in the gap before the next token
		}
		all = append(all, lexeme{t, file.Offset(at), file.Offset(at) + len(text)})
	}
}

func tidy(source string) string { return strings.TrimRight(strings.ReplaceAll(source, "\r", ""), "\n") }

// highlightCell is highlight for the next cell of a page.
func (b *book) highlightCell(s *scope, source string) template.HTML {
	return b.highlight(source, s.inCell(tidy(source)))
}

// highlight returns Go in colours, with links to the reference from such names as viz.Plot, and from the members.
func (b *book) highlight(source string, known members) template.HTML {
	source = tidy(source)
	var out strings.Builder
	all, done := scan(source), 0
	text := func(i int) string { return source[all[i].start:all[i].end] }
	for i, l := range all {
		open, closer := "", "</span>"
		selected := i > 1 && all[i-1].token == token.PERIOD
		target := b.symbols[known[l.start]]
		if selected && target == "" {
			target = b.symbols[text(i-2)+"."+text(i)]
		}
		switch t := l.token; {
		case t == token.COMMENT:
			open = `<span class="comment">`
		case t.IsKeyword():
			open = `<span class="keyword">`
		case t != token.IDENT && t.IsLiteral():
			open = `<span class="literal">`
		case t != token.IDENT:
			continue
		case target != "":
			// A lesson has hundreds, which a keyboard should not have to pass.
			open, closer = fmt.Sprintf(`<a class="name" tabindex="-1" href="%s">`, html.EscapeString(target)), "</a>"
		case !selected && types.Universe.Lookup(text(i)) != nil:
			open = `<span class="builtin">`
		default:
			continue
		}
		out.WriteString(html.EscapeString(source[done:l.start]) + open + html.EscapeString(text(i)) + closer)
		done = l.end
	}
	return template.HTML(`<pre class="go"><code>` + out.String() + html.EscapeString(source[done:]) + "</code></pre>")
}
