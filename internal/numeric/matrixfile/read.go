// Package matrixfile writes matrices as Matrix Market files, and reads them from
// text and from the files of NumPy, SciPy, MATLAB and Octave. Memory grows with
// what a file holds, never with what its header claims.
package matrixfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"

	"krylov/internal/base/disk"
	"krylov/internal/base/memory"
	"krylov/internal/numeric/sparse"
)

// The limits on a file.
const (
	maxOrder   = 10_000_000
	maxEntries = 500_000_000
	maxLine    = 16 << 20
)

// Matrix is the content of a file, with both triangles of a symmetric one.
// Entries in the same place add up.
type Matrix struct {
	Rows, Cols int
	sparse.Builder
	added int
}

func (m *Matrix) add(i, j int, v complex128) error {
	if v == 0 {
		return nil
	}
	if m.Add(i, j, v); m.added%(1<<20) == 1<<20-1 {
		if err := memory.Check("the matrix", 16*float64(m.added+1)); err != nil {
			return err
		}
	}
	m.added++
	return nil
}

func (m *Matrix) checkShape(square bool) error {
	switch {
	case max(m.Rows, m.Cols) > maxOrder:
		return fmt.Errorf("the matrix is %d×%d, which is too large: the limit on the order is %d", m.Rows, m.Cols, maxOrder)
	case square && m.Rows != m.Cols:
		return fmt.Errorf("the matrix is %d×%d, which is not square", m.Rows, m.Cols)
	case square && m.Rows == 0:
		return errEmpty
	}
	return nil
}

// request is what the caller wants of a file.
type request struct {
	Options
	square bool
}

// Load reads the file at path.
func (o Options) Load(path string, square bool) (*Matrix, error) {
	f, err := disk.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // it was only read
	if note := o.Note; note != nil {
		o.Note = func(text string) { note(path + ": " + text) }
	}
	m, err := o.Read(f, square)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return m, nil
}

// Read tells the format by the content, which may be gzipped.
func (o Options) Read(r io.Reader, square bool) (*Matrix, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	b := bufio.NewReader(r)
	if head, _ := b.Peek(2); string(head) == "\x1f\x8b" { // an error comes back with the next read
		z, err := gzip.NewReader(b)
		if err != nil {
			return nil, fmt.Errorf("the gzip header is damaged: %w", err)
		}
		r, b = z, bufio.NewReader(z)
	}
	head, _ := b.Peek(600)
	if err := foreign(head); err != nil {
		return nil, err
	}
	switch q := (request{o, square}); {
	case bytes.HasPrefix(head, []byte(npyMagic)):
		return q.npy(b)
	case bytes.HasPrefix(head, []byte("PK\x03\x04")):
		return q.npz(r, b)
	case mat5Order(head) != nil:
		return q.mat5(b, mat5Order(head))
	case mat4Order(head) != nil:
		return q.mat4(b, mat4Order(head))
	default:
		return q.text(b)
	}
}
