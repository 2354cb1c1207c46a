package submission

// This file turns what a clock showed into an instant.

import (
	"errors"
	"regexp"
	"strconv"
	"time"
)

// abbreviations holds the hours east of Greenwich for the names that have one meaning in the time zone database,
// from which nbgrader takes them. CST, CDT, IST and PST have several.
var abbreviations = map[string]float64{
	"Z": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "BST": 1, "CET": 1, "CEST": 2, "MET": 1, "MEST": 2, "MEZ": 1, "MESZ": 2,
	"EET": 2, "EEST": 3, "MSK": 3, "WAT": 1, "CAT": 2, "SAST": 2, "EAT": 3, "IDT": 3, "PKT": 5, "WIB": 7, "WITA": 8, "WIT": 9,
	"HKT": 8, "JST": 9, "KST": 9, "AWST": 8, "ACST": 9.5, "ACDT": 10.5, "AEST": 10, "AEDT": 11, "CHST": 10, "NZST": 12,
	"NZDT": 13, "NST": -3.5, "NDT": -2.5, "AST": -4, "ADT": -3, "EST": -5, "EDT": -4, "MST": -7, "MDT": -6, "PDT": -7,
	"AKST": -9, "AKDT": -8, "HST": -10, "HDT": -9, "SST": -11,
}

var numericZone = regexp.MustCompile(`([+-])(\d\d?):?(\d\d)?$`)

var (
	errTimeZone     = errors.New("names a zone that is unknown or has several meanings, and is not the course's")
	errTimeRepeated = errors.New("came twice when the clocks went back, and was taken for the earlier")
	errTimeSkipped  = errors.New("was skipped when the clocks went forward: check the course's zone")
)

// inZone places a wall clock's time in the zone that it names, if any, or else in the course's.
func inZone(wall time.Time, name string, course *time.Location) (time.Time, error) {
	east := func(seconds int) time.Time { return wall.Add(-time.Duration(seconds) * time.Second).In(course) }
	if m := numericZone.FindStringSubmatch(name); m != nil {
		hours, _ := strconv.Atoi(m[1] + m[2]) // the pattern admits only digits
		minutes, _ := strconv.Atoi(m[1] + "0" + m[3])
		if max(hours, -hours) > 14 || max(minutes, -minutes) > 59 {
			return time.Time{}, errTimeZone
		}
		return east(3600*hours + 60*minutes), nil
	}
	// The course's clocks may change that day, so the offsets of the days before and after are both tried.
	var fitting []time.Time
	for _, days := range []int{-1, 1} {
		_, offset := wall.AddDate(0, 0, days).In(course).Zone()
		if nameThen, offsetThen := east(offset).Zone(); offsetThen == offset && (name == "" || name == nameThen) {
			fitting = append(fitting, east(offset))
		}
	}
	hours, known := abbreviations[name]
	switch {
	case len(fitting) == 2 && !fitting[0].Equal(fitting[1]):
		return fitting[0], errTimeRepeated
	case len(fitting) > 0:
		return fitting[0], nil
	case known:
		return east(int(3600 * hours)), nil
	case name == "":
		return time.Time{}, errTimeSkipped
	}
	return time.Time{}, errTimeZone
}
