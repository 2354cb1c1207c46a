//go:build linux

package e2e

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
	kit "krylov/internal/test/testkit"
)

// press clicks the extension's button that has this text.
func (b *browser) press(text string) {
	b.await(fmt.Sprintf("([...document.querySelectorAll('.krylov-button')].find(b => b.textContent == %q).click(), 1)", text))
}

// warns waits until a banner with this text can be seen, at least behind a dialog.
func (b *browser) warns(text string) {
	b.await(fmt.Sprintf(`[...document.querySelectorAll(".krylov-banner span")].some(span => {
		const box = span.getBoundingClientRect(), there = document.elementsFromPoint(box.x + 5, box.bottom - 3)
		return span.textContent.includes(%q) && there.find(e => !e.closest(".jp-Dialog")) == span
	})`, text))
}

// downloadWork returns the path of the zip. It does not wait for the checks.
func (b *browser) downloadWork() string {
	dir := b.t.TempDir()
	_, err := chromedp.CallBrowser(b.ctx, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: dir})
	kit.Must(b.t, err)
	b.press("Download my work")
	for range 600 {
		if _, err = os.Stat(filepath.Join(dir, "my-work.zip")); err == nil {
			break
		}
		b.call(`(button => button && !button.previousSibling.textContent && !button.pressed && (button.pressed = !button.click()))(
			document.querySelector("dialog footer button"))`)
		time.Sleep(100 * time.Millisecond)
	}
	kit.Must(b.t, err)
	b.call(`document.querySelector("dialog")?.close()`)
	return filepath.Join(dir, "my-work.zip")
}

// staysOn fails the test if the page ever asks another host for anything.
func (b *browser) staysOn(h *host) {
	var mu sync.Mutex
	var own, foreign []string
	kit.Must(b.t, chromedp.Listen(b.ctx, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		if e, ok := event.(*network.EventRequestWillBeSent); ok && strings.HasPrefix(e.Request.URL, h.url) {
			own = append(own, e.Request.URL)
		} else if ok && strings.HasPrefix(e.Request.URL, "http") && !strings.HasSuffix(e.Request.URL, "/favicon.ico") {
			foreign = append(foreign, e.Request.URL)
		}
	}))
	b.t.Cleanup(func() {
		mu.Lock()
		defer mu.Unlock()
		if len(own) == 0 || foreign != nil {
			b.t.Errorf("%d requests went to the site, and these elsewhere: %q", len(own), foreign)
		}
	})
}

// firstMaster returns the first sheet, and the points that its tests give.
func firstMaster(t *testing.T) (s *sheet.Sheet, points float64) {
	sheets, err := sheet.Load(filepath.Join(kit.Root(t), "solutions"), "00")
	kit.Must(t, err)
	for _, e := range sheets[0].Exercises {
		if !e.Manual {
			points += e.Points
		}
	}
	return sheets[0], points
}

// fillIn puts the model's coded answers into the open sheet.
func (b *browser) fillIn(s *sheet.Sheet) {
	for i, c := range s.Master.Cells {
		if sheet.IsAnswer(c) && c.Type == notebook.Code {
			b.call(fmt.Sprintf("%s.model.cells.get(%d).sharedModel.setSource(%s)", panel, i, quoted(c.Source)))
		}
	}
}

func wantScore(t *testing.T, zip string, points float64) {
	out := filepath.Join(t.TempDir(), "graded")
	kit.Output(t, binary(t), "grade", zip, "--out", out, "--solutions", filepath.Join(kit.Root(t), "solutions"))
	rows, err := csv.NewReader(strings.NewReader(kit.Read(t, filepath.Join(out, "grades.csv")))).ReadAll()
	if err != nil || len(rows) != 2 || rows[1][slices.Index(rows[0], "score")] != fmt.Sprint(points) {
		t.Fatalf("want one paper with %g points, got %q, %v", points, rows, err)
	}
}

// goesOnInAnotherTab edits the open notebook in a second tab, and then in the first again. Neither edit may be lost.
func goesOnInAnotherTab(b *browser, url string) {
	other := b.newTab()
	other.open(url)
	const imports = panel + ".model.cells.get(1).sharedModel"
	other.call(imports + ".updateSource(0, 0, '// there\\n')")
	b.await(imports + ".source.startsWith('// there')")
	b.call(imports + ".updateSource(0, 0, '// here\\n')")
	other.await(imports + ".source.startsWith('// here\\n// there')")
}

