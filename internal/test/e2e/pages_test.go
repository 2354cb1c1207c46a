//go:build linux

package e2e

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	kit "krylov/internal/test/testkit"
)

// pageCell is a code cell of a page or a slide. As a liveFigure it has all of the cell's text and buttons.
type pageCell struct{ liveFigure }

// cellWith returns the first cell whose code in the lesson holds part.
func (b *browser) cellWith(part string) pageCell {
	b.await("document.querySelector('.tools')")
	id := b.await(fmt.Sprintf("[...document.querySelectorAll('[data-cell]')].find(c => c.querySelector('pre').textContent.includes(%q)).dataset.cell", part))
	return b.cellNamed(id)
}

func (b *browser) cellNamed(id string) pageCell {
	return pageCell{liveFigure{b, fmt.Sprintf("document.querySelector('[data-cell=%q]')", id)}}
}

// click presses one of the cell's own buttons with the mouse.
func (c pageCell) click(label string) {
	c.do(chromedp.MouseClickXY(c.centre(fmt.Sprintf("[...%s.children].find(b => b.textContent == %q && !b.hidden)", c.part(".tools"), label))))
}

// retype replaces the code in the cell's open editor.
func (c pageCell) retype(code string) {
	c.await("(" + c.part(".cm-content") + ".focus(), 1)")
	c.do(chromedp.KeyEvent("a", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	_, err := chromedp.Call(c.ctx, input.InsertText, input.InsertTextParams{Text: code})
	kit.Must(c.t, err)
}

func (c pageCell) runs(code, want string) {
	c.t.Helper()
	c.retype(code)
	c.do(chromedp.KeyEvent(kb.Enter, chromedp.KeyModifiers(chromedp.ModifierShift)))
	c.await(fmt.Sprintf("!%s.matches('.running') && %s.innerText.includes(%q)", c.node, c.part(".outputs"), want))
}

func (c pageCell) is(class string, want bool) {
	c.t.Helper()
	c.await(fmt.Sprintf("%s.matches('.%s') == %t", c.node, class, want))
}

func (b *browser) newTab() *browser {
	ctx, closeTab := chromedp.NewContext(b.ctx)
	b.t.Cleanup(closeTab)
	_, err := chromedp.Call(ctx, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	kit.Must(b.t, err)
	return &browser{b.t, ctx}
}

const lesson5 = "05-implicit-restart.html"

func TestAReaderEditsAndRunsCells(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	b.staysOn(h)
	b.do(chromedp.Navigate(h.url + lesson5))
	first, truncate, unrelated := b.cellWith("tiny.Select()"), b.cellWith("tiny.Truncate()"), b.cellWith("viz.Compare(")

	// The kernel cannot be had at first.
	h.replace("run/extensions/krylov/kernel.bin", "")
	truncate.click("Run")
	truncate.says("Go could not be loaded (the site answers 404)")
	h.restore("run/extensions/krylov/kernel.bin")

	// In a notebook this step can be taken only once, after two other cells.
	truncate.click("Edit")
	for _, k := range []string{"2", "3"} {
		truncate.runs("tiny.Truncate()\nfmt.Sprint(tiny.Q().Cols() * "+k+", \" columns\")", map[string]string{"2": "4 columns", "3": "6 columns"}[k])
	}
	truncate.runs("tiny.H()", "")
	truncate.await(truncate.part("mtable"))
	truncate.runs("x := 2\nx**2", "hint: Go has no operator for powers")
	truncate.retype("tiny")
	b.do(chromedp.KeyEvent(".Trun"))
	b.await("document.querySelector('.cm-tooltip-autocomplete').innerText.trim() == 'Truncate'")
	b.await("(window.opened ??= Date.now()) < Date.now() - 200") // the list takes no key at once
	b.do(chromedp.KeyEvent(kb.Tab), chromedp.KeyEvent(kb.Tab, chromedp.KeyModifiers(chromedp.ModifierShift)))
	truncate.says("func (m *IRA) Truncate()")
	b.do(chromedp.KeyEvent("/"))
	b.await("!document.querySelector('.search').open")
	if barriers := b.barriers(); barriers != "" {
		t.Error(barriers)
	}
	truncate.retype("for {}")
	truncate.click("Run")
	b.await("document.querySelector('.go-status').dataset.state == 'busy'")
	truncate.says("Running cell 6…")
	truncate.click("Stop")
	b.await("document.querySelector('.go-status').dataset.state == 'ready'")
	truncate.click("Reset")
	truncate.says("cosine between ψ(A)b and b⁺: 1.0")
	truncate.is("edited", false)
	truncate.click("Undo reset")
	truncate.says("for {}")
	truncate.click("Reset")

	// Only what needs a changed statement goes stale, until it is run.
	const mine = `top := lecture.Rule(lecture.LargestReal)
D, ones := gallery.Diagonal(gallery.Linspace(1, 20, 10)), lecture.Ones(10)
tiny := lecture.NewIRA(D, ones, lecture.Restart{Keep: 3, Size: 5, Rule: top})
tiny.Select()
"<b>mine</b>"`
	first.click("Edit")
	first.runs(mine, "<b>mine</b>")
	truncate.says("Out of date: a cell above")
	unrelated.is("stale", false)
	truncate.click("Run")
	truncate.says("panic: ") // its two columns no longer fit
	truncate.is("stale", false)
	b.screenshot("edited")

	try := b.cellNamed("try-2")
	try.click("Try it here")
	try.runs("bareIRA(A, b, top, 1, 5, 4).Products()", "17")

	// Another tab has the edits, and this one follows that one's.
	other := b.newTab()
	other.do(chromedp.Navigate(h.url + lesson5))
	there := other.cellWith("<b>mine</b>")
	there.says("Your version")
	there.is("stale", true)
	other.cellNamed("try-2").says("bareIRA(A, b, top, 1, 5, 4)")
	other.cellWith("viz.Compare(").says("Perhaps out of date")
	there.click("Edit")
	there.retype("top := nothing")
	first.says("top := nothing")
	other.cellWith("viz.Compare(").click("Run")
	other.cellWith("viz.Compare(").says("This needs cell 4 above, which fails")

	// The lesson is published again without that cell.
	id := b.await(first.node + ".dataset.cell")
	h.replace(lesson5, strings.Replace(kit.Read(t, filepath.Join(builtSite(t), lesson5)), id, "another", 1))
	other.do(chromedp.Reload())
	kit.Contains(t, other.await("document.querySelector('.orphan').innerText"), "no longer has", "top := nothing")
}

func TestAReaderMovesFiguresAndSharesThem(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	b.staysOn(h)
	const title = "Your error is "
	// The first touch is a drag, which goes on while the kernel loads.
	dragsAtOnce := func(c pageCell) {
		x, y := c.centre(c.part(".krylov-handle"))
		c.do(chromedp.MouseEvent(chromedp.MousePressed, x, y, chromedp.ButtonLeft), chromedp.MouseEvent(chromedp.MouseMoved, x-9, y, chromedp.ButtonLeft))
		c.says(title)
		c.do(chromedp.MouseEvent(chromedp.MouseMoved, x-25, y, chromedp.ButtonLeft), chromedp.MouseEvent(chromedp.MouseReleased, x-25, y, chromedp.ButtonLeft))
		c.await(c.part(".krylov-handle") + ".ariaValueNow < 0.13 && !" + c.part("svg") + ".textContent.includes('is 18 ')")
	}
	for _, page := range []string{"index.html", lesson5} {
		b.do(chromedp.Navigate(h.url + page))
		c := b.cellWith(`c.Points("shifts"`)
		c.await(c.part("img") + ".naturalWidth && " + c.part("img") + ".checkVisibility()")
		dragsAtOnce(c)
	}
	c := b.cellWith(`c.Points("shifts"`)
	c.press("Copy link")
	link, moved := c.await(c.part(".krylov-text")+".textContent"), c.await(c.part(".krylov-handle")+".ariaValueNow")

	// A move takes up an edit above, and keeps the settings.
	above := b.cellWith("seven := ")
	source := above.await(above.part("pre") + ".textContent")
	above.click("Edit")
	above.retype(strings.Replace(source, "return worst", "return 1", 1))
	c.is("stale", true)
	c.pull(6, 0)
	c.says(title + "1 ×")
	c.is("stale", false)

	// A link does not run the reader's edits by itself.
	other := b.newTab()
	other.do(chromedp.Navigate(link))
	there := other.cellWith(`c.Points("shifts"`)
	there.says("not yet at the link's settings")
	there.await("document.querySelector('.go-status').hidden")
	above.click("Reset")
	other.do(chromedp.Reload())
	there.says(title)
	there.await(there.part(".krylov-handle") + ".ariaValueNow == " + moved)
	for _, settings := range []string{`{"shifts":[[1e999,0]],"x":{"a":1}}`, `{"shifts":"<img>"}`, "null", "{"} {
		other.do(chromedp.Navigate(link[:strings.Index(link, "settings=")] + "settings=" + settings))
		other.cellWith(`c.Points("shifts"`).press("Reset")
		there.says(title + "18 ×")
	}
}
