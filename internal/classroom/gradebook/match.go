package gradebook

// This file finds the rows of a roster that a submission counts for.

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"krylov/internal/classroom/submission"
)

// Author is a student or a group, with the platform that gave the name and number.
type Author struct {
	submission.Student
	Platform submission.Platform
}

// match is the rows of an author, or why there are none.
type match struct {
	rows    []int
	problem string
	// group is the author's name in the table of groups, if it is one.
	group string
	// assumed is whether a part of the name was passed over, with no sign that it may be.
	assumed bool
}

func one(rows []int) match {
	switch len(rows) {
	case 0:
		return match{problem: "not in the roster"}
	case 1:
		return match{rows: rows}
	}
	return match{problem: fmt.Sprintf("%d rows of the roster fit", len(rows))}
}

// Knows reports whether the name of a file or a folder is that of a student or a group.
func (r *Roster) Knows(name string) bool {
	return len(r.byName(name)) > 0 || r.group(name).group != ""
}

func (r *Roster) byName(name string) []int {
	rows := union(r.logins[login(name)], r.names[fold(name)])
	if r.worksheet == nil {
		return union(rows, r.numbers[login(name)])
	}
	if word, number := participant(name); isBlind(word) {
		return union(rows, r.numbers[number])
	}
	return rows
}

// group finds a group by its name, which the platforms rob of punctuation in a file's.
func (r *Roster) group(name string) match {
	names := []string{name}
	if _, exact := r.groups[name]; !exact {
		names = slices.DeleteFunc(slices.Collect(maps.Keys(r.groups)), func(g string) bool { return fold(g) != fold(name) || fold(g) == "" })
	}
	switch len(names) {
	case 0:
		return one(nil)
	case 1:
		return match{rows: r.groups[names[0]], group: names[0]}
	}
	return match{problem: fmt.Sprintf("%d groups have a name like that", len(names)), group: name}
}

// match takes the whole class, since a part of a name may be common to all.
func (r *Roster) match(a Author, class []Author) match {
	group := r.group(a.Name)
	switch {
	case a.Platform == submission.Moodle && r.worksheet != nil:
		return r.matchMoodle(a, group)
	case a.Platform == submission.Canvas && a.ID == a.Name && !r.Knows(a.Name):
		return match{problem: "Canvas exports no anonymous ids: once the names are shown, download again and grade into this folder, which keeps the marks"}
	case a.Platform == submission.Canvas && a.ID != a.Name && r.worksheet == nil && r.column(numberColumns...) >= 0:
		return r.matchCanvas(a, group)
	}
	rows := r.byName(a.Name)
	if a.Platform == submission.Blackboard && len(r.logins) > 0 {
		rows = r.logins[login(a.Name)]
	}
	switch {
	case group.group != "" && len(rows) > 0 && !slices.Equal(rows, group.rows):
		return match{problem: "that is the name of a group and of a student"}
	case group.group != "":
		return group
	case len(rows) == 0 && a.Platform == "":
		m := one(r.byRepository(a.Name, class))
		m.assumed = r.column(githubColumns...) < 0
		return m
	case len(rows) == 0 && a.Platform == submission.Brightspace:
		rows = r.byLoginAndName(a.Name)
	}
	return one(rows)
}

// matchMoodle trusts a folder's number only if the name shows it to be a
// participant's: a group's number is from another list, and often the same.
func (r *Roster) matchMoodle(a Author, group match) match {
	if group.group != "" {
		return group
	}
	_, number := participant(a.ID)
	m, name := one(r.numbers[number]), fold(a.Name)
	if m.problem == "" {
		word, _ := participant(r.at(m.rows[0], r.worksheet.id))
		names := r.namesOf(m.rows[0])
		if isBlind(name) || name == word || name == word+number || endsIn(a.Name, names) ||
			names == nil && len(r.groups) == 0 && r.worksheet.most < 0 {
			return m
		}
		m = match{problem: fmt.Sprintf("participant %s of the roster is %s: if this is a group, or a new name, say who it is with --groups", number, r.describe(m.rows[0]))}
	}
	if members := r.unheadedGroup(a.Name); members != nil {
		return match{rows: members, group: a.Name}
	}
	return m
}

