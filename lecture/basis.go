package lecture

import "krylov/internal/dense"

// basis is a growing list of long vectors, the columns of a matrix Q. A column
// is never overwritten, so a Pair can keep the columns that it was made from.
type basis struct{ data dense.Mat }

func newBasis(n int) basis { return basis{dense.Mat{Rows: n}} }

func (q *basis) len() int { return q.data.Cols }

// col returns column j itself, which must not be changed.
func (q *basis) col(j int) *Vector { return &Vector{q.data.Col(j)} }

// matrix returns a copy of Q.
func (q *basis) matrix() *Matrix { return &Matrix{q.data.Clone()} }

func (q *basis) append(x *Vector) { q.data.Append(x.data) }

// orthogonalize sets f to f − Q h and returns h = Q* f, for orthonormal Q. It
// runs Gram–Schmidt again whenever one pass leaves f too short to trust.
func (q *basis) orthogonalize(f *Vector) *Vector { return &Vector{q.data.Orthogonalize(&f.data)} }

// lift returns a function that forms the unit vector along Q y, using as many
// leading columns as y has entries.
func (q *basis) lift(y func() *Vector) func() *Vector {
	Q := q.data
	return func() *Vector {
		c := y()
		u := Q.Leading(c.Len()).MulVec(c.data)
		dense.Standardize(&u)
		return &Vector{u}
	}
}
