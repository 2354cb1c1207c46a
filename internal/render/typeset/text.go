package typeset

// This file reads the words in a formula.

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var (
	texts = map[string]string{`\text`: "", `\textrm`: "", `\textnormal`: "", `\textup`: "", `\mbox`: "", `\hbox`: "",
		`\textbf`: "bold", `\textit`: "italic", `\emph`: "italic", `\texttt`: "mono", `\textsf`: "sans"}
	textAccents = map[string]string{`\"`: "\u0308", `\'`: "\u0301", "\\`": "\u0300", `\^`: "\u0302", `\~`: "\u0303"}
	formulaEnds = map[string]string{"$": "$", `\(`: `\)`}
	ligatures   = strings.NewReplacer("---", "—", "--", "–", "``", "“", "''", "”")
)

// text reads an argument of words, between which there may be formulas and commands.
func (r *reader) text(look string) string {
	if r.depth++; r.depth > 100 {
		r.fail("the formula is nested too deeply")
	}
	defer func() { r.depth-- }()
	var parts []string
	r.aside(r.group(), func() {
		for len(r.tokens) > 0 {
			if words := r.words(); words != "" {
				parts = append(parts, leaf(`mtext class="`+look+`"`, words))
			} else if len(r.tokens) > 0 {
				parts = append(parts, r.amidWords(look))
			}
		}
	})
	return element("mrow", parts...)
}

// words reads up to a formula, or a command that is no mere character.
func (r *reader) words() string {
	var run []string
	for len(r.tokens) > 0 {
		t := r.tokens[0]
		if t == "$" || t[0] == '\\' && !isEscaped(t) && textAccents[t] == "" && t != `\ ` {
			break
		}
		if r.tokens = r.tokens[1:]; textAccents[t] != "" {
			run = append(run, norm.NFC.String(r.word()+textAccents[t]))
		} else {
			run = append(run, t)
		}
	}
	return ligatures.Replace(plain(run))
}

func (r *reader) amidWords(look string) string {
	if end, ok := formulaEnds[r.tokens[0]]; ok {
		return r.within(r.upTo(end))
	}
	if inner, ok := texts[r.tokens[0]]; ok {
		r.tokens = r.tokens[1:]
		return r.text(strings.TrimSpace(look + " " + inner))
	}
	if r.take(`\\`) {
		return space(1)
	}
	if m, ok := r.page.macros[r.tokens[0]]; ok && m.alias == "" && !slices.ContainsFunc(m.body, isMathematics) {
		r.tokens = r.tokens[1:]
		r.expand(m)
		return ""
	}
	return r.argument()
}

func isMathematics(token string) bool { return token[0] == '\\' || token == "_" || token == "^" }

func isEscaped(token string) bool {
	return len(token) == 2 && token[0] == '\\' && strings.Contains("%&#_${}", token[1:])
}

// plain returns the words that tokens spell. Its blanks are kept at the ends of an element.
func plain(tokens []string) string {
	var b strings.Builder
	for _, t := range tokens {
		switch {
		case t == "{" || t == "}" || t == `\!`:
		case symbols[t].class == blank || t == " ":
			b.WriteString("\u00a0")
		case isEscaped(t):
			b.WriteString(t[1:])
		default:
			b.WriteString(t)
		}
	}
	return b.String()
}
