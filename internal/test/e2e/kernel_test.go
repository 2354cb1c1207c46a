//go:build linux

package e2e

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
)

// python runs a script of testdata with the kernel installed, and returns what it printed.
func (u *user) python(script string, args ...string) string {
	u.t.Helper()
	u.run("", binary(u.t), "kernel", "install")
	path := kit.Write(u.t, filepath.Join(u.home, script), kit.Read(u.t, filepath.Join("testdata", script)))
	return u.run("", tool(u.t, "python"), append([]string{path}, args...)...)
}

// report turns the JSON on the last line into the benchmark's figures.
func report(b *testing.B, printed string) {
	var figures map[string]float64
	kit.Must(b, json.Unmarshal([]byte(printed[strings.LastIndex(printed, "{"):]), &figures))
	for unit, value := range figures {
		b.ReportMetric(value, unit)
	}
}

func TestJupyterKernelTestAndConsole(t *testing.T) {
	t.Parallel()
	kit.Contains(t, newUser(t).withJupyter().python("test_protocol.py"), "\nOK")
}

func BenchmarkKernel(b *testing.B) {
	for b.Loop() {
		report(b, newUser(b).withJupyter().python("latency.py", filepath.Join(kit.Root(b), "notebooks", "05-implicit-restart.ipynb")))
	}
}

func TestNotebook7(t *testing.T) {
	t.Parallel()
	u, b := newUser(t).withJupyter().unprivileged(), newBrowser(t)
	u.run("", binary(t), "init", ".")
	u.run("", binary(t), "kernel", "install")
	printed, _ := u.start(labURL, "", tool(t, "jupyter-notebook"), "--no-browser", "--ip=127.0.0.1", "--port=0", "--expose-app-in-browser")
	url := labURL.FindStringSubmatch(printed)
	b.open(url[1] + "/notebooks/notebooks/01-rayleigh-ritz.ipynb" + url[2])
	b.runAll()
	f := b.figureIn(`c.Int("tilt"`)
	f.slide(0)
	f.says("Leak 0.00")
	cell := b.visit("viz.")
	b.retype(cell, "viz.Plot; lecture.NewRay")
	kit.Contains(t, b.await(cell+".node.querySelector('.jp-OutputArea').innerText.match(/undefined.*/)"), "lecture.NewRay")
	// The completer follows the active cell only after a while, so come back and ask until it has.
	b.await(`window.asking = setInterval(async () => {
		const pause = () => new Promise(done => setTimeout(done, 700)), notebook = ` + panel + `.content, cell = ` + cell + `
		notebook.activeCellIndex = notebook.widgets.indexOf(cell) - 1
		await pause()
		notebook.activeCellIndex++
		cell.editor.focus()
		await pause()
		jupyterapp.commands.execute('completer:invoke-notebook')
	}, 4000)`)
	b.await(cell + ".model.sharedModel.source.includes('NewRayleighRitz') || document.querySelector('.jp-Completer-item[data-value=NewRayleighRitz]')")
	b.screenshot("completed")
}

func TestAGrowingSliceCostsOnlyItsCell(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.env = append(u.env, "MEM_LIMIT=400000000")
	cell := func(code string) string {
		return fmt.Sprintf(`{"cell_type": "code", "source": %q, "metadata": {"tags": ["raises-exception"]}}`, code)
	}
	kit.Write(t, filepath.Join(u.home, "a.ipynb"), `{"cells": [`+cell("x, part := 4241, make([]int, 1000); var all []int; for { all = append(all, part...) }")+", "+cell("all = nil; x + 1")+"]}")
	cmd := u.command("", binary(t), "run", "a.ipynb")
	out, err := cmd.CombinedOutput()
	kit.Must(t, err)
	kit.Contains(t, string(out), "out of memory", "4242")
}

func freePort(t testing.TB) int {
	l, err := net.Listen("tcp", "127.0.0.1:0")
	kit.Must(t, err)
	defer func() { kit.Must(t, l.Close()) }()
	return l.Addr().(*net.TCPAddr).Port
}

// class runs a lesson on a hub with the shipped configuration. Only the logins
// differ: all students share one account, and a token stands for their passwords.
func class(t testing.TB, students int) (printed, lessonURL, token string) {
	u, token, port := newUser(t), rand.Text(), freePort(t)
	u.env = append(u.env, "PATH="+filepath.Dir(tool(t, "python"))+":"+filepath.Dir(binary(t))+":"+os.Getenv("PATH"))
	var config map[string]map[string]any
	kit.Must(t, json.Unmarshal([]byte(kit.Read(t, filepath.Join(kit.Root(t), "hub", "jupyterhub_config.json"))), &config))
	hub := config["JupyterHub"]
	hub["port"], hub["hub_port"], hub["authenticator_class"], hub["spawner_class"] = port, freePort(t), "null", "simple"
	hub["services"] = []any{map[string]any{"name": "test", "api_token": token}}
	hub["load_roles"] = []any{map[string]any{"name": "test", "services": []string{"test"}, "scopes": []string{"admin:users", "admin:servers", "access:servers"}}}
	config["Spawner"]["args"] = []string{"--LabApp.expose_app_in_browser=True", "--LabApp.news_url=None", "--LabApp.extension_manager=readonly",
		"--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"}
	config["ConfigurableHTTPProxy"] = map[string]any{"api_url": fmt.Sprint("http://127.0.0.1:", freePort(t))}
	config["SimpleLocalProcessSpawner"] = map[string]any{"home_dir_template": filepath.Join(u.home, "{username}")}
	environment := config["Spawner"]["environment"].(map[string]any)
	environment["JUPYTER_PATH"], environment["JUPYTERHUB_ALLOW_TOKEN_IN_URL"] = filepath.Join(u.home, "share", "jupyter"), "1"
	data, err := json.Marshal(config)
	kit.Must(t, err)
	kit.Write(t, filepath.Join(u.home, "config.json"), string(data))
	u.unprivileged().run("", binary(t), "kernel", "install", "--prefix", ".")
	_, stop := u.start(regexp.MustCompile("JupyterHub is now running at"), "", tool(t, "jupyterhub"), "-f", "config.json")
	t.Cleanup(stop)
	hubURL := fmt.Sprint("http://127.0.0.1:", port)
	const lesson = "krylov/notebooks/05-implicit-restart.ipynb"
	return u.python("students.py", hubURL, token, fmt.Sprint(students), lesson), hubURL + "/user/student0/lab/tree/" + lesson, token
}

func TestJupyterHub(t *testing.T) {
	t.Parallel()
	printed, lesson, token := class(t, 3)
	kit.Contains(t, printed, `"students": 3`)
	b := newBrowser(t)
	b.open(lesson + "?token=" + token)
	b.dragsTheShifts()
}

func BenchmarkClass(b *testing.B) {
	for b.Loop() {
		printed, _, _ := class(b, 20)
		report(b, printed)
	}
}
