//go:build linux

package e2e

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"krylov/internal/base/notebook"
	kit "krylov/internal/test/testkit"
)

func (b *browser) pressShiftEnter() {
	b.do(chromedp.KeyEvent(kb.Enter, chromedp.KeyModifiers(chromedp.ModifierShift)))
}

func TestTwoTabsAreMerged(t *testing.T) {
	t.Parallel()
	h, a := newHost(t), newBrowser(t)
	b := a.newTab()
	a.open(h.live(sheet2))
	b.open(h.live(sheet2))
	a.call("navigator.storage.persist = async () => window.asked = true, 1")

	// One tab runs for long, and the other answers meanwhile.
	a.retype(a.visit("func lanczosStep"), "for i := 0; i >= 0; i |= 1 {}")
	a.await(panel + ".sessionContext.session.kernel.status == 'busy' && window.asked")
	b.answer("early-ghost", "// from B")
	a.shows("early-ghost", "// from B")
	a.call("jupyterapp.commands.execute('notebook:interrupt-kernel')")
	b.await(cellOf("lanczos-step") + ".outputs[0].output_type == 'error'")
	a.pressShiftEnter()
	a.saves()
	for _, tab := range []*browser{a, b} {
		tab.shows("early-ghost", "// from B")
		tab.asksNothing()
	}

	// Both edit one cell at once. No key that is pressed by habit chooses between them.
	a.call(cellOf("own-lanczos") + `.setSource("// <b>one</b>")`)
	b.call(cellOf("own-lanczos") + `.setSource("// two")`)
	const sides = `(text => text.includes("// <b>one</b>") && text.includes("// two"))(document.querySelector(".krylov-sides").innerText)`
	a.await(sides)
	b.await(sides)
	a.pressShiftEnter()
	a.saves()
	a.open(h.live(sheet2))
	a.await(sides)
	a.screenshot("two-versions")
	first := a.await(cellOf("own-lanczos") + ".source")
	a.press("Keep the second")
	b.await(`!document.querySelector(".krylov-sides") && ` + cellOf("own-lanczos") + ".source != " + quoted(first))

	// The other can be had back, as can a deleted sheet.
	b.press("Earlier versions")
	b.dialogSays("2.5 Your own Lanczos", first)
	b.screenshot("earlier")
	if barriers := b.barriersIn("dialog"); barriers != "" {
		t.Error(barriers)
	}
	b.press("Put this back")
	a.shows("own-lanczos", first)
	b.do(chromedp.Navigate("about:blank"))
	a.call(fmt.Sprintf("jupyterapp.commands.execute('docmanager:delete-file', {path: %q})", sheet2))
	a.openAlone(sheet2)
	a.await(cellOf("early-ghost") + ".source.includes('not attempted')")
	a.press("Earlier versions")
	a.press("Put all of these back")
	a.shows("own-lanczos", first, "early-ghost", "// from B")
}

func TestRenamingAndClosingAskNothing(t *testing.T) {
	t.Parallel()
	h, a := newHost(t), newBrowser(t)
	b := a.newTab()
	a.open(h.live(sheet2))
	b.open(h.live(sheet2))
	a.wants(contents+".listCheckpoints('"+sheet2+"')", "[]")

	// The cursor stays where it was while another tab edits its cell.
	a.retype(a.visit("func earlyGhost"), "// early 😀 one")
	cell := a.visit("// early")
	a.await("(" + cell + ".editor.focus(), " + cell + ".editor.hasFocus())")
	a.do(chromedp.KeyEvent(kb.End))
	b.shows("early-ghost", "// early 😀 one")
	b.answer("early-ghost", "// early 😁 one")
	a.shows("early-ghost", "// early 😁 one")
	a.do(chromedp.KeyEvent("!"))
	b.shows("early-ghost", "// early 😁 one!")

	// A copy is edited, and renamed to the open sheet.
	copied := a.call(contents + ".copy('" + sheet2 + "', 'exercises').then(file => jupyterapp.commands.execute('docmanager:open', {path: file.path})).then(w => w.context.path)")
	a.await(panel + ".context.isReady && " + panel + ".context.path == " + copied)
	a.answer("early-ghost", "// in the copy")
	a.call(contents + ".rename(" + copied + ", '" + sheet2 + "')")
	a.await(`[...jupyterapp.shell.widgets("main")].filter(w => w.context).length == 1`)
	b.shows("early-ghost", "// in the copy")
	b.asksNothing()

	// The other tab follows a new name, and closes straight after typing.
	a.call(contents + ".rename('" + sheet2 + "', 'exercises/mine.ipynb')")
	b.await(panel + ".context.path == 'exercises/mine.ipynb'")
	b.call(cellOf("early-ghost") + ".setSource('// last'), " + panel + ".close()")
	b.await(`![...jupyterapp.shell.widgets("main")].some(w => w.context)`)
	a.shows("early-ghost", "// last")
	b.asksNothing()
}

