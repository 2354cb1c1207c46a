package diagram

// This file draws vectors and planes of ℝ³. Each is computed from a 3 × 3 matrix, and
// seen in parallel projection.

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/text"

	"krylov/internal/render/chart"
)

// vector has an entry towards the reader, one to the right, and one upwards.
type vector [3]float64

var origin, e1, e2, e3 = vector{}, vector{1, 0, 0}, vector{0, 1, 0}, vector{0, 0, 1}

func (x vector) plus(a float64, y vector) vector {
	return vector{x[0] + a*y[0], x[1] + a*y[1], x[2] + a*y[2]}
}
func (x vector) times(a float64) vector { return origin.plus(a, x) }
func (x vector) dot(y vector) float64   { return x[0]*y[0] + x[1]*y[1] + x[2]*y[2] }
func (x vector) unit() vector           { return x.times(1 / math.Sqrt(x.dot(x))) }
func (x vector) cross(y vector) vector {
	return vector{x[1]*y[2] - x[2]*y[1], x[2]*y[0] - x[0]*y[2], x[0]*y[1] - x[1]*y[0]}
}

type matrix [3]vector

func (A matrix) apply(x vector) vector { return vector{A[0].dot(x), A[1].dot(x), A[2].dot(x)} }

// camera looks at the origin from two angles, and draws a unit vector at most that long.
type camera struct{ azimuth, elevation, unit float64 }

func (c camera) see(x vector) complex128 {
	sin, cos := math.Sincos(c.azimuth)
	across, towards := x[1]*cos-x[0]*sin, x[0]*cos+x[1]*sin
	return complex(c.unit*across, c.unit*(towards*math.Sin(c.elevation)-x[2]*math.Cos(c.elevation)))
}

// scene is a part that draws in space.
type scene struct {
	*part
	camera
}

// plane draws the rectangle of the points corner + s x + t y, for s and t from 0 to 1.
func (s scene) plane(c color.RGBA, corner, x, y vector) {
	far := corner.plus(1, x).plus(1, y)
	s.polygon(tint(c, 0.14), solid(tint(c, 0.7), 0.6), s.see(corner), s.see(corner.plus(1, x)), s.see(far), s.see(corner.plus(1, y)))
}

// rightAngle marks the angle at a point between the directions to two others.
func (s scene) rightAngle(at, a, b vector) {
	x, y := a.plus(-1, at).unit().times(9/s.unit), b.plus(-1, at).unit().times(9/s.unit)
	s.line(solid(chart.Black, 0.7), s.see(at.plus(1, x)), s.see(at.plus(1, x).plus(1, y)), s.see(at.plus(1, y)))
}

// example is symmetric and tridiagonal, so the level plane of e₁ and e₂ is a Krylov space.
// The three kinds of projection are all drawn for it.
var (
	example   = matrix{{0.7, 0.15, 0}, {0.15, 2.3, 1.2}, {0, 1.2, -1.3}}
	leftStart = vector{1, 0, 0.06} // w₁ of Bi-Lanczos
)

// extract returns the larger θ, and its unit vector u in the level plane, for which
// Au − θu is a multiple of normal.
func extract(normal vector) (theta float64, u vector) {
	project := func(x vector) vector { return x.plus(-x[2]/normal[2], normal) }
	a, b := project(example.apply(e1)), project(example.apply(e2))
	theta = (a[0]+b[1])/2 + math.Sqrt((a[0]-b[1])*(a[0]-b[1])/4+a[1]*b[0])
	return theta, vector{b[0], theta - a[0], 0}.unit()
}

func harmonicNormal() vector { return example.apply(e1).cross(example.apply(e2)).unit() }
func obliqueNormal() vector  { return leftStart.cross(example.apply(leftStart)).unit() }

// subspace starts a scene with the level plane.
func subspace(name, caption string) scene {
	s := scene{&part{caption: caption}, camera{0.3, 0.42, 50}}
	s.plane(chart.Blue, vector{-0.9, -0.3, 0}, e1.times(2.1), e2.times(3.9))
	s.labels = append(s.labels, label{name, s.see(vector{-0.9, 3.6, 0}) - 14i, symbolSize, chart.Blue, text.XRight})
	s.dot(chart.Black, 0, 1.5)
	s.symbol("0", chart.Black, -7-2i)
	return s
}

// testSpace adds the plane through the origin with that normal, and names it at its far end.
func (s scene) testSpace(name string, normal vector, length float64, offset complex128) {
	hinge := normal.cross(e3).unit() // where the planes meet
	hinge = hinge.times(math.Copysign(1, hinge[0]))
	along := normal.cross(hinge)
	s.plane(chart.Purple, hinge.times(-0.9), hinge.times(2.1), along.times(length))
	s.symbol(name, chart.Purple, s.see(along.times(length))+offset)
}

