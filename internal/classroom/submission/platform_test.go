package submission

import (
	"archive/zip"
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
)

// download holds the content of each file by its path. Those that have work in them are taken for the sheet.
type download map[string]string

const work = "a notebook"

func (d download) zipped(t *testing.T) string {
	t.Helper()
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for name, content := range d {
		w, err := z.Create(name)
		kit.Must(t, err)
		_, err = w.Write([]byte(content))
		kit.Must(t, err)
	}
	kit.Must(t, z.Close())
	return b.String()
}

// attribute reads the download as a zip, for a course in Paris. It returns the notebooks and the remarks.
func (d download) attribute(t *testing.T, enrolled ...string) (notebooks []*File, remarks string) {
	t.Helper()
	b, err := Open(kit.Write(t, filepath.Join(t.TempDir(), "submissions.zip"), d.zipped(t)), []string{"03-lanczos"})
	kit.Must(t, err)
	t.Cleanup(b.Close)
	b.Zone, b.Enrolled = zone(t, "Europe/Paris"), func(name string) bool { return slices.Contains(enrolled, name) }
	sheets := map[*File]string{}
	for _, f := range b.Files {
		if data, _ := f.Bytes(); string(data) == work {
			notebooks, sheets[f] = append(notebooks, f), "03-lanczos"
		}
	}
	return notebooks, strings.Join(Attribute(b.Files, sheets), "\n")
}

func receiptOf(login, typed string, files ...string) string {
	text := "Name: Some One (" + login + ")\nAssignment: HW 3\nDate Submitted: Monday, March 2, 2026 11:59:00 PM CET\n" +
		"Current Grade: Needs Grading\n\nSubmission Field:\n" + typed + "\n\nComments:\nNone.\n\nFiles:\n"
	for _, file := range files {
		text += "\tOriginal filename: x.ipynb\n\tFilename: " + file + "\n\n"
	}
	return strings.ReplaceAll(text, "\n", "\r\n")
}

const (
	attempt = "_attempt_2026-03-02-23-59-00"
	then    = " 2026-03-02 22:59:00"
)

func TestWhoseItIsAndWhenItCame(t *testing.T) {
	for name, c := range map[string]struct {
		download
		want, remark string
	}{
		"Blackboard's mangled name": {download{
			"HW_al" + attempt + ".txt": receiptOf("al", "", "5f2c9e.ipynb", "é_12_345_x"), "5f2c9e.ipynb": work, "é_12_345_x": work,
			"HW_bw" + attempt + ".txt": receiptOf("bw", "Files:\n\tFilename: 5f2c9e.ipynb"), "HW_bw" + attempt + "_x.ipynb": work,
		}, "al" + then + "; bw" + then + "; al" + then, ""},
		"a mangled login in a file's name": {download{
			"HW_al" + attempt + ".txt": receiptOf("al", "", "HW_a6c"+attempt+"_x.ipynb"), "HW_a6c" + attempt + "_x.ipynb": work,
		}, "al" + then, ""},
		"a mangled login in a receipt's name": {download{
			"HW_a6c" + attempt + ".txt": receiptOf("al", ""), "HW_a6c" + attempt + "_x.ipynb": work,
		}, "al" + then, ""},
		"a mangled receipt": {download{"9d.txt": receiptOf("al", "", "5f.ipynb"), "5f.ipynb": work}, "al" + then, ""},
		"a receipt in French": {download{
			"HW_al_tentative_2026-03-02-23-59-00.txt": "Nom : A Lee (al)\n\nFichiers :\n\tNom du fichier d'origine : x.ipynb\n" +
				"\tNom du fichier : 5f.ipynb\n", "5f.ipynb": work, "x.ipynb": work,
		}, "al" + then + "; x ", ""},
		"an upload that poses as a receipt": {download{
			"HW_bw" + attempt + "_r.txt": receiptOf("bw", "", "x.ipynb"), "x.ipynb": work,
		}, "x ", ""},
		"Canvas's quiz": {download{
			"lee_ann123_question_45_678_x.ipynb": work, "test2124_question_45_679_x.ipynb": work, "_125_question_45_680_x.ipynb": work,
		}, "_ (125) ; lee_ann (123) ; test2 (124) ", "is not in the download: _ (125), lee_ann (123), test2 (124)"},
		"Brightspace with underscores": {download{
			"123456-654321 - A01234567_Ann Lee_Mar 2, 2026 1159 PM_03_x - 1 May 2026 100 AM.ipynb": work,
			"123457-654321 - A7_Bo Wu_Mar 2, 2026 11_59 PM/x.ipynb":                                work,
		}, "A01234567_Ann Lee (D2L 123456)" + then + "; A7_Bo Wu (D2L 123457)" + then, ""},
		"Brightspace in French": {download{
			"1001-9000 - Marie-Ève Roy - 2 mars 2026 23 h 59 - x.ipynb":     work,
			"1002-9000 - Team 2026 - Bo Wu - 2 mars 2026 23\u202fh/x.ipynb": work,
		}, "Marie-Ève Roy (D2L 1001)" + then + "; Team 2026 (D2L 1002) 2026-03-02 22:00:00", ""},
		"Brightspace in an unknown language": {
			download{"1001-9000 - A1_Ann Lee_2 maalis 2026 klo 23.59_x - 1 May 2026 100 AM - y.ipynb": work},
			"A1_Ann Lee (D2L 1001) ", `("2 maalis 2026 klo 23.59") cannot be read: A1_Ann Lee`},
		"Brightspace with numbers": {download{"1001-9000 - Ann - 02-03-2026 2359 - x.ipynb": work},
			"Ann (D2L 1001) ", "may have the day or the month first: Ann"},
		"the hour that comes twice": {download{"1001-9000 - Ann - 25 oct. 2026 2 h 30 - x.ipynb": work},
			"Ann (D2L 1001) 2026-10-25 00:30:00", "was taken for the earlier: Ann"},
		"nbgrader": {download{
			"al/ps/x.ipynb": work, "al/ps/timestamp.txt": "2026-03-02 23:59:00.123456 CET",
			"bw/ps/x.ipynb": work, "bw/ps/timestamp.txt": "2026-03-02 17:59:00.123456 EST",
		}, "al" + then + "; bw" + then, ""},
		"nbgrader's zip_collect": {download{"al/ps/x.ipynb": work, "al/ps/timestamp.txt": "2026-03-02 22:59:00",
			"bw/x.ipynb": work},
			"al" + then + "; bw ", "taken in UTC, as nbgrader takes it: al"},
		"nbgrader in an unclear zone": {download{"al/x.ipynb": work, "al/timestamp.txt": "2026-03-02 22:59:00.1 CST",
			"bw/x.ipynb": work},
			"al ; bw ", "has several meanings, and is not the course's: al"},
		"a student's own timestamp": {download{
			"al/ps/old/x.ipynb": work, "al/ps/old/timestamp.txt": "2020-01-01 00:00:00 UTC", "al/ps/timestamp.txt": "2026-03-02 22:59:00 UTC",
			"bw.zip": download{"x.ipynb": work, "timestamp.txt": "2020-01-01 00:00:00 UTC"}.zipped(t),
		}, "al" + then + "; bw ", ""},
	} {
		t.Run(name, func(t *testing.T) {
			notebooks, remarks := c.attribute(t, "al", "bw", "test2")
			var found []string
			for _, f := range notebooks {
				found = append(found, fmt.Sprint(f.Student, " ", inUTC(f.Origin.Time), f.Doubt))
			}
			if got := strings.Join(found, "; "); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
			if !strings.Contains(remarks, c.remark) || c.remark == "" && remarks != "" {
				t.Errorf("the remarks are %q, want %q", remarks, c.remark)
			}
		})
	}
}

