package report

// This file groups a student's attempts into versions, and tells which of two is the newer.

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"krylov/internal/classroom/ledger"
)

// versions groups the attempts by their content, in an order that depends on nothing else.
func (p *Paper) versions(t *ledger.Term, attempts []*ledger.Attempt, extension time.Time) (all []*version) {
	attempts = slices.Clone(attempts)
	slices.SortStableFunc(attempts, func(a, b *ledger.Attempt) int {
		return cmp.Or(cmp.Compare(a.Format, b.Format), compareBools(a.CameAlong, b.CameAlong), cmp.Compare(a.Doubt, b.Doubt),
			a.Origin.Compare(b.Origin), cmp.Compare(a.File, b.File), cmp.Compare(a.Notebook, b.Notebook),
			a.Modified.Compare(b.Modified))
	})
	for _, a := range attempts {
		late := p.Sheet.lateness(a, a.Timing, extension)
		i := slices.IndexFunc(all, func(v *version) bool { return v.isWorkOf(a, t) })
		if i < 0 {
			all = append(all, p.newVersion(t, a, late))
			continue
		}
		v := all[i]
		if late.compare(v.Late) < 0 && (v.CameAlong || !a.CameAlong) {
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
	v := &version{Attempt: a, latest: a, verdict: t.Verdicts[a.Subject()], Late: late}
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
	digest, _, _ := strings.Cut(a.Notebook, "/")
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
