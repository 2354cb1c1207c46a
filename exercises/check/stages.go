package check

// This file gives points by stage, for the exercises that ask for a whole method.

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"slices"
	"strings"

	"krylov/internal/base/halt"
)

// A stage is some of an exercise's rounds, on real data, that earn points together.
type stage struct {
	points float64
	about  string
	rounds []int
}

// complexStage comes last. It has the rounds of each stage that has passed, so that one fault costs one stage.
var complexStage = stage{points: 1, about: "complex data, in every stage that passes"}

// staged defines an exercise whose stages share its rounds. The first stage must
// tell the method from any other, since nothing is earned without it.
func staged[F any](name string, test func(*trial, F), stages ...stage) {
	rounds := 0
	for _, s := range stages {
		rounds += len(s.rounds)
	}
	define(name, rounds, false, test)
	e := exercises[name]
	e.stages = append(stages, complexStage)
	exercises[name] = e
}

// Score is what an answer has earned, stage by stage. As plain text it is only
// the number, which krylov grade and nbgrader take for the points of a check
// that ends in it.
type Score struct {
	name    string
	answer  any
	stages  []stage
	faults  []error // nil for a stage that has passed
	remarks string
}

// Stages checks the answer to a built-in exercise that asks for a whole method.
// It fails as Exercise does if the first stage fails, or if the library does the work.
func Stages(name string, answer interface{}) Score {
	e := lookUp(name, answer)
	That(e.stages != nil, fmt.Sprintf("the exercise %q has no stages: use check.Exercise", name))
	s := Score{name: name, answer: answer, stages: e.stages, faults: make([]error, len(e.stages))}
	s.remarks = e.try(answer, 0, e.stages[0].rounds, false)
	s.climb(1, func(rounds []int, isComplex bool) error {
		return faultOf(func() { s.remarks += e.try(answer, 0, rounds, isComplex) })
	})
	return s
}

// chances is the number of inputs on which a round must fail, for that to be more than bad luck.
const chances = 5

// Seeded returns what is left of the score on other random inputs, for hidden tests. Full points must
// hold on the first of those. A fault that has cost a stage already shows in others now and then, so
// a partial score loses only the stages that fail again and again. If the first does, Seeded fails.
func (s Score) Seeded(seed int) Score {
	e := lookUp(s.name, s.answer)
	failing := func(tries int, rounds []int, isComplex bool) (fault error) {
		for i := 0; i < len(rounds) && fault == nil; i++ {
			for try := range tries {
				if fault = faultOf(func() { e.try(s.answer, seed+try, rounds[i:i+1], isComplex) }); fault == nil {
					break
				}
			}
		}
		return fault
	}
	tries := 1
	if earned, total := s.points(); earned < total {
		tries = chances
	}
	s.faults = slices.Clone(s.faults)
	s.climb(0, func(rounds []int, isComplex bool) error { return failing(tries, rounds, isComplex) })
	if s.faults[0] != nil && failing(chances, s.stages[0].rounds, false) != nil {
		panic(s.faults[0])
	}
	return s
}

// climb tries the stages that have no fault yet, from that one on.
func (s Score) climb(from int, try func(rounds []int, isComplex bool) error) {
	var passed []int
	last := len(s.stages) - 1
	for i, part := range s.stages[:last] {
		if i >= from && s.faults[i] == nil {
			s.faults[i] = try(part.rounds, false)
		}
		if s.faults[i] == nil {
			passed = append(passed, part.rounds...)
		}
	}
	if s.faults[last] == nil {
		s.faults[last] = try(passed, true)
	}
}

// faultOf returns what makes a stage fail, or nil. An interrupt, or the use of the library, ends the whole check.
func faultOf(try func()) (fault error) {
	defer func() {
		r := recover()
		halt.Check()
		switch f, isVerdict := r.(failure); {
		case r == nil:
		case !isVerdict:
			fault = failure{kind: checkFailed, message: fmt.Sprint("the answer panics: ", r)}
		case strings.Contains(f.message, borrowed):
			panic(f)
		default:
			fault = f
		}
	}()
	try()
	return nil
}

// OutOf scales the score, for a sheet on which the exercise is worth other points.
func (s Score) OutOf(points float64) Score {
	_, total := s.points()
	s.stages = slices.Clone(s.stages)
	for i := range s.stages {
		s.stages[i].points *= points / total
	}
	return s
}

func (s Score) points() (earned, total float64) {
	for i, part := range s.stages {
		total += part.points
		if s.faults[i] == nil {
			earned += part.points
		}
	}
	return earned, total
}

func rounded(points float64) float64 { return math.Round(points*1e4) / 1e4 }

// String returns the points earned.
func (s Score) String() string {
	earned, _ := s.points()
	return fmt.Sprint(rounded(earned))
}

// report returns the points, and a line for each stage with what made it fail.
func (s Score) report() (headline, stages string) {
	earned, total := s.points()
	headline = fmt.Sprintf("%s: partly right, %v of %v points", s.name, s, rounded(total))
	if earned == total {
		headline = fmt.Sprintf("✓ %s: passed, %v of %[2]v points%s", s.name, s, s.remarks)
	}
	var lines []string
	for i, part := range s.stages {
		line := fmt.Sprintf("✓ %v of %[1]v for %s", rounded(part.points), part.about)
		if fault := s.faults[i]; fault != nil {
			why := strings.TrimPrefix(fault.Error(), checkFailed+": ")
			line = fmt.Sprintf("✗ 0 of %v for %s\n    %s", rounded(part.points), part.about, why)
		}
		lines = append(lines, line)
	}
	return headline, strings.Join(lines, "\n")
}

// Markdown returns the stages. It is what a student reads of them in the grader's feedback.
func (s Score) Markdown() string {
	_, stages := s.report()
	return "```\n" + stages + "\n```"
}

// HTML returns the verdict as a notebook shows it.
func (s Score) HTML() string {
	headline, stages := s.report()
	const page = `<pre style="white-space: pre-wrap; word-break: normal"><b>%s</b>` + "\n%s</pre>"
	return fmt.Sprintf(page, html.EscapeString(headline), html.EscapeString(stages))
}

// Err returns the failure of the first stage that has one, or nil.
func (s Score) Err() error { return cmp.Or(s.faults...) }
