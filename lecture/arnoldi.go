package lecture

import (
	"errors"
	"math/cmplx"
)

// Arnoldi is the process of section 3 for any square A. After j steps
//
//	A Q_j = Q_j H_j + f e_jᵀ = Q_{j+1} H̃_j,
//
// where Q_j is n×j with orthonormal columns, H_j is j×j and upper Hessenberg,
// Q_j* f = 0, and H̃_j is H_j with the row ‖f‖ e_jᵀ below it.
type Arnoldi struct {
	process
	q    basis
	h    *Matrix // H̃_j
	f    *Vector
	next *Vector // the direction of q_{j+1}: f, except after Continue
}

// NewArnoldi starts the process for A from b.
func NewArnoldi(A Operator, b *Vector) *Arnoldi {
	p := &Arnoldi{process: newProcess(A, b), q: newBasis(b.Len()), h: ZeroMatrix(1, 0), f: b.Clone()}
	p.next = p.f
	return p
}

// Step adds a column to Q and to H. It reports false once f has vanished:
// range(Q) is then invariant under A.
func (p *Arnoldi) Step() bool {
	if p.err != nil {
		return false
	}
	q := p.q.appendUnit(p.next) // q_j = f / ‖f‖
	if !p.applyTo(p.f, q) {     // f = A q_j
		p.q.drop()
		return false
	}
	h := p.q.orthogonalize(p.f) // h = Q_j* f, then f = f − Q_j h
	p.grow(h)                   // the new column is h above ‖f‖
	return true
}

func (p *Arnoldi) grow(h *Vector) {
	j := h.Len()
	p.h.data.Grow()
	p.h.data.Data.Put((j-1)*(j+1), h.data)
	p.setResidual(p.f)
}

// setResidual completes the relation with f, and notices a breakdown.
func (p *Arnoldi) setResidual(f *Vector) {
	j, norm := p.Steps(), f.Norm()
	p.h.Set(j, j-1, complex(norm, 0))
	p.f, p.next, p.err = f, f, nil
	if p.negligible(norm) || p.q.data.Cols == f.Len() {
		p.err = ErrInvariant
	}
}

// shrink completes a shorter relation, once Q and f have been changed to fit H̃.
func (p *Arnoldi) shrink(H *Matrix) {
	j := H.Cols()
	// Restart after restart, rounding would turn f towards range(Q).
	H.SetCol(j-1, H.Col(j-1).Add(padded(p.q.orthogonalize(p.f))))
	p.h.data.Assign(H.data)
	p.setResidual(p.f)
}

// startOver discards the relation, and keeps the counts and the history.
func (p *Arnoldi) startOver(b *Vector) {
	p.q.multiply(ZeroMatrix(p.Steps(), 0))
	p.q.orthogonalize(b)
	p.h, p.f, p.next, p.err = ZeroMatrix(1, 0), b, b, nil
}

// Continue lets the process go on after a breakdown: f becomes exactly zero,
// and the next basis vector is the part of x outside range(Q). It reports
// false, and changes nothing, if there was no breakdown or there is no such part.
func (p *Arnoldi) Continue(x *Vector) bool {
	checkStart(p.a, x)
	next := x.Unit()
	p.q.orthogonalize(next)
	if !errors.Is(p.err, ErrInvariant) || next.Norm() < 1e-12 {
		return false
	}
	p.setResidual(ZeroVector(x.Len()))
	p.next, p.err = next, nil
	return true
}

// Ritz returns the Ritz pairs (θ, Q_j y), where H_j y = θ y and ‖y‖ = 1. The
// residual is ‖f‖ times the modulus of the last entry of y, and costs no
// product with A.
func (p *Arnoldi) Ritz() Pairs { return p.ritz(p.Steps()) }

func (p *Arnoldi) ritz(j int) Pairs {
	theta, Y := p.h.Slice(0, j, 0, j).eigen()
	pairs := make(Pairs, j)
	for i := range pairs {
		y := Y.realCol(i)
		pairs[i] = Pair{theta[i], cmplx.Abs(p.h.At(j, j-1) * y.At(j-1)), p.q.lift(y.Clone)}
	}
	return pairs
}

// Polynomial returns the characteristic polynomial of H_j. By Theorem 6 it
// minimises ‖p(A) b‖ among the monic polynomials of degree j.
func (p *Arnoldi) Polynomial() Polynomial { return Polynomial{p.Ritz().Values().Complex()} }

// Run takes up to that many further steps, and returns p.
func (p *Arnoldi) Run(steps int) *Arnoldi {
	run(p, steps)
	return p
}

// Steps returns j.
func (p *Arnoldi) Steps() int { return p.q.len() }

// Q returns Q_j.
func (p *Arnoldi) Q() *Matrix { return p.q.matrix() }

// QNext returns Q_{j+1}. After a breakdown its last column is zero.
func (p *Arnoldi) QNext() *Matrix {
	Q, q := p.Q(), ZeroVector(p.f.Len())
	if !errors.Is(p.err, ErrInvariant) {
		q = p.next.Unit()
	}
	Q.data.Append(q.data)
	return Q
}

// H returns H_j = Q_j* A Q_j.
func (p *Arnoldi) H() *Matrix { return p.h.Slice(0, p.Steps(), 0, p.Steps()) }

// HTilde returns H̃_j, which is (j+1)×j.
func (p *Arnoldi) HTilde() *Matrix { return p.h.Clone() }

// F returns f, or b before the first step.
func (p *Arnoldi) F() *Vector { return p.f.Clone() }

// History returns the Ritz values and residuals of every step. They are
// computed on request, from the leading blocks of H̃_j, in O(j⁴) operations.
func (p *Arnoldi) History() []Snapshot { return p.replay(p.Steps(), p.ritz) }

// String sums up the state in one line.
func (p *Arnoldi) String() string { return summary("Arnoldi", p) }
