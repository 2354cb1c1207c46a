package dense

import (
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/mat"

	"krylov/internal/base/halt"
	"krylov/internal/base/memory"
)

// Mat is a matrix stored by columns, so that a basis grows at the end of Data.
type Mat struct {
	Rows, Cols int
	Data       Vec
}

// NewMat returns a real zero matrix.
func NewMat(r, c int) Mat {
	memory.Require("a dense matrix of that size", 8*float64(r)*float64(c))
	return Mat{r, c, NewVec(r * c)}
}

// Build returns the matrix with entries at(i, j), real if they all are.
func Build(r, c int, at func(i, j int) complex128) Mat {
	m := NewMat(r, c)
	for j := range c {
		for i := range r {
			m.Set(i, j, at(i, j))
		}
	}
	return m
}

// Eye returns the identity of order n.
func Eye(n int) Mat {
	m := NewMat(n, n)
	for i := range n {
		m.Set(i, i, 1)
	}
	return m
}

// FromGonum copies a real gonum matrix.
func FromGonum(a mat.Matrix) Mat {
	r, c := a.Dims()
	return Build(r, c, func(i, j int) complex128 { return complex(a.At(i, j), 0) })
}

// Gonum copies the real part of a matrix that is not empty.
func (m Mat) Gonum() *mat.Dense {
	re, _ := m.Data.Parts()
	return mat.DenseCopyOf(mat.NewDense(m.Cols, m.Rows, re.R).T())
}

// IsReal reports whether the storage is real.
func (m Mat) IsReal() bool { return m.Data.IsReal() }

// At returns entry (i, j).
func (m Mat) At(i, j int) complex128 { return m.Data.At(j*m.Rows + i) }

// Set sets entry (i, j).
func (m *Mat) Set(i, j int, c complex128) { m.Data.Set(j*m.Rows+i, c) }

// Col returns column j, sharing its storage.
func (m Mat) Col(j int) Vec { return m.Data.View(j*m.Rows, (j+1)*m.Rows) }

// Leading returns the first k columns, sharing their storage.
func (m Mat) Leading(k int) Mat { return Mat{m.Rows, k, m.Data.View(0, k*m.Rows)} }

// Trailing returns the columns from k on, sharing their storage.
func (m Mat) Trailing(k int) Mat {
	return Mat{m.Rows, m.Cols - k, m.Data.View(k*m.Rows, m.Cols*m.Rows)}
}

// Resize keeps the first cols columns, or adds columns of unspecified content.
func (m *Mat) Resize(cols int) {
	m.Reserve(cols)
	if m.Cols = cols; m.IsReal() {
		m.Data.R = m.Data.R[:cols*m.Rows]
	} else {
		m.Data.C = m.Data.C[:cols*m.Rows]
	}
}

// MulInPlace replaces the columns from k on by their product with v, which has
// no more columns than rows.
func (m *Mat) MulInPlace(k int, v Mat) {
	if m.Rows < tall || v.Cols == 0 {
		m.Data.Put(k*m.Rows, m.Trailing(k).Mul(v).Data)
	} else {
		if !v.IsReal() {
			m.Data.Promote()
		}
		m.Trailing(k).tallMulInPlace(v)
	}
	m.Resize(k + v.Cols)
}

// Clone returns a copy.
func (m Mat) Clone() Mat { return Mat{m.Rows, m.Cols, m.Data.Clone()} }

// Slice copies rows i0 to i1-1 of columns j0 to j1-1.
func (m Mat) Slice(i0, i1, j0, j1 int) Mat {
	s := Mat{Rows: i1 - i0, Cols: j1 - j0}
	s.Data.Reshape(s.Rows*s.Cols, m.IsReal() || s.Cols == 0)
	for j := j0; j < j1; j++ {
		if from, to := j*m.Rows, (j-j0)*s.Rows; m.Data.C == nil {
			copy(s.Data.R[to:], m.Data.R[from+i0:from+i1])
		} else {
			copy(s.Data.C[to:], m.Data.C[from+i0:from+i1])
		}
	}
	return s
}

