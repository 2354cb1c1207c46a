package typeset

// This file reads TeX and writes MathML Core, which browsers set by themselves.

import (
	"fmt"
	"html"
	"html/template"
	"slices"
	"strings"
	"unicode"
)

// Math returns the MathML of a formula in TeX. An unknown command is shown as it
// was typed, and so is the whole of a formula that cannot be read.
func (p *Page) Math(tex string, display bool) template.HTML {
	r := &reader{page: p, tokens: tokenize(tex)}
	p.expanded -= expansionPerByte * len(tex)
	body := r.lines()
	if r.fault != nil {
		p.Problems = append(p.Problems, fmt.Errorf("%s: %w", tex, r.fault))
		return template.HTML(fmt.Sprintf(`<code class="unset" title="%s">%s</code>`, html.EscapeString(r.fault.Error()), html.EscapeString(tex)))
	}
	if len(r.unknown) > 0 {
		p.Problems = append(p.Problems, fmt.Errorf("%s: unknown command %s", tex, strings.Join(r.unknown, ", ")))
	}
	body = fmt.Sprintf(`<semantics>%s<annotation encoding="application/x-tex">%s</annotation></semantics>`, body, html.EscapeString(tex))
	tag := p.tagOf(r.marks)
	if tag != "" {
		tag = leaf(`span class="tag"`, tag)
	}
	long := !p.Trusted && len(tex)+r.expanded > short
	if display {
		return template.HTML(element(`span class="formula`+onlyIf(long, " long")+`"`, element(`math display="block"`, body), tag))
	}
	if long {
		return template.HTML(element(`span class="long-formula"`, element("math", body), tag))
	}
	return template.HTML(element("math", body) + tag)
}

// short is the length of TeX that can be expected to fit a line. A stranger's longer formula may have to scroll.
const short = 48

// reader is the state of reading one formula. After a fault it has no tokens left.
type reader struct {
	page     *Page
	tokens   []string
	alphabet alphabet
	depth    int
	expanded int // the tokens that macros have added
	marks    marks
	unknown  []string
	fault    error
}

func (r *reader) fail(format string, args ...any) {
	if r.tokens = nil; r.fault == nil {
		r.fault = fmt.Errorf(format, args...)
	}
}

// class decides the space around an atom, and where its scripts go.
type class int

const (
	ordinary class = iota
	operator       // a sign after it is a prefix
	function       // sin
	large          // ∑, which has its scripts above and below in a display
	limit          // max, a function with such scripts
	brace          // \underbrace, which has them there always
	blank
)

type atom struct {
	xml   string
	class class
}

func element(name string, children ...string) string {
	tag, _, _ := strings.Cut(name, " ")
	return "<" + name + ">" + strings.Join(children, "") + "</" + tag + ">"
}

func leaf(name, text string) string { return element(name, html.EscapeString(text)) }

func space(em float64) string { return fmt.Sprintf(`<mspace width="%.3gem"></mspace>`, em) }

var enders = []string{"", "}", "&", `\\`, `\cr`, `\end`, `\right`, "$"}

// row reads up to the end of a group or of a table's cell.
func (r *reader) row() string {
	defer func(outer alphabet) { r.alphabet = outer }(r.alphabet)
	if r.depth++; r.depth > 100 {
		r.fail("the formula is nested too deeply")
	}
	defer func() { r.depth-- }()
	var parts []string
	for last := operator; !slices.Contains(enders, r.peek()); {
		if style, ok := styles[r.peek()]; ok {
			r.next()
			return element("mrow", append(parts, element("mstyle "+style, r.row()))...)
		}
		if r.accept(`\color`) {
			return element("mrow", append(parts, element("mstyle"+colour(r.word()), r.row()))...)
		}
		if divide, ok := infixes[r.peek()]; ok {
			r.next()
			return divide(element("mrow", parts...), r.row())
		}
		a := r.scripted()
		if sign, ok := prefixes[a.xml]; ok && last != ordinary && last != brace {
			a.xml = sign
		}
		named := func(c class) bool { return c == function || c == limit }
		if named(a.class) && last == ordinary || named(last) && a.class != operator && a.class != blank {
			parts = append(parts, space(0.167))
		}
		if parts = append(parts, a.xml); a.class != blank {
			last = a.class
		}
	}
	return element("mrow", parts...)
}

