package simd

// The shape of the tile in SubtractTile.
const (
	TileRows = 12
	TileCols = 4
)

// SubtractTile subtracts a bᵀ from a tile of c. Both factors are packed column
// after column: a with TileRows entries in each, and b with TileCols.
func SubtractTile(c []float64, stride int, a, b []float64) {
	k := len(b) / TileCols
	a, c = a[:k*TileRows], c[:(TileCols-1)*stride+TileRows]
	if vector && k > 0 {
		subtractTile(&c[0], stride, &a[0], &b[0], k)
		return
	}
	for i := 0; i < TileRows; i += 2 {
		var s0, s1, s2, s3, t0, t1, t2, t3 float64
		for p := range k {
			x, y, row := a[p*TileRows+i], a[p*TileRows+i+1], (*[TileCols]float64)(b[p*TileCols:])
			s0, s1, s2, s3 = s0+x*row[0], s1+x*row[1], s2+x*row[2], s3+x*row[3]
			t0, t1, t2, t3 = t0+y*row[0], t1+y*row[1], t2+y*row[2], t3+y*row[3]
		}
		for j, sums := range [TileCols][2]float64{{s0, t0}, {s1, t1}, {s2, t2}, {s3, t3}} {
			c[j*stride+i] -= sums[0]
			c[j*stride+i+1] -= sums[1]
		}
	}
}

// SubtractColumns subtracts from y each column j, times c[j]. It is for columns
// of any length, where AddColumns is for long ones.
func SubtractColumns(y, a []float64, stride int, c []float64) {
	if len(y) == 0 || len(c) == 0 {
		return
	}
	if a = a[:(len(c)-1)*stride+len(y)]; vector {
		subtractColumns(&y[0], len(y), &a[0], stride, &c[0], len(c))
		return
	}
	for j, times := range c {
		for i, x := range a[j*stride:][:len(y)] {
			y[i] -= times * x
		}
	}
}
