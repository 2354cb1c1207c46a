package testkit

import "os"

// Sweep returns the size of a sweep over seeds, mutants or programs: wide if
// KRYLOV_TEST_WIDE is set, as it is in CI, and else quick.
func Sweep[T any](quick, wide T) T {
	if os.Getenv("KRYLOV_TEST_WIDE") != "" {
		return wide
	}
	return quick
}
