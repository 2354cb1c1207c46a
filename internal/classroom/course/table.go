package course

// This file reads the values of a TOML table by their types, and notes what is wrong with them.

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2"
)

type table struct {
	*reader
	place  string
	values map[string]any
}

// refuse notes a mistake at a key of the table, or at its head if it lacks that key.
func (t table) refuse(key, format string, args ...any) {
	t.mistakes = append(t.mistakes, t.mistakeAt(element(t.place, key), fmt.Sprintf(format, args...)))
}

// allow refuses all other keys.
func (t table) allow(where string, keys []string) {
	for _, key := range slices.Sorted(maps.Keys(t.values)) {
		switch {
		case slices.Contains(keys, key):
		case slices.Contains(courseKeys, key):
			t.refuse(key, "%s belongs at the top of the file, before the first [[sheet]] or [[extension]]", key)
		default:
			t.refuse(key, "unknown key %q: %s are %s", key, where, strings.Join(keys, ", "))
		}
	}
}

// require refuses a table without these keys, and reports whether it has them.
func (t table) require(kind string, keys ...string) bool {
	for _, key := range keys {
		if t.values[key] == nil {
			t.refuse(key, "this [[%s]] has no %s", kind, key)
			return false
		}
	}
	return true
}

// asText takes a number too, as for a sheet's name, a student's ID or a penalty.
func asText(value any) (text string, ok bool) {
	switch value.(type) {
	case string, int64, float64:
		return strings.Join(strings.Fields(fmt.Sprint(value)), " "), true
	}
	return "", value == nil
}

func (t table) text(key string) string {
	text, ok := asText(t.values[key])
	if !ok {
		t.refuse(key, "%s must be one text, in quotes", key)
	}
	return text
}

// list returns nil only if the key is left out or wrong.
func (t table) list(key string) []string {
	if t.values[key] == nil {
		return nil
	}
	items, ok := t.values[key].([]any)
	texts := []string{}
	for _, item := range items {
		text, isText := asText(item)
		texts, ok = append(texts, text), ok && isText
	}
	if !ok {
		t.refuse(key, `%s must be a list of names, as in %s = ["a", "b"]`, key, key)
		return nil
	}
	return texts
}

// time returns a time in the course's zone. A bare date gets the given time of day.
func (t table) time(key string, clock Clock) time.Time {
	switch value := t.values[key].(type) {
	case nil:
	case time.Time:
		return value.In(t.Zone)
	case toml.LocalDateTime:
		return value.AsTime(t.Zone)
	case toml.LocalDate:
		return clock.on(value.AsTime(time.UTC), t.Zone)
	default:
		when, err := t.ParseTime(fmt.Sprint(value), clock)
		if err != nil {
			t.refuse(key, "%s: %v", key, err)
		}
		return when
	}
	return time.Time{}
}

func (t table) tables(key string) (tables []table) {
	items, ok := t.values[key].([]any)
	for i, item := range items {
		values, isTable := item.(map[string]any)
		tables, ok = append(tables, table{t.reader, element(key, i), values}), ok && isTable
	}
	if !ok && t.values[key] != nil {
		t.refuse(key, "begin each %s with a line [[%s]], in double brackets", key, key)
		return nil
	}
	return tables
}
