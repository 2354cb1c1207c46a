package check

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"krylov/lecture"
	"krylov/lecture/gallery"
)

func init() {
	staged("own-davidson", ownDavidson,
		stage{3, "the method on a real, diagonally dominant matrix", []int{0}},
		stage{2, "tiny and large norms, eigenvalues far apart, and a tight tolerance", []int{1, 2, 3, 5}},
		stage{1, "zero divisors, stagnation and breakdowns", []int{4, 6, 7}},
	)
}

func ownDavidson(t *trial, f func(A operator, b vector, k int, tol float64, d vector) (vector, matrix)) {
	const tight = 1e-12
	var p *problem
	switch t.round {
	case 0:
		p = t.poseDominant("a diagonally dominant matrix", 0, 1, 3)
	case 1:
		p = t.poseDominant(aboutTiny, 0, 1e-3, 1)
	case 2:
		p = t.poseDominant(aboutHuge, 0, huge, 2)
	case 3:
		p = t.poseDominant(aboutApart, 500, 1, 3)
	case 4:
		p = t.poseDominant("a column of I as the start vector, where θ is a diagonal entry and the correction has a zero divisor", 0, 1, 2)
		p.b = lecture.UnitVector(order, slices.Index(diagonal(p.a).Real(), -2))
	case 5:
		p = t.poseDominant("a tolerance so tight that the last corrections are short, though far from the range of V", 0, 1, 1)
		p.tol = tight
	case 6:
		p = poseDiagonal("a diagonal matrix, where the correction adds no new direction", 4)
	default:
		p = poseDiagonal("a start vector that is exactly an eigenvector", 1)
	}
	d := diagonal(p.a)
	if t.round < 6 {
		p.pace(lecture.NewDavidson(p.a, p.b, lecture.Search{Rule: p.rule, Lock: p.tol / 2}), 2)
		p.clue = func(s *spy) string { return cmp.Or(leaning(s.right, s.right, "v", "v"), repeats(s)) }
	} else {
		p.pace(lecture.NewLanczos(p.a, p.b, lecture.Full), 2)
		p.clue = repeats
	}
	switch t.round {
	case 0:
		p.path = p.davidsonPath(d)
	case 5:
		p.tol = tight // pace may have lowered it to the level of rounding
	}
	t.judge(p, func(A operator) (vector, matrix) { return f(A, p.b, p.k, p.tol, d) })
}

func diagonal(A operator) vector { return A.(interface{ Diagonal() vector }).Diagonal() }

// poseDominant returns a Hermitian band matrix with −2, −1, 0, … on its diagonal,
// beginning at a random row, and a start vector near its lowest eigenvectors. Those
// decay so fast that a small block has the same lowest eigenvalues. The first entry
// is lowered by drop.
func (t *trial) poseDominant(about string, drop, scale float64, k int) *problem {
	const band, small, coupling = 3, 30, 0.2
	first, weights, random := int(t.uniform(0, order-1)), t.weights(order), t.matrix(order, band)
	b, block := lecture.ZeroVector(order), lecture.ZeroMatrix(small, small)
	var entries []lecture.Entry
	put := func(i, j int, z complex128) {
		z *= complex(scale, 0)
		entries = append(entries, lecture.Entry{Row: (first + i) % order, Col: (first + j) % order, Value: z})
		if max(i, j) < small {
			block.Set(i, j, block.At(i, j)+z)
		}
	}
	put(0, 0, complex(-drop, 0))
	for i := range order {
		b.Set((first+i)%order, weights.At(i)/complex(math.Pow(float64(i+1), 1.5), 0))
		put(i, i, complex(float64(i-2), 0))
		for j := i + 1; j <= min(i+band, order-1); j++ {
			z := random.At(i, j-i-1) * coupling
			put(i, j, z)
			put(j, i, cmplx.Conj(z))
		}
	}
	return &problem{about: about, a: lecture.NewSparse(order, entries), b: b, k: k, tol: 1e-8 * scale,
		rule: lecture.SmallestReal, values: block.Eigen().Values().Complex()}
}

// poseDiagonal returns a problem for a diagonal matrix, on which Davidson's
// correction is u itself. The start vector is a sum of m eigenvectors. With m = 4
// or 1 the first step has no rounding error, which could serve as a new direction.
func poseDiagonal(about string, m int) *problem {
	d := append([]float64{2, -4, 7, -1}, gallery.Linspace(10, 20, order-4)...)
	b := lecture.NewVector(append(lecture.Ones(m).Real(), make([]float64, order-m)...)...)
	return &problem{about: about, a: gallery.Diagonal(d), b: b, k: 2, tol: 1e-8,
		rule: lecture.SmallestReal, values: lecture.NewVector(d[:m]...).Complex()}
}
