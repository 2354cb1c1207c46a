package judge

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	kit "krylov/internal/test/testkit"
)

// edited returns a blank sheet after changes, each a place and a source. The
// place is a cell's id, with "<" or ">" for a new cell before or after it. A new
// cell is text if its source starts with "text:".
func edited(s *sheet.Sheet, changes ...string) *notebook.Notebook {
	nb := s.Release()
	for change := range slices.Chunk(changes, 2) {
		at, c := place(nb, strings.Trim(change[0], "<>")), codeOf(change[1])
		if text, isText := strings.CutPrefix(change[1], "text:"); isText {
			c = textOf(text)
		}
		switch change[0][0] {
		case '<':
			nb.Cells = slices.Insert(nb.Cells, at, c)
		case '>':
			nb.Cells = slices.Insert(nb.Cells, at+1, c)
		default:
			nb.Cells[at].Source = c.Source
		}
	}
	return nb
}

func TestHabitsAndTheirNotes(t *testing.T) {
	const (
		right  = "func double(x float64) float64 { return 2 * x }"
		scaled = "k := 1.0\nfunc double(x float64) float64 { return k * x }"
		load   = "import \"../lecture\"\n"
		own    = `package "./mine" is not available in grading: only the notebook is handed in, so copy the code into a cell`
	)
	s := smallSheet(t)
	for name, c := range map[string]struct {
		id      string
		status  sandbox.Status
		note    string
		changes []string
	}{
		"a second try":        {"double", sandbox.Passed, "", []string{"double", scaled, "<double-check", right}},
		"a variable set":      {"double", sandbox.Passed, "", []string{"double", scaled, "<double-check", "k = 2"}},
		"a mended helper":     {"double", sandbox.Passed, "", []string{"double", "func id(x float64) float64 { return 0 }\nfunc double(x float64) float64 { return x + id(x) }", "<double-check", "func id(x float64) float64 { return x }"}},
		"mended in place":     {"cube", sandbox.Passed, "", []string{"cube-given", "func buggyCube(x float64) float64 { return x * x * x }", "cube", "func cube(x float64) float64 { return buggyCube(x) }"}},
		"a draft elsewhere":   {"double", sandbox.Passed, "", []string{"double", "// func double() {\n// " + sheet.CodeStub + "\n// }", ">given", right}},
		"spoilt afterwards":   {"double", sandbox.Passed, "", []string{"double", right, ">double-check", scaled}},
		"endless on the way":  {"double", sandbox.Passed, "", []string{"double", scaled, "<double-check", "k = 2\nfor double(1) > 0 {}"}},
		"greedy on the way":   {"double", sandbox.Passed, "", []string{"double", scaled, "<double-check", "k = 2\n_ = make([]byte, int(k)<<33)"}},
		"a comparison":        {"cube", sandbox.Passed, "", []string{"cube", "n := 1.0\nfunc cube(x float64) float64 { return n * x * x * x }", "<cube-check", "cube(2) - math.Pow(2, 3)"}},
		"a wrong comparison":  {"cube", sandbox.Failed, "", []string{"cube", "n := 2.0\nfunc cube(x float64) float64 { return n * x * x * x }", "<cube-check", "cube(2) - math.Pow(2, 3)"}},
		"below the check":     {"double", sandbox.Failed, "would pass", []string{">double-check", right}},
		"only the visible":    {"double", sandbox.FailedHidden, "shows a tick, but the answer fails a hidden test", []string{"double", "func double(float64) float64 { return 6 }"}},
		"a forbidden name":    {"cube", Forbidden, "uses Pow", []string{"cube", "func cube(x float64) float64 { return math.Pow(x, 3) }"}},
		"forbidden, by a var": {"cube", Forbidden, "uses Pow", []string{"cube", "var f func(x, y float64) float64\nfunc cube(x float64) float64 { return f(x, 3) }", "<cube-check", "f = math.Pow"}},
		"other data":          {"total", sandbox.Failed, "changes data", []string{"total", "total := 0.0\ndata[2] = 0"}},
		"data by an alias":    {"total", sandbox.Failed, "changes data", []string{"total", "total := 0.0\nd := data\nd[2] = 0"}},
		"data spoilt":         {"total", sandbox.Passed, "changes data", []string{"total", "total := 12.0\nclear(data)"}},
		"imports deleted":     {"double", sandbox.Passed, "shows no tick", []string{"given", "", "double", right}},
		"imports broken":      {"double", sandbox.Passed, "shows no tick", []string{"given", "import \"../exercises/check\"\nundefined()", "double", right}},
		"imports added":       {"double", sandbox.Passed, "", []string{"given", "import (\"fmt\"; \"../exercises/check\")", "double", right}},
		"endless, or slow":    {"double", sandbox.Failed, "cell 4 did not run to its end", []string{"double", scaled, "<double-check", "for k > 0 {}\nk = 2"}},
		"a loaded value":      {"double", sandbox.Failed, "cell 4 did not run to its end", []string{"double", scaled, "<double-check", load + "if _, err := lecture.LoadMatrix(\"a.mtx\"); err != nil { panic(err) }\nk = 2"}},
		"a loading answer":    {"double", sandbox.Failed, "grading refuses", []string{"double", load + "func double(float64) float64 { _, err := lecture.LoadMatrix(\"a.mtx\"); panic(err) }"}},
		"an own package":      {"double", sandbox.Failed, own, []string{"double", "import \"./mine\"\nfunc double(x float64) float64 { return mine.Double(x) }"}},
		"an own value":        {"double", sandbox.Failed, own, []string{"double", scaled, "<double-check", "import \"./mine\"\nk = mine.Two"}},
		"an own dot import":   {"double", sandbox.Failed, own, []string{">given", `import . "./mine"`, "double", "func double(x float64) float64 { return Double(x) }"}},
		"an own experiment":   {"double", sandbox.Passed, "without the code in cell 3, from line 3", []string{"double", "import \"./mine\"\n" + right + "\nmine.Double(1) - double(1)"}},
		"a file":              {"double", sandbox.Failed, `"os"`, []string{"double", "import \"os\"\nfunc double(x float64) float64 { os.ReadFile(\"a\"); return 2 * x }"}},
	} {
		if name == "endless, or slow" && kit.Sweep(true, false) { // it waits for the limit, and again for each retry
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			patient := limits
			if strings.Contains(name, "endless") {
				patient.Time = 3 * time.Second
			}
			a := graded(t, s, edited(s, c.changes...), patient)[c.id]
			notes := strings.Join(a.Notes, "\n")
			if a.Status != c.status || (notes == "") != (c.note == "") || (a.Score > 0) != (c.status == sandbox.Passed) {
				t.Fatalf("%s (%s) for %g points, with the notes %q", a.Status, a.Message, a.Score, notes)
			}
			kit.Contains(t, notes, c.note)
		})
	}
}

