// Package solve is the driver behind lecture.Eigs. It holds no Krylov method of
// its own: it steers the lecture's, which it is handed as [Steppers].
//
// A solve goes through these stages, each in the file of its name:
//
//	request   checks what is asked, and fills in the defaults
//	target    ranks eigenvalues, and knows the border of the wanted ones
//	problem   is the matrix or the pencil, and gauge says what has converged
//	blocks    splits a matrix that is block triangular in some order
//	scaled    changes the units, solves, and changes them back
//	remedy    tries something else where a method stagnates (see budget, also definite)
//	view      is the transformed problem that Arnoldi sees, such as (A − σI)⁻¹ (also pole)
//	search    restarts a method until its best values converge (also davidson, direct)
//	locked    keeps what has converged, out of the way of later searches
//	verify    searches again from a fresh vector for anything missed (also ruleout, recurrence, witness, headstart)
//	extract   takes eigenpairs, with true residuals, from the locked vectors (also polish)
//	estimate  bounds the error of each value (also left, leftsearch, components, refine, original)
//	verdict   decides from that what may be said of it
//	report    names the method, warns, and gives advice on failure
package solve

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"krylov/internal/base/memory"
	"krylov/internal/numeric/dense"
)

// The errors that package lecture shares with this one.
var (
	ErrNotFinite    = errors.New("a product with A is not finite")
	ErrNotConverged = errors.New("not converged")
)

// Solve returns the wanted eigenpairs of A. With an error that wraps
// ErrNotConverged the result holds the best so far; with any other it is nil.
func Solve(A Matrix, r Request, steppers Steppers) (*Result, error) {
	j, err := newJob(A, r, steppers, newBudget(r, A.N))
	if err != nil {
		return nil, err
	}
	return j.report(j.byBlocks())
}

// job is what the stages of one solve share. A stage that transforms the problem
// makes a job of its own, on the same budget.
type job struct {
	plan
	asked    Request
	problem  *problem
	steppers Steppers
	budget   *budget
	care     float64  // the part of the tolerance that the methods aim at
	inverse  *inverse // once A − σI has been factored
	offset   float64  // of the first pole from the target
	starts   int      // the number of random vectors drawn
	// rival is the highest score of an unwanted eigenvalue that was seen, and frontier the highest that one can have.
	rival, frontier float64
	notes           []string
}

func newJob(A Matrix, r Request, steppers Steppers, b *budget) (*job, error) {
	plan, err := r.plan(A)
	if err != nil {
		return nil, err
	}
	problem, err := newProblem(A, plan, b)
	if err != nil {
		return nil, err
	}
	return &job{plan: plan, asked: r, problem: problem, steppers: steppers, budget: b, care: 0.5}, nil
}

// outcome is what a stage found. If pairs is nil, err says why. Otherwise an
// error is the reason for which the stage gave up.
type outcome struct {
	pairs []Pair
	err   error
	by    *job // for the name of the method, and advice
	// neighbours are other eigenvalues near the wanted ones, as far as the searches have seen them.
	neighbours []complex128
}

func (o outcome) converged() bool { return o.pairs != nil && o.err == nil && allConverged(o.pairs) }

func allConverged(pairs []Pair) bool {
	return !slices.ContainsFunc(pairs, func(p Pair) bool { return !p.Converged })
}

// run carries out the plan once.
func (j job) run() outcome {
	j.rival, j.frontier, j.inverse = math.Inf(-1), math.Inf(1), nil
	j.budget.allow(j.MaxProducts)
	if j.Method == "dense" && j.problem.pencil == nil {
		return j.estimate(j.solveDirectly(), nil)
	}
	return j.runOnView()
}

// runOnView is run for a method that needs the transformed problem.
func (j job) runOnView() outcome {
	if err := j.prepare(); err != nil {
		return outcome{err: err}
	}
	if j.problem.pencil != nil && j.inverse == nil { // M will magnify the residuals of M⁻¹K
		j.care /= 10
	}
	out, found := j.iterate()
	return j.estimate(j.polishEach(out), found)
}

