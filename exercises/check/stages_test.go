package check

import (
	"slices"
	"testing"

	kit "krylov/internal/test/testkit"
)

// attempt is what an answer to the exercise "steps" is told. It returns whether it is right.
type attempt struct {
	round, seed int
	isComplex   bool
}

func defineSteps(t *testing.T) {
	staged("steps", func(t *trial, f func(attempt) bool) {
		That(f(attempt{t.round, t.seed / 8000, t.complex}), "it is <wrong>")
	}, stage{3, "the start", []int{0}}, stage{2, "the middle", []int{1, 3}}, stage{1, "the end", []int{2}})
	t.Cleanup(func() { delete(exercises, "steps") })
}

func TestEachFaultCostsItsStage(t *testing.T) {
	defineSteps(t)
	for name, c := range map[string]struct {
		answer         func(attempt) bool
		shown, earning string
	}{
		"right":             {func(attempt) bool { return true }, "7", "7"},
		"one round":         {func(a attempt) bool { return a.round != 3 }, "5", "5"},
		"two stages":        {func(a attempt) bool { return a.round == 0 }, "4", "4"},
		"complex data":      {func(a attempt) bool { return !a.isComplex || a.round != 2 }, "6", "6"},
		"a panic":           {func(a attempt) bool { return []bool{true, true, true}[a.round] }, "5", "5"},
		"half written":      {func(a attempt) bool { That(a.round != 2, "not attempted"); return true }, "6", "6"},
		"better if hidden":  {func(a attempt) bool { return a.round != 2 || a.seed > 0 }, "6", "6"},
		"a stage by rote":   {func(a attempt) bool { return a.round != 2 && (a.round != 1 || a.seed == 0) }, "6", "4"},
		"unlucky, once":     {func(a attempt) bool { return a.round != 2 && a.seed != 9 }, "6", "6"},
		"lucky on the page": {func(a attempt) bool { return a.round != 0 || a.seed != 9 }, "7", "4"},
	} {
		s := Stages("steps", c.answer)
		if hidden := s.Seeded(9); s.String() != c.shown || hidden.String() != c.earning {
			t.Errorf("%s: %v and then %v points, want %s and %s", name, s, hidden, c.shown, c.earning)
		}
	}
}

func TestNothingIsEarnedWithoutTheFirstStage(t *testing.T) {
	defineSteps(t)
	kit.Panics(t, func() { Stages("steps", func(a attempt) bool { return a.round != 0 }) }, "check failed: it is <wrong>")
	kit.Panics(t, func() { Stages("steps", func(a attempt) bool { return a.seed == 0 }).Seeded(9) }, "check failed")
	kit.Panics(t, func() { Stages("steps", func(attempt) bool { panic("not attempted") }) }, "not attempted: replace")
	kit.Panics(t, func() { Stages("steps", func(a attempt) bool { That(a.round != 2, borrowed); return true }) }, borrowed)
	kit.Panics(t, func() { Exercise("steps", func(a attempt) bool { return a.round != 2 }) }, "check failed")
}

func TestAScoreExplainsItself(t *testing.T) {
	defineSteps(t)
	s := Stages("steps", func(a attempt) bool { return a.round != 1 })
	kit.Contains(t, s.Markdown(), "✓ 3 of 3 for the start\n✗ 0 of 2 for the middle\n    it is <wrong>\n✓ 1 of 1 for the end")
	kit.Contains(t, s.OutOf(10).HTML(), "partly right, 7.1429 of 10 points", "&lt;wrong&gt;")
	kit.Contains(t, s.HTML(), "5 of 7")
	kit.Contains(t, Stages("steps", func(attempt) bool { return true }).OutOf(0.3).HTML(), "✓ steps: passed, 0.3 of 0.3")
}

func TestStagesShareOutEveryRound(t *testing.T) {
	for name, e := range exercises {
		var rounds []int
		for _, s := range e.stages {
			rounds = append(rounds, s.rounds...)
		}
		slices.Sort(rounds)
		for i, round := range rounds {
			if i != round {
				t.Fatalf("%s has the rounds %v", name, rounds)
			}
		}
	}
}
