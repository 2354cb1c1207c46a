package sparse

import (
	"context"
	"slices"

	"krylov/internal/numeric/dense"
)

// panelWidth is how many pivots are taken before the rest of the front is updated.
const panelWidth = 40

// front is a dense matrix under elimination. In the symmetric form only its
// lower triangle counts. The pivots from start to done are the open panel: their
// columns hold L, their rows of D U are the columns of upper, and the rest of the
// front does not show them yet.
type front[T scalar] struct {
	*blockFactors[T]
	rows, cols     []int32
	entries, upper []T
	stride         int
	start, done    int
	ready          int // rows and columns before this have all their terms, so can be pivots
	across         [panelWidth + 1]T
}

func (f *front[T]) col(j int) []T { return f.entries[j*f.stride:][:len(f.rows)] }

// upperRow returns the row of D U for pivot k of the open panel. The next two serve as scratch.
func (f *front[T]) upperRow(k int) []T { return f.upper[(k-f.start)*f.stride:][:len(f.rows)] }

// eliminate takes all the stable pivots that it can find.
func (f *front[T]) eliminate(ctx context.Context) error {
	f.start = 0
	for next, failed := 0, 0; failed < f.ready-f.done; {
		if next < f.done || next >= f.ready {
			next = f.done
		}
		before, try := f.done, f.tryGeneral
		if f.kind != general {
			try = f.trySymmetric
		}
		if !try(next) {
			return dense.ErrSingular
		}
		if next, failed = next+1, failed+1; f.done > before {
			failed = 0
		}
		if f.done-f.start >= panelWidth {
			if f.closePanel(); interrupted(ctx) != nil {
				return ctx.Err()
			}
		}
	}
	f.closePanel()
	return interrupted(ctx)
}

// subtractPanel takes from x the open panel's columns in a, times their entries in row i of b.
func (f *front[T]) subtractPanel(x, a, b []T, i int) {
	c := f.across[:f.done-f.start]
	for k := range c {
		c[k] = b[k*f.stride+i]
	}
	f.subtractColumns(x[f.done:], a[f.done:], f.stride, c)
}

// current sets x, from done on, to column j as the pivots so far leave it.
func (f *front[T]) current(x []T, j int) {
	top := f.done
	for ; f.kind != general && top < j; top++ {
		x[top] = f.mirror(f.col(top)[j])
	}
	copy(x[top:], f.col(j)[top:])
	f.subtractPanel(x, f.entries[f.start*f.stride:], f.upper, j)
	if f.kind == hermitian {
		x[j] = times(0.5, x[j]+conj(x[j]))
	}
}

// largest returns the place and size of the largest entry of x from lo on, or −1 and 0.
func largest[T scalar](x []T, lo int) (at int, most float64) {
	at = -1
	for i := lo; i < len(x); i++ {
		if s := size(x[i]); s > most {
			at, most = i, s
		}
	}
	return at, most
}

// tryGeneral takes a pivot in column j if one is stable. It reports false if the column is zero.
func (f *front[T]) tryGeneral(j int) bool {
	k := f.done
	x := f.upperRow(k + 1)
	f.current(x, j)
	_, most := largest(x, k)
	i := j
	if size(x[j]) <= threshold*most {
		// Off the diagonal there is a choice, so more is asked.
		if i, _ = largest(x[:f.ready], k); i < 0 || size(x[i]) <= 10*threshold*most {
			return most > 0
		}
	}
	f.swapColumns(k, j)
	f.swapRows(k, i)
	x[k], x[i] = x[i], x[k]
	row := f.upperRow(k)
	for p := k; p < len(row); p++ {
		row[p] = f.entries[p*f.stride+k]
	}
	f.subtractPanel(row, f.upper, f.entries[f.start*f.stride:], k)
	f.takeSingle(x)
	return true
}

// takeSingle eliminates the next row and column, of which x is the column.
func (f *front[T]) takeSingle(x []T) {
	k := f.done
	inverse, l := 1/x[k], f.col(k)[:len(x)]
	for i := k + 1; i < len(x); i++ {
		l[i] = x[i] * inverse
	}
	f.pivots, f.done = append(f.pivots, pivot[T]{f.rows[k], f.cols[k], inverse}), k+1
}

