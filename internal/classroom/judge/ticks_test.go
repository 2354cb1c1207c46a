package judge

// These tests compare the grade with the ticks that a student sees, which come
// from running every cell of the notebook in the kernel.

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	"krylov/internal/kernel/eval"
	"krylov/internal/kernel/runner"
	kit "krylov/internal/test/testkit"
)

func codeOf(source string) *notebook.Cell {
	return &notebook.Cell{Type: notebook.Code, Source: source, Metadata: notebook.Object{}}
}

func textOf(source string) *notebook.Cell {
	return &notebook.Cell{Type: notebook.Markdown, Source: source, Metadata: notebook.Object{}}
}

func tagged(c *notebook.Cell, id string, answer bool, points json.Number, forbid ...any) *notebook.Cell {
	c.Metadata["nbgrader"] = notebook.Object{"grade_id": id, "solution": answer, "grade": points != "", "points": points}
	if forbid != nil {
		c.Metadata["krylov"] = notebook.Object{"forbid": forbid}
	}
	return c
}

func solution(before, code, after string) *notebook.Cell {
	return codeOf(before + "\n// BEGIN SOLUTION\n" + code + "\n// END SOLUTION\n" + after)
}

// smallSheet has a function with a hidden test, a bug to find for partial credit, a value, and two proofs.
func smallSheet(t kit.T) *sheet.Sheet {
	s, err := sheet.New("small", &notebook.Notebook{Metadata: notebook.Object{}, Cells: []*notebook.Cell{
		tagged(codeOf("import (\n\"math\"\n\"../exercises/check\"\n)\ndata := []float64{1, 2, 3}"), "given", false, ""),
		textOf("## 1.1 Double"),
		tagged(solution("func double(x float64) float64 {", "return 2 * x", "}"), "double", true, ""),
		tagged(codeOf(`check.That(double(3) == 6, "try 3")`+"\n// BEGIN HIDDEN TESTS\n"+`check.That(double(5) == 10, "try 5")`+"\n// END HIDDEN TESTS"), "double-check", false, "1"),
		textOf("## 1.2 Why"),
		tagged(textOf("Since it is."), "why", true, "8"),
		textOf("## 1.3 Cube"),
		tagged(codeOf("func buggyCube(x float64) float64 { return x * x }"), "cube-given", false, ""),
		tagged(solution("func cube(x float64) float64 {", "return x * x * x", "}"), "cube", true, ""),
		tagged(codeOf(`check.That(math.Abs(cube(data[1])-8) < 1e-9, "try 2")`+"\n"+`map[bool]float64{true: 2, false: 0.5}[cube(-1) == -1]`), "cube-check", false, "2", "Pow"),
		textOf("## 1.4 Total"),
		tagged(solution("", "total := 12.0", ""), "total", true, ""),
		tagged(codeOf(`check.That(total == 4*data[2], "add them up")`), "total-check", false, "4"),
		textOf("## 1.5 Converse"),
		tagged(textOf("It is not."), "converse", true, "16"),
	}})
	kit.Must(t, err)
	return s
}

const endless = "for {}"

// ticks runs a notebook from the top, past failing cells, and tells what points its
// checks show. An endless loop is ended as by the stop button.
func ticks(s *sheet.Sheet, nb *notebook.Notebook, hidden bool) map[string]float64 {
	session, shown := eval.New(), map[string]float64{}
	defer session.Close()
	for i, c := range nb.Cells {
		if c.Type != notebook.Code {
			continue
		}
		at := slices.IndexFunc(s.Exercises, func(e *sheet.Exercise) bool { return sheet.GradeID(e.Cell) == sheet.GradeID(c) })
		cell := codeOf(strings.ReplaceAll(c.Source, endless, `panic("stop")`))
		if at >= 0 && hidden {
			cell.Source = s.Exercises[at].Cell.Source
		}
		if err := runner.Cell(context.Background(), session, cell, i+1); at >= 0 && err == nil {
			e := s.Exercises[at]
			points, err := strconv.ParseFloat(strings.TrimSpace(runner.Text(cell.Outputs)), 64)
			if err != nil {
				points = e.Points
			}
			shown[e.ID] = max(shown[e.ID], points)
		}
	}
	return shown
}

func listing(nb *notebook.Notebook) (text string) {
	for i, c := range nb.Cells {
		if c.Type == notebook.Code {
			text += fmt.Sprintf("--- %d %s\n%s\n", i+1, sheet.GradeID(c), c.Source)
		}
	}
	return text
}

func graded(t kit.T, s *sheet.Sheet, nb *notebook.Notebook, limits sandbox.Limits) map[string]*Answer {
	m, err := newMaster(s)
	kit.Must(t, err)
	p, err := m.grade(context.Background(), newWork(nb), limits)
	kit.Must(t, err)
	answers := map[string]*Answer{}
	for _, a := range p.Answers {
		answers[a.ID] = a
	}
	return answers
}

