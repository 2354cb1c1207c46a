package main

// This file tests that each score reaches its student.

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"krylov/internal/base/notebook"
	kit "krylov/internal/test/testkit"
)

type files = map[string]string

// earning returns a submission whose tests give 5, 3 or 2 points, with a proof of its own.
func earning(t *testing.T, points int, proof string) string {
	slip := map[int][]string{3: {"2 * x", "x"}, 2: {"x / 2", "x"}}[points]
	return strings.NewReplacer(append(slip, "Both", proof)...).Replace(work(t, nil))
}

func zipText(t *testing.T, content files) string { return kit.Read(t, zipped(t, content)) }

func table(t *testing.T, text string) string {
	return kit.Write(t, filepath.Join(t.TempDir(), "export.csv"), text)
}

func result(t *testing.T, out, name string) string { return kit.Read(t, filepath.Join(out, name)) }

func lacks(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			t.Errorf("there is %q in:\n%s", part, text)
		}
	}
}

func TestWhoseFilesTheyAre(t *testing.T) {
	a, b := earning(t, 5, "A"), earning(t, 3, "B")
	const attempt = "_attempt_2026-03-02-10-00-00"
	for name, c := range map[string]struct {
		files       files
		want, cause string
	}{
		"sections":              {files{"monday/s1/week1.ipynb": a, "monday/s2/week1.ipynb": b}, "s1=5 s2=3", ""},
		"a section of one":      {files{"x/s1/week1.ipynb": a, "x/s2/week1.ipynb": b, "y/s3/week1.ipynb": a}, "s1=5 s2=3 s3=5", "y was taken for a folder of students"},
		"sections of one":       {files{"ta-x/s1/week1.ipynb": a, "ta-y/s2.ipynb": b, "ann/ann_hw1.ipynb": a, "bo/ps/week1.ipynb": a}, "ann=5 bo=5 ta-x=5 ta-y=3", "for students: ta-x (not s1), ta-y (not s2). If"},
		"flat sections":         {files{"x/ann.ipynb": a, "x/bob.ipynb": b, "tuesday/cy_week1.ipynb": a}, "ann=5 bob=3 cy=5", "x was taken"},
		"deep":                  {files{"2026/x/s1/exercises/week1.ipynb": a, "2026/x/s2/week1.ipynb": b, "s3/week1.ipynb": a}, "s1=5 s2=3 s3=5", ""},
		"namesakes":             {files{"monday/s1/week1.ipynb": a, "friday/s1/week1.ipynb": b}, "friday/s1=3 monday/s1=5", "kept apart"},
		"versions":              {files{"s1/old/week1.ipynb": b, "s1/final v2/week1.ipynb": a, "s2/week/week1.ipynb": b}, "s1=5 s2=3", "does not count"},
		"renamed files":         {files{"s1/ann_hw3.ipynb": b, "s1/ann_hw3_fixed.ipynb": a, "s2/bob.ipynb": b}, "s1=5 s2=3", "does not count"},
		"one or two":            {files{"s1/ann.ipynb": a, "s1/bob.ipynb": b, "s2/week1.ipynb": b}, "s1=5 s2=3", "may hold several: ann, bob"},
		"years and dates":       {files{"ab_2026_02_x.ipynb": a, "cd_2026_10_x.ipynb": b, "ef_12_3_2026_week1.ipynb": a}, "ab_2026_02_x=5 cd_2026_10_x=3 ef_12_3_2026=5", ""},
		"a course's number":     {files{"ab_221_5_week1.ipynb": a, "cd_221_5_week1.ipynb": b}, "ab_221_5=5 cd_221_5=3", ""},
		"a folder like Canvas":  {files{"math_221_4711_fall/s1/week1.ipynb": a, "math_221_4711_fall/s2/week1.ipynb": b}, "s1=5 s2=3", ""},
		"Canvas in a folder":    {files{"x/ab_11_501_week1.ipynb": a, "x/c_d_LATE_12_502_week1.ipynb": b, "x/ef_13_text.html": "see"}, "ab=5 c_d=3 ef=0", ""},
		"Canvas anonymous":      {files{"anon_a1B2c_501_week1.ipynb": a, "LATE_anon_12345_502_week1.ipynb": b}, "anon_12345=3 anon_a1B2c=5", ""},
		"Moodle blind":          {files{"Participant_7_assignsubmission_file/week1.ipynb": a, "Participant_8_assignsubmission_file_/week1.ipynb": b}, "Participant=5 Participant=3", ""},
		"Moodle default group":  {files{"x/Default group_assignsubmission_file/week1.ipynb": a, "x/index.html": ""}, "Default group=5", ""},
		"Blackboard":            {files{"HW_1_a_lee" + attempt + "_week1.ipynb": a, "HW_1_b_lee" + attempt + "_week1.ipynb": b}, "a_lee=5 b_lee=3", ""},
		"Blackboard's receipt":  {files{"HW_a_lee_poging_2026-03-02-10-00-00_w.ipynb": a, "HW_a_lee_poging_2026-03-02-10-00-00.txt": "Naam: A Lee (a_lee)\r\n"}, "a_lee=5", ""},
		"Brightspace":           {files{"101-900 - A Lee - Mar 2, 2026 1159 PM - week1.ipynb": a, "102-900 - A Lee - 3 March, 2026 905 AM/week1.ipynb": b, "index.html": ""}, "A Lee=5 A Lee=3", ""},
		"GitHub Classroom":      {files{"hw-1-submissions/hw-1-ann-lee/exercises/week1.ipynb": a, "hw-1-submissions/hw-1-bob/exercises/week1.ipynb": b}, "ann-lee=5 bob=3", ""},
		"a student's zip":       {files{"s1.zip": zipText(t, files{"exercises/week1.ipynb": a}), "s2/work.ZIP": zipText(t, files{"more.zip": zipText(t, files{"week1.ipynb": b})})}, "s1=5 s2=3", ""},
		"zips of the same name": {files{"my-work.zip": zipText(t, files{"exercises/week1.ipynb": a}), "my-work (1).zip": zipText(t, files{"exercises/week1.ipynb": b})}, "my-work=5 my-work (1)=3", "if it is none"},
		"a zip through Canvas":  {files{"ab_11_501_work.zip": zipText(t, files{"cd_12_502_week1.ipynb": a}), "cd_12_503_week1.ipynb": b}, "ab=5 cd=3", ""},
		"renamed in a copy":     {files{"s1.zip": zipText(t, files{"exercises/mine1.ipynb": a, "exercises/second.ipynb": b, "exercises/third.ipynb": b, "notebooks/A.mtx": ""})}, "s1=5", "does not count"},
		"no name among names":   {files{"week1.ipynb": a, "week1 (1).ipynb": b, "s1.ipynb": a}, "s1=5 week1=5 week1 (1)=3", "nothing tells whose it is"},
		"a legacy code page":    {files{"M\x81ller.zip": zipText(t, files{"week1.ipynb": a}), "M\x94ller.zip": zipText(t, files{"week1.ipynb": b})}, "Möller=3 Müller=5", ""},
	} {
		t.Run(name, func(t *testing.T) {
			sources := []string{zipped(t, c.files)}
			if name != "a legacy code page" { // Not every disk takes such names.
				sources = append(sources, folder(t, c.files))
			}
			for _, source := range kit.Sample(1, sources) {
				out := t.TempDir()
				kit.Contains(t, grading(t, 0, source, out), c.cause)
				expectScores(t, out, c.want)
			}
		})
	}
}

