package check

// What the checks of the whole solvers share. Each round of one, in the files own_*.go, is a different problem.

// In each of these the rules by modulus and by real part want different values.
var (
	onLine  = spectrum{outliers: []complex128{2.401, 2.4, 2.1, -3}}
	inPlane = spectrum{outliers: []complex128{2.7, 2.1 + 1i, 2.1 - 1i, -3}, height: 0.3, coupling: 0.5}
)

// The norms of the matrices that show whether tol is taken as it is given.
const tiny, huge = 1e-5, 1e5

const (
	aboutTiny  = "a matrix of tiny norm"
	aboutHuge  = "a matrix of large norm"
	aboutFar   = "a matrix with an unwanted eigenvalue so far out that it converges at once"
	aboutApart = "eigenvalues so far apart that each correction needs its own θ"
)
