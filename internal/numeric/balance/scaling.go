package balance

import (
	"math"
	"slices"
	"sync"

	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/sparse"
)

// Scaling is a positive diagonal matrix D. Its entries may lie far outside the
// range of float64, as they do for a long chain with a drift.
type Scaling []wide

// wide is the number m·2^e.
type wide struct {
	m float64
	e int
}

func (w wide) times(x float64) wide {
	if product := w.m * x; 0x1p-100 < product && product < 0x1p100 {
		return wide{product, w.e}
	}
	m, e := math.Frexp(x)
	m, more := math.Frexp(m * w.m)
	return wide{m, w.e + e + more}
}

func (w wide) over(v wide) float64 {
	if w.e == v.e {
		return w.m / v.m
	}
	return math.Ldexp(w.m/v.m, w.e-v.e)
}

func (w wide) value() float64 {
	if w.e == 0 {
		return w.m
	}
	return math.Ldexp(w.m, w.e)
}

func (w wide) exponent() int { return w.e + math.Ilogb(w.m) }

func identity(n int) Scaling {
	d := make(Scaling, n)
	for i := range d {
		d[i].m = 1
	}
	return d
}

// wide reports whether any exponent is in use.
func (d Scaling) wide() bool { return slices.ContainsFunc(d, func(w wide) bool { return w.e != 0 }) }

// Inverse returns D⁻¹.
func (d Scaling) Inverse() Scaling {
	inverse := make(Scaling, len(d))
	for i, w := range d {
		inverse[i] = wide{1 / w.m, -w.e}
	}
	return inverse
}

// Spread returns the ratio of the largest entry to the smallest, within a factor of 2.
func (d Scaling) Spread() float64 {
	least, most := math.MaxInt, math.MinInt
	for _, w := range d {
		least, most = min(least, w.exponent()), max(most, w.exponent())
	}
	return math.Ldexp(1, most-least)
}

// Direction returns a unit vector along D x.
func (d Scaling) Direction(x dense.Vec) dense.Vec {
	y := x.Clone()
	parts, width, largest := y.Floats(), len(y.Floats())/len(d), math.MinInt32
	if !d.wide() {
		for i, x := range y.R {
			y.R[i] = x * d[i].m
		}
		for i, z := range y.C {
			y.C[i] = complex(real(z)*d[i].m, imag(z)*d[i].m)
		}
		if size := y.Norm(); 1e-200 < size && size < 1e200 {
			dense.Standardize(&y)
			return y
		}
		copy(parts, x.Floats())
	}
	for k, part := range parts {
		if w := d[k/width]; part != 0 {
			parts[k] = part * w.m
			largest = max(largest, w.e+math.Ilogb(parts[k]))
		}
	}
	for k := range parts {
		parts[k] = math.Ldexp(parts[k], d[k/width].e-largest)
	}
	dense.Standardize(&y)
	return y
}

// Times returns D x.
func (d Scaling) Times(x dense.Vec) dense.Vec {
	y := x.Clone()
	parts := y.Floats()
	for k, part := range parts {
		w := d[k>>(len(parts)/len(d)-1)]
		parts[k] = wide{part * w.m, w.e}.value()
	}
	return y
}

// Similar returns D⁻¹ a D.
func (d Scaling) Similar(a *sparse.CSR) *sparse.CSR {
	if d.wide() {
		return scaled(a, func(i, j int32) float64 { return d[j].over(d[i]) })
	}
	return between(d.Inverse(), a, d)
}

// Congruent returns D a D.
func (d Scaling) Congruent(a *sparse.CSR) *sparse.CSR {
	if d.wide() {
		return scaled(a, func(i, j int32) float64 { return wide{d[i].m * d[j].m, d[i].e + d[j].e}.value() })
	}
	return between(d, a, d)
}