// pair draws the approximate eigenpair whose residual is along normal, and returns θu and Au.
// The offset is that of the label of Au.
func (s scene) pair(normal vector, offset complex128) (thetaU, Au vector) {
	theta, u := extract(normal)
	thetaU, Au = u.times(theta), example.apply(u)
	s.line(solid(chart.Blue, 0.7), 0, s.see(thetaU))
	s.arrow(chart.Blue, 1.6, 0, s.see(u))
	s.arrow(chart.Black, 1.2, 0, s.see(Au))
	s.arrow(chart.Vermilion, 1.6, s.see(thetaU), s.see(Au))
	s.dot(chart.Blue, s.see(thetaU), 2)
	s.symbol("u", chart.Blue, s.see(u)-3+8i)
	s.symbol("θu", chart.Blue, s.see(thetaU)+11+1i)
	s.symbol("Au", chart.Black, s.see(Au)+offset)
	s.symbol("r", chart.Vermilion, (2*s.see(thetaU)+3*s.see(Au))/5+9-2i)
	return thetaU, Au
}

func ritzScene(name, caption string) *part {
	s := subspace(name, caption)
	thetaU, Au := s.pair(e3, 10-4i)
	s.rightAngle(thetaU, origin, Au)
	return s.part
}

func galerkin() diagram {
	s := subspace("span Qₖ", "For most x, the projection of Ax\nis off the line through x.")
	x := vector{0.5, 0.85, 0}.unit()
	Ax := example.apply(x)
	foot := vector{Ax[0], Ax[1], 0}
	s.line(solid(chart.Blue, 0.7), 0, s.see(x.times(2.1)))
	s.line(dashed(chart.Black), 0, s.see(foot), s.see(Ax))
	s.rightAngle(foot, origin, Ax)
	s.arrow(chart.Blue, 1.6, 0, s.see(x))
	s.arrow(chart.Black, 1.2, 0, s.see(Ax))
	s.dot(chart.Black, s.see(foot), 2)
	s.symbol("x", chart.Blue, s.see(x)-12+4i)
	s.symbol("Ax", chart.Black, s.see(Ax)+10-4i)
	s.symbol("QₖQₖ*Ax", chart.Black, s.see(foot)+27+1i)
	return diagram{"Projection and the Galerkin condition",
		"The subspace is a plane, and A takes a vector out of it. For most x the orthogonal projection of Ax is off the line " +
			"through x. For a Ritz vector u it is θu, and the residual r = Au − θu stands at right angles to the plane.",
		[]*part{s.part, ritzScene("span Qₖ", "For a Ritz vector u it is θu,\nso r = Au − θu ⊥ span Qₖ.")}}
}

func harmonic() diagram {
	s := subspace("Kⱼ", "Harmonic Ritz: r ⊥ AKⱼ.\nAu is the projection of θu.")
	s.testSpace("AKⱼ", harmonicNormal(), 3.3, 24-8i)
	thetaU, Au := s.pair(harmonicNormal(), 11-4i)
	s.rightAngle(Au, origin, thetaU)
	return diagram{"The Galerkin condition and the harmonic one, for the target 0",
		"In both pictures u lies in the plane Kⱼ. The residual r = Au − θu of a Ritz pair is at right angles to that plane. " +
			"That of a harmonic pair is at right angles to the tilted plane AKⱼ, which holds Au, and θu lies further out.",
		[]*part{ritzScene("Kⱼ", "Ritz: r ⊥ Kⱼ.\nθu is the projection of Au."), s.part}}
}

func oblique() diagram {
	normal := obliqueNormal()
	s := subspace("span Vⱼ", "Oblique: r ⊥ span Wⱼ.")
	s.testSpace("span Wⱼ", normal, 2.7, 24+8i)
	thetaU, Au := s.pair(normal, 10-4i)
	foot := Au.plus(-Au.dot(normal), normal)
	s.line(dashed(chart.Vermilion), s.see(thetaU), s.see(foot))
	s.line(solid(chart.Purple, 0.7), 0, s.see(foot))
	s.rightAngle(foot, origin, Au)
	s.dot(chart.Purple, s.see(foot), 1.5)
	return diagram{"Orthogonal and oblique projection",
		"In both pictures u lies in the plane of Vⱼ. In an orthogonal projection the residual r = Au − θu is at right angles " +
			"to that plane. In an oblique one it leans, and its line meets the plane of Wⱼ at right angles.",
		[]*part{ritzScene("span Vⱼ", "Orthogonal: r ⊥ span Vⱼ."), s.part}}
}

// corrected is the matrix for which e₃ is corrected. Its θ is 0, and the rest of it is diagonal.
var corrected = matrix{{6, 0, 0.9}, {0, 1, -0.65}, {0.9, -0.65, 0}}

