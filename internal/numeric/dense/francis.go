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
		x, y, z := d*d-square+at(lo, lo+1)*below, below*(d+at(lo+1, lo+1)-mean), below*at(lo+2, lo+1)
		simd.DoubleSweep(h, q, n, lo, hi, x, y, z)
	}
	return values
}
