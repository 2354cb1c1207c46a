package solve

import (
	"math"
	"math/cmplx"
	"slices"

	"krylov/internal/numeric/dense"
)

// target says which eigenvalues are wanted. The border of a value is the curve of
// the points that score the same.
type target interface {
	// score is higher for a value that is wanted more. It changes by no more than z does.
	score(z complex128) float64
	// along returns a point of the border of a value, for t between −1 and 1. It
	// covers the part in which a matrix of that norm can have eigenvalues.
	along(value complex128, t, norm float64) complex128
	// onto returns the point of the border of a value that is nearest to z.
	onto(value, z complex128) complex128
	// focus returns a point to which the wanted values are nearer than the others.
	focus(norm float64) complex128
}

// newTarget returns nil if which names no target.
func newTarget(which string, sigma complex128, hermitian bool) target {
	switch {
	case which == "SM", which == "LM" && sigma != 0:
		return nearest{circles{sigma}}
	case which == "LM", hermitian && (which == "LI" || which == "SI"): // all imaginary parts tie
		return outermost{}
	}
	outward, ok := map[string]complex128{"LR": 1, "LA": 1, "SR": -1, "SA": -1, "LI": 1i, "SI": -1i}[which]
	if !ok {
		return nil
	}
	return side{outward}
}

// circles are the borders of a target that goes by the distance from a point.
type circles struct{ center complex128 }

func (c circles) along(value complex128, t, _ float64) complex128 {
	return c.center + cmplx.Rect(cmplx.Abs(value-c.center), math.Pi*t)
}

func (c circles) onto(value, z complex128) complex128 {
	return c.center + dense.Phase(z-c.center)*complex(cmplx.Abs(value-c.center), 0)
}

type nearest struct{ circles }

func (n nearest) score(z complex128) float64 { return -dense.Abs(z - n.center) }
func (n nearest) focus(float64) complex128   { return n.center }

type outermost struct{ circles }

func (outermost) score(z complex128) float64    { return dense.Abs(z) }
func (outermost) focus(norm float64) complex128 { return complex(2*norm, 2*norm) }

// side wants the values that lie farthest in a direction: 1, −1, i or −i.
type side struct{ outward complex128 }

func (s side) score(z complex128) float64 {
	if imag(s.outward) == 0 {
		return real(s.outward) * real(z)
	}
	return imag(s.outward) * imag(z)
}

func (s side) along(value complex128, t, norm float64) complex128 {
	return value + 1i*s.outward*complex(2*norm*t*math.Abs(t), 0)
}

func (s side) onto(value, z complex128) complex128 {
	return z + s.outward*complex(s.score(value)-s.score(z), 0)
}

func (s side) focus(norm float64) complex128 { return complex(2*norm, 0) * s.outward }

// Score ranks values: the higher, the more wanted.
type Score = func(complex128) float64

// best returns the k pairs of highest score, best first, or all if there are fewer.
func best(pairs []Pair, score Score, k int) []Pair {
	order := dense.Ranking(len(pairs), func(i int) float64 { return score(pairs[i].Value) })
	sorted := slices.Clone(pairs[:min(k, len(pairs))])
	for i := range sorted {
		sorted[i] = pairs[order[i]]
	}
	return sorted
}
