package assign

// This file makes what the README and the site's front page say of the course.

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"krylov/internal/base/disk"
	"krylov/internal/classroom/course"
	"krylov/internal/classroom/sheet"
)

const (
	// frontFile holds a Front, from which the students' repository builds its site. Package book reads it.
	frontFile = ".krylov-front.json"
	// welcomeFile is the instructor's own text for the front page.
	welcomeFile = lessonsDir + "index.md"
)

// Front is the public part of the course file.
type Front struct {
	Title, Instructor string
	// Schedule is Markdown, with links from the root of the repository.
	Schedule string
}

// Reopen starts a handout from a students' repository, with its front page and the sheets that Handed returns.
func Reopen(c *course.Course, repository fs.FS, names ...string) (*Handout, error) {
	sheets, err := Handed(repository, names...)
	if err != nil {
		return nil, err
	}
	h := New(c, sheets)
	data, err := fs.ReadFile(repository, frontFile)
	if err != nil {
		return h, ignoreMissing(err)
	}
	var stored Front
	if err := json.Unmarshal(data, &stored); err != nil {
		return nil, fmt.Errorf("%s is damaged (%w): delete it, and run krylov assign again", frontFile, err)
	}
	h.front = Front{cmp.Or(c.Title, stored.Title), cmp.Or(c.Instructor, stored.Instructor), stored.Schedule}
	return h, nil
}

// AddWelcome takes the text for the front page from a folder's index.md, if there is one. That goes out among
// the lessons, and so do the pictures and documents that it links to, unless they are private.
func (h *Handout) AddWelcome(dir string, isPrivate func(path string) bool) error {
	file := filepath.Join(dir, "index.md")
	data, err := os.ReadFile(file)
	if err == nil {
		data, err = disk.DecodeText(data)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	if holdsSecret(data) {
		return fmt.Errorf("%s holds a solution or a mark scheme: keep it with the masters", file)
	}
	h.Files[welcomeFile] = []byte(sheet.Readdress(string(data), func(address string) string {
		if inside, found := strings.CutPrefix(strings.TrimPrefix(address, "./"), lessonsDir); found && inside != "" {
			return inside
		}
		name, _ := url.PathUnescape(path.Clean(strings.Split(address, "#")[0])) // or there is no such file
		content, err := fs.ReadFile(os.DirFS(dir), name)
		if err != nil || isText(name) || !isProgram(name) || isPrivate(filepath.Join(dir, name)) {
			return "../" + address
		}
		h.Files[lessonsDir+name] = content
		return address
	}))
	return nil
}

// welcome returns that text with its links from the root of the repository.
func (h *Handout) welcome() string {
	text, _ := disk.DecodeText(h.Files[welcomeFile]) // the README shows what there is
	return sheet.Readdress(strings.TrimSpace(strings.ReplaceAll(string(text), "\r\n", "\n")), func(address string) string {
		file, fragment, found := strings.Cut(address, "#")
		if found {
			fragment = "#" + fragment
		}
		return path.Join(lessonsDir, file) + fragment
	})
}

func (h *Handout) hasFront() bool { return h.front != Front{} || len(h.course.Sheets) > 0 }

// addFront adds the front file, unless there is nothing to say. has tells which files the students get.
func (h *Handout) addFront(has func(name string) bool) {
	if len(h.course.Sheets) > 0 {
		h.front.Schedule = schedule(h.course, has)
	}
	if h.hasFront() {
		data, _ := json.MarshalIndent(h.front, "", " ") // strings cannot fail
		h.Files[frontFile] = append(data, '\n')
	}
}

var markup = regexp.MustCompile("[][\\\\`*_<>|&$#~]")

// plain returns Markdown that shows a text as it is.
func plain(text string) string { return markup.ReplaceAllString(text, `\$0`) }

// schedule returns a table of the sheets, with those columns for which there is a date.
func schedule(c *course.Course, has func(name string) bool) string {
	linked := func(label, folder, name string) string {
		if file := folder + name + ".ipynb"; has(file) && label != "" {
			return "[" + label + "](" + escape(file) + ")"
		}
		return label
	}
	date := func(when time.Time, omitted string) string {
		if when.IsZero() {
			return ""
		}
		return strings.TrimSuffix(course.Format(when), omitted)
	}
	rows := [][]string{{"Sheet", "Out", "Due", "Model answers"}, {"---", "---", "---", "---"}}
	for _, s := range c.Sheets {
		rows = append(rows, []string{linked(plain(s.Name), sheetsDir, s.Name), date(s.Release, " 00:00"),
			date(s.Due, ""), linked(date(s.Solutions, " 00:00"), answersDir, s.Name)})
	}
	for column := len(rows[0]) - 1; column > 0; column-- {
		if !slices.ContainsFunc(rows[2:], func(row []string) bool { return row[column] != "" }) {
			for i := range rows {
				rows[i] = slices.Delete(rows[i], column, column+1)
			}
		}
	}
	text := "## Schedule\n\n"
	for _, row := range rows {
		text += "| " + strings.Join(row, " | ") + " |\n"
	}
	if c.Zone != time.Local {
		text += "\nTimes are those of " + plain(c.Zone.String()) + ".\n"
	}
	return text
}
