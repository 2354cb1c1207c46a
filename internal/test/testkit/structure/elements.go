// Package structure assembles finite-element models for tests of eigensolvers, and
// counts their eigenvalues in extended precision.
package structure

import "math"

// Material is in any consistent units. A beam's Modulus is EI, and its Density the mass per length.
type Material struct{ Modulus, Density float64 }

// Mesh is a box of elements. Nodes are numbered along the last axis first.
type Mesh struct {
	Cells   []int
	Lengths []float64
	// FromNodes takes each element's size as a difference of coordinates, with its rounding error.
	FromNodes bool
}

func (m Mesh) size(axis, cell int) float64 {
	h := m.Lengths[axis] / float64(m.Cells[axis])
	if m.FromNodes {
		return float64(float64(cell+1)*h) - float64(float64(cell)*h)
	}
	return h
}

// shape is an unknown of an element: one of those at a corner, which is 0 or 1 along each axis.
type shape struct {
	corner  []int
	unknown int
}

// element returns the stiffness and the mass that join two unknowns of an element with the sides h.
type element func(h []float64, a, b shape) (k, m float64)

// linear returns ∫ φ_a φ_b for linear shapes on a length h, each differentiated if asked.
func linear(h float64, a, b int, da, db bool) float64 {
	slopeA, slopeB := float64(2*a-1), float64(2*b-1)
	switch {
	case da && db:
		return slopeA * slopeB / h
	case da:
		return slopeA / 2
	case db:
		return slopeB / 2
	}
	return h * (3 + slopeA*slopeB) / 12
}

// multilinear returns ∫ ∂_p φ_a ∂_q φ_b. The axis −1 stands for no derivative.
func multilinear(h []float64, a, b shape, p, q int) float64 {
	product := 1.0
	for axis := range h {
		product *= linear(h[axis], a.corner[axis], b.corner[axis], axis == p, axis == q)
	}
	return product
}

func gradients(h []float64, a, b shape) (sum float64) {
	for axis := range h {
		sum += multilinear(h, a, b, axis, axis)
	}
	return sum
}

// Membrane has one unknown at a node. With one axis it is a bar.
func Membrane(mesh Mesh, of Material) Model {
	return assemble(mesh, 1, 1, func(h []float64, a, b shape) (k, m float64) {
		return of.Modulus * gradients(h, a, b), of.Density * multilinear(h, a, b, -1, -1)
	})
}

// Solid has trilinear elements, and Poisson's ratio 0.3.
func Solid(mesh Mesh, of Material) Model {
	lambda, mu := of.Modulus*0.3/(1.3*0.4), of.Modulus/2.6
	return assemble(mesh, 3, 3, func(h []float64, a, b shape) (k, m float64) {
		k = lambda*multilinear(h, a, b, a.unknown, b.unknown) + mu*multilinear(h, a, b, b.unknown, a.unknown)
		if a.unknown != b.unknown {
			return k, 0
		}
		return k + mu*gradients(h, a, b), of.Density * multilinear(h, a, b, -1, -1)
	})
}

// cubics holds the integrals of products of Hermite's cubics on [0, 1], and of their first and second derivatives.
var cubics = [3]struct {
	over     float64
	products [4][4]float64
}{
	{420, [4][4]float64{{156, 22, 54, -13}, {22, 4, 13, -3}, {54, 13, 156, -22}, {-13, -3, -22, 4}}},
	{30, [4][4]float64{{36, 3, -36, 3}, {3, 4, -3, -1}, {-36, -3, 36, -3}, {3, -1, -3, 4}}},
	{1, [4][4]float64{{12, 6, -12, 6}, {6, 4, -6, 2}, {-12, -6, 12, -6}, {6, 2, -6, 4}}},
}

// hermite integrates along one axis. That bit of an unknown is set if it is a slope.
func hermite(h []float64, a, b shape, axis, derivative int) float64 {
	slopeA, slopeB, table := a.unknown>>axis&1, b.unknown>>axis&1, &cubics[derivative]
	product := table.products[2*a.corner[axis]+slopeA][2*b.corner[axis]+slopeB]
	return product / table.over * math.Pow(h[axis], float64(1+slopeA+slopeB-2*derivative))
}

// Beam has a deflection and a slope at each node.
func Beam(mesh Mesh, of Material) Model {
	return assemble(mesh, 2, 1, func(h []float64, a, b shape) (k, m float64) {
		return of.Modulus * hermite(h, a, b, 0, 2), of.Density * hermite(h, a, b, 0, 0)
	})
}

// Plate has the bicubic elements of Bogner, Fox and Schmit, and Poisson's ratio 0.
func Plate(mesh Mesh, of Material) Model {
	return assemble(mesh, 4, 1, func(h []float64, a, b shape) (k, m float64) {
		term := func(x, y int) float64 { return hermite(h, a, b, 0, x) * hermite(h, a, b, 1, y) }
		return of.Modulus * (term(2, 0) + term(0, 2) + 2*term(1, 1)), of.Density * term(0, 0)
	})
}

// assemble takes the number of unknowns at a node, of which the first are displacements and the rest slopes.
func assemble(mesh Mesh, unknowns, displacements int, e element) Model {
	model := Model{K: Matrix{}, M: Matrix{}, unknowns: unknowns, displacements: displacements, side: mesh.size(0, 0)}
	axes, cells, nodes := len(mesh.Cells), 1, 1
	for _, count := range mesh.Cells {
		cells, nodes = cells*count, nodes*(count+1)
	}
	model.N, model.face = nodes*unknowns, nodes/(mesh.Cells[0]+1)*unknowns
	for cell := range cells {
		h, shapes, rows := make([]float64, axes), make([]shape, unknowns<<axes), make([]int, unknowns<<axes)
		for s := range shapes {
			shapes[s], rows[s] = shape{make([]int, axes), s >> axes}, s>>axes
			for axis, rest, stride := axes-1, cell, unknowns; axis >= 0; axis-- {
				count := mesh.Cells[axis]
				h[axis], shapes[s].corner[axis] = mesh.size(axis, rest%count), s>>axis&1
				rows[s] += stride * (rest%count + s>>axis&1)
				rest, stride = rest/count, stride*(count+1)
			}
		}
		for a, i := range rows {
			for b, j := range rows[:a+1] {
				k, m := e(h, shapes[a], shapes[b])
				model.K.addBoth(i, j, k)
				model.M.addBoth(i, j, m)
			}
		}
	}
	return model
}
