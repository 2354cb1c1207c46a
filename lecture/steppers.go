package lecture

// This file is plumbing: it lets the driver behind Eigs steer the methods of this
// package. There is no mathematics in it.

import (
	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/solve"
	"krylov/internal/numeric/sparse"
)

// describe tells the driver what is known of A.
func describe(A Operator) solve.Matrix {
	m := solve.Matrix{N: A.Dim()}
	if s, ok := storedEntries(A); ok {
		A, m.Stored = s, s.csr
	}
	m.Hermitian = IsHermitian(A)
	m.Apply = productOf(A)
	if _, ok := A.(interface{ ApplyAdjoint(x *Vector) *Vector }); ok {
		m.Adjoint = productOf(Adjoint(A))
	}
	m.Entries = func() (*sparse.CSR, error) {
		s, err := entriesOf(A)
		if err != nil {
			return nil, err
		}
		return s.csr, nil
	}
	if _, ok := A.(*Matrix); ok {
		m.Stored, _ = m.Entries() // NaN and Inf will show in the products
	}
	if d, ok := A.(interface{ Diagonal() *Vector }); ok {
		m.Diagonal = func() dense.Vec { return d.Diagonal().data }
	}
	return m
}

func productOf(A Operator) solve.Product {
	return func(y *dense.Vec, x dense.Vec) {
		product := Vector{*y}
		multiply(&product, A, &Vector{x})
		*y = product.data
	}
}

// driven is the driver's matrix as an Operator.
type driven struct{ solve.Matrix }

func (A driven) Dim() int          { return A.N }
func (A driven) Diagonal() *Vector { return &Vector{A.Matrix.Diagonal()} }

func (A driven) Apply(x *Vector) *Vector {
	y := &Vector{}
	A.Matrix.Apply(&y.data, x.data)
	return y
}

type steppers struct{}

// deflatedArnoldi starts a process whose basis follows the locked vectors.
func deflatedArnoldi(apply solve.Product, locked dense.Mat, b dense.Vec) *Arnoldi {
	p := NewArnoldi(driven{solve.Matrix{N: b.Len(), Apply: apply}}, &Vector{b})
	p.quiet, p.q = true, basis{data: locked, locked: locked.Cols}
	return p
}

func (steppers) IRA(apply solve.Product, locked dense.Mat, b dense.Vec, size int) solve.Restarted {
	m := &drivenIRA{drivenArnoldi: drivenArnoldi{deflatedArnoldi(apply, locked, b)}}
	m.ira = newIRA(m.p, Restart{Keep: 1, Size: size}, func(*Arnoldi) Pairs { return m.values })
	return m
}

func (steppers) Explicit(apply solve.Product, locked dense.Mat, b dense.Vec, size int) solve.Restarted {
	p := deflatedArnoldi(apply, locked, b)
	return drivenExplicit{drivenArnoldi{p}, newExplicitRestart(p, Restart{Keep: 1, Size: size})}
}

type drivenArnoldi struct{ p *Arnoldi }

func (m drivenArnoldi) Relation() solve.Relation {
	return solve.Relation{Basis: m.p.q.data, HTilde: m.p.h.data, F: m.p.f.data, Scale: m.p.scale, Err: m.p.err}
}

func (m drivenArnoldi) Extend(size int) { m.p.Run(size - m.p.Steps()) }

func (m drivenArnoldi) Harmonic(target complex128) (values []solve.Pair) {
	for _, p := range m.p.Harmonic(target) {
		values = append(values, solve.Pair{Value: p.Value, Residual: p.Residual})
	}
	m.p.q.lent = false // no vector is kept, so a restart need not copy the basis
	return values
}

type drivenIRA struct {
	drivenArnoldi
	ira    *IRA
	values Pairs // those from which the restart selects
}

func (m *drivenIRA) Restart(values []solve.Pair, keep, size int, score solve.Score) solve.Filter {
	m.values, m.ira.restart = fromDriver(values), Restart{Keep: keep, Rule: score}
	m.ira.Select()
	m.ira.restart.Size = max(size, len(m.ira.kept)+1) // conjugates may have been kept too
	if !m.ira.Step() {
		return solve.Filter{}
	}
	k := len(m.ira.kept)
	return solve.Filter{Kept: m.ira.kept, Shifts: m.ira.shifts, Link: m.ira.qr.h.At(k, k-1)}
}

type drivenExplicit struct {
	drivenArnoldi
	method *ExplicitRestart
}

func (m drivenExplicit) Restart(_ []solve.Pair, _, _ int, score solve.Score) solve.Filter {
	m.method.restart.Rule = score
	m.method.Step()
	return solve.Filter{}
}

func (steppers) Corrector(A solve.Matrix, b dense.Vec, c solve.Correction) solve.Corrector {
	o := Search{Rule: c.Score, Size: c.Size, Keep: c.Keep}
	if c.Precondition != nil {
		o.Preconditioner = func(_ complex128, r *Vector) *Vector { return driven{solve.Matrix{Apply: c.Precondition}}.Apply(r) }
	}
	var m drivenSearch
	if c.Method == "jd" {
		jd := &JacobiDavidson{newSearch(driven{A}, &Vector{b}, o), c.InnerSteps}
		m = drivenSearch{&jd.search, jd.Step}
	} else {
		d := newDavidson(driven{A}, &Vector{b}, o)
		d.olsen = c.Method == "olsen"
		m = drivenSearch{&d.search, d.Step}
	}
	m.quiet, m.enough = true, c.Want
	return m
}

type drivenSearch struct {
	*search
	correct func() bool
}

func (m drivenSearch) Step() bool              { return m.correct() }
func (m drivenSearch) LockAt(residual float64) { m.options.Lock = residual }

func (m drivenSearch) Expand(p dense.Vec) bool {
	m.err = nil
	return m.step(&Vector{p})
}

func (m drivenSearch) Best() (theta complex128, r dense.Vec) {
	if m.r != nil {
		r = m.r.data
	}
	return m.theta, r
}

func (m drivenSearch) Finish() (X dense.Mat, values []complex128) {
	if active := m.space.v.len() - m.locked; active > 0 && m.locked < m.enough {
		m.rotate(min(active, m.enough-m.locked))
	}
	k := min(m.enough, m.space.v.len())
	return m.space.v.data.Leading(k), m.space.h.Diagonal().Complex()[:k]
}

func fromDriver(found []solve.Pair) Pairs {
	pairs := make(Pairs, len(found))
	for i, p := range found {
		pairs[i] = Pair{Value: p.Value, Residual: p.Residual}
		if p.Vector != nil {
			pairs[i].vector = func() *Vector { return &Vector{p.Vector()} }
		}
	}
	return pairs
}
