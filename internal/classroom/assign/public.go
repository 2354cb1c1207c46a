package assign

// This file gathers sheets where there are no masters, and keeps answers from being published.

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
)

// Handed returns the sheets that course has in exercises/, or those of them that
// the names pick, with their data files and their published answers.
func Handed(course fs.FS, names ...string) (Files, error) {
	picked, err := fs.Glob(course, sheetsDir+"[^.]*.ipynb")
	for i, file := range picked {
		picked[i] = strings.TrimSuffix(strings.TrimPrefix(file, sheetsDir), ".ipynb")
	}
	if err == nil && len(names) > 0 {
		picked, err = sheet.Pick(names, picked, "sheet", "exercises")
	}
	if err != nil {
		return nil, err
	}
	files := Files{}
	for _, name := range picked {
		for _, folder := range []string{sheetsDir, answersDir} {
			beside, _ := fs.Sub(course, path.Clean(folder)) // the name is valid
			data, err := fs.ReadFile(beside, name+".ipynb")
			if err == nil {
				err = files.addCopy(folder, name+".ipynb", data, beside)
			}
			if ignoreMissing(err) != nil {
				return nil, err
			}
		}
	}
	return files, nil
}

// Sent returns a sheet that has come as a file, under a name, with the data files beside it that it names.
func Sent(file, name string) (Files, error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	if !isNotebook(name) {
		return nil, fmt.Errorf("%s is no sheet: the name of one ends in .ipynb", file)
	}
	files := Files{}
	return files, files.addCopy(sheetsDir, name, data, os.DirFS(filepath.Dir(file)))
}

// addCopy adds a notebook with its data files. Among the answers it takes only what assign has published.
func (files Files) addCopy(folder, name string, data []byte, beside fs.FS) error {
	nb, err := notebook.Parse(data)
	if err != nil {
		nb = &notebook.Notebook{} // whoever uses a damaged sheet reports it
	}
	if folder == answersDir && !sheet.IsModelAnswers(nb) {
		return nil
	}
	files[folder+name] = data
	named, err := sheet.ReadData(beside, nb.Cells)
	for name, content := range named {
		files[folder+name] = content
	}
	return err
}

// CheckPublic returns an error if one of the sheets is a master, or has been filled in.
func (files Files) CheckPublic() error {
	for _, name := range files.names() {
		if !IsSheet(name) {
			continue
		}
		nb, err := notebook.Parse(files[name])
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		secret := func(c *notebook.Cell) bool {
			return sheet.IsModelAnswers(nb) || sheet.HasSecret(c) || sheet.IsAnswer(c) && !blank(nb, c)
		}
		if i := slices.IndexFunc(nb.Cells, secret); i >= 0 {
			return fmt.Errorf("nothing was written, because cell %d of %s holds an answer or a hidden test: "+
				"move that file away, or run this in another folder", i+1, name)
		}
	}
	return nil
}

func blank(nb *notebook.Notebook, answer *notebook.Cell) bool {
	if sheet.Seal(nb) != "" {
		return sheet.IsAsHandedOut(nb, answer)
	}
	return strings.Contains(answer.Source, sheet.CodeStub) || strings.Contains(answer.Source, sheet.TextStub)
}
