package report

// This file follows each person through the term.

import (
	"cmp"
	"slices"
	"strings"

	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/submission"
)

// findPeople goes by the roster, and else by the name: Moodle's numbers are new for
// each assignment. Two papers that would have the same person keep their own.
func (s *Sheet) findPeople() {
	claims := map[string]int{}
	for _, p := range s.Papers {
		if s.roster != nil {
			p.People = s.roster.People(p.author(), s.authors)
		}
		if p.People == nil && p.Origin.Platform == submission.Moodle {
			p.People = []gradebook.Person{{Key: "name " + p.Student.Name, Name: p.Student.Name}}
		}
		for _, person := range p.People {
			claims[person.Key]++
		}
	}
	for _, p := range s.Papers {
		isShared := func(person gradebook.Person) bool { return claims[person.Key] > 1 }
		if p.People == nil || slices.ContainsFunc(p.People, isShared) {
			p.People = []gradebook.Person{{Key: "student " + p.Student.Key(), Name: p.Student.String()}}
		}
	}
}

// Name returns the roster's name for the author, or else their own.
func (p *Paper) Name() string {
	if len(p.People) == 1 {
		return p.People[0].Name
	}
	return p.Student.String()
}

// record is a person's term.
type record struct {
	gradebook.Person
	// Papers has one for each sheet, which is nil if they handed in nothing.
	Papers []*Paper
	// As holds the names under which they handed in.
	As    []string
	Total float64
}

// records includes those in the roster who have handed in nothing.
func (c *Class) records() (all []*record) {
	byKey := map[string]*record{}
	find := func(person gradebook.Person) *record {
		if byKey[person.Key] == nil {
			byKey[person.Key] = &record{Person: person, Papers: make([]*Paper, len(c.Sheets))}
			all = append(all, byKey[person.Key])
		}
		return byKey[person.Key]
	}
	for i, s := range c.Sheets {
		if s.roster != nil && (i == 0 || s.roster != c.Sheets[i-1].roster) {
			for _, person := range s.roster.Everyone() {
				find(person)
			}
		}
		for _, p := range s.Papers {
			for _, person := range p.People {
				r := find(person)
				r.Papers[i], r.As, r.Total = p, distinct(append(r.As, p.Student.Name)), r.Total+p.Score()
			}
		}
	}
	slices.SortStableFunc(all, func(a, b *record) int { return cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) })
	return all
}

// Points returns the most that the term can earn so far.
func (c *Class) Points() (most float64) {
	for _, s := range c.Sheets {
		most += s.Points()
	}
	return most
}

// Title returns the sheet's name, after that of its column if it has one.
func (s *Sheet) Title() string {
	if s.column == "" || s.column == s.Name {
		return s.Name
	}
	return s.column + ": " + s.Name
}
