package chart

// This file keeps axes from jumping between one picture and the next.

import (
	"fmt"
	"slices"
)

// Align gives the panels that are like the first the same axes and colour scale.
func Align(panels []*Panel) {
	first := *panels[0]
	panels = slices.DeleteFunc(slices.Clone(panels), func(p *Panel) bool {
		return p.X.Log != first.X.Log || p.Y.Log != first.Y.Log || p.X.Label != first.X.Label || p.Y.Label != first.Y.Label || (p.Field == nil) != (first.Field == nil)
	})
	x, y := first.scales()
	var field Field
	if first.Field != nil {
		field = *first.Field
	}
	for _, p := range panels {
		u, v := p.scales()
		x.lo, x.hi, y.lo, y.hi = min(x.lo, u.lo), max(x.hi, u.hi), min(y.lo, v.lo), max(y.hi, v.hi)
		if p.Field != nil {
			field.Lo, field.Hi = min(field.Lo, p.Field.Lo), max(field.Hi, p.Field.Hi)
			if len(p.Field.Palette) > len(field.Palette) {
				field.Palette = p.Field.Palette
			}
		}
	}
	for _, p := range panels {
		p.X.aligned, p.Y.aligned = [2]float64{x.lo, x.hi}, [2]float64{y.lo, y.hi}
		if p.Field != nil && !p.Field.Fixed {
			own := *p.Field
			own.Lo, own.Hi, own.Palette = field.Lo, field.Hi, field.Palette
			p.Field = &own
		}
	}
}

// kind is the same for two panels if the limits of one make sense for the other.
func (p Panel) kind() string {
	kind := fmt.Sprint(p.X.Label, "|", p.Y.Label, "|", p.X.Log, p.Y.Log, p.Aspect)
	if p.Field != nil {
		kind += fmt.Sprint(p.Field.Label, p.Field.Palette[0])
	}
	return kind
}

// hold gives the panel the limits that it had in the picture before, widened where
// the data have left them. At rest, limits that the data no longer half fill are dropped.
func (p *Panel) hold(before Region, moving bool) {
	if before.Kind != p.kind() {
		return
	}
	x, y := p.scales()
	looseX := !moving && x.fillsLittleOf(before.X)
	looseY := !moving && y.fillsLittleOf(before.Y)
	if p.Aspect == Widen { // which leaves one axis loose by design
		looseX = looseX && looseY
		looseY = looseX
	}
	if !looseX {
		p.X.aligned = x.within(before.X, moving)
	}
	if !looseY {
		p.Y.aligned = y.within(before.Y, moving)
	}
	if moving && p.Field != nil && !p.Field.Fixed {
		field := *p.Field
		field.Lo, field.Hi = min(field.Lo, before.Colors.Lo), max(field.Hi, before.Colors.Hi)
		p.Field = &field
	}
}

func (s scale) fillsLittleOf(held Limits) bool { return s.half() < (held.Hi/2-held.Lo/2)/2 }

// within returns the held limits, or the scale's own where the data lie beyond them.
// While they move, the data may use up the scale's padding.
func (s scale) within(held Limits, moving bool) [2]float64 {
	var padding float64
	if moving {
		padding = 1.001 * s.half() * 2 / 27
	}
	if s.lo+padding < held.Lo {
		held.Lo = s.lo
	}
	if s.hi-padding > held.Hi {
		held.Hi = s.hi
	}
	return [2]float64{held.Lo, held.Hi}
}
