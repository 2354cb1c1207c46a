// export by github.com/goplus/ixgo/cmd/qexp

package lecture

import (
	q "krylov/lecture"

	"go/constant"
	"reflect"

	"github.com/goplus/ixgo"
)

func init() {
	ixgo.RegisterPackageLazy("krylov/lecture", func() *ixgo.Package {
		return &ixgo.Package{
			Name: "lecture",
			Path: "krylov/lecture",
			Deps: map[string]string{
				"cmp":                     "cmp",
				"embed":                   "embed",
				"errors":                  "errors",
				"fmt":                     "fmt",
				"gonum.org/v1/gonum/mat":  "mat",
				"krylov/internal/dense":   "dense",
				"krylov/internal/halt":    "halt",
				"krylov/internal/listing": "listing",
				"krylov/internal/show":    "show",
				"krylov/internal/sparse":  "sparse",
				"math":                    "math",
				"math/cmplx":              "cmplx",
				"math/rand/v2":            "rand",
				"slices":                  "slices",
				"strconv":                 "strconv",
				"strings":                 "strings",
				"sync":                    "sync",
			},
			Interfaces: map[string]reflect.Type{
				"Method":   reflect.TypeOf((*q.Method)(nil)).Elem(),
				"Operator": reflect.TypeOf((*q.Operator)(nil)).Elem(),
			},
			NamedTypes: map[string]reflect.Type{
				"Arnoldi":             reflect.TypeOf((*q.Arnoldi)(nil)).Elem(),
				"Entry":               reflect.TypeOf((*q.Entry)(nil)).Elem(),
				"Lanczos":             reflect.TypeOf((*q.Lanczos)(nil)).Elem(),
				"Listing":             reflect.TypeOf((*q.Listing)(nil)).Elem(),
				"Matrix":              reflect.TypeOf((*q.Matrix)(nil)).Elem(),
				"Pair":                reflect.TypeOf((*q.Pair)(nil)).Elem(),
				"Pairs":               reflect.TypeOf((*q.Pairs)(nil)).Elem(),
				"Power":               reflect.TypeOf((*q.Power)(nil)).Elem(),
				"RayleighRitz":        reflect.TypeOf((*q.RayleighRitz)(nil)).Elem(),
				"Reorthogonalization": reflect.TypeOf((*q.Reorthogonalization)(nil)).Elem(),
				"Rule":                reflect.TypeOf((*q.Rule)(nil)).Elem(),
				"Sides":               reflect.TypeOf((*q.Sides)(nil)).Elem(),
				"Snapshot":            reflect.TypeOf((*q.Snapshot)(nil)).Elem(),
				"Sparse":              reflect.TypeOf((*q.Sparse)(nil)).Elem(),
				"Vector":              reflect.TypeOf((*q.Vector)(nil)).Elem(),
			},
			AliasTypes: map[string]reflect.Type{},
			Vars: map[string]reflect.Value{
				"ErrInvariant":    reflect.ValueOf(&q.ErrInvariant),
				"ErrNotConverged": reflect.ValueOf(&q.ErrNotConverged),
				"ErrNotFinite":    reflect.ValueOf(&q.ErrNotFinite),
			},
			Funcs: map[string]reflect.Value{
				"Columns":             reflect.ValueOf(q.Columns),
				"Converge":            reflect.ValueOf(q.Converge),
				"Diag":                reflect.ValueOf(q.Diag),
				"FromGonum":           reflect.ValueOf(q.FromGonum),
				"FromGonumComplex":    reflect.ValueOf(q.FromGonumComplex),
				"Identity":            reflect.ValueOf(q.Identity),
				"IsHermitian":         reflect.ValueOf(q.IsHermitian),
				"LargestImag":         reflect.ValueOf(q.LargestImag),
				"LargestModulus":      reflect.ValueOf(q.LargestModulus),
				"LargestReal":         reflect.ValueOf(q.LargestReal),
				"LossOfOrthogonality": reflect.ValueOf(q.LossOfOrthogonality),
				"MatrixFree":          reflect.ValueOf(q.MatrixFree),
				"Nearest":             reflect.ValueOf(q.Nearest),
				"NewArnoldi":          reflect.ValueOf(q.NewArnoldi),
				"NewComplexMatrix":    reflect.ValueOf(q.NewComplexMatrix),
				"NewComplexVector":    reflect.ValueOf(q.NewComplexVector),
				"NewLanczos":          reflect.ValueOf(q.NewLanczos),
				"NewMatrix":           reflect.ValueOf(q.NewMatrix),
				"NewPower":            reflect.ValueOf(q.NewPower),
				"NewRayleighRitz":     reflect.ValueOf(q.NewRayleighRitz),
				"NewSparse":           reflect.ValueOf(q.NewSparse),
				"NewVector":           reflect.ValueOf(q.NewVector),
				"Product":             reflect.ValueOf(q.Product),
				"RandomComplexMatrix": reflect.ValueOf(q.RandomComplexMatrix),
				"RandomComplexVector": reflect.ValueOf(q.RandomComplexVector),
				"RandomMatrix":        reflect.ValueOf(q.RandomMatrix),
				"RandomVector":        reflect.ValueOf(q.RandomVector),
				"SmallestImag":        reflect.ValueOf(q.SmallestImag),
				"SmallestModulus":     reflect.ValueOf(q.SmallestModulus),
				"SmallestReal":        reflect.ValueOf(q.SmallestReal),
				"Source":              reflect.ValueOf(q.Source),
				"SparseFromGonum":     reflect.ValueOf(q.SparseFromGonum),
				"Spectrum":            reflect.ValueOf(q.Spectrum),
				"ToMatrix":            reflect.ValueOf(q.ToMatrix),
				"UnitVector":          reflect.ValueOf(q.UnitVector),
				"ZeroMatrix":          reflect.ValueOf(q.ZeroMatrix),
				"ZeroVector":          reflect.ValueOf(q.ZeroVector),
			},
			TypedConsts: map[string]ixgo.TypedConst{
				"Full":      {Typ: reflect.TypeOf(q.Full), Value: constant.MakeInt64(int64(q.Full))},
				"Plain":     {Typ: reflect.TypeOf(q.Plain), Value: constant.MakeInt64(int64(q.Plain))},
				"Selective": {Typ: reflect.TypeOf(q.Selective), Value: constant.MakeInt64(int64(q.Selective))},
			},
			UntypedConsts: map[string]ixgo.UntypedConst{},
		}
	})
}
