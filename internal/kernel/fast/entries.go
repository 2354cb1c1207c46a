package fast

// The methods that read and write one entry of a vector or a matrix have opcodes, since a cell's
// loops call little else. These take a Vector for a dense.Vec and a Matrix for a dense.Mat, to
// which TestEntriesRestOnTheLayout holds them. Whatever is not plain, such as a wrong index or
// a first complex entry, goes to the method itself.

import "krylov/internal/numeric/dense"

var entryOpcodes = map[string]opcode{
	"(*krylov/lecture.Vector).Len": vectorLen,
	"(*krylov/lecture.Vector).At":  vectorAt, "(*krylov/lecture.Vector).Set": vectorSet,
	"(*krylov/lecture.Matrix).At": matrixAt, "(*krylov/lecture.Matrix).Set": matrixSet,
}

// place returns where entry (i, j) lies in the data of a matrix, or -1.
func place(a *dense.Mat, i, j int) int {
	if uint(i) < uint(a.Rows) && uint(j) < uint(a.Cols) {
		return j*a.Rows + i
	}
	return -1
}

func get(v *dense.Vec, i int, z *complex128) bool {
	switch {
	case uint(i) < uint(len(v.R)):
		*z = complex(v.R[i], 0)
	case uint(i) < uint(len(v.C)):
		*z = v.C[i]
	default:
		return false
	}
	return true
}

func put(v *dense.Vec, i int, c complex128) bool {
	switch {
	case uint(i) < uint(len(v.R)) && imag(c) == 0:
		v.R[i] = real(c)
	case uint(i) < uint(len(v.C)):
		v.C[i] = c
	default:
		return false
	}
	return true
}
