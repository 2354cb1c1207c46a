//go:build !purego

package simd

//go:noescape
func subtractTile(c *float64, stride int, a, b *float64, k int)

//go:noescape
func subtractColumns(y *float64, n int, a *float64, stride int, c *float64, k int)

//go:noescape
func subtractStrip(y *float64, rows *int32, n int, values *float64, c0, c1, c2, c3 float64)

//go:noescape
func stripDots(x *float64, rows *int32, n int, values, sums *float64)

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