func TestWorkGoesOnElsewhere(t *testing.T) {
	t.Parallel()
	h, home, away := newHost(t), newBrowser(t), newBrowser(t)
	home.open(h.live(sheet2))
	home.answer("lanczos-step", "// first", "simple-ritz-values", "A proof, with θ.")
	home.call(contents + `.save("exercises/own.mtx", {type: "file", format: "text", content: "mine"})`)
	home.call(contents + `.newUntitled({type: "notebook"}).then(file => ` + contents + `.save(file.path, {...file, content: {...file.content,
		cells: [{cell_type: "markdown", id: "n", source: "my notes", metadata: {}}]}}))`)
	monday := home.downloadWork()
	folder := unzipped(t, monday)

	// The downloaded sheet is dropped on the open blank one, while the list shows the lessons.
	away.open(h.live(sheet2))
	away.call("jupyterapp.commands.execute('filebrowser:go-to-path', {path: 'notebooks'})")
	loose := kit.Write(t, filepath.Join(t.TempDir(), "02-lanczos (1).ipynb"), kit.Read(t, filepath.Join(folder, sheet2)))
	kit.Contains(t, away.drop(loose), sheet2+": restored")
	away.shows("lanczos-step", "// first")
	away.pressShiftEnter()
	away.pressShiftEnter()
	away.saves()
	kit.Contains(t, away.drop(monday), "exercises/own.mtx: added", "Untitled.ipynb: added", sheet2+": has nothing newer")
	away.wants(contents+".newUntitled({type: 'notebook'}).then(file => file.path)", `"Untitled1.ipynb"`)

	// The old folder, dropped after more answers, takes none of them away.
	away.answer("lanczos-step", "// second", "early-ghost", "// new")
	away.call(contents + `.save("exercises/own.mtx", {type: "file", format: "text", content: "newer"})`)
	kit.Contains(t, away.drop(filepath.Join(folder, "exercises")), sheet2+": has nothing newer", "under File ▸ Earlier versions", "exercises/own (2).mtx: added under this name")
	kit.Contains(t, away.drop(folder), "exercises/own (2).mtx: was here already")
	away.shows("lanczos-step", "// second", "early-ghost", "// new", "simple-ritz-values", "A proof, with θ.")
	away.asksNothing()

	// Back at home, an answer that went on from this one's replaces it. Only one that was edited in both places asks.
	away.answer("simple-ritz-values", "Proved away.")
	tuesday := away.downloadWork()
	home.answer("simple-ritz-values", "Proved at home.", "own-lanczos", "// at home")
	home.do(chromedp.SetUploadFiles(chromedp.CSS("#krylov-restore"), []string{tuesday}))
	home.dialogSays("a cell has two versions")
	home.press("Close")
	home.shows("lanczos-step", "// second", "early-ghost", "// new", "own-lanczos", "// at home")
	home.await(`document.querySelector(".krylov-sides").innerText.includes("Proved away.")`)
	home.press("Keep both")
	home.await(panel + `.model.sharedModel.cells.filter(c => c.cell_type == "markdown" && c.source.startsWith("Proved")).length == 2`)

	// What cannot be read is named, and changes nothing.
	bad := t.TempDir()
	kit.Contains(t, home.drop(kit.Write(t, filepath.Join(bad, "02-lanczos.ipynb"), `{"cells": [`), kit.Write(t, filepath.Join(bad, "my-work.zip"), "PK")),
		"02-lanczos.ipynb: could not be taken in: it is damaged", "my-work.zip: could not be taken in")
	home.shows("own-lanczos", "// at home")

	// A name that is taken by another file is not given away.
	home.wants(contents+`.rename("Untitled.ipynb", "`+sheet2+`").catch(error => error.message)`, `"`+sheet2+` is part of the course: choose another name."`)
	home.wants(contents+`.rename("Untitled.ipynb", "Untitled1.ipynb").catch(error => error.response.status)`, "409")
	home.wants(contents+`.get("notebooks/02-lanczos.ipynb", {content: true}).then(file => file.content.metadata.krylov_site.path)`, `"notebooks/02-lanczos.ipynb"`)
}