// between returns the product of a with two scalings that use no exponents.
func between(left Scaling, a *sparse.CSR, right Scaling) *sparse.CSR {
	if !a.Val.IsReal() {
		return scaled(a, func(i, j int32) float64 { return left[i].m * right[j].m })
	}
	values := slices.Clone(a.Val.R)
	for i, w := range left {
		row := values[a.Ptr[i]:a.Ptr[i+1]]
		for k, j := range a.Col[a.Ptr[i]:a.Ptr[i+1]] {
			row[k] *= w.m * right[j].m
		}
	}
	return &sparse.CSR{N: a.N, Ptr: a.Ptr, Col: a.Col, Val: dense.Vec{R: values}}
}

func scaled(a *sparse.CSR, factor func(i, j int32) float64) *sparse.CSR {
	b := &sparse.CSR{N: a.N, Ptr: a.Ptr, Col: a.Col, Val: a.Val.Clone()}
	for i := range int32(a.N) {
		for k := a.Ptr[i]; k < a.Ptr[i+1]; k++ {
			if f := factor(i, a.Col[k]); b.Val.IsReal() {
				b.Val.R[k] *= f
			} else {
				b.Val.C[k] *= complex(f, 0)
			}
		}
	}
	return b
}

// ForMass returns a scaling with which D M D has entries of size 1 at most, and
// ones on its diagonal if it is definite. lumped reports that D M D is the identity.
func ForMass(k, m *sparse.CSR) (d Scaling, lumped bool) {
	diagonal := m.Diagonal()
	sizes := diagonal.Moduli().R
	lumped = len(m.Col) == m.N && diagonal.IsReal() && slices.Min(diagonal.R) > 0
	if !boundedByDiagonal(m, sizes) {
		rows, columns := m.Sums()
		for i := range sizes {
			sizes[i] = max(rows[i], columns[i])
		}
	}
	typical := sync.OnceValue(func() float64 {
		logs, count := 0.0, 0.0
		for _, size := range sizes {
			if size > 0 {
				logs, count = logs+math.Log(size), count+1
			}
		}
		return math.Exp(logs / max(count, 1))
	})
	d = identity(m.N)
	for i, size := range sizes {
		if size == 0 {
			size = typical()
		}
		d[i] = d[i].times(1 / math.Sqrt(size))
	}
	for pass := 0; pass < 2 && slices.Contains(sizes, 0); pass++ { // a multiplier may act on a slope without mass
		d.scaleMassless(d.Congruent(k).Moduli(), sizes)
	}
	return d, lumped
}

// boundedByDiagonal reports whether no entry is above twice the geometric mean of those sizes for its row and column.
func boundedByDiagonal(m *sparse.CSR, sizes []float64) bool {
	roots := make([]float64, m.N)
	for i, size := range sizes {
		roots[i] = math.Sqrt(size)
	}
	for i, root := range roots {
		for k := m.Ptr[i]; k < m.Ptr[i+1]; k++ {
			if dense.Abs(m.Val.At(k)) > 2*root*roots[m.Col[k]] {
				return false
			}
		}
	}
	return true
}

// scaleMassless scales each unknown without mass, such as a multiplier, until one of its entries in k is as large as
// the row or column with mass that it lies in. In other units it could dwarf the rest of an eigenvector.
// It then counts as having mass.
func (d Scaling) scaleMassless(k *sparse.CSR, masses []float64) {
	rows, columns, factors := make([]float64, k.N), make([]float64, k.N), slices.Repeat([]float64{math.Inf(1)}, k.N)
	for e := range k.All {
		if masses[e.Row] > 0 && masses[e.Col] > 0 {
			rows[e.Row] += real(e.Value)
			columns[e.Col] += real(e.Value)
		}
	}
	limit := func(i int, entry, line float64) {
		if masses[i] == 0 && line > 0 {
			factors[i] = min(factors[i], line/entry, math.Sqrt(line/real(k.At(i, i))))
		}
	}
	for e := range k.All {
		limit(e.Col, real(e.Value), rows[e.Row])
		limit(e.Row, real(e.Value), columns[e.Col])
	}
	for i, factor := range factors {
		if 0 < factor && factor < math.Inf(1) {
			d[i], masses[i] = d[i].times(factor), 1
		}
	}
}
