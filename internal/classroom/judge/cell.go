package judge

// This file gives a notebook's cell the form in which people read it.

import (
	"encoding/base64"
	"fmt"
	"maps"
	"regexp"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
)

// Cell is a part of an answer, for people to read.
type Cell struct {
	// Type is the notebook's.
	Type, Source string
	// Output is the start of the text that a cell of code was saved with.
	Output string `json:",omitempty"`
	// Pictures holds the cell's attachments or saved plots as data URIs, by name.
	// One that no browser shows is empty.
	Pictures map[string]string `json:",omitempty"`
	// Stray says where the cell is, if it does not plainly belong to the exercise.
	Stray string `json:",omitempty"`
}

// PictureTypes are those that browsers show.
var PictureTypes = []string{"image/png", "image/jpeg", "image/gif", "image/webp", "image/svg+xml", "image/bmp", "image/avif"}

var (
	base64Text = regexp.MustCompile(`^[A-Za-z0-9+/]+=*$`)
	colouring  = regexp.MustCompile("\x1b\\[[0-9;]*m")
)

// maxPlots bounds those that are kept of one cell.
const maxPlots = 12

// NewCell returns a notebook's cell as people read it.
func NewCell(c *notebook.Cell) Cell {
	cell := Cell{Type: c.Type, Source: strings.TrimSpace(c.Source), Pictures: map[string]string{}}
	for name, attachment := range c.Attachments() {
		cell.Pictures[name] = picture(attachment)
	}
	if len(c.Outputs) > 0 && !isProse(c) { // a proof that was typed as code only fails to compile
		cell.addOutputs(c.Outputs)
	}
	if len(cell.Pictures) == 0 {
		cell.Pictures = nil
	}
	return cell
}

func (c *Cell) addOutputs(outputs []notebook.Object) {
	var text strings.Builder
	for _, o := range outputs {
		data, _ := o["data"].(notebook.Object)
		switch plot := picture(data); {
		case plot != "" && len(c.Pictures) < maxPlots:
			c.Pictures[fmt.Sprintf("plot %02d", len(c.Pictures)+1)] = plot
		case plot != "":
			text.WriteString("[a further plot is not shown]\n")
		case o["output_type"] == "error":
			text.WriteString(notebook.Text(o["ename"]) + ": " + notebook.Text(o["evalue"]) + "\n")
		case data != nil:
			text.WriteString(strings.TrimRight(notebook.Text(data["text/plain"]), "\n") + "\n")
		default:
			text.WriteString(notebook.Text(o["text"]))
		}
	}
	c.Output = sandbox.Head(strings.TrimRight(colouring.ReplaceAllString(text.String(), ""), "\n"))
}

// picture returns the data URI of an attachment or an output, or "" if it has no form that browsers show.
func picture(bundle any) string {
	forms, _ := bundle.(notebook.Object)
	for _, mime := range PictureTypes {
		text := notebook.Text(forms[mime])
		if mime == "image/svg+xml" && strings.Contains(text, "<svg") {
			text = base64.StdEncoding.EncodeToString([]byte(text))
		}
		if data := strings.Join(strings.Fields(text), ""); base64Text.MatchString(data) {
			return "data:" + mime + ";base64," + data
		}
	}
	return ""
}

func (c Cell) equal(d Cell) bool { return c.Source == d.Source && maps.Equal(c.Pictures, d.Pictures) }
