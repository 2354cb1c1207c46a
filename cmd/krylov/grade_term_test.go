package main

// This file tests a term in one folder: several attempts, several sheets, and the course file.

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
)

// secondSheet makes the small master, or work on it, into that of another sheet.
var secondSheet = strings.NewReplacer("double", "twice", "half", "halve", "inverse", "undo")

// termMasters returns the folder of two masters, with a course file beside it unless that is empty.
func termMasters(t *testing.T, courseFile string) string {
	content := files{"solutions/week1.ipynb": smallMaster(t), "solutions/week2.ipynb": secondSheet.Replace(smallMaster(t))}
	if courseFile != "" {
		content["course.toml"] = courseFile
	}
	return filepath.Join(folder(t, content), "solutions")
}

// column returns the cells under a heading of one of the results, with spaces between them.
func column(t *testing.T, out, file, heading string) string {
	rows := csvRows(t, result(t, out, file))
	var cells []string
	for _, row := range rows[1:] {
		cells = append(cells, row[slices.Index(rows[0], heading)])
	}
	return strings.Join(cells, " ")
}

func csvRows(t *testing.T, text string) [][]string {
	text, fromSpreadsheet := strings.CutPrefix(text, "\ufeff")
	r := csv.NewReader(strings.NewReader(text))
	if fromSpreadsheet {
		r.Comma = ';'
	}
	rows, err := r.ReadAll()
	kit.Must(t, err)
	return rows
}

func expectColumn(t *testing.T, out, file, heading, want string) {
	t.Helper()
	if got := column(t, out, file, heading); got != want {
		t.Fatalf("%s has %q under %s, want %q:\n%s", file, got, heading, want, result(t, out, file))
	}
}

// inSpreadsheet returns a marks.csv after an edit of each row, sorted otherwise and with semicolons.
func inSpreadsheet(t *testing.T, text string, edit func(row map[string]*string)) string {
	rows := csvRows(t, text)
	for _, cells := range rows[1:] {
		row := map[string]*string{}
		for i, heading := range rows[0] {
			row[heading] = &cells[i]
		}
		edit(row)
	}
	slices.Reverse(rows[1:])
	var b strings.Builder
	w := csv.NewWriter(&b)
	w.Comma, w.UseCRLF = ';', true
	kit.Must(t, w.WriteAll(rows))
	return "\ufeff" + b.String()
}

const dueTime = "2026-03-02 23:59"

// onBlackboard returns a download with one attempt, on that day of March.
func onBlackboard(t *testing.T, login, day, notebook string) string {
	return zipped(t, files{"HW_" + login + "_attempt_2026-03-" + day + "-12-00-00_week1.ipynb": notebook})
}

func TestTheBestAttemptCountsInEitherOrder(t *testing.T) {
	for name, c := range map[string]struct {
		onTime, late        int
		penalty, want, days string
	}{
		"a worse late upload":        {5, 2, "0", "5", ""},
		"a typo mended":              {5, 5, "1", "5", ""},
		"a gain above the penalty":   {2, 5, "1/day", "3", "1 d 12 h late"},
		"a gain below the penalty":   {3, 5, "3", "3", ""},
		"a gain that is the penalty": {3, 5, "2", "3", ""},
	} {
		t.Run(name, func(t *testing.T) {
			sources := []string{onBlackboard(t, "s", "02", earning(t, c.onTime, "Boht")), onBlackboard(t, "s", "04", earning(t, c.late, "Both"))}
			for range 2 {
				out := t.TempDir()
				for _, source := range sources {
					grading(t, 0, source, out, "--due", dueTime, "--late-penalty", c.penalty)
				}
				expectColumn(t, out, "grades.csv", "score", c.want)
				expectColumn(t, out, "grades.csv", "late", c.days)
				slices.Reverse(sources)
			}
		})
	}
}

func TestAWorseLateProofCostsNothingWithoutAPenalty(t *testing.T) {
	out := t.TempDir()
	grading(t, 0, onBlackboard(t, "s", "02", earning(t, 5, "Early")), out, "--due", dueTime)
	kit.Must(t, enterMark(t, out, 0, 2, "3", ""))
	kit.Contains(t, grading(t, 0, onBlackboard(t, "s", "04", earning(t, 5, "Later")), out), "to mark: 1")
	kit.Must(t, enterMark(t, out, 0, 3, "1", ""))
	expectScores(t, out, "s=8")
}