func TestOneStudentsDownloadAsTheSource(t *testing.T) {
	w, lesson := work(t, nil), kit.Read(t, filepath.Join(kit.Root(t), "notebooks", "02-lanczos.ipynb"))
	content := zipText(t, files{"exercises/week1.ipynb": w, "binder/postBuild": ""})
	for _, c := range [][3]string{
		{"ann.zip", content, "ann=5"},
		{"ab_11_501_work.zip", content, "ab=5"},
		{"ann.zip", zipText(t, files{"notebooks/week1.ipynb": lesson, "exercises/week1.ipynb": earning(t, 2, "A"), "exercises/for-marking.ipynb": w}), "ann=5"},
		{"ann/exercises/week1.ipynb", w, "ann=5"},
		{"ann/bob_week1.ipynb", w, "bob=5"},
	} {
		out := t.TempDir()
		grading(t, 0, kit.Write(t, filepath.Join(t.TempDir(), c[0]), c[1]), out)
		expectScores(t, out, c[2])
	}
}

func TestABadZipIsOnlyItsStudentsTrouble(t *testing.T) {
	deep := zipText(t, files{"week1.ipynb": work(t, nil)})
	for range 3 {
		deep = zipText(t, files{"in.zip": deep})
	}
	out := t.TempDir()
	printed := grading(t, 0, zipped(t, files{
		"bomb.zip": kit.Read(t, zipped(t, nil, &zip.FileHeader{Name: "week1.ipynb", UncompressedSize64: 1 << 40})),
		"cut.zip":  "PK", "deep.zip": deep, "escape.zip": zipText(t, files{"../fine/week1.ipynb": ""}),
		"fine/week1.ipynb": work(t, nil), "locked.zip": kit.Read(t, zipped(t, nil, &zip.FileHeader{Name: "week1.ipynb", Flags: 1})), "other.7z": "7z",
	}), out, "--roster", table(t, "Login\nbomb\ncut\ndeep\nescape\nfine\nlocked\nother\n"))
	kit.Contains(t, printed, "absurd size", "no whole zip", "only 3 deep", "escapes", "password", "only zips")
	kit.Contains(t, result(t, out, "roster.csv"), "bomb,\ncut,\ndeep,\nescape,\nfine,5\nlocked,\nother,\n")
}

