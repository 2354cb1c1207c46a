// Package diagram draws the ideas of the course: projections, matrix relations as
// blocks, and the family of methods.
//
// A diagram is a list of parts, each narrow enough for a phone. They are set in rows
// like words, and enlarged to fill the page. A point is a complex number x + iy, with
// y pointing down, in printer's points before that enlargement.
package diagram

import (
	"image/color"
	"math"
	"math/cmplx"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"krylov/internal/render/chart"
)

var catalogue = []struct {
	name string
	make func() diagram
}{
	{"galerkin", galerkin}, {"lanczos", lanczos}, {"arnoldi", arnoldi}, {"qr-fill", qrFill}, {"truncation", truncation},
	{"bulge", bulge}, {"harmonic", harmonic}, {"correction", correction}, {"deflation", deflation}, {"locking", locking},
	{"oblique", oblique}, {"methods", methods}, {"krylov-schur", krylovSchur}, {"golub-kahan", golubKahan},
}

// Names returns the names of the diagrams, in the order of the lessons.
func Names() (names []string) {
	for _, entry := range catalogue {
		names = append(names, entry.name)
	}
	return names
}

// Panel returns the diagram of that name, and whether there is one.
func Panel(name string) (chart.Panel, bool) {
	for _, entry := range catalogue {
		if entry.name == name {
			d := entry.make()
			return chart.Panel{Title: d.title, Drawing: d}, true
		}
	}
	return chart.Panel{}, false
}

const (
	narrow, wide = 226, 456 // the longest row on a phone, and on a page
	tight, loose = 12, 32   // gaps between parts
	rowGap       = 8
	symbolSize   = 10.5
	noteSize     = 8.5
	leading      = 1.3
	largestScale = 1.7
	largestText  = 1.3 // letters are enlarged less than shapes
)

type diagram struct {
	title, description string
	parts              []*part
}

// part is a picture with a caption below it.
type part struct {
	paths   []path
	labels  []label
	caption string
}

func (p *part) captionLines() []string {
	return strings.FieldsFunc(p.caption, func(r rune) bool { return r == '\n' })
}

type path struct {
	points []complex128
	line   draw.LineStyle
	fill   color.Color
}

type label struct {
	words string
	at    complex128
	size  float64
	color color.Color
	align text.XAlignment
}

func solid(c color.Color, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: width}
}

func dashed(c color.Color) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: 0.8, Dashes: []vg.Length{3, 2}}
}

// tint is translucent, so that it suits a dark page too.
func tint(c color.RGBA, opacity float64) color.Color {
	return color.NRGBA{R: c.R, G: c.G, B: c.B, A: uint8(255 * opacity)}
}

func (p *part) line(style draw.LineStyle, points ...complex128) {
	p.paths = append(p.paths, path{points: points, line: style})
}

func (p *part) polygon(fill color.Color, edge draw.LineStyle, corners ...complex128) {
	p.paths = append(p.paths, path{append(corners, corners[0]), edge, fill})
}

func (p *part) box(fill color.Color, edge draw.LineStyle, from, to complex128) {
	p.polygon(fill, edge, from, complex(real(to), imag(from)), to, complex(real(from), imag(to)))
}

func (p *part) dot(c color.Color, at complex128, radius float64) {
	var rim []complex128
	for i := range 20 {
		rim = append(rim, at+cmplx.Rect(radius, float64(i)*math.Pi/10))
	}
	p.polygon(c, draw.LineStyle{}, rim...)
}

func (p *part) arrow(c color.Color, width vg.Length, from, to complex128) {
	back := cmplx.Rect(float64(3+2*width), cmplx.Phase(from-to))
	p.line(solid(c, width), from, to+0.8*back)
	p.polygon(c, draw.LineStyle{}, to, to+back*(1+0.36i), to+back*(1-0.36i))
}

func (p *part) symbol(words string, c color.Color, at complex128) {
	p.labels = append(p.labels, label{words, at, symbolSize, c, text.XCenter})
}

func (p *part) note(words string, c color.Color, at complex128, align text.XAlignment) {
	lines := strings.Split(words, "\n")
	for i, line := range lines {
		down := (float64(i) - float64(len(lines)-1)/2) * noteSize * leading
		p.labels = append(p.labels, label{line, at + complex(0, down), noteSize, c, align})
	}
}

func textWidth(words string, size float64) float64 {
	return float64(chart.Lettering(vg.Length(size), 0).Width(words))
}

type bounds struct{ left, right, top, bottom float64 }

func (b bounds) with(z complex128) bounds {
	return bounds{min(b.left, real(z)), max(b.right, real(z)), min(b.top, imag(z)), max(b.bottom, imag(z))}
}

// corners returns the top left and the bottom right corner of a label.
func (l label) corners() (from, to complex128) {
	width := textWidth(l.words, l.size)
	from = l.at + complex(float64(l.align)*width, -l.size/2)
	return from, from + complex(width, l.size)
}

