package structure

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"

	"krylov/lecture"
)

// long is the sum of two floats, good for about 31 digits.
type long struct{ hi, lo float64 }

func sum(a, b float64) long {
	s := a + b
	return long{s, (a - (s - (s - a))) + (b - (s - a))}
}

// minus returns x − a b.
func (x long) minus(a, b long) long {
	product := float64(a.hi * b.hi)
	s := sum(x.hi, -product)
	return sum(s.hi, s.lo+x.lo-math.FMA(a.hi, b.hi, -product)-a.hi*b.lo-a.lo*b.hi)
}

func (x long) over(y long) long {
	q := x.hi / y.hi
	return sum(q, x.minus(long{hi: q}, y).hi/y.hi)
}

// Truth holds the lower bands of a symmetric semidefinite pencil: entry (i, j) is at [i][i−j].
type Truth struct{ k, m [][]float64 }

// Truth returns the means to count the eigenvalues of the model, as its entries are stored.
func (m Model) Truth() Truth {
	if m.definite != nil {
		m = *m.definite
	}
	width := 0
	for at := range m.K {
		width = max(width, at[0]-at[1])
	}
	band := func(a Matrix) (rows [][]float64) {
		for range m.N {
			rows = append(rows, make([]float64, width+1))
		}
		for at, x := range a {
			if at[0] >= at[1] {
				rows[at[0]][at[0]-at[1]] = x
			}
		}
		return rows
	}
	return Truth{band(m.K), band(m.M)}
}

// Shaken changes each entry of K at random, by up to a unit in its last place.
func (t Truth) Shaken(seed uint64) Truth {
	random, shaken := rand.New(rand.NewPCG(seed, 2)), make([][]float64, len(t.k))
	for i, row := range t.k {
		for _, x := range row {
			shaken[i] = append(shaken[i], x+x*0x1p-52*(2*random.Float64()-1))
		}
	}
	return Truth{shaken, t.m}
}

// Below counts the eigenvalues below z, as the negative pivots of K − zM = L D Lᵀ.
func (t Truth) Below(z float64) (count int) {
	width := len(t.k[0])
	L, D, LD := make([]long, len(t.k)*width), make([]long, len(t.k)), make([]long, width)
	for i := range t.k {
		reach := min(i, width-1)
		for d := reach; d >= 0; d-- {
			x, above := long{hi: t.k[i][d]}.minus(long{hi: z}, long{hi: t.m[i][d]}), L[(i-d)*width:]
			for e := d + 1; e <= reach; e++ {
				x = x.minus(LD[e], above[e-d])
			}
			if d > 0 {
				LD[d], L[i*width+d] = x, x.over(D[i-d])
			} else {
				D[i] = x
			}
		}
		if D[i].hi < 0 {
			count++
		}
	}
	return count
}

// Within reports whether eigenvalue i, counted from the lowest, is that near to z.
func (t Truth) Within(i int, z, distance float64) bool {
	return t.Below(z-distance) <= i && t.Below(z+distance) > i
}

// Printed returns value i as the command prints it, and the unit of its last digit.
func Printed(s *lecture.Solution, i int) (value, unit float64, err error) {
	text, _ := s.Text(i, 14)
	if value, err = strconv.ParseFloat(text, 64); err != nil {
		return 0, 0, err
	}
	mantissa, exponent, _ := strings.Cut(text, "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent) // 0 if there is none
	return value, math.Pow10(power - len(decimals)), nil
}

// Check returns an error unless s holds the lowest eigenvalues with all their copies, each within its estimate and
// right to a unit in its last printed digit. A 0 must be a rigid mode, of which there are that many.
func (t Truth) Check(s *lecture.Solution, rigid int) error {
	for i, p := range s.Pairs {
		value, unit, err := Printed(s, i)
		switch {
		case err != nil:
			return err
		case value == 0 && i < rigid:
		case value == 0 || !t.Within(i, value, unit):
			return fmt.Errorf("value %d has a wrong digit", i)
		case !t.Within(i, real(p.Value), s.Errors[i]):
			return fmt.Errorf("value %d is wrong by more than its estimate", i)
		}
	}
	return nil
}
