package structure

import (
	"fmt"
	"math"
	"math/rand/v2"
)

// Case is a model drawn at random, of which the lowest Wanted eigenvalues are sought.
type Case struct {
	Model
	Name          string
	Wanted, Rigid int
}

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// Draw returns the case with that seed: a steel bar, beam, membrane, plate or solid, with any mass and supports.
func Draw(seed int) Case {
	random := rand.New(rand.NewPCG(uint64(seed), 1))
	c := drawFree(random)
	if rotary := oneOf(random, -1, -1, -1, 0, 1e-2, 1e-6, 1e-10); rotary >= 0 {
		c.Model, c.Name = c.Lumped(rotary), fmt.Sprintf("%s, lumped %g", c.Name, rotary)
	}
	support, rigid := "", 0
	switch random.IntN(5) {
	case 0:
		support, rigid = "free", c.Rigid
	case 1:
		c.Model, support = c.Eliminated(), "eliminated"
	case 2:
		factor := oneOf(random, 1e6, 1e12, 1e20, 1e30)
		c.Model, support = c.Penalised(factor), fmt.Sprint("penalty ", factor)
	case 3:
		mass, columns := oneOf(random, 0, 2.2e-308, 1e-30), oneOf(random, true, false)
		c.Model, support = c.UnitRows(mass, columns), fmt.Sprint("unit rows ", mass, columns)
	default:
		weight := oneOf(random, 1, 1, 1e-3, 1e9)
		c.Model, support = c.Multipliers(weight), fmt.Sprint("multipliers ", weight)
	}
	c.Wanted, c.Rigid = 1+random.IntN(10), rigid
	c.Name = fmt.Sprintf("seed %d: %s, %s, k = %d", seed, c.Name, support, c.Wanted)
	return c
}

func drawFree(random *rand.Rand) Case {
	between := func(least, most float64) float64 { return least * math.Pow(most/least, random.Float64()) }
	count := func(least, most float64) int { return int(between(least, most+1)) }
	metre := oneOf(random, 1.0, 1000) // with millimetres go newtons and tonnes
	steel := Material{2.1e11 / (metre * metre), 7850 / math.Pow(metre, 4)}
	length := metre * between(0.1, 10)
	mesh, thickness := Mesh{FromNodes: oneOf(random, true, false)}, length/between(20, 200)
	build, kind, rigid := Membrane, oneOf(random, "bar", "beam", "beam", "membrane", "plate", "solid"), 1
	switch kind {
	case "bar":
		mesh.Cells = []int{count(15, 5000)}
	case "beam":
		build, rigid, mesh.Cells = Beam, 2, []int{count(15, 3000)}
		steel = Material{steel.Modulus * math.Pow(thickness, 4) / 12, steel.Density * thickness * thickness}
	case "membrane":
		across := count(4, 18)
		mesh.Cells = []int{across * count(1, 2), across}
	case "plate":
		across := count(4, 7)
		build, rigid, mesh.Cells = Plate, 3, []int{across * count(1, 4), across}
		steel = Material{steel.Modulus * thickness * thickness * thickness / 12, steel.Density * thickness}
	default:
		across := count(1, 2)
		build, rigid, mesh.Cells = Solid, 6, []int{count(3, 30), across, across}
	}
	for _, cells := range mesh.Cells {
		mesh.Lengths = append(mesh.Lengths, length*float64(cells)/float64(mesh.Cells[0]))
	}
	return Case{Model: build(mesh, steel), Name: fmt.Sprintf("%s %v, length %.3g", kind, mesh.Cells, length), Rigid: rigid}
}
