package submission

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"strings"
)

var unsafeInName = regexp.MustCompile(`[^\pL\pN_-]+`)

// FileNames gives each student a name for a file that is safe and, even where case is ignored, theirs alone.
func FileNames(students []Student) map[Student]string {
	names, uses := map[Student]string{}, map[string]int{"con": 1, "prn": 1, "aux": 1, "nul": 1, "": 1}
	for _, s := range students {
		if _, done := names[s]; !done {
			name := []rune(strings.Trim(unsafeInName.ReplaceAllString(s.String(), "_"), "_-"))
			names[s] = string(name[:min(len(name), 50)])
			uses[strings.ToLower(names[s])]++
		}
	}
	for s, name := range names {
		if uses[strings.ToLower(name)] > 1 {
			names[s] = fmt.Sprintf("%s_%.4x", name, sha256.Sum256([]byte(s.String())))
		}
	}
	return names
}
