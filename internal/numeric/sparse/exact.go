package sparse

import (
	"math"

	"krylov/internal/numeric/dense"
)

// ApplyExactly is Apply in twice the precision, so that each entry of y is rounded once however much cancels in it.
func (a *CSR) ApplyExactly(y *dense.Vec, x dense.Vec) {
	y.Reshape(a.N, a.Val.IsReal() && x.IsReal())
	for i := range a.N {
		var re, im compensated
		if y.IsReal() {
			for k := a.Ptr[i]; k < a.Ptr[i+1]; k++ {
				re = re.plus(a.Val.R[k], x.R[a.Col[k]])
			}
		} else {
			for k := a.Ptr[i]; k < a.Ptr[i+1]; k++ {
				v, z := a.Val.At(k), x.At(int(a.Col[k]))
				re = re.plus(real(v), real(z)).plus(-imag(v), imag(z))
				im = im.plus(real(v), imag(z)).plus(imag(v), real(z))
			}
		}
		y.Set(i, complex(re.sum+re.lost, im.sum+im.lost))
	}
}

// compensated is a sum, with what rounding has taken from it.
type compensated struct{ sum, lost float64 }

// plus adds the product a b.
func (c compensated) plus(a, b float64) compensated {
	product := float64(a * b) // the conversion keeps it from being fused with the sum
	sum := c.sum + product
	added := sum - c.sum
	return compensated{sum, c.lost + (c.sum - (sum - added)) + (product - added) + math.FMA(a, b, -product)}
}

// Rounding returns a function that estimates how much the rounding of the entries has changed u*a u.
//
// Entries with the same mantissa were rounded alike, so their errors cancel wherever they do themselves: in a uniform
// mesh that is nearly everywhere. The errors of different mantissas count as independent.
func (a *CSR) Rounding() func(u dense.Vec) float64 {
	classes, class := map[float64]int32{}, make([]int32, 0, len(a.Col))
	for e := range a.All {
		mantissa, _ := math.Frexp(dense.Abs(e.Value))
		if e.Row == e.Col && a.swallows(e.Row) {
			mantissa = -mantissa
		}
		if _, ok := classes[mantissa]; !ok {
			classes[mantissa] = int32(len(classes))
		}
		class = append(class, classes[mantissa])
	}
	return func(u dense.Vec) float64 {
		parts, conjugate, k := dense.NewVec(len(classes)), u.Conj(), 0
		for e := range a.All {
			parts.R[class[k]] += real(conjugate.At(e.Row) * e.Value * u.At(e.Col))
			k++
		}
		worst := 0.0
		for _, part := range parts.R {
			worst += math.Abs(part)
		}
		return dense.Eps * min(worst, 3*parts.Norm())
	}
}

// swallows reports whether diagonal entry i, as a penalty may, has lost terms as large as others in its row.
func (a *CSR) swallows(i int) bool {
	lastDigit := 4 * dense.Eps * dense.Abs(a.At(i, i))
	for k := a.Ptr[i]; k < a.Ptr[i+1]; k++ {
		if size := dense.Abs(a.Val.At(k)); 0 < size && size < lastDigit {
			return true
		}
	}
	return false
}
