package submission

// This file reads dates and times, as the platforms write them in several languages.

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"
)

// months holds how each month begins in English, German, French, Spanish,
// Italian, Portuguese and Dutch.
var months = [12][]string{
	{"jan", "jän", "ene", "gen"}, {"feb", "fév", "fev"}, {"mar", "mär", "mrz", "maa", "mrt"}, {"apr", "avr", "abr"},
	{"may", "mai", "mag", "mei"}, {"jun", "juin", "giu"}, {"jul", "juil", "lug"}, {"aug", "aoû", "aou", "ago"},
	{"sep", "set"}, {"oct", "okt", "ott", "out"}, {"nov"}, {"dec", "dez", "déc", "dic"},
}

const (
	weekday = `^(?:[\pL-]+\.?,? )?(?:(?:le|den|der|el|il) )?`
	ordinal = `(?:\.|er|st|nd|rd|th|\.?o|°)?`
	// at is what stands between a date and its clock, such as "à" or "a las".
	at = `(?:,? (?:(?:at|à|às?|as?|las?|alle|ore|um|om|kl\.?|-) ){0,2}|[t_])`
	// clock is 14:14, 14:14:05.3, 2:14 PM, 214 PM, 2_14 p. m., 2 PM, 14 h 14, 14h or 14.14 Uhr.
	clock = `(?P<hour>\d\d?)(?:(?:[:_.-]| ?[hu] ?)?(?P<minute>\d\d)(?:(?:[:.]| min )(?P<second>\d\d)(?:[.,]\d+)?)?)?` +
		`(?P<unit> ?(?:h|hrs?|hs|horas|heures?|uhr|uur|u|min|s|o'clock)\.?)?(?: ?(?P<half>[ap])\.? ?m\.?)?`
	zoneName = `(?: ?(?P<zone>z|(?:utc|gmt)? ?[+-]\d\d?(?::?\d\d)?)| (?P<abbreviation>[a-z]{3,5}))??$`
)

var timeForms = []*regexp.Regexp{
	regexp.MustCompile(`^(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)-(?P<hour>\d\d)-(?P<minute>\d\d)-(?P<second>\d\d)$`),
	regexp.MustCompile(`^(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)` + at + clock + zoneName),
	regexp.MustCompile(weekday + `(?P<day>\d\d?)` + ordinal + ` (?:de )?(?P<month>\pL+)\.?,? (?:del? )?(?P<year>\d{4})` +
		at + clock + zoneName),
	regexp.MustCompile(weekday + `(?P<month>\pL+)\.? (?P<day>\d\d?)` + ordinal + `,? (?P<year>\d{4})` + at + clock + zoneName),
	regexp.MustCompile(weekday + `(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})` + at + clock + zoneName),
	regexp.MustCompile(weekday + `(?P<either>(?P<day>\d\d?)[-/](?P<month>\d\d?))[-/](?P<year>\d{4})` + at + clock + zoneName),
}

// These say why a time is not known. Each is worded to follow "the time".
var (
	errTimeForm  = errors.New("cannot be read")
	errTimeOrder = errors.New("may have the day or the month first")
)

// ParseTimeIn reads a time as the platforms write it, to the second. One that names no zone is taken in the
// given one, or in this machine's if that is nil; in the hour that the end of summer time repeats, it is the
// earlier. What can be read in two ways is refused: 01/02/2026, or CST where that is not the zone's own name.
func ParseTimeIn(s string, zone *time.Location) (t time.Time, ok bool) {
	t, _ = readTime(s, zone) // the zero time tells enough
	return t, !t.IsZero()
}

// readTime returns the zero time and why, or a time and perhaps what was assumed.
func readTime(s string, zone *time.Location) (time.Time, error) {
	fields := timeFields(s)
	wall, err := wallClock(fields)
	if err != nil {
		return time.Time{}, err
	}
	return inZone(wall, strings.ToUpper(fields["zone"]+fields["abbreviation"]), cmp.Or(zone, time.Local))
}

// timeFields returns the parts of a time by their names in timeForms, or nil.
func timeFields(s string) map[string]string {
	s = strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(strings.TrimPrefix(s, "\ufeff")))), " ")
	for _, form := range timeForms {
		if m := form.FindStringSubmatch(s); m != nil {
			fields := map[string]string{}
			for i, name := range form.SubexpNames() {
				fields[name] = m[i]
			}
			return fields
		}
	}
	return nil
}

// wallClock returns what the calendar and the clock showed, as a time in UTC.
func wallClock(fields map[string]string) (time.Time, error) {
	n := func(name string) int { x, _ := strconv.Atoi(fields[name]); return x } // 0 for a part that is left out
	day, month, hour := n("day"), cmp.Or(n("month"), monthNamed(fields["month"])), n("hour")
	if fields["either"] != "" && month > 12 {
		day, month = month, day
	}
	switch {
	case fields["minute"]+fields["unit"]+fields["half"] == "", fields["half"] == "a" && hour > 12:
		return time.Time{}, errTimeForm
	case fields["either"] != "" && day <= 12 && day != month:
		return time.Time{}, errTimeOrder
	case fields["half"] == "a":
		hour %= 12
	case fields["half"] == "p" && hour < 12:
		hour += 12
	}
	t := time.Date(n("year"), time.Month(month), day, hour, n("minute"), n("second"), 0, time.UTC)
	if int(t.Month()) != month || t.Day() != day || t.Hour() != hour || t.Minute() != n("minute") {
		return time.Time{}, errTimeForm
	}
	return t, nil
}

// monthNamed returns 1 to 12, or 0.
func monthNamed(name string) int {
	if strings.HasPrefix(name, "marras") { // Finnish for November begins as March does.
		return 0
	}
	return 1 + slices.IndexFunc(months[:], func(starts []string) bool {
		return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(name, start) })
	})
}
