package submission

// This file tells a student's folder from a folder of students.

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// node is a file, a folder or a zip.
type node struct {
	name     string
	parent   *node
	children []*node
	byName   map[string]*node
	// files holds all that is at or below the node.
	files []*File
	// receipted holds what Blackboard's receipts say of a folder's children, once they have been read.
	receipted map[string][]claim
}

func (n *node) isFolder() bool { return len(n.children) > 0 }

func (n *node) child(name string) *node {
	if n.byName == nil {
		n.byName = map[string]*node{}
	}
	if n.byName[name] == nil {
		n.byName[name] = &node{name: name, parent: n}
		n.children = append(n.children, n.byName[name])
	}
	return n.byName[name]
}

// path is relative to the batch, whose own node is the child of an empty one.
func (n *node) path() string {
	if n.parent.parent == nil {
		return ""
	}
	return path.Join(n.parent.path(), n.name)
}

type layout struct {
	*Batch
	sheets map[*File]string
	// plain holds the files and folders that have been taken for a student's, by name.
	plain   map[string][]*node
	remarks []string
}

// Attribute finds the student of each file of a batch, given the sheet that each
// notebook has turned out to be. It returns what it had to assume.
func Attribute(files []*File, sheets map[*File]string) (remarks []string) {
	if len(files) == 0 {
		return nil
	}
	l := &layout{Batch: files[0].batch, sheets: sheets, plain: map[string][]*node{}}
	root := (&node{}).child(norm.NFC.String(l.name))
	for _, f := range files {
		n := root
		n.files = append(n.files, f)
		for part := range strings.SplitSeq(norm.NFC.String(f.Path), "/") {
			n = n.child(part)
			n.files = append(n.files, f)
		}
	}
	c, named := l.recognise(root)
	switch {
	case l.Owner != "":
		give(root, claim{Student: Student{Name: l.Owner}, upload: l.Owner})
	case named && !l.holdsDownload(root):
		give(root, c)
	case l.isOneStudents(root), l.zip != nil && l.isCopy(root):
		l.take(root, l.title(root))
	default:
		l.class(root)
	}
	l.separateNamesakes()
	l.stamp(root)
	l.noteUnsureTimes(files)
	return l.remarks
}

// recognise does not take math_221_2026_fall, with a class in it, for one student's upload to Canvas.
func (l *layout) recognise(n *node) (claim, bool) {
	c, ok := l.Batch.recognise(n)
	if ok && c.Platform == Canvas && n.isFolder() && (n.path() == "" || !archiveEnding.MatchString(n.name)) {
		return c, len(l.survey(n).names) < 2
	}
	return c, ok
}

func give(n *node, c claim) {
	for _, f := range n.files {
		f.Student, f.Origin, f.unsure, f.Doubt = c.Student, c.Origin, c.unsure, cmp.Or(c.doubt, f.Doubt)
	}
	setUpload(n, c.upload)
}

// setUpload names the uploads in what is one student's: the attempt, if there is one, or else each zip.
func setUpload(n *node, attempt string) {
	if attempt == "" && !archiveEnding.MatchString(n.name) {
		for _, child := range n.children {
			setUpload(child, "")
		}
		return
	}
	for _, f := range n.files {
		f.upload = path.Join(path.Dir(n.path()), cmp.Or(attempt, n.name))
	}
}

func (l *layout) take(n *node, name string) {
	give(n, claim{Student: Student{Name: name}})
	l.plain[name] = append(l.plain[name], n)
	if len(l.plain[name]) == 1 && namesNoStudent(name) && !l.Enrolled(name) && slices.ContainsFunc(n.files, func(f *File) bool { return l.sheets[f] != "" }) {
		l.remarks = append(l.remarks, fmt.Sprintf("%q was taken for a student's name: if it is none, put the work into a folder that has theirs", name))
	}
}

// title is the name of a folder or a zip, as that of a student.
func (l *layout) title(n *node) string {
	if !archiveEnding.MatchString(n.name) && !IsNotebook(n.name) {
		return n.name
	}
	if stem := l.stem(n.name); !madeOf(stem, workWords) {
		return stem
	}
	// my-work.zip and my-work (1).zip may well be two students'.
	return strings.TrimSuffix(n.name, path.Ext(n.name))
}

// isOneStudents reports whether the whole batch is one copy of the course.
func (l *layout) isOneStudents(root *node) bool {
	top := root
	if l.zip != nil && len(root.children) == 1 && !isCourseFolder(root.children[0]) && madeOf(root.children[0].name, workWords) {
		top = root.children[0]
	}
	exercises := top.byName["exercises"]
	if exercises == nil {
		return false
	}
	inside := l.survey(exercises)
	return inside.unnamed > 0 && len(inside.names) == 0 && l.survey(root).papers == inside.papers
}

// class gives away the children of a folder of students.
func (l *layout) class(folder *node) {
	surveys := map[*node]survey{}
	var sections, personal bool
	crowded := 0 // how many more folders hold a sheet under several names than do not
	for _, n := range folder.children {
		if c, ok := l.recognise(n); ok {
			give(n, c)
		} else if n.isFolder() {
			s := l.survey(n)
			surveys[n], sections, personal = s, sections || s.unnamed == 0 && s.rivalFolders, personal || s.unnamed > 0
			if s.rivalFiles {
				crowded++
			} else if s.papers > 0 {
				crowded--
			}
		} else if f := n.files[0]; IsNotebook(n.name) || l.sheets[f] != "" || f.Sealed != nil && archiveEnding.MatchString(n.name) {
			l.loose(n)
		}
	}
	sections = !personal && (sections || crowded >= 0)
	var students []*node
	for _, n := range folder.children {
		s, ok := surveys[n]
		switch {
		case !ok:
		case isCourseFolder(n) || l.holdsStudents(n, s, sections):
			l.class(n)
		default:
			l.student(n, s)
			students = append(students, n)
		}
	}
	l.noteInnerNames(students, surveys)
}

