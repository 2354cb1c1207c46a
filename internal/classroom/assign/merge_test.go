package assign

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	kit "krylov/internal/test/testkit"
)

func TestMerge(t *testing.T) {
	for name, c := range map[string]struct{ base, ours, theirs, want, clash string }{
		"apart":             {"a|b|c", "a|b|c|d", "top|a|c", "top|a|c|d", ""},
		"both at the end":   {"- a", "- a|- b", "- a||Mine.", "- a|- b||Mine.", ""},
		"the same addition": {"- a", "- a|- b", "- a|- b", "- a|- b", ""},
		"in one line": {"; s2 ; Mon ; Tue ;", "; [s2](x) ; Mon ; [Tue](y) ;",
			"; s2 ; Mon (noon) ; Tue ;", "; [s2](x) ; Mon (noon) ; [Tue](y) ;", ""},
		"the same word":    {"s2 is due on Mon", "s2 is due on Tue", "s2 is due on Wed", "s2 is due on Wed", "s2 is due on Wed"},
		"a deleted row":    {"a|s2 is due Mon", "a|s2 is due Tue", "a", "a", ""},
		"a withdrawn row":  {"a|- s2 is out", "a", "a|- s2 is out (hard)", "a|- s2 is out (hard)", "- s2 is out (hard)"},
		"a part of theirs": {"a", "a|b", "a|a club", "a|b|a club", ""},
	} {
		text := func(lines string) string { return strings.ReplaceAll(lines, "|", "\n") + "\n" }
		got, clashes := merge(text(c.base), text(c.ours), text(c.theirs))
		if got != text(c.want) || strings.Join(clashes, "") != c.clash {
			t.Errorf("%s: got %q with the clashes %q", name, got, clashes)
		}
	}
}

// Whatever is typed anywhere in a README stays, as sheets and answers come and go.
func TestEveryEditOfAReadmeSurvives(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		week := func() string {
			r := readme{lesson: "notebooks/00.ipynb", launch: "https://mybinder.org/v2/gh/a/b/HEAD"}
			for i := range rapid.IntRange(0, 4).Draw(t, "sheets") {
				r.sheets = append(r.sheets, fmt.Sprintf("exercises/0%d.ipynb", i))
			}
			for i := range rapid.IntRange(0, len(r.sheets)).Draw(t, "answers") {
				r.answers = append(r.answers, fmt.Sprintf("answers/0%d.ipynb", i))
			}
			return r.String()
		}
		base := week()
		text, notes := base, []string{}
		for i := range 3 {
			lines, note := slices.Collect(strings.Lines(text)), fmt.Sprint("note", i)
			at := len(lines) - 1 - rapid.IntRange(0, len(lines)-1).Draw(t, "lines below")
			lines[at] = strings.TrimSuffix(lines[at], "\n") + rapid.SampledFrom([]string{" ", "\n", "\n\n"}).Draw(t, "gap") + note + "\n"
			next := week()
			text, _ = merge(base, next, strings.Join(lines, ""))
			base, notes = next, append(notes, note)
			kit.Contains(t, text, notes...)
			for line := range strings.Lines(next) {
				for part := range strings.SplitSeq(strings.TrimSpace(line), " · ") {
					kit.Contains(t, text, part)
				}
			}
		}
	})
}
