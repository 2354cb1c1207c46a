package typeset

import (
	"maps"
	"slices"
	"sync"
)

// Commands returns, in order, all that has a meaning in a formula beyond letters and digits: commands, signs and
// the beginnings of environments. The tests hold each of them to another typesetter.
func Commands() []string { return commands() }

var commands func() []string

func init() { // The readers of some commands ask for the list.
	commands = sync.OnceValue(func() []string {
		all := slices.Concat(keys(symbols), keys(delimiters), keys(alphabets), keys(accents), keys(decorations), keys(texts),
			keys(styles), keys(longArrows), keys(infixes), keys(constructions), keys(shorthands), ignored, definers,
			[]string{`\color`, `\limits`, `\nolimits`, `\hline`, `\cr`})
		for name := range environments {
			all = append(all, `\begin{`+name+"}")
		}
		for size := range sizes {
			all = append(all, `\`+size, `\`+size+"l", `\`+size+"r", `\`+size+"m")
		}
		slices.Sort(all)
		return slices.Compact(all)
	})
}

func keys[V any](table map[string]V) []string { return slices.Collect(maps.Keys(table)) }