func TestALateProofIsMarkedOnlyIfItCouldCount(t *testing.T) {
	out := t.TempDir()
	grading(t, 0, onBlackboard(t, "s", "02", earning(t, 5, "Early")), out, "--due", dueTime, "--late-penalty", "1")
	kit.Must(t, enterMark(t, out, 0, 2, "3", ""))
	kit.Contains(t, grading(t, 0, onBlackboard(t, "s", "04", earning(t, 5, "Later")), out), "to mark: 0")
	expectScores(t, out, "s=8")

	kit.Must(t, enterMark(t, out, 0, 2, "1", "A gap."))
	expectColumn(t, out, "grades.csv", "unmarked", "1")
	expectScores(t, out, "s=6")
	kit.Must(t, enterMark(t, out, 0, 3, "3", "Mended."))
	expectScores(t, out, "s=7")
	kit.Contains(t, result(t, out, "feedback/s.html"), "Later", "Mended.", "Points taken off for that: 1")
	lacks(t, result(t, out, "feedback/s.html"), "A gap.")
	kit.Must(t, enterMark(t, out, 0, 3, "1", ""))
	expectScores(t, out, "s=6")
	kit.Contains(t, result(t, out, "feedback/s.html"), "Early", "A gap.")
}

func TestWaivingAPenaltyLetsTheLateAttemptCount(t *testing.T) {
	out := t.TempDir()
	grading(t, 0, onBlackboard(t, "s", "02", earning(t, 3, "A")), out, "--due", dueTime, "--late-penalty", "100%")
	grading(t, 0, onBlackboard(t, "s", "04", earning(t, 5, "A")), out)
	expectScores(t, out, "s=3")
	p := startMarking(t, out)
	p.put(p.entries("(late penalty)")[0], "0", "Ill.", 200)
	p.stop()
	expectScores(t, out, "s=5")
}

func TestARowStaysWithItsProof(t *testing.T) {
	out := t.TempDir()
	grading(t, 0, onBlackboard(t, "s", "02", earning(t, 3, "Early")), out, "--due", dueTime, "--late-penalty", "1")
	p := startMarking(t, out)
	p.put(p.entries("inverse")[0], "3", "", 200)
	first := p.entries("inverse")[0]
	grading(t, 0, onBlackboard(t, "s", "04", earning(t, 5, "Later")), out)
	p.put(p.entries("inverse")[1], "0", "", 200)
	p.put(p.entries("(late penalty)")[0], "0", "", 200)
	if rows := p.entries("inverse"); len(rows) != 2 || rows[0] != first {
		t.Errorf("the row %v has become %v", first, rows)
	}
	p.stop()
	expectScores(t, out, "s=6")
}

func TestAChangedProofIsWorkLeftEverywhere(t *testing.T) {
	for _, points := range []string{"1", "3", ""} {
		out := t.TempDir()
		grading(t, 0, zipped(t, files{"s_11_501_week1.ipynb": earning(t, 5, "Early")}), out, "--roster", table(t, "Student,ID\ns,11\n"))
		kit.Must(t, enterMark(t, out, 0, 2, points, "This is circular."))
		kit.Contains(t, grading(t, 0, zipped(t, files{"s_11_502_week1.ipynb": earning(t, 5, "Later")}), out), "to mark: 1", "not ready to import")
		expectColumn(t, out, "grades.csv", "unmarked", "1")
		expectColumn(t, out, "term.csv", "unmarked", "1")
		kit.Contains(t, result(t, out, "summary.html"), "await marking: 1")
		for _, page := range []string{"feedback/s_11.html", "proofs.html"} {
			kit.Contains(t, result(t, out, page), "Later", "awaits marking")
			lacks(t, result(t, out, page), "circular")
		}
		kit.Contains(t, result(t, out, "marks.csv"), "This is circular.,answer changed since marking")
		kit.Must(t, enterMark(t, out, 0, 2, "2", ""))
		expectColumn(t, out, "grades.csv", "unmarked", "0")
		expectScores(t, out, "s=7")
	}
}

