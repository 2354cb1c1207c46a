package lecture

import (
	"fmt"
	"math"

	"krylov/internal/numeric/dense"
)

// Norm returns the 2-norm of m, its largest singular value, or NaN if an entry
// is not finite.
func (m *Matrix) Norm() float64 {
	if s := m.SingularValues(); len(s) > 0 {
		return s[0]
	}
	return 0
}

// FrobeniusNorm returns the square root of the sum of the squared moduli.
func (m *Matrix) FrobeniusNorm() float64 { return m.data.Data.Norm() }

// SingularValues returns the singular values, largest first. They are NaN if
// an entry is not finite.
func (m *Matrix) SingularValues() []float64 {
	s, err := dense.SingularValues(m.data)
	if err != nil {
		for range min(m.Rows(), m.Cols()) {
			s = append(s, math.NaN())
		}
	}
	return s
}

// SVD returns the thin singular value decomposition m = U diag(sigma) V*, with
// the largest value first. It panics if an entry is not finite.
func (m *Matrix) SVD() (U *Matrix, sigma []float64, V *Matrix) {
	u, sigma, v, err := dense.SVD(m.data)
	require(err == nil, "no singular vectors: %v", err)
	return &Matrix{u}, sigma, &Matrix{v}
}

// QR returns the thin factorization m = Q R of a matrix with no more columns
// than rows. The diagonal of R is real and not negative.
func (m *Matrix) QR() (Q, R *Matrix) {
	require(m.Rows() >= m.Cols(), "QR needs at least as many rows as columns, but the matrix is %s", m.shape())
	q, r := dense.QR(m.data, m.Cols())
	return &Matrix{q}, &Matrix{r}
}

// Solve returns the x with m x = b, or for a tall matrix the x that minimises
// ‖m x − b‖. It fails if m is exactly singular or not finite.
func (m *Matrix) Solve(b *Vector) (*Vector, error) {
	require(m.Rows() >= m.Cols() && m.Rows() == b.Len(), "cannot solve with a %s matrix and a vector of length %d", m.shape(), b.Len())
	if m.Rows() > m.Cols() {
		Q, R := m.QR()
		return R.Solve(Q.ApplyAdjoint(b))
	}
	lu, err := dense.Factor(m.data)
	if err != nil {
		return nil, fmt.Errorf("lecture: cannot solve: %w", err)
	}
	return &Vector{lu.Solve(b.data)}, nil
}

// Eigen returns all eigenpairs of a square matrix by the dense QR algorithm,
// in O(n³) operations. A Hermitian matrix gets real values and orthonormal
// vectors. It panics if an entry is not finite.
func (m *Matrix) Eigen() Pairs {
	values, V := m.eigen()
	AV := m.Mul(V)
	pairs := make(Pairs, len(values))
	for i, lambda := range values {
		v := V.realCol(i)
		pairs[i] = Pair{lambda, AV.Col(i).AddScaled(-lambda, v).Norm(), v.Clone}
	}
	return pairs
}

// eigen returns the eigenvalues, by decreasing real part, and unit eigenvectors.
func (m *Matrix) eigen() ([]complex128, *Matrix) {
	values, V, err := dense.Eig(m.data.Leading(m.Dim()), true)
	require(err == nil, "no eigenvalues: %v", err)
	return values, &Matrix{V}
}

// realCol returns column j, as a real vector if its entries allow that.
func (m *Matrix) realCol(j int) *Vector { return NewComplexVector(m.data.Col(j).Complex()...) }

// LossOfOrthogonality returns ‖Q*Q − I‖₂, which is 0 for orthonormal columns.
func LossOfOrthogonality(Q *Matrix) float64 { return Q.Adjoint().Mul(Q).Shift(1).Norm() }