// tangentStep solves the correction equation for u = e₃, with shift in the place of θ.
func tangentStep(shift float64) vector {
	r := corrected.apply(e3)
	return vector{-r[0] / (corrected[0][0] - shift), -r[1] / (corrected[1][1] - shift), 0}
}

// tangentEigenvector returns the eigenvector e₃ + p of the lowest eigenvalue, which is λ = r*p.
func tangentEigenvector() vector {
	var p vector
	for range 60 {
		p = tangentStep(corrected.apply(e3).dot(p))
	}
	return e3.plus(1, p)
}

func correction() diagram {
	s := scene{&part{}, camera{0.3, 0.35, 80}}
	var dome, equator []complex128
	for i := range 61 {
		sin, cos := math.Sincos(float64(i) * math.Pi / 60)
		dome = append(dome, complex(s.unit*cos, -s.unit*sin))
		equator = append(equator, complex(-s.unit*cos, s.unit*sin*math.Sin(s.elevation)))
	}
	s.polygon(tint(chart.Grey, 0.08), solid(chart.Pale, 0.7), append(dome, equator...)...)
	for i := range equator { // its far half
		equator[i] = -equator[i]
	}
	s.line(dashed(chart.Pale), equator...)
	s.plane(chart.Green, vector{-0.75, -1.15, 1}, e1.times(1.9), e2.times(2.35))
	u, r, x := e3, corrected.apply(e3), tangentEigenvector()
	next := u.plus(1, tangentStep(0))
	s.line(dashed(chart.Grey), 0, s.see(x.times(1.4)))
	s.line(solid(chart.Black, 0.7), 0, s.see(next))
	s.rightAngle(u, origin, next)
	s.arrow(chart.Blue, 1.6, 0, s.see(u))
	s.arrow(chart.Vermilion, 1.6, s.see(u), s.see(u.plus(1, r)))
	s.arrow(chart.Green, 1.6, s.see(u), s.see(next))
	s.dot(chart.Black, 0, 1.5)
	s.dot(chart.Grey, s.see(x), 1.8)
	s.symbol("0", chart.Black, -7+2i)
	s.symbol("u", chart.Blue, 0.42*s.see(u)-7)
	s.symbol("r", chart.Vermilion, s.see(u.plus(0.85, r))-2-8i)
	s.symbol("p", chart.Green, s.see(u)+21-12i)
	s.symbol("u + p", chart.Black, s.see(next)+17-1i)
	s.note("eigenvector", chart.Grey, s.see(x.times(1.4))-6i, text.XCenter)
	s.note("tangent plane", chart.Green, s.see(vector{-0.75, -1.15, 1})-6i, text.XLeft)
	s.note("unit sphere", chart.Grey, 16i, text.XCenter)
	return diagram{"The correction lies in the tangent plane",
		"The vector u ends on the unit sphere. The residual r and the correction p lie in the plane that touches the sphere " +
			"there. The line of the eigenvector crosses that plane much nearer to u + p than to u.", []*part{s.part}}
}

func deflation() diagram {
	const right, up = 40, -40i
	p := &part{}
	p.line(solid(tint(chart.Blue, 0.2), 6), -0.3*up, 2.5*up)
	p.line(solid(tint(chart.Orange, 0.25), 6), -0.3*right, 3.9*right)
	p.line(dashed(chart.Black), 3*right, 3*right+2*up)
	p.line(dashed(chart.Black), 2*up, 3*right+2*up)
	p.line(dashed(chart.Grey), 0, 1.3*(3*right+up))
	p.line(solid(chart.Black, 0.7), 2*up+7, 2*up+7+7i, 2*up+7i)
	p.arrow(chart.Black, 1.2, 0, 3*right+2*up)
	p.arrow(chart.Orange, 1.6, 0, right)
	p.arrow(chart.Blue, 1.6, 0, up)
	p.dot(chart.Blue, 2*up, 2)
	p.dot(chart.Orange, 3*right, 2)
	p.symbol("e₁", chart.Black, right+10i)
	p.symbol("3e₁", chart.Black, 3*right+10i)
	p.symbol("e₂", chart.Blue, up-11)
	p.symbol("2e₂", chart.Blue, 2*up-14)
	p.symbol("Ae₂", chart.Black, 3*right+2*up+12-3i)
	p.note("locked", chart.Black, 3.95*right, text.XLeft)
	p.note("complement", chart.Blue, 2.5*up-6i, text.XCenter)
	p.note("eigenvector", chart.Grey, 1.3*(3*right+up)+6-7i, text.XCenter)
	return diagram{"Deflation: the eigenvalue 2 without its eigenvector",
		"The locked vector e₁ points to the right, and its complement e₂ upwards. The product Ae₂ is 3e₁ + 2e₂, and its " +
			"projection on the complement is 2e₂. The eigenvector for 2 points elsewhere, along (3, 1).", []*part{p}}
}
