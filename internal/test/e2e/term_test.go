//go:build linux

package e2e

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	kit "krylov/internal/test/testkit"
)

const termFile = `title = "MATH 715: Krylov <methods> & more"
instructor = "Ann O'Neil"
timezone = "Europe/Berlin"
lessons = ["01", "02", "03"]
sheet = [
  {name = "01", release = 2027-02-15, due = 2027-02-22, solutions = 2027-03-01},
  {name = "02", release = 2027-02-22, due = 2027-03-01, solutions = 2027-03-08, skip = ["own-lanczos"]},
  {name = "03", release = 2027-03-08, due = 2027-03-15},
]
extension = [{student = "heldback", sheet = "02", due = 2027-03-04}]
`

// The site is built as the workflow of the students' repository does it, from that alone.
func TestATermOnTheSite(t *testing.T) {
	t.Parallel()
	builtSite(t) // which fills Go's cache
	u := newUser(t).withJupyter()
	write := func(name, text string) string { return kit.Write(t, filepath.Join(u.home, name), text) }
	for name, change := range map[string][2]string{
		"01-rayleigh-ritz": {"These go with", "Try ring.mtx. These go with"},
		"02-lanczos":       {"// END SOLUTION", `// heldback\n// END SOLUTION`},
		"03-arnoldi":       {"These go with", "heldback"},
	} {
		master := kit.Read(t, filepath.Join(kit.Root(t), "solutions", name+".ipynb"))
		kit.Contains(t, master, change[0])
		write("solutions/"+name+".ipynb", strings.Replace(master, change[0], change[1], 1))
	}
	write("solutions/ring.mtx", "the ring's entries")
	write("course.toml", termFile)
	write("index.md", "# Welcome\n\nWe solve $Ax = \\lambda x$ on Mondays. Begin with [lesson 1](notebooks/01-rayleigh-ritz.ipynb).\n")
	u.run("", binary(t), "assign", "--out", "students", "--on", "2027-03-01")
	printed, _ := u.start(loopback, "students", "go", "run", "./cmd/krylov", "site", "--out", "../site", "--serve")
	kit.Contains(t, printed, "Sheets in it: 2. With model answers: 01-rayleigh-ritz.")
	if strings.Contains(printed, "Warning") {
		t.Error(printed)
	}
	for _, dir := range []string{"students", "site"} {
		for name, text := range siteTexts(t, filepath.Join(u.home, dir)) {
			for _, secret := range []string{"heldback", "Your own Lanczos", "How fast Lanczos converges"} {
				if strings.Contains(text, secret) {
					t.Errorf("%s/%s has %q", dir, name, secret)
				}
			}
		}
	}

	site, b := "http://"+loopback.FindString(printed)+"/", newBrowser(t)
	for _, page := range []string{"index", "answers-01-rayleigh-ritz"} {
		b.do(chromedp.Navigate(site + page + ".html"))
		for _, width := range []int64{360, 1280} {
			b.do(chromedp.EmulateViewport(width, 900))
			b.await(fmt.Sprint("innerWidth == ", width))
			if faults := b.call(pageFaults) + b.barriers(); faults != `"none"` {
				t.Errorf("%s, %d wide: %s", page, width, faults)
			}
			b.screenshot(fmt.Sprint(page, "-", width))
		}
	}

	b.do(chromedp.EmulateViewport(1300, 1100))
	b.open(site + "run/lab/index.html?path=answers/01-rayleigh-ritz.ipynb")
	b.runAll()
	b.press("Download my work")
	b.await("document.body.innerText.includes('not changed any file')")
	kit.Contains(t, b.drop(filepath.Join(u.home, "students/answers/01-rayleigh-ritz.ipynb")), "answers/01-rayleigh-ritz.ipynb")
	b.open(site + "run/lab/index.html?path=exercises/01-rayleigh-ritz.ipynb")
	b.await(panel + ".model.cells.get(3).sharedModel.source.includes('not attempted')")
	b.retype(b.visit("import ("), `import "os"; data, _ := os.ReadFile("ring.mtx"); string(data)`)
	b.await(panel + `.node.innerText.includes("the ring's entries")`)
}
