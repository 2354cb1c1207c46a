//go:build linux

package e2e

import (
	"bytes"
	"compress/gzip"
	"html"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
	kit "krylov/internal/test/testkit"
)

// siteTexts returns the content of a site's own files: the kernel unpacked, notebooks
// as their cells' text, and none of JupyterLite's bundles.
func siteTexts(t *testing.T, dir string) map[string]string {
	texts := map[string]string{}
	kit.Must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() || strings.HasPrefix(name, "run/build/") {
			return err
		}
		data := []byte(kit.Read(t, filepath.Join(dir, name)))
		if plain, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
			data, err = io.ReadAll(plain)
			kit.Must(t, err)
		}
		texts[name] = string(data)
		if nb, err := notebook.Parse(data); path.Ext(name) == ".ipynb" && err == nil {
			texts[name] = ""
			for _, c := range nb.Cells {
				texts[name] += c.Source + "\n"
			}
		}
		return nil
	}))
	return texts
}

var (
	tag    = regexp.MustCompile(`<[^<>]*>`)
	hidden = regexp.MustCompile(`(?s)BEGIN (?:SOLUTION|HIDDEN TESTS|MARK SCHEME)[^\n]*\n(.*?)[^\n]*END (?:SOLUTION|HIDDEN TESTS|MARK SCHEME)`)
)

func TestTheSiteHoldsNoSecrets(t *testing.T) {
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	texts := siteTexts(t, builtSite(t))
	kit.Contains(t, texts["run/extensions/krylov/kernel.bin"], "func (p *Arnoldi) Step()") // so source can be found in it
	for name, text := range texts {
		if path.Ext(name) == ".html" {
			text = html.UnescapeString(tag.ReplaceAllString(text, ""))
		}
		texts[name] = squeeze(text)
		// The kernel checks sheets, and so knows the markers. It is searched for the secrets like the rest.
		marked := path.Base(name) != "kernel.bin" && (strings.Contains(text, "BEGIN SOLUTION") || strings.Contains(text, "BEGIN HIDDEN"))
		if strings.Contains(name, "solutions") || marked {
			t.Errorf("%s is or holds a master", name)
		}
	}
	masters, err := sheet.Load(filepath.Join(kit.Root(t), "solutions"))
	kit.Must(t, err)
	secrets := 0
	for _, s := range masters {
		for _, c := range s.Master.Cells {
			parts := hidden.FindAllStringSubmatch(c.Source, -1)
			if parts == nil && sheet.IsAnswer(c) {
				parts = [][]string{{"", c.Source}}
			}
			for _, part := range parts {
				secret := squeeze(part[1])
				if len(secret) < 80 { // a lesson may well have the same line
					continue
				}
				secrets++
				for name, text := range texts {
					if strings.Contains(text, secret) {
						t.Errorf("%s has this from the master %s:\n%s", name, s.Name, part[1])
					}
				}
			}
		}
	}
	if secrets < 2*len(masters) {
		t.Errorf("only %d secrets were looked for", secrets)
	}
}

var (
	attribute    = regexp.MustCompile(`<(\w+)[^<>]*?\s(?:href|src)="([^"]*)"`)
	markdownLink = regexp.MustCompile(`(\])\(([^()\s]+\.(?:ipynb|md)(?:#[^()\s]*)?)\)`)
)

func TestNoLinkOfTheSiteIsDead(t *testing.T) {
	dir, links := builtSite(t), 0
	texts := siteTexts(t, dir)
	for name, text := range texts {
		pattern := map[string]*regexp.Regexp{".html": attribute, ".ipynb": markdownLink, ".md": markdownLink}[path.Ext(name)]
		if pattern == nil || strings.HasPrefix(name, "run/") && !strings.HasPrefix(name, "run/files/") {
			continue
		}
		for _, m := range pattern.FindAllStringSubmatch(text, -1) {
			link, err := url.Parse(html.UnescapeString(m[2]))
			if strings.HasPrefix(m[2], "data:") || err == nil && link.IsAbs() && (m[1] == "a" || m[1] == "]") {
				continue
			}
			kit.Must(t, err)
			links++
			target := name
			if link.Path != "" {
				target = path.Join(path.Dir(name), link.Path)
			}
			_, missing := os.Stat(filepath.Join(dir, target))
			opened := link.Query().Get("path")
			switch {
			case link.Host != "" || path.IsAbs(link.Path) || !filepath.IsLocal(target):
				t.Errorf("%s leaves the site for %s", name, m[2])
			case missing != nil, opened != "" && texts["run/files/"+opened] == "",
				link.Fragment != "" && path.Ext(target) == ".html" && !strings.Contains(texts[target], `id="`+html.EscapeString(link.Fragment)+`"`):
				t.Errorf("%s has the dead link %s", name, m[2])
			}
		}
	}
	if links < 50 {
		t.Errorf("only %d links were found", links)
	}
}

// The kernel is stored gzipped, so its size is what each student downloads from any host.
func TestTheKernelsDownloadIsSmall(t *testing.T) {
	const most = 8_500_000
	if size := len(kit.Read(t, filepath.Join(builtSite(t), "run/extensions/krylov/kernel.bin"))); size > most {
		t.Errorf("the kernel takes %d bytes, and may take %d: see internal/launch/site/trim.go", size, most)
	}
}

// The students' repository has no masters, and its pages are built as its workflow does it.
func TestSiteFromTheStudentsRepository(t *testing.T) {
	t.Parallel()
	builtSite(t) // which fills Go's cache
	u := newUser(t)
	u.run("", binary(t), "assign", "--out", "students", "--solutions", filepath.Join(kit.Root(t), "solutions"), "00")
	const command = `go run ./cmd/krylov site --out "$RUNNER_TEMP/site"`
	kit.Contains(t, kit.Read(t, filepath.Join(u.home, "students/.github/workflows/pages.yml")), command)
	u.env = append(u.env, "RUNNER_TEMP="+u.home)
	printed, _ := u.start(loopback, "students", "sh", "-c", command+" --serve")
	kit.Contains(t, printed, "Fetching JupyterLite", "Sheets in it: 1.")
	site := "http://" + loopback.FindString(printed) + "/"
	kit.Contains(t, get(t, site+"run/lab/index.html"), "jupyter-config-data")
	kit.Contains(t, get(t, site+"run/files/notebooks/02-lanczos.ipynb"), "(not assigned yet)")
	kit.Contains(t, get(t, site+"run/files/exercises/00-start-here.ipynb"), "not attempted")
	kit.Contains(t, get(t, site+"run/extensions/krylov/kernel.bin")[:2], "\x1f\x8b")
}
