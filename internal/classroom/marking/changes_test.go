package marking

import (
	"path/filepath"
	"slices"
	"testing"

	kit "krylov/internal/test/testkit"
)

func TestAPageIsSentOnlyTheQuestionsThatChanged(t *testing.T) {
	dir := t.TempDir()
	log := kit.Write(t, filepath.Join(dir, "below", "log"), "")
	reads, second := 0, &question{ID: "b"}
	w := newWatcher(dir, func(hidden bool) ([]*question, error) {
		reads++
		return []*question{{ID: "a", Rows: []row{{Name: map[bool]string{false: "ann"}[hidden]}}}, second}, nil
	})
	known, hidden := map[string]string{}, false
	for _, step := range []struct {
		what  string
		act   func()
		sent  []string
		reads int
	}{
		{"at first", func() {}, []string{"a", "b"}, 1},
		{"with no change", func() {}, nil, 1},
		{"after another file was added", func() { kit.Write(t, filepath.Join(dir, "notes"), "") }, nil, 2},
		{"after the log grew", func() { second.Points++; kit.Write(t, log, "x") }, []string{"b"}, 3},
		{"after a save that left no trace", func() { second.Points++; w.forget() }, []string{"b"}, 4},
		{"with the names hidden", func() { hidden = true }, []string{"a"}, 5},
		{"with them shown again", func() { hidden = false }, []string{"a"}, 5},
	} {
		step.act()
		updates, err := w.changes(known, hidden)
		kit.Must(t, err)
		var sent []string
		for _, u := range updates {
			known[u.ID] = u.Digest
			if u.Question != nil {
				sent = append(sent, u.ID)
			}
		}
		if len(updates) != 2 || !slices.Equal(sent, step.sent) || reads != step.reads {
			t.Errorf("%s: sent %q of %d after %d reads, want %q of 2 after %d",
				step.what, sent, len(updates), reads, step.sent, step.reads)
		}
	}
}