func TestACloneOfTheCourse(t *testing.T) {
	root, clones := kit.Root(t), files{}
	for _, name := range []string{"go.mod", "notebooks/01-rayleigh-ritz.ipynb", "exercises/01-rayleigh-ritz.ipynb", "exercises/00-start-here.ipynb", "solutions/01-rayleigh-ritz.ipynb"} {
		for _, student := range []string{"hw1-ann/", "hw1-bob/"} {
			clones[student+name] = kit.Read(t, filepath.Join(root, name))
		}
	}
	clones["hw1-ann/exercises/01-rayleigh-ritz.ipynb"] = clones["hw1-ann/solutions/01-rayleigh-ritz.ipynb"]
	out := t.TempDir()
	printed := grading(t, 0, folder(t, clones), out, "--solutions", filepath.Join(root, "solutions"),
		"--roster", table(t, "identifier,github_username\nA,ann\nB,bob\n"))
	expectScores(t, out, "hw1-ann=7 hw1-bob=0")
	kit.Contains(t, printed, "nobody has begun them", "it is a master")
	lacks(t, printed, "deleted cells")
	kit.Contains(t, result(t, out, "roster.csv"), "A,ann,7\nB,bob,0\n")
}

func TestScoresReachTheirRows(t *testing.T) {
	a, b := earning(t, 5, "A"), earning(t, 3, "B")
	pair := func(first, second string) files { return files{first + "week1.ipynb": a, second + "week1.ipynb": b} }
	teams, people := pair("Team A_1_assignsubmission_file/", "Team B_2_assignsubmission_file_"), pair("A Lee_1_assignsubmission_file/", "B Wu_2_assignsubmission_file/")
	const canvas = "Student,ID,SIS Login ID,week1 (55)\nPoints Possible,,,8.00\n\"Lee, A\",11,al,\n\"Wu, B\",12,bw,\n\"Oz, C\",13,co,\n"
	for name, c := range map[string]struct {
		files                       files
		roster, groups, want, cause string
	}{
		"Moodle groups": {teams, "Identifier,Full name,Status,Group,Grade,Maximum Grade\nParticipant 1,A Lee,,Team B,,8.00\nParticipant 2,B Wu,,Team_A,,8.00\nParticipant 3,C Oz,,Team_A,,8.00\n", "",
			"Team B,3,8.00\nParticipant 2,B Wu,,Team_A,5,8.00\nParticipant 3,C Oz,,Team_A,5,", "Team A went to B Wu; C Oz"},
		"Moodle groups with no column": {teams, "Identifier,Full name,Grade\nParticipant 1,A Lee,\nParticipant 2,B Wu,\n", "", "A Lee,\nParticipant 2,B Wu,\n", "--groups"},
		"Moodle blind groups":          {teams, "Identifier,Status,Group,Grade,Maximum Grade\nParticipant 1,,Team C,,8.00\nParticipant 2,,Team A,,8.00\n", "", "Team C,,8.00\nParticipant 2,,Team A,5,", "no score in roster.csv for Team B"},
		"Moodle blind": {pair("Participant_1_assignsubmission_file/", "Participant_2_assignsubmission_file/"), "Identifier,Status,Grade,Maximum Grade\nParticipant 2,,,100.00\nParticipant 1,,,100.00\n", "",
			"Participant 2,,37.5,100.00\nParticipant 1,,62.5,", "scaled from 8 points"},
		"Moodle in German": {people, "ID;Vollständiger Name;Status;Bewertung;Bestwertung\nTeilnehmer/in2;B Wu;;;20,00\nTeilnehmer/in1;A Lee;;;20,00\n", "", "B Wu,,\"7,5\",\"20,00\"\nTeilnehmer/in1,A Lee,,\"12,5\"", "out of 20"},
		"Moodle in an unknown language": {teams, "Tunniste,Koko nimi,Sähköposti,Tila,Ryhmä,Arvosana,Enintään,Voi muuttaa\nOsallistuja1,A Lee,al@example.invalid,x,Team B,\"8,00\",\"8,00\",Kyllä\nOsallistuja2,B Wu,bw@example.invalid,x,Team A,\"8,00\",\"8,00\",Kyllä\n", "",
			"Team B,3,\"8,00\",Kyllä\nOsallistuja2,B Wu,bw@example.invalid,x,Team A,5,", "now has 3"},
		"Moodle's gradebook": {people, "Vorname,Nachname,Aufgabe: week1 (Prozentwert),Aufgabe：week1（Punkte）\nA,Lee,-,-\nB,Wu,-,-\n", "", "A,Lee,-,5\nB,Wu,-,3\n", "--out-of"},
		"Canvas groups": {pair("teama_11_501_", "teamb_13_502_"), canvas, "name,canvas_user_id,user_id,login_id,group_name\nA,11,,al,Team A\nB,12,,bw,Team A\nC,13,,co,Team B\nD,14,,do,Team B\n",
			"al,5\n\"Wu, B\",12,bw,5\n\"Oz, C\",13,co,3\n", "its member D"},
		"Canvas groups with numbers": {pair("team_1_11_501_", "team_2_LATE_13_502_"), canvas, "Login,Group\nal,Team_1\nbw,Team_1\nco,Team_2\n", "al,5\n\"Wu, B\",12,bw,5\n\"Oz, C\",13,co,3\n", ""},
		"Brightspace with logins": {pair("101-900 - al_A_Lee- Mar 2, 2026 1159 PM - ", "102-900 - bw C Oz - Mar 2, 2026 105 AM/"), "Username,Last Name,First Name,week1\n#al,Lee,A,\n#bw,Wu,B,\n#co,Oz,C,\n", "",
			"#al,Lee,A,5\n#bw,Wu,B,\n#co,Oz,C,\n", "bw C Oz (D2L 102): not in the roster"},
		"Canvas groups with no table":  {pair("teama_11_501_", "wub_12_502_"), canvas, "", "al,\n\"Wu, B\",12,bw,3\n", "--groups"},
		"Canvas's wrong group":         {pair("teama_11_501_", "wub_12_502_"), canvas, "Login,Group\nco,Team A\n", "al,\n\"Wu, B\",12,bw,3\n\"Oz, C\",13,co,\n", "not listed in that group"},
		"Canvas anonymous":             {pair("anon_aaaaa_501_", "anon_bbbbb_502_"), canvas, "Submission,Login\nanon_bbbbb,al\n", "al,3\n\"Wu, B\",12,bw,\n", "no anonymous ids"},
		"a group named like a student": {pair("Team B Wu_2_assignsubmission_file/", "Team B-A Lee_1_assignsubmission_file/"), "Identifier,Full name,Grade\nParticipant 1,A Lee,\nParticipant 2,B Wu,\n", "", "A Lee,3\nParticipant 2,B Wu,\n", "--groups"},
		"clones, or double names":      {pair("mary-al/", "mary-bw/"), canvas, "", "al,5\n", "mary-al was read as ASSIGNMENT-LOGIN"},
		"excused":                      {pair("al/", "bw/"), strings.Replace(canvas, "al,", "al,EX", 1), "", "al,EX\n\"Wu, B\",12,bw,3\n", `keeps "EX"`},
		"full-width brackets":          {pair("al/", "bw/"), strings.Replace(canvas, " (55)", "（５５）", 1), "", "week1（５５）\nPoints Possible,,,8.00\n\"Lee, A\",11,al,5\n", ""},
		"another assignment":           {pair("al/", "bw/"), strings.Replace(canvas, "week1", "Resit: week1", 1), "", "al,,5\n", `"week1" was added`},
		"two for one row":              {pair("al/", "A Lee/"), canvas, "", "al,\n", "fits A Lee and al"},
		"a login and a number":         {pair("12/", "co/"), strings.Replace(canvas, ",al,", ",12,", 1), "", "11,12,\n\"Wu, B\",12,bw,\n", "2 rows"},
		"the roster knows best":        {files{"x/al/week1.ipynb": a, "bw/p/week1.ipynb": b, "bw/q/week1.ipynb": b}, canvas, "", "al,5\n\"Wu, B\",12,bw,3\n", ""},
		"Blackboard": {pair("HW_al_attempt_2026-03-02-10-00-00_", "HW_bw_attempt_2026-03-02-10-00-00_"), "Last Name\tFirst Name\tUsername\tweek1 [Total Pts: 1,000.00 Score] |77\nLee\tA\tal\tNeeds Grading\nWu\tB\tbw\t\n", "",
			"al,625\nWu,B,bw,375\n", "scaled"},
		"Brightspace": {pair("101-900 - A Lee - Mar 2, 2026 1159 PM - ", "bw/"), "Username,Last Name,First Name,week1 Points Grade <Numeric MaxPoints:16 Weight:5>,End-of-Line Indicator\n#al,Lee,A,,#\n#bw,Wu,B,,#\n", "",
			"#al,Lee,A,10,#\n#bw,Wu,B,6,#\n", "scaled"},
		"Brightspace's new column": {pair("al/", "bw/"), "Username,End-of-Line Indicator\n#al,#\n", "", "Username,week1 Points Grade,End-of-Line Indicator\n#al,5,#\n", "bw: not in the roster"},
	} {
		t.Run(name, func(t *testing.T) {
			out, flags := t.TempDir(), []string{"--roster", table(t, c.roster)}
			if c.groups != "" {
				flags = append(flags, "--groups", table(t, c.groups))
			}
			kit.Contains(t, grading(t, 0, zipped(t, c.files), out, flags...), c.cause, "not ready to import")
			kit.Contains(t, result(t, out, "roster.csv"), c.want)
		})
	}
}

