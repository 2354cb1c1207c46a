package dense

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/mat"

	"krylov/internal/numeric/simd"
)

func symmetricEig(m Mat, wantVectors bool) ([]complex128, Mat, error) {
	if !wantVectors {
		values, err := symmetricValues(m)
		return values, Mat{}, err
	}
	var e mat.EigenSym
	if !e.Factorize(mat.NewSymDense(m.Rows, m.Data.R), true) {
		return nil, Mat{}, errNoConvergence
	}
	var v mat.Dense
	e.VectorsTo(&v)
	return Vec{R: e.Values(nil)}.Complex(), FromGonum(&v), nil
}

// symmetricValues avoids gonum's Dsterf, which panics where it must rescale a block of huge or tiny entries.
func symmetricValues(m Mat) ([]complex128, error) {
	n, a, scale := m.Rows, m.Data.Clone(), 1.0
	if norm := a.Norm(); norm > 1e150 {
		scale = 0x1p512
	} else if norm < 1e-150 {
		scale = 0x1p-512
	}
	a.Div(scale)
	d, e, tau, work := Vec{R: make([]float64, n)}, make([]float64, n-1), make([]float64, n-1), make([]float64, 64*n)
	factorizations.Dsytrd(blas.Upper, n, a.R, n, d.R, e, tau, work, len(work))
	if !factorizations.Dsteqr(lapack.EVCompNone, n, d.R, e, nil, 1, nil) {
		return nil, errNoConvergence
	}
	d.Scale(complex(scale, 0))
	return d.Complex(), nil
}

// evenlyScaled reports whether the entries on the diagonal that are not zero lie within six digits of the norm,
// and that is far from the ends of the range. A graded matrix is left to gonum, which sweeps it from the right end.
func evenlyScaled(m Mat) bool {
	norm := m.Data.Norm()
	for i := range m.Rows {
		if size := Abs(m.At(i, i)); size != 0 && size < 1e-6*norm {
			return false
		}
	}
	return 1e-100 < norm && norm < 1e100
}

// QuickEig is Eig with vectors. For a small symmetric matrix it takes a third of the time, but then the errors of all
// the values go with the norm.
func QuickEig(m Mat) ([]complex128, Mat, error) {
	if m.Rows == 0 || m.Rows > 64 || !m.IsReal() || !evenlyScaled(m) || !m.NearlyHermitian() {
		return Eig(m, true)
	}
	values, z, err := smallSymmetricEig(m)
	for j := range z.Cols {
		x := z.Col(j)
		Standardize(&x)
	}
	return values, z, err
}

func smallSymmetricEig(m Mat) ([]complex128, Mat, error) {
	n, t, z := m.Rows, m.HermitianPart(), Eye(m.Rows)
	work := make([]float64, 2*n)
	for j := 0; j+2 < n; j++ {
		reduceColumn(t.Data.R, z.Data.R, n, j, work)
	}
	d, e := tridiagonalPart(t)
	values, z, err := Tridiagonal(d, e, z)
	return Vec{R: values}.Complex(), z, err
}

// reduceColumn clears column j of the symmetric t below its subdiagonal, by a reflection I − u uᵀ that also goes into z.
// Only the columns after j are kept up to date, from the diagonal block on.
func reduceColumn(t, z []float64, n, j int, work []float64) {
	u, rest := t[j*n+j+1:(j+1)*n], t[(j+1)*n+j+1:]
	below := Vec{R: u[1:]}.Norm()
	if below == 0 {
		return
	}
	length := math.Copysign(hypot(u[0], below), u[0])
	u[0] += length
	simd.Scale(u, 1/(math.Sqrt(math.Abs(length))*math.Sqrt(math.Abs(u[0]))), u)

	clear(work)
	w, zu := work[:len(u)], work[n:]
	simd.SubtractColumns(w, rest, n, u) // −t u
	impl.Daxpy(len(u), -simd.Dot(u, w)/2, u, 1, w, 1)
	simd.SubtractColumns(zu, z[(j+1)*n:], n, u)
	for k := range u {
		simd.AddMultiple(rest[k*n:], u[k], w)
		simd.AddMultiple(rest[k*n:], w[k], u)
		simd.AddMultiple(z[(j+1+k)*n:], u[k], zu)
	}
	u[0] = -length
}
