package lecture

import (
	"context"

	"krylov/internal/base/memory"
	"krylov/internal/numeric/solve"
)

// Options tell Eigs what to look for, and how. Each has a default.
type Options struct {
	// Which eigenvalues are wanted: those of largest or smallest modulus ("LM",
	// the default, and "SM"), real part ("LR" and "SR", or "LA" and "SA"), or
	// imaginary part, with its sign ("LI" and "SI").
	Which string
	// Sigma, unless it is 0, asks for the eigenvalues nearest to it. "SM" asks
	// for those nearest to 0. Which must then be "LM", "SM" or empty.
	Sigma complex128
	// Method is "ira", "explicit", "irha", "davidson", "olsen" or "jd". The
	// default, "auto", is IRA. Near a target the first two run on (A − σI)⁻¹,
	// the last three have it as their preconditioner, and "irha" does without it.
	Method string
	// Tol is 1e-10 by default. A pair has converged if ‖Au − θu‖ ≤ Tol·|θ|, or
	// if the residual is at rounding level: at most min(Tol, 2.2e-13)·‖A‖,
	// and small in the rows that have no huge entries to excuse it.
	Tol float64
	// Size is the dimension at which to restart: max(20, 2k + 1) by default.
	Size int
	// Seed fixes the random start vectors. Start, if not nil, replaces the first.
	Seed  int
	Start *Vector
	// SkipVerify omits the search from a fresh vector that follows convergence.
	// Copies of a repeated eigenvalue may then be missed, and so may one whose
	// eigenvector has no part in Start.
	SkipVerify bool
	// MaxProducts is where to give up: 100,000 products and solves by default,
	// and 20,000 for the Davidson-type methods. Unless it is set, a search that
	// stagnates ends sooner.
	MaxProducts int
	// Progress is called at each restart, and stops the search by returning false.
	Progress func(Status) bool
	// Mass, if not nil, is M in the problem A x = λ M x. Near a target it may be
	// singular. If both are Hermitian and M is positive definite or semidefinite,
	// the vectors have U*MU = I, and not unit length.
	Mass Operator
	// Context, if not nil, stops the search or a factorization when it is done.
	Context context.Context
}

// Status is the state of Eigs at one restart.
type Status struct {
	Products, Converged int
	// Residual is the largest estimate among the pairs that are being sought.
	Residual  float64
	Verifying bool
	// Note is empty, except to say once that a slower method has taken over.
	Note string
}

// Eigs returns k eigenpairs of A, best first, with residuals recomputed from A
// and an estimate of each error. Read the solution's Warnings.
//
// If they have not all converged, or the check for missed ones has not ended, it
// returns the best so far and an error that wraps ErrNotConverged and gives
// advice. With any other error, such as a lack of memory, there is no solution.
func Eigs(A Operator, k int, o Options) (_ *Solution, err error) {
	defer memory.Recover(&err)
	require(A != nil, "the operator is nil")
	request := solve.Request{K: k, Which: o.Which, Sigma: o.Sigma, Method: o.Method, Tol: o.Tol, Size: o.Size,
		Seed: o.Seed, SkipVerify: o.SkipVerify, MaxProducts: o.MaxProducts, Context: o.Context}
	if o.Mass != nil {
		M, err := entriesOf(o.Mass)
		if err != nil {
			return nil, err
		}
		request.Mass = M.csr
	}
	if o.Start != nil {
		request.Start = &o.Start.data
	}
	if o.Progress != nil {
		request.Progress = func(s solve.Status) bool { return o.Progress(Status(s)) }
	}
	r, err := solve.Solve(describe(A), request, steppers{})
	if r == nil {
		return nil, err
	}
	s := &Solution{Pairs: fromDriver(r.Pairs), Warnings: r.Warnings, Products: r.Products, Method: r.Method}
	for _, p := range r.Pairs {
		s.Converged, s.Errors = append(s.Converged, p.Converged), append(s.Errors, p.Error)
		s.shown = append(s.shown, shown{p.Value, p.Digits, p.Zero})
	}
	return s, err
}