func TestAProofIsFoundWhereverItIsTyped(t *testing.T) {
	const proof = "Since $x = y$, it holds."
	s := smallSheet(t)
	for name, c := range map[string]struct {
		changes []string
		noted   bool
	}{
		"in its cell":          {[]string{"why", proof}, false},
		"after the stub":       {[]string{"why", sheet.TextStub + "\n\n" + proof}, false},
		"in a cell below":      {[]string{">why", "text:" + proof}, false},
		"in a cell above":      {[]string{"<why", "text:" + proof}, false},
		"in a code cell":       {[]string{">why", proof}, false},
		"in a comment":         {[]string{">why", "// " + proof}, false},
		"continued":            {[]string{"why", "First,", ">why", "text:" + proof}, false},
		"under its own title":  {[]string{">why", "text:## My proof\n" + proof}, false},
		"at the top":           {[]string{"<given", "text:" + proof}, true},
		"under another, named": {[]string{"why", "See below.", ">cube-check", "text:Ad 1.2: " + proof}, true},
	} {
		t.Run(name, func(t *testing.T) {
			answers := graded(t, s, edited(s, append(c.changes, "converse", "No.")...), limits)
			a := answers["why"]
			if a.Status != ToMark || (a.Notes != nil) != c.noted || answers["converse"].Text != "No." {
				t.Errorf("%s, with the notes %q; the other proof is %q", a.Status, a.Notes, answers["converse"].Text)
			}
			kit.Contains(t, a.Text, proof)
		})
	}
	if a := graded(t, s, edited(s, ">double", "// double(1)\n// x := 2", ">given", "1 + 1"), limits)["why"]; a.Status != sandbox.NotAttempted {
		t.Errorf("experiments were taken for the proof: %q", a.Text)
	}
}

func TestARevisedMasterIsNotTakenForTheStudentsWork(t *testing.T) {
	s := smallSheet(t)
	for i, c := range s.Master.Cells {
		if c.Type == notebook.Markdown && !sheet.IsAnswer(c) {
			c.Metadata["nbgrader"] = notebook.Object{"grade_id": fmt.Sprint("task", i), "locked": true}
			c.Source += "\nProve that $x = y$, in the frist place."
		}
	}
	sealed, older, overwritten := edited(s, "why", "Mine."), edited(s, "why", "Mine."), edited(s, "task4", "## 1.2 Why\nMine.")
	delete(older.Metadata, "krylov")
	delete(overwritten.Metadata, "krylov")
	for _, c := range s.Master.Cells {
		c.Source = strings.NewReplacer("frist", "first", "try 3", "try x = 3").Replace(c.Source)
	}
	for _, nb := range []*notebook.Notebook{sealed, older} {
		if a := graded(t, s, nb, limits)["why"]; a.Text != "Mine." || a.Notes != nil {
			t.Errorf("the proof is %q, with the notes %q", a.Text, a.Notes)
		}
	}
	kit.Contains(t, graded(t, s, overwritten, limits)["why"].Text, "Mine.")
	kit.Contains(t, string(graded(t, s, sealed, limits)["converse"].Status), string(sandbox.NotAttempted))
	kit.Contains(t, fmt.Sprint((&master{Sheet: s}).irregularities(s.Name, newWork(sealed), nil)), "differ from the master's (the master's were used): double-check")
}
