package testkit

import (
	"os"
	"runtime"
	"runtime/debug"
	"strings"
)

// Tests make much garbage and keep little, so they collect it seldom. Benchmarks keep Go's default,
// and so does WebAssembly, where a large heap is a risk.
func init() {
	if runtime.GOARCH != "wasm" && !strings.Contains(strings.Join(os.Args, " "), "-test.bench") {
		debug.SetGCPercent(500)
	}
}

// Sweep returns the size of a sweep over seeds, mutants or programs: wide if
// KRYLOV_TEST_WIDE is set, as it is in CI, and else quick.
func Sweep[T any](quick, wide T) T {
	if os.Getenv("KRYLOV_TEST_WIDE") != "" {
		return wide
	}
	return quick
}

// Sample returns all of a sweep if it is wide, and else n of it, evenly spread.
func Sample[T any](n int, all []T) []T {
	if Sweep(len(all) <= n, true) {
		return all
	}
	some := make([]T, n)
	for i := range some {
		some[i] = all[i*len(all)/n]
	}
	return some
}
