//go:build linux

package e2e

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"math"
	"net/http"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	kit "krylov/internal/test/testkit"
)

// marker is an instructor with a graded class of four, and the marking page in a tab.
type marker struct {
	*browser
	course, dir string
	// address is what the last server printed, and kill ends that server.
	address string
	kill    func()
}

func photo(t testing.TB, width int) string {
	sheet := image.NewGray(image.Rect(0, 0, width, 240))
	for x := range width {
		for y := range 240 {
			ink := math.Abs(float64(y%60)-30-12*math.Sin(float64(x)/9)) < 2
			sheet.SetGray(x, y, map[bool]color.Gray{true: {40}, false: {235}}[ink])
		}
	}
	var b bytes.Buffer
	kit.Must(t, jpeg.Encode(&b, sheet, nil))
	return b.String()
}

const markup = `<img src=x onerror="document.title='ran'"><script>document.title='ran'</script> [a](javascript:alert(1))`

// spy notes the page's requests. While it is deaf the page hears of no change but through a refused save.
const spy = `{
	const fetch = window.fetch;
	window.spy = {sent: [], polls: 0, deaf: false};
	window.fetch = async (path, options) => {
		const body = options?.body && JSON.parse(await options.body.text());
		if (path.startsWith("marks")) spy.sent.push(body.points);
		if (!path.startsWith("changes")) return fetch(path, options);
		spy.polls++;
		const unchanged = Object.entries(body).map(([id, digest]) => ({id, digest}));
		return spy.deaf ? Response.json({value: unchanged}) : fetch(path, options);
	};
}`

func newMarker(t *testing.T) *marker {
	m := &marker{course: filepath.Join(kit.Root(t), "cmd", "krylov", "testdata", "_format1"), dir: t.TempDir()}
	m.use(newBrowser(t))
	m.handIn("ann", `Since $2 \cdot \tfrac12 = 1$, $$h(d(x)) = \frac{2x}{2} = x \quad\text{for all } x \in \mathbb{R}.$$`, nil)
	m.handIn("bob", "On paper: ![page](attachment:my%20page.jpg)", map[string]any{"my page.jpg": attached(photo(t, 640))})
	m.handIn("cy<b>", markup, nil)
	m.handIn("dee", "See the photo.", nil)
	kit.Write(t, filepath.Join(m.dir, "in", "dee", "IMG_1.JPG"), photo(t, 640))
	m.grade()
	m.start()
	m.open()
	return m
}

func attached(photo string) map[string]any {
	return map[string]any{"image/jpeg": base64.StdEncoding.EncodeToString([]byte(photo))}
}

// use moves to a tab, in which the marker says yes when asked whether to leave the page.
func (m *marker) use(tab *browser) {
	m.browser = tab
	m.beforeEachPage(spy)
	dialogs := chromedp.Events(tab.ctx, page.JavascriptDialogOpening)
	go func() {
		for _, err := range dialogs {
			if err == nil { // A failure shows as a page that does not load.
				_, _ = chromedp.Call(tab.ctx, page.HandleJavaScriptDialog, page.HandleJavaScriptDialogParams{Accept: true})
			}
		}
	}()
}

// second opens the same address in another tab.
func (m *marker) second() *marker {
	other := *m
	other.use(m.newTab())
	other.open()
	return &other
}

func (m *marker) handIn(student, proof string, attachments map[string]any) {
	var nb map[string]any
	kit.Must(m.t, json.Unmarshal([]byte(kit.Read(m.t, filepath.Join(m.course, "submissions", "s1", "week1.ipynb"))), &nb))
	cells := nb["cells"].([]any)
	last := cells[len(cells)-1].(map[string]any)
	last["source"], last["attachments"] = proof, attachments
	data, err := json.Marshal(nb)
	kit.Must(m.t, err)
	kit.Write(m.t, filepath.Join(m.dir, "in", student, "week1.ipynb"), string(data))
}

func (m *marker) result(name string) string { return filepath.Join(m.dir, "out", name) }

func (m *marker) grade(flags ...string) {
	args := []string{"grade", filepath.Join(m.dir, "in"), "--out", m.result(""), "--timeout", "1m",
		"--solutions", filepath.Join(m.course, "solutions")}
	if out, err := exec.Command(binary(m.t), append(args, flags...)...).CombinedOutput(); err != nil {
		m.t.Fatalf("%v\n%s", err, out)
	}
}

