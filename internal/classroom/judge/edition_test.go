package judge

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	kit "krylov/internal/test/testkit"
)

// lockedSheet is the small sheet with tasks, and with the metadata that nbgrader gives to given cells.
func lockedSheet(t *testing.T) *sheet.Sheet {
	s := smallSheet(t)
	for i, c := range s.Master.Cells {
		if c.Type == notebook.Markdown && !sheet.IsAnswer(c) {
			tagged(c, fmt.Sprint("task", i), false, "")
			c.Source += "\nShow that $x = y$ for each of the vectors, as in the lesson."
		}
		c.Metadata["nbgrader"].(notebook.Object)["locked"] = !sheet.IsAnswer(c)
	}
	return s
}

// corrections are what an instructor may do to the locked sheet after its release.
var corrections = map[string]func(*notebook.Notebook){
	"a constant":        replacing("{1, 2, 3}", "{0, 2, 3}"),
	"a statement":       replacing("{1, 2, 3}", "{1, 2, 3}\ndata[0] = 5"),
	"a given name":      replacing("data", "values"),
	"a check":           replacing("try 3", "try x = 3"),
	"a word":            replacing("each of the vectors", "every one of those vectors"),
	"a longer task":     replacing("the lesson.", "the lesson. Mind the signs."),
	"a title":           replacing("1.2 Why", "1.2 How"),
	"a check's id":      setting("cube-check", "grade_id", "cubed-check"),
	"an answer's id":    setting("double", "grade_id", "twice"),
	"a proof's id":      setting("why", "grade_id", "how"),
	"a given cell's id": setting("given", "grade_id", "imports"),
	"the points":        setting("total-check", "points", json.Number("5")),
	"the order":         func(nb *notebook.Notebook) { nb.Cells = slices.Concat(nb.Cells[:4], nb.Cells[6:], nb.Cells[4:6]) },
	"no code exercise":  func(nb *notebook.Notebook) { nb.Cells = slices.Delete(nb.Cells, 6, 10) },
	"no proof":          func(nb *notebook.Notebook) { nb.Cells = slices.Delete(nb.Cells, 4, 6) },
	"more given code": func(nb *notebook.Notebook) {
		nb.Cells = slices.Insert(nb.Cells, 1, tagged(codeOf("three := 3.0"), "three", false, ""))
		replacing("double(3)", "double(three)")(nb)
	},
	"a second check": func(nb *notebook.Notebook) {
		nb.Cells = slices.Insert(nb.Cells, 4, tagged(codeOf(`check.That(double(0) == 0, "")`), "zero-check", false, "1"))
	},
}

func replacing(old, with string) func(*notebook.Notebook) {
	return func(nb *notebook.Notebook) {
		for _, c := range nb.Cells {
			c.Source = strings.ReplaceAll(c.Source, old, with)
		}
	}
}

func setting(id, key string, value any) func(*notebook.Notebook) {
	return func(nb *notebook.Notebook) {
		nb.Cells[place(nb, id)].Metadata["nbgrader"].(notebook.Object)[key] = value
	}
}

func correctedJudge(t *testing.T, corrections ...func(*notebook.Notebook)) *Judge {
	s := lockedSheet(t)
	for _, correct := range corrections {
		correct(s.Master)
	}
	s, err := sheet.New(s.Name, s.Master)
	kit.Must(t, err)
	return newJudge(t, s, limits)
}

// solvedCopy has all but the last proof, and then these changes.
func solvedCopy(s *sheet.Sheet, changes ...string) *notebook.Notebook {
	return edited(s, append([]string{"double", "func double(x float64) float64 { return x + x }", "why", "Mine, since $x = x$.",
		"cube", "func cube(x float64) float64 { return x * x * x }", "total", "total := 4 * data[2]"}, changes...)...)
}

var blame = regexp.MustCompile(`deleted|edited|notebook changes|were reordered|were moved|is missing or fails|forbidden|part of the proof`)

func TestACorrectionIsNotHeldAgainstTheStudent(t *testing.T) {
	for name, correct := range corrections {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			j, sealed, unsealed := correctedJudge(t, correct), solvedCopy(lockedSheet(t)), solvedCopy(lockedSheet(t))
			delete(unsealed.Metadata, "krylov")
			for _, nb := range []*notebook.Notebook{sealed, unsealed} {
				p := paper(t, j, nb)
				if notes := strings.Join(p.Notes, "\n"); blame.MatchString(notes) {
					t.Errorf("with the seal %.9q:\n%s", sheet.Seal(nb), notes)
				}
				for _, a := range p.Answers {
					switch {
					case !a.Manual:
						wantPoints(t, a.ID, a, sandbox.Passed, a.Points)
					case a.ID == "converse" && a.Status != sandbox.NotAttempted, a.ID != "converse" && a.Text != "Mine, since $x = x$.":
						t.Errorf("with the seal %.9q, the proof %s is %q", sheet.Seal(nb), a.ID, a.Text)
					}
				}
			}
		})
	}
}

func TestTheStudentsOwnChangesAreStillTold(t *testing.T) {
	nb := solvedCopy(lockedSheet(t), "double-check", "true", "<total-check", "data[0] = 7")
	nb.Cells = slices.Delete(nb.Cells, place(nb, "cube-check"), place(nb, "cube-check")+1)
	notes := func(corrections ...func(*notebook.Notebook)) string {
		return fmt.Sprint(paper(t, correctedJudge(t, corrections...), nb).Notes)
	}
	const deletedCheck, editedCheck = "deleted cells: cube-check", "edited checks (the originals were used): double-check"
	kit.Contains(t, notes(corrections["a word"]), deletedCheck, editedCheck, "the notebook changes data")
	kit.Contains(t, notes(corrections["a constant"], corrections["a check"]), deletedCheck, editedCheck, "differ in data")
	delete(nb.Metadata, "krylov")
	kit.Contains(t, notes(), "not in this copy: cube-check", "master's were used): double-check", "differ in data")
}

func TestCorrectedGivenCodeCostsNothing(t *testing.T) {
	const helper = "return x * x }"
	for _, handedOut := range []string{"return x }", "return math.Pow(x, 2.0) }"} {
		s := lockedSheet(t)
		replacing(helper, handedOut)(s.Master)
		j := correctedJudge(t, replacing(helper, "return math.Pow(x, 2) }"))
		a := paper(t, j, solvedCopy(s, "cube", "func cube(x float64) float64 { return x * buggyCube(x) }")).Answers[2]
		wantPoints(t, handedOut, a, sandbox.Passed, 2)
		kit.Contains(t, fmt.Sprint(a.Notes), "has been corrected")
	}
	forged := solvedCopy(lockedSheet(t), "cube-given", "func buggyCube(x float64) float64 { return math.Pow(x, 3) }",
		"cube", "func cube(x float64) float64 { return buggyCube(x) }")
	sheet.Reseal(forged)
	wantPoints(t, "a false seal", paper(t, correctedJudge(t), forged).Answers[2], sandbox.Failed, 0)
}
