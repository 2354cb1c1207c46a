//go:build linux

package e2e

// This file holds what a student and an instructor do to work that is kept in a browser.

import (
	"archive/zip"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
	kit "krylov/internal/test/testkit"
)

const (
	sheet2   = "exercises/02-lanczos.ipynb"
	contents = "jupyterapp.serviceManager.contents"
	// The work's own modules, as a page of JupyterLite finds them.
	modules = "../extensions/krylov/work/"
)

// wants evaluates an expression once, and compares its JSON.
func (b *browser) wants(expression, want string) {
	b.t.Helper()
	if got := b.call(expression); got != want {
		b.t.Errorf("%s is %s, want %s", expression, got, want)
	}
}

func cellOf(id string) string {
	return fmt.Sprintf("%s.model.sharedModel.cells.find(c => c.id == %q)", panel, id)
}

// answer puts texts into cells, each after its id, and waits until they are saved.
func (b *browser) answer(idsAndTexts ...string) {
	for pair := range slices.Chunk(idsAndTexts, 2) {
		b.call(cellOf(pair[0]) + ".setSource(" + quoted(pair[1]) + ")")
	}
	b.saves()
}

func (b *browser) saves() {
	b.await(`[...jupyterapp.shell.widgets("main")].every(w => !w.context?.model.dirty)`)
}

// shows waits until the cells have these texts, each after its id.
func (b *browser) shows(idsAndTexts ...string) {
	b.t.Helper()
	for pair := range slices.Chunk(idsAndTexts, 2) {
		b.await(cellOf(pair[0]) + ".source == " + quoted(pair[1]))
	}
}

func (b *browser) asksNothing() {
	b.t.Helper()
	b.wants(`[...document.querySelectorAll(".jp-Dialog, .krylov-sides")].map(e => e.innerText)`, "[]")
}

// dialogSays waits for our dialog to have these texts.
func (b *browser) dialogSays(texts ...string) {
	b.t.Helper()
	for _, text := range texts {
		b.await(`document.querySelector("dialog").innerText.includes(` + quoted(text) + ")")
	}
}

// drop drags files or folders onto the file list, and returns what the page says of them.
func (b *browser) drop(paths ...string) string {
	for _, kind := range []string{"dragEnter", "dragOver", "drop"} {
		_, err := chromedp.Call(b.ctx, input.DispatchDragEvent, input.DispatchDragEventParams{Type: input.DispatchDragEventType(kind), X: 150, Y: 900,
			Data: &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}})
		kit.Must(b.t, err)
	}
	said := b.await(`document.querySelector("dialog").innerText`)
	b.press("Close")
	return said
}

// unzipped unpacks a zip as a double click does, and returns the folder.
func unzipped(t testing.TB, path string) string {
	files, err := zip.OpenReader(path)
	kit.Must(t, err)
	defer func() { kit.Must(t, files.Close()) }()
	dir := filepath.Join(t.TempDir(), "my-work")
	kit.Must(t, os.CopyFS(dir, files))
	return dir
}

func cellIn(nb *notebook.Notebook, id string) int {
	return slices.IndexFunc(nb.Cells, func(c *notebook.Cell) bool { return c.ID() == id })
}

func newCell(t testing.TB, kind, id, source string) *notebook.Cell {
	c, err := notebook.ParseCell(notebook.Object{"cell_type": kind, "id": id, "source": source})
	kit.Must(t, err)
	return c
}

// republish gives the host another version of the site's sheet 2.
func (h *host) republish(t testing.TB, version string, correct func(*notebook.Notebook)) {
	nb, err := notebook.Read(filepath.Join(builtSite(t), "run/files", sheet2))
	kit.Must(t, err)
	versions := kit.Read(t, filepath.Join(builtSite(t), "run/versions.json"))
	origin := nb.Metadata["krylov_site"].(notebook.Object)
	h.replace("run/versions.json", strings.Replace(versions, notebook.Text(origin["version"]), version, 1))
	origin["version"] = version
	correct(nb)
	sheet.Reseal(nb)
	data, err := nb.Bytes()
	kit.Must(t, err)
	h.replace("run/files/"+sheet2, string(data))
}

// storedText returns the texts of all files, and of all their earlier versions, as the browser has them stored.
func (b *browser) storedText() (files, earlier string) {
	var texts [2]string
	kit.Must(b.t, json.Unmarshal([]byte(b.call(`(async () => {
		const {inflateSync, strFromU8} = await import("`+modules+`libraries.js"), done = request => new Promise(resolve => request.onsuccess = () => resolve(request.result))
		const read = async (suffix, store) => {
			const name = "JupyterLite Storage - " + new URL("..", location).pathname + suffix
			if (!(await indexedDB.databases()).some(database => database.name == name)) return []
			const database = await done(indexedDB.open(name))
			return done(database.transaction(store).objectStore(store).getAll()).finally(() => database.close())
		}
		const files = (await read("", "files")).map(file => file.format == "base64" ? atob(file.content) : JSON.stringify(file.content?.cells ?? file.content))
		return [files.join(), (await read(" - earlier versions", "versions")).map(packed => strFromU8(inflateSync(packed))).join()]
	})()`)), &texts))
	return texts[0], texts[1]
}
