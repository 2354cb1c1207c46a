package main

// This file tests what a folder of results keeps from one run to the next, and lateness.

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"krylov/internal/classroom/grade"
	"krylov/internal/classroom/ledger"
	"krylov/internal/classroom/report"
	kit "krylov/internal/test/testkit"
)

// enterMark saves a mark as the marking page does.
func enterMark(t *testing.T, out string, paper, row int, points, comment string) error {
	t.Helper()
	results := grade.Folder{Dir: out}.Open()
	_, err := results.Mark(func(c *report.Class) (ledger.Mark, error) { return c.Papers[paper].Rows[row].NewMark(points, comment) })
	if err == nil {
		_, _, err = results.Refresh()
	}
	return err
}

func TestALateStudentLosesNobody(t *testing.T) {
	out, first := t.TempDir(), earning(t, 5, "A")
	grading(t, 0, folder(t, files{"s1/week1.ipynb": first, "s2/week1.ipynb": earning(t, 3, "B")}), out, "--column", "HW", "--roster", table(t, "Login,HW\ns1,\ns2,\ns3,\n"))
	kit.Must(t, enterMark(t, out, 0, 2, "2", ""))
	// The late student has copied s1, who must not be taken for them.
	kit.Contains(t, grading(t, 0, folder(t, files{"s3/week1.ipynb": first}), out), "same as that of s1")
	expectScores(t, out, "s1=7 s2=3 s3=5")
	kit.Contains(t, result(t, out, "roster.csv"), "s1,7\ns2,3\ns3,5\n")
	kit.Contains(t, result(t, out, "points.csv"), "student,id,week1/double (2),week1/half (3),week1/inverse (3),penalty,total\ns1,,2,3,2,0,7\ns2,,0,3,,0,3\n")
	kit.Contains(t, result(t, out, "summary.html"), "s1", "s2", "s3")

	kit.Contains(t, grading(t, 0, folder(t, files{"s1/proof.pdf": "", "s2/week1.ipynb": earning(t, 2, "B")}), out, "--forget", "s3"), "s2, week1: another upload of")
	expectScores(t, out, "s1=7 s2=3")
	kit.Contains(t, result(t, out, "roster.csv"), "s3,\n")
	if _, err := os.Stat(filepath.Join(out, "feedback", "s3.html")); err == nil {
		t.Error("the page of s3 is still there")
	}
}

func TestARenamedFolderKeepsItsMarks(t *testing.T) {
	a, b, out := earning(t, 3, "A"), earning(t, 5, "B"), t.TempDir()
	source := folder(t, files{"aa/week1.ipynb": a, "zz/week1.ipynb": b})
	grading(t, 0, source, out)
	kit.Must(t, enterMark(t, out, 0, 2, "2,5", "Good."))
	kit.Must(t, enterMark(t, out, 0, 0, "1", "Nearly."))
	kit.Must(t, os.Rename(filepath.Join(source, "aa"), filepath.Join(source, "bb")))
	kit.Contains(t, grading(t, 0, source, out), "this was aa")
	expectScores(t, out, "bb=6.5 zz=5")
	grading(t, 0, zipped(t, files{"cc/week1.ipynb": a, "zz/week1.ipynb": b}), out)
	expectScores(t, out, "cc=6.5 zz=5")
	grading(t, 0, zipped(t, files{"cc-lee/week1.ipynb": a}), out)
	expectScores(t, out, "cc-lee=6.5 zz=5")

	// With another name and another proof, only the instructor can tell.
	changed := folder(t, files{"dd/week1.ipynb": earning(t, 3, "New")})
	grading(t, 0, changed, out)
	expectScores(t, out, "cc-lee=6.5 dd=3 zz=5")
	kit.Contains(t, grading(t, 2, changed, out, "--rename", "nobody=dd"), "no such student")
	kit.Contains(t, grading(t, 0, changed, out, "--rename", "cc-lee=dd"), "answer changed since marking: dd")
	expectScores(t, out, "dd=6.5 zz=5")
	kit.Contains(t, result(t, out, "feedback/dd.html"), "Nearly.")
	kit.Contains(t, result(t, out, "marks.csv"), "dd,,week1,inverse,3,2.5,Good.")
	lacks(t, result(t, out, "marks.csv"), "\naa,", "\nbb,", "\ncc")
	grading(t, 0, changed, out, "--rename", "cc-lee=dd")
	expectScores(t, out, "dd=6.5 zz=5")
}

