package solve

import (
	"math"
	"math/cmplx"
	"slices"
)

// verdict is the one decision on a value. Its digits, its reported error and the warnings all follow from it.
type verdict int

const (
	sound       verdict = iota // its error is about what was asked for
	zero                       // it cannot be told from 0, and is negligible beside its neighbours
	imprecise                  // only a few digits hold
	untrusted                  // perhaps none does
	unestimated                // nothing is known but its residual
	unconverged
)

const (
	soundError      = 1e-6  // relative, unless the tolerance is loose
	firstOrderError = 1e-3  // the largest relative error at which an estimate that is no bound can be believed
	oneDigit        = 0.05  // the largest relative error that leaves a digit
	negligible      = 1e-4  // the largest ratio of a zero, error included, to its neighbour
	mereRounding    = 1e-12 // an error this small beside the gap to the next eigenvalue is all that one can ask
)

// verdicts decides on each pair of an outcome.
func (o outcome) verdicts(tol float64) []verdict {
	zerosAreNegligible := o.zerosAreNegligible()
	verdicts := make([]verdict, len(o.pairs))
	for i, p := range o.pairs {
		switch size := cmplx.Abs(p.Value); {
		case !p.Converged:
			verdicts[i] = unconverged
		case p.mayBeZero() && zerosAreNegligible:
			verdicts[i] = zero
		case math.IsNaN(p.Error):
			verdicts[i] = unestimated
		case p.Error <= min(max(soundError, 1000*tol), oneDigit)*size:
			verdicts[i] = sound
		case p.Error > oneDigit*size, p.Error > firstOrderError*size && !p.bounded:
			verdicts[i] = untrusted
		case p.Error <= mereRounding*o.gap(p.Value, p.Error):
			verdicts[i] = sound
		default:
			verdicts[i] = imprecise
		}
	}
	return verdicts
}

// zerosAreNegligible decides for all the values that cannot be told from 0 at once, since they are neighbours of each
// other. An error that is no bound may be far too large, so it does not count in telling which values are their copies.
func (o outcome) zerosAreNegligible() bool {
	var radius, copies float64
	for _, p := range o.pairs {
		if size, err := cmplx.Abs(p.Value), p.uncertainty(); p.Converged && p.mayBeZero() {
			if p.rough { // it may cover a whole group of small eigenvalues
				return false
			}
			radius = max(radius, size+err)
			if !p.bounded {
				err = min(err, 100*p.leastError)
			}
			copies = max(copies, size+err)
		}
	}
	return radius <= negligible*o.gap(0, copies)
}

// doubted reports whether a converged value earns a warning for its error.
func (o outcome) doubted(tol float64) bool {
	return slices.ContainsFunc(o.verdicts(tol), func(v verdict) bool { return v == imprecise || v == untrusted })
}

// gap returns the distance from a point to the nearest known eigenvalue that is clearly outside a circle about it.
// It is 0 if none is known.
func (o outcome) gap(center complex128, radius float64) (nearest float64) {
	for _, z := range slices.Concat(valuesOf(o.pairs), o.neighbours) {
		if distance := cmplx.Abs(z - center); distance > 10*radius && (distance < nearest || nearest == 0) {
			nearest = distance
		}
	}
	return nearest
}

// uncertainty is the error or, if there is no estimate, the least error to expect.
func (p Pair) uncertainty() float64 {
	if math.IsNaN(p.Error) {
		return p.leastError
	}
	return p.Error
}

// mayBeZero reports whether the error is finite, and leaves the value no digit.
func (p Pair) mayBeZero() bool {
	return oneDigit*cmplx.Abs(p.Value) <= p.uncertainty() && !math.IsInf(p.uncertainty(), 1)
}

// announce gives a pair the error and the digits that its verdict allows.
func (v verdict) announce(p Pair) Pair {
	switch {
	case v == zero:
		p.Zero, p.Error = true, p.Error+cmplx.Abs(p.Value)
	case v == untrusted, p.mayBeZero() && p.Error > 0:
		p.Error = math.Inf(1)
	case !p.mayBeZero():
		p.Digits = digits(p.Value, p.uncertainty())
	}
	return p
}

// digits counts the significant digits of z down to the last whose unit is at least twice the error.
func digits(z complex128, err float64) int {
	first := math.Floor(math.Log10(max(math.Abs(real(z)), math.Abs(imag(z)))))
	return int(max(0, min(17, first+1-math.Ceil(math.Log10(2*err)))))
}
