package matrixfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// octave reads the text that Octave's save writes. Each variable has a name, a type
// and sizes in comments, and then its values.
type octave struct {
	*reader
	choice *choice
	more   bool // the current line has yet to be used
}

var (
	octaveKey     = regexp.MustCompile(`^[#%] *(\w+): *(.*)$`)
	octaveType    = regexp.MustCompile(`^[#%] *type: .*(matrix|scalar|bool|string|struct|cell|range|handle)$`)
	octaveNumeric = regexp.MustCompile(`^(sparse )?(float )?(complex |bool |u?int\d+ )?(diagonal |permutation )?(matrix|scalar)$|^bool$`)
)

func keyOf(line string) (key, value string) {
	if line == "" || line[0] != '#' && line[0] != '%' {
		return "", ""
	}
	if match := octaveKey.FindStringSubmatch(line); match != nil {
		return match[1], strings.TrimSpace(match[2])
	}
	return "", ""
}

// opensOctave reports whether two lines start a variable, and are no comments of another file.
func opensOctave(first, second string) bool {
	key, name := keyOf(first)
	return key == "name" && !strings.Contains(name, " ") && octaveType.MatchString(second) && (octaveNumeric.MatchString(typeOf(second)) || !strings.HasSuffix(second, "matrix"))
}

func typeOf(line string) string {
	_, kind := keyOf(line)
	return strings.TrimPrefix(kind, "global ")
}

// octave goes on from the type of the first variable, given the line with its name.
func (in *reader) octave(nameLine string) (*Matrix, error) {
	o := &octave{reader: in, choice: &choice{request: in.request}, more: true}
	_, name := keyOf(nameLine)
	for ok := true; ok; name, ok = o.nextName() {
		o.variable(name, name, 0)
	}
	return o.choice.result(in.err)
}

// nextName moves past the name of the next variable.
func (o *octave) nextName() (string, bool) {
	for ; o.more; o.more = o.next() {
		if key, name := keyOf(o.line); key == "name" {
			o.more = o.next()
			return strings.Clone(name), true
		}
	}
	return "", false
}

// header reads the comments up to the values, and the shape that they give. A size that is no number is −1.
func (o *octave) header() (keys map[string]string, shape []int) {
	keys = map[string]string{}
	size := func(text string) int {
		if n, err := strconv.Atoi(text); err == nil {
			return n
		}
		return -1
	}
	for ; o.more && len(keys) < 10; o.more = o.next() {
		key, value := keyOf(o.line)
		if key == "" || key == "name" {
			break
		}
		switch keys[key] = value; key {
		case "rows", "columns":
			shape = append(shape[:min(len(shape), 2)], size(value))
		case "size":
			shape = []int{size(value), size(value)}
		case "ndims":
			if o.more = o.next(); o.more {
				for text := range strings.FieldsSeq(o.line) {
					shape = append(shape[:min(len(shape), 64)], size(text))
				}
			}
		}
	}
	return keys, shape
}

// variable offers the variable whose name has just been read, or those in it. The file holds an array of structs as
// a cell array for each field, so that what a user would call S(2).A is stored as S.A{2}.
func (o *octave) variable(name, called string, depth int) {
	keys, shape := o.header()
	if sameVariable(called, o.Variable) {
		name = called
	}
	v, kind := variable{name: name, shape: shape}, strings.TrimPrefix(keys["type"], "global ")
	if octaveNumeric.MatchString(kind) {
		v.sparse = strings.Contains(kind, "sparse") || strings.Contains(kind, "diagonal") || strings.Contains(kind, "permutation")
		v.read = func(m *Matrix) error { return o.locate(o.entries(m, kind, keys)) }
		o.choice.offer(v)
		return
	}
	members, _ := strconv.Atoi(keys["length"]) // what has no length has no members
	if rows, cols := v.size(); kind == "cell" {
		members = rows * cols
	}
	for k := 0; k < members && depth < maxDepth && !strings.HasSuffix(kind, "string"); k++ {
		member, ok := o.nextName()
		if !ok {
			return
		}
		if member = "." + member; kind == "cell" {
			member = fmt.Sprintf("{%d}", k+1)
		}
		inner := called + member
		if kind == "struct" {
			inner = called + "(:)" + member
		} else if strings.Contains(called, "(:)") {
			inner = strings.Replace(called, ":", strconv.Itoa(k+1), 1)
		}
		o.variable(fmt.Sprintf("%.200s%.200s", name, member), fmt.Sprintf("%.400s", inner), depth+1)
	}
}

