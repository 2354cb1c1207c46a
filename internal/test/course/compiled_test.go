package course

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	kit "krylov/internal/test/testkit"
)

const driver = `package main
import ("fmt"; "strings"; "krylov/internal/kernel/display")
func main() {
	lesson(func() { fmt.Print("\f") }, func(values ...interface{}) {
		if d := display.Result(values, display.Of); d != nil {
			fmt.Println(strings.TrimRight(d.Data["text/plain"].(string), "\n"))
		}
	})
}`

// runCompiled returns what each cell prints, from index 1, when the Go compiler has built the notebook.
func runCompiled(t *testing.T, nb *notebook.Notebook) []string {
	text, err := program(nb)
	kit.Must(t, err)
	dir, inside := t.TempDir(), filepath.Join(kit.Root(t), "internal", "compiled")
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": {
		filepath.Join(inside, "lesson.go"): kit.Write(t, filepath.Join(dir, "lesson.go"), strings.ReplaceAll(text, `"../`, `"krylov/`)),
		filepath.Join(inside, "main.go"):   kit.Write(t, filepath.Join(dir, "main.go"), driver),
	}})
	kit.Must(t, err)
	path := kit.Write(t, filepath.Join(dir, "overlay.json"), string(overlay))
	return strings.Split(kit.Output(t, "go", "run", "-ldflags=-s -w", "-overlay", path, "krylov/internal/compiled"), "\f")
}