// outline bounds the shapes alone.
func (p *part) outline() bounds {
	b := bounds{math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)}
	for _, path := range p.paths {
		for _, z := range path.points {
			b = b.with(z)
		}
	}
	return b
}

func (b bounds) middle() float64 { return (b.left + b.right) / 2 }

// bounds leaves room for the labels, and at the sides for the caption.
func (p *part) bounds() bounds {
	b := p.outline()
	middle, half := b.middle(), textWidth(p.caption, noteSize)/2
	b.left, b.right = min(b.left, middle-half), max(b.right, middle+half)
	for _, l := range p.labels {
		from, to := l.corners()
		b = b.with(from).with(to)
	}
	return b
}

// row is parts side by side, with their origins at one height.
type row struct {
	parts              []*part
	width, top, bottom float64
	captionLines       int
}

func (d diagram) rows(longest, gap float64) (rows []row, width float64) {
	for _, p := range d.parts {
		b := p.bounds()
		if len(rows) == 0 || rows[len(rows)-1].width+gap+b.right-b.left > longest {
			rows = append(rows, row{width: -gap, top: b.top, bottom: b.bottom})
		}
		r := &rows[len(rows)-1]
		r.parts, r.width = append(r.parts, p), r.width+gap+b.right-b.left
		r.top, r.bottom = min(r.top, b.top), max(r.bottom, b.bottom)
		r.captionLines = max(r.captionLines, len(p.captionLines()))
		width = max(width, r.width)
	}
	return rows, width
}

// layout returns all the parts as one, in points from the middle of the top edge.
func (d diagram) layout(room float64) (page part, height float64) {
	var rows []row
	var width, gap float64
	for _, try := range [][2]float64{{math.Inf(1), loose}, {wide, tight}, {narrow, tight}} {
		gap = try[1]
		rows, width = d.rows(try[0], gap)
		if width <= wide && 0.88*width <= room {
			break
		}
	}
	scale := min(room/width, largestScale)
	letters := min(scale, largestText)
	for _, r := range rows {
		height += 6 * letters
		x, foot := -r.width/2, height+(r.bottom-r.top)*scale+5*letters
		for _, p := range r.parts {
			b := p.bounds()
			page.include(p, complex((x-b.left)*scale, height-r.top*scale), scale, letters)
			for i, line := range p.captionLines() {
				at := complex((x-b.left+p.outline().middle())*scale, foot+(float64(i)+0.5)*noteSize*leading*letters)
				page.labels = append(page.labels, label{line, at, noteSize * letters, chart.Black, text.XCenter})
			}
			x += b.right - b.left + gap
		}
		height = foot + float64(r.captionLines)*noteSize*leading*letters + rowGap
	}
	return page, height - rowGap
}

// include adds the part q with its origin at that point, and its shapes and letters enlarged.
func (p *part) include(q *part, origin complex128, scale, letters float64) {
	for _, s := range q.paths {
		moved := path{line: s.line, fill: s.fill}
		moved.line.Width *= vg.Length(letters)
		for _, z := range s.points {
			moved.points = append(moved.points, origin+z*complex(scale, 0))
		}
		p.paths = append(p.paths, moved)
	}
	for _, l := range q.labels {
		l.at, l.size = origin+l.at*complex(scale, 0), l.size*letters
		p.labels = append(p.labels, l)
	}
}

func (d diagram) Description() string { return d.description }

func (d diagram) Height(width vg.Length) vg.Length {
	_, height := d.layout(float64(width))
	return vg.Length(height)
}

func (d diagram) Draw(c draw.Canvas) {
	page, _ := d.layout(float64(c.Size().X))
	place := func(z complex128) vg.Point {
		return vg.Point{X: c.Center().X + vg.Length(real(z)), Y: c.Max.Y - vg.Length(imag(z))}
	}
	for _, s := range page.paths {
		var outline vg.Path
		outline.Move(place(s.points[0]))
		for _, z := range s.points[1:] {
			outline.Line(place(z))
		}
		if s.points[0] == s.points[len(s.points)-1] {
			outline.Close()
		}
		if s.fill != nil {
			c.SetColor(s.fill)
			c.Fill(outline)
		}
		if s.line.Width > 0 {
			c.SetLineStyle(s.line)
			c.Stroke(outline)
		}
	}
	for _, l := range page.labels {
		style := chart.Lettering(vg.Length(l.size), l.align)
		style.Color = l.color
		l.at -= complex(0, 0.08*l.size) // gonum centres the line, and not its letters
		// A combining tilde would be drawn at the height of a small letter. Only a label's first letter has one.
		words := strings.Replace(l.words, "\u0303", "", 1)
		if words != l.words {
			from, _ := l.corners()
			c.FillText(style, place(from+complex(textWidth(words[:1], l.size)/2, 0.3*l.size)), "˜")
		}
		c.FillText(style, place(l.at), words)
	}
}
