package dense

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// SVD returns the thin factorization m = u diag(sigma) v*, with the largest value first.
func SVD(m Mat) (u Mat, sigma []float64, v Mat, err error) {
	switch {
	case m.Data.Len() == 0:
		return NewMat(m.Rows, 0), nil, NewMat(m.Cols, 0), nil
	case !m.Data.Finite():
		return u, nil, v, errNotFinite
	case !m.IsReal() && m.Rows < m.Cols:
		v, sigma, u, err = jacobiSVD(m.Adjoint())
		return u, sigma, v, err
	case !m.IsReal():
		return jacobiSVD(m.Clone())
	}
	var svd mat.SVD
	if !svd.Factorize(m.Gonum(), mat.SVDThin) {
		return u, nil, v, errNoConvergence
	}
	var left, right mat.Dense
	svd.UTo(&left)
	svd.VTo(&right)
	return FromGonum(&left), svd.Values(nil), FromGonum(&right), nil
}

// jacobiSVD rotates pairs of columns of a tall complex matrix, in place, until all are orthogonal.
func jacobiSVD(w Mat) (u Mat, sigma []float64, v Mat, err error) {
	scale := cmp.Or(w.Data.Norm(), 1)
	w.Data.Div(scale)
	v = Eye(w.Cols)
	v.Data.Promote()
	for sweep, rotated := 0, true; rotated; sweep++ {
		if sweep == 100 {
			return u, nil, v, errNoConvergence
		}
		rotated = false
		for q := range w.Cols {
			for p := range q {
				rotated = orthogonalizePair(w, v, p, q) || rotated
			}
		}
	}
	order := make([]int, w.Cols)
	for j := range order {
		order[j] = j
	}
	slices.SortStableFunc(order, func(p, q int) int { return cmp.Compare(w.Col(q).Norm(), w.Col(p).Norm()) })
	for _, j := range order {
		sigma = append(sigma, scale*w.Col(j).Norm())
	}
	sorted := func(m Mat) Mat { return Build(m.Rows, m.Cols, func(i, j int) complex128 { return m.At(i, order[j]) }) }
	u, _ = QR(sorted(w), w.Cols) // which also finds vectors for the singular value 0
	return u, sigma, sorted(v), nil
}

// orthogonalizePair rotates the columns p and q of w, whose norm is 1, and of v alike. It reports whether it had to.
func orthogonalizePair(w, v Mat, p, q int) bool {
	a, b, product := w.Col(p).Norm(), w.Col(q).Norm(), w.Col(p).Dot(w.Col(q))
	overlap := cmplx.Abs(product)
	if min(a, b) < 1e-20 || overlap <= 4e-16*math.Sqrt(float64(w.Rows))*a*b {
		return false
	}
	zeta := (b - a) * (b + a) / (2 * overlap)
	tangent := math.Copysign(1, zeta) / (math.Abs(zeta) + math.Hypot(1, zeta))
	c := complex(1/math.Hypot(1, tangent), 0)
	s := c * complex(tangent, 0) * Phase(product)
	for _, m := range []Mat{w, v} {
		x, y := m.Col(p).C, m.Col(q).C
		for i := range x {
			x[i], y[i] = c*x[i]-cmplx.Conj(s)*y[i], s*x[i]+c*y[i]
		}
	}
	return true
}
