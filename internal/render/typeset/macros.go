package typeset

// This file defines and expands macros.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type macro struct {
	arguments int
	body      []string
	// fallback, unless it is nil, stands for a first argument that may be given in square brackets.
	fallback []string
	// starred is whether a star may follow the name. It changes nothing.
	starred bool
	// alias is the built-in command that \let gave this name to, whatever that has been made to mean since.
	alias string
}

// These bound the work that a text can cause. Expansion is counted in the tokens that macros add.
const (
	mostMacros          = 1000
	expansionPerFormula = 10_000
	expansionPerPage    = 200_000
	expansionPerByte    = 10
)

var definers = strings.Fields(`\newcommand \renewcommand \providecommand \def \gdef \let \DeclareMathOperator \DeclarePairedDelimiter`)

// Learn takes the definitions of macros from a text that is not shown: those in its formulas and those outside,
// but not those in its code. A later definition replaces an earlier one, and a faulty one is passed over.
func (p *Page) Learn(markdown string) {
	if !mentionsDefiner.MatchString(markdown) {
		return
	}
	_, found := lift(markdown)
	for _, piece := range found.all {
		p.learn(piece.typed)
	}
}

var mentionsDefiner = regexp.MustCompile(`\\(?:` + strings.ReplaceAll(strings.Join(definers, "|"), `\`, "") + `)`)

func (p *Page) learn(tex string) {
	const mostFaults = 10
	tokens := tokenize(tex)
	for faults := 0; len(tokens) > 0 && faults < mostFaults; {
		t := tokens[0]
		if tokens = tokens[1:]; !slices.Contains(definers, t) {
			continue
		}
		r := &reader{page: p, tokens: tokens}
		if r.define(t); r.fault != nil {
			faults++
		} else {
			tokens = r.tokens
		}
	}
}

func (p *Page) macro(name string) (macro, bool) {
	if m, ok := p.macros[name]; ok {
		return m, true
	}
	m, ok := shorthands[name]
	return m, ok
}

var commandName = regexp.MustCompile(`^\\([a-zA-Z]+|.)$`)

// define reads what follows one of the definers.
func (r *reader) define(command string) {
	starred := r.take("*")
	name := r.word()
	var m macro
	switch command {
	case `\let`:
		r.take("=")
		m = r.meaning(r.word())
	case `\def`, `\gdef`:
		for r.take("#" + strconv.Itoa(m.arguments+1)) {
			m.arguments++
		}
		if len(r.tokens) > 0 && r.tokens[0] != "{" {
			r.fail("only plain arguments may follow %s", name)
		}
		m.body = r.group()
	case `\DeclareMathOperator`:
		m.body = slices.Concat(tokenize(`\operatorname`+onlyIf(starred, "*")+"{"), r.group(), []string{"}"})
	case `\DeclarePairedDelimiter`:
		m = macro{arguments: 1, starred: true}
		m.body = slices.Concat([]string{`\left`}, r.group(), []string{"#1", `\right`}, r.group())
	default:
		m.arguments, _ = strconv.Atoi(strings.TrimSpace(strings.Join(r.option(), ""))) // none if there is no number
		m.fallback, m.body = r.option(), r.group()
	}
	r.keep(name, m, command != `\providecommand`)
}

// meaning returns what a command stands for at present.
func (r *reader) meaning(name string) macro {
	if m, ok := r.page.macro(name); ok {
		return m
	}
	return macro{alias: name}
}

func (r *reader) keep(name string, m macro, replace bool) {
	p := r.page
	_, defined := p.macros[name]
	switch {
	case r.fault != nil:
	case !commandName.MatchString(name) || m.arguments < 0 || m.arguments > 9:
		r.fail("%s cannot be defined so", name)
	case !defined && len(p.macros) >= mostMacros || len(m.body)+len(m.fallback) > longest:
		r.fail("there are too many macros, or too long ones")
	case replace || !defined && !slices.Contains(Commands(), name):
		if p.macros == nil {
			p.macros = map[string]macro{}
		}
		m.body, m.fallback = slices.Clone(m.body), slices.Clone(m.fallback)
		p.macros[name] = m
	}
}

// expand puts a macro's body in the place of its arguments.
func (r *reader) expand(m macro) {
	if m.starred {
		r.take("*")
	}
	arguments := map[string][]string{}
	for i := range m.arguments {
		name := "#" + strconv.Itoa(i+1)
		if i > 0 || m.fallback == nil {
			arguments[name] = r.group()
		} else if arguments[name] = r.option(); arguments[name] == nil {
			arguments[name] = m.fallback
		}
	}
	var expanded []string
	r.spend(1 + len(r.tokens)/100)
	for _, t := range m.body {
		argument, ok := arguments[t]
		if !ok {
			argument = []string{t}
		}
		if r.spend(max(1, len(argument))); r.fault != nil {
			return
		}
		expanded = append(expanded, argument...)
	}
	r.tokens = append(expanded, r.tokens...)
}

func (r *reader) spend(tokens int) {
	r.expanded += tokens
	r.page.expanded += tokens
	if r.expanded > expansionPerFormula || r.page.expanded > expansionPerPage {
		r.fail("its macros never end")
	}
}

// shorthands are the commands that can be said in others.
var shorthands = func() map[string]macro {
	all := map[string]macro{}
	for name, body := range map[string]string{
		`\pmod`: `\quad(\mathrm{mod}\ #1)`, `\mod`: `\quad\mathrm{mod}\ `, `\bmod`: `\;\mathrm{mod}\;`,
		`\iff`: `\;\Longleftrightarrow\;`, `\implies`: `\;\Longrightarrow\;`, `\impliedby`: `\;\Longleftarrow\;`,
		`\dfrac`: `{\displaystyle\frac{#1}{#2}}`, `\cfrac`: `\dfrac`, `\tfrac`: `{\textstyle\frac{#1}{#2}}`,
		`\dbinom`: `{\displaystyle\binom{#1}{#2}}`, `\tbinom`: `{\textstyle\binom{#1}{#2}}`, `\nicefrac`: `{{}^{#1}/_{#2}}`,
		`\substack`: `\begin{smallmatrix}#1\end{smallmatrix}`, `\pmatrix`: `\begin{pmatrix}#1\end{pmatrix}`,
		`\eqref`: `\text{(\ref{#1})}`, `\stackrel`: `\overset`, `\newline`: `\\`, `\intertext`: `\text{#1}\\`,
		`\norm`: `\left\lVert#1\right\rVert`, `\abs`: `\left\lvert#1\right\rvert`,
		`\bra`: `\langle#1|`, `\ket`: `|#1\rangle`, `\braket`: `\langle#1\rangle`,
		`\R`: `{\mathbb R}`, `\C`: `{\mathbb C}`, `\N`: `{\mathbb N}`, `\Z`: `{\mathbb Z}`,
		`\qed`: `\quad\square`, `\qedhere`: `\qed`, `\qedsymbol`: `\square`,
		`\textcolor`: `{\color{#1}#2}`, `\fbox`: `\boxed{\text{#1}}`, `\cancelto`: `\cancel{#2}^{#1}`,
		`\mathbin`: `\mathrel`, `\hphantom`: `\phantom`, `\mathstrut`: `\vphantom(`, `\vspace`: `#0`,
		`\mathord`: `{#1}`, `\mathopen`: `{#1}`, `\mathclose`: `{#1}`, `\smash`: `{#1}`, `\ensuremath`: `{#1}`,
		`\mathclap`: `{#1}`, `\mathllap`: `{#1}`, `\mathrlap`: `{#1}`,
	} {
		// #0 is an argument that is dropped.
		all[name] = macro{arguments: strings.Count(body, "#"), body: tokenize(strings.TrimPrefix(body, "#0"))}
	}
	for _, name := range []string{`\norm`, `\abs`} {
		all[name] = macro{arguments: 1, body: all[name].body, starred: true}
	}
	return all
}()
