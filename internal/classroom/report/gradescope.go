package report

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"krylov/internal/classroom/sandbox"
)

// Gradescope returns results.json for a class of one. Written answers are left to Gradescope's own marking.
// An exercise with hidden tests shows its visible check at once, and its score when the grades are published.
func (c *Class) Gradescope() []byte {
	tests, total, notes := []map[string]any{}, 0.0, slices.Clone(c.lastRun().Remarks)
	for _, p := range c.Papers {
		notes = append(notes, matching(p.Notes, func(note string) bool { return slices.Contains(p.OwnNotes(), note) })...)
		for _, a := range p.Answers {
			if a.Manual {
				notes = append(notes, a.Title+" is marked by hand, and is not in this score.")
				continue
			}
			scored := gradescopeTest(a.Title, a.Result, a.Notes...)
			scored["score"], scored["max_score"], total = a.Score, a.Points, total+a.Score
			if a.Shown != nil {
				points := fmt.Sprintf("The check on the sheet gives %s of %s points. Hidden tests count too.",
					number(a.Shown.Score), number(a.Points))
				tests = append(tests, gradescopeTest(a.Title+" (the check on the sheet)", a.Shown.Result, points))
				scored["visibility"] = "after_published"
			}
			tests = append(tests, scored)
		}
	}
	results := map[string]any{"score": total, "tests": tests,
		"output": strings.Join(notes, "\n"), "output_format": "text", "stdout_visibility": "hidden"}
	data, _ := json.MarshalIndent(results, "", " ") // all are plain values
	return append(data, '\n')
}

func gradescopeTest(name string, r sandbox.Result, notes ...string) map[string]any {
	status := "failed"
	if r.Status == sandbox.Passed {
		status = "passed"
	}
	output := strings.Join(distinct(append([]string{string(r.Status), r.Message, r.Output}, notes...)), "\n")
	return map[string]any{"name": name, "name_format": "text", "output": output, "output_format": "text",
		"status": status, "visibility": "visible"}
}
