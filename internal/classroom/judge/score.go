package judge

// This file turns the end of a check into points, and keeps what its hidden part shows from the student.

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"krylov/internal/classroom/sandbox"
)

// scored is how a check ended, and its points.
type scored = Shown

func (s scored) earns() bool { return s.Status == sandbox.Passed || s.Status == Partly }

func (s scored) beats(other scored) bool {
	return s.Score > other.Score || s.Status == sandbox.Passed && other.Status != sandbox.Passed
}

func (s scored) ties(other scored) bool { return !s.beats(other) && !other.beats(s) }

// number reads the value in which a check has ended.
func number(value string) (n float64, isNumber bool) {
	n, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	return n, !errors.Is(err, strconv.ErrSyntax)
}

// score follows nbgrader: a check that does not fail gives the number in which it ends, or else all its points.
// But a number that is out of range gives none, where nbgrader gives all or stops.
func (t *test) score(o sandbox.Outcome) scored {
	s := scored{Result: o.Result}
	switch n, isNumber := number(o.Value); {
	case o.Status != sandbox.Passed:
	case !isNumber && t.needsNumber:
		s.Status = sandbox.Failed
		s.Message = "the check does not end in a number: keep the answer's parameters and results as given"
	case !isNumber || t.ignoresNumber || math.Abs(n-t.Points) < 1e-9:
		s.Score = t.Points
	case 0 < n && n < t.Points:
		s.Status, s.Message, s.Score = Partly, o.Report, n
	case n == 0:
		s.Status, s.Message = sandbox.Failed, cmp.Or(o.Report, "the check gives 0 points")
	default:
		s.Status, s.Message = sandbox.Failed, fmt.Sprintf("the check ends in %g, where it may give 0 to %g points", n, t.Points)
	}
	return s
}

const failsHidden = "the answer passes the check on the sheet, but not on other inputs: does it hold in general?"

// reveal returns what a student may see of the verdict of a whole test. An answer could print
// the hidden inputs, so only the points are kept. The rest is from the visible part, run afresh.
func (b *bench) reveal(t *test, w *work, whole verdict) verdict {
	whole.Output = ""
	if best := t.best; whole.Status == sandbox.Passed {
		whole.shown = &best
		return whole
	}
	if blank := whole.scored; whole.Status == sandbox.NotAttempted && b.isBlank(t, whole.answer) {
		whole.shown = &blank
		return whole
	}
	v := b.judgeCopy(t.visible, w)
	shown := v.scored
	isBest := shown.ties(t.best) && (shown.earns() || shown.Message == t.best.Message)
	if isBest {
		shown = t.best // as for an answer that passes all
	}
	switch {
	case v.Status == Forbidden:
	case whole.Status == Forbidden:
		v = whole
	case whole.Status == Partly:
		v.Status, v.Score, v.answer = Partly, whole.Score, whole.answer
		if isBest {
			v.Message = failsHidden
		}
		if v.Score != shown.Score {
			v.note("the check on the sheet gives %.6g points, but with the hidden tests it gives %.6g", shown.Score, v.Score)
		}
	case v.earns() && whole.Status == sandbox.TimedOut:
		v.scored = whole.scored
	case v.earns():
		v.Status, v.Message, v.Score = sandbox.FailedHidden, failsHidden, 0
		sign := "a tick"
		if shown.Status == Partly {
			sign = "some points"
		}
		v.note("the notebook shows %s, but the answer fails a hidden test", sign)
	}
	v.shown = &shown
	return v
}
