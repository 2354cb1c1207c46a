package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"krylov/internal/base/progress"
	"krylov/internal/numeric/matrixfile"
	"krylov/lecture"
	"krylov/viz"
)

type eigsFlags struct {
	lecture.Options
	k                    int
	sigma, vectors, plot string
	mass, start          string
	verify, json         bool
	files                matrixFlags
}

func eigsCommand() *cobra.Command {
	var e eigsFlags
	cmd := &cobra.Command{
		Use:   "eigs FILE",
		Short: "Find a few eigenvalues of a matrix in a file",
		Long: fileHelp + `

A pair has converged if its residual, recomputed from the matrix, is at most
tol·|θ|, or is at rounding level. Otherwise the best pairs so far are printed
and marked, and the exit status is 1. Ctrl-C does the same. Each value has an
estimate of its error, and only the digits that can be believed. One that cannot
be trusted has a question mark and a warning. A value is shown as 0 only if it is
negligible beside its neighbours in the spectrum.`,
		Example: "  krylov eigs A.mtx -k 10 --which LR\n  krylov eigs A.mtx.gz --sigma 2+0.5i --vectors U.mtx --json\n  krylov eigs K.mtx --mass M.mtx --sigma 0",
		Args:    takes(cobra.ExactArgs(1)),
		RunE:    func(cmd *cobra.Command, args []string) error { return e.run(cmd, args[0]) },
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.IntVarP(&e.k, "k", "k", 6, "find `N` eigenvalues")
	f.StringVar(&e.Which, "which", "LM", "largest or smallest modulus (LM, SM), real part (LR, SR; or LA, SA) or imaginary part (LI, SI)")
	f.StringVar(&e.sigma, "sigma", "", "find those nearest to `Z`, such as 2 or 1-3i")
	f.StringVar(&e.Method, "method", "auto", "ira, explicit, irha, davidson, olsen or jd")
	f.Float64Var(&e.Tol, "tol", 1e-10, "the relative residual `T` to reach")
	f.IntVar(&e.Size, "ncv", 0, "restart at `M` vectors (default max(20, 2k+1))")
	f.IntVar(&e.MaxProducts, "max-products", 0, "give up after `N` products (default 100000, or 20000 for davidson, olsen and jd)")
	f.StringVar(&e.mass, "mass", "", "solve A x = λ M x, with M in `FILE`")
	f.StringVar(&e.start, "start", "", "start from the vector in `FILE`")
	f.IntVar(&e.Seed, "seed", 0, "the seed `S` of the start vectors")
	f.BoolVar(&e.verify, "verify", true, "search again from a fresh vector for missed eigenvalues, and for left eigenvectors; --verify=false skips both")
	f.StringVar(&e.vectors, "vectors", "", "write the eigenvectors as the columns of `OUT.mtx`")
	f.StringVar(&e.plot, "plot", "", "draw the eigenvalues and the convergence in `OUT.png`, .svg or .pdf")
	f.BoolVar(&e.json, "json", false, "print JSON in place of the table")
	e.files.register(cmd)
	return cmd
}

// check finds what is wrong with the flags before any time is spent.
func (e *eigsFlags) check(cmd *cobra.Command, file string) (err error) {
	if e.SkipVerify = !e.verify; e.Tol == 0 {
		return errors.New("the tolerance is 0, but must lie between 0 and 1")
	}
	if cmd.Flags().Changed("sigma") {
		if e.Sigma, err = matrixfile.ParseNumber(e.sigma); err != nil {
			return fmt.Errorf("--sigma %w", err)
		}
		if which := strings.ToUpper(e.Which); which != "LM" && which != "SM" {
			return fmt.Errorf("--sigma asks for the nearest eigenvalues, and --which %s for others: give one of the two", e.Which)
		}
		e.Which = "SM"
	}
	if ext := strings.ToLower(filepath.Ext(e.plot)); e.plot != "" && ext != ".png" && ext != ".svg" && ext != ".pdf" {
		return fmt.Errorf("--plot %s must end in .png, .svg or .pdf", e.plot)
	}
	for _, out := range []string{e.vectors, e.plot} {
		if _, err := os.Stat(filepath.Dir(out)); err != nil {
			return fmt.Errorf("cannot write %s: %w", out, err)
		}
		for input, what := range map[string]string{file: "the matrix", e.mass: "the mass matrix", e.start: "the start vector"} {
			if out != "" && input != "" && within(out, input) {
				return fmt.Errorf("%s is %s itself: choose another name for the output", out, what)
			}
		}
	}
	return nil
}

func (e eigsFlags) run(cmd *cobra.Command, file string) error {
	if err := e.check(cmd, file); err != nil {
		return err
	}
	A, err := e.read(file, cmd.InOrStdin())
	if err != nil {
		return err
	}
	if !cmd.Flags().Changed("k") {
		e.k = min(e.k, A.Dim())
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program
	e.Context = ctx
	var history []lecture.Status
	bar := progress.New(cmd.ErrOrStderr())
	e.Progress = func(s lecture.Status) bool {
		history = append(history, s)
		if s.Note != "" {
			bar.Clear()
			cmd.PrintErrln("note:", s.Note)
		}
		bar.Show(s.Converged, e.k, fmt.Sprintf("converged, %d products, residual %.1e%s", s.Products, s.Residual, map[bool]string{true: ", verifying"}[s.Verifying]))
		return true
	}
	start := time.Now()
	solved := hintWhileStopping(ctx, cmd.ErrOrStderr(), 2*time.Second)
	solution, unfinished := lecture.Eigs(A, e.k, e.Options)
	seconds := time.Since(start).Seconds()
	solved()
	if bar.Clear(); solution == nil && ctx.Err() != nil {
		return failure{errors.New("stopped during the factorization, before any eigenvalue was found")}
	} else if solution == nil {
		return unfinished
	}
	if e.json {
		err = printJSON(cmd.OutOrStdout(), solution, unfinished, seconds)
	} else {
		err = printTable(cmd.OutOrStdout(), solution, unfinished, seconds)
	}
	if e.vectors != "" {
		err = errors.Join(err, solution.Vectors().Save(e.vectors))
	}
	if e.plot != "" {
		err = errors.Join(err, viz.Beside(viz.Plane("Eigenvalues found").Values("", solution.Values()), viz.Progress(history)).Save(e.plot))
	}
	if err == nil && unfinished != nil {
		return failure{fmt.Errorf("%w (see --sigma, --ncv, --max-products, --tol and --verify)", unfinished)}
	}
	return err
}

// hintWhileStopping speaks up if the solve goes on for that long after Ctrl-C, as the
// dense QR algorithm does. The function that it returns marks the end of the solve.
func hintWhileStopping(ctx context.Context, w io.Writer, wait time.Duration) (solved func()) {
	done, quiet := make(chan struct{}), make(chan struct{})
	cancel := context.AfterFunc(ctx, func() {
		defer close(quiet)
		select {
		case <-done:
		case <-time.After(wait):
			_, _ = io.WriteString(w, "\nFinishing a step that cannot be interrupted. Press Ctrl-C again to quit without a result.\n")
		}
	})
	return func() {
		if close(done); !cancel() {
			<-quiet
		}
	}
}

// read returns the matrix, and puts the mass matrix and the start vector in the options.
func (e *eigsFlags) read(file string, stdin io.Reader) (*lecture.Sparse, error) {
	A, err := e.files.readMatrix(file, stdin)
	if err == nil && e.mass != "" {
		e.Mass, err = e.files.readMass(e.mass)
	}
	if err == nil && e.start != "" {
		e.Start, err = e.files.readStart(e.start, A.Dim())
	}
	return A, err
}
