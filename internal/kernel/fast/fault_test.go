//go:build !wasm

package fast_test

import (
	"fmt"
	"testing"

	kit "krylov/internal/test/testkit"
)

func TestAFaultEndsOnlyTheCell(t *testing.T) {
	s := newSession(t, `import ("fmt"; "reflect"); x := 1`)
	_, err := try(t, s, `p := new(*int); *reflect.NewAt(reflect.TypeOf(0), reflect.ValueOf(p).UnsafePointer()).Interface().(*int) = 1 << 20; **p`)
	kit.Contains(t, fmt.Sprint(err), "invalid memory address")
	expect(t, s, "fmt.Print(x)", "1")
}
