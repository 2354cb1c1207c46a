package sheet

// This file reads masters from their folder.

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
)

// Load reads the masters in dir, or only those that the names pick.
func Load(dir string, names ...string) ([]*Sheet, error) {
	all, err := List(dir)
	if err != nil {
		return nil, err
	}
	picked, err := Pick(names, all, "sheet", dir)
	if err != nil {
		return nil, err
	}
	if len(names) == 0 {
		picked = all
	}
	var sheets []*Sheet
	for _, name := range picked {
		s, err := read(dir, name)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

// List returns the names of the masters in dir, of which there must be one.
func List(dir string) (names []string, err error) {
	files, err := notebook.List(dir)
	if err != nil || len(files) == 0 {
		return nil, fmt.Errorf("there are no master notebooks in %s: "+
			"run this in the instructor's repository, or name the folder with --solutions", dir)
	}
	for _, file := range files {
		names = append(names, strings.TrimSuffix(file, ".ipynb"))
	}
	return names, nil
}

// Pick returns those of all the notebooks that the names pick, in the order of all.
// A name is "03-arnoldi", its file, or just "03" or "3". Their kind and folder are for the error.
func Pick(names, all []string, kind, folder string) ([]string, error) {
	picked := map[string]bool{}
	for _, name := range names {
		matches := slices.DeleteFunc(slices.Clone(all), func(full string) bool {
			return !strings.HasPrefix(full, name+"-") && !strings.HasPrefix(full, "0"+name+"-")
		})
		if full := strings.TrimSuffix(filepath.Base(name), ".ipynb"); slices.Contains(all, full) {
			matches = []string{full}
		}
		if len(matches) != 1 {
			return nil, fmt.Errorf("%q does not name one %s; %s has: %s", name, kind, folder, strings.Join(all, ", "))
		}
		picked[matches[0]] = true
	}
	return slices.DeleteFunc(slices.Clone(all), func(full string) bool { return !picked[full] }), nil
}

// read reads the master of that name, without the instructor's own cells and with its data.
func read(dir, name string) (*Sheet, error) {
	file := filepath.Join(dir, name+".ipynb")
	nb, err := notebook.Read(file)
	if err != nil {
		return nil, err
	}
	s, err := fromFile(name, nb)
	if err == nil {
		s.Data, err = ReadData(os.DirFS(dir), s.Master.Cells)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return s, nil
}
