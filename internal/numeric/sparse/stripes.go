package sparse

import (
	"slices"

	"krylov/internal/numeric/parallel"
	"krylov/internal/numeric/simd"
)

// stripes is a real matrix in the form that simd.Stripes takes. Where the entries
// follow diagonals, as they do for a grid, its product is quicker than
// that by rows, and rounds in the same way.
type stripes struct {
	ptr, col []int32
	val      []float64
	ragged   []int // the first rows of the groups that are left to the compressed rows
}

func (s *stripes) apply(a *CSR, y, x []float64) {
	if parallel.Parts(a.N) == 1 {
		simd.Stripes(y, x, s.val, s.ptr, s.col)
	} else {
		parallel.For(a.N, func(_, lo, hi int) { simd.Stripes(y[lo:hi], x, s.val, s.ptr[lo/8:], s.col) })
	}
	for _, i := range s.ragged {
		simd.Rows(y[i:min(i+8, a.N)], x, a.Val.R, a.Ptr[i:], a.Col)
	}
}

// striped returns nil if the stripes would be more than half empty.
func (a *CSR) striped() *stripes {
	s := &stripes{ptr: make([]int32, 1, a.N/8+2), col: make([]int32, 0, len(a.Col)/6)}
	place, cost := make([]int32, a.N+8), 0 // in col, counted from 1, of the stripe that starts in column j−8
	for first := 0; first < a.N; first += 8 {
		rows, from := min(8, a.N-first), int32(len(s.col))
		for r := range rows {
			for _, j := range a.Col[a.Ptr[first+r]:a.Ptr[first+r+1]] {
				if start := j - int32(r); place[start+8] <= from {
					s.col = append(s.col, start)
					place[start+8] = int32(len(s.col))
				}
			}
		}
		own := s.col[from:]
		if cost += 8 * len(own); cost > 2*a.Ptr[first+rows]+1000 {
			return nil
		}
		if slices.Sort(own); rows < 8 || len(own) == 0 || own[0] < 0 || int(own[len(own)-1])+8 > a.N {
			for _, start := range own {
				place[start+8] = 0
			}
			s.col, s.ragged = s.col[:from], append(s.ragged, first)
		}
		s.ptr = append(s.ptr, int32(len(s.col)))
	}
	s.val = make([]float64, 8*len(s.col))
	for group := range a.N / 8 {
		for k := s.ptr[group]; k < s.ptr[group+1]; k++ {
			place[s.col[k]+8] = k
		}
		for r := 0; r < 8 && s.ptr[group] < s.ptr[group+1]; r++ {
			for k := a.Ptr[8*group+r]; k < a.Ptr[8*group+r+1]; k++ {
				s.val[8*int(place[int(a.Col[k])-r+8])+r] = a.Val.R[k]
			}
		}
	}
	return s
}
