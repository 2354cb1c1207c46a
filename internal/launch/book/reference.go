package book

// This file writes the reference from the doc comments, and a page for each source file.

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/doc"
	"go/doc/comment"
	"go/format"
	"go/parser"
	"go/printer"
	"go/token"
	"html"
	"html/template"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
)

var documented = []string{"lecture", "lecture/gallery", "viz"}

// library is a package whose pages are being written.
type library struct {
	*book
	page      *page
	positions *token.FileSet
	docs      *doc.Package
	files     []*page
	entries   []entry
}

// entry is a declaration. Minor ones stand under a type.
type entry struct {
	IDs      []string
	Title    string
	Minor    bool
	comment  string
	decl     ast.Decl
	examples []*doc.Example
}

func (b *book) addReference() error {
	var libraries []*library
	for _, folder := range documented {
		l := &library{book: b, positions: token.NewFileSet()}
		l.page = b.add(&page{Kind: reference, Source: folder, File: "package-" + path.Base(folder) + ".html", Title: "Package " + path.Base(folder)})
		if err := l.read(); err != nil {
			return err
		}
		l.list()
		libraries = append(libraries, l)
	}
	chain(b.all(reference))
	for _, l := range libraries { // now that all names are known
		if err := l.writeReference(); err != nil {
			return err
		}
		if err := l.writeSources(); err != nil {
			return err
		}
	}
	return nil
}

func (l *library) read() error {
	names, err := fs.Glob(l.course, l.page.Source+"/*.go")
	if err != nil {
		return err
	}
	var files []*ast.File
	for _, name := range names {
		isTest := strings.HasSuffix(name, "_test.go")
		if isTest && !strings.HasPrefix(path.Base(name), "example") {
			continue
		}
		text, err := fs.ReadFile(l.course, name)
		if err != nil {
			return err
		}
		f, err := parser.ParseFile(l.positions, name, text, parser.ParseComments)
		if err != nil {
			return err
		}
		if files = append(files, f); !isTest {
			l.files = append(l.files, l.add(&page{Kind: source, Source: name, File: "source-" + strings.ReplaceAll(name, "/", "-") + ".html", Title: name, Companion: l.page}))
		}
	}
	l.docs, err = doc.NewFromFiles(l.positions, files, "krylov/"+l.page.Source)
	return err
}

// list puts the declarations in the order of go doc, and makes their names known to all pages.
func (l *library) list() {
	values := func(minor bool, groups ...[]*doc.Value) {
		for _, v := range slices.Concat(groups...) {
			l.entries = append(l.entries, entry{v.Names, strings.Join(v.Names, ", "), minor, v.Doc, v.Decl, nil})
		}
	}
	functions := func(minor bool, prefix string, all []*doc.Func) {
		for _, f := range all {
			l.entries = append(l.entries, entry{[]string{prefix + f.Name}, prefix + f.Name, minor, f.Doc, f.Decl, f.Examples})
		}
	}
	values(false, l.docs.Consts, l.docs.Vars)
	functions(false, "", l.docs.Funcs)
	for _, t := range l.docs.Types {
		l.entries = append(l.entries, entry{[]string{t.Name}, t.Name, false, t.Doc, t.Decl, t.Examples})
		values(true, t.Consts, t.Vars)
		functions(true, "", t.Funcs)
		functions(true, t.Name+".", t.Methods)
	}
	for _, e := range l.entries {
		for _, id := range e.IDs {
			l.symbols[l.docs.Name+"."+id] = l.page.Address() + "#" + id
		}
		if !e.Minor || !strings.Contains(e.Title, ".") {
			l.page.Contents = append(l.page.Contents, heading{e.IDs[0], template.HTML(html.EscapeString(e.Title)), e.Minor})
		}
	}
}

var (
	fileName = regexp.MustCompile(`\b[a-z]+\.go\b`)
	// subscript finds the j of Q_j and the j+1 of Q_{j+1}, and passes over tags.
	subscript = regexp.MustCompile(`<[^>]*>|_(\{[^{}<]+\}|[a-z0-9]{1,2}\b)`)
)

// comment sets a doc comment, with links to the names and files that it mentions.
func (l *library) comment(text string) template.HTML {
	p := l.docs.Printer()
	p.HeadingLevel = 2
	p.DocLinkURL = func(link *comment.DocLink) string {
		name := strings.TrimPrefix(link.Recv+"."+link.Name, ".")
		switch {
		case link.ImportPath != "" && !strings.HasPrefix(link.ImportPath, "krylov/"):
			return link.DefaultURL("https://pkg.go.dev")
		case link.ImportPath != "":
			return l.symbols[path.Base(link.ImportPath)+"."+name]
		}
		return l.symbols[l.docs.Name+"."+name]
	}
	markup := subscript.ReplaceAllStringFunc(string(p.HTML(l.docs.Parser().Parse(text))), func(found string) string {
		if found[0] == '<' {
			return found
		}
		return "<sub>" + strings.Trim(found, "_{}") + "</sub>"
	})
	return template.HTML(fileName.ReplaceAllStringFunc(markup, func(name string) string {
		if file := l.bySource[l.page.Source+"/"+name]; file != nil {
			return fmt.Sprintf(`<a href="%s">%s</a>`, file.Address(), name)
		}
		return name
	}))
}

func (l *library) writeReference() error {
	type shown struct {
		entry
		Code, Comment template.HTML
		Examples      []template.HTML
		Source        string
	}
	var entries []shown
	for _, e := range l.entries {
		var code bytes.Buffer
		if err := format.Node(&code, l.positions, e.decl); err != nil {
			return err
		}
		at := l.positions.Position(e.decl.Pos())
		s := shown{e, l.highlight(code.String(), nil), l.comment(e.comment), nil, fmt.Sprint(l.bySource[at.Filename].Address(), "#L", at.Line)}
		for _, example := range e.examples {
			code.Reset()
			if err := format.Node(&code, l.positions, &printer.CommentedNode{Node: example.Code, Comments: example.Comments}); err != nil {
				return err
			}
			body := strings.ReplaceAll(strings.Trim(code.String(), "{}"), "\n\t", "\n")
			s.Examples = append(s.Examples, l.highlight(strings.TrimSpace(body), nil))
		}
		entries = append(entries, s)
	}
	return l.page.fill("reference.html", map[string]any{"Page": l.page, "Comment": l.comment(l.docs.Doc), "Entries": entries, "Files": l.files})
}

func (l *library) writeSources() error {
	for _, p := range l.files {
		text, err := fs.ReadFile(l.course, p.Source)
		if err != nil {
			return err
		}
		listing := parse(l.highlight(string(text), l.types.inFile(p.Source)))[0]
		numberLines(listing.FirstChild)
		if err := p.fill("source.html", map[string]any{"Page": p, "Code": outer(listing)}); err != nil {
			return err
		}
	}
	return nil
}