func TestAFileOnTwoReceiptsIsInDoubt(t *testing.T) {
	notebooks, _ := download{
		"HW_al" + attempt + ".txt": receiptOf("al", "", "5f.ipynb"),
		"HW_bw" + attempt + ".txt": receiptOf("bw", "", "5f.ipynb"),
		"5f.ipynb":                 work,
	}.attribute(t)
	kit.Contains(t, notebooks[0].Doubt, "both al and bw")
}

func TestThePrefixForFeedback(t *testing.T) {
	for name, want := range map[string]string{
		"1001-9000 - A1_Ann Lee_Mar 2, 2026 1159 PM_03_x.ipynb":   "1001-9000 - A1_Ann Lee_Mar 2, 2026 1159 PM_",
		"1001-9000 - Ann Lee - 2 mars 2026 23 h 59 - x - y.ipynb": "1001-9000 - Ann Lee - 2 mars 2026 23 h 59 - ",
		"leeann_123_678_x.ipynb":                                  "leeann_123_678_",
		"lee_ann123_question_45_678_x.ipynb":                      "",
	} {
		if got := OriginOf(name).Prefix; got != want {
			t.Errorf("%s has the prefix %q, want %q", name, got, want)
		}
	}
}

func TestFilesThatCameTogether(t *testing.T) {
	two := download{"exercises/x.ipynb": work, "exercises/y.ipynb": work}.zipped(t)
	// In the order of the paths, a letter stands for an upload, and a dash for none.
	for _, c := range []struct {
		download
		want string
	}{
		{download{"al/x.ipynb": work, "al/y.ipynb": work, "bw_03-lanczos.ipynb": work}, "---"},
		{download{"al/my-work (1).zip": two, "al/my-work.zip": two, "al/x.ipynb": work, "bw.zip": two}, "aabb-cc"},
		{download{"section 1.zip": download{"al/x.ipynb": work, "bw/x.ipynb": work}.zipped(t)}, "--"},
		{download{"exercises/03-lanczos.ipynb": work, "exercises/copy.ipynb": work}, "aa"},
		{download{"al_11_501_x.ipynb": work, "al_11_502_y.ipynb": work, "al_LATE_11_600_x.ipynb": work,
			"bw_12_503_w.zip": two}, "aabcc"},
		{download{"A_1_assignsubmission_file/x.ipynb": work, "A_1_assignsubmission_file/y.zip": two,
			"B_2_assignsubmission_file_x": work}, "aaab"},
		{download{"5f": work, "H_al" + attempt + ".txt": receiptOf("al", "", "5f"), "H_al" + attempt + "_x.ipynb": work,
			"H_al_attempt_2026-03-09-10-00-00_x.ipynb": work}, "aab"},
		{download{"101-900 - A - Mar 2, 2026 100 PM - x.ipynb": work, "101-900 - A - Mar 2, 2026 100 PM - y - z.ipynb": work,
			"101-900 - A - Mar 3, 2026 100 PM - x.ipynb": work}, "aab"},
		{download{"al/ps/x.ipynb": work, "al/ps/y.ipynb": work, "al/ps/timestamp.txt": "2026-03-02 22:59:00 UTC",
			"bw/x.ipynb": work}, "aa-"},
	} {
		notebooks, _ := c.attribute(t, "al", "bw")
		letters, got := map[string]string{"": "-"}, ""
		for _, f := range notebooks {
			if letters[f.Upload()] == "" {
				letters[f.Upload()] = string(rune('a' + len(letters) - 1))
			}
			got += letters[f.Upload()]
		}
		if got != c.want {
			t.Errorf("from %s on, the uploads are %s, want %s: %q", notebooks[0].Path, got, c.want, letters)
		}
	}
}
