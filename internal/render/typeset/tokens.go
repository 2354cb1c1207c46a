package typeset

// This file splits TeX into tokens, and hands them out.

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

var token = regexp.MustCompile(`(?s)%[^\n]*|\\[a-zA-Z]+|\\.|#\d|[\s\pZ]+|.\pM*`)

// tokenize drops comments, and makes one blank of any white space.
func tokenize(tex string) (tokens []string) {
	for _, t := range token.FindAllString(tex, -1) {
		switch {
		case strings.TrimSpace(t) == "":
			tokens = append(tokens, " ")
		case t == "\\\n" || t == "\\\t":
			tokens = append(tokens, `\ `)
		case t[0] != '%':
			tokens = append(tokens, t)
		}
	}
	return tokens
}

func (r *reader) skipBlanks() {
	for len(r.tokens) > 0 && r.tokens[0] == " " {
		r.tokens = r.tokens[1:]
	}
}

// peek returns the next token that is no blank or macro, or "" at the end.
func (r *reader) peek() string {
	for r.skipBlanks(); len(r.tokens) > 0; r.skipBlanks() {
		m, ok := r.page.macro(r.tokens[0])
		if !ok || m.alias != "" {
			return cmp.Or(m.alias, r.tokens[0])
		}
		r.tokens = r.tokens[1:]
		r.expand(m)
	}
	return ""
}

func (r *reader) next() string {
	t := r.peek()
	if t != "" {
		r.tokens = r.tokens[1:]
	}
	return t
}

// accept takes the next token if it is t.
func (r *reader) accept(t string) bool { return r.peek() == t && r.next() == t }

func (r *reader) expect(t string) {
	if !r.accept(t) {
		r.fail("a %s is missing", t)
	}
}

// take is accept for a token that no macro may stand for.
func (r *reader) take(t string) bool {
	if r.skipBlanks(); len(r.tokens) == 0 || r.tokens[0] != t {
		return false
	}
	r.tokens = r.tokens[1:]
	return true
}

// group returns the tokens of an argument as they stand.
func (r *reader) group() []string {
	if r.skipBlanks(); len(r.tokens) == 0 || r.tokens[0] == "}" {
		r.fail("an argument is missing")
		return nil
	}
	if first := r.tokens[:1]; first[0] != "{" {
		r.tokens = r.tokens[1:]
		return first
	}
	return r.upTo("}")
}

// option returns the tokens in square brackets, if they come next.
func (r *reader) option() []string {
	if r.skipBlanks(); len(r.tokens) == 0 || r.tokens[0] != "[" {
		return nil
	}
	return r.upTo("]")
}

// upTo returns what lies between the next token and the first closer that is in no braces.
func (r *reader) upTo(closer string) []string {
	depth := 0
	for i, t := range r.tokens[1:] {
		switch {
		case t == closer && depth == 0:
			inner := r.tokens[1 : i+1]
			r.tokens = r.tokens[i+2:]
			return inner
		case t == "{":
			depth++
		case t == "}":
			depth--
		}
	}
	r.fail("a %s is missing", closer)
	return nil
}

// word returns an argument as text.
func (r *reader) word() string { return strings.TrimSpace(strings.Join(r.group(), "")) }

// within reads tokens that were set aside, as a group.
func (r *reader) within(tokens []string) (xml string) {
	r.aside(slices.Concat([]string{"{"}, tokens, []string{"}"}), func() { xml = r.argument() })
	return xml
}

// aside has read work on other tokens than the next ones. It must use them up.
func (r *reader) aside(tokens []string, read func()) {
	if r.fault != nil {
		return
	}
	rest := r.tokens
	r.tokens = tokens
	if read(); len(r.tokens) > 0 {
		r.fail("%s closes nothing", r.tokens[0])
	}
	if r.fault == nil {
		r.tokens = rest
	}
}
