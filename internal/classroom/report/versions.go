package report

// This file finds which of a student's attempts counts: the one that is best for them.

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/ledger"
	"krylov/internal/classroom/sandbox"
)

// version is a piece of work, however often it was handed in.
type version struct {
	// Attempt is the one that stands for them all, and latest the last. Late is the best of their times.
	*ledger.Attempt
	latest  *ledger.Attempt
	verdict *ledger.Verdict
	// arrival is its place in the ledger, or that of one which it has replaced.
	arrival int
	Answers []*Answer
	Late    lateness
	// Penalty is nil unless lateness costs something.
	Penalty *Answer
}

func sum(answers []*Answer, points func(*Answer) float64) (total float64) {
	for _, a := range answers {
		total += points(a)
	}
	return total
}

func (v *version) penalty() float64 {
	if v.Penalty == nil {
		return 0
	}
	return v.Penalty.Earned()
}

// Score returns the points so far, with the marks that have been entered and less the penalty.
func (v *version) Score() float64 { return max(0, sum(v.Answers, (*Answer).Earned)-v.penalty()) }

// TakenOff returns the penalty, as far as there were points to take.
func (v *version) TakenOff() float64 { return min(v.penalty(), sum(v.Answers, (*Answer).Earned)) }

// possible is the score if all that awaits a mark gets full points.
func (v *version) possible() float64 {
	return sum(v.Answers, func(a *Answer) float64 {
		if a.isOpen() {
			return max(a.Points, a.Earned())
		}
		return a.Earned()
	}) - v.penalty()
}

// cost is the penalty by the rule.
func (v *version) cost() float64 {
	if v.Penalty == nil {
		return 0
	}
	return v.Penalty.Score
}

// tested is the score before anything is marked.
func (v *version) tested() float64 {
	return sum(v.Answers, func(a *Answer) float64 { return a.Score }) - v.cost()
}

func (v *version) attempted() bool {
	return slices.ContainsFunc(v.Answers, func(a *Answer) bool { return IsAttempted(a.Answer) })
}

// IsAttempted reports whether there is any work in an answer.
func IsAttempted(a *judge.Answer) bool {
	return a.Manual && a.Text+a.Digest != "" || !a.Manual && a.Status != sandbox.NotAttempted
}

// choose settles the paper. Versions that nothing has replaced can all be marked, but only those that may yet count need be.
func (p *Paper) choose(t *ledger.Term, attempts []*ledger.Attempt, extension time.Time) {
	all := p.versions(t, attempts, extension)
	p.returnName = returnName(all)
	slices.SortStableFunc(all, func(a, b *version) int { return compareAge(b, a) })
	p.penalize(t, all)
	slices.SortStableFunc(all, func(a, b *version) int {
		return cmp.Or(cmp.Compare(b.tested(), a.tested()), cmp.Compare(a.cost(), b.cost()),
			compareBools(a.Late.Text != "", b.Late.Text != ""))
	})
	open := p.unreplaced(all)
	p.findMarks(t, open)
	p.version = slices.MaxFunc(open, func(a, b *version) int { return cmp.Compare(a.Score(), b.Score()) })
	for _, v := range open {
		if p.mayCount(v) {
			for _, a := range v.rows() {
				p.row(a.Key).Optional = false
			}
		}
	}
	p.annotate(all, open)
}

// mayCount reports whether marks could make a version the best. With equal tests, either may be the one that was meant.
func (p *Paper) mayCount(v *version) bool {
	return v == p.version || v.possible() > p.Score() || v.possible() == p.Score() && v.tested() == p.tested()
}

// rank puts first the versions with work, and then those with a notebook.
func (v *version) rank() int {
	switch {
	case v.File == "":
		return 0
	case !v.attempted():
		return 1
	}
	return 2
}

// unreplaced takes versions in order of their tests. One replaces another if it does as well, is
// newer and is no worse for being late, or if its rank is higher.
func (p *Paper) unreplaced(all []*version) (open []*version) {
	best := slices.MaxFunc(all, func(a, b *version) int { return a.rank() - b.rank() }).rank()
	all = matching(all, func(v *version) bool { return v.rank() == best })
	for _, v := range all {
		replaces := func(better *version) bool {
			return compareAge(better, v) > 0 && better.cost() <= v.cost() && (better.Late.Text == "" || v.Late.Text != "")
		}
		if i := slices.IndexFunc(open, replaces); i >= 0 {
			open[i].arrival = min(open[i].arrival, v.arrival)
		} else {
			open = append(open, v)
		}
	}
	for _, v := range open {
		v.fillBlanks(all)
	}
	return open
}

// fillBlanks takes a proof that the version lacks from another that costs no more.
func (v *version) fillBlanks(others []*version) {
	for i, own := range v.Answers {
		for _, other := range others {
			theirs := other.Answers[i]
			fills := own.Manual && own.Status == sandbox.NotAttempted && theirs.Status != sandbox.NotAttempted
			if fills && other.cost() <= v.cost() {
				*own = *theirs
			}
		}
	}
}

// annotate says what became of the other versions.
func (p *Paper) annotate(all, open []*version) {
	p.Notes, p.Flags = slices.Clone(p.verdict.Notes), slices.Clone(p.verdict.Flags)
	p.Doubt = cmp.Or(p.Attempt.Doubt, p.verdict.Doubt)
	if p.File != "" && p.verdict.Tests != p.Sheet.Tests {
		p.Doubt = "the master has changed since this was graded: grade it again from " + p.Source
	}
	if p.Penalty != nil && p.Penalty.isGuess() {
		p.Doubt = "the download says that it was late, but not by how much: enter the penalty with krylov mark"
	}
	for _, a := range p.Rows {
		p.Flags = append(p.Flags, a.flags()...)
	}
	for _, v := range all {
		if v != p.version && v.attempted() {
			p.tellOf(v, slices.Contains(open, v))
		}
	}
}

func (p *Paper) tellOf(v *version, isOpen bool) {
	name := v.File
	if name == p.File {
		name = "another upload of " + name
	}
	for i, a := range v.Answers {
		if !a.Manual || a.Status == sandbox.NotAttempted || a.digest() == p.Answers[i].digest() {
			continue
		}
		if isOpen {
			p.Flags = append(p.Flags, fmt.Sprintf("%s has another answer to %s, which is shown for marking too", name, a.ID))
		} else {
			p.Flags = append(p.Flags, fmt.Sprintf("%s has another answer to %s, which has been replaced", name, a.ID))
		}
	}
	switch {
	case isOpen && v.possible() > p.Score():
		p.Notes = append(p.Notes, name+" is the same sheet, and does not count unless it scores higher once it is marked")
	case !isOpen && v.tested() == p.tested():
		p.Notes = append(p.Notes, name+" is the same sheet and is older, so it does not count")
	default:
		p.Notes = append(p.Notes, name+" is the same sheet and scores no higher, so it does not count")
	}
}
