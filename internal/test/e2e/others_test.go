//go:build linux

package e2e

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	kit "krylov/internal/test/testkit"
)

// readsALesson starts a browser on lesson 5, and then another on a sheet.
func readsALesson(t *testing.T, u *user, program string, args ...string) {
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is not on the PATH", program)
	}
	command := append([]string{program}, args...)
	kit.Contains(t, reportOf(t, u, command, lesson5, "reader.js"), " cells ran")
	kit.Contains(t, reportOf(t, u, command, "run/lab/index.html?path="+sheet2, "student.js"), "0 of 12 points for code", "panic: second try", "// first try")
}

// reportOf starts a browser on a page into which a script of testdata has been put, and returns what that reports.
func reportOf(t *testing.T, u *user, command []string, address, script string) string {
	file, _, _ := strings.Cut(address, "?")
	site, report := builtSite(t), make(chan string, 1)
	page := strings.Replace(kit.Read(t, filepath.Join(site, file)), "</body>", `<script type="module">`+kit.Read(t, "testdata/"+script)+"</script></body>", 1)
	routes := http.NewServeMux()
	routes.Handle("/", http.FileServer(http.Dir(site)))
	routes.HandleFunc("/"+file, func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, page) })
	routes.HandleFunc("POST /report", func(_ http.ResponseWriter, r *http.Request) {
		text, _ := io.ReadAll(r.Body)
		report <- string(text)
	})
	server := httptest.NewServer(routes)
	defer server.Close()

	cmd := u.command("", command[0], slices.Concat(command[1:], []string{server.URL + "/" + address})...)
	kit.Must(t, cmd.Start())
	defer func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
		_ = cmd.Wait()
	}()
	select {
	case text := <-report:
		return text
	case <-time.After(3 * *patience):
		return "the page has reported nothing"
	}
}

func TestALessonInFirefox(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	// With every name taken for this machine's own, Firefox calls no other host.
	kit.Write(t, filepath.Join(u.home, "profile", "user.js"), `user_pref("network.dns.native-is-localhost", true);`)
	readsALesson(t, u, "firefox-esr", "--headless", "--no-remote", "--profile", "profile")
}

func TestALessonInWebKit(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	programs, _ := filepath.Glob("/usr/lib/*/webkit2gtk-4.*/MiniBrowser")
	if len(programs) == 0 {
		t.Skip("WebKitGTK's MiniBrowser is not installed")
	}
	readsALesson(t, u, "xvfb-run", "--auto-servernum", programs[0])
}
