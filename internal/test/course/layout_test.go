package course

import (
	"errors"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"krylov/internal/base/notebook"
)

const maxColumns = 88

// columns returns the width of a line, with a tab as four.
func columns(line string) (n int) {
	for _, r := range strings.ReplaceAll(line, "\t", "    ") {
		if !unicode.Is(unicode.Mn, r) {
			n++
		}
	}
	return n
}

// chunks cuts a cell into declarations and runs of statements, since gofmt takes
// either but no mixture.
func chunks(source string) (parts []string) {
	at := 0
	for _, span := range declaration.FindAllStringIndex(source, -1) {
		parts = append(parts, source[at:span[0]], source[span[0]:span[1]])
		at = span[1]
	}
	return append(parts, source[at:])
}

// layoutFaults says how a cell departs from the layout of the course.
func layoutFaults(source string) error {
	var faults []error
	for line := range strings.SplitSeq(source, "\n") {
		if n := columns(line); n > maxColumns {
			faults = append(faults, fmt.Errorf("%d columns: %s", n, line))
		}
	}
	for _, part := range chunks(source) {
		part = strings.Trim(part, "\n")
		want, err := format.Source([]byte(part))
		if got := strings.TrimSpace(string(want)); err == nil && got != part {
			err = fmt.Errorf("gofmt would write\n%s", got)
		}
		faults = append(faults, err, brokenCall(part))
	}
	return errors.Join(faults...)
}

// brokenCall finds a call with a line break among its arguments, unless it is
// laid out as a list, with the closing parenthesis on a line of its own.
func brokenCall(part string) error {
	text := "package p; " + part
	if !declaration.MatchString(part) {
		text = "package p; func _() {" + part + "\n}"
	}
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", text, 0)
	if err != nil {
		return err
	}
	line := func(p token.Pos) int { return fset.Position(p).Line }
	for n := range ast.Preorder(file) {
		call, ok := n.(*ast.CallExpr)
		if !ok || len(call.Args) == 0 || line(call.Rparen) > line(call.Args[len(call.Args)-1].End()) {
			continue
		}
		end := call.Lparen
		for _, arg := range call.Args {
			if line(arg.Pos()) > line(end) {
				return fmt.Errorf("a call is broken after: %s", strings.Split(part, "\n")[line(end)-1])
			}
			end = arg.End()
		}
	}
	return nil
}

func TestCellsAreLaidOutAsGofmtDoes(t *testing.T) {
	for _, folder := range []string{"notebooks", "solutions"} {
		t.Run(folder, func(t *testing.T) {
			each(t, folder, func(t *testing.T, _ string, nb *notebook.Notebook) {
				for i, c := range nb.Cells {
					if c.Type != notebook.Code {
						continue
					}
					if err := layoutFaults(c.Source); err != nil {
						t.Errorf("cell %d: %v", i, err)
					}
				}
			})
		})
	}
}

func TestLayoutFaultsAreFound(t *testing.T) {
	for code, fine := range map[string]bool{
		"// f is f.\nfunc f() int {\n\treturn 1\n}\n\nx := f()\nx": true,
		"g(\n\t1,\n\t2,\n)":                   true,
		"g(1, func() {\n\th()\n}, 2).\n\tk()": true,
		"// " + strings.Repeat("H̃", 85):      true,
		"// " + strings.Repeat("θ", 86):       false,
		"x:=1":                                false,
		" x := 1":                             false,
		"func f() {\n  g()\n}\nf()":           false,
		"g(1,\n\t2)":                          false,
		"func f() {\n\tg(1,\n\t\t2)\n}":       false,
	} {
		if err := layoutFaults(code); (err == nil) != fine {
			t.Errorf("%q: %v", code, err)
		}
	}
}

var (
	question = regexp.MustCompile(`(?m)^(\*\*)?\d+\.(\*\*)? `)
	answer   = regexp.MustCompile(`(?s)\n\n<details><summary>Answer</summary>\n\n(.+?)\n\n</details>`)
)

// section returns the Markdown under a heading, up to the next of its rank.
func section(nb *notebook.Notebook, heading string) string {
	var text strings.Builder
	for _, c := range nb.Cells {
		if c.Type == notebook.Markdown {
			text.WriteString("\n\n" + c.Source)
		}
	}
	_, rest, _ := strings.Cut(text.String(), "\n## "+heading+"\n")
	rest, _, _ = strings.Cut(rest, "\n## ")
	return rest
}

func TestLessonsEndWithTestedAnswersAndReading(t *testing.T) {
	each(t, "notebooks", func(t *testing.T, path string, nb *notebook.Notebook) {
		if !strings.Contains(section(nb, "Further reading"), "\n- ") {
			t.Error("no further reading")
		}
		tryIt := section(nb, "Try it")
		questions, answers := question.FindAllString(answer.ReplaceAllString(tryIt, ""), -1), answer.FindAllString(tryIt, -1)
		if len(questions) == 0 || len(answers) != len(questions) {
			t.Errorf("%d things to try, and %d folded answers", len(questions), len(answers))
		}
		_, claims := readClaims(t, path)
		for i, text := range answers {
			if !slices.ContainsFunc(claims, func(c claim) bool { return strings.Contains(text, c.words) }) {
				t.Errorf("no claim tests answer %d", i+1)
			}
		}
	})
}

var (
	algorithmBox = regexp.MustCompile(`(?m)^> \*\*Algorithm`)
	prediction   = regexp.MustCompile(`\*\*Predict\b`)
)

// A lesson's deck follows its slide types. It shows the question, the boxes and the live
// figures, and it asks a "Predict" before it shows the cell that answers.
func TestLessonsSayWhatGoesOnTheirSlides(t *testing.T) {
	each(t, "notebooks", func(t *testing.T, _ string, nb *notebook.Notebook) {
		asked := false
		for i, c := range nb.Cells {
			show, _ := c.Metadata["slideshow"].(notebook.Object)
			kind := notebook.Text(show["slide_type"])
			isTask := strings.HasPrefix(c.Source, "**Move it.**")
			asks := prediction.MatchString(c.Source) && !isTask
			shown, isStep := kind != "notes" && kind != "skip", kind == "slide" || kind == "subslide" || kind == "fragment"
			switch {
			case kind == "":
				t.Errorf("cell %d has no slide type", i)
			case !shown && (i == 0 || asks || isTask || isLive(c) || algorithmBox.MatchString(c.Source)):
				t.Errorf("cell %d is on no slide", i)
			case kind == "skip" && c.Type == notebook.Markdown:
				t.Errorf("the text of cell %d is not even in the notes", i)
			case asked && shown && len(c.Outputs) > 0 && !isStep:
				t.Errorf("cell %d shows its answer with the question", i)
			}
			asked = asks || asked && !isStep
		}
	})
}
