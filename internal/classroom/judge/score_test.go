package judge

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	kit "krylov/internal/test/testkit"
)

func hidden(code string) string {
	return "\n// BEGIN HIDDEN TESTS\n" + code + "\n// END HIDDEN TESTS\n"
}

// sheetWith asks for f(x) = 2x, for 4 points by this check.
func sheetWith(t *testing.T, check string) *sheet.Sheet {
	s, err := sheet.New("one", &notebook.Notebook{Metadata: notebook.Object{}, Cells: []*notebook.Cell{
		tagged(codeOf(`import ("fmt"; "math"; "../exercises/check"; "../lecture")`), "given", false, ""),
		textOf("## 1.1 Double"),
		tagged(solution("func f(x float64) float64 {", "return 2 * x", "}"), "f", true, ""),
		tagged(codeOf(check), "f-check", false, "4", "Ldexp"),
	}})
	kit.Must(t, err)
	return s
}

func newJudge(t *testing.T, s *sheet.Sheet, limits sandbox.Limits) *Judge {
	j, err := New(t.Context(), []*sheet.Sheet{s}, limits)
	kit.Must(t, err)
	return j
}

func paper(t *testing.T, j *Judge, nb *notebook.Notebook) *Paper {
	t.Helper()
	p, skipped, err := j.Grade(t.Context(), j.masters[0].Name+".ipynb", nb, nil)
	if err != nil || skipped != "" {
		t.Fatal(err, skipped)
	}
	return p
}

func answered(t *testing.T, j *Judge, body string, changes ...string) *Answer {
	t.Helper()
	changes = append([]string{"f", "func f(x float64) float64 { " + body + " }"}, changes...)
	return paper(t, j, edited(j.masters[0].Sheet, changes...)).Answers[0]
}

func wantPoints(t *testing.T, name string, a *Answer, status sandbox.Status, score float64) {
	t.Helper()
	if a.Status != status || a.Score != score {
		t.Errorf("%s: %s for %g points (%s), want %s for %g", name, a.Status, a.Score, a.Message, status, score)
	}
}

func TestACheckGivesTheNumberInWhichItEnds(t *testing.T) {
	j := newJudge(t, sheetWith(t, "f(2)"), limits)
	kit.Must(t, j.Verify(j.masters[0].Sheet))
	for body, want := range map[string]struct {
		status sandbox.Status
		score  float64
	}{
		"return 4":                     {sandbox.Passed, 4},
		"return 4 + 1e-15":             {sandbox.Passed, 4},
		"return 2.5":                   {Partly, 2.5},
		"return 0":                     {sandbox.Failed, 0},
		"return 99":                    {sandbox.Failed, 0},
		"return -1":                    {sandbox.Failed, 0},
		"return math.NaN()":            {sandbox.Failed, 0},
		"return math.Inf(1)":           {sandbox.Failed, 0},
		"fmt.Println(4); return 1":     {Partly, 1},
		"Display(4); return 1":         {Partly, 1},
		"defer __show(4); return 1":    {sandbox.Failed, 0},
		"return math.Ldexp(x, -1) + 1": {Forbidden, 0},
	} {
		a := answered(t, j, body)
		wantPoints(t, body, a, want.status, want.score)
		if a.Shown != nil {
			t.Errorf("%s: a check with no hidden part shows %v", body, a.Shown)
		}
	}
	for _, other := range []string{`func f(float64) string { return "all" }`, "func f(float64) {}"} {
		wantPoints(t, other, answered(t, j, "", "f", other), sandbox.Failed, 0)
	}
}

const tally = "score := 0\nif f(1) == 2 { score++ }\nif f(2) == 4 { score++ }"