func TestEachWeekKeepsItsColumn(t *testing.T) {
	solutions, first, second := termMasters(t, ""), earning(t, 5, "A"), secondSheet.Replace(earning(t, 3, "A"))
	roster := table(t, "Name,Login,Homework 1,Homework 2\nAnn Lee,al,,\nBo Wu,bw,,\n")
	for name, week2 := range map[string]files{
		"alone":               {"al/week2.ipynb": second},
		"with the first week": {"al.zip": zipText(t, files{"exercises/week1.ipynb": first, "exercises/week2.ipynb": second})},
	} {
		t.Run(name, func(t *testing.T) {
			runs := [][]string{{folder(t, files{"al/week1.ipynb": first}), "Homework 1"}, {folder(t, week2), "Homework 2"}}
			for range 2 {
				out := t.TempDir()
				for _, run := range runs {
					grading(t, 0, run[0], out, "--solutions", solutions, "--roster", roster, "--column", run[1])
				}
				kit.Contains(t, result(t, out, "roster.csv"), "Ann Lee,al,5,3\nBo Wu,bw,,\n")
				kit.Contains(t, result(t, out, "term.csv"), "Homework 1: week1 (8),Homework 2: week2 (8),total,max_total", "Ann Lee,al,5,3,8,16,2\nBo Wu,,,,0,16,0\n")
				slices.Reverse(runs)
			}
		})
	}
}

func TestMoodlesWorksheetsAreEachForTheirWeek(t *testing.T) {
	solutions, out := termMasters(t, ""), t.TempDir()
	const head = "Identifier,Full name,Email address,Status,Grade,Maximum Grade\n"
	grading(t, 0, zipped(t, files{"A Lee_7_assignsubmission_file/week1.ipynb": earning(t, 5, "A")}), out, "--solutions", solutions,
		"--roster", table(t, head+"Participant 7,A Lee,al@example.invalid,,,8.00\n"))
	week2 := zipped(t, files{"A Lee_31_assignsubmission_file/week2.ipynb": secondSheet.Replace(earning(t, 3, "A"))})
	kit.Contains(t, grading(t, 0, week2, out, "--solutions", solutions), "no roster has the scores of week2")
	expectColumn(t, out, "roster.csv", "Grade", "5")
	grading(t, 0, week2, out, "--solutions", solutions, "--roster", table(t, head+"Participant 31,A Lee,al@example.invalid,,,8.00\n"))
	kit.Must(t, enterMark(t, out, 1, 2, "2", ""))
	expectColumn(t, out, "roster.csv", "Grade", "3")
	expectColumn(t, out, "roster-week1.csv", "Grade", "7")
	expectColumn(t, out, "term.csv", "total", "10")
}

func TestPublishedAnswersAreNobodysWork(t *testing.T) {
	solutions, handed, out := termMasters(t, "[[sheet]]\nname = \"week1\"\nsolutions = 2026-03-09\n"), t.TempDir(), t.TempDir()
	krylovExits(t, 0, "assign", "--out", handed, "--solutions", solutions, "--on", "2026-03-09")
	answers := result(t, handed, "answers/week1.ipynb")
	printed := grading(t, 0, folder(t, files{
		"al/answers/week1.ipynb": answers, "al/exercises/week1.ipynb": earning(t, 2, "A"), "bw/week1.ipynb": answers,
	}), out, "--solutions", solutions)
	expectScores(t, out, "al=2 bw=0")
	kit.Contains(t, printed, "bw/week1.ipynb: it holds the published model answers")
	lacks(t, printed, "al/answers")
	kit.Contains(t, krylovExits(t, 2, "check", filepath.Join(handed, "answers", "week1.ipynb")), "published model answers")
}

func TestEarlierSheetsInAZipArePassedOver(t *testing.T) {
	first, out := earning(t, 5, "A"), t.TempDir()
	printed := grading(t, 0, folder(t, files{
		"al.zip": zipText(t, files{"exercises/week1.ipynb": first, "exercises/old.ipynb": first, "exercises/week2.ipynb": secondSheet.Replace(first)}),
		"bw.zip": zipText(t, files{"exercises/week1.ipynb": first}),
	}), out, "--solutions", termMasters(t, ""), "--sheet", "week2")
	expectScores(t, out, "al=5 bw=0")
	lacks(t, printed, "al.zip", "matches none")
	kit.Contains(t, printed, "bw.zip/exercises/week1.ipynb: it is another sheet, week1")
}

