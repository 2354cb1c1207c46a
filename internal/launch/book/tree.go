package book

// This file has the few operations that the others need on trees of HTML.

import (
	"html/template"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// element returns a new one. Its attributes are names and values by turns.
func element(tag string, attributes ...string) *html.Node {
	n := &html.Node{Type: html.ElementNode, Data: tag, DataAtom: atom.Lookup([]byte(tag))}
	for pair := range slices.Chunk(attributes, 2) {
		set(n, pair[0], pair[1])
	}
	return n
}

func textNode(text string) *html.Node { return &html.Node{Type: html.TextNode, Data: text} }

// with moves the children to the end of n, and returns it.
func with(n *html.Node, children ...*html.Node) *html.Node {
	for _, child := range children {
		remove(child)
		n.AppendChild(child)
	}
	return n
}

// parse reads HTML as a browser would, so that a tag left open ends with it.
func parse(markup template.HTML) []*html.Node {
	nodes, err := html.ParseFragment(strings.NewReader(string(markup)), element("div"))
	if err != nil { // it is nested too deeply
		return []*html.Node{with(element("pre"), textNode(string(markup)))}
	}
	return nodes
}

func inner(n *html.Node) template.HTML {
	var b strings.Builder
	for child := range n.ChildNodes() {
		b.WriteString(string(outer(child)))
	}
	return template.HTML(b.String())
}

func outer(n *html.Node) template.HTML {
	var b strings.Builder
	_ = html.Render(&b, n) // a Builder cannot fail
	return template.HTML(b.String())
}

func is(n *html.Node, tags ...string) bool {
	return n != nil && n.Type == html.ElementNode && slices.Contains(tags, n.Data)
}

// find returns the elements below n that have one of the tags.
func find(n *html.Node, tags ...string) (found []*html.Node) {
	for d := range n.Descendants() {
		if is(d, tags...) {
			found = append(found, d)
		}
	}
	return found
}

func within(n *html.Node, tags ...string) bool {
	return n != nil && (is(n.Parent, tags...) || within(n.Parent, tags...))
}

func nextElement(n *html.Node) *html.Node {
	for n = n.NextSibling; n != nil && n.Type != html.ElementNode; {
		n = n.NextSibling
	}
	return n
}

func children(n *html.Node) []*html.Node { return slices.Collect(n.ChildNodes()) }

func get(n *html.Node, name string) string {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

func has(n *html.Node, name string) bool {
	return slices.ContainsFunc(n.Attr, func(a html.Attribute) bool { return a.Key == name })
}

func set(n *html.Node, name, value string) {
	n.Attr = slices.DeleteFunc(n.Attr, func(a html.Attribute) bool { return a.Key == name })
	n.Attr = append(n.Attr, html.Attribute{Key: name, Val: value})
}

func remove(n *html.Node) {
	if n.Parent != nil {
		n.Parent.RemoveChild(n)
	}
}

func replace(old *html.Node, nodes ...*html.Node) {
	for _, n := range nodes {
		remove(n)
		old.Parent.InsertBefore(n, old)
	}
	remove(old)
}

// wrap puts outer where n is, and n into it.
func wrap(n, outer *html.Node) *html.Node {
	replace(n, outer)
	return with(outer, n)
}
