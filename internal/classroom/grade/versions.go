package grade

// This file chooses among a student's files of one sheet.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"krylov/internal/classroom/judge"
)

// keepBest orders the papers, and keeps one for each student and sheet: that with
// the highest score from the tests, and of those the newest.
func (c *Class) keepBest() {
	slices.SortStableFunc(c.Papers, func(a, b *Paper) int {
		return cmp.Or(byStudentAndSheet(a, b), cmp.Compare(b.Score(), a.Score()), preferred(a, b), b.count(judge.ToMark)-a.count(judge.ToMark), cmp.Compare(a.File, b.File))
	})
	var kept []*Paper
	for _, p := range c.Papers {
		if n := len(kept); n > 0 && byStudentAndSheet(kept[n-1], p) == 0 {
			kept[n-1].absorb(p)
		} else {
			kept = append(kept, p)
		}
	}
	c.Papers = kept
}

// preferred puts the newer paper first, unless it is the same file handed in again, and perhaps late.
func preferred(a, b *Paper) int {
	if a.Digest == b.Digest {
		return compareAge(a, b)
	}
	return compareAge(b, a)
}

// compareAge is negative if a is known to be the older, and 0 if nothing is known.
func compareAge(a, b *Paper) int {
	if order := a.Origin.Compare(b.Origin); order != 0 {
		return order
	}
	// Files that were downloaded, cloned or unpacked together get much the same time.
	if a.modified.Year() < 2000 || b.modified.Year() < 2000 || a.modified.Sub(b.modified).Abs() < time.Minute {
		return 0
	}
	return a.modified.Compare(b.modified)
}

// absorb notes a version that does not count. Its written answers go to the
// marker too, unless they are known to have been replaced.
func (p *Paper) absorb(other *Paper) {
	if !other.attempted() && p.attempted() && strings.Contains(other.File, "exercises/") {
		return // the blank sheet, as it was handed out
	}
	older := compareAge(other, p) < 0
	reason := "scores no higher"
	if older && other.Score() == p.Score() {
		reason = "is older"
	}
	p.Notes = append(p.Notes, fmt.Sprintf("%s is the same sheet and %s, so it does not count", other.File, reason))
	for i, a := range p.Answers {
		theirs := other.Answers[i]
		switch {
		case !a.Manual || theirs.Text == "" || strings.Contains(a.Text, theirs.Text) && (theirs.Digest == "" || theirs.Digest == a.Digest):
		case older && a.Text != "":
			p.Flags = append(p.Flags, fmt.Sprintf("the older %s has another answer to %s", other.File, a.ID))
		default:
			a.addVersion(theirs, other.File)
			p.Flags = append(p.Flags, fmt.Sprintf("%s has another answer to %s, which is shown for marking too", other.File, a.ID))
		}
	}
}

func (a *Answer) addVersion(other *Answer, file string) {
	heading := "[From another file, " + file + ":]"
	a.Text, a.Status = strings.TrimSpace(a.Text+"\n\n"+heading+"\n\n"+other.Text), judge.ToMark
	a.Digest += other.Digest
	for _, c := range other.Cells {
		if c.Stray = "another file of this sheet"; other.includes(c) {
			a.Cells = append(a.Cells, c)
		}
	}
}