const twoWeeks = `timezone = "America/New_York"
[[sheet]]
name = "week1"
due = 2026-03-02T23:59:00
column = "HW 1"
late_penalty = "1/day"
[[sheet]]
name = "week2"
due = 2026-03-09T23:59:00
column = "HW 2"
skip = ["halve"]
[[extension]]
student = "cy"
sheet = "week1"
due = 2026-03-04T23:59:00
`

func TestTheCourseFileGivesTheRules(t *testing.T) {
	solutions, out, content := termMasters(t, twoWeeks), t.TempDir(), files{}
	for student, when := range map[string]string{"al": "03 04:59:00", "bw": "03 05:00:00", "Cy Oz": "05 04:00:00"} {
		content[student+"/week1.ipynb"], content[student+"/timestamp.txt"] = work(t, nil), "2026-03-"+when+" UTC"
	}
	source := folder(t, content)
	grading(t, 0, source, out, "--solutions", solutions, "--roster", table(t, "Name,Login,HW 1,HW 2\nA L,al,,\nB W,bw,,\nCy Oz,cy,,\n"))
	grading(t, 0, folder(t, files{"al/week2.ipynb": secondSheet.Replace(work(t, nil))}), out, "--solutions", solutions)
	kit.Contains(t, result(t, out, "roster.csv"), "al,5,2\nB W,bw,4,\nCy Oz,cy,5,\n")
	expectColumn(t, out, "term.csv", "max_total", "13 13 13")

	// An edit of the file holds for earlier weeks too, and a flag overrides it for good.
	file := filepath.Join(solutions, "..", "course.toml")
	kit.Write(t, file, strings.Replace(twoWeeks, `"cy"`, `"nobody"`, 1))
	kit.Contains(t, grading(t, 0, source, out, "--solutions", solutions), `the extension for "nobody" fits nobody`)
	expectColumn(t, out, "roster.csv", "HW 1", "5 4 3")
	grading(t, 0, source, out, "--solutions", solutions, "--late-penalty", "0.5")
	kit.Contains(t, grading(t, 0, source, out, "--solutions", solutions), "remembers a --late-penalty")
	expectColumn(t, out, "roster.csv", "HW 1", "5 4.5 4.5")

	kit.Write(t, file, strings.Replace(twoWeeks, "1/day", "a lot", 1))
	fresh := filepath.Join(t.TempDir(), "results")
	kit.Contains(t, grading(t, 2, source, fresh, "--solutions", solutions), "course.toml:6", "no penalty")
	if _, err := os.Stat(fresh); err == nil {
		t.Error("something was written")
	}
}

func TestASheetMendedInALaterZipDoesNotCount(t *testing.T) {
	solutions := termMasters(t, twoWeeks)
	upload := func(number string, content files) string {
		return zipped(t, files{"al_11_" + number + "_my-work.zip": zipText(t, content)})
	}
	runs := []string{
		upload("501", files{"exercises/week1.ipynb": earning(t, 3, "A")}),
		upload("601", files{"exercises/week1.ipynb": earning(t, 5, "Copied"), "exercises/week2.ipynb": secondSheet.Replace(work(t, nil))}),
	}
	for range 2 {
		out := t.TempDir()
		for _, source := range runs {
			grading(t, 0, source, out, "--solutions", solutions)
		}
		expectScores(t, out, "al=3 al=2")
		kit.Contains(t, result(t, out, "summary.html"), "came with another sheet")
		slices.Reverse(runs)
	}
	out := t.TempDir()
	grading(t, 0, runs[0], out, "--solutions", solutions)
	grading(t, 0, runs[1], out, "--solutions", solutions, "--sheet", "week1")
	expectScores(t, out, "al=5")
}

// myWork returns a student's zip with the first week's sheet, and the second's unless that is empty.
func myWork(t *testing.T, first, second string) string {
	content := files{"exercises/week1.ipynb": first}
	if second != "" {
		content["exercises/week2.ipynb"] = secondSheet.Replace(second)
	}
	return zipText(t, content)
}

