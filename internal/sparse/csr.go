// Package sparse holds square sparse matrices, real or complex.
package sparse

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"sync/atomic"

	"krylov/internal/dense"
)

// Entry is one stored entry of a matrix.
type Entry struct {
	Row, Col int
	Value    complex128
}

// CSR is a square matrix in compressed rows: row i has the values
// Val[Ptr[i]:Ptr[i+1]], in the increasing columns Col[Ptr[i]:Ptr[i+1]].
type CSR struct {
	N   int
	Ptr []int
	Col []int32
	Val dense.Vec

	ordering atomic.Pointer[[]int32]
}

// order returns the elimination order, which all shifts share.
func (a *CSR) order() []int32 {
	if a.ordering.Load() == nil {
		a.ordering.Store(new(minimumDegree(a)))
	}
	return *a.ordering.Load()
}

// New assembles a matrix, adding entries that share a place and dropping zeros.
// It reorders entries.
func New(n int, entries []Entry) *CSR {
	slices.SortStableFunc(entries, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Col, b.Col))
	})
	a := &CSR{N: n, Ptr: make([]int, n+1), Col: make([]int32, 0, len(entries)), Val: dense.NewVec(len(entries))}
	for k := 0; k < len(entries); {
		e := entries[k]
		for k++; k < len(entries) && entries[k].Row == e.Row && entries[k].Col == e.Col; k++ {
			e.Value += entries[k].Value
		}
		if e.Value != 0 {
			a.Val.Set(len(a.Col), e.Value)
			a.Col = append(a.Col, int32(e.Col))
			a.Ptr[e.Row+1]++
		}
	}
	a.Val = a.Val.View(0, len(a.Col))
	for i := range n {
		a.Ptr[i+1] += a.Ptr[i]
	}
	return a
}

// At returns entry (i, j).
func (a *CSR) At(i, j int) complex128 {
	if k, ok := slices.BinarySearch(a.Col[a.Ptr[i]:a.Ptr[i+1]], int32(j)); ok {
		return a.Val.At(a.Ptr[i] + k)
	}
	return 0
}

// All yields the stored entries row by row.
func (a *CSR) All(yield func(Entry) bool) {
	for i := range a.N {
		for k := a.Ptr[i]; k < a.Ptr[i+1]; k++ {
			if !yield(Entry{i, int(a.Col[k]), a.Val.At(k)}) {
				return
			}
		}
	}
}

// NearlyHermitian reports whether a equals a* up to rounding.
func (a *CSR) NearlyHermitian() bool {
	tol := 100 * dense.Eps * slices.Max(append(a.Val.Map(cmplx.Abs), 0))
	for e := range a.All {
		if cmplx.Abs(e.Value-cmplx.Conj(a.At(e.Col, e.Row))) > tol {
			return false
		}
	}
	return true
}

// Apply sets y to a x. The two must not share storage.
func (a *CSR) Apply(y *dense.Vec, x dense.Vec) {
	y.Reset(a.N, a.Val.IsReal() && x.IsReal())
	switch {
	case y.IsReal():
		gather(a, a.Val.R, y.R, x.R)
	case !a.Val.IsReal():
		gather(a, a.Val.C, y.C, x.Complex())
	default:
		for i := range y.C {
			var re, im float64
			for k := a.Ptr[i]; k < a.Ptr[i+1]; k++ {
				v, c := a.Val.R[k], x.C[a.Col[k]]
				re, im = re+v*real(c), im+v*imag(c)
			}
			y.C[i] = complex(re, im)
		}
	}
}

func gather[T scalar](a *CSR, val, y, x []T) {
	for i := range y {
		lo, hi := a.Ptr[i], a.Ptr[i+1]
		row := val[lo:hi]
		var sum T
		for k, j := range a.Col[lo:hi] {
			sum += row[k] * x[j]
		}
		y[i] = sum
	}
}

// ApplyAdjoint sets y to a* x. The two must not share storage.
func (a *CSR) ApplyAdjoint(y *dense.Vec, x dense.Vec) {
	y.Reset(a.N, a.Val.IsReal() && x.IsReal())
	for e := range a.All {
		y.Set(e.Col, y.At(e.Col)+cmplx.Conj(e.Value)*x.At(e.Row))
	}
}

func (a *CSR) transposed() *CSR {
	t := &CSR{N: a.N, Ptr: make([]int, a.N+2), Col: make([]int32, len(a.Col))}
	t.Val.Reset(len(a.Col), a.Val.IsReal())
	for _, j := range a.Col {
		t.Ptr[j+2]++
	}
	for j := range a.N {
		t.Ptr[j+2] += t.Ptr[j+1]
	}
	for e := range a.All {
		k := t.Ptr[e.Col+1]
		t.Ptr[e.Col+1], t.Col[k] = k+1, int32(e.Row)
		t.Val.Set(k, e.Value)
	}
	t.Ptr = t.Ptr[:a.N+1]
	return t
}

// NormBound returns √(‖a‖₁ ‖a‖∞), which is at least ‖a‖₂.
func (a *CSR) NormBound() float64 {
	columns, widest := make([]float64, a.N+1), 0.0
	for i := range a.N {
		sum := 0.0
		for k := a.Ptr[i]; k < a.Ptr[i+1]; k++ {
			size := dense.Abs(a.Val.At(k))
			sum, columns[a.Col[k]] = sum+size, columns[a.Col[k]]+size
		}
		widest = max(widest, sum)
	}
	return math.Sqrt(widest) * math.Sqrt(slices.Max(columns))
}
