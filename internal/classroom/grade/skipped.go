package grade

// This file tells of the files that are not graded. A copy of the course has
// hundreds, which must not hide the one that matters.

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
	"krylov/internal/classroom/submission"
)

// These are passed over in silence if their student has handed in the right sheet too, as are the lessons.
const (
	anotherSheet = "it is another sheet"
	modelAnswers = "it holds the published model answers"
)

func isMastersFolder(file string) bool { return path.Base(path.Dir(file)) == "solutions" }

// unfit says why a file cannot be a student's answer, if that is clear without grading it.
func (g *grader) unfit(file string, nb *notebook.Notebook) string {
	if len(nb.Cells) == 0 && !submission.IsNotebook(file) {
		return "it is no notebook"
	}
	if isMastersFolder(file) && slices.ContainsFunc(nb.Cells, sheet.HasSecret) {
		return "it is a master, with the solutions: students should not have it"
	}
	if sheet.IsModelAnswers(nb) {
		return modelAnswers
	}
	asked := 0
	for _, s := range g.masters {
		asked = max(asked, likeness(file, nb, s.Sheet))
	}
	for _, s := range g.others {
		if likeness(file, nb, s) > asked {
			return anotherSheet + ", " + s.Name
		}
	}
	return ""
}

// likeness counts the graded cells that a notebook shares with a master. The file's name breaks a tie.
func likeness(file string, nb *notebook.Notebook, s *sheet.Sheet) (n int) {
	for _, c := range nb.Cells {
		isOwn := func(e *sheet.Exercise) bool { return sheet.GradeID(e.Cell) == sheet.GradeID(c) }
		if sheet.IsGraded(c) && slices.ContainsFunc(s.Exercises, isOwn) {
			n += 2
		}
	}
	if n > 0 && strings.Contains(path.Base(file), s.Name) {
		n++
	}
	return n
}

var (
	// document matches a file that may hold an answer for a person to read.
	document = regexp.MustCompile(`(?i)\.(pdf|docx?|odt|tex|jpe?g|hei[cf]|png|gif|webp|bmp|tiff?)$`)
	receipt  = regexp.MustCompile(`_\d{4}(-\d\d){5}\.txt$`)
)

// skipped lists the files that have no verdict. Where a student has many for one
// reason, they share a line, unless one of them could be lost work.
func skipped(outcomes []outcome, sheetsNamed bool) (lines []string) {
	type kind struct {
		student submission.Student
		reason  string
	}
	alike, graded := map[kind][]string{}, map[submission.Student]bool{}
	for _, o := range outcomes {
		graded[o.Student] = graded[o.Student] || o.verdict != nil
	}
	for _, o := range outcomes {
		switch {
		case o.verdict != nil:
		case o.Origin.Platform == submission.Blackboard && receipt.MatchString(o.Path), path.Base(o.Path) == "timestamp.txt":
		case graded[o.Student] && strings.Contains(o.skipped, "is a lesson"):
		case graded[o.Student] && (strings.HasPrefix(o.skipped, anotherSheet) || o.skipped == modelAnswers):
		case document.MatchString(o.Path), submission.IsNotebook(o.Path) && !sheetsNamed && !strings.Contains(o.skipped, "is a "):
			lines = append(lines, "not graded: "+o.Path+": "+o.skipped)
		default:
			alike[kind{o.Student, o.skipped}] = append(alike[kind{o.Student, o.skipped}], o.Path)
		}
	}
	for k, paths := range alike {
		if len(paths) > 3 {
			paths = []string{fmt.Sprintf("%s, and %d more like it", paths[0], len(paths)-1)}
		}
		for _, path := range paths {
			lines = append(lines, "not graded: "+path+": "+k.reason)
		}
	}
	slices.Sort(lines)
	return lines
}
