//go:build linux

package e2e

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	kit "krylov/internal/test/testkit"
)

var labURL = regexp.MustCompile(`(http://127\.0\.0\.1:\d+)/\S*(\?token=\w+)`)

// labOptions keep Jupyter off the network, and let a test see into its page.
var labOptions = []string{"--", "--no-browser", "--port=0", "--expose-app-in-browser", "--LabApp.news_url=None",
	"--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate", "--LabApp.extension_manager=readonly"}

const (
	panel = "jupyterapp.shell.currentWidget"
	cells = panel + ".content.widgets"
)

// open shows a notebook and waits for its kernel.
func (b *browser) open(url string) {
	b.do(chromedp.Navigate(url))
	b.await(panel + ".sessionContext.session.kernel.status == 'idle'")
}

// runAll clears the stored outputs, runs all cells, and fails on an error in one.
func (b *browser) runAll() {
	b.await("jupyterapp.commands.execute('notebook:clear-all-cell-outputs').then(() => jupyterapp.commands.execute('notebook:run-all-cells')).finally(() => window.ran = true)")
	b.await("window.ran")
	outputs := b.await("JSON.stringify(" + cells + ".filter(c => c.model.type == 'code').map(c => [c.model.executionCount, c.model.outputs.toJSON().map(o => o.traceback || 0)]))")
	if strings.ContainsAny(outputs, `"n`) {
		b.t.Fatalf("a cell failed or did not run: %s", outputs)
	}
}

// visit scrolls to the first code cell that holds part, and returns an expression for it.
func (b *browser) visit(part string) string {
	index := fmt.Sprintf("%s.findIndex(c => c.model.type == 'code' && c.model.sharedModel.source.includes(%q))", cells, part)
	b.await(fmt.Sprintf("(%s.content.activeCellIndex = %s, %[1]s.content.scrollToItem(%[2]s, 'center'))", panel, index))
	return cells + "[" + index + "]"
}

// retype replaces the code of a cell from the keyboard, and runs it.
func (b *browser) retype(cell, code string) {
	b.await("(" + cell + ".editor.focus(), " + cell + ".editor.hasFocus())")
	control := chromedp.KeyModifiers(chromedp.ModifierCtrl)
	b.do(chromedp.KeyEvent("a", control))
	_, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: code})
	kit.Must(b.t, err)
	b.do(chromedp.KeyEvent(kb.Enter, control))
}

func get(t *testing.T, url string) string {
	response, err := http.Get(url)
	kit.Must(t, err)
	body, err := io.ReadAll(response.Body)
	kit.Must(t, errors.Join(err, response.Body.Close()))
	return string(body)
}

func TestFirstCommandFromAFreshClone(t *testing.T) {
	t.Parallel()
	u, b := newUser(t), newBrowser(t)
	u.clone("the course")
	// go run embeds this change, and still must not vouch for it.
	changed := filepath.Join(u.home, "the course/notebooks/03-arnoldi.ipynb")
	kit.Write(t, changed, strings.Replace(kit.Read(t, changed), "Arnoldi", "Arnoldi's", 1))
	first := append([]string{"run", "./cmd/krylov", "lab"}, labOptions...)
	printed, stop := u.start(labURL, "the course", "go", first...)
	url := labURL.FindStringSubmatch(printed)
	response, err := http.Get(url[1] + "/api/contents")
	kit.Must(t, err)
	kit.Must(t, response.Body.Close())
	kit.Contains(t, response.Status, "403")

	b.open(url[0])
	kit.Contains(t, b.await(panel+".context.path"), "notebooks/00-start-here.ipynb")
	b.screenshot("start")
	kit.Contains(t, b.await("'notices: ' + jupyterapp.commands.hasCommand('apputils:notify') + document.querySelectorAll('.jp-toast-message').length"), "true0")
	if _, err := os.Stat(filepath.Join(u.home, ".jupyter/lab/user-settings")); err == nil || strings.Contains(printed, "Collecting") {
		t.Errorf("the user's settings were written, or pip was not quiet:\n%s", printed)
	}
	for lesson, trusted := range map[string]string{"02-lanczos": `"trusted": true`, "03-arnoldi": `"trusted": false`} {
		kit.Contains(t, get(t, url[1]+"/api/contents/notebooks/"+lesson+".ipynb"+url[2]), trusted)
	}
	b.open(url[1] + "/lab/tree/notebooks/02-lanczos.ipynb?reset")
	b.await(panel + ".context.path.includes('02')")
	b.runAll()
	const call = "viz.RitzConvergence(l"
	cell := b.visit(call)
	source := cell + ".node.querySelector('.jp-OutputArea img').src"
	before := b.await(source)
	b.screenshot("before")
	b.retype(cell, call+".Run(20))")
	b.await(fmt.Sprintf("%s.startsWith('data:image/png') && %[1]s != %q", source, before))
	b.screenshot("after")

	b.openAlone("notebooks/05-implicit-restart.ipynb")
	b.dragsTheShifts()

	// The second start has no index to install from, and its kernel has outlived go run.
	stop()
	u.env = append(u.env, "PIP_NO_INDEX=1", "UV_OFFLINE=1", "GOPROXY=off")
	if printed, _ = u.start(labURL, "the course", "go", first...); strings.Contains(printed, "Installing") {
		t.Errorf("the second start installs:\n%s", printed)
	}
	kit.Contains(t, u.run("", filepath.Join(u.home, ".local/share/jupyter/kernels/krylov-go/krylov"), "--version"), "krylov")
}

func TestEveryLessonUnderJupyterExecute(t *testing.T) {
	t.Parallel()
	u := newUser(t).withJupyter().unprivileged()
	printed, stop := u.start(labURL, "", binary(t), append([]string{"lab", "my course"}, labOptions...)...)
	stop()
	if strings.Contains(printed, "Installing") {
		t.Errorf("the JupyterLab on the PATH was not used:\n%s", printed)
	}
	lessons, err := filepath.Glob(filepath.Join(u.home, "my course", "notebooks", "*.ipynb"))
	kit.Must(t, err)
	shipped, err := filepath.Glob(filepath.Join(kit.Root(t), "notebooks", "[0-9][0-9]*.ipynb"))
	if err != nil || len(lessons) < 4 || len(lessons) != len(shipped) {
		t.Fatalf("%d lessons were written: %v", len(lessons), err)
	}
	u.run("", tool(t, "jupyter"), append([]string{"execute", "--inplace"}, lessons...)...)
	for _, path := range lessons {
		kit.Contains(t, kit.Read(t, path), `"iopub.status.idle"`, `"image/png"`)
	}
}