func (m *marker) start(flags ...string) {
	cmd := exec.Command(binary(m.t), append([]string{"mark", m.result("")}, flags...)...)
	pipe, err := cmd.StdoutPipe()
	kit.Must(m.t, err)
	kit.Must(m.t, cmd.Start())
	m.kill = sync.OnceFunc(func() { _ = cmd.Process.Kill(); _ = cmd.Wait() })
	m.t.Cleanup(m.kill)
	for lines := bufio.NewScanner(pipe); lines.Scan(); {
		if loopback.MatchString(lines.Text()) {
			m.address = strings.TrimSpace(lines.Text())
			return
		}
	}
	m.t.Fatal("krylov mark printed no address")
}

const answerIsShown = `document.querySelector("#answer > *, #result:not(:empty)")`

func (m *marker) open() {
	m.t.Helper()
	m.do(chromedp.Navigate("about:blank"), chromedp.Navigate(m.address))
	m.await(answerIsShown)
}

func (m *marker) reload() {
	m.t.Helper()
	m.do(chromedp.Reload())
	m.await(answerIsShown)
}

func (m *marker) press(keys string) { m.t.Helper(); m.do(chromedp.KeyEvent(keys)) }

func (m *marker) chord(modifiers chromedp.Modifier, key string) {
	m.t.Helper()
	m.do(chromedp.KeyEvent(key, chromedp.KeyModifiers(modifiers)))
}

func (m *marker) undo() { m.t.Helper(); m.chord(chromedp.ModifierCtrl, "z") }

func (m *marker) redo() { m.t.Helper(); m.chord(chromedp.ModifierCtrl, "Z") }

// erase empties the field that has the focus.
func (m *marker) erase() {
	m.t.Helper()
	m.chord(chromedp.ModifierCtrl, "a")
	m.press(kb.Backspace)
}

func (m *marker) sees(id, text string) {
	m.t.Helper()
	m.await(fmt.Sprintf(`document.getElementById(%q).textContent.includes(%s)`, id, quoted(text)))
}

// isAt waits until a student's answer is shown, with this in the fields.
func (m *marker) isAt(student, points, comment string) {
	m.t.Helper()
	m.sees("name", student)
	m.await(fmt.Sprintf(`points.value == %s && comment.value == %s`, quoted(points), quoted(comment)))
}

// settle waits until the page has done all that it meant to: its requests go in turn.
func (m *marker) settle() {
	m.t.Helper()
	m.await("spy.polls > " + m.call("spy.polls"))
}

// deafen returns when the last request that could bring news has been answered.
func (m *marker) deafen() {
	m.t.Helper()
	m.call("spy.deaf = true")
	m.settle()
}

// saved returns the server's entries for an exercise, each as "points:comment", with a * if its answer has changed.
func (m *marker) saved(exercise string) (entries []string) {
	response, err := http.Get(strings.Replace(strings.TrimSuffix(m.address, "&hide=1"), "/?", "/questions?", 1))
	kit.Must(m.t, err)
	defer func() { kit.Must(m.t, response.Body.Close()) }()
	type entry struct {
		Points, Comment string
		Changed         bool
	}
	var reply struct {
		Value []struct {
			ID   string
			Rows []struct{ Saved entry }
		}
	}
	kit.Must(m.t, json.NewDecoder(response.Body).Decode(&reply))
	for _, question := range reply.Value {
		for _, row := range question.Rows {
			if e := row.Saved; question.ID == "week1/"+exercise {
				entries = append(entries, e.Points+":"+e.Comment+map[bool]string{true: "*"}[e.Changed])
			}
		}
	}
	return entries
}

// holds waits until the first entries for an exercise are these.
func (m *marker) holds(exercise string, want ...string) {
	m.t.Helper()
	for deadline := time.Now().Add(*patience); ; time.Sleep(50 * time.Millisecond) {
		got := m.saved(exercise)
		if len(got) >= len(want) && slices.Equal(got[:len(want)], want) {
			return
		}
		if time.Now().After(deadline) {
			m.screenshot("failure")
			m.t.Fatalf("%s has the entries %q, want %q", exercise, got, want)
		}
	}
}

// written waits until a result has all these parts.
func (m *marker) written(name string, parts ...string) {
	m.t.Helper()
	for _, part := range parts {
		deadline := time.Now().Add(*patience)
		for time.Now().Before(deadline) && !strings.Contains(kit.Read(m.t, m.result(name)), part) {
			time.Sleep(100 * time.Millisecond)
		}
	}
	kit.Contains(m.t, kit.Read(m.t, m.result(name)), parts...)
}
