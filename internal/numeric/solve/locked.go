package solve

import (
	"fmt"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
)

// locked is an orthonormal basis X of a nearly invariant subspace, with the
// eigenvalues that belong to it.
type locked struct {
	x          dense.Mat
	values     []complex128
	hermitian  bool
	neighbours []complex128 // the Ritz values of the latest run
	rest       outline      // what that run saw beside the values that it locked
	rivals     []complex128 // the Ritz values of the run that verified the values, as they are for A
}

// newLocked makes room for that many vectors, since a method's basis follows X.
func newLocked(p *problem, room int) *locked {
	l := &locked{x: dense.Mat{Rows: p.N}, hermitian: p.Hermitian}
	if p.Stored != nil && !p.Stored.Val.IsReal() {
		l.x.Data.Promote()
	}
	l.x.Reserve(room)
	return l
}

func (l *locked) count() int { return len(l.values) }

// kth returns the k-th best of the values.
func (l *locked) kth(k int, t target) complex128 {
	pairs := make([]Pair, len(l.values))
	for i, theta := range l.values {
		pairs[i].Value = theta
	}
	return best(pairs, t.score, k)[k-1].Value
}

// lock ends a run, and adds the Schur vectors of its wanted values to X. Unless it
// must, it refuses if they have not converged too, and the run may go on.
func (l *locked) lock(r *run, must bool) bool {
	H, j := r.relation.h(), r.relation.steps()
	Z, values, err := dense.Invariant(H, r.view.schurScore(r.wanted, r.score), len(r.wanted))
	if err != nil {
		panic(fmt.Sprintf("lecture: no Schur vectors: %v", err))
	}
	spill := Z.Slice(j-1, j, 0, Z.Cols) // op Q Z = Q Z S + q_{j+1} spill
	spill.Data.Scale(complex(r.relation.beta(), 0))
	if !must && !r.brokeDown() && !l.small(spill.Data, values, r) {
		return false
	}
	basis := r.relation.Basis
	if _, ok := r.view.(inverted); ok {
		Z = purify(&basis, r.relation.F, H, Z, spill)
	}
	basis.MulInPlace(l.x.Cols, Z)
	l.x = basis
	l.noteNeighbours(r)
	l.rest = outline{r.view, r.span, valuesOf(best(r.values, r.score, len(r.values))[min(len(values), len(r.values)):]), r.shifts}
	for _, nu := range values {
		l.values = append(l.values, r.view.original(nu))
	}
	return true
}

// discard ends a run, and keeps its storage for the next.
func (l *locked) discard(r *run) {
	basis := r.relation.Basis
	basis.Resize(l.x.Cols)
	l.x = basis
	l.noteNeighbours(r)
}

// noteNeighbours keeps the Ritz values of a run that are known not to be 0.
func (l *locked) noteNeighbours(r *run) {
	l.neighbours = nil
	for _, p := range r.values {
		if theta := r.view.original(p.Value); r.view.residual(p) < cmplx.Abs(theta) && !cmplx.IsInf(theta) {
			l.neighbours = append(l.neighbours, theta)
		}
	}
}

// invariantUnder reports whether the operator of a view keeps range(X) to six digits.
func (l *locked) invariantUnder(v view) bool {
	var y dense.Vec
	for i, theta := range l.values {
		v.operator()(&y, l.x.Col(i))
		if l.x.Orthogonalize(&y); !(y.Norm() <= lenient*cmplx.Abs(v.seen(theta))) {
			return false
		}
	}
	return true
}

// small reports whether the residuals of the Schur vectors meet the run's goals.
func (l *locked) small(residuals dense.Vec, values []complex128, r *run) bool {
	goals := make([]float64, len(values))
	for i, nu := range values {
		goals[i] = r.goal(nu)
	}
	for i, goal := range goals {
		if !l.hermitian { // an eigenvector then mixes a Schur vector with those before it
			goal = slices.Min(goals)
		}
		if cmplx.Abs(residuals.At(i)) > goal {
			return false
		}
	}
	return true
}

// purify returns coefficients for range(op Q Z) in place of range(Q Z), and adds
// q_{j+1} to the basis for them. That product with the inverse is free, and damps
// what A would magnify.
func purify(basis *dense.Mat, f dense.Vec, H, Z, spill dense.Mat) dense.Mat {
	if f.Norm() < 1e-300 || basis.Cols == basis.Rows {
		return Z
	}
	lu, err := dense.Factor(Z.Adjoint().Mul(H).Mul(Z).Adjoint())
	if err != nil {
		return Z
	}
	row := lu.Solve(spill.Adjoint().Col(0))
	if !row.Finite() {
		return Z
	}
	basis.AppendScaled(1/f.Norm(), f)
	longer := Z.Adjoint()
	longer.Append(row)
	Z, _ = dense.QR(longer.Adjoint(), Z.Cols)
	return Z
}
