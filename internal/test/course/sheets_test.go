package course

import (
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"krylov"
	"krylov/internal/base/notebook"
	"krylov/internal/classroom/assign"
	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/sheet"
	"krylov/internal/kernel/eval"
	"krylov/internal/kernel/runner"
	kit "krylov/internal/test/testkit"
)

func masters(t *testing.T) []*sheet.Sheet {
	sheets, err := sheet.Load(filepath.Join(kit.Root(t), "solutions"))
	kit.Must(t, err)
	return sheets
}

func TestSheetsAreFresh(t *testing.T) {
	files, err := assign.Sheets(masters(t))
	kit.Must(t, err)
	for name, data := range files {
		if kit.Read(t, filepath.Join(kit.Root(t), name)) != string(data) {
			t.Errorf("%s is stale: run go generate .", name)
		}
	}
	each(t, "exercises", func(t *testing.T, path string, _ *notebook.Notebook) {
		if files["exercises/"+filepath.Base(path)] == nil {
			t.Error("it has no master")
		}
	})
}

var hidden = regexp.MustCompile(`(?s)BEGIN (?:SOLUTION|HIDDEN TESTS)(.*?)END [SH]`)

// secrets returns the regions of the masters that students must not get, found
// without the code that removes them, and their comments and long lines.
func secrets(t *testing.T) (all []string) {
	for _, s := range masters(t) {
		for _, c := range s.Master.Cells {
			if c.Type == notebook.Markdown && sheet.IsAnswer(c) {
				all = append(all, regexp.MustCompile(`[^\\"\n]{60,}`).FindAllString(c.Source, -1)...)
			}
			for _, m := range hidden.FindAllStringSubmatch(c.Source, -1) {
				all = append(all, strings.Trim(m[1], "\n\t /"))
				all = append(all, regexp.MustCompile(`// .{25,}|\w+\.Seeded.*`).FindAllString(m[1], -1)...)
			}
		}
	}
	return all
}

func TestNoSolutionOrHiddenTestLeaks(t *testing.T) {
	program := filepath.Join(t.TempDir(), "krylov")
	kit.Must(t, exec.Command("go", "build", "-o", program, "krylov/cmd/krylov").Run())
	public := map[string]string{"the binary": kit.Read(t, program)}
	kit.Must(t, fs.WalkDir(krylov.Files(), "exercises", func(name string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			public[name] = kit.Read(t, filepath.Join(kit.Root(t), name))
		}
		return err
	}))
	all := secrets(t)
	kit.Small(t, "secrets short of 100", float64(max(0, 100-len(all))), 0)
	for _, secret := range kit.Sample(30, all) {
		var lines []string
		for line := range strings.Lines(secret) {
			quoted := fmt.Sprintf("%q", line)
			lines = append(lines, quoted[1:len(quoted)-1])
		}
		for name, text := range public {
			if strings.Contains(text, secret) || strings.Contains(text, strings.Join(lines, "\",\n    \"")) {
				t.Errorf("%s holds %q", name, secret)
			}
		}
	}
}

func TestEveryLessonHasASheetOfMarkedExercises(t *testing.T) {
	label := regexp.MustCompile(`^\*(Write the algorithm|Predict and experiment|Find the bug|Prove) · (\d+) points? · (easy|medium|hard)\*`)
	builtIn := regexp.MustCompile(`^(check\.Exercise\(.*\)|earned := check\.Stages\(.*\)\nearned)$`)
	kinds, total := map[string]int{}, 0
	for _, s := range masters(t) {
		for _, e := range s.Exercises {
			m := label.FindStringSubmatch(e.Task)
			if m == nil || m[2] != gradebook.Number(e.Points) || e.Manual != (m[1] == "Prove") || !e.Manual && !builtIn.MatchString(sheet.Released(e.Cell)) {
				t.Fatalf("%s needs a label that fits it, and a built-in check", e.ID)
			}
			kinds[m[1]], total = kinds[m[1]]+1, total+1
		}
	}
	if len(kinds) < 4 || total < 40 {
		t.Errorf("too few exercises: %v", kinds)
	}
	each(t, "notebooks", func(t *testing.T, path string, _ *notebook.Notebook) {
		kit.Contains(t, kit.Read(t, path), "(../exercises/"+filepath.Base(path)[:2]) // 09b shares the sheet of 09
	})
}

func TestSheetsAreValidForGophernotes(t *testing.T) {
	each(t, "solutions", func(t *testing.T, _ string, nb *notebook.Notebook) { kit.Must(t, checkForGophernotes(nb)) })
	each(t, "exercises", func(t *testing.T, _ string, nb *notebook.Notebook) {
		// An import for a solution's sake is no error in a kernel.
		if err := checkForGophernotes(nb); err != nil && !strings.Contains(err.Error(), "imported and not used") {
			t.Error(err)
		}
	})
}

func TestBlankSheetsSayNotAttemptedAndMastersPass(t *testing.T) {
	for folder, want := range map[string]string{"exercises": "not attempted", "solutions": "passed"} {
		each(t, folder, func(t *testing.T, path string, nb *notebook.Notebook) {
			s := eval.New()
			defer s.Close()
			for _, c := range nb.Cells {
				if checkLinks(t, path, regexp.MustCompile("(?s)```.*```").ReplaceAllString(c.Source, "")); c.Type != notebook.Code {
					continue
				}
				if err := runner.Cell(context.Background(), s, c, 1); sheet.IsGraded(c) {
					kit.Contains(t, fmt.Sprint(err, runner.Text(c.Outputs), form(c, "text/html")), want)
				} else {
					kit.Must(t, err)
				}
			}
		})
	}
}

func TestNbgraderHasTheSameStubs(t *testing.T) {
	var config struct{ ClearSolutions map[string]any }
	kit.Must(t, json.Unmarshal([]byte(kit.Read(t, filepath.Join(kit.Root(t), "solutions", "nbgrader_config.json"))), &config))
	kit.Contains(t, fmt.Sprint(config), "go:"+sheet.CodeStub+"]", "text_stub:"+sheet.TextStub+"]")
}

func TestEveryMethodCanBeForbidden(t *testing.T) {
	out, err := exec.Command("go", "doc", "-all", "krylov/lecture").Output()
	kit.Must(t, err)
	for _, m := range regexp.MustCompile(`(?m)^func (New\w+|Eigs)\(\w+ (Operator|\w*Adjoint\w*)`).FindAllStringSubmatch(string(out), -1) {
		if m[1] != "NewRecorder" && !slices.Contains(sheet.Methods, m[1]) { // a recorder takes no step
			t.Errorf("sheet.Methods lacks %s", m[1])
		}
	}
}
