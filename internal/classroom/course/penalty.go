package course

import (
	"fmt"
	"regexp"
	"strconv"
)

// Penalty is what lateness costs: points, or a percentage of the sheet's, once or for each day begun.
type Penalty struct {
	Amount         float64
	Percent, Daily bool
}

var penaltyText = regexp.MustCompile(`^(\d+(?:\.\d+)?)\pZ*(%?)\pZ*(/\pZ*day)?$`)

// ParsePenalty reads 2, 10% or 10%/day.
func ParsePenalty(text string) (*Penalty, error) {
	m := penaltyText.FindStringSubmatch(text)
	if m != nil {
		if amount, _ := strconv.ParseFloat(m[1], 64); amount <= 100 { // the pattern admits only numbers
			return &Penalty{amount, m[2] != "", m[3] != ""}, nil
		}
	}
	return nil, fmt.Errorf("%q is no penalty: give points or a percentage up to 100, such as 2, 10%% or 10%%/day", text)
}
