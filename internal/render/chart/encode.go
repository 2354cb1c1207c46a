package chart

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"io"
	"maps"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Resolutions in dots per inch.
const (
	// Sharp is twice that of a CSS pixel, for dense screens.
	Sharp = 192
	// Frame is for pictures that are stored by the dozen.
	Frame = 120
)

// Width returns the width of a figure of these panels in CSS pixels.
func Width(panels []Panel) int { return int(arrange(panels, unlimited, 0).width.Dots(96)) }

// SVG writes the panels as SVG that needs no font.
func SVG(w io.Writer, panels []Panel) error {
	l := arrange(panels, unlimited, 0)
	return vector(w, vgsvg.New(l.width, l.height), l)
}

// PDF writes the panels as PDF.
func PDF(w io.Writer, panels []Panel) error {
	l := arrange(panels, unlimited, 0)
	return vector(w, upright{vgpdf.New(l.width, l.height)}, l)
}

// upright corrects gonum's PDF canvas, which draws images upside down.
type upright struct{ *vgpdf.Canvas }

func (c upright) DrawImage(r vg.Rectangle, img image.Image) {
	c.Push()
	defer c.Pop()
	c.Translate(vg.Point{Y: r.Min.Y + r.Max.Y})
	c.Scale(1, -1)
	c.Canvas.DrawImage(r, img)
}

func vector(w io.Writer, c vg.CanvasWriterTo, l layout) error {
	l.render(whitened(draw.New(outlined{c})))
	_, err := c.WriteTo(w)
	return err
}

func whitened(c draw.Canvas) draw.Canvas {
	c.SetColor(color.White)
	c.Fill(c.Path())
	return c
}

// PNG writes the panels as a sharp PNG.
func PNG(w io.Writer, panels []Panel) error { return Raster(w, panels, Sharp) }

// Raster writes a PNG that states its resolution, with any footnotes below the figure.
func Raster(w io.Writer, panels []Panel, dpi int, footnotes ...string) error {
	l := arrange(panels, unlimited, 0)
	var lines []string
	for _, note := range footnotes {
		lines = append(lines, wrap(note, labelSize, l.width-2*margin)...)
	}
	foot := lineHeight * vg.Length(len(lines))
	c := vgimg.NewWith(vgimg.UseWH(l.width, l.height+foot), vgimg.UseDPI(dpi))
	page := whitened(draw.New(c))
	l.render(draw.Crop(page, 0, 0, foot, 0))
	style := textStyle(labelSize, draw.XCenter, draw.YCenter)
	style.Color = color.Gray{Y: 0x60}
	for i, line := range lines {
		page.FillText(style, vg.Point{X: l.width / 2, Y: foot - lineHeight*(vg.Length(i)+0.4)}, line)
	}
	var b bytes.Buffer
	if err := png.Encode(&b, quantize(c.Image().(*image.RGBA))); err != nil {
		return err
	}
	const afterHeader = 33
	perMetre := uint32(dpi * 10000 / 254)
	chunk := []byte("pHYs")
	chunk = append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(chunk, perMetre), perMetre), 1)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk))
	_, err := w.Write(slices.Concat(b.Bytes()[:afterHeader], []byte{0, 0, 0, 9}, chunk, b.Bytes()[afterHeader:]))
	return err
}

// quantize keeps the commonest colours that are visibly different, which makes
// a stored figure about a third of the size.
func quantize(src *image.RGBA) *image.Paletted {
	pixel := func(i int) uint32 { return binary.BigEndian.Uint32(src.Pix[4*i:]) >> 8 }
	n := len(src.Pix) / 4
	counts := map[uint32]int{}
	for i := 0; i < n; {
		start, c := i, pixel(i)
		for i < n && pixel(i) == c {
			i++
		}
		counts[c] += i - start
	}
	var palette color.Palette
	index := make(map[uint32]uint8, len(counts))
	for _, c := range slices.SortedFunc(maps.Keys(counts), func(a, b uint32) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) }) {
		own, nearest := rgb(c), 0
		if len(palette) > 0 {
			nearest = palette.Index(own)
		}
		// Large areas keep their exact colour; the edges of marks share theirs.
		if len(palette) == 0 || len(palette) < 256 && (counts[c] > n/1000 || distance(own, palette[nearest].(color.RGBA)) > 12) {
			nearest, palette = len(palette), append(palette, own)
		}
		index[c] = uint8(nearest)
	}
	dst := image.NewPaletted(src.Rect, palette)
	for i := range dst.Pix {
		if i > 0 && pixel(i) == pixel(i-1) {
			dst.Pix[i] = dst.Pix[i-1]
		} else {
			dst.Pix[i] = index[pixel(i)]
		}
	}
	return dst
}

func distance(a, b color.RGBA) uint8 {
	gap := func(x, y uint8) uint8 { return max(x, y) - min(x, y) }
	return max(gap(a.R, b.R), gap(a.G, b.G), gap(a.B, b.B))
}
