package diagram

// This file draws matrices as blocks, with a square for each entry that need not be zero.

import (
	"image/color"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg/draw"

	"krylov/internal/render/chart"
)

// pattern says whether the entry in row i and column j, counted from 0, may be nonzero.
type pattern func(i, j int) bool

func band(below, above int) pattern {
	return func(i, j int) bool { return i-j <= below && j-i <= above }
}

const all = 99 // diagonals

var hessenberg, triangular, tridiagonal, bidiagonal = band(1, all), band(0, all), band(1, 1), band(0, 1)

// block is a matrix. One without a pattern is drawn as a row of vectors, and one
// without a size is a sign between two others.
type block struct {
	name       string
	rows, cols int
	nonzero    pattern
	// color gives the colour of an entry, or of a whole vector. It is nil for A.
	color func(i, j int) color.RGBA
}

var equals, plus = block{name: "="}, block{name: "+"}

// zero is the colour of a zero that is written out, and blank that of one left empty.
var zero, blank = color.RGBA{A: 1}, color.RGBA{}

func plain(c color.RGBA) func(i, j int) color.RGBA { return func(int, int) color.RGBA { return c } }

// split gives the columns before k, column k and those after it a colour each.
func split(k int, before, at, after color.RGBA) func(i, j int) color.RGBA {
	return func(_, j int) color.RGBA {
		if j == k {
			return at
		} else if j < k {
			return before
		}
		return after
	}
}

var blue, green = plain(chart.Blue), plain(chart.Green)

// lastColumn is a vector times eₖᵀ.
func lastColumn(name string, n, k int) block {
	return block{name, n, k, nil, split(k-1, blank, chart.Vermilion, blank)}
}

// grid gives the top left corner of each entry of a block.
type grid struct{ left, cell float64 }

func (g grid) at(i, j int) complex128 { return complex(g.left+g.cell*float64(j), g.cell*float64(i)) }

func (p *part) block(b block, g grid) {
	inset, middle := complex(0.1*g.cell, 0.1*g.cell), complex(g.cell/2, g.cell/2)
	for j := 0; j < b.cols && b.color != nil; j++ {
		for i := range b.rows {
			switch c := b.color(i, j); {
			case c == zero && (b.nonzero != nil || i == b.rows/2):
				p.labels = append(p.labels, label{"0", g.at(i, j) + middle, noteSize, chart.Vermilion, text.XCenter})
			case c == zero || c == blank:
			case b.nonzero == nil && i == 0 && c == chart.Vermilion:
				p.box(c, draw.LineStyle{}, g.at(0, j)+inset, g.at(b.rows, j+1)-inset)
			case b.nonzero == nil && i == 0:
				p.box(tint(c, 0.45), draw.LineStyle{}, g.at(0, j)+inset, g.at(b.rows, j+1)-inset)
			case b.nonzero != nil && b.nonzero(i, j):
				p.box(c, draw.LineStyle{}, g.at(i, j)+inset, g.at(i+1, j+1)-inset)
			}
		}
	}
	var fill color.Color
	if b.color == nil {
		fill = tint(chart.Grey, 0.2)
	}
	p.box(fill, solid(chart.Black, 0.6), g.at(0, 0), g.at(b.rows, b.cols))
	p.symbol(b.name, chart.Black, g.at(0, b.cols)/2+g.at(0, 0)/2-9i)
}

// equation sets blocks side by side, and returns their grids too.
func equation(cell float64, caption string, blocks ...block) (p *part, grids []grid) {
	p, x := &part{caption: caption}, 0.0
	for _, b := range blocks {
		grids = append(grids, grid{x, cell})
		if b.rows == 0 {
			p.symbol(b.name, chart.Black, complex(x+5, 2.5*cell))
			x += 13
		} else {
			p.block(b, grid{x, cell})
			x += cell*float64(b.cols) + 3
		}
	}
	return p, grids
}

