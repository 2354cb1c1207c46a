package solve

import "krylov/internal/numeric/dense"

// Steppers starts the methods of package lecture, which keep no history here.
type Steppers interface {
	// IRA and Explicit run a first cycle of size steps from b. They keep their basis
	// orthogonal to the columns of locked, and after them in the same storage.
	IRA(apply Product, locked dense.Mat, b dense.Vec, size int) Restarted
	Explicit(apply Product, locked dense.Mat, b dense.Vec, size int) Restarted
	// Corrector prepares a Davidson-type method, whose subspace is still empty.
	Corrector(A Matrix, b dense.Vec, c Correction) Corrector
}

// Restarted is a restarted Arnoldi method, at the end of a cycle.
type Restarted interface {
	Relation() Relation
	// Harmonic returns the harmonic Ritz values for a target, with their residuals.
	Harmonic(target complex128) []Pair
	// Restart keeps that many of the present values, by their score, and runs the
	// next cycle up to that size, or for one step. It returns what it did.
	Restart(values []Pair, keep, size int, score Score) Filter
	// Extend goes on with the same cycle, up to a larger size.
	Extend(size int)
}

// Relation is the Arnoldi relation op Q = Q H + f e_jᵀ. It shares the method's storage.
type Relation struct {
	Basis  dense.Mat // the locked vectors, and then Q
	HTilde dense.Mat // H with the row ‖f‖ e_jᵀ below it
	F      dense.Vec
	Scale  float64 // a lower bound on ‖op‖
	// Err is ErrNotFinite, or else stands for a breakdown: range(Q) is invariant.
	Err error
}

func (r Relation) steps() int    { return r.HTilde.Cols }
func (r Relation) h() dense.Mat  { return r.HTilde.Slice(0, r.steps(), 0, r.steps()) }
func (r Relation) beta() float64 { return real(r.HTilde.At(r.steps(), r.steps()-1)) }

// Filter describes an implicit restart.
type Filter struct {
	Kept, Shifts []complex128
	// Link is the entry of H⁺ that joins the kept columns to the others. Exact
	// shifts make it zero, but for rounding.
	Link complex128
}

// Correction describes a Davidson-type method.
type Correction struct {
	Method     string // "davidson", "olsen" or "jd"
	Score      Score
	Want       int // the number of pairs to lock
	Size, Keep int
	InnerSteps int
	// Precondition, if not nil, replaces the method's own preconditioner.
	Precondition Product
}

// Corrector is a Davidson-type method.
type Corrector interface {
	// Step expands the subspace by the method's correction, and Expand by p, also
	// after a step that has failed. Each reports whether it could; Err says why not.
	Step() bool
	Expand(p dense.Vec) bool
	Err() error
	Steps() int
	// Best returns the value that is being improved, and its residual vector.
	Best() (theta complex128, r dense.Vec)
	// LockAt sets the residual at which the best pair is locked.
	LockAt(residual float64)
	Locked() int
	// Finish returns the locked Schur vectors and their values, and then the best
	// Ritz vectors if too few are locked.
	Finish() (dense.Mat, []complex128)
}
