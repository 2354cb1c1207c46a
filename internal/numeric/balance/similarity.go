package balance

import (
	"math"
	"slices"

	"krylov/internal/base/halt"
	"krylov/internal/numeric/sparse"
)

// Similarity returns a scaling D that brings a nearer to a normal matrix, and
// D⁻¹ a D. It returns nil if there is little to gain.
//
// The measure is the weight: the sum of the moduli off the diagonal. Osborne's
// iteration, which LAPACK uses, lowers it a row at a time, and so cures mixed
// units. It cannot see a drift, which leaves each row as heavy as its column. So
// the other candidate equalises the two directions of each edge of a spanning tree.
func Similarity(a *sparse.CSR) (Scaling, *sparse.CSR) {
	sizes := a.Moduli()
	for i := range a.N {
		if k := slices.Index(a.Col[a.Ptr[i]:a.Ptr[i+1]], int32(i)); k >= 0 {
			sizes.Val.R[a.Ptr[i]+k] = 0
		}
	}
	d, largestTree := alongTree(sizes)
	evened := d.Similar(sizes)
	before, after := weigh(sizes), weigh(evened)
	toBeat := after.total
	switch {
	case !(after.total <= before.total*(1+1e-12)):
		d, toBeat = nil, before.total
	case !after.lopsided():
		if b := hermitianOrNil(d, a, after); b != nil {
			return d, b
		}
	case before.lopsided() && largestTree <= 8: // such trees hold no drift, and their roots would spoil the start
		d, _ = refined(identity(a.N), sizes, a)
		return ifWorthwhile(d, a)
	default:
		d, toBeat = refined(d, evened, a)
	}
	// Scaling makes small residuals harder to reach in the original units, so it must pay well.
	if before.lopsided() {
		if other, less := refined(identity(a.N), sizes, a); less < toBeat/2 {
			d = other
		}
	}
	return ifWorthwhile(d, a)
}

// hermitianOrNil returns D⁻¹ a D, whose weight is known, if that is Hermitian up to rounding. It makes it exactly so,
// which halves its factors.
func hermitianOrNil(d Scaling, a *sparse.CSR, w weight) *sparse.CSR {
	if w.gain <= 1e-8*w.total {
		if b := d.Similar(a); b.NearlyHermitian() && b.HermitianByRows() {
			return b.HermitianPart()
		}
	}
	return nil
}

// ifWorthwhile returns D and D⁻¹ a D, or nil if that could win three digits at most.
func ifWorthwhile(d Scaling, a *sparse.CSR) (Scaling, *sparse.CSR) {
	if d == nil || d.Spread() < 1024 {
		return nil, nil
	}
	return d, d.Similar(a)
}

// ForPencil returns one similarity for k and m, or nil. It balances |k| + size·|m|,
// where size is about that of the wanted eigenvalues, unless that blows up m.
func ForPencil(k, m *sparse.CSR, size float64) Scaling {
	stiffness, mass, massNorm := k.Moduli(), m.Moduli(), m.NormBound()
	for _, c := range slices.Compact([]float64{size, k.NormBound() / massNorm}) {
		if d, _ := Similarity(stiffness.Plus(complex(c, 0), mass)); d != nil && d.Similar(m).NormBound() <= 4*massNorm {
			return d
		}
	}
	return nil
}

// alongTree returns the scaling that gives the entries (i, j) and (j, i) the same
// size, for the edges of a breadth-first forest. If any scaling does that for all
// entries, this one does. It also returns the number of nodes in the largest tree.
func alongTree(sizes *sparse.CSR) (_ Scaling, largest int) {
	d, queue := make(Scaling, sizes.N), make([]int32, 0, sizes.N)
	for root := range d {
		if d[root].m == 0 {
			d[root].m, queue = 1, append(queue, int32(root))
		}
		for nodes := 1; len(queue) > 0; queue, nodes = queue[1:], nodes+1 {
			largest = max(largest, nodes)
			i := int(queue[0])
			for k := sizes.Ptr[i]; k < sizes.Ptr[i+1]; k++ {
				if j := sizes.Col[k]; d[j].m == 0 {
					if back, forth := real(sizes.At(int(j), i)), sizes.Val.R[k]; back > 0 && forth > 0 {
						d[j], queue = d[i].times(math.Sqrt(back)/math.Sqrt(forth)), append(queue, j)
					}
				}
			}
		}
	}
	return d, largest
}

// refined improves d by Osborne's iteration on the sizes that d has produced, and
// returns it with the new weight. A row is left alone once its sum, with the
// diagonal of a, is within a factor of 2 of its column's.
func refined(d Scaling, sizes, a *sparse.CSR) (Scaling, float64) {
	columns, diagonal := sizes.Transpose(), a.Diagonal().Moduli().R
	f, inverse := slices.Repeat([]float64{1}, a.N), slices.Repeat([]float64{1}, a.N)
	settled := make([]bool, a.N) // no neighbour has changed since the row was looked at
	for sweep, changed := 0, true; changed && sweep < 200; sweep++ {
		halt.Check()
		changed = false
		for i := range f {
			if settled[i] {
				continue
			}
			settled[i] = true
			row, column := scaledSum(sizes, i, f, inverse[i]), scaledSum(columns, i, inverse, f[i])
			if own := min(diagonal[i], 10*row, 10*column); !(row+own > 2*(column+own) || column+own > 2*(row+own)) {
				continue
			}
			if next := f[i] * math.Sqrt(row) / math.Sqrt(column); 1e-150 < next && next < 1e150 {
				f[i], inverse[i], changed = next, 1/next, true
				for _, lines := range [2]*sparse.CSR{sizes, columns} {
					for _, j := range lines.Col[lines.Ptr[i]:lines.Ptr[i+1]] {
						settled[j] = false
					}
				}
			}
		}
	}
	for i := range d {
		d[i] = d[i].times(f[i])
	}
	total := 0.0
	for i := range f {
		total += scaledSum(sizes, i, f, inverse[i])
	}
	return d, total
}

// scaledSum returns the sum of row i, with a factor for each column and one for them all.
func scaledSum(sizes *sparse.CSR, i int, factors []float64, common float64) (sum float64) {
	row := sizes.Val.R[sizes.Ptr[i]:sizes.Ptr[i+1]]
	for k, j := range sizes.Col[sizes.Ptr[i]:sizes.Ptr[i+1]] {
		sum += row[k] * (factors[j] * common)
	}
	return sum
}

// weight is the sum of some sizes, and what scaling single rows would take off it.
type weight struct{ total, gain float64 }

func weigh(sizes *sparse.CSR) (w weight) {
	rows, columns := sizes.Sums()
	for i := range rows {
		difference := math.Sqrt(rows[i]) - math.Sqrt(columns[i])
		w.gain, w.total = w.gain+difference*difference, w.total+rows[i]
	}
	return w
}

func (w weight) lopsided() bool { return w.gain > w.total/4 }
