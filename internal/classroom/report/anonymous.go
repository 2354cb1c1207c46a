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
	// signature matches a label and the capitalised words or numbers after it, also within a line or on the next.
	signature = regexp.MustCompile(`(?i:(?:\b(?:sur)?name(?:s|\(s\))?|submitted by|authors?|student id)(?:</\w+>|[*_ ])*[:–-](?:</\w+>|[*_\s])*)` +
		`((?:[\p{Lu}\pN][\pL\pN'’-]+,? ?){1,4})`)
	address    = regexp.MustCompile(`[\w.+-]+@[\w.-]+`)
	fileName   = regexp.MustCompile(`(?i)(?:[^\s"'()<>\[\]{}$]| ?\(\d+\))+\.(?:ipynb|pdf|docx?|tex|png|jpe?g|gif|webp|hei[cf]|zip)\b`)
	shownImage = regexp.MustCompile(`!\[[^\]\n]*\]\(<?((?:[^<>()"\n]|\([^()\n]*\))*)>?(?: *"[^"\n]*")?\)`)
	letters    = regexp.MustCompile(`\pL+`)
)

const blanked = "…"

// Anonymous returns a text without the names of files, the student's details, and the names by which they are known.
func (p *Paper) Anonymous(text string) string {
	text = signature.ReplaceAllStringFunc(text, func(found string) string {
		return strings.TrimSuffix(found, signature.FindStringSubmatch(found)[1]) + blanked
	})
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if judge.IsDetail(line) && letters.MatchString(line) && !strings.HasPrefix(line, "|") {
			lines[i] = blanked
		}
	}
	text = address.ReplaceAllString(fileName.ReplaceAllString(strings.Join(lines, "\n"), blanked), blanked)
	names := []string{p.Student.Name, p.Student.ID}
	for _, person := range p.People {
		last, first, _ := strings.Cut(person.Name, ",")
		names = append(names, person.Name, strings.TrimSpace(first+" "+last), person.Key)
		names = append(names, letters.FindAllString(person.Name, -1)...)
	}
	for _, name := range distinct(names) {
		if utf8.RuneCountInString(name) > 3 { // A shorter one may be mathematics.
			literal := regexp.QuoteMeta(strings.ToValidUTF8(name, ""))
			whole := regexp.MustCompile(`(?i)(^|[^\pL\pN\\])` + literal + `($|[^\pL\pN])`)
			text = whole.ReplaceAllString(text, "${1}"+blanked+"${2}")
		}
	}
	return text
}

// AnonymousHTML is HTML without names, and without the notebook's other text. It reports whether that is less.
func (a *Answer) AnonymousHTML() (answer template.HTML, isLess bool) {
	all := a.parts()
	cells, shown, anonymous := matching(all, a.includes), *a, *a.Answer
	shown.Answer, anonymous.Text, isLess = &anonymous, "", len(cells) < len(all)
	for i, c := range cells {
		cells[i] = a.Paper.anonymousCell(c)
		anonymous.Text += cells[i].Source
		isLess = isLess || strings.Count(cells[i].Source, blanked) > strings.Count(c.Source, blanked)
	}
	return shown.html(cells), isLess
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
		target := strings.TrimSpace(shownImage.FindStringSubmatch(image)[1])
		if !dataURI.MatchString(target) {
			target = numbered(ledger.PictureName(target))
		}
		return "![](" + target + ")"
	})
	c.Source, c.Output = p.Anonymous(c.Source), p.Anonymous(c.Output)
	return c
}
