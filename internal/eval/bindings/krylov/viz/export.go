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
				"bytes":                      "bytes",
				"fmt":                        "fmt",
				"io":                         "io",
				"krylov/internal/atomicfile": "atomicfile",
				"krylov/internal/chart":      "chart",
				"krylov/internal/show":       "show",
				"krylov/lecture":             "lecture",
				"math":                       "math",
				"math/cmplx":                 "cmplx",
				"path/filepath":              "filepath",
				"slices":                     "slices",
				"strings":                    "strings",
			},
			Interfaces: map[string]reflect.Type{},
			NamedTypes: map[string]reflect.Type{
				"Figure": reflect.TypeOf((*q.Figure)(nil)).Elem(),
				"Table":  reflect.TypeOf((*q.Table)(nil)).Elem(),
			},
			AliasTypes: map[string]reflect.Type{},
			Vars:       map[string]reflect.Value{},
			Funcs: map[string]reflect.Value{
				"Beside":          reflect.ValueOf(q.Beside),
				"Compare":         reflect.ValueOf(q.Compare),
				"Eigenvalues":     reflect.ValueOf(q.Eigenvalues),
				"Errors":          reflect.ValueOf(q.Errors),
				"Grid":            reflect.ValueOf(q.Grid),
				"NewTable":        reflect.ValueOf(q.NewTable),
				"Orthogonality":   reflect.ValueOf(q.Orthogonality),
				"Pattern":         reflect.ValueOf(q.Pattern),
				"Plane":           reflect.ValueOf(q.Plane),
				"Plot":            reflect.ValueOf(q.Plot),
				"RitzConvergence": reflect.ValueOf(q.RitzConvergence),
				"RitzIntervals":   reflect.ValueOf(q.RitzIntervals),
				"RitzPlane":       reflect.ValueOf(q.RitzPlane),
			},
			TypedConsts:   map[string]ixgo.TypedConst{},
			UntypedConsts: map[string]ixgo.UntypedConst{},
		}
	})
}
