package main

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	kit "krylov/internal/test/testkit"
)

func TestMain(m *testing.M) {
	sandbox.ServeIfWorker()
	if os.Getenv(asCommand) != "" {
		main()
	}
	m.Run()
}

// course is a small instructor's folder as the first release reads it. Its files
// must never be changed to make a test pass. The underscore keeps it out of the binary.
var course = filepath.Join("testdata", "_format1")

// work returns the stored submission, which earns 5 points and has a proof, after a change.
func work(t *testing.T, change func(cells []*notebook.Cell) []*notebook.Cell) string {
	nb, err := notebook.Read(filepath.Join(course, "submissions", "s1", "week1.ipynb"))
	kit.Must(t, err)
	if change != nil {
		nb.Cells = change(nb.Cells)
	}
	data, err := nb.Bytes()
	kit.Must(t, err)
	return string(data)
}

func folder(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, text := range files {
		kit.Write(t, filepath.Join(dir, name), text)
	}
	return dir
}

func zipped(t *testing.T, files map[string]string, raw ...*zip.FileHeader) string {
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		w, err := z.Create(name)
		kit.Must(t, err)
		_, err = w.Write([]byte(files[name]))
		kit.Must(t, err)
	}
	for _, h := range raw {
		_, err := z.CreateRaw(h)
		kit.Must(t, err)
	}
	kit.Must(t, z.Close())
	return kit.Write(t, filepath.Join(t.TempDir(), "download.zip"), b.String())
}

func grading(t *testing.T, status int, source, out string, more ...string) string {
	t.Helper()
	return krylovExits(t, status, append([]string{"grade", source, "--out", out, "--timeout", "1m", "--solutions", filepath.Join(course, "solutions")}, more...)...)
}

// scores returns "student=score" for each row of grades.csv.
func scores(t *testing.T, out string) string {
	rows, err := csv.NewReader(strings.NewReader(kit.Read(t, filepath.Join(out, "grades.csv")))).ReadAll()
	kit.Must(t, err)
	kit.Contains(t, strings.Join(rows[0], ","), "student,assignment,score,max_score,")
	var all []string
	for _, row := range rows[1:] {
		all = append(all, row[0]+"="+row[2])
	}
	return strings.Join(all, " ")
}

func expectScores(t *testing.T, out, want string) {
	t.Helper()
	if got := scores(t, out); got != want {
		t.Fatalf("scores %s, want %s", got, want)
	}
}

func TestEveryLayout(t *testing.T) {
	w := work(t, nil)
	for want, files := range map[string]map[string]string{
		"s1=5 s2=5":   {"s1/week1.ipynb": w, "s2/exercises/week1.ipynb": w, "s2/.ipynb_checkpoints/week1.ipynb": "", "s1/notes.txt": "text"},
		"s3=5 s_4=5":  {"s3.ipynb": w, "s_4_week1 (1).ipynb": w},
		"s5=5 s6=5":   {"s5_101_9001_week1.ipynb": w, "s6_LATE_102_9002_week1-1.ipynb": w},
		"S Ü=5 S 陈=5": {"S Ü_7_assignsubmission_file/week1.ipynb": w, "S 陈_8_assignsubmission_file_week1.ipynb": w, "__MACOSX/._x.ipynb": ""},
	} {
		for _, source := range []string{folder(t, files), zipped(t, files)} {
			out := t.TempDir()
			grading(t, 0, source, out)
			expectScores(t, out, want)
		}
	}
	out := t.TempDir()
	grading(t, 0, zipped(t, map[string]string{"all/s1/week1.ipynb": w, "all/s2/week1.ipynb": w}), out)
	expectScores(t, out, "s1=5 s2=5")
}

func TestDamagedWorkIsGradedAsFarAsItGoes(t *testing.T) {
	type cells = []*notebook.Cell
	w, out := work(t, nil), t.TempDir()
	printed := grading(t, 0, folder(t, map[string]string{
		"copied/week1.ipynb":     work(t, func(c cells) cells { return append(c, c...) }),
		"cut/week1.ipynb":        w[:strings.Index(w, "func half")],
		"deleted/week1.ipynb":    work(t, func(c cells) cells { return slices.Delete(c, 2, 4) }),
		"edited/week1.ipynb":     strings.NewReplacer("2 * x", "x", "check.That(", "println(").Replace(w),
		"empty/week1.ipynb":      "",
		"renamed/Untitled.ipynb": w,
		"reversed/week1.ipynb":   work(t, func(c cells) cells { slices.Reverse(c); return c }),
		"retyped/week1.ipynb":    work(t, func(c cells) cells { c[2].Type = notebook.Markdown; return c }),
		"stripped/week1.ipynb":   strings.NewReplacer(`"nbgrader"`, `"other"`, `"id"`, `"name"`).Replace(w),
		"twice/week1.ipynb":      w, "twice/old.ipynb": strings.Replace(w, "2 * x", "x", 1),
		"zero/week1.ipynb": strings.Repeat("\x00[", 1e5),
	}), out)
	expectScores(t, out, "copied=5 cut=2 deleted=3 edited=3 empty=0 renamed=5 retyped=5 reversed=5 stripped=5 twice=5 zero=0")
	for _, name := range strings.Fields("copied cut deleted edited empty renamed retyped reversed stripped twice zero") {
		kit.Contains(t, printed, name+", week1: ")
	}
}

