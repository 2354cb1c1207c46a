package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
	kit "krylov/internal/test/testkit"
)

func saveAs(t *testing.T, path string, nb *notebook.Notebook) string {
	return kit.Write(t, path, kit.Read(t, saved(t, nb)))
}

// correctedWeek returns the sheet of week 1 with another text at its top, and one more cell.
func correctedWeek(t *testing.T) *notebook.Notebook {
	nb := handedOut(t, filepath.Join(course, "solutions"), "week1", false)
	nb.Cells[0].Source += "\n// corrected"
	nb.Cells = append(nb.Cells, &notebook.Cell{Type: notebook.Markdown, Source: "## Added", Metadata: notebook.Object{}})
	sheet.Reseal(nb)
	return nb
}

func TestUpdateKeepsTheAnswers(t *testing.T) {
	dir, mine := t.TempDir(), handedOut(t, filepath.Join(course, "solutions"), "week1", true)
	mine.Cells = slices.Insert(mine.Cells, 2, &notebook.Cell{Type: notebook.Code, Source: "// my own cell", Metadata: notebook.Object{}})
	mine.Cells[0].Source += "\n// my note"
	path := saveAs(t, filepath.Join(dir, "exercises", "week1.ipynb"), mine)
	before := kit.Read(t, path)
	from := saveAs(t, filepath.Join(t.TempDir(), "week1 (1).ipynb"), correctedWeek(t))

	kit.Contains(t, krylovExits(t, 0, "update", dir, "--from", from), "+ // corrected", "- // my note", "you had edited this cell too", "+ ## Added", "corrected here: 1")
	after := kit.Read(t, path)
	kit.Contains(t, after, "// corrected", "// my note", "// my own cell", "## Added")
	kit.Contains(t, checking(t, 0, path), "Code: 5 of 5")
	kit.Contains(t, krylovExits(t, 0, "update", dir, "--from", from), "corrected here: 0")
	kept, _ := filepath.Glob(filepath.Join(dir, "exercises", ".earlier", "*"))
	if len(kept) != 1 || kit.Read(t, kept[0]) != before || kit.Read(t, path) != after {
		t.Errorf("the earlier copies are %q", kept)
	}
}

func TestUpdateRefusesWhatWouldLoseWork(t *testing.T) {
	dir, solutions := t.TempDir(), filepath.Join(course, "solutions")
	kit.Contains(t, krylovExits(t, 2, "update", dir), "has no folder exercises")
	path := saveAs(t, filepath.Join(dir, "exercises", "week1.ipynb"), handedOut(t, solutions, "week1", true))
	before, elsewhere := kit.Read(t, path), filepath.Join(t.TempDir(), "week1.ipynb")
	for text, complaint := range map[string]string{
		strings.Replace(before, "2 * x", "x + x", 1) + " ":                    "has answers in it",
		kit.Read(t, filepath.Join(kit.Root(t), "exercises/02-lanczos.ipynb")): "shares no exercise",
		kit.Read(t, filepath.Join(kit.Root(t), "notebooks/02-lanczos.ipynb")): "shares no exercise",
		`{"cells": [`: "cut short",
	} {
		kit.Contains(t, krylovExits(t, 2, "update", dir, "--from", kit.Write(t, elsewhere, text)), complaint)
	}
	kit.Contains(t, krylovExits(t, 2, "update", dir, "--from", t.TempDir()), "has no sheets")
	if kit.Read(t, path) != before {
		t.Error("the sheet was changed")
	}
	kit.Write(t, path, before[:200])
	kit.Contains(t, krylovExits(t, 2, "update", dir, "--from", saveAs(t, elsewhere, correctedWeek(t))), "was left as it is")
}

func TestUpdateWithoutASealKeepsEveryText(t *testing.T) {
	dir := t.TempDir()
	path := kit.Write(t, filepath.Join(dir, "exercises", "week1.ipynb"), kit.Read(t, filepath.Join(course, "submissions/s1/week1.ipynb")))
	mine, err := notebook.Read(path)
	kit.Must(t, err)
	krylovExits(t, 0, "update", dir, "--from", saveAs(t, filepath.Join(t.TempDir(), "week1.ipynb"), correctedWeek(t)))
	merged, err := notebook.Read(path)
	kit.Must(t, err)
	for _, c := range mine.Cells {
		if !slices.ContainsFunc(merged.Cells, func(d *notebook.Cell) bool { return strings.HasSuffix(d.Source, c.Source) }) {
			t.Errorf("lost: %s", c.Source)
		}
	}
}

func TestUpdateFromTheProgramAndFromAClone(t *testing.T) {
	dir := t.TempDir()
	krylovExits(t, 0, "init", dir)
	kit.Must(t, os.Remove(filepath.Join(dir, "exercises", "02-lanczos.ipynb")))
	t.Run("built in", func(t *testing.T) {
		t.Chdir(filepath.Join(dir, "exercises"))
		kit.Contains(t, krylovExits(t, 0, "update"), "02-lanczos.ipynb is new", "corrected here: 1")
	})

	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not on the PATH")
	}
	origin, clone, solutions := t.TempDir(), filepath.Join(t.TempDir(), "clone"), filepath.Join(course, "solutions")
	commit := func(nb *notebook.Notebook) {
		saveAs(t, filepath.Join(origin, "exercises", "week1.ipynb"), nb)
		kit.Output(t, "git", "-C", origin, "add", ".")
		kit.Output(t, "git", "-C", origin, "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "Assign")
	}
	kit.Output(t, "git", "init", origin)
	commit(handedOut(t, solutions, "week1", false))
	kit.Output(t, "git", "clone", origin, clone)
	path := saveAs(t, filepath.Join(clone, "exercises", "week1.ipynb"), handedOut(t, solutions, "week1", true))
	commit(correctedWeek(t))
	kit.Contains(t, krylovExits(t, 0, "update", clone), "+ // corrected", "Sheets in origin/")
	kit.Contains(t, checking(t, 0, path), "Code: 5 of 5")
}