// endsIn reports whether a folder has one of these names, perhaps as GROUP-NAME,
// which older versions of Moodle gave to each member.
func endsIn(folder string, names []string) bool {
	for more := true; more; _, folder, more = strings.Cut(folder, "-") {
		if slices.Contains(names, fold(folder)) {
			return true
		}
	}
	return false
}

// unheadedGroup looks for a group in a worksheet whose language is not known.
func (r *Roster) unheadedGroup(name string) (rows []int) {
	w := r.worksheet
	if r.column(groupColumns...) >= 0 || r.column(gradeColumns...) >= 0 {
		return nil
	}
	for column := max(w.id+2, w.grade-2); column < w.grade && rows == nil; column++ { // A marker's column may follow it.
		for row := range r.Rows {
			if strings.ReplaceAll(r.at(row, column), "_", " ") == name {
				rows = append(rows, row)
			}
		}
	}
	return rows
}

// matchCanvas knows that a group's file has the group's name and one member's number.
func (r *Roster) matchCanvas(a Author, group match) match {
	m := one(r.numbers[login(a.ID)])
	switch {
	case group.problem == "" && (m.problem != "" || slices.Contains(group.rows, m.rows[0])):
		return group
	case m.problem != "" || r.namesOf(m.rows[0]) == nil || slices.Contains(r.byName(a.Name), m.rows[0]):
		return m
	case group.group == "" && fold(a.Name) == fold(onlyASCII(r.describe(m.rows[0]))): // as a quiz's upload has it
		return m
	case group.problem == "":
		return match{problem: fmt.Sprintf("it was handed in by %s, who is not listed in that group", r.describe(m.rows[0]))}
	case group.group != "":
		return group
	}
	return match{problem: fmt.Sprintf("number %s of the roster is %s: if this is a group, or a new name, say who it is with --groups", a.ID, r.describe(m.rows[0]))}
}

func onlyASCII(s string) string {
	return strings.Join(strings.FieldsFunc(s, func(c rune) bool { return c > unicode.MaxASCII }), "")
}

// byLoginAndName reads "LOGIN NAME" or "NAME LOGIN", as some sites name a file. Both must fit the row, as far
// as the roster has them: it may have no names, or logins of another kind than the student's number.
func (r *Roster) byLoginAndName(text string) (rows []int) {
	for i, c := range text {
		if c != ' ' && c != '_' {
			continue
		}
		for _, pair := range [][2]string{{text[:i], text[i+1:]}, {text[i+1:], text[:i]}} {
			id := login(strings.Trim(pair[0], "()"))
			withLogin, withName := r.logins[id], r.names[fold(pair[1])]
			if withLogin == nil && studentNumber.MatchString(id) && r.column("OrgDefinedId") < 0 {
				rows = union(rows, withName)
			}
			for _, row := range withLogin {
				if slices.Contains(withName, row) || r.namesOf(row) == nil {
					rows = union(rows, []int{row})
				}
			}
		}
	}
	return rows
}

var studentNumber = regexp.MustCompile(`^[a-z]{0,3}\d{4,}$`)

// byRepository finds the login in ASSIGNMENT-LOGIN, which is how GitHub Classroom
// names a clone. All the clones must start with the same ASSIGNMENT.
func (r *Roster) byRepository(name string, class []Author) (rows []int) {
	if len(class) < 2 && r.column(githubColumns...) < 0 {
		return nil
	}
	for i, c := range name {
		if c == '-' && !slices.ContainsFunc(class, func(a Author) bool { return !strings.HasPrefix(a.Name, name[:i+1]) }) {
			rows = union(rows, r.logins[login(name[i+1:])])
		}
	}
	return rows
}

// Apart reports whether the roster has two authors as different people.
func (r *Roster) Apart(a, b Author, class []Author) bool {
	first, second := r.match(a, class).rows, r.match(b, class).rows
	return first != nil && second != nil && !slices.Equal(first, second)
}

// TimingIn returns what the roster says of when an author's work came in. Of a group, it is what holds for the
// member whom it favours most. A time that names no zone is in the given one, or this machine's if that is nil.
func (r *Roster) TimingIn(a Author, class []Author, zone *time.Location) (t Timing) {
	for i, row := range r.match(a, class).rows {
		if member := r.timing(row, zone); i == 0 || member.Extended || member.Judged && member.Late == "" && !t.Extended {
			t = member
		}
	}
	return t
}
