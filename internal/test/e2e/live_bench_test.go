//go:build linux

package e2e

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	kit "krylov/internal/test/testkit"
)

// awaitPaint makes window.painted the milliseconds from the next key until the browser has
// painted a frame with a new picture in a cell. It is 0 if the key moves nothing.
const awaitPaint = `cell => void (window.painted = new Promise(resolve => {
	const picture = () => cell.querySelector(".jp-OutputArea :is(svg[viewBox], img)"), frame = () => new Promise(requestAnimationFrame)
	const value = e => e.value ?? e.ariaValueText, control = document.activeElement, before = value(control)
	addEventListener("keydown", key => {
		const old = picture(), address = old.src
		const observer = new MutationObserver(async () => {
			if (!picture() || picture() == old && picture().src == address) return
			observer.disconnect()
			await picture().decode?.()
			await frame()
			await scheduler.postTask(() => {}, {priority: "user-blocking"}) // which runs once the frame is painted
			resolve(performance.now() - key.timeStamp)
		})
		observer.observe(cell, {subtree: true, childList: true, attributeFilter: ["src"]})
		setTimeout(() => value(control) == before && resolve(0), 200)
	}, {capture: true, once: true})
}))`

// timeKeys presses keys on a cell's first slider or point, and returns the times to the painted frames.
func (b *browser) timeKeys(cell string, keys ...string) (times []float64) {
	control := cell + ".node.querySelector('input[type=range]:enabled, .krylov-handle, .noUi-handle')"
	b.await(control + " && " + cell + ".node.querySelector('.krylov-picture svg, .widget-output img')")
	b.centre(cell + ".node.querySelector('.jp-OutputArea')")
	b.call(control + ".focus({preventScroll: true})")
	for i, key := range keys {
		b.call("(" + awaitPaint + ")(" + cell + ".node)")
		b.do(chromedp.KeyEvent(key))
		var ms float64
		_, err := fmt.Sscan(b.call("painted"), &ms)
		if kit.Must(b.t, err); ms > 0 {
			times = append(times, ms)
		}
		time.Sleep(time.Duration(40+7*i%17) * time.Millisecond) // to meet the frames at all phases
	}
	return times
}

func middle(times []float64) float64 { return slices.Sorted(slices.Values(times))[len(times)/2] }

// BenchmarkLive times a move, from the key to the painted frame.
func BenchmarkLive(b *testing.B) {
	printed, _ := newUser(b).withJupyter().start(labURL, "", binary(b), append([]string{"lab", "course"}, labOptions...)...)
	lab, site := newBrowser(b), newBrowser(b)
	lab.open(labURL.FindString(printed))
	site.open(newHost(b).live("notebooks/00-start-here.ipynb"))

	// peer takes turns, so that a busy spell of the machine meets all three.
	b.Run("peer", func(b *testing.B) {
		var names, ours, theirs []string
		for _, entry := range strings.Split(kit.Read(b, "testdata/widgets.txt"), "\n=== ")[1:] {
			name, sources, _ := strings.Cut(entry, "\n")
			inGo, inPython, _ := strings.Cut(sources, "\n---\n")
			names, ours, theirs = append(names, name), append(ours, inGo), append(theirs, inPython)
		}
		times := map[string][]float64{}
		measure := func(page *browser, side, kernel string, sources []string) {
			page.newNotebook("notebooks/"+side+".ipynb", kernel, sources...)
			page.runAll()
			for i := 1; i < len(names); i++ {
				cell := page.visit(strings.TrimSpace(sources[i]))
				times[side+names[i]] = append(times[side+names[i]], page.timeKeys(cell, slices.Repeat([]string{kb.ArrowRight}, 23)...)[3:]...)
			}
		}
		for b.Loop() {
			for range 3 {
				measure(lab, "native", "krylov-go", ours)
				measure(lab, "ipywidgets", "python3", theirs)
				measure(site, "browser", "krylov-go", ours)
			}
		}
		for _, name := range names[1:] {
			peer := middle(times["ipywidgets"+name])
			b.ReportMetric(peer, name+"-ipywidgets-ms")
			for _, side := range []string{"native", "browser"} {
				b.ReportMetric(middle(times[side+name]), name+"-"+side+"-ms")
				b.ReportMetric(middle(times[side+name])/peer, name+"-"+side+"-ratio")
			}
		}
	})

	// Each figure of the lessons is taken through the range of its first slider or point.
	for _, side := range []struct {
		name string
		page *browser
	}{{"native", lab}, {"browser", site}} {
		b.Run("lessons-"+side.name, func(b *testing.B) {
			sweep := slices.Concat(slices.Repeat([]string{kb.PageUp}, 8), slices.Repeat([]string{kb.PageDown}, 10))
			var medians []float64
			slowest, culprit := math.Inf(-1), ""
			for b.Loop() {
				for _, path := range notebooksIn(b, "notebooks") {
					side.page.openAlone("notebooks/" + filepath.Base(path))
					side.page.runAll()
					for _, c := range runnable(b, path) {
						if !strings.Contains(c.Source, "viz.Explore(") {
							continue
						}
						ms := middle(side.page.timeKeys(side.page.visit(c.Source), sweep...))
						if medians = append(medians, ms); ms > slowest {
							slowest, culprit = ms, filepath.Base(path)
						}
					}
				}
			}
			b.Logf("of %d figures the slowest is in %s: %.0f", len(medians), culprit, medians)
			b.ReportMetric(middle(medians), "median-ms")
			b.ReportMetric(slowest/middle(medians), "slowest/median")
		})
	}
}
