package lecture_test

// Finite-element models. The truth is counted in extended precision, or comes from closed forms.

import (
	"flag"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
	"krylov/internal/test/testkit/structure"
	. "krylov/lecture"
)

var (
	firstModel = flag.Int("model", 0, "the seed of the first assembled model")
	models     = flag.Int("models", kit.Sweep(18, 250), "the number of assembled models")
	lowest     = Options{Which: "SM"}
)

func line(elements int, length float64) structure.Mesh {
	return structure.Mesh{Cells: []int{elements}, Lengths: []float64{length}}
}

func beam(elements int) structure.Model {
	return structure.Beam(line(elements, 6), structure.Material{Modulus: 1.7e6, Density: 22})
}

// prints requires the lowest values, with no warning and at least the digits that are given.
func prints(t *testing.T, m structure.Model, o Options, want ...string) {
	t.Helper()
	s, err := m.Eigs(len(want), o)
	if err != nil || len(s.Warnings) > 0 {
		t.Fatalf("%v\n%v", err, s)
	}
	rigid := 0
	for i, text := range want {
		if text == "0" {
			rigid++
		}
		if got, _ := s.Text(i, 6); got != text {
			t.Errorf("value %d is %s, want %s:\n%v", i, got, text, s)
		}
	}
	if err := m.Truth().Check(s, rigid); err != nil {
		t.Errorf("%v\n%v", err, s)
	}
}

func TestAFineMesh(t *testing.T) {
	prints(t, beam(2500).Eliminated(), lowest, "737.094", "28948.6", "226962")
	prints(t, beam(2500), lowest, "0", "0", "29845.6", "226782")
}

func TestAMeshSoFineThatRoundingDoesHarm(t *testing.T) {
	for _, elements := range kit.Sweep([]int{10_000}, []int{10_000, 10_001, 17_000, 30_000}) {
		mesh := line(elements, 6000)
		for _, mesh.FromNodes = range []bool{false, true} {
			s, _ := structure.Beam(mesh, structure.Material{Modulus: 1.7e12, Density: 2.2e-5}).Eliminated().Eigs(2, lowest)
			if got, _ := s.Text(0, 6); got == "0" || got != "737.094" && len(s.Warnings) == 0 {
				t.Errorf("%+v:\n%v", mesh, s)
			}
		}
	}
}

func TestANearlySingularMass(t *testing.T) {
	prints(t, beam(100).Lumped(1e-10).Eliminated(), lowest, "737.026", "28939.4", "226843")
	prints(t, beam(500).Lumped(1e-6), lowest, "0", "0", "29844.9", "226773", "871511", "2.38143e+06")
}

// These are small enough for the QR algorithm, whose errors go with the largest eigenvalue.
func TestCoarseBeamsWithHardlyAnyRotaryInertia(t *testing.T) {
	for _, elements := range []int{3, 10, 17} {
		for _, rotary := range []float64{0, 1e-6, 1e-10, 1e-14} {
			free := beam(elements).Lumped(rotary)
			supported := []structure.Model{free.Eliminated(), free.Penalised(1e20), free.UnitRows(0, false), free.Multipliers(1)}
			for i, m := range append([]structure.Model{free}, supported...) {
				for _, k := range []int{1, 3} {
					s, err := m.Eigs(k, lowest)
					kit.Must(t, err)
					if err := m.Truth().Check(s, max(0, 2-2*i)); err != nil || len(s.Warnings) > 0 {
						t.Errorf("%d elements, inertia %g, support %d: %v\n%v", elements, rotary, i, err, s)
					}
				}
			}
		}
	}
}

// The entries are rounded, so the estimate must also cover the way from the matrix to its model.
func TestTheEstimateCoversTheRoundingOfTheEntries(t *testing.T) {
	for seed := *firstModel; seed < *firstModel+*models/2; seed++ {
		random := rand.New(rand.NewPCG(uint64(seed), 4))
		mesh := line(300+random.IntN(3000), 0.3+5000*random.Float64())
		mesh.FromNodes = seed%2 == 0
		s, err := structure.Beam(mesh, structure.Material{Modulus: 1.7e6, Density: 22}).Eliminated().Eigs(1, lowest)
		kit.Must(t, err)
		want := math.Pow(1.8751040687119611/mesh.Lengths[0], 4) * 1.7e6 / 22
		kit.Small(t, fmt.Sprint("the error for ", mesh), real(s.Pairs[0].Value)-want, s.Errors[0]+1e-11*want)
	}
}