func TestUnsafeZipsAreRefused(t *testing.T) {
	for want, source := range map[string]string{
		`"../s/week1.ipynb" escapes`: zipped(t, map[string]string{"../s/week1.ipynb": ""}),
		`"/week1.ipynb" escapes`:     zipped(t, map[string]string{"/week1.ipynb": ""}),
		`week1.ipynb" escapes`:       zipped(t, map[string]string{`a\..\..\week1.ipynb`: ""}),
		"absurd size":                zipped(t, nil, &zip.FileHeader{Name: "s/week1.ipynb", UncompressedSize64: 1 << 40}),
		"nor a whole zip":            kit.Write(t, filepath.Join(t.TempDir(), "a.zip"), "PK"),
	} {
		kit.Contains(t, grading(t, 2, source, t.TempDir()), want)
	}
}

func TestNamesAndOutputStayText(t *testing.T) {
	out := t.TempDir()
	w := strings.NewReplacer("return 2 * x", `println(\"<script>\"); panic(\"<img>\")`, "Both", "<iframe>").Replace(work(t, nil))
	grading(t, 0, zipped(t, map[string]string{"=1+1/week1.ipynb": w, "<script>/week1.ipynb": w, "@A/week1.ipynb": w, "@a/week1.ipynb": w}), out)
	expectScores(t, out, "<script>=3 '=1+1=3 '@A=3 '@a=3")
	kit.Contains(t, kit.Read(t, filepath.Join(out, "marks.csv")), "\n'=1+1,")
	pages, _ := filepath.Glob(filepath.Join(out, "feedback", "*.html"))
	kit.Small(t, "missing pages", float64(len(pages)-4), 0)
	for _, page := range append(pages, filepath.Join(out, "summary.html"), filepath.Join(out, "proofs.html")) {
		text := kit.Read(t, page)
		kit.Contains(t, text, "&lt;script&gt;")
		for _, bad := range []string{"<script", "<img", "<iframe", "1234"} { // the hidden test has 1234
			if strings.Contains(text, bad) {
				t.Errorf("%s holds %s", page, bad)
			}
		}
	}
}

func TestMarksSurviveARegrade(t *testing.T) {
	source, out := filepath.Join(course, "submissions"), t.TempDir()
	marks := filepath.Join(out, "marks.csv")
	kit.Contains(t, grading(t, 0, source, out), "to mark: 1")
	expectScores(t, out, "s1=5")
	kit.Write(t, marks, kit.Read(t, filepath.Join(course, "marks.csv")))
	kit.Contains(t, grading(t, 0, source, out), "to mark: 0")
	expectScores(t, out, "s1=7.5")
	kit.Contains(t, kit.Read(t, filepath.Join(out, "feedback", "s1.html")), "Say why, in full.")

	grading(t, 0, folder(t, map[string]string{"s2/week1.ipynb": work(t, nil)}), out)
	changed := folder(t, map[string]string{"s1/week1.ipynb": strings.Replace(work(t, nil), "Both", "Neither", 1)})
	for range 2 {
		kit.Contains(t, grading(t, 0, changed, out), "answer changed since marking: s1")
		expectScores(t, out, "s1=7.5 s2=5")
	}
	for _, slip := range []string{"25", "good", "NaN"} {
		text := strings.Replace(kit.Read(t, filepath.Join(course, "marks.csv")), "2.5", slip, 1)
		kit.Write(t, marks, text)
		kit.Contains(t, grading(t, 2, source, out), slip, "s1")
		kit.Contains(t, text, kit.Read(t, marks))
	}
}

