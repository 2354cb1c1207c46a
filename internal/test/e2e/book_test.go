//go:build linux

package e2e

import (
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"krylov/internal/launch/npm"
	kit "krylov/internal/test/testkit"
)

// axe checks accessibility.
var axe = npm.Package{Name: "axe-core", Version: "4.14.1", Files: []string{"axe.min.js"},
	Integrity: "sha512-FHfa+lmNjQZfJz1q8wKqIDwC6DExcHt/pkjNQb09a3NPjCKg2rhu5qb2S4r76ASyFNNtuFooJpZe37OgudVGtQ=="}

// barriers returns what axe finds wrong with the page, by the rules of WCAG 2.1 AA.
func (b *browser) barriers() string { return b.barriersIn("html") }

func (b *browser) barriersIn(selector string) string {
	files, err := axe.Fetch(b.t.Context())
	kit.Must(b.t, err)
	b.call("void (0, eval)(" + quoted(string(files[axe.Path("axe.min.js")])) + ")")
	return strings.Trim(b.call(`axe.run(`+quoted(selector)+`, {runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], resultTypes: ["violations"]}).then(r =>
		r.violations.map(v => v.id + ": " + v.nodes[0].html.slice(0, 200) + " " + v.nodes[0].failureSummary).join("; "))`), `"`)
}

func pagesOf(t *testing.T, pattern string) []string {
	names, err := fs.Glob(os.DirFS(builtSite(t)), pattern)
	if err != nil || len(names) < 20 {
		t.Fatalf("the site has %q: %v", names, err)
	}
	return names
}

// pageFaults says what is wrong with a page once all its answers are unfolded.
const pageFaults = `(async () => {
	const every = selector => [...document.querySelectorAll(selector)], root = document.documentElement;
	every("main details").forEach(d => d.open = true);
	await document.fonts.ready;
	for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame);
	const clips = e => e.scrollWidth > e.clientWidth + 1 && getComputedStyle(e).overflowX != "visible";
	const saysSo = e => e.matches(".more-right") && e.nextElementSibling.matches(".wider") && e.nextElementSibling.checkVisibility();
	// A stored picture has labels of 12 pixels at its own width, and one for a narrow screen has its own.
	const labels = e => 12 * e.width / ([...e.parentNode.children].find(s => s.media && matchMedia(s.media).matches) ?? e).getAttribute("width");
	const prose = document.querySelector("main").cloneNode(true);
	prose.querySelectorAll("pre, code, math").forEach(e => e.remove());
	return [
		root.scrollWidth > root.clientWidth && "it scrolls sideways",
		...every("main *").filter(e => clips(e) && !saysSo(e)).map(e => "cut off: " + e.outerHTML.slice(0, 200)),
		...every("main *").filter(e => e.getBoundingClientRect().right > innerWidth + 1 && !e.closest(".sideways")).map(e => "beyond the edge: " + e.outerHTML.slice(0, 200)),
		...every("main figure img").filter(e => !(labels(e) >= 10)).map(e => "labels of " + labels(e) + " pixels: " + e.alt),
		...every(".listing pre").filter(clips).map(e => "lines of the source are cut"),
		...every(".unset, merror").map(e => "unset: " + e.textContent),
		prose.textContent.match(/.*(\$|\\[a-z]{2}).*/)?.[0],
		every("main math").length && ![...document.fonts].some(f => f.family.includes("Math") && f.status == "loaded") && "no font for mathematics",
		...every("mover, msub, msup").filter(e => e.querySelectorAll("mi").length == 1 && !e.querySelector("mfrac, mtable") && e.getBoundingClientRect().height > 45).map(e => "blown up: " + e.textContent),
		...(innerWidth > 1000 ? every(".formula").filter(e => e.scrollWidth > e.clientWidth + 1) : []).map(e => "too wide: " + e.textContent),
		...every("img:not([loading])").filter(e => e.complete && !e.naturalWidth).map(e => "no picture: " + e.alt),
		...performance.getEntriesByType("resource").filter(e => !e.name.startsWith(location.origin + "/")).map(e => e.name),
		...performance.getEntriesByType("resource").filter(e => /kernel.bin|packages\//.test(e.name)).map(e => "reading fetches " + e.name),
	].filter(Boolean).slice(0, 5).join("; ") || "none";
})()`

func TestBookPagesFitAPhoneAndADesk(t *testing.T) {
	t.Parallel()
	root, b := newHost(t).url, newBrowser(t)
	for i, name := range pagesOf(t, "*.html") {
		if strings.HasPrefix(name, "slides-") {
			continue
		}
		// The pages take turns at the two schemes of colours.
		scheme := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: []string{"light", "dark"}[i%2]}}
		_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: scheme})
		kit.Must(t, err)
		b.do(chromedp.Navigate(root + name))
		for _, width := range []int64{1280, 700, 360} {
			b.do(chromedp.EmulateViewport(width, 720))
			b.await(fmt.Sprint("innerWidth == ", width))
			if faults := b.call(pageFaults); faults != `"none"` {
				t.Errorf("%s, %d wide: %s", name, width, faults)
			}
		}
		if barriers := b.barriers(); barriers != "" {
			t.Errorf("%s: %s", name, barriers)
		}
	}
	b.do(chromedp.EmulateViewport(1280, 720))
	b.do(chromedp.Navigate(root + "index.html"))
	b.await("document.fonts.status == 'loaded' && [...document.querySelectorAll('.opening :is(a, img)')].every(e => e.getBoundingClientRect().bottom <= innerHeight)")
	b.screenshot("front")
}

