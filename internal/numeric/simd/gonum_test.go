package simd

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/gonum"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

var reference gonum.Implementation

// onEveryPath runs a check for each length up to 40. Its numbers are small integers, so that every sum is exact.
func onEveryPath(check func(n int, draw func(int) []complex128)) {
	random := rand.New(rand.NewPCG(3, 4))
	draw := func(n int) []complex128 {
		z := make([]complex128, n)
		for i := range z {
			z[i] = complex(float64(random.IntN(19)-9), float64(random.IntN(19)-9))
		}
		return z
	}
	defer func(v, w bool) { vector, wide = v, w }(vector, wide)
	for _, path := range [][2]bool{{vector, wide}, {vector, false}, {false, false}} {
		vector, wide = path[0], path[1]
		for n := 1; n <= 40; n++ {
			check(n, draw)
		}
	}
}

func realParts(z []complex128) (x []float64) {
	for _, c := range z {
		x = append(x, real(c))
	}
	return x
}

func TestRealRotationsAgreeWithGonum(t *testing.T) {
	onEveryPath(func(n int, draw func(int) []complex128) {
		got := realParts(draw(3 * n))
		want := slices.Clone(got)
		Rotate(got[:n], got[n:], 2, -3)
		reference.Drot(n, want, 1, want[n:], 1, 2, -3)
		RotateRows(got[1:], 3, n, 5, 7)
		reference.Drot(n, want[1:], 3, want[2:], 3, 5, 7)
		if !slices.Equal(got, want) {
			t.Fatalf("vector %v: got %v, want %v", vector, got, want)
		}
	})
}

func TestComplexRotationsAgreeWithGonum(t *testing.T) {
	rotate := func(n int, x, y []complex128, stride int, c float64, s complex128) {
		old := slices.Clone(x)
		reference.Zdscal(n, c, x, stride)
		reference.Zaxpy(n, s, y, stride, x, stride)
		reference.Zdscal(n, c, y, stride)
		reference.Zaxpy(n, -cmplx.Conj(s), old, stride, y, stride)
	}
	onEveryPath(func(n int, draw func(int) []complex128) {
		got := draw(3 * n)
		want := slices.Clone(got)
		RotateComplex(got[:n], got[n:], 2, 3-4i)
		rotate(n, want, want[n:], 1, 2, 3-4i)
		RotateComplexRows(got[1:], 3, n, 5, -6+7i)
		rotate(n, want[1:], want[2:], 3, 5, -6+7i)
		if !slices.Equal(got, want) {
			t.Fatalf("vector %v: got %v, want %v", vector, got, want)
		}
	})
}

func TestComplexColumnsAgreeWithGonum(t *testing.T) {
	onEveryPath(func(n int, draw func(int) []complex128) {
		k, stride := 1+n%9, n+3
		a, x, c := draw(k*stride), draw(n), draw(k)
		sums, y := slices.Clone(c), slices.Clone(x)
		AddComplexDots(sums, a, stride, x)
		AddComplexColumns(y, a, stride, c)
		for j := range k {
			sums[j] -= reference.Zdotc(n, a[j*stride:], 1, x, 1)
		}
		reference.Zgemv(blas.Trans, k, n, 1, a, stride, c, 1, 1, x, 1)
		if !slices.Equal(sums, c) || !slices.Equal(y, x) {
			t.Fatalf("vector %v, %d rows, %d columns", vector, n, k)
		}
	})
}

func TestMultiplesAndMaximaAgreeWithGonum(t *testing.T) {
	onEveryPath(func(n int, draw func(int) []complex128) {
		x, got := realParts(draw(n)), realParts(draw(n+1))
		want := slices.Clone(got)
		AddMultiple(got, -3, x)
		reference.Daxpy(n, -3, x, 1, want, 1)
		size := math.Abs(x[reference.Idamax(n, x, 1)])
		if !slices.Equal(got, want) || Largest(slices.Insert(x, n/2, math.NaN())) != size {
			t.Fatalf("vector %v, length %d", vector, n)
		}
	})
}

func TestRealColumnsAndSquaresAgreeWithGonum(t *testing.T) {
	onEveryPath(func(length int, draw func(int) []complex128) {
		n, k := 3*length, 1+length%9
		a, x, c := realParts(draw(k*n)), realParts(draw(n)), realParts(draw(k))
		sums, y := slices.Clone(c), slices.Clone(x)
		AddDots(sums, a, n, x)
		AddColumns(y, a, n, c)
		squares := Squares(x) - reference.Ddot(n, x, 1, x, 1)
		reference.Dgemv(blas.NoTrans, k, n, -1, a, n, x, 1, 1, sums, 1)
		reference.Dgemv(blas.Trans, k, n, 1, a, n, c, 1, 1, x, 1)
		if !slices.Equal(sums, c) || !slices.Equal(y, x) || squares != 0 {
			t.Fatalf("vector %v, wide %v, %d rows, %d columns", vector, wide, n, k)
		}
	})
}

// The step must be an orthogonal similarity that keeps the Hessenberg form, and has the given first column.
func TestADoubleSweepIsFrancissStep(t *testing.T) {
	onEveryPath(func(size int, draw func(int) []complex128) {
		n, lo, hi := size+4, size%3, size+3-size%2
		h, identity := mat.NewDense(n, n, realParts(draw(n*n))), mat.NewDense(n, n, nil)
		for i := range n {
			identity.Set(i, i, 1)
			if clear(h.RawRowView(i)[:max(0, i-1)]); i > 0 && (i == lo || i == hi+1) {
				h.Set(i, i-1, 0)
			}
		}
		got, block, q := mat.DenseCopyOf(h), mat.DenseCopyOf(h), mat.DenseCopyOf(identity)
		DoubleSweep(got.RawMatrix().Data, q.RawMatrix().Data, n, lo, hi, 2, -3, 6)
		DoubleSweep(block.RawMatrix().Data, nil, n, lo, hi, 2, -3, 6)
		var want, gram mat.Dense
		want.Product(q, h, q.T())
		gram.Mul(q, q.T())
		hessenberg := true
		for i := 2; i < n; i++ {
			hessenberg = hessenberg && Largest(got.RawRowView(i)[:i-1]) == 0
		}
		if !hessenberg || !mat.EqualApprox(got, &want, 1e-12) || !mat.EqualApprox(&gram, identity, 1e-14) ||
			!floats.EqualApprox(q.RawRowView(lo)[lo:lo+3], []float64{-2.0 / 7, 3.0 / 7, -6.0 / 7}, 1e-15) ||
			!mat.Equal(got.Slice(lo, hi+1, lo, hi+1), block.Slice(lo, hi+1, lo, hi+1)) {
			t.Fatalf("vector %v, rows %d to %d of %d", vector, lo, hi, n)
		}
	})
}
