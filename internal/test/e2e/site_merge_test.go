//go:build linux

package e2e

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
	kit "krylov/internal/test/testkit"
)

var weeks = flag.Uint64("weeks", 2, "how many seeded weeks of a student to try")

// week is a student who does things at random. Each text that they type is a word of its own.
type week struct {
	*rand.Rand
	t    *testing.T
	host *host
	tabs []*browser
	// saved holds all words, and wanted those that the student has not knowingly removed.
	saved, wanted []string
	downloads     []string
	editions      int
}

var word = regexp.MustCompile(`word\d+x`)

func pick[T any](r *rand.Rand, list ...T) T { return list[r.IntN(len(list))] }

func (w *week) giveUp(text string) {
	w.wanted = slices.DeleteFunc(w.wanted, func(wanted string) bool { return slices.Contains(word.FindAllString(text, -1), wanted) })
}

func (w *week) newWord() string {
	text := fmt.Sprintf("word%dx", len(w.saved))
	w.saved, w.wanted = append(w.saved, text), append(w.wanted, text)
	return text
}

const ownCells = panel + ".model.sharedModel.cells.filter(c => c.getMetadata().nbgrader?.solution || !c.getMetadata().nbgrader && c.cell_type != 'raw')"

// edit does not wait for the saving.
func (w *week) edit(b *browser, n int) {
	cell, text := fmt.Sprintf("(cells => cells[%d %% cells.length])(%s)", n, ownCells), "// "+w.newWord()+"\n"
	switch w.IntN(5) {
	case 0, 1:
		b.call(cell + ".updateSource(0, 0, " + quoted(text) + ")")
	case 2, 3:
		w.giveUp(b.call("(c => [c.source, c.setSource(" + quoted(text) + ")])(" + cell + ")"))
	default:
		b.call(fmt.Sprintf("void %s.model.sharedModel.insertCell(%d, {cell_type: %q, source: %s})", panel, w.IntN(12), pick(w.Rand, "code", "markdown"), quoted(text)))
	}
}

func (w *week) act(b *browser) (did string) {
	other := "exercises/" + pick(w.Rand, "02-lanczos (new).ipynb", "mine.ipynb")
	switch did = pick(w.Rand, "edit", "edit", "edit in both", "edit in both", "run", "delete a cell", "move a cell", "choose", "reload",
		"download", "drop", "drop", "copy", "rename", "rename back", "delete", "republish"); did {
	case "edit":
		w.edit(b, w.IntN(9))
	case "edit in both":
		w.edit(w.tabs[0], w.IntN(2))
		w.edit(w.tabs[1], w.IntN(2))
	case "run":
		w.edit(w.tabs[w.IntN(2)], w.IntN(9))
		b.call("jupyterapp.commands.execute('notebook:run-all-cells')")
	case "delete a cell":
		w.giveUp(b.call(`(nb => (at => at < 0 || [nb.cells[at].source, nb.deleteCell(at)])(nb.cells.findIndex(c => !c.getMetadata().nbgrader)))(` + panel + ".model.sharedModel)"))
	case "move a cell":
		b.call(fmt.Sprintf("%s.model.sharedModel.moveCell(%d, %d)", panel, w.IntN(12), w.IntN(12)))
		w.edit(w.tabs[w.IntN(2)], w.IntN(9))
	case "choose":
		w.giveUp(b.call(fmt.Sprintf(`new Promise(done => setTimeout(done, 300)).then(() => (sides => sides.length && [sides[1 - %d].innerText, sides[%[1]d].lastChild.click()])(
			%s.node.querySelectorAll(".krylov-sides > div")))`, w.IntN(2), panel)))
	case "reload":
		b.open(w.host.live(sheet2))
	case "download":
		w.edit(b, w.IntN(9))
		w.downloads = append(w.downloads, b.downloadWork())
	case "drop":
		zip := pick(w.Rand, w.downloads...)
		b.drop(pick(w.Rand, zip, unzipped(w.t, zip), filepath.Join(unzipped(w.t, zip), "exercises")))
	case "copy":
		b.call(fmt.Sprintf("%s.copy(%q, 'exercises').then(file => %[1]s.rename(file.path, %[3]q))", contents, sheet2, other))
	case "rename":
		b.call(fmt.Sprintf("%s.rename(%q, %q)", contents, sheet2, other))
	case "rename back":
		b.call(fmt.Sprintf("%s.get(%q).then(() => %[1]s.rename(%[2]q, %q), () => {})", contents, other, sheet2))
	case "delete":
		path := pick(w.Rand, sheet2, other)
		w.giveUp(b.call(fmt.Sprintf("%s.get(%q, {content: true}).then(file => jupyterapp.commands.execute('docmanager:delete-file', {path: file.path}).then(() => file.content), () => {})", contents, path)))
	case "republish":
		w.editions++
		id := pick(w.Rand, "lanczos-step", "lanczos-residuals", "early-ghost-task", "imports")
		w.host.republish(w.t, fmt.Sprint("edition", w.editions), func(nb *notebook.Notebook) {
			nb.Cells[cellIn(nb, id)].Source += fmt.Sprint("\n// edition ", w.editions)
			nb.Cells = nb.Cells[:len(nb.Cells)-3*w.IntN(2)]
		})
		b.openAlone(sheet2)
	}
	return did
}

