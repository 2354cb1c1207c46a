package solve

import (
	"math"
	"testing"
)

func TestVerdicts(t *testing.T) {
	bound := func(value complex128, err float64) Pair {
		return Pair{Value: value, Error: err, Converged: true, bounded: true}
	}
	estimate := func(value complex128, err float64) Pair {
		return Pair{Value: value, Error: err, Converged: true, leastError: 1e-12}
	}
	for name, c := range map[string]struct {
		pair       Pair
		neighbours []complex128
		want       verdict
		digits     int
	}{
		"accurate":                       {bound(737.094, 1e-4), nil, sound, 6},
		"a few digits":                   {bound(737.094, 0.3), nil, imprecise, 3},
		"a bound that leaves a digit":    {bound(737.094, 30), nil, imprecise, 1},
		"an estimate as large":           {estimate(737.094, 30), nil, untrusted, 0},
		"lost, and not negligible":       {bound(737, 1000), []complex128{28948, 226962}, untrusted, 0},
		"a rigid mode":                   {bound(1e-3, 0.1), []complex128{0.05, 29845}, zero, 0},
		"no neighbour known":             {bound(1e-3, 0.1), nil, untrusted, 0},
		"lost in a rough solve":          {Pair{Value: 500, Error: 1e3, Converged: true, rough: true}, []complex128{1e17}, untrusted, 0},
		"exactly 0":                      {bound(0, 0), nil, zero, 0},
		"tiny, and as good as it gets":   {bound(1.1e-12, 1e-15), []complex128{1}, sound, 3},
		"an estimate over its neighbour": {estimate(3000i, 1e6), []complex128{1e5i, 1e15}, untrusted, 0},
		"no estimate":                    {estimate(2, math.NaN()), nil, unestimated, 12},
		"not converged":                  {Pair{Value: 1e-3, Error: 0.1}, []complex128{29845}, unconverged, 0},
	} {
		v := outcome{pairs: []Pair{c.pair}, neighbours: c.neighbours}.verdicts(1e-10)[0]
		p := v.announce(c.pair)
		if v != c.want || p.Digits != c.digits || p.Zero != (v == zero) || math.IsInf(p.Error, 1) != (p.Digits == 0 && !p.Zero) {
			t.Errorf("%s: verdict %d, %+v", name, v, p)
		}
	}
}

func TestTheErrorOfAZeroCoversTheValue(t *testing.T) {
	if p := zero.announce(Pair{Value: 3, Error: 1}); p.Error != 4 {
		t.Errorf("%+v", p)
	}
}
