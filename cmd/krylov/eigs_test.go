package main

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"krylov/internal/base/memory"
	kit "krylov/internal/test/testkit"
	"krylov/internal/test/testkit/structure"
	"krylov/lecture"
	"krylov/lecture/gallery"
)

func TestEigs(t *testing.T) {
	dir, A := t.TempDir(), gallery.Laplacian1D(99)
	file, vectors, plot := filepath.Join(dir, "a.mtx.gz"), filepath.Join(dir, "u.mtx"), filepath.Join(dir, "p.png")
	kit.Must(t, A.Save(file))
	var got struct {
		Values    [][2]float64
		Residuals []float64
		Converged bool
	}
	out := krylovExits(t, 0, "eigs", file, "-k", "2", "--sigma", "0", "--json", "--vectors", vectors, "--plot", plot)
	kit.Contains(t, out, `"converged":true,"matvecs":`, `"seconds":`, `"method":"shift-invert lanczos"`)
	kit.Must(t, json.Unmarshal([]byte(out), &got))
	U, err := lecture.LoadMatrix(vectors)
	kit.Must(t, err)
	for j := range 2 {
		kit.Small(t, "the value", got.Values[j][0]-(2-2*math.Cos(float64(j+1)*math.Pi/100)), 1e-14)
		kit.Small(t, "the residual", A.Apply(U.Col(j)).AddScaled(complex(-got.Values[j][0], 0), U.Col(j)).Norm()-got.Residuals[j], 1e-15)
	}
	kit.Contains(t, kit.Read(t, plot), "\x89PNG")
	kit.Contains(t, krylovExits(t, 1, "eigs", file, "--max-products", "30"), "  not converged\n", "a shift", "--sigma")
	kit.Contains(t, krylovExits(t, 1, "eigs", file, "--tol", "1e-30", "--json"), `"converged":false`)
	for want, args := range map[string][]string{
		"k is 100": {"-k", "100"}, "not a number": {"--sigma", "near"}, "one of the two": {"--sigma", "0", "--which", "LR"}, "must end in": {"--plot", "p.bmp"},
		"matrix itself": {"--vectors", file}, "cannot write": {"--vectors", filepath.Join(dir, "no", "u.mtx")}, "tolerance is 0": {"--tol", "0"},
	} {
		kit.Contains(t, krylovExits(t, 2, append([]string{"eigs", file}, args...)...), want)
	}
}

func TestEigsWithMassAndStart(t *testing.T) {
	const n = 99
	dir, K := t.TempDir(), gallery.Laplacian1D(n)
	k, m, b, u := filepath.Join(dir, "k.mtx"), filepath.Join(dir, "m.mtx"), filepath.Join(dir, "b.mtx"), filepath.Join(dir, "u.mtx")
	M := lecture.ToMatrix(K).Scale(-1).Shift(-6) // linear finite elements
	kit.Must(t, errors.Join(K.Save(k), M.Save(m), lecture.RandomMatrix(n, 1, 1).Save(b)))
	var got struct {
		Values [][2]float64
		Errors []float64
	}
	out := krylovExits(t, 0, "eigs", k, "--mass", m, "--start", b, "--sigma", "0", "-k", "3", "--json", "--vectors", u)
	kit.Contains(t, out, `"warnings":[]`)
	kit.Must(t, json.Unmarshal([]byte(out), &got))
	for j, value := range got.Values {
		mode := 4 * math.Pow(math.Sin(float64(j+1)*math.Pi/(2*n+2)), 2)
		kit.Small(t, "the value", value[0]-mode/(6-mode), min(1e-14, got.Errors[j]))
	}
	U, err := lecture.LoadMatrix(u)
	kit.Must(t, err)
	kit.Small(t, "U*MU − I", U.Adjoint().Mul(M).Mul(U).Shift(1).Norm(), 1e-13)
	kit.Contains(t, krylovExits(t, 2, "eigs", k, "--mass", m, "--vectors", m), "the mass matrix itself")
	kit.Contains(t, krylovExits(t, 2, "eigs", k, "--start", m), "one row or column")
	kit.Must(t, lecture.Identity(3).Save(m))
	kit.Contains(t, krylovExits(t, 2, "eigs", k, "--mass", m), "order 3")
}

func TestEigsWarnsOfWhatItCannotTrust(t *testing.T) {
	file := filepath.Join(t.TempDir(), "a.mtx")
	kit.Must(t, gallery.Grcar(300).Save(file))
	kit.Contains(t, krylovExits(t, 0, "eigs", file, "-k", "2", "--which", "LR", "--ncv", "300"), "i?", "untrusted", "Warning: These values cannot be trusted", "far from normal")
	kit.Contains(t, krylovExits(t, 0, "eigs", file, "-k", "2", "--which", "LR", "--ncv", "300", "--json"), `"errors":[null,null],"warnings":["These`)
}

func TestEigsFromStandardInput(t *testing.T) {
	var out strings.Builder
	cmd := root()
	cmd.SetIn(strings.NewReader("0 -2\n2 0"))
	cmd.SetOut(&out)
	kit.Small(t, "the status", float64(run(cmd, []string{"eigs", "-", "--which", "si"})), 0)
	kit.Contains(t, strings.Join(strings.Fields(out.String()), " "), "1 -2i", "2 2i")
}

func TestASlowStopSaysHowToQuit(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	r, w := io.Pipe()
	hintWhileStopping(ctx, w, 0)() // it would block if it wrote
	defer hintWhileStopping(ctx, w, 0)()
	interrupt()
	text := make([]byte, 200)
	_, _ = r.Read(text)
	kit.Contains(t, string(text), "Ctrl-C again")
}

func TestEigsPrintsTheDigitsOfAFineMesh(t *testing.T) {
	dir := t.TempDir()
	k, m := filepath.Join(dir, "k.mtx"), filepath.Join(dir, "m.mtx")
	mesh := structure.Mesh{Cells: []int{2500}, Lengths: []float64{6}}
	beam := structure.Beam(mesh, structure.Material{Modulus: 1.7e6, Density: 22})
	kit.Must(t, errors.Join(beam.K.Sparse(beam.N).Save(k), beam.M.Sparse(beam.N).Save(m)))
	table := krylovExits(t, 0, "eigs", k, "--mass", m, "--sigma", "0", "-k", "3")
	kit.Contains(t, strings.Join(strings.Fields(table), " "), " 1 0 ", " 2 0 ", " 3 29845.6")
	kit.Contains(t, krylovExits(t, 0, "eigs", k, "--mass", m, "--sigma", "0", "-k", "3", "--json"), `"warnings":[]`)
}

func TestEigsSaysAtOnceThatTheFactorsDoNotFit(t *testing.T) {
	file := filepath.Join(t.TempDir(), "a.mtx")
	kit.Must(t, gallery.Laplacian2D(100, 100).Save(file))
	defer func(limit func() float64) { memory.Limit = limit }(memory.Limit)
	memory.Limit = func() float64 { return (memory.InUse() + 4e6) / 0.65 } // room for the basis alone
	var out strings.Builder
	cmd := root()
	cmd.SetOut(&out)
	cmd.SetErr(&out)
	run(cmd, []string{"eigs", file, "--sigma", "0", "--max-products", "100"})
	if !strings.HasPrefix(out.String(), "note: Harmonic restart runs in place") || strings.Count(out.String(), "note:") != 1 {
		t.Error(out.String())
	}
}
