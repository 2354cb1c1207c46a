package report

// This file joins the instructor's marks to the answers.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/ledger"
	"krylov/internal/classroom/sandbox"
)

// Answer is something that can be marked: a proof, the score of a test, or a penalty for lateness.
type Answer struct {
	// Answer is as the judge left it. A penalty's Score is what the rule takes off.
	*judge.Answer
	Paper *Paper
	// Key names its row in marks.csv.
	Key  string
	Mark ledger.Mark
	// Changed says that the mark was given to another answer. Its points count until it is confirmed.
	Changed bool
	// Optional says that no mark could make its version count.
	Optional bool

	version *version
	// replaced is a mark that a spreadsheet has replaced unseen, or blank.
	replaced ledger.Mark
}

// overridden is the status of a coded answer whose score the instructor has set.
const overridden sandbox.Status = "scored by the instructor"

// IsPenalty reports whether its points are taken off.
func (a *Answer) IsPenalty() bool { return a.ID == ledger.LatePenalty }

// IsCode reports whether a test has scored it.
func (a *Answer) IsCode() bool { return !a.Manual && !a.IsPenalty() }

// File returns the file that it is from.
func (a *Answer) File() string { return a.version.File }

// Label tells a row from the student's others for the same exercise, if there are any.
func (a *Answer) Label() string {
	rivals := matching(a.Paper.Rows, func(other *Answer) bool { return other.Exercise == a.Exercise })
	if len(rivals) < 2 {
		return ""
	}
	return strings.TrimSuffix(fmt.Sprintf("version %d, %s", slices.Index(rivals, a)+1, a.version.Late.Text), ", ")
}

// Earned returns the points that count.
func (a *Answer) Earned() float64 {
	if points, err := strconv.ParseFloat(a.Mark.Points, 64); err == nil {
		return points
	}
	return a.Score
}

func (a *Answer) isOpen() bool {
	return a.Changed || a.Mark.Points == "" && a.Status == judge.ToMark
}

// Awaits reports whether it is work left for the marker.
func (a *Answer) Awaits() bool { return a.isOpen() && !a.Optional }

// Standing returns its status after marking.
func (a *Answer) Standing() sandbox.Status {
	switch {
	case a.isOpen():
		return judge.ToMark
	case a.Mark.Points == "":
		return a.Status
	case a.Manual:
		return judge.Marked
	}
	return overridden
}

// Comment returns what the instructor has said of this very answer.
func (a *Answer) Comment() string {
	if a.Changed {
		return ""
	}
	return a.Mark.Comment
}

// digest changes with the answer and, for an override, with the test's verdict.
func (a *Answer) digest() string { return a.textDigest() + a.Digest }

func (a *Answer) textDigest() string {
	if a.IsCode() {
		return "a" + ledger.Digest(a.Text+"\n"+string(a.Status))
	}
	return "a" + ledger.Digest(a.Text)
}

// Version changes with the answer, and with what has been entered for it.
func (a *Answer) Version() string { return "v" + ledger.Digest(a.digest(), a.Mark.Version) }

// lineEnds makes a comment what it will be after a round through marks.csv.
var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// NewMark returns the mark that was typed for the answer as it is now, or why it cannot be given.
func (a *Answer) NewMark(points, comment string) (m ledger.Mark, err error) {
	comment = strings.TrimSpace(lineEnds.Replace(comment))
	m = ledger.Mark{Key: a.Key, Answer: a.digest(), Comment: comment}
	if m.Points, err = gradebook.ParsePoints(points); err != nil {
		return m, err
	}
	if a.IsCode() && m.Points != "" && comment == "" {
		return m, errors.New("an override needs a reason")
	}
	return m, a.CheckMost(m.Points)
}

// CheckMost refuses too many points. Only an override may give extra credit.
func (a *Answer) CheckMost(points string) error {
	if x, _ := strconv.ParseFloat(points, 64); x > a.Points && !a.IsCode() { // no points are 0
		return fmt.Errorf("the mark is %s, but the most is %s", points, number(a.Points))
	}
	return nil
}

func (v *version) rows() []*Answer {
	if v.Penalty == nil {
		return v.Answers
	}
	return append(slices.Clip(v.Answers), v.Penalty)
}

func (p *Paper) row(key string) *Answer {
	return p.Rows[slices.IndexFunc(p.Rows, func(a *Answer) bool { return a.Key == key })]
}

// findMarks makes the paper's rows from the versions that may count. They are in order of
// arrival, so that neither a mark nor a later upload moves an answer to another row.
func (p *Paper) findMarks(t *ledger.Term, open []*version) {
	open = slices.SortedStableFunc(slices.Values(open), func(a, b *version) int { return cmp.Compare(a.arrival, b.arrival) })
	penalties := p.Rows
	p.Rows = nil
	for i := range p.Sheet.Exercises {
		var answers []*Answer
		for _, v := range open {
			answers = append(answers, v.Answers[i])
		}
		p.addRows(t, answers)
	}
	// The last upload's penalty can be waived even if that is what keeps it from counting.
	p.Rows = append(p.Rows, matching(penalties, func(a *Answer) bool {
		isItsPenalty := func(v *version) bool { return v.Penalty != nil && v.Penalty.Key == a.Key }
		return a == penalties[0] || slices.ContainsFunc(open, isItsPenalty)
	})...)
}

// addRows takes the versions' answers to one exercise. Each that differs gets a row, and the first the exercise's own key.
func (p *Paper) addRows(t *ledger.Term, answers []*Answer) {
	var digests []string
	for _, a := range answers {
		digests = append(digests, a.digest())
	}
	for i, a := range answers {
		a.Key = ledger.MarkKey(p.Student, p.Sheet.Name, a.ID)
		if digests[i] != digests[0] {
			a.Key += "-" + ledger.Digest(digests[i])
		}
		a.findMark(t, digests)
		if slices.Index(digests, digests[i]) == i {
			a.Optional, p.Rows = true, append(p.Rows, a)
		}
	}
}

// findMark takes the last mark for this answer or else, as changed, the last in its row, unless that is a rival's.
func (a *Answer) findMark(t *ledger.Term, rivals []string) {
	var found bool
	digest := a.digest()
	if a.Mark, found = t.LastMark(a.Key, func(m ledger.Mark) bool { return m.Answer == digest }); !found {
		a.Mark, _ = t.LastMark(a.Key, func(m ledger.Mark) bool { return m.Key == a.Key && !slices.Contains(rivals, m.Answer) })
		// Format 1 recorded the text alone.
		a.Changed = !a.Mark.IsBlank() && a.Mark.Answer != "" && a.Mark.Answer != a.textDigest()
	}
	history := t.Marks(a.Key)
	if i := slices.Index(history, a.Mark); i > 0 && a.Mark.From != "" {
		if before := history[i-1]; before.Answer == digest && before.Version != a.Mark.From {
			a.replaced = before
		}
	}
}

func (a *Answer) flags() (flags []string) {
	if a.Earned() > a.Points {
		flags = append(flags, fmt.Sprintf("%s: the score %s is above the maximum of %s",
			a.ID, number(a.Earned()), number(a.Points)))
	}
	if !a.replaced.IsBlank() {
		flags = append(flags, fmt.Sprintf("%s: an older copy of marks.csv has replaced the mark %s %q, "+
			"which krylov mark can bring back",
			a.ID, cmp.Or(a.replaced.Points, "–"), a.replaced.Comment))
	}
	return flags
}
