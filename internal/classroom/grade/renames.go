package grade

// This file tells when work under a new name is that of an earlier student. Nobody is dropped unless the instructor says so.

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/classroom/ledger"
	"krylov/internal/classroom/report"
	"krylov/internal/classroom/submission"
)

// regrade is a download beside the ledger as it was before.
type regrade struct {
	*download
	before *ledger.Term
	entry  *ledger.Entry
}

// slot is a student's key and a sheet.
type slot [2]string

func slotOf(a *ledger.Attempt) slot { return slot{a.Student.Key(), a.Sheet} }

// slots returns the last attempt in each, of those that are wanted, or of all if that is nil.
func slots(attempts []*ledger.Attempt, wanted func(*ledger.Attempt) bool) map[slot]*ledger.Attempt {
	last := map[slot]*ledger.Attempt{}
	for _, a := range attempts {
		if wanted == nil || wanted(a) {
			last[slotOf(a)] = a
		}
	}
	return last
}

func (j *regrade) remark(format string, args ...any) {
	j.entry.Runs[0].Remarks = append(j.entry.Runs[0].Remarks, fmt.Sprintf(format, args...))
}

// called returns the students of that name or id. They are one, under one name or on several sheets.
func (j *regrade) called(flag, name string) (students []submission.Student, err error) {
	sheets, known := map[string]submission.Student{}, false
	for s := range j.before.Everyone {
		known = known || report.IsCalled(s, name)
	}
	for _, a := range slices.Concat(j.before.Attempts(), j.entry.Attempts) {
		if !report.IsCalled(a.Student, name) {
			continue
		}
		if other, twice := sheets[a.Sheet]; twice && other.Key() != a.Student.Key() {
			return nil, fmt.Errorf("%s: %q could be %q or %q: give one of these", flag, name, other.String(), a.Student.String())
		}
		if sheets[a.Sheet] = a.Student; !slices.Contains(students, a.Student) {
			students = append(students, a.Student)
		}
	}
	if students == nil && !known { // One who has gone already is no slip, so that a run can be repeated.
		return nil, fmt.Errorf("%s: there is no such student as %q", flag, name)
	}
	return students, nil
}

func (j *regrade) forget() error {
	if j.Batch.Owner != "" { // Each upload stands alone.
		j.entry.Forget = []ledger.Forgetting{{Student: submission.Student{Name: j.Batch.Owner}}}
	}
	for _, name := range j.Forget {
		students, err := j.called("--forget", name)
		if err != nil {
			return err
		}
		for _, s := range students {
			f, which := ledger.Forgetting{Student: s}, "any sheet"
			if j.Named {
				f.Sheets = slices.Sorted(maps.Keys(j.masters))
				which = strings.Join(f.Sheets, ", ")
			}
			j.entry.Forget = append(j.entry.Forget, f)
			j.remark("%s: the earlier attempts at %s no longer count. Grading them again brings them back, with their marks", s, which)
		}
	}
	return nil
}

func (j *regrade) rename() error {
	for _, name := range slices.Sorted(maps.Keys(j.Rename)) {
		from, err := j.called("--rename", name)
		if err != nil {
			return err
		}
		to, err := j.called("--rename", j.Rename[name])
		if to == nil {
			return cmp.Or(err, fmt.Errorf("--rename: %q is no longer in the class", j.Rename[name]))
		}
		for _, student := range from {
			j.move(student, to[len(to)-1])
		}
	}
	j.followRenames()
	return nil
}

// move gives a student's attempts and marks to another name.
func (j *regrade) move(from, to submission.Student) {
	if from == to {
		return
	}
	j.entry.Renames = append(j.entry.Renames, ledger.Rename{From: from, To: to})
	j.remark("%s: this was %s, and keeps those marks", to, from)
	for _, name := range slices.Sorted(maps.Keys(j.before.Sheets)) {
		for id, marks := range j.marksOf(from, name) {
			oldKey, newKey := ledger.MarkKey(from, name, id), ledger.MarkKey(to, name, id)
			for _, m := range marks {
				moved := ledger.Mark{Answer: m.Answer, Points: m.Points, Comment: m.Comment}
				moved.Key = strings.Replace(m.Key, oldKey, newKey, 1)
				j.entry.Marks = append(j.entry.Marks, ledger.Mark{Key: m.Key, Answer: m.Answer}, moved)
			}
		}
	}
}

// marksOf returns by exercise the marks that a student has on any answer to a sheet.
func (j *regrade) marksOf(s submission.Student, sheet string) map[string][]ledger.Mark {
	ids, standing := []string{ledger.LatePenalty}, map[string][]ledger.Mark{}
	for _, e := range j.before.Sheets[sheet].Exercises {
		ids = append(ids, e.ID)
	}
	for _, id := range ids {
		key := ledger.MarkKey(s, sheet, id)
		for _, m := range j.before.Marks(key) {
			last, _ := j.before.LastMark(key, func(later ledger.Mark) bool { return later.Answer == m.Answer })
			if last == m && !m.IsBlank() {
				standing[id] = append(standing[id], m)
			}
		}
	}
	return standing
}

