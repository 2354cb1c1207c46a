package sparse

import (
	"math/rand/v2"
	"slices"
	"testing"

	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/simd"
)

func TestTheQuickenedProductHasTheSameBits(t *testing.T) {
	for seed, n := range []int{91, 256, 257, 263, 1000, 2049, 20_011} {
		r := rand.New(rand.NewPCG(uint64(seed), 2))
		var b Builder
		for i := range n {
			for _, offset := range []int{-37, -1, 0, 2, 90} {
				if r.IntN(10) > 0 && i/20 != 6 { // some entries are missing, and some rows
					b.Add(i, (i+offset+n)%n, complex(r.NormFloat64(), 0))
				}
			}
			if i%50 == 0 {
				b.Add(i, r.IntN(n), 1)
			}
		}
		checkQuickened(t, b.Build(n))
	}
}

func TestAScatteredPatternIsQuickenedToo(t *testing.T) {
	for seed, n := range []int{513, 1002, 2051, 20_012} {
		r := rand.New(rand.NewPCG(uint64(seed), 3))
		var b Builder
		for i := range n {
			for range r.IntN(8) + 90*(r.IntN(200)/199) { // some rows are empty, and a few are long
				b.Add(i, r.IntN(n), complex(r.NormFloat64(), 0))
			}
		}
		checkQuickened(t, b.Build(n))
	}
}

func checkQuickened(t *testing.T, a *CSR) {
	t.Helper()
	quick := a.Product().Prepare()
	var got, want dense.Vec
	for k := range 12 {
		x := dense.Random(a.N, k)
		quick.Apply(&got, x)
		if a.Apply(&want, x); !slices.Equal(got.R, want.R) {
			t.Fatalf("order %d: product %d differs", a.N, k)
		}
	}
	if simd.HasStripes() && quick.quick == nil {
		t.Errorf("order %d: no quicker form was used", a.N)
	}
}
