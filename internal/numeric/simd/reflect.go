package simd

import "unsafe"

// Reflect applies I − t u uᵀ, where u = (1, v, w), to the first n entries of three lines that start a stride apart.
func Reflect(a []float64, stride, n int, t, v, w float64) {
	if a = a[:2*stride+n]; vector {
		reflect(unsafe.SliceData(a), stride, n, t, v, w)
		return
	}
	x, y, z := a[:n], a[stride:][:n], a[2*stride:][:n]
	for i := range x {
		s := t * (x[i] + v*y[i] + w*z[i])
		x[i], y[i], z[i] = x[i]-s, y[i]-s*v, z[i]-s*w
	}
}

// ReflectColumns is Reflect for the first three entries of n lines. There must be one.
func ReflectColumns(a []float64, stride, n int, t, v, w float64) {
	if a = a[:(n-1)*stride+3]; vector {
		reflectColumns(&a[0], stride, n, t, v, w)
		return
	}
	for i := 0; i < len(a); i += stride {
		s := t * (a[i] + v*a[i+1] + w*a[i+2])
		a[i], a[i+1], a[i+2] = a[i]-s, a[i+1]-s*v, a[i+2]-s*w
	}
}
