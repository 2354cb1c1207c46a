package site

// This file builds the browser's kernel.

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"krylov/internal/launch/site/jumps"
)

// goTool is the go command, set to build a module for a browser.
type goTool struct{ module, root string }

func findGo(ctx context.Context, module string) (goTool, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return goTool{}, errors.New("building the browser's kernel needs Go 1.26 or later, and there is none on the PATH. Install it from go.dev/dl, then run this again")
	}
	g := goTool{module: module}
	root, err := g.run(ctx, "env", "GOROOT")
	g.root = strings.TrimSpace(root)
	return g, err
}

func (g goTool) run(ctx context.Context, args ...string) (string, error) {
	var complaints strings.Builder
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Stderr = g.module, &complaints
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOWORK=off", "CGO_ENABLED=0")
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("cannot build the browser's kernel (%w), which needs Go 1.26 or later and, the first time, the network. Go says:\n%s", err, strings.TrimSpace(complaints.String()))
	}
	return string(out), nil
}

// unchecked holds the packages that are built without bounds checks. They check the
// sizes of their arguments first, and in a native build much of them is assembly.
var unchecked = []string{"gonum.org/v1/gonum/blas/gonum", "gonum.org/v1/gonum/lapack/gonum", "gonum.org/v1/gonum/internal/asm/..."}

// cold holds the packages that take so little of the time that they are built without inlining, which is smaller.
var cold = []string{"krylov/internal/classroom/...", "krylov/internal/kernel/hint", "krylov/internal/kernel/needs", "krylov/internal/kernel/docs",
	"codeberg.org/go-pdf/...", "golang.org/x/image/tiff", "archive/zip", "encoding/gob", "go/build/...", "go/doc/...", "go/printer",
	"krylov/exercises/check", "krylov/internal/render/diagram", "krylov/internal/numeric/matrixfile", "golang.org/x/mod/...",
	"codeberg.org/go-latex/...", "encoding/xml", "regexp/syntax", "text/template/...", "golang.org/x/image/ccitt",
	"github.com/goplus/ixgo/...", "krylov/internal/kernel/bindings/...", "net/...", "crypto/...", "image/gif", "github.com/ajstarks/svgo", "gonum.org/v1/plot/plotutil",
	"krylov/internal/numeric/solve", "krylov/internal/numeric/balance", "golang.org/x/text/...", "image/jpeg", "time", "os", "math/big"}

// writeKernel writes the program, gzipped, and the script with which its Go starts it.
func (g goTool) writeKernel(ctx context.Context, dir, version string, report io.Writer) error {
	say(report, "Building the kernel for WebAssembly. The first time, this takes a minute or two.")
	if err := g.trim(ctx); err != nil {
		return err
	}
	built := filepath.Join(g.module, "kernel.wasm")
	args := []string{"build", "-trimpath", "-buildvcs=false", fmt.Sprintf("-ldflags=-s -w -X 'main.release=%s'", version), "-o", built}
	for _, pattern := range unchecked {
		args = append(args, "-gcflags="+pattern+"=-B")
	}
	for _, pattern := range cold {
		args = append(args, "-gcflags="+pattern+"=-l")
	}
	if _, err := g.run(ctx, append(args, "./cmd/browser")...); err != nil {
		return err
	}
	program, err := os.ReadFile(built)
	if err != nil {
		return err
	}
	program, changed, err := jumps.Straighten(program)
	if err != nil {
		return err
	}
	if changed == 0 {
		say(report, "This version of Go lays out its code in a new way, so the kernel will be slower and larger than it could be.")
	}
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
	if _, err := w.Write(program); err != nil {
		return err
	}
	starter, err := os.ReadFile(filepath.Join(g.root, "lib", "wasm", "wasm_exec.js"))
	if err = errors.Join(err, w.Close()); err != nil {
		return err
	}
	// A name ending in .gz would make some hosts have the browser unpack it, and others not.
	return writeAll(dir, map[string][]byte{"kernel.bin": packed.Bytes(), "wasm_exec.js": starter})
}
