package typeset

// This file finds where code, a formula, an argument or an environment ends.

import (
	"regexp"
	"strings"
)

// longest bounds the search for the end of a formula or an argument, in bytes.
const longest = 1 << 13

// scanner has a budget of bytes to look at, so that a text full of beginnings without an end takes no longer than
// another. Its methods return how much of rest belongs to what has begun, or 0 if there is no end.
type scanner struct{ budget int }

func newScanner(source string) *scanner { return &scanner{budget: 1<<20 + 20*len(source)} }

func (s *scanner) step() bool {
	s.budget--
	return s.budget > 0
}

// startsBlank reports whether text begins with the end of a line and a blank one.
func startsBlank(text string) bool {
	return text[0] == '\n' && strings.HasPrefix(strings.TrimLeft(text[1:], " \t"), "\n")
}

func (s *scanner) code(open, rest string) int {
	for i := 0; i < len(rest) && s.step() && (len(open) >= 3 || !startsBlank(rest[i:])); i++ {
		if strings.HasPrefix(rest[i:], open) {
			return i + len(open)
		}
	}
	return 0
}

var closers = map[string]string{"$": "$", "$$": "$$", `\(`: `\)`, `\[`: `\]`, `\\(`: `\\)`, `\\[`: `\\]`}

func (s *scanner) formula(open, rest string) int {
	closer, depth, hasText, hasBlank := closers[open], 0, false, false
	for i := 0; i < min(len(rest), longest) && s.step(); i++ {
		switch {
		case strings.HasPrefix(rest[i:], closer) && (depth <= 0 || closer != "$" || !hasText):
			if hasBlank && !s.isOneDisplay(open, rest[:i], rest[i+len(closer):]) {
				return 0
			}
			return i + len(closer)
		case startsBlank(rest[i:]):
			if hasBlank = true; open != "$$" && open != `\[` {
				return 0
			}
		case rest[i] == '\\':
			hasText = hasText || strings.HasPrefix(rest[i:], `\text`) || strings.HasPrefix(rest[i:], `\mbox`) ||
				strings.HasPrefix(rest[i:], `\tag`)
			i++
		case rest[i] == '{':
			depth++
		case rest[i] == '}':
			depth--
		}
	}
	return 0
}

var (
	noProse = regexp.MustCompile(`\{[^{}]*\}|%.*|\\[a-zA-Z]+|\\\$`)
	prose   = regexp.MustCompile("\\pL{2} \\pL{2,},? \\pL{3}|\\pL{3},? \\pL{2,} \\pL{2}|[$`]")
)

// isOneDisplay tells a displayed formula with a blank line in it from one that was never closed, which would
// swallow the text up to the next.
func (s *scanner) isOneDisplay(open, inside, after string) bool {
	if m := firstEnvironment.FindStringSubmatch(inside); m != nil && strings.HasSuffix(strings.TrimSpace(inside), `\end{`+m[1]+"}") {
		return true
	}
	after = after[:min(len(after), longest)]
	s.budget -= len(after)
	restIsPaired := open != "$$" || strings.Count(after, open)%2 == 0 || len(after) == longest
	inside = noProse.ReplaceAllString(noProse.ReplaceAllString(inside, "_"), "_")
	return restIsPaired && !strings.Contains(inside, open) && !prose.MatchString(inside)
}

// environment also returns the body, in which there may be others of the same name.
func (s *scanner) environment(name, rest string) (body string, length int) {
	begin, end, depth := `\begin{`+name+"}", `\end{`+name+"}", 0
	for i := 0; i < len(rest) && (i < longest || isProse(name)) && s.step(); i++ {
		switch {
		case rest[i] != '\\':
		case strings.HasPrefix(rest[i:], begin):
			depth++
		case strings.HasPrefix(rest[i:], end) && depth == 0:
			return rest[:i], i + len(end)
		case strings.HasPrefix(rest[i:], end):
			depth--
		}
	}
	return "", 0
}

// enclosed reads an argument in the given brackets, if rest begins with one.
func (s *scanner) enclosed(brackets, rest string) (inside string, length int) {
	start := len(rest) - len(strings.TrimPrefix(rest, " "))
	if !strings.HasPrefix(rest[start:], brackets[:1]) {
		return "", 0
	}
	depth := 0
	for i := start + 1; i < min(len(rest), longest) && s.step() && !startsBlank(rest[i:]); i++ {
		switch {
		case rest[i] == brackets[1] && depth == 0:
			return rest[start+1 : i], i + 1
		case rest[i] == '\\':
			i++
		case rest[i] == '{':
			depth++
		case rest[i] == '}':
			depth--
		}
	}
	return "", 0
}

var (
	definitionHead = regexp.MustCompile(`^\*? ?(?:\{ ?\\[a-zA-Z]+ ?\}|\\[a-zA-Z]+)(?: ?#\d)*`)
	letTail        = regexp.MustCompile(`^ ?=? ?\\(?:[a-zA-Z]+|.)`)
)

func (s *scanner) definition(definer, rest string) int {
	length := len(definitionHead.FindString(rest))
	if length == 0 {
		return 0
	}
	if definer == `\let` {
		if tail := letTail.FindString(rest[length:]); tail != "" {
			return length + len(tail)
		}
		return 0
	}
	for range 2 {
		_, option := s.enclosed("[]", rest[length:])
		length += option
	}
	_, body := s.enclosed("{}", rest[length:])
	if body > 0 && definer == `\DeclarePairedDelimiter` {
		length += body
		_, body = s.enclosed("{}", rest[length:])
	}
	if body == 0 {
		return 0
	}
	return length + body
}
