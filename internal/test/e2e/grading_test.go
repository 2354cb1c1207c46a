//go:build linux

package e2e

import (
	"encoding/csv"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
	kit "krylov/internal/test/testkit"
)

// classroom is an instructor with nbgrader, set up as the manual says.
type classroom struct {
	*user
	name   string
	master *notebook.Notebook
}

func newClassroom(t testing.TB, name string) classroom {
	c, solutions := classroom{user: newUser(t).withJupyter(), name: name}, filepath.Join(kit.Root(t), "solutions")
	c.run("", binary(t), "kernel", "install")
	kit.Write(t, filepath.Join(c.home, "nbgrader_config.json"), kit.Read(t, filepath.Join(solutions, "nbgrader_config.json")))
	path := kit.Write(t, filepath.Join(c.home, "source", "week", name+".ipynb"), kit.Read(t, filepath.Join(solutions, name+".ipynb")))
	var err error
	c.master, err = notebook.Read(path)
	kit.Must(t, err)
	c.nbgrader("generate_assignment", "week")
	return c
}

func (c classroom) nbgrader(args ...string) { c.run("", tool(c.t, "nbgrader"), args...) }

// submit hands in nbgrader's release, with the first few coded answers right and the next one wrong.
// The edits, each an old text and a new one, are made in the right answers.
func (c classroom) submit(student string, right int, wrong bool, edits ...string) {
	nb, err := notebook.Read(filepath.Join(c.home, "release", "week", c.name+".ipynb"))
	kit.Must(c.t, err)
	for i, cell := range nb.Cells {
		if want := sheet.Released(c.master.Cells[i]); cell.Source != want {
			c.t.Fatalf("nbgrader releases\n%s\nand krylov\n%s", cell.Source, want)
		}
		if !sheet.IsAnswer(cell) || cell.Type != notebook.Code {
			continue
		}
		if right--; right >= 0 {
			cell.Source = strings.NewReplacer(edits...).Replace(c.master.Cells[i].Source) + "\n// " + student
		} else if right == -1 && wrong {
			cell.Source = strings.NewReplacer("-", "+", ".Sub(", ".Add(").Replace(c.master.Cells[i].Source)
		}
	}
	data, err := nb.Bytes()
	kit.Must(c.t, err)
	kit.Write(c.t, filepath.Join(c.home, "submitted", student, "week", c.name+".ipynb"), string(data))
}

func (c classroom) grade() {
	c.run("", binary(c.t), "grade", "submitted", "--out", "results", "--solutions", filepath.Join(kit.Root(c.t), "solutions"))
}

// agreed returns the scores by student, which both programs must have given.
func (c classroom) agreed() string {
	c.nbgrader("export")
	read := func(file, who string) string {
		rows, err := csv.NewReader(strings.NewReader(kit.Read(c.t, filepath.Join(c.home, file)))).ReadAll()
		kit.Must(c.t, err)
		scores, at := map[string]string{}, map[string]int{}
		for i, heading := range rows[0] {
			at[heading] = i
		}
		for _, row := range rows[1:] {
			scores[row[at[who]]] = strings.TrimSuffix(row[at["score"]], ".0") + "/" + strings.TrimSuffix(row[at["max_score"]], ".0")
		}
		return fmt.Sprint(scores)
	}
	ours, theirs := read("results/grades.csv", "student"), read("grades.csv", "student_id")
	if ours != theirs {
		c.t.Fatalf("krylov gives %s, and nbgrader %s", ours, theirs)
	}
	return ours
}

func TestNbgraderGivesTheSameScores(t *testing.T) {
	t.Parallel()
	c := newClassroom(t, "01-rayleigh-ritz")
	c.submit("right", 99, false)
	c.submit("half", 1, true)
	c.submit("blank", 0, false)
	c.nbgrader("autograde", "week")
	c.grade()
	kit.Contains(t, c.agreed(), "blank:0/11 half:3/11 right:7/11")
}