func TestBookAsAReaderUsesIt(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	root := h.url
	element := func(selector string) string { return fmt.Sprintf("document.querySelector(%q)", selector) }
	press := func(selector string) {
		var x, y float64
		_, err := fmt.Sscan(b.await("(e => (e.scrollIntoView({block: 'center'}), e = e.getBoundingClientRect(), e.width && [e.x + e.width/2, e.y + e.height/2].join(' ')))("+element(selector)+")"), &x, &y)
		kit.Must(t, err)
		b.do(chromedp.MouseClickXY(x, y))
	}
	at := func(address string) {
		b.await(fmt.Sprintf("location.href.startsWith(%q) && document.readyState == 'complete'", root+address))
	}
	b.do(chromedp.EmulateViewport(375, 740), chromedp.Navigate(root+"index.html"))
	press(".menu")
	b.screenshot("menu")
	b.call(element("#the_course li:last-child a") + ".focus(), " + element("main a") + ".focus()")
	b.await("!" + element("#the_course") + ".checkVisibility()")
	press(".menu")
	press("#the_course [href^='05b-']")
	at("05b-")

	picture := element(".krylov-player img")
	last := b.await(picture + ".src")
	press(".krylov-player [aria-label='Step back']")
	b.await(fmt.Sprintf("%s.src != %q && %[1]s.complete && %[1]s.naturalWidth", picture, last))
	press(".krylov-player [aria-label='Step forward']")
	b.await(fmt.Sprintf("%s.src == %q", picture, last))

	answer := element("main details p") + ".checkVisibility()"
	b.await("!" + answer)
	b.await("dispatchEvent(new Event('beforeprint')) && " + answer)
	b.await("dispatchEvent(new Event('afterprint')) && !" + answer)
	press("main summary")
	b.await(answer)
	press("[rel=next]")
	at("06-")

	for query, best := range map[string]string{
		"ghosts":                       "02-lanczos.html#",
		"selective orthogonalization":  "02-lanczos.html#",
		"Jacobi-Davidson":              "09-jacobi-davidson.html",
		"lecture.NewArnoldi":           "package-lecture.html#NewArnoldi",
		"ghost.":                       "02-lanczos.html#",
		"“ghost”":                      "02-lanczos.html#",
		"lesson 5":                     "05-implicit-restart.html",
		"Notebook 2b":                  "02b-",
		"sheet 3":                      "sheet-03",
		"Search.Lock":                  "package-lecture.html#Search",
		"lecture.NewArnoldi(A, b)":     "package-lecture.html#NewArnoldi",
		"Lanczos.Run(30)":              "package-lecture.html#Lanczos.Run",
		"bareLanczos":                  "02-lanczos.html#the-whole-method",
		"bareIRA(A, b, top, 3, 10, 8)": "05-implicit-restart.html#the-whole-method",
		"laplacian2d":                  "package-gallery.html#Laplacian2D",
	} {
		// Enter comes before the index has.
		b.do(chromedp.Navigate(root+"index.html"), chromedp.Navigate(root+"notation.html"))
		b.call(fmt.Sprintf(`%s.click(), %s.value = %s, %[2]s.dispatchEvent(new KeyboardEvent("keydown", {key: "Enter", bubbles: true}))`,
			element(".find"), element(".search input"), quoted(query)))
		if got := b.await("!location.href.includes('notation') && document.readyState == 'complete' && location.href"); !strings.HasPrefix(got, root+best) {
			t.Fatalf("the best place for %q is %s", query, got)
		}
		b.call("history.back()")
		b.await(fmt.Sprintf("%s.value == %s && %s.checkVisibility()", element(".search input"), quoted(query), element(".search li")))
	}
	b.do(chromedp.KeyEvent(kb.Escape), chromedp.KeyEvent("/"))
	b.do(chromedp.KeyEvent(`<img [*\ zzz`))
	b.await(element(".search [role=status]") + ".textContent == 'Nothing was found.'")
	b.do(chromedp.KeyEvent(kb.Escape))
	b.await("!" + element(".search") + ".open")
}

func TestBackFromTheNotebookLeadsToThePlaceThatWasLeft(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	const top = "document.querySelector('#summary').getBoundingClientRect().top"
	b.do(chromedp.Navigate(h.url + "05-implicit-restart.html"))
	b.centre("document.querySelector('#summary')")
	before := b.await(top)
	b.call("document.querySelector('.top .live').click()")
	b.await(panel + ".sessionContext.session.kernel.status == 'idle'")
	b.openAlone("notebooks/02-lanczos.ipynb")
	b.call("history.back()")
	b.await(fmt.Sprintf("Math.abs(%s - %s) < 3", top, before))
}
