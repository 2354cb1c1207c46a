package main

// This file tests the marking page's server. internal/test/e2e has the page itself.

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"krylov/internal/base/notebook"
	kit "krylov/internal/test/testkit"
)

type markEntry struct {
	Key, Points, Comment, Version string
	Changed                       bool
}

type markingPage struct {
	t       *testing.T
	address *url.URL
	stop    func()
}

func startMarking(t *testing.T, out string) markingPage {
	ctx, cancel := context.WithCancel(t.Context())
	printed, w := io.Pipe()
	cmd, status := root(), make(chan int, 1)
	cmd.SetContext(ctx)
	cmd.SetOut(w)
	cmd.SetErr(w)
	go func() {
		status <- run(cmd, []string{"mark", out, "--solutions", filepath.Join(course, "solutions")})
		_ = w.Close()
	}()
	stop := sync.OnceFunc(func() {
		cancel()
		if rest, _ := io.ReadAll(printed); <-status != 0 {
			t.Errorf("mark failed:\n%s", rest)
		}
	})
	t.Cleanup(stop)
	var text string
	for lines := bufio.NewScanner(printed); lines.Scan(); text += lines.Text() {
		if address, err := url.Parse(strings.TrimSpace(lines.Text())); err == nil && address.Hostname() == "127.0.0.1" {
			return markingPage{t, address, stop}
		}
	}
	t.Fatalf("no address in %q", text)
	return markingPage{}
}

func (p markingPage) request(method, path string, body any) *http.Request {
	data, err := json.Marshal(body)
	kit.Must(p.t, err)
	address := *p.address
	address.Path = path
	r, err := http.NewRequest(method, address.String(), bytes.NewReader(data))
	kit.Must(p.t, err)
	return r
}

func (p markingPage) send(r *http.Request, status int) string {
	p.t.Helper()
	response, err := http.DefaultClient.Do(r)
	kit.Must(p.t, err)
	defer func() { kit.Must(p.t, response.Body.Close()) }()
	text, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != status {
		p.t.Errorf("%s %s: status %d, want %d (%v)\n%s", r.Method, r.URL.Path, response.StatusCode, status, err, text)
	}
	return string(text)
}

func (p markingPage) get(path string) string {
	return p.send(p.request("GET", path, nil), http.StatusOK)
}

func (p markingPage) entries(question string) (entries []markEntry) {
	var reply struct {
		Value []struct {
			ID   string
			Rows []struct{ Saved markEntry }
		}
	}
	kit.Must(p.t, json.Unmarshal([]byte(p.get("/questions")), &reply))
	for _, q := range reply.Value {
		for _, row := range q.Rows {
			if q.ID == "week1/"+question {
				entries = append(entries, row.Saved)
			}
		}
	}
	return entries
}

func (p markingPage) put(e markEntry, points, comment string, status int) string {
	p.t.Helper()
	e.Points, e.Comment = points, comment
	return p.send(p.request("PUT", "/marks", e), status)
}

func TestMarkingNeedsTheToken(t *testing.T) {
	out := t.TempDir()
	grading(t, 0, folder(t, files{"annlee/annlee.ipynb": work(t, nil)}), out)
	p, before := startMarking(t, out), result(t, out, "marks.csv")
	e := p.entries("inverse")[0]
	e.Points = "3"
	for _, spoil := range []func(*http.Request){
		func(r *http.Request) { r.URL.RawQuery = "" },
		func(r *http.Request) { r.URL.RawQuery += "A" },
		func(r *http.Request) { r.Host = "example.invalid" },
	} {
		for path, method := range map[string]string{"/": "GET", "/questions": "GET", "/answers/" + e.Key: "GET", "/marks": "PUT"} {
			r := p.request(method, path, e)
			spoil(r)
			p.send(r, http.StatusForbidden)
		}
	}
	p.send(p.request("GET", "/class.json", nil), http.StatusNotFound)
	for points, cause := range map[string]string{"4": "the most is 3", "-1": "not a number", "NaN": "not a number"} {
		kit.Contains(t, p.put(e, points, "", http.StatusUnprocessableEntity), cause)
	}
	kit.Contains(t, p.put(p.entries("half")[0], "1", " ", http.StatusUnprocessableEntity), "needs a reason")
	if result(t, out, "marks.csv") != before {
		t.Error("a refused entry changed marks.csv")
	}
	kit.Contains(t, p.get("/answers/"+e.Key), "annlee")
	p.address.RawQuery += "&hide=1"
	lacks(t, p.get("/questions")+p.get("/answers/"+e.Key), "annlee")
}