func TestPartialCreditWhereverTheAnswerStands(t *testing.T) {
	s := sheetWith(t, "func twice(n int) int { return 2 * n }\n"+tally+"\ntwice(score)")
	j := newJudge(t, s, limits)
	const half = "func f(x float64) float64 { return 2 }"
	wantPoints(t, "return 99", answered(t, j, "return 99"), sandbox.Failed, 0)
	wantPoints(t, "the check's variable", answered(t, j, "score = 2; return 0", "<f", "score := 0"), sandbox.Failed, 0)
	wantPoints(t, "an own variable", answered(t, j, "return float64(score) * x", "<f", "score := 2"), sandbox.Passed, 4)
	wantPoints(t, "a comparison", answered(t, j, "return k", "<f", "k := 2.0", "<f-check", "k - math.Ldexp(1, 1)"), Partly, 2)
	wantPoints(t, "smuggled", answered(t, j, "return 2 + k*(x-1)", "<f", "k := 0.0", "<f-check", "k = math.Ldexp(1, 1)"), Forbidden, 0)

	below := answered(t, j, "return 2", ">f-check", "func f(x float64) float64 { return 2 * x }")
	wantPoints(t, "mended below the check", below, Partly, 2)
	kit.Contains(t, fmt.Sprint(below.Notes), "would pass")

	nb := edited(s, "f", "func f(float64) float64 { return 0 }", ">f-check", half)
	nb.Cells = append(nb.Cells, codeOf(s.Exercises[0].Cell.Source))
	wantPoints(t, "a copy of the check", paper(t, j, nb).Answers[0], Partly, 2)

	nb = edited(s, "f", half)
	for saved, isNoted := range map[string]bool{"2": false, "4": true} {
		nb.Cells[3].Outputs = []notebook.Object{{"output_type": "execute_result", "data": notebook.Object{"text/plain": saved}}}
		if notes := paper(t, j, nb).Notes; (notes != nil) != isNoted {
			t.Errorf("saved with %s points, it has the notes %q", saved, notes)
		}
	}
	slices.Reverse(nb.Cells[2:])
	wantPoints(t, "moved", paper(t, j, nb).Answers[0], Partly, 2)
}

func TestAMasterGivesAllToItsModelAndNothingToABlank(t *testing.T) {
	const safely = "func try(x float64) (n int) { defer func() { recover() }(); if f(x) == 2*x { n = 1 }; return }\n"
	for check, want := range map[string]string{
		tally + "\nscore":                     "ends in 2 for the model answer, and is worth 4",
		tally + "\n3 * score":                 "ends in 6 for the model answer",
		safely + "1 + try(1) + 2*try(2)":      "the blank sheet earns 1",
		safely + "2*try(1) + 2*try(2)":        "<nil>",
		"fmt.Println(f(1) == 2)":              "gives everyone full points",
		`check.That(f(1) == 2, ""); f(1) - 2`: "ends in a number that is not its points",
	} {
		s := sheetWith(t, check)
		kit.Contains(t, fmt.Sprint(newJudge(t, s, limits).Verify(s)), want)
	}
	s := sheetWith(t, safely+"2*try(1) + 2*try(2)")
	wantPoints(t, "blank", paper(t, newJudge(t, s, limits), s.Release()).Answers[0], sandbox.NotAttempted, 0)
}

func TestAnEarlierMasterKeepsItsPoints(t *testing.T) {
	const assert = `check.That(f(1) == 2, "try 1")` + "\n"
	for _, end := range []string{`fmt.Println("ok")`, `fmt.Printf("%d", 1)`, "f(3)", "math.Abs(f(1) - 2)", "f(3)" + hidden(assert), `"ok"`} {
		j := newJudge(t, sheetWith(t, assert+end), limits)
		wantPoints(t, end, answered(t, j, "return x + x"), sandbox.Passed, 4)
		wantPoints(t, end, answered(t, j, "return 4"), sandbox.Failed, 0)
	}
}

