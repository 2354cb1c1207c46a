package typeset

// As in Jupyter, formulas are lifted out of a text before it is read as Markdown, which would take their _, *
// and | for its own. So is the LaTeX that stands outside formulas.

import (
	"html"
	"regexp"
	"strconv"
	"strings"
)

// piece is a part of a text that is not Markdown.
type piece struct {
	typed string
	// set returns its HTML, which may have paragraphs of its own if it is a block.
	set     func(*Page) string
	isBlock bool
}

// lifted holds the pieces that were replaced in a text by the marker, their number and a z.
type lifted struct {
	marker string
	all    []*piece
}

var opening = regexp.MustCompile("(?s)`+|~~~+|\\$\\$?|" + `\\begin ?\{[a-zA-Z]+\*?\}|~\\(?:eq)?ref\b|\\\\[(\[]|\\[a-zA-Z]+|\\.`)

func lift(source string) (string, *lifted) {
	source = strings.ReplaceAll(source, "\r\n", "\n")
	l := &lifted{marker: "zq0formula"}
	for i := 1; strings.Contains(source, l.marker); i *= 3 {
		l.marker = "zq" + strconv.Itoa(i) + "formula"
	}
	s := newScanner(source)
	var b strings.Builder
	for at := opening.FindStringIndex(source); at != nil; at = opening.FindStringIndex(source) {
		b.WriteString(source[:at[0]])
		found, length := s.piece(source[at[0]:at[1]], source[at[1]:])
		found.typed, source = source[at[0]:at[1]+length], source[at[1]+length:]
		if found.set == nil {
			b.WriteString(found.typed)
			continue
		}
		b.WriteString(l.marker + strconv.Itoa(len(l.all)) + "z")
		l.all = append(l.all, &found)
	}
	return b.String() + source, l
}

// piece returns what open begins, and how much of rest belongs to it. Code, and what has no end, cannot be set.
func (s *scanner) piece(open, rest string) (piece, int) {
	switch {
	case open[0] == '`' || open[0] == '~' && open[1] == '~':
		return piece{}, s.code(open, rest)
	case closers[open] != "":
		length := s.formula(open, rest)
		if length == 0 {
			return piece{}, 0
		}
		return formula(rest[:length-len(closers[open])], open != "$" && !strings.HasSuffix(open, "(")), length
	case strings.HasPrefix(open, `\begin`) && strings.HasSuffix(open, "}"):
		name := open[strings.Index(open, "{")+1 : len(open)-1]
		body, length := s.environment(name, rest)
		if length == 0 {
			return piece{}, 0
		}
		if isProse(name) {
			return proseEnvironment(name, body), length
		}
		return formula(open+rest[:length], true), length
	}
	return s.proseCommand(open, rest)
}

var firstEnvironment = regexp.MustCompile(`^\s*\\begin\{(\w+)`)

func formula(tex string, display bool) piece {
	tex = unquoted(tex)
	if m := firstEnvironment.FindStringSubmatch(tex); m != nil && isProse(m[1]) { // It needed no dollars.
		return piece{set: func(p *Page) string { return p.nested(tex) }, isBlock: true}
	}
	return piece{set: func(p *Page) string { return string(p.Math(tex, display)) }}
}

var quoting = regexp.MustCompile(`\n[ \t]*>[> \t]*`)

// unquoted drops the marks that a piece has on each line if it is in a quotation.
func unquoted(tex string) string {
	if breaks := strings.Count(tex, "\n"); breaks > 1 && len(quoting.FindAllString(tex, -1)) == breaks {
		return quoting.ReplaceAllString(tex, "\n")
	}
	return tex
}

func (l *lifted) replace(text string, with func(*piece) string) string {
	parts := strings.Split(text, l.marker)
	for i, part := range parts[1:] {
		number, rest, _ := strings.Cut(part, "z")
		if n, err := strconv.Atoi(number); err == nil && n >= 0 && n < len(l.all) {
			parts[i+1] = with(l.all[n]) + rest
		}
	}
	return strings.Join(parts, "")
}

// source returns text as it was typed.
func (l *lifted) source(text string) string {
	return l.replace(text, func(x *piece) string { return x.typed })
}

var (
	tagOrCode = regexp.MustCompile(`(?s)<code[ >].*?</code>|<[^>]*>`)
	paragraph = regexp.MustCompile(`(?s)<p>.*?</p>`)
)

// restore sets the pieces in a page, except within a tag or code.
func (l *lifted) restore(page string, p *Page) string {
	page = paragraph.ReplaceAllStringFunc(page, l.makeRoomForBlocks)
	var b strings.Builder
	set := func(x *piece) string {
		defer func() { *x = constant("") }() // A text can forge the marker from entities, and must not multiply a piece.
		return x.set(p)
	}
	typed := func(x *piece) string { return html.EscapeString(x.typed) }
	done := 0
	for _, at := range tagOrCode.FindAllStringIndex(page, -1) {
		b.WriteString(l.replace(page[done:at[0]], set) + l.replace(page[at[0]:at[1]], typed))
		done = at[1]
	}
	return b.String() + l.replace(page[done:], set)
}

// makeRoomForBlocks turns a paragraph into an element that may hold others, if it will.
func (l *lifted) makeRoomForBlocks(paragraph string) string {
	hasBlock := false
	l.replace(paragraph, func(x *piece) string { hasBlock = hasBlock || x.isBlock; return "" })
	if !hasBlock {
		return paragraph
	}
	return "<div>" + paragraph[len("<p>"):len(paragraph)-len("</p>")] + "</div>"
}
