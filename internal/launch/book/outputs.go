package book

// This file shows what the cells have stored, with each picture in a file of its own.

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html/template"
	"image"
	_ "image/png" // for the sizes of figures
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"krylov/internal/base/notebook"
	"krylov/internal/render/chart"
)

var pictureTypes = []struct{ mime, extension string }{{"image/png", ".png"}, {"image/svg+xml", ".svg"}, {"image/jpeg", ".jpg"}, {"image/gif", ".gif"}}

var colourCodes = regexp.MustCompile("\x1b\\[[0-9;]*m")

func preformatted(text string) template.HTML {
	// A browser drops the first line break.
	return template.HTML("<pre>\n" + html.EscapeString(strings.TrimRight(colourCodes.ReplaceAllString(text, ""), "\n")) + "</pre>")
}

func (d *document) output(o notebook.Object, narrow []chart.Scene) *html.Node {
	box := element("div", "class", "output")
	data, _ := o["data"].(notebook.Object)
	plain := notebook.Text(data["text/plain"])
	picture, moving := pictureIn(data), describe(data)
	if moving != nil {
		picture = withoutFootnotes(picture, moving.Geometry)
	}
	switch {
	case o["output_type"] == "stream":
		return with(box, parse(preformatted(notebook.Text(o["text"])))...)
	case o["output_type"] == "error":
		set(box, "class", "output error")
		return with(box, parse(preformatted(notebook.Text(o["ename"])+": "+notebook.Text(o["evalue"])))...)
	case data["text/html"] != nil:
		with(box, parse(template.HTML(notebook.Text(data["text/html"])))...)
	case picture != "":
		with(box, element("img", "src", picture, "alt", plain))
		metadata, _ := o["metadata"].(notebook.Object)
		if png, _ := metadata["image/png"].(notebook.Object); png["width"] != nil {
			set(box.FirstChild, "width", fmt.Sprint(png["width"]))
		}
	case data["text/markdown"] != nil:
		with(box, parse(d.text.Markdown(notebook.Text(data["text/markdown"])))...)
	case data["text/latex"] != nil:
		with(box, parse(d.text.Markdown(notebook.Text(data["text/latex"])))...)
	default:
		return with(box, parse(preformatted(plain))...)
	}
	d.relink(box, nil)
	pictures := find(box, "img")
	if len(pictures) == 0 {
		return box
	}
	// A narrow screen must not shrink the labels of a picture that has no other form.
	width, _ := strconv.Atoi(get(pictures[0], "width"))
	figure := with(element("figure", "style", fmt.Sprintf("--width:%dpx", width)), children(box)...)
	d.completeFigure(figure, narrow, moving)
	return figure
}

// pictureIn returns the picture among the forms of an output or attachment, as a data address.
func pictureIn(forms notebook.Object) string {
	for _, t := range pictureTypes {
		content := notebook.Text(forms[t.mime])
		if strings.Contains(content, "<") { // SVG, which an output holds as text
			content = base64.StdEncoding.EncodeToString([]byte(content))
		}
		if content != "" {
			return "data:" + t.mime + ";base64," + content
		}
	}
	return ""
}

// extract returns the address of a file with the picture that a data address holds, and any other address as it is.
func (b *book) extract(address string) string {
	for _, t := range pictureTypes {
		if content, ok := strings.CutPrefix(address, "data:"+t.mime+";base64,"); ok {
			if data, err := base64.StdEncoding.DecodeString(content); err == nil {
				return b.store("figures", t.extension, data)
			}
		}
	}
	return address
}

// extractFrames does the same to a player of viz, which lists an address and a description for each frame.
func (b *book) extractFrames(player *html.Node) {
	var frames [][2]string
	if json.Unmarshal([]byte(get(player, "data-frames")), &frames) != nil {
		return
	}
	for i := range frames {
		frames[i][0] = b.extract(frames[i][0])
	}
	list, _ := json.Marshal(frames) // strings cannot fail
	set(player, "data-frames", string(list))
	for _, note := range find(player, "em") { // which shows where there are no scripts
		replace(note, with(element("em"), textNode(strings.Replace(words(note), "Run this cell to play them", "Playing them needs scripts", 1))))
	}
	// A player starts when its picture has loaded, which here may be before its controls have. book.js then starts it.
	for _, img := range find(player, "img") {
		set(img, "onload", "if (document.readyState == 'loading') return;"+get(img, "onload"))
	}
}

// reserveRoom gives a picture its height, so that the text does not jump when it arrives.
func (b *book) reserveRoom(img *html.Node) {
	size, _, err := image.DecodeConfig(bytes.NewReader(b.files[get(img, "src")]))
	if width, _ := strconv.Atoi(get(img, "width")); err == nil && width > 0 && size.Width > 0 {
		set(img, "height", strconv.Itoa(width*size.Height/size.Width))
	}
}
