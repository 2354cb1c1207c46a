package dense

import (
	"cmp"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"

	"krylov/internal/numeric/simd"
)

var (
	errNotFinite     = errors.New("the matrix holds NaN or Inf")
	errNoConvergence = errors.New("the QR algorithm did not converge")
)

// Eig returns the eigenvalues of the square matrix m in the order of
// Descending and, on request, unit eigenvectors whose largest entry is
// positive. A matrix that is Hermitian up to rounding gets real eigenvalues and
// orthonormal eigenvectors. The complex eigenvalues of a real matrix come in
// exact conjugate pairs.
func Eig(m Mat, wantVectors bool) (values []complex128, vectors Mat, err error) {
	switch hermitian := m.NearlyHermitian(); {
	case m.Rows == 0:
		return nil, Mat{}, nil
	case !m.Data.Finite():
		err = errNotFinite
	case hermitian && m.IsReal():
		values, vectors, err = symmetricEig(m, wantVectors)
	case hermitian:
		values, vectors, err = hermitianEig(m)
	case m.IsReal():
		values, vectors, err = realEig(m, wantVectors)
	default:
		values, vectors, err = complexEig(m, wantVectors)
	}
	if err != nil {
		return nil, Mat{}, err
	}
	order := Descending(values)
	sorted, v := make([]complex128, len(values)), Mat{Rows: m.Rows}
	v.Reserve(vectors.Cols)
	for i, j := range order {
		sorted[i] = values[j]
		if wantVectors {
			x := vectors.Col(j).Narrowed()
			Standardize(&x)
			v.Append(x)
		}
	}
	return sorted, v, nil
}

// Descending returns the indices of z by decreasing real part. Of a conjugate
// pair, the member above the real axis comes first and the other next.
func Descending(z []complex128) []int {
	order := make([]int, len(z))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int {
		a, b := z[i], z[j]
		return cmp.Or(cmp.Compare(real(b), real(a)), cmp.Compare(imag(b)*imag(b), imag(a)*imag(a)), cmp.Compare(imag(b), imag(a)))
	})
	return order
}

// Ranking returns the indices below n by decreasing score. Ties keep their order, and each score is computed once.
func Ranking(n int, score func(i int) float64) []int {
	order, scores := make([]int, n), slices.Grow(make([]float64, 0, 32), n)[:n]
	for i := range order {
		order[i], scores[i] = i, score(i)
	}
	if n > 32 {
		slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(scores[j], scores[i]) })
		return order
	}
	for i, own := range scores { // a restart ranks a short list several times
		place := i
		for ; place > 0 && cmp.Less(scores[order[place-1]], own); place-- {
			order[place] = order[place-1]
		}
		order[place] = i
	}
	return order
}

// Standardize scales x to unit length and turns its largest entry positive.
// Entries within a millionth of each other count as equal and the first is
// taken, so that rounding does not decide the sign of a symmetric mode.
func Standardize(x *Vec) {
	largest := simd.Largest(x.Floats())
	if !(largest > 0) {
		return
	}
	i := 0
	if enough := largest * (1 - 1e-6); x.IsReal() {
		for !(x.R[i] >= enough || x.R[i] <= -enough) {
			i++
		}
	} else {
		i = firstOfLargest(x.C, largest)
	}
	x.Scale(cmplx.Conj(Phase(x.At(i))))
	x.Div(x.Norm())
}

// firstOfLargest returns the first entry within a millionth of the largest modulus, given the largest of all parts.
func firstOfLargest(z []complex128, part float64) int {
	matters := func(c complex128) bool { return math.Abs(real(c))+math.Abs(imag(c)) >= 0.99*part }
	largest := 0.0
	for _, c := range z {
		if matters(c) {
			largest = max(largest, Abs(c))
		}
	}
	return max(0, slices.IndexFunc(z, func(c complex128) bool { return matters(c) && Abs(c) >= largest*(1-1e-6) }))
}

// hermitianEig reduces m to a tridiagonal matrix, which a diagonal unitary
// similarity makes real.
func hermitianEig(m Mat) ([]complex128, Mat, error) {
	t, z := hessenberg(m, true)
	n := m.Rows
	d, e := make([]float64, n), make([]float64, n-1)
	phase := complex(1, 0)
	for j := range n {
		d[j] = real(t.At(j, j))
		if j > 0 {
			e[j-1] = cmplx.Abs(t.At(j, j-1))
			phase = Phase(phase * Phase(t.At(j, j-1)))
			col := z.Col(j)
			col.Scale(phase)
		}
	}
	values, v, err := Tridiagonal(d, e, Eye(n))
	if err != nil {
		return nil, Mat{}, err
	}
	return Vec{R: values}.Complex(), z.Mul(v), nil
}

func realEig(m Mat, wantVectors bool) ([]complex128, Mat, error) {
	kind := mat.EigenNone
	if wantVectors {
		kind = mat.EigenRight
	}
	var e mat.Eigen
	if !e.Factorize(m.Gonum(), kind) {
		return nil, Mat{}, errNoConvergence
	}
	if !wantVectors {
		return e.Values(nil), Mat{}, nil
	}
	var v mat.CDense
	e.VectorsTo(&v)
	return e.Values(nil), Build(m.Rows, m.Rows, v.At), nil
}

func complexEig(m Mat, wantVectors bool) ([]complex128, Mat, error) {
	t, z, err := Schur(m, wantVectors)
	if err != nil {
		return nil, Mat{}, err
	}
	values := make([]complex128, m.Rows)
	for i := range values {
		values[i] = t.At(i, i)
	}
	if !wantVectors {
		return values, Mat{}, nil
	}
	return values, z.Mul(triangularVectors(t)), nil
}

// SingularValues returns the singular values of m, largest first.
func SingularValues(m Mat) ([]float64, error) {
	if m.Data.Len() == 0 {
		return nil, nil
	}
	if !m.Data.Finite() {
		return nil, errNotFinite
	}
	// The real matrix [Re −Im; Im Re] has each singular value of m twice.
	g, copies := m.Gonum(), 1
	if !m.IsReal() {
		g, copies = mat.NewDense(2*m.Rows, 2*m.Cols, nil), 2
		for j := range m.Cols {
			for i, c := range m.Col(j).C {
				g.Set(i, j, real(c))
				g.Set(i+m.Rows, j+m.Cols, real(c))
				g.Set(i+m.Rows, j, imag(c))
				g.Set(i, j+m.Cols, -imag(c))
			}
		}
	}
	var svd mat.SVD
	if !svd.Factorize(g, mat.SVDNone) {
		return nil, errNoConvergence
	}
	all := svd.Values(nil)
	values := make([]float64, len(all)/copies)
	for i := range values {
		values[i] = all[i*copies]
	}
	return values, nil
}