func TestACopyDoesNotTakeThePlaceOfItsOriginal(t *testing.T) {
	a, b, out := earning(t, 3, "A"), earning(t, 5, "B"), t.TempDir()
	grading(t, 0, folder(t, files{"aa/week1.ipynb": a, "zz/week1.ipynb": b}), out)
	kit.Must(t, enterMark(t, out, 0, 2, "3", ""))
	kit.Contains(t, grading(t, 0, folder(t, files{"bb/week1.ipynb": a, "zz/week1.ipynb": earning(t, 5, "New")}), out), "same as that of aa")
	expectScores(t, out, "aa=6 bb=3 zz=5")

	// Only the roster tells this from a folder that was renamed.
	late, out := folder(t, files{"aa/week1.ipynb": a}), t.TempDir()
	grading(t, 0, late, out, "--roster", table(t, "Login\naa\nbb\n"))
	kit.Must(t, enterMark(t, out, 0, 2, "3", ""))
	kit.Must(t, os.Rename(filepath.Join(late, "aa"), filepath.Join(late, "bb")))
	kit.Contains(t, grading(t, 0, late, out), "--rename")
	kit.Contains(t, result(t, out, "roster.csv"), "aa,6\nbb,3\n")
}

func TestMarksFollowAnonymousStudents(t *testing.T) {
	w := work(t, nil)
	for _, names := range [][4]string{
		{"anon_aaaaa_502_", "anon_bbbbb_501_", "ab_11_501_", "cd_12_502_"},
		{"Participant_1_assignsubmission_file/", "Participant_2_assignsubmission_file/", "ab_2_assignsubmission_file/", "cd_1_assignsubmission_file/"},
	} {
		out := t.TempDir()
		grading(t, 0, zipped(t, files{names[0] + "week1.ipynb": w, names[1] + "week1.ipynb": w}), out)
		kit.Must(t, enterMark(t, out, 0, 2, "3", ""))
		grading(t, 0, zipped(t, files{names[2] + "week1.ipynb": w, names[3] + "week1.ipynb": w}), out)
		expectScores(t, out, "ab=5 cd=8")
	}
}

func TestOverrides(t *testing.T) {
	out := t.TempDir()
	grading(t, 0, folder(t, files{"s/week1.ipynb": earning(t, 3, "A")}), out)
	for _, slip := range []struct {
		answer          int
		points, comment string
	}{{0, "1", ""}, {0, "-1", "why"}, {2, "4", ""}, {2, "NaN", ""}} {
		if enterMark(t, out, 0, slip.answer, slip.points, slip.comment) == nil {
			t.Errorf("%v was accepted", slip)
		}
	}
	kit.Must(t, enterMark(t, out, 0, 0, "4", "=extra credit"))
	expectScores(t, out, "s=7")
	kit.Contains(t, grading(t, 0, folder(t, files{"s/week1.ipynb": earning(t, 5, "A")}), out), "answer changed since marking: s, week1, double")
	kit.Must(t, enterMark(t, out, 0, 0, "", ""))
	expectScores(t, out, "s=5")
}

func TestAChangedMasterIsAppliedToEveryAttempt(t *testing.T) {
	out, master := t.TempDir(), kit.Read(t, filepath.Join(course, "solutions", "week1.ipynb"))
	grading(t, 0, folder(t, files{"s1/week1.ipynb": strings.Replace(work(t, nil), "return 2 * x", "if x == 7 { return 0 }; return 2 * x", 1)}), out, "--roster", table(t, "Login\ns1\ns2\n"))
	expectScores(t, out, "s1=5")
	solutions := folder(t, files{"week1.ipynb": strings.Replace(master, "double(617) == 1234", "double(617) == 1234 \\u0026\\u0026 double(7) == 14", 1)})
	kit.Contains(t, grading(t, 0, folder(t, files{"s2/week1.ipynb": earning(t, 3, "B")}), out, "--solutions", solutions), "judged again, since their master has changed: 1")
	kit.Contains(t, result(t, out, "roster.csv"), "s1,3\ns2,3\n")
}

// The first release wrote _format1_results, which must never be changed.
func TestResultsOfFormat1AreKept(t *testing.T) {
	late := folder(t, files{"s3/week1.ipynb": earning(t, 3, "C")})
	old := func() string {
		out := t.TempDir()
		kit.Must(t, os.CopyFS(out, os.DirFS(course+"_results")))
		return out
	}
	out := old()
	grading(t, 0, late, out)
	expectScores(t, out, "s1=7.5 s2=2 s3=3")
	kit.Contains(t, result(t, out, "roster.csv"), "s1,7.5\n", "s2,2\n", "s3,3\n")
	lacks(t, result(t, out, "marks.csv"), "changed")
	kit.Contains(t, result(t, out, "proofs.html"), "Each is")
	lacks(t, grading(t, 0, filepath.Join(course, "submissions"), out), "changed")
	expectScores(t, out, "s1=7.5 s2=2 s3=3")

	out = old()
	kit.Must(t, os.Remove(filepath.Join(out, "feedback", "s2.html")))
	kit.Contains(t, grading(t, 0, late, out), "s2, week1: it had 2 of 8 points")
	kit.Contains(t, result(t, out, "roster.csv"), "s2,2\n")
}