func TestACorrectedSheetArrivesWithItsAnswers(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	b.open(h.live(sheet2))
	b.answer("lanczos-step", "// mine", "own-lanczos", "// to an exercise that goes")
	old := b.downloadWork()
	h.republish(t, "later", func(nb *notebook.Notebook) {
		nb.Cells[cellIn(nb, "early-ghost-task")].Source += "\n\nA <i>hint</i>."
		nb.Cells[cellIn(nb, "lanczos-step")].Source += " // new signature"
		nb.Cells = append(nb.Cells[:cellIn(nb, "own-lanczos-task")], newCell(t, notebook.Markdown, "more", "## 2.6 More"))
	})
	b.open(h.live(sheet2))
	b.warns("corrected in 5 cells")
	b.screenshot("corrected")
	b.press("Show what has changed")
	b.dialogSays("2.3 An early ghost", "A <i>hint</i>.", "Your answer stays", "// new signature", "Taken out", "2.6 More")
	b.screenshot("changes")
	b.press("Close")
	b.press("Dismiss")
	b.saves()
	b.open(h.live(sheet2))
	kit.Contains(t, b.drop(old), "has nothing newer")
	b.shows("lanczos-step", "// mine", "own-lanczos", "// to an exercise that goes", "more", "## 2.6 More")
	b.wants(`document.querySelectorAll(".krylov-banner").length`, "0")
	b.wants(contents+`.get("exercises", {content: true}).then(d => d.content.filter(file => file.name.startsWith("02-")).length)`, "1")
}

func TestTheCheckBeforeHandingIn(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	master, err := notebook.Read(filepath.Join(kit.Root(t), "solutions", filepath.Base(sheet2)))
	kit.Must(t, err)
	model := func(id string) string { return master.Cells[cellIn(master, id)].Source }
	b.do(chromedp.EmulateViewport(390, 760))
	b.open(h.live(sheet2))
	b.await(panel + ".node.offsetWidth > 330")
	b.await(`(e => (r => r.right <= innerWidth && document.elementFromPoint(r.x + 5, r.y + 5) == e && document.elementFromPoint(r.right - 5, r.y + 5) == e)(
		e.getBoundingClientRect()))(document.querySelector("#krylov-bar button:last-child"))`)
	b.screenshot("phone")

	// Two answers are right, one runs out of memory, and one needs a helper that stands below its check.
	b.call(panel + `.model.sharedModel.addCell({cell_type: "code", source: "func helper() {}"}), 1`)
	b.answer("lanczos-step", model("lanczos-step"), "lanczos-residuals", model("lanczos-residuals"),
		"early-ghost", strings.Replace(model("early-ghost"), "{\n", "{\n\tfor hoard := [][]byte{}; ; {\n\t\thoard = append(hoard, make([]byte, 1<<26))\n\t}\n", 1),
		"own-lanczos", strings.Replace(model("own-lanczos"), "// BEGIN SOLUTION", "helper()", 1))
	work := b.downloadWork()
	b.press("Download my work")
	b.dialogSays("3 of 12 points for code", "out of memory", "undefined: helper", "would pass, apart from the rest and above the check")
	b.screenshot("preview")
	if barriers := b.barriersIn("dialog"); barriers != "" {
		t.Error(barriers)
	}
	wantScore(t, work, 3)

	front := b.newTab()
	const row = `document.querySelector("#the_progress tbody tr").innerText.replaceAll("\t", "|")`
	front.do(chromedp.Navigate(h.url + "index.html"))
	kit.Contains(t, front.await(row), "02-lanczos|4 of 5|3 of 12|yes")
	kit.Contains(t, front.await(`document.querySelector("#the_progress").innerText`), "You last downloaded your work on")
	b.answer("lanczos-step", "// broken")
	front.do(chromedp.Navigate(h.url + "index.html"))
	kit.Contains(t, front.await(row), "changed since the check|changed since")
}