func TestHiddenNamesAreNowhereInAnAnswer(t *testing.T) {
	const png = "\x89PNG\r\n\x1a\n"
	out := t.TempDir()
	named := strings.NewReplacer("Both", `**Name:** Annie\n\nLast name: Leeson\nSubmitted by: Annie\n\nName:\nAnnie\n\nName: Ann L. Kept, $x$.\n![](attachment:Lee (1).jpg) Lee_scan(2).gif a.lee@example.invalid\n\nBy Ann Lee (annlee). ![lee.png](lee.png) ![](lost-lee.png) See lee.pdf. $\\max_i$ Both`).Replace(
		work(t, func(c []*notebook.Cell) []*notebook.Cell {
			return slices.Insert(c, 0, &notebook.Cell{Type: notebook.Markdown, Source: "I am Annie, and I worked alone."})
		}))
	grading(t, 0, folder(t, files{"annlee/week1.ipynb": named, "annlee/lee.png": png, "annlee/lee-2.png": png + "x", "annlee/lee.heic": "x"}),
		out, "--roster", table(t, "Student,Login\n\"Lee, Ann\",annlee\n"))
	p := startMarking(t, out)
	path := "/answers/" + p.entries("inverse")[0].Key
	kit.Contains(t, p.get("/questions")+p.get(path), "Lee, Ann", "I am Annie")
	p.address.RawQuery += "&hide=1"
	hidden := p.get("/questions") + p.get(path)
	lacks(t, hidden, "Ann", "Lee", "lee")
	kit.Contains(t, hidden, "are products", "max", "Kept", "show the names")
	kit.Small(t, "missing pictures", float64(strings.Count(hidden, "data:image/png")-2), 0)
}

func TestMacrosAndOutputsReachTheMarker(t *testing.T) {
	out := t.TempDir()
	grading(t, 0, folder(t, files{"s/week1.ipynb": strings.Replace(work(t, func(c []*notebook.Cell) []*notebook.Cell {
		plotted := &notebook.Cell{Type: notebook.Code, Source: "plot()", Outputs: []notebook.Object{
			{"output_type": "stream", "name": "stdout", "text": "it printed <this>"},
			{"output_type": "display_data", "data": notebook.Object{"image/png": "iVBORw0KGgo="}},
		}}
		return append(slices.Insert(c, 0, &notebook.Cell{Type: notebook.Markdown, Source: `$\newcommand{\Ritz}{\vartheta}$`}), plotted)
	}), "Both", `$\\Ritz$`, 1)}), out)
	kit.Must(t, enterMark(t, out, 0, 2, "1", "Compare Q*AQ and P*AP."))
	kit.Contains(t, result(t, out, "feedback/s.html"), "ϑ", "Q*AQ and P*AP", "it printed &lt;this&gt;", "base64,iVBORw0KGgo=")
}

func TestTheResultsFollowASpreadsheetWhileThePageIsOpen(t *testing.T) {
	out := t.TempDir()
	grading(t, 0, filepath.Join(course, "submissions"), out)
	p := startMarking(t, out)
	kit.Write(t, filepath.Join(out, "marks.csv"), strings.Replace(result(t, out, "marks.csv"), ",3,,,", ",3,2,,", 1))
	p.send(p.request("POST", "/changes", map[string]string{}), http.StatusOK)
	for deadline := time.Now().Add(time.Minute); scores(t, out) != "s1=7" && time.Now().Before(deadline); {
		time.Sleep(50 * time.Millisecond)
	}
	expectScores(t, out, "s1=7")
}

