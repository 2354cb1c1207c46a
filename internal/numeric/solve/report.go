package solve

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"krylov/internal/numeric/dense"
)

// Result is lecture.Solution.
type Result struct {
	Pairs    []Pair
	Warnings []string
	Products int
	Method   string
}

var errRounding = errors.New("rounding errors keep the residuals above the tolerance")

// report sums up the outcome of a whole solve.
func (j *job) report(out outcome) (*Result, error) {
	if out.pairs == nil {
		return nil, out.err
	}
	j.problem.normalize(out.pairs)
	result, verdicts := &Result{Products: j.budget.products, Method: j.methodName(out.by)}, out.verdicts(j.Tol)
	for i, v := range verdicts {
		p, shared := v.announce(out.pairs[i]), out.pairs[i].Vector
		p.Vector = func() dense.Vec { return shared().Clone() }
		result.Pairs = append(result.Pairs, p)
	}
	by := cmp.Or(out.by, j)
	var err error
	switch {
	case out.converged():
	case out.err == nil || errors.Is(out.err, errRounding):
		err = fmt.Errorf("%w: %w %.3g; %s", ErrNotConverged, errRounding, j.Tol, by.roundingAdvice())
	default:
		err = fmt.Errorf("%w: %w; try %s", ErrNotConverged, out.err, by.advice(out.pairs[0].Value))
	}
	if err != nil {
		result.Warnings = append(result.Warnings, err.Error())
	}
	result.Warnings = append(result.Warnings, by.doubts(out.pairs, verdicts)...)
	for _, note := range slices.Concat(j.notes, by.notes) {
		if !slices.Contains(result.Warnings, note) {
			result.Warnings = append(result.Warnings, note)
		}
	}
	return result, err
}

// methodName names what the job by did, which is nil if the diagonal was enough.
func (j *job) methodName(by *job) string {
	if by == nil {
		return map[bool]string{true: "dense", false: "triangular"}[j.Method == "dense"]
	}
	name := by.Method
	if name == "ira" && by.problem.Hermitian && (j.problem.Hermitian || j.Mass != nil) {
		name = "lanczos"
	}
	if by.inverse != nil && (by.Method == "ira" || by.Method == "explicit") {
		return "shift-invert " + name
	}
	return name
}

var doubtWords = map[verdict]string{
	untrusted: "These values cannot be trusted, and may have no correct digit",
	imprecise: "Only a few digits of these values hold",
}

// doubts returns a warning for the values that cannot be trusted, and one for those with few digits.
func (j *job) doubts(pairs []Pair, verdicts []verdict) (warnings []string) {
	cause := "The problem is far from normal or nearly defective, so that changes in the last digits of its entries move these eigenvalues that far, whatever the residual. " +
		"Seek a formulation that is nearer to normal, such as one in an orthonormal basis."
	if p := j.problem; p.Hermitian || p.pencil != nil && p.pencil.hermitian {
		cause = "Large entries cancel, so that rounding errors in their last digits can move these eigenvalues that far. " +
			"Use a coarser mesh or smaller penalties, or eliminate the constraints."
		if j.inverse == nil {
			cause += " A shift near the wanted eigenvalues may help."
		}
	}
	if j.Tol > 1e-8 {
		cause += " A smaller tolerance may help."
	}
	for _, level := range []verdict{untrusted, imprecise} {
		var values []string
		for i, p := range pairs {
			if verdicts[i] == level {
				values = append(values, roughly(p.Value))
			}
		}
		if len(values) > 4 {
			values = append(values[:3], fmt.Sprintf("and %d more", len(values)-3))
		}
		if values != nil {
			warnings = append(warnings, fmt.Sprintf("%s: %s. %s", doubtWords[level], strings.Join(values, ", "), cause))
		}
	}
	return warnings
}

func (j *job) roundingAdvice() string {
	switch {
	case !j.problem.uneven() || j.Tol < 1e-14:
		return "allow a larger one"
	case j.nearTarget():
		return "the rows differ greatly in size, so use smaller penalties, or rescale or remove the largest rows"
	}
	return "the rows differ greatly in size, so try a shift near the wanted eigenvalues, or rescale or remove the largest rows"
}

func (j *job) advice(best complex128) string {
	advice := fmt.Sprintf("a subspace larger than %d, or more products", j.Size)
	if !j.nearTarget() {
		advice = fmt.Sprintf("a shift near the wanted eigenvalues (the best value so far is %s), %s", roughly(best), advice)
	}
	if j.Method != "ira" && j.asked.Method != "" && !strings.EqualFold(j.asked.Method, "auto") {
		advice = "the default method, " + advice
	}
	return advice
}

// roughly writes z to four digits, in the form that the flag --sigma takes.
func roughly(z complex128) string {
	switch noise := 1e-14 * cmplx.Abs(z); {
	case math.Abs(imag(z)) <= noise:
		return fmt.Sprintf("%.4g", real(z)+0)
	case math.Abs(real(z)) <= noise:
		return fmt.Sprintf("%.4gi", imag(z))
	}
	return fmt.Sprintf("%.4g%+.4gi", real(z), imag(z))
}