func TestAnUnclearColumnStopsTheRun(t *testing.T) {
	source := folder(t, files{"al/week1.ipynb": work(t, nil)})
	for roster, cause := range map[string]string{
		"Login,week1 (1),week1 (2)\nal,,\n":                   "several columns",
		"Login,week1\nPoints Possible,(read only)\nal,\n":     "not clearly a number",
		"Login,week1\nPoints Possible,\"1,000\"\nal,\n":       "not clearly a number",
		"Username,week1 [Total Pts: 8 Letter] |7\nal,\n":      "does not hold points",
		"Identifier,Email,Grade,Scale\nParticipant 1,al,,A\n": "does not hold points",
	} {
		kit.Contains(t, grading(t, 2, source, t.TempDir(), "--roster", table(t, roster)), cause)
	}
	out := t.TempDir()
	grading(t, 0, source, out, "--roster", table(t, "Login,week1\nal,\n"), "--out-of", "100")
	kit.Contains(t, result(t, out, "roster.csv"), "al,62.5")
}

func TestAStraySheetDoesNotHalveTheClass(t *testing.T) {
	master := kit.Read(t, filepath.Join(course, "solutions", "week1.ipynb"))
	second := strings.NewReplacer("double", "twice", "half", "halve", "inverse", "undo")
	solutions := folder(t, files{"week1.ipynb": master, "week2.ipynb": second.Replace(master)})
	source := folder(t, files{"al/week1.ipynb": work(t, nil), "bw/week1.ipynb": work(t, nil), "co/week2.ipynb": second.Replace(work(t, nil))})
	out, flags := t.TempDir(), []string{"--solutions", solutions, "--column", "HW", "--roster", table(t, "Login,HW\nPoints Possible,80\nal,\nbw,\nco,\n")}
	kit.Contains(t, grading(t, 2, source, out, flags...), "only 1 of 3 students have begun week2")
	grading(t, 0, source, out, append(flags, "--sheet", "week1")...)
	kit.Contains(t, result(t, out, "roster.csv"), "al,50\nbw,50\nco,0\n")
}

