package book

// This file shows a stored picture, with its forms for narrow screens, and what a live one needs to wake.

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"image"
	"image/png"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"krylov/internal/base/notebook"
	"krylov/internal/render/chart"
	"krylov/internal/render/live"
)

// liveData is what a page's script reads of a live figure.
type liveData struct {
	live.Description
	// Narrow has the geometry of each of the picture's sources, in their order.
	Narrow []chart.Geometry `json:"narrow"`
}

// describe returns nil unless the output is a live figure.
func describe(data notebook.Object) *liveData {
	var d liveData
	text, err := json.Marshal(data[live.MIME])
	if err != nil || json.Unmarshal(text, &d) != nil || !(d.Geometry.Width > 0 && d.Geometry.Height > 0) {
		return nil
	}
	d.ID = ""
	return &d
}

// withoutFootnotes cuts from a live figure's PNG the lines on how to move it in a notebook.
func withoutFootnotes(address string, g chart.Geometry) string {
	const prefix = "data:image/png;base64,"
	data, _ := base64.StdEncoding.DecodeString(strings.TrimPrefix(address, prefix))
	decoded, _ := png.Decode(bytes.NewReader(data))
	whole, ok := decoded.(*image.Paletted)
	if !ok {
		return address
	}
	var cut bytes.Buffer
	width := whole.Rect.Dx()
	if png.Encode(&cut, whole.SubImage(image.Rect(0, 0, width, int(float64(width)*g.Height/g.Width+0.5)))) != nil {
		return address
	}
	return prefix + base64.StdEncoding.EncodeToString(cut.Bytes())
}

// completeFigure adds to a figure of one picture what depends on its output.
func (d *document) completeFigure(figure *html.Node, scenes []chart.Scene, moving *liveData) {
	img := find(figure, "img")[0]
	if scenes != nil {
		picture := element("picture")
		for i, scene := range scenes {
			with(picture, element("source", "media", screens[i].media, "srcset", d.store("figures", ".svg", []byte(scene.SVG)),
				"width", fmt.Sprintf("%.0f", scene.Geometry.Width), "height", fmt.Sprintf("%.0f", scene.Geometry.Height)))
		}
		wrap(img, picture)
		set(figure, "class", "fitted")
	}
	if moving == nil {
		return
	}
	for _, scene := range scenes {
		moving.Narrow = append(moving.Narrow, scene.Geometry)
	}
	text, _ := json.Marshal(moving) // it came from JSON, or is finite
	set(figure, "data-live", string(text))
	var settings []string
	for _, c := range moving.Controls {
		settings = append(settings, c.String())
	}
	if settings = slices.DeleteFunc(settings, func(s string) bool { return s == "" }); len(settings) > 0 {
		with(figure, with(element("figcaption"), textNode(strings.Join(settings, ", "))))
	}
}
