package dense

import (
	"sync"
	"unsafe"
)

// scratch lends room for the length of one call. A restart needs some dozens of kilobytes, and new memory would cost
// it more than its arithmetic does.
type scratch struct {
	room []float64
	used int
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func newScratch() *scratch { return scratches.Get().(*scratch) }

// release ends the life of all that was lent.
func (s *scratch) release() {
	s.used = 0
	scratches.Put(s)
}

// reals returns n zeros.
func (s *scratch) reals(n int) []float64 {
	if s.used+n > len(s.room) {
		s.room, s.used = make([]float64, 2*len(s.room)+n), 0
	}
	x := s.room[s.used : s.used+n : s.used+n]
	clear(x)
	s.used += n
	return x
}

func (s *scratch) complexes(n int) []complex128 {
	return unsafe.Slice((*complex128)(unsafe.Pointer(unsafe.SliceData(s.reals(2*n)))), n)
}

// complexCopy returns the entries of v.
func (s *scratch) complexCopy(v Vec) []complex128 {
	z := s.complexes(v.Len())
	copy(z, v.C)
	for i, x := range v.R {
		z[i] = complex(x, 0)
	}
	return z
}

// parts is Vec.Parts for a complex vector. A long one gets new storage, which would otherwise be kept.
func (s *scratch) parts(v Vec) (re, im Vec) {
	if v.Len() > short {
		return v.Parts()
	}
	re, im = Vec{R: s.reals(v.Len())}, Vec{R: s.reals(v.Len())}
	for i, z := range v.C {
		re.R[i], im.R[i] = real(z), imag(z)
	}
	return re, im
}

// adjoint returns that of the leading square of m, in the same kind of storage.
func (s *scratch) adjoint(m Mat) Mat {
	n := m.Cols
	t := Mat{Rows: n, Cols: n}
	if m.IsReal() {
		t.Data.R = s.reals(n * n)
	} else {
		t.Data.C = s.complexes(n * n)
	}
	for j := range n {
		column := m.Data.View(j*m.Rows, j*m.Rows+n)
		for i, x := range column.R {
			t.Data.R[i*n+j] = x
		}
		for i, z := range column.C {
			t.Data.C[i*n+j] = complex(real(z), -imag(z))
		}
	}
	return t
}
