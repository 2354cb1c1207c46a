package sparse

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/order"
)

// column is the part of a column of L or U off the diagonal.
type column[T scalar] struct {
	rows   []int32
	values []T
}

// subtract sets x to x − c times the column.
func (c *column[T]) subtract(x []T, times T) {
	values := c.values[:len(c.rows)]
	for k, i := range c.rows {
		x[i] -= times * values[k]
	}
}

func (c *column[T]) dot(x []T) (sum T) {
	values := c.values[:len(c.rows)]
	for k, i := range c.rows {
		sum += values[k] * x[i]
	}
	return sum
}

// columnFactors holds P a Q = L U by sparse columns, where L has a unit diagonal.
// It suits factors that are too sparse for dense blocks.
type columnFactors[T scalar] struct {
	l, u           []column[T]
	indices        slab[int32]
	numbers        slab[T]
	inverses, work []T     // the first are those of the pivots
	order          []int32 // the column of each step
	step           []int32 // at which each row is the pivot, or −1
	pivoted        bool
}

func (f *columnFactors[T]) fill() int { return f.numbers.total + len(f.order) }

func (f *columnFactors[T]) leftDiagonal() bool { return f.pivoted }

func (f *columnFactors[T]) newColumn(n int) column[T] {
	return column[T]{f.indices.take(n)[:0], f.numbers.take(n)[:0]}
}

var errTooDense = errors.New("the factors are too dense for sparse columns")

// factorColumns is the left-looking method of Gilbert and Peierls: each column is
// one sparse triangular solve with the columns of L before it. It gives up after
// budget multiplications.
func factorColumns[T scalar](ctx context.Context, cols *lines[T], order []int32, budget float64) (*columnFactors[T], error) {
	n := len(order)
	f := &columnFactors[T]{l: make([]column[T], n), u: make([]column[T], n), inverses: make([]T, n), work: make([]T, n),
		order: order, step: slices.Repeat([]int32{-1}, n)}
	s := &search[T]{columnFactors: f, seen: make([]int32, n), keep: make([]int32, n), pruned: make([]bool, n)}
	for k, j := range order {
		if k%16 == 0 {
			if err := cmp.Or(interrupted(ctx), f.numbers.err); err != nil {
				return nil, err
			}
		}
		rows, values := cols.line(j)
		s.reach(int32(k), j, rows)
		for p, i := range rows {
			f.work[i] = values[p]
		}
		if budget -= float64(f.upper(k, s.done)); budget < 0 {
			return nil, errTooDense
		}
		pivot := f.choose(j, s.open)
		if pivot < 0 {
			return nil, dense.ErrSingular
		}
		f.lower(k, pivot, s.open)
		s.keep[k] = int32(len(f.l[k].rows))
		s.prune(f.u[k].rows, pivot)
	}
	for _, l := range f.l {
		for p, i := range l.rows {
			l.rows[p] = f.step[i]
		}
	}
	return f, nil
}

// upper moves column k of U out of work, and returns the multiplications that it took.
func (f *columnFactors[T]) upper(k int, rows []int32) (cost int) {
	u, x := f.newColumn(len(rows)), f.work
	for _, i := range slices.Backward(rows) {
		l := &f.l[f.step[i]]
		u.rows, u.values = append(u.rows, f.step[i]), append(u.values, x[i])
		l.subtract(x, x[i])
		x[i], cost = 0, cost+len(l.rows)
	}
	f.u[k] = u
	return cost
}

// choose returns the pivot among the rows, or −1 if all are zero.
func (f *columnFactors[T]) choose(diagonal int32, rows []int32) int32 {
	pivot, largest := int32(-1), 0.0
	for _, i := range rows {
		if s := size(f.work[i]); s > largest {
			pivot, largest = i, s
		}
	}
	if size(f.work[diagonal]) > threshold*largest {
		return diagonal
	}
	f.pivoted = true
	return pivot
}

// lower moves column k of L out of work.
func (f *columnFactors[T]) lower(k int, pivot int32, rows []int32) {
	l, x, d := f.newColumn(len(rows)-1), f.work, f.work[pivot]
	for _, i := range rows {
		if i != pivot {
			l.rows, l.values = append(l.rows, i), append(l.values, x[i]/d)
		}
		x[i] = 0
	}
	f.l[k], f.inverses[k], f.step[pivot] = l, 1/d, int32(k)
}

func (f *columnFactors[T]) steps() (rows, cols []int32) { return order.Inverse(f.step), f.order }

func (f *columnFactors[T]) solve(x []T) {
	for k := range f.l {
		f.l[k].subtract(x, x[k])
	}
	for k := len(x) - 1; k >= 0; k-- {
		x[k] *= f.inverses[k]
		f.u[k].subtract(x, x[k])
	}
}

func (f *columnFactors[T]) solveTransposed(x []T) {
	for k := range f.u {
		x[k] = (x[k] - f.u[k].dot(x)) * f.inverses[k]
	}
	for k := len(x) - 1; k >= 0; k-- {
		x[k] -= f.l[k].dot(x)
	}
}

// search finds the pattern of a column before its values, by a depth-first
// search of the graph of L.
type search[T scalar] struct {
	*columnFactors[T]
	seen, keep []int32 // keep[k] is how much of column k of L a search must follow
	pruned     []bool
	stack      []visit
	done, open []int32 // the rows reached: earlier pivots, each after those it leads to, and the rest
}

type visit struct {
	row  int32
	rest []int32
}

func (s *search[T]) reach(k, diagonal int32, rows []int32) {
	s.done, s.open = s.done[:0], s.open[:0]
	s.stack = append(s.stack, visit{-1, []int32{diagonal}}, visit{-1, rows})
	for len(s.stack) > 0 {
		top := &s.stack[len(s.stack)-1]
		if len(top.rest) == 0 {
			if top.row >= 0 {
				s.done = append(s.done, top.row)
			}
			s.stack = s.stack[:len(s.stack)-1]
			continue
		}
		i := top.rest[0]
		if top.rest = top.rest[1:]; s.seen[i] == k+1 {
			continue
		}
		s.seen[i] = k + 1
		if step := s.step[i]; step >= 0 {
			s.stack = append(s.stack, visit{i, s.l[step].rows[:s.keep[step]]})
		} else {
			s.open = append(s.open, i)
		}
	}
}

// prune is the rule of Eisenstat and Liu: if column k of L holds the new pivot
// row, and U has an entry in row k, then the new column covers its later rows.
func (s *search[T]) prune(steps []int32, pivot int32) {
	for _, k := range steps {
		l := s.l[k]
		if s.pruned[k] || !slices.Contains(l.rows, pivot) {
			continue
		}
		kept := int32(0)
		for p, i := range l.rows {
			if s.step[i] >= 0 {
				l.rows[p], l.rows[kept] = l.rows[kept], i
				l.values[p], l.values[kept] = l.values[kept], l.values[p]
				kept++
			}
		}
		s.keep[k], s.pruned[k] = kept, true
	}
}
