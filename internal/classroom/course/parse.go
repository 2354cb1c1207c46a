package course

// This file reads and checks the course file.

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2"

	"krylov/internal/base/disk"
	"krylov/internal/classroom/sheet"
)

var (
	courseKeys    = []string{"title", "instructor", "timezone", "lessons", "sheet", "extension"}
	sheetKeys     = []string{"name", "release", "due", "solutions", "column", "late_penalty", "skip"}
	extensionKeys = []string{"student", "sheet", "due"}
)

// reader fills a Course, and goes on past a mistake so as to report them all.
type reader struct {
	*Course
	solutions string
	mistakes  []mistake
}

func parse(path string, data []byte, solutions string) (*Course, error) {
	document, err := disk.DecodeText(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w: save the file as UTF-8", path, err)
	}
	var values map[string]any
	if err := toml.Unmarshal(document, &values); err != nil {
		return nil, syntaxMistake(path, document, err)
	}
	r := &reader{Course: &Course{Path: path, Zone: time.Local, lines: findLines(document)}, solutions: solutions}
	r.read(table{r, "", values})
	slices.SortStableFunc(r.mistakes, func(a, b mistake) int { return a.line - b.line })
	var all []error
	for _, m := range r.mistakes {
		all = append(all, m)
	}
	if all != nil {
		return nil, errors.Join(all...)
	}
	return r.Course, nil
}

// syntaxMistake quotes the line, and says what usually mends it.
func syntaxMistake(path string, document []byte, err error) error {
	syntax, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return fmt.Errorf("%s: %w", path, err)
	}
	number, _ := syntax.Position()
	line := strings.Trim(strings.Split(string(document), "\n")[number-1], " \t\r")
	cause := fmt.Sprintf("%s, in %#q", strings.TrimPrefix(err.Error(), "toml: "), line)
	switch _, value, isPair := strings.Cut(line, "="); {
	case strings.Contains(err.Error(), "already"):
	case strings.Contains(line, "\u00a0"):
		cause = "the line has a no-break space, as text from a web page may: type an ordinary space in its place"
	case isPair && !strings.Contains(value, `"`):
		cause += `: a text or a name needs straight quotes, as "02" has, and a date is written 2027-03-01`
	}
	return mistake{path, number, cause}
}

func (r *reader) read(t table) {
	t.allow("those at the top of the file", courseKeys)
	r.Title, r.Instructor, r.Lessons = t.text("title"), t.text("instructor"), t.list("lessons")
	if name := t.text("timezone"); name != "" {
		if zone, err := time.LoadLocation(name); err == nil {
			r.Zone = zone
		} else {
			t.refuse("timezone", `%q is no time zone: name one as "Europe/Berlin" or "America/New_York"`, name)
		}
	}
	for _, entry := range t.tables("sheet") {
		r.readSheet(entry)
	}
	for _, entry := range t.tables("extension") {
		r.readExtension(entry)
	}
}

// master returns the full name of the sheet that a key names, or else nothing.
func (r *reader) master(t table, key string) string {
	names, err := sheet.List(r.solutions)
	if err == nil {
		names, err = sheet.Pick([]string{fmt.Sprint(t.values[key])}, names, "sheet", r.solutions)
	}
	if err != nil {
		t.refuse(key, "%v", err)
		return ""
	}
	return names[0]
}

func (r *reader) lists(name string) bool {
	return slices.ContainsFunc(r.Sheets, func(s Sheet) bool { return s.Name == name })
}

func (r *reader) readSheet(t table) {
	t.allow("those of a [[sheet]]", sheetKeys)
	s := Sheet{
		Release: t.time("release", StartOfDay), Due: t.time("due", EndOfDay), Solutions: t.time("solutions", StartOfDay),
		Column: t.text("column"), Skip: t.list("skip"),
	}
	if text := t.text("late_penalty"); text != "" {
		var err error
		if s.Penalty, err = ParsePenalty(text); err != nil {
			t.refuse("late_penalty", "%v", err)
		}
	}
	switch {
	case isBefore(s.Due, s.Release):
		t.refuse("due", "the sheet is due on %s, before its release on %s", Format(s.Due), Format(s.Release))
	case isBefore(s.Solutions, s.Due):
		t.refuse("solutions", "the solutions go out on %s, before the sheet is due on %s", Format(s.Solutions), Format(s.Due))
	case isBefore(s.Solutions, s.Release):
		t.refuse("solutions", "the solutions go out on %s, before the sheet on %s", Format(s.Solutions), Format(s.Release))
	}
	if !t.require("sheet", "name") {
		return
	}
	if s.Name = r.master(t, "name"); s.Name == "" {
		return
	}
	if r.lists(s.Name) {
		t.refuse("name", "the sheet %s is listed a second time", s.Name)
	}
	r.Sheets = append(r.Sheets, s)
	r.checkSkip(t, s)
}

func isBefore(a, b time.Time) bool { return !a.IsZero() && a.Before(b) }

func (r *reader) checkSkip(t table, s Sheet) {
	if len(s.Skip) == 0 {
		return
	}
	masters, err := sheet.Load(r.solutions, s.Name)
	if err != nil {
		return // a master that is still a draft is reported when it is used
	}
	master := masters[0]
	rest, err := master.Without(s.Skip...)
	for i, id := range s.Skip {
		at := slices.IndexFunc(master.Exercises, func(e *sheet.Exercise) bool { return e.ID == id })
		if at < 0 {
			t.refuse(element("skip", i), "skip: %v", err)
			return
		}
		if number, _, _ := strings.Cut(master.Exercises[at].Title, " "); err == nil && rest.Cites(number) {
			cause := fmt.Sprintf("warning: %s still speaks of %s, which is skipped", s.Name, number)
			r.warnings = append(r.warnings, warning{r.mistakeAt(element(t.place+".skip", i), cause), s.Due})
		}
	}
	if err != nil {
		t.refuse("skip", "skip: %v", err)
	}
}

func (r *reader) readExtension(t table) {
	t.allow("those of an [[extension]]", extensionKeys)
	if !t.require("extension", extensionKeys...) {
		return
	}
	e := Extension{Student: t.text("student"), Sheet: r.master(t, "sheet"), Due: t.time("due", EndOfDay)}
	same := func(other Extension) bool {
		return other.Sheet == e.Sheet && strings.EqualFold(other.Student, e.Student)
	}
	switch due := r.Sheet(e.Sheet).Due; {
	case e.Sheet == "":
	case e.Student == "":
		t.refuse("student", "student needs a login, an ID or a name")
	case len(r.Sheets) > 0 && !r.lists(e.Sheet):
		t.refuse("sheet", "the extension is for %s, which no [[sheet]] lists", e.Sheet)
	case slices.ContainsFunc(r.Extensions, same):
		t.refuse("student", "%s has a second extension for %s: keep one", e.Student, e.Sheet)
	case isBefore(e.Due, due):
		t.refuse("due", "the extension ends on %s, before the sheet is due on %s", Format(e.Due), Format(due))
	}
	if solutions := r.Sheet(e.Sheet).Solutions; isBefore(solutions, e.Due) { // it may be granted when they are out
		cause := fmt.Sprintf("warning: the solutions of %s are public from %s, and %s may hand it in until %s",
			e.Sheet, Format(solutions), e.Student, Format(e.Due))
		r.warnings = append(r.warnings, warning{r.mistakeAt(t.place+".due", cause), e.Due})
	}
	r.Extensions = append(r.Extensions, e)
}
