//go:build !purego

package simd

import "unsafe"

//go:noescape
func solveStrips(x *float64, l unsafe.Pointer, n int)

//go:noescape
func solveStripsTransposed(x *float64, l unsafe.Pointer, n int)

//go:noescape
func subtractComplexStrip(y *float64, rows *int32, n int, values, c *float64)

//go:noescape
func complexStripDots(x *float64, rows *int32, n int, values, sums *float64)

//go:noescape
func solveLower(x *float64, n int, ptr *int, rows *int32, values *float64)

//go:noescape
func solveUpper(x *float64, n int, ptr *int, rows *int32, values *float64)

//go:noescape
func solveComplexLower(x *float64, n int, ptr *int, rows *int32, values *float64)

//go:noescape
func solveComplexUpper(x *float64, n int, ptr *int, rows *int32, values *float64)
