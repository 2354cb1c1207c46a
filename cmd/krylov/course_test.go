package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"krylov/internal/classroom/sheet"
	"krylov/internal/launch/book"
	kit "krylov/internal/test/testkit"
)

const termFile = `title = "MATH <715> & *more*"
instructor = "Ann O'Neil"
timezone = "Pacific/Auckland"
lessons = ["01", "03"]

[[sheet]]
name = "01"
release = 2027-02-15
due = 2027-02-21
solutions = 2027-03-01
skip = ["extra"]

[[sheet]]
name = "03"
release = 2027-02-22T14:00:00

[[extension]]
student = "secretlogin"
sheet = "01"
due = 2027-02-24
`

// termNotebook returns a notebook. Each cell is its type, its metadata as JSON, and its text.
func termNotebook(t *testing.T, cells ...[3]string) string {
	var all []any
	for i, c := range cells {
		metadata := json.RawMessage("{" + c[1] + "}")
		all = append(all, map[string]any{"id": fmt.Sprint("c", i), "cell_type": c[0], "metadata": metadata, "source": c[2]})
	}
	data, err := json.Marshal(map[string]any{"nbformat": 4, "cells": all})
	kit.Must(t, err)
	return string(data)
}

// termMaster has a word of its own in each part, such as "task01".
func termMaster(t *testing.T, n string) string {
	role := func(id string, solution, grade bool) string {
		return fmt.Sprintf(`"nbgrader": {"grade_id": "%s", "solution": %v, "grade": %v, "points": 1}`, id, solution, grade)
	}
	return termNotebook(t,
		[3]string{"markdown", "", "# Week\n\nSee [the lesson](../notebooks/" + n + "-lesson.ipynb)."},
		[3]string{"code", "", `import "../exercises/check"`},
		[3]string{"markdown", `"tags": ["remove-cell"]`, "secretnote"},
		[3]string{"markdown", "", "## One\n\ntask" + n + " with [the data](data/given" + n + ".txt)"},
		[3]string{"code", role("one"+n, true, false), "func one() int {\n// BEGIN SOLUTION\nreturn 1 // solved" + n + "\n// END SOLUTION\n}"},
		[3]string{"code", role("one-check", false, true),
			"check.That(one() == 1, \"\")\n// BEGIN HIDDEN TESTS\n_ = \"secretdata.txt\"\n// END HIDDEN TESTS"},
		[3]string{"markdown", "", "## Extra\n\nextra" + n},
		[3]string{"markdown", role("extra", true, true), "proved" + n + "\n=== BEGIN MARK SCHEME ===\nsecretscheme\n=== END MARK SCHEME ==="})
}

// teachTerm makes an instructor's folder the current one, and returns a students' folder that is yet to be.
func teachTerm(t *testing.T) (students string) {
	t.Chdir(t.TempDir())
	for n, next := range map[string]string{"01": "02", "02": "03", "03": "01"} {
		kit.Write(t, "solutions/"+n+"-week.ipynb", termMaster(t, n))
		kit.Write(t, "solutions/data/given"+n+".txt", "numbers"+n)
		kit.Write(t, "notebooks/figure"+n+".svg", "drawing"+n)
		kit.Write(t, "notebooks/"+n+"-lesson.ipynb", termNotebook(t,
			[3]string{"markdown", "", "# Title" + n + "\n\nprose" + n + " ![a](figure" + n + ".svg) [sheet](../exercises/" + n + "-week.ipynb)"},
			[3]string{"markdown", `"tags": ["remove-cell"]`, "BEGIN SOLUTION\nsecretaside"},
			[3]string{"markdown", "", fmt.Sprintf("| a |\n|--|\n| [Title%s](%[1]s-lesson.ipynb) |\n\n**Next:** [Title%[1]s](%[1]s-lesson.ipynb)", next)}))
	}
	kit.Write(t, "solutions/secretdata.txt", "secretnumbers")
	kit.Write(t, "notebooks/course.toml", "# secretlogin, in an old copy")
	kit.Write(t, "index.md", "# Welcome\n\nBegin [here](notebooks/01-lesson.ipynb), with [this](plan.pdf).\n")
	kit.Write(t, "plan.pdf", "the plan")
	kit.Write(t, "notebooks/04-draft.ipynb", "{")
	kit.Write(t, "course.toml", termFile)
	return filepath.Join(t.TempDir(), "students")
}

func retype(t *testing.T, path, old, replacement string) {
	t.Helper()
	text := kit.Read(t, path)
	kit.Contains(t, text, old)
	kit.Write(t, path, strings.Replace(text, old, replacement, 1))
}

