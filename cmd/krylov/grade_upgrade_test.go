package main

// This file tests work and results from before a master was changed.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/grade"
	kit "krylov/internal/test/testkit"
)

// grown returns masters in which the sheet has one more exercise, and others have new numbers and points.
func grown(t *testing.T) string {
	const more = `{"cell_type": "markdown", "source": "## Third"},
		{"cell_type": "code", "metadata": {"nbgrader": {"grade_id": "third", "solution": true}},
		 "source": "func third(x float64) float64 {\n// BEGIN SOLUTION\nreturn x / 3\n// END SOLUTION\n}"},
		{"cell_type": "code", "metadata": {"nbgrader": {"grade_id": "third-check", "grade": true, "points": 6}},
		 "source": "check.That(third(3) == 1, \"try 3\")"}`
	extra, err := notebook.Parse([]byte(`{"nbformat": 4, "cells": [` + more + `]}`))
	kit.Must(t, err)
	nb, err := notebook.Parse([]byte(strings.NewReplacer(`"points": 2`, `"points": 1`, "## Inverse", "## 1.4 Inverse").Replace(smallMaster(t))))
	kit.Must(t, err)
	nb.Cells = slices.Insert(nb.Cells, 7, extra.Cells...)
	return folder(t, files{"week1.ipynb": kit.Read(t, saved(t, nb))})
}

func TestASheetFromAnEarlierMasterIsNotScoredInSilence(t *testing.T) {
	solutions, out := grown(t), t.TempDir()
	deleted := handedOut(t, solutions, "week1", true)
	deleted.Cells = slices.Delete(deleted.Cells, 7, 10)
	source := folder(t, files{
		"unsealed/week1.ipynb": work(t, nil),
		"sealed/week1.ipynb":   kit.Read(t, saved(t, handedOut(t, filepath.Join(course, "solutions"), "week1", true))),
		"deleted/week1.ipynb":  kit.Read(t, saved(t, deleted)),
		"whole/week1.ipynb":    kit.Read(t, saved(t, handedOut(t, solutions, "week1", true))),
	})
	printed := grading(t, 0, source, out, "--solutions", solutions, "--roster", table(t, "Login\nunsealed\nsealed\ndeleted\nwhole\n"))
	kit.Contains(t, printed, "unsealed, week1: this copy seems to have been handed out without third", "double had 2 points and now has 1", "deleted, week1: deleted cells: third")
	lacks(t, printed, "sealed, week1: deleted cells")
	kit.Contains(t, result(t, out, "roster.csv"), "unsealed,\nsealed,\ndeleted,4\nwhole,10\n")

	kit.Contains(t, grading(t, 0, source, out), "whole, week1: the sheet has changed", "third is no longer an exercise")
	kit.Contains(t, result(t, out, "roster.csv"), "unsealed,5\nsealed,5\n")
}

func TestTheMarkerIsToldOfARewordedTask(t *testing.T) {
	root := filepath.Join(kit.Root(t), "solutions")
	copied := kit.Read(t, saved(t, handedOut(t, root, "00", false)))
	master := strings.Replace(kit.Read(t, filepath.Join(root, "00-start-here.ipynb")), "*Prove", "*Now prove", 1)
	printed := grading(t, 0, folder(t, files{"s1/00-start-here.ipynb": copied}), t.TempDir(), "--solutions", folder(t, files{"00-start-here.ipynb": master}))
	kit.Contains(t, printed, "worded otherwise in this copy", "to mark: 0")
}

func TestCheckAsksForNoExerciseThatTheSheetNeverHad(t *testing.T) {
	nb := handedOut(t, filepath.Join(kit.Root(t), "solutions"), "05", true)
	delete(nb.Metadata, "krylov")
	nb.Cells = nb.Cells[:len(nb.Cells)-3]
	lacks(t, checking(t, 0, saved(t, nb)), "deleted")
}