func TestAStudentsWeekOnTheSite(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	b.staysOn(h)
	master, points := firstMaster(t)
	lesson, exercises := "notebooks/"+master.Name+".ipynb", "exercises/"+master.Name+".ipynb"

	// A stored player works at once, and only reading a lesson saves no copy of it.
	b.open(h.live("notebooks/05b-shifts-in-practice.ipynb"))
	cell := b.visit("viz.Play(")
	picture, slider := cell+".node.querySelector('.jp-OutputArea img')", cell+".node.querySelector('input[type=range]')"
	b.await(slider + ".checkVisibility()")
	before := b.await(picture + ".src")
	b.call(fmt.Sprintf("(s => { s.value = s.value == s.min ? s.max : s.min; s.dispatchEvent(new Event('input')) })(%s)", slider))
	b.await(fmt.Sprintf("%s.src != %q", picture, before))
	b.screenshot("player")
	b.press("Download my work")
	b.await("document.body.innerText.includes('not changed any file')")

	// A lesson and its sheet have one name, but a kernel each.
	kernelOf := func(path string) string {
		b.call(fmt.Sprintf("jupyterapp.commands.execute('docmanager:open', {path: %q}).then(() => 1)", path))
		return b.await(fmt.Sprintf("%s.context.path == %q && %[1]s.sessionContext.session.kernel.status == 'idle' && %[1]s.sessionContext.session.kernel.id", panel, path))
	}
	if kernelOf(lesson) == kernelOf(exercises) {
		t.Error("the lesson and the sheet share a kernel")
	}
	b.fillIn(master)
	b.runAll()
	b.await("!" + panel + ".model.dirty")
	b.screenshot("solved")
	goesOnInAnotherTab(b, h.live(exercises))

	// A tab says what it holds, the file list follows it, and a link opens nothing but its own notebook.
	b.await(fmt.Sprintf(`[...document.querySelectorAll("#jp-main-dock-panel .lm-TabBar-tabLabel")].map(e => e.textContent).join().includes("Lesson %s,Sheet %[1]s")`, master.Name))
	b.await(`document.querySelector(".jp-BreadCrumbs").textContent.includes("exercises")`)
	b.await("!" + panel + ".model.dirty")
	b.open(b.await("location.href"))
	b.wants(`[...jupyterapp.shell.widgets("main")].flatMap(w => w.context?.path ?? [])`, `["`+exercises+`"]`)
	b.wants(`[...jupyterapp.serviceManager.sessions.running()].length`, "1")
	wantScore(t, b.downloadWork(), points)
}

func TestTheSiteWhenThingsFail(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	master, points := firstMaster(t)
	const kernel = "run/extensions/krylov/kernel.bin"

	// The storage is full, and the kernel cannot be fetched.
	h.replace(kernel, "")
	b.open(h.live("exercises/" + master.Name + ".ipynb"))
	b.call(`IDBObjectStore.prototype.put = () => { throw new DOMException("The quota is exceeded.", "QuotaExceededError") }, 1`)
	b.fillIn(master)
	b.warns("are not saved")
	b.screenshot("full")
	wantScore(t, b.downloadWork(), points)
	b.call("window.kernel = " + panel + ".sessionContext.session.kernel, 1")
	kit.Contains(t, shown(b.execute("6 * 7", "")), "The kernel could not be loaded (the site answers 404)")
	b.wants(`jupyterapp.commands.execute("apputils:display-notifications").then(() => new Promise(done => setTimeout(done, 1000))).then(() =>
		[...document.querySelectorAll(".jp-Notification-List-Item")].filter(e => e.innerText.includes("kernel")).length)`, "1")
	h.restore(kernel)
	kit.Contains(t, shown(b.execute("6 * 7", "")), "42")

	// There is no storage at all.
	b.call(panel + ".model.dirty = false") // or the browser would ask before leaving
	b.beforeEachPage(`for (const name of ["indexedDB", "localStorage"])
		Object.defineProperty(window, name, {get() { throw new DOMException("Access is denied.", "SecurityError") }})`)
	b.open(h.live("exercises/" + master.Name + ".ipynb"))
	b.warns("store nothing")
	b.fillIn(master)
	b.await("!" + panel + ".model.dirty")
	b.screenshot("no-storage")
	wantScore(t, b.downloadWork(), points)
}