func TestTwoMarkersLoseNoEntry(t *testing.T) {
	class, out := files{}, t.TempDir()
	for i := range 8 {
		class[fmt.Sprintf("s%d/week1.ipynb", i)] = work(t, nil)
	}
	grading(t, 0, folder(t, class), out)
	pages := []markingPage{startMarking(t, out), startMarking(t, out)}
	entries, comment := pages[0].entries("inverse"), "=1, \"so\";\n-1 für $x$"
	var group sync.WaitGroup
	for i, e := range entries {
		group.Go(func() { pages[i%2].put(e, fmt.Sprint(i%4), comment, http.StatusOK) })
	}
	group.Wait()
	kit.Contains(t, pages[1].put(entries[2], "0", "", http.StatusConflict), `"points":"2"`)
	if got := pages[1].entries("inverse")[0].Comment; got != comment {
		t.Errorf("the comment came back as %q", got)
	}
	pages[0].stop()
	expectScores(t, out, "s0=5 s1=6 s2=7 s3=8 s4=5 s5=6 s6=7 s7=8")
}

func TestMarkingOpensFormat1(t *testing.T) {
	out := t.TempDir()
	kit.Contains(t, krylovExits(t, 2, "mark", filepath.Join(out, "none")), "nothing has been graded")
	kit.Must(t, os.CopyFS(out, os.DirFS(course+"_results")))
	kit.Contains(t, krylovExits(t, 2, "mark", out), "--solutions")
	p := startMarking(t, out)
	e := p.entries("inverse")[0]
	if e.Points != "2.5" || e.Changed {
		t.Errorf("the stored mark is %+v", e)
	}
	kit.Contains(t, p.get("/answers/"+e.Key), "Both", "The factors")
	p.put(e, "3", "", http.StatusOK)
	p.stop()
	kit.Contains(t, result(t, out, "roster.csv"), "s1,8\n", "s2,2\n")
	lacks(t, grading(t, 0, filepath.Join(course, "submissions"), out), "changed")
	expectScores(t, out, "s1=8 s2=2")
}

func TestThePageWaivesAPenalty(t *testing.T) {
	out := t.TempDir()
	grading(t, 0, zipped(t, files{"a_11_501_week1.ipynb": work(t, nil), "b_LATE_12_502_week1.ipynb": work(t, nil)}), out, "--late-penalty", "2")
	p := startMarking(t, out)
	p.put(p.entries("(late penalty)")[0], "0.5", "Agreed beforehand.", http.StatusOK)
	p.stop()
	expectScores(t, out, "a=5 b=4.5")
	kit.Contains(t, result(t, out, "feedback/b_12.html"), "Agreed beforehand.")
}

func TestPhotosBesideTheNotebook(t *testing.T) {
	const png, shown = "\x89PNG\r\n\x1a\n", `<img src="data:image/png;base64,`
	class, out := files{
		"ann.zip":         zipText(t, files{"exercises/week1.ipynb": earning(t, 5, "![](../img/a%201.png)"), "img/a 1.png": png, "docs/figure.png": png + "x"}),
		"bob/week1.ipynb": earning(t, 5, `<img width=9 src='b.png'>`), "bob/b.png": png,
		"cy_11_501_week1.ipynb": earning(t, 5, "![](photos/c.png)"), "cy_11_502_c.png": png,
		"dee/week1.ipynb": earning(t, 5, "![](data:image/png;base64,AAAA)"), "dee/proof.pdf": "%PDF",
	}, t.TempDir()
	kit.Contains(t, grading(t, 0, zipped(t, class), out), "docs/figure.png", "proof.pdf")
	for _, page := range []string{"ann", "bob", "cy_11", "dee"} {
		if text := result(t, out, "feedback/"+page+".html"); strings.Count(text, shown) != 1 || strings.Count(text, "<img") != 1 {
			t.Errorf("%s has not just the one picture:\n%s", page, text)
		}
	}
	kit.Contains(t, result(t, out, "proofs.html"), "a .pdf file came with the notebook")
	kit.Must(t, enterMark(t, out, 1, 2, "3", ""))
	lacks(t, grading(t, 0, zipped(t, class), out), "changed")
	class["bob/b.png"] += "another"
	kit.Contains(t, grading(t, 0, zipped(t, class), out), "answer changed since marking: bob")
}
