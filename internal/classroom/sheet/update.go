package sheet

// This file puts a student's work into a corrected sheet. The site does the same in the
// browser, in merge.js, and a test holds the two to the same results.

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
)

// Change is what a correction has done to a cell. A new cell has no Before, and one that is gone no After.
type Change struct {
	Heading, Before, After string
	// Answered says that the student's answer stays, though the sheet now starts it as After.
	Answered bool
	// Rival says that Before is the student's own edit, which now stands below the cell.
	Rival bool
}

type update struct {
	mine, corrected *notebook.Notebook
	changes         []Change
}

// Update returns the corrected sheet with all that the student has typed in their copy.
func Update(mine, corrected *notebook.Notebook) (*notebook.Notebook, []Change) {
	type row struct {
		partner *notebook.Cell
		cells   []*notebook.Cell
	}
	u, partners := &update{mine: mine, corrected: corrected}, pair(corrected.Cells, mine.Cells)
	var rows []row
	for _, given := range corrected.Cells {
		rows = append(rows, row{partners[given], u.correct(given, partners[given])})
	}
	place := 0 // a cell of the student's follows the one that it followed before
	for _, own := range mine.Cells {
		if at := slices.IndexFunc(rows, func(r row) bool { return r.partner == own }); at >= 0 {
			place = at
		} else {
			rows = slices.Insert(rows, place, row{own, u.leftOver(own)})
		}
		place++
	}
	nb, taken := *corrected, map[string]bool{}
	nb.Cells, nb.Metadata = nil, maps.Clone(mine.Metadata)
	maps.Copy(nb.Metadata, corrected.Metadata)
	for _, r := range rows {
		for _, c := range r.cells {
			id := c.ID()
			for n := 2; id != "" && taken[id]; n++ {
				id = fmt.Sprintf("%s-%d", c.ID(), n)
			}
			if id == c.ID() || c.Metadata[rivalKey] == nil {
				taken[id], nb.Cells = true, append(nb.Cells, c.WithID(id))
			}
		}
	}
	return &nb, u.changes
}

// marks are the ways in which a cell is known in another copy, the surest first.
var marks = []func(*notebook.Cell) string{
	func(c *notebook.Cell) string {
		if c.ID() == "" {
			return ""
		}
		return c.ID() + " " + GradeID(c)
	},
	GradeID,
	(*notebook.Cell).ID,
	func(c *notebook.Cell) string { return c.Type + " " + c.Source },
}

func pair(lead, other []*notebook.Cell) map[*notebook.Cell]*notebook.Cell {
	partners, free := map[*notebook.Cell]*notebook.Cell{}, slices.Clone(other)
	for _, mark := range marks {
		for _, c := range lead {
			at := slices.IndexFunc(free, func(candidate *notebook.Cell) bool { return mark(candidate) == mark(c) })
			if partners[c] == nil && mark(c) != "" && at >= 0 {
				partners[c] = free[at]
				free = slices.Delete(free, at, at+1)
			}
		}
	}
	return partners
}

// wasGiven reports whether the student's copy came with a cell of this text.
// Without a seal, only an answer's stub is known to have.
func (u *update) wasGiven(c *notebook.Cell) bool {
	if Seal(u.mine) == "" {
		return IsAnswer(c) && slices.ContainsFunc(u.corrected.Cells, func(given *notebook.Cell) bool { return given.Source == c.Source })
	}
	return strings.Contains(Seal(u.mine), "."+notebook.Digest(c.Source))
}

// correct returns what becomes of a cell of the corrected sheet, and of the student's copy of it, if there is one.
func (u *update) correct(given, own *notebook.Cell) []*notebook.Cell {
	change := Change{Heading: headingOf(u.corrected, given), After: given.Source}
	if own == nil {
		u.changes = append(u.changes, change)
		return []*notebook.Cell{given}
	}
	kept := own.WithID(given.ID())
	kept.Metadata = given.Metadata
	same := given.Type == own.Type && given.Source == own.Source && fmt.Sprint(given.Attachments()) == fmt.Sprint(own.Attachments())
	switch {
	case same && len(own.Outputs) == 0:
		return []*notebook.Cell{given}
	case same:
		return []*notebook.Cell{kept}
	case u.wasGiven(own):
		if change.Before = own.Source; own.Source != given.Source {
			u.changes = append(u.changes, change)
		}
		return []*notebook.Cell{given}
	case u.wasGiven(given):
		return []*notebook.Cell{kept}
	case IsAnswer(given):
		change.Answered = true
		u.changes = append(u.changes, change)
		return []*notebook.Cell{kept}
	}
	change.Before, change.Rival = own.Source, true
	u.changes = append(u.changes, change)
	return []*notebook.Cell{given, rival(given, own)}
}

// leftOver returns what becomes of a cell that the corrected sheet lacks.
func (u *update) leftOver(own *notebook.Cell) []*notebook.Cell {
	isCopy := !IsAnswer(own) && slices.ContainsFunc(u.corrected.Cells, func(given *notebook.Cell) bool { return given.Source == own.Source })
	switch {
	case u.wasGiven(own) && !isCopy:
		u.changes = append(u.changes, Change{Heading: headingOf(u.mine, own), Before: own.Source})
		return nil
	case !u.wasGiven(own) && GradeID(own) != "":
		plain := *own
		plain.Metadata = notebook.Object{}
		return []*notebook.Cell{&plain}
	}
	return []*notebook.Cell{own}
}

const (
	rivalKey     = "krylov_rival"
	rivalHeading = "[Another version of the cell above. Take what you need from it, and then delete it.]\n"
)

// rival returns the student's edit as a raw cell, which is not run.
func rival(stays, own *notebook.Cell) *notebook.Cell {
	raw := notebook.Object{"cell_type": "raw", "source": rivalHeading + own.Source}
	name := stays.ID()
	if name == "" {
		name = GradeID(stays)
	} else {
		raw["id"] = fmt.Sprintf("rival-%.8x", sha256.Sum256([]byte(strings.TrimSpace(name+" "+own.Source))))
	}
	if len(own.Attachments()) > 0 {
		raw["attachments"] = own.Attachments()
	}
	raw["metadata"] = notebook.Object{rivalKey: notebook.Object{"of": name, "type": own.Type}}
	c, _ := notebook.ParseCell(raw) // it has a type and a text
	return c
}

var headingLine = regexp.MustCompile(`^#+ (.*)`)

// headingOf returns the heading under which a cell stands.
func headingOf(nb *notebook.Notebook, c *notebook.Cell) string {
	for _, above := range slices.Backward(nb.Cells[:slices.Index(nb.Cells, c)+1]) {
		if m := headingLine.FindStringSubmatch(above.Source); m != nil && above.Type == notebook.Markdown {
			return m[1]
		}
	}
	return "At the top"
}

// AreCopies reports whether two notebooks are the same sheet: they share an answer's cell.
func AreCopies(a, b *notebook.Notebook) bool {
	return slices.ContainsFunc(a.Cells, func(c *notebook.Cell) bool {
		return IsAnswer(c) && slices.ContainsFunc(b.Cells, func(d *notebook.Cell) bool { return IsAnswer(d) && GradeID(d) == GradeID(c) })
	})
}
