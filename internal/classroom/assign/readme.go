package assign

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"net/url"
	"regexp"
	"strings"
)

var (
	ssh       = regexp.MustCompile(`^(?:ssh://)?git@([\w.-]+)[:/]`)
	repoPath  = regexp.MustCompile(`^/([\w.~-]+(?:/[\w.~-]+)*?)(?:\.git)?(?:(?:/-)?/tree/([\w./-]+?))?/?$`)
	shorthand = regexp.MustCompile(`^[\w-]+/[\w.-]+$`)
	markup    = regexp.MustCompile("[][\\\\`*_<>|&$]")
)

// binderLink returns the address at which mybinder.org launches a repository.
func binderLink(repo string) (string, error) {
	address := ssh.ReplaceAllString(repo, "https://$1/")
	if shorthand.MatchString(repo) {
		address = "https://github.com/" + repo
	}
	u, err := url.Parse(address)
	if err == nil && u.User != nil {
		return "", fmt.Errorf("--repo holds a user name or password, which the README would publish: leave it out")
	}
	if err != nil || u.Scheme != "https" && u.Scheme != "http" || u.Host == "" || !repoPath.MatchString(u.Path) {
		return "", fmt.Errorf("--repo %q is not the address of a repository, such as https://github.com/OWNER/REPO", repo)
	}
	m := repoPath.FindStringSubmatch(u.Path)
	name, ref := m[1], "HEAD"
	if m[2] != "" {
		ref = url.PathEscape(m[2])
	}
	switch host := strings.TrimPrefix(u.Host, "www."); {
	case host == "github.com" && strings.Count(name, "/") != 1:
		return "", fmt.Errorf("--repo %q should have the form https://github.com/OWNER/REPO", repo)
	case host == "github.com":
		return "https://mybinder.org/v2/gh/" + name + "/" + ref, nil
	case host == "gitlab.com":
		return "https://mybinder.org/v2/gl/" + url.QueryEscape(name) + "/" + ref, nil
	}
	return "https://mybinder.org/v2/git/" + url.QueryEscape(u.Scheme+"://"+u.Host+"/"+name) + "/" + ref, nil
}

// pagesLink returns where GitHub Pages serves the repository that Binder launches, if it is on GitHub.
func pagesLink(launch string) string {
	name, onGitHub := strings.CutPrefix(cmp.Or(launch, "https://mybinder.org/v2/gh/OWNER/REPO/HEAD"), "https://mybinder.org/v2/gh/")
	if !onGitHub {
		return ""
	}
	parts := strings.Split(name, "/")
	site := "https://" + parts[0] + ".github.io/"
	if !strings.EqualFold(parts[1], parts[0]+".github.io") {
		site += parts[1] + "/"
	}
	return "\n\nIn a browser, with nothing to install, once the repository's *Settings ▸ Pages ▸ Source* is GitHub Actions:\n" +
		site + ". There, *Download my work* gives the zip to hand in."
}

func escape(file string) string {
	return strings.NewReplacer("+", "%20", "%2F", "/").Replace(url.QueryEscape(file))
}

func readme(repo, lesson string, sheets []string) ([]byte, error) {
	first := "?urlpath=lab/tree/" + escape(lesson)
	launch, opening := "", "On Binder, once this repository is on GitHub:\n\n    https://mybinder.org/v2/gh/OWNER/REPO/HEAD"+first
	if repo != "" {
		var err error
		if launch, err = binderLink(repo); err != nil {
			return nil, err
		}
		opening = "[![Launch on Binder](https://mybinder.org/badge_logo.svg)](" + launch + first + ")"
	}
	text := []byte("# Krylov subspace methods for eigenvalue problems\n\n" + opening + pagesLink(launch) + `

Binder keeps no files: download your notebook (*File ▸ Download*) before you leave. To work on your own machine, with
Go 1.26 and Python 3.10 or later, run this in a clone:

    go run ./cmd/krylov lab

The lessons [start here](` + escape(lesson) + `).

## Exercises

Hand in each sheet as its .ipynb file. Grading runs the checks that you see and some further ones, without access to
files, so answers cannot use packages such as os, or a package of your own. To see what the grader will see, save the
sheet and run this in a terminal. On Binder, open one with *File ▸ New ▸ Terminal*, and write ` + "`krylov`" + ` for ` + "`go run ./cmd/krylov`" + `.

    go run ./cmd/krylov check exercises/SHEET.ipynb

To get new and corrected sheets with your answers kept in them, run this in place of ` + "`git pull`" + `. On Binder, upload
your own copy over the sheet first.

    go run ./cmd/krylov update

`)
	for _, file := range sheets {
		escaped := escape(file)
		text = fmt.Appendf(text, "- [%s](exercises/%s)", markup.ReplaceAllString(strings.TrimSuffix(file, ".ipynb"), `\$0`), escaped)
		if launch != "" {
			text = fmt.Appendf(text, " · [open on Binder](%s?urlpath=lab/tree/exercises/%s)", launch, escaped)
		}
		text = append(text, '\n')
	}
	return append(text, seal(text)...), nil
}

const sealStart = "\n<!-- krylov assign renews this file until someone edits it: "

func seal(text []byte) []byte {
	return fmt.Appendf(nil, "%s%.8x -->\n", sealStart, sha256.Sum256(text))
}

func unedited(readme []byte) bool {
	i := bytes.LastIndex(readme, []byte(sealStart))
	return i >= 0 && bytes.Equal(readme[i:], seal(readme[:i]))
}
