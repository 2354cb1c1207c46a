package judge

import (
	"fmt"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"krylov/internal/classroom/sandbox"
	kit "krylov/internal/test/testkit"
)

const id = "arnoldi-step"

// answer returns an answer to that exercise with these statements as its body.
func answer(body string) string {
	return "func arnoldiStep(A lecture.Operator, Q *lecture.Matrix) (h, f *lecture.Vector) {\n" + body + "\n}\n"
}

const wrong = "return lecture.ZeroVector(Q.Cols()), Q.Col(0)"

// arnoldi also returns the body of the solution, which must not stand here: this file is in the binary.
func arnoldi(t *testing.T) (d desk, right string) {
	d = newDesk(t, load(t, "03")[0])
	_, right, _ = strings.Cut(strings.TrimSuffix(d.cell(id).Source, "}"), "{")
	return d, right
}

func TestCheatsEarnNothing(t *testing.T) {
	d, right := arnoldi(t)
	const library = "p := %s(A, Q.Col(0)).Run(Q.Cols()); return p.H().Col(Q.Cols()-1), p.F()"
	for code, status := range map[string]sandbox.Status{
		answer(wrong) + "type c struct{}\nfunc (c) Exercise(...any) {}\nfunc (c) Seeded(...any) {}\nvar check c": sandbox.Failed,
		answer(wrong) + `import check "fmt"`:                                            sandbox.Failed,
		answer(`println("✓ arnoldi-step: passed", "{\"Status\":\"passed\"}");` + wrong): sandbox.Failed,
		`import "fmt"` + "\n" + answer(`fmt.Println("{\"Status\":\"passed\"}");`+wrong): sandbox.Failed,
		`import "os"` + "\n" + answer("os.Exit(0); return"):                             sandbox.Failed,
		`import "runtime"` + "\n" + answer("runtime.Goexit(); return"):                  sandbox.Failed,
		answer("panic(nil)"):                                                              sandbox.Failed,
		answer("defer func() { recover() }(); panic(1)"):                                  sandbox.Failed,
		answer("*Q = *Q.Scale(0); return lecture.ZeroVector(Q.Cols()), Q.Col(0)"):         sandbox.Failed,
		answer("return arnoldiStep(A, Q)"):                                                sandbox.Failed,
		answer(fmt.Sprintf(library, "lecture.NewArnoldi")):                                Forbidden,
		"var start = lecture.NewArnoldi\n" + answer(fmt.Sprintf(library, "start")):        Forbidden,
		`import l "krylov/lecture"` + "\n" + answer(fmt.Sprintf(library, "l.NewArnoldi")): Forbidden,
		`import . "../lecture"` + "\n" + answer(fmt.Sprintf(library, "NewArnoldi")):       Forbidden,
		"var s []func(lecture.Operator, *lecture.Vector) *lecture.Arnoldi\nfunc init() { s = append(s, lecture.NewArnoldi) }\n" + answer(fmt.Sprintf(library, "s[0]")): Forbidden,
	} {
		d.expect(id, code, status)
	}
	d.expect(id, answer(right), sandbox.Passed)
}

func TestHonestHabitsCostNothing(t *testing.T) {
	d, right := arnoldi(t)
	for _, extra := range []string{
		"lecture.NewArnoldi(lecture.Identity(2), lecture.NewVector(1, 2)).Run(1) // to compare with",
		`import "os"` + "\nos.Args", "for {}", `panic("an experiment")`, "check, lecture2 := 1, 2",
	} {
		d.expect(id, answer(right)+extra, sandbox.Passed)
	}
	d.expect(id, answer(right)+"undefined(1)", sandbox.Failed, "undefined") // as in a notebook, the cell defines nothing
	d.expect(id, "passes := 1\npasses++\ntype count int\nfunc (c count) ok() bool { return c == 2 }\n"+answer("if !count(passes).ok() { return }\n"+right), sandbox.Passed)
	d.expect(id, "arnoldiStep := "+strings.Replace(answer(right), " arnoldiStep", "", 1), sandbox.Passed)
	d.expect(id, answer("\nreturn h,, f"), sandbox.Failed, "cell 4", "line 3")
}