func TestNextWeeksZipsLeaveAWeekAsItWas(t *testing.T) {
	poor, good := earning(t, 2, "A"), earning(t, 5, "B")
	const roster = "Student,ID,HW 1,HW 2\nA Lee,11,,\nB Wu,12,,\n"
	for name, c := range map[string]struct{ first, second [2]string }{
		"Canvas":        {[2]string{"alee_11_501_", "bwu_LATE_12_502_"}, [2]string{"alee_11_601_", "bwu_12_602_"}},
		"Moodle":        {[2]string{"A Lee_1_assignsubmission_file/", "B Wu_2_assignsubmission_file/"}, [2]string{"A Lee_8_assignsubmission_file/", "B Wu_9_assignsubmission_file/"}},
		"then a group":  {[2]string{"alee_11_501_", "bwu_12_502_"}, [2]string{"team_11_601_"}},
		"after a group": {[2]string{"team_11_501_"}, [2]string{"alee_11_601_", "bwu_12_602_"}},
	} {
		for _, courseFile := range []string{"", twoWeeks} {
			t.Run(name, func(t *testing.T) {
				solutions, out := termMasters(t, courseFile), t.TempDir()
				week := func(starts [2]string, zip, heading, penalty string) string {
					content := files{starts[0] + "my-work.zip": zip}
					if starts[1] != "" {
						content[starts[1]+"my-work.zip"] = zip
					}
					return grading(t, 0, zipped(t, content), out, "--solutions", solutions, "--column", heading, "--late-penalty", penalty,
						"--roster", table(t, roster), "--groups", table(t, "ID,Group\n11,team\n12,team\n"))
				}
				week(c.first, myWork(t, poor, ""), "HW 1", "1")
				before := column(t, out, "roster.csv", "HW 1")
				kit.Contains(t, before, "2 ")
				kit.Write(t, filepath.Join(solutions, "week1.ipynb"), strings.Replace(smallMaster(t), `"points": 2`, `"points": 7`, 1))
				kit.Contains(t, week(c.second, myWork(t, good, poor), "HW 2", "2"), "taken to be for week2")
				expectColumn(t, out, "roster.csv", "HW 1", before)
				expectColumn(t, out, "roster.csv", "HW 2", "2 2")
				expectColumn(t, out, "term.csv", "name", "A Lee B Wu")
			})
		}
	}
}

func TestAnUploadWithinAnExtensionIsForItsSheet(t *testing.T) {
	out := t.TempDir()
	upload := files{"HW_cy_attempt_2026-03-04-12-00-00_my-work.zip": myWork(t, work(t, nil), earning(t, 2, "A"))}
	grading(t, 0, zipped(t, upload), out, "--solutions", termMasters(t, twoWeeks))
	expectScores(t, out, "cy=5")
}

func TestOneZipWithTwoSheetsFillsOneColumn(t *testing.T) {
	out := t.TempDir()
	grading(t, 0, folder(t, files{"al.zip": myWork(t, work(t, nil), earning(t, 3, "A"))}), out,
		"--solutions", termMasters(t, ""), "--column", "All", "--roster", table(t, "Login,All\nal,\n"))
	expectColumn(t, out, "roster.csv", "All", "8")
}

func TestAnOutdatedWorksheetWaivesNoPenalty(t *testing.T) {
	const head, file = "Identifier,Full name,Status,Grade,Maximum Grade\nParticipant 1,A,Submitted for grading", "A_1_assignsubmission_file/week1.ipynb"
	old, late, out := table(t, head+",,8.00\n"), zipped(t, files{file: earning(t, 5, "B")}), t.TempDir()
	grading(t, 0, zipped(t, files{file: earning(t, 2, "A")}), out, "--roster", old, "--late-penalty", "1")
	grading(t, 0, late, out, "--roster", old)
	grading(t, 0, late, out, "--roster", table(t, head+" - 3 days late,,8.00\n"))
	expectScores(t, out, "A=4")
}

func TestForgettingOneSheet(t *testing.T) {
	solutions, out := termMasters(t, ""), t.TempDir()
	grading(t, 0, folder(t, files{"al/week1.ipynb": work(t, nil), "al/week2.ipynb": secondSheet.Replace(work(t, nil))}), out, "--solutions", solutions)
	own := folder(t, files{"al/week2.ipynb": secondSheet.Replace(earning(t, 2, "A"))})
	kit.Contains(t, grading(t, 0, own, out, "--solutions", solutions, "--sheet", "week2", "--forget", "al"), "at week2 no longer count")
	expectScores(t, out, "al=5 al=2")
}

