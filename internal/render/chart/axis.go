package chart

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
)

// Axis describes an axis. Min and Max bound it if Min < Max; otherwise the data does.
type Axis struct {
	Label    string
	Min, Max float64
	Log      bool
	Integer  bool    // ticks only at whole numbers
	Reversed bool    // values grow downwards
	Floor    float64 // on a logarithmic axis, data below this does not widen it
	Spectral bool    // eigenvalues lie along it
	Bare     bool    // it has no ticks

	aligned [2]float64 // the transformed limits that Align or hold has set
}

// scale maps an axis to [0, 1]. gonum/plot only ever sees that interval, so no
// range of data can overflow its arithmetic.
type scale struct {
	Axis
	lo, hi float64 // log₁₀ of the limits on a logarithmic axis
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// transform returns the values as the axis spaces them.
func (a Axis) transform(values []float64, logged bool) []float64 {
	out := make([]float64, len(values))
	for i, v := range values {
		switch {
		case a.Log && !logged:
			v = math.Log10(v)
		case logged && !a.Log:
			v = math.Pow(10, v)
		}
		out[i] = v
	}
	return out
}

// fit returns the scale for these transformed values.
func (a Axis) fit(values []float64) scale {
	if limits := a.transform([]float64{a.Min, a.Max}, false); limits[0] < limits[1] && finite(limits[0]) && finite(limits[1]) {
		return scale{a, limits[0], limits[1]}
	}
	if a.aligned[0] < a.aligned[1] {
		return scale{a, a.aligned[0], a.aligned[1]}
	}
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if a.Log && a.Floor > 0 {
			v = max(v, math.Log10(a.Floor))
		}
		if finite(v) {
			lo, hi = min(lo, v), max(hi, v)
		}
	}
	size := max(math.Abs(lo), math.Abs(hi))
	switch {
	case lo > hi:
		lo, hi = 0, 1
	case a.Log && hi-lo < 1:
		lo, hi = math.Floor(lo), max(math.Ceil(hi), math.Floor(lo)+1)
	case size < 1e-300:
		lo, hi = -1, 1
	case hi-lo <= 1e-13*size:
		lo, hi = lo-size/2, hi+size/2
	}
	pad := hi/25 - lo/25
	return scale{a, max(lo-pad, -math.MaxFloat64), min(hi+pad, math.MaxFloat64)}
}

func (s scale) half() float64 { return s.hi/2 - s.lo/2 }

// place returns the position of a transformed value, or NaN if it has none.
func (s scale) place(v float64) float64 {
	if s.Log && math.IsInf(v, -1) {
		v = s.lo
	}
	if !finite(v) {
		return math.NaN()
	}
	u := min(max((v/2-s.lo/2)/s.half(), -1e4), 1e4)
	if s.Reversed {
		return 1 - u
	}
	return u
}

// value is the inverse of place.
func (s scale) value(u float64) float64 {
	if s.Reversed {
		u = 1 - u
	}
	return s.lo*(1-u) + s.hi*u
}

// datum is like value, but undoes the logarithm too.
func (s scale) datum(u float64) float64 {
	if s.Log {
		return math.Pow(10, s.value(u))
	}
	return s.value(u)
}

// widen stretches the scale about its middle.
func (s *scale) widen(factor float64) {
	mid, half := s.value(0.5), s.half()*factor
	if finite(mid-half) && finite(mid+half) {
		s.lo, s.hi = mid-half, mid+half
	}
}

// ticks returns at most about n ticks at round values.
func (s scale) ticks(n int) plot.ConstantTicks {
	if s.Bare {
		return nil
	}
	raw := max(2*(s.half()/float64(n)), 1e-307)
	if s.Log || s.Integer {
		raw = max(raw, 1)
	}
	unit := math.Pow(10, math.Floor(math.Log10(raw)))
	step := 10 * unit
	for _, m := range []float64{5, 2, 1} {
		if m*unit >= raw {
			step = m * unit
		}
	}
	if s.Log && step == 5 && raw <= 4 {
		step = 4
	}
	var ticks plot.ConstantTicks
	for i := range n + 2 {
		v := (math.Ceil(s.lo/step-1e-9) + float64(i)) * step
		if !(v <= s.hi+step*1e-9) {
			break
		}
		ticks = append(ticks, plot.Tick{Value: min(max(s.place(v), 0), 1), Label: s.label(v)})
	}
	return ticks
}

var superscripts = strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

func (s scale) label(v float64) string {
	switch {
	case s.Log && v == 0:
		return "1"
	case s.Log:
		return "10" + superscripts.Replace(strconv.Itoa(int(math.Round(v))))
	case v == 0:
		return "0"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 14, 64), 64)
	format := byte('g')
	if size := math.Abs(v); size >= 1 && size < 1e7 {
		format = 'f'
	}
	return strings.ReplaceAll(strconv.FormatFloat(rounded, format, -1, 64), "-", "−")
}

// levelLabel is label for a value that need not be round.
func (s scale) levelLabel(v float64) string {
	digits := 3
	if s.Log && math.Abs(v-math.Round(v)) > 1e-9 {
		s.Log, v = false, math.Pow(10, v)
	} else if math.Abs(v) < 1e-12*s.half() {
		v = 0
	} else if math.Abs(v) > s.half() { // the levels share their first digits
		digits += int(math.Ceil(math.Log10(min(math.Abs(v)/s.half(), 1e12))))
	}
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	return s.label(v)
}
