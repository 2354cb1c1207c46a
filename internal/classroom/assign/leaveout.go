package assign

// This file takes out of the lessons what the course file and the cells' tags leave out.

import (
	"bytes"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
)

func (h *Handout) addLessons(lessons Files) error {
	h.unfiltered = maps.Clone(lessons)
	leftOut, err := h.unlisted(lessons)
	if err != nil {
		return err
	}
	for _, name := range leftOut {
		delete(lessons, name)
	}
	for _, name := range lessons.names() {
		if lessons[name], err = h.withoutPrivate(name, lessons[name]); err != nil {
			return err
		}
		if len(leftOut) > 0 {
			bypass := func(text string) string { return lessons.bypass(name, text, leftOut) }
			lessons[name] = rewrite(name, lessons[name], bypass)
		}
	}
	if h.Files[welcomeFile] != nil && lessons[welcomeFile] != nil {
		h.remark("There is an index.md among the lessons too. The one beside the course file was taken.")
		delete(lessons, welcomeFile)
	}
	maps.Copy(h.Files, lessons)
	for _, name := range lessons.names() {
		if !isText(name) && h.unfiltered.mention(name) && !h.Files.mention(name) {
			delete(h.Files, name)
			h.remark("%s stays behind, since only what is left out names it.", name)
		}
	}
	return nil
}

// unlisted returns the notebooks that the course file leaves out. The pages in Markdown always go out.
func (h *Handout) unlisted(lessons Files) (leftOut []string, err error) {
	var all []string
	for _, name := range lessons.names() {
		if isText(name) && path.Dir(name)+"/" == lessonsDir {
			all = append(all, strings.TrimSuffix(path.Base(name), path.Ext(name)))
		}
	}
	file := func(name string) string { return lessonsDir + name + ".ipynb" }
	picked, err := h.course.PickLessons(all, func(name string) bool {
		return numbered.MatchString(file(name)) && lessons[file(name)] != nil
	})
	for _, name := range all {
		if !slices.Contains(picked, name) && lessons[file(name)] != nil {
			leftOut = append(leftOut, file(name))
		}
	}
	return leftOut, err
}

// withoutPrivate takes the instructor's cells out of a lesson, and refuses one that still holds a secret.
func (h *Handout) withoutPrivate(name string, data []byte) ([]byte, error) {
	if path.Ext(name) == ".md" && holdsSecret(data) {
		return nil, fmt.Errorf("%s holds a solution or a mark scheme: keep it with the masters", name)
	}
	if !isNotebook(name) {
		return data, nil
	}
	nb, err := notebook.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	cells := slices.Clone(nb.Cells) // as the instructor counts them
	changed, undefined := sheet.RemovePrivate(nb)
	if i := slices.IndexFunc(cells, sheet.HasSecret); i >= 0 {
		return nil, fmt.Errorf("cell %d of %s holds a solution, a hidden test or a mark scheme: "+
			"keep masters apart from the lessons", i+1, name)
	}
	if !changed {
		return data, nil
	}
	if len(undefined) > 0 {
		h.remark("%s will not run for students: only a removed cell defines %s", name, strings.Join(undefined, ", "))
	}
	return nb.Bytes()
}

func isText(name string) bool { return isNotebook(name) || path.Ext(name) == ".md" }

// mention reports whether a notebook or page has the name of a picture or data file.
func (files Files) mention(file string) bool {
	written, escaped := []byte(path.Base(file)), []byte(escape(path.Base(file)))
	for name, data := range files {
		if isText(name) && (bytes.Contains(data, written) || bytes.Contains(data, escaped)) {
			return true
		}
	}
	return false
}

// entry matches a row of a table or an item of a list that begins with a link, and a lesson's last line.
var entry = regexp.MustCompile(`(?m)^(?:(?:\| *|[-*] +)\[[^\]\n]*\]\(([^()\s]*)\)|(\*\*Next:\*\*)).*\n?`)

// bypass takes the lessons that are left out from the lists in a text, and has "Next" lead past them.
func (files Files) bypass(name, text string, leftOut []string) string {
	isLeftOut := func(target string) bool { return slices.Contains(leftOut, path.Join(path.Dir(name), target)) }
	return entry.ReplaceAllStringFunc(text, func(line string) string {
		m, leadsOut := entry.FindStringSubmatch(line), false
		sheet.Relink(line, func(_, target string) string {
			leadsOut = leadsOut || isLeftOut(target)
			return ""
		})
		switch {
		case m[2] != "" && leadsOut:
			return files.nextLine(name)
		case m[2] == "" && isLeftOut(m[1]) && name != welcomeFile:
			return ""
		}
		return line
	})
}

// nextLine returns the link to the lesson after that one, if there is one.
func (files Files) nextLine(after string) string {
	for _, name := range files.names() {
		if name <= after || !numbered.MatchString(name) {
			continue
		}
		title := plain(strings.TrimSuffix(path.Base(name), ".ipynb"))
		if nb, err := notebook.Parse(files[name]); err == nil {
			sheet.RemovePrivate(nb)
			if len(nb.Cells) > 0 && strings.HasPrefix(nb.Cells[0].Source, "# ") {
				title, _, _ = strings.Cut(nb.Cells[0].Source[2:], "\n")
			}
		}
		return fmt.Sprintf("**Next:** [%s](%s)\n", title, escape(path.Base(name)))
	}
	return ""
}
