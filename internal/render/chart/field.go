package chart

import (
	"image"
	"image/color"
	imagedraw "image/draw"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"krylov/internal/base/halt"
)

// Field is a function of the plane, shown in colours from Lo to Hi with a colour
// bar. Where At is NaN nothing is drawn. Without At it is only the scale of colours.
type Field struct {
	At      func(x, y float64) float64
	Lo, Hi  float64
	Fixed   bool // the user chose Lo and Hi
	Log     bool // the values are log₁₀ of what the bar shows
	Label   string
	Palette []color.RGBA // at most 254 colours
	// Cells, if not nil, says that the field is constant around each point of a grid.
	Cells *Cells
	// Contours, if not nil, are the values at which to draw level curves. If empty, the ticks of the bar are.
	Contours []float64
}

// Cells is a grid, by its increasing coordinates.
type Cells struct {
	X, Y []float64
	// Gaps says that NaN is a missing value, to be drawn grey.
	Gaps bool
}

func ends(x []float64) []float64 {
	if len(x) == 0 {
		return nil
	}
	return []float64{x[0], x[len(x)-1]}
}

var missing = rgb(0x9a9a9a)

// band returns the index of a value's colour, or −1 for NaN.
func (f *Field) band(value float64) int {
	t, n := (value/2-f.Lo/2)/(f.Hi/2-f.Lo/2), float64(len(f.Palette))
	if math.IsNaN(t) {
		return -1
	}
	return int(min(max(t*n, 0), n-1))
}

func (f *Field) color(value float64) color.RGBA {
	if i := f.band(value); i >= 0 {
		return f.Palette[i]
	}
	return missing
}

// positions returns the coordinate to evaluate the field at, for each of n pixels
// along an axis. With centres that is the nearest of them, and NaN beyond the cells.
func positions(n int, s scale, centres []float64) []float64 {
	at := make([]float64, n)
	spaced := s.transform(centres, false)
	for i := range at {
		u := (float64(i) + 0.5) / float64(n)
		if centres == nil {
			at[i] = s.datum(u)
		} else if k := nearest(spaced, s.value(u)); k >= 0 {
			at[i] = centres[k]
		} else {
			at[i] = math.NaN()
		}
	}
	return at
}

// nearest returns the cell that holds v, or −1. The outer cells are as wide as their neighbours.
func nearest(centres []float64, v float64) int {
	n := len(centres)
	if n == 0 || n > 1 && (v < centres[0]-(centres[1]-centres[0])/2 || v > centres[n-1]+(centres[n-1]-centres[n-2])/2) {
		return -1
	}
	return sort.Search(n-1, func(k int) bool { return v < centres[k]/2+centres[k+1]/2 })
}

// picture returns the field in w×h pixels.
func (f *Field) picture(w, h int, sx, sy scale) *image.Paletted {
	const blank, gap = 0, 1
	palette := color.Palette{blank: color.White, gap: missing}
	for _, c := range f.Palette {
		palette = append(palette, c)
	}
	var cells Cells
	if f.Cells != nil {
		cells = *f.Cells
	}
	x, y := positions(w, sx, cells.X), positions(h, sy, cells.Y)
	slices.Reverse(y)
	img := image.NewPaletted(image.Rect(0, 0, w, h), palette)
	for j := range y {
		halt.Check()
		row := img.Pix[j*w:][:w]
		if j > 0 && y[j] == y[j-1] {
			copy(row, img.Pix[(j-1)*w:])
			continue
		}
		for i := range x {
			if i > 0 && x[i] == x[i-1] {
				row[i] = row[i-1]
			} else if math.IsNaN(x[i] + y[j]) {
				row[i] = blank
			} else if band := f.band(f.At(x[i], y[j])); band >= 0 {
				row[i] = uint8(2 + band)
			} else if cells.Gaps {
				row[i] = gap
			}
		}
	}
	return img
}

// paint fills c with the field, pixel by pixel.
func (f *Field) paint(c draw.Canvas, sx, sy scale) {
	raster, isRaster := c.Canvas.(*vgimg.Canvas)
	dpi := float64(Sharp)
	if isRaster {
		dpi = raster.DPI()
	} else if screenOf(c) != nil {
		dpi = 96
	}
	dots := func(l vg.Length) int { return int(math.Round(l.Dots(dpi))) }
	w, h := dots(c.Max.X)-dots(c.Min.X), dots(c.Max.Y)-dots(c.Min.Y)
	if w <= 0 || h <= 0 {
		return
	}
	img := f.picture(w, h, sx, sy)
	if isRaster {
		// DrawImage would resample, which blurs the cells and takes long.
		dst := raster.Image()
		corner := image.Pt(dots(c.Min.X), dst.Bounds().Dy()-dots(c.Max.Y))
		imagedraw.Draw(dst, img.Rect.Add(corner), img, image.Point{}, imagedraw.Src)
		return
	}
	c.DrawImage(c.Rectangle, img)
}

