package typeset

// This file reads the commands that take arguments.

import (
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var (
	styles = map[string]string{`\displaystyle`: `displaystyle="true" scriptlevel="0"`, `\textstyle`: `displaystyle="false"`,
		`\scriptstyle`: `displaystyle="false" scriptlevel="1"`, `\scriptscriptstyle`: `displaystyle="false" scriptlevel="2"`}
	accents = map[string]string{`\hat`: "ˆ", `\widehat`: "ˆ", `\tilde`: "˜", `\widetilde`: "˜", `\bar`: "¯",
		`\vec`: "→", `\overrightarrow`: "→",
		`\dot`: "˙", `\ddot`: "¨", `\check`: "ˇ", `\breve`: "˘", `\acute`: "´", `\grave`: "`", `\mathring`: "˚",
		`\widecheck`: "ˇ", `\overleftarrow`: "←", `\overleftrightarrow`: "↔"}
	// Fonts have wider forms only of the combining accents.
	growingAccents = map[string]string{"ˆ": "\u0302", "˜": "\u0303", "ˇ": "\u030c"}
	letterOrDigit  = regexp.MustCompile(`</m[in]>`)
	// decorations are drawn by CSS, since MathML Core has no enclosures.
	decorations = map[string]string{`\overline`: "overline", `\underline`: "underline", `\boxed`: "boxed", `\cancel`: "cancel",
		`\bcancel`: "bcancel", `\xcancel`: "xcancel"}
	// longArrows grow with what is written above and below them.
	longArrows = map[string]string{`\xrightarrow`: "→", `\xleftarrow`: "←", `\xleftrightarrow`: "↔", `\xRightarrow`: "⇒",
		`\xLeftarrow`: "⇐", `\xLeftrightarrow`: "⇔", `\xmapsto`: "↦", `\xlongequal`: "="}
	infixes = map[string]func(above, below string) string{`\over`: fraction, `\atop`: pile, `\choose`: binomial}
	// ignored commands change only sizes, spaces or breaks.
	ignored = strings.Fields(`\strut \allowbreak \nobreak \displaybreak \relax \hfill \nonumber \notag
		\tiny \scriptsize \footnotesize \small \normalsize \large \Large \LARGE \huge \Huge`)
	sized = regexp.MustCompile(`^\\(big|Big|bigg|Bigg)([lrm]?)$`)
	sizes = map[string]float64{"big": 1.2, "Big": 1.8, "bigg": 2.4, "Bigg": 3}
)

func (r *reader) command(name string) atom {
	if mark, ok := accents[name]; ok {
		wide := strings.HasPrefix(name, `\wide`) || strings.HasPrefix(name, `\over`)
		base := r.argument()
		if growing := growingAccents[mark]; wide && growing != "" && len(letterOrDigit.FindAllString(base, 2)) > 1 {
			mark = growing
		}
		return atom{xml: element(`mover accent="true"`, base, leaf(fmt.Sprintf(`mo class="%s" stretchy="%t"`, name[1:], wide), mark))}
	}
	if look, ok := decorations[name]; ok {
		return atom{xml: element(`mrow class="`+look+`"`, r.argument())}
	}
	if look, ok := texts[name]; ok {
		return atom{xml: r.text(look)}
	}
	if sign, ok := longArrows[name]; ok {
		return r.longArrow(sign)
	}
	if a, ok := alphabets[name]; ok {
		outer := r.alphabet
		if r.alphabet = a; slices.Contains(switches, name) {
			return atom{class: blank}
		}
		defer func() { r.alphabet = outer }()
		return atom{xml: r.argument()}
	}
	if m := sized.FindStringSubmatch(name); m != nil {
		// Alone under a script, the bracket would slip off the axis.
		bracket := element("mrow", r.delimiter(fmt.Sprintf(` minsize="%gem" maxsize="%[1]gem"`, sizes[m[1]])), "<mi></mi>")
		return atom{bracket, map[string]class{"l": operator}[m[2]]}
	}
	if read, ok := constructions[name]; ok {
		return read(r)
	}
	if slices.Contains(definers, name) {
		r.define(name)
	} else if !slices.Contains(ignored, name) {
		return r.unknownCommand(name)
	}
	return atom{class: blank}
}

func (r *reader) unknownCommand(name string) atom {
	r.unknown = append(r.unknown, name)
	typed := func(text string) string { return leaf(`mtext class="unset"`, text) }
	parts := []string{typed(name)}
	for r.skipBlanks(); len(r.tokens) > 0 && r.tokens[0] == "{"; {
		parts = append(parts, typed("{"), r.argument(), typed("}"))
	}
	return atom{xml: element("mrow", parts...)}
}

// constructions reads the commands that are each of their own kind.
var constructions map[string]func(*reader) atom

func init() { // The readers call command in turn.
	constructions = map[string]func(*reader) atom{
		`\frac`:         func(r *reader) atom { return atom{xml: fraction(r.argument(), r.argument())} },
		`\binom`:        func(r *reader) atom { return atom{xml: binomial(r.argument(), r.argument())} },
		`\sqrt`:         (*reader).root,
		`\left`:         (*reader).fenced,
		`\middle`:       func(r *reader) atom { return atom{r.delimiter(""), operator} },
		`\begin`:        (*reader).environment,
		`\operatorname`: (*reader).operatorName,
		`\overset`:      func(r *reader) atom { return r.stack("mover") },
		`\underset`:     func(r *reader) atom { return r.stack("munder") },
		`\overbrace`: func(r *reader) atom {
			return atom{element("mover", r.argument(), `<mo stretchy="true">⏞</mo>`), brace}
		},
		`\underbrace`: func(r *reader) atom {
			return atom{element("munder", r.argument(), `<mo stretchy="true">⏟</mo>`), brace}
		},
		`\not`:     (*reader).negation,
		`\phantom`: func(r *reader) atom { return atom{xml: element("mphantom", r.argument())} },
		`\vphantom`: func(r *reader) atom {
			return atom{element(`mpadded width="0"`, element("mphantom", r.argument())), blank}
		},
		`\mathop`:  func(r *reader) atom { return atom{r.argument(), limit} },
		`\mathrel`: func(r *reader) atom { return atom{element("mrow", space(0.25), r.argument(), space(0.25)), operator} },
		`\hspace`:  (*reader).horizontalSpace,
		`\tag`:     (*reader).tag,
		`\label`:   (*reader).label,
		`\ref`:     func(r *reader) atom { return atom{xml: leaf("mtext", r.page.numbers.of(r.word()))} },
	}
}

// strut keeps the root of a small letter from sinking below the line.
const strut = `<mspace height="0.72em"></mspace>`

func (r *reader) root() atom {
	if index := r.option(); len(index) > 0 {
		return atom{xml: element("mroot", r.argument(), r.within(index))}
	}
	return atom{xml: element("msqrt", strut, r.argument())}
}

func (r *reader) fenced() atom {
	open, inner := r.delimiter(""), r.row()
	r.expect(`\right`)
	return atom{xml: element("mrow", open, inner, r.delimiter(""))}
}

func (r *reader) operatorName() atom {
	stacked, name := r.take("*"), r.group()
	isCommand := func(t string) bool { return isMathematics(t) && symbols[t].class != blank }
	if !slices.ContainsFunc(name, isCommand) {
		return named(plain(slices.DeleteFunc(slices.Clone(name), func(t string) bool { return t == " " })), stacked)
	}
	upright := r.within(slices.Concat([]string{`\rm`}, name))
	if stacked {
		return atom{upright, limit}
	}
	return atom{upright, function}
}

// stack reads a script, and then what it stands over or under.
func (r *reader) stack(name string) atom {
	script := tight(r.argument())
	return atom{element(name, r.argument(), script), operator}
}

func (r *reader) longArrow(sign string) atom {
	padded := func(script string) string { return element("mrow", space(0.5), tight(script), space(0.5)) }
	below := ""
	if option := r.option(); len(option) > 0 {
		below = padded(r.within(option))
	}
	arrow := attach(leaf(`mo stretchy="true" lspace="0" rspace="0"`, sign), below, padded(r.argument()), true)
	return atom{element("mrow", space(0.278), arrow, space(0.278)), operator}
}

var oneSign = regexp.MustCompile(`^(?:<mrow>){1,2}<m[io][^>]*>([^<]+)</m[io]>(?:</mrow>){1,2}$`)

// negation uses the struck sign that Unicode has, or else draws the stroke.
func (r *reader) negation() atom {
	xml := r.argument()
	if m := oneSign.FindStringSubmatch(xml); m != nil {
		if struck := norm.NFC.String(html.UnescapeString(m[1]) + "\u0338"); utf8.RuneCountInString(struck) == 1 {
			return atom{leaf("mo", struck), operator}
		}
	}
	return atom{element(`mrow class="cancel"`, xml), operator}
}

// ems holds the length of TeX's units in a text of 10 points.
var ems = map[string]float64{"em": 1, "ex": 0.431, "mu": 1.0 / 18, "pt": 0.1, "px": 0.1, "mm": 0.285, "cm": 2.845, "in": 7.227}

// horizontalSpace is never negative, which would let one sign hide another.
func (r *reader) horizontalSpace() atom {
	r.take("*")
	m := length.FindStringSubmatch(r.word())
	if m == nil {
		r.fail(`\hspace needs a length`)
		return atom{}
	}
	amount, _ := strconv.ParseFloat(m[1], 64) // no number is no space
	return atom{space(min(max(amount*ems[m[2]], 0), 10)), blank}
}

// colours are those that can be read on white. Any other is ignored, so that nothing is hidden from a marker.
var colours = strings.Fields("red blue green purple orange magenta brown teal violet gray")

func colour(name string) string {
	if name = strings.ToLower(name); slices.Contains(colours, name) {
		return ` mathcolor="` + name + `"`
	}
	return ""
}

func fraction(above, below string) string { return element("mfrac", above, below) }

func pile(above, below string) string { return element(`mfrac linethickness="0"`, above, below) }

func binomial(above, below string) string {
	return element("mrow", fence("(", ""), pile(above, below), fence(")", ""))
}

func fence(sign, size string) string {
	if sign == "" {
		return ""
	}
	return leaf(`mo stretchy="true" symmetric="true" form="prefix" lspace="0" rspace="0"`+size, sign)
}

func (r *reader) delimiter(size string) string {
	t := r.next()
	sign, ok := delimiters[t]
	if !ok {
		r.fail("%q is no bracket", t)
	}
	return fence(sign, size)
}

// named returns a function such as sin or, if its scripts are stacked, max.
func named(name string, stacked bool) atom {
	if stacked {
		return atom{leaf(`mo movablelimits="true" lspace="0" rspace="0"`, name), limit}
	}
	return atom{leaf(`mi mathvariant="normal"`, name), function}
}
