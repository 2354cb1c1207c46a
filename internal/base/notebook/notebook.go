// Package notebook reads and writes Jupyter notebooks of format 4. Fields that
// it does not know are kept, and it writes the layout that Jupyter writes.
package notebook

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"krylov/internal/base/disk"
)

// Object is a JSON object. Its numbers are json.Number when read from a file.
type Object = map[string]any

// Notebook is the content of an .ipynb file.
type Notebook struct {
	Cells    []*Cell
	Metadata Object
	rest     Object
}

// The types of cell.
const (
	Code     = "code"
	Markdown = "markdown"
)

// Cell is one cell. Only a code cell has outputs and a count, which is 0 if it has not run.
type Cell struct {
	Type, Source string
	Metadata     Object
	Outputs      []Object
	Count        int
	rest         Object
}

// ID returns the cell's identifier, which notebooks before format 4.5 lack.
func (c *Cell) ID() string { return Text(c.rest["id"]) }

// WithID returns a copy of the cell that has another identifier, or none if that is empty.
func (c *Cell) WithID(id string) *Cell {
	copied := *c
	copied.rest = Object{}
	maps.Copy(copied.rest, c.rest)
	if copied.rest["id"] = id; id == "" {
		delete(copied.rest, "id")
	}
	return &copied
}

// Attachments returns the files that have been pasted into the cell, by name.
// Each is an Object of its content, in base64, by MIME type.
func (c *Cell) Attachments() Object { return object(c.rest["attachments"]) }

// KeepAttachments removes all others, from this copy of the cell only.
func (c *Cell) KeepAttachments(keep func(name string) bool) {
	kept := maps.Clone(c.Attachments())
	maps.DeleteFunc(kept, func(name string, _ any) bool { return !keep(name) })
	c.rest = maps.Clone(c.rest)
	if delete(c.rest, "attachments"); len(kept) > 0 {
		c.rest["attachments"] = kept
	}
}

// HasTag reports whether the cell has that tag.
func (c *Cell) HasTag(tag string) bool {
	tags, _ := c.Metadata["tags"].([]any)
	return slices.Contains(tags, any(tag))
}

// Text returns a string of the format, which may be stored as a list of lines.
func Text(v any) string {
	switch v := v.(type) {
	case string:
		return v
	case []any:
		var b strings.Builder
		for _, line := range v {
			b.WriteString(Text(line))
		}
		return b.String()
	}
	return ""
}

func isText(v any) bool {
	if lines, ok := v.([]any); ok {
		return !slices.ContainsFunc(lines, func(line any) bool { _, ok := line.(string); return !ok })
	}
	_, ok := v.(string)
	return ok
}

// Digest is the short hash by which a notebook's metadata lists the text of a cell.
func Digest(text string) string {
	return fmt.Sprintf("%.3x", sha256.Sum256([]byte(strings.TrimSpace(text))))
}

// Lines returns text in the form in which Jupyter stores it.
func Lines(text string) []any {
	lines := []any{}
	for line := range strings.Lines(text) {
		lines = append(lines, line)
	}
	return lines
}

// Read reads the notebook at path.
func Read(path string) (*Notebook, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	nb, err := Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return nb, nil
}

// Parse reads a notebook from the bytes of its file.
func Parse(data []byte) (*Notebook, error) {
	top, err := decode(data)
	if err != nil {
		return nil, fmt.Errorf("not a notebook: %w", err)
	}
	if version, ok := top["nbformat"].(json.Number); ok && version != "4" {
		return nil, fmt.Errorf("the notebook has format %s, and only format 4 can be read: open and save it in Jupyter", version)
	}
	cells, ok := top["cells"].([]any)
	if !ok {
		return nil, errors.New("not a notebook: it has no list of cells")
	}
	nb := &Notebook{Metadata: object(top["metadata"]), rest: top}
	for i, raw := range cells {
		c, err := ParseCell(raw)
		if err != nil {
			return nil, fmt.Errorf("cell %d %w", i+1, err)
		}
		nb.Cells = append(nb.Cells, c)
	}
	return nb, nil
}

func decode(data []byte) (Object, error) {
	text, err := disk.DecodeText(data)
	if err != nil {
		return nil, err
	}
	var value any
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	err = decoder.Decode(&value)
	var syntax *json.SyntaxError
	switch {
	case errors.Is(err, io.EOF):
		return nil, errors.New("the file is empty")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the file is cut short")
	case errors.As(err, &syntax):
		return nil, fmt.Errorf("bad JSON on line %d: %w", 1+bytes.Count(text[:syntax.Offset], []byte("\n")), err)
	case err == nil && len(bytes.TrimSpace(text[decoder.InputOffset():])) > 0:
		return nil, errors.New("there is text after the end of its JSON")
	}
	return object(value), err
}

func object(v any) Object {
	if o, ok := v.(Object); ok {
		return o
	}
	return Object{}
}

// ParseCell reads a cell from its decoded JSON.
func ParseCell(raw any) (*Cell, error) {
	o := object(raw)
	c := &Cell{Type: Text(o["cell_type"]), Source: Text(o["source"]), Metadata: object(o["metadata"]), rest: o}
	if c.Type == "" || !isText(o["source"]) {
		return nil, errors.New("has no type or no source text")
	}
	if c.Type != Code && c.Type != Markdown && c.Type != "raw" {
		return nil, fmt.Errorf("has the unknown type %q", c.Type)
	}
	outputs, _ := o["outputs"].([]any)
	for _, output := range outputs {
		c.Outputs = append(c.Outputs, object(output))
	}
	if number, ok := o["execution_count"].(json.Number); ok {
		count, _ := number.Int64() // 0 if it is no integer
		c.Count = int(count)
	}
	return c, nil
}

// Bytes returns the notebook's file.
func (nb *Notebook) Bytes() ([]byte, error) {
	top, cells := Object{}, []Object{}
	maps.Copy(top, nb.rest)
	for _, c := range nb.Cells {
		o := Object{}
		maps.Copy(o, c.rest)
		o["cell_type"], o["source"], o["metadata"] = c.Type, Lines(c.Source), c.Metadata
		if c.Type == Code {
			o["outputs"], o["execution_count"] = append([]Object{}, c.Outputs...), nil
			if c.Count > 0 {
				o["execution_count"] = c.Count
			}
		}
		cells = append(cells, o)
	}
	top["cells"], top["metadata"] = cells, nb.Metadata
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err := encoder.Encode(top)
	return b.Bytes(), err
}

// List returns the names of the notebooks in a folder, in order.
func List(dir string) (names []string, err error) {
	entries, err := os.ReadDir(dir)
	for _, e := range entries {
		if strings.HasSuffix(e.Name(), ".ipynb") && !strings.HasPrefix(e.Name(), ".") && !e.IsDir() {
			names = append(names, e.Name())
		}
	}
	return names, err
}
