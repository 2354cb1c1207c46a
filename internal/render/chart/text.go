package chart

import (
	"strings"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

const (
	titleSize = 11
	labelSize = 9
)

// DejaVu Sans has the Greek letters, norms and indices that labels need.
var typeface = font.Font{Typeface: "DejaVu", Variant: "Sans"}

var handler = sync.OnceValue(func() *typesetter {
	face, err := sfnt.Parse(dejavusans.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	plain := text.Plain{Fonts: font.NewCache(font.Collection{{Font: typeface, Face: face}})}
	return &typesetter{Plain: plain, widths: map[word]vg.Length{}, extents: map[vg.Length]font.Extents{}}
})

// typesetter is gonum's handler of plain text with a memory, since laying out
// one figure measures the same words hundreds of times.
type typesetter struct {
	text.Plain

	mu      sync.Mutex
	widths  map[word]vg.Length
	extents map[vg.Length]font.Extents // by size
}

type word struct {
	text string
	size vg.Length
}

func (t *typesetter) Extents(f font.Font) font.Extents {
	t.mu.Lock()
	defer t.mu.Unlock()
	if _, known := t.extents[f.Size]; !known {
		t.extents[f.Size] = t.Plain.Extents(f)
	}
	return t.extents[f.Size]
}

func (t *typesetter) Box(line string, f font.Font) (width, height, depth vg.Length) {
	extents := t.Extents(f)
	t.mu.Lock()
	defer t.mu.Unlock()
	width, known := t.widths[word{line, f.Size}]
	if !known {
		if len(t.widths) > 2000 {
			clear(t.widths)
		}
		width, _, _ = t.Plain.Box(line, f)
		t.widths[word{line, f.Size}] = width
	}
	return width, extents.Ascent, extents.Descent
}

// Draw leaves the aligning to a browser, whose font may have other widths.
func (t *typesetter) Draw(c vg.Canvas, words string, style text.Style, at vg.Point) {
	if s := screenOf(c); s != nil {
		s.text(words, style, at)
		return
	}
	t.Plain.Draw(c, words, style, at)
}

// wrap breaks words into lines of at most that width, where it can.
func wrap(words string, size, width vg.Length) []string {
	var lines []string
	for _, word := range strings.Fields(words) {
		if n := len(lines) - 1; n >= 0 && textStyle(size, 0, 0).Width(lines[n]+" "+word) <= width {
			lines[n] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// fitLabel returns a label as it is if it fits, and otherwise in several lines.
func fitLabel(label string, width vg.Length) string {
	if textStyle(labelSize, 0, 0).Width(label) <= width {
		return label
	}
	return strings.Join(wrap(label, labelSize, width), "\n")
}

// Lettering returns the figures' type in that size, for a Drawing to write with.
func Lettering(size vg.Length, x text.XAlignment) text.Style {
	return textStyle(size, x, text.YCenter)
}

func textStyle(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{Color: Black, Font: font.From(typeface, size), XAlign: x, YAlign: y, Handler: handler()}
}

// outlined draws text as filled shapes. gonum's PDF canvas can only encode
// Windows-1252, and its SVG canvas leaves the font to the viewer.
type outlined struct{ vg.CanvasSizer }

func (c outlined) FillString(face font.Face, at vg.Point, s string) {
	const em = 2048
	var buf sfnt.Buffer
	unit := face.Font.Size / (em * 64)
	point := func(p fixed.Point26_6) vg.Point {
		return vg.Point{X: at.X + vg.Length(p.X)*unit, Y: at.Y - vg.Length(p.Y)*unit}
	}
	for _, r := range s {
		// On any error these give the missing-glyph box, or nothing.
		glyph, _ := face.Face.GlyphIndex(&buf, r)
		advance, _ := face.Face.GlyphAdvance(&buf, glyph, fixed.I(em), 0)
		segments, _ := face.Face.LoadGlyph(&buf, glyph, fixed.I(em), nil)
		var path vg.Path
		var pen vg.Point
		for _, seg := range segments {
			p := point(seg.Args[0])
			switch seg.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(p)
			case sfnt.SegmentOpLineTo:
				path.Line(p)
			default: // TrueType curves are quadratic, and PDF's are cubic
				end := point(seg.Args[1])
				path.CubeTo(pen.Add(p.Scale(2)).Scale(1.0/3), end.Add(p.Scale(2)).Scale(1.0/3), end)
				p = end
			}
			pen = p
		}
		if len(path) > 0 {
			c.Fill(path)
		}
		at.X += vg.Length(advance) * unit
	}
}
