//go:build !purego

package simd

import "golang.org/x/sys/cpu"

var vector, wide = cpu.X86.HasAVX2 && cpu.X86.HasFMA, cpu.X86.HasAVX512F

//go:noescape
func dot(x, y *float64, n int) float64

//go:noescape
func dot4(a0, a1, a2, a3, x *float64, n int, s *[4]float64)

//go:noescape
func add4(a0, a1, a2, a3, y *float64, n int, s *[4]float64)

//go:noescape
func multiply(out, a, v *float64, k int)

//go:noescape
func scale(y, x *float64, c float64, n int)

//go:noescape
func rows(y, x, val *float64, ptr *int, col *int32, n int)

//go:noescape
func complexRows(y, x, val *complex128, ptr *int, col *int32, n int)

//go:noescape
func addTimesI(y, x *float64, n int)

//go:noescape
func stripes(y, x, val *float64, ptr, col *int32, n int)

//go:noescape
func rotate(x, y *float64, c, s float64, n int)

//go:noescape
func rotateRows(a *float64, stride int, c, s float64, n int)

//go:noescape
func rotateComplex(x, y *complex128, c, re, im float64, n int)

//go:noescape
func rotateComplexRows(a *complex128, stride int, c, re, im float64, n int)

//go:noescape
func complexDot4(a0, a1, a2, a3, x *float64, n int, s *[4]complex128)

//go:noescape
func complexAdd4(a0, a1, a2, a3, y *float64, n int, s *[4]complex128)

//go:noescape
func addMultiple(y, x *float64, c float64, n int)

//go:noescape
func largest(x *float64, n int) float64

//go:noescape
func combine(a *float64, stride, rows int, v *float64, columns, k int, isComplex bool)

//go:noescape
func bundles(y, x, val *float64, rows, ptr, col *int32, n int)

//go:noescape
func dot2(a0, a1, x *float64, n int, s *[4]float64)

//go:noescape
func add2(a0, a1, y *float64, n int, s *[4]float64)

//go:noescape
func sweep(h, q *float64, n, steps, rows, columns int, x, y, z float64)

//go:noescape
func squares(x *float64, n int) float64
