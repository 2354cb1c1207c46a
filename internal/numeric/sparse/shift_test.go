package sparse

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPlusAddsEntryByEntry(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := 1; n < 30; n++ {
		c := complex(float64(n%3-1), float64(n%2))
		var a, b, sum Builder
		for range 2 * n {
			i, j, v := random.IntN(n), random.IntN(n), complex(float64(random.IntN(3)-1), 0)
			if random.IntN(2) == 0 {
				a.Add(i, j, v)
			} else {
				b.Add(i, j, v)
				v *= c
			}
			sum.Add(i, j, v)
		}
		got, want := a.Build(n).Plus(c, b.Build(n)), sum.Build(n)
		if !slices.Equal(slices.Collect(got.All), slices.Collect(want.All)) || got.Val.IsReal() != want.Val.IsReal() {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestPlusOfOnePatternDropsWhatCancels(t *testing.T) {
	var a, b Builder
	for i := range 3 {
		a.Add(i, 2-i, complex(float64(i+1), 0))
		b.Add(i, 2-i, 1)
	}
	for c, want := range map[complex128][]Entry{
		2:  {{0, 2, 3}, {1, 1, 4}, {2, 0, 5}},
		1i: {{0, 2, 1 + 1i}, {1, 1, 2 + 1i}, {2, 0, 3 + 1i}},
		-2: {{0, 2, -1}, {2, 0, 1}},
	} {
		first := a.Build(3)
		if got := slices.Collect(first.Plus(c, b.Build(3)).All); !slices.Equal(got, want) || first.At(0, 2) != 1 {
			t.Errorf("with %v: got %v, want %v", c, got, want)
		}
	}
}
