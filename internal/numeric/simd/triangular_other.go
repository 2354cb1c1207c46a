//go:build !amd64 || purego

package simd

import "unsafe"

func solveStrips(_ *float64, _ unsafe.Pointer, _ int)                   { panic(unreached) }
func solveStripsTransposed(_ *float64, _ unsafe.Pointer, _ int)         { panic(unreached) }
func subtractComplexStrip(_ *float64, _ *int32, _ int, _, _ *float64)   { panic(unreached) }
func complexStripDots(_ *float64, _ *int32, _ int, _, _ *float64)       { panic(unreached) }
func solveLower(_ *float64, _ int, _ *int, _ *int32, _ *float64)        { panic(unreached) }
func solveUpper(_ *float64, _ int, _ *int, _ *int32, _ *float64)        { panic(unreached) }
func solveComplexLower(_ *float64, _ int, _ *int, _ *int32, _ *float64) { panic(unreached) }
func solveComplexUpper(_ *float64, _ int, _ *int, _ *int32, _ *float64) { panic(unreached) }