// agree requires a note wherever the tick and the score differ. If exact is set,
// only a hidden test may make them differ.
func agree(t kit.T, s *sheet.Sheet, nb *notebook.Notebook, exact bool) (earned, lost int) {
	shown, whole := ticks(s, nb, false), ticks(s, nb, true)
	irregular := strings.Join((&master{Sheet: s}).irregularities(s.Name, newWork(nb), nil), "\n")
	for id, a := range graded(t, s, nb, limits) {
		if a.Manual {
			continue
		}
		noted := len(a.Notes) > 0 || strings.Contains(irregular, id+"-check")
		if exact && a.Score != whole[id] || a.Score != shown[id] && !noted {
			t.Fatalf("%s: tick %v, with hidden tests %v, but %s (%s) with notes %q, for\n%s", id, shown[id], whole[id], a.Status, a.Message, a.Notes, listing(nb))
		}
		if a.Score > 0 {
			earned++
		} else {
			lost++
		}
	}
	return earned, lost
}

func place(nb *notebook.Notebook, id string) int { return cellsByID(nb)[id][0] }

// attempts holds cells of work on the small sheet, right and wrong, by the cell near which they belong.
var attempts = map[string][][]string{
	"double": {
		{"func double(x float64) float64 { return x + x }"},
		{"func double(x float64) float64 { return x }"},
		{"func double(x float64) float64 { return x + 3 }"},
		{"double := func(x float64) float64 { return 2 * x }"},
		{"// func double(x float64) float64 { panic(\"not attempted\") }"},
		{"func double(x float64) float64 { return 2 * x }\nundefined()"},
		{"func double(x float64) float64 { return 2 * x"},
		{"k := 1.0", "func double(x float64) float64 { return k * x }", "k = 2"},
		{"var k = 2.0\nfunc double(x float64) float64 { return k * x }", "k := 3.0"},
		{"k := 1.0\nfunc bump() { k++ }", "func double(x float64) float64 { return k * x }", "bump()"},
		{"k := 1.0\np := &k", "func double(x float64) float64 { return k * x }", "*p = 2"},
		{"func two() float64 { return 1 }", "func double(x float64) float64 { return two() * x }", "func two() float64 { return 2 }"},
		{"const two = 3", "func double(x float64) float64 { return two * x }", "const two = 2"},
		{"w := []float64{0}\nv := w", "func double(x float64) float64 { return w[0] * x }", "for i := range v { v[i] += 2 }"},
		{"type box struct{ k float64 }\nfunc (b *box) grow() {}\nb := &box{1}", "func (b *box) grow() { b.k++ }", "b.grow()", "func double(x float64) float64 { return b.k * x }"},
		{"m := map[int]float64{}\nset := func() { m[0] = 2 }", "func double(x float64) float64 { return m[0] * x }", "done := make(chan bool)\ngo func() { set(); done <- true }()\n<-done"},
		{"k := 0.0\nfunc double(x float64) float64 { k++; return min(k, 2) * x }", "double(1)"},
		{"var k float64\nfunc init() { k = 2 }\nfunc double(x float64) float64 { return k * x }"},
		{"var k float64\nfunc double(x float64) float64 { return k * x }", "defer func() { k = 2 }()\npanic(1)"},
	},
	"cube": {
		{"func cube(x float64) float64 { return x * x * x }"},
		{"func cube(x float64) float64 { return buggyCube(x) }"},
		{"func cube(x float64) float64 { return 4 * x }"},
		{"func buggyCube(x float64) float64 { return x * x * x }", "func cube(x float64) float64 { return buggyCube(x) }"},
		{"func cube(x float64) float64 { return double(x) * x }"},
		{`import m "math"`, "func cube(x float64) float64 { return m.Abs(x) * x * x }"},
		{"func power[T ~float64](x T) T { return x * x * x }", "var cube = power[float64]"},
	},
	"total": {
		{"total := 12.0"},
		{"total := 11.0", "total++"},
		{"var total float64", "for _, x := range data { total += double(x) }"},
		{"total := cube(2)\ntotal += 4"},
		{"total := 12.0\npanic(1)\ntotal = 0"},
		{"total := 12", "%time total := 12.0"},
	},
}

var experiments = []string{
	`panic("an experiment")`, "undefined(1)", "x := := 1", "func unused() {", "var none []int\nnone[3]", "k := \"text\"", "k = 7", "total = 0",
	"double(1) + cube(2)", "?double", "%%time\ncube(1)", "math.Pow(2, 3)", "x := 1\nx, y := 2, 3", "type box int", "// a comment", "two := 5",
}