func contentOf(t *testing.T, dir string) map[string][]byte {
	content := map[string][]byte{}
	kit.Must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			content[name] = []byte(kit.Read(t, filepath.Join(dir, name)))
		}
		return err
	}))
	return content
}

// wordsIn returns those of the term's words that are in a file or its name.
func wordsIn(content map[string][]byte) string {
	words := strings.Fields("secretlogin secretnote secretaside secretdata secretnumbers secretscheme")
	for _, part := range strings.Fields("Title prose drawing task numbers solved extra proved") {
		words = append(words, part+"01", part+"02", part+"03")
	}
	return strings.Join(slices.DeleteFunc(words, func(word string) bool {
		for name, data := range content {
			if strings.Contains(name+string(data), word) {
				return false
			}
		}
		return true
	}), " ")
}

const termLessons = "Title01 Title03 prose01 prose03 drawing01 drawing03"

func TestATermGoesOutByItsDates(t *testing.T) {
	out := teachTerm(t)
	krylovExits(t, 0, "assign", "--out", out, "--on", "2027-02-01", "--repo", "me/math")
	before := contentOf(t, out)
	for _, week := range [][2]string{
		{"2027-02-15", " task01 numbers01"},
		{"2027-02-22T00:59:00Z", " task01 numbers01"},
		{"2027-02-22T01:00:00Z", " task01 task03 numbers01 numbers03 extra03"},
		{"2027-03-01", " task01 task03 numbers01 numbers03 solved01 extra03"},
		{"2027-02-14", ""},
	} {
		krylovExits(t, 0, "assign", "--out", out, "--on", week[0])
		if got := wordsIn(contentOf(t, out)); got != termLessons+week[1] {
			t.Errorf("on %s the students have: %s", week[0], got)
		}
	}
	if !maps.EqualFunc(before, contentOf(t, out), slices.Equal) || isFolder(filepath.Join(out, "answers")) {
		t.Error("going back in time has left traces")
	}
	kit.Contains(t, string(before["README.md"]), `# MATH \<715\> \& \*more\*`, "Ann O'Neil", "[here](notebooks/01-lesson.ipynb)",
		"/gh/me/math/HEAD", "| 01-week | Mon 2027-02-15 | Sun 2027-02-21 23:59 | Mon 2027-03-01 |", "Pacific/Auckland")
	kit.Contains(t, string(before["notebooks/01-lesson.ipynb"]), "**Next:** [Title03](03-lesson.ipynb)")

	krylovExits(t, 0, "assign", "--out", out, "--on", "2027-02-15")
	krylovExits(t, 0, "assign", "--out", out, "--on", "2027-02-15", "02")
	kit.Contains(t, wordsIn(contentOf(t, out)), "task01 task02 numbers01 numbers02 extra02")
}

func TestTheInstructorsFilesAndEditsStay(t *testing.T) {
	out := teachTerm(t)
	in := func(name string) string { return filepath.Join(out, name) }
	kit.Write(t, in("README.md"), "# From the host\n")
	krylovExits(t, 0, "assign", "--out", out, "--on", "2027-02-22")
	retype(t, in("README.md"), "Hand in each sheet", "Upload each sheet")
	retype(t, in("README.md"), "Sun 2027-02-21 23:59", "Sun 2027-02-21 23:59 (strict)")
	retype(t, in("exercises/03-week.ipynb"), "task03", "my edit")
	retype(t, in("notebooks/03-lesson.ipynb"), "prose03", "my edit")
	retype(t, in("binder/environment.yml"), "dependencies", "# my edit\ndependencies")
	kit.Write(t, in("notebooks/syllabus.md"), "my edit")
	kit.Write(t, in("notebooks/02-lesson.ipynb"), kit.Read(t, "notebooks/02-lesson.ipynb")+"my edit")
	retype(t, "course.toml", "[[sheet]]\nname = \"03\"\nrelease = 2027-02-22T14:00:00", "")
	retype(t, "solutions/01-week.ipynb", "task01", "corrected")

	printed := krylovExits(t, 0, "assign", "--out", out, "--on", "2027-03-01")
	kit.Contains(t, printed, "exercises/03-week.ipynb is not to be out", "Withdrawn: exercises/data/given03.txt", "model answers: 01-week")
	for _, name := range []string{"exercises/03-week.ipynb", "notebooks/03-lesson.ipynb", "binder/environment.yml",
		"notebooks/syllabus.md", "notebooks/02-lesson.ipynb"} {
		kit.Contains(t, kit.Read(t, in(name)), "my edit")
	}
	kit.Contains(t, kit.Read(t, in("exercises/01-week.ipynb")), "corrected")

	retype(t, "notebooks/03-lesson.ipynb", "prose03", "corrected")
	kit.Contains(t, krylovExits(t, 0, "assign", "--out", out, "--on", "2027-03-01"), "(notebooks/03-lesson.ipynb)", "--force")
	kit.Contains(t, kit.Read(t, in("notebooks/03-lesson.ipynb")), "my edit")
	krylovExits(t, 0, "assign", "--out", out, "--on", "2027-03-01", "--force")
	kit.Contains(t, kit.Read(t, in("notebooks/03-lesson.ipynb")), "corrected")
	kit.Contains(t, kit.Read(t, in("exercises/03-week.ipynb")), "my edit")
	kit.Contains(t, kit.Read(t, in("README.md")), "# From the host", "Upload each sheet",
		"23:59 (strict) | [Mon 2027-03-01](answers/01-week.ipynb) |")
}

