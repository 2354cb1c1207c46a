package course

import (
	"slices"
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/kernel/display"
	"krylov/internal/kernel/eval"
	"krylov/internal/kernel/needs"
	"krylov/internal/kernel/runner"
	kit "krylov/internal/test/testkit"
)

// A page of the book runs a cell in an empty session, after only what it needs.
func TestEachCellShowsTheSameAfterOnlyWhatItNeeds(t *testing.T) {
	some(t, 2, "notebooks", func(t *testing.T, _ string, nb *notebook.Notebook) {
		s := eval.New()
		defer s.Close()
		s.ShowWith(display.Within(700))
		cells := slices.DeleteFunc(nb.Cells, func(c *notebook.Cell) bool { return !runner.Runs(c) })
		shows := func(source string) string {
			c := &notebook.Cell{Source: source}
			kit.Must(t, runner.Cell(t.Context(), s, c, 1))
			text := runner.Text(c.Outputs)
			for _, o := range c.Outputs {
				data, _ := o["data"].(notebook.Object)
				text += notebook.Text(data["image/svg+xml"])
			}
			return text
		}
		var sources, inOrder []string
		for _, c := range cells {
			sources, inOrder = append(sources, c.Source), append(inOrder, shows(c.Source))
		}
		plan := needs.Read(sources)
		for i, c := range cells {
			s.Reset()
			for _, step := range plan.Before(i) {
				shows(step.Source)
			}
			if got := shows(c.Source); got != inOrder[i] && !c.HasTag("timing") {
				t.Errorf("after %v, this shows something else:\n%s", plan.Before(i), c.Source)
			}
		}
	})
}