// iterate believes only the true residuals. If they belie the method's estimates,
// it starts again with more care.
func (j *job) iterate() (outcome, *locked) {
	for attempt := 1.0; ; attempt++ {
		found := newLocked(j.problem, j.Size+j.K+2)
		gaveUp := j.find(found)
		if gaveUp == nil && attempt < 5 && j.poleDrowns(found) && j.movePole(found.kth(j.K, j.target), attempt) == nil {
			continue
		}
		if gaveUp == nil {
			gaveUp = j.check(found)
		}
		out := j.conclude(found, gaveUp)
		if out.pairs == nil || gaveUp != nil || allConverged(out.pairs) || attempt == 5 || j.drowned(out.pairs) {
			return out, found
		}
		if j.inverse != nil && j.movePole(out.pairs[len(out.pairs)-1].Value, attempt) != nil {
			return out, found
		}
		j.care /= 100
	}
}

// conclude takes the pairs from the locked vectors, after a search that may have given up.
func (j *job) conclude(found *locked, gaveUp error) outcome {
	if errors.Is(gaveUp, ErrNotFinite) {
		return outcome{err: gaveUp}
	}
	pairs, err := j.project(found)
	if err != nil {
		return outcome{err: err}
	}
	if gaveUp == nil && j.inverse != nil && !allConverged(pairs) {
		pairs = j.polish(found, pairs)
	}
	if found.count() > j.K {
		next := j.target.score(found.kth(j.K+1, j.target))
		j.rival, j.frontier = max(j.rival, next), max(j.frontier, next)
	}
	return outcome{pairs: pairs, err: gaveUp, by: j, neighbours: slices.Concat(found.values, found.neighbours)}
}

// drowned reports whether rounding errors are so far above the goal that care cannot help.
func (j *job) drowned(pairs []Pair) bool {
	return j.Tol < 10*dense.Eps || j.inverse == nil && slices.ContainsFunc(pairs, func(p Pair) bool {
		return !p.Converged && dense.Eps*j.problem.norm > 10*j.problem.limit(p.Value)
	})
}

// prepare settles which method runs, and factors what that needs.
func (j *job) prepare() error {
	if err := j.checkRoom(j.Size + j.K + 4); err != nil {
		return err
	}
	var err error
	if j.nearTarget() && j.Method != "irha" {
		err = j.factor(j.offset)
	}
	if j.Method == "auto" {
		if j.Method = "ira"; err != nil && j.Context.Err() == nil && j.problem.pencil == nil {
			j.budget.note = fmt.Sprintf("Harmonic restart runs in place of shift-and-invert, and is slower (%v).", err)
			j.notes = append(j.notes, fmt.Sprintf("Harmonic restart ran in place of shift-and-invert, and is more likely to miss an eigenvalue (%v).", err))
			j.Method, err = "irha", nil
		}
	}
	if err == nil && j.problem.pencil != nil && (j.inverse == nil || j.corrects()) {
		err = j.problem.factorMass()
	}
	if j.problem.product != nil && (j.inverse == nil || j.corrects()) {
		j.problem.product.Prepare()
	}
	if err == nil && j.inverse != nil && j.corrects() {
		err = j.placePreconditioner()
	}
	return err
}

func (j *job) checkRoom(vectors int) error {
	return memory.Check(fmt.Sprintf("a basis of %d vectors", min(j.Size, j.problem.N)), 8*float64(j.problem.N)*float64(vectors))
}

// find locks k eigenvalues.
func (j *job) find(found *locked) error {
	j.rival, j.frontier = math.Inf(-1), math.Inf(1)
	if j.Method == "dense" {
		return j.lockDirectly(found)
	}
	for found.count() < j.K {
		if err := j.search(found); err != nil {
			return err
		}
	}
	return nil
}

// check verifies the locked values, where that is wanted.
func (j *job) check(found *locked) error {
	if j.SkipVerify || j.Method == "dense" {
		return nil
	}
	if err := j.verify(found); err != nil {
		return fmt.Errorf("%w while checking that no eigenvalue was missed", err)
	}
	return nil
}

// fresh returns a new random vector, orthogonal to the locked ones.
func (j *job) fresh(found *locked) dense.Vec {
	j.starts++
	// The step is far from any seed that went into a random matrix, whose first
	// eigenvector would otherwise come up as a start.
	seed := int(int64(j.Seed) + int64(j.starts)*0x1e3779b97f4a7c15)
	b := dense.Random(j.problem.N, seed)
	if j.Which == "LI" || j.Which == "SI" { // real arithmetic would drag the conjugates along
		b.Axpy(1i, dense.Random(j.problem.N, ^seed))
	}
	found.x.Orthogonalize(&b)
	return b
}
