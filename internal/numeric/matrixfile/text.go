package matrixfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"krylov/internal/base/disk"
	"krylov/internal/base/halt"
)

// reader takes a text file line by line.
type reader struct {
	request
	lines  *bufio.Scanner
	line   string
	number int
	err    error // of reading, which explains any that follows from it
	m      Matrix
	again  []record // lines to read once more
}

// text reads any of the formats that are text.
func (q request) text(r io.Reader) (*Matrix, error) {
	in := &reader{request: q, lines: bufio.NewScanner(disk.TextReader(r))}
	in.lines.Buffer(make([]byte, 64<<10), maxLine)
	in.lines.Split(anyLineEnd)
	m, err := in.read()
	if in.err != nil {
		return nil, in.locate(in.err)
	}
	return m, err
}

func (in *reader) locate(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("line %d: %w", max(in.number, 1), err)
}

func (in *reader) read() (*Matrix, error) {
	for previous := ""; in.next(); previous = in.line {
		switch {
		case strings.HasPrefix(strings.ToLower(strings.TrimLeft(in.line, "% ")), "matrixmarket"):
			if err := in.market(); err != nil {
				return nil, in.locate(err)
			}
			return in.stored(&in.m)
		case opensOctave(previous, in.line):
			return in.octave(previous)
		case !in.isComment():
			return &in.m, in.locate(in.sheet())
		case in.isGraph() && in.Edges == "":
			in.Edges = declaredEdges(in.line)
		}
	}
	return nil, in.locate(errors.New("the file holds no matrix"))
}

// next moves to the next line that is not blank.
func (in *reader) next() bool {
	if len(in.again) > 0 {
		in.line, in.number, in.again = in.again[0].text, in.again[0].line, in.again[1:]
		return true
	}
	for in.err == nil && in.lines.Scan() {
		if in.number++; in.number%4096 == 0 {
			halt.Check()
		}
		if in.line = strings.TrimRight(in.lines.Text(), " \x1a\x00"); strings.TrimSpace(in.line) != "" {
			return true
		}
	}
	switch err := in.lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		in.number, in.err = in.number+1, fmt.Errorf("the line is longer than %d MiB", maxLine>>20)
	case errors.Is(err, io.ErrUnexpectedEOF):
		in.err = errors.New("the compressed file is cut short")
	case err != nil:
		in.err = err
	}
	return false
}

// rewind goes back to the first of the latest lines.
func (in *reader) rewind(lines []record) {
	in.again = lines
	in.next()
}

func (in *reader) isComment() bool {
	line := strings.TrimLeft(in.line, " \t")
	return line[0] == '%' || line[0] == '`' || line[0] == '#' && !spreadsheetError.MatchString(line)
}

// nextData also passes over comments.
func (in *reader) nextData() bool {
	for in.next() {
		if !in.isComment() {
			return true
		}
	}
	return false
}

func (in *reader) add(i, j int, v complex128) {
	if err := in.m.add(i, j, v); err != nil {
		in.err = err
	}
}

func anyLineEnd(data []byte, atEOF bool) (advance int, line []byte, err error) {
	for i, c := range data {
		switch {
		case c > '\r':
		case c == '\r' && i+1 < len(data) && data[i+1] == '\n':
			return i + 2, data[:i], nil
		case c == '\n' || c == '\r' && (i+1 < len(data) || atEOF):
			return i + 1, data[:i], nil
		}
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}