// settle waits until the tabs show what is stored, with the sheet open in each.
func (w *week) settle() {
	for _, b := range w.tabs {
		b.saves()
	}
	for _, b := range w.tabs {
		if b.call(panel+"?.context?.path") != quoted(sheet2) {
			b.openAlone(sheet2)
		}
	}
	const texts = ".cells.map(c => [c.source].flat().join(''))"
	for _, b := range w.tabs {
		b.await(fmt.Sprintf(`(jupyterapp.serviceManager.contents._defaultDrive.storage.then(s => s.getItem(%q)).then(file =>
			window.same = !%s.model.dirty && (!file || JSON.stringify(file.content%s) == JSON.stringify(%[2]s.model.toJSON()%s))), window.same)`, sheet2, panel, texts))
		b.call("delete window.same")
		b.wants(`document.querySelector(".jp-Dialog")?.innerText`, "null")
	}
}

func TestNoSequenceOfActsLosesAnAnswer(t *testing.T) {
	t.Parallel()
	for seed := range *weeks {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			first := newBrowser(t)
			w := &week{Rand: rand.New(rand.NewPCG(seed, 0)), t: t, host: newHost(t), tabs: []*browser{first, first.newTab()}}
			for _, b := range w.tabs {
				b.open(w.host.live(sheet2))
			}
			first.answer("lanczos-step", w.newWord())
			w.downloads = []string{first.downloadWork()}
			var acts []string
			defer func() { t.Log(strings.Join(acts, ", ")) }()
			for range 40 {
				w.settle()
				acts = append(acts, w.act(pick(w.Rand, w.tabs...)))
				w.settle()
				files, earlier := first.storedText()
				for _, text := range w.saved {
					if !strings.Contains(files, text) && (slices.Contains(w.wanted, text) || !strings.Contains(earlier, text)) {
						t.Fatalf("%s is gone (wanted: %v, among the earlier versions: %v)", text, slices.Contains(w.wanted, text), strings.Contains(earlier, text))
					}
				}
			}
		})
	}
}

