package main

import (
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"krylov/internal/numeric/matrixfile"
	"krylov/lecture"
)

const fileHelp = `FILE is Matrix Market, text or CSV with a row on each line, "i j value" triplets,
an edge list (see --format), Octave's text, .npy, .npz, or .mat up to version 7.
It may be gzipped, and - is standard input. The limits are order 10 million and
500 million entries.`

// matrixFlags are the flags that say how to read files.
type matrixFlags struct {
	lecture.FileOptions
	massVariable, startVariable string
}

func (m *matrixFlags) register(cmd *cobra.Command) {
	m.Note = func(text string) { cmd.PrintErrln("note:", matrixfile.WithFlags(text)) }
	f := cmd.Flags()
	f.StringVar(&m.Format, "format", "", "read text as `F`: table, triplets, or an edge list for its adjacency or laplacian matrix")
	f.StringVar(&m.Labels, "labels", "", "`WHAT` has names in a text file: rows (the first column), columns (the first line), both or none")
	f.StringVar(&m.Edges, "edges", "", "the `KIND` of an edge list: directed or undirected")
	f.StringVar(&m.Nodes, "nodes", "", "`WHICH` nodes a graph with gaps in its numbering has: listed or all")
	f.StringVar(&m.Variable, "variable", "", "the `NAME` of the matrix in a .mat, .npz or Octave file")
	f.StringVar(&m.massVariable, "mass-variable", "", "the `NAME` of the mass matrix in such a file")
	f.StringVar(&m.startVariable, "start-variable", "", "the `NAME` of the start vector in such a file")
}

// readMatrix reads the matrix, and sets the collector to suit its size.
func (m matrixFlags) readMatrix(file string, stdin io.Reader) (A *lecture.Sparse, err error) {
	debug.SetGCPercent(25) // long vectors are cheap to collect, and costly to keep
	if file == "-" {
		A, err = m.ReadSparse(stdin)
	} else {
		A, err = m.LoadSparse(file)
	}
	if debug.FreeOSMemory(); err == nil && A.Dim() < 100_000 {
		debug.SetGCPercent(200)
	} else {
		debug.SetGCPercent(4)
	}
	if err != nil {
		return nil, errors.New(matrixfile.WithFlags(err.Error()))
	}
	return A, nil
}

// readMass reads the file of --mass, which is laid out like the matrix unless that is an edge list.
func (m matrixFlags) readMass(file string) (*lecture.Sparse, error) {
	options := lecture.FileOptions{Variable: m.massVariable, Note: m.Note}
	if m.Format != "adjacency" && m.Format != "laplacian" {
		options.Format, options.Labels = m.Format, m.Labels
	}
	M, err := options.LoadSparse(file)
	return M, about("--mass", err)
}

// readStart reads the file of --start: one row or one column of n numbers.
func (m matrixFlags) readStart(file string, n int) (*lecture.Vector, error) {
	v, err := lecture.FileOptions{Variable: m.startVariable}.LoadMatrix(file)
	if err != nil {
		return nil, about("--start", err)
	}
	if min(v.Rows(), v.Cols()) != 1 || max(v.Rows(), v.Cols()) != n {
		return nil, fmt.Errorf("--start %s is %d×%d, but must be one row or column of %d numbers, without labels", file, v.Rows(), v.Cols(), n)
	}
	if v.Cols() == 1 {
		return v.Col(0), nil
	}
	x := lecture.ZeroMatrix(n, 1)
	for i := range n {
		x.Set(i, 0, v.At(0, i))
	}
	return x.Col(0), nil
}

// about words an error for the file of another flag.
func about(flag string, err error) error {
	if err == nil {
		return nil
	}
	return errors.New(flag + " " + strings.ReplaceAll(matrixfile.WithFlags(err.Error()), "--variable", flag+"-variable"))
}
