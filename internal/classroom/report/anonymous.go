package report

// This file takes out of an answer what tells a marker whose it is.

import (
	"fmt"
	"html/template"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/ledger"
)

var (
	nameLine = regexp.MustCompile(`(?im)^([^\pL\pN\n$\\]*(?:(?:full |student |my )?names?|authors?|` +
		`student(?: id| number| no\.?)?|e-?mail|login|` +
		`collaborators?|partners?|nom|nombre|nome|naam|matrikelnummer)[*_ ]*:[*_ ]*).*`)
	fileName   = regexp.MustCompile(`(?i)[^\s"'()<>\[\]{}$` + "`" + `]+\.(?:ipynb|pdf|docx?|png|jpe?g|hei[cf]|zip)\b`)
	shownImage = regexp.MustCompile(`!\[[^\]\n]*\]\(<?([^<>()"\n]*)>?(?: *"[^"\n]*")?\)`)
)

// Anonymous returns a text without the names of files, lines such as "Name: …", and the names by which the author is known.
func (p *Paper) Anonymous(text string) string {
	text = fileName.ReplaceAllString(nameLine.ReplaceAllString(text, "${1}…"), "…")
	names := []string{p.Student.Name}
	for _, person := range p.People {
		last, first, _ := strings.Cut(person.Name, ",")
		names = append(names, person.Name, strings.TrimSpace(first+" "+last), person.Key)
	}
	for _, name := range distinct(names) {
		if utf8.RuneCountInString(name) > 3 { // A shorter one may be mathematics.
			literal := regexp.QuoteMeta(strings.ToValidUTF8(name, ""))
			whole := regexp.MustCompile(`(?i)(^|[^\pL\pN\\])` + literal + `($|[^\pL\pN])`)
			text = whole.ReplaceAllString(text, "${1}…${2}")
		}
	}
	return text
}

// AnonymousHTML is HTML without names, and without the notebook's other text. It also returns how many cells of that there are.
func (a *Answer) AnonymousHTML() (answer template.HTML, leftOut int) {
	all := a.parts()
	cells := matching(all, a.includes)
	for i, c := range cells {
		cells[i] = a.Paper.anonymousCell(c)
	}
	shown, anonymous := *a, *a.Answer
	shown.Answer, anonymous.Text = &anonymous, ""
	for _, c := range cells {
		anonymous.Text += c.Source
	}
	return shown.html(cells), len(all) - len(cells)
}

// anonymousCell numbers the pictures.
func (p *Paper) anonymousCell(c judge.Cell) judge.Cell {
	names, pictures := slices.Sorted(maps.Keys(c.Pictures)), c.Pictures
	numbered := func(name string) string { return fmt.Sprint("picture-", slices.Index(names, name)+1) }
	c.Pictures = maps.Clone(pictures)
	clear(c.Pictures)
	for _, name := range names {
		c.Pictures[numbered(name)] = pictures[name]
	}
	c.Source = shownImage.ReplaceAllStringFunc(imageTag.ReplaceAllString(c.Source, "![](<$1>)"), func(image string) string {
		address := strings.TrimSpace(shownImage.FindStringSubmatch(image)[1])
		if !dataURI.MatchString(address) {
			address = numbered(ledger.PictureName(address))
		}
		return "![](" + address + ")"
	})
	c.Source, c.Output = p.Anonymous(c.Source), p.Anonymous(c.Output)
	return c
}
