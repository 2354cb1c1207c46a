package dense

import (
	"math"

	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
)

var factorizations gonum.Implementation

// Invariant returns an orthonormal basis of the invariant subspace of m that
// belongs to the k eigenvalues of highest score, and those values. They are the
// leading Schur vectors, which are accurate even where eigenvectors are nearly
// parallel. A real m gets a real basis,
// with one more column if the k-th value has a conjugate.
func Invariant(m Mat, score func(complex128) float64, k int) (Mat, []complex128, error) {
	var s schurForm
	var err error
	switch {
	case m.NearlyTridiagonal():
		s, err = newDiagonalSchur(m)
	case m.IsReal():
		s, err = newRealSchur(m)
	default:
		s, err = newComplexSchur(m)
	}
	var values []complex128
	for err == nil && len(values) < k {
		at, best := len(values), math.Inf(-1)
		for i := at; i < m.Rows; {
			block := s.block(i)
			for _, v := range block {
				if own := score(v); own > best {
					at, best = i, own
				}
			}
			i += len(block)
		}
		s.move(at, len(values))
		values = append(values, s.block(len(values))...)
	}
	if err != nil {
		return Mat{}, nil, err
	}
	return s.vectors().Leading(len(values)), values, nil
}

type schurForm interface {
	block(i int) []complex128 // the eigenvalues of the diagonal block that starts in row i
	move(from, to int)        // a block upwards
	vectors() Mat
}

// diagonalSchur is that of a symmetric tridiagonal matrix.
type diagonalSchur struct {
	values []complex128
	z      Mat
}

func newDiagonalSchur(m Mat) (schurForm, error) {
	d, e := tridiagonalPart(m)
	values, z, err := Tridiagonal(d, e, Eye(m.Rows))
	return &diagonalSchur{Vec{R: values}.Complex(), z}, err
}

func (s *diagonalSchur) block(i int) []complex128 { return s.values[i : i+1] }
func (s *diagonalSchur) vectors() Mat             { return s.z }

func (s *diagonalSchur) move(from, to int) {
	s.values[from], s.values[to] = s.values[to], s.values[from]
	impl.Dswap(s.z.Rows, s.z.Col(from).R, 1, s.z.Col(to).R, 1)
}

// realSchur holds its matrices by rows, as gonum does.
type realSchur struct {
	n          int
	t, z, work []float64
	scale      float64
}

func newRealSchur(m Mat) (schurForm, error) {
	if !m.Data.Finite() {
		return nil, errNotFinite
	}
	n, t := m.Rows, m.Adjoint().Data
	s := &realSchur{n: n, t: t.R, work: make([]float64, 64*n), scale: powerOfTwoBelow(t.Norm())}
	t.Div(s.scale)
	if _, _, full := m.BelowSubdiagonal(); full {
		tau := make([]float64, n-1)
		factorizations.Dgehrd(n, 0, n-1, s.t, n, tau, s.work, len(s.work))
		s.z = t.Clone().R
		factorizations.Dorghr(n, 0, n-1, s.z, n, tau, s.work, len(s.work))
	} else {
		q := Eye(n)
		francis(s.t, q.Data.R, n) // gonum then only has to put the blocks in standard form, unless this has stalled
		s.z = q.Adjoint().Data.R
	}
	if factorizations.Dhseqr(lapack.EigenvaluesAndSchur, lapack.SchurOrig, n, 0, n-1, s.t, n, make([]float64, n), make([]float64, n), s.z, n, s.work, len(s.work)) > 0 {
		return newComplexSchur(m)
	}
	return s, nil
}

func (s *realSchur) block(i int) []complex128 {
	re := s.t[i*s.n+i] * s.scale
	if i+1 == s.n || s.t[(i+1)*s.n+i] == 0 {
		return []complex128{complex(re, 0)}
	}
	im := math.Sqrt(math.Abs(s.t[(i+1)*s.n+i])) * math.Sqrt(math.Abs(s.t[i*s.n+i+1])) * s.scale
	return []complex128{complex(re, im), complex(re, -im)}
}

// move stops early at a block whose values are too close to tell apart, which then does as well.
func (s *realSchur) move(from, to int) {
	factorizations.Dtrexc(lapack.UpdateSchur, s.n, s.t, s.n, s.z, s.n, from, to, s.work)
}

func (s *realSchur) vectors() Mat { return Mat{s.n, s.n, Vec{R: s.z}}.Adjoint() }

type complexSchur struct{ t, z Mat }

func newComplexSchur(m Mat) (schurForm, error) {
	t, z, err := Schur(m, true)
	return &complexSchur{t, z}, err
}

func (s *complexSchur) block(i int) []complex128 { return []complex128{s.t.At(i, i)} }
func (s *complexSchur) vectors() Mat             { return s.z }

func (s *complexSchur) move(from, to int) {
	for i := from - 1; i >= to; i-- {
		g := NewGivens(s.t.At(i, i+1), s.t.At(i+1, i+1)-s.t.At(i, i)) // the eigenvector of the lower value
		g.Left(&s.t, i, i)
		g.Right(&s.t, i, i+2)
		g.Right(&s.z, i, s.z.Rows)
		s.t.Set(i+1, i, 0)
	}
}