// isSettled reports whether the instructor, or an earlier pairing, has said what becomes of a student.
func (j *regrade) isSettled(s submission.Student) bool {
	renamed := slices.ContainsFunc(j.entry.Renames, func(r ledger.Rename) bool { return r.From == s })
	return renamed || slices.ContainsFunc(j.entry.Forget, func(f ledger.Forgetting) bool { return f.Student == s })
}

// followRenames pairs work that has come under a new name with the same work under
// a name that has gone. A late student may have copied it, so that is not enough.
func (j *regrade) followRenames() {
	earlier, now := slots(j.before.Attempts(), nil), slots(j.entry.Attempts, nil)
	var absent, added []attempt
	for _, a := range j.before.Attempts() {
		if now[slotOf(a)] == nil && earlier[slotOf(a)] == a && slices.Contains(j.entry.Runs[0].Sheets, a.Sheet) {
			absent = append(absent, attempt{Attempt: a, verdict: j.before.Verdicts[a.Subject()]})
		}
	}
	repeated := 0
	for _, a := range j.attempts {
		if old := earlier[slotOf(a.Attempt)]; old == nil && !a.CameAlong && !j.before.Has(a.Attempt) {
			added = append(added, a)
		} else if old != nil && old.File == a.File && (old.Format == 1 || strings.HasPrefix(old.Notebook, a.Notebook)) {
			repeated++
		}
	}
	for _, a := range added {
		twins := matching(absent, func(old attempt) bool { return !j.isSettled(old.Student) && j.sameWork(old, a) })
		wholeClass := repeated >= len(absent) && len(twins) == 1
		sure := matching(twins, func(old attempt) bool { return j.sameAuthor(old, a, added, wholeClass) })
		if len(sure) == 1 && !j.isSettled(a.Student) {
			j.move(sure[0].Student, a.Student)
		} else if len(twins) > 0 {
			j.remark("%s, %s: the work is the same as that of %s, who is kept too. "+
				"If they are one student, grade again with --rename %q",
				a.Student, a.Sheet, twins[0].Student, twins[0].Student.Key()+"="+a.Student.Key())
		}
	}
	for _, old := range absent {
		if old.Source == j.Source && !j.isSettled(old.Student) {
			j.remark("%s, %s: no longer among the submissions, and kept as graded earlier. "+
				"If that is wrong, grade again with --rename or --forget", old.Student, old.Sheet)
		}
	}
}

func matching(attempts []attempt, ok func(attempt) bool) []attempt {
	return slices.DeleteFunc(slices.Clone(attempts), func(a attempt) bool { return !ok(a) })
}

func (j *regrade) sameWork(old, a attempt) bool {
	if old.Sheet != a.Sheet || old.verdict == nil || a.verdict == nil {
		return false
	}
	written := false
	for _, e := range j.masters[a.Sheet].Exercises {
		if text := a.verdict.Answers[e.ID].Text; e.Manual && text != "" {
			if written = text == old.verdict.Answers[e.ID].Text; !written {
				break
			}
		}
	}
	sameFile := strings.HasPrefix(old.Notebook, a.Notebook) || old.Format == 1 && old.File == a.File
	return sameUpload(old, a) || sameFile && a.begun || written
}

// sameUpload is true of a file that Canvas first gave without its student's name.
func sameUpload(old, a attempt) bool {
	return a.Origin.Upload != 0 && a.Origin.Upload == old.Origin.Upload && old.Student.ID == old.Student.Name
}

var nameParts = regexp.MustCompile(`[\pL\pM\pN]+`)

// alike reports whether one name is the other with some words more.
func alike(a, b string) bool {
	short, long := nameParts.FindAllString(strings.ToLower(a), -1), nameParts.FindAllString(strings.ToLower(b), -1)
	if len(short) > len(long) {
		short, long = long, short
	}
	return len(short) > 0 && !slices.ContainsFunc(short, func(word string) bool { return !slices.Contains(long, word) })
}

// sameAuthor looks for a sign that the same work is the same student's. The weakest is
// that the whole class has come again, which counts only where there are marks to keep.
func (j *regrade) sameAuthor(old, a attempt, added []attempt, wholeClass bool) bool {
	switch {
	case sameUpload(old, a):
		return true
	case old.Origin.Platform != "" && old.Origin.Platform == a.Origin.Platform:
		return false // The platform says that they are two.
	case j.roster != nil && j.roster.Apart(old.Author(), a.Author(), j.authors()):
		return false
	case old.File == a.File || alike(old.Student.Name, a.Student.Name):
		return true
	case len(matching(added, func(rival attempt) bool { return rival.Student != a.Student && j.sameWork(old, rival) })) > 0:
		return false
	}
	return old.Source == a.Source || wholeClass && len(j.marksOf(old.Student, old.Sheet)) > 0
}
