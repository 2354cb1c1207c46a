//go:build linux

package e2e

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	kit "krylov/internal/test/testkit"
)

// newNotebook saves a notebook of these code cells, and opens it alone.
func (b *browser) newNotebook(path, kernel string, sources ...string) {
	var list []map[string]any
	for _, source := range sources {
		list = append(list, map[string]any{"cell_type": "code", "source": source, "metadata": struct{}{}, "outputs": []any{}, "execution_count": nil})
	}
	content, err := json.Marshal(map[string]any{"nbformat": 4, "nbformat_minor": 4, "cells": list,
		"metadata": map[string]any{"kernelspec": map[string]string{"name": kernel, "display_name": kernel}}})
	kit.Must(b.t, err)
	b.call(fmt.Sprintf("jupyterapp.serviceManager.contents.save(%q, {type: 'notebook', format: 'json', content: %s})", path, content))
	b.openAlone(path)
}

func (b *browser) openAlone(path string) {
	b.call(`(async () => {
		await jupyterapp.serviceManager.sessions.shutdownAll()
		for (const open of [...jupyterapp.shell.widgets("main")]) open.dispose()
		window.ran = false
		await jupyterapp.commands.execute("docmanager:open", {path: ` + quoted(path) + `})
	})()`)
	b.await(fmt.Sprintf("%s.context.path == %q && %[1]s.sessionContext.session.kernel.status == 'idle'", panel, path))
}

// liveFigure is an expression for the element of a live figure.
type liveFigure struct {
	*browser
	node string
}

// figureIn scrolls to the live figure in the first cell that holds part.
func (b *browser) figureIn(part string) liveFigure {
	return liveFigure{b, b.visit(part) + ".node.querySelector('.krylov-figure')"}
}

func (f liveFigure) part(selector string) string {
	return fmt.Sprintf("%s.querySelector(%q)", f.node, selector)
}

// says waits until the figure shows this text, in its picture or around it.
func (f liveFigure) says(text string) {
	f.t.Helper()
	f.await(fmt.Sprintf("(%s.innerText + %[1]s.querySelector('svg')?.textContent).includes(%q)", f.node, text))
}

func (f liveFigure) press(label string) {
	f.await(fmt.Sprintf("([...%s.querySelectorAll('button')].find(b => b.textContent == %q && !b.hidden).click(), 1)", f.node, label))
}

func (f liveFigure) slide(value int) {
	f.await(fmt.Sprintf("(e => (e.value = %d, e.dispatchEvent(new Event('input'))))(%s)", value, f.part("input")))
}

// centre scrolls an element into view, and returns where it is.
func (b *browser) centre(element string) (x, y float64) {
	b.await("(" + element + ".scrollIntoView({block: 'center'}), 1)")
	time.Sleep(500 * time.Millisecond) // for the scrolling to end
	_, err := fmt.Sscan(b.await("(r => [r.x + r.width/2, r.y + r.height/2].join(' '))("+element+".getBoundingClientRect())"), &x, &y)
	kit.Must(b.t, err)
	return x, y
}

// pull drags the figure's first point with the mouse, and waits for another picture.
func (f liveFigure) pull(right, down float64) {
	before := f.await(f.part("svg") + ".outerHTML")
	x, y := f.centre(f.part(".krylov-handle"))
	f.do(chromedp.MouseEvent(chromedp.MousePressed, x, y, chromedp.ButtonLeft),
		chromedp.MouseEvent(chromedp.MouseMoved, x+right, y+down, chromedp.ButtonLeft))
	f.await(fmt.Sprintf("%s.outerHTML != %s", f.part("svg"), quoted(before)))
	f.do(chromedp.MouseEvent(chromedp.MouseReleased, x+right, y+down, chromedp.ButtonLeft))
}

// dragsTheShifts does what a student does first with lesson 5, which is open.
func (b *browser) dragsTheShifts() {
	f := b.figureIn(`c.Points("shifts"`)
	f.says("A still picture")
	f.await(f.part("img") + ".naturalWidth")
	f.press("Run the cells up to here")
	f.pull(60, 0)
	b.screenshot("shifts")
}

