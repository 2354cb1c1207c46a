package diagram

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"golang.org/x/image/font/sfnt"

	kit "krylov/internal/test/testkit"
	"krylov/lecture"
)

func (x vector) exact() *lecture.Vector { return lecture.NewVector(x[:]...) }
func (A matrix) exact() *lecture.Matrix {
	return lecture.NewMatrix([][]float64{A[0][:], A[1][:], A[2][:]})
}

func parallel(x, y *lecture.Vector) bool {
	x, y = x.Unit(), y.Unit()
	return y.AddScaled(-x.Dot(y), x).Norm() < 1e-12
}

func TestTheThreeProjectionsAreTheLibrarys(t *testing.T) {
	A := example.exact()
	arnoldi := lecture.NewArnoldi(A, e1.exact()).Run(2)
	twoSided := lecture.NewBiLanczos(A, e1.exact(), leftStart.exact(), lecture.Plain).Run(2)
	for name, c := range map[string]struct {
		normal vector
		pairs  lecture.Pairs
		test   *lecture.Matrix
	}{
		"Galerkin": {e3, arnoldi.Ritz(), arnoldi.Q()},
		"harmonic": {harmonicNormal(), arnoldi.Harmonic(0), A.Mul(arnoldi.Q())},
		"oblique":  {obliqueNormal(), twoSided.Ritz(), twoSided.W()},
	} {
		theta, u := extract(c.normal)
		want := c.pairs.Best(lecture.LargestReal, 1)[0]
		if cmplx.Abs(want.Value-complex(theta, 0)) > 1e-12 || !parallel(u.exact(), want.Vector()) {
			t.Errorf("%s: drew %v and %v, want %v and %v", name, theta, u, want.Value, want.Vector())
		}
		if r := example.apply(u).plus(-theta, u); c.test.ApplyAdjoint(r.exact()).Norm() > 1e-12 {
			t.Errorf("%s: the residual %v is not orthogonal to the test space", name, r)
		}
	}
}

func TestTheCorrectionIsJacobiDavidsons(t *testing.T) {
	A, p, x := corrected.exact(), tangentStep(0), tangentEigenvector()
	jd := lecture.NewJacobiDavidson(A, e3.exact(), lecture.Exact, lecture.Search{})
	if want := jd.Correction(); want.Sub(p.exact()).Norm() > 1e-12 {
		t.Errorf("drew p = %v, want %v", p, want)
	}
	if want := A.Eigen().Best(lecture.SmallestReal, 1)[0].Vector(); !parallel(x.exact(), want) {
		t.Errorf("drew the eigenvector %v, want %v", x, want)
	}
	if before, after := x.plus(-1, e3), x.plus(-1, e3).plus(-1, p); after.exact().Norm() > before.exact().Norm()/2 {
		t.Errorf("the correction only takes the error from %v to %v", before, after)
	}
}

func hasPattern(t *testing.T, name string, M *lecture.Matrix, drawn pattern) {
	t.Helper()
	for i := range M.Rows() {
		for j := range M.Cols() {
			if drawn(i, j) != (cmplx.Abs(M.At(i, j)) > 1e-10) {
				t.Errorf("%s: the entry %d, %d is %v, but is drawn as nonzero: %v", name, i, j, M.At(i, j), drawn(i, j))
			}
		}
	}
}

func TestPatternsOfArnoldiAndItsRestart(t *testing.T) {
	A, b := lecture.RandomComplexMatrix(11, 11, 1), lecture.Ones(11)
	hasPattern(t, "T", lecture.NewLanczos(A.Add(A.Adjoint()), b, lecture.Plain).Run(5).T(), tridiagonal)
	arnoldi := lecture.NewArnoldi(A, b).Run(size)
	hasPattern(t, "H̃", arnoldi.HTilde(), hessenberg)
	shifts := []complex128{0.5, -1, 2}
	for p := 1; p <= size-keep; p++ {
		hasPattern(t, "V", lecture.NewQRSteps(arnoldi.H(), shifts[:p]...).Finish().V(), filled(p))
	}
	steps := lecture.NewQRSteps(arnoldi.H(), shifts...).Finish()
	Q := arnoldi.Q().Mul(steps.V())
	hasPattern(t, "H⁺", steps.H(), hessenberg)
	hasPattern(t, "the last term", A.Mul(Q).Sub(Q.Mul(steps.H())), func(_, j int) bool { return j >= keep-1 })

	chase := lecture.NewQRSteps(arnoldi.H().Slice(0, 6, 0, 6), 0.5)
	for rotations := range 6 {
		hasPattern(t, "the chase", chase.H(), chased(rotations))
		chase.Rotate()
	}
}

