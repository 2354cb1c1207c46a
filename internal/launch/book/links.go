package book

// This file turns the addresses that work in Jupyter into those that work in the book.

import (
	"cmp"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"krylov/internal/base/notebook"
)

func (d *document) relink(n *html.Node, attachments notebook.Object) {
	for _, img := range find(n, "img") {
		d.picture(img, attachments)
	}
	for _, div := range find(n, "div") {
		d.extractFrames(div)
	}
	for _, a := range find(n, "a") {
		written := get(a, "href")
		if written == "" || get(a, "class") == "name" { // which highlight has made
			continue
		}
		if target := d.target(written); target != "" {
			set(a, "href", target)
		} else {
			d.warn(d.page, "the link to %s is shown as text, since that is not in the site", written)
			replace(a, children(a)...)
		}
	}
}

// IsLive reports whether a file of the course is among those of the live notebooks, under run/files/.
func IsLive(name string) bool {
	folder, _, _ := strings.Cut(name, "/")
	return slices.Contains(folders, folder) && !strings.HasPrefix(name, "exercises/check/")
}

// target returns where a link leads in the site, or "" if nowhere.
func (d *document) target(written string) string {
	u, err := url.Parse(written)
	switch {
	case err != nil:
		return ""
	case u.Scheme == "https" || u.Scheme == "http" || u.Scheme == "mailto":
		return written
	case u.Scheme != "" || u.Host != "":
		return ""
	}
	place, name := "", path.Join(path.Dir(d.Source), u.Path)
	if u.Fragment != "" {
		place = "#" + slug(u.Fragment)
	}
	if u.Path == "" {
		return place
	}
	if p := d.bySource[name]; p != nil {
		if p.Kind == sheet && d.Kind == lesson && d.Companion == nil { // it shares another lesson's
			d.Companion = p
		}
		return p.Address() + place
	}
	// Whatever lies beside the notebooks is among the files of the live ones.
	if info, err := fs.Stat(d.course, name); err != nil || info.IsDir() || !IsLive(name) {
		return ""
	}
	if path.Ext(name) == ".ipynb" {
		return inJupyter(name)
	}
	return address("run/files/" + name)
}

// picture points an img at a file of the site. One from another host becomes a link, so that nothing is fetched unasked.
func (d *document) picture(img *html.Node, attachments notebook.Object) {
	src := get(img, "src")
	if name, ok := strings.CutPrefix(src, "attachment:"); ok {
		unescaped, _ := url.PathUnescape(name) // or it is no other name
		forms, ok := attachments[name].(notebook.Object)
		if !ok {
			forms, _ = attachments[unescaped].(notebook.Object)
		}
		src = cmp.Or(pictureIn(forms), src)
	}
	label := textNode("[" + cmp.Or(get(img, "alt"), "a picture") + "]")
	switch target := d.target(src); {
	case strings.HasPrefix(src, "data:"):
		set(img, "src", d.extract(src))
		d.reserveRoom(img)
	case strings.HasPrefix(target, "run/files/"):
		set(img, "src", target)
	case strings.HasPrefix(target, "http") && !within(img, "a"):
		replace(img, with(element("a", "href", target), label))
	default:
		d.warn(d.page, "the picture %s is left out, since it is not in the site", src)
		replace(img, label)
	}
}

// linkNames makes a link to the reference of such code in the text as lecture.Eigs.
func (b *book) linkNames(body *html.Node) {
	for _, code := range find(body, "code") {
		name, _, _ := strings.Cut(words(code), "(")
		if target := b.symbols[name]; target != "" && !within(code, "pre", "a", "summary", "h1", "h2", "h3") {
			wrap(code, element("a", "class", "name", "href", target))
		}
	}
}
