package fast_test

import (
	"reflect"
	"testing"

	"krylov/internal/numeric/dense"
	"krylov/lecture"
)

func TestEntriesRestOnTheLayout(t *testing.T) {
	for outer, inner := range map[reflect.Type]reflect.Type{
		reflect.TypeFor[lecture.Vector](): reflect.TypeFor[dense.Vec](),
		reflect.TypeFor[lecture.Matrix](): reflect.TypeFor[dense.Mat](),
	} {
		if outer.NumField() != 1 || outer.Field(0).Type != inner {
			t.Errorf("%v no longer holds just a %v: change entries.go with it", outer, inner)
		}
	}
}