func TestNbgraderGivesTheSamePointsByStage(t *testing.T) {
	t.Parallel()
	c := newClassroom(t, "02-lanczos")
	c.submit("right", 99, false)
	c.submit("breakdown", 99, false, "done := true", "done := len(best) == k")
	c.submit("both", 99, false, "done := true", "done := len(best) == k", "f = f.Sub(Q.Apply(Q.ApplyAdjoint(f)))", "")
	c.submit("lowest", 99, false, "lecture.LargestReal", "lecture.SmallestReal")
	c.nbgrader("autograde", "week")
	c.grade()
	kit.Contains(t, c.agreed(), "both:10/15 breakdown:11/15 lowest:6/15 right:12/15")
}

func TestTheBrowserShowsStagesAndReadsTheSheetsData(t *testing.T) {
	t.Parallel()
	h, b := newHost(t), newBrowser(t)
	master, err := notebook.Read(filepath.Join(kit.Root(t), "solutions", filepath.Base(sheet2)))
	kit.Must(t, err)
	model := func(id string) string { return master.Cells[cellIn(master, id)].Source }
	published, err := notebook.Read(filepath.Join(builtSite(t), "run", "files", sheet2))
	kit.Must(t, err)
	published.Cells[cellIn(published, "imports")].Source += `
one, _ := lecture.LoadMatrix("data/one.mtx")`
	sheet.Reseal(published)
	text, err := published.Bytes()
	kit.Must(t, err)
	h.replace("run/files/"+sheet2, string(text))

	b.open(h.live(sheet2))
	b.call(contents + `.save("exercises/data", {type: "directory"})`)
	b.call(contents + `.save("exercises/data/one.mtx", {type: "file", format: "text", content: "%%MatrixMarket matrix array real general\n1 1\n1\n"})`)
	b.answer("lanczos-step", model("lanczos-step"), "lanczos-residuals", model("lanczos-residuals"), "early-ghost", model("early-ghost"),
		"own-lanczos", strings.Replace(model("own-lanczos"), "done := true", "done := len(best) == k*one.Rows()", 1))
	b.runAll()
	b.await(b.visit("check.Stages") + `.node.innerText.includes("partly right, 5 of 6 points")`)
	b.screenshot("stages")
	b.press("Download my work")
	b.dialogSays("11 of 12 points for code", "partly right", "0 of 1 for breakdowns")
	b.screenshot("preview")
}

// BenchmarkGrading gives both programs the same 200 submissions.
func BenchmarkGrading(b *testing.B) {
	c := newClassroom(b, "05-implicit-restart")
	for i := range 200 {
		c.submit("s"+strconv.Itoa(i), 3-i%3, true)
	}
	seconds := func(f func()) (wall, processor float64) {
		var before, after syscall.Rusage
		start := time.Now()
		kit.Must(b, syscall.Getrusage(syscall.RUSAGE_CHILDREN, &before))
		f()
		kit.Must(b, syscall.Getrusage(syscall.RUSAGE_CHILDREN, &after))
		return time.Since(start).Seconds(), float64(after.Utime.Nano()+after.Stime.Nano()-before.Utime.Nano()-before.Stime.Nano()) / 1e9
	}
	for b.Loop() {
		ours, ourCPU := seconds(c.grade)
		theirs, theirCPU := seconds(func() { c.nbgrader("autograde", "week", "--force") })
		c.agreed()
		b.ReportMetric(ours, "s-krylov")
		b.ReportMetric(theirs, "s-nbgrader")
		b.ReportMetric(theirs/ours, "times-faster")
		b.ReportMetric(ourCPU, "cpu-s-krylov")
		b.ReportMetric(theirCPU, "cpu-s-nbgrader")
	}
}

func TestAssignedRepositoryBuildsAndRuns(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.run("", binary(t), "assign", "--out", "course", "--solutions", filepath.Join(kit.Root(t), "solutions"), "02")
	u.run("course", "sh", "-ec", "git init -q; git add -A; git clean -qfdx; test -x binder/postBuild; go build -o ../built ./cmd/krylov")
	kit.Contains(t, u.run("course", "../built", "run", "exercises/02-lanczos.ipynb"), "not attempted")
}
