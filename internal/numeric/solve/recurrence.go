package solve

import (
	"math"

	"krylov/internal/base/halt"
	"krylov/internal/numeric/dense"
)

// recurrence is a polynomial p with real roots, which three terms build from a unit vector b:
//
//	β_j q_{j+1} = A q_j − α_j q_j − γ_j q_{j−1},    q_{j+1} = p(A) b,    ‖q_{j+1}‖ = 1.
//
// The argument of filterWatch needs no more than that: neither orthogonal vectors nor a Hermitian A. So where |p| is far
// above √n there is hardly an eigenvalue. With no basis and no restarts, that costs a fraction of what IRA does.
//
// Suppose that all the roots lie between two points of the real axis. Outside the circle on that diameter, |p| is then
// least at one of the two, since log|p| is concave in the cosine of the angle. So they stand for the whole border.
type recurrence []terms

type terms struct{ alpha, beta, gamma float64 } // γ ≥ 0 keeps the roots real

// edge follows p at a point of the real axis, which should lie beyond all its roots.
type edge struct {
	at, outward float64 // outward is 1 or −1
	ratio, size float64 // of |p| to the one before, and |p| itself, up to 1e100
}

func newEdge(at, outward float64) edge { return edge{at, outward, 1, 1} }

// advance raises the degree. It reports false if a root has passed the point, as Sturm's sequence shows.
func (e *edge) advance(t terms) bool {
	e.ratio = (e.outward*(e.at-t.alpha) - t.gamma/e.ratio) / t.beta
	e.size = min(e.size*e.ratio, 1e100)
	return e.ratio > 0
}

// exceeds reports whether a point lies beyond all the roots, with |p| at least that large.
func (p recurrence) exceeds(e edge, size float64) bool {
	for _, t := range p {
		if !e.advance(t) {
			return false
		}
	}
	return e.size >= size
}

// reach returns how far inwards of an edge that holds, to a hundredth. For the size 0 it is the outermost root.
func (p recurrence) reach(e edge, size float64) float64 {
	inside, outside := p[0].alpha, e.at
	for range 60 {
		if middle := (inside + outside) / 2; p.exceeds(newEdge(middle, e.outward), size) {
			outside = middle
		} else {
			inside = middle
		}
		if math.Abs(outside-inside) < min(math.Abs(e.at-outside), math.Abs(outside))/100 {
			break
		}
	}
	return outside
}

// interval is a part of the real axis.
type interval struct{ lo, hi float64 }

// growth returns the logarithm of the factor by which the interval's Chebyshev polynomials grow at z with each degree.
func (i interval) growth(z complex128) float64 {
	x := (dense.Abs(z-complex(i.lo, 0)) + dense.Abs(z-complex(i.hi, 0))) / (i.hi - i.lo)
	return math.Acosh(max(1, x))
}

// threeTerms runs a recurrence, orthogonally to the locked vectors. It is Chebyshev's if it has an interval. If not it
// is Lanczos's, which finds the best terms by itself, but only for a Hermitian operator.
type threeTerms struct {
	p               recurrence
	apply           Product
	locked          dense.Mat
	before, q, next dense.Vec
	chebyshev       *interval
}

func newThreeTerms(apply Product, locked dense.Mat, b dense.Vec, chebyshev *interval) *threeTerms {
	room := locked.Spare()
	room.Resize(2)
	b.Div(b.Norm())
	return &threeTerms{apply: apply, locked: locked, before: room.Col(0), q: b, next: room.Col(1), chebyshev: chebyshev}
}

func (s *threeTerms) gamma() float64 {
	switch degree := len(s.p); {
	case degree == 0:
		return 0
	case s.chebyshev == nil:
		return s.p[degree-1].beta
	default:
		quarter := (s.chebyshev.hi - s.chebyshev.lo) / 4
		return quarter / s.p[degree-1].beta * quarter * float64(max(1, 3-degree)) // twice as much the first time
	}
}

func (s *threeTerms) alpha() float64 {
	if s.chebyshev == nil {
		return s.q.RealDot(s.next)
	}
	return (s.chebyshev.lo + s.chebyshev.hi) / 2
}

// step reports false if the new vector is not finite, or has lost half its digits by cancellation.
func (s *threeTerms) step() bool {
	halt.Check()
	s.apply(&s.next, s.q)
	t := terms{gamma: s.gamma()}
	if t.gamma > 0 {
		s.next.Axpy(complex(-t.gamma, 0), s.before)
	}
	t.alpha = s.alpha()
	s.next.Axpy(complex(-t.alpha, 0), s.q)
	var removed float64
	removed, t.beta = deflate(&s.next, s.locked)
	if !(t.beta > 1e-8*(math.Abs(t.alpha)+t.gamma+removed)) || math.IsInf(t.beta, 1) {
		return false
	}
	s.next.Div(t.beta)
	s.p, s.before, s.q, s.next = append(s.p, t), s.q, s.next, s.before
	return true
}

// deflate takes from x its part along the locked vectors. It returns the norms of that part, and of the rest.
func deflate(x *dense.Vec, locked dense.Mat) (removed, rest float64) {
	part := locked.AdjMulVec(*x)
	locked.AddMulVec(x, -1, part)
	if removed, rest = part.Norm(), x.Norm(); removed > rest {
		locked.Orthogonalize(x)
		rest = x.Norm()
	}
	return removed, rest
}
