//go:build linux

package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
)

// opensTheCourse removes the checkout, and uses the program that came from it.
func (u *user) opensTheCourse(program string) {
	kit.Must(u.t, os.RemoveAll(filepath.Join(u.home, "checkout")))
	mine := kit.Write(u.t, filepath.Join(u.home, "course", "notebooks", "02-lanczos.ipynb"), "from an older version, and edited")
	_, stop := u.start(labURL, "", program, append([]string{"lab", "course"}, labOptions...)...)
	stop()
	kit.Contains(u.t, kit.Read(u.t, mine), "edited")
	u.executes("course/notebooks/13-your-own-matrix.ipynb")
}

func (u *user) executes(path string) {
	u.run("", tool(u.t, "jupyter"), "execute", "--inplace", path)
	kit.Contains(u.t, kit.Read(u.t, filepath.Join(u.home, path)), `"iopub.status.idle"`, `"image/png"`)
}

func TestGoInstall(t *testing.T) {
	t.Parallel()
	u := newUser(t).withJupyter()
	u.clone("checkout")
	u.run("checkout", "go", "install", "./cmd/krylov")
	u.opensTheCourse(filepath.Join(u.home, "go", "bin", "krylov"))
}

func TestReleaseArchive(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.clone("checkout")
	u.run("checkout", "scripts/release", "v9.9.9", "../dist", "linux/"+strings.TrimSpace(u.run("", "go", "env", "GOARCH")))
	u.run("dist", "sh", "-ec", "sha256sum -c SHA256SUMS; tar -xzf *.tar.gz --strip-components 1")
	kit.Contains(t, kit.Read(t, filepath.Join(u.home, "dist", "THIRD-PARTY.txt")), "==== gonum.org/v1/gonum", "Redistribution")
	u.env = append(u.env, "PATH="+filepath.Dir(tool(t, "python"))) // which has no Go
	program := filepath.Join(u.home, "dist", "krylov")
	kit.Contains(t, u.run("", program, "--version"), "krylov v9.9.9 (")
	u.opensTheCourse(program)
}

func TestBinder(t *testing.T) {
	t.Parallel()
	u := newUser(t).withJupyter()
	u.clone(".")
	dockerfile := u.run("", tool(t, "jupyter-repo2docker"), "--no-build", "--user-name", "jovyan", "--user-id", "1000", ".")
	kit.Contains(t, dockerfile, "binder/environment.yml", "binder/postBuild")
	u.env = append(u.env, "GOMODCACHE=")
	u.unprivileged().run("", filepath.Join(u.home, "binder", "postBuild"))
	u.executes("notebooks/02-lanczos.ipynb")
	printed, _ := u.start(labURL, "", tool(t, "jupyter-lab"), append([]string{"--ip=127.0.0.1"}, labOptions[1:]...)...)
	url, b := labURL.FindStringSubmatch(printed), newBrowser(t)
	b.open(url[1] + "/lab/tree/notebooks/05-implicit-restart.ipynb" + url[2])
	b.dragsTheShifts()
}

func TestTheManualsProgramInAnotherModule(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.clone("krylov")
	_, section, _ := strings.Cut(kit.Read(t, filepath.Join(kit.Root(t), "docs", "library.md")), "## In your own program")
	block := func(language string) string {
		return regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindStringSubmatch(section)[1]
	}
	kit.Write(t, filepath.Join(u.home, "mine", "main.go"), block("go"))
	kit.Contains(t, u.run("mine", "sh", "-ec", block("sh")), block("text"))
}
