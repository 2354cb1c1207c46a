package gradebook

// This file writes scores into a roster.

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Score is an author's points.
type Score struct {
	Author
	Points float64
	// Doubt, if there is one, keeps the score out of the roster.
	Doubt string
}

func (c *Column) format(x float64) string {
	if c.comma {
		return strings.Replace(Number(x), ".", ",", 1)
	}
	return Number(x)
}

// Fill writes scores that are out of possible, scaled to the column's maximum. It
// returns whose scores it has changed, and whom it has left out.
func (c *Column) Fill(possible float64, scores []Score) (remarks []string) {
	var class []Author
	for _, s := range scores {
		class = append(class, s.Author)
	}
	matches, claims := make([]match, len(scores)), map[int][]string{}
	for i, s := range scores {
		matches[i] = c.match(s.Author, class)
		for _, row := range matches[i].rows {
			claims[row] = append(claims[row], s.String())
		}
	}
	for i, s := range scores {
		m := matches[i]
		leftOut := func(why string) {
			remarks = append(remarks, fmt.Sprintf("no score in roster.csv for %s: %s", s.Student, why))
		}
		if why := cmp.Or(s.Doubt, m.problem); why != "" {
			leftOut(why)
			continue
		}
		for _, member := range c.strangers[m.group] {
			leftOut("its member " + member + " is not in the roster once and only once")
		}
		var given []string
		for _, row := range m.rows {
			if len(claims[row]) > 1 {
				leftOut(fmt.Sprintf("the row of %s fits %s", c.describe(row), strings.Join(claims[row], " and ")))
				continue
			}
			remark, written := c.write(row, c.scale(s.Points, possible))
			if remarks = append(remarks, remark...); written {
				given = append(given, c.describe(row))
			}
		}
		if len(m.rows) > 1 && given != nil {
			remarks = append(remarks, fmt.Sprintf("roster.csv: the score of the group %s went to %s", s.Name, strings.Join(given, "; ")))
		} else if m.assumed && given != nil {
			remarks = append(remarks, fmt.Sprintf("roster.csv: %s was read as ASSIGNMENT-LOGIN, and its score went to %s", s.Name, given[0]))
		}
	}
	return remarks
}

func (c *Column) scale(points, possible float64) float64 {
	if c.Most == 0 || possible == 0 || c.Most == possible {
		return points
	}
	return math.Round(points/possible*c.Most*100) / 100
}

// Announce says what the column is out of, and gives it a maximum if it can hold one and has none.
func (c *Column) Announce(possible float64) (remarks []string) {
	heading, row := c.Head[c.index], slices.IndexFunc(c.Rows, isPointsRow)
	if c.added {
		remarks = append(remarks, fmt.Sprintf("roster.csv: no column had that name, so %q was added; to fill another, give --column", heading))
	}
	switch {
	case row >= 0 && c.at(row, c.index) == "":
		c.Rows[row][c.index] = Number(cmp.Or(c.Most, possible))
	case c.Most == 0 && !c.added:
		remarks = append(remarks, fmt.Sprintf("roster.csv: the export gives %q no maximum, so the scores are out of %s; to scale them, give --out-of", heading, Number(possible)))
	}
	if c.Most != 0 && c.Most != possible {
		remarks = append(remarks, fmt.Sprintf("roster.csv: %q is out of %s, so the scores were scaled from %s points", heading, Number(c.Most), Number(possible)))
	}
	return remarks
}

var (
	noGrade  = regexp.MustCompile(`(?i)^(-?|needs (grading|marking).*|in progress.*)$`)
	oldGrade = regexp.MustCompile(`^-?\d*[.,]?\d+$`)
)

// write fills a cell, unless it holds a decision such as EX for an excused student.
func (c *Column) write(row int, points float64) (remarks []string, written bool) {
	old, who := c.at(row, c.index), c.describe(row)
	if oldGrade.MatchString(old) {
		if x, _ := strconv.ParseFloat(strings.Replace(old, ",", ".", 1), 64); math.Abs(x-points) > 0.005 {
			remarks = append(remarks, fmt.Sprintf("roster.csv: %s had %s, and now has %s", who, old, c.format(points)))
		}
	} else if !noGrade.MatchString(old) {
		return []string{fmt.Sprintf("roster.csv: %s keeps %q, in place of the score %s", who, old, c.format(points))}, false
	}
	if c.worksheet != nil && c.Most > 0 && points > c.Most {
		remarks = append(remarks, fmt.Sprintf("roster.csv: %s has %s, and Moodle takes nothing above %s", who, c.format(points), Number(c.Most)))
	}
	if locked := c.cell(row, "Grade can be changed", "Bewertung kann geändert werden"); locked == "No" || locked == "Nein" {
		remarks = append(remarks, fmt.Sprintf("roster.csv: Moodle will not change the grade of %s, which is locked", who))
	}
	c.Rows[row][c.index] = c.format(points)
	return remarks, true
}
