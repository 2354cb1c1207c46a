package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
)

func lesson(t *testing.T, text string) string {
	data, err := json.Marshal(map[string]any{"nbformat": 4, "cells": []any{map[string]any{"cell_type": "markdown", "source": text}}})
	kit.Must(t, err)
	return string(data)
}

func smallMaster(t *testing.T) string {
	return kit.Read(t, filepath.Join(course, "solutions", "week1.ipynb"))
}

func TestAssignShipsTheInstructorsLessons(t *testing.T) {
	dir, out := folder(t, map[string]string{
		"solutions/week1.ipynb":                  smallMaster(t),
		"notebooks/01 mine.ipynb":                lesson(t, "![a](fig/a.png) [now](../exercises/week1.ipynb) [later](../exercises/week2.ipynb#top) [next](02-gone.ipynb) [notes](../notes.pdf) `f[i](x.ipynb)` $[a](b)$"),
		"notebooks/fig/a.png":                    "a picture",
		"notebooks/Untitled3.ipynb":              lesson(t, "an answer"),
		"notebooks/.ipynb_checkpoints/old.ipynb": "",
	}), t.TempDir()
	args := []string{"assign", "--out", out, "--solutions", filepath.Join(dir, "solutions")}
	printed := krylovExits(t, 0, args...)
	kit.Contains(t, printed, "Untitled3.ipynb", "links to notes.pdf")
	kit.Small(t, "further remarks on links", float64(strings.Count(printed, "links to")-1), 0)
	shipped, _ := filepath.Glob(filepath.Join(out, "notebooks", "*"))
	if len(shipped) != 5 { // with the pages of notation, background and projects, without which the kernel does not build
		t.Errorf("shipped: %q", shipped)
	}
	kit.Contains(t, kit.Read(t, filepath.Join(out, "README.md")), "(notebooks/01%20mine.ipynb)", "https://OWNER.github.io/REPO/", "krylov check")
	kit.Contains(t, kit.Read(t, filepath.Join(out, "notebooks", "fig", "a.png")), "a picture")
	mine := filepath.Join(out, "notebooks", "01 mine.ipynb")
	kit.Contains(t, kit.Read(t, mine), "[now](../exercises/week1.ipynb) later (not assigned yet) next [notes](../notes.pdf) `f[i](x.ipynb)` $[a](b)$")

	kit.Write(t, filepath.Join(dir, "solutions", "week2.ipynb"), smallMaster(t))
	krylovExits(t, 0, append(args, "week2")...)
	kit.Contains(t, kit.Read(t, mine), "[now](../exercises/week1.ipynb) [later](../exercises/week2.ipynb#top)")

	kit.Write(t, mine, strings.Replace(kit.Read(t, mine), "next", "an edit", 1))
	kit.Contains(t, krylovExits(t, 2, args...), "--force", "01 mine.ipynb")
	kit.Contains(t, kit.Read(t, mine), "an edit")

	kit.Contains(t, krylovExits(t, 2, append(args, "--lessons", filepath.Join(dir, "absent"))...), "absent")
	kit.Contains(t, krylovExits(t, 2, append(args, "--lessons", out)...), "must be apart")
	kit.Write(t, filepath.Join(dir, "notebooks", "answers.ipynb"), smallMaster(t))
	kit.Contains(t, krylovExits(t, 2, append(args, "--force")...), "answers.ipynb holds a solution")
}

func TestAssignLeavesNoDeadLink(t *testing.T) {
	out, links := t.TempDir(), 0
	for _, name := range []string{"02", "03"} {
		if printed := krylovExits(t, 0, "assign", "--out", out, "--solutions", filepath.Join(kit.Root(t), "solutions"), name); strings.Contains(printed, "links to") {
			t.Error(printed)
		}
	}
	files, _ := filepath.Glob(filepath.Join(out, "*", "*.ipynb"))
	for _, file := range append(files, filepath.Join(out, "README.md"), filepath.Join(out, "notebooks", "notation.md")) {
		for _, m := range regexp.MustCompile(`\]\(([\w./-]+\.(?:ipynb|md))`).FindAllStringSubmatch(kit.Read(t, file), -1) {
			links++
			_, err := os.Stat(filepath.Join(filepath.Dir(file), m[1]))
			kit.Must(t, err)
		}
	}
	if links < 50 {
		t.Errorf("only %d links were tried", links)
	}
	kit.Contains(t, kit.Read(t, filepath.Join(out, "notebooks", "03-arnoldi.ipynb")), "(../exercises/03-arnoldi.ipynb)")
	kit.Contains(t, kit.Read(t, filepath.Join(out, "notebooks", "04-acceleration.ipynb")), "(not assigned yet)")
}

