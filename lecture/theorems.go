package lecture

import (
	"math/cmplx"
	"strconv"
	"strings"

	"krylov/internal/numeric/dense"
	"krylov/internal/render/show"
)

// Sides holds the two sides of a theorem, computed separately: one entry each
// for a single statement, or one for every Ritz pair.
type Sides struct {
	Left, Right []float64

	names [3]string  // of the left side, the relation and the right side
	about show.Table // columns that describe each row
}

// Theorem1 returns the sides of ‖A Q_k − Q_k S‖₂ ≥ ‖T_kc‖₂ for a k×k matrix S.
// They are equal for S = T_k.
func (r *RayleighRitz) Theorem1(S *Matrix) Sides {
	require(S.Dim() == r.q.len(), "S is %s, but the subspace has dimension %d", S.shape(), r.q.len())
	Q := r.Q()
	return Sides{
		Left:  []float64{Product(r.a, Q).Sub(Q.Mul(S)).Norm()},
		Right: []float64{r.Tkc().Norm()},
		names: [3]string{"‖AQₖ − QₖS‖", "≥", "‖T_kc‖"},
	}
}

// Theorem2 returns the sides of ‖A P − P D‖₂ ≥ ‖T_kc‖₂ for an orthonormal basis
// P of the subspace and D = diag(d). They are equal for the Ritz pairs.
func (r *RayleighRitz) Theorem2(P *Matrix, d *Vector) Sides {
	Q := r.Q()
	require(P.Rows() == Q.Rows() && P.Cols() == Q.Cols() && d.Len() == Q.Cols(),
		"P must be %s and d of length %d, but P is %s and d has length %d", Q.shape(), Q.Cols(), P.shape(), d.Len())
	require(LossOfOrthogonality(P) < 1e-8, "the columns of P are not orthonormal")
	require(P.Sub(Q.Mul(Q.Adjoint().Mul(P))).Norm() < 1e-8, "the columns of P do not lie in the subspace")
	return Sides{
		Left:  []float64{Product(r.a, P).Sub(P.Mul(Diag(d))).Norm()},
		Right: []float64{r.Tkc().Norm()},
		names: [3]string{"‖AP − PD‖", "≥", "‖T_kc‖"},
	}
}

// Partners returns, for each Ritz value, the index in Spectrum(A) of the
// eigenvalue that the proof of Theorem 3(i) pairs it with. The indices are
// distinct: each is the rank of the Ritz value among the eigenvalues of T_k and
// T_c together.
func (r *RayleighRitz) Partners() []int {
	both := append(r.Ritz().Values().Complex(), Spectrum(r.Tc()).Complex()...)
	partners := make([]int, r.q.len())
	for rank, i := range dense.Descending(both) {
		if i < len(partners) {
			partners[i] = rank
		}
	}
	return partners
}

// Theorem3i returns the sides of |θ_i − λ_i| ≤ ‖T_kc‖₂, with λ_i from Partners.
func (r *RayleighRitz) Theorem3i() Sides {
	s := Sides{names: [3]string{"|θ − λ|", "≤", "‖T_kc‖"}, about: show.Table{Head: []string{"θ", "λ", "index of λ"}}}
	ritz, spectrum, bound := r.Ritz(), Spectrum(r.a), r.Tkc().Norm()
	for i, j := range r.Partners() {
		theta, lambda := ritz[i].Value, spectrum.At(j)
		s.Left, s.Right = append(s.Left, cmplx.Abs(theta-lambda)), append(s.Right, bound)
		s.about.Rows = append(s.about.Rows, []string{show.Complex(theta, 6), show.Complex(lambda, 6), strconv.Itoa(j)})
	}
	return s
}

// Theorem3ii returns the sides of ‖A u_i − θ_i u_i‖ = ‖T_kc v_i‖, where u_i = Q_k v_i.
func (r *RayleighRitz) Theorem3ii() Sides {
	s := Sides{names: [3]string{"‖Au − θu‖", "=", "‖T_kc v‖"}, about: show.Table{Head: []string{"θ"}}}
	Q, Tkc := r.Q(), r.Tkc()
	for _, p := range r.Ritz() {
		v := Q.ApplyAdjoint(p.Vector())
		s.Left, s.Right = append(s.Left, p.TrueResidual(r.a)), append(s.Right, Tkc.Apply(v).Norm())
		s.about.Rows = append(s.about.Rows, []string{show.Complex(p.Value, 6)})
	}
	return s
}

// String returns the sides as text.
func (s Sides) String() string { return s.table().String() }

// HTML returns the sides as a table, which is how a notebook shows them.
func (s Sides) HTML() string { return strings.ReplaceAll(s.table().HTML(), "T_kc", "T<sub>kc</sub>") }

func (s Sides) table() show.Table {
	t := show.Table{Head: append(append([]string{}, s.about.Head...), s.names[:]...)}
	for i := range min(len(s.Left), len(s.Right)) {
		var row []string
		if i < len(s.about.Rows) {
			row = append(row, s.about.Rows[i]...)
		}
		t.Rows = append(t.Rows, append(row, show.Real(s.Left[i], 6), s.names[1], show.Real(s.Right[i], 6)))
	}
	return t
}