func TestALessonThatIsWithdrawnLeavesNoLinkInASheet(t *testing.T) {
	out := teachTerm(t)
	krylovExits(t, 0, "assign", "--out", out, "--on", "2027-02-15")
	retype(t, "course.toml", `["01", "03"]`, `["03"]`)
	krylovExits(t, 0, "assign", "--out", out, "--on", "2027-02-15")
	if got := wordsIn(contentOf(t, out)); got != "Title03 prose03 drawing03 task01 numbers01" {
		t.Error(got)
	}
	kit.Contains(t, kit.Read(t, filepath.Join(out, "exercises/01-week.ipynb")), "See the lesson.")
	krylovExits(t, 0, "assign", "--out", out, "--on", "2027-02-15", "--sheets-only")
	kit.Contains(t, kit.Read(t, filepath.Join(out, "exercises/01-week.ipynb")), "See the lesson.")
	kit.Contains(t, kit.Read(t, filepath.Join(out, "README.md")), "Begin here, with [this](notebooks/plan.pdf).", "[start here](notebooks/03-lesson.ipynb)")
}

// A release kept no record of what it wrote, and sealed the README.
func TestAFolderThatAReleaseWrote(t *testing.T) {
	readme := kit.Read(t, filepath.Join("testdata", "_assigned", "README.md"))
	program := kit.Read(t, filepath.Join("testdata", "_assigned", "halt.go.txt"))
	out := teachTerm(t)
	in := func(name string) string { return filepath.Join(out, name) }
	masters, err := sheet.Load("solutions")
	kit.Must(t, err)
	for _, master := range masters {
		data, err := master.Release().Bytes()
		kit.Must(t, err)
		kit.Write(t, in("exercises/"+master.Name+".ipynb"), string(data))
	}
	retype(t, in("exercises/03-week.ipynb"), "task03", "my edit")
	kit.Write(t, in("notebooks/02-lesson.ipynb"), kit.Read(t, "notebooks/02-lesson.ipynb"))
	kit.Write(t, in("internal/halt/halt.go"), program)
	kit.Write(t, in("README.md"), strings.Replace(readme, "## Exercises", "## Homework", 1))

	krylovExits(t, 0, "assign", "--out", out, "--on", "2027-02-15")
	if got := wordsIn(contentOf(t, out)); got != termLessons+" task01 numbers01 extra03" || isFolder(in("internal/halt")) {
		t.Error(got)
	}
	kit.Contains(t, kit.Read(t, in("README.md")), "# MATH", "## Homework", "## Schedule", "krylov update",
		"/gh/me/math715/HEAD?urlpath=lab/tree/exercises/01-week.ipynb")
}

func TestWhatMayBeADraftIsReportedOrKeptBack(t *testing.T) {
	out := teachTerm(t)
	kit.Write(t, "index.md", "[a](solutions/secretdata.txt) [b](course.toml) [c](solutions/02-week.ipynb)")
	retype(t, "solutions/01-week.ipynb", `"cells":[`, `"cells":[{"cell_type": "raw", "source": "a draft"},`)
	kit.Contains(t, krylovExits(t, 0, "assign", "--out", out, "--on", "2027-02-15"),
		"01-week.ipynb has a raw cell", "links to solutions/secretdata.txt", "is a course file")
	if got := wordsIn(contentOf(t, out)); got != "secretdata "+termLessons+" task01 numbers01" { // the link's name
		t.Error(got)
	}
	kit.Write(t, "solutions/data/given01.txt", "// BEGIN SOLUTION")
	kit.Contains(t, krylovExits(t, 2, "assign", "--out", out, "--on", "2027-02-15"), "given01.txt, which holds a solution")
}