// The second release wrote _format2, which must never be changed.
func TestResultsOfFormat2AreKept(t *testing.T) {
	stored := filepath.Join("testdata", "_format2")
	solutions, before := filepath.Join(stored, "solutions"), filepath.Join(stored, "results")
	for name, open := range map[string]func(out string){
		"marking":      func(out string) { startMarking(t, out).stop() },
		"the last run": func(out string) { grading(t, 0, filepath.Join(stored, "again"), out, "--solutions", solutions) },
		"an older run": func(out string) { grading(t, 0, filepath.Join(stored, "first"), out, "--solutions", solutions) },
	} {
		t.Run(name, func(t *testing.T) {
			out := t.TempDir()
			kit.Must(t, os.CopyFS(out, os.DirFS(before)))
			for range 2 {
				open(out)
				for _, heading := range strings.Fields("student assignment score max_score code_score id file late penalty") {
					expectColumn(t, out, "grades.csv", heading, column(t, before, "grades.csv", heading))
				}
				for _, heading := range []string{"comment", "key", "answer", "seen by", "status"} {
					expectColumn(t, out, "marks.csv", heading, column(t, before, "marks.csv", heading))
				}
				for _, file := range []string{"roster.csv", "points.csv"} {
					kit.Contains(t, result(t, out, file), result(t, before, file))
				}
				kit.Contains(t, result(t, out, "feedback/s2_12.html"), "Second are", "Second line.", "Nearly.", `src="data:image/png;base64,`)
				kit.Contains(t, result(t, out, "feedback/s4_14.html"), "Agreed.")
				kit.Contains(t, result(t, out, "summary.html"), "s4_14_506_notes.txt")
			}
		})
	}
}

func TestWorkOfFormat2IsInDoubtUnderAChangedMaster(t *testing.T) {
	stored, out := filepath.Join("testdata", "_format2"), t.TempDir()
	kit.Must(t, os.CopyFS(out, os.DirFS(filepath.Join(stored, "results"))))
	solutions := folder(t, files{"week1.ipynb": strings.ReplaceAll(smallMaster(t), "try 617", "try more")})
	kit.Contains(t, grading(t, 0, filepath.Join(stored, "again"), out, "--solutions", solutions), "s2 (12): the master has changed")
	expectColumn(t, out, "roster.csv", "week1 (55)", "16 12    ")
	grading(t, 0, filepath.Join(stored, "first"), out, "--solutions", solutions)
	expectColumn(t, out, "roster.csv", "week1 (55)", "16 12 13 6 10 ")
}

func TestADamagedLedgerIsNotWrittenOver(t *testing.T) {
	source, out := filepath.Join(course, "submissions"), t.TempDir()
	grading(t, 0, source, out)
	entries := result(t, out, "ledger/entries.jsonl")
	for text, cause := range map[string]string{
		"x" + entries: "Restore it", entries + `{"Format": 4}`: "needs a newer krylov", "": "the ledger beside it is missing",
	} {
		kit.Write(t, filepath.Join(out, "ledger", "entries.jsonl"), text)
		kit.Contains(t, grading(t, 2, source, out), cause)
		kit.Contains(t, text, result(t, out, "ledger/entries.jsonl"))
	}
}

func TestResultsOfFormat1OpenUnderAChangedMaster(t *testing.T) {
	out := t.TempDir()
	kit.Must(t, os.CopyFS(out, os.DirFS(course+"_results")))
	page, other := result(t, out, "feedback/s2.html"), folder(t, files{"week1.ipynb": strings.Replace(smallMaster(t), "## Half", "## Halve", 1)})
	kit.Contains(t, krylovExits(t, 2, "mark", out, "--solutions", other), "nothing was changed")
	kit.Contains(t, grading(t, 2, filepath.Join(course, "submissions"), out, "--solutions", other), "by which s2 was graded")
	kit.Contains(t, page, result(t, out, "feedback/s2.html"))

	kit.Write(t, filepath.Join(out, "proofs.html"), `<h2>Inverse <small>week1, inverse, 3 points</small></h2>
<details><summary>Task and model answer</summary><pre>The task of that time.</pre><pre>Its answer.</pre></details>`)
	_, _, err := grade.Folder{Dir: out, Solutions: grown(t)}.Open().Refresh()
	kit.Must(t, err)
	kit.Must(t, enterMark(t, out, 1, 2, "1", ""))
	kit.Contains(t, result(t, out, "grades.csv"), "s1,week1,7.5,8,5,5,0,", "s2,week1,3,8,2,5,0,")
	kit.Contains(t, result(t, out, "roster.csv"), "s1,7.5\n", "s2,3\n")
	kit.Contains(t, result(t, out, "proofs.html"), "Each is", "The task of that time.", "Its answer.")
}
