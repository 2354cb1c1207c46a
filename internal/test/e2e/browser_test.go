//go:build linux

package e2e

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	kit "krylov/internal/test/testkit"
)

var patience = flag.Duration("patience", 3*time.Minute, "how long to wait for a page")

type browser struct {
	t   testing.TB
	ctx context.Context
}

func newBrowser(t testing.TB) *browser {
	var path string
	for _, name := range []string{"google-chrome", "chromium-browser", "chromium"} {
		if found, err := exec.LookPath(name); err == nil {
			path = found
		}
	}
	if path == "" {
		t.Skip("Chromium is not on the PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.WindowSize(1300, 1100), chromedp.DisableGPU,
		chromedp.WSURLReadTimeout(time.Minute), chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, closeProgram := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(func() { closeTab(); closeProgram() })
	// A headless page never gets the focus, without which JupyterLab has no current notebook.
	_, err := chromedp.Call(ctx, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	kit.Must(t, err)
	return &browser{t, ctx}
}

func (b *browser) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	kit.Must(b.t, chromedp.Do(b.ctx, actions...))
}

// beforeEachPage runs a script in every page that loads from now on, before the page's own.
func (b *browser) beforeEachPage(script string) {
	b.t.Helper()
	_, err := chromedp.Call(b.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
	kit.Must(b.t, err)
}

// await returns the value of a JavaScript expression, once it is truthy.
func (b *browser) await(expression string) string {
	b.t.Helper()
	var value string
	var err error
	for deadline := time.Now().Add(*patience); time.Now().Before(deadline); time.Sleep(100 * time.Millisecond) {
		if value, err = chromedp.Run(b.ctx, chromedp.Evaluate[string](fmt.Sprintf(`String((%s) || "")`, expression))); err == nil && value != "" {
			return value
		}
	}
	b.screenshot("failure")
	b.t.Fatalf("never true: %s (%v)", expression, err)
	return ""
}

// screenshot saves the window among the test's artifacts, which go test -artifacts keeps.
func (b *browser) screenshot(name string) {
	picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	kit.Must(b.t, err)
	kit.Write(b.t, filepath.Join(b.t.ArtifactDir(), name+".png"), string(picture))
}
