package sparse_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"krylov/internal/numeric/sparse"
	kit "krylov/internal/test/testkit"
)

// limitAddresses does what "ulimit -v" does, and leaves this process that many more bytes.
// No other process can work out the limit: Go begins its heap at a random place in an
// arena of 64 MB, so two runs of one program differ by as much in what they have reserved.
func limitAddresses(t *testing.T, more uint64) {
	var kB uint64
	_, size, _ := strings.Cut(kit.Read(t, "/proc/self/status"), "VmSize:")
	_, err := fmt.Sscan(size, &kB)
	kit.Must(t, err)
	limit := 1024*kB + more
	kit.Must(t, syscall.Setrlimit(syscall.RLIMIT_AS, &syscall.Rlimit{Cur: limit, Max: limit}))
}

// The test runs itself, with room to order the matrix and far too little for its factors.
func TestUlimitGivesARefusal(t *testing.T) {
	if os.Getenv("KRYLOV_TEST_LIMITED") == "" {
		child := exec.Command(os.Args[0], "-test.run", "^"+t.Name()+"$")
		child.Env = append(os.Environ(), "KRYLOV_TEST_LIMITED=1", "GOMAXPROCS=2")
		if out, err := child.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%.2000s", err, out)
		}
		return
	}
	limitAddresses(t, 200<<20)
	const n = 30_000
	var b sparse.Builder
	for i := range n {
		for _, j := range []int{i, (i + 1) % n, (i*i + 7) % n, (i*i*i + 3*i) % n} {
			b.Add(i, j, 1i)
			b.Add(j, i, 2)
		}
	}
	_, err := sparse.Factor(context.Background(), b.Build(n), -100)
	kit.Contains(t, fmt.Sprint(err), "out of memory: the factorization needs")
}
