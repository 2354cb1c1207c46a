package lecture_test

import (
	"fmt"

	"krylov/lecture"
	"krylov/lecture/gallery"
)

func ExampleLanczos() {
	A := gallery.Laplacian1D(5)
	l := lecture.NewLanczos(A, lecture.UnitVector(5, 0), lecture.Full)
	l.Run(3)
	fmt.Println(l.T())
	// Output:
	// 2  1  0
	// 1  2  1
	// 0  1  2
}

func ExampleConverge() {
	A := gallery.Laplacian2D(20, 21)
	l := lecture.NewLanczos(A, lecture.RandomVector(A.Dim(), 1), lecture.Full)
	pairs, err := lecture.Converge(l, lecture.SmallestReal, 2, 1e-8, 200)
	fmt.Printf("%.6f %v\n", pairs.Values().Real(), err)
	// Output: [0.042695 0.103352] <nil>
}
