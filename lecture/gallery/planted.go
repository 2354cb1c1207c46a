package gallery

import (
	"math"
	"math/cmplx"
	"slices"

	"krylov/lecture"
)

// With the plain seed, lecture.RandomVector of the same seed would be an eigenvector.
const (
	couplingSeed = 1 << 20
	basisSeed    = 1 << 21
)

// Diagonal returns the diagonal matrix with these entries. With a random start
// vector it is as hard for a Krylov method as any symmetric matrix with the
// same eigenvalues, and far cheaper.
func Diagonal(values []float64) *Matrix {
	requireOrder(len(values), 1)
	var e entries
	for i, v := range values {
		e.add(i, i, complex(v, 0))
	}
	return e.matrix(len(values), lecture.NewVector(values...).Complex())
}

// ClusteredDiagonal returns Strakoš's diagonal matrix of order n, with entries
//
//	λ_i = lo + (hi − lo) ρⁿ⁻ⁱ (i−1)/(n−1),   i = 1, …, n.
//
// The smaller 0 < ρ ≤ 1 is, the more they crowd at lo and spread out towards hi.
func ClusteredDiagonal(n int, lo, hi, rho float64) *Matrix {
	requireOrder(n, 2)
	require(0 < rho && rho <= 1, "ρ must lie in (0, 1], not at %v", rho)
	values := Linspace(0, hi-lo, n)
	for i := range values {
		values[i] = lo + values[i]*math.Pow(rho, float64(n-1-i))
	}
	return Diagonal(values)
}

// Hermitian returns the real symmetric matrix U diag(values) Uᵀ for a random
// orthogonal U.
func Hermitian(values []float64, seed int) *Matrix {
	return hermitian(values, lecture.RandomMatrix(len(values), len(values), seed+basisSeed))
}

// ComplexHermitian returns U diag(values) U* for a random complex unitary U.
func ComplexHermitian(values []float64, seed int) *Matrix {
	return hermitian(values, lecture.RandomComplexMatrix(len(values), len(values), seed+basisSeed))
}

func hermitian(values []float64, random *lecture.Matrix) *Matrix {
	d := lecture.NewVector(values...)
	A := rotate(lecture.Diag(d), random)
	return fromDense(A.Add(A.Adjoint()).Scale(0.5), d.Complex())
}

// Normal returns a random normal matrix with these eigenvalues. It is real if
// every value that is not real is followed at once by its conjugate.
func Normal(values []complex128, seed int) *Matrix { return NonNormal(values, 0, seed) }

// NonNormal returns U (D + N) U*, where U D U* is Normal(values, seed) and N is
// strictly upper triangular, with random entries of size coupling/√n. The
// larger the coupling, the more sensitive the eigenvalues, so that rounding the
// entries may move them visibly from the planted ones.
func NonNormal(values []complex128, coupling float64, seed int) *Matrix {
	n := len(values)
	random := lecture.RandomMatrix
	T, isReal := realBlocks(values)
	if !isReal {
		T, random = lecture.Diag(lecture.NewComplexVector(values...)), lecture.RandomComplexMatrix
	}
	N := random(n, n, seed+couplingSeed).Scale(complex(coupling/math.Sqrt(float64(n)), 0))
	for j := range n {
		for i := range j {
			if T.At(j, i) == 0 {
				T.Set(i, j, N.At(i, j))
			}
		}
	}
	return fromDense(rotate(T, random(n, n, seed+basisSeed)), slices.Clone(values))
}

// realBlocks returns a real block diagonal matrix with these eigenvalues, if
// they come in adjacent conjugate pairs.
func realBlocks(values []complex128) (*lecture.Matrix, bool) {
	T := lecture.Diag(lecture.NewVector(lecture.NewComplexVector(values...).Real()...))
	for i := 0; i < len(values); i++ {
		if b := complex(imag(values[i]), 0); b != 0 {
			if i+1 == len(values) || values[i+1] != cmplx.Conj(values[i]) {
				return nil, false
			}
			T.Set(i, i+1, b)
			T.Set(i+1, i, -b)
			i++
		}
	}
	return T, true
}

// rotate returns U T U*, where U is the unitary factor of a random matrix.
func rotate(T, random *lecture.Matrix) *lecture.Matrix {
	requireOrder(T.Dim(), 1)
	U, _ := random.QR()
	return U.Mul(T).Mul(U.Adjoint())
}

// RandomWithOutliers returns a real matrix of order n with normal entries of
// variance 1/n, whose eigenvalues roughly fill the unit disc, plus a block that
// puts one eigenvalue near each outlier of modulus above 1. The matrix is
// complex unless the outliers come in adjacent conjugate pairs. The eigenvalues
// are not known exactly.
func RandomWithOutliers(n int, outliers []complex128, seed int) *Matrix {
	requireOrder(n, max(1, len(outliers)))
	A := lecture.RandomMatrix(n, n, seed).Scale(complex(1/math.Sqrt(float64(n)), 0))
	D, isReal := realBlocks(outliers)
	if !isReal {
		D = lecture.Diag(lecture.NewComplexVector(outliers...))
	}
	for i := range outliers {
		for j := range outliers {
			A.Set(i, j, A.At(i, j)+D.At(i, j))
		}
	}
	return fromDense(A, nil)
}