func TestMultipliersInAnyUnits(t *testing.T) {
	for _, weight := range []float64{1, 1e-8, 1e12} {
		prints(t, beam(20).Multipliers(weight), lowest, "737.094", "28948.7", "226969")
	}
}

func TestTheSmallestValuesNeedNoShift(t *testing.T) {
	smallest := Options{Which: "SA"}
	prints(t, beam(100).Penalised(1e14), smallest, "737.094", "28948.6", "226962")
	prints(t, beam(100), smallest, "0", "0", "29845.6")
	prints(t, beam(100).Lumped(1e-10).Eliminated(), smallest, "737.026")
}

// With K − 40000 M in place of K, the value nearest to 0 is the second.
func TestTheSmallestValueOfAnIndefiniteStiffnessIsNotTheNearestToZero(t *testing.T) {
	m := beam(30).Penalised(1e14)
	for at, mass := range m.M {
		m.K[at] -= 40000 * mass
	}
	for _, o := range []Options{{Which: "SA"}, {Which: "SA", Method: "ira", MaxProducts: 2000}} {
		if s, _ := m.Eigs(1, o); len(s.Warnings) == 0 {
			kit.Small(t, "the error", real(s.Pairs[0].Value)-(737.094-40000), 0.1)
		}
	}
}

// The QR algorithm loses the small values beside a penalty, and the inverse loses the large ones.
func TestAPenaltyIsNotTakenForTheSmallestValue(t *testing.T) {
	for _, rotary := range []float64{1e-10, 1e-12, 1e-14} {
		for _, penalty := range []float64{1e14, 1e17, 1e20} {
			m := beam(60).Lumped(rotary).Penalised(penalty)
			prints(t, m, Options{Which: "SA"}, "736.906")
			s, _ := m.Eigs(1, Options{Which: "SA", Size: m.N})
			if wrong := math.Abs(real(s.Pairs[0].Value) - 736.906); wrong > s.Errors[0]+1e-3 {
				t.Errorf("inertia %g, penalty %g:\n%v", rotary, penalty, s)
			}
		}
	}
}

func TestOneOfTwoRigidModesInAFineMesh(t *testing.T) {
	prints(t, beam(2500), lowest, "0")
}

func TestFixedNodesLeftIn(t *testing.T) {
	const side = 17
	mesh := structure.Mesh{Cells: []int{16, 16}, Lengths: []float64{1, 1}}
	square := structure.Membrane(mesh, structure.Material{Modulus: 1, Density: 1})
	boundary := func(i int) bool { return i/side%(side-1) == 0 || i%side%(side-1) == 0 }
	for _, mass := range []float64{2.2e-308, 1e-20, 0} {
		for at := range square.K {
			if at[0] == at[1] && boundary(at[0]) {
				square.K[at], square.M[at] = 1, mass
			} else if boundary(at[0]) || boundary(at[1]) {
				square.K[at], square.M[at] = 0, 0
			}
		}
		prints(t, square, Options{Which: "SA"}, "19.8027", "49.8897", "49.8897")
	}
}

func TestNoMethodMissesACopyBesideRigidModes(t *testing.T) {
	mesh := structure.Mesh{Cells: []int{12, 2, 2}, Lengths: []float64{0.12, 0.02, 0.02}}
	bar := structure.Solid(mesh, structure.Material{Modulus: 2.1e11, Density: 7850})
	for _, method := range kit.Sweep([]string{"auto", "jd"}, []string{"auto", "explicit", "davidson", "olsen", "jd"}) {
		prints(t, bar, Options{Which: "SM", Method: method},
			"0", "0", "0", "0", "0", "0", "2.09671e+09", "2.09671e+09", "7.09239e+09", "1.30204e+10")
	}
	prints(t, bar, lowest, "0", "0")
}

