package sparse

import (
	"math"
	"slices"
	"sync"

	"krylov/internal/numeric/dense"
)

// Moduli returns the matrix of the absolute values, which shares the pattern of a.
func (a *CSR) Moduli() *CSR {
	return &CSR{N: a.N, Ptr: a.Ptr, Col: a.Col, Val: a.Val.Moduli()}
}

// Sums returns the sum of the absolute values in each row, and in each column.
func (a *CSR) Sums() (rows, columns []float64) {
	values := a.Val.R
	if !a.Val.IsReal() {
		values = a.Moduli().Val.R
	}
	rows, columns = make([]float64, a.N), make([]float64, a.N)
	for i := range rows {
		sum, row := 0.0, values[a.Ptr[i]:a.Ptr[i+1]]
		for k, j := range a.Col[a.Ptr[i]:a.Ptr[i+1]] {
			sum += math.Abs(row[k])
			columns[j] += math.Abs(row[k])
		}
		rows[i] = sum
	}
	return rows, columns
}

// HermitianByRows is NearlyHermitian for a matrix whose rows differ in scale: an
// entry must equal its mirror image up to the rounding of the rows that they join.
func (a *CSR) HermitianByRows() bool {
	rows := sync.OnceValue(func() []float64 {
		rows, _ := a.Sums()
		return rows
	})
	return a.mirrors(func(i, j int, difference complex128) bool {
		return !(dense.Abs(difference) > 100*dense.Eps*math.Sqrt(rows()[i])*math.Sqrt(rows()[j]))
	})
}

// Transpose returns aᵀ.
func (a *CSR) Transpose() *CSR {
	if a.Val.IsReal() {
		t := (&lines[float64]{a.Ptr, a.Col, a.Val.R}).transposed(identity(a.N))
		return &CSR{N: a.N, Ptr: t.ptr, Col: t.index, Val: dense.Vec{R: t.values}}
	}
	t := (&lines[complex128]{a.Ptr, a.Col, a.Val.C}).transposed(identity(a.N))
	return &CSR{N: a.N, Ptr: t.ptr, Col: t.index, Val: dense.Vec{C: t.values}}
}

// HermitianPart returns (a + a*)/2.
func (a *CSR) HermitianPart() *CSR {
	adjoint := a.Transpose()
	adjoint.Val = adjoint.Val.Conj()
	sum := a.Plus(1, adjoint)
	sum.Val.Scale(0.5)
	return sum
}

// Part returns the rows and columns of a with these indices, which must increase.
func (a *CSR) Part(indices []int32) *CSR {
	size := 0
	for _, i := range indices {
		size += a.Ptr[i+1] - a.Ptr[i]
	}
	part := &CSR{N: len(indices), Ptr: make([]int, 1, len(indices)+1), Col: make([]int32, 0, size)}
	part.Val.R = dense.NewVec(size).R[:0]
	for _, i := range indices {
		for k := a.Ptr[i]; k < a.Ptr[i+1]; k++ {
			if col, ok := slices.BinarySearch(indices, a.Col[k]); ok && a.Val.At(k) != 0 {
				part.Col = append(part.Col, int32(col))
				part.Val.Push(a.Val.At(k))
			}
		}
		part.Ptr = append(part.Ptr, len(part.Col))
	}
	return part
}
