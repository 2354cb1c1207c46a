package lab

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"

	"krylov/internal/base/disk"
	"krylov/internal/launch/figures"
)

// installExtension puts the page's side of live figures into Jupyter's data folder, where
// JupyterLab and Notebook 7 find it. The scripts' folder is named after their content,
// since a browser may keep an extension's files for good.
func installExtension(data string) error {
	dir, files := filepath.Join(data, "labextensions", "krylov"), figures.Files()
	sum := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		sum.Write(files[name])
	}
	edition := fmt.Sprintf("%x", sum.Sum(nil)[:8])
	if err := os.MkdirAll(filepath.Join(dir, "static", edition), 0o755); err != nil {
		return err
	}
	for name, content := range files {
		if err := disk.Write(filepath.Join(dir, "static", edition, name), content, 0o644); err != nil {
			return err
		}
	}
	manifest, err := json.MarshalIndent(map[string]any{
		"name":        "krylov",
		"version":     "1.0.0",
		"description": "Live figures for the Go kernel krylov-go",
		"jupyterlab": map[string]any{
			"extension": true,
			"_build":    map[string]string{"load": path.Join("static", edition, figures.Entry), "extension": "./extension"},
		},
	}, "", " ")
	if err != nil {
		return err
	}
	if err := disk.Write(filepath.Join(dir, "package.json"), append(manifest, '\n'), 0o644); err != nil {
		return err
	}
	editions, _ := os.ReadDir(filepath.Join(dir, "static"))
	for _, old := range editions {
		if old.Name() != edition {
			_ = os.RemoveAll(filepath.Join(dir, "static", old.Name())) // if it stays, it does no harm
		}
	}
	return nil
}