// scripted reads an atom with its primes, subscript and superscript.
func (r *reader) scripted() atom {
	a := atom{xml: "<mrow></mrow>"}
	if t := r.peek(); t != "_" && t != "^" && t != "'" {
		a = r.atom(true)
	}
	stacked := a.class == large || a.class == limit || a.class == brace
	var below, above, primes string
	for {
		switch t := r.peek(); {
		case t == `\limits` || t == `\nolimits`:
			stacked = r.next() == `\limits`
			a.xml = strings.Replace(a.xml, `movablelimits="true"`, `movablelimits="false"`, 1)
		case t == "'":
			r.next()
			primes += "′"
		case t == "_" && below == "":
			r.next()
			below = tight(r.argument())
		case t == "^" && above == "":
			r.next()
			above = tight(r.argument())
		case t == "_" || t == "^":
			r.fail("a double %s needs braces", t)
		default:
			if primes != "" {
				above = element("mrow", prime(primes), above)
			}
			return atom{attach(a.xml, below, above, stacked), a.class}
		}
	}
}

func prime(signs string) string { return leaf(`mo class="prime" lspace="0" rspace="0"`, signs) }

// tight takes away the room around the signs in a script, as TeX does and MathML does not.
func tight(script string) string {
	return strings.ReplaceAll(script, "<mo>", `<mo lspace="0" rspace="0">`)
}

func attach(base, below, above string, stacked bool) string {
	names := [3]string{"msub", "msup", "msubsup"}
	if stacked {
		names = [3]string{"munder", "mover", "munderover"}
	}
	switch {
	case below != "" && above != "":
		return element(names[2], base, below, above)
	case below != "":
		return element(names[0], base, below)
	case above != "":
		return element(names[1], base, above)
	}
	return base
}

// argument reads a group or a single token, as one element.
func (r *reader) argument() string {
	if r.depth++; slices.Contains(enders, r.peek()) || r.depth > 100 {
		r.fail("an argument is missing")
		return ""
	}
	defer func() { r.depth-- }()
	return element("mrow", r.atom(false).xml)
}

func isDigit(token string) bool { return len(token) == 1 && unicode.IsDigit(rune(token[0])) }

// isSign reports whether a token is a relation or an operation.
func isSign(token string) bool {
	_, isBracket := delimiters[token]
	return symbols[token].class == operator && token != "," && (!isBracket || token == "<" || token == ">")
}

// atom reads what a script could be attached to. An argument takes one digit only.
func (r *reader) atom(wholeNumber bool) atom {
	t := r.next()
	if t == `\dots` && isSign(r.peek()) {
		t = `\cdots` // as amsmath has it before a sign
	}
	if a, ok := symbols[t]; ok {
		return r.alphabet.restyle(a)
	}
	switch {
	case t == "{":
		defer r.expect("}")
		return atom{xml: r.row()}
	case isDigit(t):
		for wholeNumber && len(r.tokens) > 0 && (isDigit(r.tokens[0]) || r.tokens[0] == "." && len(r.tokens) > 1 && isDigit(r.tokens[1])) {
			t += r.next()
		}
		return atom{xml: leaf("mn", r.alphabet.spell(t))}
	case strings.HasPrefix(t, `\`):
		return r.command(t)
	case strings.HasPrefix(t, "#"):
		r.fail("a # belongs in a definition")
	case strings.ContainsFunc(t, unicode.IsLetter):
		return atom{xml: r.alphabet.letter(t)}
	}
	return atom{leaf("mo", t), operator}
}

// lines reads a whole formula, which may have several lines.
func (r *reader) lines() string {
	rows := r.rows(true)
	if t := r.peek(); t != "" {
		r.fail("%s closes nothing", t)
	}
	if len(rows) == 1 && len(rows[0].cells) == 1 {
		return rows[0].cells[0]
	}
	if slices.ContainsFunc(rows, func(row tableRow) bool { return len(row.cells) > 1 }) {
		return environments["aligned"].table(rows)
	}
	return environments["gathered"].table(rows)
}
