package dense

import (
	"math/cmplx"

	"gonum.org/v1/gonum/lapack/lapack64"
)

// reflector is the unitary, Hermitian matrix I − 2 u u*, acting on entries
// from start on. A nil u stands for the identity.
type reflector struct {
	start int
	u     []complex128
}

// reflect returns the reflector that zeros x below entry start.
func reflect(x []complex128, start int) reflector {
	u := Vec{C: x[start:]}.Clone()
	if u.View(1, u.Len()).Norm() == 0 {
		return reflector{}
	}
	u.Div(u.Norm())
	u.C[0] += Phase(u.C[0])
	u.Div(u.Norm())
	return reflector{start, u.C}
}

// left multiplies the matrix with these columns from the left.
func (p reflector) left(cols [][]complex128) {
	for _, col := range cols {
		x := col[p.start:]
		impl.Zaxpy(len(p.u), -2*impl.Zdotc(len(p.u), p.u, 1, x, 1), p.u, 1, x, 1)
	}
}

// right multiplies the matrix with these columns from the right.
func (p reflector) right(cols [][]complex128) {
	w := make([]complex128, len(cols[0]))
	for j, u := range p.u {
		impl.Zaxpy(len(w), u, cols[p.start+j], 1, w, 1)
	}
	for j, u := range p.u {
		impl.Zaxpy(len(w), -2*cmplx.Conj(u), w, 1, cols[p.start+j], 1)
	}
}

// QR factors m, with Rows ≥ Cols, as q[:, :Cols] r by Householder reflections.
// q has width orthonormal columns, Cols ≤ width ≤ Rows, and r is upper
// triangular with a real diagonal that is not negative.
func QR(m Mat, width int) (q, r Mat) {
	switch {
	case m.Cols == 0:
		return Eye(m.Rows).Leading(width), Mat{}
	case m.IsReal():
		q, r = realQR(m, width)
	default:
		q, r = complexQR(m, width)
	}
	r = Build(m.Cols, m.Cols, func(i, j int) complex128 {
		if i > j {
			return 0
		}
		return r.At(i, j)
	})
	for i := range m.Cols {
		s := Phase(r.At(i, i))
		col := q.Col(i)
		col.Scale(s)
		r.Set(i, i, complex(cmplx.Abs(r.At(i, i)), 0))
		for j := i + 1; j < m.Cols; j++ {
			r.Set(i, j, r.At(i, j)*cmplx.Conj(s))
		}
	}
	return q, r
}

// GramSchmidt is a quicker QR for a tall m. Where a column depends on those before it, that of q is zero.
func GramSchmidt(m Mat) (q, r Mat) {
	q, r = m.Clone(), NewMat(m.Cols, m.Cols)
	for j := range m.Cols {
		column := q.Col(j)
		r.Data.Put(j*m.Cols, q.Leading(j).Orthogonalize(&column))
		if length := column.Norm(); length != 0 {
			r.Set(j, j, complex(length, 0))
			column.Div(length)
		}
	}
	return q, r
}

func realQR(m Mat, width int) (q, r Mat) {
	g := m.Padded(m.Rows, width).Gonum()
	factored := g.RawMatrix()
	factored.Cols = m.Cols
	tau, work := make([]float64, m.Cols), make([]float64, 64*width)
	lapack64.Geqrf(factored, tau, work, len(work))
	r = FromGonum(g.Slice(0, m.Cols, 0, m.Cols))
	lapack64.Orgqr(g.RawMatrix(), tau, work, len(work))
	return FromGonum(g), r
}

func complexQR(m Mat, width int) (q, r Mat) {
	r, rc := m.columns()
	ps := make([]reflector, m.Cols)
	for j := range ps {
		ps[j] = reflect(rc[j], j)
		ps[j].left(rc[j:])
	}
	q, qc := Eye(width).Padded(m.Rows, width).columns()
	for j := len(ps) - 1; j >= 0; j-- {
		ps[j].left(qc)
	}
	return q, r
}

// hessenberg returns the complex upper Hessenberg h and unitary z with
// m = z h z*. Unless it is wanted, z has no rows.
func hessenberg(m Mat, wantZ bool) (h, z Mat) {
	h, hc := m.columns()
	z = NewMat(0, m.Rows)
	if wantZ {
		z = Eye(m.Rows)
	}
	z, zc := z.columns()
	for j := 0; j+2 < m.Rows; j++ {
		p := reflect(hc[j], j+1)
		p.left(hc[j:])
		p.right(hc)
		p.right(zc)
		clear(hc[j][j+2:])
	}
	return h, z
}