// A bar that is fixed at one end has ω² = (6E/ρh²)(1 − cos t)/(2 + cos t), with t = (j − ½)π/n.
func TestDampedBars(t *testing.T) {
	for seed := *firstModel; seed < *firstModel+*models/2; seed++ {
		random := rand.New(rand.NewPCG(uint64(seed), 3))
		n, metre, area := 10+random.IntN(300), []float64{1, 1000}[seed%2], math.Pow(10, -4*random.Float64())
		length := metre * (0.5 + 5*random.Float64())
		steel := structure.Material{Modulus: 2.1e11 * area, Density: 7850 * area / (metre * metre)}
		speed := math.Sqrt(steel.Modulus/steel.Density) / length
		alpha, beta := 0.1*speed*random.Float64(), 1e-3/speed*random.Float64()
		var spectrum []complex128
		for j := range n {
			s := 2 * math.Pow(math.Sin((float64(j)+0.5)*math.Pi/float64(2*n)), 2)
			square := 6 * math.Pow(speed*float64(n), 2) * s / (3 - s)
			half := complex((alpha+beta*square)/2, 0)
			root := cmplx.Sqrt(half*half - complex(square, 0))
			spectrum = append(spectrum, -half+root, -half-root)
		}
		s, err := structure.Membrane(line(n, length), steel).Damped(alpha, beta).Eigs(6, Options{Which: "SM", Seed: seed})
		if err != nil || len(s.Warnings) > 0 {
			t.Errorf("seed %d: %v\n%v", seed, err, s)
			continue
		}
		for i, p := range s.Pairs {
			wrong := kit.Mismatch([]complex128{p.Value}, best(spectrum, SmallestModulus, 6))
			if !(wrong <= s.Errors[i] && s.Errors[i] <= 1e-9*cmplx.Abs(p.Value)) {
				t.Errorf("seed %d, n = %d: value %d is wrong by %.2g:\n%v", seed, n, i, wrong, s)
				break
			}
		}
	}
}

// A free bar has the same ω², with t = jπ/n from j = 0. Its rigid mode gives the values 0 and −α.
func TestFreeDampedBars(t *testing.T) {
	steel, alpha, beta := structure.Material{Modulus: 2.1e7, Density: 0.785}, 950.0, 3e-7
	for _, n := range []int{12, 25, 40, 60} {
		var spectrum []complex128
		for j := range 4 {
			s := 2 * math.Pow(math.Sin(float64(j)*math.Pi/float64(2*n)), 2)
			square := 6 * steel.Modulus / steel.Density * math.Pow(float64(n)/2, 2) * s / (3 - s)
			half := complex((alpha+beta*square)/2, 0)
			root := cmplx.Sqrt(half*half - complex(square, 0))
			spectrum = append(spectrum, -half+root, -half-root)
		}
		bar := structure.Membrane(line(n, 2), steel)
		s, err := structure.Model{N: bar.N, K: bar.K, M: bar.M}.Damped(alpha, beta).Eigs(8, lowest)
		if err != nil || len(s.Warnings) > 0 {
			t.Fatalf("%d elements: %v\n%v", n, err, s)
		}
		for i, p := range s.Pairs {
			kit.Small(t, fmt.Sprint("the error of ", p.Value), kit.Mismatch([]complex128{p.Value}, spectrum), s.Errors[i])
		}
	}
}

func TestADriftThatOnlyTheStiffnessHas(t *testing.T) {
	s, _ := Eigs(toeplitz(400, -1.8, 2, -0.2).matrix(), 2, Options{Which: "SM", Mass: toeplitz(400, 1.0/6, 4.0/6, 1.0/6).matrix()})
	if len(s.Warnings) == 0 {
		kit.Small(t, "the error", kit.Mismatch(s.Values().Complex(), []complex128{0.67838757, 0.67851191}), 1e-8)
	}
}

// Every printed digit is right, and no wanted value or copy is missing, or else there is a warning.
func TestAssembledModelsAreRightOrWarned(t *testing.T) {
	for seed := *firstModel; seed < *firstModel+*models; seed++ {
		c := structure.Draw(seed)
		which := []string{"SM", "SM", "SA"}[seed/len(methods)%3]
		other := Options{Which: which, Method: methods[seed%len(methods)], Seed: seed, MaxProducts: 1500}
		for _, o := range []Options{{Which: "SM", Seed: seed}, other} {
			name := fmt.Sprintf("%s, %s %s", c.Name, o.Which, o.Method)
			s, err := c.Eigs(c.Wanted, o)
			switch {
			case s == nil && o.Method != "" && strings.Contains(err.Error(), "nearest to a shift"): // M is singular
			case s == nil:
				t.Errorf("%s: %v", name, err)
			case len(s.Warnings) > 0:
				t.Logf("%s\n%v", name, s)
			default:
				if err := c.Truth().Check(s, c.Rigid); err != nil {
					t.Errorf("%s: %v\n%v", name, err, s)
				}
			}
		}
	}
}
