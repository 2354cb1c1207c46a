package bindings

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
)

func TestBindingsAreFresh(t *testing.T) {
	source, err := os.ReadFile("bindings.go")
	kit.Must(t, err)
	m := regexp.MustCompile(`(?m)^//go:generate go (.* -outdir) \. (.*)$`).FindStringSubmatch(string(source))
	dir, packages := t.TempDir(), strings.Fields(m[2])
	packages = kit.Sweep([]string{"krylov/lecture"}, packages)
	if out, err := exec.Command("go", append(append(strings.Fields(m[1]), dir), packages...)...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for _, pkg := range packages {
		kit.Contains(t, string(source)+kit.Read(t, "heavy.go"), `_ "krylov/internal/kernel/bindings/`+pkg+`"`)
		want, err := os.ReadFile(filepath.Join(dir, pkg, "export.go"))
		kit.Must(t, err)
		if got, _ := os.ReadFile(filepath.Join(pkg, "export.go")); !bytes.Equal(got, want) {
			t.Errorf("the bindings of %s are stale: run go generate ./...", pkg)
		}
	}
}
