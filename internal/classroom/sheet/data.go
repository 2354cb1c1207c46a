package sheet

// This file finds the data files of a master.

import (
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
)

// notData are the instructor's own files among the masters, which no sheet can name.
var notData = []string{
	"course.toml", "mistakes.json", "nbgrader_config.json", "projects-guide.md", "survivors.txt", "variants.txt",
}

// pathPatterns find a path in quotes, as a link's target, or as a word with an extension.
var pathPatterns = []*regexp.Regexp{
	regexp.MustCompile(`"([^"\n]+)"`),
	regexp.MustCompile("`([^`\n]+)`"),
	regexp.MustCompile(`\]\(<?([^()<>"\n]+)`),
	regexp.MustCompile(`([\pL\pN_./-]+\.[\pL\pN]+)`),
}

// PathsIn returns all that might be the relative path of a data file in the text of some cells.
func PathsIn(cells []*notebook.Cell) (paths []string) {
	for _, c := range cells {
		for _, pattern := range pathPatterns {
			for _, match := range pattern.FindAllStringSubmatch(c.Source, -1) {
				written := strings.TrimSpace(match[1])
				unescaped, _ := url.PathUnescape(written) // empty if it is no address
				paths = append(paths, path.Clean(written), path.Clean(unescaped))
			}
		}
	}
	slices.Sort(paths)
	return slices.DeleteFunc(slices.Compact(paths), func(name string) bool {
		name = strings.ToLower(name)
		isHidden, isPackage := strings.Contains("/"+name, "/."), strings.HasPrefix(name, "check/")
		return isHidden || isPackage || !fs.ValidPath(name) ||
			path.Ext(name) == ".ipynb" || slices.Contains(notData, path.Base(name))
	})
}

// ReadData returns the files in a folder that the cells name, or nil if there are none.
func ReadData(folder fs.FS, cells []*notebook.Cell) (data map[string][]byte, err error) {
	for _, name := range PathsIn(cells) {
		if info, err := fs.Stat(folder, name); err != nil || !info.Mode().IsRegular() {
			continue
		}
		if data == nil {
			data = map[string][]byte{}
		}
		if data[name], err = fs.ReadFile(folder, name); err != nil {
			return nil, fmt.Errorf("its data file: %w", err)
		}
	}
	return data, nil
}

// DataOf returns those of the sheet's data files that the cells name.
func (s *Sheet) DataOf(cells []*notebook.Cell) (data map[string][]byte) {
	for _, name := range PathsIn(cells) {
		if content, found := s.Data[name]; found {
			if data == nil {
				data = map[string][]byte{}
			}
			data[name] = content
		}
	}
	return data
}