// entries reads the values of a numeric variable.
func (o *octave) entries(m *Matrix, kind string, keys map[string]string) error {
	switch {
	case strings.HasPrefix(kind, "sparse"):
		count, err := strconv.Atoi(keys["nnz"])
		if err != nil || count < 0 || count > maxEntries {
			return fmt.Errorf("the number of entries, %.40q, is too large or no number: the limit is %d", keys["nnz"], maxEntries)
		}
		return o.each(count, 3, func(_ int, cells []string) error {
			i, errRow := index(cells[0], "row", m.Rows)
			j, errCol := index(cells[1], "column", m.Cols)
			if err := errors.Join(errRow, errCol); err != nil {
				return err
			}
			return m.addOctave(i, j, cells[2])
		})
	case strings.Contains(kind, "diagonal"):
		return o.each(min(m.Rows, m.Cols), 1, func(k int, cells []string) error { return m.addOctave(k, k, cells[0]) })
	case strings.Contains(kind, "permutation"):
		return o.each(m.Rows, 1, func(k int, cells []string) error {
			i, err := index(cells[0], "permutation's", m.Rows)
			if err != nil {
				return err
			}
			if keys["orient"] == "c" {
				return m.put(i, k, 1)
			}
			return m.put(k, i, 1)
		})
	case m.Cols == 0:
		return nil
	case keys["ndims"] != "": // one value a line, column after column
		return o.each(m.Rows*m.Cols, 1, func(k int, cells []string) error { return m.addOctave(k%m.Rows, k/m.Rows, cells[0]) })
	}
	return o.each(m.Rows, m.Cols, func(i int, cells []string) (err error) {
		for j := 0; j < len(cells) && err == nil; j++ {
			err = m.addOctave(i, j, cells[j])
		}
		return err
	})
}

// each hands on that many lines of that width, which must be all that the variable has.
func (o *octave) each(lines, width int, use func(k int, cells []string) error) error {
	var cells []string
	k := 0
	for ; o.more; o.more = o.next() {
		if key, _ := keyOf(o.line); key == "name" || key == "length" {
			break
		} else if o.isComment() {
			continue
		}
		switch cells = slices.AppendSeq(cells[:0], strings.FieldsSeq(o.line)); {
		case k == lines:
			return fmt.Errorf("there are more than the %d lines of values that the header announces", lines)
		case len(cells) != width:
			return fmt.Errorf("expected %d numbers, and found %d: %.60q", width, len(cells), o.line)
		}
		if err := use(k, cells); err != nil {
			return err
		}
		k++
	}
	if k < lines {
		return fmt.Errorf("the file is cut short: the values end after %d of their %d lines", k, lines)
	}
	return nil
}

// addOctave adds a number, which if complex is written (re,im).
func (m *Matrix) addOctave(i, j int, text string) error {
	re, im := text, "0"
	if inner, ok := strings.CutPrefix(text, "("); ok && strings.HasSuffix(inner, ")") {
		re, im, _ = strings.Cut(inner[:len(inner)-1], ",")
	}
	x, err := parseReal(re)
	if err != nil {
		return err
	}
	y, err := parseReal(im)
	if err != nil {
		return err
	}
	return m.put(i, j, complex(x, y))
}