const (
	liveImports = `import ("fmt"; "time"; "../viz")
calls := 0`
	liveCell = `viz.Explore(func(c *viz.Controls) *viz.Figure {
	calls++
	k := c.Int("k <i>", 0, 40, 2)
	switch {
	case k == 13:
		panic("unlucky <b>")
	case k == 14:
		for {
		}
	case k > 20:
		time.Sleep(300 * time.Millisecond)
	}
	z := c.Points("z", 0.5+0.5i)[0]
	word := c.Choice("word", "one", "</svg><img src=x>")
	title := fmt.Sprintf("k=%d z=%.1f %s call %d.", k, z, word, calls)
	return viz.Plane(title).Shifts("mark", z, -0.25).XRange(-1, 1).YRange(-1, 1)
})`
)

func (f liveFigure) obeysMouseTouchAndKeys() {
	f.says("k=2 z=(0.5+0.5i) one call 1.")
	f.pull(0, 2000)
	f.says("z=(0.5-1.0i)") // it cannot leave the panel
	f.do(chromedp.KeyEvent(kb.PageUp), chromedp.KeyEvent(strings.Repeat(kb.ArrowUp, 10)))
	f.await(f.part(".krylov-handle") + ".ariaValueText.match(/^0.5 − 0.[34]/)")

	x, y := f.centre(f.part(".krylov-handle"))
	for _, touch := range []input.DispatchTouchEventParams{
		{Type: "touchStart", TouchPoints: []*input.TouchPoint{{X: x, Y: y}}},
		{Type: "touchMove", TouchPoints: []*input.TouchPoint{{X: x, Y: y - 100}}},
		{Type: "touchMove", TouchPoints: []*input.TouchPoint{{X: x, Y: 1}}},
		{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}},
	} {
		_, err := chromedp.Call(f.ctx, input.DispatchTouchEvent, touch)
		kit.Must(f.t, err)
	}
	f.says("z=(0.5+1.0i)")

	f.drag(f.part("input"), 0.05, 0.25)
	f.says("k=10 ")
	f.do(chromedp.KeyEvent(kb.ArrowDown))
	f.says("k=9 ")
	f.call(f.part("select") + ".focus()")
	f.do(chromedp.KeyEvent(kb.ArrowDown))
	f.says("</svg><img src=x> call")
	f.await("!" + f.part("img, i"))
	f.press("Copy as Go")
	f.says(`c.Int("k <i>", 0, 40, 9)` + "\n" + `c.Points("z", 0.5`)
	f.says(`+1i)` + "\n" + `c.Choice("word", "</svg><img src=x>", "one")`)
	f.press("Reset")
	f.says("k=2 z=(0.5+0.5i) one")

	// The lower left of the two marks lies in that corner of their box, which follows the legend's.
	f.centre(f.part("svg"))
	_, err := fmt.Sscan(f.await("(r => [r.left + 4, r.bottom - 4].join(' '))("+f.part(`[stroke="#d55e00"] ~ [stroke="#d55e00"]`)+".getBoundingClientRect())"), &x, &y)
	kit.Must(f.t, err)
	f.do(chromedp.MouseEvent(chromedp.MouseMoved, x, y))
	f.says("mark\n−0.25")
	f.screenshot("pointing")
}

func (f liveFigure) calls() (n int) {
	_, err := fmt.Sscan(f.await(f.part("svg")+`.textContent.match(/call (\d+)/)[1]`), &n)
	kit.Must(f.t, err)
	return n
}

func (f liveFigure) survivesItsFunction() {
	f.slide(13)
	f.says("panic: unlucky <b>")
	f.slide(12)
	f.says("k=12 ")
	f.await(f.part(".krylov-error") + ".hidden")
	f.slide(14)
	f.says("Working…")
	f.press("Stop")
	f.says("Stopped.")
	f.slide(3)
	f.says("k=3 ")

	// Of twenty moves while the function is at work, it sees the first and the last.
	before := f.calls()
	f.call(`(async e => {
		for (let k = 21; k <= 40; k++) {
			e.value = k
			e.dispatchEvent(new Event("input"))
			for (let i = 0; i < 20; i++) await null
		}
	})(` + f.part("input") + ")")
	f.says("k=40 ")
	time.Sleep(time.Second) // for any that were left to come
	if calls := f.calls() - before; calls != 2 {
		f.t.Errorf("%d calls", calls)
	}
	f.slide(10)
	f.press("Play")
	f.says("unlucky") // where the playing ends
	f.says("Play")
	f.slide(5)
	f.says("k=5 ")
}

