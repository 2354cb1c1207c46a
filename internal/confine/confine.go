// Package confine lets a process that runs untrusted cells switch off the
// functions of the course that read or write files.
package confine

import (
	"fmt"
	"sync/atomic"
)

var on atomic.Bool

// Start confines the process for the rest of its life.
func Start() { on.Store(true) }

// Active reports whether the process is confined.
func Active() bool { return on.Load() }

// Check returns an error if the file at path may not be used.
func Check(path string) error {
	if Active() {
		return fmt.Errorf("cannot use %s: there are no files during grading", path)
	}
	return nil
}
