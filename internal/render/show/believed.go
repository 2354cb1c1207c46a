package show

import (
	"math"
)

// Estimate formats an approximate eigenvalue and its error. The value has at most
// the given significant digits, and none that the error could change. An infinite
// error marks a value that cannot be trusted. For NaN the residual stands in, as
// the least error to expect.
func Estimate(z complex128, residual, err float64, digits int) (value, verdict string) {
	switch {
	case math.IsInf(err, 0):
		return Complex(z, 2) + "?", "untrusted"
	case math.IsNaN(err):
		return believed(z, residual, digits), "unknown"
	}
	return believed(z, err, digits), Real(err, 2)
}

// believed rounds each part on its own, since the smaller one has fewer digits that hold.
func believed(z complex128, err float64, digits int) string {
	round := func(x float64) float64 {
		if !(err > math.Abs(x)*math.Pow10(-digits)/2) {
			return x
		}
		place := math.Pow10(int(math.Ceil(math.Log10(2 * err))))
		return math.Round(x/place) * place
	}
	return Complex(complex(round(real(z)), round(imag(z))), digits)
}
