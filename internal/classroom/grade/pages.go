package grade

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	_ "embed"
	"fmt"
	"html/template"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	"krylov/internal/classroom/submission"
)

//go:embed pages.html
var pagesText string

var plainName = regexp.MustCompile(`[^\pL\pN_-]+`)

// feedbackFiles gives each student a file name that is safe and, even where case
// is ignored, theirs alone.
func (c *Class) feedbackFiles() map[submission.Student]string {
	files, uses := map[submission.Student]string{}, map[string]int{"con": 1, "prn": 1, "aux": 1, "nul": 1, "": 1}
	for _, papers := range c.byStudent() {
		name := []rune(strings.Trim(plainName.ReplaceAllString(papers[0].Student.String(), "_"), "_-"))
		files[papers[0].Student] = string(name[:min(len(name), 50)])
		uses[strings.ToLower(files[papers[0].Student])]++
	}
	for student, name := range files {
		if uses[strings.ToLower(name)] > 1 {
			name = fmt.Sprintf("%s_%.4x", name, sha256.Sum256([]byte(student.String())))
		}
		files[student] = "feedback/" + name + ".html"
	}
	return files
}

// tally is how the class did on one exercise.
type tally struct {
	*sheet.Exercise
	Sheet                        *sheet.Sheet
	Passed, Wrong, Blank, ToMark int
	Percent                      float64 // of the points, among the answers that have a score
	Commonest                    string
	Answers                      []authored
}

// Statement returns the exercise as the master has it.
func (t tally) Statement() Statement { return NewStatement(t.Sheet, t.Exercise) }

type authored struct {
	*Answer
	Student submission.Student
}

var sizes = regexp.MustCompile(` is [-+.\deNaInf]+(, and should be at most [-.\de]+)?`)

func (c *Class) tally(s *sheet.Sheet, index int) tally {
	t := tally{Exercise: s.Exercises[index], Sheet: s}
	faults, score, most := map[string]int{}, 0.0, 1
	for _, p := range c.Papers {
		if p.Sheet != s {
			continue
		}
		a := p.Answers[index]
		switch score += a.Score; {
		case a.Status == sandbox.NotAttempted:
			t.Blank++
			continue
		case a.Status == judge.ToMark:
			t.ToMark++
		case a.Score >= a.Points:
			t.Passed++
		default:
			t.Wrong++
			tested := c.Tested(a)
			fault, _, _ := strings.Cut(sizes.ReplaceAllString(cmp.Or(tested.Message, string(tested.Status)), " is too large"), "\n")
			if faults[fault]++; faults[fault] > most && !a.Manual {
				most, t.Commonest = faults[fault], fmt.Sprintf("%s (%d students)", fault, faults[fault])
			}
		}
		t.Answers = append(t.Answers, authored{a, p.Student})
	}
	t.Percent = 100
	if possible := t.Points * float64(t.Passed+t.Wrong+t.Blank); possible > 0 && (t.ToMark == 0 || t.Passed+t.Wrong > 0) {
		t.Percent = 100 * score / possible
	}
	return t
}

// Pages returns the HTML pages by their paths: the summary, the written answers,
// and each student's feedback. Remarks go at the top of the summary.
func (c *Class) Pages(remarks []string) (map[string][]byte, error) {
	files := c.feedbackFiles()
	templates, err := template.New("").Funcs(template.FuncMap{
		"n":       gradebook.Number,
		"page":    func(s submission.Student) string { return files[s] },
		"css":     func() template.CSS { return CSS },
		"tested":  c.Tested,
		"comment": func(a *Answer) template.HTML { return commentHTML(c.Entry(a).Comment) },
	}).Parse(pagesText)
	if err != nil {
		return nil, err
	}
	pages := map[string][]byte{}
	render := func(path, name string, data any) {
		var b bytes.Buffer
		err = cmp.Or(err, templates.ExecuteTemplate(&b, name, data))
		pages[path] = b.Bytes()
	}
	var tallies []tally
	for _, s := range c.Sheets() {
		for i := range s.Exercises {
			tallies = append(tallies, c.tally(s, i))
		}
	}
	render("proofs.html", "proofs", tallies)
	slices.SortStableFunc(tallies, func(a, b tally) int { return cmp.Compare(a.Percent, b.Percent) })
	render("summary.html", "summary", map[string]any{"Class": c, "Tallies": tallies, "Remarks": remarks})
	for _, papers := range c.byStudent() {
		render(files[papers[0].Student], "feedback", papers)
	}
	return pages, err
}