// brace names the columns from j0 to j1 − 1, below row i.
func (p *part) brace(words string, c color.Color, g grid, i, j0, j1 int) {
	from, to := g.at(i, j0)+0.5+2i, g.at(i, j1)-0.5+2i
	p.line(solid(c, 0.7), from, from+2.5i, to+2.5i, to)
	p.note(words, c, (from+to)/2+9i, text.XCenter)
}

func lanczos() diagram {
	const n, k = 11, 5
	Q := block{"Qₖ", n, k, nil, blue}
	p, g := equation(5.7, "", block{"A", n, n, nil, nil}, Q, equals, Q, block{"Tₖ", k, k, tridiagonal, blue}, plus, lastColumn("βₖqₖ₊₁eₖᵀ", n, k))
	p.brace("n", chart.Black, g[0], n, 0, n)
	p.brace("k", chart.Black, g[1], n, 0, k)
	p.brace("stays in the span", chart.Blue, grid{g[3].left + 1.5, g[3].cell}, n, 0, 2*k)
	p.brace("leaks", chart.Vermilion, g[6], n, 0, k)
	return diagram{"The Lanczos relation",
		"The square A times the tall Qₖ equals Qₖ times the small tridiagonal Tₖ, plus a tall matrix that is zero but for " +
			"its last column, βₖqₖ₊₁.", []*part{p}}
}

func arnoldi() diagram {
	const n, j = 11, 5
	Q := block{"Qⱼ", n, j, nil, blue}
	first, g := equation(5.7, "", block{"A", n, n, nil, nil}, Q, equals, Q, block{"Hⱼ", j, j, hessenberg, blue}, plus, lastColumn("fⱼeⱼᵀ", n, j))
	first.brace("n", chart.Black, g[0], n, 0, n)
	first.brace("j", chart.Black, g[1], n, 0, j)
	second, g := equation(5.7, "", equals, block{"Qⱼ₊₁", n, j + 1, nil, split(j, chart.Blue, chart.Vermilion, blank)},
		block{"H̃ⱼ", j + 1, j, hessenberg, withLastRow(j, blue)})
	second.brace("j + 1", chart.Black, g[1], n, 0, j+1)
	return diagram{"The Arnoldi relation, in its two forms",
		"The square A times the tall Qⱼ equals Qⱼ times the small Hessenberg Hⱼ, plus a tall matrix that is zero but for its last " +
			"column, fⱼ. In the second form Qⱼ has one more column, and Hⱼ one more row with a single entry.", []*part{first, second}}
}

// withLastRow gives row k the colour of the residual, whose coefficients it holds.
func withLastRow(k int, rest func(i, j int) color.RGBA) func(i, j int) color.RGBA {
	return func(i, j int) color.RGBA {
		if i == k {
			return chart.Vermilion
		}
		return rest(i, j)
	}
}

func golubKahan() diagram {
	const m, n, k = 12, 8, 4
	U, V := block{"Uₖ", m, k, nil, plain(chart.Purple)}, block{"Vₖ", n, k, nil, blue}
	first, g := equation(6, "", block{"A", m, n, nil, nil}, V, equals, U, block{"Bₖ", k, k, bidiagonal, blue})
	first.brace("n", chart.Black, g[0], m, 0, n)
	first.brace("k", chart.Black, g[3], m, 0, k)
	second, g := equation(6, "", block{"A*", n, m, nil, nil}, U, equals, V, block{"Bₖᵀ", k, k, band(1, 0), blue}, plus, lastColumn("βₖvₖ₊₁eₖᵀ", n, k))
	second.brace("m", chart.Black, g[0], n, 0, m)
	return diagram{"The two Golub–Kahan relations",
		"The m × n matrix A times Vₖ equals Uₖ times the small upper bidiagonal Bₖ. A* times Uₖ equals Vₖ times the transpose " +
			"of Bₖ, plus a matrix that is zero but for its last column, βₖvₖ₊₁.", []*part{first, second}}
}

