package eval_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"krylov/internal/base/disk"
	kit "krylov/internal/test/testkit"
)

// besideFiles returns a session in a new folder that has these files.
func besideFiles(t *testing.T, files map[string]string) *kernel {
	t.Chdir(t.TempDir())
	for name, text := range files {
		kit.Must(t, os.MkdirAll(filepath.Dir(name), 0o755))
		kit.Write(t, name, text)
	}
	return newKernel(t)
}

const mine = `package mine

import (
	"fmt"

	"../../lecture"
	"./util"
)

var Calls = util.Start

func init() { fmt.Println("ready") }

// Scaling is an operator.
type Scaling struct{ N int; by float64 }

func New(n int) *Scaling { Calls++; return &Scaling{n, 2} }
func (s *Scaling) Dim() int { return s.N }
func (s *Scaling) Apply(x *lecture.Vector) *lecture.Vector { return x.Times(s.by) }

type secret int

func (secret) String() string { return "secret" }
func Secret() secret { return 0 }
func At(xs []int, i int) int {
	return xs[i]
}

type Box[T any] struct{ V T }

func (b Box[T]) Get() T { return b.V }
`

func TestOwnPackage(t *testing.T) {
	k := besideFiles(t, map[string]string{"mine/mine.go": mine, "mine/mine_test.go": "broken", "mine/x_plan9.go": "broken", "mine/_draft.go": "broken",
		"mine/util/util.go": "\ufeffpackage util\r\nvar Start = 10\r\n", "my-code/a.go": "package code; const One = 1"})
	k.script(`import ("fmt"; "./mine"; "../lecture") => ready --- s, hidden := mine.New(3), mine.Secret() --- var op lecture.Operator = mine.New(2) --- mine.Calls => 12
		--- lecture.NewArnoldi(s, lecture.Ones(3)).Run(1).H() => 2 --- op.(*mine.Scaling).N + op.Dim() => 4 --- fmt.Sprintf("%v %T", hidden, s) => secret *mine.Scaling
		--- b := mine.Box[int]{4} --- b.Get() => 4 --- import "./mine" --- mine.Calls++; mine.Calls => 13 --- s.by !! unexported
		--- import ("./mine/util"; "./my-code") --- util.Start + code.One => 11
		--- mine.At(nil, 1) !! at mine/mine.go, line 26: | return xs[i] | called from In[15]
		--- f := func() int { return mine.Calls }`)
	kit.Contains(t, k.Inspect("mine.Scaling", 12), "type mine.Scaling struct", "Scaling is an operator.")
	matches, _ := k.Complete("mine.S", 6)
	kit.Contains(t, strings.Join(matches, " "), "Scaling Secret")

	kit.Write(t, "mine/util/util.go", "package util; var Start = 20")
	k.script(`mine.Calls => [warning: the files of package mine have changed: run its import again to use them]13
		--- import "./mine" => ready --- mine.Calls + s.Dim() => 23
		--- f() => [warning: a function made in In[16] still uses the old mine, which In[18] has changed: run In[16] again]13
		--- var t *mine.Scaling = s !! s was made with an earlier *mine.Scaling`)
}

func TestOwnModule(t *testing.T) {
	files := map[string]string{
		"go.mod": "// mine\nmodule \"example.com/term\" // a comment\n\ngo 1.26\n", "root.go": "package term; const N = 1",
		"a/a.go":          `package a; import ("example.com/term"; "example.com/term/internal/b"); func F() int { b.Calls++; return term.N }`,
		"internal/b/b.go": "package b; var Calls int",
		"other/go.mod":    "module other", "other/c/c.go": `package c; import "other/d"; const N = d.N`, "other/d/d.go": "package d; const N = 2",
		"other/e/e.go": `package e; import _ "example.com/term/a"`, "work/notes.txt": "",
		"block/go.mod": "module (\r\n\tblock\r\n)\r\nreplace other => ../other\r\n", "block/f/f.go": `package f; import "other/d"; const N = d.N`,
		"empty/go.mod": "", "empty/a.go": `package a; import _ "m/b"`, "torn/go.mod": "modul m", "torn/a.go": `package a; import _ "m/b"`,
	}
	besideFiles(t, files).script(`import ("./a"; "./internal/b"; "./other/c") --- a.F() + c.N => 3 --- b.Calls => 1
		--- import "./other/e" !! "example.com/term/a" is not built --- import "example.com/term/absent" !! cannot import the folder absent
		--- import "./block/f" --- f.N => 2 --- import "./empty" !! empty/go.mod names no module --- import "./torn" !! torn/go.mod:1`)
	t.Chdir("work")
	newKernel(t).script(`import ("example.com/term/a"; "../internal/b") --- a.F() + b.Calls => 2`)
	t.Chdir("../internal/b")
	newKernel(t).script(`import ("example.com/term/a"; "../b") --- a.F() + b.Calls => 2`)
}

