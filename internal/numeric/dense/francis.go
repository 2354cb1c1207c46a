package dense

import (
	"math"

	"krylov/internal/numeric/simd"
)

// francis returns the eigenvalues of a real Hessenberg matrix of norm about 1, stored by rows, or nil if the
// double-shift QR algorithm stalls. If q, stored by columns, is not nil, it takes the transformations, and h keeps
// all of its Schur form. gonum's Dlahqr takes three times as long, and this is a tenth of a solve at order 1000.
func francis(h, q []float64, n int) []complex128 {
	values := make([]complex128, n)
	at := func(i, j int) float64 { return h[i*n+j] }
	for hi, sweeps := n-1, 0; hi >= 0; sweeps++ {
		lo := hi
		for lo > 0 && math.Abs(at(lo, lo-1)) > Eps*(math.Abs(at(lo, lo))+math.Abs(at(lo-1, lo-1))+Eps) {
			lo--
		}
		if lo > 0 {
			h[lo*n+lo-1] = 0
		}
		if lo == hi {
			values[hi], hi, sweeps = complex(at(hi, hi), 0), hi-1, 0
			continue
		}
		// The last 2×2 block has the eigenvalues mean ± √square.
		half := (at(hi-1, hi-1) - at(hi, hi)) / 2
		mean, square := at(hi, hi)+half, half*half+at(hi-1, hi)*at(hi, hi-1)
		if lo == hi-1 {
			root := complex(math.Sqrt(math.Abs(square)), 0)
			if square < 0 {
				root *= 1i
			}
			values[lo], values[hi], hi, sweeps = complex(mean, 0)+root, complex(mean, 0)-root, hi-2, 0
			continue
		}
		if sweeps > 30 {
			return nil
		}
		d, below := at(lo, lo)-mean, at(lo+1, lo)
		p, _ := newReflection(d*d-square+at(lo, lo+1)*below, below*(d+at(lo+1, lo+1)-mean), below*at(lo+2, lo+1))
		doubleSweep(h, q, n, lo, hi, p)
	}
	return values
}

// reflection is I − t u uᵀ, where u = (1, v, w).
type reflection struct{ t, v, w float64 }

// newReflection takes (x, y, z) to (r, 0, 0), up to what is negligible beside 1.
func newReflection(x, y, z float64) (_ reflection, r float64) {
	squared := x*x + (y*y + z*z)
	if squared < 1e-280 {
		return reflection{}, x
	}
	norm := math.Copysign(1, x) * math.Sqrt(squared)
	return reflection{v: y / (x + norm), w: z / (x + norm), t: (x + norm) / norm}, -norm
}

func (p reflection) apply(a, b, c float64) (_, _, _ float64) {
	s := p.t * (a + p.v*b + p.w*c)
	return a - s, b - s*p.v, c - s*p.w
}

// doubleSweep brings in the shifts by the reflection p, and chases the bulge through the block from lo to hi. Each
// reflection goes first to the entries that make the next. The processor does the rest while it waits for the root.
func doubleSweep(h, q []float64, n, lo, hi int, p reflection) {
	top, end := lo, hi+1
	if q != nil {
		top, end = 0, n
	}
	for k := lo; k < hi-1; k++ {
		r0, r1, r2 := (*[3]float64)(h[k*n+k:]), (*[3]float64)(h[(k+1)*n+k:]), (*[3]float64)(h[(k+2)*n+k:])
		var x, y, z, a, b, c, d float64
		r0[0], x, y = p.apply(r0[0], r1[0], r2[0])
		r0[1], a, b = p.apply(r0[1], r1[1], r2[1])
		r0[2], c, d = p.apply(r0[2], r1[2], r2[2])
		x, r1[1], r1[2] = p.apply(x, a, c)
		y, r2[1], r2[2] = p.apply(y, b, d)
		if k+3 <= hi {
			r3 := (*[3]float64)(h[(k+3)*n+k:])
			z, r3[1], r3[2] = p.apply(0, 0, r3[2])
		}
		next, below := newReflection(x, y, z)
		r1[0], r2[0] = below, 0
		simd.Reflect(h[k*n+k+3:], n, end-k-3, p.t, p.v, p.w)
		simd.ReflectColumns(h[top*n+k:], n, k+1-top, p.t, p.v, p.w)
		if q != nil {
			simd.Reflect(q[k*n:], n, n, p.t, p.v, p.w)
		}
		p = next
	}
	for j := hi - 1; j < end; j++ { // the last has w = 0
		h[(hi-1)*n+j], h[hi*n+j], _ = p.apply(h[(hi-1)*n+j], h[hi*n+j], 0)
	}
	for i := top*n + hi; i <= hi*n+hi; i += n {
		h[i-1], h[i], _ = p.apply(h[i-1], h[i], 0)
	}
	for i := hi * n; q != nil && i < (hi+1)*n; i++ {
		q[i-n], q[i], _ = p.apply(q[i-n], q[i], 0)
	}
}
