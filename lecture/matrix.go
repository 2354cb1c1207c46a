package lecture

import (
	"fmt"

	"gonum.org/v1/gonum/mat"

	"krylov/internal/numeric/dense"
	"krylov/internal/render/show"
)

// Matrix is a dense matrix, stored as real until a complex number enters it.
// Only the methods named Set… change a matrix. A square one is an [Operator].
type Matrix struct{ data dense.Mat }

// NewMatrix returns the matrix with these real rows.
func NewMatrix(rows [][]float64) *Matrix {
	return fromRows(len(rows), func(i int) *Vector { return NewVector(rows[i]...) })
}

// NewComplexMatrix returns the matrix with these rows.
func NewComplexMatrix(rows [][]complex128) *Matrix {
	return fromRows(len(rows), func(i int) *Vector { return NewComplexVector(rows[i]...) })
}

func fromRows(n int, row func(int) *Vector) *Matrix {
	rows := []*Vector{}
	for i := range n {
		rows = append(rows, row(i))
		require(rows[i].Len() == rows[0].Len(), "row %d has %d entries, but row 0 has %d", i, rows[i].Len(), rows[0].Len())
	}
	t := Columns(rows...).data
	return &Matrix{dense.Build(t.Cols, t.Rows, func(i, j int) complex128 { return t.At(j, i) })}
}

// Columns returns the matrix with these columns.
func Columns(columns ...*Vector) *Matrix {
	m := &Matrix{}
	for j, x := range columns {
		m.data.Rows = columns[0].Len()
		require(x.Len() == m.Rows(), "column %d has %d entries, but column 0 has %d", j, x.Len(), m.Rows())
		if !x.IsReal() {
			m.data.Data.Promote()
		}
		m.data.Reserve(len(columns))
		m.data.Append(x.data)
	}
	return m
}

// ZeroMatrix returns the zero matrix of that shape.
func ZeroMatrix(rows, cols int) *Matrix {
	require(rows >= 0 && cols >= 0, "a matrix cannot be %d×%d", rows, cols)
	return &Matrix{dense.NewMat(rows, cols)}
}

// Identity returns the identity matrix of order n.
func Identity(n int) *Matrix { return ZeroMatrix(n, n).Shift(-1) }

// Diag returns the diagonal matrix with diagonal d.
func Diag(d *Vector) *Matrix {
	m := ZeroMatrix(d.Len(), d.Len())
	for i := range d.Len() {
		m.Set(i, i, d.At(i))
	}
	return m
}

// Tridiagonal returns the symmetric matrix with alpha on its diagonal and beta
// beside it. A last β_k, for which the matrix has no place, is ignored.
func Tridiagonal(alpha, beta []float64) *Matrix {
	k := len(alpha)
	require(len(beta) == k || len(beta) == k-1, "a diagonal of %d entries cannot have %d beside it", k, len(beta))
	T := Diag(NewVector(alpha...))
	for i := 1; i < k; i++ {
		T.SetReal(i, i-1, beta[i-1])
		T.SetReal(i-1, i, beta[i-1])
	}
	return T
}

// RandomMatrix returns standard normal entries, the same for the same seed.
func RandomMatrix(rows, cols, seed int) *Matrix {
	m := ZeroMatrix(rows, cols)
	m.data.Data = RandomVector(rows*cols, seed).data
	return m
}

// RandomComplexMatrix is like RandomMatrix, with a random imaginary part too.
func RandomComplexMatrix(rows, cols, seed int) *Matrix {
	return RandomMatrix(rows, cols, seed).Add(RandomMatrix(rows, cols, ^seed).Scale(1i))
}

// Rows returns the number of rows.
func (m *Matrix) Rows() int { return m.data.Rows }

// Cols returns the number of columns.
func (m *Matrix) Cols() int { return m.data.Cols }

// Dim returns the order of a square matrix.
func (m *Matrix) Dim() int {
	require(m.Rows() == m.Cols(), "the matrix must be square, but is %s", m.shape())
	return m.Rows()
}

// IsReal reports whether m is stored as a real matrix.
func (m *Matrix) IsReal() bool { return m.data.IsReal() }