func TestADeadLinkInASheetIsMended(t *testing.T) {
	master := strings.Replace(smallMaster(t), "## Inverse", `## Inverse\nSee [the next sheet](week2.ipynb) and [a lesson](../notebooks/gone.ipynb).`, 1)
	solutions, out := folder(t, files{"week1.ipynb": master}), t.TempDir()
	lacks(t, krylovExits(t, 0, "assign", "--out", out, "--solutions", solutions), "links to")
	path := filepath.Join(out, "exercises", "week1.ipynb")
	first := kit.Read(t, path)
	kit.Contains(t, first, "See the next sheet and a lesson.")
	kit.Contains(t, checking(t, 1, path), "Inverse (inverse): not attempted")
	unsealed := strings.ReplaceAll(first, `"krylov"`, `"other"`)
	printed := grading(t, 0, folder(t, files{"s1/week1.ipynb": first, "s2/week1.ipynb": unsealed}), t.TempDir(), "--solutions", solutions)
	kit.Contains(t, printed, "to mark: 0")
	lacks(t, printed, "week1: ")

	kit.Write(t, filepath.Join(solutions, "week2.ipynb"), smallMaster(t))
	krylovExits(t, 0, "assign", "--out", out, "--solutions", solutions)
	kit.Contains(t, first, kit.Read(t, path)) // Students may have begun it.
}

func TestOnlyTheTasksPicturesAreHandedOut(t *testing.T) {
	pictures := `"attachments": {"task 1.png": {"image/png": "VGFzaw=="}, "scheme.png": {"image/png": "U2VjcmV0"}}, `
	task := `{"cell_type": "markdown", ` + pictures + `"metadata": {"nbgrader": {"grade_id": "draw", "task": true, "points": 1}},
		"source": "![](attachment:task%201.png)\n=== BEGIN MARK SCHEME ===\n![](attachment:scheme.png)\n=== END MARK SCHEME ==="},`
	answer := `{"cell_type": "markdown", ` + pictures + `"metadata": {"nbgrader": {"grade_id": "sketch", "solution": true, "grade": true, "points": 1}},
		"source": "![](attachment:scheme.png)"},`
	out := t.TempDir()
	dir := folder(t, map[string]string{"week1.ipynb": strings.Replace(smallMaster(t), `"cells": [`, `"cells": [`+task+answer, 1)})
	krylovExits(t, 0, "assign", "--sheets-only", "--out", out, "--solutions", dir)
	if text := kit.Read(t, filepath.Join(out, "exercises", "week1.ipynb")); strings.Count(text, "VGFzaw==") != 1 || strings.Contains(text, "U2VjcmV0") {
		t.Error(text)
	}
}

func TestAMasterThatGivesPointsForNothingIsRefused(t *testing.T) {
	for _, check := range []string{`_ = half`, `check.That(true, \"\")`, `func() { defer func() { recover() }(); half(1) }()`, `println(half(3) == 1.5)`} {
		master := regexp.MustCompile(`check\.Small\(.*3\\"\)`).ReplaceAllLiteralString(smallMaster(t), check)
		out := filepath.Join(t.TempDir(), "course")
		kit.Contains(t, krylovExits(t, 2, "assign", "--out", out, "--solutions", folder(t, map[string]string{"week1.ipynb": master})), "the test half gives everyone full points")
		if _, err := os.Stat(out); err == nil {
			t.Error("something was written")
		}
	}
}
