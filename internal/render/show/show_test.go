package show_test

import (
	"math"
	"strings"
	"testing"

	"krylov/internal/render/show"
	kit "krylov/internal/test/testkit"
)

func TestComplex(t *testing.T) {
	for want, z := range map[string]complex128{
		"0": complex(math.Copysign(0, -1), 0), "1.5": 1.5 + 1e-17i, "-2i": -2i, "1-2i": 1 - 2i,
		"0.333+1e-05i": 1.0/3 + 1e-5i, "NaN": complex(math.NaN(), 0), "1+Infi": complex(1, math.Inf(1)),
	} {
		if got := show.Complex(z, 3); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLargeMatrixIsShortened(t *testing.T) {
	m := show.Matrix{Rows: 1e6, Cols: 1e6, At: func(i, j int) complex128 { return complex(float64(i-j)*1e-7, 0) }}
	kit.Contains(t, m.Latex(), `\ddots`, `1\cdot 10^{-7}`, `_{1000000 \times 1000000}`)
	kit.Contains(t, m.String(), "⋱", "(1000000×1000000)")
	if len(m.Latex()) > 2000 {
		t.Errorf("%d bytes", len(m.Latex()))
	}
}

func TestTableEscapesAndShortens(t *testing.T) {
	table := show.Table{Head: []string{"<b>"}, Rows: make([][]string, 100)}
	table.Rows[99] = []string{"<script>"}
	kit.Contains(t, table.HTML(), "&lt;b&gt;", "&lt;script&gt;", "⋮")
	if n := strings.Count(table.HTML(), "<tr>"); n != 25 {
		t.Errorf("%d rows", n)
	}
}

func TestEstimateShowsOnlyDigitsThatHold(t *testing.T) {
	for _, c := range []struct {
		z             complex128
		residual, err float64
		want          string
	}{
		{math.Pi, 0, 1e-14, "3.141592654 1e-14"},
		{math.Pi, 0, 3e-4, "3.142 0.0003"},
		{math.Pi, 0, 7e-4, "3.14 0.0007"},
		{1234.5678 + 1e-5i, 0, 0.02, "1234.6 0.02"},
		{1000 + 0.1234567891i, 0, 2e-8, "1000+0.1234568i 2e-08"},
		{5.1e-12 + 1i, 0, 3e-11, "1i 3e-11"},
		{3e-15, 0, 1e-13, "0 1e-13"},
		{math.Pi, 1e-3, math.NaN(), "3.14 unknown"},
		{math.Pi, 1e-14, math.Inf(1), "3.1? untrusted"},
	} {
		if value, verdict := show.Estimate(c.z, c.residual, c.err, 10); value+" "+verdict != c.want {
			t.Errorf("got %s %s, want %s", value, verdict, c.want)
		}
	}
}
