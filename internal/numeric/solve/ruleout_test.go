package solve

import (
	"math"
	"math/cmplx"
	"testing"

	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/sparse"
	kit "krylov/internal/test/testkit"
)

// planted returns a job for a triangular matrix, with its first value locked. The second is the rival, and 200 more lie
// evenly between 1 and 2. The coupling joins the rival to those, which makes the matrix not Hermitian.
func planted(t *testing.T, first, rival, coupling complex128, r Request) (*job, *locked) {
	t.Helper()
	var b sparse.Builder
	b.Add(0, 0, first)
	b.Add(1, 1, rival)
	for i := range 200 {
		b.Add(2+i, 2+i, complex(1+float64(i)/199, 0))
		b.Add(1, 2+i, coupling)
	}
	r.K = 1
	j := jobFor(t, b.Build(202), nil, r)
	kit.Must(t, j.prepare())
	j.budget.allow(10_000)
	j.budget.products = 300 // as if a search had found the first
	found, v := newLocked(j.problem, 4), j.bestView()
	found.x.Append(dense.Eye(202).Col(0))
	found.values = []complex128{first}
	// That search has overlooked the rival.
	ends := best([]Pair{{Value: 1}, {Value: 2}}, j.target.score, 2)
	near, far := v.seen(ends[0].Value), v.seen(ends[1].Value)
	span := interval{min(real(near), real(far)), max(real(near), real(far))}
	found.rest = outline{view: v, span: span, values: []complex128{near, far}}
	return j, found
}

func TestOnlyAWorseValueIsRuledOut(t *testing.T) {
	for _, c := range []struct {
		which        string
		first, rival complex128
		want         bool
	}{
		{"LM", 2.5, 2.1, true}, {"LM", 2.5, 2.5, false}, {"LM", 2.5, 2.5001, false}, {"LM", 2.5, -2.6, false},
		{"LM", 2.5, 2.6i, false}, {"LM", -2.5, 2.6, false},
		{"LR", 2.5, 2.1, true}, {"LR", 2.5, 2.5, false}, {"LR", 2.5, 2.5001, false}, {"LR", 2.5, 2.6 + 3i, false},
		{"SR", 0.5, 0.9, true}, {"SR", 0.5, 0.4999, false}, {"SR", -0.5, -0.6, false},
		{"SM", 0.5, 0.9, true}, {"SM", 0.5, 0.4999, false}, {"SM", 0.5, -0.4, false}, {"SM", 0.5, 0.4i, false},
		{"LI", 1i, 2i, false},
	} {
		for _, coupling := range []complex128{0, 0.01} {
			for seed := range 20 {
				j, found := planted(t, c.first, c.rival, coupling, Request{Which: c.which, Seed: seed})
				got, err := j.ruleOut(found, c.first)
				if kit.Must(t, err); got != c.want {
					t.Fatalf("%+v, coupling %v, seed %d: got %v", c, coupling, seed, got)
				}
				if got && !(j.target.score(c.rival) <= j.frontier && j.frontier < j.target.score(c.first)) {
					t.Fatalf("%+v, coupling %v, seed %d: the frontier is %v", c, coupling, seed, j.frontier)
				}
			}
		}
	}
}

// An edge must follow the very polynomial that has made the vector.
func TestAnEdgeHasTheGrowthOfAnEigenvectorThere(t *testing.T) {
	for _, chebyshev := range []*interval{nil, {1, 2}} {
		for _, e := range []edge{newEdge(2.2, 1), newEdge(0.7, -1)} {
			j, found := planted(t, 9, complex(e.at, 0), 0, Request{})
			b := j.fresh(found)
			b.Set(1, 1e-20)
			part := 1e-20 / b.Norm()
			s := newThreeTerms(j.problem.Apply, found.x, b, chebyshev)
			for range 25 {
				if !s.step() || !e.advance(s.p[len(s.p)-1]) {
					t.Fatalf("step %d has failed", len(s.p))
				}
			}
			kit.Small(t, "the relative error of |p|", cmplx.Abs(s.q.At(1))/part/e.size-1, 1e-12)
			if chebyshev != nil {
				root := 1.5 + e.outward*math.Cos(math.Pi/50)/2
				kit.Small(t, "the outermost root", s.p.reach(e, 0)-root, 0.003)
			}
		}
	}
}