// iOS does not ask before a page goes, and does not let it finish a saving.
func TestWhatWasTypedLastOutlivesThePage(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	b.open(h.live(sheet2))
	b.answer("early-ghost", "// saved")
	b.call(`IDBDatabase.prototype.transaction = () => ({objectStore: () => ({get: () => ({})})}), BeforeUnloadEvent.prototype.preventDefault = () => {},
		Object.defineProperty(BeforeUnloadEvent.prototype, "returnValue", {set() {}}), 1`)
	b.call(cellOf("lanczos-step") + `.setSource("// the last word")`)
	b.open(h.live(sheet2))
	b.shows("lanczos-step", "// the last word", "early-ghost", "// saved")
	b.await(`!Object.keys(localStorage).some(key => key.includes("unsaved"))`)
}

// The sample is the database of a browser in which a student had worked on the site of format 2.
func TestWorkOfFormat2OpensWhole(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	b.do(chromedp.Navigate(h.url + "index.html"))
	b.call(`new Promise(resolve => {
		const stores = ` + kit.Read(t, "testdata/_format2/browser.json") + `, opening = indexedDB.open("JupyterLite Storage - " + new URL("run/", location).pathname, 5)
		opening.onupgradeneeded = () => Object.entries(stores).forEach(([name, items]) => {
			const store = opening.result.createObjectStore(name)
			for (const key in items) store.put(items[key], key)
		})
		opening.onsuccess = () => resolve(opening.result.close())
	})`)
	b.do(chromedp.Navigate(h.url + "index.html"))
	kit.Contains(t, b.await(`document.querySelector("#the_progress").innerText`), "00-start-here", "02-lanczos (new)")

	b.open(h.live("exercises/00-start-here.ipynb")) // which was uploaded
	b.warns("has been corrected")
	kit.Contains(t, b.await(panel+".model.toString()"), "// uploaded, λ")

	// A lesson had no seal, so it stays as it is until the student says otherwise.
	b.openAlone("notebooks/13-your-own-matrix.ipynb")
	b.warns("has a newer version")
	kit.Contains(t, b.await(panel+".model.toString()"), "// a note in a lesson")
	b.press("Take the new one")
	b.saves()
	b.await(panel + `.model.toString().includes("viz.Explore")`)
	b.press("Earlier versions")
	b.dialogSays("// a note in a lesson")
	b.press("Close")

	// The answers are spread over two copies of a sheet.
	b.openAlone(sheet2)
	b.press("Download my work")
	b.dialogSays("are the same sheet, and only the better one will count")
	b.press("Close")
	b.call(contents + `.rename("exercises/02-lanczos (new).ipynb", "` + sheet2 + `")`)
	b.shows("lanczos-step", "func lanczosStep() {} // first copy, θ", "simple-ritz-values", "A proof, in the first copy.", "early-ghost", "func earlyGhost() {} // second copy")
	b.asksNothing()
	folder := unzipped(t, b.downloadWork())
	names, err := filepath.Glob(filepath.Join(folder, "*", "*"))
	if kit.Must(t, err); len(names) != 4 || !slices.Contains(names, filepath.Join(folder, sheet2)) {
		t.Errorf("the zip has %q", names)
	}
	kit.Contains(t, kit.Read(t, filepath.Join(folder, "exercises/mine.mtx")), "1 1\n7\n")
}
