package typeset

// This file sets the LaTeX that people write outside formulas. What it does not know stays as it was typed.

import (
	"cmp"
	"html"
	"html/template"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const endOfProof = `<span class="latex-qed">□</span>`

var (
	// proseStyles holds the element for each command that takes words.
	proseStyles = map[string]string{`\textbf`: "strong", `\textit`: "em", `\emph`: "em", `\textsl`: "em", `\underline`: "u",
		`\texttt`: "samp", `\text`: "span", `\textrm`: "span", `\textsf`: "span", `\textsc`: "span", `\textnormal`: "span",
		`\mbox`: "span", `\paragraph`: "strong", `\section`: "h3", `\subsection`: "h4", `\subsubsection`: "h5"}
	// proseSigns holds the HTML for each command that takes nothing.
	proseSigns = map[string]string{`\qed`: endOfProof, `\qedhere`: endOfProof, `\qedsymbol`: "□", `\square`: "□",
		`\blacksquare`: "■", `\ldots`: "…", `\dots`: "…", `\quad`: "\u2003", `\qquad`: "\u2003\u2003", `\LaTeX`: "LaTeX",
		`\newline`: "<br>", `\par`: "<br>", `\noindent`: "", `\hfill`: "", `\smallskip`: "", `\medskip`: "", `\bigskip`: ""}
	references = map[string][2]string{`\ref`: {}, `\cref`: {}, `\Cref`: {}, `\autoref`: {}, `\eqref`: {"(", ")"},
		`~\ref`: {"\u00a0", ""}, `~\eqref`: {"\u00a0(", ")"}}

	theorems = strings.Fields("theorem lemma proposition corollary definition claim remark example")
	proofs   = strings.Fields("proof solution")
	lists    = map[string]string{"itemize": "ul", "description": "ul", "enumerate": "ol"}
	layouts  = strings.Fields("center quote document")
)

func isProse(environment string) bool {
	kind := strings.TrimSuffix(environment, "*")
	return lists[kind] != "" || slices.Contains(theorems, kind) || slices.Contains(proofs, kind) || slices.Contains(layouts, kind)
}

func constant(html string) piece { return piece{set: func(*Page) string { return html }} }

// proseCommand is scanner.piece for a command.
func (s *scanner) proseCommand(name, rest string) (piece, int) {
	if sign, ok := proseSigns[name]; ok {
		return constant(sign), len(rest) - len(strings.TrimPrefix(rest, "{}"))
	}
	if name == `\\` && strings.HasPrefix(strings.TrimLeft(rest, " "), "\n") {
		return constant("<br>"), 0
	}
	if slices.Contains(definers, name) {
		length := s.definition(name, rest)
		if length == 0 {
			return piece{}, 0
		}
		return piece{set: func(p *Page) string { return string(p.definition(name + rest[:length])) }}, length
	}
	around, isReference := references[name]
	tag := proseStyles[name]
	if tag == "" && !isReference && name != `\label` {
		return piece{}, 0
	}
	star := len(rest) - len(strings.TrimPrefix(rest, "*"))
	argument, length := s.enclosed("{}", rest[star:])
	label := strings.TrimSpace(argument)
	var set func(*Page) string
	switch {
	case length == 0:
		return piece{}, 0
	case isReference:
		set = func(p *Page) string { return around[0] + html.EscapeString(p.numbers.of(label)) + around[1] }
	case tag == "":
		set = func(p *Page) string { p.numbers.name(label, p.numbers.current); return "" }
	default:
		set = func(p *Page) string { return element(tag, p.phrase(argument)) }
	}
	return piece{set: set, isBlock: strings.HasPrefix(tag, "h")}, star + length
}

// definition shows nothing, unless it is faulty.
func (p *Page) definition(tex string) template.HTML {
	before := len(p.Problems)
	if shown := p.Math(tex, false); len(p.Problems) > before {
		return shown
	}
	return ""
}

var indentation = regexp.MustCompile(`(?m)^[ \t]+`)

// nested sets the body of a command or an environment. Its indentation, which Markdown takes for code, means nothing.
func (p *Page) nested(source string) string {
	p.depth++
	defer func() { p.depth-- }()
	if !strings.Contains(source, "```") {
		source = indentation.ReplaceAllString(source, "")
	}
	return strings.TrimSpace(p.markdown(source))
}

// phrase sets words that are no paragraph. The joiners keep their blanks, and keep "1." from beginning a list.
func (p *Page) phrase(source string) string {
	const joiner = "\u2060"
	set := p.nested(joiner + strings.ReplaceAll(source, "\n", " ") + joiner)
	if inner, ok := strings.CutPrefix(set, "<p>"); ok {
		set = strings.TrimSuffix(inner, "</p>")
	}
	return strings.ReplaceAll(set, joiner, "")
}

func proseEnvironment(name, body string) piece {
	kind, starred := strings.CutSuffix(name, "*")
	body = unquoted(body)
	option, length := newScanner(body).enclosed("[]", body)
	if slices.Contains(layouts, kind) {
		length = 0
	}
	body = body[length:]
	set := func(p *Page) string {
		defer func(outer string) { p.numbers.current = outer }(p.numbers.current)
		switch {
		case lists[kind] != "":
			return p.list(lists[kind], option, body)
		case slices.Contains(proofs, kind):
			return p.proof(cmp.Or(option, title(kind)), body)
		case slices.Contains(theorems, kind):
			return p.theorem(kind, !starred, option, body)
		}
		return p.nested(body)
	}
	class := "latex-block" + onlyIf(slices.Contains(layouts, kind), " "+kind)
	return piece{set: func(p *Page) string { return element(`div class="`+class+`"`, set(p)) }, isBlock: true}
}

func title(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// runIn puts a heading at the start of the first paragraph.
func runIn(heading, body string) string {
	for _, start := range []string{"<p>", "<div>"} {
		if rest, ok := strings.CutPrefix(body, start); ok {
			return start + heading + " " + rest
		}
	}
	return heading + " " + body
}

var ownEndOfProof = regexp.MustCompile(`\\qedhere|(?:\\(?:qed|square|blacksquare|Box)|[□■∎])[\s$]*$`)

func (p *Page) proof(heading, body string) string {
	set := runIn(element("em", p.phrase(strings.TrimSuffix(heading, ".")), "."), p.nested(body))
	if ownEndOfProof.MatchString(body) {
		return set
	}
	for _, end := range []string{"</p>", "</div>"} {
		if open, ok := strings.CutSuffix(set, end); ok {
			return open + endOfProof + end
		}
	}
	return set + endOfProof
}

func (p *Page) theorem(kind string, numbered bool, note, body string) string {
	heading := title(kind)
	if numbered {
		p.numbers.current = p.numbers.next(kind)
		heading += " " + p.numbers.current
	}
	if note != "" {
		heading += " (" + p.phrase(note) + ")"
	}
	return runIn(element("strong", heading, "."), p.nested(body))
}

var (
	itemOrEnvironment = regexp.MustCompile(`\\(?:item|begin|end)\b`)
	// counter is how the option of an enumeration says to count, as in (a) or label=\roman*.
	counter      = regexp.MustCompile(`\\(?:[aA]lph|[rR]oman)|^\W*[aAiI]\W*$`)
	counterTypes = strings.NewReplacer(`\alph`, "a", `\Alph`, "A", `\roman`, "i", `\Roman`, "I")
)

// items cuts a list at each \item of its own. The first part is what precedes them.
func items(body string) (parts []string) {
	depth, start := 0, 0
	for _, at := range itemOrEnvironment.FindAllStringIndex(body, -1) {
		switch command := body[at[0]:at[1]]; {
		case command == `\begin`:
			depth++
		case command == `\end`:
			depth--
		case depth <= 0:
			parts, start = append(parts, body[start:at[0]]), at[1]
		}
	}
	return append(parts, body[start:])
}

func (p *Page) list(tag, option, body string) string {
	isPunctuation := func(r rune) bool { return !strings.ContainsRune("aAiI", r) }
	kind := strings.TrimFunc(counterTypes.Replace(counter.FindString(option)), isPunctuation)
	parts := items(body)
	before, count := p.nested(parts[0]), 0
	var set []string
	for _, item := range parts[1:] {
		if label, length := newScanner(item).enclosed("[]", item); length > 0 {
			set = append(set, element(`li class="labelled"`, runIn(element("strong", p.phrase(label)), p.nested(item[length:]))))
			continue
		}
		count++
		p.numbers.current = itemNumber(kind, count)
		set = append(set, element("li"+onlyIf(tag == "ol", ` value="`+strconv.Itoa(count)+`"`), p.nested(item)))
	}
	return before + element(tag+onlyIf(tag == "ol" && kind != "", ` type="`+kind+`"`), set...)
}

// itemNumber spells a number as a list of that type shows it, as far as lists go in practice.
func itemNumber(kind string, n int) string {
	series := map[string]string{"a": "a b c d e f g h i j k l", "i": "i ii iii iv v vi vii viii ix x xi xii"}[strings.ToLower(kind)]
	if kind == strings.ToUpper(kind) {
		series = strings.ToUpper(series)
	}
	if all := strings.Fields(series); n <= len(all) {
		return all[n-1]
	}
	return strconv.Itoa(n)
}
