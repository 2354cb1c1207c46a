package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"

	"krylov/lecture"
)

func printJSON(w io.Writer, s *lecture.Solution, unfinished error, seconds float64) error {
	values, estimates := make([][2]float64, len(s.Pairs)), make([]*float64, len(s.Pairs))
	for i, p := range s.Pairs {
		if values[i] = [2]float64{real(p.Value) + 0, imag(p.Value) + 0}; s.Errors[i] < math.Inf(1) {
			estimates[i] = &s.Errors[i]
		}
	}
	return json.NewEncoder(w).Encode(struct {
		Values    [][2]float64 `json:"values"`
		Residuals []float64    `json:"residuals"`
		Errors    []*float64   `json:"errors"`
		Warnings  []string     `json:"warnings"`
		Converged bool         `json:"converged"`
		Matvecs   int          `json:"matvecs"`
		Seconds   float64      `json:"seconds"`
		Method    string       `json:"method"`
	}{values, s.Residuals(), estimates, append([]string{}, s.Warnings...), unfinished == nil, s.Products, seconds, s.Method})
}

// printTable leaves out the warning that the solve is unfinished: that is the command's error.
func printTable(w io.Writer, s *lecture.Solution, unfinished error, seconds float64) error {
	var text strings.Builder
	fmt.Fprintf(&text, "%5s  %46s  %8s  %9s\n", "", "eigenvalue", "residual", "error")
	for i, p := range s.Pairs {
		value, estimate := s.Text(i, 14)
		fmt.Fprintf(&text, "%5d  %46s  %8.1e  %9s%s\n", i+1, value, p.Residual, estimate, map[bool]string{false: "  not converged"}[s.Converged[i]])
	}
	fmt.Fprintf(&text, "%s: %d products, %.2g s\n", s.Method, s.Products, seconds)
	for _, warning := range s.Warnings {
		if unfinished == nil || warning != unfinished.Error() {
			fmt.Fprintf(&text, "Warning: %s\n", warning)
		}
	}
	_, err := io.WriteString(w, text.String())
	return err
}
