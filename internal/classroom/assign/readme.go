package assign

// This file writes the README, and keeps the instructor's edits in it.

import (
	"cmp"
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
)

const readmeFile = "README.md"

// readme is what a README is made from.
type readme struct {
	Front
	welcome string
	launch  string // the repository's address on Binder, if that is known
	lesson  string // the first
	// sheets and answers hold paths.
	sheets, answers []string
}

const (
	onBinder = `Binder keeps no files: download your notebook (*File ▸ Download*) before you leave. To work on your own machine, with
Go 1.26 and Python 3.10 or later, run this in a clone:

    go run ./cmd/krylov lab
`
	onHandingIn = `Hand in each sheet as its .ipynb file. Grading runs the checks that you see and some further ones, without access to
files, so answers cannot use packages such as os, or a package of your own. To see what the grader will see, save the
sheet and run this in a terminal. On Binder, open one with *File ▸ New ▸ Terminal*, and write ` + "`krylov` for `go run ./cmd/krylov`" + `.

    go run ./cmd/krylov check exercises/SHEET.ipynb
`
	onUpdating = "To get new and corrected sheets with your answers kept in them, run this in place of `git pull`" + `. On Binder, upload
your own copy over the sheet first.

    go run ./cmd/krylov update
`
)

func (r readme) String() string {
	var parts []string
	add := func(part string) {
		if part != "" {
			parts = append(parts, strings.TrimRight(part, "\n")+"\n")
		}
	}
	add("# " + cmp.Or(plain(r.Title), "Krylov subspace methods for eigenvalue problems"))
	if r.Instructor != "" {
		add("Instructor: " + plain(r.Instructor))
	}
	add(r.welcome)
	first := "?urlpath=lab/tree/" + escape(r.lesson)
	if r.launch == "" {
		add("On Binder, once this repository is on GitHub:\n\n    https://mybinder.org/v2/gh/OWNER/REPO/HEAD" + first)
	} else {
		add("[![Launch on Binder](https://mybinder.org/badge_logo.svg)](" + r.launch + first + ")")
	}
	add(pagesLink(r.launch))
	add(onBinder)
	add("The lessons [start here](" + escape(r.lesson) + ").")
	add(r.Schedule)
	add("## Exercises")
	add(onHandingIn)
	add(onUpdating)
	add(r.list())
	return strings.Join(parts, "\n")
}

func (r readme) list() (text string) {
	for _, file := range r.sheets {
		text += fmt.Sprintf("- [%s](%s)", plain(strings.TrimSuffix(path.Base(file), ".ipynb")), escape(file))
		if r.launch != "" {
			text += fmt.Sprintf(" · [open on Binder](%s?urlpath=lab/tree/%s)", r.launch, escape(file))
		}
		if answers := answersDir + path.Base(file); slices.Contains(r.answers, answers) {
			text += fmt.Sprintf(" · [model answers](%s)", escape(answers))
		}
		text += "\n"
	}
	return text
}

var (
	badge      = regexp.MustCompile(`badge_logo\.svg\)\]\((https://mybinder\.org/v2/[^?()\s]+)\?`)
	startsHere = regexp.MustCompile(`\[start here\]\((notebooks/[\w.-]+)\)`)
	listed     = regexp.MustCompile(`(?m)^- \[.*?\]\((exercises/[^()\s]+\.ipynb)\)`)
	// oldSeal ends the README of a release that kept no record.
	oldSeal = regexp.MustCompile(`\n<!-- krylov assign renews this file until someone edits it: (\w+) -->\n`)
)

func submatch(pattern *regexp.Regexp, text string) string {
	if m := pattern.FindStringSubmatch(text); m != nil {
		return m[1]
	}
	return ""
}

// notebooksIn returns the paths of those that the students will have in a folder.
func (c *change) notebooksIn(folder string) []string {
	names, _ := fs.Glob(c.folder, folder+"[^.]*.ipynb") // the pattern is valid
	names = slices.DeleteFunc(append(names, c.Files.names()...), func(name string) bool {
		return path.Dir(name)+"/" != folder || !isNotebook(name) || !c.has(name)
	})
	slices.Sort(names)
	return slices.Compact(names)
}

func (c *change) renewReadme() (err error) {
	data, err := fs.ReadFile(c.folder, readmeFile)
	if err = ignoreMissing(err); err != nil {
		return fmt.Errorf("%s: %w", c.Dir, err)
	}
	present := strings.ReplaceAll(string(data), "\r\n", "\n")
	base := c.last.Readme
	if base == "" {
		base = c.releasedReadme(present)
	}
	r := readme{Front: c.front, welcome: c.welcome(), launch: submatch(badge, base), lesson: c.Files.firstLesson()}
	r.sheets, r.answers = c.notebooksIn(sheetsDir), c.notebooksIn(answersDir)
	if c.Repo != "" {
		if r.launch, err = binderLink(c.Repo); err != nil {
			return err
		}
	}
	c.next.Readme = r.String()
	text, clashes := c.next.Readme, []string(nil)
	switch present = oldSeal.ReplaceAllString(present, ""); {
	case strings.TrimSpace(present) == "":
	case base == "": // the repository came with a README
		text = strings.TrimRight(present, "\n") + "\n\n" + text
	default:
		text, clashes = merge(base, text, strings.TrimSuffix(present, "\n")+"\n")
	}
	for _, line := range clashes {
		c.remark("%s keeps this line as you edited it, though it is out of date: %s", readmeFile, line)
	}
	if text != string(data) {
		c.writes[readmeFile] = []byte(text)
	}
	return nil
}

// releasedReadme returns what a release that kept no record wrote, as nearly as the present
// text tells. The paragraphs that came later are not taken for ones that the instructor has deleted.
func (c *change) releasedReadme(present string) string {
	if at := oldSeal.FindStringIndex(present); at != nil && digest([]byte(present[:at[0]])) == submatch(oldSeal, present) {
		return present[:at[0]]
	}
	if !oldSeal.MatchString(present) && !strings.Contains(present, "mybinder.org/v2/") {
		return ""
	}
	r := readme{launch: submatch(badge, present), lesson: cmp.Or(submatch(startsHere, present), c.Files.firstLesson())}
	for _, m := range listed.FindAllStringSubmatch(present, -1) {
		file, _ := url.PathUnescape(m[1]) // empty if the instructor has written it
		r.sheets = append(r.sheets, file)
	}
	text := r.String()
	if !strings.Contains(present, "krylov update") {
		text = strings.Replace(text, "\n"+onUpdating, "", 1)
	}
	if pages := pagesLink(r.launch); pages != "" && !strings.Contains(present, ".github.io/") {
		text = strings.Replace(text, pages+"\n\n", "", 1)
	}
	if !strings.Contains(present, "krylov check") {
		before, _, _ := strings.Cut(onHandingIn, ", or a package")
		text = strings.Replace(text, onHandingIn, before+".\n", 1)
	}
	return text
}
