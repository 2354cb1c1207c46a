// export by github.com/goplus/ixgo/cmd/qexp

package viz

import (
	q "krylov/viz"

	"reflect"

	"github.com/goplus/ixgo"
)

func init() {
	ixgo.RegisterPackageLazy("krylov/viz", func() *ixgo.Package {
		return &ixgo.Package{
			Name: "viz",
			Path: "krylov/viz",
			Deps: map[string]string{
				"bytes":                          "bytes",
				"cmp":                            "cmp",
				"embed":                          "embed",
				"encoding/base64":                "base64",
				"encoding/json":                  "json",
				"fmt":                            "fmt",
				"gonum.org/v1/plot/vg":           "vg",
				"html":                           "html",
				"io":                             "io",
				"krylov/internal/base/disk":      "disk",
				"krylov/internal/base/halt":      "halt",
				"krylov/internal/base/listing":   "listing",
				"krylov/internal/numeric/dense":  "dense",
				"krylov/internal/render/chart":   "chart",
				"krylov/internal/render/diagram": "diagram",
				"krylov/internal/render/live":    "live",
				"krylov/internal/render/show":    "show",
				"krylov/lecture":                 "lecture",
				"krylov/lecture/gallery":         "gallery",
				"math":                           "math",
				"math/cmplx":                     "cmplx",
				"path/filepath":                  "filepath",
				"slices":                         "slices",
				"sort":                           "sort",
				"strings":                        "strings",
			},
			Interfaces: map[string]reflect.Type{},
			NamedTypes: map[string]reflect.Type{
				"Controls": reflect.TypeOf((*q.Controls)(nil)).Elem(),
				"Explorer": reflect.TypeOf((*q.Explorer)(nil)).Elem(),
				"Figure":   reflect.TypeOf((*q.Figure)(nil)).Elem(),
				"Player":   reflect.TypeOf((*q.Player)(nil)).Elem(),
				"Table":    reflect.TypeOf((*q.Table)(nil)).Elem(),
			},
			AliasTypes: map[string]reflect.Type{},
			Vars:       map[string]reflect.Value{},
			Funcs: map[string]reflect.Value{
				"Above":            reflect.ValueOf(q.Above),
				"Beside":           reflect.ValueOf(q.Beside),
				"Biorthogonality":  reflect.ValueOf(q.Biorthogonality),
				"Bulge":            reflect.ValueOf(q.Bulge),
				"Compare":          reflect.ValueOf(q.Compare),
				"Components":       reflect.ValueOf(q.Components),
				"Diagram":          reflect.ValueOf(q.Diagram),
				"Eigenvalues":      reflect.ValueOf(q.Eigenvalues),
				"Errors":           reflect.ValueOf(q.Errors),
				"Explore":          reflect.ValueOf(q.Explore),
				"FilterPolynomial": reflect.ValueOf(q.FilterPolynomial),
				"Graph":            reflect.ValueOf(q.Graph),
				"Grid":             reflect.ValueOf(q.Grid),
				"NewTable":         reflect.ValueOf(q.NewTable),
				"Orthogonality":    reflect.ValueOf(q.Orthogonality),
				"Pattern":          reflect.ValueOf(q.Pattern),
				"Picture":          reflect.ValueOf(q.Picture),
				"Plane":            reflect.ValueOf(q.Plane),
				"Play":             reflect.ValueOf(q.Play),
				"Plot":             reflect.ValueOf(q.Plot),
				"Polynomial":       reflect.ValueOf(q.Polynomial),
				"Progress":         reflect.ValueOf(q.Progress),
				"Pseudospectra":    reflect.ValueOf(q.Pseudospectra),
				"RitzConvergence":  reflect.ValueOf(q.RitzConvergence),
				"RitzIntervals":    reflect.ValueOf(q.RitzIntervals),
				"RitzPlane":        reflect.ValueOf(q.RitzPlane),
				"SpectralMap":      reflect.ValueOf(q.SpectralMap),
				"TotalFilter":      reflect.ValueOf(q.TotalFilter),
			},
			TypedConsts:   map[string]ixgo.TypedConst{},
			UntypedConsts: map[string]ixgo.UntypedConst{},
		}
	})
}