// noteInnerNames tells of the students' folders in which all the work bears a name
// that is neither the folder's nor found in the others. They may be small sections.
func (l *layout) noteInnerNames(folders []*node, surveys map[*node]survey) {
	uses := map[string]int{}
	for _, n := range folders {
		for _, name := range surveys[n].names {
			uses[core(name, workWords)]++
		}
	}
	var unclear []string
	for _, n := range folders {
		s, own := surveys[n], n.files[0].Student.Name
		if s.unnamed > 0 || s.rivalFiles || s.folders > 1 || l.Enrolled(own) || l.isCopy(n) {
			continue
		}
		for _, name := range s.names {
			if inner := core(name, workWords); uses[inner] == 1 && !slices.Contains(strings.Fields(inner), strings.ToLower(own)) {
				unclear = append(unclear, fmt.Sprintf("%s (not %s)", own, name))
			}
		}
	}
	if unclear != nil {
		l.remarks = append(l.remarks, fmt.Sprintf("these folders were taken for students: %s. If they are sections, give --roster, or grade each as SUBMISSIONS", listed(unclear)))
	}
}

// loose gives away a file in a folder of students. If it has just the sheet's name,
// it is the folder's, unless it lies among files that are named after students.
func (l *layout) loose(n *node) {
	name := l.stem(n.name)
	named := func(other *node) bool {
		return !other.isFolder() && l.sheets[other.files[0]] != "" && !madeOf(l.stem(other.name), workWords)
	}
	if name == "" && !l.Enrolled(l.title(owner(n.parent))) && slices.ContainsFunc(n.parent.children, named) {
		name, n.files[0].Doubt = l.title(n), "nothing tells whose it is: put the student's name into the file's"
	}
	l.take(n, cmp.Or(name, l.title(owner(n.parent))))
}

func isCourseFolder(n *node) bool { return n.name == "exercises" || n.name == "notebooks" }

// owner returns the folder that a nameless notebook is named after.
func owner(folder *node) *node {
	for isCourseFolder(folder) && folder.path() != "" {
		folder = folder.parent
	}
	return folder
}

// holdsStudents decides on a folder, given whether those around it look like folders of students.
func (l *layout) holdsStudents(n *node, s survey, sections bool) bool {
	enrolled := slices.ContainsFunc(s.names, l.Enrolled)
	wrapper := l.zip != nil && n.parent.path() == "" && len(n.parent.children) == 1
	switch {
	case l.Enrolled(l.title(n)) && !enrolled:
		return false
	case l.holdsDownload(n):
		return true
	case s.unnamed > 0 || len(s.names) == 0, (!enrolled || l.Enrolled(l.title(n))) && l.isCopy(n):
		return false
	case enrolled && !l.Enrolled(l.title(n)), wrapper, strings.HasSuffix(n.name, "-submissions"):
		return true
	case s.rivalFolders, sections, namesNoStudent(l.stem(n.name)):
		l.remarks = append(l.remarks, fmt.Sprintf("%s was taken for a folder of students: %s", n.path(), listed(s.names)))
		return true
	}
	return false
}

// student gives a folder to the student after whom it is named.
func (l *layout) student(n *node, s survey) {
	name := l.title(n)
	// GitHub Classroom clones SLUG-submissions/SLUG-LOGIN.
	if slug, ok := strings.CutSuffix(strings.TrimSuffix(n.parent.name, ".zip"), "-submissions"); ok {
		name = strings.TrimPrefix(name, slug+"-")
	}
	l.take(n, name)
	if (l.Enrolled(name) || l.isCopy(n)) && !slices.ContainsFunc(s.names, l.Enrolled) {
		return
	}
	doubt := fmt.Sprintf("%s was taken for one student's, but may hold several: %s", n.path(), listed(s.names))
	if s.rivalFolders || s.rivalFiles {
		for _, f := range n.files {
			f.Doubt = doubt
		}
	} else if s.folders > 1 {
		l.remarks = append(l.remarks, doubt)
	}
}

// holdsDownload reports whether a platform has named what is in a folder. A
// student may keep one file as Canvas named it, so that takes two students.
func (l *layout) holdsDownload(folder *node) bool {
	var first Student
	for _, n := range folder.children {
		c, ok := l.recognise(n)
		if ok && (c.Platform != Canvas || first != Student{} && first != c.Student) || !ok && l.holdsDownload(n) {
			return true
		}
		if ok {
			first = c.Student
		}
	}
	return false
}

// separateNamesakes puts the folder before the name where two folders of students
// each have that name with the same sheet.
func (l *layout) separateNamesakes() {
	var remarks []string
	for name, nodes := range l.plain {
		clash, folders := false, map[string]*node{}
		for _, n := range nodes {
			for _, f := range n.files {
				if sheet := l.sheets[f]; sheet != "" {
					clash = clash || folders[sheet] != nil && folders[sheet] != owner(n.parent)
					folders[sheet] = owner(n.parent)
				}
			}
		}
		if !clash {
			continue
		}
		var names []string
		for _, n := range nodes {
			names = append(names, path.Join(owner(n.parent).path(), name))
			give(n, claim{Student: Student{Name: names[len(names)-1]}})
		}
		remarks = append(remarks, fmt.Sprintf("%s were kept apart: if they are one student, put the files into one folder", listed(slices.Compact(names))))
	}
	slices.Sort(remarks)
	l.remarks = append(l.remarks, remarks...)
}

func listed(names []string) string {
	if len(names) > 4 {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:3], ", "), len(names)-3)
	}
	return strings.Join(names, ", ")
}