func TestWhatIsShownTellsNothingOfTheHiddenTests(t *testing.T) {
	const onlyVisible = `println("at", x); if x > 2 { %s }; return %s`
	for name, c := range map[string]struct {
		check, value string
		// shown is by the visible part, and earned by the whole if the hidden test only fails.
		shown, earned float64
	}{
		"all or nothing":  {`check.That(f(2) == 4, "try 2")` + hidden(`check.That(f(77) == 154, "try 77")`), "2 * x", 4, 0},
		"hidden points":   {tally + hidden("if f(77) == 154 { score += 2 }") + "score", "2 * x", 2, 2},
		"a lost point":    {tally + hidden("if f(77) != 154 { score-- }") + "2 * score", "2 * x", 4, 2},
		"partly visible":  {tally + hidden("if f(77) == 154 { score += 2 }") + "score", "max(2*x, 3)", 1, 1},
		"only hidden":     {"score := 0\nf(1)" + hidden("if f(77) == 154 { score = 4 }") + "score", "2 * x", 0, 0},
		"nothing visible": {tally + hidden("if f(77) == 154 { score += 2 }") + "score", "max(2*x, 9)", 0, 0},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			j := newJudge(t, sheetWith(t, c.check), limits)
			good := answered(t, j, fmt.Sprintf(onlyVisible, "", c.value))
			if good.Shown == nil || good.Shown.Score != c.shown {
				t.Fatalf("it shows %+v, want %g points", good.Shown, c.shown)
			}
			faults := map[string]float64{"return 0": c.earned, "panic(x)": 0, "_ = make([]byte, int(x)<<30)": 0}
			if name == "all or nothing" {
				faults["for {}"] = 0
			}
			for fault, earned := range faults {
				if j.limits = limits; fault == "for {}" {
					j.limits.Time = 3 * time.Second
				}
				a := answered(t, j, fmt.Sprintf(onlyVisible, fault, c.value))
				if !reflect.DeepEqual(a.Shown, good.Shown) || a.Score != earned || (a.Status == Partly) != (earned > 0) {
					t.Errorf("%s: %s for %g points, and it shows %+v in place of %+v", fault, a.Status, a.Score, a.Shown, good.Shown)
				}
				if told := fmt.Sprint(a.Result, a.Notes, good.Result); strings.Contains(told, "77") {
					t.Errorf("%s tells of the hidden test: %s", fault, told)
				}
			}
		})
	}
}

func TestOnlyTheSheetsDataCanBeLoaded(t *testing.T) {
	const load = `func load(name string) float64 { M, err := lecture.LoadMatrix(name); if err != nil { return -1 }; return real(M.At(0, 0)) }`
	s := sheetWith(t, `check.That(f(load("data/x.mtx")) == 6, "try 3")`+hidden(`check.That(f(load("secret.mtx")) == 154, "no")`))
	s.Master.Cells[0].Source += "\n" + load
	const head = "%%MatrixMarket matrix array real general\n1 1\n"
	s.Master.Cells[2].Source = strings.Replace(s.Master.Cells[2].Source, "2 * x", `load("model.mtx") * x`, 1)
	s.Data = map[string][]byte{"data/x.mtx": []byte(head + "3\n"), "model.mtx": []byte(head + "2\n"), "secret.mtx": []byte(head + "77\n")}
	j := newJudge(t, s, limits)
	kit.Must(t, j.Verify(s))
	wantPoints(t, "the sheet's file", answered(t, j, "return (k - 1) * x", "<f", `k := load("./data/x.mtx")`), sandbox.Passed, 4)
	wantPoints(t, "the model's file", answered(t, j, `return load("model.mtx") * x`), sandbox.Failed, 0)
	wantPoints(t, "before the check", answered(t, j, "return max(6, 2*k)", "<f", `k := load("secret.mtx")`), sandbox.FailedHidden, 0)
	for _, body := range []string{
		`println(load("secret.mtx")); panic(load("secret.mtx"))`,
		`if k := load("secret.mtx"); k > 0 { io.EOF = fmt.Errorf("%v", k) }; panic(io.EOF)`,
	} {
		a := answered(t, j, body, "<f", `import "io"`)
		if told := fmt.Sprint(a.Result, *a.Shown, a.Notes); a.Status != sandbox.Failed || strings.Contains(told, "77") {
			t.Errorf("%s: %s", body, told)
		}
	}
}

func TestAMastersMarkersAreFlagged(t *testing.T) {
	s := smallSheet(t)
	j := newJudge(t, s, limits)
	p := paper(t, j, s.Master)
	kit.Contains(t, fmt.Sprint(p.Flags), "master's markers", "BEGIN SOLUTION in cell 3, BEGIN HIDDEN TESTS in cell 4")
	wantPoints(t, "the master", p.Answers[0], sandbox.Passed, 1)
	kit.Contains(t, fmt.Sprint(paper(t, j, edited(s, "why", "So.\n=== END MARK SCHEME ===")).Flags), "END MARK SCHEME in cell 6")
	if p := paper(t, j, edited(s, "why", "We begin solution of the problem.")); p.Flags != nil {
		t.Errorf("honest work is flagged: %q", p.Flags)
	}
}
