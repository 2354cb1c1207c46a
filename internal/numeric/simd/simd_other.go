//go:build !amd64 || purego

package simd

var vector, wide = false, false

const unreached = "simd: there are no vector instructions in this build"

func dot(_, _ *float64, _ int) float64                               { panic(unreached) }
func dot4(_, _, _, _, _ *float64, _ int, _ *[4]float64)              { panic(unreached) }
func add4(_, _, _, _, _ *float64, _ int, _ *[4]float64)              { panic(unreached) }
func multiply(_, _, _ *float64, _ int)                               { panic(unreached) }
func scale(_, _ *float64, _ float64, _ int)                          { panic(unreached) }
func rows(_, _, _ *float64, _ *int, _ *int32, _ int)                 { panic(unreached) }
func complexRows(_, _, _ *complex128, _ *int, _ *int32, _ int)       { panic(unreached) }
func addTimesI(_, _ *float64, _ int)                                 { panic(unreached) }
func stripes(_, _, _ *float64, _, _ *int32, _ int)                   { panic(unreached) }
func rotate(_, _ *float64, _, _ float64, _ int)                      { panic(unreached) }
func rotateRows(_ *float64, _ int, _, _ float64, _ int)              { panic(unreached) }
func rotateComplex(_, _ *complex128, _, _, _ float64, _ int)         { panic(unreached) }
func rotateComplexRows(_ *complex128, _ int, _, _, _ float64, _ int) { panic(unreached) }
func complexDot4(_, _, _, _, _ *float64, _ int, _ *[4]complex128)    { panic(unreached) }
func complexAdd4(_, _, _, _, _ *float64, _ int, _ *[4]complex128)    { panic(unreached) }
func addMultiple(_, _ *float64, _ float64, _ int)                    { panic(unreached) }
func largest(_ *float64, _ int) float64                              { panic(unreached) }
func combine(_ *float64, _, _ int, _ *float64, _, _ int, _ bool)     { panic(unreached) }
func bundles(_, _, _ *float64, _, _, _ *int32, _ int)                { panic(unreached) }
func dot2(_, _, _ *float64, _ int, _ *[4]float64)                    { panic(unreached) }
func add2(_, _, _ *float64, _ int, _ *[4]float64)                    { panic(unreached) }
func sweep(_, _ *float64, _, _, _, _ int, _, _, _ float64)           { panic(unreached) }
func squares(_ *float64, _ int) float64                              { panic(unreached) }
