package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
	kit "krylov/internal/test/testkit"
)

// handedOut returns the students' copy of a master, with the model answers if solved is set.
func handedOut(t *testing.T, solutions, name string, solved bool) *notebook.Notebook {
	sheets, err := sheet.Load(solutions, name)
	kit.Must(t, err)
	nb := sheets[0].Release()
	for i, c := range sheets[0].Master.Cells {
		if solved && sheet.IsAnswer(c) {
			nb.Cells[i].Source = c.Source
		}
	}
	return nb
}

func saved(t *testing.T, nb *notebook.Notebook) string {
	data, err := nb.Bytes()
	kit.Must(t, err)
	return kit.Write(t, filepath.Join(t.TempDir(), "mine.ipynb"), string(data))
}

func checking(t *testing.T, status int, args ...string) string {
	t.Helper()
	return krylovExits(t, status, append([]string{"check", "--timeout", "1m"}, args...)...)
}

func TestCheckOnEverySheet(t *testing.T) {
	solutions := filepath.Join(kit.Root(t), "solutions")
	names, err := notebook.List(solutions)
	kit.Must(t, err)
	for _, name := range kit.Sample(3, names) {
		blank := checking(t, 1, filepath.Join(kit.Root(t), "exercises", name))
		solved := checking(t, 0, saved(t, handedOut(t, solutions, name, true)))
		if strings.Contains(blank+solved, "note:") || strings.Contains(blank, "✓") || strings.Contains(blank, "awaits") || strings.Contains(solved, "not attempted") {
			t.Errorf("%s%s", blank, solved)
		}
	}
}

func TestCheckNeedsNoMaster(t *testing.T) {
	mine := func() *notebook.Notebook { return handedOut(t, filepath.Join(course, "solutions"), "week1", true) }
	nb := mine()
	nb.Cells[2].Source = "func double(x float64) float64 { return x }"
	nb.Cells[8].Source = sheet.TextStub
	path := saved(t, nb)
	before := kit.Read(t, path)
	kit.Contains(t, checking(t, 1, path), "✗ Double (double): failed, 0 of 2\n      try 3", "✓ Half (half): passed, 3 of 3", "Inverse (inverse): not attempted", "Code: 3 of 5")
	kit.Contains(t, before, kit.Read(t, path))

	added := func(kind, source string) *notebook.Cell {
		return &notebook.Cell{Type: kind, Source: source, Metadata: notebook.Object{}}
	}
	nb.Cells = slices.Insert(nb.Cells, 3, added(notebook.Code, "func double(float64) float64 { return 6 }"), added(notebook.Code, "for {}"))
	nb.Cells = append(nb.Cells, added(notebook.Markdown, "My proof."))
	kit.Contains(t, checking(t, 0, saved(t, nb)), "Code: 5 of 5", "may try other inputs", "awaits marking")

	nb = mine()
	nb.Cells[2].Source = "import \"./mine\"\nfunc double(x float64) float64 { return mine.Double(x) }"
	path = saved(t, nb)
	kit.Write(t, filepath.Join(filepath.Dir(path), "mine", "mine.go"), "package mine\nfunc Double(x float64) float64 { return 2 * x }")
	krylovExits(t, 0, "run", path)
	kit.Contains(t, checking(t, 1, path), "Code: 3 of 5", `"./mine" is not available in grading`, "copy the code into a cell")

	nb = mine()
	nb.Cells[2].Source, nb.Cells[3].Source = "func double(x float64) float64 { return x }", "// no check"
	kit.Contains(t, checking(t, 1, saved(t, nb)), "was changed or deleted", "--original")
	kit.Contains(t, checking(t, 1, saved(t, nb), "--original", saved(t, mine())), "Code: 3 of 5", "edited checks")
	kit.Contains(t, checking(t, 0, filepath.Join(course, "submissions", "s1", "week1.ipynb")), "Code: 5 of 5", "as they stand")
}

