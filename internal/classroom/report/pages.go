package report

// This file has what the templates in pages.html need.

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"regexp"
	"slices"
	"strings"
	"sync"

	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
)

//go:embed pages.html
var pagesText string

var templates = sync.OnceValue(func() *template.Template {
	functions := template.FuncMap{"n": number, "contains": strings.Contains, "css": func() template.CSS { return CSS }}
	return template.Must(template.New("").Funcs(functions).Parse(pagesText))
})

func render(name string, data any) ([]byte, error) {
	var b bytes.Buffer
	err := templates().ExecuteTemplate(&b, name, data)
	return b.Bytes(), err
}

// OutOf returns the points as the student reads them.
func (a *Answer) OutOf() string {
	switch {
	case !a.isOpen():
		return number(a.Earned()) + " / " + number(a.Points)
	case a.Earned() > 0:
		return number(a.Earned()) + " / " + number(a.Points) + " for now"
	}
	return "– / " + number(a.Points)
}

// Tone is the class that colours its standing.
func (a *Answer) Tone() string {
	switch {
	case a.isOpen():
		return ""
	case a.Earned() < a.Points:
		return "short"
	}
	return "full"
}

// Lateness tells the student of it, if there is any.
func (p *Paper) Lateness() string {
	switch {
	case p.Late.Text == "":
		return ""
	case p.Penalty == nil:
		return "Handed in " + p.Late.Text + "."
	}
	return strings.TrimSpace(fmt.Sprintf("Handed in %s. Points taken off for that: %s. %s",
		p.Late.Text, number(p.TakenOff()), p.Penalty.Comment()))
}

// tally is how the class did on one exercise.
type tally struct {
	*sheet.Exercise
	Right, Partly, Wrong, Blank, ToMark int
	// Percent is of the points, among the answers that have a score.
	Percent   float64
	Commonest string
	// Rows holds those that are not blank, of all versions.
	Rows []*Answer
}

// IsUnmarked reports whether only the blank answers have a score yet.
func (t tally) IsUnmarked() bool { return t.ToMark > 0 && t.Right+t.Partly+t.Wrong == 0 }

var sizes = regexp.MustCompile(` is [-+.\deNaInf]+(, and should be at most [-.\de]+)?`)

func (s *Sheet) tally(index int) tally {
	t := tally{Exercise: s.Exercises[index], Percent: 100}
	faults, score, most := map[string]int{}, 0.0, 1
	for _, p := range s.Papers {
		isShown := func(a *Answer) bool { return a.Exercise == t.Exercise && a.Standing() != sandbox.NotAttempted }
		t.Rows = append(t.Rows, matching(p.Rows, isShown)...)
		a := p.Answers[index]
		switch {
		case a.Standing() == judge.ToMark:
			t.ToMark++
			continue
		case a.Standing() == sandbox.NotAttempted:
			t.Blank++
			continue
		case a.Earned() >= a.Points:
			t.Right++
		case a.Earned() > 0:
			t.Partly++
		default:
			t.Wrong++
		}
		score += min(a.Earned(), a.Points)
		if a.IsCode() && a.Earned() < a.Points {
			fault, _, _ := strings.Cut(sizes.ReplaceAllString(cmp.Or(a.Message, string(a.Status)), " is too large"), "\n")
			faults[fault]++
			if faults[fault] > most {
				most, t.Commonest = faults[fault], fmt.Sprintf("%s (%d students)", fault, faults[fault])
			}
		}
	}
	if possible := t.Points * float64(len(s.Papers)-t.ToMark); possible > 0 && !t.IsUnmarked() {
		t.Percent = 100 * score / possible
	}
	return t
}

// sheetTallies is how the class did on one sheet.
type sheetTallies struct {
	Sheet    *Sheet
	IsLatest bool
	Tallies  []tally
}

// Hardest returns the tallies with the lowest first.
func (s sheetTallies) Hardest() []tally {
	return slices.SortedStableFunc(slices.Values(s.Tallies), func(a, b tally) int { return cmp.Compare(a.Percent, b.Percent) })
}

func (c *Class) tallies() (all []sheetTallies) {
	for _, s := range c.Sheets {
		next := sheetTallies{Sheet: s, IsLatest: c.isLatest(s.Name)}
		for i := range s.Exercises {
			next.Tallies = append(next.Tallies, s.tally(i))
		}
		all = append(all, next)
	}
	return all
}
