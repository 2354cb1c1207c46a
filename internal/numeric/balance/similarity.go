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
	toBeat, uneven := weight(sizes), lopsided(sizes)
	if evened := d.Similar(sizes); !(weight(evened) <= toBeat*(1+1e-12)) {
		d = nil
	} else if b := d.Similar(a); b.NearlyHermitian() && b.HermitianByRows() {
		return d, b.HermitianPart() // which has factors of half the size
	} else if toBeat = weight(evened); lopsided(evened) {
		if uneven && largestTree <= 8 { // such trees hold no drift, and their roots would spoil the start
			d, _ = refined(identity(a.N), sizes, a)
			return ifWorthwhile(d, a)
		}
		d, toBeat = refined(d, evened, a)
	}
	// Scaling makes small residuals harder to reach in the original units, so it must pay well.
	if uneven {
		if other, less := refined(identity(a.N), sizes, a); less < toBeat/2 {
			d = other
		}
	}
	return ifWorthwhile(d, a)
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

func weight(sizes *sparse.CSR) (sum float64) {
	for _, size := range sizes.Val.R {
		sum += size
	}
	return sum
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
			row, column := weighed(sizes, i, f, inverse[i]), weighed(columns, i, inverse, f[i])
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
		total += weighed(sizes, i, f, inverse[i])
	}
	return d, total
}

// weighed returns the sum of row i, with a factor for each column and one for them all.
func weighed(sizes *sparse.CSR, i int, factors []float64, common float64) (sum float64) {
	row := sizes.Val.R[sizes.Ptr[i]:sizes.Ptr[i+1]]
	for k, j := range sizes.Col[sizes.Ptr[i]:sizes.Ptr[i+1]] {
		sum += row[k] * (factors[j] * common)
	}
	return sum
}

// lopsided reports whether scaling single rows would take off a good part of the weight.
func lopsided(sizes *sparse.CSR) bool {
	rows, columns := sizes.Sums()
	var gain, total float64
	for i := range rows {
		difference := math.Sqrt(rows[i]) - math.Sqrt(columns[i])
		gain, total = gain+difference*difference, total+rows[i]
	}
	return gain > total/4
}
