package lecture

import "math/cmplx"

// subspace is an orthonormal basis V with W = A V and H = V* A V, which is what
// Rayleigh–Ritz needs when there is no Arnoldi relation.
type subspace struct {
	v, w      basis
	h         *Matrix
	hermitian bool
}

func newSubspace(A Operator) subspace {
	return subspace{newBasis(A.Dim()), newBasis(A.Dim()), ZeroMatrix(0, 0), IsHermitian(A)}
}

// add appends v, a unit vector orthogonal to V, with w = A v.
func (s *subspace) add(v, w *Vector) {
	k := s.v.len()
	s.v.append(v)
	s.w.append(w)
	column := s.v.view().ApplyAdjoint(w) // V* w
	row := column
	if s.hermitian {
		column.Set(k, complex(real(column.At(k)), 0))
	} else {
		row = s.w.view().ApplyAdjoint(v) // (v* W)*
	}
	s.h.data = s.h.data.Padded(k+1, k+1)
	for j := range k {
		s.h.Set(k, j, cmplx.Conj(row.At(j)))
	}
	s.h.SetCol(k, column)
}

// compress replaces V by V Z, for Z with orthonormal columns.
func (s *subspace) compress(Z *Matrix) {
	s.v.multiply(Z)
	s.w.multiply(Z)
	if s.h = Z.Adjoint().Mul(s.h).Mul(Z); s.hermitian {
		s.h = hermitianPart(s.h)
	}
}

// ritz returns the Ritz pairs of the first k columns.
func (s *subspace) ritz(k int) Pairs {
	theta, Y := s.h.Slice(0, k, 0, k).eigen()
	U, AU := &Matrix{s.v.data.Leading(k).Mul(Y.data)}, &Matrix{s.w.data.Leading(k).Mul(Y.data)}
	pairs := make(Pairs, k)
	for i := range pairs {
		pairs[i] = Pair{theta[i], residual(AU.Col(i), theta[i], U.Col(i)), s.v.lift(Y.realCol(i).Clone)}
	}
	return pairs
}
