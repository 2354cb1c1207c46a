package course

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
	"krylov/internal/kernel/eval"
	"krylov/internal/kernel/runner"
	kit "krylov/internal/test/testkit"
)

// A bench tries answers to one exercise, after the model answers that come before it.
type bench struct {
	*sheet.Exercise
	session *eval.Session
	model   string
}

func runCode(ctx context.Context, s *eval.Session, code string) error {
	return runner.Cell(ctx, s, &notebook.Cell{Type: notebook.Code, Source: code}, 1)
}

// eachBench runs a subtest for every exercise that has a check, in a few sheets unless the sweeps are wide.
func eachBench(t *testing.T, test func(*testing.T, bench)) {
	for _, s := range kit.Sample(5, masters(t)) {
		for _, e := range s.Exercises {
			if e.Manual {
				continue
			}
			t.Run(e.ID, func(t *testing.T) {
				t.Parallel()
				b := bench{Exercise: e, session: eval.New()}
				defer b.session.Close()
				for _, c := range s.Master.Cells[:slices.Index(s.Master.Cells, e.Cell)] {
					if c.Type == notebook.Code && !sheet.IsGraded(c) {
						kit.Must(t, runCode(t.Context(), b.session, c.Source))
						b.model = c.Source
					}
				}
				test(t, b)
			})
		}
	}
}

// try defines an answer and runs the check that students see. It returns nil for full points.
func (b bench) try(t *testing.T, code string) *eval.Error {
	_, failure := b.score(t, code, sheet.Released(b.Cell))
	return failure
}

// score defines an answer and runs a check. The failure of a later stage comes with the points of the others.
func (b bench) score(t *testing.T, code, check string) (points float64, failure *eval.Error) {
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	c := &notebook.Cell{Type: notebook.Code, Source: check}
	err := runCode(ctx, b.session, code)
	if err == nil {
		err = runner.Cell(ctx, b.session, c, 1)
	}
	if ctx.Err() != nil || err != nil && !errors.As(err, &failure) {
		t.Fatalf("no verdict (%v) for\n%s", err, code)
	}
	if failure != nil {
		return 0, failure
	}
	points, err = strconv.ParseFloat(form(c, "text/plain"), 64)
	if err != nil || points == b.Points {
		return b.Points, nil
	}
	return points, &eval.Error{Kind: "check failed", Message: form(c, "text/markdown")}
}

// form returns one form of the value in which a cell has ended.
func form(c *notebook.Cell, mime string) string {
	if len(c.Outputs) == 0 {
		return ""
	}
	data, _ := c.Outputs[len(c.Outputs)-1]["data"].(notebook.Object)
	return notebook.Text(data[mime])
}

// A variant is an entry of solutions/variants.txt, which describes its format.
type variant struct {
	right       bool
	about, says string
	lines       []string
	points      float64 // of a wrong one
}

func readVariants(t *testing.T) map[string][]variant {
	variants := map[string][]variant{}
	for _, entry := range strings.Split(kit.Read(t, filepath.Join(kit.Root(t), "solutions", "variants.txt")), "\n== ")[1:] {
		lines := strings.Split(strings.TrimSpace(entry), "\n")
		id, heading, _ := strings.Cut(lines[0], " ")
		about, says, _ := strings.Cut(heading, " => ")
		verdict, _, _ := strings.Cut(about, ":")
		points, _ := strconv.ParseFloat(strings.TrimPrefix(verdict, "earns "), 64) // 0 for any other verdict
		variants[id] = append(variants[id], variant{verdict == "right", about, says, lines[1:], points})
	}
	return variants
}

// code returns the model answer with the variant's edits, or with its body.
func (v variant) code(t *testing.T, model string) string {
	if !strings.HasPrefix(v.lines[0], "- ") {
		head, _, _ := strings.Cut(model, "// BEGIN SOLUTION")
		return head + strings.Join(v.lines, "\n") + "\n}"
	}
	for edit := range slices.Chunk(v.lines, 2) {
		kit.Contains(t, model, edit[0][2:])
		model = strings.ReplaceAll(model, edit[0][2:], edit[1][1:])
	}
	return model
}

func TestATaskSaysWhatItsStagesAreWorth(t *testing.T) {
	eachBench(t, func(t *testing.T, b bench) {
		isStaged := strings.Contains(b.Cell.Source, "check.Stages(")
		if isStaged != strings.HasPrefix(b.ID, "own-") {
			t.Fatal("a whole method gives points by stage, and nothing else does")
		}
		if !isStaged {
			return
		}
		c := &notebook.Cell{Type: notebook.Code, Source: sheet.Released(b.Cell)}
		kit.Must(t, runner.Cell(t.Context(), b.session, c, 1))
		stages := regexp.MustCompile(`✓ \d of`).ReplaceAllString(strings.Trim(form(c, "text/markdown"), "`"), "-")
		kit.Contains(t, b.Task, stages+"\n")
		kit.Contains(t, form(c, "text/html"), fmt.Sprintf("passed, %g of %[1]g points", b.Points))
	})
}

// earlierCheck turns a check by stage into the one that sheets had before, which must give all or nothing.
var earlierCheck = strings.NewReplacer("check.Stages", "check.Exercise")

func TestVariantsGetTheirVerdicts(t *testing.T) {
	variants := readVariants(t)
	eachBench(t, func(t *testing.T, b bench) {
		if !slices.ContainsFunc(variants[b.ID], func(v variant) bool { return v.right }) {
			t.Error("solutions/variants.txt has no other right answer")
		}
		kit.Must(t, runCode(t.Context(), b.session, `import ("math"; "math/cmplx"; "slices"; "../lecture/gallery")`))
		for _, v := range kit.Sample(3, variants[b.ID]) {
			code := v.code(t, b.model)
			points, failure := b.score(t, code, sheet.Released(b.Cell))
			switch {
			case failure == nil && !v.right:
				t.Errorf("%s: it passes", v.about)
			case failure != nil && (v.right || failure.Kind != "check failed" || !strings.Contains(failure.Message, v.says)):
				t.Errorf("%s: %s: %s", v.about, failure.Kind, failure.Message)
			case !v.right && points != v.points:
				t.Errorf("%s: it earns %g points, and should earn %g: %s", v.about, points, v.points, failure.Message)
			case failure != nil:
				t.Logf("%s: %s", v.about, failure.Message)
			}
			if points == 0 {
				continue
			}
			if _, failure := b.score(t, code, earlierCheck.Replace(sheet.Released(b.Cell))); (failure == nil) != v.right {
				t.Errorf("%s: the check of an earlier sheet says %v", v.about, failure)
			}
			if graded, failure := b.score(t, code, b.Cell.Source); graded != points {
				t.Errorf("%s: the notebook shows %g points, and the hidden test gives %g: %v", v.about, points, graded, failure)
			}
		}
	})
}