func TestCheckRestoresABuiltInSheet(t *testing.T) {
	for _, sealed := range []bool{true, false} {
		nb := handedOut(t, filepath.Join(kit.Root(t), "solutions"), "03", true)
		at := slices.IndexFunc(nb.Cells, func(c *notebook.Cell) bool { return sheet.GradeID(c) == "arnoldi-step" })
		nb.Cells[at].Source += "\nvar other = lecture.NewArnoldi"
		if !sealed {
			delete(nb.Metadata, "krylov")
		}
		checking(t, 0, saved(t, nb))
		nb.Cells[at].Source = strings.Replace(nb.Cells[at].Source, "{\n", "{\n_ = other\n", 1)
		nb.Cells[at+1].Source = "true"
		delete(nb.Cells[at+1].Metadata, "krylov")
		kit.Contains(t, checking(t, 1, saved(t, nb)), "uses NewArnoldi", map[bool]string{true: "edited checks", false: "checks that differ"}[sealed])
	}
}

func TestCheckShowsThePointsOfEachStage(t *testing.T) {
	nb := handedOut(t, filepath.Join(kit.Root(t), "solutions"), "02", true)
	c := nb.Cells[slices.IndexFunc(nb.Cells, func(c *notebook.Cell) bool { return sheet.GradeID(c) == "own-lanczos" })]
	c.Source = strings.Replace(c.Source, "done := true", "done := len(best) == k", 1)
	kit.Contains(t, checking(t, 1, saved(t, nb)), "(own-lanczos): partly right, 5 of 6", "✗ 0 of 1 for breakdowns", "Code: 11 of 12")
}

func TestCheckReadsTheDataThatTheSheetNames(t *testing.T) {
	const table = "%%MatrixMarket matrix array real general\n1 1\n2\n"
	load := func(name string) string {
		return `func() float64 { M, err := lecture.LoadMatrix("` + name + `"); if err != nil { panic(err) }; return real(M.At(0, 0)) }()`
	}
	master := handedOut(t, filepath.Join(course, "solutions"), "week1", true)
	master.Cells[0].Source += "\nimport \"../lecture\"\ntwo := " + load("data/two.mtx")
	solutions := filepath.Dir(saved(t, master))
	for name, status := range map[string]int{"data/two.mtx": 0, "own.mtx": 1} {
		nb := handedOut(t, solutions, "mine", true)
		nb.Cells[2].Source = "func double(x float64) float64 { return x * two * " + load(name) + " / 2 }"
		path := saved(t, nb)
		kit.Contains(t, checking(t, 1, path), "data/two.mtx")
		kit.Write(t, filepath.Join(filepath.Dir(path), "data", "two.mtx"), table)
		kit.Write(t, filepath.Join(filepath.Dir(path), "own.mtx"), table)
		kit.Contains(t, checking(t, status, path), []string{"Code: 5 of 5", "cannot use own.mtx"}[status])
	}
}

func TestCheckRefusesWhatIsNoSheet(t *testing.T) {
	good := filepath.Join(course, "submissions", "s1", "week1.ipynb")
	for want, args := range map[string][]string{
		"usage: krylov check":      nil,
		"missing.ipynb":            {"missing.ipynb", good},
		"it is a lesson":           {filepath.Join(kit.Root(t), "notebooks", "03-arnoldi.ipynb")},
		"no exercise sheet":        {writeNotebook(t, filepath.Join(t.TempDir(), "a.ipynb"), "1")},
		"cut short":                {kit.Write(t, filepath.Join(t.TempDir(), "a.ipynb"), `{"cells": [`)},
		"none of the original's":   {good, "--original", filepath.Join(kit.Root(t), "exercises", "03-arnoldi.ipynb")},
		"the original is no sheet": {good, "--original", writeNotebook(t, filepath.Join(t.TempDir(), "a.ipynb"), "1")},
	} {
		kit.Contains(t, checking(t, 2, args...), want)
	}
}
