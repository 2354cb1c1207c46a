//go:build unix

package lab

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	kit "krylov/internal/test/testkit"
)

// fakePython makes environments with a copy of itself, and logs its calls. Its
// pip fails while there is a file "offline".
const fakePython = `#!/bin/sh
PATH=/usr/bin:/bin
echo "$*" >> "$HOME/calls"
case "$1 $2" in
"-m venv") mkdir -p "$3/bin" && cp "$0" "$3/bin/python" ;;
"-m pip") echo Collecting a package; test ! -e "$HOME/offline" && touch "$0.lab" ;;
"-m jupyterlab") test -e "$0.lab" ;;
esac`

const fakeUV = `#!/bin/sh
case "$1" in
venv) "$4" -m venv "$5" ;;
pip) echo uv >> "$HOME/calls"; "$4" -m pip ;;
esac`

// machine returns a home folder, with only these programs on the PATH.
func machine(t *testing.T, programs map[string]string) string {
	home := filepath.Join(t.TempDir(), "a home")
	for name, script := range programs {
		kit.Write(t, filepath.Join(home, "bin", name), script)
	}
	t.Setenv("HOME", home)
	t.Setenv("XDG_CACHE_HOME", "")
	t.Setenv("PATH", filepath.Join(home, "bin"))
	return home
}

func find(t *testing.T) string {
	var report strings.Builder
	j, err := findJupyter(t.Context(), &report)
	return fmt.Sprint(&report, j.lab, err)
}

func TestPresentJupyterLabIsUsed(t *testing.T) {
	machine(t, map[string]string{"jupyter-lab": "#!/bin/sh"})
	kit.Contains(t, find(t), "bin/jupyter-lab] <nil>")
}

func TestMissingOrOldPython(t *testing.T) {
	machine(t, map[string]string{"jupyter-lab": "#!/bin/sh\nexit 1"})
	kit.Contains(t, find(t), "needs Python 3.10", "none was found")
	machine(t, map[string]string{"python3": "#!/bin/sh\necho 3.8.2; exit 1"})
	kit.Contains(t, find(t), "is version 3.8.2")
	machine(t, map[string]string{"python3": "#!/bin/sh\ntest $1 = -c"})
	kit.Contains(t, find(t), "python3-venv")
}

func TestInstallIsRepairedAndThenNeedsNoNetwork(t *testing.T) {
	home := machine(t, map[string]string{"python3": fakePython})
	offline := kit.Write(t, filepath.Join(home, "offline"), "")
	kit.Contains(t, find(t), "Collecting a package", "Check the network")
	kit.Must(t, os.Remove(offline))
	kit.Contains(t, find(t), "incomplete or broken", "-m jupyterlab] <nil>")
	kit.Contains(t, kit.Read(t, filepath.Join(home, "calls")), "jupyterlab=="+pinned)
	kit.Write(t, offline, "")
	if got := find(t); strings.Contains(got, "Installing") || !strings.HasSuffix(got, "<nil>") {
		t.Error(got)
	}
}

func TestUVIsPreferred(t *testing.T) {
	home := machine(t, map[string]string{"python3": fakePython, "uv": fakeUV})
	kit.Contains(t, find(t), "-m jupyterlab] <nil>")
	kit.Contains(t, kit.Read(t, filepath.Join(home, "calls")), "\nuv\n")
}

func TestAGoodInstallPrintsOneLine(t *testing.T) {
	machine(t, map[string]string{"python3": fakePython})
	if got := find(t); strings.Count(got, "\n") != 1 || strings.Contains(got, "Collecting") {
		t.Error(got)
	}
}

func TestUserArgumentsReplaceDefaults(t *testing.T) {
	kit.Contains(t, fmt.Sprint(arguments("/a b", nil)), "--ServerApp.ip=127.0.0.1", "root_dir=/a b", startHere)
	got := fmt.Sprint(arguments("/a", []string{"--ip", "127.0.0.2", "--ServerApp.root_dir=/b.c"}))
	if strings.Contains(got, "127.0.0.1") || strings.Contains(got, "=/a") || !strings.Contains(got, startHere) {
		t.Error(got)
	}
}

func TestACourseThatBeginsWithAnotherLesson(t *testing.T) {
	dir, course := t.TempDir(), fstest.MapFS{"notebooks/02-b.ipynb": {}, "notebooks/01-a.ipynb": {},
		"exercises/data/a.mtx": {Data: []byte("entries")}, "exercises/check/check.go": {}, "go.mod": {}}
	var report strings.Builder
	kit.Must(t, WriteCourse(course, dir, &report))
	kit.Contains(t, report.String(), "3 written")
	kit.Contains(t, kit.Read(t, filepath.Join(dir, "exercises/data/a.mtx")), "entries")
	kit.Contains(t, fmt.Sprint(HasCourse(dir), arguments(dir, nil)), "true", "/lab/tree/notebooks/01-a.ipynb")
}