// followsTheNotebook ends with the figure at its start, in a new kernel.
func (f liveFigure) followsTheNotebook() {
	const outputs = "JSON.stringify(" + panel + ".model.toJSON())"
	stored := f.await(outputs)
	f.call("void " + panel + `.sessionContext.session.kernel.requestExecute({code: "for {}"})`)
	f.slide(6)
	f.says("Waiting for the kernel")
	f.call(panel + ".sessionContext.session.kernel.interrupt()")
	f.says("k=6 ")

	f.call("(window.notebook = " + panel + ", jupyterapp.commands.execute('notebook:create-output-view')).then(() => 1)")
	second := liveFigure{f.browser, "document.querySelector('.jp-LinkedOutputView .krylov-figure')"}
	second.says("k=6 ")
	second.slide(7)
	f.call("jupyterapp.shell.activateById(notebook.id)")
	f.says("k=7 ")
	if f.await(outputs) != stored {
		f.t.Error("the moves have changed the notebook")
	}

	f.call("jupyterapp.commands.execute('notebook:run-cell')")
	f.says("k=2 ")
	second.says("k=2 ")
	f.slide(8)
	second.says("k=8 ")
	f.call("notebook.sessionContext.restartKernel()")
	f.says("A still picture")
	f.await(f.part("input") + ".disabled && " + f.part("input") + ".value == 2")
	second.press("Run the cells up to here")
	f.says("k=2 z=(0.5+0.5i) one call 1.")
	f.call("[...jupyterapp.shell.widgets('main')].find(w => w != notebook).dispose()")
}

func (f liveFigure) suitsADarkPhone() {
	f.call("jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Dark'})")
	f.await("getComputedStyle(" + f.part("svg text") + ").fill == 'rgb(255, 255, 255)' && !document.getElementById('jupyterlab-splash')")
	f.call("jupyterapp.shell.collapseLeft()")
	_, err := chromedp.Call(f.ctx, emulation.SetDeviceMetricsOverride, emulation.SetDeviceMetricsOverrideParams{Width: 390, Height: 800, DeviceScaleFactor: 1})
	kit.Must(f.t, err)
	f.centre(f.node)
	f.await(fmt.Sprintf("(svg => svg.getBoundingClientRect().right < 390 && Math.abs(svg.getScreenCTM().a * 90 - 12) < 0.1)(%s)", f.part("svg")))
	f.screenshot("phone")
}

// triesALiveFigure works in any JupyterLab that has a notebook open.
func (b *browser) triesALiveFigure() liveFigure {
	b.newNotebook("notebooks/live.ipynb", "krylov-go", liveImports, liveCell)
	b.runAll()
	f := b.figureIn("Explore")
	f.obeysMouseTouchAndKeys()
	f.survivesItsFunction()
	f.followsTheNotebook()
	return f
}

func TestLiveFiguresInJupyterLab(t *testing.T) {
	t.Parallel()
	u, b := newUser(t).withJupyter(), newBrowser(t)
	printed, _ := u.start(labURL, "", binary(t), append([]string{"lab", "course"}, labOptions...)...)
	url := labURL.FindStringSubmatch(printed)
	b.open(url[0])
	f := b.triesALiveFigure()

	// The kernel outlasts a reload, and so do the settings.
	f.slide(11)
	b.await("Object.values(sessionStorage).some(saved => saved.includes('11}'))")
	b.call(panel + ".context.save()")
	b.open(url[1] + "/lab/tree/notebooks/live.ipynb?reset")
	b.figureIn("Explore").says("k=11 ")
	f.slide(4)
	f.says("k=4 ")
	f.suitsADarkPhone()
}

func TestLiveFiguresOnTheSite(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	b.staysOn(h)
	b.open(h.live("notebooks/05-implicit-restart.ipynb"))
	b.dragsTheShifts()
	f := b.triesALiveFigure()

	// Here a reload ends the kernel.
	b.call(panel + ".context.save()")
	b.open(h.live("notebooks/live.ipynb"))
	b.await(panel + ".context.path.includes('live')")
	b.figureIn("Explore").says("A still picture")
	f.press("Run the cells up to here")
	f.says("k=2 ")
	f.suitsADarkPhone()
}