// trySymmetric takes the diagonal entry j as a pivot, or a 2×2 block with it, if
// either is stable. It reports false if the column is zero.
func (f *front[T]) trySymmetric(j int) bool {
	k := f.done
	x, y := f.upperRow(k), f.upperRow(k+1)
	f.current(x, j)
	_, most := largest(x, k)
	if size(x[j]) > threshold*most {
		f.swapBoth(k, j)
		f.takeSingle(x)
		f.mirrorAll(x[k:])
		return true
	}
	a := x[j]
	x[j] = 0
	i, _ := largest(x[:f.ready], k)
	if i < 0 {
		return most > 0
	}
	f.current(y, i)
	b, c := x[i], y[i]
	x[i], y[i], y[j] = 0, 0, 0
	_, restX := largest(x, k)
	_, restY := largest(y, k)
	det := a*c - b*f.mirror(b)
	switch growth := max(size(c)*restX+size(b)*restY, size(b)*restX+size(a)*restY); {
	case size(det) > threshold*growth && size(det) > size(b*b)/2:
		if f.swapBoth(k, j); i == k {
			i = j
		}
		f.swapBoth(k+1, i)
		f.takePair(x, y, c/det, -b/det, a/det)
	case size(c) > threshold*max(restY, size(b)):
		return f.trySymmetric(i)
	}
	return true
}

// takePair eliminates the next two rows and columns, x and y. The inverse of their
// pivot has the diagonal p, r, and q below it.
func (f *front[T]) takePair(x, y []T, p, q, r T) {
	k, above := f.done, f.mirror(q)
	first, second := f.col(k), f.col(k+1)
	first[k+1] = 0
	for i := k + 2; i < len(x); i++ {
		first[i], second[i] = x[i]*p+y[i]*q, x[i]*above+y[i]*r
	}
	f.mirrorAll(x[k:])
	f.mirrorAll(y[k:])
	i, j := f.rows[k], f.rows[k+1]
	f.pivots, f.done = append(f.pivots, pivot[T]{i, i, p}, pivot[T]{j, j, r}), k+2
	f.couplings = append(f.couplings, pivot[T]{i, j, q}, pivot[T]{j, i, above})
}

// swapAcross exchanges entries i and j of the first n columns of a.
func (f *front[T]) swapAcross(a []T, n, i, j int) {
	for p := range n {
		col := a[p*f.stride:]
		col[i], col[j] = col[j], col[i]
	}
}

func (f *front[T]) swapRows(k, i int) {
	if i != k {
		f.swapAcross(f.entries[f.start*f.stride:], len(f.rows)-f.start, k, i)
		f.rows[k], f.rows[i] = f.rows[i], f.rows[k]
	}
}

// swapColumns brings column j to k. It leaves the values of column k, which are about to be replaced.
func (f *front[T]) swapColumns(k, j int) {
	if j != k {
		copy(f.col(j)[k:], f.col(k)[k:])
		f.swapAcross(f.upper, k-f.start, k, j)
		f.cols[k], f.cols[j] = f.cols[j], f.cols[k]
	}
}

// swapBoth is swapRows and swapColumns for a lower triangle, with k ≤ j.
func (f *front[T]) swapBoth(k, j int) {
	if j == k {
		return
	}
	f.swapAcross(f.entries[f.start*f.stride:], k-f.start, k, j)
	f.swapAcross(f.upper, f.done-f.start+2, k, j)
	from, to := f.col(k), f.col(j)
	for p := k + 1; p < j; p++ {
		f.col(p)[j] = f.mirror(from[p])
	}
	to[j] = from[k]
	copy(to[j+1:], from[j+1:])
	f.cols[k], f.cols[j] = f.cols[j], f.cols[k]
	f.rows[k], f.rows[j] = f.rows[j], f.rows[k]
}

// closePanel stores the open panel, and updates the rest of the front.
func (f *front[T]) closePanel() {
	width, height := f.done-f.start, len(f.rows)-f.start
	if width == 0 {
		return
	}
	l := f.entries[f.start*f.stride:]
	if height > width {
		f.subtractProduct(f.entries[f.done*f.stride+f.done:], l[f.done:], f.upper[f.done:], f.stride, height-width, width, f.kind != general)
	}
	f.lowers = f.appendStrips(f.lowers, f.rows[f.start:], l[f.start:], f.stride, width)
	if f.kind == general {
		for k, p := range f.pivots[len(f.pivots)-width:] {
			row := f.upperRow(f.start + k)[f.start+k:]
			for i := range row {
				row[i] *= p.inverse
			}
		}
		f.uppers = f.appendStrips(f.uppers, f.cols[f.start:], f.upper[f.start:], f.stride, width)
	}
	f.start = f.done
}

// remaining returns the rows and columns that are left, in storage that lasts.
func (f *front[T]) remaining() (rows, cols []int32) {
	if f.done == 0 {
		rows, cols = slices.Clone(f.rows), slices.Clone(f.cols)
	} else if rows = f.lowers[len(f.lowers)-1].Below(); f.kind == general {
		cols = f.uppers[len(f.uppers)-1].Below()
	}
	if f.kind != general {
		cols = rows
	}
	return rows, cols
}