// Assign makes m a copy of b, in its own storage if that is large enough.
func (m *Mat) Assign(b Mat) {
	if m.Rows, m.Cols = b.Rows, b.Cols; b.IsReal() {
		m.Data = Vec{R: append(m.Data.R[:0], b.Data.R...)}
	} else {
		m.Data = Vec{C: append(m.Data.C[:0], b.Data.C...)}
	}
}

// BelowSubdiagonal finds an entry that keeps m from being upper Hessenberg.
func (m Mat) BelowSubdiagonal() (i, j int, found bool) {
	all := m.Data.Floats()
	for j := 0; j+2 < m.Rows && j < m.Cols; j++ {
		words := len(all) / (m.Rows * m.Cols)
		for k, x := range all[(j*m.Rows+j+2)*words : (j+1)*m.Rows*words] {
			if x != 0 {
				return j + 2 + k/words, j, true
			}
		}
	}
	return 0, 0, false
}

// Padded copies m into the top left corner of an r×c zero matrix.
func (m Mat) Padded(r, c int) Mat {
	p := NewMat(r, c)
	for j := range m.Cols {
		p.Data.Put(j*r, m.Col(j))
	}
	return p
}

// Grow adds a row of zeros and then a column of zeros, in place.
func (m *Mat) Grow() {
	rows, cols := m.Rows, m.Cols
	if m.Rows++; cols < 32 && cap(m.Data.R)+cap(m.Data.C) < m.Rows*(cols+1) {
		m.Reserve(max(3*cols+16, 21*20/m.Rows)) // the rows grow too, most often to 21
	}
	m.Resize(cols + 1)
	all, width := m.Data.Floats(), len(m.Col(0).Floats())
	old := width / m.Rows * rows
	clear(all[cols*width:])
	for j := cols - 1; j >= 0; j-- {
		copy(all[j*width:], all[j*old:][:old])
		all[j*width+old], all[(j+1)*width-1] = 0, 0 // both parts, if it is complex
	}
}

// Adjoint returns the conjugate transpose.
func (m Mat) Adjoint() Mat {
	t := Mat{Rows: m.Cols, Cols: m.Rows}
	if slices.ContainsFunc(m.Data.C, func(z complex128) bool { return imag(z) != 0 }) {
		t.Data = m.Data.Clone()
	} else {
		t = NewMat(m.Cols, m.Rows)
	}
	for j := range m.Cols {
		column := m.Col(j)
		for i, x := range column.R {
			t.Data.R[i*m.Cols+j] = x
		}
		for i, z := range column.C {
			t.Data.Set(i*m.Cols+j, cmplx.Conj(z))
		}
	}
	return t
}

// Reserve makes room for cols columns in all.
func (m *Mat) Reserve(cols int) {
	if m.IsReal() {
		m.Data.R = reserve(m.Data.R, cols*m.Rows, 8)
	} else {
		m.Data.C = reserve(m.Data.C, cols*m.Rows, 16)
	}
}

// reserve leaves the new room untouched, so that it costs no memory until it is used.
func reserve[T any](s []T, n int, size float64) []T {
	if n <= cap(s) {
		return s
	}
	n = max(n, cap(s)+cap(s)/2)
	memory.Require("a matrix", size*float64(n))
	return append(make([]T, 0, n), s...)
}

// Append adds x as a last column.
func (m *Mat) Append(x Vec) {
	m.Resize(m.Cols + 1)
	m.Data.Put((m.Cols-1)*m.Rows, x)
}

// AddMulVec sets y to y + c m x.
func (m Mat) AddMulVec(y *Vec, c complex128, x Vec) {
	if m.Rows >= tall && m.Cols > 0 {
		if !m.IsReal() || !x.IsReal() || imag(c) != 0 {
			y.Promote()
		}
		m.tallAddMulVec(*y, c, x)
		return
	}
	for j := range m.Cols {
		y.Axpy(c*x.At(j), m.Col(j))
	}
}

// MulVec returns m x.
func (m Mat) MulVec(x Vec) Vec {
	var y Vec
	y.Reshape(m.Rows, m.IsReal() && (x.IsReal() || m.Rows < tall) || m.Cols == 0)
	m.AddMulVec(&y, 1, x)
	return y
}

