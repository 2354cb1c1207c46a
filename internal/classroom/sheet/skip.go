package sheet

// This file takes exercises out of a sheet.

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/kernel/eval"
)

// Without returns the sheet without the exercises of these IDs. Each takes its heading, task, answer and check
// along. Its given code stays if a later cell uses that, and it is an error if a later cell uses its answer.
func (s *Sheet) Without(ids ...string) (*Sheet, error) {
	if len(ids) == 0 {
		return s, nil
	}
	skipped := map[*notebook.Cell]bool{}
	for _, id := range ids {
		at := slices.IndexFunc(s.Exercises, func(e *Exercise) bool { return e.ID == id })
		if at < 0 {
			return nil, fmt.Errorf("%s has no exercise %q; it has: %s", s.Name, id, strings.Join(s.ids(), ", "))
		}
		skipped[s.Exercises[at].Cell] = true
	}
	if len(skipped) == len(s.Exercises) {
		return nil, errors.New("no exercise is left: leave the whole sheet out")
	}
	gone := cellsOf(s.Master.Cells, skipped)
	if err := s.spareNeeded(gone); err != nil {
		return nil, err
	}
	nb := *s.Master
	nb.Cells = slices.DeleteFunc(slices.Clone(nb.Cells), func(c *notebook.Cell) bool { return gone[c] })
	rest, err := New(s.Name, &nb)
	rest.Data = s.DataOf(nb.Cells)
	return rest, err
}

var exerciseNumber = regexp.MustCompile(`\b\d+[a-z]?\.\d+\b`)

// Cites reports whether the text that students get has the number of an exercise, such as 2.1.
func (s *Sheet) Cites(number string) bool {
	return slices.ContainsFunc(s.Master.Cells, func(c *notebook.Cell) bool {
		return c.Type == notebook.Markdown && slices.Contains(exerciseNumber.FindAllString(Released(c), -1), number)
	})
}

func (s *Sheet) ids() (ids []string) {
	for _, e := range s.Exercises {
		ids = append(ids, e.ID)
	}
	return ids
}

// headingLevel returns the number of # with which a cell of given text begins.
func headingLevel(c *notebook.Cell) int {
	if c.Type != notebook.Markdown || IsAnswer(c) {
		return 0
	}
	return len(c.Source) - len(strings.TrimLeft(c.Source, "#"))
}

// cellsOf returns the cells that belong to the skipped graded cells alone.
func cellsOf(cells []*notebook.Cell, skipped map[*notebook.Cell]bool) map[*notebook.Cell]bool {
	gone := map[*notebook.Cell]bool{}
	stays := func(c *notebook.Cell) bool { return IsGraded(c) && !skipped[c] }
	for i, c := range cells {
		if level := headingLevel(c); level > 1 {
			section := cells[i:]
			ends := func(next *notebook.Cell) bool { return headingLevel(next) > 0 && headingLevel(next) <= level }
			if end := slices.IndexFunc(section[1:], ends); end >= 0 {
				section = section[:end+1]
			}
			if slices.ContainsFunc(section, IsGraded) && !slices.ContainsFunc(section, stays) {
				for _, part := range section {
					gone[part] = true
				}
			}
		}
		if !skipped[c] {
			continue
		}
		// Under a heading that stays, a part begins after the one before it.
		gone[c] = true
		if sharesAnswer(cells[i+1:], skipped) && !IsAnswer(c) {
			continue
		}
		for j := i - 1; j >= 0 && !stays(cells[j]) && headingLevel(cells[j]) == 0; j-- {
			gone[cells[j]] = true
		}
	}
	return gone
}

// sharesAnswer reports whether a check that stays comes before any further answer or heading.
func sharesAnswer(following []*notebook.Cell, skipped map[*notebook.Cell]bool) bool {
	for _, c := range following {
		if IsAnswer(c) || headingLevel(c) > 0 {
			return false
		}
		if IsGraded(c) && !skipped[c] {
			return true
		}
	}
	return false
}

// spareNeeded takes back the given code whose names a cell that stays uses.
func (s *Sheet) spareNeeded(gone map[*notebook.Cell]bool) error {
	cells := s.Master.Cells
	users := map[string]*notebook.Cell{} // of each name that the cells below use and do not define
	for i, c := range slices.Backward(cells) {
		defines, mentions := namesIn(c)
		for _, name := range defines {
			owner, _, _ := strings.Cut(name, ".") // a method goes with its type
			user := users[owner]
			if user == nil || !gone[c] {
				continue
			}
			alsoDefines := func(earlier *notebook.Cell) bool {
				names, _ := namesIn(earlier)
				return !gone[earlier] && slices.Contains(names, name)
			}
			if !IsAnswer(c) && !IsGraded(c) {
				gone[c] = false
			} else if !slices.ContainsFunc(cells[:i], alsoDefines) {
				return fmt.Errorf("%q uses %s, which %q defines: skip both, or neither",
					s.exerciseAt(user), name, s.exerciseAt(c))
			}
		}
		if gone[c] {
			continue
		}
		for _, name := range mentions {
			users[name] = c
		}
		for _, name := range defines {
			delete(users, name)
		}
	}
	return nil
}

// namesIn returns the global names that a cell defines and mentions. Code that does not parse has none.
func namesIn(c *notebook.Cell) (defines, mentions []string) {
	if c.Type != notebook.Code {
		return nil, nil
	}
	pieces, _ := eval.Outline(eval.Cell{Source: c.Source})
	for _, piece := range pieces {
		defines = append(defines, piece.Defines...)
		for name := range piece.Mentions {
			mentions = append(mentions, name)
		}
	}
	return defines, mentions
}

// exerciseAt returns the ID of the exercise that a cell leads up to, or the heading of a cell after the last.
func (s *Sheet) exerciseAt(c *notebook.Cell) string {
	for _, e := range s.Exercises {
		if slices.Index(s.Master.Cells, e.Cell) >= slices.Index(s.Master.Cells, c) {
			return e.ID
		}
	}
	return headingOf(s.Master, c)
}
