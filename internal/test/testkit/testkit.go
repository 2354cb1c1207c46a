// Package testkit holds what the tests of several packages share.
package testkit

import (
	"flag"
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// Check runs a property test from a fixed seed, unless -rapid.seed gives one.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == "0" {
		Must(t, seed.Value.Set("15"))
	}
	if checks := flag.Lookup("rapid.checks"); checks.Value.String() == checks.DefValue {
		Must(t, checks.Value.Set(Sweep("20", checks.DefValue)))
	}
	Must(t, flag.Set("rapid.nofailfile", "true"))
	rapid.Check(t, property)
}

// T is what *testing.T and *rapid.T have in common.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Must stops the test on an error.
func Must(t T, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v", err)
	}
}

// Small stops the test unless |got| ≤ limit. NaN fails.
func Small(t T, what string, got, limit float64) {
	t.Helper()
	if !(math.Abs(got) <= limit) {
		t.Fatalf("%s = %.3g, want at most %.3g", what, got, limit)
	}
}

// Contains stops the test unless text holds every part.
func Contains(t T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Fatalf("%q is missing from:\n%s", part, text)
		}
	}
}

// Panics stops the test unless f panics with a message that holds every part.
func Panics(t T, f func(), parts ...string) {
	t.Helper()
	defer func() {
		t.Helper()
		r := recover()
		if r == nil {
			t.Fatalf("no panic; want one about %q", parts)
		}
		Contains(t, fmt.Sprint(r), parts...)
	}()
	f()
}

// Mismatch pairs each value of got with its own nearest value of want, and
// returns the largest distance.
func Mismatch(got, want []complex128) float64 {
	want = slices.Clone(want)
	worst := 0.0
	for _, g := range got {
		best, at := math.Inf(1), -1
		for i, w := range want {
			if d := cmplx.Abs(g - w); d < best {
				best, at = d, i
			}
		}
		if at < 0 {
			return math.Inf(1)
		}
		worst, want = max(worst, best), slices.Delete(want, at, at+1)
	}
	return worst
}

// Root returns the folder that holds go.mod.
func Root(t T) string {
	t.Helper()
	dir, err := os.Getwd()
	Must(t, err)
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatalf("no go.mod above the test's folder")
	return ""
}