func TestAFileErrorNamesTheOptionInGo(t *testing.T) {
	besideFiles(t, map[string]string{"edges.txt": "1 2\n2 3\n3 4"}).script(`import ("fmt"; "strings"; "../lecture")
		--- _, err := lecture.LoadSparse("edges.txt"); panic(err) !! FileOptions{Format: "adjacency"} or
		--- lecture.FileOptions{Format: "adjacency", Note: func(s string) { fmt.Print(strings.Count(s, "--"), strings.Count(s, "{Edges: \"directed\"}"), ";") }}.LoadSparse("edges.txt"); 2 => 0 1;2`)
}

func TestBadOwnPackages(t *testing.T) {
	besideFiles(t, map[string]string{"syntax/a.go": "package syntax\n# note", "typed/a.go": "package typed\n\nvar X = sqrt(2)", "empty/notes.txt": "", "blank/a.go": "",
		"a/a.go": `package a; import _ "../b"`, "b/b.go": `package b; import _ "../a"`, "prog/a.go": "package main", "net/a.go": `package net; import _ "net/http"`,
		"two/a.go": "package one", "two/b.go": "package two", "asm/a.go": "package asm; func F()", "boom/a.go": `package boom; func init() { panic("boom") }`,
	}).script(`import "./syntax" !! syntax/a.go, line 2 | write // note --- import "./typed" !! typed/a.go, line 3 | math.Sqrt(2)
		--- import "./empty" !! no .go files --- import "./blank" !! blank/a.go, line 1 --- import "./absent" !! cannot import the folder absent --- import "../lectur" !! ../lecture
		--- import "./a" !! imports itself --- import "./prog" !! change package main to package prog --- import "./net" !! "net/http" is not built into
		--- import "./two" !! two/b.go --- import "./asm" !! F has no body --- import "./boom" !! panic: boom --- import "./boom" !! panic: boom --- 1 => 1`)
}

// A process cannot leave its confinement, so this test runs again in one of its own.
func TestGradingHasNoOwnPackagesAndNoInput(t *testing.T) {
	if os.Getenv("KRYLOV_TEST_CONFINED") == "" {
		cmd := exec.Command(os.Args[0], "-test.run", "^"+t.Name()+"$")
		cmd.Env = append(os.Environ(), "KRYLOV_TEST_CONFINED=1")
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		return
	}
	os.Stdin = nil
	disk.Confine()
	besideFiles(t, map[string]string{"mine/a.go": "package mine"}).script(`import "./mine" !! not available in grading | copy the code into a cell
		--- display.File("", "mine/a.go") !! no files during grading --- import "fmt"; var n int; fmt.Scan(&n) => 0 EOF
		--- import "gonum.org/v1/plot/vg/vgimg" !! not available in grading --- import "gonum.org/v1/gonum/blas/blas64"; blas64.Use(nil) !! not available in grading`)
}

func TestAFolderImportedWithoutItsDot(t *testing.T) {
	besideFiles(t, map[string]string{"mine/a.go": "package mine"}).script(`import "mine" !! write import "./mine"
		--- import "viz" !! write import "../viz" --- import "other" !! is not built`)
}