func TestRoster(t *testing.T) {
	w := work(t, nil)
	canvas := zipped(t, map[string]string{"bäa_11_1_week1.ipynb": w, "dc_99_2_week1.ipynb": w})
	moodle := zipped(t, map[string]string{"A Bä_7_assignsubmission_file/week1.ipynb": w, "dc_9_assignsubmission_file/week1.ipynb": w})
	for _, c := range [][3]string{
		{canvas, "\ufeffStudent,ID,SIS Login ID,week1 (55)\r\n  Points Possible,,,\r\n\"Bä, A\",11,ab,\r\n\"D, C\",12,cd,4\r\n", "Possible,,,8\n\"Bä, A\",11,ab,5\n\"D, C\",12,cd,4\n"},
		{canvas, "Grades\n\nStudent;ID\nB\xe4, A;11\n", "Student,ID,week1\n\"Bä, A\",11,5\n"},
		{moodle, "Identifier\tFull name\tGrade\nParticipant 7\tA Bä\t\n", "Participant 7,A Bä,5\n"},
		{moodle, "First name,Last name,Email address\nA,Bä,=1@example.invalid\n", "A,Bä,'=1@example.invalid,5\n"},
	} {
		out := t.TempDir()
		kit.Contains(t, grading(t, 0, c[0], out, "--roster", kit.Write(t, filepath.Join(out, "export.csv"), c[1])), "no score in roster.csv for dc")
		kit.Contains(t, kit.Read(t, filepath.Join(out, "roster.csv")), c[2])
	}
	kit.Contains(t, grading(t, 2, canvas, t.TempDir(), "--roster", kit.Write(t, filepath.Join(t.TempDir(), "r.csv"), "a,b\n")), "no header row")
}

func TestGradescopeShowsNoHiddenVerdictBeforePublication(t *testing.T) {
	out := t.TempDir() // One folder serves all, since each upload stands alone.
	upload := func(notebook string) (score float64, visible string) {
		grading(t, 0, folder(t, files{"mine.ipynb": notebook}), out, "--gradescope", "--sheet", "week1")
		var results struct {
			Score  float64
			Output string
			Tests  []map[string]any
		}
		kit.Must(t, json.Unmarshal([]byte(result(t, out, "results.json")), &results))
		visible = results.Output
		for _, test := range results.Tests {
			if points, ok := test["score"].(float64); ok {
				score += points
			}
			if test["visibility"] != "after_published" {
				visible += fmt.Sprintln(test)
			}
		}
		kit.Small(t, "the total less the tests' scores", results.Score-score, 0)
		return score, visible
	}
	right, shown := upload(work(t, nil))
	special, shownToo := upload(strings.Replace(work(t, nil), "2 * x", "6", 1))
	wrong, shownWrong := upload(earning(t, 3, "A"))
	junk, _ := upload("junk")
	if got := fmt.Sprint(right, special, wrong, junk); got != "5 3 3 0" || shown != shownToo {
		t.Errorf("the scores are %s, and students see\n%s\nand, after a hidden failure,\n%s", got, shown, shownToo)
	}
	kit.Contains(t, shownWrong, "try 3", "status:failed")
	kit.Contains(t, result(t, out, "ledger/entries.jsonl"), `"MemoryMB":512`)
}

func TestAssign(t *testing.T) {
	out, solutions := t.TempDir(), filepath.Join(kit.Root(t), "solutions")
	krylovExits(t, 0, "assign", "--out", out, "--solutions", solutions, "3", "--repo", "git@github.com:OWNER/REPO.git")
	krylovExits(t, 0, "assign", "--out", out, "--solutions", filepath.Join(course, "solutions"), "--repo", "https://github.com/OWNER/REPO")
	kit.Contains(t, kit.Read(t, filepath.Join(out, "README.md")), "/v2/gh/OWNER/REPO/HEAD?urlpath=lab/tree/exercises/03-arnoldi.ipynb", "exercises/week1.ipynb")
	names, err := notebook.List(filepath.Join(out, "exercises"))
	if _, absent := os.Stat(filepath.Join(out, "solutions")); err != nil || absent == nil || len(names) != 2 {
		t.Errorf("sheets %v (%v), solutions %v", names, err, absent)
	}
	mine := kit.Write(t, filepath.Join(out, "exercises", "03-arnoldi.ipynb"), "mine")
	kit.Contains(t, krylovExits(t, 2, "assign", "--out", out, "--solutions", solutions, "3"), "--force")
	kit.Contains(t, "mine", kit.Read(t, mine))
	kit.Contains(t, krylovExits(t, 2, "assign", "--out", out, "--solutions", solutions, "99"), "03-arnoldi")
}

func TestFaultyMastersAreNotHandedOut(t *testing.T) {
	master := kit.Read(t, filepath.Join(course, "solutions", "week1.ipynb"))
	for want, slip := range map[string][2]string{
		"does not pass its own test double": {"2 * x", "3 * x"}, "no marker": {"BEGIN SOLUTION", "begin solution"},
		"no END HIDDEN": {"// END HIDDEN TESTS", ""}, "grade_id of its own": {`"grade_id": "half"`, `"grade_id": "double"`},
	} {
		dir := folder(t, map[string]string{"week1.ipynb": strings.Replace(master, slip[0], slip[1], 1)})
		kit.Contains(t, krylovExits(t, 2, "assign", "--out", t.TempDir(), "--solutions", dir), want)
	}
}
