package lecture

import (
	"html"
	"math"
	"strconv"
	"strings"

	"krylov/internal/render/show"
)

// Solution is what Eigs found.
type Solution struct {
	Pairs
	// Converged says for each pair whether its residual meets the tolerance.
	Converged []bool
	// Products counts the products with A and A*, and the solves with A − σI.
	Products int
	// Method names what ran. It is "dense", for the QR algorithm, if the subspace
	// would have been about the whole space, or if the defaults did not converge
	// on a matrix of order 1000 or less. It is "triangular" if A is, in some order.
	Method string
	// Errors estimates each value's distance from an eigenvalue: by the residual
	// and the gap if A is Hermitian, and by the left eigenvector if not. It is +Inf
	// for a value that cannot be trusted, and NaN if there is no estimate. It allows
	// for the rounding of the entries.
	Errors []float64
	// Warnings says in words what cannot be believed, and what to do about it.
	Warnings []string

	shown []shown
}

// shown is what the driver's verdict lets a table show of a value.
type shown struct {
	value  complex128
	digits int
	zero   bool
}

// Text returns value i, to at most that many digits and only to those that hold, and its error. The value is 0 only
// if it is negligible beside its neighbours in the spectrum, and has a question mark if no digit is sure.
func (s *Solution) Text(i, digits int) (value, estimate string) {
	z, err := s.Pairs[i].Value, math.NaN()
	if i < len(s.Errors) {
		err = s.Errors[i]
	}
	if i < len(s.shown) && s.shown[i].value == z { // unless the caller has changed the pairs
		digits = min(digits, s.shown[i].digits)
		if s.shown[i].zero {
			z, digits = 0, 1
		}
	}
	if value, estimate = show.Estimate(z, 0, err, digits); digits == 0 {
		value = show.Complex(z, 2) + "?"
	}
	return value, estimate
}

// String returns a table of the values, to the digits that can be believed, and then the warnings.
func (s *Solution) String() string {
	return strings.Join(append([]string{s.table().String()}, s.Warnings...), "\nWarning: ")
}

// HTML returns the same for a notebook.
func (s *Solution) HTML() string {
	text := s.table().HTML()
	for _, warning := range s.Warnings {
		text += "\n<p><b>Warning:</b> " + html.EscapeString(warning) + "</p>"
	}
	return text
}

func (s *Solution) table() show.Table {
	t := show.Table{Head: []string{"index", "value", "residual", "error", "converged"}}
	for i, p := range s.Pairs {
		converged := "NO"
		if i < len(s.Converged) && s.Converged[i] {
			converged = "yes"
		}
		value, estimate := s.Text(i, 10)
		t.Rows = append(t.Rows, []string{strconv.Itoa(i), value, show.Real(p.Residual, 3), estimate, converged})
	}
	return t
}
