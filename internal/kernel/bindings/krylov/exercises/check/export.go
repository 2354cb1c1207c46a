// export by github.com/goplus/ixgo/cmd/qexp

package check

import (
	q "krylov/exercises/check"

	"reflect"

	"github.com/goplus/ixgo"
)

func init() {
	ixgo.RegisterPackageLazy("krylov/exercises/check", func() *ixgo.Package {
		return &ixgo.Package{
			Name: "check",
			Path: "krylov/exercises/check",
			Deps: map[string]string{
				"cmp":                          "cmp",
				"embed":                        "embed",
				"fmt":                          "fmt",
				"html":                         "html",
				"krylov/internal/base/halt":    "halt",
				"krylov/internal/base/listing": "listing",
				"krylov/lecture":               "lecture",
				"krylov/lecture/gallery":       "gallery",
				"krylov/viz":                   "viz",
				"math":                         "math",
				"math/bits":                    "bits",
				"math/cmplx":                   "cmplx",
				"reflect":                      "reflect",
				"runtime":                      "runtime",
				"slices":                       "slices",
				"strings":                      "strings",
			},
			Interfaces: map[string]reflect.Type{},
			NamedTypes: map[string]reflect.Type{
				"Score": reflect.TypeOf((*q.Score)(nil)).Elem(),
			},
			AliasTypes: map[string]reflect.Type{},
			Vars:       map[string]reflect.Value{},
			Funcs: map[string]reflect.Value{
				"Exercise": reflect.ValueOf(q.Exercise),
				"Seeded":   reflect.ValueOf(q.Seeded),
				"Small":    reflect.ValueOf(q.Small),
				"Stages":   reflect.ValueOf(q.Stages),
				"That":     reflect.ValueOf(q.That),
			},
			TypedConsts:   map[string]ixgo.TypedConst{},
			UntypedConsts: map[string]ixgo.UntypedConst{},
		}
	})
}
