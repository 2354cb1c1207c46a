//go:build linux

package e2e

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	kit "krylov/internal/test/testkit"
)

// firstTouch is JavaScript for the milliseconds from touching a part of the page to its result.
const firstTouch = `async part => {
	const last = selector => [...document.querySelectorAll(selector)].at(-1)
	const node = {"first cell": document.querySelector(".cell:has(.outputs > *)"), "last cell": last(".cell:not([data-try])"), figure: document.querySelector(".moving")}[part]
	node.scrollIntoView()
	await new Promise(resolve => setTimeout(resolve, 500))
	const start = performance.now()
	if (part == "figure") node.click()
	else node.querySelector(".tools").lastChild.click()
	while (part == "figure" ? !node.querySelector("svg") : node.matches(".running")) await new Promise(resolve => setTimeout(resolve, 5))
	await new Promise(requestAnimationFrame)
	if (node.querySelector(".error, .failure:not([hidden])")) throw new Error(node.innerText)
	return performance.now() - start
}`

// BenchmarkPages times the first touch of each lesson's page, each in a new browser with
// nothing cached, by turns with JupyterLite's start.
func BenchmarkPages(b *testing.B) {
	h := newHost(b)
	inNewBrowser := func(measure func(*browser) float64) float64 {
		page := newBrowser(b)
		defer func() { kit.Must(b, chromedp.Cancel(page.ctx)) }()
		time.Sleep(time.Second) // for the browser's own start to end
		return measure(page)
	}
	for b.Loop() {
		times := map[string][]float64{}
		var lessons []string
		for _, path := range notebooksIn(b, "notebooks") {
			name := strings.TrimSuffix(filepath.Base(path), ".ipynb")
			lessons = append(lessons, name)
			times["lite"] = append(times["lite"], inNewBrowser(func(page *browser) float64 {
				start := time.Now()
				page.open(h.live("notebooks/" + name + ".ipynb"))
				return 1000 * time.Since(start).Seconds()
			}))
			for _, part := range []string{"first cell", "figure", "last cell"} {
				times[part] = append(times[part], inNewBrowser(func(page *browser) (ms float64) {
					page.do(chromedp.Navigate(h.url + name + ".html"))
					page.await("document.querySelector('.tools')")
					_, err := fmt.Sscan(page.call(fmt.Sprintf("(%s)(%q)", firstTouch, part)), &ms)
					kit.Must(b, err)
					return ms
				}))
			}
		}
		lite := middle(times["lite"])
		b.ReportMetric(lite/1000, "lite-s")
		for _, part := range []string{"first cell", "figure", "last cell"} {
			unit, slowest := strings.ReplaceAll(part, " ", "-"), slices.Max(times[part])
			b.Logf("%s, slowest in %s: %.0f", part, lessons[slices.Index(times[part], slowest)], times[part])
			b.ReportMetric(middle(times[part])/lite, unit+"-median")
			b.ReportMetric(slowest/lite, unit+"-worst")
		}
	}
}
