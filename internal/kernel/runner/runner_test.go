package runner

import (
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/kernel/eval"
	kit "krylov/internal/test/testkit"
)

func TestAnUpdatedDisplayIsStoredOnceInItsPlace(t *testing.T) {
	s := eval.New()
	defer s.Close()
	c := &notebook.Cell{Source: `import "fmt"; fmt.Println("before"); for i := range 3 { display.Update("i", 10*i); fmt.Println(i) }`}
	kit.Must(t, Cell(t.Context(), s, c, 1))
	if got := Text(c.Outputs); got != "before\n20\n0\n1\n2\n" || len(c.Outputs) != 3 || c.Outputs[1]["transient"] != nil {
		t.Errorf("the outputs are %v", c.Outputs)
	}
}

func TestALiveFigureIsEvaluatedOnceAndStoredTheSameEachTime(t *testing.T) {
	var stored [2]string
	for i := range stored {
		nb := &notebook.Notebook{Cells: []*notebook.Cell{{Type: notebook.Code, Source: `import ("fmt"; "../viz")
			viz.Explore(func(c *viz.Controls) *viz.Figure { fmt.Println("called at", c.Int("k", 1, 9, 4)); return viz.Plane("t") })`}}}
		kit.Must(t, Run(t.Context(), nb, func(*notebook.Cell) {}))
		if got := Text(nb.Cells[0].Outputs); got != "called at 4\nFigure: t (imaginary part against real part) (live, at k = 4)\n" {
			t.Errorf("the cell says %q", got)
		}
		data, err := nb.Bytes()
		kit.Must(t, err)
		stored[i] = string(data)
	}
	if kit.Contains(t, stored[0], `"image/png": "iVBOR`); stored[0] != stored[1] {
		t.Error("two runs store different outputs")
	}
}
