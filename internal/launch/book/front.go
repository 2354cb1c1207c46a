package book

// This file makes the front page out of the lessons' own titles, questions and figures.

import (
	"cmp"
	"html/template"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

type card struct {
	*page
	Question     template.HTML
	Picture, Alt string
}

// hero is the figure of the front page.
type hero struct {
	*page
	Anchor string
	Task   template.HTML
	// Cells ends with the figure's, and has those before it out of sight, so that it can run.
	Cells template.HTML
}

// findHero takes the figure of the cell tagged front-page, or else the first live one, or else the first.
func (b *book) findHero() (h hero) {
	var chosen *html.Node
	rank := func(figure *html.Node) int {
		switch {
		case figure == nil || !isCell(figure.Parent):
			return 0
		case has(figure.Parent, "data-front"):
			return 3
		case has(figure, "data-live"):
			return 2
		}
		return 1
	}
	for _, p := range b.all(lesson) {
		for _, figure := range find(p.body, "figure") {
			if rank(figure) > rank(chosen) {
				chosen, h.page = figure, p
			}
		}
	}
	if chosen == nil {
		return h
	}
	for _, cell := range find(h.body, "div") {
		if cell == chosen.Parent {
			break
		}
		if has(cell, "data-cell") && !has(cell, "data-try") {
			h.Cells += outer(with(element("div", "class", "cell", "data-cell", get(cell, "data-cell"), "hidden", ""), parse(preformatted(verbatim(cell.FirstChild)))...))
		}
	}
	own := parse(outer(chosen.Parent))[0]
	for _, img := range find(own, "img") {
		set(img, "aria-describedby", "the_task")
	}
	h.Anchor, h.Cells = get(chosen, "id"), h.Cells+outer(own)
	if task := nextElement(chosen.Parent); isTaskOfFigure(task) {
		h.Task = template.HTML(firstSentences.FindString(string(inner(task))))
	}
	return h
}

// firstSentences finds "Move it." and the sentence after it, if that has no markup.
var firstSentences = regexp.MustCompile(`^<strong>Move it.</strong> [^<]*?[.?](\s|$)`)

func (b *book) addFront() error {
	var cards []card
	for _, p := range b.all(lesson) {
		c := card{page: p, Question: cmp.Or(listedQuestion(b.all(lesson)[0].body, p), question(p.body))}
		for _, figure := range find(p.body, "figure") {
			pictures := find(figure, "img")
			if len(pictures) == 0 || strings.Contains(get(pictures[0], "alt"), " | ") && c.Picture != "" {
				continue
			}
			shown := card{p, c.Question, get(pictures[0], "src"), get(pictures[0], "alt")}
			// The first figure of one panel will do, unless an earlier lesson has one like it.
			isLike := func(other card) bool { return title(other.Alt) == title(c.Alt) }
			if c.Picture == "" || strings.Contains(c.Alt, " | ") || slices.ContainsFunc(cards, isLike) {
				c = shown
			}
		}
		cards = append(cards, c)
	}
	p := b.bySource[welcomeFile]
	p.Title = cmp.Or(b.own.Title, "A course in Go")
	hero := b.findHero()
	if hero.page != nil {
		p.runs = hero.Source
	}
	return p.fill("front.html", map[string]any{"First": cards[0], "Cards": cards, "Hero": hero, "Own": b.own,
		"Appendices": b.all(appendix), "References": b.all(reference)})
}

func title(description string) string {
	text, _, _ := strings.Cut(description, " (")
	return text
}

// listedQuestion returns the one that a table of the course has for a lesson, which needs no context.
func listedQuestion(body *html.Node, p *page) template.HTML {
	for _, row := range find(body, "tr") {
		links, cells := find(row, "a"), find(row, "td")
		if len(links) != 1 || len(cells) < 2 || get(links[0], "href") != p.Address() {
			continue
		}
		if last := cells[len(cells)-1]; strings.HasSuffix(words(last), "?") {
			return inner(last)
		}
	}
	return ""
}

// question returns the one that a lesson asks in bold before its first section.
func question(body *html.Node) template.HTML {
	for _, n := range find(body, "strong", "h2") {
		if is(n, "h2") {
			break
		}
		if strings.HasSuffix(words(n), "?") && len(find(n, "a")) == 0 {
			return inner(n)
		}
	}
	return ""
}

var numbered = regexp.MustCompile(`^(?:(\d+[a-z]?)\. )?(.*)$`)

// Number is the 2b of "2b. A title".
func (p *page) Number() string { return numbered.FindStringSubmatch(p.Title)[1] }

// Name is the rest of such a title.
func (p *page) Name() string { return numbered.FindStringSubmatch(p.Title)[2] }

// Optional reports whether a lesson says so in the italics with which it begins.
func (p *page) Optional() bool {
	lead := find(p.body, "em", "h2")
	says := func(text string) bool { return strings.Contains(strings.ToLower(text), "optional") }
	return len(lead) > 0 && is(lead[0], "em") && says(words(lead[0])) && !says(p.Title)
}
