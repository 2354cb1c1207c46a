package judge

// This file tells a student's mathematics from their details, their remarks, and the text of an earlier sheet.

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
)

// labels are those of the details that students put on their work.
const labels = `(?:first|last|sur|user|vor|nach)?name[ns]?|students?|(?:net|u|s)?id|matri[ck]\pL*|matr|e-?mail|mail|login|` +
	`collaborat\pL*|worked with|partners?|group|team|authors?|submitted|date|course|section|tutor|instructor|signed|` +
	`datum|\pL*gruppe|naam|student\pL*nummer|nom|prénom|étudiante?|courriel|binôme|groupe|` +
	`nombre|apellidos?|matrícula|correo|fecha|grupo|nome|cognome|aluno|` +
	`имя|фамилия|фио|группа|дата|姓名|学号|學號|班级|日期|氏名|名前|学籍番号|이름|성명|학번`

var (
	// detail matches a line such as "**Student ID:** 123" or "| Name | Ann |", an address, or a table's rule.
	detail = regexp.MustCompile(`(?im)^[^\pL\n$]*(?:(?:\pL+[ /'’-]){0,2}(?:` + labels + `)(?:[^\pL\n:：|$][^\n:：|$]{0,20})?` +
		`(?:[:：|]| [-–—=] )[^\n$\\=]{0,100}|[\w.+-]+@[\w.-]+[^\pL\n]*|my name is [^\n$.]{0,40}\.?|[-|: ]{3,})$`)
	markup      = regexp.MustCompile(`</?(?:b|i|u|p|br|div|span|font|center|strong|em|h\d)\b[^<>]*>`)
	mathematics = regexp.MustCompile(`[$\\^=<>+²³‖λθ\x{2190}-\x{22ff}]`)
	word        = regexp.MustCompile(`[\pL\pN]+`)
)

var (
	// argument matches what reads as a sentence, though it has a label: "Of course: …", or three small words after the colon.
	argument  = regexp.MustCompile(`^\PL*(?i:of|by|in|see|from)\s|[:：|–—=-](?:.*?\s\p{Ll}+\b){3}`)
	helpers   = regexp.MustCompile(`(?i)^\PL*(?:collaborat|worked with|partner)`)
	macroLine = regexp.MustCompile(`(?m)^[$ ]*(?:\\(?:\w*command|def|Declare\w+)\b[^$\n]*\}[$ ]*)?$`)
)

// IsDetail reports whether a line gives a name, a date or the like, and nothing else.
func IsDetail(line string) bool {
	line = markup.ReplaceAllString(line, "")
	return detail.MatchString(line) && (helpers.MatchString(line) || !argument.MatchString(line))
}

// withoutDetails returns a text without such lines, and without those that only define a macro. It is empty if they are all.
func withoutDetails(text string) string {
	plain := markup.ReplaceAllString(strings.ReplaceAll(text, "<br>", "\n"), "")
	rest := strings.Join(slices.DeleteFunc(strings.Split(macroLine.ReplaceAllString(plain, ""), "\n"), IsDetail), "\n")
	if rest == plain {
		return text
	}
	return strings.TrimSpace(strings.ReplaceAll(rest, sheet.TextStub, ""))
}

// isMinor reports whether a text is too slight to be a proof.
func isMinor(text string) bool {
	text = markup.ReplaceAllString(text, "")
	return !mathematics.MatchString(text) && len(strings.Fields(text)) <= 12 && utf8.RuneCountInString(text) <= 100
}

// age is what a cell is likely to be in a copy that has no seal to tell.
type age int

const (
	current  age = iota // the student's work
	old                 // an earlier master's, with nothing that the student could have typed
	reworded            // an earlier master's, with a few other words
	replaced            // locked, and all new: by the hand of the student or the instructor
)

// age judges the cell of that index, whose text is not the master's, by its lock and its likeness to the master's.
func (m *master) age(w *work, i int) age {
	c := w.Cells[i]
	if sheet.Seal(w.Notebook) != "" || sheet.IsAnswer(c) || m.isExtendedBy(c) {
		return current
	}
	isLocked := sheet.IsLocked(c) && w.ids[sheet.GradeID(c)][0] == i
	switch likeness := m.likeness(c); {
	case isLocked && (c.Type == notebook.Code || likeness == 1):
		return old
	case likeness >= 0.75:
		return reworded
	case isLocked:
		return replaced
	}
	return current
}

// isExtendedBy reports whether a cell holds all the text of the master's cell of its id.
func (m *master) isExtendedBy(c *notebook.Cell) bool {
	return slices.ContainsFunc(m.Master.Cells, func(own *notebook.Cell) bool {
		return sheet.GradeID(own) == sheet.GradeID(c) && sheet.GradeID(c) != "" &&
			strings.Contains(sheet.Wording(c.Source), sheet.Wording(sheet.Released(own)))
	})
}

// likeness returns the largest share of a cell's words that a given text of the master has,
// among the texts of which it has half the words and is no extension.
func (m *master) likeness(c *notebook.Cell) (share float64) {
	words := func(text string) []string {
		return slices.Compact(slices.Sorted(slices.Values(word.FindAllString(text, -1))))
	}
	theirs := words(c.Source)
	for _, given := range m.Master.Cells {
		if given.Type != c.Type || sheet.IsAnswer(given) || strings.Contains(c.Source, given.Source) {
			continue
		}
		own, common := words(sheet.Released(given)), 0
		for _, w := range own {
			if _, found := slices.BinarySearch(theirs, w); found {
				common++
			}
		}
		if common > 0 && 2*common >= len(own) {
			share = max(share, float64(common)/float64(len(theirs)))
		}
	}
	return share
}
