package report

// This file finds which work was late, and what that costs.

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/ledger"
	"krylov/internal/classroom/sheet"
	"krylov/internal/classroom/submission"
)

// lateness is that of an attempt. Text is empty for one that counts as on time.
type lateness struct {
	Text string
	// days counts those begun, and by is the time. Each is 0 if it is unknown.
	days  int
	by    time.Duration
	known bool
}

// compare puts first what is known, and then what is best for the student.
func (l lateness) compare(m lateness) int {
	return cmp.Or(compareBools(m.known, l.known), compareBools(l.Text != "", m.Text != ""),
		cmp.Compare(l.days, m.days), cmp.Compare(l.by, m.by))
}

var (
	daysLate = regexp.MustCompile(`(?i)(\d+)[\s\pZ]+(?:day|tag|jour|día|dia|giorn|dag)\pL*(.*\d)?`)
	years    = regexp.MustCompile(`(?i)\d[\s\pZ]+(year|jahr|an|añ|jaar)`)
)

const day = 24 * time.Hour

// lateness goes by the deadline, or by an extension unless that is zero. Without a time, the platform's verdict counts.
func (r rules) lateness(a *ledger.Attempt, timing gradebook.Timing, extension time.Time) lateness {
	handedIn, due := cmp.Or(a.Origin.Time, timing.Time), r.due
	if extension.After(due) {
		due = extension
	}
	switch {
	case a.File == "":
	case !due.IsZero() && !handedIn.IsZero() && !timing.Extended:
		// A deadline of 23:59 lasts through that minute.
		if by := handedIn.Truncate(time.Minute).Sub(due.Truncate(time.Minute)); by > 0 {
			return lateness{duration(by) + " late", int(math.Ceil(float64(by) / float64(day))), by, true}
		}
	case !extension.IsZero() && !timing.Extended && (a.Origin.Late || timing.Late != ""): // The platform may not know of it.
		return lateness{}
	case timing.Judged:
		return lateness{Text: timing.Late, days: daysIn(timing.Late), known: true}
	case a.Origin.Late:
		return lateness{Text: "late", known: true}
	case a.Origin.Platform != submission.Canvas || a.Origin.Quiz:
		return lateness{}
	}
	return lateness{known: true}
}

// daysIn counts the days begun in Moodle's "2 days 3 hours late".
func daysIn(text string) int {
	m := daysLate.FindStringSubmatch(text)
	switch {
	case years.MatchString(text) || !strings.ContainsAny(text, "0123456789"):
		return 0
	case m == nil:
		return 1
	}
	days, _ := strconv.Atoi(m[1]) // the pattern admits only digits
	return days + min(1, len(m[2]))
}

func duration(d time.Duration) string {
	switch {
	case d >= day:
		return fmt.Sprintf("%d d %d h", d/day, d%day/time.Hour)
	case d >= time.Hour:
		return fmt.Sprintf("%d h %d min", d/time.Hour, d%time.Hour/time.Minute)
	}
	return fmt.Sprintf("%d min", d/time.Minute)
}

// penalize gives each late version its penalty, and a row in which that can be changed. The newest comes first.
func (p *Paper) penalize(t *ledger.Term, versions []*version) {
	rule, most := p.Sheet.penalty, p.Sheet.Points()
	exercise := &sheet.Exercise{ID: ledger.LatePenalty, Title: "Late penalty", Points: most}
	var penalties []*Answer
	for _, v := range versions {
		outranked := slices.ContainsFunc(versions, func(other *version) bool { return other.rank() > v.rank() })
		if v.Late.Text == "" || rule.Amount == 0 || outranked {
			continue
		}
		a := &judge.Answer{Exercise: exercise, Text: v.Late.Text, Score: rule.Amount}
		if rule.Percent {
			a.Score *= most / 100
		}
		if rule.Daily {
			a.Score *= float64(max(1, v.Late.days))
		}
		if rule.Daily && v.Late.days == 0 {
			a.Status = judge.ToMark
		}
		a.Score = min(a.Score, most)
		v.Penalty = &Answer{Answer: a, Paper: p, version: v}
		penalties = append(penalties, v.Penalty)
	}
	p.addRows(t, penalties)
}

// isGuess reports whether a penalty is for one day only because nothing tells how many there were.
func (a *Answer) isGuess() bool { return a.Status == judge.ToMark && a.Mark.Points == "" }

// extensions returns the papers' own deadlines. A group has that of the member whom it favours most.
func (c *Class) extensions(s *Sheet) map[*Paper]time.Time {
	dues := map[*Paper]time.Time{}
	for _, e := range c.Term.Schedule.Extensions {
		if e.Sheet != s.Name {
			continue
		}
		var people []gradebook.Person
		if s.roster != nil {
			people = s.roster.People(gradebook.Author{Student: submission.Student{Name: e.Student}}, nil)
		}
		papers := matching(s.Papers, func(p *Paper) bool {
			isMember := slices.ContainsFunc(people, func(q gradebook.Person) bool { return slices.Contains(p.People, q) })
			return isMember || IsCalled(p.Student, e.Student)
		})
		if len(papers) == 0 && people == nil {
			c.remark(s.Name, "%s: the extension for %q fits nobody in the class", s.Name, e.Student)
		}
		for _, p := range papers {
			if e.Due.After(dues[p]) {
				dues[p] = e.Due
			}
		}
	}
	return dues
}

// IsCalled reports whether the instructor may mean a student by that name.
func IsCalled(s submission.Student, name string) bool {
	return strings.EqualFold(name, s.Name) || name == s.String() || name == s.ID && name != ""
}

func (c *Class) remarkOnLateness(s *Sheet) {
	var unknown []string
	for _, p := range s.Papers {
		if !p.Late.known && (s.penalty.Amount > 0 || !s.due.IsZero()) {
			unknown = append(unknown, p.Student.String())
		}
		if p.Timing.Unreadable != "" && !s.due.IsZero() {
			c.remark(s.Name, "%s, %s: the roster's time %q cannot be read, so the deadline was not applied",
				p.Student, s.Name, p.Timing.Unreadable)
		}
		if p.Penalty != nil && p.Origin.Platform == submission.Canvas {
			c.remark(s.Name, "the late penalty is in the scores: a late policy in Canvas would take it off a second time")
		}
	}
	if unknown != nil {
		c.remark(s.Name, "%s: taken to be on time, since nothing tells whether they were "+
			"(that needs a deadline and a time, or Moodle's worksheet): %s",
			s.Name, strings.Join(unknown, ", "))
	}
}
