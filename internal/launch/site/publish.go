package site

// This file moves a finished site into its folder.

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"krylov/internal/base/disk"
)

// manifest lists the files of a site, so that the next build can tell them from the user's.
const manifest = ".krylov-site"

// earlierFiles returns what an earlier build wrote into out. It refuses a folder that
// is in use for something else, since all of that would be published with the site.
func earlierFiles(out string) ([]string, error) {
	if list, err := os.ReadFile(filepath.Join(out, manifest)); err == nil {
		return strings.Split(strings.ReplaceAll(string(list), "\r", ""), "\n"), nil
	}
	entries, err := os.ReadDir(out)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("cannot write the site into %s: %w", out, err)
	}
	for _, e := range entries {
		if !strings.HasPrefix(e.Name(), ".") && e.Name() != "CNAME" {
			return nil, fmt.Errorf("%s holds %s and is no earlier site: choose a new or empty folder for --out", out, e.Name())
		}
	}
	return nil, nil
}

// publish copies the site, and removes what only the earlier one had, such as a sheet that is withdrawn.
func publish(built, out string) error {
	earlier, err := earlierFiles(out)
	if err = errors.Join(err, write(built, ".nojekyll", nil)); err != nil {
		return err
	}
	var names []string
	err = fs.WalkDir(os.DirFS(built), ".", func(name string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			names = append(names, name)
		}
		return err
	})
	list := func(names []string) error {
		return disk.Write(filepath.Join(out, manifest), []byte(strings.Join(names, "\n")), 0o644)
	}
	// Both sites are listed until the end, in case this is cut short.
	if err = errors.Join(err, os.MkdirAll(out, 0o755), list(slices.Concat(earlier, names))); err != nil {
		return err
	}
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(built, filepath.FromSlash(name)))
		if err != nil {
			return err
		}
		if err := write(out, name, data); err != nil {
			return err
		}
	}
	for _, name := range earlier {
		if filepath.IsLocal(name) && !slices.Contains(names, name) {
			if err := os.Remove(filepath.Join(out, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
			for folder := filepath.Dir(name); folder != "." && os.Remove(filepath.Join(out, folder)) == nil; {
				folder = filepath.Dir(folder) // it was empty
			}
		}
	}
	return list(names)
}