func TestARenamedFunctionPutsTheScoreInDoubt(t *testing.T) {
	out, solutions := t.TempDir(), folder(t, files{"week1.ipynb": strings.ReplaceAll(smallMaster(t), "half(", "oneHalf(")})
	printed := grading(t, 0, filepath.Join(course, "submissions"), out, "--solutions", solutions, "--roster", table(t, "Login\ns1\n"))
	kit.Contains(t, printed, "handed out without the name oneHalf")
	expectColumn(t, out, "roster.csv", "week1", "")
}

func TestASpreadsheetThatSpoilsAColumnLosesNothing(t *testing.T) {
	const comment = "θ ≠ λ"
	for _, spoil := range [][2]string{{comment, "? ? ?"}, {comment, "Î¸ â‰\u00a0 Î»"}, {",comment,", ",c,"}, {",status,", ",s,"}, {",answer,", ",a,"}, {",version", ",v"}} {
		out, later := t.TempDir(), zipped(t, files{"s_11_502_week1.ipynb": earning(t, 5, "Later")})
		grading(t, 0, zipped(t, files{"s_11_501_week1.ipynb": earning(t, 5, "Early")}), out)
		kit.Must(t, enterMark(t, out, 0, 2, "2", comment))
		grading(t, 0, later, out)
		kit.Write(t, filepath.Join(out, "marks.csv"), strings.Replace(result(t, out, "marks.csv"), spoil[0], spoil[1], 1))
		kit.Contains(t, grading(t, 0, later, out), "to mark: 1")
		expectColumn(t, out, "marks.csv", "comment", comment)
		expectScores(t, out, "s=7")
	}
}

func TestAnOpenSpreadsheetLosesNoMark(t *testing.T) {
	source, out := folder(t, files{"s1/week1.ipynb": earning(t, 5, "A"), "s2/week1.ipynb": earning(t, 5, "B")}), t.TempDir()
	grading(t, 0, source, out)
	opened := result(t, out, "marks.csv")
	save := func(student, points string) string {
		kit.Write(t, filepath.Join(out, "marks.csv"), inSpreadsheet(t, opened, func(row map[string]*string) {
			if *row["student"] == student {
				*row["mark"] = points
			}
		}))
		return grading(t, 0, source, out)
	}
	kit.Must(t, enterMark(t, out, 0, 2, "3", "On the page."))
	save("s2", "1,50")
	expectScores(t, out, "s1=8 s2=6.5")
	save("nobody", "") // as a second marker's copy does
	expectScores(t, out, "s1=8 s2=6.5")
	kit.Contains(t, save("s1", "1"), `has replaced the mark 3 "On the page."`)
	expectScores(t, out, "s1=6 s2=6.5")

	kit.Must(t, os.Remove(filepath.Join(out, "marks.csv")))
	p := startMarking(t, out)
	kit.Contains(t, p.get("/answers/"+p.entries("inverse")[0].Key), `"history":[{"points":"3","comment":"On the page."}]`)
	expectColumn(t, out, "marks.csv", "mark", "1 1.5")
}

func TestTheSummaryTellsOfEveryone(t *testing.T) {
	out := t.TempDir()
	grading(t, 0, folder(t, files{"al/week1.ipynb": work(t, nil), "cy/week1.ipynb": strings.Replace(work(t, nil), "Both are products, and 2 · ½ = 1.", "", 1), "cy/p.png": "\x89PNG\r\n\x1a\n"}),
		out, "--roster", table(t, "First name,Last name,Login\nAnn,Lee,al\nBo,Wu,bw\nCy,Oz,cy\n"))
	expectColumn(t, out, "marks.csv", "status", "to mark to mark")
	kit.Must(t, enterMark(t, out, 0, 2, "2", ""))
	kit.Must(t, enterMark(t, out, 0, 0, "25", "Extra."))
	const number = `<td class="number">`
	kit.Contains(t, result(t, out, "summary.html"), "<td>Ann Lee <small>al</small>", "Bo Wu"+number+"<small>nothing handed in",
		number+"0"+number+"1"+number+"0"+number+"0"+number+"1\n", "double: the score 25 is above the maximum of 2")
}
