package solve

import (
	"sync"

	"krylov/internal/numeric/balance"
	"krylov/internal/numeric/dense"
	"krylov/internal/numeric/sparse"
)

// original is K as the caller gave it. A change of units rounds its entries, and that alone can cost a fine mesh most
// of its digits.
type original struct {
	apply    Product                   // exactly
	rounding func(u dense.Vec) float64 // how much that of the entries has changed u*Ku
}

func newOriginal(k *sparse.CSR) original {
	rounding := sync.OnceValue(k.Rounding)
	return original{k.ApplyExactly, func(u dense.Vec) float64 { return rounding()(u) }}
}

// congruent returns D K D, whose entries it never forms.
func (o original) congruent(d balance.Scaling) original {
	return original{
		apply: func(y *dense.Vec, x dense.Vec) {
			o.apply(y, d.Times(x))
			*y = d.Times(*y)
		},
		rounding: func(u dense.Vec) float64 { return o.rounding(d.Times(u)) },
	}
}
