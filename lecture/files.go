package lecture

import (
	"errors"
	"io"

	"krylov/internal/base/memory"
	"krylov/internal/numeric/matrixfile"
)

// LoadSparse reads a square matrix from a file, whose content shows its format:
// Matrix Market, text or CSV with a row on each line, "i j value" triplets,
// Octave's text, .npy, .npz, or .mat up to version 7. The file may be gzipped. An
// error names the line and the cause. The limits are order 10 million and 500
// million entries.
func LoadSparse(path string) (*Sparse, error) { return FileOptions{}.LoadSparse(path) }

// ReadSparse is LoadSparse for any source of bytes.
func ReadSparse(r io.Reader) (*Sparse, error) { return FileOptions{}.ReadSparse(r) }

// LoadMatrix is LoadSparse for a dense matrix, of any shape. So it takes three
// columns of numbers for a table, not for triplets.
func LoadMatrix(path string) (*Matrix, error) { return FileOptions{}.LoadMatrix(path) }

// FileOptions settles what a file leaves open. An error names the field to set:
//
//	L, err := lecture.FileOptions{Format: "laplacian"}.LoadSparse("edges.txt")
type FileOptions struct {
	// Format says what the lines of a text file are: the rows of a "table",
	// "triplets", or the edges of a graph whose "adjacency" matrix or "laplacian"
	// is wanted.
	Format string
	// Labels says what has names in a text file: "rows" (the first column),
	// "columns" (the first line), "both" or "none".
	Labels string
	// Edges is "directed" or "undirected".
	Edges string
	// Nodes says whether a graph with gaps in its numbering has only the nodes
	// that are "listed", or "all" up to the highest.
	Nodes string
	// Variable picks one of the matrices in a .mat, .npz or Octave file.
	Variable string
	// Note, if not nil, is told when a file could be read in two ways and the
	// likelier was taken.
	Note func(text string)
}

// LoadSparse is the function LoadSparse with these options.
func (o FileOptions) LoadSparse(path string) (*Sparse, error) {
	return asSparse(o.reader().Load(path, true))
}

// ReadSparse is the function ReadSparse with these options.
func (o FileOptions) ReadSparse(r io.Reader) (*Sparse, error) {
	return asSparse(o.reader().Read(r, true))
}

// reader returns the options of a reader whose notes name these fields, and not flags.
func (o FileOptions) reader() matrixfile.Options {
	if note := o.Note; note != nil {
		o.Note = func(text string) { note(matrixfile.WithFields(text)) }
	}
	return matrixfile.Options(o)
}

var errOverflow = errors.New("entries in the same place add up to Inf")

func asSparse(m *matrixfile.Matrix, err error) (*Sparse, error) {
	if err != nil {
		return nil, matrixfile.FieldError{Err: err}
	}
	s := newSparse(m.Build(m.Rows))
	if !s.csr.Val.Finite() {
		return nil, errOverflow
	}
	return s, nil
}

// LoadMatrix is the function LoadMatrix with these options.
func (o FileOptions) LoadMatrix(path string) (*Matrix, error) {
	file, err := o.reader().Load(path, false)
	if err == nil {
		err = memory.Check(path+" as a dense matrix", 24*float64(file.Rows)*float64(file.Cols))
	}
	if err != nil {
		return nil, matrixfile.FieldError{Err: err}
	}
	m := ZeroMatrix(file.Rows, file.Cols)
	for e := range file.All {
		m.Set(e.Row, e.Col, m.At(e.Row, e.Col)+e.Value)
	}
	if !m.data.Data.Finite() {
		return nil, errOverflow
	}
	return m, nil
}

// Save writes s as a Matrix Market file, gzipped if the name ends in .gz.
func (s *Sparse) Save(path string) error { return matrixfile.SaveSparse(path, s.csr) }

// Save writes m as a Matrix Market file, gzipped if the name ends in .gz.
func (m *Matrix) Save(path string) error { return matrixfile.SaveDense(path, m.data) }