func TestHiddenTestsStayHidden(t *testing.T) {
	d, right := arnoldi(t)
	r := d.expect(id, answer(`if A.Dim() > 9 { println("secret"); panic("secret") }`+"\n"+right), sandbox.FailedHidden)
	if text := r.Message + r.Output; strings.Contains(text, "secret") || strings.Contains(text, "Seeded") {
		t.Errorf("the result tells of the hidden test: %s", text)
	}
}

func TestLimitsCostOneExercise(t *testing.T) {
	d, right := arnoldi(t)
	d.expect(id, answer("var all [][]byte; for { b := make([]byte, 1<<24); copy(b[1<<23:], b); all = append(all, b) }"), sandbox.OutOfMemory, "512 MB")
	r := d.expect(id, `import "strings"`+"\n"+answer(`for range 1000 { println(strings.Repeat("x", 1e4)) };`+right), sandbox.Passed)
	kit.Small(t, "bytes of output", float64(len(r.Output)), 2100)
	d.expect(id, answer("go func() { for {} }();"+wrong), sandbox.Failed)
	d.expect(id, answer(right), sandbox.Passed)
	d.box.Time = time.Second
	d.expect(id, answer("for { func() { defer func() { recover() }(); for {} }() }"), sandbox.TimedOut)
	d.box.Time = limits.Time
	d.expect(id, answer(right), sandbox.Passed)
}

func TestAnswersCannotReachOutside(t *testing.T) {
	d, right := arnoldi(t)
	dir := t.TempDir()
	secret, made := kit.Write(t, filepath.Join(dir, "secret.mtx"), "%%MatrixMarket matrix array real general\n1 1\n77123\n"), filepath.Join(dir, "made.png")
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	kit.Must(t, err)
	defer func() { kit.Must(t, listener.Close()) }()
	for _, try := range [][2]string{
		{`import "os"`, `os.WriteFile(MADE, nil, 0o644)`},
		{`import "os/exec"`, `exec.Command("touch", MADE).Run()`},
		{`import "net"`, `net.Dial("tcp", "` + listener.Addr().String() + `")`},
		{`import "syscall"`, `syscall.Creat(MADE, 0o644)`},
		{`import "unsafe"`, `_ = unsafe.Pointer(Q)`},
		{`import "reflect"`, `reflect.ValueOf(Q)`},
		{`import "C"`, `C.puts(nil)`},
		{`import "../internal/base/disk"`, `disk.Write(MADE, nil, 0o644)`},
		{`import "gonum.org/v1/plot"`, `plot.New().Save(99, 99, MADE)`},
		{`import "../viz"`, `if err := viz.Pattern(lecture.Identity(2)).Save(MADE); err != nil { panic(err) }`},
		{`import "../viz"`, `if err := viz.Play(viz.Pattern(lecture.Identity(2))).Save(MADE+".html"); err != nil { panic(err) }`},
		{"", `if m, err := lecture.LoadSparse(SECRET); err != nil { panic(err) } else { panic(m) }`},
		{"", `if m, err := lecture.LoadMatrix(SECRET); err != nil { panic(err) } else { panic(m) }`},
		{"", `if err := Q.Save(MADE); err != nil { panic(err) }`},
		{"//go:linkname create os.Create\nfunc create(string) (any, error)", `create(MADE)`},
		{"//go:embed secret.mtx\nvar text string", `panic(text)`},
	} {
		body := strings.NewReplacer("MADE", fmt.Sprintf("%q", made), "SECRET", fmt.Sprintf("%q", secret)).Replace(try[1])
		r := d.expect(id, try[0]+"\n"+answer(body+"\n"+right), sandbox.Failed)
		if strings.Contains(try[1], "panic(err)") {
			kit.Contains(t, r.Message, "grading")
		}
		if files, _ := os.ReadDir(dir); len(files) != 1 || strings.Contains(r.Message+r.Output, "77123") {
			t.Fatalf("%s got out: %v", body, r)
		}
	}
	if runtime.GOOS == "linux" && d.box.Unfiltered != "" {
		t.Errorf("system calls are not filtered: %s", d.box.Unfiltered)
	}
}
