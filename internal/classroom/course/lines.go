package course

// This file finds the line on which each value stands, which the TOML decoder does not tell.

import (
	"fmt"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// mistake is a fault in the course file.
type mistake struct {
	file  string
	line  int
	cause string
}

func (m mistake) Error() string { return fmt.Sprintf("%s:%d: %s", m.file, m.line, m.cause) }

func (c *Course) mistakeAt(place, cause string) mistake {
	return mistake{c.Path, c.lines.of(place), cause}
}

// lines holds line numbers by a value's place, such as "sheet.2.skip.0".
type lines map[string]int

func element(place string, key any) string {
	return strings.TrimPrefix(fmt.Sprint(place, ".", key), ".")
}

// of returns the line of a place, or else that of the nearest one that holds it.
func (l lines) of(place string) int {
	for l[place] == 0 && place != "" {
		place = place[:max(0, strings.LastIndex(place, "."))]
	}
	return max(1, l[place])
}

// findLines reads a document that is known to be valid.
func findLines(document []byte) lines {
	f := lineFinder{lines: lines{}}
	f.Reset(document)
	table, count := "", map[string]int{}
	for f.NextExpression() {
		switch node := f.Expression(); node.Kind {
		case unstable.Table:
			table, _ = f.key("", node)
		case unstable.ArrayTable:
			list, line := f.key("", node)
			table = element(list, count[list])
			f.lines[table] = line
			count[list]++
		case unstable.KeyValue:
			f.value(table, node)
		}
	}
	return f.lines
}

type lineFinder struct {
	unstable.Parser
	lines lines
}

// key notes where each part of a dotted key first stands, and returns the key's place and line.
func (f *lineFinder) key(place string, node *unstable.Node) (string, int) {
	line := 0
	for parts := node.Key(); parts.Next(); {
		place, line = element(place, string(parts.Node().Data)), f.Shape(parts.Node().Raw).Start.Line
		if f.lines[place] == 0 {
			f.lines[place] = line
		}
	}
	return place, line
}

func (f *lineFinder) value(place string, node *unstable.Node) {
	switch node.Kind {
	case unstable.KeyValue:
		place, _ = f.key(place, node)
		f.value(place, node.Value())
	case unstable.InlineTable:
		for pairs := node.Children(); pairs.Next(); {
			f.value(place, pairs.Node())
		}
	case unstable.Array:
		for i, items := 0, node.Children(); items.Next(); i++ {
			if item := items.Node(); item.Raw.Length > 0 {
				f.lines[element(place, i)] = f.Shape(item.Raw).Start.Line
			}
			f.value(element(place, i), items.Node())
		}
	}
}
