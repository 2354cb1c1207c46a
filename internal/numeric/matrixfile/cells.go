package matrixfile

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	quoted    = regexp.MustCompile(`"[^"]*"`)
	word      = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\S+`)
	spacedSum = regexp.MustCompile(`([\d.]) ([-+]) +([\d.][\d.eE+-]*(?:im|i|j))`) // as MATLAB and Julia print 1 + 2i
	grouped   = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	code      = regexp.MustCompile(`^\d+([-/:]\d+[-/:].*|-\d+|[ _]?\pL.*)$`) // a name such as 2024-01-31 or 2nd
	brackets  = strings.NewReplacer("[", "", "]", "")
)

// delimiterOf returns what separates the cells of a line, or 0 for white space.
func delimiterOf(line string) (delimiter rune) {
	bare := spacedSum.ReplaceAllString(quoted.ReplaceAllString(line, "x"), "0")
	for _, d := range ",|\t;" {
		if strings.ContainsRune(bare, d) {
			delimiter = d
		}
	}
	if delimiter != '\t' {
		return delimiter
	}
	// Tabs may only line things up.
	if strings.Contains(bare, ",\t") {
		return ','
	}
	for cell := range strings.SplitSeq(bare, "\t") {
		if words := strings.Fields(cell); len(words) > 1 && isNumber(words[len(words)-1]) && isNumber(words[len(words)-2]) {
			return 0
		}
	}
	return delimiter
}

// cells splits the current line.
func (s *sheet) cells() ([]string, error) {
	line := s.line
	if s.isGraph() {
		line = withoutAttributes(line)
	}
	if line = strings.TrimRight(brackets.Replace(line), " ;"); !s.settled {
		s.delimiter = delimiterOf(line)
	}
	if s.delimiter == 0 {
		if strings.ContainsAny(line, "ij") {
			line = spacedSum.ReplaceAllString(line, "$1$2$3")
		}
		if !strings.Contains(line, `"`) {
			return strings.Fields(line), nil
		}
		end := strings.LastIndexByte(line, '"') + 1
		cells := append(word.FindAllString(line[:end], -1), strings.Fields(line[end:])...)
		for i, cell := range cells {
			cells[i] = strings.Trim(cell, `"`)
		}
		return cells, nil
	}
	cells := strings.Split(line, string(s.delimiter))
	if strings.Contains(line, `"`) {
		r := csv.NewReader(strings.NewReader(line))
		r.Comma, r.TrimLeadingSpace, r.LazyQuotes = s.delimiter, s.delimiter != '\t', true
		var err error
		if cells, err = r.Read(); err != nil {
			return nil, errors.New("the line has a stray quote")
		}
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells, nil
}

// isLabel reports whether a cell is empty, or is a word that stands for no number. Signs may stand around the word,
// as in (Intercept) and _cons.
func isLabel(cell string) bool {
	_, err := ParseNumber(cell)
	text := strings.TrimFunc(cell, func(c rune) bool {
		return !unicode.In(c, unicode.L, unicode.N) && !strings.ContainsRune("#+-−", c)
	})
	first, _ := utf8.DecodeRuneInString(text)
	_, logical := truthValues[cell]
	missing := slices.Contains([]string{"na", "n/a", "null", "none"}, strings.ToLower(text))
	number := (err == nil || errors.Is(err, errNotFinite)) && len(cell) > 1
	return cell == "" || unicode.IsLetter(first) && !missing && !logical && !number
}

// truthValues are the spellings of Python, R and spreadsheets, and Julia.
var truthValues = map[string]complex128{"True": 1, "TRUE": 1, "true": 1, "False": 0, "FALSE": 0, "false": 0}

// isValue reports whether a cell is a number or a truth value.
func isValue(cell string) bool {
	_, logical := truthValues[cell]
	return logical || isNumber(cell)
}

// isNumber reports whether a cell is a number, finite or not, with either decimal mark.
func isNumber(cell string) bool {
	_, err := ParseNumber(strings.Replace(cell, ",", ".", 1))
	return !isLabel(cell) && (err == nil || errors.Is(err, errNotFinite))
}

// isName is isLabel, but also takes dates and words that start with a digit.
func isName(cell string) bool { return isLabel(cell) || !isNumber(cell) && code.MatchString(cell) }

func all(cells []string, test func(string) bool) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !test(cell) })
}

// counts reports whether the cells count up from 0 or 1.
func counts(cells []string) bool { return countsFrom(0, cells) || countsFrom(1, cells) }

func countsFrom(first int, cells []string) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(cells) > 0
}

// value reads a cell, and sees that the file keeps to one decimal mark.
func (s *sheet) value(cell string) (complex128, error) {
	if v, logical := truthValues[cell]; logical {
		return v, nil
	}
	text := cell
	switch comma, point := strings.Contains(cell, ","), strings.Contains(cell, "."); {
	case cell == "":
		return 0, errors.New("the cell is empty: write 0 for a zero")
	case comma && point && grouped.MatchString(cell):
		text, s.point = strings.ReplaceAll(cell, ",", ""), cmp.Or(s.point, cell)
	case comma && s.delimiter != ';' && s.comma == "" && grouped.MatchString(cell), comma && point:
		return 0, fmt.Errorf("%.40q may have a thousands separator: save the numbers without one", cell)
	case comma:
		text, s.comma = strings.ReplaceAll(cell, ",", "."), cmp.Or(s.comma, cell)
	case point:
		s.point = cmp.Or(s.point, cell)
	}
	if s.comma != "" && s.point != "" {
		return 0, fmt.Errorf("%.40q and %.40q have different decimal marks: save the numbers without thousands separators", s.comma, s.point)
	}
	return ParseNumber(text)
}
