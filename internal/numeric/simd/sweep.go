package simd

import "math"

// DoubleSweep is one step of Francis's QR algorithm on rows lo to hi of a Hessenberg matrix of order n and norm about 1,
// stored by rows. (x, y, z) is the first column of the shift polynomial. If q, stored by columns, is not nil, it takes
// the reflections too, and so does all of h. Else only the block does.
func DoubleSweep(h, q []float64, n, lo, hi int, x, y, z float64) {
	top, end, k := lo, hi+1, lo
	if h = h[:n*n]; q != nil {
		top, end, q = 0, n, q[:n*n]
	}
	if vector && hi-lo >= 2 {
		var column *float64
		if q != nil {
			column = &q[lo*n]
		}
		sweep(&h[lo*n+lo], column, n, hi-lo-1, lo-top+1, end-lo-3, x, y, z)
		k = hi - 1
	}
	for ; k < hi; k++ {
		third := min(k+2, hi) - k // at the end it repeats the second, with z = 0
		if k > lo {
			at := k*n + k - 1
			x, y, h[at+n] = h[at], h[at+n], 0
			z, h[at+third*n] = h[at+third*n], 0
		}
		squared := x*x + y*y + z*z
		if squared < 1e-280 {
			continue
		}
		norm := math.Copysign(math.Sqrt(squared), x)
		if k > lo {
			h[k*n+k-1] = -norm
		}
		p := reflection{(x + norm) / norm, y / (x + norm), z / (x + norm)}
		p.apply(h[k*n+k:], n, third*n, 1, end-k)
		p.apply(h[top*n+k:], 1, third, n, min(k+3, hi)+1-top)
		if q != nil {
			p.apply(q[k*n:], n, third*n, 1, n)
		}
	}
}

// reflection is I − t u uᵀ, where u = (1, v, w).
type reflection struct{ t, v, w float64 }

// apply reflects that many triples, a step apart, whose other entries lie at two offsets from the first.
func (p reflection) apply(a []float64, second, third, step, count int) {
	for i := 0; i < count*step; i += step {
		x, y, z := a[i], a[i+second], a[i+third]
		s := p.t * (x + p.v*y + p.w*z)
		a[i+third], a[i+second], a[i] = z-s*p.w, y-s*p.v, x-s
	}
}
