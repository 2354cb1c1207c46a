// Package site writes the course as static files: pages to read, and under run/
// a JupyterLite whose kernel is our evaluator, built for WebAssembly.
package site

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// Build writes the site into out, which is new, empty or an earlier site, and is not touched
// until all is built. The files are the students' repository, by paths with slashes.
func Build(ctx context.Context, files map[string][]byte, version, out string, report io.Writer) error {
	if _, err := earlierFiles(out); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "krylov-site-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // the system clears what is left
	course, built := filepath.Join(scratch, "course"), filepath.Join(scratch, "site")
	if err := writeAll(course, files); err != nil {
		return err
	}
	if err := writeBook(ctx, built, course, report); err != nil {
		return err
	}
	if err := writeRun(ctx, filepath.Join(built, "run"), course, files, version, report); err != nil {
		return err
	}
	return publish(built, out)
}

// writeRun writes JupyterLite, the extension with its kernel, and the notebooks.
func writeRun(ctx context.Context, dir, module string, files map[string][]byte, version string, report io.Writer) error {
	goTool, err := findGo(ctx, module)
	if err != nil {
		return err
	}
	if err := writeContents(dir, files); err != nil {
		return err
	}
	if err := writeLite(ctx, dir, report); err != nil {
		return err
	}
	return goTool.writeKernel(ctx, filepath.Join(dir, extensionPath), version, report)
}

func write(dir, name string, data []byte) error {
	path := filepath.Join(dir, filepath.FromSlash(name))
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o644)
}

func writeAll(dir string, files map[string][]byte) error {
	for name, data := range files {
		if err := write(dir, name, data); err != nil {
			return err
		}
	}
	return nil
}

func say(w io.Writer, format string, args ...any) {
	_, _ = fmt.Fprintf(w, format+"\n", args...) // progress is not worth failing for
}