func TestAMistakeInTheCourseFileWritesNothing(t *testing.T) {
	out := teachTerm(t)
	for _, c := range [][3]string{
		{`"03"]`, `"05"]`, `course.toml:4: "05" does not name one lesson`},
		{`["01", "03"]`, `[]`, "course.toml:4: lessons must name a numbered lesson"},
		{`["extra"]`, `["extro"]`, `course.toml:11: skip: 01-week has no exercise "extro"`},
	} {
		kit.Write(t, "course.toml", strings.Replace(termFile, c[0], c[1], 1))
		for _, command := range []string{"assign", "site"} {
			kit.Contains(t, krylovExits(t, 2, command, "--out", out), c[2])
		}
	}
	kit.Write(t, "course.toml", termFile)
	kit.Contains(t, krylovExits(t, 2, "assign", "--out", out, "--on", "1.3.2027"), `--on: "1.3.2027" is no date`)
	if isFolder(out) {
		t.Error("something was written")
	}
	inside := kit.Write(t, filepath.Join(out, "term.toml"), termFile)
	kit.Contains(t, krylovExits(t, 2, "assign", "--out", out, "--course", inside), "would be published")
}

func TestTheStudentsRepositoryMakesTheSamePages(t *testing.T) {
	out := teachTerm(t)
	pages := func(hasMasters bool) map[string][]byte {
		files, _, err := siteFiles(&handoutFlags{out: "site", solutions: "solutions", on: "2027-03-01"}, hasMasters, nil)
		kit.Must(t, err)
		repository := fstest.MapFS{}
		for name, data := range files {
			if !strings.HasSuffix(name, ".go") { // the reference takes long
				repository[name] = &fstest.MapFile{Data: data}
			}
		}
		made, warnings, err := book.Make(repository, nil)
		if kit.Must(t, err); warnings != nil {
			t.Error(warnings)
		}
		if got := wordsIn(files); got != termLessons+" task01 task03 numbers01 numbers03 solved01 extra03" {
			t.Error(got)
		}
		return made
	}
	own := pages(true)
	krylovExits(t, 0, "assign", "--out", out, "--on", "2027-03-01")
	t.Chdir(out)
	if !maps.EqualFunc(own, pages(false), slices.Equal) {
		t.Error("the two books differ")
	}
	kit.Contains(t, string(own["index.html"]), "<h1>MATH &lt;715&gt; &amp; *more*</h1>", "Ann O&#39;Neil", `<h2 id="welcome">`,
		`<a href="01-lesson.html">here</a>`, `<a href="answers-01-week.html">Mon 2027-03-01</a>`, "Mon 2027-02-22 14:00",
		`<a href="run/files/notebooks/plan.pdf">`)
	kit.Contains(t, string(own["sheet-01-week.html"]), "answers-01-week.html", "run/files/exercises/data/given01.txt")
	kit.Contains(t, string(own["answers-01-week.html"]), "solved01", "path=answers/01-week.ipynb")
}

func TestUpdateBringsDataLessonsAndAnswers(t *testing.T) {
	out, mine := teachTerm(t), t.TempDir()
	krylovExits(t, 0, "assign", "--out", mine, "--on", "2027-02-15")
	retype(t, "course.toml", `["01", "03"]`, `["01", "02", "03"]`)
	kit.Write(t, "solutions/data/given01.txt", "corrected")
	krylovExits(t, 0, "assign", "--out", out, "--on", "2027-03-01")
	sheetPath, answers := filepath.Join(mine, "exercises/01-week.ipynb"), filepath.Join(mine, "answers/01-week.ipynb")
	retype(t, sheetPath, "not attempted", "my work")
	before := kit.Read(t, sheetPath)

	kit.Contains(t, krylovExits(t, 0, "update", mine, "--from", out), "given01.txt is replaced", "given03.txt is new",
		"02-lesson.ipynb is new", answers+" is new", ": 2. New or corrected here: 1.")
	retype(t, answers, `"execution_count": null`, `"execution_count": 1`)
	if again := krylovExits(t, 0, "update", mine, "--from", out); strings.Contains(again, " is ") {
		t.Error(again)
	}
	kit.Contains(t, krylovExits(t, 2, "update", mine, "--from", answers), "has answers in it")
	kit.Contains(t, wordsIn(contentOf(t, mine)), "numbers01 numbers03 solved01") // the first as an earlier copy
	if kit.Read(t, sheetPath) != before {
		t.Error("the student's sheet was changed")
	}
}
