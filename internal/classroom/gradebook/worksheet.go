package gradebook

// This file reads Moodle's grading worksheet, whose headings follow the site's
// language. Its columns come in a fixed order: the participant; unless marking is
// blind, the name and address; the status; for group work, the group; the grade;
// its maximum; whether it can be changed; and when the work was last changed.

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"krylov/internal/classroom/submission"
)

// worksheet holds the numbers of the columns, or -1.
type worksheet struct{ id, name, grade, most int }

var (
	idColumns    = []string{"Identifier", "ID", "Kennung", "Identifiant", "Identificador", "Identificativo"}
	gradeColumns = []string{"Grade", "Bewertung", "Note", "Calificación", "Valutazione", "Nota", "Cijfer"}
	mostColumns  = []string{"Maximum grade", "Bestwertung", "Note maximale", "Calificación máxima", "Voto massimo", "Nota máxima", "Maximum cijfer"}

	participantCell = regexp.MustCompile(`^(\D*\pL\D*)(\d+)$`)
	twoDecimals     = regexp.MustCompile(`^\d+[.,]\d\d+$`)
)

// participant splits "Participant 7", in any language.
func participant(cell string) (word, number string) {
	if m := participantCell.FindStringSubmatch(cell); m != nil {
		return fold(m[1]), m[2]
	}
	return "", ""
}

func (t *Table) all(column int, ok func(cell string) bool) bool {
	for row := range t.Rows {
		if !ok(t.at(row, column)) {
			return false
		}
	}
	return len(t.Rows) > 0 && column >= 0
}

func findWorksheet(t *Table) *worksheet {
	if len(t.Rows) == 0 {
		return nil
	}
	w := &worksheet{id: max(0, t.column(idColumns...)), name: -1, grade: t.column(gradeColumns...), most: t.column(mostColumns...)}
	word, _ := participant(t.at(0, w.id))
	if word == "" {
		return nil
	}
	if w.grade < 0 || w.most < 0 {
		w.byShape(t, word)
	}
	// A list of logins such as s1, s2 is none.
	if !isBlind(word) && (w.grade < 0 || w.most < 0) {
		return nil
	}
	return w
}

// byShape finds the maximum as the column that has one number throughout, and words after it.
func (w *worksheet) byShape(t *Table, word string) {
	if !t.all(w.id, func(cell string) bool { same, _ := participant(cell); return same == word }) {
		return
	}
	for column := w.id + 3; column < len(t.Head)-1; column++ {
		constant := t.all(column, func(cell string) bool { return cell == t.at(0, column) && twoDecimals.MatchString(cell) })
		words := t.all(column+1, func(cell string) bool { return !strings.ContainsAny(cell, "0123456789") })
		if constant && words && (w.grade < 0 || w.grade == column-1) {
			w.grade, w.most = column-1, column
			if t.column(nameColumns...) < 0 && w.grade > w.id+2 {
				w.name = w.id + 1
			}
			return
		}
	}
}

// isBlind reports whether a folded name is what Moodle calls a student who is hidden.
func isBlind(name string) bool {
	return slices.Contains([]string{"participant", "participante", "teilnehmerin", "teilnehmer", "partecipante", "deelnemer"}, strings.TrimRight(name, "0123456789"))
}

// Timing is what a roster says of when work was handed in.
type Timing struct {
	Time time.Time
	// Late is Moodle's own words, such as "2 days 3 hours late". Judged is whether
	// the status was in a language in which they would have been noticed.
	Late             string
	Judged, Extended bool
	// Unreadable is the roster's text for the time, if it has one that cannot be read or has two meanings.
	Unreadable string `json:",omitzero"`
}

func (t *Timing) setTime(cell string, zone *time.Location) {
	if when, ok := submission.ParseTimeIn(cell, zone); ok {
		t.Time = when
	} else if strings.Trim(cell, " -") != "" {
		t.Unreadable = cell
	}
}

var (
	submittedStatus = regexp.MustCompile(`(?i)^(submitted|zur bewertung abgegeben|remis|enviado para|consegnato|ingestuurd)`)
	lateStatus      = regexp.MustCompile(`(?i)\d.*(late|später|spät|verspätet|retard|tarde|después|retraso|ritardo|atrasad[oa]|laat)$|(?i)^(en retard|in ritardo)|^late$`)
	extendedStatus  = regexp.MustCompile(`(?i)extension|verlänger|prolong|prórroga|proroga|extensão|uitstel|extra tijd`)
)

func (r *Roster) timing(row int, zone *time.Location) (t Timing) {
	if r.worksheet == nil {
		t.setTime(r.cell(row, "submission_timestamp"), zone)
		return t
	}
	for column := range max(r.worksheet.grade, r.column("Status")+1) {
		status := strings.Join(strings.Fields(r.at(row, column)), " ") // French has no-break spaces
		if !submittedStatus.MatchString(status) || column == r.column(nameColumns...) || email.MatchString(status) {
			continue
		}
		t.Judged, t.Extended = true, extendedStatus.MatchString(status)
		for part := range strings.SplitSeq(status, " - ") {
			if part = strings.Trim(part, " -"); lateStatus.MatchString(part) {
				t.Late = part
			}
		}
	}
	t.setTime(r.at(row, r.submittedColumn()), zone)
	return t
}

// submittedColumn is the first of the two columns of times, which have the same words before a bracket.
func (r *Roster) submittedColumn() int {
	if column := r.column("Last modified (submission)", "Zuletzt geändert (Abgabe)"); column >= 0 || r.worksheet.most < 0 {
		return column
	}
	for column := r.worksheet.most + 1; column < len(r.Head); column++ {
		words, _, bracket := strings.Cut(r.Head[column], "(")
		if bracket && slices.ContainsFunc(r.Head[column+1:], func(h string) bool { return strings.HasPrefix(h, words+"(") }) {
			return column
		}
	}
	return -1
}
