package report

// This file gathers what the instructor should look at.

import (
	"fmt"
	"slices"
	"strings"

	"krylov/internal/classroom/gradebook"
)

// remark is about a sheet or, if that is empty, about the term.
type remark struct{ sheet, text string }

func (c *Class) remark(sheet, format string, args ...any) {
	c.remarks = append(c.remarks, remark{sheet, fmt.Sprintf(format, args...)})
}

func (c *Class) remarkOn(p *Paper) {
	who := p.Student.String()
	if name := p.Name(); !strings.HasPrefix(who, name) {
		who = name + ", as " + who
	}
	for _, note := range p.AllNotes() {
		c.remark(p.Sheet.Name, "%s, %s: %s", who, p.Sheet.Name, note)
	}
	for _, a := range p.Rows {
		if a.Changed && a.Awaits() {
			c.remark("", "%s: %s, %s, %s", gradebook.Changed, who, p.Sheet.Name, a.ID)
		}
	}
	if p.CameAlong && slices.ContainsFunc(p.Sheet.Papers, func(other *Paper) bool { return !other.CameAlong }) {
		c.remark(c.scopeOf(p.Attempt), "%s, %s: it came only with another sheet, and may be later than it seems", who, p.Sheet.Name)
	}
	if p.verdict.Unfiltered != "" {
		c.remark(p.Sheet.Name, "only the interpreter kept the submissions apart from this machine: %s", p.verdict.Unfiltered)
	}
}

// Remarks returns those on the last run, on its sheets and on the term as a whole.
func (c *Class) Remarks() []string {
	lines := slices.Clone(c.lastRun().Remarks)
	for _, r := range c.remarks {
		if r.sheet == "" || c.isLatest(r.sheet) {
			lines = append(lines, r.text)
		}
	}
	return distinct(append(lines, c.notHandedBack()))
}

// earlierRemarks returns all the others. A run's are replaced by those of its repetition.
func (c *Class) earlierRemarks() []string {
	lines, seen := c.Remarks(), map[string]bool{}
	shown := len(lines)
	for _, run := range slices.Backward(c.Term.Runs) {
		if key := fmt.Sprint(run.Source, run.Sheets); !seen[key] {
			seen[key], lines = true, append(lines, run.Remarks...)
		}
	}
	for _, r := range c.remarks {
		lines = append(lines, r.text)
	}
	return distinct(lines)[shown:]
}
