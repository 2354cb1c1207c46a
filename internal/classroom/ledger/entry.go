package ledger

// This file has what the ledger stores. The names of the fields are its format.

import (
	"crypto/sha256"
	"fmt"
	"path"
	"strings"
	"time"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/course"
	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	"krylov/internal/classroom/submission"
)

// Entry is what one run or one save adds. Its fields take effect in their order.
type Entry struct {
	Forget   []Forgetting `json:",omitempty"`
	Masters  []Master     `json:",omitempty"`
	Verdicts []*Verdict   `json:",omitempty"`
	Attempts []*Attempt   `json:",omitempty"`
	Renames  []Rename     `json:",omitempty"`
	Runs     []*Run       `json:",omitempty"`
	Schedule *Schedule    `json:",omitempty"`
	Marks    []Mark       `json:",omitempty"`
}

// Forgetting says that a student's earlier attempts at some sheets, or else at all, no longer count.
type Forgetting struct {
	Student submission.Student
	Sheets  []string `json:",omitempty"`
}

// Master is the version of a sheet by which it is graded from now on.
type Master struct {
	Sheet string
	// File is the notebook among the ledger's files.
	File string
}

// Attempt is a notebook that a student handed in for a sheet. Without a File, it
// says that they handed in something else.
type Attempt struct {
	Student submission.Student
	Sheet   string
	// File is its path in the folder or zip Source. Notebook is its content, among the ledger's files.
	Source, File, Notebook string
	Enclosures             []Enclosure       `json:",omitempty"`
	Origin                 submission.Origin `json:",omitzero"`
	Timing                 gradebook.Timing  `json:",omitzero"`
	Modified               time.Time         `json:",omitzero"`
	// Doubt is why it may be someone else's, if it may.
	Doubt string `json:",omitempty"`
	// CameAlong says that it was in the student's zip for another sheet.
	CameAlong bool `json:",omitempty"`
	// Format is the earlier one from which it was taken over, if it was. Only its verdict is left then.
	Format int `json:",omitempty"`
}

// id is the same for the same upload, in any download and any time zone.
func (a *Attempt) id() string {
	return Digest(a.Student.Key(), a.Sheet, a.File, a.Notebook, a.EnclosuresDigest(), a.CameAlong, a.Origin.Late,
		a.Origin.Time.Format(time.DateTime), a.Timing.Time.Format(time.DateTime),
		a.Timing.Late, a.Timing.Extended, a.Timing.Judged)
}

// Author returns the student as a roster is asked for them.
func (a *Attempt) Author() gradebook.Author {
	return gradebook.Author{Student: a.Student, Platform: a.Origin.Platform}
}

// NotebookDigest is Notebook without what a migration has added. It is empty for format 1.
func (a *Attempt) NotebookDigest() string {
	digest, _, _ := strings.Cut(a.Notebook, "/")
	return digest
}

// Subject is all that a verdict depends on, beside the master.
type Subject struct{ Sheet, Notebook, Name string }

// Subject returns what the judge was given.
func (a *Attempt) Subject() Subject { return Subject{a.Sheet, a.Notebook, path.Base(a.File)} }

// Verdict is what the judge has said of a notebook. The pictures in its answers are names of the ledger's files.
type Verdict struct {
	Subject
	// Master stands for the master with its data, and Tests for its code.
	Master, Tests string
	Limits        sandbox.Limits
	// Answers is by exercise.
	Answers map[string]judge.Answer
	// Notes are for the student too, and Flags for the instructor alone.
	Notes, Flags []string `json:",omitempty"`
	// Doubt keeps the score out of the roster, and Unfiltered is the sandbox's.
	Doubt, Unfiltered string `json:",omitempty"`
}

// Rename gives a student's attempts so far to another name.
type Rename struct{ From, To submission.Student }

// Rules are the flags of a run. One that is left out changes nothing.
type Rules struct {
	// Due may point to the zero time, for none.
	Due     *time.Time      `json:",omitempty"`
	Penalty *course.Penalty `json:",omitempty"`
	// Column takes the total of the sheets. OutOf is its maximum, if the roster does not tell.
	Column         string  `json:",omitempty"`
	OutOf          float64 `json:",omitempty"`
	Roster, Groups Export  `json:",omitzero"`
}

// Export is a table that the instructor gave. File is its content, among the ledger's files.
type Export struct{ Path, File string }

// Run is one run of the grader.
type Run struct {
	Source string
	// Sheets are those that it was for, and Named is whether the instructor chose them.
	Sheets []string
	Named  bool `json:",omitempty"`
	// Along holds those that came along, and for which the rules hold unless they have a run of their own.
	Along []string `json:",omitempty"`
	Rules
	// Remarks tell of the files that were not graded, and of what was assumed.
	Remarks []string `json:",omitempty"`
}

// Schedule is what the course file says of grading.
type Schedule struct {
	Zone       string
	Sheets     []course.Sheet
	Extensions []course.Extension `json:",omitempty"`
}

// Mark is what the instructor has entered in a row of marks.csv or of the marking
// page. One that is blank takes the earlier ones back.
type Mark struct {
	// Key names the row, and Answer is the digest of what was marked.
	Key, Answer     string
	Points, Comment string
	// From is the version of the row of marks.csv, if it was typed there.
	From string `json:",omitempty"`
	// Version tells it from all other marks.
	Version string `json:"-"`
}

// IsBlank reports whether there are neither points nor a comment.
func (m Mark) IsBlank() bool { return m.Points == "" && m.Comment == "" }

// LatePenalty stands for an exercise's ID in the row of a penalty.
const LatePenalty = "(late penalty)"

// MarkKey names the row of a student's exercise, and tells nothing of the student.
// It starts with a letter, so that no spreadsheet takes it for a number. The row of
// a second version of the answer has a hyphen and more after it.
func MarkKey(s submission.Student, sheet, exercise string) string {
	return "k" + Digest(s.Key(), sheet, exercise)
}

// Digest returns a short hash of some values.
func Digest(parts ...any) string {
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = fmt.Sprint(part)
	}
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(strings.Join(texts, "\x00"))))
}

// testsDigest stands for all of a master that bears on the result of a test.
func testsDigest(s *sheet.Sheet) string {
	var parts []any
	for _, c := range s.Master.Cells {
		if c.Type == notebook.Code {
			parts = append(parts, c.Source)
		}
	}
	for _, e := range s.Exercises {
		parts = append(parts, e.ID, e.Manual, e.Forbidden)
	}
	return Digest(parts...)
}
