package sheet

// This file finds the links in a text, which a students' copy may have lost.

import (
	"net/url"
	"path"
	"regexp"
	"strings"
)

// verbatim matches code or a formula, which hold no links.
const verbatim = "(?s:```.*?```|\\$\\$.*?\\$\\$)|`[^`\n]*`|\\$[^$\n]*\\$"

// link matches a Markdown link with its text and target, or else what is verbatim.
var link = regexp.MustCompile(verbatim +
	`|\[((?:[^\[\]]|\[[^\[\]]*\])*)\]\((?:<([^>\n]*)>|([^()\s]*))(?:\s+"[^"\n]*")?\)`)

// Relink passes each link to a file to change, with the file's relative path. The
// link becomes the text that change returns, unless that is empty.
func Relink(markdown string, change func(text, target string) string) string {
	if !strings.Contains(markdown, "](") {
		return markdown
	}
	return link.ReplaceAllStringFunc(markdown, func(whole string) string {
		m := link.FindStringSubmatch(whole)
		if u, err := url.Parse(m[2] + m[3]); err == nil && isRelative(u) {
			if plain := change(m[1], u.Path); plain != "" {
				return plain
			}
		}
		return whole
	})
}

// address matches the target of a link, of its definition or of an HTML attribute, with what comes before it.
var address = regexp.MustCompile(verbatim +
	`|(\]\(<|\]\(|(?m:^ *\[[^\]^\n]+\]: *<?)|\b(?:src|href)=["'])([^()<>"'\s]+)`)

// Readdress passes the relative address of each link or picture to change, and puts the result in its place.
func Readdress(markdown string, change func(address string) string) string {
	return address.ReplaceAllStringFunc(markdown, func(whole string) string {
		m := address.FindStringSubmatch(whole)
		if u, err := url.Parse(m[2]); err == nil && isRelative(u) {
			return m[1] + change(m[2])
		}
		return whole
	})
}

func isRelative(u *url.URL) bool {
	return u.Scheme == "" && u.Host == "" && u.Path != "" && !path.IsAbs(u.Path)
}

// Wording returns a text without its links to notebooks and the space around it.
// That is the same in a master and in every copy that was handed out.
func Wording(text string) string {
	if strings.Contains(text, ".ipynb") {
		text = Relink(text, func(label, target string) string {
			if path.Ext(target) == ".ipynb" {
				return label
			}
			return ""
		})
	}
	return strings.TrimSpace(text)
}