// At returns the entry in row i and column j.
func (m *Matrix) At(i, j int) complex128 {
	checkIndex(i, j, m.Rows(), m.Cols())
	return m.data.At(i, j)
}

// Set sets the entry in row i and column j to c.
func (m *Matrix) Set(i, j int, c complex128) {
	checkIndex(i, j, m.Rows(), m.Cols())
	m.data.Set(i, j, c)
}

// SetReal is Set for a real number.
func (m *Matrix) SetReal(i, j int, a float64) { m.Set(i, j, complex(a, 0)) }

// Col returns column j.
func (m *Matrix) Col(j int) *Vector { return &Vector{m.Slice(0, m.Rows(), j, j+1).data.Data} }

// Row returns the entries of row i. They are not conjugated.
func (m *Matrix) Row(i int) *Vector {
	require(0 <= i && i < m.Rows(), "row %d is outside a %s matrix (indices start at 0)", i, m.shape())
	return &Vector{m.Slice(i, i+1, 0, m.Cols()).data.Data}
}

// SetCol sets column j to x.
func (m *Matrix) SetCol(j int, x *Vector) {
	require(0 <= j && j < m.Cols() && x.Len() == m.Rows(), "cannot set column %d of a %s matrix to a vector of length %d", j, m.shape(), x.Len())
	m.data.Data.Put(j*m.Rows(), x.data)
}

// SetBlock copies b into m, with its first entry in row i and column j.
func (m *Matrix) SetBlock(i, j int, b *Matrix) {
	require(0 <= i && i+b.Rows() <= m.Rows() && 0 <= j && j+b.Cols() <= m.Cols(),
		"a %s block at (%d, %d) does not fit a %s matrix", b.shape(), i, j, m.shape())
	for k := range b.Cols() {
		m.data.Data.Put((j+k)*m.Rows()+i, b.data.Col(k))
	}
}

// Diagonal returns the entries on the main diagonal.
func (m *Matrix) Diagonal() *Vector { return diagonal(min(m.Rows(), m.Cols()), m.At) }

// Slice returns the block of rows i0 to i1−1 and columns j0 to j1−1.
func (m *Matrix) Slice(i0, i1, j0, j1 int) *Matrix {
	require(0 <= i0 && i0 <= i1 && i1 <= m.Rows() && 0 <= j0 && j0 <= j1 && j1 <= m.Cols(),
		"cannot take rows [%d:%d] and columns [%d:%d] of a %s matrix", i0, i1, j0, j1, m.shape())
	return &Matrix{m.data.Slice(i0, i1, j0, j1)}
}

// Padded returns m with zeros below it and to its right, up to that shape.
func (m *Matrix) Padded(rows, cols int) *Matrix {
	require(rows >= m.Rows() && cols >= m.Cols(), "cannot pad a %s matrix to %d×%d", m.shape(), rows, cols)
	return &Matrix{m.data.Padded(rows, cols)}
}

// Join returns [m b], the columns of m followed by those of b.
func (m *Matrix) Join(b *Matrix) *Matrix {
	require(m.Rows() == b.Rows(), "cannot join a %s and a %s matrix", m.shape(), b.shape())
	joined := m.Clone()
	for j := range b.Cols() {
		joined.data.Append(b.data.Col(j))
	}
	return joined
}

// Append returns [m x], the columns of m followed by x.
func (m *Matrix) Append(x *Vector) *Matrix { return m.Join(Columns(x)) }

// Clone returns a copy of m.
func (m *Matrix) Clone() *Matrix { return &Matrix{m.data.Clone()} }

// Adjoint returns the conjugate transpose m*.
func (m *Matrix) Adjoint() *Matrix { return &Matrix{m.data.Adjoint()} }

// Add returns m + b.
func (m *Matrix) Add(b *Matrix) *Matrix { return m.addScaled(1, b) }

// Sub returns m − b.
func (m *Matrix) Sub(b *Matrix) *Matrix { return m.addScaled(-1, b) }

func (m *Matrix) addScaled(c complex128, b *Matrix) *Matrix {
	require(m.Rows() == b.Rows() && m.Cols() == b.Cols(), "sum of a %s and a %s matrix", m.shape(), b.shape())
	sum := m.Clone()
	sum.data.Data.Axpy(c, b.data.Data)
	return sum
}

