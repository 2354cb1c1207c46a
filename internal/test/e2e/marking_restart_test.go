//go:build linux

package e2e

import (
	"context"
	"testing"

	"github.com/chromedp/cdproto/inspector"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	kit "krylov/internal/test/testkit"
)

// The tests here are not parallel: another might take the port while the server is down.

func TestMarkingCarriesOnAfterARestart(t *testing.T) {
	m := newMarker(t)
	m.press("2cHalf a sente")
	m.holds("inverse", "2:")
	m.settle()
	m.kill()
	m.press("nce." + kb.Enter + "1" + kb.Enter + "3" + kb.Enter)
	m.undo()
	m.sees("trouble", "krylov mark has stopped")
	m.sees("saving", "Not saved")
	m.screenshot("stopped")

	m.start()
	m.holds("inverse", "2:Half a sentence.", "1:", ":")
	m.sees("answer", "<script>")
	m.sees("saving", "All saved")
	m.reload()
	m.isAt("cy", "", "")
	m.written("grades.csv", "ann,week1,7,", "bob,week1,6,")
}

// crash ends the tab's process, and goes on in a new tab of the same browser.
func (m *marker) crash(first *browser) {
	ctx, cancel := context.WithCancel(m.ctx)
	defer cancel()
	crashes := chromedp.Events(ctx, inspector.TargetCrashed)
	go func() { _, _ = chromedp.Call(ctx, page.Crash, struct{}{}) }() // It gets no reply.
	for _, err := range crashes {
		kit.Must(m.t, err)
		break
	}
	m.use(first.newTab())
}

func TestMarkingRecoversFromACrashOfTheTab(t *testing.T) {
	m := newMarker(t)
	first := m.browser
	m.do(chromedp.Navigate("about:blank"))
	m.use(first.newTab())
	m.open()
	m.kill()
	m.press("2cWhole." + kb.Enter + "1" + kb.Enter + "kcHalf a sen")
	m.sees("saving", "Not saved")
	m.crash(first)

	m.start()
	m.open()
	m.holds("inverse", "2:Whole.", "1:")
	m.sees("trouble", "Not saved: bob, Inverse. Waiting for Enter: 1 with “Half a sen”.")
	m.screenshot("offered")
	m.press("gjk") // Passing by does not save it.
	m.isAt("bob", "1", "Half a sen")
	m.settle()
	m.holds("inverse", "2:Whole.", "1:")
	m.press("c" + kb.End + "tence." + kb.Enter)
	m.holds("inverse", "2:Whole.", "1:Half a sentence.")
	m.sees("saving", "All saved")
	m.wants(`Object.keys(localStorage).filter(key => key.includes("unsaved"))`, "[]")
}

func TestMarkingLeavesAnOpenTabItsDrafts(t *testing.T) {
	a := newMarker(t)
	a.press("1/2cMine." + kb.Enter)
	b := a.second()
	b.settle()
	b.isAt("ann", "", "")
	a.reload()
	a.isAt("ann", "1/2", "Mine.")

	a.do(chromedp.Navigate("about:blank"))
	b.await(`(document.dispatchEvent(new Event("visibilitychange")), comment.value == "Mine.")`)
}
