// Package display turns Go values into Jupyter's rich output, by the methods
// that gophernotes looks for. Cells know its constructors as display.HTML and so on.
package display

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"strings"

	"krylov/internal/render/live"
)

// MIMEMap holds something for each MIME type.
type MIMEMap = map[string]any

// Data is one output: its forms by MIME type, Jupyter's metadata on them, and
// what Jupyter is told but does not store.
type Data struct {
	Data, Metadata, Transient MIMEMap
}

// ID returns the name by which the output can be replaced, if it has one.
func (d Data) ID() string {
	id, _ := d.Transient["display_id"].(string)
	return id
}

// WithID returns the output under that name.
func (d Data) WithID(id string) Data { return d.withTransient("display_id", id) }

// Figure returns the live figure that the output shows, if it shows one.
func (d Data) Figure() *live.Figure {
	f, _ := d.Transient[live.MIME].(*live.Figure)
	return f
}

func (d Data) withTransient(key string, value any) Data {
	transient := MIMEMap{}
	maps.Copy(transient, d.Transient)
	transient[key], d.Transient = value, transient
	return d
}

// merge adds the forms of other, which a cell may have made.
func (d Data) merge(other Data) Data {
	for mime, content := range other.Data {
		d.set(mime, content)
	}
	for mime, content := range other.Metadata {
		d.Metadata[mime] = frozen("metadata", content)
	}
	if other.Figure() != nil {
		d = d.withTransient(live.MIME, other.Figure())
	}
	if other.ID() != "" {
		return d.WithID(other.ID())
	}
	return d
}

// set adds one form. Jupyter wants bytes in base 64.
func (d Data) set(mime string, content any) {
	if raw, ok := content.([]byte); ok {
		content = base64.StdEncoding.EncodeToString(raw)
		if strings.HasPrefix(mime, "text/") || strings.HasSuffix(mime, "+xml") || mime == mimeJavaScript {
			content = string(raw)
		}
		if width := cssWidth(raw); mime == mimePNG && width > 0 {
			d.Metadata[mime] = map[string]any{"width": width}
		}
	}
	d.Data[mime] = frozen(mime, content)
}

// frozen returns a copy of content that JSON can carry, and that the cell cannot change.
func frozen(what string, content any) any {
	if text, ok := content.(string); ok {
		return text
	}
	var copied any
	encoded, err := json.Marshal(content)
	if err == nil {
		decoder := json.NewDecoder(bytes.NewReader(encoded))
		decoder.UseNumber()
		err = decoder.Decode(&copied)
	}
	if err != nil {
		panic(fmt.Sprintf("cannot show this value as %s: %v", what, err))
	}
	return copied
}

// cssWidth returns the width in CSS pixels of a PNG that states its resolution, or 0.
func cssWidth(picture []byte) int {
	i := bytes.Index(picture[:min(len(picture), 200)], []byte("pHYs"))
	if i < 33 || len(picture) < i+13 || picture[i+12] != 1 {
		return 0
	}
	pixels, perMetre := binary.BigEndian.Uint32(picture[16:]), binary.BigEndian.Uint32(picture[i+4:])
	return int(math.Round(float64(pixels) / max(1, float64(perMetre)*0.0254/96)))
}

const plainLimit = 20000

// Plain shows text, cut if it is very long.
func Plain(s string) Data {
	if len(s) > plainLimit {
		s = fmt.Sprintf("%s … (%d more bytes)", strings.ToValidUTF8(s[:plainLimit], ""), len(s)-plainLimit)
	}
	return Data{Data: MIMEMap{mimeText: s}, Metadata: MIMEMap{}}
}
