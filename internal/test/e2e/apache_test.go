//go:build linux

package e2e

import (
	"fmt"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	kit "krylov/internal/test/testkit"
)

// apacheConfig is a department's server: it sets no header of its own, and has no type for a matrix.
const apacheConfig = `
LoadModule mpm_event_module /usr/lib/apache2/modules/mod_mpm_event.so
LoadModule authz_core_module /usr/lib/apache2/modules/mod_authz_core.so
LoadModule mime_module /usr/lib/apache2/modules/mod_mime.so
TypesConfig /etc/mime.types
ServerName 127.0.0.1
PidFile apache.pid
ErrorLog "|/bin/cat"
DocumentRoot public
`

func TestTheSiteBehindApache(t *testing.T) {
	t.Parallel()
	const apache = "/usr/sbin/apache2"
	if _, err := os.Stat(apache); err != nil {
		t.Skip("Apache is not installed")
	}
	builtSite(t) // which fills Go's cache
	lessons, u, b := t.TempDir(), newUser(t).unprivileged(), newBrowser(t)
	kit.Write(t, filepath.Join(lessons, "00-data.ipynb"), `{"nbformat": 4, "nbformat_minor": 4, "metadata": {},
		"cells": [{"cell_type": "markdown", "metadata": {}, "source": "# 0. Data"}]}`)
	kit.Write(t, filepath.Join(lessons, "own.mtx"), "%%MatrixMarket matrix array real general\n1 1\n1234\n")
	site := filepath.Join(u.home, "public", "~someone")
	publish := func(age time.Duration, sheets ...string) {
		instructor := newUser(t)
		instructor.env = append(os.Environ(), "PATH="+filepath.Dir(tool(t, "python"))+":"+os.Getenv("PATH"))
		instructor.run("", binary(t), append([]string{"site", "--out", site, "--lessons", lessons, "--solutions", filepath.Join(kit.Root(t), "solutions")}, sheets...)...)
		kit.Must(t, filepath.WalkDir(site, func(path string, _ fs.DirEntry, _ error) error {
			return os.Chtimes(path, time.Time{}, time.Now().Add(-age))
		}))
	}
	publish(30*24*time.Hour, "00") // so that a browser takes its files to be good for three days

	free, err := net.Listen("tcp", "127.0.0.1:0")
	kit.Must(t, err)
	kit.Must(t, free.Close())
	kit.Write(t, filepath.Join(u.home, "apache.conf"), apacheConfig)
	u.start(regexp.MustCompile("Command line"), "", apache, "-d", u.home, "-f", "apache.conf", "-C", "Listen "+free.Addr().String(), "-DFOREGROUND")
	h := &host{url: "http://" + free.Addr().String() + "/~someone/"}

	b.open(h.live("exercises/00-start-here.ipynb"))
	master, points := firstMaster(t)
	b.fillIn(master)
	b.saves()
	b.press("Download my work")
	b.dialogSays(fmt.Sprintf("%g of %[1]g points for code", points))
	b.startKernel()
	kit.Contains(t, shown(b.execute(`import "os"; text, err := os.ReadFile("own.mtx"); println(string(text), err)`, "")), "1234")

	publish(0, "00", "01")
	b.open(h.live("exercises/00-start-here.ipynb"))
	b.await(`document.querySelector(".jp-DirListing-content").innerText.includes("01-rayleigh")`)
}