// The restarts are drawn with room for that many vectors, of which some are kept.
const size, keep = 7, 4

// filled is the pattern of the product of the unitary factors of p QR steps.
func filled(p int) pattern { return band(p, all) }

func qrFill() diagram {
	var parts []*part
	for i, name := range []string{"W₁", "W₁W₂", "V = W₁W₂W₃"} {
		shifts := i + 1
		p, g := equation(9.4, "", block{name, size, size, filled(shifts), func(i, j int) color.RGBA {
			if i == size-1 && !filled(shifts)(i, j) {
				return zero
			} else if i-j == shifts {
				return chart.Sky
			}
			return chart.Blue
		}})
		p.brace([]string{"j − 2", "j − 3", "k − 1"}[i]+" zeros", chart.Vermilion, g[0], size, 0, size-1-shifts)
		parts = append(parts, p)
	}
	return diagram{"Each QR step fills one more subdiagonal (j = 7, k = 4)",
		"The products of one, two and three Hessenberg factors of order 7 have one, two and three subdiagonals. " +
			"The last row of the third, V, still starts with k − 1 = 3 zeros.", parts}
}

func truncation() diagram {
	const n, j, k, cell = 11, size, keep, 6.5
	kept := split(k, chart.Green, chart.Pale, chart.Pale)
	H := block{"Hⱼ⁺", j, j, hessenberg, func(row, col int) color.RGBA {
		if row == k && col == k-1 {
			return chart.Vermilion
		}
		return kept(row, col)
	}}
	before, g := equation(cell, "Keep the first k columns of each side.", block{"AQⱼ⁺", n, j, nil, kept}, equals,
		block{"Qⱼ⁺", n, j, nil, split(k, chart.Green, chart.Vermilion, chart.Pale)}, H, plus,
		block{"fⱼ(eⱼᵀV)", n, j, nil, split(k-1, zero, chart.Vermilion, chart.Pale)})
	before.brace("k", chart.Green, g[0], n, 0, k)
	before.brace("k", chart.Green, g[2], n, 0, k)
	before.brace("k − 1 zeros", chart.Vermilion, g[5], n, 0, k-1)
	after, _ := equation(cell, "An Arnoldi relation of length k.", block{"AQₖ⁺", n, k, nil, green}, equals,
		block{"Qₖ⁺", n, k, nil, green}, block{"Hₖ⁺", k, k, hessenberg, green}, plus, lastColumn("fₖ⁺eₖᵀ", n, k))
	return diagram{"The truncation (j = 7, k = 4)",
		"After the QR steps the last term of the relation starts with k − 1 zero columns. The first k columns of each side " +
			"form an Arnoldi relation. Its residual comes from column k of the last term, and from column k + 1 of Qⱼ⁺ " +
			"times the entry of Hⱼ⁺ below the leading block.", []*part{before, after}}
}

// chased is the pattern of a Hessenberg matrix after that many rotations of an implicit QR step.
func chased(rotations int) pattern {
	return func(i, j int) bool { return hessenberg(i, j) || i == rotations+1 && j == rotations-1 }
}

func bulge() diagram {
	const n = 6
	var parts []*part
	for step, name := range []string{"H", "after G₁", "after G₂", "after G₃", "after G₄", "after G₅"} {
		p, g := &part{}, grid{0, 10.8}
		if step > 0 {
			p.box(tint(chart.Sky, 0.35), draw.LineStyle{}, g.at(step-1, 0), g.at(step+1, n))
			p.box(tint(chart.Sky, 0.35), draw.LineStyle{}, g.at(0, step-1), g.at(n, step+1))
		}
		p.block(block{name, n, n, hessenberg, blue}, g)
		for j := range n - 2 {
			if chased(step)(j+2, j) {
				p.dot(chart.Vermilion, (g.at(j+2, j)+g.at(j+3, j+1))/2, 4)
			}
		}
		parts = append(parts, p)
	}
	return diagram{"Chasing the bulge",
		"Six patterns of order 6. The first rotation puts a bulge at row 3, column 1 of a Hessenberg matrix. Each later one " +
			"mixes the next two rows and columns, and moves the bulge one place down and right. After the fifth it is gone.", parts}
}

