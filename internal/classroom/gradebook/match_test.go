package gradebook

import (
	"slices"
	"testing"

	"krylov/internal/classroom/submission"
	kit "krylov/internal/test/testkit"
)

func rosterFrom(t *testing.T, csv string) *Roster {
	t.Helper()
	r, err := ReadRoster(Export{Path: "roster.csv", Data: []byte(csv)})
	kit.Must(t, err)
	return r
}

func authorOn(platform submission.Platform, name, id string) Author {
	return Author{Student: submission.Student{Name: name, ID: id}, Platform: platform}
}

func TestRowsOfQuizUploadsAndOfNamesWithANumber(t *testing.T) {
	const (
		canvas   = "Student,ID,SIS Login ID\n\"Lee, Ann\",123,al\n\"Müller, Jörg\",124,jm\n\"王, 明\",125,wm\n"
		full     = "OrgDefinedId,Last Name,First Name\n#A01234567,Lee,Ann\n#A07654321,Lee,Ann\n#A01111111,Wu,Bo\n"
		nameless = "OrgDefinedId,End-of-Line Indicator\n#A01234567,#\n"
		byLogin  = "Username,Last Name,First Name\n#al,Lee,Ann\n#bw,Wu,Bo\n"
	)
	for _, c := range []struct {
		roster string
		author Author
		want   []int
	}{
		{canvas, authorOn(submission.Canvas, "lee_ann", "123"), []int{0}},
		{canvas, authorOn(submission.Canvas, "mller_jrg", "124"), []int{1}},
		{canvas, authorOn(submission.Canvas, "_", "125"), []int{2}},
		{canvas, authorOn(submission.Canvas, "mller_jrg", "123"), nil},
		{full, authorOn(submission.Brightspace, "A07654321_Ann Lee", "D2L 1"), []int{1}},
		{full, authorOn(submission.Brightspace, "A01234567_Bo Wu", "D2L 1"), nil},
		{full, authorOn(submission.Brightspace, "A09999999_Bo Wu", "D2L 1"), nil},
		{nameless, authorOn(submission.Brightspace, "A01234567_Ann Lee", "D2L 1"), []int{0}},
		{byLogin, authorOn(submission.Brightspace, "A01111111_Bo Wu", "D2L 1"), []int{1}},
		{byLogin, authorOn(submission.Brightspace, "Li Bo Wu", "D2L 1"), nil},
	} {
		if got := rosterFrom(t, c.roster).match(c.author, nil); !slices.Equal(got.rows, c.want) {
			t.Errorf("%s has the rows %v (%s), want %v", c.author, got.rows, got.problem, c.want)
		}
	}
}