// AdjMulVec returns m* x.
func (m Mat) AdjMulVec(x Vec) Vec {
	if !m.IsReal() {
		x.Promote()
	}
	if m.Rows >= tall && m.Cols > 0 {
		return m.tallAdjMulVec(x)
	}
	y := NewVec(m.Cols)
	for j := range m.Cols {
		y.Set(j, m.Col(j).Dot(x))
	}
	return y
}

// AdjMulConj returns m* times the conjugate of x.
func (m Mat) AdjMulConj(x Vec) Vec {
	if m.IsReal() {
		return m.AdjMulVec(x).Conj()
	}
	return m.AdjMulVec(x.Conj())
}

// Mul returns m b.
func (m Mat) Mul(b Mat) Mat {
	p := NewMat(m.Rows, b.Cols)
	if p.Data.Len() == 0 || m.Cols == 0 {
		return p
	}
	// gonum stores by rows, so it sees the transposes: pᵀ = bᵀ mᵀ.
	if m.IsReal() && b.IsReal() {
		impl.Dgemm(blas.NoTrans, blas.NoTrans, b.Cols, m.Rows, m.Cols, 1, b.Data.R, b.Rows, m.Data.R, m.Rows, 0, p.Data.R, p.Rows)
		return p
	}
	p.Data.Promote()
	impl.Zgemm(blas.NoTrans, blas.NoTrans, b.Cols, m.Rows, m.Cols, 1, b.Data.Complex(), b.Rows, m.Data.Complex(), m.Rows, 0, p.Data.C, p.Rows)
	return p
}

// Orthogonalize removes from f its part in the range of m, whose columns are
// orthonormal, and returns the coefficients m* f. This is classical
// Gram–Schmidt, repeated whenever a pass cancels most of f (the test of
// Daniel, Gragg, Kaufman and Stewart). If f lies in the range to working
// precision it is set to zero.
func (m Mat) Orthogonalize(f *Vec) Vec {
	halt.Check()
	var both Vec
	both.Reshape(2*m.Cols, m.IsReal() || m.Cols == 0)
	h, room := both.View(0, m.Cols), both.View(m.Cols, 2*m.Cols)
	if last := m.Cols - 2; m.Rows >= tall && last > 0 {
		// In a Krylov basis the last two columns mostly hold what cancels.
		// Taking them first saves the second pass over all the others.
		c := m.Trailing(last).coefficients(room, *f)
		m.Trailing(last).AddMulVec(f, -1, c)
		h.Put(last, c)
	}
	before := f.Norm()
	for range 3 {
		c := m.coefficients(room, *f)
		removed := c.Norm()
		if m.Rows >= tall && removed <= 8*Eps*before {
			return h // f is as orthogonal as a pass would make it
		}
		m.AddMulVec(f, -1, c)
		h.Axpy(1, c)
		if removed < 0.7*before {
			return h // more than that is left of f
		}
		after := f.Norm()
		if !(after < 0.7*before) {
			return h
		}
		before = after
	}
	f.Reset(f.Len(), f.IsReal())
	return h
}

// HermitianPart returns (m + m*)/2.
func (m Mat) HermitianPart() Mat {
	h := m.Clone()
	h.Data.Axpy(1, m.Adjoint().Data)
	h.Data.Scale(0.5)
	return h
}

// NearlyHermitian reports whether the square matrix m equals m* up to rounding.
func (m Mat) NearlyHermitian() bool {
	d := m.Adjoint()
	d.Data.Axpy(-1, m.Data)
	return d.Data.Norm() <= 100*Eps*m.Data.Norm()
}

// columns returns a complex copy of m, and its columns as slices of that copy.
func (m Mat) columns() (Mat, [][]complex128) {
	c := m.Clone()
	c.Data.Promote()
	cols := make([][]complex128, c.Cols)
	for j := range cols {
		cols[j] = c.Col(j).C
	}
	return c, cols
}

// Spare returns a matrix without columns that grows into the room reserved after m.
func (m Mat) Spare() Mat {
	if m.IsReal() {
		return Mat{Rows: m.Rows, Data: Vec{R: m.Data.R[len(m.Data.R):]}}
	}
	return Mat{Rows: m.Rows, Data: Vec{C: m.Data.C[len(m.Data.C):]}}
}
