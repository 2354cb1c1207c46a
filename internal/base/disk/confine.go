package disk

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"sync/atomic"
)

var (
	confined atomic.Bool
	provided atomic.Pointer[map[string][]byte]
)

// Confine switches off, for the rest of the process's life, the functions of the
// course that read or write files. Only what is provided can then be read.
func Confine() { confined.Store(true) }

// Confined reports whether the process is confined.
func Confined() bool { return confined.Load() }

// Provide replaces the files that a confined process can read. They go by their relative paths, with slashes.
func Provide(files map[string][]byte) {
	files = maps.Clone(files)
	provided.Store(&files)
}

// Open opens a file for reading.
func Open(path string) (io.ReadCloser, error) {
	if !Confined() {
		return os.Open(path)
	}
	if files := provided.Load(); files != nil {
		if content, found := (*files)[filepath.ToSlash(filepath.Clean(path))]; found {
			return io.NopCloser(bytes.NewReader(content)), nil
		}
	}
	return nil, fmt.Errorf("cannot use %s: there are no files during grading but those that come with the sheet", path)
}

// Check returns an error if the file at path may not be used.
func Check(path string) error {
	if Confined() {
		return fmt.Errorf("cannot use %s: there are no files during grading", path)
	}
	return nil
}
