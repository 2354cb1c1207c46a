package book

// This file makes a deck of each lesson, by Jupyter's slide types. A lesson that has
// none gets them from guess.go.

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"krylov/internal/base/notebook"
)

// slideType is what a cell's metadata has under slideshow.slide_type.
type slideType string

const (
	newSlide  slideType = "slide"
	subslide  slideType = "subslide"
	fragment  slideType = "fragment"
	continues slideType = "-"
	notes     slideType = "notes"
	skip      slideType = "skip"
)

func slideTypeOf(c *notebook.Cell) slideType {
	show, _ := c.Metadata["slideshow"].(notebook.Object)
	if t := slideType(notebook.Text(show["slide_type"])); slices.Contains([]slideType{newSlide, subslide, fragment, notes, skip}, t) {
		return t
	}
	return continues
}

// part is a cell, or a block of one, with its place in the deck.
type part struct {
	slideType
	nodes []*html.Node
}

func (b *book) addDecks() error {
	for _, p := range b.all(lesson) {
		cells, err := readCells(b.course, p.Source)
		if err != nil {
			return err
		}
		p.Deck = &page{Kind: deck, File: "slides-" + p.File, Source: p.Source, Title: p.Title, Companion: p, runs: p.Source, body: element("div")}
		b.pages = append(b.pages, p.Deck)
		warnings := b.warnings
		b.newDocument(p.Deck).setDeck(cells)
		b.warnings = warnings // the lesson's page has given the same
	}
	return nil
}

func (d *document) setDeck(cells []*notebook.Cell) {
	var parts []part
	for i, c := range cells {
		nodes := slices.DeleteFunc(d.cell(i, c), func(n *html.Node) bool { return n.Type != html.ElementNode && words(n) == "" })
		if len(nodes) > 0 {
			parts = append(parts, part{slideTypeOf(c), nodes})
		}
	}
	if !slices.ContainsFunc(parts, func(p part) bool { return p.slideType != continues }) {
		parts = guessSlides(parts)
	}
	s := slideMaker{deck: d.body}
	for _, p := range parts {
		s.add(p)
	}
	if s.content == nil {
		s.add(part{newSlide, []*html.Node{with(element("h1"), textNode(d.Title))}})
	}
	curlQuotes(d.body)
	fitFormulas(d.body)
	for _, a := range find(d.body, "a") {
		if strings.HasPrefix(get(a, "href"), "#") { // in a deck that would name a slide
			set(a, "href", d.Companion.Address()+get(a, "href"))
		}
		set(a, "target", "_blank") // so that a slip of the mouse does not end the lecture
	}
}

// slideMaker lays parts out as reveal.js wants them.
type slideMaker struct {
	deck, stack, slide *html.Node
	content, step      *html.Node // of the slide, and its latest fragment
	heading            *html.Node // of the section
	early              []*html.Node
}

func (s *slideMaker) add(p part) {
	switch {
	case p.slideType == skip || p.slideType == notes:
		s.setAside(p)
		return
	case p.slideType == newSlide || p.slideType == subslide || s.content == nil:
		s.begin(p)
	case p.slideType == fragment:
		s.step = element("div", "class", "fragment")
		with(s.content, s.step)
	}
	for _, n := range p.nodes {
		if is(n, "h2", "h3") {
			s.heading = n
		}
		switch {
		case is(n, "details") && len(find(s.content, "figure")) > 0: // which it would leave no room
			s.begin(part{subslide, []*html.Node{n}})
			set(n, "class", "unfolded")
		case is(n, "details"): // an answer unfolds at the next key
			set(n, "class", "fragment custom")
		}
		with(s.step, n)
	}
}

func (s *slideMaker) begin(p part) {
	if p.slideType != subslide || s.stack == nil {
		s.stack = element("section")
		with(s.deck, s.stack)
	}
	s.content = element("div", "class", "content")
	s.slide, s.step = with(element("section"), s.content, element("aside", "class", "notes")), s.content
	with(s.stack, s.slide)
	// The cells keep the notebook's order in the page, since that is the order in which they run.
	for _, n := range s.early {
		s.slide.InsertBefore(n, s.content)
	}
	s.early = nil
	if s.heading != nil && !is(p.nodes[0], "h1", "h2", "h3") {
		with(s.content, with(element("h2", "class", "continued"), parse(inner(s.heading))...))
	}
}

// setAside keeps text for the speaker, and a code cell out of sight, since others may need it.
func (s *slideMaker) setAside(p part) {
	for _, n := range p.nodes {
		if is(n, "h2", "h3") {
			s.heading = n
		}
		if p.slideType == notes && s.slide != nil {
			with(s.slide.LastChild, forSpeaker(n)...)
		}
		if !isCell(n) {
			continue
		}
		if hideCell(n); s.step == nil {
			s.early = append(s.early, n)
		} else {
			with(s.step, n)
		}
	}
}

// forSpeaker returns a copy of a block, and of a cell only its code.
func forSpeaker(n *html.Node) []*html.Node {
	if isCell(n) {
		return parse(preformatted(verbatim(n.FirstChild)))
	}
	return parse(outer(n))
}

// hideCell leaves a cell its code alone, for the cells that need it.
func hideCell(n *html.Node) {
	for _, output := range children(n)[1:] {
		remove(output)
	}
	set(n, "hidden", "")
}
