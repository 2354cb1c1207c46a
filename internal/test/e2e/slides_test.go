//go:build linux

package e2e

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	kit "krylov/internal/test/testkit"
)

// slideFaults goes through a deck as the space bar would, and says what is cut off or too small.
const slideFaults = `(async () => {
	const faults = []
	for (Reveal.slide(0, 0, -1); ; Reveal.next()) {
		if (Reveal.availableFragments().next) continue
		const content = Reveal.getCurrentSlide().querySelector(".content"), place = Reveal.getSlidePastCount() + 1
		await Promise.all([...content.querySelectorAll("img")].map(e => e.decode()))
		for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame)
		const room = content.getBoundingClientRect(), outside = box => box.width && (box.right > room.right || box.bottom > room.bottom || box.left < room.left)
		const clips = e => getComputedStyle(e).overflowX != "visible" && (e.scrollWidth > e.clientWidth + 1 || e == content && e.scrollHeight > e.clientHeight + 1)
		if (room.right > innerWidth + 1 || room.bottom > innerHeight + 1 || room.top < -1) faults.push(place + " is beyond the screen")
		if ([content, ...content.querySelectorAll("*")].some(e => clips(e) || outside(e.getBoundingClientRect()))) faults.push(place + " is cut off")
		if (content.style.getPropertyValue("--fit") < 0.6) faults.push(place + " is too full")
		if (Reveal.isLastSlide()) return faults.join("; ") || "none"
	}
})()`

func (b *browser) openDeck(url string) {
	b.do(chromedp.Navigate(url))
	b.await("Reveal.isReady()")
}

func TestNoSlideIsCutOff(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	b.staysOn(h)
	for _, name := range pagesOf(t, "slides-*.html") {
		b.openDeck(h.url + name)
		for _, size := range [][2]int64{{1280, 720}, {1024, 768}} {
			b.do(chromedp.EmulateViewport(size[0], size[1]))
			b.await(fmt.Sprint("Reveal.getConfig().height == ", 1280*size[1]/size[0]))
			if faults := b.call(slideFaults); faults != `"none"` {
				t.Errorf("%s at %v: %s", name, size, faults)
			}
		}
		b.call("Reveal.slide(...Object.values(Reveal.getIndices(document.querySelector('.moving').closest('section'))).slice(0, 2), 9)")
		b.await("document.getAnimations().length == 0")
		if barriers := b.barriers(); barriers != "" {
			t.Errorf("%s: %s", name, barriers)
		}
	}
}

// A lecturer may go to the full screen, or plug in the projector, while the deck starts.
func TestADeckFollowsAScreenThatChangesAsItStarts(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	b.do(chromedp.EmulateViewport(1280, 720))
	b.beforeEachPage(`addEventListener("ready", () => (innerHeight = 900), true)`)
	b.openDeck(h.url + "slides-" + lesson5)
	b.await("Reveal.getConfig().height == 900")
}

var pdfPage = regexp.MustCompile(`/Type\s*/Page\b`)

func TestALectureFromTheSlides(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	b.do(chromedp.EmulateViewport(1280, 720))
	b.openDeck(h.url + "slides-" + lesson5)
	const place = "JSON.stringify(Reveal.getIndices())"
	goTo := func(c pageCell) string {
		b.call("Reveal.slide(...Object.values(Reveal.getIndices(" + c.node + ".closest('section'))).slice(0, 2), 9)")
		b.await("document.getAnimations().length == 0")
		return b.await(place)
	}
	b.await("Reveal.getSlideNotes().includes('You will learn')")

	figure := b.cellWith(`c.Points("shifts"`)
	here := goTo(figure)
	b.do(chromedp.MouseClickXY(b.centre(figure.part("img"))))
	figure.pull(-40, 0)
	b.screenshot("moved")
	b.do(chromedp.KeyEvent(kb.PageDown)) // as a presenter's remote does
	b.await(place + " != " + quoted(here))

	cell := b.cellWith("tiny.Truncate()")
	here = goTo(cell)
	cell.click("Edit")
	cell.retype("")
	b.do(chromedp.KeyEvent("f o s" + kb.ArrowLeft + kb.ArrowDown))
	cell.runs("tiny.Truncate()\nfmt.Sprint(tiny.Q().Cols(), \" columns\")", "2 columns")
	b.screenshot("edited")
	b.await(place + " == " + quoted(here) + " && !Reveal.isOverview()")
	b.do(chromedp.KeyEvent(kb.Escape), chromedp.KeyEvent(kb.ArrowRight))
	b.await(place + " != " + quoted(here))
	goTo(figure)
	figure.click("Edit")
	figure.await(figure.part(".cm-content") + ".checkVisibility()")
	b.screenshot("code")

	slides := b.await("Reveal.getTotalSlides()")
	for _, query := range []string{"", "?print-pdf"} {
		b.openDeck(h.url + "slides-" + lesson5 + query)
		b.await(fmt.Sprintf("%t || document.querySelector('.pdf-page')", query == ""))
		pdf, err := chromedp.Call(b.ctx, page.PrintToPDF, page.PrintToPDFParams{PreferCSSPageSize: new(true)})
		kit.Must(t, err)
		kit.Write(t, fmt.Sprint(t.ArtifactDir(), "/deck", len(query), ".pdf"), string(pdf.Data))
		if pages := fmt.Sprint(len(pdfPage.FindAll(pdf.Data, -1))); pages != slides {
			t.Errorf("with %q, %s slides take %s pages", query, slides, pages)
		}
	}
}
