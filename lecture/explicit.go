package lecture

// ExplicitRestart is the simplest way to bound the basis (section 4): run
// Arnoldi for Size steps, then start afresh from the sum of the wanted Ritz
// vectors. That works well for one eigenvalue, and poorly for several.
type ExplicitRestart struct{ cycles }

// NewExplicitRestart runs the first cycle for A from b.
func NewExplicitRestart(A Operator, b *Vector, restart Restart) *ExplicitRestart {
	return newExplicitRestart(NewArnoldi(A, b), restart)
}

func newExplicitRestart(p *Arnoldi, restart Restart) *ExplicitRestart {
	e := &ExplicitRestart{cycles{arnoldi: p, restart: restart.checked()}}
	e.fill()
	e.record(e.Ritz)
	return e
}

// Step restarts, and runs one more cycle.
func (e *ExplicitRestart) Step() bool {
	if e.Err() != nil {
		return false
	}
	wanted, _ := e.restart.split(e.Ritz(), e.arnoldi.h.IsReal())
	b := ZeroVector(e.arnoldi.a.Dim())
	for _, p := range wanted {
		b = b.Add(p.Vector())
	}
	e.arnoldi.startOver(NewComplexVector(b.Complex()...)) // real again, if the pairs were conjugate
	e.fill()
	e.record(e.Ritz)
	return true
}

// Run takes up to that many further cycles, and returns e.
func (e *ExplicitRestart) Run(steps int) *ExplicitRestart {
	run(e, steps)
	return e
}

// Ritz returns the Ritz pairs of the latest cycle.
func (e *ExplicitRestart) Ritz() Pairs { return e.arnoldi.Ritz() }

// String sums up the state in one line.
func (e *ExplicitRestart) String() string { return summary("Explicitly restarted Arnoldi", e) }
