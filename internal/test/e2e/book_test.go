//go:build linux

package e2e

import (
	"bytes"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"krylov/internal/launch/book"
	kit "krylov/internal/test/testkit"
)

// serveBook serves the pages alone, under a sub-path. A request for anything else fails the test.
func serveBook(t *testing.T) (root string, pages []string) {
	files, _, err := book.Make(os.DirFS(kit.Root(t)), nil)
	kit.Must(t, err)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name, _ := strings.CutPrefix(r.URL.Path, "/some/where/")
		if files[name] == nil {
			t.Errorf("%s asks for %s", r.Referer(), r.URL)
		}
		w.Header().Set("Cache-Control", "max-age=3600")
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(files[name]))
	}))
	t.Cleanup(server.Close)
	return server.URL + "/some/where/", slices.DeleteFunc(slices.Sorted(maps.Keys(files)), func(name string) bool { return path.Ext(name) != ".html" })
}

// pageFaults says what is wrong with a page once all its answers are unfolded.
const pageFaults = `(() => {
	const every = selector => [...document.querySelectorAll(selector)], root = document.documentElement;
	every("main details").forEach(d => d.open = true);
	if (!root.scrollWidth || document.fonts.status != "loaded") return "";
	const prose = document.querySelector("main").cloneNode(true);
	prose.querySelectorAll("pre, code, math").forEach(e => e.remove());
	return [
		root.scrollWidth > root.clientWidth && "it scrolls sideways",
		...every(".unset, merror").map(e => "unset: " + e.textContent),
		prose.textContent.match(/.*(\$|\\[a-z]{2}).*/)?.[0],
		every("main math").length && ![...document.fonts].some(f => f.family.includes("Math") && f.status == "loaded") && "no font for mathematics",
		...every("mover, msub, msup").filter(e => e.querySelectorAll("mi").length == 1 && !e.querySelector("mfrac, mtable") && e.getBoundingClientRect().height > 45).map(e => "blown up: " + e.textContent),
		...(innerWidth > 1000 ? every(".formula").filter(e => e.scrollWidth > e.clientWidth + 1) : []).map(e => "too wide: " + e.textContent),
		...every("img:not([loading])").filter(e => e.complete && !e.naturalWidth).map(e => "no picture: " + e.alt),
		...performance.getEntriesByType("resource").filter(e => !e.name.startsWith(location.origin + "/")).map(e => e.name),
	].filter(Boolean).join("\n") || "none";
})()`

func TestBookPagesFitAPhoneAndADesk(t *testing.T) {
	root, pages := serveBook(t)
	b := newBrowser(t)
	for _, name := range pages {
		if strings.HasPrefix(name, "source-") && !strings.Contains(name, "-lanczos.go") { // they are all alike
			continue
		}
		b.do(chromedp.Navigate(root + name))
		for _, width := range []int64{340, 1280} {
			b.do(chromedp.EmulateViewport(width, 720))
			if faults := b.await(fmt.Sprintf("innerWidth == %d && %s", width, pageFaults)); faults != "none" {
				t.Errorf("%s, %d wide: %s", name, width, faults)
			}
		}
	}
	b.do(chromedp.Navigate(root + "index.html"))
	b.await("document.fonts.status == 'loaded' && [...document.querySelectorAll('.opening :is(a, img)')].every(e => e.getBoundingClientRect().bottom <= innerHeight)")
	b.screenshot("front")
}

func TestBookAsAReaderUsesIt(t *testing.T) {
	root, _ := serveBook(t)
	b := newBrowser(t)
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
	press("#the_course [href^='02-']")
	at("02-lanczos.html")

	picture := element(".krylov-player img")
	last := b.await(picture + ".src")
	press(".krylov-player [aria-label='Step back']")
	b.await(fmt.Sprintf("%s.src != %q && %[1]s.complete && %[1]s.naturalWidth", picture, last))
	press(".krylov-player button:nth-child(2)")
	b.await(fmt.Sprintf("%s.src == %q", picture, last))

	answer := element("main details p") + ".checkVisibility()"
	b.await("!" + answer)
	b.await("dispatchEvent(new Event('beforeprint')) && " + answer)
	b.await("dispatchEvent(new Event('afterprint')) && !" + answer)
	press("main summary")
	b.await(answer)
	press("[rel=next]")
	at("02b-")

	for query, best := range map[string]string{
		"ghosts":                      "02-lanczos.html#",
		"selective orthogonalization": "02-lanczos.html#",
		"Jacobi-Davidson":             "09-jacobi-davidson.html",
		"lecture.NewArnoldi":          "package-lecture.html#NewArnoldi",
		"laplacian2d":                 "package-gallery.html#Laplacian2D",
	} {
		b.do(chromedp.Navigate(root+"notation.html"), chromedp.KeyEvent("/"+query))
		b.await(element(".search li"))
		if got := b.await(element(".search li a") + ".href"); !strings.HasPrefix(got, root+best) {
			t.Fatalf("the best place for %q is %s", query, got)
		}
		b.do(chromedp.KeyEvent(kb.Enter))
		at(best)
	}
	press(".find")
	b.do(chromedp.KeyEvent(`<img [*\ zzz`))
	b.await(element(".search [role=status]") + ".textContent == 'Nothing was found.'")
	b.do(chromedp.KeyEvent(kb.Escape))
	b.await("!" + element(".search") + ".open")
}