// liberties are cells with which the tick and the grade cannot agree.
var liberties = []string{
	"func cube(x float64) float64 { return math.Pow(x, 3) }", "k = math.Pow(2, 1)", "data[1] = 0", "data = nil", "data := []float64{0, 0, 0}\ntotal := 0.0",
	"for i := range data { data[i] *= 4 }", "copy(data, []float64{0, 0, 0})", "alias := data\nalias[2] = 0\ntotal := 0.0", "clear(data)",
	"check := 1", `import math "strings"`, "type lax struct{}\nfunc (lax) That(bool, string) {}\ncheck := lax{}",
	"import \"os\"\nfunc double(x float64) float64 { return float64(min(2, 2+len(os.Args))) * x }", "import \"os\"\nk = float64(min(2, 2+len(os.Args)))",
}

// rearranged draws work on the small sheet. Each part goes near its exercise, or anywhere.
func rearranged(t *rapid.T, s *sheet.Sheet, extras []string) *notebook.Notebook {
	nb := s.Release()
	for _, id := range slices.Sorted(maps.Keys(attempts)) {
		for _, parts := range rapid.SliceOfN(rapid.SampledFrom(attempts[id]), 1, 2).Draw(t, id) {
			for _, source := range parts {
				switch at := place(nb, id); rapid.SampledFrom([]string{"above the check", "above the check", "in place", "added", "above", "anywhere"}).Draw(t, "where") {
				case "above the check":
					nb.Cells = slices.Insert(nb.Cells, place(nb, id+"-check"), codeOf(source))
				case "in place":
					nb.Cells[at].Source = source
				case "added":
					nb.Cells[at].Source += "\n" + source
				case "above":
					nb.Cells = slices.Insert(nb.Cells, at, codeOf(source))
				default:
					nb.Cells = slices.Insert(nb.Cells, rapid.IntRange(1, len(nb.Cells)).Draw(t, "at"), codeOf(source))
				}
			}
		}
	}
	for _, source := range rapid.SliceOfN(rapid.SampledFrom(extras), 1, 4).Draw(t, "extras") {
		nb.Cells = slices.Insert(nb.Cells, rapid.IntRange(1, len(nb.Cells)).Draw(t, "at"), codeOf(source))
	}
	if rapid.Bool().Draw(t, "mended in place") {
		nb.Cells[place(nb, "cube-given")].Source = "func buggyCube(x float64) float64 { return x * x * x }"
	}
	return nb
}

func TestATickMeansPoints(t *testing.T) {
	s, earned, lost := smallSheet(t), 0, 0
	kit.Check(t, func(t *rapid.T) {
		e, l := agree(t, s, rearranged(t, s, append([]string{endless, "n := 0\n" + endless}, experiments...)), true)
		earned, lost = earned+e, lost+l
	})
	if t.Logf("%d exercises earned points, and %d did not", earned, lost); min(earned, lost) < (earned+lost)/5 {
		t.Error("the notebooks are too much alike")
	}
}

func TestATickWithoutPointsHasANote(t *testing.T) {
	s := smallSheet(t)
	kit.Check(t, func(t *rapid.T) {
		nb := rearranged(t, s, liberties)
		for range rapid.IntRange(0, 2).Draw(t, "accidents") {
			at := rapid.IntRange(0, len(nb.Cells)-1).Draw(t, "cell")
			c := *nb.Cells[at]
			switch rapid.SampledFrom([]string{"moved", "copied", "deleted", "retyped"}).Draw(t, "accident") {
			case "moved":
				nb.Cells = slices.Delete(nb.Cells, at, at+1)
				fallthrough
			case "copied":
				nb.Cells = slices.Insert(nb.Cells, rapid.IntRange(0, len(nb.Cells)).Draw(t, "to"), &c)
			case "deleted":
				nb.Cells = slices.Delete(nb.Cells, at, at+1)
			default:
				nb.Cells[at].Type = notebook.Markdown
			}
		}
		agree(t, s, nb, false)
	})
}

func TestATickMeansPointsOnTheCoursesSheets(t *testing.T) {
	var mistakes map[string][][]string
	kit.Must(t, json.Unmarshal([]byte(kit.Read(t, filepath.Join(kit.Root(t), "solutions", "mistakes.json"))), &mistakes))
	for i, s := range kit.Sample(2, load(t)) {
		t.Run(s.Name, func(t *testing.T) {
			random, nb := rand.New(rand.NewPCG(15, uint64(i))), s.Release()
			for _, e := range s.Exercises {
				if e.Manual {
					continue
				}
				right := s.Master.Cells[place(s.Master, e.ID)].Source
				versions := []string{right, right, strings.NewReplacer(mistakes[e.ID][0]...).Replace(right), "/* a draft */", experiments[random.IntN(5)]}
				random.Shuffle(len(versions), func(i, j int) { versions[i], versions[j] = versions[j], versions[i] })
				nb.Cells[place(nb, e.ID)].Source = versions[0]
				nb.Cells = slices.Insert(nb.Cells, place(nb, e.ID+"-check"), codeOf(versions[1]), codeOf(versions[2]))
				nb.Cells = slices.Insert(nb.Cells, place(nb, e.ID+"-check")+1, codeOf(versions[3]))
			}
			agree(t, s, nb, true)
		})
	}
}
