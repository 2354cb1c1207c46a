//go:build unix

package fast_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
)

// This runs the other tests of the package in Node.js.
func TestWebAssembly(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("Node.js is not on the PATH")
	}
	defer func(seed, n int) { *firstSeed, *programs = seed, n }(*firstSeed, *programs)
	launcher := filepath.Join(strings.TrimSpace(kit.Output(t, "go", "env", "GOROOT")), "lib", "wasm", "wasm_exec_node.js")
	// Go's launcher has room for only a small environment. A large heap overlaps the addresses
	// of code, which reflect keeps as pointers, so the collector must not check those.
	// The stack is as small as a worker's in a browser.
	node := "-exec=env -i GODEBUG=invalidptr=0 KRYLOV_TEST_WIDE=" + kit.Sweep("", "1") + " 'PATH=" + os.Getenv("PATH") + "' node --stack-size=480 '" + launcher + "'"
	t.Setenv("GOOS", "js")
	t.Setenv("GOARCH", "wasm")
	// A browser's kernel has room for the methods of about 40 of the programs, so each process gets fewer.
	skip := kit.Sweep("Deep|Allocate|ShortCuts", "^$")
	tests := "."
	for left := kit.Sweep(min(*programs, 3), *programs); left > 0; left -= *programs {
		*programs = min(left, 25)
		wants := kit.Write(t, filepath.Join(t.TempDir(), "compiled.txt"), compile(t, node))
		out, err := exec.Command("go", "test", node, "-vet=off", "-v", ".", "-run", tests, "-skip", skip, "-compiled", wants,
			fmt.Sprint("-seed=", *firstSeed), fmt.Sprint("-programs=", *programs)).CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		if kit.Contains(t, string(out), "PASS: TestGeneratedPrograms"); tests == "." {
			kit.Contains(t, string(out), "PASS: TestEveryKindOfLoopStops")
		}
		*firstSeed, tests = *firstSeed+*programs, "Generated"
	}
}
