package assign

// This file keeps the links between the students' files alive.

import (
	"bytes"
	"path"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
)

// rewrite passes the Markdown of a page or a notebook through change.
func rewrite(name string, data []byte, change func(markdown string) string) []byte {
	if path.Ext(name) == ".md" {
		return []byte(change(string(data)))
	}
	if !isNotebook(name) {
		return data
	}
	nb, err := notebook.Parse(data)
	if err != nil {
		return data
	}
	changed := false
	for _, c := range nb.Cells {
		if c.Type == notebook.Markdown {
			before := c.Source
			c.Source = change(before)
			changed = changed || c.Source != before
		}
	}
	if !changed {
		return data
	}
	if sheet.Seal(nb) != "" {
		sheet.Reseal(nb)
	}
	if rewritten, err := nb.Bytes(); err == nil {
		return rewritten
	}
	return data
}

// relink passes each link to a file to change, with the file's path in the
// repository. The link becomes the text that change returns, unless that is empty.
func relink(name string, data []byte, change func(text, target string) string) []byte {
	return rewrite(name, data, func(markdown string) string {
		return sheet.Relink(markdown, func(text, target string) string {
			return change(text, path.Join(path.Dir(name), target))
		})
	})
}

const unassigned = " (not assigned yet)"

// withoutSheets returns a lesson as it is before any sheet is assigned.
func withoutSheets(name string, data []byte) []byte {
	return relink(name, data, func(text, target string) string {
		if IsSheet(target) {
			return text + unassigned
		}
		return ""
	})
}

// sameSheet reports whether two copies of a sheet differ only in their links to notebooks.
func sameSheet(name string, a, b []byte) bool {
	unlink := func(text, target string) string {
		if isNotebook(target) {
			return text
		}
		return ""
	}
	return IsSheet(name) && bytes.Equal(relink(name, a, unlink), relink(name, b, unlink))
}

// has reports whether there is such a file or folder.
func (files Files) has(target string) bool {
	for name := range files {
		if name == target || strings.HasPrefix(name, target+"/") {
			return true
		}
	}
	return false
}

// mendLinks turns the links to missing notebooks into plain text, and remarks
// on each link that stays dead. has tells which files the students get.
func (h *Handout) mendLinks(has func(name string) bool) {
	for _, name := range h.Files.names() {
		if isProgram(name) {
			continue
		}
		h.Files[name] = relink(name, h.Files[name], func(text, target string) string {
			switch {
			case has(target):
			case !isNotebook(target):
				h.remark("%s links to %s, which the students do not get", name, target)
			case IsSheet(target) && !goesWithSheets(name):
				return text + unassigned
			default:
				return text
			}
			return ""
		})
	}
}
