package course

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	kit "krylov/internal/test/testkit"
)

const example = `title = "MATH 715: Krylov methods"
instructor = "Ann Lee"
timezone = "Europe/Berlin"
lessons = ["00", "01", "02", "02b"]

[[sheet]]
name = "02"
release = 2027-02-22
due = 2027-03-01T23:59:00
solutions = 2027-03-08
column = "Homework 2"
late_penalty = "10%/day"
skip = [
  "early-ghost",
  "own-lanczos",
]

[[sheet]]
name = "03"

[[extension]]
student = "alee"
sheet = "02"
due = 2027-03-04T23:59:00
`

func solutions(t *testing.T) string { return filepath.Join(kit.Root(t), "solutions") }

// open reads the example, in which each of the pairs' first texts is replaced once by the second.
func open(t *testing.T, pairs ...string) (*Course, error) {
	text := example
	for i := 0; i < len(pairs); i += 2 {
		kit.Contains(t, text, pairs[i])
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return Open(solutions(t), kit.Write(t, filepath.Join(t.TempDir(), FileName), text))
}

func TestTheExample(t *testing.T) {
	c, err := open(t)
	kit.Must(t, err)
	s := c.Sheets[0]
	got := fmt.Sprintf("%s|%s|%v|%s|%v|%v|%v|%s|%v|%v", c.Title, c.Instructor, c.Lessons,
		s.Name, s.Release, s.Due, s.Solutions, s.Column, *s.Penalty, c.Extensions)
	want := "MATH 715: Krylov methods|Ann Lee|[00 01 02 02b]|02-lanczos|2027-02-22 00:00:00 +0100 CET|" +
		"2027-03-01 23:59:00 +0100 CET|2027-03-08 00:00:00 +0100 CET|Homework 2|{10 true true}|" +
		"[{alee 02-lanczos 2027-03-04 23:59:00 +0100 CET}]"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	for names, want := range map[string]string{"": "02-lanczos:3 03-arnoldi:4 ", "2 0": "00-start-here:4 02-lanczos:3 "} {
		masters, err := c.Masters(solutions(t), strings.Fields(names)...)
		kit.Must(t, err)
		got := ""
		for _, m := range masters {
			got += fmt.Sprint(m.Name, ":", len(m.Exercises), " ")
		}
		if got != want {
			t.Errorf("the masters for %q are %s", names, got)
		}
	}
}

func TestWaysToWriteADeadline(t *testing.T) {
	for written, want := range map[string]string{
		"2027-03-01":                "03-01 22:59",
		`"2027-03-01"`:              "03-01 22:59",
		"2027-03-01 14:30:00":       "03-01 13:30",
		"2027-03-01T14:30":          "03-01 13:30",
		`"2027-03-01 14:30"`:        "03-01 13:30",
		"2027-03-01T14:30:00-05:00": "03-01 19:30",
		"2027-03-28":                "03-28 21:59", // the day on which the clocks go forward
	} {
		c, err := open(t, "2027-03-01T23:59:00", written, "2027-03-08", "2027-04-08", "2027-03-04T", "2027-04-04T")
		kit.Must(t, err)
		if got := c.Sheets[0].Due.UTC().Format("01-02 15:04"); got != want {
			t.Errorf("%s is %s UTC, want %s", written, got, want)
		}
	}
}

func TestAMistakeHasItsLineAndCause(t *testing.T) {
	for _, c := range [][3]string{
		{`"Ann Lee"`, `Ann Lee`, ":2: .straight quotes"},
		{`"Ann Lee"`, `“Ann Lee”`, ":2: .straight quotes"},
		{`"Ann Lee"`, `["Ann", "Bo"]`, ":2: instructor must be one text"},
		{`instructor = `, "instructor =\u00a0", ":2: .no-break space"},
		{`instructor`, `title`, ":2: .already"},
		{`instructor`, `Instructor`, `:2: unknown key "Instructor"`},
		{"Berlin", "Berlim", `:3: "Europe/Berlim" is no time zone`},
		{`["00", "01", "02", "02b"]`, `"00"`, ":4: lessons must be a list"},
		{"[[sheet]]", "[[sheets]]", `:6: unknown key "sheets"`},
		{"[[extension]]", "[extension]", ":21: .double brackets"},
		{`name = "02"`, `name = 02`, ":7: .quotes"},
		{`name = "03"`, `name = "33"`, `:19: "33" does not name one sheet`},
		{`name = "03"`, `name = 2`, ":19: the sheet 02-lanczos is listed a second time"},
		{`name = "03"`, `column = "A"`, ":18: this [[sheet]] has no name"},
		{`name = "03"`, "name = \"03\"\ntimezone = \"UTC\"", ":20: timezone belongs at the top"},
		{"release =", "relase =", `:8: unknown key "relase".release`},
		{"2027-02-22", "2027-02-30", ":8: .date"},
		{"2027-02-22", `"22/02/2027"`, `:8: release: "22/02/2027" is no date`},
		{"2027-02-22", `12:00:00`, `:8: .is no date`},
		{"2027-02-22", "2027-03-02", ":9: .before its release"},
		{"2027-03-08", "2027-03-01", ":10: .before the sheet is due"},
		{"due = 2027-03-01T23:59:00\nsolutions = 2027-03-08", "\nsolutions = 2027-02-01", ":10: .before the sheet on"},
		{"10%/day", "10% a day", ":12: .is no penalty"},
		{"own-lanczos", "own-lanczo", `:15: .no exercise "own-lanczo".own-lanczos`},
		{`"early-ghost",`, `"early-ghost", "lanczos-step", "lanczos-residuals", "simple-ritz-values",`, ":13: .no exercise is left"},
		{`"alee"`, `" "`, ":22: student needs a login"},
		{`student = "alee"`, ``, ":21: this [[extension]] has no student"},
		{`sheet = "02"`, `sheet = "04"`, ":23: .which no [[sheet]] lists"},
		{"2027-03-04T", "2027-02-04T", ":24: .before the sheet is due"},
		{"[[extension]]", "[[extension]]\nstudent = 'ALEE'\nsheet = 2\ndue = 2027-03-05\n[[extension]]", ":26: .a second extension"},
	} {
		_, err := open(t, c[0], c[1])
		line, cause, _ := strings.Cut(c[2], " ")
		kit.Contains(t, fmt.Sprint(err), append(strings.Split(cause, "."), FileName+line)...)
	}
}

func TestAllMistakesAreToldAtOnce(t *testing.T) {
	text := "sheet = [\n  {name = 2},\n  {name = 3, dew = 1},\n]\ntitel = 1\n"
	_, err := Open(solutions(t), kit.Write(t, filepath.Join(t.TempDir(), "term.toml"), text))
	kit.Contains(t, fmt.Sprint(err), `term.toml:3: unknown key "dew"`, `term.toml:5: unknown key "titel"`)
}

func TestAFileFromWindows(t *testing.T) {
	text := "\ufeff" + strings.ReplaceAll(example, "\n", "\r\n")
	c, err := Open(solutions(t), kit.Write(t, filepath.Join(t.TempDir(), FileName), text))
	kit.Must(t, err)
	_, err = c.PickLessons([]string{"00-a", "01-b", "02-c"}, func(string) bool { return true })
	kit.Contains(t, fmt.Sprint(err), `course.toml:4: "02b" does not name one lesson`)
}

func TestTheFileIsOptionalUnlessItIsNamed(t *testing.T) {
	masters := filepath.Join(t.TempDir(), "solutions")
	if c, err := Open(masters, ""); err != nil || c.Path != "" || c.Zone != time.Local {
		t.Errorf("%+v, %v", c, err)
	}
	if _, err := Open(masters, masters+".toml"); !os.IsNotExist(err) {
		t.Errorf("got %v for a missing file", err)
	}
	beside := kit.Write(t, filepath.Join(masters, "..", FileName), "")
	if c, err := Open(masters, ""); err != nil || c.Path != beside {
		t.Errorf("%+v, %v", c, err)
	}
}

func TestASheetThatSpeaksOfASkippedExerciseIsWarnedOf(t *testing.T) {
	c, err := open(t, `name = "03"`, "name = \"10\"\nskip = [\"bilanczos-step\"]")
	kit.Must(t, err)
	if got := c.Warnings(c.Sheets[0].Release); len(got) != 1 || !strings.Contains(got[0], ":20: warning: 10-bi-lanczos still speaks of 10.1") {
		t.Errorf("%q", got)
	}
}

func TestAnExtensionBeyondTheSolutionsIsWarnedOf(t *testing.T) {
	c, err := open(t, "2027-03-04T", "2027-03-09T")
	kit.Must(t, err)
	due := c.Extensions[0].Due
	kit.Contains(t, fmt.Sprint(c.Warnings(due.AddDate(0, 0, -7))), ":24: warning", "02-lanczos", "alee")
	if late := c.Warnings(due.Add(time.Hour)); late != nil {
		t.Errorf("after it has run out: %q", late)
	}
}