// locked is the pattern of A in an orthonormal basis that starts with k Schur vectors.
func locked(k int) pattern { return func(i, j int) bool { return j >= k || i <= j } }

func locking() diagram {
	const n = 8
	var parts []*part
	for step, caption := range []string{"Search the blue block.", "Its eigenvector x\nclears a column.", "Lock x: R has grown."} {
		k := 2 + step/2
		p, g := equation(10, caption, block{"", n, n, locked(2 + min(step, 1)), func(i, j int) color.RGBA {
			switch {
			case step == 1 && j == k && i > k:
				return zero
			case j < k:
				return chart.Orange
			case i < k:
				return chart.Pale
			}
			return chart.Blue
		}})
		p.line(solid(chart.Black, 0.6), g[0].at(0, k), g[0].at(n, k))
		p.line(solid(chart.Black, 0.6), g[0].at(k, 0), g[0].at(k, n))
		p.symbol("R", chart.Black, g[0].at(k, 0)/2-7)
		p.symbol("0", chart.Black, g[0].at(n+k, k)/2)
		p.symbol("X", chart.Black, g[0].at(0, k)/2-7i)
		if step == 1 {
			p.symbol("x", chart.Black, g[0].at(0, 2*k+1)/2-7i)
		} else {
			p.note("complement", chart.Black, g[0].at(0, n+k)/2-7i, text.XCenter)
		}
		parts = append(parts, p)
	}
	return diagram{"Locking: A in an orthonormal basis that starts with X",
		"The matrix has the triangular R at the top left, zeros below it, and the deflated matrix at the bottom right. With an " +
			"eigenvector x of that block as the next basis vector, one more column is zero below the diagonal, and R grows.", parts}
}

// restarted is the pattern of B̃ when its first k columns come from Schur vectors, and the others from Arnoldi steps.
func restarted(k int) pattern {
	return func(i, j int) bool { return j >= k && hessenberg(i, j) || triangular(i, j) || i == k }
}

func krylovSchur() diagram {
	const j, k = size, keep
	var parts []*part
	for i, b := range []block{
		{"1. Grow", j + 1, j, hessenberg, withLastRow(j, blue)},
		{"2. Select", j + 1, j, restarted(j), withLastRow(j, split(k, chart.Green, chart.Pale, chart.Pale))},
		{"3. Shrink", k + 1, k, restarted(k), withLastRow(k, green)},
		{"1. Grow again", j + 1, j, restarted(k), withLastRow(j, split(k, chart.Green, chart.Blue, chart.Blue))},
	} {
		p, g := equation(10.5, []string{"Hessenberg form", "Schur form,\nwanted values first", "", "c*Z is now\na row of Bⱼ"}[i], b)
		names := [][2]string{{"Bⱼ", "c*"}, {"", ""}, {"S", "c*Z"}, {"Bⱼ", "c*"}}[i]
		p.symbol(names[0], chart.Black, g[0].at(b.cols, 0)/2-9)
		p.symbol(names[1], chart.Vermilion, g[0].at(2*b.cols+1, 0)/2-complex(3+textWidth(names[1], symbolSize)/2, 0))
		parts = append(parts, p)
	}
	return diagram{"A Krylov–Schur restart (j = 7, k = 4)",
		"It starts Hessenberg, with one entry in its extra row. In Schur form it is triangular, and that row is full. The restart " +
			"keeps the leading triangle S and the row c*Z below it. Arnoldi steps then add Hessenberg columns.", parts}
}