func TestOfTwoFilesTheNewerProofCounts(t *testing.T) {
	early, later := earning(t, 5, "Early"), earning(t, 5, "Later")
	dated := folder(t, files{"s/copy.ipynb": early, "s/week1.ipynb": later})
	yesterday := time.Now().Add(-24 * time.Hour)
	kit.Must(t, os.Chtimes(filepath.Join(dated, "s", "copy.ipynb"), yesterday, yesterday))
	for _, source := range []string{dated, zipped(t, files{"ab_11_999_week1.ipynb": early, "ab_11_1000_week1-1.ipynb": later}),
		zipped(t, files{"101-900 - A - Sep 5, 2026 1159 AM - w.ipynb": early, "101-900 - A - Sep 5, 2026 101 PM - w.ipynb": later})} {
		out := t.TempDir()
		kit.Contains(t, grading(t, 0, source, out), "is older", "another answer")
		kit.Contains(t, result(t, out, "proofs.html"), "Later")
		lacks(t, result(t, out, "proofs.html"), "Early")
	}
	// Where nothing tells, or the better code comes with the older proof, the marker sees both.
	for _, both := range []files{{"s/week1.ipynb": early, "s/week1 (1).ipynb": later}, {"ab_11_501_week1.ipynb": early, "ab_11_502_week1.ipynb": earning(t, 3, "Later")}} {
		out := t.TempDir()
		kit.Contains(t, grading(t, 0, zipped(t, both), out), "shown for marking too")
		kit.Contains(t, result(t, out, "proofs.html"), "Early", "Later")
	}
}

