package lecture

import (
	"fmt"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
)

// QRSteps is a sequence of shifted QR steps on an upper Hessenberg matrix, taken
// one Givens rotation at a time. At every moment H = V* H₀ V. At the end H is
// Hessenberg again, and for some upper triangular R
//
//	(H₀ − μ₁I) ⋯ (H₀ − μ_p I) = V R.
//
// If H₀ is real, a conjugate pair of shifts is one double step in real arithmetic.
type QRSteps struct {
	h, v      dense.Mat
	shifts    []complex128 // those not yet begun
	chase     *dense.Chase
	rotations int
}

// NewQRSteps prepares the steps with these shifts on a copy of H.
func NewQRSteps(H *Matrix, shifts ...complex128) *QRSteps {
	H.Dim() // it must be square
	require(H.data.Data.Finite() && NewComplexVector(shifts...).data.Finite(), "the matrix or a shift holds NaN or Inf")
	if i, j, found := H.data.BelowSubdiagonal(); found {
		misuse("the matrix is not upper Hessenberg: entry (%d, %d) is not zero", i, j)
	}
	return newQRSteps(H.Clone(), slices.Clone(shifts))
}

// newQRSteps takes over its arguments.
func newQRSteps(H *Matrix, shifts []complex128) *QRSteps {
	return &QRSteps{h: H.data, v: dense.Eye(H.Dim()), shifts: shifts}
}

// Rotate applies one rotation. The first of a step brings in the shift and makes
// a bulge below the subdiagonal, and the others chase that out of the matrix.
// It reports false when all steps are complete.
func (s *QRSteps) Rotate() bool {
	if !s.begin() {
		return false
	}
	s.chase.Rotate()
	s.rotations++
	return true
}

// begin takes up the next shift if none is under way. It reports whether there is work left.
func (s *QRSteps) begin() bool {
	for s.chase == nil || s.chase.Done() {
		if len(s.shifts) == 0 {
			return false
		}
		mu := s.shifts[0]
		s.shifts = s.shifts[1:]
		partner := slices.Index(s.shifts, cmplx.Conj(mu))
		double := s.h.IsReal() && imag(mu) != 0 && partner >= 0
		if double {
			s.shifts = slices.Delete(s.shifts, partner, partner+1)
		}
		s.chase = dense.NewChase(&s.h, &s.v, mu, double)
	}
	return true
}

// Finish applies the remaining rotations, and returns s. It then turns the
// columns of V so that the subdiagonal of H is not negative, as Arnoldi's is.
func (s *QRSteps) Finish() *QRSteps {
	for s.begin() {
		s.rotations += s.chase.Finish()
	}
	dense.PositiveSubdiagonal(&s.h, &s.v)
	return s
}

// H returns the present matrix.
func (s *QRSteps) H() *Matrix { return &Matrix{s.h.Clone()} }

// V returns the product of the rotations so far.
func (s *QRSteps) V() *Matrix { return &Matrix{s.v.Clone()} }

// String sums up the state in one line.
func (s *QRSteps) String() string {
	return fmt.Sprintf("QR steps: order %d, rotations %d, shifts not yet begun %d", s.h.Rows, s.rotations, len(s.shifts))
}
