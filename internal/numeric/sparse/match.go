package sparse

import (
	"context"
	"math"
	"slices"

	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/order"
)

// matching gives each column a row, so that the product of those entries is the
// largest. Its dual variables scale them to 1 and all others to at most 1,
// whatever the units of the matrix (Olschowka and Neumaier; Duff and Koster).
type matching struct {
	rowOf          []int32
	rowLog, colLog []float64 // log₂ of the scales
}

// match returns dense.ErrSingular if the pattern alone makes a singular.
func match[T scalar](ctx context.Context, a square[T]) (*matching, error) {
	if m := matchDiagonal(a.rows); m != nil {
		return m, nil
	}
	cost := &lines[float64]{a.cols.ptr, a.cols.index, make([]float64, len(a.cols.index))}
	for k, v := range a.cols.values {
		cost.values[k] = -math.Log(size(v)) / math.Ln2
	}
	s := newAssignment(cost)
	for j := range int32(cost.order()) {
		if s.rowOf[j] >= 0 {
			continue
		}
		if err := interrupted(ctx); err != nil {
			return nil, err
		}
		if !s.augment(j) {
			return nil, dense.ErrSingular
		}
	}
	return &s.matching, nil
}

// matchDiagonal is the common case, where no entry is above the geometric mean of the diagonal entries in its row and
// its column, as in a definite matrix. Otherwise it returns nil.
func matchDiagonal[T scalar](a *lines[T]) *matching {
	logs, roots := make([]float64, a.order()), make([]float64, a.order())
	for i := range logs {
		index, values := a.line(int32(i))
		p := slices.Index(index, int32(i))
		if p < 0 {
			return nil
		}
		_, exponent := math.Frexp(size(values[p]))
		logs[i], roots[i] = -float64(exponent)/2, math.Sqrt(size(values[p]))*(1+4*dense.Eps)
	}
	for i, root := range roots {
		index, values := a.line(int32(i))
		for p, j := range index {
			if size(values[p]) > root*roots[j] {
				return nil
			}
		}
	}
	return &matching{identity(len(logs)), logs, logs}
}

// scales returns powers of two, which scale without rounding. For a symmetric
// matrix the two are one, their geometric mean.
func (m *matching) scales(same bool) (rows, cols []float64) {
	rows, cols = make([]float64, len(m.rowOf)), make([]float64, len(m.rowOf))
	centre := (slices.Max(m.rowLog) + slices.Min(m.rowLog) - slices.Max(m.colLog) - slices.Min(m.colLog)) / 4
	for i := range rows {
		r, c := m.rowLog[i]-centre, m.colLog[i]+centre
		if same {
			r, c = (r+c)/2, (r+c)/2
		}
		if !(max(math.Abs(r), math.Abs(c)) < 511) { // products of two scales might overflow
			ones := slices.Repeat([]float64{1}, len(rows))
			return ones, ones
		}
		rows[i], cols[i] = powerOfTwo(r), powerOfTwo(c)
	}
	return rows, cols
}

func powerOfTwo(log float64) float64 { return math.Float64frombits(uint64(log+1023.5) << 52) }

// assignment finds the matching of least cost by shortest augmenting paths. The
// slack of an entry, cost − rowLog − colLog, is never negative, and 0 if it is matched.
type assignment struct {
	matching
	cost        *lines[float64] // by columns
	colOf, via  []int32         // for each row: its column, and the column before it on the path
	distance    []float64
	settled     []bool
	seen        []int32
	queue       order.Heap
	nearestFree int32
	shortest    float64 // the distance of nearestFree
}

// tie is the slack that counts as none, so that rounding does not lengthen the searches.
const tie = 1e-9

func newAssignment(cost *lines[float64]) *assignment {
	n := cost.order()
	none, far := slices.Repeat([]int32{-1}, n), slices.Repeat([]float64{math.Inf(1)}, n)
	s := &assignment{matching: matching{none, slices.Clone(far), slices.Clone(far)}, cost: cost,
		colOf: slices.Clone(none), via: make([]int32, n), distance: far, settled: make([]bool, n)}
	s.startScales()
	for _, diagonalOnly := range []bool{true, false} {
		for j := range int32(n) {
			rows, costs := cost.line(j)
			for p, i := range rows {
				if (i == j || !diagonalOnly) && s.rowOf[j] < 0 && s.colOf[i] < 0 && costs[p]-s.rowLog[i] <= s.colLog[j]+tie {
					s.rowOf[j], s.colOf[i] = i, j
				}
			}
		}
	}
	return s
}

// startScales gives each row and column an entry without slack. A huge entry is
// shared between its row and its column, so that neither offers the other's pivot.
func (s *assignment) startScales() {
	for j := range s.colLog {
		if rows, costs := s.cost.line(int32(j)); len(rows) > 0 {
			half := slices.Min(costs) / 2
			for p, i := range rows {
				s.rowLog[i] = min(s.rowLog[i], costs[p]-half)
			}
		}
	}
	for j := range s.colLog {
		rows, costs := s.cost.line(int32(j))
		for p, i := range rows {
			s.colLog[j] = min(s.colLog[j], costs[p]-s.rowLog[i])
		}
	}
}

// augment matches column start by Dijkstra's search for a free row, if there is one.
func (s *assignment) augment(start int32) bool {
	s.queue, s.seen, s.nearestFree, s.shortest = s.queue[:0], s.seen[:0], -1, math.Inf(1)
	for s.relax(start, 0); len(s.queue) > 0; {
		i := s.queue.Pop()
		if s.distance[i] >= s.shortest {
			break
		}
		if !s.settled[i] {
			s.settled[i] = true
			s.relax(s.colOf[i], s.distance[i])
		}
	}
	if s.nearestFree < 0 {
		return false
	}
	s.colLog[start] += s.shortest
	for _, i := range s.seen {
		if s.settled[i] {
			s.rowLog[i] -= s.shortest - s.distance[i]
			s.colLog[s.colOf[i]] += s.shortest - s.distance[i]
		}
		s.distance[i], s.settled[i] = math.Inf(1), false
	}
	for i := s.nearestFree; i >= 0; {
		j := s.via[i]
		s.colOf[i] = j
		s.rowOf[j], i = i, s.rowOf[j]
	}
	return true
}

// relax follows the entries of column j, which lies at the distance from.
func (s *assignment) relax(j int32, from float64) {
	rows, costs := s.cost.line(j)
	for p, i := range rows {
		d := from
		if slack := costs[p] - s.colLog[j] - s.rowLog[i]; slack > tie {
			d += slack
		}
		if d >= s.distance[i] || d >= s.shortest {
			continue
		}
		s.distance[i], s.via[i], s.seen = d, j, append(s.seen, i)
		if s.colOf[i] < 0 {
			s.nearestFree, s.shortest = i, d
		} else {
			s.queue.Push(i, d)
		}
	}
}