func TestFeedbackGoesBackUnderThePlatformsNames(t *testing.T) {
	content, out := files{"emailed/week1.ipynb": work(t, nil)}, t.TempDir()
	starts := []string{"101-900 - E - Mar 2, 2026 1159 PM - ", "Bä_8_assignsubmission_file_", "LATE_anon_a1B2c_502_", "Team A_7_assignsubmission_file/", "cd_LATE_12_501_"}
	for i, start := range starts {
		content[start+"week1.ipynb"] = earning(t, 5, "Proof"+string(rune('A'+i)))
	}
	content["ef_13_503_work.zip"] = zipText(t, files{"exercises/week1.ipynb": earning(t, 5, "Zipped")})
	kit.Contains(t, grading(t, 0, zipped(t, content), out), "not in feedback.zip", "emailed")
	z, err := zip.OpenReader(filepath.Join(out, "feedback.zip"))
	kit.Must(t, err)
	defer func() { kit.Must(t, z.Close()) }()
	kit.Small(t, "other entries", float64(len(z.File)-len(starts)-1), 0)
	for i, start := range starts {
		name, fromCanvas := start+"feedback.html", strings.Contains(start, "LATE")
		if fromCanvas { // Canvas gives it the name of the student's file in any case.
			name = start + "week1.ipynb"
		}
		page, err := fs.ReadFile(z, name)
		kit.Must(t, err)
		kit.Contains(t, string(page), "Proof"+string(rune('A'+i)), "5 of 8 points")
		if _, err := notebook.Parse(page); fromCanvas {
			kit.Must(t, err)
		}
	}
	data, err := fs.ReadFile(z, "ef_13_503_work.zip")
	kit.Must(t, err)
	inner, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	kit.Must(t, err)
	page, err := fs.ReadFile(inner, "feedback.html")
	kit.Must(t, err)
	kit.Contains(t, string(page), "Zipped")
}
