//go:build !purego

package simd

//go:noescape
func subtractTile(c *float64, stride int, a, b *float64, k int)

//go:noescape
func subtractColumns(y *float64, n int, a *float64, stride int, c *float64, k int)
