// Package report works out from a ledger which attempts count and what they have
// earned, and makes the tables and pages that say so. It stores nothing.
package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/ledger"
	"krylov/internal/classroom/submission"
)

// Class is the state of a term. It never changes.
type Class struct {
	Term   *ledger.Term
	Sheets []*Sheet
	// Papers is in order of student and sheet.
	Papers []*Paper

	rows map[string]*Answer
	// rosters holds the filled exports, by the names of their files.
	rosters map[string][]byte
	remarks []remark
}

// Sheet is a master, with its rules and the class's work on it.
type Sheet struct {
	*ledger.Sheet
	rules
	Papers []*Paper
	// roster may be nil. It tells who the authors are.
	roster  *gradebook.Roster
	authors []gradebook.Author
	// macros holds the master's text cells that define some.
	macros []string
	files  ledger.Files
}

// Paper is one student's work on one sheet, by the version that counts.
type Paper struct {
	*version
	Student submission.Student
	Sheet   *Sheet
	// Rows holds all that can be marked, also in other versions.
	Rows []*Answer
	// Notes are for the student too, and Flags for the instructor alone.
	Notes, Flags []string
	// Doubt is why the score is kept out of the roster, if it is.
	Doubt string
	// People are the student or the members of the group, by the roster if it has them.
	People []gradebook.Person

	// returnName is the name under which the platform takes feedback, if it does.
	returnName string
}

// New fails if a roster cannot be filled.
func New(t *ledger.Term) (*Class, error) {
	c := &Class{Term: t, rows: map[string]*Answer{}}
	attempts := map[string][]*ledger.Attempt{}
	for _, a := range t.Attempts() {
		attempts[a.Sheet] = append(attempts[a.Sheet], a)
	}
	exports := newExports(t)
	for _, name := range slices.Sorted(maps.Keys(attempts)) {
		s := &Sheet{Sheet: t.Sheets[name], rules: c.rulesFor(name), files: t.Files, macros: masterMacros(t.Sheets[name].Sheet)}
		if err := exports.choose(s); err != nil {
			return nil, err
		}
		c.add(s, attempts[name])
	}
	slices.SortStableFunc(c.Papers, byStudent)
	for _, p := range c.Papers {
		for _, a := range p.Rows {
			c.rows[a.Key] = a
		}
		c.remarkOn(p)
	}
	return c, c.fillRosters()
}

func (c *Class) add(s *Sheet, attempts []*ledger.Attempt) {
	byKey := map[string][]*ledger.Attempt{}
	for _, a := range c.eligible(s, attempts) {
		byKey[a.Student.Key()] = append(byKey[a.Student.Key()], a)
	}
	for _, attempts := range byKey {
		last := attempts[len(attempts)-1] // Blind marking has ended by then, if ever.
		s.Papers = append(s.Papers, &Paper{Student: last.Student, Sheet: s, version: &version{Attempt: last}})
	}
	slices.SortFunc(s.Papers, byStudent)
	for _, p := range s.Papers {
		s.authors = append(s.authors, p.author())
	}
	s.findPeople()
	extensions := c.extensions(s)
	for _, p := range s.Papers {
		p.choose(c.Term, byKey[p.Student.Key()], extensions[p])
	}
	c.remarkOnLateness(s)
	c.Sheets, c.Papers = append(c.Sheets, s), append(c.Papers, s.Papers...)
}

func byStudent(a, b *Paper) int {
	return cmp.Or(cmp.Compare(a.Student.Name, b.Student.Name), cmp.Compare(a.Student.ID, b.Student.ID))
}

func (p *Paper) author() gradebook.Author {
	return gradebook.Author{Student: p.Student, Platform: p.Origin.Platform}
}

// Row returns what has that key in marks.csv, or nil.
func (c *Class) Row(key string) *Answer { return c.rows[key] }

// Unmarked returns the number of rows that await a mark.
func (c *Class) Unmarked() (n int) {
	for _, p := range c.Papers {
		n += p.Unmarked()
	}
	return n
}

// Unmarked returns the number of rows that await a mark.
func (p *Paper) Unmarked() int { return len(matching(p.Rows, (*Answer).Awaits)) }

// AllNotes returns all that the instructor should know of the paper.
func (p *Paper) AllNotes() []string {
	return distinct(slices.Concat(p.Notes, p.Flags, []string{p.Doubt}))
}

// OwnNotes returns those of AllNotes that are not about one answer.
func (p *Paper) OwnNotes() []string {
	return slices.DeleteFunc(p.AllNotes(), func(note string) bool {
		return slices.ContainsFunc(p.Answers, func(a *Answer) bool { return strings.HasPrefix(note, a.ID+": ") })
	})
}

// byStudent returns each student's papers.
func (c *Class) byStudent() (groups [][]*Paper) {
	for i, p := range c.Papers {
		if i == 0 || p.Student != c.Papers[i-1].Student {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], p)
	}
	return groups
}

// isLatest reports whether the last run was for that sheet.
func (c *Class) isLatest(sheet string) bool { return slices.Contains(c.lastRun().Sheets, sheet) }

func (c *Class) isFromLastRun(a *ledger.Attempt) bool { return a.Source == c.lastRun().Source }

func (c *Class) lastRun() *ledger.Run { return c.Term.Runs[len(c.Term.Runs)-1] }

func matching[T any](items []T, ok func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !ok(item) })
}

// distinct leaves out the lines that are empty or repeated.
func distinct(lines []string) []string {
	seen := map[string]bool{"": true}
	return matching(lines, func(line string) bool {
		isNew := !seen[line]
		seen[line] = true
		return isNew
	})
}
