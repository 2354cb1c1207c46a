package check

import (
	"testing"

	kit "krylov/internal/test/testkit"
	"krylov/lecture"
	"krylov/lecture/gallery"
)

func TestTheSpyCountsProducts(t *testing.T) {
	A, b := counted(gallery.Laplacian1D(5), 2), lecture.Ones(5)
	kit.Small(t, "‖A²b‖ − √10", A.Apply(A.Apply(b)).Norm()-lecture.NewVector(2, -1, 0, -1, 2).Norm(), 1e-14)
	kit.Panics(t, func() { A.Apply(b) }, "more products than the 2 allowed")
}

// calledByLibrary knows the library by private names, so this fails if they change.
func TestTheSpyKnowsEveryMethodOfTheLibrary(t *testing.T) {
	const n = 600 // too large for Eigs to solve densely
	b, restart := lecture.RandomVector(n, 1), lecture.Restart{Keep: 2, Size: 6}
	for name, use := range map[string]func(operator){
		"Power":           func(A operator) { lecture.NewPower(A, b).Run(2) },
		"Lanczos":         func(A operator) { lecture.NewLanczos(A, b, 0).Run(2) },
		"Arnoldi":         func(A operator) { lecture.NewArnoldi(A, b).Run(2) },
		"BiLanczos":       func(A operator) { lecture.NewBiLanczos(A, b, b, 0).Run(2) },
		"Filtered":        func(A operator) { lecture.NewFiltered(A, b, lecture.Chebyshev{Degree: 2, From: 0, To: 3}).Run(2) },
		"ExplicitRestart": func(A operator) { lecture.NewExplicitRestart(A, b, restart).Run(2) },
		"IRA":             func(A operator) { lecture.NewIRA(A, b, restart).Run(2) },
		"IRHA":            func(A operator) { lecture.NewIRHA(A, b, restart, 1).Run(2) },
		"JacobiDavidson":  func(A operator) { lecture.NewJacobiDavidson(A, b, 2, lecture.Search{}).Run(2) },
		"Eigs":            func(A operator) { _, err := lecture.Eigs(A, 2, lecture.Options{}); kit.Must(t, err) },
	} {
		t.Run(name, func(t *testing.T) {
			A := (&spy{budget: unlimited}).watchBothSides(gallery.Laplacian1D(n)).(watched).operator
			kit.Panics(t, func() { use(A) }, borrowed)
		})
	}
	A := counted(gallery.Laplacian1D(n), unlimited)
	kit.Small(t, "the error of Product, which an answer may use", lecture.Product(A, lecture.Columns(b)).Col(0).Sub(A.Apply(b)).Norm(), 0)
}
