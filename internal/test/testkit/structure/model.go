package structure

import (
	"maps"
	"math"

	"krylov/lecture"
)

// Matrix holds entries by row and column.
type Matrix map[[2]int]float64

func (a Matrix) addBoth(i, j int, x float64) {
	a[[2]int{i, j}] += x
	a[[2]int{j, i}] = a[[2]int{i, j}]
}

// without returns a copy that lacks some entries.
func (a Matrix) without(drop func(i, j int) bool) Matrix {
	b := maps.Clone(a)
	maps.DeleteFunc(b, func(at [2]int, _ float64) bool { return drop(at[0], at[1]) })
	return b
}

// Sparse returns the matrix of order n.
func (a Matrix) Sparse(n int) *lecture.Sparse {
	entries := make([]lecture.Entry, 0, len(a))
	for at, x := range a {
		if x != 0 {
			entries = append(entries, lecture.Entry{Row: at[0], Col: at[1], Value: complex(x, 0)})
		}
	}
	return lecture.NewSparse(n, entries)
}

// Model is the pencil K x = λ M x. It is free until one of its methods supports the face at which the first axis starts.
type Model struct {
	N    int
	K, M Matrix

	unknowns, displacements int     // at a node
	face                    int     // the number of unknowns on that face, which come first
	side                    float64 // of an element
	definite                *Model  // has the same low eigenvalues, if this one is not symmetric and semidefinite
}

// Lumped returns the model with a diagonal mass. A slope at a node of mass m has the inertia rotary·m·h².
func (m Model) Lumped(rotary float64) Model {
	masses, lumped := make([]float64, m.N), Matrix{}
	for _, e := range m.M.Sparse(m.N).Entries() {
		if e.Col%m.unknowns < m.displacements {
			masses[e.Row] += real(e.Value)
		}
	}
	for i, mass := range masses {
		if slope := i % m.unknowns; slope >= m.displacements {
			mass = rotary * masses[i-slope] * math.Pow(m.side, float64(2+2*(slope/3)))
		}
		lumped[[2]int{i, i}] = mass
	}
	m.M = lumped
	return m
}

// Eliminated leaves out the supported unknowns.
func (m Model) Eliminated() Model {
	rest := func(a Matrix) Matrix {
		b := Matrix{}
		for at, x := range a {
			if min(at[0], at[1]) >= m.face {
				b[[2]int{at[0] - m.face, at[1] - m.face}] = x
			}
		}
		return b
	}
	return Model{N: m.N - m.face, K: rest(m.K), M: rest(m.M)}
}

// Penalised multiplies the diagonal entries of the supported unknowns.
func (m Model) Penalised(factor float64) Model {
	m.K = maps.Clone(m.K)
	for i := range m.face {
		m.K[[2]int{i, i}] *= factor
	}
	return m
}

// UnitRows clears the rows of the supported unknowns, and their columns if asked, and sets K_ii = 1 and M_ii = mass.
func (m Model) UnitRows(mass float64, columns bool) Model {
	definite := m.Eliminated()
	supported := func(i, j int) bool { return i < m.face || columns && j < m.face }
	m.K, m.M, m.definite = m.K.without(supported), m.M.without(supported), &definite
	for i := range m.face {
		m.K[[2]int{i, i}], m.M[[2]int{i, i}] = 1, mass
	}
	return m
}

// Multipliers borders K by the constraints weight·x_i = 0.
func (m Model) Multipliers(weight float64) Model {
	definite := m.Eliminated()
	m.K, m.definite = maps.Clone(m.K), &definite
	for i := range m.face {
		m.K.addBoth(i, m.N+i, weight)
	}
	m.N += m.face
	return m
}

// Damped returns the pencil of first order for the damping C = αM + βK, with the supports Q as multipliers:
// [0 I 0; −K −C −Qᵀ; −Q 0 0] and diag(I, M, 0). It has the roots of λ² + (α + βω²)λ + ω² for each value ω² of
// the supported model.
func (m Model) Damped(alpha, beta float64) Model {
	n, K, M := m.N, Matrix{}, Matrix{}
	for at, k := range m.K {
		K[[2]int{n + at[0], at[1]}], K[[2]int{n + at[0], n + at[1]}] = -k, -beta*k
	}
	for at, mass := range m.M {
		K[[2]int{n + at[0], n + at[1]}] -= alpha * mass
		M[[2]int{n + at[0], n + at[1]}] = mass
	}
	for i := range n {
		K[[2]int{i, n + i}], M[[2]int{i, i}] = 1, 1
	}
	for i := range m.face {
		K[[2]int{n + i, 2*n + i}], K[[2]int{2*n + i, i}] = -1, -1
	}
	return Model{N: 2*n + m.face, K: K, M: M}
}

// Eigs calls the solver on the model.
func (m Model) Eigs(k int, o lecture.Options) (*lecture.Solution, error) {
	o.Mass = m.M.Sparse(m.N)
	return lecture.Eigs(m.K.Sparse(m.N), k, o)
}
