package submission

// This file reads nbgrader's timestamps, and tells of the times that are in doubt.

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
)

// unsureTime is a time as it was written, and what is wrong with it.
type unsureTime struct {
	text string
	why  error
}

func (c *claim) setTime(text string, zone *time.Location) {
	c.unsure.text = strings.TrimSpace(text)
	c.Time, c.unsure.why = readTime(text, zone)
}

var errTimeNoZone = errors.New("names no zone, and was taken in UTC, as nbgrader takes it")

// stamp reads the times that nbgrader's collect puts beside the notebooks. One in a student's zip, or further
// down in the folder, is the student's own and is not believed.
func (b *Batch) stamp(folder *node) {
	file := folder.byName["timestamp.txt"]
	if file != nil && !archiveEnding.MatchString(folder.name) && file.files[0].Origin.Platform == "" {
		c := b.readStamp(file.files[0])
		for _, f := range folder.files {
			if f.Student == file.files[0].Student && f.Origin.Time.IsZero() && f.unsure.why == nil {
				f.Origin.Time, f.unsure, f.upload = c.Time, c.unsure, cmp.Or(folder.path(), ".")
			}
		}
	}
	for _, n := range folder.children {
		if !archiveEnding.MatchString(n.name) {
			b.stamp(n)
		}
	}
}

func (b *Batch) readStamp(f *File) (c claim) {
	data, _ := readAtMost(f.open, 1<<10) // without it, the time cannot be read
	c.setTime(string(data), b.Zone)
	if fields := timeFields(string(data)); fields["zone"]+fields["abbreviation"] != "" {
		return c
	}
	if inUTC, ok := ParseTimeIn(string(data), time.UTC); ok && !inUTC.Equal(c.Time) {
		c.Time, c.unsure.why = inUTC, errTimeNoZone
	}
	return c
}

// noteUnsureTimes names every student whose lateness cannot be told for sure, on one line for each cause.
func (l *layout) noteUnsureTimes(files []*File) {
	students, examples := map[string][]string{}, map[string]string{}
	for _, f := range files {
		if f.unsure.why == nil || l.sheets[f] == "" {
			continue
		}
		why := f.unsure.why.Error()
		if students[why] == nil && f.unsure.text != "" {
			examples[why] = fmt.Sprintf(" (%.60q)", f.unsure.text)
		}
		if !slices.Contains(students[why], f.Student.String()) {
			students[why] = append(students[why], f.Student.String())
		}
	}
	for _, why := range slices.Sorted(maps.Keys(students)) {
		l.remarks = append(l.remarks, fmt.Sprintf("check whether these were late, since the time%s %s: %s",
			examples[why], why, strings.Join(students[why], ", ")))
	}
}
