package course

import (
	"fmt"
	"strings"
	"time"
)

// Clock is the time of day that a bare date stands for.
type Clock struct{ hour, minute int }

// A release is at the start of its day, and a deadline lasts through the day's last minute.
var (
	StartOfDay = Clock{0, 0}
	EndOfDay   = Clock{23, 59}
)

func (c Clock) on(date time.Time, zone *time.Location) time.Time {
	return time.Date(date.Year(), date.Month(), date.Day(), c.hour, c.minute, 0, 0, zone)
}

// ParseTime reads a date, with or without a time of day and an offset, in the course's zone.
func (c *Course) ParseTime(text string, clock Clock) (time.Time, error) {
	if date, err := time.Parse(time.DateOnly, text); err == nil {
		return clock.on(date, c.Zone), nil
	}
	for _, layout := range []string{"2006-01-02T15:04", "2006-01-02T15:04:05", time.RFC3339} {
		if when, err := time.ParseInLocation(layout, strings.Replace(text, " ", "T", 1), c.Zone); err == nil {
			return when.In(c.Zone), nil
		}
	}
	return time.Time{}, fmt.Errorf("%q is no date: write it as 2027-03-01, or as 2027-03-01T14:30:00", text)
}

// Format writes a time for people.
func Format(when time.Time) string { return when.Format("Mon 2006-01-02 15:04") }

// IsOut reports whether a sheet has been released by that time.
func (s Sheet) IsOut(now time.Time) bool { return !s.Release.After(now) }

// AreSolutionsOut reports whether its model answers are public by that time.
func (s Sheet) AreSolutionsOut(now time.Time) bool {
	return !s.Solutions.IsZero() && !s.Solutions.After(now)
}