// drawField paints the panel. A screen gets a smooth field as the shapes of its
// bands, which need a hundredth of the values that pixels do.
func (p *content) drawField(c draw.Canvas) {
	f := p.Field
	if screenOf(c) == nil || f.Cells != nil {
		f.paint(c, p.x, p.y)
		return
	}
	c.SetColor(color.White)
	c.Fill(c.Path())
	values := p.sampleEvenly(int(c.Size().X/4), int(c.Size().Y/4), f.At).bordered()
	for i, shade := range f.Palette {
		level := -1e299
		if i > 0 {
			level = f.Lo + (f.Hi-f.Lo)*float64(i)/float64(len(f.Palette))
		}
		c.SetColor(shade)
		c.Fill(pathOf(values.contour(level)))
	}
}

// sampleField samples cells at their centres, so that contours run between them.
func (p *content) sampleField(c draw.Canvas) samples {
	f := p.Field
	if f.Cells == nil {
		return p.sampleEvenly(int(c.Size().X/3), int(c.Size().Y/3), f.At)
	}
	lines := func(centres []float64, s scale, onCanvas func(float64) vg.Length) (at []vg.Length, data []float64) {
		for k := 0; k < len(centres); k += 1 + len(centres)/400 {
			if u := s.place(s.transform(centres[k:k+1], false)[0]); finite(u) {
				at, data = append(at, onCanvas(u)), append(data, centres[k])
			}
		}
		return at, data
	}
	atX, x := lines(f.Cells.X, p.x, c.X)
	atY, y := lines(f.Cells.Y, p.y, c.Y)
	return sample(atX, atY, func(i, j int) float64 { return f.At(x[i], y[j]) })
}

// drawContours draws the level curves, and writes each level on the longest of its curves.
func (p *content) drawContours(c draw.Canvas) {
	f := p.Field
	levels, bar := f.Contours, f.bar()
	if len(levels) == 0 {
		for _, t := range bar.ticks(6) {
			levels = append(levels, bar.value(t.Value))
		}
	}
	values := p.sampleField(c)
	var labels []label
	for i, level := range levels {
		style := Style{Color: Black, Width: 0.8}
		if color.GrayModel.Convert(f.color(level)).(color.Gray).Y < 0x70 {
			style.Color = color.White
		}
		curves := c.ClipLinesXY(values.contour(level)...)
		strokeCurves(c, style, curves)
		if longest := longestCurve(curves); length(longest) > 50 { // or the label would hide it
			// Neighbouring levels are written at different places along their curves.
			labels = append(labels, label{bar.levelLabel(level), longest[len(longest)*(1+3*i%7)/8]})
		}
	}
	writeOnCurves(c, labels)
}

func (f *Field) bar() scale { return scale{Axis{Log: f.Log}, f.Lo, f.Hi} }

// colorBar draws the scale of colours to the right of c.
func (f *Field) colorBar(c draw.Canvas) {
	c.Min.X, c.Max.X = c.Max.X+8, c.Max.X+17
	bar, shades := f.bar(), *f
	shades.At, shades.Cells = func(_, v float64) float64 { return v }, nil
	shades.paint(c, scale{lo: 0, hi: 1}, scale{lo: f.Lo, hi: f.Hi})
	outline(c)
	style := textStyle(labelSize, draw.XLeft, draw.YCenter)
	var widest vg.Length
	for _, t := range bar.ticks(6) {
		c.StrokeLine2(frame, c.Max.X, c.Y(t.Value), c.Max.X+2, c.Y(t.Value))
		c.FillText(style, vg.Point{X: c.Max.X + 4, Y: c.Y(t.Value) + 1}, t.Label)
		widest = max(widest, style.Width(t.Label))
	}
	style = textStyle(labelSize, draw.XCenter, draw.YTop)
	style.Rotation = math.Pi / 2
	c.FillText(style, vg.Point{X: c.Max.X + widest + 8, Y: c.Center().Y}, fitLabel(f.Label, c.Size().Y+50))
}
