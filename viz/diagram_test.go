package viz

import (
	"bytes"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"krylov/internal/render/chart"
	"krylov/internal/render/diagram"
	kit "krylov/internal/test/testkit"
)

func TestEveryDiagramIsListedDescribedAndDrawn(t *testing.T) {
	doc, err := os.ReadFile("diagram.go")
	kit.Must(t, err)
	for _, name := range diagram.Names() {
		if !bytes.Contains(doc, fmt.Appendf(nil, "//\t%q ", name)) {
			t.Errorf("the comment does not list %q", name)
		}
		f := Diagram(name)
		if text := f.String(); !strings.HasPrefix(text, "Figure: ") || len(text) < 150 || strings.Contains(text, " against ") {
			t.Errorf("%s is described as %q", name, text)
		}
		picture := f.PNG()
		size, err := png.DecodeConfig(bytes.NewReader(picture))
		kit.Must(t, err)
		if size.Height > size.Width*2/3 || len(picture) > 60_000 {
			t.Errorf("%s takes %d × %d pixels and %d bytes", name, size.Width, size.Height, len(picture))
		}
		if scene := chart.Draw(f.panels, chart.View{Width: 340}); scene.Geometry.Width != 340 || strings.Contains(scene.SVG, "NaN") {
			t.Errorf("%s on a phone: %+v", name, scene.Geometry)
		}
	}
}

func TestADiagramCanBeJoinedAndSaved(t *testing.T) {
	f := Beside(Diagram("galerkin"), Plot("p", "x", "y").Line("l", nil, []float64{1, 2}))
	for _, name := range []string{"f.png", "f.svg", "f.pdf"} {
		kit.Must(t, f.Save(filepath.Join(t.TempDir(), name)))
	}
}

func TestAnUnknownDiagramListsTheNames(t *testing.T) {
	defer func() {
		if message := fmt.Sprint(recover()); !strings.Contains(message, strings.Join(diagram.Names(), ", ")) {
			t.Errorf("the panic is %q", message)
		}
	}()
	Diagram("Galerkin")
}
