package eval

import (
	"unsafe"

	"krylov/internal/numeric/dense"
	"krylov/lecture"
)

// overrideEntries gives the methods that read and write one entry a short way to
// its storage, since a cell's loops call little else. Whatever is not plain, such as a
// wrong index or a first complex entry, goes to the method itself. It takes a Vector for
// a dense.Vec and a Matrix for a dense.Mat, to which TestEntriesRestOnTheLayout holds them.
func (s *Session) overrideEntries() {
	for name, f := range map[string]any{
		"Vector).At": vectorAt, "Vector).Set": vectorSet,
		"Matrix).At": matrixAt, "Matrix).Set": matrixSet,
		"Vector).SetReal": func(x *lecture.Vector, i int, a float64) { vectorSet(x, i, complex(a, 0)) },
		"Matrix).SetReal": func(m *lecture.Matrix, i, j int, a float64) { matrixSet(m, i, j, complex(a, 0)) },
	} {
		s.ix.RegisterExternal("(*krylov/lecture."+name, f)
	}
}

func vectorAt(x *lecture.Vector, i int) complex128 {
	if c, ok := get((*dense.Vec)(unsafe.Pointer(x)), i); ok {
		return c
	}
	return x.At(i)
}

func vectorSet(x *lecture.Vector, i int, c complex128) {
	if !put((*dense.Vec)(unsafe.Pointer(x)), i, c) {
		x.Set(i, c)
	}
}

func matrixAt(m *lecture.Matrix, i, j int) complex128 {
	if c, ok := get(locate(m, i, j)); ok {
		return c
	}
	return m.At(i, j)
}

func matrixSet(m *lecture.Matrix, i, j int, c complex128) {
	if v, k := locate(m, i, j); !put(v, k, c) {
		m.Set(i, j, c)
	}
}

// locate returns the storage of m and the place of an entry in it, or -1.
func locate(m *lecture.Matrix, i, j int) (*dense.Vec, int) {
	a := (*dense.Mat)(unsafe.Pointer(m))
	if uint(i) < uint(a.Rows) && uint(j) < uint(a.Cols) {
		return &a.Data, j*a.Rows + i
	}
	return &a.Data, -1
}

func get(v *dense.Vec, i int) (c complex128, ok bool) {
	if uint(i) < uint(len(v.R)) {
		return complex(v.R[i], 0), true
	} else if uint(i) < uint(len(v.C)) {
		return v.C[i], true
	}
	return 0, false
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
