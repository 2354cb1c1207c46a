package course

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/kernel/eval"
	"krylov/internal/kernel/runner"
	"krylov/internal/test/outputs"
	kit "krylov/internal/test/testkit"
	"krylov/lecture"
)

// each runs a test on every notebook of a folder of the repository.
func each(t *testing.T, folder string, test func(t *testing.T, path string, nb *notebook.Notebook)) {
	some(t, math.MaxInt, folder, test)
}

// some is each for n of the notebooks, unless the sweeps are wide.
func some(t *testing.T, n int, folder string, test func(t *testing.T, path string, nb *notebook.Notebook)) {
	paths, err := filepath.Glob(filepath.Join(kit.Root(t), folder, "[0-9][0-9]*.ipynb"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no notebooks in %s: %v", folder, err)
	}
	for _, path := range kit.Sample(n, paths) {
		t.Run(stem(path), func(t *testing.T) {
			t.Parallel()
			nb, err := notebook.Read(path)
			kit.Must(t, err)
			test(t, path, nb)
		})
	}
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), ".ipynb") }

// A claim is words of a lesson, with Go code that is true in the lesson's
// session at the place where they stand. In testdata/LESSON.claims the words
// follow "> ", and the code is an expression or the body of a function.
// What stands before the first claim declares helpers for that lesson's claims.
type claim struct{ words, code string }

func readClaims(t *testing.T, path string) (helpers string, claims []claim) {
	data, err := os.ReadFile(filepath.Join("testdata", stem(path)+".claims"))
	kit.Must(t, err)
	entries := strings.Split("\n"+string(data), "\n> ")
	for _, entry := range entries[1:] {
		words, code, _ := strings.Cut(strings.TrimSpace(entry), "\n")
		if !strings.Contains("\n"+code, "\nreturn ") {
			code = "return " + code
		}
		claims = append(claims, claim{words, code})
	}
	return entries[0], claims
}

func evaluate(s *eval.Session, code string) (string, error) {
	c := &notebook.Cell{Source: code}
	err := runner.Cell(context.Background(), s, c, 0)
	return strings.TrimSpace(runner.Text(c.Outputs)), err
}

func TestLessonsAreFreshTrueAndAsCompiled(t *testing.T) {
	helpers, err := os.ReadFile(filepath.Join("testdata", "helpers.txt"))
	kit.Must(t, err)
	each(t, "notebooks", func(t *testing.T, path string, nb *notebook.Notebook) {
		s := eval.New()
		defer s.Close()
		ownHelpers, claims := readClaims(t, path)
		_, err := evaluate(s, fmt.Sprintf("%s\nconst thisLesson, mostSeeds = %q, %d\n%s", helpers, stem(path), kit.Sweep(1, 1000), ownHelpers))
		kit.Must(t, err)
		var figures []liveFigure
		var compiled []string
		if kit.Sweep(strings.HasPrefix(stem(path), "02-"), true) {
			compiled = runCompiled(t, nb)
		}
		count := 0
		for _, c := range nb.Cells {
			if runner.Runs(c) {
				count++
				stored := *c
				kit.Must(t, runner.Cell(context.Background(), s, c, count))
				if got := runner.Text(c.Outputs); compiled != nil && got != compiled[count] && !c.HasTag("timing") {
					t.Errorf("In[%d] prints\n%s\nbut compiled it prints\n%s", count, got, compiled[count])
				}
				if err := outputs.Staleness(&stored, c); err != nil {
					t.Errorf("In[%d] is stale; refresh it with krylov run --inplace: %v", count, err)
				}
				if isLive(c) {
					figures = append(figures, showLive(t, s, c))
					latestFigure.Store(stem(path), figures[len(figures)-1])
				}
				continue
			}
			claims = slices.DeleteFunc(claims, func(cl claim) bool {
				if !strings.Contains(c.Source, cl.words) {
					return false
				}
				if got, err := evaluate(s, "func() bool {\n"+cl.code+"\n}()"); got != "true" {
					t.Errorf("%q does not hold: %s %v", cl.words, got, err)
				}
				return true
			})
		}
		for _, cl := range claims {
			t.Errorf("the lesson no longer says %q", cl.words)
		}
		for i, f := range figures {
			f.tryEverywhere(t, fmt.Sprint(stem(path), "-", i))
		}
	})
}

var bareMethod = regexp.MustCompile(`(?m)^func (bare\w+)\(`)

// A lesson shows an algorithm as a function of its own, which a claim holds equal
// to the library's. A listing of the library would lean on helpers that it hides.
func TestLessonsShowAlgorithmsWhole(t *testing.T) {
	each(t, "notebooks", func(t *testing.T, path string, nb *notebook.Notebook) {
		_, claims := readClaims(t, path)
		for i, c := range nb.Cells {
			if runner.Runs(c) && strings.Contains(c.Source, "lecture.Source(") {
				t.Errorf("cell %d lists the library's code", i)
			}
			for _, m := range bareMethod.FindAllStringSubmatch(c.Source, -1) {
				compares := func(cl claim) bool {
					return strings.Contains(cl.code, m[1]+"(") && strings.Contains(cl.code, "lecture.New")
				}
				if !slices.ContainsFunc(claims, compares) {
					t.Errorf("no claim compares %s with the library", m[1])
				}
			}
		}
	})
}

var link = regexp.MustCompile(`\]\(([^)#:]+)(#[^)]*)?\)`)

func checkLinks(t *testing.T, path, text string) {
	for _, m := range link.FindAllStringSubmatch(text, -1) {
		if _, err := os.Stat(filepath.Join(filepath.Dir(path), m[1])); err != nil {
			t.Errorf("%s has a dead link to %s", filepath.Base(path), m[1])
		}
	}
}

func TestLessonsAreSmallIllustratedAndLinked(t *testing.T) {
	each(t, "notebooks", func(t *testing.T, path string, nb *notebook.Notebook) {
		data, err := os.ReadFile(path)
		kit.Must(t, err)
		kit.Small(t, "bytes", float64(len(data)), 1e6)
		if figures := strings.Count(string(data), `"Figure: `); figures < 4 {
			t.Errorf("only %d figures", figures)
		}
		kit.Contains(t, fmt.Sprint(nb.Metadata["kernelspec"]), "name:krylov-go", "language:go")
		for _, c := range nb.Cells {
			if c.Type == notebook.Markdown {
				checkLinks(t, path, c.Source)
			}
		}
	})
}

func TestManualHasNoDeadLinks(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join(kit.Root(t), "docs", "*.md"))
	kit.Must(t, err)
	for _, path := range append(pages, filepath.Join(kit.Root(t), "README.md")) {
		text, err := os.ReadFile(path)
		kit.Must(t, err)
		checkLinks(t, path, string(text))
	}
}

func TestLectureMapNamesRealCode(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(kit.Root(t), "lecture", "*_test.go"))
	kit.Must(t, err)
	var tests strings.Builder
	for _, path := range paths {
		tests.WriteString(kit.Read(t, path))
	}
	for _, m := range regexp.MustCompile("`([A-Z][\\w.]+)`").FindAllStringSubmatch(kit.Read(t, filepath.Join(kit.Root(t), "docs", "lecture-map.md")), -1) {
		if !strings.HasPrefix(m[1], "Test") {
			lecture.Source(m[1]) // panics if there is none
		} else if !strings.Contains(tests.String(), "func "+m[1]+"(") {
			t.Errorf("there is no %s", m[1])
		}
	}
}
