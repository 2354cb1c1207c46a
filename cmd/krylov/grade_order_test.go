package main

// This file tests that the grades depend on what was handed in and marked, and not on how the runs went.

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"krylov/internal/classroom/ledger"
	kit "krylov/internal/test/testkit"
)

// asCommand is set in the environment of a test program that is to be krylov itself.
const asCommand = "KRYLOV_TEST_AS_COMMAND"

// upload is an attempt on Blackboard. Its proof has a word of its own, and deserves that mark.
type upload struct {
	student, sheet, day, code, mark int
	word                            string
}

// randomTerm returns the uploads, in their downloads.
func randomTerm(r *rand.Rand) (downloads [5][]upload) {
	for student := range 4 {
		for sheet := range 2 {
			for _, day := range r.Perm(5)[:r.IntN(4)] {
				u := upload{student, sheet, 1 + day, []int{2, 3, 5}[r.IntN(3)], r.IntN(4), fmt.Sprint("Proof", student, sheet, day)}
				for _, i := range r.Perm(len(downloads))[:1+r.IntN(2)] {
					downloads[i] = append(downloads[i], u)
				}
			}
		}
	}
	return downloads
}

// deserved works out the scores by the manual's rule: the best total counts, but on time a later upload with as good a test replaces an earlier.
func deserved(uploads []upload) string {
	tested := func(u upload) int { return u.code - max(0, u.day-2) }
	var scores []string
	for student := range 4 {
		for sheet := range 2 {
			own := slices.DeleteFunc(slices.Clone(uploads), func(u upload) bool { return u.student != student || u.sheet != sheet })
			best := 0
			for _, u := range own {
				if !slices.ContainsFunc(own, func(later upload) bool { return later.day > u.day && later.day <= 2 && tested(later) >= tested(u) }) {
					best = max(best, tested(u)+u.mark)
				}
			}
			if len(own) > 0 {
				scores = append(scores, fmt.Sprintf("s%d=%d", student, best))
			}
		}
	}
	return strings.Join(scores, " ")
}

// markAll marks in a spreadsheet what awaits a mark, as it deserves. The next run reads that.
func markAll(t *testing.T, out string, uploads []upload) {
	marks := map[string]string{}
	for _, u := range uploads {
		marks["a"+ledger.Digest(u.word+" are products, and 2 · ½ = 1.")] = fmt.Sprint(u.mark)
	}
	kit.Write(t, filepath.Join(out, "marks.csv"), inSpreadsheet(t, result(t, out, "marks.csv"), func(row map[string]*string) {
		if status := *row["status"]; marks[*row["answer"]] != "" && (status == "to mark" || strings.Contains(status, "changed")) {
			*row["mark"], *row["status"] = marks[*row["answer"]], ""
		}
	}))
}

// killed runs krylov, and kills it after a while unless it has ended.
func killed(t *testing.T, after time.Duration, args []string) {
	cmd := exec.Command(os.Args[0], args...)
	cmd.Env = append(os.Environ(), asCommand+"=1")
	kit.Must(t, cmd.Start())
	defer time.AfterFunc(after, func() { _ = cmd.Process.Kill() }).Stop()
	_ = cmd.Wait() // it was meant to die
}

// cutShort leaves the folder as a run does that dies while it adds to the ledger, which a kill seldom hits.
func cutShort(t *testing.T, r *rand.Rand, out string, args []string) {
	entries, whole := filepath.Join("ledger", "entries.jsonl"), t.TempDir()
	kit.Must(t, os.CopyFS(whole, os.DirFS(out)))
	krylovExits(t, 0, append(slices.Clone(args), "--out", whole)...)
	before, _ := os.ReadFile(filepath.Join(out, entries)) // there may be none yet
	after := result(t, whole, entries)
	kit.Must(t, os.RemoveAll(filepath.Join(out, "ledger")))
	kit.Must(t, os.Rename(filepath.Join(whole, "ledger"), filepath.Join(out, "ledger")))
	ends := []int{len(before) + r.IntN(len(after)-len(before)), len(after) - 1, len(after)}
	kit.Write(t, filepath.Join(out, entries), after[:ends[r.IntN(len(ends))]])
}

func TestNoOrderRepetitionOrKillChangesTheGrades(t *testing.T) {
	solutions := termMasters(t, strings.NewReplacer("03-09", "03-02", `skip = ["halve"]`, `late_penalty = "1/day"`).Replace(twoWeeks))
	roster := table(t, "Username,HW 1,HW 2\ns0,,\ns1,,\ns2,,\ns3,,\n")
	for _, seed := range kit.Sample(2, []uint64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := rand.New(rand.NewPCG(seed, 0))
			var runs [][]string
			var all []upload
			for _, uploads := range randomTerm(r) {
				content := files{}
				for _, u := range uploads {
					name := fmt.Sprintf("HW%d_s%d_attempt_2026-03-0%d-12-00-00_week%[1]d.ipynb", u.sheet+1, u.student, u.day)
					if content[name] = earning(t, u.code, u.word); u.sheet == 1 {
						content[name] = secondSheet.Replace(content[name])
					}
				}
				if all = append(all, uploads...); len(content) > 0 {
					runs = append(runs, []string{"grade", zipped(t, content), "--solutions", solutions, "--roster", roster, "--timeout", "1m"})
				}
			}
			var outcomes []string
			for _, orderly := range []bool{true, false, false} {
				out, history := t.TempDir(), slices.Clone(runs)
				if !orderly {
					history = append(history, runs[r.IntN(len(runs))], runs[r.IntN(len(runs))])
					r.Shuffle(len(history), func(i, j int) { history[i], history[j] = history[j], history[i] })
				}
				for _, args := range history {
					if !orderly {
						killed(t, time.Duration(r.IntN(150))*time.Millisecond, append(slices.Clone(runs[r.IntN(len(runs))]), "--out", out))
						cutShort(t, r, out, runs[r.IntN(len(runs))])
					}
					krylovExits(t, 0, append(slices.Clone(args), "--out", out)...)
					if !orderly && r.IntN(2) == 0 {
						markAll(t, out, all)
					}
				}
				for range 3 { // A low mark may give another version its chance.
					markAll(t, out, all)
					krylovExits(t, 0, append(slices.Clone(runs[0]), "--out", out)...)
				}
				expectScores(t, out, deserved(all))
				lacks(t, result(t, out, "summary.html"), "await marking")
				outcomes = append(outcomes, result(t, out, "points.csv")+result(t, out, "term.csv")+result(t, out, "roster.csv")+column(t, out, "grades.csv", "file"))
			}
			if len(slices.Compact(outcomes)) != 1 {
				t.Errorf("the results differ:\n%s", strings.Join(outcomes, "\n\n"))
			}
		})
	}
}
