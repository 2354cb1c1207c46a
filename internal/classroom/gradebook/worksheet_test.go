package gradebook

import (
	"testing"
	"time"

	"krylov/internal/classroom/submission"
)

func TestTimingInAFrenchWorksheet(t *testing.T) {
	const head = "Identifiant;Nom complet;Statut;Note;Note maximale;La note peut être modifiée;" +
		"Dernière modification (travail remis);Dernière modification (note)\n"
	montreal := time.FixedZone("EST", -5*3600)
	at := func(day, hour, minute int) time.Time { return time.Date(2026, 3, day, hour, minute, 0, 0, montreal) }
	for _, c := range []struct {
		status, when string
		want         Timing
	}{
		{"Remis pour évaluation", "lundi 2 mars 2026, 23 h 59", Timing{Time: at(2, 23, 59), Judged: true}},
		{"Remis pour évaluation\u00a0- En\u00a0retard de 1\u202fheure", "mardi 3 mars 2026, 1\u202fh",
			Timing{Time: at(3, 1, 0), Late: "En retard de 1 heure", Judged: true}},
		{"Remis pour évaluation", "03/02/2026 23:59", Timing{Judged: true, Unreadable: "03/02/2026 23:59"}},
		{"Pas de travail remis", "-", Timing{}},
	} {
		r := rosterFrom(t, head+"Participant1;Ann Lee;"+c.status+";;20,00;Oui;"+c.when+";-\n")
		if got := r.TimingIn(authorOn(submission.Moodle, "Ann Lee", "Participant 1"), nil, montreal); got != c.want {
			t.Errorf("%q, %q gives %+v, want %+v", c.status, c.when, got, c.want)
		}
	}
}
