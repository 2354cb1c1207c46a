package assign

// This file carries the instructor's edits of a generated text over to its next version.

import (
	"regexp"
	"slices"
	"strings"
)

// revision is a text as a change of the parts of an earlier one.
type revision struct {
	becomes []string // what each part is now, which is empty if it is gone
	added   []string // what is new before each part, and after the last
}

// revise aligns the parts of two texts, so that the sum of the pairs' likeness is greatest.
func revise(before, after []string, likeness func(a, b string) float64) revision {
	best := make([][]float64, len(before)+1)
	for i := range best {
		best[i] = make([]float64, len(after)+1)
	}
	for i, a := range slices.Backward(before) {
		for j, b := range slices.Backward(after) {
			best[i][j] = max(best[i+1][j], best[i][j+1], best[i+1][j+1]+likeness(a, b))
		}
	}
	r := revision{make([]string, len(before)), make([]string, len(before)+1)}
	for i, j := 0, 0; j < len(after); {
		switch {
		case i < len(before) && likeness(before[i], after[j]) > 0 && best[i][j] == best[i+1][j+1]+likeness(before[i], after[j]):
			r.becomes[i] = after[j]
			i, j = i+1, j+1
		case best[i][j] == best[i][j+1]:
			r.added[i] += after[j]
			j++
		default:
			i++
		}
	}
	return r
}

func equality(a, b string) float64 {
	if a == b {
		return 1
	}
	return 0
}

var token = regexp.MustCompile(`[\pL\pN][\pL\pN_:./-]*[\pL\pN]|(?s:.)`)

func tokens(line string) []string { return token.FindAllString(line, -1) }

// lineLikeness is 0 unless one line could be an edit of the other. It is greatest for equal lines with text.
func lineLikeness(a, b string) float64 {
	words, others := strings.Fields(a), strings.Fields(b)
	if a == b {
		return 0.1 + 2*float64(min(1, len(words)))
	}
	shared := 0
	for _, word := range words {
		if strings.Contains(b, word) {
			shared++
		}
	}
	if 2*shared < len(words) || shared == 0 || strings.TrimSpace(b) == "" {
		return 0
	}
	return float64(shared) / float64(max(len(words), len(others)))
}

// bothAdded returns what two revisions have put in one place.
func bothAdded(ours, theirs string) string {
	if strings.Contains("\n"+theirs, "\n"+ours) {
		return theirs
	}
	return ours + theirs
}

// merge returns the text with both our changes of base and theirs. Where they
// clash, their line stays, and is among the clashes.
func merge(base, ours, theirs string) (merged string, clashes []string) {
	lines := func(text string) []string { return slices.Collect(strings.Lines(text)) }
	before := lines(base)
	our, their := revise(before, lines(ours), lineLikeness), revise(before, lines(theirs), lineLikeness)
	for i, line := range before {
		merged += bothAdded(our.added[i], their.added[i])
		switch mine, edited := our.becomes[i], their.becomes[i]; {
		case edited == line:
			merged += mine
		case mine == line || mine == edited || edited == "":
			merged += edited
		default:
			both, ok := mergeLine(line, mine, edited)
			if !ok {
				both, clashes = edited, append(clashes, strings.TrimSpace(edited))
			}
			merged += both
		}
	}
	return merged + bothAdded(our.added[len(before)], their.added[len(before)]), clashes
}

// mergeLine merges word by word, unless our line is gone or both have taken the same word away.
func mergeLine(base, ours, theirs string) (merged string, ok bool) {
	before := tokens(base)
	our, their := revise(before, tokens(ours), equality), revise(before, tokens(theirs), equality)
	for i, word := range before {
		merged += bothAdded(our.added[i], their.added[i])
		if our.becomes[i] == "" && their.becomes[i] == "" {
			return "", false
		}
		if our.becomes[i] == their.becomes[i] {
			merged += word
		}
	}
	return merged, ours != ""
}
