package lecture

import (
	"fmt"
	"math"
	"math/cmplx"
	"sync"

	"krylov/internal/base/memory"
	"krylov/internal/numeric/sparse"
	"krylov/internal/render/show"
)

// Entry is one entry of a sparse matrix.
type Entry struct {
	Row, Col int
	Value    complex128
}

// Sparse is a square [Operator] that stores only its nonzero entries.
// It cannot be changed once made.
type Sparse struct {
	csr      *sparse.CSR
	spectrum func() *Vector // by the dense solver, computed once
}

// NewSparse returns the matrix of order n with these entries. Entries that
// share a row and column are added.
func NewSparse(n int, entries []Entry) *Sparse {
	require(0 <= n && n <= math.MaxInt32, "a sparse matrix cannot have order %d", n)
	memory.Require("a sparse matrix of that order", 8*float64(n))
	var b sparse.Builder
	for _, e := range entries {
		checkIndex(e.Row, e.Col, n, n)
		if cmplx.IsNaN(e.Value) || cmplx.IsInf(e.Value) {
			misuse("entry (%d, %d) is %v", e.Row, e.Col, show.Complex(e.Value, 3))
		}
		b.Add(e.Row, e.Col, e.Value)
	}
	return newSparse(b.Build(n))
}

func newSparse(csr *sparse.CSR) *Sparse {
	s := &Sparse{csr: csr}
	s.spectrum = sync.OnceValue(func() *Vector { return denseSpectrum(s) })
	return s
}

// Dim returns the order of the matrix.
func (s *Sparse) Dim() int {
	require(s != nil, "the matrix is nil: did loading it return an error?")
	return s.csr.N
}

// At returns the entry in row i and column j.
func (s *Sparse) At(i, j int) complex128 {
	checkIndex(i, j, s.Dim(), s.Dim())
	return s.csr.At(i, j)
}

// Entries returns the nonzero entries, row by row.
func (s *Sparse) Entries() []Entry {
	entries := make([]Entry, 0, len(s.csr.Col))
	for e := range s.csr.All {
		entries = append(entries, Entry(e))
	}
	return entries
}

// Diagonal returns the entries on the main diagonal.
func (s *Sparse) Diagonal() *Vector { return diagonal(s.Dim(), s.At) }

// Apply returns the product s x.
func (s *Sparse) Apply(x *Vector) *Vector {
	checkLength(s, x)
	y := &Vector{}
	s.csr.Apply(&y.data, x.data)
	return y
}

// ApplyAdjoint returns the product s* x.
func (s *Sparse) ApplyAdjoint(x *Vector) *Vector {
	checkLength(s, x)
	y := &Vector{}
	s.csr.ApplyAdjoint(&y.data, x.data)
	return y
}

// Add returns s + B, for any operator B of the same order.
func (s *Sparse) Add(B Operator) *Sparse {
	require(s.Dim() == B.Dim(), "sum of matrices of orders %d and %d", s.Dim(), B.Dim())
	return NewSparse(s.Dim(), append(s.Entries(), mustBeSparse(B).Entries()...))
}

// Sub returns s − B.
func (s *Sparse) Sub(B Operator) *Sparse { return s.Add(mustBeSparse(B).Times(-1)) }

// Scale returns c s.
func (s *Sparse) Scale(c complex128) *Sparse {
	entries := s.Entries()
	for i := range entries {
		entries[i].Value *= c
	}
	return NewSparse(s.Dim(), entries)
}

// Times returns a s. It is Scale for a real number.
func (s *Sparse) Times(a float64) *Sparse { return s.Scale(complex(a, 0)) }

// Shift returns s − μ I.
func (s *Sparse) Shift(mu complex128) *Sparse {
	entries := s.Entries()
	for i := range s.Dim() {
		entries = append(entries, Entry{i, i, -mu})
	}
	return NewSparse(s.Dim(), entries)
}

// Kron returns the Kronecker product A ⊗ B, whose block (i, j) is a_ij B.
func Kron(A, B Operator) *Sparse {
	as, bs, n := mustBeSparse(A).Entries(), mustBeSparse(B).Entries(), B.Dim()
	memory.Require("that Kronecker product", 64*float64(len(as))*float64(len(bs)))
	entries := make([]Entry, 0, len(as)*len(bs))
	for _, a := range as {
		for _, b := range bs {
			entries = append(entries, Entry{a.Row*n + b.Row, a.Col*n + b.Col, a.Value * b.Value})
		}
	}
	return NewSparse(A.Dim()*n, entries)
}

// String returns s as text, shortened when large.
func (s *Sparse) String() string { return s.layout().String() }

// Latex returns s as a formula, which is how a notebook shows it.
func (s *Sparse) Latex() string { return s.layout().Latex() }

func (s *Sparse) layout() show.Matrix { return show.Matrix{Rows: s.Dim(), Cols: s.Dim(), At: s.At} }

// stored is met by a *Sparse and by a type that embeds one, as the gallery's
// does. It gives access to the entries; products still go through Apply, which
// the outer type may have replaced.
type stored interface{ sparse() *Sparse }

func (s *Sparse) sparse() *Sparse { return s }

// storedEntries returns the sparse matrix that A is, or that it embeds and
// multiplies by.
func storedEntries(A Operator) (*Sparse, bool) {
	outer, ok := A.(stored)
	if !ok {
		return nil, false
	}
	s := outer.sparse()
	if A == Operator(s) {
		return s, true
	}
	x := RandomVector(s.Dim(), 1)
	return s, A.Dim() == s.Dim() && A.Apply(x.Clone()).Sub(s.Apply(x)).Norm() == 0
}

// mustBeSparse is entriesOf where a failure is misuse.
func mustBeSparse(A Operator) *Sparse {
	s, err := entriesOf(A)
	if err != nil {
		panic(err.Error())
	}
	return s
}

// entriesOf returns any operator as a sparse matrix.
func entriesOf(A Operator) (*Sparse, error) {
	if s, ok := storedEntries(A); ok {
		return s, nil
	}
	n := A.Dim()
	column := func(j int) *Vector { return checkResult(A, A.Apply(UnitVector(n, j))) }
	if m, ok := A.(*Matrix); ok {
		column = m.Col
	} else if n > 5000 {
		return nil, fmt.Errorf("lecture: this needs the entries of A, and order %d is too large to get them from products (the limit is 5000): use NewSparse", n)
	}
	var entries []Entry
	for j := range n {
		x := column(j)
		if !x.data.Finite() {
			return nil, fmt.Errorf("lecture: %w", ErrNotFinite)
		}
		for i, v := range x.data.Complex() {
			if v != 0 {
				entries = append(entries, Entry{i, j, v})
			}
		}
	}
	return NewSparse(n, entries), nil
}
