package report

// This file finds the attempts that may count, groups a student's into versions, and tells which of two is the newer.

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/ledger"
	"krylov/internal/classroom/submission"
)

// eligible leaves out what came along with another sheet, if any of its authors has handed in this one by itself.
// They may have had another number then, or another group.
func (c *Class) eligible(s *Sheet, attempts []*ledger.Attempt) []*ledger.Attempt {
	own := matching(attempts, func(a *ledger.Attempt) bool { return !a.CameAlong })
	along := matching(attempts, func(a *ledger.Attempt) bool { return a.CameAlong })
	if len(along) == 0 {
		return own
	}
	taken, seen := map[string]*ledger.Attempt{}, map[string]bool{}
	for _, a := range own {
		seen[a.NotebookDigest()] = true
		for _, alias := range s.aliases(a) {
			if a.File != "" {
				taken[alias] = a
			}
		}
	}
	slices.SortStableFunc(along, func(a, b *ledger.Attempt) int { return cmp.Compare(a.Student.Key(), b.Student.Key()) })
	for _, a := range along {
		aliases := s.aliases(a)
		i := slices.IndexFunc(aliases, func(alias string) bool {
			other := taken[alias]
			return other != nil && (!other.CameAlong || other.Student != a.Student)
		})
		switch {
		case i < 0:
			own = append(own, a)
			for _, alias := range aliases {
				taken[alias] = a
			}
		case !seen[a.Notebook] && c.hasOtherAnswers(a, taken[aliases[i]]):
			c.remark(c.scopeOf(a), "%s, %s: %s has other answers, but came with another sheet: to count it, grade it with --sheet %[2]s",
				a.Student, s.Name, a.File)
		}
		seen[a.Notebook] = true
	}
	return own
}

// aliases returns all by which the author of an attempt is known.
func (s *Sheet) aliases(a *ledger.Attempt) []string {
	aliases, author := []string{"student " + a.Student.Key()}, a.Author()
	if author.Platform == submission.Moodle {
		aliases = append(aliases, "name "+a.Student.Name)
	}
	if s.roster != nil {
		for _, person := range s.roster.People(author, nil) {
			aliases = append(aliases, person.Key)
		}
	}
	return aliases
}

func (c *Class) hasOtherAnswers(a, b *ledger.Attempt) bool {
	return !maps.EqualFunc(c.Term.Verdicts[a.Subject()].Answers, c.Term.Verdicts[b.Subject()].Answers,
		func(x, y judge.Answer) bool { return x.Text == y.Text })
}

// scopeOf is that of a remark on what came along. It is printed in the run that brought it.
func (c *Class) scopeOf(a *ledger.Attempt) string {
	if c.isFromLastRun(a) {
		return ""
	}
	return a.Sheet
}

// isMisdated reports whether an attempt has the time of another upload under the same name, and
// also one of its own. It was then graded with a worksheet that was out of date.
func isMisdated(a *ledger.Attempt, all []*ledger.Attempt) bool {
	isShared := func(a *ledger.Attempt) bool {
		return slices.ContainsFunc(all, func(b *ledger.Attempt) bool {
			return b.File == a.File && b.Notebook != a.Notebook && b.Timing.Time.Equal(a.Timing.Time) && b.Timing.Late == a.Timing.Late
		})
	}
	return a.Timing.Judged && isShared(a) && slices.ContainsFunc(all, func(b *ledger.Attempt) bool {
		return b.Notebook == a.Notebook && b.Timing.Judged && !isShared(b)
	})
}

// versions groups the attempts by their content, in an order that depends on nothing else.
func (p *Paper) versions(t *ledger.Term, attempts []*ledger.Attempt, extension time.Time) (all []*version) {
	arrived := attempts
	attempts = matching(arrived, func(a *ledger.Attempt) bool { return !isMisdated(a, arrived) })
	slices.SortStableFunc(attempts, func(a, b *ledger.Attempt) int {
		return cmp.Or(cmp.Compare(a.Format, b.Format), cmp.Compare(a.Doubt, b.Doubt),
			a.Origin.Compare(b.Origin), cmp.Compare(a.File, b.File), cmp.Compare(a.Notebook, b.Notebook),
			a.Modified.Compare(b.Modified))
	})
	for _, a := range attempts {
		late := p.Sheet.lateness(a, a.Timing, extension)
		i := slices.IndexFunc(all, func(v *version) bool { return v.isWorkOf(a, t) })
		if i < 0 {
			i, all = len(all), append(all, p.newVersion(t, a, late))
		}
		v := all[i]
		v.arrival = min(v.arrival, slices.Index(arrived, a))
		if late.compare(v.Late) < 0 {
			v.Late = late
		}
		if a.Origin.Compare(v.latest.Origin) > 0 {
			v.latest = a
		}
	}
	if len(all) == 1 && !all[0].Late.known && p.Sheet.hasOwnRoster {
		timing := p.Sheet.roster.TimingIn(p.author(), p.Sheet.authors, p.Sheet.zone)
		all[0].Late = p.Sheet.lateness(all[0].Attempt, timing, extension)
	}
	return all
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}

func (p *Paper) newVersion(t *ledger.Term, a *ledger.Attempt, late lateness) *version {
	v := &version{Attempt: a, latest: a, verdict: t.Verdicts[a.Subject()], Late: late, arrival: math.MaxInt}
	if v.verdict == nil {
		v.verdict = &ledger.Verdict{Tests: p.Sheet.Tests, Notes: []string{"no notebook of this sheet could be found"}}
	}
	for _, answer := range a.Answers(p.Sheet.Sheet.Sheet, v.verdict) {
		v.Answers = append(v.Answers, &Answer{Answer: answer, Paper: p, version: v})
	}
	return v
}

// isWorkOf knows that format 2 kept a notebook's digest, and format 1 only its name. There the
// name must do if the old verdict is of no use any more.
func (v *version) isWorkOf(a *ledger.Attempt, t *ledger.Term) bool {
	digest := a.NotebookDigest()
	switch old := t.Verdicts[a.Subject()]; {
	case a.Format == 0:
		return v.Notebook == a.Notebook && v.EnclosuresDigest() == a.EnclosuresDigest()
	case digest != "":
		return v.Notebook == digest
	default:
		return v.File == a.File && (old.Tests != v.verdict.Tests || old.Doubt != "")
	}
}

// compareAge is negative if a is known to be the older, and 0 if nothing is known.
func compareAge(a, b *version) int {
	if order := a.latest.Origin.Compare(b.latest.Origin); order != 0 {
		return order
	}
	if !a.Timing.Time.IsZero() && !b.Timing.Time.IsZero() && !a.Timing.Time.Equal(b.Timing.Time) {
		return a.Timing.Time.Compare(b.Timing.Time)
	}
	if order := a.Late.compare(b.Late); order != 0 && a.Late.known && b.Late.known {
		return order
	}
	// Files that were downloaded, cloned or unpacked together get much the same time.
	if a.Source == b.Source && a.File != b.File && a.Modified.Sub(b.Modified).Abs() < time.Minute {
		return 0
	}
	return a.Modified.Compare(b.Modified)
}
