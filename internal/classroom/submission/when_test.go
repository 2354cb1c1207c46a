package submission

import (
	"testing"
	"time"
	_ "time/tzdata"

	kit "krylov/internal/test/testkit"
)

func zone(t *testing.T, name string) *time.Location {
	t.Helper()
	z, err := time.LoadLocation(name)
	kit.Must(t, err)
	return z
}

func inUTC(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.UTC().Format(time.DateTime)
}

func TestTimesInSeveralLanguages(t *testing.T) {
	paris := zone(t, "Europe/Paris")
	for want, texts := range map[string][]string{
		"2026-03-02 22:59:00": {
			"2026-03-02 23:59", "2026-03-02T23:59", "2026/03/02 23:59", "2026-03-02-23-59-00", "2026-03-02 23 h 59",
			"Monday, 2 March 2026, 11:59 PM", "Mar 2, 2026 1159 PM", "March 2nd, 2026 at 11:59\u202fp.m.", "2 Mar 2026 11_59 PM",
			"lundi 2 mars 2026, 23:59", "lundi 2 mars 2026, 23 h 59", "2 mars 2026 à 23h59", "le 2 mars 2026, 23\u202fh\u202f59",
			"2\u00a0mars\u00a02026 23\u00a0h\u00a059", "mars 2, 2026 23 h 59", "lun. 2 mars 2026, 23 h 59 min", "2 mars 2026 2359",
			"Montag, 2. März 2026, 23:59", "2. Ma\u0308rz 2026 um 23.59 Uhr", "02.03.2026 23:59",
			"lunes, 2 de marzo de 2026, 23:59", "2 de marzo del 2026 a las 11:59 p.\u00a0m.", "2 mar 2026, 23:59 h",
			"lunedì, 2 marzo 2026, 23:59", "2 marzo 2026 alle ore 23.59", "segunda-feira, 2 de março de 2026 às 23h59min",
			"maandag, 2 maart 2026, 23:59", "2 mrt. 2026 om 23.59 uur", "2 maart 2026 23u59",
		},
		"2026-03-02 22:00:00": {"2 mars 2026 23 h", "2 mars 2026, 23h", "2. März 2026, 23 Uhr", "Mar 2, 2026 11 PM"},
		"2026-03-01 23:05:00": {"Mar 2, 2026 1205 AM", "2 mars 2026 0 h 05", "2 mars 2026 005"},
		"2026-03-02 11:05:00": {"Mar 2, 2026 1205 PM"},
		"2026-03-02 08:05:00": {"Mar 2, 2026 905 AM", "2 mars 2026 9 h 05"},
		"2026-08-01 08:00:00": {"1er août 2026 10 h 00", "1 aout 2026 10h", "1º de agosto de 2026, 10:00"},
		"2026-07-13 08:00:00": {"13 juil. 2026 10 h", "13/07/2026 10:00", "7/13/2026 10:00 AM"},
		"2026-03-02 22:59:07": {"2 mars 2026 23 h 59 min 07 s", "Monday, March 2, 2026 11:59:07 o'clock PM CET"},
		"": {
			"", "-", "2026-03-02", "2 mars 2026", "2 mars 2026 23", "02/03/2026 23:59", "3/2/26 23:59", "30 février 2026 10 h",
			"2 mars 2026 24 h 30", "2 mars 2026 23 h 60", "Mar 2, 2026 13:00 AM", "2 jui 2026 10:00", "2026-13-02 10:00",
			"2. marraskuuta 2026, 10:00", "2 Mar 2026 下午 11:59", "2026-03-29 02:30",
		},
	} {
		for _, text := range texts {
			if got, ok := ParseTimeIn(text, paris); inUTC(got) != want || ok != (want != "") {
				t.Errorf("%q is read as %q (%t), want %q", text, inUTC(got), ok, want)
			}
		}
	}
}

func TestTimesThatNameAZone(t *testing.T) {
	for _, c := range []struct{ text, course, want string }{
		{"2026-03-02 23:59:30.123456 UTC\n", "Europe/Paris", "2026-03-02 23:59:30"},
		{"2026-03-02T23:59:30Z", "Europe/Paris", "2026-03-02 23:59:30"},
		{"2026-03-02 23:59:30.123456 CET", "UTC", "2026-03-02 22:59:30"},
		{"2026-03-02 23:59:30.123456 EST", "Europe/Paris", "2026-03-03 04:59:30"},
		{"2026-03-02 23:59:30.123456 -03", "UTC", "2026-03-03 02:59:30"},
		{"2026-03-02 23:59:30.123456 +0545", "UTC", "2026-03-02 18:14:30"},
		{"2026-03-02 23:59:30-03:30", "UTC", "2026-03-03 03:29:30"},
		{"2026-03-02 23:59-05", "UTC", "2026-03-03 04:59:00"},
		{"2026-03-02 23:59 GMT+1", "UTC", "2026-03-02 22:59:00"},
		{"2026-03-02 23:59:30.1 CST", "America/Chicago", "2026-03-03 05:59:30"},
		{"2026-03-02 23:59:30.1 CST", "Asia/Shanghai", "2026-03-02 15:59:30"},
		{"2026-03-02 23:59:30.1 IST", "Asia/Kolkata", "2026-03-02 18:29:30"},
		{"2026-11-01 01:30:00.1 CDT", "America/Chicago", "2026-11-01 06:30:00"},
		{"2026-11-01 01:30:00.1 CST", "America/Chicago", "2026-11-01 07:30:00"},
		{"2026-11-01 01:30", "America/Chicago", "2026-11-01 06:30:00"},
		{"2026-10-25 02:30", "Europe/Paris", "2026-10-25 00:30:00"},
		{"2026-03-02 23:59:30.1 CST", "UTC", ""},
		{"2026-03-02 23:59:30.1 XYZ", "UTC", ""},
		{"2026-03-02 23:59:30.1 +2500", "UTC", ""},
	} {
		if got, _ := ParseTimeIn(c.text, zone(t, c.course)); inUTC(got) != c.want {
			t.Errorf("%q in %s is read as %q, want %q", c.text, c.course, inUTC(got), c.want)
		}
	}
}

func TestAbbreviationsAgreeWithTheZoneDatabase(t *testing.T) {
	for _, name := range []string{
		"Europe/Lisbon", "Europe/London", "Europe/Berlin", "Europe/Athens", "Europe/Moscow", "Africa/Lagos", "Africa/Maputo",
		"Africa/Johannesburg", "Africa/Nairobi", "Asia/Karachi", "Asia/Jakarta", "Asia/Makassar", "Asia/Jayapura", "Asia/Hong_Kong",
		"Asia/Tokyo", "Asia/Seoul", "Asia/Dubai", "Australia/Perth", "Australia/Adelaide", "Australia/Sydney", "Pacific/Guam",
		"Pacific/Auckland", "America/St_Johns", "America/Halifax", "America/New_York", "America/Denver", "America/Anchorage",
		"America/Adak", "America/Sao_Paulo", "Pacific/Pago_Pago",
	} {
		for _, month := range []time.Month{time.January, time.July} {
			want := time.Date(2026, month, 15, 23, 59, 30, 0, zone(t, name))
			text := want.Format("2006-01-02 15:04:05.000000 MST")
			if got, _ := ParseTimeIn(text, time.UTC); !got.Equal(want) {
				t.Errorf("%q, from %s, is read as %v", text, name, got)
			}
		}
	}
}
