package submission

// This file reads the names that the platforms give to what is handed in.

import (
	"cmp"
	"errors"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Student is whose a file is: a person or a group. ID is the platform's number:
// bare from Canvas, "Participant N" from Moodle and "D2L N" from Brightspace.
type Student struct{ Name, ID string }

func (s Student) String() string {
	if s.ID == "" || s.ID == s.Name {
		return s.Name
	}
	return s.Name + " (" + s.ID + ")"
}

// Key is what stays the same when a student's name changes.
func (s Student) Key() string { return cmp.Or(s.ID, s.Name) }

// Platform is where a download comes from. It is empty for plain files and folders.
type Platform string

// The platforms whose downloads are understood.
const (
	Moodle      Platform = "Moodle"
	Canvas      Platform = "Canvas"
	Blackboard  Platform = "Blackboard"
	Brightspace Platform = "Brightspace"
)

// Origin is what a platform's name for a file tells, beyond whose it is.
type Origin struct {
	Platform Platform `json:",omitzero"`
	// Prefix is how the name of a file must start for the platform to take it back as feedback.
	Prefix string `json:",omitzero"`
	// Time is when the file was handed in.
	Time time.Time `json:",omitzero"`
	// Upload is Canvas's number of the file, which grows with time.
	Upload uint64 `json:",omitzero"`
	// Late is Canvas's verdict.
	Late bool `json:",omitzero"`
	// Quiz marks an upload to a quiz of Canvas's, on which it gives no verdict.
	Quiz bool `json:",omitzero"`
}

// Compare orders two files by when they were handed in. It returns 0 if that is unknown.
func (o Origin) Compare(p Origin) int {
	switch {
	case !o.Time.IsZero() && !p.Time.IsZero():
		return o.Time.Compare(p.Time)
	case o.Upload > 0 && p.Upload > 0:
		return cmp.Compare(o.Upload, p.Upload)
	}
	return 0
}

// claim is what the name of a file or a folder says of all that is in it.
type claim struct {
	Student
	Origin
	// upload is the same for the files of one attempt in one folder.
	upload string
	doubt  string
	unsure unsureTime
}

// recognise returns whose a file or folder is, if a platform has named it.
func (b *Batch) recognise(n *node) (claim, bool) {
	readers := []func(*node) (claim, bool){moodle, b.blackboard, b.brightspace, anonymousCanvas, b.canvasQuiz, b.canvas}
	for _, read := range readers {
		if c, ok := read(n); ok {
			return c, true
		}
	}
	return claim{}, false
}

// The number is a participant's or a group's. Those who are in no group share a folder that has none.
var moodleName = regexp.MustCompile(`^(.+?)(?:_(\d+))?_assignsubmission_[a-z0-9]*_?`)

func moodle(n *node) (claim, bool) {
	m := moodleName.FindStringSubmatch(n.name)
	if m == nil {
		return claim{}, false
	}
	c := claim{Student: Student{Name: m[1]}, Origin: Origin{Platform: Moodle}, upload: m[1] + "_" + m[2]}
	if m[2] != "" {
		c.ID, c.Prefix = "Participant "+m[2], m[0]
		if m[0] == n.name {
			c.Prefix += "/"
		}
	}
	return c, true
}

var (
	brightspaceName = regexp.MustCompile(`^(\d+)-\d+ - `)
	// brightspacePart is a part of the name, and what ends it. Some sites put no space before the dash.
	brightspacePart = regexp.MustCompile(`(.*?)( ?- |_|$)`)
	dated           = regexp.MustCompile(`\d\D+20\d\d\b|\b20\d\d\D+\d`)

	errTimeMissing = errors.New("is not in the download")
)

// brightspace reads USER-ASSIGNMENT - NAME - TIME, which is a folder or the start of a file's name.
// Some sites write USER-ASSIGNMENT - LOGIN_NAME_TIME_FILE.
func (b *Batch) brightspace(n *node) (claim, bool) {
	m := brightspaceName.FindStringSubmatch(n.name)
	if m == nil {
		return claim{}, false
	}
	rest := n.name[len(m[0]):]
	parts := brightspacePart.FindAllStringSubmatchIndex(rest, 20)
	c := claim{Student: Student{ID: "D2L " + m[1]}, Origin: Origin{Platform: Brightspace}}
	name, file, separated := strings.Cut(rest, "- ")
	c.unsure.why = errTimeMissing
	for i := 1; i < len(parts); i++ {
		start, last := parts[i][2], parts[i]
		if !dated.MatchString(rest[start:last[3]]) {
			continue
		}
		if i+1 < len(parts) && timeFields(rest[start:parts[i+1][3]]) != nil { // as in 11_59 PM
			last = parts[i+1]
		}
		c.setTime(archiveEnding.ReplaceAllString(rest[start:last[3]], ""), b.Zone)
		name, file, separated = name[:min(len(name), parts[i-1][3])], rest[last[1]:], true
		break
	}
	c.Name, c.upload = strings.TrimSpace(name), strings.TrimSuffix(n.name, file)
	c.Prefix = c.upload
	if n.isFolder() && !archiveEnding.MatchString(n.name) {
		c.Prefix, c.upload = n.name+"/", n.name
	}
	// The numbers of 2026-03 - week 3 - ann.ipynb are too short to be Brightspace's.
	return c, !c.Time.IsZero() || separated && len(m[0]) >= len("1000-1000 - ")
}

var (
	canvasName    = regexp.MustCompile(`^([\pL\pM\pN_-]+?)_(?i:(late)_)?([1-9]\d*)_(?:([1-9]\d*)_(.+)|(?:text|link)\.html$)`)
	anonymousName = regexp.MustCompile(`^(?:(LATE)_)?(anon_[A-Za-z0-9]{5})_(?:([1-9]\d*)_(.+)|(?:text|link)\.html$)`)
	calendar      = regexp.MustCompile(`^(20\d\d_(\d\d?|1[0-2][0-3]\d|20\d\d)|\d\d?_(\d\d?_)?20\d\d|20\d\d[01]\d[0-3]\d_\d{1,6})_`)
)

func fromCanvas(s Student, name, late, upload, file string) claim {
	c := claim{Student: s, Origin: Origin{Platform: Canvas, Late: late != ""}, upload: s.ID + late}
	if c.Upload, _ = strconv.ParseUint(upload, 10, 64); upload != "" { // a typed answer has none
		c.Prefix = strings.TrimSuffix(name, file)
	}
	return c
}

func anonymousCanvas(n *node) (claim, bool) {
	m := anonymousName.FindStringSubmatch(n.name)
	if m == nil {
		return claim{}, false
	}
	return fromCanvas(Student{m[2], m[2]}, n.name, m[1], m[3], m[4]), true
}

// canvas reads NAME_USER_UPLOAD_FILE. Students name their own files much like that,
// so numbers that are a date, a sheet's or shared with another name are no ids.
func (b *Batch) canvas(n *node) (claim, bool) {
	m := canvasName.FindStringSubmatch(n.name)
	if m == nil {
		return claim{}, false
	}
	name, user, upload, file := m[1], m[3], m[4], m[5]
	// The number in the name of the group team_1 is no id.
	if rest := canvasName.FindStringSubmatch("x_" + upload + "_" + file); rest != nil && m[2] == "" && b.Enrolled(name+"_"+user) {
		name, user, upload, file = name+"_"+user, rest[3], rest[4], rest[5]
	}
	if upload != "" {
		sheetNumber := len(upload) < 3 && b.withoutSheet(upload+"_"+file) != upload+"_"+file && b.withoutSheet(file) == file
		unusual := strings.Contains(name, "_") || n.isFolder() && !strings.EqualFold(path.Ext(file), ".zip")
		if sheetNumber || unusual && len(upload) < 3 || calendar.MatchString(user+"_"+upload+"_"+file) {
			return claim{}, false
		}
	}
	shared := slices.ContainsFunc(n.parent.children, func(other *node) bool {
		if strings.HasPrefix(other.name, name+"_") || !strings.Contains(other.name, "_"+user+"_") {
			return false
		}
		o := canvasName.FindStringSubmatch(other.name)
		return o != nil && o[3] == user
	})
	return fromCanvas(Student{name, user}, n.name, m[2], upload, file), !shared
}

var quizName = regexp.MustCompile(`^([\pL\pM\pN_-]*?)([1-9]\d*)_question_\d+_([1-9]\d*)_.`)

// canvasQuiz reads NAMEUSER_question_QUESTION_UPLOAD_FILE. Canvas takes no feedback under such a name.
func (b *Batch) canvasQuiz(n *node) (claim, bool) {
	m := quizName.FindStringSubmatch(n.name)
	if m == nil {
		return claim{}, false
	}
	name, user := m[1], m[2]
	for i := 1; i < len(m[2]) && !b.Enrolled(name); i++ { // A name may end in a digit.
		if b.Enrolled(m[1] + m[2][:i]) {
			name, user = m[1]+m[2][:i], m[2][i:]
		}
	}
	c := fromCanvas(Student{cmp.Or(name, "_"), user}, n.name, "", m[3], "")
	c.Prefix, c.Quiz, c.unsure.why = "", true, errTimeMissing
	return c, true
}

// OriginOf returns what the path of a file that is no longer at hand tells, if a platform named it.
func OriginOf(file string) Origin {
	b := &Batch{Enrolled: func(string) bool { return false }}
	for part := range strings.SplitSeq(file, "/") {
		if c, ok := b.recognise((&node{}).child(part)); ok {
			return c.Origin
		}
	}
	return Origin{}
}
