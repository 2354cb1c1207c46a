//go:build linux

package e2e

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math"
	"path/filepath"
	"testing"

	kit "krylov/internal/test/testkit"
	"krylov/internal/test/testkit/structure"
	"krylov/lecture"
)

var (
	firstModel = flag.Int("model", 0, "the seed of the first assembled model")
	models     = flag.Int("models", 120, "the number of assembled models")
)

// eigsh writes the lowest values of each model, or none if it fails.
const eigsh = `
import json, sys, numpy, scipy.io, scipy.sparse.linalg
found = []
for i, k in enumerate(sys.argv[1:]):
    K, M = (scipy.io.mmread(f"{name}{i}.mtx").tocsc() for name in "KM")
    start = numpy.random.default_rng(i).standard_normal(K.shape[0])
    try:
        values = scipy.sparse.linalg.eigsh(K, int(k), M, sigma=0, v0=start, maxiter=300, return_eigenvectors=False)
    except RuntimeError:
        values = []
    found.append(sorted(x for x in values if numpy.isfinite(x)))
json.dump(found, open("values.json", "w"))
`

// hasSixDigits reports whether the values are the wanted ones. Rigid modes have no digits.
func hasSixDigits(values []float64, c structure.Case, truth structure.Truth) bool {
	for i := c.Rigid; i < len(values); i++ {
		if !truth.Within(i, values[i], 5e-7*math.Abs(values[i])) {
			return false
		}
	}
	return len(values) == c.Wanted
}

// printsFiveDigits returns an error unless the default solve does, rightly and with no warning.
func printsFiveDigits(c structure.Case, truth structure.Truth) error {
	s, err := c.Eigs(c.Wanted, lecture.Options{Which: "SM"})
	if err != nil {
		return err
	}
	for i := range s.Pairs {
		if len(s.Warnings) > 0 || i >= c.Rigid && !(s.Errors[i] <= 5e-6*math.Abs(real(s.Pairs[i].Value))) {
			return errors.New(s.String())
		}
	}
	return truth.Check(s, c.Rigid)
}

// Six digits are well determined if they survive a change of the entries in their last place.
func TestFiveDigitsWhereSciPyGetsSix(t *testing.T) {
	t.Parallel()
	u, arguments := newUser(t), []string{"-c", eigsh}
	for i := range *models {
		c := structure.Draw(*firstModel + i)
		kit.Must(t, c.K.Sparse(c.N).Save(filepath.Join(u.home, fmt.Sprint("K", i, ".mtx"))))
		kit.Must(t, c.M.Sparse(c.N).Save(filepath.Join(u.home, fmt.Sprint("M", i, ".mtx"))))
		arguments = append(arguments, fmt.Sprint(c.Wanted))
	}
	u.run("", tool(t, "python"), arguments...)
	var found [][]float64
	kit.Must(t, json.Unmarshal([]byte(kit.Read(t, filepath.Join(u.home, "values.json"))), &found))
	fair, met := 0, 0
	for i, values := range found {
		c := structure.Draw(*firstModel + i)
		truth := c.Truth()
		if !hasSixDigits(values, c, truth) || !hasSixDigits(values, c, truth.Shaken(1)) {
			continue
		}
		fair++
		if err := printsFiveDigits(c, truth); err != nil {
			t.Logf("%s:\n%v", c.Name, err)
		} else {
			met++
		}
	}
	t.Logf("SciPy gets six well-determined digits of %d models in %d, and we print five of %d of those", fair, *models, met)
	if fair < *models/2 || 100*met < 95*fair {
		t.Error("that is too few")
	}
}