// schurBasis returns a unitary matrix whose first k columns are Schur vectors of B.
func schurBasis(B *lecture.Matrix, k int) *lecture.Matrix {
	Y := lecture.RandomComplexMatrix(B.Dim(), B.Dim(), 2)
	for i, pair := range B.Eigen()[:k] {
		Y.SetCol(i, pair.Vector())
	}
	Z, _ := Y.QR()
	return Z
}

func TestPatternsOfLockingAndKrylovSchur(t *testing.T) {
	A := lecture.RandomComplexMatrix(11, 11, 1)
	for k := 2; k <= 3; k++ {
		Z := schurBasis(A, k)
		hasPattern(t, "locked", Z.Adjoint().Mul(A).Mul(Z), locked(k))
	}
	arnoldi := lecture.NewArnoldi(A, lecture.Ones(11)).Run(size)
	small := func(Q *lecture.Matrix) *lecture.Matrix {
		return Q.Adjoint().Mul(A).Mul(Q.Slice(0, 11, 0, Q.Cols()-1))
	}
	Q, next := arnoldi.Q().Mul(schurBasis(arnoldi.H(), size)), arnoldi.F().Unit()
	hasPattern(t, "selected", small(Q.Append(next)), restarted(size))
	Q = Q.Slice(0, 11, 0, keep).Append(next)
	hasPattern(t, "shrunk", small(Q), restarted(keep))
	for Q.Cols() <= size {
		f := A.Apply(Q.Col(Q.Cols() - 1))
		Q = Q.Append(f.Sub(Q.Apply(Q.ApplyAdjoint(f))).Unit())
	}
	hasPattern(t, "grown again", small(Q), restarted(keep))
}

func TestPatternsOfGolubKahan(t *testing.T) {
	A, b := lecture.RandomMatrix(12, 8, 1), lecture.Ones(8)
	V := lecture.NewArnoldi(A.Adjoint().Mul(A), b).Run(4).Q()
	U := lecture.NewArnoldi(A.Mul(A.Adjoint()), A.Apply(b)).Run(4).Q()
	B := U.Adjoint().Mul(A).Mul(V)
	hasPattern(t, "B", B, bidiagonal)
	hasPattern(t, "the first residual", A.Mul(V).Sub(U.Mul(B)), func(_, _ int) bool { return false })
	hasPattern(t, "the second", A.Adjoint().Mul(U).Sub(V.Mul(B.Adjoint())), func(_, j int) bool { return j == 3 })
}

func TestLabelsAreLegibleAndApartAtEveryWidth(t *testing.T) {
	face, err := sfnt.Parse(dejavusans.TTF)
	kit.Must(t, err)
	for _, entry := range catalogue {
		d := entry.make()
		for room := 228.0; room <= 522; room += 6 { // from a phone to a notebook
			page, height := d.layout(room)
			if b := page.bounds(); math.Max(-b.left, b.right) > room/2+0.01 || b.top < 0 || b.bottom > height {
				t.Errorf("%s at %v: %v is outside the height %v or the width", entry.name, room, b, height)
			}
			labels := slices.DeleteFunc(page.labels, func(l label) bool { return l.words == "" })
			for i, l := range labels {
				if l.size < 7.4 {
					t.Errorf("%s at %v: %q has the size %.1f", entry.name, room, l.words, l.size)
				}
				for _, r := range l.words {
					if glyph, _ := face.GlyphIndex(nil, r); glyph == 0 {
						t.Errorf("%s: the font has no %q", entry.name, r)
					}
				}
				from, to := l.corners()
				for _, other := range labels[:i] {
					a, b := other.corners()
					if real(from) < real(b) && real(a) < real(to) && imag(from) < imag(b) && imag(a) < imag(to) {
						t.Errorf("%s at %v: %q meets %q", entry.name, room, l.words, other.words)
					}
				}
			}
		}
	}
}
