package check

// The checks of sheets 2c and 4c. These leave the method open, so the library may do the work.

import (
	"fmt"
	"math"
	"math/bits"

	"krylov/lecture"
)

func init() {
	define("magnetised-ring", 5, true, magnetisedRing)
	reals("slit-drum", slitDrum)
}

// A ration limits the products of all the operators that it serves, whoever takes them.
type ration struct {
	allowed, taken int
	unit           string
}

func (r *ration) serve(A operator) operator {
	return lecture.MatrixFree(A.Dim(), func(x vector) vector {
		r.taken++
		r.requireKept()
		return A.Apply(x)
	})
}

// requireKept is called again after the answer, which may have recovered from the first failure.
func (r *ration) requireKept() {
	That(r.taken <= r.allowed, fmt.Sprintf("the answer takes more %s than the %d allowed", r.unit, r.allowed))
}

// spinRing returns Σ J_i S_i·S_{i+1} on strings of bits.
func spinRing(couplings []float64) *lecture.Sparse {
	n := len(couplings)
	var entries []lecture.Entry
	for i, coupling := range couplings {
		J, pair := complex(coupling, 0), 1<<i|1<<((i+1)%n)
		for s := range 1 << n {
			swapped := s
			if bits.OnesCount(uint(s&pair)) == 1 {
				swapped = s ^ pair
			}
			entries = append(entries, lecture.Entry{Row: s, Col: s, Value: -J / 4}, lecture.Entry{Row: s, Col: swapped, Value: J / 2})
		}
	}
	return lecture.NewSparse(1<<n, entries)
}

// lowestOfBlock returns the lowest eigenvalue of the rows and columns with that many ones, by a dense solver.
func lowestOfBlock(H *lecture.Sparse, ones int) float64 {
	place := map[int]int{}
	for s := range H.Dim() {
		if bits.OnesCount(uint(s)) == ones {
			place[s] = len(place)
		}
	}
	block := lecture.ZeroMatrix(len(place), len(place))
	for _, e := range H.Entries() {
		if row, inside := place[e.Row]; inside {
			block.Set(row, place[e.Col], e.Value)
		}
	}
	return real(block.Eigen()[len(place)-1].Value)
}

func magnetisedRing(t *trial, f func(H operator, n, up int, tol float64) (float64, vector)) {
	c := []struct {
		n, up      int
		scale, tol float64
	}{{10, 3, 1, 1e-8}, {8, 4, 1e-4, 1e-9}, {10, 6, 1e3, 1e-6}, {6, 6, 1, 1e-8}, {4, 0, 1, 1e-8}}[t.round]
	H, tol := spinRing(t.uniforms(c.n, 0.7*c.scale, 1.3*c.scale)), c.tol*c.scale
	products := &ration{allowed: 60, unit: "products"}
	energy, u := f(products.serve(H), c.n, c.up, tol)
	products.requireKept()

	require := func(ok bool, format string, args ...any) {
		That(ok, fmt.Sprintf("for n = %d, up = %d and tol = %.0e: ", c.n, c.up, tol)+fmt.Sprintf(format, args...))
	}
	require(u.Len() == H.Dim(), "u has %d entries, and should have one for each of the %d strings", u.Len(), H.Dim())
	require(atMost(math.Abs(u.Norm()-1), 1e-6), "u has length %.7g, not 1", u.Norm())
	stray := 0.0
	for s, size := range u.Abs() {
		if bits.OnesCount(uint(s)) != c.up {
			stray = math.Hypot(stray, size)
		}
	}
	require(stray <= 1e-6, "u has a part of norm %.2g on strings with another number of ones: which strings can a product reach?", stray)
	residual := H.Apply(u).Sub(u.Times(energy)).Norm()
	require(atMost(residual, 1.02*tol), "the pair has not converged: ‖Hu − θu‖ is %.2g", residual)
	require(energy <= lowestOfBlock(H, c.up)+2*tol,
		"%.6g is an eigenvalue, but there is a lower one with as many spins up: which end did you ask for, and could your start vector see it?", energy)
}

// A slitRectangle is [0, width] × [0, height], held also along y = 1 from x = 0 to x = slit.
type slitRectangle struct {
	width, height, slit int
	// lowest is the eigenvalue with no grid. It was extrapolated from six grids with 12 to 64
	// points a unit, and five of them give the same within 10⁻⁷.
	lowest float64
}

var slitRectangles = []slitRectangle{{2, 2, 1, 8.3713297}, {3, 2, 1, 4.4202838}, {2, 3, 1, 4.6470933}, {3, 2, 2, 8.2422217}}

// fivePoints returns h² times the matrix of the five-point rule, for h = 1/m.
func (r slitRectangle) fivePoints(m int) *lecture.Sparse {
	var points [][2]int
	number := map[[2]int]int{}
	for j := 1; j < r.height*m; j++ {
		for i := 1; i < r.width*m; i++ {
			if j != m || i > r.slit*m {
				number[[2]int{i, j}] = len(points)
				points = append(points, [2]int{i, j})
			}
		}
	}
	var entries []lecture.Entry
	for k, p := range points {
		entries = append(entries, lecture.Entry{Row: k, Col: k, Value: 4})
		for _, step := range [][2]int{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
			if l, found := number[[2]int{p[0] + step[0], p[1] + step[1]}]; found {
				entries = append(entries, lecture.Entry{Row: k, Col: l, Value: -1})
			}
		}
	}
	return lecture.NewSparse(len(points), entries)
}

func slitDrum(t *trial, f func(inverse func(m int) operator) float64) {
	const coarsest, finest, accuracy = 2, 32, 1e-4
	shape := slitRectangles[t.round]
	tension := t.uniform(1, 3) * []float64{1, 1e6, 1e-6, 10}[t.round]
	solves, factors := &ration{allowed: 60, unit: "solves"}, map[int]operator{}
	got := f(func(m int) operator {
		That(coarsest <= m && m <= finest, fmt.Sprintf("the answer asks for m = %d, and the grids go from %d to %d", m, coarsest, finest))
		if factors[m] == nil {
			inverse, err := lecture.NewShiftInvert(shape.fivePoints(m).Times(tension*float64(m*m)), 0)
			That(err == nil, fmt.Sprint(err))
			factors[m] = solves.serve(inverse)
		}
		return factors[m]
	})
	solves.requireKept()

	miss := math.Abs(got/(tension*shape.lowest) - 1)
	hint := "which powers of h does the tip of a slit leave, are your grids fine enough, and is the solver's error well below theirs?"
	switch {
	case !atMost(miss, 0.2):
		hint = "that is not the lowest eigenvalue of A at all: which eigenvalue of the inverse belongs to it, and how?"
	case t.round == 1 || t.round == 2:
		hint = fmt.Sprintf("the tension here is %.0e: does your stopping test allow for that? If so, %s", tension, hint)
	case len(factors) == 1:
		hint = "one grid cannot give this accuracy, however well you solve on it"
	}
	Small(fmt.Sprintf("the relative error for a %d×%d drum with a slit of length %d", shape.width, shape.height, shape.slit), miss, accuracy, hint)
}