// Scale returns c m.
func (m *Matrix) Scale(c complex128) *Matrix {
	s := m.Clone()
	s.data.Data.Scale(c)
	return s
}

// Times returns a m. It is Scale for a real number.
func (m *Matrix) Times(a float64) *Matrix { return m.Scale(complex(a, 0)) }

// Shift returns m − μ I, where I has the shape of m.
func (m *Matrix) Shift(mu complex128) *Matrix {
	s := m.Clone()
	for i := range min(m.Rows(), m.Cols()) {
		s.Set(i, i, m.At(i, i)-mu)
	}
	return s
}

// Mul returns the product m b.
func (m *Matrix) Mul(b *Matrix) *Matrix {
	require(m.Cols() == b.Rows(), "product of a %s and a %s matrix", m.shape(), b.shape())
	return &Matrix{m.data.Mul(b.data)}
}

// MulElem returns the products of the entries of m and b, one by one.
func (m *Matrix) MulElem(b *Matrix) *Matrix { return m.entrywise((*Vector).MulElem, b) }

// DivElem returns the quotients of the entries of m and b, one by one.
func (m *Matrix) DivElem(b *Matrix) *Matrix { return m.entrywise((*Vector).DivElem, b) }

func (m *Matrix) entrywise(op func(x, y *Vector) *Vector, b *Matrix) *Matrix {
	require(m.Rows() == b.Rows() && m.Cols() == b.Cols(), "cannot pair the entries of a %s and a %s matrix", m.shape(), b.shape())
	entries := op(&Vector{m.data.Data}, &Vector{b.data.Data})
	return &Matrix{dense.Mat{Rows: m.Rows(), Cols: m.Cols(), Data: entries.data}}
}

// Apply returns the product m x.
func (m *Matrix) Apply(x *Vector) *Vector {
	require(m.Cols() == x.Len(), "product of a %s matrix and a vector of length %d", m.shape(), x.Len())
	return &Vector{m.data.MulVec(x.data)}
}

// ApplyAdjoint returns the product m* x.
func (m *Matrix) ApplyAdjoint(x *Vector) *Vector {
	require(m.Rows() == x.Len(), "product of the adjoint of a %s matrix and a vector of length %d", m.shape(), x.Len())
	return &Vector{m.data.AdjMulVec(x.data)}
}

// Dense converts a real matrix to gonum's type.
func (m *Matrix) Dense() *mat.Dense {
	require(m.IsReal(), "Dense needs a real matrix; use CDense")
	if m.data.Data.Len() == 0 {
		return &mat.Dense{}
	}
	return m.data.Gonum()
}

// CDense converts m to gonum's complex type.
func (m *Matrix) CDense() *mat.CDense {
	if m.data.Data.Len() == 0 {
		return &mat.CDense{}
	}
	c := mat.NewCDense(m.Rows(), m.Cols(), nil)
	for j := range m.Cols() {
		for i := range m.Rows() {
			c.Set(i, j, m.At(i, j))
		}
	}
	return c
}

// String returns m as text, shortened when large.
func (m *Matrix) String() string { return m.layout().String() }

// Latex returns m as a formula, which is how a notebook shows it.
func (m *Matrix) Latex() string { return m.layout().Latex() }

func (m *Matrix) layout() show.Matrix { return show.Matrix{Rows: m.Rows(), Cols: m.Cols(), At: m.At} }

// shape is spelt out only if a message needs it.
type shape struct{ rows, cols int }

func (m *Matrix) shape() shape { return shape{m.Rows(), m.Cols()} }

func (s shape) String() string { return fmt.Sprintf("%d×%d", s.rows, s.cols) }

func checkIndex(i, j, rows, cols int) {
	if i < 0 || i >= rows || j < 0 || j >= cols {
		misuse("entry (%d, %d) is outside a %d×%d matrix (indices start at 0)", i, j, rows, cols)
	}
}

func diagonal(n int, at func(i, j int) complex128) *Vector {
	d := ZeroVector(n)
	for i := range n {
		d.Set(i, at(i, i))
	}
	return d
}
