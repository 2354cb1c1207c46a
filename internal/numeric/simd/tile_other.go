//go:build !amd64 || purego

package simd

func subtractTile(_ *float64, _ int, _, _ *float64, _ int)                      { panic(unreached) }
func subtractColumns(_ *float64, _ int, _ *float64, _ int, _ *float64, _ int)   { panic(unreached) }
func subtractStrip(_ *float64, _ *int32, _ int, _ *float64, _, _, _, _ float64) { panic(unreached) }
func stripDots(_ *float64, _ *int32, _ int, _, _ *float64)                      { panic(unreached) }
func subtractComplexStrip(_ *float64, _ *int32, _ int, _, _ *float64)           { panic(unreached) }
func complexStripDots(_ *float64, _ *int32, _ int, _, _ *float64)               { panic(unreached) }
func solveLower(_ *float64, _ int, _ *int, _ *int32, _ *float64)                { panic(unreached) }
func solveUpper(_ *float64, _ int, _ *int, _ *int32, _ *float64)                { panic(unreached) }
func solveComplexLower(_ *float64, _ int, _ *int, _ *int32, _ *float64)         { panic(unreached) }
func solveComplexUpper(_ *float64, _ int, _ *int, _ *int32, _ *float64)         { panic(unreached) }
