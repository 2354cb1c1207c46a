package submission

// This file reads Blackboard's download, in which each attempt has a receipt beside its files.

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var (
	blackboardName = regexp.MustCompile(`^((.+_.+)_(\pL+)_(\d{4}(?:-\d\d){5}))(?:[_.]|$)`)

	receiptLogin   = regexp.MustCompile(`^[^\n]*\(([^()\n]+)\)\s*\n`)
	receiptDate    = regexp.MustCompile(`(?m)^Date Submitted: *(.+)`)
	receiptHeading = regexp.MustCompile(`(?m)^\S[^:\n]*:[ \t\r]*$`)
	receiptEntry   = regexp.MustCompile(`(?m)^([^:\n]+): *(.*\S)`)
	originalName   = regexp.MustCompile(`(?i)origin|ursprüng|oorspronk`)
)

// receipt is what the text file of an attempt says.
type receipt struct {
	login, date string
	// files holds the names that the attempt's files have in the download.
	files []string
}

// readReceipt returns nothing for a file that is missing or is no receipt.
func readReceipt(n *node) (r receipt) {
	if n == nil || n.isFolder() {
		return r
	}
	data, _ := readAtMost(n.files[0].open, 1<<20) // without it, the names must do
	content := norm.NFC.String(string(data))
	if m := receiptLogin.FindStringSubmatch(content); m != nil {
		r.login = m[1]
	}
	if m := receiptDate.FindStringSubmatch(content); m != nil {
		r.date = m[1]
	}
	// The files are under the last heading. Those before it have what the student typed.
	sections := receiptHeading.Split(content, -1)
	for _, m := range receiptEntry.FindAllStringSubmatch(sections[len(sections)-1], -1) {
		if !originalName.MatchString(m[1]) {
			r.files = append(r.files, m[2])
		}
	}
	return r
}

// blackboard knows a file by its name or, where that was mangled, by the receipt that lists it.
func (b *Batch) blackboard(n *node) (claim, bool) {
	c, named := b.attempt(n)
	if named && n.parent.byName[c.upload+".txt"] != nil {
		return c, true
	}
	if n.parent.receipted == nil {
		n.parent.receipted = b.readReceipts(n.parent)
	}
	claims := n.parent.receipted[n.name]
	if len(claims) == 0 {
		return c, named
	}
	c = claims[0]
	if i := slices.IndexFunc(claims, func(other claim) bool { return other.Student != c.Student }); i >= 0 {
		c.doubt = "the receipts of both " + c.Name + " and " + claims[i].Name + " list " + n.name
	}
	return c, true
}

// readReceipts returns, for each name in a folder, the attempts whose receipts list it.
func (b *Batch) readReceipts(folder *node) map[string][]claim {
	claims := map[string][]claim{}
	isNamed := func(n *node) bool { return blackboardName.MatchString(n.name) }
	isTop := folder.parent != nil && folder.path() == ""
	if !isTop && !slices.ContainsFunc(folder.children, isNamed) {
		return claims
	}
	for _, n := range folder.children {
		c, named := b.attempt(n)
		if !strings.HasSuffix(n.name, ".txt") || named && n.name != c.upload+".txt" {
			continue
		}
		r := readReceipt(n)
		if !named { // The receipt's own name may be mangled.
			if r.login == "" || r.date == "" {
				continue
			}
			c = claim{Student: Student{Name: r.login}, Origin: Origin{Platform: Blackboard}, upload: n.name}
			c.setTime(r.date, b.Zone)
		}
		for _, name := range append(r.files, n.name) {
			claims[name] = append(claims[name], c)
		}
	}
	return claims
}

// attempt reads TITLE_LOGIN_attempt_TIME_FILE, where the title and the login may
// both have underscores. The receipt beside the file settles where the login starts.
func (b *Batch) attempt(n *node) (claim, bool) {
	m := blackboardName.FindStringSubmatch(n.name)
	if m == nil {
		return claim{}, false
	}
	head, word, beside := m[2], m[3], n.parent.byName[m[1]+".txt"]
	if word != "attempt" && beside == nil { // The word follows the site's language.
		return claim{}, false
	}
	c := claim{Origin: Origin{Platform: Blackboard}, upload: m[1]}
	c.setTime(m[4], b.Zone)
	login := readReceipt(beside).login
	if login != "" && strings.HasSuffix(head, "_"+login) {
		c.Name = login
		return c, true
	}
	c.Name = b.loginIn(head, n.parent)
	if login != "" && b.Enrolled(login) && !b.Enrolled(c.Name) { // The login was mangled.
		c.Name = login
	}
	return c, true
}

// loginIn returns the end of head that is a login: the longest in the roster, or
// else all that follows the title which the files of the folder share.
func (b *Batch) loginIn(head string, folder *node) string {
	parts := strings.Split(head, "_")
	title := len(parts) - 1
	for _, other := range folder.children {
		if m := blackboardName.FindStringSubmatch(other.name); m != nil {
			for title > 1 && !strings.HasPrefix(m[2], strings.Join(parts[:title], "_")+"_") {
				title--
			}
		}
	}
	for i := 1; i < title; i++ {
		if login := strings.Join(parts[i:], "_"); b.Enrolled(login) {
			return login
		}
	}
	return strings.Join(parts[title:], "_")
}
