package lecture

import (
	"cmp"
	"math/cmplx"
	"slices"
)

// IRA is the implicitly restarted Arnoldi method of section 5. It shrinks
//
//	A Q_j = Q_j H_j + f e_jᵀ
//
// to the k-step relation of the start vector ψ(A) b, where ψ has the shifts as
// its roots, and needs no product with A to do so.
//
// A cycle is Select, Shift, Truncate and Extend, in that order; Step does what
// is left of one. After a breakdown they do nothing.
type IRA struct {
	cycles
	ritz          func(*Arnoldi) Pairs
	next          phase
	kept          []complex128
	shifts, roots []complex128 // of the latest restart, and of all before it
	qr            *QRSteps
}

type phase int

const (
	selecting phase = iota
	shifting
	truncating
	extending
)

// NewIRA builds the first Arnoldi relation of full size, for A from b.
func NewIRA(A Operator, b *Vector, restart Restart) *IRA {
	return newIRA(NewArnoldi(A, b), restart, (*Arnoldi).Ritz)
}

func newIRA(p *Arnoldi, restart Restart, ritz func(*Arnoldi) Pairs) *IRA {
	m := &IRA{cycles: cycles{arnoldi: p, restart: restart.checked()}, ritz: ritz, next: extending}
	m.Extend()
	return m
}

// Select is step 1: it keeps the Ritz values that the rule wants, and takes the
// others as shifts. These are the exact shifts.
func (m *IRA) Select() {
	if m.begin(selecting) {
		wanted, unwanted := m.restart.split(m.Ritz(), m.arnoldi.h.IsReal())
		// A shift that has nearly converged spoils those after it, so it goes last.
		slices.SortStableFunc(unwanted, func(a, b Pair) int { return cmp.Compare(b.Residual, a.Residual) })
		m.choose(wanted.Values().Complex(), unwanted.Values().Complex())
	}
}

// SelectShifts is Select with shifts of your own. The relation will shrink by
// one column for each.
func (m *IRA) SelectShifts(shifts ...complex128) {
	require(1 <= len(shifts) && len(shifts) < m.restart.Size, "a relation of size %d takes 1 to %d shifts, not %d", m.restart.Size, m.restart.Size-1, len(shifts))
	require(NewComplexVector(shifts...).data.Finite(), "a shift is NaN or Inf")
	if m.begin(selecting) {
		m.choose(nil, slices.Clone(shifts))
	}
}

func (m *IRA) choose(kept, shifts []complex128) {
	if !m.arnoldi.quiet {
		m.roots = append(m.roots, m.Filter().Roots...)
	}
	m.kept, m.shifts, m.qr = kept, shifts, nil
}

// Shift is step 2: one QR step on H_j for each shift, giving H_j V = V H⁺.
func (m *IRA) Shift() {
	if m.begin(shifting) {
		m.qr = newQRSteps(m.H(), m.Filter().Roots).Finish()
	}
}

// Truncate is step 3: it multiplies the relation by V, and keeps k columns.
func (m *IRA) Truncate() {
	if !m.begin(truncating) {
		return
	}
	p, V, H := m.arnoldi, &Matrix{m.qr.v}, &Matrix{m.qr.h}
	j, k := p.Steps(), p.Steps()-len(m.shifts)
	p.q.multiply(V.Slice(0, j, 0, k+1))     // the first k+1 columns of Q⁺ = Q V
	p.f.data.Scale(V.At(j-1, k-1))          // f⁺ = V(j,k) f
	p.f.subtract(-H.At(k, k-1), p.q.col(k)) //      + H⁺(k+1,k) q⁺_{k+1}
	p.q.drop()
	p.shrink(H.Slice(0, k+1, 0, k))
}

// Extend is step 4: Arnoldi steps bring the relation back to full size.
func (m *IRA) Extend() {
	if m.next == extending || m.begin(extending) {
		m.next = selecting
		m.fill()
		m.record(m.Ritz)
	}
}

// begin moves on to the phase after p, if p is due and the method can go on.
func (m *IRA) begin(p phase) bool {
	if m.Err() != nil {
		return false
	}
	names := [...]string{"Select", "Shift", "Truncate", "Extend"}
	if p != m.next {
		misuse("%s is out of turn: %s comes next. To repeat a step, start again from NewIRA", names[p], names[m.next])
	}
	m.next++
	return true
}

// Step completes a cycle, with exact shifts unless others have been selected.
func (m *IRA) Step() bool {
	if m.Err() != nil {
		return false
	}
	for _, step := range []func(){m.Select, m.Shift, m.Truncate, m.Extend}[m.next:] {
		step()
	}
	return true
}

// Run takes up to that many further cycles, and returns m.
func (m *IRA) Run(steps int) *IRA {
	run(m, steps)
	return m
}

// Ritz returns the Ritz pairs of the present relation, or its harmonic Ritz
// pairs if the method came from NewIRHA.
func (m *IRA) Ritz() Pairs { return m.ritz(m.arnoldi) }

// Kept returns the values that the latest Select kept.
func (m *IRA) Kept() *Vector { return NewComplexVector(m.kept...) }

// Filter returns ψ, whose roots are the latest shifts. An infinite harmonic
// shift adds no root.
func (m *IRA) Filter() Polynomial {
	return Polynomial{slices.DeleteFunc(slices.Clone(m.shifts), cmplx.IsInf)}
}

// TotalFilter returns the product of the filters of all restarts.
func (m *IRA) TotalFilter() Polynomial { return Polynomial{slices.Concat(m.roots, m.Filter().Roots)} }

// V returns the unitary matrix of the latest Shift.
func (m *IRA) V() *Matrix { return m.shifted().V() }

// HPlus returns H⁺ = V* H_j V of the latest Shift.
func (m *IRA) HPlus() *Matrix { return m.shifted().H() }

func (m *IRA) shifted() *QRSteps {
	require(m.qr != nil, "there is no V or H⁺ before Shift")
	return m.qr
}

// String sums up the state in one line.
func (m *IRA) String() string { return summary("Implicitly restarted Arnoldi", m) }