// disturbed returns a copy of a notebook with cells edited, added, removed and moved.
func disturbed(t *testing.T, r *rand.Rand, data []byte, mark string) (nb *notebook.Notebook, added []string) {
	nb, err := notebook.Parse(data)
	kit.Must(t, err)
	for n := range r.IntN(12) {
		at, text := r.IntN(len(nb.Cells)), fmt.Sprintf("\n// %s%dx", mark, n)
		switch c := nb.Cells[at]; r.IntN(8) {
		case 0:
			nb.Cells = slices.Delete(nb.Cells, at, at+1)
		case 1:
			nb.Cells = slices.Insert(slices.Delete(nb.Cells, at, at+1), r.IntN(len(nb.Cells)-1), c)
		case 2:
			nb.Cells = slices.Insert(nb.Cells, at, newCell(t, pick(r, notebook.Code, notebook.Markdown), fmt.Sprint("new", n), text))
		case 3:
			nb.Cells = slices.Insert(nb.Cells, at+r.IntN(2), c.WithID(fmt.Sprint(mark, n)))
		case 4:
			nb.Cells[at] = c.WithID(fmt.Sprint(mark, n))
		default:
			c.Source += text
		}
	}
	for _, c := range nb.Cells {
		added = append(added, regexp.MustCompile(mark+`\d+x`).FindAllString(c.Source, -1)...)
	}
	return nb, added
}

func TestTheCommandAndTheSiteCorrectAlike(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	b.do(chromedp.Navigate(h.url + "index.html"))
	text := func(nb *notebook.Notebook) string {
		data, err := nb.Bytes()
		kit.Must(t, err)
		return string(data)
	}
	sheets := notebooksIn(t, "exercises")
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 1))
		blank := []byte(kit.Read(t, pick(r, sheets...)))
		mine, typed := disturbed(t, r, blank, "mine")
		corrected, corrections := disturbed(t, r, blank, "theirs")
		sheet.Reseal(corrected)
		merged, changes := sheet.Update(mine, corrected)
		kit.Contains(t, text(merged), typed...)
		kit.Contains(t, text(merged)+fmt.Sprint(changes), corrections...)

		inBrowser, err := notebook.Parse([]byte(b.call(fmt.Sprintf(`Promise.all([import("krylov/work/merge.js"), import("krylov/work/notebook.js")]).then(
			([{mergeCorrection}, {parse}]) => mergeCorrection(parse(%s), parse(%s)))`, text(mine), text(corrected)))))
		kit.Must(t, err)
		var listed []sheet.Change
		data, _ := json.Marshal(inBrowser.Metadata["krylov_changes"])
		kit.Must(t, json.Unmarshal(data, &listed))
		delete(inBrowser.Metadata, "krylov_changes")
		same := func(a, b sheet.Change) bool { a.Rival = b.Rival; return a == b }
		if text(inBrowser) != text(merged) || !slices.EqualFunc(listed, changes, same) {
			t.Fatalf("seed %d: the browser gives %v\n%s\nand the command %v\n%s", seed, listed, text(inBrowser), changes, text(merged))
		}
	}
}

func TestEarlierVersionsKeepToTheirBudget(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	b.do(chromedp.Navigate(h.url + "index.html"))
	b.wants(`import("krylov/work/history.js").then(async ({History}) => {
		const items = new Map(), store = {setItem: (k, v) => items.set(k, v), removeItem: k => items.delete(k), keys: () => [...items.keys()]}
		const file = source => ({type: "notebook", format: "json", content: {nbformat: 4, cells: [{id: "a", cell_type: "code", source}]}})
		const history = new History(store, 3000)
		let now = 0
		Date.now = () => now += 1000
		await history.keep("a", file("typing"), file("typing on"), "")
		const forTyping = items.size
		await history.keep("a", file("a whole answer ".repeat(40)), file(""), "")
		for (let i = 0; i < 200; i++) await history.keep("a", file("slip " + i + "#"), file("slip " + i), "")
		const left = await history.list(), bytes = [...items.values()].reduce((sum, v) => sum + v.length, 0)
		return [forTyping, bytes > 2800 && bytes <= 3000, left.at(-1).excerpt.startsWith("a whole answer"), left[0].excerpt]
	})`, `[0,true,true,"#"]`)
}
