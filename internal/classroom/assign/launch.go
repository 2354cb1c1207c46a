package assign

// This file makes the addresses at which students open the repository.

import (
	"cmp"
	"fmt"
	"net/url"
	"regexp"
	"strings"
)

var (
	ssh       = regexp.MustCompile(`^(?:ssh://)?git@([\w.-]+)[:/]`)
	repoPath  = regexp.MustCompile(`^/([\w.~-]+(?:/[\w.~-]+)*?)(?:\.git)?(?:(?:/-)?/tree/([\w./-]+?))?/?$`)
	shorthand = regexp.MustCompile(`^[\w-]+/[\w.-]+$`)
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
	return "In a browser, with nothing to install, once the repository's *Settings ▸ Pages ▸ Source* is GitHub Actions:\n" +
		site + ". There, *Download my work* gives the zip to hand in."
}

func escape(file string) string {
	return strings.NewReplacer("+", "%20", "%2F", "/").Replace(url.QueryEscape(file))
}
