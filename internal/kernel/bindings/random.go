package bindings

import (
	"math/rand/v2"
	"reflect"

	"github.com/goplus/ixgo"
)

// From Go 1.27 on, ixgo stands in for rand.Rand with a type that lacks NormFloat64 and
// draws other numbers. A compiled name takes precedence over such a patch.
func init() {
	pkg, _ := ixgo.LookupPackage("math/rand/v2")
	pkg.NamedTypes["Rand"], pkg.Funcs["New"] = reflect.TypeFor[rand.Rand](), reflect.ValueOf(rand.New)
}