func TestLateness(t *testing.T) {
	w := work(t, nil)
	moodle := files{"A_1_assignsubmission_file/week1.ipynb": w, "B_2_assignsubmission_file/week1.ipynb": w, "C_3_assignsubmission_file/week1.ipynb": w}
	english := table(t, `Identifier,Full name,Status,Grade,Maximum Grade,Last modified (submission)
Participant 1,A,Submitted for grading -  - ,,8.00,"Monday, 2 March 2026, 11:59 PM"
Participant 2,B,Submitted for grading - 1 day 2 hours late -  - ,,8.00,"Wednesday, 4 March 2026, 2:00 AM"
Participant 3,C,"Submitted for grading - Extension granted until: Friday, 6 March 2026, 1:00 PM",,8.00,"Thursday, 5 March 2026, 12:30 PM"
`)
	german := table(t, `ID,Vollständiger Name,Status,Bewertung,Bestwertung,Zuletzt geändert (Abgabe)
Teilnehmer/in1,A,Zur Bewertung abgegeben,,"8,00","Montag, 2. März 2026, 23:59"
Teilnehmer/in2,B,Zur Bewertung abgegeben - 2 Tage 1 Stunde später,,"8,00","Donnerstag, 5. März 2026, 01:00"
`)
	const due = "2026-03-02 23:59"
	for _, c := range []struct {
		files      files
		flags      []string
		want, late string
	}{
		{files{"a_11_501_week1.ipynb": w, "b_LATE_12_502_week1.ipynb": w}, nil, "a=5 b=5", ",late,0\n"},
		{files{"a_11_501_week1.ipynb": w, "b_LATE_12_502_week1.ipynb": w}, []string{"--late-penalty", "25%"}, "a=5 b=3", ",late,2\n"},
		{files{"b_LATE_12_502_week1.ipynb": w}, []string{"--late-penalty", "7"}, "b=0", ",late,5\n"},
		{moodle, []string{"--roster", english, "--late-penalty", "1/day"}, "A=5 B=3 C=5", ",1 day 2 hours late,2\n"},
		{moodle, []string{"--roster", english, "--late-penalty", "1/day", "--due", due}, "A=5 B=3 C=5", ",1 d 2 h late,2\n"},
		{moodle, []string{"--roster", german, "--late-penalty", "1/day"}, "A=5 B=2 C=5", "später,3\n"},
		{moodle, []string{"--roster", german, "--late-penalty", "1/day", "--due", due}, "A=5 B=2 C=5", ",2 d 1 h late,3\n"},
		{files{"H_a_attempt_2026-03-02-23-59-59_w.ipynb": w, "H_a_attempt_2026-03-09-00-00-00_w.ipynb": w, "H_b_attempt_2026-03-03-00-00-01_w.ipynb": w},
			[]string{"--late-penalty", "1", "--due", due}, "a=5 b=4", ",1 min late,1\n"},
		{files{"a/ps/week1.ipynb": w, "a/ps/timestamp.txt": "2026-03-02 23:59:30.5 UTC", "b/ps/week1.ipynb": w, "b/ps/timestamp.txt": "2026-03-03 01:00:00.123456 UTC\n"},
			[]string{"--late-penalty", "1", "--due", "2026-03-02T23:59:00Z"}, "a=5 b=4", ",1 h 1 min late,1\n"},
		{files{"101-900 - A - Mar 2, 2026 1201 AM - w.ipynb": w, "102-900 - B - Mar 3, 2026 1201 PM - w.ipynb": w}, []string{"--late-penalty", "1", "--due", due}, "A=5 B=4", ",12 h 2 min late,1\n"},
	} {
		source, out := zipped(t, c.files), t.TempDir()
		grading(t, 0, source, out, c.flags...)
		expectScores(t, out, c.want)
		grading(t, 0, source, out) // The folder remembers.
		expectScores(t, out, c.want)
		kit.Contains(t, result(t, out, "grades.csv"), "id,file,notes,late,penalty\n", c.late)
	}
}

func TestAPenaltyIsNeverGuessedAndCanBeWaived(t *testing.T) {
	source, out := zipped(t, files{"b_LATE_12_502_week1.ipynb": work(t, nil), "emailed/week1.ipynb": work(t, nil)}), t.TempDir()
	kit.Contains(t, grading(t, 0, source, out, "--late-penalty", "10%/day", "--roster", table(t, "Student,ID\nb,12\n")), "not by how much")
	kit.Contains(t, result(t, out, "roster.csv"), "b,12,\n")
	kit.Contains(t, grading(t, 2, source, out, "--late-penalty", "-1"), "no penalty")
	kit.Contains(t, grading(t, 2, source, out, "--due", "01/02/2026 12:00"), "--due needs")
	kit.Contains(t, grading(t, 0, source, out, "--late-penalty", "2"), "nothing tells whether they were", "emailed")
	kit.Contains(t, result(t, out, "feedback/b_12.html"), "late")
	kit.Write(t, filepath.Join(out, "marks.csv"), strings.Replace(result(t, out, "marks.csv"), "(late penalty),8,,", "(late penalty),8,0,", 1))
	grading(t, 0, source, out)
	expectScores(t, out, "b=5 emailed=5")
	kit.Contains(t, result(t, out, "roster.csv"), "b,12,5\n")
}
