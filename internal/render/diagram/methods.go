package diagram

import (
	"image/color"
	"strings"

	"gonum.org/v1/plot/text"

	"krylov/internal/render/chart"
)

// method is a line of a family tree. Its parent is the last one before it of a lesser depth.
type method struct {
	depth        int
	name, change string
}

var sameSpace = []method{
	{0, "Power method (0)", "one vector"},
	{1, "Arnoldi (3)", "keep every vector"},
	{2, "Lanczos (2)", "Hermitian A:\nthree terms"},
	{3, "Bi-Lanczos (10)", "any A: two bases"},
	{3, "Golub–Kahan (16)", "singular values"},
	{2, "Explicit restart (4)", "bound the memory"},
	{3, "IRA (5)", "restart by QR steps"},
	{4, "Harmonic (6)", "aim at a target"},
	{4, "Krylov–Schur (14)", "keep Schur vectors"},
}

var otherSpace = []method{
	{0, "Arnoldi (3)", "multiply by A"},
	{1, "Chebyshev filter (4)", "by a polynomial\nin A"},
	{1, "Shift-and-invert (4b)", "by (A − σI)⁻¹"},
	{2, "Rational Krylov (4b)", "let σ move"},
	{1, "Davidson (8)", "precondition\nthe residual"},
	{2, "Jacobi–Davidson (9)", "solve for p ⊥ u"},
	{2, "LOBPCG (15)", "keep three blocks"},
}

func tree(heading string, c color.RGBA, family []method) *part {
	const indent, pitch, changes = 9, 23, 128
	p := &part{}
	p.note(heading, c, -20i, text.XLeft)
	var parents [5]complex128 // where the branches leave the last method of each depth
	for i, m := range family {
		at := complex(indent*float64(m.depth), pitch*float64(i))
		if m.depth > 0 {
			from := parents[m.depth-1]
			p.line(solid(chart.Grey, 0.7), from, complex(real(from), imag(at)), at)
		}
		parents[m.depth] = at + 4 + 8i
		p.box(tint(c, 0.14), solid(c, 0.7), at-8i, complex(changes-4, imag(at)+8))
		p.note(m.name, chart.Black, at+4, text.XLeft)
		p.note(m.change, chart.Black, complex(changes, imag(at)), text.XLeft)
	}
	return p
}

func methods() diagram {
	var links []string
	for _, family := range [][]method{sameSpace, otherSpace} {
		var parents [5]string
		for _, m := range family {
			parents[m.depth], _, _ = strings.Cut(m.name, " (")
			if m.depth > 0 {
				links = append(links, parents[m.depth-1]+" to "+parents[m.depth])
			}
		}
	}
	return diagram{"How the methods are related, and their notebooks", "Two family trees lead from " + strings.Join(links, "; ") + ".",
		[]*part{tree("Change what is kept", chart.Blue, sameSpace), tree("Change the next vector", chart.Green, otherSpace)}}
}
