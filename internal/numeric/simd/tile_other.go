//go:build !amd64 || purego

package simd

func subtractTile(_ *float64, _ int, _, _ *float64, _ int)                    { panic(unreached) }
func subtractColumns(_ *float64, _ int, _ *float64, _ int, _ *float64, _ int) { panic(unreached) }
