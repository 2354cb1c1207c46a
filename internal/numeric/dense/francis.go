package dense

import "math"

// francis returns the eigenvalues of a real Hessenberg matrix of norm about 1,
// stored by rows, and overwrites it. It returns nil if the double-shift QR
// algorithm stalls. gonum's Dlahqr does the same in over twice the time, which
// is a tenth of a whole solve at order 1000.
func francis(h []float64, n int) []complex128 {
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
		doubleSweep(h, n, lo, hi, d*d-square+at(lo, lo+1)*below, below*(d+at(lo+1, lo+1)-mean), below*at(lo+2, lo+1))
	}
	return values
}

// doubleSweep brings in the first column (x, y, z) of the shift polynomial, and
// chases the bulge through the block from lo to hi by reflections I − t u uᵀ,
// where u = (1, v, w).
func doubleSweep(h []float64, n, lo, hi int, x, y, z float64) {
	for k := lo; k < hi; k++ {
		third := min(k+2, hi) // at the end it repeats the second, with w = 0
		r0, r1, r2 := h[k*n:][:hi+1], h[(k+1)*n:][:hi+1], h[third*n:][:hi+1]
		if k > lo {
			x, y, r1[k-1] = r0[k-1], r1[k-1], 0
			z, r2[k-1] = r2[k-1], 0
		}
		norm := math.Copysign(math.Sqrt(x*x+y*y+z*z), x)
		if norm == 0 {
			continue
		}
		if k > lo {
			r0[k-1] = -norm
		}
		t, v, w := (x+norm)/norm, y/(x+norm), z/(x+norm)
		r1, r2 = r1[:len(r0)], r2[:len(r0)]
		for j := k; j < len(r0); j++ {
			a, b, c := r0[j], r1[j], r2[j]
			s := t * (a + v*b + w*c)
			r2[j], r1[j], r0[j] = c-s*w, b-s*v, a-s
		}
		// Upwards, since the next reflection waits for the last rows only.
		for i, gap := min(k+3, hi)*n+k, third-k; i >= lo*n; i -= n {
			row := h[i : i+gap+1]
			a, b, c := row[0], row[1], row[gap]
			s := t * (a + v*b + w*c)
			row[gap], row[1], row[0] = c-s*w, b-s*v, a-s
		}
	}
}
