package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"krylov"
	kit "krylov/internal/test/testkit"
)

func markingGuide(t *testing.T) string {
	return kit.Read(t, filepath.Join(kit.Root(t), "solutions", "projects-guide.md"))
}

func TestStudentsGetTheProjectsAndNotTheirGuide(t *testing.T) {
	root, assigned, started, published := kit.Root(t), t.TempDir(), t.TempDir(), t.TempDir()
	projects := kit.Read(t, filepath.Join(root, "notebooks", "projects.md"))
	var secrets []string
	for line := range strings.Lines(markingGuide(t)) {
		if len(line) > 100 && !strings.Contains(projects, line) {
			secrets = append(secrets, strings.TrimSpace(line))
		}
	}
	kit.Small(t, "secrets short of 30", float64(max(0, 30-len(secrets))), 0)

	t.Chdir(root)
	krylovExits(t, 0, "assign", "--out", assigned, "17")
	krylovExits(t, 0, "init", started)
	files, _, err := siteFiles(&handoutFlags{out: published, solutions: "solutions"}, true, []string{"17"})
	kit.Must(t, err)
	for name, data := range files {
		kit.Write(t, filepath.Join(published, name), string(data))
	}
	for way, given := range map[string]fs.FS{"assign": os.DirFS(assigned), "init": os.DirFS(started), "site": os.DirFS(published), "the program": krylov.Files()} {
		if page, _ := fs.ReadFile(given, "notebooks/projects.md"); string(page) != projects {
			t.Errorf("%s does not give the projects", way)
		}
		kit.Must(t, fs.WalkDir(given, ".", func(name string, d fs.DirEntry, err error) error {
			if err != nil || d.IsDir() {
				return err
			}
			data, err := fs.ReadFile(given, name)
			text := string(data)
			for _, secret := range secrets {
				if strings.Contains(text, secret) {
					t.Errorf("%s gives %s, which holds %q", way, name, secret)
				}
			}
			return err
		}))
	}
}

func TestAGuideAmongTheLessonsIsRefused(t *testing.T) {
	t.Chdir(folder(t, map[string]string{
		"solutions/week1.ipynb":         smallMaster(t),
		"notebooks/00-start-here.ipynb": lesson(t, "# Start"),
		"notebooks/notes/marking.md":    strings.ReplaceAll(markingGuide(t), "\n", "\r\n"),
	}))
	for _, command := range []string{"assign", "site"} {
		out := filepath.Join(t.TempDir(), "out")
		kit.Contains(t, krylovExits(t, 2, command, "--out", out), "marking.md holds a solution or a mark scheme")
		if _, err := os.Stat(out); err == nil {
			t.Errorf("%s wrote something", command)
		}
	}
}
