package typeset

// This file numbers equations and theorems, and finds what a reference means. As in Jupyter, an equation has no
// number of itself: it gets one from a \tag, or so that its \label can be referred to.

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"strconv"
	"strings"
)

// marks are the tags and the labels of one equation.
type marks struct{ tags, labels []string }

func (m marks) and(other marks) marks {
	return marks{append(m.tags, other.tags...), append(m.labels, other.labels...)}
}

func (r *reader) tag() atom {
	bare := r.take("*")
	text := signOf(atom{xml: r.text("")})
	if !bare {
		text = "(" + text + ")"
	}
	r.marks.tags = append(r.marks.tags, text)
	return atom{class: blank}
}

func (r *reader) label() atom {
	r.marks.labels = append(r.marks.labels, r.word())
	return atom{class: blank}
}

// numbering is what the cells of a page have numbered so far.
type numbering struct {
	byLabel map[string]string
	// last holds the last number of the equations, under "", and of each kind of theorem.
	last map[string]int
	// tagged holds the numbers that the writer gave to equations.
	tagged map[string]bool
	// current is the number of the theorem or the item that is being set.
	current string
}

// of returns the number that a label stands for or, if there is none, the label.
func (n *numbering) of(label string) string { return cmp.Or(n.byLabel[label], label) }

func (n *numbering) name(label, number string) {
	if n.byLabel == nil {
		n.byLabel = map[string]string{}
	}
	n.byLabel[label] = fmt.Sprintf("%.40s", number)
}

func (n *numbering) next(kind string) string {
	if n.last == nil {
		n.last = map[string]int{}
	}
	for n.last[kind]++; kind == "" && n.tagged[strconv.Itoa(n.last[kind])]; {
		n.last[kind]++
	}
	return strconv.Itoa(n.last[kind])
}

// tagOf returns what stands beside an equation, if anything, and has its labels refer to that.
func (p *Page) tagOf(m marks) string {
	if m.tags == nil && m.labels != nil {
		m.tags = []string{"(" + p.numbers.next("") + ")"}
	}
	for _, label := range m.labels {
		p.numbers.name(label, strings.TrimSuffix(strings.TrimPrefix(m.tags[0], "("), ")"))
	}
	return strings.Join(m.tags, " ")
}

var numberTag = regexp.MustCompile(`\\tag *\{?(\d+)`)

// lookAhead sets a text on a copy of the page, as LaTeX's first run does, so that a reference may precede its label.
func (p *Page) lookAhead(source string) {
	if p.numbers.tagged == nil {
		p.numbers.tagged = map[string]bool{}
	}
	for _, m := range numberTag.FindAllStringSubmatch(source, -1) {
		p.numbers.tagged[m[1]] = true
	}
	if !strings.Contains(source, `\label`) || !strings.Contains(source, "ref") {
		return
	}
	trial := Page{macros: maps.Clone(p.macros), expanded: p.expanded, numbers: p.numbers}
	trial.numbers.last = maps.Clone(p.numbers.last)
	trial.markdown(source)
	p.numbers.byLabel = trial.numbers.byLabel
}
