package book

// This file writes the text in which book.js searches.

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// section is what a search can find.
type section struct {
	Address string `json:"address"`
	Kind    kind   `json:"kind"`
	Page    string `json:"page"`
	Heading string `json:"heading"`
	Terms   string `json:"terms"` // what it has in bold, and so defines
	Text    string `json:"text"`
	Code    string `json:"code"`
	// Declares has the functions and types that its code declares, and in the reference its names.
	Declares string `json:"declares"`
}

func (b *book) addSearch() error {
	var all []*section
	for _, p := range slices.Concat(b.all(lesson), b.all(appendix), b.all(sheet), b.all(reference)) {
		all = append(all, sections(p)...)
	}
	list, err := json.Marshal(all)
	// A script, since a page that was opened from a disk may not fetch.
	b.files["book/sections.js"] = slices.Concat([]byte("window.bookSections = "), list, []byte(";\n"))
	return err
}

var (
	declaration = regexp.MustCompile(`(?m)^(?:func|type) (\w+)`)
	member      = regexp.MustCompile(`(?m)^\t([A-Z]\w*(?:, \w+)*)[ (]`)
)

// declaredIn returns the names of an entry of the reference, with "Type.Field" for each member of a type.
func declaredIn(entry *html.Node, title string) string {
	names := strings.Split(title, ", ")
	if code := find(entry, "pre"); len(code) > 0 && strings.HasPrefix(verbatim(code[0]), "type ") {
		for _, m := range member.FindAllStringSubmatch(verbatim(code[0]), -1) {
			for field := range strings.SplitSeq(m[1], ", ") {
				names = append(names, title+"."+field)
			}
		}
	}
	return strings.Join(names, " ")
}

func sections(p *page) []*section {
	last := &section{Address: p.Address(), Kind: p.Kind, Page: p.Title, Heading: p.Title}
	all := []*section{last}
	var read func(*html.Node)
	read = func(parent *html.Node) {
		for n := range parent.ChildNodes() {
			switch {
			case is(n, "h1", "details", "nav") || get(n, "class") == "to-source": // a result must not give an answer away
			case is(n, "h2", "h3"):
				last = &section{Address: p.Address() + "#" + get(n, "id"), Kind: p.Kind, Page: p.Title, Heading: words(n)}
				all = append(all, last)
				if p.Kind == reference {
					last.Declares = declaredIn(n.Parent, words(n))
				}
			case is(n, "figure"):
				for _, img := range find(n, "img") {
					last.Text += words(img) + " "
				}
			case is(n, "pre") || get(n, "class") == "output":
				last.Code += words(n) + " "
				for _, m := range declaration.FindAllStringSubmatch(verbatim(n), -1) {
					if p.Kind == lesson {
						last.Declares += m[1] + " "
					}
				}
			case is(n, "section") || isCell(n):
				read(n)
			case words(n) != "":
				last.Text += words(n) + " "
				for _, bold := range find(n, "strong") {
					last.Terms += words(bold) + "; "
				}
			}
		}
	}
	read(p.body)
	for _, s := range all {
		s.Text, s.Code = strings.TrimSpace(s.Text), strings.TrimSpace(s.Code)
	}
	return all
}
