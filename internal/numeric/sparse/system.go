package sparse

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"krylov/internal/numeric/dense"
)

// accurate is the backward error, row by row, at which a solution is left alone.
const accurate = 3e-14

// system solves with a matrix a by the factors of P R a C Q, where R and C scale it, and P and Q permute it.
type system[T scalar] struct {
	factors    factors[T]
	rows, cols side[T]
	checked    bool // solutions must be
	y, b, r, x []T
}

// side takes entry from[k] of a vector, times by[k], to the place of step k.
type side[T scalar] struct {
	from []int32
	by   []float64
	// The scaled rows or columns, and the one of each step. They are kept only if solutions must be checked.
	lines *lines[T]
	steps []int32
}

// newSide is for lines whose line i is line from[i] of a, which was scaled by by[from[i]].
func newSide[T scalar](scaled *lines[T], steps, from []int32, by []float64) side[T] {
	s := side[T]{make([]int32, len(steps)), make([]float64, len(steps)), scaled, steps}
	for k, i := range steps {
		s.from[k], s.by[k] = from[i], by[from[i]]
	}
	return s
}

func (s *side[T]) uneven() bool { return slices.Max(s.by) > 1000*slices.Min(s.by) }

// take sets y to the vector x, scaled and by steps.
func (s *side[T]) take(y, x []T) {
	from, to, by := floats(x), floats(y)[:words[T]()*len(s.from)], s.by[:len(s.from)]
	for k, i := range s.from {
		if words[T]() == 1 {
			to[k] = by[k] * from[i]
		} else {
			to[2*k], to[2*k+1] = by[k]*from[2*int(i)], by[k]*from[2*int(i)+1]
		}
	}
}

// put is the transpose of take.
func (s *side[T]) put(x, y []T) {
	from, to, by := floats(y)[:words[T]()*len(s.from)], floats(x), s.by[:len(s.from)]
	for k, i := range s.from {
		if words[T]() == 1 {
			to[i] = by[k] * from[k]
		} else {
			to[2*int(i)], to[2*int(i)+1] = by[k]*from[2*k], by[k]*from[2*k+1]
		}
	}
}

// newSystem factors the matrix with those rows, which it overwrites.
func newSystem[T scalar](ctx context.Context, rows *lines[T]) (*system[T], error) {
	same := identity(rows.order())
	a := square[T]{rows, rows.transposed(same)}
	m, err := match(ctx, a)
	if err != nil {
		return nil, err
	}
	kind, rowOf := a.symmetry(), same
	rowScales, colScales := m.scales(kind != general)
	if a.cols.scale(colScales, rowScales); kind == symmetric {
		a.rows = a.cols
	} else {
		a.rows.scale(rowScales, colScales)
	}
	g, mirrored := a.graph()
	if !mirrored && !slices.Equal(m.rowOf, same) { // there is no symmetry to lose
		rowOf, a.cols = m.rowOf, a.rows.transposed(m.rowOf)
		a.rows = a.cols.transposed(same)
		g, mirrored = a.graph()
	}
	f, err := factorize(ctx, a, kind, g, mirrored)
	if err != nil {
		return nil, err
	}
	rowSteps, colSteps := f.steps()
	s := &system[T]{factors: f, y: make([]T, len(same))}
	s.rows, s.cols = newSide(a.rows, rowSteps, rowOf, rowScales), newSide(a.cols, colSteps, same, colScales)
	return s, s.probe(kind)
}

// probe solves for random numbers, to learn whether later solutions need a check.
// They also do if the pivots depend on scales that a right-hand side may not share.
func (s *system[T]) probe(kind symmetry) error {
	s.b, s.r, s.x = make([]T, len(s.y)), make([]T, len(s.y)), make([]T, len(s.y))
	random := rand.NewPCG(1, 1)
	for i := range s.b {
		s.b[i] = times(float64(int64(random.Uint64()))/(1<<63), T(1))
	}
	copy(s.y, s.b)
	if s.factors.solve(s.y); !(dense.Vec{R: floats(s.y)}).Finite() {
		return dense.ErrSingular
	}
	s.checked = s.residual(&s.rows, &s.cols) > accurate || s.factors.leftDiagonal() && (s.rows.uneven() || s.cols.uneven())
	if !s.checked && kind == general {
		copy(s.y, s.b)
		s.factors.solveTransposed(s.y)
		s.checked = s.residual(&s.cols, &s.rows) > accurate
	}
	if !s.checked {
		s.b, s.r, s.x, s.rows.lines, s.cols.lines = nil, nil, nil, nil, nil
	}
	return nil
}

// solve may be given the same slice twice.
func (s *system[T]) solve(x, b []T, adjoint bool) {
	in, out, substitute := &s.rows, &s.cols, s.factors.solve
	if adjoint {
		in, out, substitute = &s.cols, &s.rows, s.factors.solveTransposed
	}
	if in.take(s.y, b); adjoint {
		conjugate(s.y)
	}
	copy(s.b, s.y)
	if substitute(s.y); s.checked {
		s.refine(in, out, substitute)
	}
	if adjoint {
		conjugate(s.y)
	}
	out.put(x, s.y)
}

// refine corrects y for as long as that is needed and helps.
func (s *system[T]) refine(equations, unknowns *side[T], substitute func([]T)) {
	last := math.Inf(1)
	for range 5 {
		err := s.residual(equations, unknowns)
		if err <= accurate || !(err < last/2) {
			return
		}
		substitute(s.r)
		for i, correction := range s.r {
			s.y[i] += correction
		}
		if last = err; err < 1e-10 { // one step squares an error as small as that
			return
		}
	}
}

// residual sets r to b − a y, and returns the largest |r| / (|a| |y| + |b|).
func (s *system[T]) residual(equations, unknowns *side[T]) (worst float64) {
	for k, j := range unknowns.steps {
		s.x[j] = s.y[k]
	}
	for k, r := range s.b {
		index, values := equations.lines.line(equations.steps[k])
		bound := size(r) + 1e-290 // underflow leaves nothing to correct
		for p, j := range index {
			term := values[p] * s.x[j]
			r, bound = r-term, bound+size(term)
		}
		if s.r[k] = r; size(r) > worst*bound {
			worst = size(r) / bound
		}
	}
	return worst
}
