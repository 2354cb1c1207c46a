package book

// This file gives a page what it needs to run its cells: their names, room to try things, and its scripts.

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"html/template"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"golang.org/x/net/html"

	"krylov/internal/base/notebook"
	"krylov/internal/launch/npm"
)

// cellName is what a reader's edit of a cell is kept under. It outlasts a change of
// the lesson if the cell has an id, as all have since format 4.5.
func (d *document) cellName(c *notebook.Cell) string {
	name := c.ID()
	if name == "" {
		name = fmt.Sprintf("%.4x", sha256.Sum256([]byte(c.Source)))
	}
	for d.cellNames[name] {
		name += "+"
	}
	d.cellNames[name] = true
	return name
}

var tryIt = regexp.MustCompile(`(?i)^try it\b`)

// addTryCells puts an empty cell before each answer under "Try it", or one at the end if there is none.
func addTryCells(body *html.Node) {
	count := 0
	newCell := func() *html.Node {
		count++
		return element("div", "class", "cell", "data-cell", fmt.Sprint("try-", count), "data-try", "", "hidden", "")
	}
	for _, heading := range find(body, "h2", "h3") {
		if !tryIt.MatchString(words(heading)) {
			continue
		}
		before, n := count, nextElement(heading)
		for ; n != nil && !is(n, "h1", "h2", heading.Data); n = nextElement(n) {
			for _, answer := range append(find(n, "details"), n) {
				if is(answer, "details") {
					answer.Parent.InsertBefore(newCell(), answer)
				}
			}
		}
		if count == before {
			heading.Parent.InsertBefore(newCell(), n)
		}
	}
}

// scriptsFolder is where the book has the modules that run its cells.
const scriptsFolder = "book/scripts/"

func (b *book) addScripts() error {
	names, err := fs.Glob(assets, "assets/scripts/*.js")
	for _, name := range names {
		b.files[scriptsFolder+path.Base(name)], _ = assets.ReadFile(name) // it is compiled in
	}
	return err
}

// packageFile returns the address of a file of a pinned package.
func packageFile(name, file string) string {
	for _, p := range npm.Pinned() {
		if p.Name == name {
			return p.Path(file)
		}
	}
	return ""
}

// importMap says where the site has the modules that the scripts import by name.
func importMap() template.HTML {
	imports := map[string]string{"krylov/": "./run/extensions/krylov/"}
	for _, p := range npm.Pinned() {
		imports[p.Name] = "./" + p.Path(p.Files[0])
	}
	text, _ := json.Marshal(map[string]any{"imports": imports}) // strings cannot fail
	return template.HTML(`<script type="importmap">` + string(text) + "</script>")
}

// Runs returns the notebook whose cells the page runs, if it runs any.
func (p *page) Runs() string {
	if p.Kind == sheet || p.Kind == answers || !strings.HasSuffix(p.runs, ".ipynb") {
		return ""
	}
	return p.runs
}
