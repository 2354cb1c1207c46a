package course

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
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

// try defines an answer and runs the check that students see. It returns nil for a tick.
func (b bench) try(t *testing.T, code string) (failure *eval.Error) {
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	err := runCode(ctx, b.session, code)
	if err == nil {
		err = runCode(ctx, b.session, sheet.Released(b.Cell))
	}
	if ctx.Err() != nil || err != nil && !errors.As(err, &failure) {
		t.Fatalf("no verdict (%v) for\n%s", err, code)
	}
	return failure
}

// A variant is an entry of solutions/variants.txt, which describes its format.
type variant struct {
	right       bool
	about, says string
	lines       []string
}

func readVariants(t *testing.T) map[string][]variant {
	variants := map[string][]variant{}
	for _, entry := range strings.Split(kit.Read(t, filepath.Join(kit.Root(t), "solutions", "variants.txt")), "\n== ")[1:] {
		lines := strings.Split(strings.TrimSpace(entry), "\n")
		id, heading, _ := strings.Cut(lines[0], " ")
		about, says, _ := strings.Cut(heading, " => ")
		variants[id] = append(variants[id], variant{strings.HasPrefix(about, "right:"), about, says, lines[1:]})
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

func TestVariantsGetTheirVerdicts(t *testing.T) {
	variants := readVariants(t)
	eachBench(t, func(t *testing.T, b bench) {
		if !slices.ContainsFunc(variants[b.ID], func(v variant) bool { return v.right }) {
			t.Error("solutions/variants.txt has no other right answer")
		}
		kit.Must(t, runCode(t.Context(), b.session, `import ("math"; "math/cmplx"; "slices"; "../lecture/gallery")`))
		for _, v := range kit.Sample(3, variants[b.ID]) {
			switch failure := b.try(t, v.code(t, b.model)); {
			case failure == nil && !v.right:
				t.Errorf("%s: it passes", v.about)
			case failure != nil && (v.right || failure.Kind != "check failed" || !strings.Contains(failure.Message, v.says)):
				t.Errorf("%s: %s: %s", v.about, failure.Kind, failure.Message)
			case failure != nil:
				t.Logf("%s: %s", v.about, failure.Message)
			default:
				if err := runCode(t.Context(), b.session, b.Cell.Source); err != nil {
					t.Errorf("%s: the hidden test says %v", v.about, err)
				}
			}
		}
	})
}
