// Package typeset turns the Markdown of a notebook, with its TeX, into HTML and
// MathML. The result needs no script, font file or network: only the rules in CSS.
package typeset

import (
	"bytes"
	_ "embed"
	"fmt"
	"html"
	"html/template"
	"regexp"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer"
	gmhtml "github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// CSS holds the style rules that the HTML needs.
//
//go:embed typeset.css
var CSS string

// Page sets the text cells of one document, which share the macros that they
// define. Its zero value is safe for a stranger's text: HTML is shown as it was
// typed, and nothing is linked or loaded.
type Page struct {
	// Trusted lets HTML through.
	Trusted bool
	// Picture and Link turn an address as it was written into the one to use. If
	// they are nil or return "", the address is shown as text.
	Picture, Link func(address string) string
	// Code returns the HTML for a fenced block of code, if it is not nil.
	Code func(language, source string) template.HTML
	// Problems lists the formulas that could not be set in full. The page shows their TeX.
	Problems []error

	macros map[string]macro
	// expanded is the work that macros have made, less what the length of the formulas allows.
	expanded int
	numbers  numbering
	depth    int // of LaTeX's environments and commands in the text
}

// Markdown returns the HTML of a text cell.
func (p *Page) Markdown(source string) template.HTML {
	p.lookAhead(source)
	return template.HTML(p.markdown(source))
}

func (p *Page) markdown(source string) string {
	rest, found := lift(source)
	options := []renderer.Option{renderer.WithNodeRenderers(util.Prioritized(nodes{p, found}, 1))}
	if p.Trusted {
		options = append(options, gmhtml.WithUnsafe())
	}
	tables := extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))
	md := goldmark.New(goldmark.WithExtensions(tables, extension.Strikethrough), goldmark.WithRendererOptions(options...))
	if !p.Trusted {
		md.Parser().AddOptions(carefulEmphasis)
	}
	var b bytes.Buffer
	tooDeep := p.depth > 10 || nesting.MatchString(rest)
	if tooDeep || md.Renderer().Render(&b, []byte(rest), md.Parser().Parse(text.NewReader([]byte(rest)))) != nil {
		return "<pre>" + html.EscapeString(source) + "</pre>"
	}
	return found.restore(b.String(), p)
}

// nesting finds quotes, lists and brackets so deep that parsing would be slow.
var nesting = regexp.MustCompile(`(?m)^(?:[ \t]*(?:>|[-+*][ \t]|\d+[.)][ \t])){100}|\[{100}`)

// nodes renders the parts of Markdown through which a text could act on the page.
type nodes struct {
	*Page
	found *lifted
}

func (n nodes) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	whole := func(kind ast.NodeKind, render func(node ast.Node, source []byte) string) {
		r.Register(kind, func(w util.BufWriter, source []byte, node ast.Node, entering bool) (status ast.WalkStatus, err error) {
			if entering {
				_, err = w.WriteString(render(node, source))
			}
			return ast.WalkSkipChildren, err
		})
	}
	r.Register(ast.KindLink, n.link)
	whole(ast.KindImage, n.picture)
	whole(ast.KindAutoLink, n.autoLink)
	if n.Code != nil {
		whole(ast.KindFencedCodeBlock, n.code)
	}
	if !n.Trusted {
		whole(ast.KindRawHTML, rawHTML)
		whole(ast.KindHTMLBlock, htmlBlock)
	}
}

func (n nodes) resolve(with func(string) string, address []byte) (written, used string) {
	written = n.found.source(string(address))
	if with == nil {
		return html.EscapeString(written), ""
	}
	return html.EscapeString(written), html.EscapeString(with(written))
}

func (n nodes) link(w util.BufWriter, _ []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
	written, used := n.resolve(n.Link, node.(*ast.Link).Destination)
	var err error
	switch {
	case used == "" && entering: // a student's [a](b) may be mathematics
		_, err = w.WriteString("[")
	case used == "":
		_, err = fmt.Fprintf(w, "](%s)", written)
	case entering:
		_, err = fmt.Fprintf(w, `<a href="%s">`, used)
	default:
		_, err = w.WriteString("</a>")
	}
	return ast.WalkContinue, err
}

func (n nodes) autoLink(node ast.Node, source []byte) string {
	written, used := n.resolve(n.Link, node.(*ast.AutoLink).URL(source))
	if used == "" {
		return "&lt;" + written + "&gt;"
	}
	return fmt.Sprintf(`<a href="%s">%s</a>`, used, written)
}

func (n nodes) picture(node ast.Node, source []byte) string {
	written, used := n.resolve(n.Picture, node.(*ast.Image).Destination)
	if used == "" {
		return fmt.Sprintf(`<span class="unset">[a picture that is not in the notebook: %.200s]</span>`, written)
	}
	var alt []byte
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		if t, ok := child.(*ast.Text); ok {
			alt = append(alt, t.Value(source)...)
		}
	}
	return fmt.Sprintf(`<img src="%s" alt="%s">`, used, html.EscapeString(string(alt)))
}

func (n nodes) code(node ast.Node, source []byte) string {
	block := node.(*ast.FencedCodeBlock)
	return string(n.Code(string(block.Language(source)), n.found.source(string(block.Lines().Value(source)))))
}

var lineBreak = regexp.MustCompile(`(?i)^<br ?/?>$`)

func rawHTML(node ast.Node, source []byte) string {
	typed := node.(*ast.RawHTML).Segments.Value(source)
	if lineBreak.Match(typed) {
		return "<br>"
	}
	return html.EscapeString(string(typed))
}

func htmlBlock(node ast.Node, source []byte) string {
	block := node.(*ast.HTMLBlock)
	typed := string(block.Lines().Value(source))
	if block.HasClosure() {
		typed += string(block.ClosureLine.Value(source))
	}
	return `<p class="typed">` + html.EscapeString(typed) + "</p>\n"
}
