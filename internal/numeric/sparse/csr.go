// Package sparse holds square sparse matrices, real or complex.
package sparse

import (
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/parallel"
	"krylov/internal/numeric/simd"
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
}

// At returns entry (i, j).
func (a *CSR) At(i, j int) complex128 {
	if k, ok := slices.BinarySearch(a.Col[a.Ptr[i]:a.Ptr[i+1]], int32(j)); ok {
		return a.Val.At(a.Ptr[i] + k)
	}
	return 0
}

// Diagonal returns the entries (i, i).
func (a *CSR) Diagonal() dense.Vec {
	d := dense.NewVec(a.N)
	for i := range a.N {
		if k := slices.Index(a.Col[a.Ptr[i]:a.Ptr[i+1]], int32(i)); k >= 0 {
			d.Set(i, a.Val.At(a.Ptr[i]+k))
		}
	}
	return d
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
	tol := 100 * dense.Eps * simd.Largest(a.Val.Floats())
	return a.mirrors(func(_, _ int, d complex128) bool { return !(math.Abs(real(d)) > tol || math.Abs(imag(d)) > tol) })
}

// mirrors reports whether each entry equals the conjugate of its mirror image, or else has a difference that is excused.
func (a *CSR) mirrors(excused func(i, j int, difference complex128) bool) bool {
	if a.Val.IsReal() {
		return mirrors(a, a.Val.R, func(i, j int, d float64) bool { return excused(i, j, complex(d, 0)) })
	}
	return mirrors(a, a.Val.C, excused)
}

func mirrors[T scalar](a *CSR, values []T, excused func(i, j int, difference T) bool) bool {
	// As i rises, the mirror images in any one row come up from left to right. Each pair is met from its upper entry.
	next, ptr, col := slices.Clone(a.Ptr), a.Ptr, a.Col
	for i := range a.N {
		for k := next[i]; k < ptr[i+1]; k++ {
			j, d := int(col[k]), values[k]
			if j >= i {
				m, end := next[j], ptr[j+1]
				for ; j > i && m < end && int(col[m]) < i; m++ { // these have no image
					if !excused(j, int(col[m]), values[m]) {
						return false
					}
				}
				if j == i {
					d -= conj(d)
				} else if m < end && int(col[m]) == i {
					d, m = d-conj(values[m]), m+1
				}
				next[j] = m
			}
			if d != 0 && !excused(i, j, d) {
				return false
			}
		}
	}
	return true
}

// Apply sets y to a x. The two must not share storage.
func (a *CSR) Apply(y *dense.Vec, x dense.Vec) {
	y.Reshape(a.N, a.Val.IsReal() && x.IsReal())
	if !y.IsReal() {
		x.Promote()
	}
	out := *y
	parallel.For(a.N, func(_, lo, hi int) {
		switch {
		case out.IsReal():
			simd.Rows(out.R[lo:hi], x.R[:a.N], a.Val.R, a.Ptr[lo:], a.Col)
		case !a.Val.IsReal():
			simd.Rows(out.C[lo:hi], x.C[:a.N], a.Val.C, a.Ptr[lo:], a.Col)
		default:
			for i := lo; i < hi; i++ {
				var re, im float64
				row := a.Val.R[a.Ptr[i]:a.Ptr[i+1]]
				for k, j := range a.Col[a.Ptr[i]:a.Ptr[i+1]] {
					re, im = re+row[k]*real(x.C[j]), im+row[k]*imag(x.C[j])
				}
				out.C[i] = complex(re, im)
			}
		}
	})
}

// ApplyAdjoint sets y to a* x. The two must not share storage.
func (a *CSR) ApplyAdjoint(y *dense.Vec, x dense.Vec) {
	y.Reset(a.N, a.Val.IsReal() && x.IsReal())
	for e := range a.All {
		y.Set(e.Col, y.At(e.Col)+cmplx.Conj(e.Value)*x.At(e.Row))
	}
}

// NormBound returns √(‖a‖₁ ‖a‖∞), which is at least ‖a‖₂.
func (a *CSR) NormBound() float64 {
	rows, columns := a.Sums()
	return math.Sqrt(dense.Vec{R: rows}.Largest()) * math.Sqrt(dense.Vec{R: columns}.Largest())
}

// Reach returns a bound on how far an eigenvalue can lie in a direction, given as
// a number of modulus 1: Gershgorin's, for the Hermitian part of a / direction.
func (a *CSR) Reach(direction complex128) float64 {
	sums, turn := make([]float64, a.N), cmplx.Conj(direction)
	for e := range a.All {
		mirror := a.At(e.Col, e.Row)
		part := (turn*e.Value + cmplx.Conj(turn*mirror)) / 2
		if e.Row == e.Col {
			sums[e.Row] += real(part)
		} else if sums[e.Row] += dense.Abs(part); mirror == 0 {
			sums[e.Col] += dense.Abs(part)
		}
	}
	return slices.Max(sums)
}
